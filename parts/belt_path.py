"""The path of a belt round two pulleys. Lengths are bare millimetres."""

import math
from dataclasses import dataclass
from itertools import pairwise

from calcad.parts.outlines import Edge, Point, polar
from calcad.parts.shapes import Bulk


@dataclass(frozen=True)
class BeltPath:
    """The pitch line, anticlockwise from where it meets the driver. The driven pulley is at the origin."""

    driver: float  # this and the next are radii
    driven: float
    centres: float

    @property
    def tangent(self) -> float:
        """The direction in which both pulleys are touched."""
        return math.acos((self.driven - self.driver) / self.centres)

    @property
    def corners(self) -> list[float]:
        """How far along it each arc and strand begins, and then the whole length."""
        first, strand = 2 * self.tangent * self.driver, self.centres * math.sin(self.tangent)
        second = (math.tau - 2 * self.tangent) * self.driven
        return [0.0, first, first + strand, first + strand + second, first + 2 * strand + second]

    def bulk(self, section: float) -> Bulk:
        """Of a belt with this area of section."""
        _, arc, strand_end, _, length = self.corners
        cos, sin = polar(1, self.tangent)
        arcs = arc * self.centres + 2 * sin * (self.driver**2 - self.driven**2)
        strands = (strand_end - arc) * (self.centres + (self.driver + self.driven) * cos)
        return section * length, (arcs + strands) / length, 0.0, 0.0

    def point(self, along: float, out: float) -> Point:
        _, top, driven, bottom, length = self.corners
        along, tangent = along % length, self.tangent
        if along < driven:
            centre, radius = self.centres, self.driver
            angle, beyond = min(along, top) / radius - tangent, max(along - top, 0)
        else:
            centre, radius = 0.0, self.driven
            angle, beyond = tangent + (min(along, bottom) - driven) / radius, max(along - bottom, 0)
        (x, y), (dx, dy) = polar(radius + out, angle), polar(beyond, angle + math.pi / 2)
        return centre + x + dx, y + dy

    def run(self, start: float, end: float, out: float) -> list[Edge]:
        """Lines and arcs at one distance from the pitch line."""
        *corners, length = self.corners
        turns = [
            c + lap * length for lap in (-1, 0, 1) for c in corners if start + 0.02 < c + lap * length < end - 0.02
        ]
        edges = []
        for a, b in pairwise([start, *turns, end]):
            middle = (a + b) / 2
            on_pulley = middle % length < corners[1] or corners[2] < middle % length < corners[3]
            edges.append(tuple(self.point(s, out) for s in ((a, middle, b) if on_pulley else (a, b))))
        return edges
