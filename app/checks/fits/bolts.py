"""Bolts in their holes."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import accumulate

import numpy as np
from manifold3d import Manifold

from calcad.calc.core.messages import message, prose
from calcad.calc.core.units import mm
from calcad.checks.fits.cylinders import SAME, Cylinder
from calcad.checks.fits.gauge import Gauge
from calcad.checks.geometry.mesh import CHORD, transformed
from calcad.parts.roles import Bolt, Nut, Washer

ALIGNED = 0.05  # mm
WIDEST_HOLE = 1.5  # bolt diameters; a wider one is a spacer's bore or an opening
# Design rules, in bolt diameters: as much thread as a nut has; and from the axis to any edge or other hole.
LEAST_ENGAGEMENT = 0.8
LEAST_EDGE = 0.9  # the holes for a standard ball nut stand 0.92 from its bore
PROBE = 0.1  # mm under a head
LEAST_SEAT = 0.15  # of its underside; over a slot there is little more. A set screw on a round shaft has far less


def _between(end: Cylinder, other: Cylinder) -> bool:
    """Whether the z axis lies in the slot that has these two ends."""
    a, b = (complex(*each.start[:2]) for each in (end, other))
    return (
        not other.round and abs(end.radius - other.radius) < SAME and abs(a) + abs(b) - abs(a - b) < SAME < abs(a - b)
    )


def _passed(gauge: Gauge, name: str) -> Iterator[tuple[str, Cylinder, Cylinder]]:
    """Each hole or slot on its shank: the part, the hole and the shank."""
    for shank in gauge.on_axis(name, hollow=False)[:1]:
        level = [
            (other, hole)
            for other, hole in gauge.parallel(name)
            if hole.hollow and 0.8 < hole.radius / shank.radius <= WIDEST_HOLE and hole.shares(shank) > ALIGNED
        ]
        for other, hole in level:
            in_slot = not hole.round and any(part == other and _between(hole, end) for part, end in level)
            if in_slot or hole.offset < (hole.radius if hole.round else SAME):
                yield other, hole, shank


def _seated(gauge: Gauge, name: str, share: float) -> bool:
    """Whether this share of its underside, at z = 0, has another part right under it."""
    body = gauge.scene.plain(name).manifold
    under = Manifold.extrude(body.slice(PROBE) - body.slice(-PROBE), PROBE).translate((0, 0, -PROBE))
    near = gauge.scene.boxes.meeting(under.transform(gauge.scene.at[name][:3]).bounding_box()) if under.volume() else []
    met = accumulate(gauge.shared(under, gauge.scene.at[name], other) for other in near if other != name)
    return any(volume > share * under.volume() for volume in met)


def holes(gauge: Gauge) -> Iterator[str]:
    for name, bolt in gauge.acting(Bolt):
        for other, hole, _ in _passed(gauge, name):
            if hole.round and hole.offset > ALIGNED:
                yield message(
                    "{name} stands {offset:.2g} mm off its hole in {other}", name=name, offset=hole.offset, other=other
                )
        if bolt.head != "rod" and not _seated(gauge, name, LEAST_SEAT / (10 if bolt.head == "set" else 1)):
            yield message("{name} bears on nothing", name=name)
    for name, _ in (*gauge.acting(Nut), *gauge.acting(Washer)):
        if not _seated(gauge, name, LEAST_SEAT):
            yield message("{name} bears on nothing", name=name)


def engagement(gauge: Gauge) -> Iterator[str]:
    filled: dict[str, float] = {}
    for name, bolt in gauge.acting(Bolt):
        needed, engaged = LEAST_ENGAGEMENT * mm(bolt.size.diameter), defaultdict[str, float](float)
        threads, clamped = [], []
        for other, hole, shank in _passed(gauge, name):
            if abs(hole.radius - shank.radius) < SAME:
                engaged[other] += hole.shares(shank)
                filled[other] = hole.shares(shank) / hole.length
                threads.append(hole.span[1])
            elif not isinstance(gauge.scene.placed[other].part.role, Washer):
                clamped.append(hole.span[1])
        # A rod needs a thread at each end.
        lengths = [*sorted(engaged.values(), reverse=True), 0, 0]
        if (held := lengths[bolt.head == "rod"]) < needed - SAME:
            parts = ", ".join(engaged) or prose("any thread")
            yield message(
                "{name} has {held:.3g} mm in {parts}, and needs {needed:.3g}",
                name=name,
                held=held,
                parts=parts,
                needed=needed,
            )
        elif bolt.head in ("hex", "socket") and max(clamped, default=-np.inf) <= max(threads):
            yield message("{name} clamps nothing: its thread comes first", name=name)
    yield from (
        message("no bolt fills {name}", name=name) for name, _ in gauge.acting(Nut) if filled.get(name, 0) < 0.999
    )


def _sleeve(gauge: Gauge, name: str) -> bool:
    """A spacer or a ring, which carries no more than the bolt's preload."""
    return [each.offset < SAME for each in gauge.cylinders(name)] == [True, True]


def edge_distance(gauge: Gauge) -> Iterator[str]:
    """In made parts, halfway down each hole. A slot is measured from whichever place in it is worst."""
    for name, bolt in gauge.acting(Bolt):
        diameter, seen = mm(bolt.size.diameter), set()
        for other, hole, shank in _passed(gauge, name):
            level = round((max(hole.span[0], shank.span[0]) + min(hole.span[1], shank.span[1])) / 2, 3)
            if not gauge.scene.placed[other].part.made or (other, level) in seen or _sleeve(gauge, other):
                continue
            seen.add((other, level))
            at = gauge.relative(name, other)
            wall = gauge.wall(other, transformed(np.array([0, 0, level]), at), at[:3, 2])
            if wall is None:
                yield message("the hole for {name} breaks out of {other}", name=name, other=other)
            else:
                distance = wall.radius + wall.thickness
                if distance < LEAST_EDGE * diameter - 2 * CHORD:
                    yield message(
                        "{name} is {distance:.3g} mm from an edge of {other}, and needs {least:g}",
                        name=name,
                        distance=distance,
                        other=other,
                        least=LEAST_EDGE * diameter,
                    )
