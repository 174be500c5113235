"""The holes and the round seats of a solid, read from its faces."""

import math
from collections import defaultdict
from dataclasses import dataclass, replace

import cadquery as cq
import numpy as np
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.GeomAbs import GeomAbs_SurfaceType
from OCP.TopAbs import TopAbs_Orientation

from calcad.checks.geometry.mesh import Array, transformed

SAME = 0.005  # mm
PARALLEL = math.cos(math.radians(0.05))
LEAST_ARC = 0.8 * math.pi  # less is a fillet or a tooth


@dataclass(frozen=True, eq=False)
class Cylinder:
    start: Array
    end: Array
    radius: float
    hollow: bool
    arc: float  # how far round it goes, on average
    whole: float  # the share of a full tube's area that it has, which a saddle-shaped end lessens

    @property
    def length(self) -> float:
        return math.dist(self.start, self.end)

    @property
    def round(self) -> bool:
        """Not the end of a slot."""
        return self.arc > 1.1 * math.pi

    @property
    def upright(self) -> bool:
        return bool(abs(self.end[2] - self.start[2]) > PARALLEL * self.length)

    @property
    def offset(self) -> float:
        """From the z axis."""
        return max(math.hypot(*self.start[:2]), math.hypot(*self.end[:2]))

    @property
    def span(self) -> tuple[float, float]:
        return min(self.start[2], self.end[2]), max(self.start[2], self.end[2])

    def shares(self, other: "Cylinder") -> float:
        """The length along z that both have."""
        return min(self.span[1], other.span[1]) - max(self.span[0], other.span[0])

    def moved(self, at: Array) -> "Cylinder":
        return replace(self, start=transformed(self.start, at), end=transformed(self.end, at))


def cylinders(solid: cq.Shape) -> list[Cylinder]:
    """Faces that lie side by side on one cylinder count as one. Narrow ones are kept only on the z axis."""
    lines: dict[tuple[float, ...], list[list[float]]] = defaultdict(list)
    for face in solid.Faces():
        surface = BRepAdaptor_Surface(face.wrapped)
        if surface.GetType() != GeomAbs_SurfaceType.GeomAbs_Cylinder:
            continue
        cylinder = surface.Cylinder()
        origin, direction = np.array(cylinder.Location().Coord()), np.array(cylinder.Axis().Direction().Coord())
        way = direction * np.sign(direction @ (0.01, 0.1, 1))
        ends = sorted((origin + v * direction) @ way for v in (surface.FirstVParameter(), surface.LastVParameter()))
        hollow = cylinder.Direct() == (face.wrapped.Orientation() == TopAbs_Orientation.TopAbs_REVERSED)
        key = *np.round(origin - origin @ way * way, 4), *np.round(way, 7), round(cylinder.Radius(), 4), hollow
        arc = surface.LastUParameter() - surface.FirstUParameter()
        area = face.Area() / cylinder.Radius() if hollow and arc >= LEAST_ARC else 0
        lines[key].append([*ends, arc * (ends[1] - ends[0]), area / math.tau])
    found = []
    for key, faces in lines.items():
        runs: list[list[float]] = []
        for low, high, arc, area in sorted(faces):
            if runs and low < runs[-1][1] - SAME:
                runs[-1][1:] = max(high, runs[-1][1]), arc + runs[-1][2], area + runs[-1][3]
            elif high - low > SAME:
                runs.append([low, high, arc, area])
        foot, way = np.array(key[:3]), np.array(key[3:6])
        found += [
            Cylinder(foot + a * way, foot + b * way, key[6], bool(key[7]), arc / (b - a), area / (b - a))
            for a, b, arc, area in runs
        ]
    return [each for each in found if each.arc >= LEAST_ARC or each.offset < SAME]
