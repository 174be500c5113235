"""Two bodies along a travel: whether they collide, and how near they come."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from manifold3d import Manifold

from calcad.checks.geometry.boxes import box_of, corners, grown
from calcad.checks.geometry.contacts import LEAST_VOLUME, middle, thick_pieces
from calcad.checks.geometry.mesh import CHORD, Array, mesh_of, transformed

CONTACT = 0.15  # mm: nearer than this at an end of their travel, two parts bear or run on each other
REACH = 10.0  # mm: a wider gap is not measured
MOST_STEP = 2.0  # mm
LEAST_STEP = 0.1
DEPTH = 0.1  # mm: an overlap so deep is one, even where a sliding fit's film surrounds it
FIRST_STEPS = 4
FEW = 4


class Shape:
    """A body in its own frame."""

    def __init__(self, body: Any) -> None:
        self.body, self.box = body, np.array(body.bounding_box())
        self.corners = corners(self.box)

    @cached_property
    def hull(self) -> Array:
        return mesh_of(self.body.hull()).vertices

    @cached_property
    def thickness(self) -> float:
        """A little under a plate's, and a rod's radius."""
        return float(2 * self.body.volume() / self.body.surface_area())


@dataclass(frozen=True)
class Hit:
    pose: float
    volume: float
    centre: tuple[float, ...]  # in the second body's frame


def _apart(a: Array, b: Array) -> float:
    return float(np.linalg.norm(np.maximum(np.maximum(a[:3] - b[3:], b[:3] - a[3:]), 0)))


def _collisions(common: Any) -> list[Any]:
    if pieces := thick_pieces(common):
        return pieces
    core = common
    for step in DEPTH * np.eye(3):
        if core.volume() < LEAST_VOLUME:
            return []
        core ^= common.translate(step)
    return [core] if core.volume() >= LEAST_VOLUME else []


def _bow(start: Array, mid: Array, end: Array) -> float:
    """How far the points' paths may stand off their chords."""
    chord = end - start
    share = np.clip(((mid - start) * chord).sum(axis=1) / np.maximum((chord**2).sum(axis=1), 1e-18), 0, 1)
    return 1.5 * float(np.linalg.norm(start + share[:, None] * chord - mid, axis=1).max())


class Sweep:
    """A stretch of the travel is cleared at once if the hull that either body sweeps misses the other. If not, it
    is halved, until the bodies move by less than the thinner one's thickness, and there they are compared. Two
    that do not bear on each other are followed more finely still, until a step is less than their gap.

    `relative` places the first body in the second's frame. Only a gap under `nearest` is measured.
    """

    def __init__(self, first: Shape, second: Shape, relative: Callable[[float], Array], nearest: float) -> None:
        self._first, self._second, self._relative = first, second, relative
        self._step = min(first.thickness, second.thickness, MOST_STEP)
        self._bearing = not nearest
        self.gap, self.pose = nearest, -1.0
        self.hit: Hit | None = None

    def look(self, pose: float, reach: float = 0, *, end: bool = False) -> bool:
        """Compares them at one pose. Says whether it has found them nearer than `reach`, but not in collision."""
        at, other, search = self._relative(pose), self._second, max(self.gap, reach, CONTACT)
        if self.hit or _apart(box_of(transformed(self._first.corners, at)), other.box) > search:
            return False
        body = self._first.body.transform(at[:3])
        common = body ^ other.body
        if pieces := _collisions(common):
            self.hit = Hit(pose, sum(p.volume() for p in pieces), middle(max(pieces, key=lambda p: p.volume())))
        if pieces or self._bearing:
            return False
        # Most pairs that are near are in contact, and a short search is far quicker.
        gap = body.min_gap(other.body, CONTACT) if common.is_empty() else 0.0
        if gap < CONTACT and end:
            self._bearing, self.gap, self.pose = True, 0.0, -1.0
            return False
        gap = body.min_gap(other.body, search) if CONTACT <= gap < search else gap
        if gap < self.gap - CHORD:
            self.gap, self.pose = gap, pose
        return bool(gap < reach)

    def _clear(self, moving: Shape, still: Shape, places: list[Array]) -> bool:
        path = [transformed(moving.corners, at) for at in places]
        bow = _bow(*path)
        needed = bow + max(self.gap - CHORD, 0)
        if _apart(box_of(np.concatenate(path)), still.box) > needed:
            return True
        if bow > REACH:
            return False
        hull = Manifold.hull_points(np.concatenate([transformed(moving.hull, at) for at in places[::2]]))
        if needed < 1e-6:
            return not _collisions(hull ^ still.body)
        return bool(hull.min_gap(still.body, 1.01 * needed) >= needed)

    def _stretch(self, start: float, end: float) -> None:
        mid = (start + end) / 2
        forth = [self._relative(pose) for pose in (start, mid, end)]
        back = list(np.linalg.inv(forth).astype(float))
        ways = [(self._first, self._second, forth), (self._second, self._first, back)]
        # A point of collision belongs to both, so it moves no further than the one that moves less.
        moves = min(
            np.linalg.norm(np.diff([transformed(shape.corners, at) for at in places], axis=0), axis=2).sum(axis=0).max()
            for shape, _, places in ways
        )
        if self.hit or moves < 1e-6:
            return
        if moves <= self._step and not (self.look(end, moves) and moves > LEAST_STEP):
            return
        # Over a few steps, comparing them at each is quicker than a hull.
        if (self._bearing and moves <= FEW * self._step) or not any(self._clear(*way) for way in ways):
            self._stretch(start, mid)
            self._stretch(mid, end)

    def _crop(self, path: Array) -> bool:
        """To what can come within reach of the other on this path. Says whether anything of both is left."""
        shapes = [self._first, self._second]
        for index, places in enumerate((np.linalg.inv(path), path)):
            own, other = shapes[index], shapes[1 - index]
            points = np.array([transformed(other.corners, at) for at in places])
            bow = _bow(*(points[start::2][: len(points) // 2].reshape(-1, 3) for start in range(3)))
            box = grown(box_of(points.reshape(-1, 3)), bow + self.gap + 2 * MOST_STEP)
            if (box[:3] > own.box[:3]).any() or (box[3:] < own.box[3:]).any():
                if (body := own.body ^ Manifold.cube(box[3:] - box[:3]).translate(box[:3])).is_empty():
                    return False
                shapes[index] = Shape(body)
        self._first, self._second = shapes
        return True

    def run(self, path: Array) -> None:
        """`path` holds `relative` at an odd number of even steps."""
        if not self._crop(path):
            return
        self.look(0, end=True)
        self.look(1, end=True)
        if self.hit and self.hit.pose:  # find where it begins
            last, self.hit, self.gap, self._bearing = self.hit, None, 0.0, True
        else:
            last = None
        for i in range(FIRST_STEPS):
            self._stretch(i / FIRST_STEPS, (i + 1) / FIRST_STEPS)
        self.hit = self.hit or last
