"""Triangle meshes of solids."""

import tempfile
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

import cadquery as cq
import numpy as np
from manifold3d import Manifold, ManifoldError, Mesh64
from numpy.typing import NDArray
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.StlAPI import StlAPI_Writer

from calcad.calc.errors import BuildError
from calcad.parts.part import Frame

CHORD = 0.02  # mm: the most that a facet stands off its surface
ANGLE = 0.3  # rad between neighbouring facets, which governs on small radii
STL_RECORD = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("spare", "<u2")])
STL_HEADER = 84


@dataclass(frozen=True, eq=False)
class Mesh:
    vertices: NDArray[np.float64]
    faces: NDArray[np.int64]

    def moved(self, location: Frame) -> "Mesh":
        placed = matrix(location)
        return Mesh(self.vertices @ placed[:3, :3].T + placed[:3, 3], self.faces)

    @cached_property
    def manifold(self) -> Any:
        """Empty if the mesh is not closed."""
        try:
            return Manifold(Mesh64(np.ascontiguousarray(self.vertices), self.faces.astype(np.uint64)))
        except ManifoldError:
            return Manifold()

    def manifold_at(self, location: Frame) -> Any:
        return self.manifold.transform(matrix(location)[:3])


def matrix(location: Frame) -> NDArray[np.float64]:
    transform = location.wrapped.Transformation()
    return np.array([*([transform.Value(r, c) for c in range(1, 5)] for r in range(1, 4)), [0, 0, 0, 1]], dtype=float)


def tessellate(solid: cq.Shape) -> Mesh:
    copy = solid.copy()  # meshing changes a shape's bounding box
    BRepMesh_IncrementalMesh(copy.wrapped, CHORD, False, ANGLE, True)
    # The kernel's STL writer hands over all the triangles at once, with no Python loop over them.
    with tempfile.TemporaryDirectory() as folder:
        path, writer = Path(folder, "mesh.stl"), StlAPI_Writer()
        writer.ASCIIMode = False
        if not writer.Write(copy.wrapped, str(path)):
            raise BuildError("the CAD kernel could not mesh a part. Check that the temporary folder has space.")
        corners = np.fromfile(path, STL_RECORD, offset=STL_HEADER)["corners"].reshape(-1, 3).astype(float)
    _, first, index = np.unique(np.round(corners, 5) + 0.0, axis=0, return_index=True, return_inverse=True)
    faces = index.reshape(-1, 3)
    whole = (faces != np.roll(faces, 1, axis=1)).all(axis=1)
    return Mesh(corners[first], faces[whole])
