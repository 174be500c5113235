"""IEC foot-mounted motors. Shaft and feet are to the standard; the body is a typical outline."""

import math
from functools import lru_cache

from calcad.calc.core.messages import message
from calcad.calc.core.units import MM, mm, show
from calcad.calc.elements.key import KEY_MARGIN, Key, KeySize
from calcad.calc.elements.motor import Motor, MotorFrame
from calcad.parts.colours import BLUE
from calcad.parts.frames import MINUS_Y, ORIGIN, Frame
from calcad.parts.key import key_seat, shaft_keyway
from calcad.parts.outlines import polar
from calcad.parts.part import REMEMBERED, Part, bought
from calcad.parts.shapes import FAR, box, cut, drilling, fuse, net, prism, revolved

FINS = 24
FIN_SECTION = 0.124  # of all the fins outside the core, over the square of the body's radius


def iec_motor(motor: Motor, mounting: str = "IM B3", supply: str = "") -> Part:
    """The shaft points up z from its shoulder, and the feet lie towards +y.

    Ports: shoulder, key, foot (below the shoulder), and bolt.N on top of the feet.
    """
    size = motor.frame
    key = size.key
    return _motor(motor, size, key.size, mm(key.length), mounting, supply)


@lru_cache(REMEMBERED)
def _motor(motor: Motor, size: MotorFrame, key_size: KeySize, key_length: float, mounting: str, supply: str) -> Part:
    """All that a user's catalogs can change is among its arguments."""
    key = Key(key_size, size.shaft_diameter, key_length * MM)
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
    fins = fins.counting((FIN_SECTION * radius**2 * (nose - fan), 0.0, 0.0, (nose + fan) / 2))
    half, top = mm(size.foot_width) / 2, height - mm(size.foot_thickness)
    inner = mm(size.holes_across) / 2 - edge
    feet = [(-half, height), (half, height), (half, top), (inner, top), (0.7 * inner, 0.5 * core)]
    feet += [(-x, y) for x, y in reversed(feet[2:])]
    stand = prism(feet, back - edge, front + edge)
    legs = box((-0.8 * inner, 0.8 * inner), (0.5 * core, height), (back - edge, front + edge))
    between_fins = (core + radius) / 2
    stand = stand.counting(net([stand.bulk], [legs.within([(0, between_fins, end, 0)]).bulk]))
    terminals = box((-0.45 * radius, 0.45 * radius), (-1.4 * radius, -0.5 * radius), ((front + back) / 2 - edge, front))
    terminals = terminals.within([(between_fins, FAR, end, 0)])
    ports = {"shoulder": ORIGIN, "foot": Frame(y=size.shaft_height), "key": key_seat(key, KEY_MARGIN)}
    tools = [shaft_keyway(key, KEY_MARGIN)]
    for i, (side, row) in enumerate([(-1, 0), (1, 0), (-1, 1), (1, 1)]):
        along = -size.shoulder_to_hole - row * size.holes_along
        seat = Frame(side * size.holes_across / 2, size.shaft_height - size.foot_thickness, along, axis=MINUS_Y)
        ports[f"bolt.{i}"] = seat
        tools.append(drilling(size.foot_hole, size.foot_thickness, seat))
    shape = cut(fuse(body, fins, stand, terminals), tools)
    designation = message(
        "induction motor {power}, {speed}, IEC frame {frame}, feet ({mounting}){supply}",
        power=show(motor.power),
        speed=show(motor.speed),
        frame=size.name,
        mounting=mounting,
        supply=supply,
    )
    return bought(f"motor {motor.type}", shape, designation, ports, BLUE, "various", size.mass)
