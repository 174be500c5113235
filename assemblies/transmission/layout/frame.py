"""The welded frame of angle steel."""

from collections.abc import Sequence
from dataclasses import dataclass

from calcad.assemblies.layout import Group, Placed
from calcad.assemblies.transmission.sizing import Transmission
from calcad.assemblies.transmission.sizing.drive import Station
from calcad.assemblies.transmission.sizing.guard import SCREW_LEVEL
from calcad.calc.fasteners import Fastener
from calcad.calc.units import Quantity
from calcad.parts.angle import angle
from calcad.parts.part import MINUS_Y, MINUS_Z, ZERO, Direction, Frame, Part, frame
from calcad.parts.plate import EdgeHole, Holes, outline, plate


@dataclass(frozen=True)
class RailHole:
    """A pair of holes in each rail, either side of a station. They are slots if it slides."""

    at: Station
    spacing: Quantity
    inset: Quantity
    bolts: Fastener

    def along(self, origin: Quantity, side: int) -> Holes:
        """In a member that starts at y = origin and runs against `side`."""
        travel = (self.at.forth, self.at.back) if side > 0 else (self.at.back, self.at.forth)
        centres = [(side * (origin - self.at.y) + way * self.spacing / 2, self.inset) for way in (-1, 1)]
        return Holes("bolt", self.bolts.clearance_hole, centres, travel)


def side_member(side: int, x: Quantity, y: Quantity, z: Quantity) -> Frame:
    """For an angle with its flat leg on top and inwards, that starts at y and runs against `side`."""
    return frame(side * x, y, z, MINUS_Z, (0, -side, 0))


def corner_post(sides: tuple[int, int], x: Quantity, y: Quantity, z: Quantity) -> Frame:
    """For an angle that hangs from z, with its heel in a corner and its legs against `sides`."""
    across: Direction = (-sides[0], 0, 0) if sides[0] == sides[1] else (0, -sides[1], 0)
    return frame(x, y, z, across, MINUS_Z)


def _ring(
    group: Group, sized: Transmission, sides: dict[int, Part], end: Part, inset: Quantity, z: Quantity
) -> dict[int, Placed]:
    """Four mitred members, welded at their corners. Returns the two long ones."""
    half, ends = sized.frame.width / 2 - inset, {1: sized.frame.end - inset, -1: sized.frame.start + inset}
    rails = {side: group.add(part, side_member(side, half, ends[side], z)) for side, part in sides.items()}
    for way, y in ends.items():
        group.weld(group.add(end, frame(-way * half, y, z, MINUS_Z, (way, 0, 0))), *rails.values(), kind="butt")
    return rails


def _rail(sized: Transmission, side: int, holes: Sequence[RailHole]) -> Part:
    bed = sized.frame
    origin = bed.end if side > 0 else bed.start
    tapped = [
        EdgeHole(
            f"guard.{i}",
            guard.rail_screws.size.diameter,
            bed.angle.thickness,
            frame(side * (origin - y), ZERO, -SCREW_LEVEL, MINUS_Y),
        )
        for guard in sized.guards
        if guard.side == side
        for i, y in enumerate(guard.screw_ys)
    ]
    drilled = [hole.along(origin, side) for hole in holes]
    name, steel = "rail-right" if side > 0 else "rail-left", sized.spec.frame_material
    return angle(name, bed.angle, bed.end - bed.start, steel, drilled, mitred=True, tapped=tapped)


def add_frame(group: Group, sized: Transmission, holes: Sequence[RailHole]) -> dict[int, Placed]:
    bed, steel = sized.frame, sized.spec.frame_material
    size, wall = bed.angle, bed.angle.thickness
    end = angle("frame-end", size, bed.width, steel, mitred=True)
    rails = _ring(group, sized, {side: _rail(sized, side, holes) for side in (1, -1)}, end, ZERO, ZERO)
    braces: dict[int, Placed] = {}
    if bed.brace:
        lengths = {"side": bed.end - bed.start, "end": bed.width}
        long, short = (angle(f"brace-{n}", bed.brace, l - 4 * wall, steel, mitred=True) for n, l in lengths.items())
        braces = _ring(group, sized, {1: long, -1: long}, short, 2 * wall, -0.75 * bed.height)
    leg = angle("leg", size, bed.height - wall - bed.foot_thickness, steel)
    reach, hole = size.leg + wall, (size.leg + wall) * 0.6
    face = outline([(-wall, -wall), (reach, -wall), (reach, reach), (-wall, reach)])
    foot = plate("foot", steel, bed.foot_thickness, face, [Holes("anchor", bed.anchor.clearance_hole, [(hole, hole)])])
    for side in (1, -1):
        for way, y in ((1, bed.end), (-1, bed.start)):
            placed = group.add(leg, corner_post((side, way), side * (bed.width / 2 - wall), y - way * wall, -wall))
            sole = group.add(foot, placed.port("end") * frame(axis=(1, 0, 0), side=(0, 1, 0)))
            group.weld(placed, rails[side], sole, *([braces[side]] if braces else []))
    return rails
