"""Cut lengths of tube along z, with the ports bottom and top; and a bent handle."""

from collections.abc import Mapping

import cadquery as cq

from calcad.calc.core.units import Quantity, mm, show_mm
from calcad.calc.stock.bars import RectangularTube, RoundTube, SquareTube
from calcad.calc.stock.materials import Material
from calcad.parts.cache import cached
from calcad.parts.part import GREEN, ORIGIN, Frame, Part, frame, made
from calcad.parts.plate import rectangle
from calcad.parts.solids.primitives import cut, cylinder, extruded


@cached
def round_tube(name: str, tube: RoundTube, length: Quantity, metal: Material) -> Part:
    shape = cylinder(mm(tube.diameter), 0, mm(length)).cut(cylinder(mm(tube.bore), 0, mm(length)))
    ports = {"bottom": ORIGIN, "top": frame(z=length)}
    return made(name, shape, metal, f"round tube {tube} x {show_mm(length)}", ports)


def _hollow(width: Quantity, height: Quantity, wall: Quantity) -> cq.Face:
    """Corner radii are 1.5 walls outside."""

    def rounded(inset: Quantity) -> cq.Wire:
        sharp = rectangle(width - 2 * inset, height - 2 * inset)
        return sharp.fillet2D(mm(1.5 * wall - inset), sharp.Vertices()).outerWire()

    return cq.Face.makeFromWires(rounded(0 * wall), [rounded(wall)])


@cached
def rectangular_tube(name: str, tube: RectangularTube, length: Quantity, metal: Material) -> Part:
    shape = extruded(_hollow(tube.width, tube.height, tube.wall), mm(length))
    ports = {"bottom": ORIGIN, "top": frame(z=length)}
    return made(name, shape, metal, f"rectangular tube {tube} x {show_mm(length)}", ports, GREEN)


@cached
def square_tube(
    name: str,
    tube: SquareTube,
    length: Quantity,
    metal: Material,
    holes: Mapping[str, tuple[Quantity, Frame]] | None = None,
    ports: Mapping[str, Frame] | None = None,
) -> Part:
    """Each hole, a diameter and a port on a side, goes through both walls."""
    side, section = mm(tube.side), _hollow(tube.side, tube.side, tube.wall)
    drilled = holes or {}
    tools = [cylinder(mm(diameter), -side, 0).moved(mouth) for diameter, mouth in drilled.values()]
    frames = {"bottom": ORIGIN, "top": frame(z=length), **{n: mouth for n, (_, mouth) in drilled.items()}}
    stock = f"square tube {tube} x {show_mm(length)}"
    return made(name, cut(extruded(section, mm(length)), tools), metal, stock, {**frames, **(ports or {})}, GREEN)


@cached
def handle(name: str, diameter: Quantity, width: Quantity, reach: Quantity, metal: Material) -> Part:
    """Round bar bent to a U that stands on the xy plane. Width and reach are to its centre line."""
    half, top = mm(width) / 2, mm(reach)
    path = cq.Wire.makePolygon([(-half, 0, 0), (-half, 0, top), (half, 0, top), (half, 0, 0)]).fillet(
        1.5 * mm(diameter)
    )
    shape = cq.Solid.sweep(cq.Wire.makeCircle(mm(diameter) / 2, (-half, 0, 0), (0, 0, 1)), [], path)
    return made(name, shape, metal, f"round bar {show_mm(diameter)} dia x {path.Length():.0f}, bent", {})
