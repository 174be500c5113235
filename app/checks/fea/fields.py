"""A solution's values at the nodes of its mesh, and their VTU file."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import ngsolve as ng
import numpy as np
from numpy.typing import NDArray
from scipy.spatial import cKDTree
from vtkmodules.util.numpy_support import numpy_to_vtk, numpy_to_vtkIdTypeArray
from vtkmodules.vtkCommonCore import vtkPoints
from vtkmodules.vtkCommonDataModel import VTK_QUADRATIC_TETRA, vtkCellArray, vtkUnstructuredGrid
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridWriter

from calcad.calc.core.errors import BuildError
from calcad.checks.fea.job import Array

PLACE = ng.CF((ng.x, ng.y, ng.z))
# In VTK's order: the corners, and then the middles of these edges.
CORNERS, EDGES = (
    np.array([(0, 0, 0), (0, 1, 0), (1, 0, 0), (0, 0, 1)]),
    [(0, 1), (1, 2), (0, 2), (0, 3), (1, 3), (2, 3)],
)
TETRAHEDRON = [*CORNERS.tolist(), *CORNERS[EDGES].mean(axis=1).tolist()]
MIRRORED = [0, 2, 1, 3, 6, 5, 4, 7, 9, 8]
GAUSS = (CORNERS / 5**0.5 + (5 - 5**0.5) / 20).tolist()
TO_NODES = np.c_[TETRAHEDRON, np.ones(10)] @ np.linalg.inv(np.c_[GAUSS, np.ones(4)])
TRIANGLE = [(0, 0), (1, 0), (0, 1), (0.5, 0), (0.5, 0.5), (0, 0.5)]
QUARTERS = [(0, 3, 5), (3, 1, 4), (5, 4, 2), (3, 4, 5)]


def _rule(kind: Any, points: Any) -> dict[Any, Any]:
    return {kind: ng.IntegrationRule([tuple(point) for point in points], [1] * len(points))}


class Nodes:
    def __init__(self, mesh: Any) -> None:
        self._mesh, self._places = mesh, mesh.MapToAllElements(_rule(ng.ET.TET, TETRAHEDRON), ng.VOL)
        corners = np.array([[vertex.nr for vertex in element.vertices] for element in mesh.Elements(ng.VOL)])[
            :, [3, 1, 0, 2]
        ]
        # A node is known by the two corners that it lies between.
        ends = np.sort(corners[:, [*((i, i) for i in range(4)), *EDGES]], axis=2)
        _, self._first, self._index = np.unique((ends @ (mesh.nv, 1)).ravel(), return_index=True, return_inverse=True)
        self.points = self.values(PLACE)
        self._weights = np.repeat(np.array(ng.Integrate(1, mesh, element_wise=True)), len(TETRAHEDRON))

    def values(self, field: Any) -> Array:
        return np.array(field(self._places))[self._first]

    def stresses(self, function: Any) -> Array:
        """From the Gauss points, since a curved element may be all but flat at a corner; then averaged by volume."""
        found = np.array(function.Compile()(self._mesh.MapToAllElements(_rule(ng.ET.TET, GAUSS), ng.VOL)))
        each = (TO_NODES @ found.reshape(-1, len(GAUSS), 9)).reshape(-1, 9) * self._weights[:, None]
        sums = np.column_stack([np.bincount(self._index, column) for column in each.T])
        return np.asarray(sums / np.bincount(self._index, self._weights)[:, None])

    def triangles(self, region: Any = ng.BND) -> NDArray[np.int64]:
        """Four for each face of an element on that boundary."""
        places = PLACE(self._mesh.MapToAllElements(_rule(ng.ET.TRIG, TRIANGLE), region))
        return np.asarray(cKDTree(self.points).query(places)[1].reshape(-1, len(TRIANGLE))[:, QUARTERS].reshape(-1, 3))

    def write(self, fields: Mapping[str, Array], path: Path) -> None:
        grid, points, cells = vtkUnstructuredGrid(), vtkPoints(), vtkCellArray()
        points.SetData(numpy_to_vtk(self.points, deep=True))
        nodes = self._index.reshape(-1, len(TETRAHEDRON)).astype(np.int64)
        inside_out = np.linalg.det(self.points[nodes[:, 1:4]] - self.points[nodes[:, :1]]) < 0
        nodes[inside_out] = nodes[inside_out][:, MIRRORED]
        cells.SetData(len(TETRAHEDRON), numpy_to_vtkIdTypeArray(nodes.ravel(), deep=True))
        grid.SetPoints(points)
        grid.SetCells(VTK_QUADRATIC_TETRA, cells)
        for name, values in fields.items():
            array = numpy_to_vtk(np.ascontiguousarray(values, np.float32), deep=True)
            array.SetName(name)
            grid.GetPointData().AddArray(array)
        writer = vtkXMLUnstructuredGridWriter()
        writer.SetInputData(grid)
        writer.SetFileName(str(path))
        if not writer.Write():
            raise BuildError(f"{path.name} could not be written; check the free space")
