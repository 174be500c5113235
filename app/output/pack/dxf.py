"""The outlines of flat parts, for cutting: at full size, closed, and with true arcs."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path

import cadquery as cq
import ezdxf.filemanagement
import ezdxf.units
import numpy as np
from OCP.BRepTools import BRepTools_WireExplorer

from calcad.output.drawing.mating import Round
from calcad.output.drawing.projection import NEAR, View
from calcad.output.drawing.surfaces import AXES, along
from calcad.output.pack.stock import blanks
from calcad.parts.part import Part

LAYER = "CUT"


@dataclass(frozen=True)
class Outline:
    """On the xy plane, as `view` sees the part. A blank needs more work than a cut right through can do."""

    face: cq.Face
    view: View
    is_blank: bool


def outline_of(part: Part) -> Outline | None:
    """All that the part covers when it lies flat. None unless it is one flat piece of its stock, of lines and arcs."""
    box = part.solid.BoundingBox()
    extent = box.xlen, box.ylen, box.zlen
    thickness = blanks(part.designation, extent, part.volume_mm3)[0].thickness or 0
    if (axis := next((axis for axis in (2, 1, 0) if abs(extent[axis] - thickness) < NEAR), None)) is None:
        return None
    view = View.of(AXES[axis - 2], AXES[axis - 1])
    solid = part.solid.copy().transformShape(cq.Plane((0, 0, 0), tuple(view.axes[0]), tuple(view.towards)).fG)
    levels = sorted({round(vertex.Z, 6) for vertex in solid.Vertices()})
    reach, is_blank = 4 * (box.DiagonalLength + box.center.Length), True
    slices: list[cq.Face] = []
    # Between two levels a face may slope or curve, so the section is taken at each end.
    for z in sorted({z for low, high in pairwise(levels) for z in (low + NEAR, high - NEAR)}):
        cut = solid.intersect(cq.Face.makePlane(reach, reach, (0, 0, z))).translate(cq.Vector(0, 0, -z))
        if math.isclose(cut.Area() * (levels[-1] - levels[0]), part.volume_mm3, rel_tol=1e-6):
            slices, is_blank = cut.Faces(), False
            break
        slices += cut.Faces()
    faces = slices[0].fuse(*slices[1:]).clean().Faces() if len(slices) > 1 else slices
    usable = len(faces) == 1 and all(edge.geomType() in ("LINE", "CIRCLE") for edge in faces[0].Edges())
    if usable and is_blank:  # an edge may bulge between the levels
        whole = cq.Solid.extrudeLinear(faces[0], (0, 0, thickness)).translate(cq.Vector(0, 0, levels[0]))
        usable = math.isclose(whole.intersect(solid).Volume(), solid.Volume(), rel_tol=1e-5)
    return Outline(faces[0], view, is_blank) if usable else None


def _corners(wire: cq.Wire) -> Iterator[tuple[complex, float]]:
    """Each with the bulge of the side that leaves it: the tangent of a quarter of its angle."""
    explorer = BRepTools_WireExplorer(wire.wrapped)
    while explorer.More():
        edge, vertex = cq.Edge(explorer.Current()), cq.Vertex(explorer.CurrentVertex())
        points = [complex(at.x, at.y) for at in edge.positions([0, 0.25, 0.5, 0.75, 1])]
        here = complex(vertex.X, vertex.Y)
        points = points if abs(points[0] - here) <= abs(points[-1] - here) else points[::-1]
        if edge.geomType() == "LINE":
            yield points[0], 0.0
        else:  # in halves, so that a whole circle has two corners
            for start, middle, end in (points[:3], points[2:]):
                yield start, -2 * ((middle - start) / (end - start)).imag
        explorer.Next()


def _drill(centre: complex, radius: float, rounds: Sequence[Round], view: View) -> float:
    """The radius to cut. A tapped hole that was cut at its nominal size could not be tapped."""
    for each in (each for each in rounds if each.thread and along(each.axis, view.towards)):
        if abs(each.cylinder.radius - radius) + abs(view.point(each.cylinder.start) - centre) < NEAR:
            return each.drill / 2
    return radius


def write_dxf(outline: Outline, rounds: Sequence[Round], path: Path) -> None:
    document = ezdxf.filemanagement.new("R2010", units=ezdxf.units.MM)
    document.layers.add(LAYER)
    space, style = document.modelspace(), {"layer": LAYER}
    for wire in (outline.face.outerWire(), *outline.face.innerWires()):
        edges = wire.Edges()
        circles = {
            (complex(*np.round(e.arcCenter().toTuple()[:2], 6)), round(e.radius(), 6))
            for e in edges
            if e.geomType() == "CIRCLE"
        }
        if len(circles) == 1 and all(edge.geomType() == "CIRCLE" for edge in edges):
            ((centre, radius),) = circles
            space.add_circle((centre.real, centre.imag), _drill(centre, radius, rounds, outline.view), dxfattribs=style)
        else:
            corners = [(at.real, at.imag, bulge) for at, bulge in _corners(wire)]
            space.add_lwpolyline(corners, format="xyb", close=True, dxfattribs=style)
    path.parent.mkdir(parents=True, exist_ok=True)
    document.saveas(path)
