"""What the solver is given and what it gives back, in millimetres, newtons and megapascals."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
NEAR = 2e-3


@dataclass(frozen=True, eq=False)
class Area:
    """A patch, which is made of whole faces of the solid. `faces` has the centre and the area of each."""

    faces: Array
    pivot: Array | None  # of a seat or bore; a flat patch acts at its centroid
    pin_axis: Array | None = None  # of a bore, on one side of which a pin bears


@dataclass(frozen=True, eq=False)
class Job:
    solid: bytes  # as BREP text
    modulus: float
    poisson: float
    areas: Sequence[Area]
    loads: Sequence[tuple[int, Array]]  # an area, and its force and moment
    holds: Sequence[tuple[int, int]]  # an area, and one of its six motions
    weight: Array  # of a cubic millimetre
    factors: tuple[float, float]  # on forces and on moments, for the stress
    shear: bool
    buckles: bool
    axis: Array | None  # the points whose deflection counts; without them, all
    size: float  # of the coarse mesh's elements
    zone: float  # how far from a corner the stress is disturbed; from a patch, half as far
    corners: Array  # sharp inside ones: points, each with that distance
    unjudged: Sequence[tuple[float, float]]  # stretches of z
    notches: Array  # fillets and small holes, likewise


@dataclass(frozen=True, eq=False)
class Surface:
    """The stress at each node, with the triangles that make the surface."""

    points: Array
    triangles: NDArray[np.int64]
    stress: Array
    calm: NDArray[np.bool_]  # away from patches and notches
    mode: Array | None

    @property
    def judged_at(self) -> Array:
        return np.asarray(self.points[np.argmax(self.stress * self.calm)])

    def stress_at(self, point: Array) -> float:
        """Between the nodes of the triangle that the point is nearest to lying in."""
        nearest = np.argsort(np.linalg.norm(self.points[self.triangles].mean(axis=1) - point, axis=1))[:20]
        found = []
        for nodes in self.triangles[nearest]:
            first, *others = corners = self.points[nodes]
            along = np.linalg.lstsq(np.subtract(others, first).T, point - first)[0]
            shares = np.maximum([1 - along.sum(), *along], 0)
            shares /= shares.sum()
            found.append((float(np.linalg.norm(shares @ corners - point)), float(shares @ self.stress[nodes])))
        return min(found)[1]


@dataclass(frozen=True, eq=False)
class Solution:
    elements: int
    stress: float  # the highest where it is calm
    peak: float  # the highest anywhere
    peak_is_singular: bool  # at a sharp corner or a patch
    deflection: float
    buckling_factor: float | None  # None also if no multiple of the loads buckles it
    surface: Surface
