"""The language of a report. Calculations speak English, and a phrase book turns that into another language.

A phrase book is the files CODE-*.csv beside this one, with the columns english and translated. In a phrase {} stands
for any text, which is translated in its turn; a translation may reorder them as {0} and {1}.
"""

import csv
import io
import re
from dataclasses import dataclass
from functools import cache
from importlib.resources import files

DECIMAL_MARKS = {"en": ".", "id": ","}
# A figure that stands alone. In M8x1.25, B1.5 or 25-8.8 the point is part of a name.
FIGURE = re.compile(r"(?<![\w.])(?<![\w]-)(\d+)\.(\d+)(?![\dx]|\.\d)")
WORDS = re.compile(r"(?<![\w.*/-])[a-z]{3,} [a-z]{2,}(?![\w*/-])")
# Where a text that is not in the book is taken apart, in this order.
JOINTS = ("; ", ": ", ", ")
SENTENCE_END = re.compile(r"(?<=[^A-Z]\.) (?=[A-Z])")


@dataclass(frozen=True)
class PhraseBook:
    whole: dict[str, str]
    patterns: list[tuple[re.Pattern[str], str]]  # the most telling first


@cache
def phrase_book(code: str) -> PhraseBook:
    sources = sorted((each for each in files(__name__).iterdir() if each.name.startswith(f"{code}-")), key=str)
    rows = (row for source in sources for row in csv.DictReader(io.StringIO(source.read_text("utf-8"))))
    phrases = {row["english"]: row["translated"] for row in rows}
    gapped = sorted((text for text in phrases if "{}" in text), key=lambda text: -len(text.replace("{}", "")))
    patterns = [(re.compile("(.+?)".join(map(re.escape, text.split("{}")))), phrases[text]) for text in gapped]
    return PhraseBook(phrases, patterns)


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
        return FIGURE.sub(rf"\1{self.mark}\2", text)

    def say(self, text: str, *values: object) -> str:
        """The values fill the phrase's gaps as they are, so a user's own text goes there."""
        if values:
            return self._phrase(text).format(*values)
        return text if self.code == "en" else " ".join(map(self._sentence, SENTENCE_END.split(text)))

    def name(self, key: str) -> str:
        """A key, or the name of a step, check or part, in words."""
        pieces = (re.sub(r"[_-]", " ", piece) for piece in key.split("."))
        return ": ".join(piece if self.code == "en" else self._sentence(piece, word=True) for piece in pieces)

    def _phrase(self, text: str) -> str:
        if self.code != "en" and text not in phrase_book(self.code).whole:
            self.missing.add(text)
        return phrase_book(self.code).whole.get(text, text)

    def _sentence(self, text: str, *, word: bool = False) -> str:
        said, lacking = self._translate(text)
        if lacking or (said == text and (word or text.isalpha()) and text not in phrase_book(self.code).whole):
            self.missing.add(text)
        return said

    def _translate(self, text: str) -> tuple[str, int]:
        """With the length of the English that is left. Of the ways to read a text, the one that leaves least."""
        book = phrase_book(self.code)
        if text in book.whole:
            return book.whole[text], 0
        best = self.figures(text), len(text) * bool(WORDS.search(text))
        ways = [(phrase, found.groups()) for pattern, phrase in book.patterns if (found := pattern.fullmatch(text))]
        ways += [(joint.join(["{}"] * (text.count(joint) + 1)), text.split(joint)) for joint in JOINTS if joint in text]
        for phrase, pieces in ways:
            said, left = zip(*map(self._translate, pieces), strict=True)
            if not sum(left):
                return phrase.format(*said), 0
            if sum(left) < best[1]:
                best = phrase.format(*said), sum(left)
        return best
