"""Curves that go with a calculation. They are worked out only when a report asks for them."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

SAMPLES = 120


@dataclass(frozen=True)
class Curve:
    """In the units of its plot's axes."""

    label: str
    x: Sequence[float]
    y: Sequence[float]
    style: Literal["line", "dashed", "points"] = "line"


@dataclass(frozen=True)
class Axis:
    label: str
    unit: str


@dataclass(frozen=True)
class Plot:
    title: str
    x: Axis
    y: Axis
    curves: Sequence[Curve]
    true_shape: bool = False
    demand_of: str = ""  # a check beside it on the worksheet, whose demand is drawn as a level


def spaced(first: float, last: float) -> list[float]:
    return [first + (last - first) * i / SAMPLES for i in range(SAMPLES + 1)]
