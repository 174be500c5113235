"""IEC foot-mounted motors. Shaft and feet are to the standard; the body is a typical outline."""

import math

import cadquery as cq

from calcad.calc.core.units import mm, show
from calcad.calc.elements.key import KEY_MARGIN
from calcad.calc.elements.motor import Motor
from calcad.parts.cache import cached
from calcad.parts.key import key_seat, shaft_keyway
from calcad.parts.part import BLUE, MINUS_Y, ORIGIN, Part, bought, frame
from calcad.parts.solids.primitives import box, cut, cylinder, polar, prism, revolved

FINS = 24


@cached
def iec_motor(motor: Motor, mounting: str = "IM B3", supply: str = "") -> Part:
    """The shaft points up z from its shoulder, and the feet lie towards +y.

    Ports: shoulder, key, foot (below the shoulder), and bolt.N on top of the feet.
    """
    size = motor.frame
    height, shaft = mm(size.shaft_height), mm(size.shaft_diameter) / 2
    # Catalog diameters take in the fan cover and lifting eye; the body itself must clear its base.
    radius = min(mm(size.body_diameter) / 2, 0.95 * height)
    core, end = 0.9 * radius, -mm(size.overall_length - size.shaft_length)
    front, edge = -mm(size.shoulder_to_hole), 1.4 * mm(size.foot_hole)
    back = front - mm(size.holes_along)
    fan = max(end + 0.2 * radius, back - edge - 0.1 * radius)
    nose = front / 2
    body = revolved(
        [
            *[(0, end), (0.8 * radius, end), (radius, end + 0.15 * radius), (radius, fan), (core, fan)],
            *[(core, nose / 2), (2 * shaft, 0), (shaft, 0), (shaft, mm(size.shaft_length)), (0, mm(size.shaft_length))],
        ]
    )
    step = 2 * math.pi / FINS
    tooth = [(0.85, -0.2), (0.98, -0.1), (0.98, 0.1), (0.85, 0.2)]
    fins = prism([polar(r * radius, (i + 0.5 + a) * step) for i in range(FINS) for r, a in tooth], fan, nose)
    half, top = mm(size.foot_width) / 2, height - mm(size.foot_thickness)
    inner = mm(size.holes_across) / 2 - edge
    feet = [(-half, height), (half, height), (half, top), (inner, top), (0.7 * inner, 0.5 * core)]
    feet += [(-x, y) for x, y in reversed(feet[2:])]
    terminals = box((-0.45 * radius, 0.45 * radius), (-1.4 * radius, -0.5 * radius), ((front + back) / 2 - edge, front))
    ports = {"shoulder": ORIGIN, "foot": frame(y=size.shaft_height), "key": key_seat(size.key, KEY_MARGIN)}
    tools: list[cq.Shape] = [shaft_keyway(size.key, KEY_MARGIN)]
    for i, (side, row) in enumerate([(-1, 0), (1, 0), (-1, 1), (1, 1)]):
        along = -size.shoulder_to_hole - row * size.holes_along
        seat = frame(side * size.holes_across / 2, size.shaft_height - size.foot_thickness, along, MINUS_Y)
        ports[f"bolt.{i}"] = seat
        tools.append(cylinder(mm(size.foot_hole), -mm(size.foot_thickness), 0).moved(seat))
    shape = cut(body.fuse(fins, prism(feet, back - edge, front + edge), terminals), tools)
    designation = f"induction motor {show(motor.power)}, {show(motor.speed)}, IEC frame {size.name}, feet ({mounting})"
    designation += supply
    return bought(f"motor {motor.type}", shape, designation, ports, BLUE, "various", size.mass)
