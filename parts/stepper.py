"""NEMA stepper motors. Face, pilot and holes are to the frame; the body is a typical outline."""

import cadquery as cq

from calcad.calc.core.units import mm, show, show_mm
from calcad.calc.elements.stepper import Stepper
from calcad.parts.cache import cached
from calcad.parts.key import key_seat, shaft_keyway
from calcad.parts.part import BLUE, MINUS_Z, ORIGIN, Part, bought, frame
from calcad.parts.plate import four
from calcad.parts.solids.primitives import cut, cylinder, prism


@cached
def stepper(motor: Stepper) -> Part:
    """The shaft points up z from the mounting face. Ports: face; key; and hole.N.top and .bottom of the flange."""
    half, pitch, flange = mm(motor.face) / 2, mm(motor.hole_spacing) / 2, -mm(motor.flange)
    bevel = (half - pitch) / 2
    outline = [(half, half - bevel), (half - bevel, half)]
    recess = pitch - mm(motor.screws.washer_diameter) / 2 - 0.5  # clears the screws' heads
    behind = outline if motor.tapped else [(half, recess), (recess, recess), (recess, half)]

    def all_round(quarter: list[tuple[float, float]]) -> list[tuple[float, float]]:
        return [
            p
            for x, y in ((1, 0), (0, 1), (-1, 0), (0, -1))
            for p in ((a * x - b * y, a * y + b * x) for a, b in quarter)
        ]

    body = prism(all_round(outline), flange, 0).fuse(
        prism(all_round(behind), -mm(motor.body_length), flange),
        cylinder(mm(motor.pilot), 0, mm(motor.pilot_height)),
        cylinder(mm(motor.shaft_diameter), 0, mm(motor.shaft_length)),
    )
    ports = {"face": ORIGIN}
    tools: list[cq.Shape] = []
    for i, (x, y) in enumerate(four(motor.hole_spacing / 2, motor.hole_spacing / 2)):
        ports |= {f"hole.{i}.top": frame(x, y), f"hole.{i}.bottom": frame(x, y, -motor.flange, MINUS_Z)}
        tools.append(cylinder(mm(motor.hole), flange, 0, mm(x), mm(y)))
    if key := motor.key:
        ports["key"] = key_seat(key, motor.key_start)
        tools.append(shaft_keyway(key, motor.key_start))
    designation = (
        f"stepper motor {motor}, {show(motor.step_angle)}, {show(motor.holding_torque)}, {show(motor.current)}, "
        f"shaft {show_mm(motor.shaft_diameter)} x {show_mm(motor.shaft_length)}"
    )
    return bought(f"stepper {motor}", cut(body, tools), designation, ports, BLUE, "various", motor.mass)
