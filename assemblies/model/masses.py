"""A machine's mass and centre of gravity, as sums over its layout."""

from collections import defaultdict

from calcad.assemblies.model.layout import Layout, Placed
from calcad.calc.core.units import MM, Quantity
from calcad.calc.core.worksheet import Worksheet
from calcad.parts.part import Part
from calcad.parts.roles import Bolt, Clip, Nut, ParallelKey, Washer

FASTENERS = "fasteners"
RESERVED = (FASTENERS, "total", "centre_x", "centre_y", "centre_z")


def _is_fastener(part: Part) -> bool:
    if isinstance(part.role, Bolt):
        return part.role.head != "rod"
    return isinstance(part.role, Nut | Washer | ParallelKey | Clip)


def _by_subtotal(layout: Layout) -> dict[str, list[Placed]]:
    """A part that no subtotal names counts under its group's name."""
    of_group = {group: name for name, subtotal in layout.subtotals.items() for group in subtotal.groups}
    of_part = {name: FASTENERS for name, part in layout.parts.items() if _is_fastener(part)}
    for name, subtotal in layout.subtotals.items():
        if subtotal.parts:
            of_part |= {part: name for part in layout.parts if part.startswith(subtotal.parts)}
    sorted_out = defaultdict(list)
    for item in layout.placed:
        name = of_part.get(item.part.name) or of_group.get(item.group, "")
        if not name:
            name = item.group.replace("-", "_")
            name += "_group" if name in RESERVED else ""
        sorted_out[name].append(item)
    return sorted_out


def record_masses(sheet: Worksheet, layout: Layout) -> None:
    sheet = sheet.section("mass")
    sorted_out = _by_subtotal(layout)
    about = {name: subtotal.about for name, subtotal in layout.subtotals.items()}
    about[FASTENERS] = "screws, nuts, washers, keys and circlips"
    total, moments = 0.0, [0.0, 0.0, 0.0]
    for name in sorted(sorted_out, key=lambda name: name == FASTENERS):
        mass, centre = layout.weigh(sorted_out[name])
        sheet.take(name, Quantity(mass, "kg"), about.get(name, "the parts of this group"))
        total += mass
        moments = [moment + mass * distance for moment, distance in zip(moments, centre, strict=True)]
    sheet.take("total", Quantity(total, "kg"), "the sum over all parts, from their sizes")
    for axis, moment in zip("xyz", moments, strict=True):
        sheet.take(f"centre_{axis}", round(moment / total, 3) * MM, "the centre of gravity, from the model's origin")
