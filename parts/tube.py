"""Cut lengths of tube along z, with the ports bottom and top; and a bent handle."""

from collections.abc import Mapping

import cadquery as cq

from calcad.calc.materials import Material
from calcad.calc.stock import RoundTube, SquareTube
from calcad.calc.units import Quantity, mm, show_mm
from calcad.parts.part import GREEN, ORIGIN, STEEL, Colour, Frame, Part, frame, made
from calcad.parts.solids import cut, cylinder, extruded


def round_tube(name: str, tube: RoundTube, length: Quantity, metal: Material, colour: Colour = STEEL) -> Part:
    shape = cylinder(mm(tube.diameter), 0, mm(length)).cut(cylinder(mm(tube.bore), 0, mm(length)))
    ports = {"bottom": ORIGIN, "top": frame(z=length)}
    return made(name, shape, metal, f"round tube {tube} x {show_mm(length)}", ports, colour)


def square_tube(
    name: str,
    tube: SquareTube,
    length: Quantity,
    metal: Material,
    holes: Mapping[str, tuple[Quantity, Frame]] | None = None,
    ports: Mapping[str, Frame] | None = None,
) -> Part:
    """Corner radii are 1.5 walls outside. Each hole, a diameter and a port on a side, goes through both walls."""
    side, wall = mm(tube.side), mm(tube.wall)

    def rounded(width: float, radius: float) -> cq.Wire:
        square = cq.Face.makePlane(width, width)
        return square.fillet2D(radius, square.Vertices()).outerWire()

    section = cq.Face.makeFromWires(rounded(side, 1.5 * wall), [rounded(side - 2 * wall, 0.5 * wall)])
    drilled = holes or {}
    tools = [cylinder(mm(diameter), -side, 0).moved(mouth) for diameter, mouth in drilled.values()]
    frames = {"bottom": ORIGIN, "top": frame(z=length), **{n: mouth for n, (_, mouth) in drilled.items()}}
    stock = f"square tube {tube} x {show_mm(length)}"
    return made(name, cut(extruded(section, mm(length)), tools), metal, stock, {**frames, **(ports or {})}, GREEN)


def handle(name: str, diameter: Quantity, width: Quantity, reach: Quantity, metal: Material) -> Part:
    """Round bar bent to a U that stands on the xy plane. Width and reach are to its centre line."""
    half, top = mm(width) / 2, mm(reach)
    path = cq.Wire.makePolygon([(-half, 0, 0), (-half, 0, top), (half, 0, top), (half, 0, 0)]).fillet(
        1.5 * mm(diameter)
    )
    shape = cq.Solid.sweep(cq.Wire.makeCircle(mm(diameter) / 2, (-half, 0, 0), (0, 0, 1)), [], path)
    return made(name, shape, metal, f"round bar {show_mm(diameter)} dia x {path.Length():.0f}, bent", {})
