"""The helical ridge of a thread or a flight. Lengths are bare millimetres."""

import math
from dataclasses import dataclass
from itertools import pairwise

from calcad.parts.outlines import Point
from calcad.parts.shapes import Bulk, Shape, cylinder, net


@dataclass(frozen=True)
class Taper:
    """Between two heights the root goes evenly over to another radius."""

    start: float
    end: float
    radius: float


@dataclass(frozen=True)
class Ridge:
    """A right-hand helical ridge whose middle crosses the +x axis at z = 0."""

    inner_radius: float
    outer_radius: float
    inner_width: float
    outer_width: float
    pitch: float
    starts: int
    taper: Taper | None = None

    @property
    def lead(self) -> float:
        return self.starts * self.pitch

    @property
    def outline(self) -> list[Point]:
        """(radius, z) over one pitch: flank, crest, flank, root."""
        return [
            (self.inner_radius, -self.inner_width / 2),
            (self.outer_radius, -self.outer_width / 2),
            (self.outer_radius, self.outer_width / 2),
            (self.inner_radius, self.inner_width / 2),
            (self.inner_radius, self.pitch - self.inner_width / 2),
        ]

    def _section(self, root: float) -> float:
        """The area across the axis: the core, and the ridge's share of the ring round it."""
        crest = self.outer_radius
        ridge = self.inner_width * (2 * root + crest) + self.outer_width * (root + 2 * crest)
        return math.pi * (root**2 + (crest - root) * ridge / (3 * self.pitch))

    def bulk(self, start: float, length: float) -> Bulk:
        """Of this much threaded rod."""
        zones = [(0.0, self.inner_radius), (length, self.inner_radius)]
        if taper := self.taper:
            zones[1:] = (taper.start, self.inner_radius), (taper.end, taper.radius), (length, taper.radius)
        pieces = []
        for (low, first), (high, last) in pairwise(zones):
            for share, weight in ((0, 1 / 6), (0.5, 4 / 6), (1, 1 / 6)):  # Simpson's rule
                volume = weight * (high - low) * self._section(first + share * (last - first))
                pieces.append((volume, 0.0, 0.0, start + low + share * (high - low)))
        return net(pieces)


def with_ridge(plain: Shape, ridge: Ridge, start: float, length: float) -> Shape:
    """Puts a thread in place of a stretch of a turned part. What adjoins that stretch must lie within the root."""
    rod = cylinder(2 * ridge.outer_radius, start, start + length)
    bulk = net([plain.bulk, ridge.bulk(start, length)], [rod.bulk])
    return Shape("helix.with_thread", (plain, ridge, start, length), bulk)


def with_groove(blank: Shape, groove: Ridge, length: float) -> Shape:
    """Cuts a thread right through a part that has no bore yet, from z = 0 to its length."""
    return Shape("helix.with_inner_thread", (blank, groove, length), net([blank.bulk], [groove.bulk(0, length)]))
