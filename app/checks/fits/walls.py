"""The metal that is left round holes and keyways, in made parts."""

from collections.abc import Iterator

import numpy as np

from calcad.calc.core.messages import message
from calcad.checks.fits.gauge import Gauge
from calcad.checks.fits.keys import bearing_on
from calcad.checks.geometry.contacts import place_text
from calcad.checks.geometry.mesh import CHORD, Array, transformed
from calcad.parts.roles import ParallelKey

# Design rules, in mm.
LEAST_WALL = 1.0
LEAST_KEYWAY_WALL = 2.0
WHOLE = 0.9  # a shallow hole in a curved face has less, and no wall to speak of
DEPTHS = (0.2, 0.5, 0.8)
MOST_PLANES = 40


def _thinnest(gauge: Gauge, name: str, points: list[Array], axis: Array, least: float) -> Iterator[str]:
    walls = [(wall.thickness, point) for point in points if (wall := gauge.wall(name, point, axis))]
    if walls and (worst := min(walls, key=lambda wall: wall[0]))[0] < least - 2 * CHORD:
        part = gauge.scene.placed[name].part.name
        yield message(
            "{part} has {thickness:.2g} mm at {place} of its own frame, and needs {least:g}",
            part=part,
            thickness=worst[0],
            place=place_text(worst[1]),
            least=least,
        )


def _keyed(gauge: Gauge, key: str, name: str) -> Iterator[str]:
    """Along the key, between each two steps of the part's outline: a groove may come near the keyway."""
    at, ends = gauge.relative(key, name), gauge.scene.plain(key).vertices[:, 0]
    low, high = sorted(transformed(np.array([(ends.min(), 0, 0), (ends.max(), 0, 0)]), at)[:, 2])
    steps = np.unique(np.clip(np.round(gauge.scene.plain(name).vertices[:, 2], 2), low, high))
    widest = np.argsort(-np.diff(steps))[:MOST_PLANES]
    # A set screw's hole opens the bore, and beside it the section shows a thin lip that is no wall.
    crossing = [(each.start[2], each.radius + 1) for each in gauge.cylinders(name) if not each.upright and each.round]
    levels = [z for z in (steps[widest] + steps[widest + 1]) / 2 if all(abs(z - c) > r for c, r in crossing)]
    yield from _thinnest(gauge, name, [np.array([0, 0, z]) for z in levels], at[:3, 0], LEAST_KEYWAY_WALL)


def walls(gauge: Gauge) -> Iterator[str]:
    placed = gauge.scene.placed
    for name in {item.part.name: name for name, item in placed.items() if item.part.made}.values():
        for hole in (each for each in gauge.cylinders(name) if each.whole > WHOLE):
            axis = hole.end - hole.start
            yield from _thinnest(gauge, name, [hole.start + depth * axis for depth in DEPTHS], axis, LEAST_WALL)
    for key, _ in gauge.acting(ParallelKey):
        for name in bearing_on(gauge, key):
            if placed[name].part.made:
                yield from _keyed(gauge, key, name)
