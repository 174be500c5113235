"""Electric heaters and insulation, in outline."""

from collections.abc import Sequence

from calcad.calc.core.units import Quantity, mm, show, show_mm
from calcad.calc.thermal.heater import BAND_WALL, HEATER_DENSITY
from calcad.parts.cache import cached
from calcad.parts.part import BRONZE, ORIGIN, Colour, Part, frame, slug
from calcad.parts.plate import Holes, drill, rectangle
from calcad.parts.solids.primitives import box, cut, cylinder, extruded


@cached
def slab(
    name: str,
    size: tuple[Quantity, Quantity, Quantity],
    what: str,
    density: Quantity,
    colour: Colour,
    holes: Sequence[Holes] = (),
    rating: str = "",
) -> Part:
    """Something flat that is bought cut to size: its extent along x and y, and its thickness."""
    shape, ports = drill(extruded(rectangle(size[0], size[1]), mm(size[2])), size[2], holes)
    designation = f"{what} {' x '.join(map(show_mm, (size[1], size[0], size[2])))}{rating}"
    ports |= {"bottom": ORIGIN, "top": frame(z=size[2])}
    return Part(slug(name), shape.Solids()[0], what, False, designation, ports, colour, density)


@cached
def band_heater(bore: Quantity, width: Quantity, power: Quantity, name: str = "band-heater") -> Part:
    """It stands on the origin, with its clamp and terminals towards +x."""
    outer, high = mm(bore / 2 + BAND_WALL), mm(width)
    body = cylinder(2 * outer, 0, high).fuse(box((0, outer + 8), (-5, 5), (0.2 * high, 0.8 * high)))
    designation = f"mica band heater {show_mm(bore)} x {show_mm(width)}, {show(power)}"
    shape = cut(body, [cylinder(mm(bore), 0, high)]).Solids()[0]
    return Part(slug(name), shape, "mica and steel", False, designation, {"bottom": ORIGIN}, BRONZE, HEATER_DENSITY)
