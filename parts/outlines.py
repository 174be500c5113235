"""Flat outlines of lines and arcs. Those that a machine draws take quantities; the rest is in bare millimetres."""

import cmath
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from calcad.calc.core.errors import InputError
from calcad.calc.core.units import Quantity, mm
from calcad.calc.elements.guard import Circle
from calcad.parts.frames import ZERO

Corner = tuple[Quantity, Quantity]
Point = tuple[float, float]
# Two points make a line, and three an arc. An arc that ends where it starts is a circle.
Edge = tuple[Point, ...]
Disc = tuple[complex, float]  # centre and radius


@dataclass(slots=True)
class Outline:
    """A closed outline on the xy plane, in bare millimetres. `polygon`, `rectangle` and `hull` make one."""

    edges: Sequence[Edge]
    area: float
    centroid: Point

    @property
    def extent(self) -> Point:
        """How far it reaches along x, and along y."""
        points = [edge[0] for edge in self.edges]
        for edge in self.edges:
            if len(edge) == 3:
                points += _extremes(edge)
        xs, ys = zip(*points, strict=True)
        return max(xs) - min(xs), max(ys) - min(ys)


def polar(radius: float, angle: float) -> Point:
    return radius * math.cos(angle), radius * math.sin(angle)


def rotated(point: Point, angle: float) -> Point:
    turned = complex(*point) * cmath.rect(1, angle)
    return turned.real, turned.imag


def _circle_of(arc: Edge) -> tuple[complex, float, float]:
    """Its centre, its radius, and half the angle that it turns through, anticlockwise."""
    start, middle, end = complex(*arc[0]), complex(*arc[1]), complex(*arc[2])
    if start == end:
        return (start + middle) / 2, abs(middle - start) / 2, math.pi
    half = cmath.phase((end - middle) / (middle - start))
    centre = (start + end) / 2 + 0.5j * (end - start) / math.tan(half)
    return centre, abs(start - centre), half


def _extremes(arc: Edge) -> list[Point]:
    """Those of its circle's four outermost points that lie on the arc."""
    centre, radius, half = _circle_of(arc)
    x, y = centre.real, centre.imag
    (x0, y0), _, (x1, y1) = arc
    outermost = (x + radius, y), (x, y + radius), (x - radius, y), (x, y - radius)
    return [(u, v) for u, v in outermost if half * ((u - x0) * (y1 - y0) - (v - y0) * (x1 - x0)) >= 0]


def traced(edges: Sequence[Edge]) -> Outline:
    """Each edge starts where the last one ended."""
    area = moment_x = moment_y = 0.0
    for edge in edges:
        (x0, y0), (x1, y1) = edge[0], edge[-1]
        triangle = (x0 * y1 - x1 * y0) / 2
        area += triangle
        moment_x += triangle * (x0 + x1) / 3
        moment_y += triangle * (y0 + y1) / 3
        if len(edge) == 3:  # the segment between the arc and its chord
            centre, radius, half = _circle_of(edge)
            segment = radius**2 * (half - math.sin(2 * half) / 2)
            lean = ((x1 - x0) ** 2 + (y1 - y0) ** 2) / 12
            area += segment
            moment_x += segment * centre.real + lean * (y1 - y0)
            moment_y += segment * centre.imag - lean * (x1 - x0)
    if abs(area) < 1e-9:
        raise InputError("an outline encloses nothing. Give it a width and a height, or three corners not in line.")
    return Outline(edges, abs(area), (moment_x / area, moment_y / area))


def through(points: Sequence[Point]) -> Outline:
    """A polygon. A corner that repeats the one before it is left out."""
    corners = [point for i, point in enumerate(points) if math.dist(point, points[i - 1]) > 1e-6]
    return traced(list(zip(corners, corners[1:] + corners[:1], strict=True)))


def disc(diameter: float, x: float = 0.0, y: float = 0.0) -> Outline:
    right, left = (x + diameter / 2, y), (x - diameter / 2, y)
    return Outline([(right, left, right)], math.pi / 4 * diameter**2, (x, y))


def polygon(corners: Sequence[Corner]) -> Outline:
    """An outline of straight sides.

    Args:
        corners: Each is (x, y). They go round it in order, either way.

    >>> kit.parts.polygon([(0 * kit.MM, 0 * kit.MM), (40 * kit.MM, 0 * kit.MM), (0 * kit.MM, 30 * kit.MM)]).area
    600.0
    """
    return through([(mm(x), mm(y)) for x, y in corners])


def rectangle(width: Quantity, height: Quantity, bottom: Quantity | None = None) -> Outline:
    """An outline about the origin.

    Args:
        width: Along x.
        height: Along y.
        bottom: The y of its lower side. Left out, it is centred in y too.

    >>> kit.parts.rectangle(80 * kit.MM, 50 * kit.MM).extent
    (80.0, 50.0)
    """
    half, high = mm(width) / 2, mm(height)
    low = -high / 2 if bottom is None else mm(bottom)
    a, b, c, d = (-half, low), (half, low), (half, low + high), (-half, low + high)
    return Outline([(a, b), (b, c), (c, d), (d, a)], abs(2 * half * high), (0.0, low + high / 2))


def four(x: Quantity, y: Quantity) -> list[Corner]:
    """The four corners (±x, ±y), anticlockwise from (-x, -y), for a pattern of holes.

    Args:
        x: Half of their spacing along x.
        y: Half of their spacing along y.

    >>> kit.parts.polygon(kit.parts.four(30 * kit.MM, 20 * kit.MM)).extent
    (60.0, 40.0)
    """
    left, low = -x, -y
    return [(left, low), (x, low), (x, y), (left, y)]


def _wound(discs: Sequence[Disc]) -> Iterator[tuple[Disc, float, float]]:
    """Winds a string once round the discs. Gives each that it lies on, and the angles at which it comes and goes."""
    here, start = max(discs, key=lambda each: each[0].real + each[1]), 0.0
    while True:
        turn, following = math.tau - start - 1e-9, None  # just short, so that the first edge is not wound twice
        for other in discs:
            (apart, towards), step = cmath.polar(other[0] - here[0]), here[1] - other[1]
            if apart > abs(step) + 1e-6:
                # Where three discs touch one line, rounding must not cost a whole turn.
                leaves = (towards - math.acos(step / apart) - start + 1e-9) % math.tau - 1e-9
                if leaves < turn:
                    turn, following = leaves, other
            elif step < -1e-6:  # it only touches the string from inside this larger one
                turn, following = 0.0, other
        if turn > 1e-6:
            yield here, start, start + turn if following else math.tau
        if following is None:
            return
        here, start = following, start + turn


def hull(circles: Sequence[Circle], margin: Quantity = ZERO) -> Outline:
    """The outline of a string that is drawn tight round some circles, in true arcs and their tangents.

    Args:
        circles: Each is (x, y, radius).
        margin: It is added to each radius.

    >>> link = kit.parts.hull([(0 * kit.MM, 0 * kit.MM, 20 * kit.MM), (100 * kit.MM, 0 * kit.MM, 10 * kit.MM)])
    >>> [round(size) for size in link.extent]
    [130, 40]
    """
    if not circles:
        raise InputError("a hull has no circle to go round. Give at least one, as (x, y, radius).")
    out = mm(margin)
    wound = list(_wound([(complex(mm(x), mm(y)), mm(radius) + out) for x, y, radius in circles]))
    (centre, radius), _, end = wound[0]
    if len(wound) == 1:
        return disc(2 * radius, centre.real, centre.imag)
    if wound[-1][0] == (centre, radius):  # the winding began in the middle of an arc
        wound[0] = (centre, radius), wound.pop()[1] - math.tau, end
    arcs = []
    for (centre, radius), start, end in wound:
        points = [centre + cmath.rect(radius, angle) for angle in (start, (start + end) / 2, end)]
        arcs.append(tuple([(point.real, point.imag) for point in points]))
    edges: list[Edge] = []
    for arc, following in zip(arcs, arcs[1:] + arcs[:1], strict=True):
        if arc[0] != arc[1]:  # a circle of no radius is a sharp corner
            edges.append(arc)
        edges.append((arc[-1], following[0]))
    return traced(edges)
