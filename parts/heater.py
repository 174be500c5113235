"""Electric heaters and insulation, in outline."""

from collections.abc import Sequence

from calcad.calc.core.messages import message
from calcad.calc.core.units import Quantity, mm, show, show_mm
from calcad.calc.thermal.heater import BAND_WALL, HEATER_DENSITY
from calcad.parts.colours import BRONZE, Colour
from calcad.parts.frames import ORIGIN, Frame
from calcad.parts.outlines import rectangle
from calcad.parts.part import Part, bought
from calcad.parts.plate import Holes, drill
from calcad.parts.shapes import FAR, box, cut, cylinder, extruded, fuse


def slab(
    name: str,
    size: tuple[Quantity, Quantity, Quantity],
    what: str,
    density: Quantity,
    colour: Colour,
    holes: Sequence[Holes] = (),
    rating: str = "",
) -> Part:
    """Something flat that is bought cut to size. It lies on the xy plane, about the origin.

    Ports: bottom and top; and those of its holes.

    Args:
        name: Its name in the parts list and in file names.
        size: Its extent along x and y, and its thickness.
        what: What it is made of, for the parts list.
        density: For its mass.
        colour: Red, green, blue and opacity, each from 0 to 1.
        holes: Through it.
        rating: It is added to its designation.

    >>> steel = kit.stock_sizes.material("S235JR")
    >>> size = 100 * kit.MM, 200 * kit.MM, 3 * kit.MM
    >>> kit.parts.slab("shim", size, "shim plate", steel.density, (0.7, 0.7, 0.7, 1)).designation
    'shim plate 200 x 100 x 3'
    """
    width, length, thickness = size
    shape, ports = drill(extruded(rectangle(width, length), 0, mm(thickness)), mm(thickness), holes)
    sizes = " x ".join(map(show_mm, (length, width, thickness)))
    designation = message("{what} {sizes}{rating}", what=what, sizes=sizes, rating=rating)
    ports |= {"bottom": ORIGIN, "top": Frame(z=thickness)}
    return bought(name, shape, designation, ports, colour, made_of=what, density=density)


def band_heater(bore: Quantity, width: Quantity, power: Quantity, name: str = "band-heater") -> Part:
    """A mica band heater. It stands on the origin, with its clamp and terminals towards +x.

    Ports: bottom.
    """
    outer, high = mm(bore / 2 + BAND_WALL), mm(width)
    clamp = box((0, outer + 8), (-5, 5), (0.2 * high, 0.8 * high)).within([(outer, FAR, 0, high)])
    shape = cut(fuse(cylinder(2 * outer, 0, high), clamp), [cylinder(mm(bore), 0, high)])
    designation = message(
        "mica band heater {bore} x {width}, {power}", bore=show_mm(bore), width=show_mm(width), power=show(power)
    )
    return bought(name, shape, designation, {"bottom": ORIGIN}, BRONZE, "mica and steel", density=HEATER_DENSITY)
