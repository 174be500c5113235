"""A compaction trial: the bale height that each force gave."""

from dataclasses import dataclass
from itertools import pairwise

from calcad.calc.core.errors import InputError
from calcad.calc.core.inputs import Reader
from calcad.calc.core.typed import read_quantity
from calcad.calc.core.units import MM, NEWTON, Quantity, interpolate, mm, show


@dataclass(frozen=True)
class Trial:
    points: tuple[tuple[Quantity, Quantity], ...]  # (force, height), by rising force

    def __str__(self) -> str:
        return "; ".join(f"{show(force, 10)}: {show(height, 10)}" for force, height in self.points)

    @property
    def heights(self) -> tuple[Quantity, Quantity]:
        return self.points[-1][1], self.points[0][1]

    def height_at(self, force: Quantity) -> Quantity:
        return interpolate(force.m_as("N"), [(f.m_as("N"), mm(height)) for f, height in self.points]) * MM

    def force_for(self, height: Quantity) -> Quantity:
        return interpolate(mm(height), [(mm(h), force.m_as("N")) for force, h in self.points]) * NEWTON


class TrialTable(Reader):
    def read(self, value: object) -> Trial:
        rows = [row.split(":") for row in value.split(";") if row.strip()] if isinstance(value, str) else value
        if (
            not isinstance(rows, list | tuple)
            or len(rows) < 2
            or any(not isinstance(r, list | tuple) or len(r) != 2 for r in rows)
        ):
            raise InputError('give two or more pairs of force and height, such as "1 tf: 165 mm; 2 tf: 150 mm"')
        points = sorted((read_quantity(force, "force"), read_quantity(height, "length")) for force, height in rows)
        if any(a[0] == b[0] or a[1] <= b[1] for a, b in pairwise(points)):
            raise InputError("each higher force must give a lower bale; correct the table")
        return Trial(tuple(points))


PUBLISHED = TrialTable().read("1 tf: 165 mm; 2 tf: 150 mm; 3 tf: 140 mm; 4 tf: 130 mm; 5 tf: 115 mm")
PUBLISHED_WIDTH = 150 * MM
PUBLISHED_FILL = 800 * MM
