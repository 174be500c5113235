"""The laminator's cases for finite elements."""

from collections.abc import Iterator, Mapping

from calcad.assemblies.laminator.sizing import Laminator
from calcad.assemblies.shaft_case import shaft_case
from calcad.assemblies.transmission.cases import transmission_cases
from calcad.calc.core.case import Case
from calcad.calc.core.units import Quantity


def laminator_cases(sized: Laminator, values: Mapping[str, Quantity]) -> Iterator[Case]:
    yield from transmission_cases(sized.transmission, values)
    for name, line in (("nip_shaft", sized.in_nip), ("spindle", sized.idle)):
        yield shaft_case(name, "idle-shaft", line.shaft, line.duty, sized.spec.shaft_rules, values)
