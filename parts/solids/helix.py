"""Helical thread surfaces, built face by face and sewn.

Booleans on a long thread are slow and can fail silently. Here each face is a half-turn ruled surface
on which z is linear in both parameters, so the flat ends are cut exactly, in parameter space.
"""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any

import cadquery as cq
import numpy as np
from numpy.typing import NDArray
from OCP.BRep import BRep_Builder
from OCP.BRepBuilderAPI import (
    BRepBuilderAPI_MakeEdge,
    BRepBuilderAPI_MakeFace,
    BRepBuilderAPI_MakeWire,
    BRepBuilderAPI_Sewing,
)
from OCP.BRepLib import BRepLib
from OCP.GCE2d import GCE2d_MakeSegment
from OCP.Geom import Geom_BezierSurface
from OCP.GeomConvert import GeomConvert
from OCP.gp import gp_Pnt, gp_Pnt2d
from OCP.TColgp import TColgp_Array2OfPnt
from OCP.TopoDS import TopoDS_Solid

from calcad.calc.core.errors import BuildError
from calcad.parts.outlines import Point
from calcad.parts.ridge import Ridge

# Degree 7 follows a half turn to within 0.00002 of its radius.
DEGREE = 7
SEWING_TOLERANCE = 1e-4
SQUARE: list[Point] = [(0, 0), (1, 0), (1, 1), (0, 1)]


_NODES = (1 - np.cos(np.linspace(0, np.pi, DEGREE + 1))) / 2
_BASIS = [[math.comb(DEGREE, i) * t**i * (1 - t) ** (DEGREE - i) for i in range(DEGREE + 1)] for t in _NODES]
# From the radii at the nodes of a half turn to its poles, as complex numbers.
_TO_POLES = np.linalg.inv(np.array(_BASIS)) * np.exp(1j * np.pi * _NODES)


def _radius(ridge: Ridge, nominal: float, z: NDArray[np.float64]) -> NDArray[np.float64]:
    """Of the root or the crest, at these heights."""
    if ridge.taper is None or nominal != ridge.inner_radius:
        return np.full_like(z, nominal)
    return np.asarray(np.interp(z, (ridge.taper.start, ridge.taper.end), (nominal, ridge.taper.radius)))


def _surface(ridge: Ridge, a: Point, b: Point, angle: float) -> Any:
    poles, rise = TColgp_Array2OfPnt(1, DEGREE + 1, 1, 2), ridge.lead / 2
    for j, (radius, z) in enumerate((a, b)):
        around = _TO_POLES @ _radius(ridge, radius, z + rise * _NODES) * complex(math.cos(angle), math.sin(angle))
        for i, pole in enumerate(around.tolist()):
            poles.SetValue(i + 1, j + 1, gp_Pnt(pole.real, pole.imag, z + rise * i / DEGREE))
    return GeomConvert.SurfaceToBSplineSurface_s(Geom_BezierSurface(poles))


def _clip(corners: list[Point], constant: float, per_u: float, per_v: float) -> list[Point]:
    """The part of a convex polygon in which constant + per_u u + per_v v is positive."""
    kept: list[Point] = []
    for p, q in pairwise([*corners, *corners[:1]]):
        at_p, at_q = (constant + per_u * u + per_v * v for u, v in (p, q))
        if at_p > 0:
            kept.append(p)
        if at_p * at_q < 0:
            t = at_p / (at_p - at_q)
            kept.append((p[0] + t * (q[0] - p[0]), p[1] + t * (q[1] - p[1])))
    return kept


def _face(surface: Any, corners: list[Point]) -> cq.Face:
    if corners == SQUARE:
        return cq.Face(BRepBuilderAPI_MakeFace(surface, 1e-7).Face())
    wire = BRepBuilderAPI_MakeWire()
    for p, q in pairwise([*corners, corners[0]]):
        wire.Add(BRepBuilderAPI_MakeEdge(GCE2d_MakeSegment(gp_Pnt2d(*p), gp_Pnt2d(*q)).Value(), surface).Edge())
    face = BRepBuilderAPI_MakeFace(surface, wire.Wire()).Face()
    BRepLib.BuildCurves3d_s(face, 1e-6)
    return cq.Face(face)


def _seam_offset(ridge: Ridge, length: float) -> float:
    """Where to start the half turns, so that neither end plane leaves a sliver beside a corner."""
    step = ridge.pitch / 2

    def margin(offset: float) -> float:
        return min(abs(math.remainder(z + offset - end, step)) for _, z in ridge.outline for end in (0, length))

    return max((step * i / 32 for i in range(32)), key=margin)


def _faces(ridge: Ridge, length: float) -> Iterator[tuple[cq.Face, bool]]:
    """Each with whether an end plane cuts it."""
    rise, offset = ridge.lead / 2, _seam_offset(ridge, length)
    for half in (0, 1):
        angle = 2 * math.pi * offset / ridge.lead + half * math.pi
        for index in range(-ridge.starts - 2, math.ceil(length / ridge.pitch) + 2):
            base = offset + half * rise + index * ridge.pitch
            for (r0, z0), (r1, z1) in pairwise(ridge.outline):
                corners = _clip(SQUARE, base + z0, rise, z1 - z0)
                corners = _clip(corners, length - base - z0, -rise, z0 - z1)
                if corners:
                    yield _face(_surface(ridge, (r0, base + z0), (r1, base + z1), angle), corners), corners != SQUARE


def threaded(ridge: Ridge, length: float) -> tuple[list[cq.Face], cq.Wire, cq.Wire]:
    """The thread's faces from z = 0 to length, and their outlines at those two planes."""
    faces = list(_faces(ridge, length))
    edges = [(edge, [v.Z for v in edge.Vertices()]) for face, cut in faces if cut for edge in face.Edges()]

    def outline(z: float) -> cq.Wire:
        (wire,) = cq.Wire.combine(
            [e for e, ends in edges if all(abs(end - z) < 1e-6 for end in ends)], SEWING_TOLERANCE
        )
        return wire

    return [face for face, _ in faces], outline(0), outline(length)


def sewn(faces: Sequence[cq.Face], *, flat_ended: bool = True) -> cq.Solid:
    """With `flat_ended`, the lowest flat face across z is an end of the part."""
    sewing = BRepBuilderAPI_Sewing(SEWING_TOLERANCE, True, False, False)  # edges meet whole, so none need be cut
    for face in faces:
        sewing.Add(face.wrapped)
    sewing.Perform()
    shells = cq.Shape.cast(sewing.SewedShape()).Shells()
    if sewing.NbFreeEdges() or len(shells) != 1:
        raise BuildError("a helical thread did not close into a solid; build with --threads plain")
    builder, solid = BRep_Builder(), TopoDS_Solid()
    builder.MakeSolid(solid)
    builder.Add(solid, shells[0].wrapped)
    if flat_ended:  # that end must look down, which is far quicker to see than the volume's sign
        level = [face for face in shells[0].Faces() if face.geomType() == "PLANE" and abs(face.normalAt().z) > 0.999]
        outwards = min(level, key=lambda face: face.Center().z).normalAt().z < 0
    else:
        outwards = cq.Solid(solid).Volume() > 0
    return cq.Solid(solid if outwards else solid.Reversed())


def split_off(shape: cq.Shape, z: float) -> tuple[cq.Face, list[cq.Face]]:
    """The flat face at this height, and the others."""
    faces = shape.Faces()
    (flat,) = (f for f in faces if f.geomType() == "PLANE" and all(abs(v.Z - z) < 1e-6 for v in f.Vertices()))
    return flat, [face for face in faces if face is not flat]


def with_thread(plain: cq.Shape, ridge: Ridge, start: float, length: float) -> cq.Solid:
    rest = plain.translate(cq.Vector(0, 0, -start))
    faces, *outlines = threaded(ridge, length)
    for z, outline in zip((0, length), outlines, strict=True):
        shoulder, others = split_off(rest, z)
        faces.append(cq.Face.makeFromWires(outline, shoulder.innerWires()))
        rest = cq.Compound.makeCompound(others)
    ends = [face for face in rest.Faces() if not 0 < face.Center().z < length]
    solid = sewn([*faces, *ends])
    return solid.translate(cq.Vector(0, 0, start)) if start else solid


def with_inner_thread(blank: cq.Shape, groove: Ridge, length: float) -> cq.Solid:
    faces, *outlines = threaded(groove, length)
    outside = blank.Faces()
    for z, outline in zip((0, length), outlines, strict=True):
        flat, outside = split_off(cq.Compound.makeCompound(outside), z)
        faces.append(cq.Face.makeFromWires(flat.outerWire(), [*flat.innerWires(), outline]))
    return sewn([*faces, *outside])
