"""From solids to meshes."""

import tempfile
from pathlib import Path

import cadquery as cq
import numpy as np
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.StlAPI import StlAPI_Writer

from calcad.calc.errors import BuildError
from calcad.geometry.mesh import CHORD, STL_HEADER, STL_RECORD, Mesh, welded

ANGLE = 0.3  # rad between neighbouring facets, which governs on small radii


def tessellate(solid: cq.Shape, chord: float = CHORD) -> Mesh:
    copy = solid.copy()  # meshing changes a shape's bounding box
    BRepMesh_IncrementalMesh(copy.wrapped, chord, False, ANGLE, True)
    # The kernel's STL writer hands over all the triangles at once, with no Python loop over them.
    with tempfile.TemporaryDirectory() as folder:
        path, writer = Path(folder, "mesh.stl"), StlAPI_Writer()
        writer.ASCIIMode = False
        if not writer.Write(copy.wrapped, str(path)):
            raise BuildError("the CAD kernel could not mesh a part. Check that the temporary folder has space.")
        return welded(np.fromfile(path, STL_RECORD, offset=STL_HEADER)["corners"], chord / 2000)
