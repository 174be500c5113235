"""What a sheet shows, before it has a scale. Points are in a view's plane, in the model's millimetres."""

import cmath
import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

import cadquery as cq

from calcad.checks.geometry.mesh import Array
from calcad.output.drawing.canvas import Pen, arc
from calcad.output.drawing.projection import NEAR, Line, View, project, section
from calcad.output.drawing.surfaces import across, along

# The sides of a view, as the way out of it.
BELOW, LEFT, ABOVE, RIGHT = -1j, -1 + 0j, 1j, 1 + 0j
# First-angle projection: where the view from each side stands, in columns and rows from the front view.
PLACES = {"left": (1, 0), "right": (-1, 0), "above": (0, -1), "below": (0, 1)}


def outwards(point: complex, side: complex) -> float:
    return (point / side).real


def beside(point: complex, side: complex) -> float:
    """The place along that side: x above and below, y left and right."""
    return point.real if side.imag else point.imag


def reaching(points: Iterable[complex], place: float, side: complex) -> complex:
    """Where the extension line of an overall size starts. A curve's points only come near its end."""
    point = min(points, key=lambda point: abs(beside(point, side) - place) - 1e-4 * outwards(point, side))
    return point + (place - beside(point, side)) * (1 if side.imag else 1j)


@dataclass(frozen=True)
class Span:
    """A dimension between two points, drawn on one side of the view."""

    text: str
    start: complex
    end: complex
    side: complex


@dataclass(frozen=True)
class Running:
    """Distances from one datum, all on one side."""

    datum: complex
    marks: Sequence[tuple[str, complex]]
    side: complex


@dataclass(frozen=True)
class Target:
    """What a leader may point at: an arc, or with no radius a point."""

    centre: complex
    radius: float = 0
    bulge: complex = 1j
    sweep: float = math.tau

    def tip(self, seen_from: complex) -> complex:
        angle = cmath.phase((seen_from - self.centre) / self.bulge)
        if self.sweep < 6 and abs(angle) > math.pi - 0.4 * self.sweep:  # from inside, through its centre
            angle -= math.copysign(math.pi, angle)
        most = math.pi if self.sweep > 6 else 0.4 * self.sweep
        return self.centre + self.bulge * cmath.rect(self.radius, min(max(angle, -most), most))


@dataclass(frozen=True)
class Callout:
    text: str
    targets: Sequence[Target]


@dataclass(frozen=True)
class Cut:
    """The trace of an upright section's plane, and the way in which it is seen."""

    letter: str
    x: float
    way: complex
    reach: float | None = None  # from the axis, if it is not right across the view


@dataclass
class Figure:
    view: View
    place: tuple[int, int] = (0, 0)
    caption: str = ""
    cut_at: float | None = None  # towards the eye, if it is a section
    lines: list[tuple[Pen, Line]] = field(default_factory=list)
    loops: list[Line] = field(default_factory=list)  # round what is hatched
    axes: list[tuple[complex, complex]] = field(default_factory=list)  # centre lines, before their overrun
    spans: list[Span] = field(default_factory=list)
    diameters: list[Span] = field(default_factory=list)  # drawn across the part, and lettered above it
    runnings: list[Running] = field(default_factory=list)
    callouts: list[Callout] = field(default_factory=list)
    tags: list[tuple[str, Target]] = field(default_factory=list)
    cuts: list[Cut] = field(default_factory=list)
    least: float | None = None  # a size in it, which is enlarged if it would be too small to read
    origin: complex | None = None  # of its table
    ways: dict[str, complex] = field(default_factory=lambda: {"X": RIGHT, "Y": ABOVE})

    @classmethod
    def outside(cls, solid: cq.Shape, view: View, place: tuple[int, int], *, hidden: bool = True) -> "Figure":
        shown, behind = project(solid, view)
        lines: list[tuple[Pen, Line]] = [("outline", line) for line in shown]
        return cls(view, place, lines=lines + [("hidden", line) for line in behind if hidden])

    @classmethod
    def cut(
        cls, solid: cq.Shape, view: View, place: tuple[int, int], depth: float, slab: float | None = None
    ) -> "Figure":
        shown, loops = section(solid, view, depth, slab)
        return cls(view, place, cut_at=depth, lines=[("outline", line) for line in shown], loops=loops)

    def ends(self, *pens: Pen) -> list[complex]:
        return [end for pen, line in self.lines if pen in pens for end in (line[0], line[-1])]

    def foothold(self, place: float, side: complex, *pens: Pen) -> complex | None:
        """Where an extension line starts: of the lines' ends at that place, the nearest to the side."""
        found = (end for end in self.ends(*pens or ("outline",)) if abs(beside(end, side) - place) < NEAR)
        return max(found, key=lambda end: outwards(end, side), default=None)

    def cross(self, centre: complex, radius: float) -> None:
        self.axes += [(centre - way * radius, centre + way * radius) for way in (1, 1j)]

    def centre_line(self, start: Array, end: Array, radius: float) -> None:
        first, last = self.view.point(start), self.view.point(end)
        if abs(first - last) < NEAR:
            self.cross(first, radius)
        else:
            self.axes.append((first, last))

    def in_plane(self, point: Array) -> bool:
        return self.cut_at is not None and abs(float(point @ self.view.towards) - self.cut_at) < NEAR

    def thread(self, axis: Array, stations: Sequence[tuple[Array, float]], major: float, *, internal: bool) -> None:
        """By ISO 6410: crests thick and roots thin. Each station is a point on the axis, and the minor diameter."""
        centres = [(self.view.point(point), minor / 2) for point, minor in stations]
        if along(axis, self.view.towards):
            self._thread_end_on(*centres[0], major / 2, internal)
        elif across(axis, self.view.towards):
            way = (centres[-1][0] - centres[0][0]) / abs(centres[-1][0] - centres[0][0])
            for side in (1j * way, -1j * way):
                if internal and self.in_plane(stations[0][0]):
                    self._tapped_wall(centres[0][0], centres[-1][0], side, centres[0][1], major / 2)
                elif self.cut_at is None or not internal:
                    self.lines.append(("hidden" if internal else "thin", [at + side * r for at, r in centres]))

    def _thread_end_on(self, centre: complex, minor: float, major: float, internal: bool) -> None:
        own = [each for each in self.lines if all(abs(abs(point - centre) - major) < 0.01 for point in each[1])]
        shows = any(pen == "outline" for pen, _ in own)
        if internal and own:
            self.lines = [each for each in self.lines if each not in own]
            self.lines.append(("outline" if shows else "hidden", arc(centre, minor)))
        if shows:
            self.lines.append(("thin", arc(centre, major if internal else minor, 1.4, 1.5 * math.pi)))

    def _tapped_wall(self, start: complex, end: complex, side: complex, minor: float, major: float) -> None:
        way = (end - start) / abs(end - start)
        for index, (pen, line) in enumerate(list(self.lines)):
            on_wall = all(abs(outwards(point - start, side) - major) < NEAR for point in line)
            low, high = sorted(outwards(point - start, way) for point in (line[0], line[-1]))
            if pen == "outline" and on_wall and low > -0.01 and high < abs(end - start) + 0.01:
                crest = [point - side * (major - minor) for point in (line[0], line[-1])]
                self.lines[index] = "thin", line
                self.lines.append(("outline", [line[0], *crest, line[-1]]))
                self.loops.append([line[0], *crest, line[-1], line[0]])


@dataclass(frozen=True)
class Table:
    head: Sequence[str]
    rows: Sequence[Sequence[str]]


@dataclass
class Plan:
    """The first figure is the front view."""

    figures: list[Figure]
    notes: list[str] = field(default_factory=list)
    tables: list[Table] = field(default_factory=list)
    undefined: int = 0  # faces that nothing on the sheet defines


def distinct(values: Iterable[float]) -> list[float]:
    """Sorted, and without those that a drawing could not tell apart."""
    found: list[float] = []
    for value in sorted(values):
        if not found or value - found[-1] > 0.005:
            found.append(value)
    return found
