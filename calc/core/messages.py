"""Text for the user that has gaps in it. A report translates the template, and then fills its fields."""

from collections.abc import Mapping


class Message(str):
    """The English text, which remembers its template and its fields."""

    template: str
    fields: Mapping[str, object]


def message(template: str, /, **fields: object) -> Message:
    """Fills the named fields of a template, such as "Use a larger {key}."."""
    text = Message(template.format_map(fields))
    text.template = template
    text.fields = fields
    return text
