"""Which bodies overlap, and which touch."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from calcad.calc.core.messages import Numeral, message
from calcad.checks.geometry.boxes import Box, Boxes, grown
from calcad.checks.geometry.mesh import CHORD

TOUCH = 0.1  # mm: parts closer than this are in contact
BURIED = 0.9  # of a body within another is no film, however coarse the meshes
LEAST_VOLUME = 0.001  # mm³: less is rounding


def place_text(point: Any) -> str:
    """To a millimetre, or finer for a tiny model."""
    x, y, z = (Numeral(f"{round(v):d}" if np.abs(point).max() >= 5 else f"{v + 0.0:.3g}") for v in point)
    return message("({x}, {y}, {z})", x=x, y=y, z=z)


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

    def describe(self) -> str:
        volume = float(f"{self.volume:.3g}")
        return message(
            "{first} and {second} share {volume:.12g} mm³ near {place}",
            first=self.first,
            second=self.second,
            volume=volume,
            place=place_text(self.centre),
        )


class Contacts:
    """`exact` gives the volume that two bodies' solids share. Without it, an overlap as thin as a film is not seen.

    `coarseness` gives a mesh's own error within a box, where that is over `chord`. The tolerances scale with `chord`.
    """

    def __init__(
        self,
        bodies: Mapping[str, Any],
        exact: Callable[[str, str], float] | None = None,
        chord: float = CHORD,
        coarseness: Callable[[str, Box], float] = lambda name, box: 0,
    ) -> None:
        self._bodies = {name: body for name, body in bodies.items() if not body.is_empty()}
        self._met: set[tuple[str, str]] = set()  # whose meshes are known to cross
        self._volumes = {name: body.volume() for name, body in self._bodies.items()}
        self._exact, self._chord, self._coarseness = exact, chord, coarseness
        boxes = {name: body.bounding_box() for name, body in self._bodies.items()}
        self._boxes = {
            name: grown(box, coarseness(name, box) + TOUCH / CHORD * chord / 2) for name, box in boxes.items()
        }
        self._near = list(Boxes(self._boxes).pairs(0))

    def _film(self, a: str, b: str, box: Box) -> float:
        return sum(max(self._coarseness(name, box), self._chord) for name in (a, b))

    def overlap(self, a: str, b: str) -> Overlap | None:
        least, common = LEAST_VOLUME * (self._chord / CHORD) ** 3, self._bodies[a] ^ self._bodies[b]
        if common.volume() < least:
            return None
        self._met.add((a, b))
        buried = BURIED * min(self._volumes[a], self._volumes[b])
        pieces = [
            piece
            for piece in thick_pieces(common, 2 * self._chord, least)
            if piece.volume() > min(buried, self._film(a, b, piece.bounding_box()) * piece.surface_area() / 2)
        ]
        if pieces:
            return Overlap(a, b, common.volume(), middle(max(pieces, key=lambda piece: piece.volume())), common)
        if self._exact and (volume := self._exact(a, b)) >= least:
            return Overlap(a, b, volume, middle(common), common)
        return None

    def overlaps(self) -> list[Overlap]:
        return [found for pair in self._near if (found := self.overlap(*pair))]

    def touch(self, a: str, b: str) -> bool:
        if not (a in self._bodies and b in self._bodies):
            return False
        if (a, b) in self._met:
            return True
        first, second = self._boxes[a], self._boxes[b]
        between = np.concatenate([np.maximum(first, second)[:3], np.minimum(first, second)[3:]])
        gap = self._film(a, b, between) + (TOUCH / CHORD - 2) * self._chord
        return bool(self._bodies[a].min_gap(self._bodies[b], 1.01 * gap) <= gap)

    def loose_groups(self) -> list[set[str]]:
        """Those with no chain of contacts to the one that has the most volume."""
        joined = {name: {name} for name in self._bodies}  # scipy's DisjointSet takes 0.3 s to load
        for a, b in sorted(self._near, key=lambda pair: sum(self._bodies[name].num_tri() for name in pair)):
            if joined[a] is not joined[b] and self.touch(a, b):
                small, large = sorted((joined[a], joined[b]), key=len)
                large |= small
                joined |= dict.fromkeys(small, large)
        groups = {id(group): group for group in joined.values()}.values()
        return sorted(groups, key=lambda group: -round(sum(self._volumes[n] for n in group), 6))[1:]

    def floating(self) -> list[str]:
        return [name for group in self.loose_groups() for name in sorted(group)]
