"""The language of a report. Calculations speak English, and a gettext catalog turns that into another language.

The catalog is CODE.po, beside this file. Its entries are whole texts and the templates of messages. `.ci/messages`
keeps it in step with the source.
"""

import re
from collections.abc import Mapping
from functools import cache
from importlib.resources import files
from numbers import Real

from calcad.calc.core.messages import Message, Numeral

DECIMAL_MARKS = {"en": ".", "id": ","}
NAME = "name"  # the context of the words for keys, steps, checks and parts
Key = tuple[str | None, str]  # of an entry: its context, and its English

# A figure that stands alone. In M8x1.25, B1.5, 25-8.8 or grade 8.8 the point is part of a name.
FIGURE = re.compile(r"(?<![\w.])(?<![\w]-)(?<!grade )(?<!class )(\d+)\.(\d+)(?![\dx]|\.\d)")
# Not a field's name, nor a piece of a designation such as S235JR or Tr24x5.
WORD = re.compile(r"(?<!\{)\b[A-Za-z][a-z]+\b")


@cache
def translations(code: str) -> Mapping[Key, str]:
    from babel.messages.pofile import read_po  # an English report does without it

    with files(__name__).joinpath(f"{code}.po").open("rb") as file:
        entries = [entry for entry in read_po(file) if entry.id and entry.string and not entry.fuzzy]
    return {(entry.context, str(entry.id)): str(entry.string) for entry in entries}


class _Number:
    """A number in a field. It is formatted as the template says, and then given its decimal mark."""

    def __init__(self, value: object, mark: str) -> None:
        self._value, self._mark = value, mark

    def __format__(self, spec: str) -> str:
        return format(self._value, spec).replace(".", self._mark)


class Language:
    """What its catalog lacks stays in English, and is gathered in `missing` and `missing_names`."""

    def __init__(self, code: str = "en") -> None:
        self.code, self.mark = code, DECIMAL_MARKS[code]
        self.missing: set[str] = set()
        self.missing_names: set[str] = set()

    @property
    def separator(self) -> str:
        """Between the figures of a list."""
        return "; " if self.mark == "," else ", "

    def figures(self, text: str) -> str:
        return FIGURE.sub(rf"\1{self.mark}\2", text)

    def say(self, text: str) -> str:
        """A message is looked up by its template, and any other text whole."""
        if self.code == "en":
            return text
        english = text.template if isinstance(text, Message) else text
        said = self._find(None, english)
        if said is None and WORD.search(english):
            self.missing.add(english)
            return text
        if not isinstance(text, Message):
            return said or text
        return (said or english).format_map({name: self._field(value) for name, value in text.fields.items()})

    def name(self, key: str) -> str:
        """A key, or the name of a step, check or part, in words."""
        return ": ".join(self._name(re.sub(r"[_-]", " ", piece)) for piece in key.split("."))

    def _find(self, context: str | None, english: str) -> str | None:
        return translations(self.code).get((context, english))

    def _name(self, english: str) -> str:
        if self.code == "en":
            return english
        said = self._find(NAME, english)
        if said is None and WORD.search(english):
            self.missing_names.add(english)
        return said or english

    def _field(self, value: object) -> object:
        if isinstance(value, Numeral | Real):
            return _Number(value, self.mark)
        if isinstance(value, Message):
            return self.say(value)
        # Keys and parts' names have no space, so none is translated, even if it is also a word such as "wear".
        if not (isinstance(value, str) and " " in value):
            return value
        # A sentence must have an entry. Other text that has none is a designation, or the user's own.
        return self.say(value) if value.endswith(".") else self._find(None, value) or value
