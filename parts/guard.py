"""Sheet-metal belt guards, drawn tight round a set of circles."""

from collections.abc import Sequence

from calcad.calc.core.messages import message
from calcad.calc.core.units import Quantity, mm, show_mm
from calcad.calc.elements.guard import FLANGE, GUARD_SHEET, Circle
from calcad.calc.stock.materials import Material
from calcad.parts.colours import GUARD
from calcad.parts.frames import ORIGIN
from calcad.parts.outlines import hull
from calcad.parts.part import Part, made
from calcad.parts.plate import Holes, drill
from calcad.parts.roles import Cover
from calcad.parts.shapes import cut, extruded, fuse, net


def guard_cover(
    name: str,
    metal: Material,
    circles: Sequence[Circle],
    *,
    height: Quantity,
    flange: Quantity = FLANGE,
    bolts: Sequence[Holes] = (),
    openings: Sequence[Holes] = (),
) -> Part:
    """A lid with a skirt and an outward flange, open below. The circles and height are its inside.

    `bolts` go through the flange, and `openings` through the lid.
    """
    sheet, inside = mm(GUARD_SHEET), mm(height)
    skirt = hull(circles, GUARD_SHEET)
    body = extruded(skirt, 0, inside + sheet)
    if flange > GUARD_SHEET:
        foot = extruded(hull(circles, flange), 0, sheet)
        body = fuse(body, foot.counting(net([foot.bulk], [extruded(skirt, 0, sheet).bulk])))
    shape, ports = drill(cut(body, [extruded(hull(circles), 0, inside)]), sheet, bolts)
    shape, lid = drill(shape, inside + sheet, openings, hollow=inside)
    stock = message("sheet {thickness}, rolled and welded", thickness=show_mm(GUARD_SHEET))
    return made(name, shape, metal, stock, {"bottom": ORIGIN, **ports, **lid}, GUARD).acting(Cover())
