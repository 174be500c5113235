"""Tells a table's totals and averages from its variants."""

import re
from collections import defaultdict
from collections.abc import Collection, Sequence
from contextlib import suppress

from calcad.calc.core.errors import InputError
from calcad.calc.core.typed import number_and_unit

LABEL = re.compile(
    r"(?:(?:grand|sub|jumlah)?[\s-]*(?:totals?|sums?|jumlah)|(?P<mean>averages?|rata[\s-]*rata))\s*:?", re.IGNORECASE
)
ROUNDING = 0.005  # a spreadsheet saves a figure as it shows it

Figures = dict[int, float]  # by column


def _figures(cells: list[str], columns: Collection[int]) -> Figures:
    figures = {}
    for index, cell in enumerate(cells):
        with suppress(InputError):
            if index in columns and (split := number_and_unit(cell)):
                figures[index] = split[0]
    return figures


class _Tally:
    def __init__(self) -> None:
        self._sums: dict[int, float] = defaultdict(float)
        self._counts: dict[int, int] = defaultdict(int)

    def add(self, figures: Figures) -> None:
        for index, figure in figures.items():
            self._sums[index] += figure
            self._counts[index] += 1

    def gives(self, figures: Figures, *, mean: bool) -> bool:
        """Whether each figure is the sum, or the mean, of two or more in its column."""
        return all(
            self._counts[index] > 1
            and abs(self._sums[index] / (self._counts[index] if mean else 1) - figure) <= ROUNDING * abs(figure)
            for index, figure in figures.items()
        )


def summary_rows(
    rows: Sequence[tuple[int, list[str]]], values: Collection[int], words: Collection[int]
) -> dict[int, str]:
    """The label of each, by its line. `values` are the keys' columns. In those of `words`, a label is a valid value."""
    labels = {
        number: (index, match)
        for number, cells in rows
        for index, cell in reversed(list(enumerate(cells)))  # so that a row's first label stands
        if index not in words and (match := LABEL.fullmatch(cell))
    }
    if not labels:
        return {}
    last_variant = max((number for number, _ in rows if number not in labels), default=0)
    found, whole, block = {}, _Tally(), _Tally()
    for number, cells in rows:
        figures = _figures(cells, values)
        if number in labels:
            index, match = labels[number]
            mean = bool(match["mean"])
            # "Average" may be a case between "Light" and "Heavy", and a note may be one word. There the figures decide.
            heads = not any(cells[:index]) and not (mean and number < last_variant)
            adds_up = bool(figures) and any(tally.gives(figures, mean=mean) for tally in (whole, block))
            empty = not any(cell for column, cell in enumerate(cells) if column in values and column != index)
            if index in values or heads or adds_up or empty:
                found[number], block = match[0], _Tally()
                continue
        whole.add(figures)
        block.add(figures)
    return found
