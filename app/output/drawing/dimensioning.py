"""Dimensions and leaders on paper. Each kind has a band of its own beside the view, so none lies on another."""

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from calcad.output.drawing.canvas import ARROW, LETTERING, Box, Canvas, Label, arc, spread, text_width
from calcad.output.drawing.plan import ABOVE, RIGHT, Callout, Running, Span, Target, beside, outwards

FIRST, NEXT = 10.5, 7.0  # from the view to a dimension line, and on to the next
OVERRUN = 1.5
PITCH = 1.35 * LETTERING  # of lettering side by side
RISE = 0.9  # from a line to the lettering on it


def _point(place: float, level: float, side: complex) -> complex:
    return side * level + (place if side.imag else 1j * place)


def _extension(canvas: Canvas, start: complex, level: float, side: complex) -> None:
    canvas.draw("thin", start + 0.7 * side, _point(beside(start, side), level, side))


def _measure(canvas: Canvas, first: complex, last: complex) -> None:
    """The arrows go outside where there is no room between."""
    way, tight = (last - first) / abs(last - first), abs(last - first) < 2.6 * ARROW
    canvas.draw("thin", first - tight * 1.8 * ARROW * way, last + tight * 1.8 * ARROW * way)
    canvas.arrow(first, first - way if tight else last)
    canvas.arrow(last, last + way if tight else first)


def draw_spans(canvas: Canvas, spans: Sequence[Span], side: complex, edge: float) -> float:
    """The shortest nearest. Returns how far out they reach."""
    level, way = edge + FIRST - NEXT, 1 if side.imag else 1j
    for span in sorted(spans, key=lambda span: abs(beside(span.end - span.start, side))):
        level += NEXT
        low, high = sorted(beside(end, side) for end in (span.start, span.end))
        first, last, width = _point(low, level, side), _point(high, level, side), text_width(span.text)
        for end in (span.start, span.end):
            _extension(canvas, end, level + OVERRUN, side)
        _measure(canvas, first, last)
        label = Label(span.text, (first + last) / 2 + 1j * way * RISE, 0.5, not side.imag)
        if width + 1 > high - low:  # beyond one end
            reach = way * ((high - low + width) / 2 + ARROW + 1)
            ahead = replace(label, at=label.at + reach).box.grown(1.5)
            reach *= -1 if any(ahead.meets(other.box) for other in canvas.labels) else 1
            canvas.draw("thin", first, (first + last) / 2 + reach * (1 + width / 2 / abs(reach)))
            label = replace(label, at=label.at + reach)
        canvas.write(label)
    return level + 3 if spans else edge


def draw_running(canvas: Canvas, running: Running, edge: float) -> float:
    side, level = running.side, edge + FIRST - 2
    marks = sorted([("0", running.datum), *running.marks], key=lambda mark: beside(mark[1], side))
    places = [beside(point, side) for _, point in marks]
    spaced, origin = spread(places, [PITCH] * len(marks)), _point(beside(running.datum, side), level, side)
    jog = min(max(abs(a - b) for a, b in zip(places, spaced, strict=True)) * 0.6, 8)
    canvas.draw("thin", _point(places[0], level, side), _point(places[-1], level, side))
    canvas.draw("thin", *arc(origin, 0.9))
    for (text, point), place, label in zip(marks, places, spaced, strict=True):
        here, end = _point(place, level, side), _point(label, level + 2.5 + jog, side)
        _extension(canvas, point, level + OVERRUN, side)
        canvas.draw("thin", here + OVERRUN * side, end - side, end)
        behind = [abs(place - other) for other in places if (other - place) * (beside(origin, side) - place) > 0]
        if behind and min(behind) > ARROW + 1:
            canvas.arrow(here, origin)
        elif behind:
            canvas.draw("arrow", *arc(here, 0.35))
        way = 1j if side.imag else 1
        canvas.write(Label(text, end + 0.6 * side - 0.36j * LETTERING * way, outwards(way, side) < 0, bool(side.imag)))
    return level + 3 + jog + max(text_width(text) for text, _ in marks)


@dataclass(frozen=True)
class _Note:
    lines: list[str]
    target: Target

    @property
    def width(self) -> float:
        return max(map(text_width, self.lines))


def _notes(callouts: Sequence[Callout], side: complex) -> list[_Note]:
    def nearest(target: Target) -> float:
        return outwards(target.tip(target.centre + 1e3 * side), side) + 1e-3 * beside(target.centre, side)

    return [_Note(callout.text.split("; "), max(callout.targets, key=nearest)) for callout in callouts]


def _leader(canvas: Canvas, note: _Note, left: complex) -> None:
    """To lettering that stands on a line from this point."""
    right = left + note.width + 1
    knee = min((left, right), key=lambda end: abs(end - note.target.centre))
    tip = note.target.tip(knee)
    canvas.draw("thin", tip, knee, left, right)
    canvas.arrow(tip, knee)
    for i, line in enumerate(reversed(note.lines)):
        canvas.write(Label(line, left + complex(0.5, RISE + i * PITCH)))


def draw_above(
    canvas: Canvas, diameters: Sequence[Span], callouts: Sequence[Callout], edge: float, middle: float
) -> None:
    """Diameters are drawn across the part, and lettered upright above it. Callouts lean away from the middle."""

    def wanted(each: Span | _Note) -> float:
        lean = 0 if isinstance(each, Span) else 6 + each.width / 2
        return root(each) + (lean if root(each) > middle - 0.5 else -lean)

    def root(each: Span | _Note) -> float:
        return each.start.real if isinstance(each, Span) else each.target.tip(each.target.centre + 1e3j).real

    items: list[Span | _Note] = sorted([*diameters, *_notes(callouts, ABOVE)], key=root)
    places = spread([*map(wanted, items)], [PITCH + 1 if isinstance(each, Span) else each.width + 5 for each in items])
    shifts = [abs(place - wanted(each)) for each, place in zip(items, places, strict=True)]
    level = edge + 6 + min(0.5 * max(shifts, default=0), 12)
    for each, x in zip(items, places, strict=True):
        if isinstance(each, _Note):
            _leader(canvas, each, complex(x - each.width / 2, level + 1))
        else:
            foot = complex(x + (abs(x - each.start.real) > 0.01) * 1.5, level)
            _measure(canvas, each.start, each.end)
            canvas.draw(
                "thin", each.end, complex(each.end.real, edge + 3), foot, foot + 1j * (text_width(each.text) + 1)
            )
            canvas.write(Label(each.text, foot + complex(-RISE, 0.7), upright=True))


def draw_right(canvas: Canvas, callouts: Sequence[Callout], edge: float) -> None:
    def wanted(note: _Note) -> float:
        return note.target.tip(note.target.centre + 1e3).imag

    notes = sorted(_notes(callouts, RIGHT), key=wanted)
    heights = [len(note.lines) * PITCH + 2 for note in notes]
    places = spread([wanted(note) + 5 + height / 2 for note, height in zip(notes, heights, strict=True)], heights)
    for note, y, height in zip(notes, places, heights, strict=True):
        _leader(canvas, note, complex(edge + 8, y - height / 2))


def draw_tags(canvas: Canvas, tags: Sequence[tuple[str, Target]]) -> None:
    """Each beside its hole, where it covers least."""
    taken = [label.box.grown(0.4) for label in canvas.labels]
    drawn = [
        (a + (b - a) * i / n)
        for pen, points in canvas.strokes
        if pen in ("outline", "thin")
        for a, b in pairwise(points)
        for n in [math.ceil(abs(b - a) / 1.2) or 1]
        for i in range(n)
    ]
    for text, target in tags:
        label = Label(text, 0j, 0.5, size=0.85 * LETTERING)
        half, near = label.box.size / 2, [p for p in drawn if abs(p - target.centre) < target.radius + 22]

        def cost(box: Box, gap: float, near: list[complex] = near, own: Target = target) -> float:
            covered = sum(box.meets(Box(point, point)) for point in near)
            strays = sum(
                abs(box.centre - other.centre) - other.radius < abs(box.centre - own.centre) - own.radius
                for _, other in tags
                if other.centre != own.centre
            )
            return 1e3 * sum(map(box.meets, taken)) + 1.5 * covered + 2 * strays + gap

        choices = []
        for gap in (0.3, 1.5, 3, 6, 10):
            for turn in (1, 3, 7, 5, 2, 0, 6, 4):
                way = cmath.rect(1, turn * math.pi / 4)
                centre = (
                    target.centre
                    + way * (max(target.radius, 1) + gap)
                    + complex(round(way.real) * half.real, round(way.imag) * half.imag)
                )
                choices.append((cost(Box(centre - half, centre + half), gap), gap, centre))
        _, gap, centre = min(choices, key=lambda choice: choice[0])
        canvas.write(placed := replace(label, at=centre - label.box.centre))
        taken.append(placed.box.grown(0.4))
        if gap > 2:
            canvas.draw("thin", target.tip(centre), centre)
