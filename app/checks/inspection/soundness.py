"""What is wrong with one body of a STEP file."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

import cadquery as cq
from OCP.BRep import BRep_Tool
from OCP.BRepAlgoAPI import BRepAlgoAPI_Check, BRepAlgoAPI_Section
from OCP.ShapeAnalysis import ShapeAnalysis_ShapeTolerance, ShapeAnalysis_Surface
from OCP.TopAbs import TopAbs_ShapeEnum
from OCP.TopExp import TopExp_Explorer

MOST_CROSSING_FACES = 100
MOST_GAP = 10  # chords
LEAST_CROSSING = 0.1  # the sine of the angle between two faces; at less they only touch
ALONG_AN_EDGE = (0.1, 0.3, 0.5, 0.7, 0.9)
EDGE, FACE, SOLID = TopAbs_ShapeEnum.TopAbs_EDGE, TopAbs_ShapeEnum.TopAbs_FACE, TopAbs_ShapeEnum.TopAbs_SOLID


@dataclass(frozen=True)
class Fault:
    kind: str
    text: str  # with {} for the part's name, and for the place
    place: tuple[float, ...]


def explore(shape: cq.Shape, kind: object, outside: object = TopAbs_ShapeEnum.TopAbs_SHAPE) -> Iterator[cq.Shape]:
    """Unlike cadquery's lists, it gives a shape as often as it is used."""
    explorer = TopExp_Explorer(shape.wrapped, kind, outside)
    while explorer.More():
        yield cq.Shape.cast(explorer.Current())
        explorer.Next()


def _cross(first: cq.Face, second: cq.Face, margin: float) -> bool:
    """At an angle, and away from their rims. The kernel also reports faces that meet there only to a tolerance."""
    for line in cq.Shape.cast(BRepAlgoAPI_Section(first.wrapped, second.wrapped).Shape()).Edges():
        point = line.positionAt(0.5)
        from_rims = min(cq.Vertex.makeVertex(*point.toTuple()).distance(e) for e in [*first.Edges(), *second.Edges()])
        if from_rims > margin and first.normalAt(point).cross(second.normalAt(point)).Length > LEAST_CROSSING:
            return True
    return False


def _crosses_itself(solid: cq.Shape, margin: float) -> bool:
    """On free-form or many faces the kernel takes minutes over this, so those are left out."""
    faces = solid.Faces()
    if len(faces) > MOST_CROSSING_FACES or any(
        f.geomType() not in ("PLANE", "CYLINDER", "CONE", "SPHERE") for f in faces
    ):
        return False
    check = BRepAlgoAPI_Check(solid.wrapped, False, True)
    for found in check.Result():
        match [cq.Shape.cast(shape) for shape in found.GetFaultyShapes1()]:
            case [cq.Face() as first, cq.Face() as second] if _cross(first, second, margin):
                return True
    return False


def _widest_gap(solid: cq.Shape, least: float) -> float:
    """How far a corner or an edge lies off a face that it bounds. The reader bridges that, and says nothing.

    The kernel's tolerances only show where to measure, since its own poor fit of a curve widens them too.
    """
    if ShapeAnalysis_ShapeTolerance().Tolerance(solid.wrapped, 1) <= least:
        return 0
    widest = 0.0
    for face in solid.Faces():
        points = [corner.Center() for corner in face.Vertices() if BRep_Tool.Tolerance_s(corner.wrapped) > least]
        loose = (edge for edge in face.Edges() if BRep_Tool.Tolerance_s(edge.wrapped) > least)
        points += [edge.positionAt(share) for edge in loose for share in ALONG_AN_EDGE]
        surface = ShapeAnalysis_Surface(BRep_Tool.Surface_s(face.wrapped))
        for point in points:
            surface.ValueOfUV(point.toPnt(), least / 100)
            widest = max(widest, surface.Gap())
    return widest


def _edge_faults(shape: cq.Shape, margin: float) -> Iterator[Fault]:
    uses = Counter(edge for edge in explore(shape, EDGE) if not BRep_Tool.Degenerated_s(edge.wrapped))
    once = [edge for edge, count in uses.items() if count == 1]
    if once and isinstance(shape, cq.Solid) and shape.isValid():  # a cone's tip may be written as a tiny edge
        once = [edge for edge in once if edge.BoundingBox().DiagonalLength > margin]
    for kind, what, edges in (
        ("open_edges", "open edges", once),
        ("non_manifold_edges", "edges with more than two faces", [edge for edge, count in uses.items() if count > 2]),
    ):
        if edges:
            yield Fault(kind, f"{{}} has {len(edges)} {what}, as at {{}}", edges[0].Center().toTuple())


def _solid_fault(shape: cq.Shape, volume: float | None, margin: float) -> str:
    if volume is None:
        return "is a closed surface, not a solid"
    if not shape.isValid():
        return "is not a valid solid"
    if (gap := _widest_gap(shape, margin)) > margin:
        return f"has faces that miss each other by {gap:.2g} mm"
    if volume <= 0:
        return "is inside out"
    return "passes through itself" if _crosses_itself(shape, margin) else ""


def faults_of(shape: cq.Shape, volume: float | None, chord: float) -> list[Fault]:
    """`volume` is None for a surface."""
    if found := list(_edge_faults(shape, MOST_GAP * chord)):
        return found
    wrong = _solid_fault(shape, volume, MOST_GAP * chord)
    return [Fault("invalid", f"{{}} {wrong}, at {{}}", shape.BoundingBox().center.toTuple())] if wrong else []
