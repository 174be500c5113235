"""Lines and lettering on paper, in millimetres with y up. A point is a complex number."""

import cmath
import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from html import escape
from typing import Literal

from PIL import ImageFont

from calcad.output.export.views import font

Pen = Literal["outline", "fine", "trail", "thin", "hidden", "centre", "hatch", "arrow", "mask"]
# Widths and dashes after ISO 128, in the order in which they are laid down.
PENS: dict[Pen, str] = {
    "hatch": 'stroke-width="0.13"',
    "trail": 'stroke-width="0.1" stroke="#888" stroke-dasharray="1.5 1"',
    "fine": 'stroke-width="0.22" stroke-linecap="round"',  # outlines of a whole machine
    "hidden": 'stroke-width="0.2" stroke-dasharray="2 1"',
    "outline": 'stroke-width="0.45" stroke-linecap="round"',
    "mask": 'fill="white" stroke="none"',
    "centre": 'stroke-width="0.16" stroke-dasharray="5 0.9 0.6 0.9"',
    "thin": 'stroke-width="0.18"',
    "arrow": 'fill="black" stroke="none"',
}
LETTERING = 3.0  # the em; capitals are three quarters of it
ARROW = 2.6
RED = "#b3261e"


@dataclass(frozen=True)
class Box:
    low: complex
    high: complex

    @classmethod
    def round(cls, points: Iterable[complex]) -> "Box":
        x, y = zip(*((point.real, point.imag) for point in points), strict=True)
        return cls(complex(min(x), min(y)), complex(max(x), max(y)))

    @property
    def size(self) -> complex:
        return self.high - self.low

    @property
    def centre(self) -> complex:
        return (self.low + self.high) / 2

    @property
    def corners(self) -> list[complex]:
        low, high = self.low, self.high
        return [low, complex(high.real, low.imag), high, complex(low.real, high.imag)]

    def grown(self, by: float) -> "Box":
        return Box(self.low - complex(by, by), self.high + complex(by, by))

    def meets(self, other: "Box") -> bool:
        gaps = self.low - other.high, other.low - self.high
        return all(gap.real < 0 and gap.imag < 0 for gap in gaps)


@cache
def _measuring_font() -> ImageFont.FreeTypeFont:
    return font(200)


def text_width(text: str, size: float = LETTERING) -> float:
    """A letter that the font lacks may be as wide as it is high."""
    return (_measuring_font().getlength(text) / 200 + 0.5 * sum(ord(letter) > 0x2E7F for letter in text)) * size


def wrapped(text: str, width: float, size: float) -> list[str]:
    lines: list[str] = []
    for word in text.split():
        if lines and text_width(f"{lines[-1]} {word}", size) <= width:
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return lines


@dataclass(frozen=True)
class Label:
    """`at` is on its baseline, this share of the way along it. An upright one reads from the right of the sheet."""

    text: str
    at: complex
    share: float = 0
    upright: bool = False
    size: float = LETTERING
    colour: str = "black"

    @property
    def box(self) -> Box:
        width, way = text_width(self.text, self.size), 1j if self.upright else 1
        ends = complex(-self.share * width, -0.15 * self.size), complex((1 - self.share) * width, 0.8 * self.size)
        return Box.round(self.at + way * end for end in ends)


@dataclass
class Canvas:
    strokes: list[tuple[Pen, Sequence[complex]]] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)

    def draw(self, pen: Pen, *points: complex) -> None:
        self.strokes.append((pen, points))

    def rectangle(self, pen: Pen, box: Box) -> None:
        self.draw(pen, *box.corners, box.low)

    def arrow(self, tip: complex, tail: complex) -> None:
        back = (tail - tip) / abs(tail - tip) * ARROW
        self.draw("arrow", tip, tip + back * (1 + 0.16j), tip + back * (1 - 0.16j))

    def write(self, label: Label) -> None:
        self.labels.append(label)

    def add(self, other: "Canvas", shift: complex = 0) -> None:
        self.strokes += [(pen, [point + shift for point in points]) for pen, points in other.strokes]
        self.labels += [replace(label, at=label.at + shift) for label in other.labels]

    @property
    def box(self) -> Box:
        drawn = (point for _, points in self.strokes for point in points)
        return Box.round([*drawn, *(corner for label in self.labels for corner in label.box.corners)])

    def svg(self, paper: complex) -> bytes:
        def path(points: Sequence[complex]) -> str:
            return "M" + "L".join(f"{point.real:.2f} {paper.imag - point.imag:.2f}" for point in points)

        def text(label: Label) -> str:
            x, y = label.at.real, paper.imag - label.at.imag
            return (
                f'<text transform="translate({x:.2f} {y:.2f}) rotate({-90 * label.upright})" '
                f'font-size="{label.size:.2f}" '
                f'text-anchor="{("start", "middle", "end")[round(2 * label.share)]}" fill="{label.colour}">'
                f"{escape(label.text)}</text>"
            )

        layers = {pen: "".join(path(points) for own, points in self.strokes if own == pen) for pen in PENS}
        drawn = "".join(f'<path {PENS[pen]} d="{paths}"/>' for pen, paths in layers.items() if paths)
        # A line that passes behind lettering is broken there.
        behind = "".join(path(label.box.corners) + "Z" for label in self.labels)
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{paper.real}mm" height="{paper.imag}mm" '
            f'viewBox="0 0 {paper.real} {paper.imag}"><g fill="none" stroke="black" stroke-linejoin="round">{drawn}</g>'
            f'<path fill="white" d="{behind}"/><g font-family="DejaVu Sans" xml:space="preserve">'
            f"{''.join(map(text, self.labels))}</g></svg>"
        ).encode(errors="replace")


def arc(centre: complex, radius: float, first: float = 0, sweep: float = math.tau) -> list[complex]:
    count = max(math.ceil(sweep / math.tau * 96), 2)
    return [centre + cmath.rect(radius, first + sweep * i / count) for i in range(count + 1)]


def spread(wanted: Sequence[float], widths: Sequence[float]) -> list[float]:
    """Places in the same order, as near as may be to those wanted, at which nothing overlaps. They come sorted."""
    starts = [sum(widths[:i]) + widths[i] / 2 for i in range(len(widths))]
    huddles: list[list[float]] = []
    for place, start in zip(wanted, starts, strict=True):
        huddles.append([place - start])
        while len(huddles) > 1 and sum(huddles[-2]) / len(huddles[-2]) > sum(huddles[-1]) / len(huddles[-1]):
            huddles[-2:] = [huddles[-2] + huddles[-1]]
    shifts = [sum(huddle) / len(huddle) for huddle in huddles for _ in huddle]
    return [start + shift for start, shift in zip(starts, shifts, strict=True)]
