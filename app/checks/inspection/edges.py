"""The edges of a triangle mesh."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree

from calcad.checks.geometry.boxes import Box
from calcad.checks.geometry.mesh import Array, Mesh

Indexes = NDArray[np.int64]
SMOOTH = np.radians([0.5, 31])  # between facets that stand for a curved face: twelve or more to a circle
MOST_CHORD = 0.005  # of a body's size


def subset(mesh: Mesh, faces: Indexes) -> Mesh:
    used, index = np.unique(mesh.faces[faces], return_inverse=True)
    return Mesh(mesh.vertices[used], index.reshape(-1, 3))


@dataclass(frozen=True)
class Facets:
    """Boxes, each with how far the mesh in it stands off its surface."""

    boxes: Array = field(default_factory=lambda: np.zeros((0, 6)))
    sags: Array = field(default_factory=lambda: np.zeros(0))

    def error(self, box: Box) -> float:
        low, high = np.reshape(box, (2, 3))
        return float(self.sags[((self.boxes[:, :3] <= high) & (self.boxes[:, 3:] >= low)).all(axis=1)].max(initial=0))


def stitched(mesh: Mesh, within: float) -> Mesh:
    """Joins the ends of open edges that rounding has parted."""
    edges, count = Edges(mesh), len(mesh.vertices)
    loose = np.unique(edges.start[edges.uses[edges.of_side] == 1])
    if not len(loose):
        return mesh
    a, b = loose[KDTree(mesh.vertices[loose]).query_pairs(within, output_type="ndarray")].T
    labels = connected_components(coo_array((np.ones(len(a), bool), (a, b)), (count, count)), directed=False)[1]
    faces = np.unique(labels, return_index=True)[1][labels][mesh.faces]
    return Mesh(mesh.vertices, faces[(faces != np.roll(faces, 1, axis=1)).all(axis=1)])


def patched(mesh: Mesh, most_area: float) -> Mesh:
    """Cuts out the triangles at tangled edges, and covers each hole with a fan, if that takes little area."""
    if not len(mesh.faces):
        return mesh
    edges = Edges(mesh)
    tangled = ((edges.uses > 2) | edges.flipped)[edges.of_side].reshape(-1, 3).any(axis=1)
    kept = Edges(Mesh(mesh.vertices, mesh.faces[~tangled]))
    on_rim, count = kept.uses[kept.of_side] == 1, len(mesh.vertices)
    start, end = kept.start[on_rim], kept.end[on_rim]
    if not len(start):
        return mesh
    rims = coo_array((np.ones(len(start), bool), (start, end)), (count, count))
    hole = np.unique(connected_components(rims, directed=False)[1][start], return_inverse=True)[1]
    middles = np.array([mesh.vertices[start[hole == number]].mean(axis=0) for number in range(hole.max() + 1)])
    spokes = mesh.vertices[start] - middles[hole], mesh.vertices[end] - middles[hole]
    if np.linalg.norm(np.cross(*spokes), axis=1).sum() / 2 > most_area:
        return mesh
    fans = np.column_stack([end, start, count + hole])
    return Mesh(np.vstack([mesh.vertices, middles]), np.vstack([mesh.faces[~tangled], fans]))


class Edges:
    """Side 3 f + i runs from corner i of face f."""

    def __init__(self, mesh: Mesh) -> None:
        self._mesh = mesh
        self.start, self.end = mesh.faces.ravel(), np.roll(mesh.faces, -1, axis=1).ravel()
        keys = np.minimum(self.start, self.end) * len(mesh.vertices) + np.maximum(self.start, self.end)
        _, self._first, self.of_side, self.uses = np.unique(keys, True, True, True)

    def middles(self, chosen: NDArray[np.bool_]) -> Array:
        sides = self._first[chosen]
        return np.asarray((self._mesh.vertices[self.start[sides]] + self._mesh.vertices[self.end[sides]]) / 2)

    @cached_property
    def pairs(self) -> Indexes:
        """The two sides of each edge that has just two."""
        order = np.argsort(self.of_side, kind="stable")
        return np.reshape(order[self.uses[self.of_side[order]] == 2], (-1, 2))

    @cached_property
    def flipped(self) -> NDArray[np.bool_]:
        """Edges between a face that looks out and one that looks in."""
        found = np.zeros(len(self.uses), bool)
        found[self.of_side[self.pairs[:, 0]]] = self.start[self.pairs[:, 0]] == self.start[self.pairs[:, 1]]
        return found

    def shells(self) -> list[Indexes]:
        """The faces of each piece that hangs together by its edges."""
        count = len(self._mesh.faces)
        sides = np.arange(3 * count)
        graph = coo_array((np.ones(3 * count, bool), (sides // 3, self._first[self.of_side] // 3)), (count, count))
        labels = connected_components(graph, directed=False)[1]
        order = np.argsort(labels, kind="stable")
        return np.split(order, np.flatnonzero(np.diff(labels[order])) + 1)

    def facets(self) -> Facets:
        """Those that seem to stand for curved faces."""
        corners = self._mesh.vertices[self._mesh.faces]
        normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
        areas, (a, b) = np.maximum(np.linalg.norm(normals, axis=1), 1e-300), self.pairs.T // 3
        angle = np.arccos(
            np.clip((normals[a] * normals[b]).sum(axis=1) / np.maximum(areas[a] * areas[b], 1e-300), -1, 1)
        )
        sides = self.pairs[:, 0]
        length = np.linalg.norm(self._mesh.vertices[self.start[sides]] - self._mesh.vertices[self.end[sides]], axis=1)
        smooth = (angle > SMOOTH[0]) & (angle < SMOOTH[1])
        if smooth.sum() < 12:
            return Facets()
        sags, both = (
            (np.minimum(areas[a], areas[b]) / length * angle / 8)[smooth],
            np.hstack([corners[a[smooth]], corners[b[smooth]]]),
        )
        most = min(np.percentile(sags, 95), MOST_CHORD * np.linalg.norm(np.ptp(self._mesh.vertices, axis=0)))
        return Facets(np.hstack([both.min(axis=1), both.max(axis=1)]), np.minimum(sags, most))
