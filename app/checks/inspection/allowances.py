"""The overlaps that the user allows."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from calcad.calc.core.errors import InputError, quoted
from calcad.calc.core.inputs import Measure

Pair = tuple[str, str]
EXAMPLE = 'Write two names with a comma between them, such as "bolt*,frame".'


def _matches(pattern: str, names: Iterable[str]) -> bool:
    """Only * is special, since brackets are common in names. A name counts also without its path and number."""
    wanted = re.compile(".*".join(map(re.escape, pattern.strip().split("*"))), re.IGNORECASE)
    forms = (
        form
        for name in names
        for whole in (name, re.sub(r" #\d+$", "", name))
        for form in (whole, whole.split("/")[-1])
    )
    return any(form and wanted.fullmatch(form) for form in forms)


def _readings(pair: object) -> list[Pair]:
    """A name may have a comma of its own, so each comma is tried."""
    if isinstance(pair, str):
        found = [(pair[: comma.start()], pair[comma.end() :]) for comma in re.finditer(",", pair)]
    elif isinstance(pair, Sequence) and len(pair) == 2:
        found = [(str(pair[0]), str(pair[1]))]
    else:
        found = []
    if not any(first.strip() and second.strip() for first, second in found):
        raise InputError(f"accept: {quoted(pair)} is not a pair of parts. {EXAMPLE}")
    return found


@dataclass
class Allowances:
    min_overlap: float = 0  # mm³
    pairs: dict[str, list[Pair]] = field(default_factory=dict)  # by the text that the user gave
    used: set[str] = field(default_factory=set)

    @classmethod
    def read(cls, min_overlap: object, accept: Iterable[object]) -> "Allowances":
        try:
            least = 0.0 if min_overlap is None else Measure("volume", "0 mm3", "1000 l").read(min_overlap).m_as("mm**3")
        except InputError as error:
            raise InputError(f"min_overlap: {error}") from None
        readings = [_readings(pair) for pair in ([accept] if isinstance(accept, str) else accept)]
        return cls(least, {",".join(each[0]): each for each in readings})

    def accepts(self, one: Sequence[str], other: Sequence[str]) -> bool:
        """Each part comes with all the names that it goes by."""
        found = {
            text
            for text, readings in self.pairs.items()
            for first, second in readings
            for a, b in ((one, other), (other, one))
            if _matches(first, a) and _matches(second, b)
        }
        self.used |= found
        return bool(found)

    @property
    def unused(self) -> list[str]:
        return [text for text in self.pairs if text not in self.used]
