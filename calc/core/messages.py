"""Text for the user that has gaps in it. A report translates the template, and then fills its fields.

A text with no gap stays a plain string, and is looked up whole. `+`, `*` and f-strings make a plain string of a
message, which then stays in English: nest it in a field, or use `joined`.
"""

from collections.abc import Iterable, Mapping
from functools import reduce
from numbers import Real
from typing import Any


class Numeral(str):
    """A figure, with its unit if it has one. In a field it gets the language's decimal mark, as a number does."""

    __slots__ = ()


class Message(str):
    """The English text, which remembers its template and its fields."""

    __slots__ = ("fields", "template")
    template: str
    fields: Mapping[str, object]

    def __reduce__(self) -> tuple[Any, ...]:
        """A field may be any object, such as a catalog's row, of which only the text is needed."""
        fields = {name: each if isinstance(each, str | Real) else str(each) for name, each in self.fields.items()}
        return _filled, (self.template, fields)


def _filled(template: str, fields: Mapping[str, object]) -> Message:
    text = Message(template.format_map(fields))
    text.template = template
    text.fields = fields
    return text


def message(template: str, /, **fields: object) -> str:
    """Fills the named `fields` of a `template`. The template must be a literal, so that it can be translated.

    >>> kit.message("Use a tube of {size} or more.", size=kit.show(40 * kit.MM))
    'Use a tube of 40 mm or more.'
    """
    return _filled(template, fields)


def prose(text: str) -> Message:
    """Marks a plain text for a field as words to translate. Unmarked, a single word is taken for a key or a name."""
    return text if isinstance(text, Message) else _filled(text.replace("{", "{{").replace("}", "}}"), {})


def joined(separator: str, texts: Iterable[str]) -> Message:
    """As `separator.join`, but each text is translated in its turn. The separator has no words."""
    fields = {f"_{number}": text for number, text in enumerate(texts)}
    return _filled(separator.join(f"{{{name}}}" for name in fields), fields)


def all_of(names: Iterable[str]) -> str:
    """One or more names, with "and" between them."""
    return reduce(lambda first, second: message("{first} and {second}", first=first, second=second), names)
