"""Drilled plates. A plate lies on the xy plane, with its thickness up z."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from calcad.calc.core.messages import message
from calcad.calc.core.units import Quantity, mm, show_mm
from calcad.calc.stock.fasteners import Fastening
from calcad.calc.stock.materials import Material
from calcad.parts.colours import GREEN, Colour
from calcad.parts.frames import MINUS_Z, ORIGIN, ZERO, Frame, Z, at_mm
from calcad.parts.outlines import Corner, Outline
from calcad.parts.part import Part, joined, made, tapping
from calcad.parts.shapes import Shape, cut, drilling, extruded, net, slot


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

    def tool(self) -> Shape:
        return drilling(self.diameter, self.depth, self.mouth)


def tapped_hole(name: str, screws: Fastening, mouth: Frame) -> EdgeHole:
    return EdgeHole(name, screws.size.diameter, screws.tapped_depth, mouth)


def drill(
    shape: Shape, thickness: float, holes: Sequence[Holes], hollow: float = 0.0
) -> tuple[Shape, dict[str, Frame]]:
    """From z = 0 up to `thickness`, in bare millimetres. Below z = hollow the holes meet no metal."""
    tools: list[Shape] = []
    ports: dict[str, Frame] = {}
    for group in holes:
        diameter, back, forth = mm(group.diameter), mm(group.travel[0]), mm(group.travel[1])
        centres = [(mm(x), mm(y)) for x, y in group.centres]
        for i, (x, y) in enumerate(centres):
            end, shared = x + forth, None
            if back + forth:
                # Two slots in a row become one where only a sliver would part them.
                starts = [other - back for other, row in centres if row == y and other > x]
                if near := [start for start in starts if start - end < 2 * diameter]:
                    end, shared = max(end, *near), min(near)
            tool = slot(diameter, x - back, end, 0.0, thickness, y)
            if shared is not None:  # from there on, the next slot counts
                tool = tool.counting(net([tool.bulk], [slot(diameter, shared, end, 0.0, thickness, y).bulk]))
            if hollow:
                tool = tool.counting(slot(diameter, x - back, end, hollow, thickness, y).bulk)
            tools.append(tool)
            ports[f"{group.name}.{i}.top"] = at_mm(x, y, thickness)
            ports[f"{group.name}.{i}.bottom"] = at_mm(x, y, 0.0, MINUS_Z)
    return cut(shape, tools), ports


def _pocket(hole: EdgeHole, holes: Sequence[Holes]) -> Shape:
    """A blind hole in a face takes less away where it widens a through hole."""
    tool, (x, y, _) = hole.tool(), hole.mouth.position
    if abs(hole.mouth.direction(Z)[2]) > 0.999:
        for group in holes:
            if any(math.hypot(mm(u) - x, mm(v) - y) < 1e-3 for u, v in group.centres):
                return tool.counting_share(max(0, 1 - (mm(group.diameter) / mm(hole.diameter)) ** 2))
    return tool


def plate_stock(thickness: Quantity, width: str, length: str) -> str:
    return message("plate {thickness} x {width} x {length}", thickness=show_mm(thickness), width=width, length=length)


def plate(
    name: str,
    metal: Material,
    thickness: Quantity,
    face: Outline,
    holes: Sequence[Holes] = (),
    *,
    windows: Sequence[Outline] = (),
    edge_holes: Sequence[EdgeHole] = (),
    ports: Mapping[str, Frame] | None = None,
    colour: Colour = GREEN,
) -> Part:
    """Has the ports bottom and top at its origin, beside those of its holes and any given."""
    top = mm(thickness)
    shape, frames = drill(extruded(face, 0.0, top), top, holes)
    tools = [extruded(window, 0.0, top) for window in windows]
    for hole in edge_holes:
        tools.append(_pocket(hole, holes))
        frames[hole.name] = hole.mouth
    frames |= {"bottom": ORIGIN, "top": at_mm(z=top), **(ports or {})}
    width, length = face.extent
    stock = plate_stock(thickness, f"{round(width, 1):g}", f"{round(length, 1):g}")
    tapped = [group.diameter for group in holes if group.tapped for _ in group.centres]
    tapped += [hole.diameter for hole in edge_holes if hole.tapped]
    return made(name, cut(shape, tools), metal, joined(stock, tapping(tapped)), frames, colour)
