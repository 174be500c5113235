"""The workshop pack: report, drawings, flat outlines and lists."""

from typing import Annotated

from calcad.calc.core.inputs import Inputs, OneOf, key


class Pack(Inputs):
    lang: Annotated[str, OneOf("en", "id")] = key("en", "English or Indonesian")
    units: Annotated[str, OneOf("si", "kgf", "inch")] = key("si", "Of the report")
