"""Triangle meshes. They need no CAD kernel."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from manifold3d import Manifold, ManifoldError, Mesh64
from numpy.typing import NDArray

CHORD = 0.02  # mm: the most that a facet stands off its surface
CREASE = np.cos(np.radians(30))
STL_RECORD = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("spare", "<u2")])
STL_HEADER = 84
SCATTER = np.array([0x1E3779B97F4A7C15, 0x42B2AE3D27D4EB4F, 0x165667B19E3779F9])

Array = NDArray[np.float64]


def transformed(points: Array, at: Array) -> Array:
    return points @ at[:3, :3].T + at[:3, 3]


@dataclass(frozen=True, eq=False)
class Mesh:
    vertices: Array
    faces: NDArray[np.int64]

    def __reduce__(self) -> tuple[Any, ...]:
        return Mesh, (self.vertices, self.faces)

    @cached_property
    def closed(self) -> bool:
        """Each edge is run along once each way."""
        starts, ends, count = self.faces.ravel(), np.roll(self.faces, -1, axis=1).ravel(), len(self.vertices)
        forth = np.sort(starts * count + ends)
        return bool(len(forth) and np.diff(forth).all() and np.array_equal(forth, np.sort(ends * count + starts)))

    @property
    def volume(self) -> float:
        a, b, c = self.vertices[self.faces.T]
        return float(np.einsum("ij,ij", a, np.cross(b, c))) / 6

    def moved(self, at: Array) -> "Mesh":
        return Mesh(transformed(self.vertices, at), self.faces)

    @cached_property
    def manifold(self) -> Any:
        """Empty if the mesh is not closed."""
        try:
            return Manifold(Mesh64(np.ascontiguousarray(self.vertices), self.faces.astype(np.uint64)))
        except ManifoldError:
            return Manifold()

    def manifold_at(self, at: Array) -> Any:
        return self.manifold.transform(at[:3])


def creases(mesh: Mesh, *, hollow: bool = False) -> NDArray[np.int64]:
    """The ends of the edges at which the surface folds; with `hollow`, of the inside corners alone."""
    a, b, c = mesh.vertices[mesh.faces.T]
    normals, middles = np.cross(b - a, c - a), (a + b + c) / 3
    normals /= np.linalg.norm(normals, axis=1, keepdims=True) + 1e-30
    ends = np.sort(np.stack([mesh.faces, np.roll(mesh.faces, -1, axis=1)], axis=2).reshape(-1, 2), axis=1)
    order = np.lexsort(ends.T)
    first, second = order[:-1] // 3, order[1:] // 3
    folded = (ends[order[:-1]] == ends[order[1:]]).all(axis=1) & ((normals[first] * normals[second]).sum(1) < CREASE)
    inside = (normals[first] * (middles[second] - middles[first])).sum(1) > 0
    return np.asarray(ends[order[:-1][folded & (inside | (not hollow))]])


def mesh_of(body: Any) -> Mesh:
    mesh = body.to_mesh64()
    return Mesh(np.array(mesh.vert_properties[:, :3]), np.array(mesh.tri_verts, dtype=np.int64))


def welded(corners: NDArray[Any], grid: float) -> Mesh:
    """From loose triangles, in their order. Corners that round to one point of the grid become one vertex."""
    points = corners.reshape(-1, 3).astype(float)
    cells = np.round(points / grid).astype(np.int64)
    order = np.argsort(cells @ SCATTER)  # one sort brings equal cells together sooner than three
    first = np.r_[True, (np.diff(cells[order], axis=0) != 0).any(axis=1)]
    index = np.empty(len(points), np.int64)
    index[order] = np.cumsum(first) - 1
    faces = index.reshape(-1, 3)
    return Mesh(points[order[first]], faces[(faces != np.roll(faces, 1, axis=1)).all(axis=1)])
