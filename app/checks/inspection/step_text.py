"""The entities of a STEP file, as its text has them."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property

STRING = r"'(?:[^']|'')*+'"
COMMENT = r"/\*.*?\*/"
# A stray quote must not hide the entities after it, so a string ends before the next one that begins a line.
_BOUNDED_STRING = r"'(?:[^'\n]|''|\n(?!#\d+\s*=))*+'"
_ENTITY = re.compile(rf"{COMMENT}|#(\d+)\s*=((?:[^;'/]++|{_BOUNDED_STRING}|{COMMENT}|['/])*+);", re.DOTALL)
_NO_CODE = re.compile(f"{STRING}|{COMMENT}", re.DOTALL)


@dataclass(frozen=True)
class Entity:
    number: int  # as in "#12"
    text: str  # what follows the equals sign
    start: int  # of that text, in the file

    @cached_property
    def _code(self) -> str:
        return _NO_CODE.sub("", self.text)

    @cached_property
    def types(self) -> list[str]:
        """A complex entity has several."""
        names = re.findall(r"([A-Za-z_][\w]*)\s*\(", self._code)
        return [name.upper() for name in (names if self._code.lstrip().startswith("(") else names[:1])]

    @cached_property
    def references(self) -> list[int]:
        return [int(number) for number in re.findall(r"#(\d+)", self._code)]

    @property
    def strings(self) -> list[str]:
        return [unescaped(found[1:-1]) for found in _NO_CODE.findall(self.text) if found.startswith("'")]

    def is_a(self, pattern: re.Pattern[str]) -> bool:
        return any(pattern.fullmatch(name) for name in self.types)

    def __str__(self) -> str:
        return f"#{self.number} ({' '.join(self.types[:3])})"


def unescaped(text: str) -> str:
    """A STEP string's own letters."""

    def letters(match: re.Match[str]) -> str:
        wide, byte, shifted = match.groups()
        if wide:
            return bytes.fromhex(wide).decode("utf-16-be", errors="replace")
        return chr(int(byte, 16)) if byte else chr(ord(shifted) + 128) if shifted else "\\"

    joined = re.sub(r"[\r\n]", "", text).replace("''", "'")
    return re.sub(r"\\\\|\\X2\\((?:[0-9A-F]{4})+)\\X0\\|\\X\\([0-9A-F]{2})|\\S\\(.)", letters, joined)


class StepText:
    def __init__(self, text: str) -> None:
        self.text = text

    @cached_property
    def data_start(self) -> int:
        found = re.search(r"ENDSEC\s*;", self.text)
        return found.end() if found else 0

    @cached_property
    def entities(self) -> dict[int, Entity]:
        """In the file's order."""
        matches = (match for match in _ENTITY.finditer(self.text, self.data_start) if match[1])
        return {int(match[1]): Entity(int(match[1]), match[2], match.start(2)) for match in matches}

    def of_type(self, pattern: re.Pattern[str]) -> list[Entity]:
        # The first test is for speed alone.
        return [each for each in self.entities.values() if pattern.search(each.text) and each.is_a(pattern)]

    def below(self, roots: Iterable[Entity]) -> Iterator[Entity]:
        """These, and all that they refer to."""
        waiting, seen = [root.number for root in roots], set()
        while waiting:
            if (number := waiting.pop()) not in seen and number in self.entities:
                seen.add(number)
                waiting += self.entities[number].references
                yield self.entities[number]
