"""From solids to meshes."""

import math
import tempfile
from pathlib import Path
from typing import Any

import cadquery as cq
import numpy as np
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.IMeshTools import IMeshTools_MeshAlgoType, IMeshTools_Parameters
from OCP.StlAPI import StlAPI_Writer

from calcad.calc.errors import BuildError
from calcad.geometry.mesh import CHORD, STL_HEADER, STL_RECORD, Mesh, welded

NEAR_ENOUGH = 0.006
ANGLE = 0.3  # rad between neighbouring facets, which governs on small radii


def tessellate(solid: cq.Shape, chord: float = CHORD, volume: float | None = None) -> Mesh:
    """With the solid's volume to check it by, the kernel's quicker and less sure triangulator is tried first."""
    if volume:
        mesh = _mesh(solid, chord, IMeshTools_MeshAlgoType.IMeshTools_MeshAlgoType_Delabella)
        if mesh.closed and math.isclose(mesh.volume, volume, rel_tol=NEAR_ENOUGH) and not _has_needles(mesh):
            return mesh
    return _mesh(solid, chord, IMeshTools_MeshAlgoType.IMeshTools_MeshAlgoType_Watson)


def _has_needles(mesh: Mesh) -> bool:
    """Triangles with no area have no normal, and a slicer would want to repair them."""
    a, b, c = mesh.vertices[mesh.faces.T]
    return bool((np.linalg.norm(np.cross(b - a, c - a), axis=1) < 1e-9).any())


def _mesh(solid: cq.Shape, chord: float, algorithm: Any) -> Mesh:
    copy = solid.copy()  # meshing changes a shape's bounding box
    settings = IMeshTools_Parameters()
    settings.Deflection, settings.Angle, settings.MeshAlgo, settings.InParallel = chord, ANGLE, algorithm, True
    BRepMesh_IncrementalMesh(copy.wrapped, settings)
    # The kernel's STL writer hands over all the triangles at once, with no Python loop over them.
    with tempfile.TemporaryDirectory() as folder:
        path, writer = Path(folder, "mesh.stl"), StlAPI_Writer()
        writer.ASCIIMode = False
        if not writer.Write(copy.wrapped, str(path)):
            raise BuildError("the CAD kernel could not mesh a part. Check that the temporary folder has space.")
        return welded(np.fromfile(path, STL_RECORD, offset=STL_HEADER)["corners"], chord / 2000)
