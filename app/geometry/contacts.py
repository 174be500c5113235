"""Which placed parts overlap, and which touch."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import cadquery as cq
import numpy as np

from calcad.assemblies.layout import Placed
from calcad.geometry.mesh import CHORD, Mesh, matrix

TOUCH = 0.1  # mm: parts closer than this are in contact
LEAST_VOLUME = 0.001  # mm³: less is rounding


@dataclass(frozen=True)
class Overlap:
    first: str
    second: str
    volume: float
    centre: tuple[float, ...]

    def __str__(self) -> str:
        place = ", ".join(f"{round(value):d}" for value in self.centre)
        return f"{self.first} and {self.second} share {self.volume:.3g} mm³ near ({place})"


def _helical(solid: cq.Shape) -> bool:
    return any(face.geomType() == "BSPLINE" for face in solid.Faces())


class Contacts:
    def __init__(self, placed: Mapping[str, Placed], meshes: Mapping[str, Mesh]) -> None:
        self._placed = placed
        self._bodies = {name: meshes[item.part.name].manifold_at(item.location) for name, item in placed.items()}
        self._exact: dict[tuple[str, str, bytes], float] = {}
        self._near = list(self._near_pairs())

    def _near_pairs(self) -> Iterator[tuple[str, str]]:
        names = list(self._bodies)
        boxes = np.array([self._bodies[name].bounding_box() for name in names])
        for i, box in enumerate(boxes):
            rest = boxes[i + 1 :]
            near = (rest[:, :3] <= box[3:] + TOUCH).all(axis=1) & (rest[:, 3:] >= box[:3] - TOUCH).all(axis=1)
            yield from ((names[i], names[i + 1 + int(j)]) for j in np.flatnonzero(near))

    def _exact_volume(self, first: Placed, second: Placed) -> float:
        relative = first.location.inverse * second.location
        key = first.part.name, second.part.name, (np.round(matrix(relative), 6) + 0.0).tobytes()
        if key not in self._exact:
            self._exact[key] = first.part.solid.intersect(second.part.solid.moved(relative)).Volume()
        return self._exact[key]

    def _shared_volume(self, first: Placed, second: Placed, common: Any) -> float:
        """A shaft in a bore of its own size overlaps it by the meshes' chord error; that is a thin film."""
        if any(2 * piece.volume() > 2 * CHORD * piece.surface_area() for piece in common.decompose()):
            return float(common.volume())
        if _helical(first.part.solid) and _helical(second.part.solid):
            return 0.0  # exact booleans between threads cannot be trusted, so the meshes have the last word
        return self._exact_volume(first, second)

    def overlaps(self) -> list[Overlap]:
        found = []
        for a, b in self._near:
            common = self._bodies[a] ^ self._bodies[b]
            if common.volume() < LEAST_VOLUME:
                continue
            volume = self._shared_volume(self._placed[a], self._placed[b], common)
            if volume >= LEAST_VOLUME:
                found.append(Overlap(a, b, volume, tuple(np.reshape(common.bounding_box(), (2, 3)).mean(axis=0))))
        return found

    def touch(self, a: str, b: str) -> bool:
        return bool(self._bodies[a].min_gap(self._bodies[b], 2 * TOUCH) <= TOUCH)

    def floating(self) -> list[str]:
        """The parts with no chain of contacts to the largest connected group."""
        groups = {name: {name} for name in self._bodies}
        for a, b in sorted(self._near, key=lambda pair: sum(self._bodies[name].num_tri() for name in pair)):
            if groups[a] is not groups[b] and self.touch(a, b):
                groups[a] |= groups[b]
                groups.update(dict.fromkeys(groups[a], groups[a]))
        largest = max(groups.values(), key=len)
        return [name for name in self._bodies if name not in largest]
