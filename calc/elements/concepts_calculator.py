"""calc concepts: reads a morphological box and its pairwise scores from a TOML file."""

import itertools
from collections.abc import Mapping
from pathlib import Path
from typing import Annotated, Any

from calcad.calc.core.calculator import Calculator
from calcad.calc.core.errors import InputError, quoted, unknown
from calcad.calc.core.inputs import Number, Reader, key, required
from calcad.calc.core.text import plain_key, read_text
from calcad.calc.core.toml_text import parse_toml
from calcad.calc.core.worksheet import Worksheet
from calcad.calc.elements.concepts import Criterion, Pair, compare

MOST_CONCEPTS = 30
SIGNS = {"+": 1, "-": -1, "−": -1, "=": 0, "s": 0}


class FileName(Reader):
    def read(self, value: object) -> Path:
        return Path(str(value))


def _table(value: object, name: str, hint: str) -> dict[str, Any]:
    if not isinstance(value, Mapping) or not value:
        raise InputError(f"{name}: missing, or not a table. Write {hint}")
    for typed in value:
        if not (typed.strip() and typed.isprintable()):
            raise InputError(f"{name}: {quoted(typed)} is not a name. Give one line of text.")
    return dict(value)


def _find(what: str, word: object, known: Mapping[str, object] | list[str]) -> str:
    for name in sorted(known, key=lambda name: name != word):
        if plain_key(name) == plain_key(str(word)):
            return name
    raise unknown(what, str(word), known)


def _concepts(stored: Mapping[str, Any]) -> dict[str, dict[str, str]]:
    box = _table(stored.get("options"), "options", '[options], and below it lines such as drive = ["chain", "belt"]')
    for function, options in box.items():
        if not (isinstance(options, list) and options and all(isinstance(o, str) and o.isprintable() for o in options)):
            raise InputError(f'options.{function}: give a list of texts, such as ["chain", "belt"]')
    hint = '[concepts], and below it lines such as A = { drive = "chain" }'
    concepts = {}
    for name, picks in _table(stored.get("concepts"), "concepts", hint).items():
        try:
            picked = {_find("function", typed, box): option for typed, option in _table(picks, "it", hint).items()}
            if missing := [function for function in box if function not in picked]:
                raise InputError(f"it has no option for {', '.join(missing)}. Pick one.")
            concepts[name] = {
                function: _find(f"{function} option", picked[function], box[function]) for function in box
            }
        except InputError as error:
            raise InputError(f"concepts.{name}: {error}") from None
    if not 2 <= len(concepts) <= MOST_CONCEPTS:
        raise InputError(f"concepts: give 2 to {MOST_CONCEPTS} to compare")
    return concepts


def _scores(given: Mapping[str, object], names: list[str]) -> dict[Pair, int]:
    scores: dict[Pair, int] = {}
    for typed, value in given.items():
        first, colon, second = typed.partition(":")
        if not colon:
            raise InputError(f'unknown key {quoted(typed)}. Give weight, group, or a pair such as "A:B".')
        a, b = _find("concept", first.strip(), names), _find("concept", second.strip(), names)
        if a == b or (a, b) in scores:
            raise InputError(f"{typed} compares a concept with itself, or stands twice. Remove it.")
        try:
            score = SIGNS[value] if isinstance(value, str) and value in SIGNS else Number(-1, 1, whole=True).read(value)
        except InputError:
            raise InputError(f"{typed} is {quoted(value)}. Give 1 if the first is better, -1 if worse, or 0.") from None
        scores[a, b], scores[b, a] = int(score), -int(score)
    if missing := [f'"{a}:{b}"' for a, b in itertools.combinations(names, 2) if (a, b) not in scores]:
        raise InputError(f"no score for {', '.join(missing[:10])}. Give each pair 1, 0 or -1.")
    return scores


def _criteria(stored: Mapping[str, Any], names: list[str]) -> list[Criterion]:
    hint = '[criteria], and below it lines such as simple = { weight = 4, "A:B" = -1 }'
    criteria = []
    for name, entry in _table(stored.get("criteria"), "criteria", hint).items():
        try:
            rest = {k if ":" in k else plain_key(k): value for k, value in _table(entry, "it", hint).items()}
            if "weight" not in rest:
                raise InputError("weight: missing. Give it as weight = 3.")
            weight, group = Number(0, 1000).read(rest.pop("weight")), " ".join(str(rest.pop("group", "")).split())
            criteria.append(Criterion(name, weight, group, _scores(rest, names)))
        except InputError as error:
            raise InputError(f"criteria.{name}: {error}") from None
    return criteria


class Concepts(Calculator, name="concepts"):
    """The best of several concepts by weighted pairwise scores, and whether it survives other weights."""

    file: Annotated[Path, FileName()] = required("A TOML file with [options], [concepts] and [criteria]")
    weight_change: Annotated[float, Number(0, 1)] = key(0.25, "The share by which each weight may be wrong")

    def run(self, sheet: Worksheet) -> None:
        text = read_text(self.file)
        try:
            stored = {plain_key(name): value for name, value in parse_toml(text).items()}
            for name in stored.keys() - (known := ("format", "options", "concepts", "criteria")):
                raise unknown("key", name, known)
            if str(stored.get("format", 1)) != "1":
                raise InputError(
                    f"format: {quoted(stored['format'])} is unknown here. Write format = 1, or upgrade calcad."
                )
            concepts = _concepts(stored)
            criteria = _criteria(stored, list(concepts))
        except (InputError, RecursionError) as error:
            raise InputError(f"{self.file}: {error}") from None
        if winner := compare(sheet, list(concepts), criteria, self.weight_change):
            sheet.choose("winner", winner)
            for function, option in concepts[winner].items():
                sheet.choose(f"winner.{function}", option)
