"""From solids to meshes."""

import math
import tempfile
from collections import defaultdict
from pathlib import Path
from typing import Any

import cadquery as cq
import numpy as np
from OCP.BRep import BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.BRepTools import BRepTools
from OCP.GeomAbs import GeomAbs_SurfaceType
from OCP.IMeshTools import IMeshTools_MeshAlgoType, IMeshTools_Parameters
from OCP.StlAPI import StlAPI_Writer
from OCP.TopAbs import TopAbs_Orientation, TopAbs_ShapeEnum
from OCP.TopExp import TopExp_Explorer
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS

from calcad.calc.core.errors import BuildError
from calcad.checks.geometry.mesh import CHORD, STL_HEADER, STL_RECORD, Array, Mesh, welded

ANGLE = 0.3  # rad between neighbouring facets, which governs on small radii
NEAR_ENOUGH = 0.006  # of the volume
MANY = 40  # faces that repeat others
PROBES = ((0, 0), (1, 0), (0, 1), (0.3, 0.6), (0.8, 0.2))  # on a face, as shares of its parameters' ranges
COILED = (GeomAbs_SurfaceType.GeomAbs_BSplineSurface, GeomAbs_SurfaceType.GeomAbs_Torus)


def tessellate(solid: cq.Shape, chord: float = CHORD, volume: float | None = None) -> Mesh:
    """With the solid's volume to check it by, a quicker and less sure way is tried first."""
    if volume:
        mesh = _quickly(solid.copy(), chord)
        if mesh.closed and math.isclose(mesh.volume, volume, rel_tol=NEAR_ENOUGH) and not _has_needles(mesh):
            return mesh
    copy = solid.copy()  # meshing changes a shape's bounding box
    BRepMesh_IncrementalMesh(copy.wrapped, chord, False, ANGLE, True)
    return welded(_all_triangles(copy), chord / 2000)


def _has_needles(mesh: Mesh) -> bool:
    """Triangles with no area have no normal, and a slicer would want to repair them."""
    a, b, c = mesh.vertices[mesh.faces.T]
    return bool((np.linalg.norm(np.cross(b - a, c - a), axis=1) < 1e-9).any())


def _all_triangles(shape: cq.Shape) -> Any:
    """The kernel's STL writer hands them over at once, with no Python loop, but in single precision."""
    with tempfile.TemporaryDirectory() as folder:
        path, writer = Path(folder, "mesh.stl"), StlAPI_Writer()
        writer.ASCIIMode = False
        written = writer.Write(shape.wrapped, str(path)) and path.read_bytes()
        # It reports success even when the end of the file could not be written.
        if not written or len(written) != STL_HEADER + STL_RECORD.itemsize * int.from_bytes(written[80:84], "little"):
            raise BuildError("the CAD kernel could not mesh a part. Check that the temporary folder has space.")
        return np.frombuffer(written, STL_RECORD, offset=STL_HEADER)["corners"]


def _triangles(face: cq.Face) -> Array:
    at = TopLoc_Location()
    if (mesh := BRep_Tool.Triangulation_s(face.wrapped, at)) is None:
        return np.empty((0, 3, 3))
    nodes = np.array([mesh.Node(i + 1).Transformed(at.Transformation()).Coord() for i in range(mesh.NbNodes())])
    corners = nodes[np.array([mesh.Triangle(i + 1).Get() for i in range(mesh.NbTriangles())]) - 1]
    return np.asarray(corners[:, ::-1] if face.wrapped.Orientation() == TopAbs_Orientation.TopAbs_REVERSED else corners)


def _corners(face: cq.Face) -> list[Any]:
    """Both ends of each edge. cadquery's Vertices takes ten times as long."""
    found, vertices = [], TopExp_Explorer(face.wrapped, TopAbs_ShapeEnum.TopAbs_VERTEX)
    while vertices.More():
        found.append(BRep_Tool.Pnt_s(TopoDS.Vertex(vertices.Current())).Coord())
        vertices.Next()
    return found


def _alike(faces: list[cq.Face]) -> list[list[tuple[cq.Face, Array]]]:
    """Faces that differ only by a shift, as the turns of a thread or a spring do, each with a point of its own."""
    groups: dict[object, list[tuple[cq.Face, Array]]] = defaultdict(list)
    for number, face in enumerate(faces):
        surface = BRepAdaptor_Surface(face.wrapped, False)
        if surface.GetType() not in COILED:
            groups[number].append((face, np.zeros(3)))
            continue
        u, u_end, v, v_end = BRepTools.UVBounds_s(face.wrapped)
        points = [surface.Value(u + a * (u_end - u), v + b * (v_end - v)).Coord() for a, b in PROBES]
        points += _corners(face)
        shape = np.round(np.subtract(points, points[0]), 6) + 0.0
        groups[face.wrapped.Orientation(), shape.tobytes()].append((face, np.array(points[0])))
    # Near its ends a thread has edges that were cut or sewn, so the faces there stand alone.
    ordered = [sorted(group, key=lambda member: member[1][2]) for group in groups.values()]
    return [some for group in ordered for some in (group[:1], group[1:-1], group[1:][-1:]) if some]


def _suits_delabella(face: cq.Face) -> bool:
    kind = face.geomType()
    return kind == "PLANE" or (kind == "TORUS" and len(_corners(face)) <= 8)


def _mesh_faces(faces: list[cq.Face], chord: float) -> None:
    """The kernel's Delabella triangulator is several times as fast on a flat face with many teeth.

    On cones and cylinders it strays by five chords, so those are meshed first by the usual one, and kept.
    """
    settings = IMeshTools_Parameters()
    settings.Deflection, settings.Angle = chord, ANGLE
    if curved := [face for face in faces if not _suits_delabella(face)]:
        BRepMesh_IncrementalMesh(cq.Compound.makeCompound(curved).wrapped, settings)
    settings.MeshAlgo = IMeshTools_MeshAlgoType.IMeshTools_MeshAlgoType_Delabella
    BRepMesh_IncrementalMesh(cq.Compound.makeCompound(faces).wrapped, settings)


def _quickly(solid: cq.Shape, chord: float) -> Mesh:
    faces = solid.Faces()
    groups = _alike(faces) if len(faces) > MANY else []
    if not groups or len(faces) - len(groups) < max(MANY, len(groups)):
        _mesh_faces(faces, chord)
        return welded(_all_triangles(solid), chord / 2000)
    _mesh_faces([group[0][0] for group in groups], chord)
    shifts = [np.array([point - group[0][1] for _, point in group])[:, None, None] for group in groups]
    corners = [(_triangles(group[0][0]) + shift).reshape(-1, 3, 3) for group, shift in zip(groups, shifts, strict=True)]
    mesh = welded(np.concatenate(corners), chord / 199.7)  # an odd grid, so that round sizes do not fall on its lines
    return Mesh(mesh.vertices.astype(np.float32).astype(float), mesh.faces)  # as an STL file will hold them
