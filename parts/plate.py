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
    """Through holes of one size in a plate.

    Ports: NAME.N.top and NAME.N.bottom, which look out of them. N counts from 0.

    Args:
        name: For their ports.
        diameter: Of each. A tapped hole has its nominal diameter.
        centres: Each is (x, y).
        travel: How far each is drawn out into a slot, towards -x and towards +x.
        tapped: Whether they are tapped.

    >>> holes = kit.parts.Holes("bolt", 9 * kit.MM, kit.parts.four(30 * kit.MM, 15 * kit.MM))
    >>> len(holes.centres)
    4
    """

    name: str
    diameter: Quantity
    centres: Sequence[Corner]
    travel: tuple[Quantity, Quantity] = (ZERO, ZERO)
    tapped: bool = False


@dataclass(frozen=True)
class EdgeHole:
    """A blind hole in an edge or a face.

    Ports: NAME, its mouth.

    Args:
        name: For its port.
        diameter: A tapped hole has its nominal diameter.
        depth: From its mouth.
        mouth: A frame on the surface, whose z looks out of the hole.
        tapped: Whether it is tapped.

    >>> mouth = kit.Frame(x=40 * kit.MM, z=5 * kit.MM, axis=(1, 0, 0))
    >>> kit.parts.EdgeHole("dowel", 5 * kit.MM, 12 * kit.MM, mouth, tapped=False).name
    'dowel'
    """

    name: str
    diameter: Quantity
    depth: Quantity
    mouth: Frame
    tapped: bool = True

    def tool(self) -> Shape:
        return drilling(self.diameter, self.depth, self.mouth)


def tapped_hole(name: str, screws: Fastening, mouth: Frame) -> EdgeHole:
    """The blind hole that a screw needs, with its thread's diameter and depth.

    Ports: NAME, its mouth.
    """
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
    """A drilled plate. It lies on the xy plane, with its thickness up z.

    Ports: bottom and top, on its z axis; and those of its holes.

    Args:
        name: Its name in the parts list and in file names.
        metal: Its material.
        thickness: Along z.
        face: Its outline.
        holes: Through it.
        windows: Outlines that are cut out of it.
        edge_holes: Blind holes in its edges or faces.
        ports: Further ports, by name.
        colour: Red, green, blue and opacity, each from 0 to 1.

    >>> steel = kit.stock_sizes.material("S235JR")
    >>> holes = kit.parts.Holes("bolt", 8 * kit.MM, kit.parts.four(30 * kit.MM, 15 * kit.MM), tapped=True)
    >>> kit.parts.plate("foot", steel, 10 * kit.MM, kit.parts.rectangle(80 * kit.MM, 50 * kit.MM), [holes]).designation
    'plate 10 x 80 x 50; tap 4 x M8'
    """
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
