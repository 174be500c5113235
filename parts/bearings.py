"""Rolling bearings, to their boundary sizes. The row of balls is drawn as one ring, so each is one solid."""

import math

import cadquery as cq

from calcad.calc.core.units import Quantity, mm
from calcad.calc.elements.bearing import PillowBlock, RadialBearing, ThrustBearing
from calcad.calc.elements.stepped_shaft import BEARING_CORNER, corner
from calcad.parts.cache import cached
from calcad.parts.part import BEARING_STEEL, BLUE, MINUS_Y, ORIGIN, ZERO, Part, bought, frame
from calcad.parts.roles import Hub
from calcad.parts.solids.primitives import box, cut, cylinder, polygon, revolved, slot, spin


def _with_balls(rings: list[tuple[float, float, float, float]], radius: float, z: float, ball: float) -> cq.Shape:
    """Rings are (inner radius, outer radius, bottom, top)."""
    faces = [polygon([(a, 0, low), (b, 0, low), (b, 0, high), (a, 0, high)]) for a, b, low, high in rings]
    disc = cq.Face.makeFromWires(cq.Wire.makeCircle(ball / 2, (radius, 0, z), (0, 1, 0)))
    same_way = [face if face.normalAt().y > 0 else cq.Face(face.wrapped.Reversed()) for face in faces]
    (section,) = disc.fuse(*same_way).clean().Faces()
    return spin(section)


def _bore(diameter: Quantity, bottom: float, top: float, chamfer: float) -> cq.Solid:
    """With corners that clear a shaft's fillets."""
    r = mm(diameter) / 2
    return revolved(
        [(0, bottom), (r + chamfer, bottom), (r, bottom + chamfer), (r, top - chamfer), (r + chamfer, top), (0, top)]
    )


@cached
def radial_bearing(bearing: RadialBearing) -> Part:
    """Ports: bottom and top."""
    inner, outer, width = mm(bearing.bore) / 2, mm(bearing.outer) / 2, mm(bearing.width)
    gap = min(0.4 * (outer - inner), 0.5 * width)
    middle = (inner + outer) / 2
    rings = [(inner, middle - gap / 2, 0.0, width), (middle + gap / 2, outer, 0.0, width)]
    shape = _with_balls(rings, middle, width / 2, 1.5 * gap)
    shape = shape.cut(_bore(bearing.bore, 0, width, mm(BEARING_CORNER)))
    ports = {"bottom": ORIGIN, "top": frame(z=bearing.width)}
    designation = f"deep-groove ball bearing {bearing}"
    return bought(f"bearing {bearing}", shape, designation, ports, BEARING_STEEL, mass=bearing.mass).acting(
        Hub(housed=True, shaft="k6")
    )


@cached
def thrust_bearing(bearing: ThrustBearing) -> Part:
    """Ports: shaft_washer (z = 0) and housing_washer, whose bore is wider so that the shaft turns free."""
    inner, outer, height = mm(bearing.bore) / 2, mm(bearing.outer) / 2, mm(bearing.height)
    gap = min(0.4 * height, 0.5 * (outer - inner))
    washer = (height - gap) / 2
    rings = [(inner, outer, 0.0, washer), (inner + (outer - inner) / 10, outer, height - washer, height)]
    shape = _with_balls(rings, (inner + outer) / 2, height / 2, 1.35 * gap)
    ports = {"shaft_washer": ORIGIN, "housing_washer": frame(z=bearing.height)}
    designation = f"thrust ball bearing {bearing}"
    return bought(f"bearing {bearing}", shape, designation, ports, BEARING_STEEL, mass=bearing.mass).acting(
        Hub(housed=True, shaft="h6")
    )


@cached
def pillow_block(block: PillowBlock) -> Part:
    """The axis is z and the foot lies towards +y. Ports: centre, foot, and bolt.N on top of the foot."""
    base, half, width = mm(block.centre_height), mm(block.length) / 2, mm(block.width) / 2
    top, radius = base - mm(block.foot_thickness), mm(block.height - block.centre_height)
    collar = math.sqrt(mm(block.bore) * 2 * radius)
    body = box((-half, half), (top, base), (-width, width)).fuse(
        cylinder(2 * radius, -0.6 * width, 0.6 * width),
        box((-0.9 * radius, 0.9 * radius), (0, top), (-0.5 * width, 0.5 * width)),
        cylinder(collar, -mm(block.ring_face), mm(block.ring_width - block.ring_face)),
    )
    play = mm(block.slot_length - block.slot_width) / 2
    ports = {"centre": ORIGIN, "foot": frame(y=block.centre_height)}
    tools: list[cq.Shape] = [
        cylinder(mm(block.bore), -2 * width, 2 * width),
        _bore(block.bore, -mm(block.ring_face), mm(block.ring_width - block.ring_face), mm(corner(block.bore))),
    ]
    for i, side in enumerate((-1, 1)):
        seat = frame(side * block.bolt_spacing / 2, block.centre_height - block.foot_thickness, ZERO, MINUS_Y)
        ports[f"bolt.{i}"] = seat
        tools.append(slot(mm(block.slot_width), -play, play, -mm(block.foot_thickness), 0).moved(seat))
    designation = f"pillow block {block}"
    return bought(designation, cut(body, tools), designation, ports, BLUE, "cast iron and steel", block.mass).acting(
        Hub(shaft="h7")
    )
