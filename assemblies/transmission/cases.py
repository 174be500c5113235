"""The transmission's cases for finite elements."""

from collections.abc import Iterator, Mapping

from calcad.assemblies.shaft_case import shaft_case
from calcad.assemblies.transmission.sizing import Transmission
from calcad.calc.core.case import Case
from calcad.calc.core.units import Quantity


def transmission_cases(sized: Transmission, values: Mapping[str, Quantity]) -> Iterator[Case]:
    for name, line in (("countershaft", sized.drive.counter), ("output_shaft", sized.drive.output)):
        if line:
            yield shaft_case(name, name.replace("_", "-"), line.shaft, line.duty, sized.spec.shaft_rules, values)
