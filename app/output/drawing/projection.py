"""Views of a solid with its hidden lines found, and sections through it. Points are in the model's millimetres."""

from dataclasses import dataclass
from typing import Any

import cadquery as cq
import numpy as np
from OCP.BRep import BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Curve
from OCP.BRepLib import BRepLib
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.GCPnts import GCPnts_TangentialDeflection
from OCP.gp import gp_Ax2, gp_Dir, gp_Pnt
from OCP.HLRAlgo import HLRAlgo_Projector
from OCP.HLRBRep import HLRBRep_Algo, HLRBRep_HLRToShape, HLRBRep_PolyAlgo, HLRBRep_PolyHLRToShape
from OCP.TopAbs import TopAbs_ShapeEnum
from OCP.TopExp import TopExp_Explorer
from OCP.TopoDS import TopoDS

from calcad.checks.geometry.mesh import Array

Line = list[complex]
NEAR = 2e-3  # mm


@dataclass(frozen=True, eq=False)
class View:
    axes: Array  # right, up, and towards the eye

    @classmethod
    def of(cls, right: Array, up: Array) -> "View":
        return cls(np.array([right, up, np.cross(right, up)], dtype=float))

    @property
    def towards(self) -> Array:
        return np.asarray(self.axes[2])

    def point(self, point: Array) -> complex:
        return complex(*(self.axes[:2] @ point))

    def turned(self, side: str) -> "View":
        """Of the same object, seen from that side of this view."""
        x, y, z = self.axes
        return View.of(*{"left": (z, y), "right": (-z, y), "above": (x, -z), "below": (x, z), "behind": (-x, y)}[side])

    def projector(self) -> Any:
        return HLRAlgo_Projector(gp_Ax2(gp_Pnt(), gp_Dir(*self.towards), gp_Dir(*self.axes[0])))


def edge_points(edge: cq.Shape) -> Array:
    found = GCPnts_TangentialDeflection(BRepAdaptor_Curve(edge.wrapped), 0.08, 0.05)
    return np.array([found.Value(i + 1).Coord() for i in range(found.NbPoints())])


def _lines(*compounds: Any) -> dict[tuple[complex, ...], Line]:
    """Each once: two dashed lines on one another would fill each other's gaps."""
    lines: dict[tuple[complex, ...], Line] = {}
    for compound in compounds:
        if not compound.IsNull():
            BRepLib.BuildCurves3d_s(compound, 1e-5)
            for edge in cq.Shape.cast(compound).Edges():
                points = edge_points(edge)[:, :2] @ (1, 1j)
                points = (
                    points[::-1] if (points[0] - points[-1]).real + 0.01 * (points[0] - points[-1]).imag > 0 else points
                )
                if np.abs(points - points[0]).max() > NEAR:
                    lines[tuple(np.round([points[0], points[-1], points.mean()], 2))] = points.tolist()
    return lines


def project(shape: cq.Shape, view: View) -> tuple[list[Line], list[Line]]:
    """The lines that show, and those that are hidden."""
    algorithm = HLRBRep_Algo()
    algorithm.Add(shape.wrapped)
    algorithm.Projector(view.projector())
    algorithm.Update()
    algorithm.Hide()
    found = HLRBRep_HLRToShape(algorithm)
    shown, hidden = (
        _lines(found.VCompound(), found.OutLineVCompound()),
        _lines(found.HCompound(), found.OutLineHCompound()),
    )
    return [*shown.values()], [line for key, line in hidden.items() if key not in shown]


def faceted(shape: cq.Shape, chord: float) -> cq.Shape:
    copy = shape.copy()
    BRepMesh_IncrementalMesh(copy.wrapped, chord, False, 0.45, False)
    return copy


def project_faceted(shape: cq.Shape, view: View) -> list[Line]:
    """The lines that show, from the facets. On a whole machine the exact way can take minutes."""
    algorithm = HLRBRep_PolyAlgo(shape.wrapped)
    algorithm.Projector(view.projector())
    algorithm.Update()
    found = HLRBRep_PolyHLRToShape()
    found.Update(algorithm)
    ends = []
    for compound in (found.VCompound(), found.OutLineVCompound()):
        vertices = TopExp_Explorer(compound, TopAbs_ShapeEnum.TopAbs_VERTEX)  # far quicker than cadquery's lists
        while vertices.More():
            ends.append(complex(*BRep_Tool.Pnt_s(TopoDS.Vertex(vertices.Current())).Coord()[:2]))
            vertices.Next()
    return [[start, end] for start, end in zip(ends[::2], ends[1::2], strict=True)]


def section(solid: cq.Shape, view: View, depth: float, slab: float | None = None) -> tuple[list[Line], list[Line]]:
    """Cut at this depth towards the eye: the lines that show, and the loops round what is cut.

    With `slab`, nothing shows that lies further than that behind the cut.
    """
    box = solid.BoundingBox()
    reach = 2 * (box.DiagonalLength + box.center.Length)
    plane = cq.Plane(tuple(view.towards * depth), tuple(view.axes[0]), tuple(view.towards))
    behind = cq.Solid.makeBox(2 * reach, 2 * reach, slab or reach, (-reach, -reach, -(slab or reach)))
    half = solid.copy().intersect(behind.moved(cq.Location(plane)))
    loops = []
    for face in half.Faces():
        edges = [edge_points(edge) for edge in face.Edges()]
        if face.geomType() == "PLANE" and all(np.allclose(points @ view.towards, depth, atol=NEAR) for points in edges):
            loops += [[view.point(point) for point in points] for points in edges]
    return project(half, view)[0], loops
