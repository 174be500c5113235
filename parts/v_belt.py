"""A V-belt on its path round two pulleys."""

import math

import cadquery as cq

from calcad.calc.core.units import Quantity, mm, tan
from calcad.calc.elements.v_belt import Belt
from calcad.parts.cache import cached
from calcad.parts.part import ORIGIN, RUBBER, Part, bought, frame
from calcad.parts.roles import Loop
from calcad.parts.solids.primitives import Point, polar, polygon, spin

# Each flank is drawn this far off its groove, in mm, so that the meshes alone show that the two do not overlap.
LIFT = 0.01


def _outline(belt: Belt, diameters: tuple[Quantity, Quantity]) -> list[Point]:
    """(height above the datum line, z). A bent belt takes its groove's angle; this fits both grooves."""
    section = belt.section
    slopes = [tan(section.groove_angle(diameter) / 2) for diameter in diameters]
    half, above = mm(section.datum_width) / 2 - LIFT, mm(section.top_to_datum)
    below = above - mm(section.height)
    side = [(below, half + below * max(slopes)), (0.0, half), (above, half + above * min(slopes))]
    if min(slopes) == max(slopes):
        del side[1]
    return side + [(height, -z) for height, z in reversed(side)]


@cached
def v_belt(belt: Belt, driver: Quantity, driven: Quantity, centres: Quantity, name: str = "v-belt") -> Part:
    """Ports: driven, at the origin, and driver, along +x."""
    outline = _outline(belt, (driver, driven))
    r_driver, r_driven, span = mm(driver) / 2, mm(driven) / 2, mm(centres)
    tangent = math.acos((r_driven - r_driver) / span)  # the direction in which both are touched

    def across(radius: float, angle: float) -> cq.Face:
        return polygon((*polar(radius + height, angle), z) for height, z in outline)

    pieces = [
        spin(across(r_driven, tangent), 360 - 2 * math.degrees(tangent)),
        spin(across(r_driver, -tangent), 2 * math.degrees(tangent)).translate(cq.Vector(span, 0, 0)),
    ]
    for angle in (tangent, -tangent):
        x, y = polar(r_driver - r_driven, angle)
        pieces.append(cq.Solid.extrudeLinear(across(r_driven, angle), (span + x, y, 0)))
    shape = pieces[0].fuse(*pieces[1:], glue=True, tol=1e-6)
    ports = {"driven": ORIGIN, "driver": frame(x=centres)}
    designation = f"V-belt {belt}, datum length {mm(belt.length):g}"
    role = Loop(belt.length, belt.section.top_to_datum)
    return bought(
        f"{name} {belt}", shape, designation, ports, RUBBER, "rubber", belt.section.mass * belt.length
    ).acting(role)
