"""A plan's figures at a scale, in their places on the paper."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from calcad.output.drawing import dimensioning
from calcad.output.drawing.canvas import LETTERING, Box, Canvas, Label, arc
from calcad.output.drawing.plan import ABOVE, BELOW, LEFT, RIGHT, Callout, Figure, Running, Span, Target, outwards
from calcad.output.drawing.projection import NEAR, Line
from calcad.output.language import Language

# ISO 5455, and 1:2.5 in its widest gap.
SCALES = (10, 5, 2, 1, 1 / 2, 1 / 2.5, 1 / 5, 1 / 10, 1 / 20, 1 / 50, 1 / 100, 1 / 200, 1 / 1000)
LEGIBLE = 16.0  # mm across a keyed seat
HATCH = 2.0  # mm between the lines
BREAK = 2.0  # mm of paper between the two pieces
APART = 10.0  # between figures


@dataclass(frozen=True)
class Scale:
    """Each gap is a stretch of the model's x that is shown as this many millimetres of paper."""

    factor: float
    gaps: Sequence[tuple[float, float]] = ()
    kept: float = 0

    def __str__(self) -> str:
        return f"{self.factor:g}:1" if self.factor >= 1 else f"1:{1 / self.factor:g}"

    def __call__(self, point: complex) -> complex:
        lost = sum(
            min(max(point.real - low, 0), high - low) * (self.factor - self.kept / (high - low))
            for low, high in self.gaps
        )
        return point * self.factor - lost


def plain_stretches(figures: Sequence[Figure]) -> list[tuple[float, float]]:
    """Of x, in which every line runs straight along and nothing is dimensioned."""
    busy: list[tuple[float, float]] = []
    for figure in figures:
        for _, line in figure.lines:
            busy += [
                (min(a.real, b.real), max(a.real, b.real))
                for a, b in pairwise(line)
                if abs((b - a).imag) > 0.01 * abs(b - a)
            ]
        marked = [span.start for span in figure.diameters] + [t.centre for c in figure.callouts for t in c.targets]
        busy += [(point.real,) * 2 for point in marked] + [(cut.x,) * 2 for cut in figure.cuts]
    stretches, reached = [], min(low for low, _ in busy)
    for low, high in sorted(busy):
        if low > reached + NEAR:
            stretches.append((reached, low))
        reached = max(reached, high)
    return stretches


def _hatch(canvas: Canvas, loops: Sequence[Line]) -> None:
    turn = complex(math.sqrt(0.5), math.sqrt(0.5))
    starts, ends = np.array([pair for loop in loops for pair in pairwise(loop)]).T / turn
    levels = np.concatenate([starts.imag, ends.imag])
    pitch = min(max(np.ptp(levels) / 25, HATCH / 2), HATCH)
    for level in np.arange(levels.min() + pitch / math.e, levels.max(), pitch):
        met = (starts.imag < level) != (ends.imag < level)
        first, last = starts[met], ends[met]
        places = np.sort((first + (last - first) * (level - first.imag) / (last - first).imag).real)
        for low, high in zip(places[::2], places[1::2], strict=False):
            canvas.draw("hatch", complex(low, level) * turn, complex(high, level) * turn)


def _draw_part(canvas: Canvas, figure: Figure, scale: Scale) -> None:
    for pen, line in figure.lines:
        canvas.draw(pen, *map(scale, line))
    if figure.loops:
        _hatch(canvas, [[*map(scale, loop)] for loop in figure.loops])
    for middle in ((low + high) / 2 for low, high in scale.gaps):
        levels = [
            scale(a).imag
            for _, line in figure.lines
            for a, b in pairwise(line)
            if (a.real < middle) != (b.real < middle)
        ]
        if levels:
            x, low, high = scale(complex(middle)).real, min(levels) - 1, max(levels) + 1
            wave = [complex(x + 0.7 * math.sin(i * math.pi / 8), low + (high - low) * i / 16) for i in range(17)]
            canvas.draw("mask", *(point - BREAK / 2 for point in wave), *(point + BREAK / 2 for point in wave[::-1]))
            for shift in (-BREAK / 2, BREAK / 2):
                canvas.draw("thin", *(point + shift for point in wave))
    seen = set()
    for first, last in (sorted(map(scale, ends), key=lambda end: end.real + end.imag) for ends in figure.axes):
        if (key := tuple(np.round([first, last], 1))) not in seen:
            seen.add(key)
            overrun = (last - first) / abs(last - first) * min(2, 0.8 + abs(last - first) / 6)
            canvas.draw("centre" if abs(last - first) > 9 else "hatch", first - overrun, last + overrun)


def _draw_cuts(canvas: Canvas, figure: Figure, scale: Scale) -> None:
    box = Box.round(scale(point) for _, line in figure.lines for point in line)
    for cut in figure.cuts:
        x = scale(complex(cut.x)).real
        low, high = (
            (box.low.imag, box.high.imag)
            if cut.reach is None
            else (-cut.reach * scale.factor, cut.reach * scale.factor)
        )
        for start, out in ((complex(x, low), BELOW), (complex(x, high), ABOVE)):
            tip = start + 4 * out
            canvas.draw("outline", start + 1.5 * out, start + 6.5 * out)
            canvas.draw("thin", tip, tip - 6 * cut.way)
            canvas.arrow(tip, tip - cut.way)
            canvas.write(Label(cut.letter, tip - 4 * cut.way + 2.8 * out - 1.3j, 0.5, size=1.2 * LETTERING))


def _draw_origin(canvas: Canvas, origin: complex, ways: dict[str, complex]) -> None:
    for name, way in ways.items():
        canvas.draw("outline", origin, origin + 7 * way)
        canvas.arrow(origin + 9 * way, origin)
        canvas.write(Label(name, origin + 10.5 * way - 2.5 * sum(ways.values()) - 1j, 0.5, size=0.85 * LETTERING))
    canvas.draw("arrow", *arc(origin, 0.9))


def plot_figure(figure: Figure, scale: Scale) -> Canvas:
    def span(each: Span) -> Span:
        return replace(each, start=scale(each.start), end=scale(each.end))

    def target(each: Target) -> Target:
        return replace(each, centre=scale(each.centre), radius=each.radius * scale.factor)

    canvas = Canvas()
    _draw_part(canvas, figure, scale)
    _draw_cuts(canvas, figure, scale)
    if figure.origin is not None:
        _draw_origin(canvas, scale(figure.origin), figure.ways)
    box = canvas.box
    edges = {side: max(outwards(corner, side) for corner in box.corners) - 2 for side in (BELOW, LEFT, ABOVE, RIGHT)}
    for running in figure.runnings:
        marks = [(text, scale(point)) for text, point in running.marks]
        edges[running.side] = dimensioning.draw_running(
            canvas, Running(scale(running.datum), marks, running.side), edges[running.side]
        )
    for side, edge in edges.items():
        edges[side] = dimensioning.draw_spans(canvas, [span(s) for s in figure.spans if s.side == side], side, edge)
    callouts = [Callout(each.text, [*map(target, each.targets)]) for each in figure.callouts]
    if box.size.imag > 1.5 * box.size.real and not figure.diameters and all(s.side != RIGHT for s in figure.spans):
        dimensioning.draw_right(canvas, callouts, edges[RIGHT])
    else:
        top = max([edges[ABOVE], *(label.box.high.imag - 3 for label in canvas.labels)])
        dimensioning.draw_above(canvas, [*map(span, figure.diameters)], callouts, top, box.centre.real)
    dimensioning.draw_tags(canvas, [(text, target(each)) for text, each in figure.tags])
    if figure.caption:
        canvas.write(
            Label(figure.caption, complex(box.centre.real, canvas.box.high.imag + 3), 0.5, size=1.4 * LETTERING)
        )
    return canvas


def _shifts(boxes: dict[int, list[tuple[float, float]]]) -> dict[int, float]:
    """For columns or rows, each with its figures' extents, so that they follow one another."""
    shifts, reached = {}, 0.0
    for index in sorted(boxes):
        shifts[index] = reached - min(low for low, _ in boxes[index])
        reached = shifts[index] + max(high for _, high in boxes[index]) + APART
    return shifts


def _enlarged(figure: Figure, scale: Scale, language: Language) -> Canvas:
    legible = [factor for factor in SCALES if factor * (figure.least or 0) >= LEGIBLE]
    own = Scale(max(min(legible, default=SCALES[0]), scale.factor))
    caption = figure.caption + f" ({language.figures(str(own))})" * (own.factor != scale.factor)
    return plot_figure(replace(figure, caption=caption), own)


def _in_a_row(canvases: Sequence[Canvas], way: complex) -> Canvas:
    whole, corner = Canvas(), 0j
    for canvas in canvases:
        box = canvas.box
        whole.add(canvas, corner - complex(box.low.real, box.high.imag))
        corner += way * (abs(outwards(box.size, way)) + APART)
    return whole


def arrangements(figures: Sequence[Figure], scale: Scale, language: Language) -> Iterator[Canvas]:
    """With the cross-sections below the views, and beside them."""
    views = _projected([each for each in figures if each.least is None], scale)
    loose = [_enlarged(each, scale, language) for each in figures if each.least is not None]
    if not loose:
        yield views
    for first, second in ((BELOW, RIGHT), (RIGHT, BELOW)) if loose else ():
        yield _in_a_row([views, _in_a_row(loose, second)], first)


def _projected(figures: Sequence[Figure], scale: Scale) -> Canvas:
    """Figures in one column or row stay in projection. Only the front view's column is shortened."""
    plotted = {each.place: plot_figure(each, Scale(scale.factor) if each.place[0] else scale) for each in figures}
    columns: dict[int, list[tuple[float, float]]] = {}
    rows: dict[int, list[tuple[float, float]]] = {}
    for (column, row), canvas in plotted.items():
        box = canvas.box
        columns.setdefault(column, []).append((box.low.real, box.high.real))
        rows.setdefault(row, []).append((box.low.imag, box.high.imag))
    whole, across, up = Canvas(), _shifts(columns), _shifts(rows)
    for (column, row), canvas in plotted.items():
        whole.add(canvas, complex(across[column], up[row]))
    return whole
