"""The language of a report. Calculations speak English, and a phrase book turns that into another language.

A phrase book is the files CODE-*.csv beside this one, with the columns english and translated. A phrase is at most one
sentence, and may have gaps:

    {}   any text, which is translated in its turn
    {#}  a figure, with its unit if it has one
    {=}  a key or a part's name, or a list of them, which stays as it is

A translation writes each gap as {}, or reorders them as {0} and {1}.
"""

import csv
import io
import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, lru_cache
from importlib.resources import files

DECIMAL_MARKS = {"en": ".", "id": ","}
# A figure that stands alone. In M8x1.25, B1.5, 25-8.8 or grade 8.8 the point is part of a name.
FIGURE = re.compile(r"(?<![\w.])(?<![\w]-)(?<!grade )(?<!class )(\d+)\.(\d+)(?![\dx]|\.\d)")
MATERIAL_NUMBER = re.compile(r"[1-3]\.\d{4}")
UNITS = "mm|cm|kg|tf|kgf|lbf|psi|bar|rpm|rev|deg|min|hp"
WORD = re.compile(rf"(?<![\w.*/@-])(?!(?:{UNITS})\b)[a-z]{{2,}}(?![\w*/@-]|\.\w)")
NAME = r"[^\s,;:]+"
GAPS = {
    "{}": r".+?",
    "{#}": rf"-?\d[\d.e+-]*%?(?: (?!{WORD.pattern}){NAME})??",
    "{=}": rf"{NAME}(?:(?:[,;]| and| or) {NAME})*?",
}
GAP = re.compile("|".join(map(re.escape, GAPS)))
CONJUNCTION = re.compile(r"(?<= )(?:and|or)(?= )")
# Before a capital or a key, but not after an initial. In "120 N." the capital is a unit.
SENTENCE_END = re.compile(r"(?<=\.)(?<!\D [A-Z]\.)(?<!\([A-Z]\.)(?<!^[A-Z]\.) (?=[A-Z]|[a-z]+[_.][a-z])")


@dataclass(frozen=True)
class Pattern:
    english: re.Pattern[str]
    gaps: list[str]
    translated: str


@dataclass(frozen=True)
class PhraseBook:
    whole: dict[str, str]
    patterns: list[Pattern]  # the most telling first


def _pattern(english: str, translated: str) -> Pattern:
    gaps, (first, *rest) = GAP.findall(english), map(re.escape, GAP.split(english))
    expression = first + "".join(f"({GAPS[gap]}){words}" for gap, words in zip(gaps, rest, strict=True))
    return Pattern(re.compile(expression), gaps, translated)


@cache
def phrase_book(code: str) -> PhraseBook:
    sources = sorted((each for each in files(__name__).iterdir() if each.name.startswith(f"{code}-")), key=str)
    rows = (row for source in sources for row in csv.DictReader(io.StringIO(source.read_text("utf-8"))))
    phrases = {row["english"]: row["translated"] for row in rows}
    gapped = sorted(filter(GAP.search, phrases), key=lambda text: -len(GAP.sub("", text)))
    return PhraseBook(phrases, [_pattern(text, phrases[text]) for text in gapped])


def _figures(code: str, text: str) -> str:
    return FIGURE.sub(rf"\1{DECIMAL_MARKS[code]}\2", text)


def _fill(code: str, gap: str, text: str) -> tuple[str, int]:
    if gap == "{=}":
        return CONJUNCTION.sub(lambda word: phrase_book(code).whole.get(word[0], word[0]), text), 0
    return (_figures(code, text), 0) if gap == "{#}" else _translate(code, text)


def _readings(code: str, text: str) -> Iterator[tuple[str, list[tuple[str, int]]]]:
    """The ways to take a text apart: a translation with gaps, and what fills them."""
    for pattern in phrase_book(code).patterns:
        if found := pattern.english.fullmatch(text):
            yield pattern.translated, [_fill(code, *gap) for gap in zip(pattern.gaps, found.groups(), strict=True)]
    for joint, pieces in (("; ", text.split("; ")), (": ", text.split(": ", 1)), (", ", text.split(", "))):
        if len(pieces) > 1:
            said = [_translate(code, piece) for piece in pieces]
            # A clause between commas may mean something else alone, so it is all of them or none.
            if joint != ", " or not any(left for _, left in said):
                yield joint.join(["{}"] * len(pieces)), said


@lru_cache(maxsize=4096)
def _translate(code: str, text: str) -> tuple[str, int]:
    """With the length of the English that is left. Of the ways to read a text, the one that leaves least."""
    if text in (whole := phrase_book(code).whole):
        return whole[text], 0
    best = (text, len(text)) if WORD.search(text) else (_figures(code, text), 0)
    for phrase, pieces in _readings(code, text):
        said, left = phrase.format(*(piece for piece, _ in pieces)), sum(left for _, left in pieces)
        if not left:
            return said, 0
        if left < best[1]:
            best = said, left
    return best


class Language:
    """What its phrase book lacks stays in English, and is gathered in `missing`."""

    def __init__(self, code: str = "en") -> None:
        self.code, self.mark = code, DECIMAL_MARKS[code]
        self.missing: set[str] = set()

    @property
    def separator(self) -> str:
        """Between the figures of a list."""
        return "; " if self.mark == "," else ", "

    def figures(self, text: str) -> str:
        return _figures(self.code, text)

    def say(self, text: str, *values: object) -> str:
        """The values fill the phrase's gaps as they are, so a user's own text goes there."""
        if values:
            return self._phrase(text).format(*values)
        if self.code == "en" or MATERIAL_NUMBER.fullmatch(text):
            return text
        return " ".join(map(self._sentence, SENTENCE_END.split(text)))

    def name(self, key: str) -> str:
        """A key, or the name of a step, check or part, in words."""
        pieces = (re.sub(r"[_-]", " ", piece) for piece in key.split("."))
        return ": ".join(piece if self.code == "en" else self._sentence(piece, word=True) for piece in pieces)

    def _phrase(self, text: str) -> str:
        if self.code != "en" and text not in phrase_book(self.code).whole:
            self.missing.add(text)
        return phrase_book(self.code).whole.get(text, text)

    def _sentence(self, text: str, *, word: bool = False) -> str:
        said, lacking = _translate(self.code, text)
        if lacking or (said == text and (word or text.isalpha()) and text not in phrase_book(self.code).whole):
            self.missing.add(text)
        return said
