"""Cut lengths of tube along z, with the ports bottom and top; and a bent handle."""

import math
from collections.abc import Mapping

from calcad.calc.core.messages import message
from calcad.calc.core.units import Quantity, mm, show_mm
from calcad.calc.stock.bars import RectangularTube, RoundTube, SquareTube
from calcad.calc.stock.materials import Material
from calcad.parts.colours import GREEN
from calcad.parts.frames import ORIGIN, Frame
from calcad.parts.outlines import Edge, Outline
from calcad.parts.part import Part, made
from calcad.parts.shapes import Shape, cut, cylinder, drilling, extruded, net


def round_tube(name: str, tube: RoundTube, length: Quantity, metal: Material) -> Part:
    """A length of round tube, up z from the origin.

    Ports: bottom and top.

    Args:
        name: Its name in the parts list and in file names.
        tube: Its stock size.
        length: Its length.
        metal: Its material.

    >>> steel = kit.stock_sizes.material("S235JR")
    >>> tube = kit.stock_sizes.round_tubes()[0]
    >>> round(kit.parts.round_tube("column", tube, 400 * kit.MM, steel).centre[2])
    200
    """
    shape = cut(cylinder(mm(tube.diameter), 0, mm(length)), [cylinder(mm(tube.bore), 0, mm(length))])
    ports = {"bottom": ORIGIN, "top": Frame(z=length)}
    stock = message("round tube {tube} x {length}", tube=tube, length=show_mm(length))
    return made(name, shape, metal, stock, ports)


def _rounded(x: float, y: float, radius: float) -> Outline:
    """A rectangle with round corners, whose centres are at ±x and ±y."""
    far_x, far_y, bulge = x + radius, y + radius, radius * math.sqrt(0.5)
    edges: list[Edge] = [
        ((-x, -far_y), (x, -far_y)),
        ((x, -far_y), (x + bulge, -y - bulge), (far_x, -y)),
        ((far_x, -y), (far_x, y)),
        ((far_x, y), (x + bulge, y + bulge), (x, far_y)),
    ]
    edges += [tuple([(-u, -v) for u, v in edge]) for edge in edges]
    return Outline(edges, 4 * far_x * far_y - (4 - math.pi) * radius**2, (0.0, 0.0))


def _hollow(width: Quantity, height: Quantity, wall: Quantity, length: Quantity) -> Shape:
    """Corner radii are 1.5 walls outside."""
    radius = 1.5 * mm(wall)
    x, y = mm(width) / 2 - radius, mm(height) / 2 - radius
    return extruded(_rounded(x, y, radius), 0, mm(length), hole=_rounded(x, y, radius - mm(wall)))


def rectangular_tube(name: str, tube: RectangularTube, length: Quantity, metal: Material) -> Part:
    """A length of rectangular tube, up z from the origin, with its width along x.

    Ports: bottom and top.

    Args:
        name: Its name in the parts list and in file names.
        tube: Its stock size.
        length: Its length.
        metal: Its material.

    >>> steel = kit.stock_sizes.material("S235JR")
    >>> tube = kit.stock_sizes.rectangular_tubes()[0]
    >>> round(kit.parts.rectangular_tube("arm", tube, 400 * kit.MM, steel).centre[2])
    200
    """
    shape = _hollow(tube.width, tube.height, tube.wall, length)
    ports = {"bottom": ORIGIN, "top": Frame(z=length)}
    stock = message("rectangular tube {tube} x {length}", tube=tube, length=show_mm(length))
    return made(name, shape, metal, stock, ports, GREEN)


def square_tube(
    name: str,
    tube: SquareTube,
    length: Quantity,
    metal: Material,
    holes: Mapping[str, tuple[Quantity, Frame]] | None = None,
    ports: Mapping[str, Frame] | None = None,
) -> Part:
    """A length of square tube, up z from the origin.

    Ports: bottom and top; and each hole's frame, under its name.

    Args:
        name: Its name in the parts list and in file names.
        tube: Its stock size.
        length: Its length.
        metal: Its material.
        holes: By name, a diameter and a frame that looks out of a side. Each goes through both walls.
        ports: Further ports, by name.

    >>> steel = kit.stock_sizes.material("S235JR")
    >>> tube = kit.stock_sizes.square_tubes()[0]
    >>> round(kit.parts.square_tube("leg", tube, 400 * kit.MM, steel).centre[2])
    200
    """
    body = _hollow(tube.side, tube.side, tube.wall, length)
    drilled, in_walls = holes or {}, 2 * mm(tube.wall) / mm(tube.side)
    tools = [drilling(diameter, tube.side, mouth).counting_share(in_walls) for diameter, mouth in drilled.values()]
    frames = {"bottom": ORIGIN, "top": Frame(z=length), **{n: mouth for n, (_, mouth) in drilled.items()}}
    stock = message("square tube {tube} x {length}", tube=tube, length=show_mm(length))
    return made(name, cut(body, tools), metal, stock, {**frames, **(ports or {})}, GREEN)


def handle(name: str, diameter: Quantity, width: Quantity, reach: Quantity, metal: Material) -> Part:
    """Round bar, bent to a U that stands on the xy plane.

    Ports: origin, midway between its feet.

    Args:
        name: Its name in the parts list and in file names.
        diameter: Of the bar.
        width: Along x, between the centres of its legs.
        reach: Up z, to the centre of its grip.
        metal: Its material.

    >>> steel = kit.stock_sizes.material("S235JR")
    >>> kit.parts.handle("handle", 10 * kit.MM, 120 * kit.MM, 50 * kit.MM, steel).designation
    'round bar 10 dia x 207, bent'
    """
    half, top, bend = mm(width) / 2, mm(reach), 1.5 * mm(diameter)
    section = math.pi / 4 * mm(diameter) ** 2
    legs = 2 * (top - bend), 0.0, 0.0, (top - bend) / 2
    bends = math.pi * bend, 0.0, 0.0, top - bend + 2 * bend / math.pi
    grip = 2 * (half - bend), 0.0, 0.0, top
    length, _, _, height = net([legs, bends, grip])
    shape = Shape("special.bent_bar", (mm(diameter), half, top, bend), (section * length, 0.0, 0.0, height))
    stock = message("round bar {diameter} dia x {length}, bent", diameter=show_mm(diameter), length=f"{length:.0f}")
    return made(name, shape, metal, stock, {})
