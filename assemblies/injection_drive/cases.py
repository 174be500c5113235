"""The injection drive's cases for finite elements: the driven ends of its two screws."""

from collections.abc import Iterator, Mapping

from calcad.assemblies.injection_drive.sizing import InjectionDrive
from calcad.assemblies.shaft_case import shaft_case
from calcad.calc.core.case import Case, Patch
from calcad.calc.core.units import Quantity


def injection_cases(sized: InjectionDrive, values: Mapping[str, Quantity]) -> Iterator[Case]:
    screws = (
        (sized.push, "ball-screw", sized.push_shaft, "thread", sized.screw.root),
        (sized.turn, "extruder-screw", sized.turn_shaft, "flight", sized.melt.flights.feed_root),
    )
    for axis, part, shaft, segment, root in screws:
        loaded = Patch(f"{segment}.start", root, length=root, offset=(0, 0, 2 * root))
        yield shaft_case(f"{axis.name}_end", part, shaft, axis.end.duty, sized.spec.shaft_rules, values, loaded)
