"""A solid's faces, as a draughtsman sees them."""

import math
from collections import defaultdict
from dataclasses import dataclass

import cadquery as cq
import numpy as np
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.TopAbs import TopAbs_Orientation

from calcad.checks.fits.cylinders import Cylinder
from calcad.checks.geometry.mesh import Array
from calcad.output.drawing.projection import NEAR, edge_points

AXES = np.eye(3)


def along(direction: Array, axis: Array) -> bool:
    """Either way."""
    return bool(abs(direction @ axis) > 1 - 1e-7)


def across(direction: Array, axis: Array) -> bool:
    return bool(abs(direction @ axis) < 1e-5)


def off_line(points: Array, origin: Array, axis: Array) -> Array:
    """How far each point is from a line."""
    return np.asarray(np.linalg.norm(np.cross(points - origin, axis), axis=-1))


@dataclass(frozen=True, eq=False)
class Surface:
    kind: str  # PLANE, CYLINDER, CONE, TORUS, or another
    axis: Array  # a plane's outward normal
    origin: Array
    points: Array  # along its edges
    middle: Array
    area: float
    radius: float = 0
    minor: float = 0  # of a torus
    hollow: bool = False
    sweep: float = 0

    def about(self, origin: Array, axis: Array) -> bool:
        """Whether turning about that line leaves it on its own surface."""
        if self.kind not in ("PLANE", "CYLINDER", "CONE", "TORUS") or not along(self.axis, axis):
            return False
        return self.kind == "PLANE" or bool(off_line(self.origin, origin, axis) < NEAR)

    def span(self, axis: Array) -> tuple[float, float]:
        places = self.points @ axis
        return float(places.min()), float(places.max())


def _surface(face: cq.Face) -> Surface:
    adaptor, kind = BRepAdaptor_Surface(face.wrapped), face.geomType()
    u, v = (adaptor.FirstUParameter(), adaptor.LastUParameter()), (adaptor.FirstVParameter(), adaptor.LastVParameter())
    points = np.concatenate([edge_points(edge) for edge in face.Edges() if edge.Length() > 1e-7])
    middle, area = np.array(adaptor.Value(sum(u) / 2, sum(v) / 2).Coord()), face.Area()
    if kind not in ("CYLINDER", "CONE", "TORUS"):
        return Surface(kind, np.array(face.normalAt().toTuple()), points[0], points, middle, area)
    shape = {"CYLINDER": adaptor.Cylinder, "CONE": adaptor.Cone, "TORUS": adaptor.Torus}[kind]()
    axis, origin = np.array(shape.Axis().Direction().Coord()), np.array(shape.Location().Coord())
    radius = shape.Radius() if kind == "CYLINDER" else shape.MajorRadius() if kind == "TORUS" else 0
    minor = shape.MinorRadius() if kind == "TORUS" else 0
    hollow = shape.Direct() == (face.wrapped.Orientation() == TopAbs_Orientation.TopAbs_REVERSED)
    return Surface(kind, axis, origin, points, middle, area, radius, minor, hollow, u[1] - u[0])


def surfaces(solid: cq.Shape) -> list[Surface]:
    return [_surface(face) for face in solid.Faces()]


@dataclass(frozen=True, eq=False)
class Arc:
    """Faces on one cylinder, seen along it."""

    faces: list[Surface]
    bulge: Array  # from the axis to its middle
    sweep: float

    @property
    def radius(self) -> float:
        return self.faces[0].radius

    @property
    def axis(self) -> Array:
        return self.faces[0].axis

    @property
    def centre(self) -> Array:
        """Level with its middle."""
        face = self.faces[0]
        return np.asarray(face.origin + (face.middle - face.origin) @ face.axis * face.axis)

    def is_on(self, cylinder: Cylinder) -> bool:
        off = off_line(np.array([cylinder.start, cylinder.end]), self.centre, self.axis).max()
        return bool(cylinder.hollow == self.faces[0].hollow and off + abs(cylinder.radius - self.radius) < NEAR)


def arcs(faces: list[Surface]) -> list[Arc]:
    same: dict[tuple[float, ...], list[Surface]] = defaultdict(list)
    for face in faces:
        if face.kind == "CYLINDER":
            foot = face.origin - face.origin @ face.axis * face.axis
            same[(*np.round(foot, 3) + 0, *np.round(np.abs(face.axis), 5), round(face.radius, 3), face.hollow)].append(
                face
            )
    found = []
    for group in same.values():
        ways = {}
        for face in group:
            out = face.middle - face.origin - (face.middle - face.origin) @ face.axis * face.axis
            ways[tuple(np.round(out / face.radius, 3))] = out / face.radius, face.sweep
        mean = sum((way * math.sin(sweep / 2) for way, sweep in ways.values()), np.zeros(3))
        bulge = mean / np.linalg.norm(mean) if np.linalg.norm(mean) > 1e-6 else next(iter(ways.values()))[0]
        found.append(Arc(group, bulge, sum(sweep for _, sweep in ways.values())))
    return found
