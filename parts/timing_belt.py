"""A timing belt on its path round two pulleys, with its teeth in their grooves."""

import math
from dataclasses import dataclass, replace
from itertools import pairwise

import cadquery as cq

from calcad.calc.core.units import RADIAN, Quantity, mm, show_mm
from calcad.calc.elements.timing_belt import TimingBelt, Width
from calcad.calc.elements.tooth_form import Edge, belt_tooth
from calcad.parts.cache import cached
from calcad.parts.part import RUBBER, ZERO, Part, bought, frame, turn
from calcad.parts.roles import Loop
from calcad.parts.solids.primitives import Point, chain, extruded, polar

# The land is drawn this far off the pulley, in mm: over a mesh's chord error, yet near enough to count as contact.
LIFT = 0.03
STRAIGHT = 1e5  # mm: a radius that is a straight line over one tooth
# Rubber gives as a tooth enters its groove, and a solid does not. So a round tooth is drawn thinner, by this
# share of the pitch on each flank.
ROUND_RELIEF = 0.03


@dataclass(frozen=True)
class _Path:
    """The pitch line, anticlockwise from where it meets the driver. The driven pulley is at the origin."""

    driver: float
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


@cached
def timing_belt(
    belt: TimingBelt,
    width: Width,
    driver: Quantity,
    driven: Quantity,
    centres: Quantity,
    groove: Quantity = 0 * RADIAN,
    name: str = "timing-belt",
) -> Part:
    """`groove` is the angle of one of the driver's grooves, from the direction away from the driven pulley.

    Ports: driver, along +x; and driven, at the origin, whose x axis passes through a tooth.
    """
    profile, path = belt.profile, _Path(mm(driver) / 2, mm(driven) / 2, mm(centres))
    pitch, land, form = mm(profile.pitch), LIFT - mm(profile.pitch_line), belt_tooth(profile)
    if not profile.root_width:
        form = replace(form, inner_radius=form.inner_radius - ROUND_RELIEF * pitch)
    tooth = [[(x, y - STRAIGHT + land) for x, y in edge] for edge in form.edges(STRAIGHT)]
    first, half = ((groove.m_as("rad") + path.tangent) * path.driver) % pitch, tooth[-1][-1][0]
    inside: list[Edge] = []
    for along in (first + i * pitch for i in range(int(belt.teeth))):
        inside += [tuple(path.point(along + x, out) for x, out in edge) for edge in tooth]
        inside += path.run(along + half, along + pitch - half, land)
    back, bottom = path.run(0, path.corners[-1], mm(profile.back - profile.pitch_line)), -mm(width.width) / 2
    shape = extruded(cq.Face.makeFromWires(chain(back, bottom), [chain(inside, bottom)]), mm(width.width))
    phase = path.tangent + (first - path.corners[2]) % pitch / path.driven
    ports = {"driver": frame(centres, ZERO), "driven": turn(phase * RADIAN)}
    designation = f"timing belt {belt} {width.code}".strip()
    designation += f", {profile}, {belt.teeth:g} teeth, {show_mm(width.width)} wide"
    mass = profile.mass * width.width * belt.length
    role = Loop(belt.length, profile.back - profile.pitch_line)
    return bought(f"{name} {belt}", shape, designation, ports, RUBBER, "rubber or polyurethane", mass).acting(role)
