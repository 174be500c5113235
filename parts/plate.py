"""Drilled plates. A plate lies on the xy plane, with its thickness up z."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import cadquery as cq

from calcad.calc.core.units import Quantity, mm, show_mm
from calcad.calc.stock.fasteners import Fastening
from calcad.calc.stock.materials import Material
from calcad.parts.cache import cached
from calcad.parts.part import GREEN, MINUS_Z, ZERO, Colour, Frame, Part, frame, made, tapping
from calcad.parts.solids.primitives import cut, cylinder, extruded, polygon, slot

Corner = tuple[Quantity, Quantity]


@dataclass(frozen=True)
class Holes:
    """Through holes, with the ports name.N.top and name.N.bottom, which look out of them.

    With travel they are slots along x. A tapped hole has its nominal diameter.
    """

    name: str
    diameter: Quantity
    centres: Sequence[Corner]
    travel: tuple[Quantity, Quantity] = (ZERO, ZERO)
    tapped: bool = False


@dataclass(frozen=True)
class EdgeHole:
    """A blind hole in an edge or a face. Its frame, which looks out of it, is also its port."""

    name: str
    diameter: Quantity
    depth: Quantity
    mouth: Frame
    tapped: bool = True

    def tool(self) -> cq.Shape:
        return cylinder(mm(self.diameter), -mm(self.depth), 0).moved(self.mouth)


def tapped_hole(name: str, screws: Fastening, mouth: Frame) -> EdgeHole:
    return EdgeHole(name, screws.size.diameter, screws.tapped_depth, mouth)


def outline(corners: Sequence[Corner]) -> cq.Face:
    return polygon((mm(x), mm(y), 0) for x, y in corners)


def rectangle(width: Quantity, height: Quantity, bottom: Quantity | None = None) -> cq.Face:
    """Centred in x; in y too, unless its bottom is given."""
    low = -height / 2 if bottom is None else bottom
    return outline([(-width / 2, low), (width / 2, low), (width / 2, low + height), (-width / 2, low + height)])


def four(x: Quantity, y: Quantity) -> list[Corner]:
    return [(-x, -y), (x, -y), (x, y), (-x, y)]


def drill(shape: cq.Shape, thickness: Quantity, holes: Sequence[Holes]) -> tuple[cq.Shape, dict[str, Frame]]:
    tools: list[cq.Shape] = []
    ports: dict[str, Frame] = {}
    for group in holes:
        back, forth = group.travel
        for i, (x, y) in enumerate(group.centres):
            # Two slots in a row become one where only a sliver would part them.
            starts = [other - back for other, row in group.centres if row == y and other > x and back + forth]
            end = max([x + forth, *(start for start in starts if start - x - forth < 2 * group.diameter)])
            tools.append(slot(mm(group.diameter), mm(x - back), mm(end), 0, mm(thickness), mm(y)))
            ports[f"{group.name}.{i}.top"] = frame(x, y, thickness)
            ports[f"{group.name}.{i}.bottom"] = frame(x, y, axis=MINUS_Z)
    return cut(shape, tools), ports


@cached
def plate(
    name: str,
    metal: Material,
    thickness: Quantity,
    face: cq.Face,
    holes: Sequence[Holes] = (),
    *,
    windows: Sequence[cq.Face] = (),
    edge_holes: Sequence[EdgeHole] = (),
    ports: Mapping[str, Frame] | None = None,
    colour: Colour = GREEN,
) -> Part:
    """Has the ports bottom and top at its origin, beside those of its holes and any given."""
    shape, frames = drill(extruded(face, mm(thickness)), thickness, holes)
    tools: list[cq.Shape] = [extruded(window, mm(thickness)) for window in windows]
    for hole in edge_holes:
        tools.append(hole.tool())
        frames[hole.name] = hole.mouth
    frames |= {"bottom": frame(), "top": frame(z=thickness), **(ports or {})}
    extent = face.BoundingBox()
    stock = f"plate {show_mm(thickness)} x {round(extent.xlen, 1):g} x {round(extent.ylen, 1):g}"
    tapped = [group.diameter for group in holes if group.tapped for _ in group.centres]
    stock += tapping([*tapped, *(hole.diameter for hole in edge_holes if hole.tapped)])
    return made(name, cut(shape, tools), metal, stock, frames, colour)
