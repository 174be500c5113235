"""Reads TOML as people type it."""

import re
import tomllib
from typing import Any

from calcad.calc.core.errors import InputError, quoted


def _load_toml(text: str) -> dict[str, Any]:
    # Decimals stay as typed, so that 50.000 can be told from 50.
    return tomllib.loads(text, parse_float=lambda number: number.replace("_", ""))


def parse_toml(text: str) -> dict[str, Any]:
    text = re.sub("[\u00a0\u2000-\u200a\u202f\u3000]", " ", re.sub("[\u200b\ufeff]", "", text))
    try:
        return _load_toml(text)
    except tomllib.TOMLDecodeError as error:
        try:  # a word processor curls the quotation marks
            return _load_toml(re.sub("[“”„]", '"', text))
        except tomllib.TOMLDecodeError:
            where = re.search(r"line (\d+)", str(error))
            line = text.rstrip().split("\n")[int(where[1]) - 1 if where else -1 :][:1]
            hint = 'Write each line as key = "value", with quotes round anything but a plain number.'
            if "overwrite" in str(error) or "twice" in str(error):
                hint = "That key or table stands twice: remove one."
            elif "\\" in "".join(line):
                hint = "Write a path with / between its folders."
            raise InputError(f"{error}: {quoted(''.join(line).strip())}. {hint}") from None
