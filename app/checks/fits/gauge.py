"""The measurements that the fit checks share."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any, TypeVar

import numpy as np

from calcad.checks.fits.cylinders import SAME, Cylinder, cylinders
from calcad.checks.geometry.boxes import grown
from calcad.checks.geometry.contacts import TOUCH
from calcad.checks.geometry.findings import Findings
from calcad.checks.geometry.mesh import CHORD, Array
from calcad.checks.geometry.scene import Scene
from calcad.parts.cache import shape_digest

AnyRole = TypeVar("AnyRole")
T = TypeVar("T")
NEAR = 1.0  # mm between the boxes of parts that may be joined


@dataclass(frozen=True)
class Wall:
    """Round a hole, on one plane across it."""

    thickness: float
    radius: float  # from the point asked to the hole's side


def sides(loop: Array) -> Array:
    return np.stack([loop, np.roll(loop, -1, axis=0)], axis=1)


def distances(points: Array, lines: Array) -> Array:
    """From each point to each side."""
    start, end = lines[:, 0] @ (1, 1j), lines[:, 1] @ (1, 1j)
    along = ((points @ (1, 1j))[:, None] - start) / (end - start + 1e-12)
    return np.asarray(np.hypot(along.real - np.clip(along.real, 0, 1), along.imag) * np.abs(end - start + 1e-12))


def _winding(loop: Array) -> int:
    """Round the origin: 1 for an outline, and -1 for a hole."""
    turn = loop @ (1, 1j) + 1e-12
    return round(float(np.angle(np.roll(turn, -1) / turn).sum()) / (2 * np.pi))


def _wall(section: list[Array], centre: Array) -> Wall | None:
    loops, origin = [loop - centre for loop in section], np.zeros((1, 2))
    holes = [
        loop for loop in loops if (loop.min(axis=0) <= 0).all() and (loop.max(axis=0) >= 0).all() and _winding(loop) < 0
    ]
    if not holes:
        return None
    own = min(holes, key=lambda loop: distances(origin, sides(loop)).min())
    inner, outer = sides(own), np.concatenate([sides(loop) for loop in loops if loop is not own])
    away, radius, widest = (
        distances(origin, outer)[0],
        distances(origin, inner).min(),
        np.linalg.norm(own, axis=1).max(),
    )
    if widest - radius < 1.5 * CHORD:  # round
        return Wall(float(away.min() - widest), float(widest))
    # No side further off than the nearest by more than the hole's size can be the closest to the hole.
    near = outer[away <= away.min() + widest]
    return Wall(float(min(distances(own, near).min(), distances(near[:, 0], inner).min())), float(radius))


class Gauge:
    def __init__(self, scene: Scene, findings: Findings | None = None) -> None:
        self.scene, self._findings = scene, findings or Findings()
        self._cylinders: dict[str, list[Cylinder]] = {}
        self._gaps: dict[tuple[str, str], float] = {}
        self._sections: dict[object, list[Array]] = {}
        self._turned: dict[tuple[str, bytes], Any] = {}
        self._round: dict[str, list[tuple[str, Cylinder]]] = {}

    def acting(self, kind: type[AnyRole]) -> Iterator[tuple[str, AnyRole]]:
        for name, item in self.scene.placed.items():
            if isinstance(item.part.role, kind):
                yield name, item.part.role

    def _of(self, name: str, question: bytes, place: Array, measure: Callable[[], T]) -> T:
        return self._findings.of(question + shape_digest(self.scene.placed[name].part.outline), place, measure)

    def cylinders(self, name: str) -> list[Cylinder]:
        """In the part's own frame."""
        part = self.scene.placed[name].part
        if part.name not in self._cylinders:
            self._cylinders[part.name] = self._of(name, b"cylinders", np.zeros(0), lambda: cylinders(part.outline))
        return self._cylinders[part.name]

    def on_axis(self, name: str, *, hollow: bool) -> list[Cylinder]:
        """Its own bores or seats, the narrowest first."""
        own = (each for each in self.cylinders(name) if each.hollow == hollow and each.offset < SAME)
        return sorted(own, key=lambda each: each.radius)

    def neighbours(self, name: str) -> list[str]:
        near = self.scene.boxes.meeting(grown(self.scene.bodies[name].bounding_box(), NEAR))
        return [other for other in near if other != name]

    def touch(self, name: str, other: str) -> bool:
        if (name, other) not in self._gaps:
            self._gaps[name, other] = self.scene.bodies[name].min_gap(self.scene.bodies[other], 1.1 * TOUCH)
        return self._gaps[name, other] <= TOUCH

    def relative(self, other: str, name: str) -> Array:
        """Places the other in this part's frame."""
        return np.linalg.inv(self.scene.at[name]) @ self.scene.at[other]

    def parallel(self, name: str) -> list[tuple[str, Cylinder]]:
        """Its neighbours' cylinders that run along its z axis, in its frame."""
        if name not in self._round:
            self._round[name] = []
            for other in self.neighbours(name):
                at = self.relative(other, name)
                moved = (each.moved(at) for each in self.cylinders(other))
                self._round[name] += [(other, each) for each in moved if each.upright]
        return self._round[name]

    def shared(self, probe: Any, at: Array, other: str) -> float:
        """The volume that a probe, placed in the machine, has in common with a part."""
        return float((probe.transform(at[:3]) ^ self.scene.bodies[other]).volume())

    def wall(self, name: str, point: Array, axis: Array) -> Wall | None:
        """Round the hole at a point of the part's own frame. None where it is cut open."""
        axis = axis / np.linalg.norm(axis)
        return self._of(name, b"wall", np.append(point, axis), lambda: self._wall(name, point, axis))

    def _wall(self, name: str, point: Array, axis: Array) -> Wall | None:
        axis = np.round(axis * np.sign(axis @ (0.01, 0.1, 1)), 7) + 0.0
        side = np.cross(axis, (1, 0, 0) if abs(axis[0]) < 0.9 else (0, 1, 0))
        side /= np.linalg.norm(side)
        turn, key = np.array([side, np.cross(axis, side), axis]), (self.scene.placed[name].part.name, axis.tobytes())
        if key not in self._turned:
            self._turned[key] = self.scene.plain(name).manifold.transform(np.column_stack([turn, np.zeros(3)]))
        seen = turn @ point
        if (level := (key, round(seen[2], 6))) not in self._sections:
            self._sections[level] = [np.asarray(loop) for loop in self._turned[key].slice(seen[2]).to_polygons()]
        return _wall(self._sections[level], seen[:2])
