"""Belts on their pulleys."""

import math
from collections.abc import Iterator

import numpy as np

from calcad.calc.units import mm
from calcad.fits.cylinders import SAME
from calcad.fits.gauge import Gauge
from calcad.geometry.contacts import TOUCH
from calcad.parts.roles import Loop, Sheave

IN_PLANE = 0.05  # mm
LENGTH = 0.3  # mm: facets shorten the path by up to 0.1


def planes(gauge: Gauge) -> Iterator[str]:
    """A pulley's plane is the middle of the widest round face that lies under the belt."""
    scene = gauge.scene
    for name, _ in gauge.acting(Loop):
        near = (other for other in gauge.neighbours(name) if isinstance(scene.placed[other].part.role, Sheave))
        pulleys = [other for other in near if scene.bodies[name].min_gap(scene.bodies[other], 1.1 * TOUCH) <= TOUCH]
        if len(pulleys) != 2:
            yield f"{name} lies on {' and '.join(pulleys) or 'no pulley'}, where two are meant"
        for pulley in pulleys:
            faces = [each.moved(gauge.relative(pulley, name)) for each in gauge.on_axis(pulley, hollow=False)]
            under = [each for each in faces if each.span[0] - SAME <= 0 <= each.span[1] + SAME]
            if not faces[0].upright:
                yield f"{pulley} is tilted to {name}"
            elif (off := abs(sum(under[-1].span)) / 2 if under else math.inf) > IN_PLANE:
                yield f"{pulley} is {off:.2g} mm out of the plane of {name}"


def lengths(gauge: Gauge) -> Iterator[str]:
    for name, belt in gauge.acting(Loop):
        (back,) = gauge.scene.plain(name).manifold.slice(0).hull().to_polygons()
        path = np.linalg.norm(back - np.roll(back, 1, axis=0), axis=1).sum() - math.tau * mm(belt.back)
        if abs(path - mm(belt.length)) > LENGTH:
            yield f"{name} runs {path:.1f} mm for {mm(belt.length):.1f}"
