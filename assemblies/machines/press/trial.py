"""A compaction trial: the bale height that each force gave."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from calcad.kit import MM, InputError, Measure, Quantity, Reader, show

Point = tuple[Quantity, Quantity]
FORCE = Measure("force", "0 N", "100000 kN")
HEIGHT = Measure("length", "0 mm", "100 m")


def _interpolate(x: Quantity, points: Sequence[Point]) -> Quantity:
    """Linear between the points, and level beyond the first and the last."""
    ordered = sorted(points)
    x = min(max(x, ordered[0][0]), ordered[-1][0])
    (x0, y0), (x1, y1) = next(pair for pair in pairwise(ordered) if x <= pair[1][0])
    return y0 + (y1 - y0) * float((x - x0) / (x1 - x0))


@dataclass(frozen=True)
class Trial:
    points: tuple[Point, ...]  # (force, height), by rising force

    def __str__(self) -> str:
        return "; ".join(f"{show(force, 10)}: {show(height, 10)}" for force, height in self.points)

    @property
    def heights(self) -> tuple[Quantity, Quantity]:
        """The lowest and the highest."""
        return self.points[-1][1], self.points[0][1]

    def height_at(self, force: Quantity) -> Quantity:
        return _interpolate(force, self.points).to("mm")

    def force_for(self, height: Quantity) -> Quantity:
        return _interpolate(height, [(height, force) for force, height in self.points]).to("N")


class TrialTable(Reader):
    def read(self, value: object) -> Trial:
        rows = [row.split(":") for row in value.split(";") if row.strip()] if isinstance(value, str) else value
        listed = rows if isinstance(rows, list | tuple) else []
        if len(listed) < 2 or not all(isinstance(row, list | tuple) and len(row) == 2 for row in listed):
            raise InputError('give two or more pairs of force and height, such as "1 tf: 165 mm; 2 tf: 150 mm"')
        points = sorted((FORCE.read(force), HEIGHT.read(height)) for force, height in listed)
        if any(lower[0] == higher[0] or lower[1] <= higher[1] for lower, higher in pairwise(points)):
            raise InputError("each higher force must give a lower bale; correct the table")
        return Trial(tuple(points))


PUBLISHED = TrialTable().read("1 tf: 165 mm; 2 tf: 150 mm; 3 tf: 140 mm; 4 tf: 130 mm; 5 tf: 115 mm")
PUBLISHED_WIDTH = 150 * MM
PUBLISHED_FILL = 800 * MM
