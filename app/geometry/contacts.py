"""Which bodies overlap, and which touch."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from scipy.cluster.hierarchy import DisjointSet

from calcad.geometry.boxes import Boxes
from calcad.geometry.mesh import CHORD

TOUCH = 0.1  # mm: parts closer than this are in contact
LEAST_VOLUME = 0.001  # mm³: less is rounding


def place_text(point: Any) -> str:
    """To a millimetre, or finer for a tiny model."""
    return f"({', '.join(f'{round(v):d}' if np.abs(point).max() >= 5 else f'{v + 0.0:.3g}' for v in point)})"


def middle(body: Any) -> tuple[float, ...]:
    return tuple(map(float, np.reshape(body.bounding_box(), (2, 3)).mean(axis=0)))


def thick_pieces(common: Any, film: float = 2 * CHORD, least: float = LEAST_VOLUME) -> list[Any]:
    """A shaft in a bore of its own size overlaps it by the meshes' chord error. That film is left out."""
    if common.volume() < least:
        return []
    return [p for p in common.decompose() if p.volume() >= least and 2 * p.volume() > film * p.surface_area()]


@dataclass(frozen=True)
class Overlap:
    first: str
    second: str
    volume: float
    centre: tuple[float, ...]
    shape: Any = field(compare=False, repr=False)

    def __str__(self) -> str:
        return f"{self.first} and {self.second} share {self.volume:.3g} mm³ near {place_text(self.centre)}"


class Contacts:
    """`exact` gives the volume that two bodies' solids share. Without it, an overlap as thin as a film is not seen.

    `chords` are the errors of meshes that are coarser than `chord`. The tolerances scale with that.
    """

    def __init__(
        self,
        bodies: Mapping[str, Any],
        exact: Callable[[str, str], float] | None = None,
        chord: float = CHORD,
        chords: Mapping[str, float] | None = None,
    ) -> None:
        self._bodies = {name: body for name, body in bodies.items() if not body.is_empty()}
        self._exact, self._chord, self._chords = exact, chord, chords or {}
        boxes = Boxes({name: body.bounding_box() for name, body in self._bodies.items()})
        self._near = list(boxes.pairs(TOUCH * chord / CHORD + 2 * max(self._chords.values(), default=0)))

    def _film(self, a: str, b: str) -> float:
        return sum(max(self._chords.get(name, 0), self._chord) for name in (a, b))

    def overlaps(self) -> list[Overlap]:
        found, least = [], LEAST_VOLUME * (self._chord / CHORD) ** 3
        for a, b in self._near:
            common = self._bodies[a] ^ self._bodies[b]
            if common.volume() < least:
                continue
            if pieces := thick_pieces(common, self._film(a, b), least):
                largest = max(pieces, key=lambda piece: piece.volume())
                found.append(Overlap(a, b, common.volume(), middle(largest), common))
            elif self._exact and (volume := self._exact(a, b)) >= least:
                found.append(Overlap(a, b, volume, middle(common), common))
        return found

    def touch(self, a: str, b: str) -> bool:
        gap = self._film(a, b) + (TOUCH / CHORD - 2) * self._chord
        bodies = self._bodies
        return a in bodies and b in bodies and bool(bodies[a].min_gap(bodies[b], 1.01 * gap) <= gap)

    def floating(self) -> list[str]:
        """The bodies with no chain of contacts to the largest connected group."""
        groups = DisjointSet(self._bodies)
        for a, b in sorted(self._near, key=lambda pair: sum(self._bodies[name].num_tri() for name in pair)):
            if not groups.connected(a, b) and self.touch(a, b):
                groups.merge(a, b)
        largest: set[str] = max(
            groups.subsets(),
            key=lambda group: (len(group), sum(self._bodies[n].volume() for n in group)),
            default=set(),
        )
        return [name for name in self._bodies if name not in largest]
