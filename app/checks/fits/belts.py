"""Belts on their pulleys."""

import math
from collections.abc import Iterator

import numpy as np

from calcad.calc.core.messages import all_of, message, prose
from calcad.calc.core.units import mm
from calcad.checks.fits.cylinders import SAME
from calcad.checks.fits.gauge import Gauge, distances, sides
from calcad.parts.roles import Loop, Sheave

IN_PLANE = 0.05  # mm
LENGTH = 0.3  # mm: facets shorten the path by up to 0.15


def _pulleys(gauge: Gauge, belt: str) -> list[str]:
    placed = gauge.scene.placed
    near = (other for other in gauge.neighbours(belt) if isinstance(placed[other].part.role, Sheave))
    return [other for other in near if gauge.touch(belt, other)]


def planes(gauge: Gauge) -> Iterator[str]:
    """A pulley's plane is the middle of the widest round face that lies under the belt."""
    for name, _ in gauge.acting(Loop):
        if len(pulleys := _pulleys(gauge, name)) != 2:
            found = all_of(pulleys) if pulleys else prose("no pulley")
            yield message("{name} lies on {pulleys}, where two are meant", name=name, pulleys=found)
        for pulley in pulleys:
            faces = [each.moved(gauge.relative(pulley, name)) for each in gauge.on_axis(pulley, hollow=False)]
            under = [each for each in faces if each.span[0] - SAME <= 0 <= each.span[1] + SAME]
            if not (under and under[-1].upright):
                yield message("{pulley} is tilted to {name}, or has no groove there", pulley=pulley, name=name)
            elif (off := abs(sum(under[-1].span)) / 2) > IN_PLANE:
                yield message("{pulley} is {off:.2g} mm out of the plane of {name}", pulley=pulley, off=off, name=name)


def lengths(gauge: Gauge) -> Iterator[str]:
    """Of the solid belt, and of the path round the pulleys where they stand."""
    for name, belt in gauge.acting(Loop):
        (back,) = gauge.scene.plain(name).manifold.slice(0).hull().to_polygons()
        paths = [np.linalg.norm(back - np.roll(back, 1, axis=0), axis=1).sum()]
        centres = np.array([gauge.relative(pulley, name)[:2, 3] for pulley in _pulleys(gauge, name)])
        if len(centres) == 2:
            (r, R), apart = distances(centres, sides(back)).min(axis=1), math.dist(*centres)
            angle = math.asin((R - r) / apart)
            paths.append(2 * apart * math.cos(angle) + math.pi * (R + r) + 2 * angle * (R - r))
        worst = max((path - math.tau * mm(belt.back) for path in paths), key=lambda path: abs(path - mm(belt.length)))
        if abs(worst - mm(belt.length)) > LENGTH:
            yield message("{name} runs {worst:.1f} mm for {length:.1f}", name=name, worst=worst, length=mm(belt.length))
