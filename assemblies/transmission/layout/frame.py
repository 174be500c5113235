"""The frame, with the holes and slots in its rails."""

from collections.abc import Sequence
from dataclasses import dataclass

from calcad.assemblies.model.layout import Group, Placed
from calcad.assemblies.table_layout import add_table
from calcad.assemblies.transmission.sizing import Transmission
from calcad.assemblies.transmission.sizing.drive import Station
from calcad.assemblies.transmission.sizing.guard import SCREW_LEVEL
from calcad.calc.core.units import Quantity
from calcad.calc.stock.fasteners import Fastener
from calcad.parts.angle import angle
from calcad.parts.frames import MINUS_Y, ZERO, Frame
from calcad.parts.part import Part
from calcad.parts.plate import EdgeHole, Holes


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


def _rail(sized: Transmission, side: int, holes: Sequence[RailHole]) -> Part:
    bed = sized.frame
    origin = bed.end if side > 0 else bed.start
    tapped = [
        EdgeHole(
            f"guard.{i}",
            guard.rail_screws.size.diameter,
            bed.angle.thickness,
            Frame(side * (origin - y), ZERO, -SCREW_LEVEL, axis=MINUS_Y),
        )
        for guard in sized.guards
        if guard.side == side
        for i, y in enumerate(guard.screw_ys)
    ]
    drilled = [hole.along(origin, side) for hole in holes]
    name, steel = "rail-right" if side > 0 else "rail-left", sized.spec.frame_material
    return angle(name, bed.angle, bed.end - bed.start, steel, drilled, mitred=True, tapped=tapped)


def add_frame(group: Group, sized: Transmission, holes: Sequence[RailHole]) -> dict[int, Placed]:
    rails = {side: _rail(sized, side, holes) for side in (1, -1)}
    return add_table(group, sized.frame, sized.spec.frame_material, rails)[0].rails
