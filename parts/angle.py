"""Cut lengths of angle steel. The root radius is left out."""

from collections.abc import Sequence

import cadquery as cq

from calcad.calc.core.units import Quantity, mm, show_mm
from calcad.calc.stock.bars import Angle
from calcad.calc.stock.materials import Material
from calcad.parts.cache import cached
from calcad.parts.part import GREEN, ORIGIN, Part, frame, made, tapping
from calcad.parts.plate import EdgeHole, Holes, drill
from calcad.parts.solids.primitives import cut, polygon, prism


@cached
def angle(
    name: str,
    size: Angle,
    length: Quantity,
    metal: Material,
    holes: Sequence[Holes] = (),
    *,
    mitred: bool = False,
    tapped: Sequence[EdgeHole] = (),
) -> Part:
    """The heel runs along x from the origin. One leg lies towards +y, and the other stands up z.

    `holes` go through the lying leg; their bottom ports are on its outside. A mitre cuts that leg at 45°.
    """
    leg, thick, end = mm(size.leg), mm(size.thickness), mm(length)
    corners = [(0, 0), (leg, 0), (leg, thick), (thick, thick), (thick, leg), (0, leg)]
    body = cq.Solid.extrudeLinear(polygon((0, y, z) for y, z in corners), (end, 0, 0))
    shape, frames = drill(body, size.thickness, holes)
    tools = [hole.tool() for hole in tapped]
    if mitred:
        tools += [prism([(x, 0), (x + way * leg, leg), (x, leg)], 0, leg) for x, way in ((0, 1), (end, -1))]
    frames |= {"start": ORIGIN, "end": frame(x=length), **{hole.name: hole.mouth for hole in tapped}}
    stock = f"angle {size} x {show_mm(length)}{', mitred' * mitred}{tapping(hole.diameter for hole in tapped)}"
    return made(name, cut(shape, tools), metal, stock, frames, GREEN)
