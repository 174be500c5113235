"""Collisions and clearance of all that turns and travels."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

import numpy as np

from calcad.assemblies.model.motion import Travel
from calcad.calc.core.messages import message
from calcad.checks.geometry.boxes import Boxes, box_of
from calcad.checks.geometry.contacts import place_text
from calcad.checks.geometry.envelope import envelope
from calcad.checks.geometry.findings import Findings
from calcad.checks.geometry.mesh import Array, transformed
from calcad.checks.geometry.scene import Scene
from calcad.checks.geometry.sweep import REACH, Hit, Shape, Sweep
from calcad.parts.cache import shape_digest
from calcad.parts.roles import Loop, Sheave

POSES = np.linspace(0, 1, 17)  # for the boxes that choose the pairs, and to know a path again
TURNING = "turning"


@dataclass(frozen=True)
class Clearance:
    gap: float
    first: str
    second: str
    travel: str
    pose: float

    def to_dict(self) -> dict[str, object]:
        parts = [self.first, self.second]
        return {"gap_mm": round(self.gap, 2), "parts": parts, "travel": self.travel, "pose": round(self.pose, 4)}

    def describe(self) -> str:
        when = (
            "while turning"
            if self.travel == TURNING
            else message("at pose {pose:.2f} of the {travel}'s travel", pose=self.pose, travel=self.travel)
        )
        return message(
            "The least clearance in motion is {gap:.2f} mm, between {first} and {second}, {when}.",
            gap=self.gap,
            first=self.first,
            second=self.second,
            when=when,
        )


class Motion:
    """A part that turns is taken as the envelope that it sweeps."""

    def __init__(self, scene: Scene, findings: Findings | None = None) -> None:
        self._scene, self._findings = scene, findings or Findings()
        self._digests: dict[str, bytes] = {}
        self._places: dict[tuple[str, Travel | None], Array] = {}
        self._shapes: dict[str, Shape] = {}
        self._at = dict(scene.at)
        self.clearance: Clearance | None = None
        known: dict[tuple[str, bytes], Shape] = {}
        for name, item in scene.placed.items():
            mesh, rotor = scene.plain(name), scene.rotors.get(name)
            if mesh.manifold.is_empty():
                continue
            if rotor and item not in rotor.unswept:
                self._at[name] = rotor.axis.matrix
                local = np.linalg.inv(self._at[name]) @ scene.at[name]
                # Turned about the axis, it sweeps the same.
                outward = local[:2, 3] @ local[:2, :3]  # how it is turned to its own radius
                key = item.part.name, (np.round([*local[2], np.hypot(*local[:2, 3]), *outward], 5) + 0.0).tobytes()
                known[key] = known.get(key) or Shape(envelope(mesh.moved(local)))
            else:
                key = item.part.name, b""
                known[key] = known.get(key) or Shape(mesh.manifold)
            self._shapes[name] = known[key]
            self._digests[name] = shape_digest(item.part.outline) + key[1].ljust(64)

    def _place(self, name: str, travel: Travel | None, pose: float) -> Array:
        return self._scene.shift(name, travel, pose) @ self._at[name]

    def _path(self, name: str, travel: Travel | None) -> Array:
        """Its places at all the POSES."""
        if (name, travel) not in self._places:
            poses = POSES if travel and self._scene.mover(name, travel) else POSES[:1]
            self._places[name, travel] = np.array([self._place(name, travel, pose) for pose in poses])
        return self._places[name, travel]

    def _relative(self, a: str, b: str, travel: Travel | None, pose: float) -> Array:
        return np.linalg.inv(self._place(b, travel, pose)) @ self._place(a, travel, pose)

    def _pairs(self, travel: Travel | None) -> Iterator[tuple[str, str]]:
        boxes = {}
        for name, shape in self._shapes.items():
            if not (travel and self._scene.placed[name] in travel.removed):
                boxes[name] = box_of(
                    np.concatenate([transformed(shape.corners, at) for at in self._path(name, travel)])
                )
        return Boxes(boxes).pairs(REACH if not travel or travel.working else 0)

    def _sweep(self, a: str, b: str, travel: Travel | None, nearest: float) -> tuple[Hit | None, float, float]:
        """A hit, or else the least gap and its pose."""
        path = np.linalg.inv(self._path(b, travel)) @ self._path(a, travel)

        def judge() -> tuple[Hit | None, float, float]:
            sweep = Sweep(self._shapes[a], self._shapes[b], partial(self._relative, a, b, travel), nearest)
            sweep.run(path) if travel else sweep.look(0, end=True)
            return sweep.hit, sweep.gap, sweep.pose

        return self._findings.of(self._digests[a] + self._digests[b], np.append(path, nearest), judge)

    def _collisions(self, pairs: list[tuple[str, str]], travel: Travel | None) -> Iterator[str]:
        # Small pairs first: once a narrow gap is known, the large ones need only a short search.
        for a, b in sorted(pairs, key=lambda pair: sum(self._shapes[name].body.num_tri() for name in pair)):
            nearest = self.clearance.gap if self.clearance else REACH
            if travel and not travel.working:  # it is set at a standstill
                nearest = 0
            hit, gap, pose = self._sweep(a, b, travel, nearest)
            if hit:
                place = place_text(transformed(np.array(hit.centre), self._place(b, travel, hit.pose)))
                when = (
                    message("at pose {pose:.2f} of the {travel}", pose=hit.pose, travel=travel.name)
                    if travel
                    else message("by {volume:.3g} mm³", volume=hit.volume)
                )
                yield message("{first} and {second} {when}, near {place}", first=a, second=b, when=when, place=place)
            elif pose >= 0:
                self.clearance = Clearance(gap, a, b, travel.name if travel else TURNING, pose)

    def turning(self) -> list[str]:
        """A belt runs with its pulleys, and the fit checks see to those."""
        rotors, placed = self._scene.rotors, self._scene.placed
        pairs = [
            (a, b)
            for a, b in self._pairs(None)
            if rotors.get(a) is not rotors.get(b) and {type(placed[n].part.role) for n in (a, b)} != {Loop, Sheave}
        ]
        return list(self._collisions(pairs, None))

    def travelling(self) -> list[str]:
        faults: list[str] = []
        mover = self._scene.mover
        for travel in self._scene.layout.travels:
            pairs = [(a, b) for a, b in self._pairs(travel) if mover(a, travel) is not mover(b, travel)]
            faults += self._collisions(pairs, travel)
        return faults
