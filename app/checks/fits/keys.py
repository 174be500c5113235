"""Keys in their two keyways."""

from collections.abc import Iterator

import numpy as np

from calcad.calc.core.messages import message
from calcad.checks.fits.gauge import Gauge
from calcad.parts.roles import ParallelKey

PUSH = 0.1  # mm
# Of a key's flank. A keyway takes a third of its height or more, and a key may stand partly out of a short hub.
LEAST_BEARING = 0.1


def bearing_on(gauge: Gauge, name: str) -> list[str]:
    """The parts that stop the key both ways when it is pushed sideways."""
    scene = gauge.scene
    key = scene.plain(name)
    length, _, height = np.ptp(key.vertices, axis=0)
    pushed = [key.manifold.translate((0, way * PUSH, 0)) for way in (1, -1)]
    least = LEAST_BEARING * length * height * PUSH
    return [
        other
        for other in gauge.neighbours(name)
        if all(gauge.shared(probe, scene.at[name], other) >= least for probe in pushed)
    ]


def keyways(gauge: Gauge) -> Iterator[str]:
    for name, key in gauge.acting(ParallelKey):
        if len(parts := bearing_on(gauge, name)) < (1 if key.spare else 2):
            yield (
                message("{name} bears on {part} alone", name=name, part=parts[0])
                if parts
                else message("{name} bears on nothing", name=name)
            )
