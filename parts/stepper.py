"""NEMA stepper motors. Face, pilot and holes are to the frame; the body is a typical outline."""

from functools import lru_cache

from calcad.calc.core.messages import message
from calcad.calc.core.units import MM, mm, show, show_mm
from calcad.calc.elements.key import Key, KeySize
from calcad.calc.elements.stepper import Stepper
from calcad.calc.stock.fasteners import Fastener
from calcad.parts.colours import BLUE
from calcad.parts.frames import MINUS_Z, ORIGIN, Frame
from calcad.parts.key import key_seat, shaft_keyway
from calcad.parts.outlines import four
from calcad.parts.part import REMEMBERED, Part, bought
from calcad.parts.shapes import Shape, cut, cylinder, fuse, prism


def stepper(motor: Stepper) -> Part:
    """The shaft points up z from the mounting face. Ports: face; key; and hole.N.top and .bottom of the flange."""
    key = motor.key
    return _stepper(motor, motor.screws, key.size if key else None, mm(key.length) if key else 0)


@lru_cache(REMEMBERED)
def _stepper(motor: Stepper, screws: Fastener, key_size: KeySize | None, key_length: float) -> Part:
    """All that a user's catalogs can change is among its arguments."""
    half, pitch, flange = mm(motor.face) / 2, mm(motor.hole_spacing) / 2, -mm(motor.flange)
    bevel = (half - pitch) / 2
    outline = [(half, half - bevel), (half - bevel, half)]
    recess = pitch - mm(screws.washer_diameter) / 2 - 0.5  # clears the screws' heads
    behind = outline if motor.tapped else [(half, recess), (recess, recess), (recess, half)]

    def all_round(quarter: list[tuple[float, float]]) -> list[tuple[float, float]]:
        return [
            p
            for x, y in ((1, 0), (0, 1), (-1, 0), (0, -1))
            for p in ((a * x - b * y, a * y + b * x) for a, b in quarter)
        ]

    beyond_pilot = cylinder(mm(motor.shaft_diameter), mm(motor.pilot_height), mm(motor.shaft_length))
    body = fuse(
        prism(all_round(outline), flange, 0),
        prism(all_round(behind), -mm(motor.body_length), flange),
        cylinder(mm(motor.pilot), 0, mm(motor.pilot_height)),
        cylinder(mm(motor.shaft_diameter), 0, mm(motor.shaft_length)).counting(beyond_pilot.bulk),
    )
    ports = {"face": ORIGIN}
    tools: list[Shape] = []
    for i, (x, y) in enumerate(four(motor.hole_spacing / 2, motor.hole_spacing / 2)):
        ports |= {f"hole.{i}.top": Frame(x, y), f"hole.{i}.bottom": Frame(x, y, -motor.flange, axis=MINUS_Z)}
        tools.append(cylinder(mm(motor.hole), flange, 0, mm(x), mm(y)))
    if key_size:
        key = Key(key_size, motor.shaft_diameter, key_length * MM)
        ports["key"] = key_seat(key, motor.key_start)
        tools.append(shaft_keyway(key, motor.key_start))
    designation = message(
        "stepper motor {motor}, {step}, {torque}, {current}, shaft {diameter} x {length}",
        motor=motor,
        step=show(motor.step_angle),
        torque=show(motor.holding_torque),
        current=show(motor.current),
        diameter=show_mm(motor.shaft_diameter),
        length=show_mm(motor.shaft_length),
    )
    return bought(f"stepper {motor}", cut(body, tools), designation, ports, BLUE, "various", motor.mass)
