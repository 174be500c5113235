"""Shapes, described without the CAD kernel. Each knows its volume and its centre, and how its solid is made.

`drilling` and `cuboid` take quantities. The rest is for the generators, and takes bare millimetres.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from importlib import import_module
from typing import TYPE_CHECKING, Any

from calcad.calc.core.errors import InputError
from calcad.calc.core.units import Quantity, mm
from calcad.parts.frames import Frame, Position
from calcad.parts.outlines import Outline, Point, polar, through

if TYPE_CHECKING:
    import cadquery as cq

Bulk = tuple[float, float, float, float]  # a volume, and its centre's x, y and z
Ring = tuple[float, float, float, float]  # about the z axis: inner radius, outer radius, bottom, top

NOTHING: Bulk = (0.0, 0.0, 0.0, 0.0)
FAR = 1e6  # mm: the outer radius of a ring that stands for all that is outside its inner one


def net(added: Iterable[Bulk], removed: Iterable[Bulk] = ()) -> Bulk:
    total = moment_x = moment_y = moment_z = 0.0
    for sign, bulks in ((1, added), (-1, removed)):
        for volume, x, y, z in bulks:
            volume *= sign
            total += volume
            moment_x += volume * x
            moment_y += volume * y
            moment_z += volume * z
    return (total, moment_x / total, moment_y / total, moment_z / total) if total else NOTHING


@dataclass(slots=True)
class Shape:
    """`recipe(*arguments)` makes it. Equal recipes and arguments give equal solids, which the part cache relies on.

    A recipe is the name of a function in parts/solids/, as "module.function", which gets solids for the shapes
    among its arguments. Or it is a function that returns a shape: detail that is not worked out until it is needed.
    """

    recipe: str | Callable[..., Shape]
    arguments: tuple[Any, ...]
    bulk: Bulk

    def solid(self) -> cq.Shape:
        if callable(self.recipe):
            return self.recipe(*self.arguments).solid()
        arguments = [each.solid() if isinstance(each, Shape) else each for each in self.arguments]
        module, function = self.recipe.split(".")
        solid: cq.Shape = getattr(import_module(f"calcad.parts.solids.{module}"), function)(*arguments)
        return solid

    def counting(self, bulk: Bulk) -> Shape:
        """The same solid, of which only so much is added or cut away. The rest overlaps, or lies in the air."""
        return Shape(self.recipe, self.arguments, bulk)

    def counting_share(self, share: float) -> Shape:
        volume, x, y, z = self.bulk
        return Shape(self.recipe, self.arguments, (share * volume, x, y, z))

    def within(self, rings: Sequence[Ring]) -> Shape:
        """Counts only what lies in these rings. Boxes and drillings can tell; any other shape counts as it did."""
        return self

    def moved(self, to: Frame) -> Shape:
        return Shape("primitives.moved", (self, to), (self.bulk[0], *to.point(self.bulk[1:])))

    def raised(self, by: float) -> Shape:
        volume, x, y, z = self.bulk
        return Shape("primitives.raised", (self, by), (volume, x, y, z + by))

    def cleaned(self) -> Shape:
        """With the faces merged that lie on one surface."""
        return Shape("primitives.cleaned", (self,), self.bulk)


def _in_disc(x: float, y: float, radius: float) -> tuple[float, float, float]:
    """The area of a disc that lies in the rectangle from its centre to (x, y), and that area's two moments."""
    wide, high, square = min(abs(x), radius), min(abs(y), radius), radius * radius
    full = min(wide, math.sqrt(square - high * high))  # up to here the rectangle's whole height is inside
    area, moment_x, moment_y = full * high, high * full**2 / 2, full * high**2 / 2
    if full < wide:
        near, far = math.sqrt(square - full * full), math.sqrt(square - wide * wide)
        area += (wide * far - full * near + square * (math.asin(wide / radius) - math.asin(full / radius))) / 2
        moment_x += (near**3 - far**3) / 3
        moment_y += (square * (wide - full) - (wide**3 - full**3) / 3) / 2
    return math.copysign(area, x * y), math.copysign(moment_x, y), math.copysign(moment_y, x)


class _Box(Shape):
    __slots__ = ()

    def within(self, rings: Sequence[Ring]) -> Shape:
        (x0, x1), (y0, y1), (z0, z1) = self.arguments
        pieces = []
        for inner, outer, bottom, top in rings:
            low, high = max(z0, bottom), min(z1, top)
            if low >= high:
                continue
            area = moment_x = moment_y = 0.0
            for x, y, sign in ((x1, y1, 1), (x0, y1, -1), (x1, y0, -1), (x0, y0, 1)):
                if x and y:
                    whole, hole = _in_disc(x, y, outer), _in_disc(x, y, inner)
                    area += sign * (whole[0] - hole[0])
                    moment_x += sign * (whole[1] - hole[1])
                    moment_y += sign * (whole[2] - hole[2])
            if area > 1e-9:
                pieces.append((area * (high - low), moment_x / area, moment_y / area, (low + high) / 2))
        return self.counting(net(pieces))


def _stretches(start: Position, way: Position, length: float, ring: Ring) -> list[Point]:
    """From where to where a straight line runs inside a ring."""
    (x, y, z), (dx, dy, dz), (inner, outer, bottom, top) = start, way, ring
    first, last = 0.0, length
    if abs(dz) > 1e-9:
        enters, leaves = sorted(((bottom - z) / dz, (top - z) / dz))
        first, last = max(first, enters), min(last, leaves)
    elif not bottom <= z < top:
        return []
    across = dx * dx + dy * dy
    if across < 1e-12:
        return [(first, last)] if inner <= math.hypot(x, y) < outer and first < last else []
    nearest = -(x * dx + y * dy) / across
    miss = (x + nearest * dx) ** 2 + (y + nearest * dy) ** 2
    hole, whole = math.sqrt(max(inner**2 - miss, 0) / across), math.sqrt(max(outer**2 - miss, 0) / across)
    before = max(first, nearest - whole), min(last, nearest - hole)
    beyond = max(first, nearest + hole), min(last, nearest + whole)
    return [(a, b) for a, b in (before, beyond) if a < b]


class _Drilling(Shape):
    __slots__ = ()

    def within(self, rings: Sequence[Ring]) -> Shape:
        """From four lines along it, at the Gauss points of its section."""
        diameter, bottom, top, frame = self.arguments
        off, area = diameter / 4, math.pi * diameter**2 / 16
        way = dx, dy, dz = frame.direction((0, 0, 1))
        pieces = []
        for u, v in ((off, off), (-off, off), (off, -off), (-off, -off)):
            start = x, y, z = frame.point((u, v, bottom))
            for ring in rings:
                for first, last in _stretches(start, way, top - bottom, ring):
                    middle = (first + last) / 2
                    pieces.append((area * (last - first), x + middle * dx, y + middle * dy, z + middle * dz))
        return self.counting(net(pieces))


def cylinder(diameter: float, bottom: float, top: float, x: float = 0.0, y: float = 0.0) -> Shape:
    bulk = math.pi / 4 * diameter**2 * (top - bottom), x, y, (bottom + top) / 2
    return Shape("primitives.cylinder", (diameter, bottom, top, x, y), bulk)


def cylinder_on(frame: Frame, diameter: float, bottom: float, top: float) -> Shape:
    """Along the frame's z axis."""
    bulk = math.pi / 4 * diameter**2 * (top - bottom), *frame.point((0.0, 0.0, (bottom + top) / 2))
    return _Drilling("primitives.cylinder_on", (diameter, bottom, top, frame), bulk)


def box(x: Point, y: Point, z: Point) -> Shape:
    volume = (x[1] - x[0]) * (y[1] - y[0]) * (z[1] - z[0])
    return _Box("primitives.box", (x, y, z), (volume, sum(x) / 2, sum(y) / 2, sum(z) / 2))


def slot(width: float, start: float, end: float, bottom: float, top: float, y: float = 0.0) -> Shape:
    """A round-ended slot along x; start and end are the centres of its ends."""
    area = width * (math.pi / 4 * width + end - start)
    bulk = area * (top - bottom), (start + end) / 2, y, (bottom + top) / 2
    return Shape("primitives.slot", (width, start, end, bottom, top, y), bulk)


def extruded(outline: Outline, bottom: float, top: float, hole: Outline | None = None) -> Shape:
    height, middle = top - bottom, (bottom + top) / 2
    bulk = outline.area * height, *outline.centroid, middle
    if hole:
        bulk = net([bulk], [(hole.area * height, *hole.centroid, middle)])
    return Shape("primitives.extruded", (outline.edges, bottom, top, hole.edges if hole else ()), bulk)


def prism(corners: Sequence[Point], bottom: float, top: float) -> Shape:
    return extruded(through(corners), bottom, top)


def prism_along_x(corners: Sequence[Point], start: float, end: float) -> Shape:
    """The corners are (y, z)."""
    section = through(corners)
    bulk = section.area * (end - start), (start + end) / 2, *section.centroid
    return Shape("primitives.prism_along_x", (corners, start, end), bulk)


def hexagon(across_flats: float, bottom: float, top: float) -> Shape:
    radius = across_flats / math.sqrt(3)
    return prism([polar(radius, i * math.pi / 3) for i in range(6)], bottom, top)


def revolved(outline: Sequence[Point]) -> Shape:
    """A closed (radius, z) outline turned about z. Each side sweeps a frustum, which adds or takes away."""
    volume = moment = 0.0
    r0, z0 = outline[-1]
    for r1, z1 in outline:
        if z1 != z0:
            low, mixed, high = r0 * r0, r0 * r1, r1 * r1
            volume += (z1 - z0) * (low + mixed + high) / 3
            moment += (z1 - z0) * (z0 * (3 * low + 2 * mixed + high) + z1 * (low + 2 * mixed + 3 * high)) / 12
        r0, z0 = r1, z1
    bulk = (math.pi * abs(volume), 0.0, 0.0, moment / volume) if volume else NOTHING
    return Shape("primitives.revolved", (outline,), bulk)


def fuse(*shapes: Shape) -> Shape:
    """Where they overlap, all but one must be told so, with `counting` or `within`."""
    return Shape("primitives.fuse", shapes, net([shape.bulk for shape in shapes]))


def cut(body: Shape, tools: Sequence[Shape]) -> Shape:
    """A tool that is not wholly in the body must be told so, with `counting` or `within`."""
    if not tools:
        return body
    return Shape("primitives.cut", (body, *tools), net([body.bulk], [tool.bulk for tool in tools]))


def drilling(diameter: Quantity, depth: Quantity, mouth: Frame) -> Shape:
    """A round hole with a flat bottom, to cut from a turned part.

    Args:
        diameter: Of the hole.
        depth: From its mouth.
        mouth: A frame whose z looks out of the hole.

    >>> steel = kit.stock_sizes.material("S235JR")
    >>> across = kit.parts.drilling(5 * kit.MM, 20 * kit.MM, kit.Frame(x=10 * kit.MM, z=15 * kit.MM, axis=(1, 0, 0)))
    >>> peg = kit.parts.turned("peg", steel, [kit.parts.Step("body", 20 * kit.MM, 30 * kit.MM)], cuts=[across])
    >>> round(peg.described_mass_kg, 2)
    0.07
    """
    wide, deep = mm(diameter), mm(depth)
    if wide <= 0 or deep <= 0:
        raise InputError(f"a drilling cannot be {wide:g} mm wide and {deep:g} mm deep. Make both more than zero.")
    return cylinder_on(mouth, wide, -deep, 0.0)


def cuboid(x: tuple[Quantity, Quantity], y: tuple[Quantity, Quantity], z: tuple[Quantity, Quantity]) -> Shape:
    """A block with its sides along the axes, to cut a flat or a slit from a turned part. It may stand out of it.

    Args:
        x: From where to where it reaches along x, the lower first.
        y: Likewise.
        z: Likewise.

    >>> steel = kit.stock_sizes.material("S235JR")
    >>> half = kit.parts.cuboid(x=(0 * kit.MM, 50 * kit.MM), y=(-50 * kit.MM, 50 * kit.MM), z=(0 * kit.MM, 30 * kit.MM))
    >>> peg = kit.parts.turned("peg", steel, [kit.parts.Step("body", 20 * kit.MM, 30 * kit.MM)], cuts=[half])
    >>> round(peg.centre[0], 1)
    -4.2
    """
    spans = [(mm(low), mm(high)) for low, high in (x, y, z)]
    for name, (low, high) in zip("xyz", spans, strict=True):
        if low >= high:
            raise InputError(f"a cuboid's {name} runs from {low:g} mm to {high:g} mm. Give the lower one first.")
    return box(*spans)
