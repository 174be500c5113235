"""Overlaps that a designer means: a screw in a hole of its tapping size, and a light press fit.

Both are a thin ring between a shaft and a slightly smaller hole on the same axis.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np
from manifold3d import Manifold

from calcad.checks.geometry.mesh import Array, Mesh

if TYPE_CHECKING:
    from calcad.checks.fits.cylinders import Cylinder

# Diameter and coarse pitch in mm, by ISO 261 and ASME B1.1. Recalled.
METRIC = {1.6: 0.35, 2: 0.4, 2.5: 0.45, 3: 0.5, 4: 0.7, 5: 0.8, 6: 1, 8: 1.25, 10: 1.5, 12: 1.75, 14: 2, 16: 2}
METRIC |= {18: 2.5, 20: 2.5, 22: 2.5, 24: 3, 27: 3, 30: 3.5, 36: 4}
UNIFIED = {"#4": (0.112, 40), "#6": (0.138, 32), "#8": (0.164, 32), "#10": (0.19, 24), "1/4": (0.25, 20)}
UNIFIED |= {"5/16": (0.3125, 18), "3/8": (0.375, 16), "1/2": (0.5, 13), "5/8": (0.625, 11), "3/4": (0.75, 10)}
THREADS = {f"M{diameter:g}": (diameter, pitch) for diameter, pitch in METRIC.items()}
THREADS |= {f"{size}-{count} UNC": (25.4 * inches, 25.4 / count) for size, (inches, count) in UNIFIED.items()}
MINOR_DEPTHS = (1.0825, 1.2269)  # pitches under the diameter: of the nut, and of the screw
ON_AXIS = 0.02  # mm
WALL = 0.02  # the most that a wall's normal leans along the axis
SIDES = 180


@dataclass(frozen=True, eq=False)
class Ring:
    start: Array
    end: Array
    shaft: float  # diameters
    hole: float
    whole: float = 1  # the share of a full tube that the hole's wall is

    @property
    def volume(self) -> float:
        return float(np.pi / 4 * (self.shaft**2 - self.hole**2) * np.linalg.norm(self.end - self.start))

    @property
    def thread(self) -> str:
        """The screw, if the hole is as CAD programs draw its thread. A smaller screw's clearance hole is not."""
        for name, (diameter, pitch) in THREADS.items():
            is_screw = diameter - 0.11 * pitch - 0.03 <= self.shaft <= diameter + 0.01  # it may be drawn mid-tolerance
            is_drilled = -0.06 <= self.hole - (diameter - pitch) <= 0.09
            is_minor = any(abs(self.hole - (diameter - depth * pitch)) <= 0.02 for depth in MINOR_DEPTHS)
            if is_screw and (is_drilled or is_minor):
                return name
        return ""

    @property
    def is_press_fit(self) -> bool:
        """Design rule: up to about H7/s6."""
        return self.shaft - self.hole <= 0.05 + 0.001 * self.shaft

    def body(self, margin: float) -> Any:
        """With a margin inside and out. At its ends it takes in a chamfer, or a thread's run-out."""
        length, wall = float(np.linalg.norm(self.end - self.start)), (self.shaft - self.hole) / 2
        height, inner = length + 2 * (wall + margin), max(self.hole / 2 - margin, margin)
        outside, bore = (Manifold.cylinder(height, r, r, SIDES) for r in (self.shaft / 2 + margin, inner))
        axis = (self.end - self.start) / length
        return (outside - bore).transform(np.column_stack([*_across(axis), axis, self.start - (wall + margin) * axis]))


def _across(axis: Array) -> tuple[Array, Array]:
    first = np.cross(axis, np.eye(3)[np.argmin(np.abs(axis))])
    first /= np.linalg.norm(first)
    return first, np.cross(axis, first)


def _ring(shaft: Cylinder, hole: Cylinder) -> Ring | None:
    axis = (hole.end - hole.start) / hole.length
    ends = np.array([shaft.start, shaft.end]) - hole.start
    along = ends @ axis
    low, high = max(along.min(), 0), min(along.max(), hole.length)
    if high <= low or np.linalg.norm(ends - np.outer(along, axis), axis=1).max() > ON_AXIS:
        return None
    return Ring(hole.start + low * axis, hole.start + high * axis, 2 * shaft.radius, 2 * hole.radius, hole.whole)


def rings_between(first: Sequence[Cylinder], second: Sequence[Cylinder]) -> list[Ring]:
    """From two solids' round faces."""
    pairs = (
        (shaft, hole)
        for shafts, holes in ((first, second), (second, first))
        for shaft in shafts
        for hole in holes
        if hole.hollow and hole.round and not shaft.hollow and 0.7 * shaft.radius < hole.radius < shaft.radius
    )
    return [ring for pair in pairs if (ring := _ring(*pair))]


def _circle(points: Array) -> tuple[Array, float]:
    """The centre and the diameter, by least squares. Points on a facet lie inside, so the farthest gives the size."""
    terms = np.column_stack([2 * points, np.ones(len(points))])
    centre = np.linalg.lstsq(terms, (points**2).sum(axis=1), rcond=None)[0][:2]
    return centre, 2 * float(np.linalg.norm(points - centre, axis=1).max())


def ring_in(overlap: Mesh, film: float) -> Ring | None:
    """From the mesh of one piece of an overlap, for a file that has no round faces."""
    triangles = overlap.vertices[overlap.faces]
    normals = np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0])
    areas = np.maximum(np.linalg.norm(normals, axis=1), 1e-300)
    normals /= areas[:, None]
    # The walls are square to the axis, and face all ways round it.
    ways = np.linalg.eigh((normals.T * areas) @ normals)[1].T
    axis = max(ways, key=lambda way: areas[np.abs(normals @ way) < WALL].sum() * (1 - _flatness(normals, areas, way)))
    # Under a seated head the meshes overlap by a film, whose rim is no wall.
    is_wall = (np.abs(normals @ axis) < WALL) & (np.ptp(triangles @ axis, axis=1) > 2 * film)
    plane = np.array(_across(axis))
    walls = triangles[is_wall] @ plane.T
    if len(walls) < 24:
        return None
    middle = (walls.min(axis=(0, 1)) + walls.max(axis=(0, 1))) / 2
    looks_out = ((walls.mean(axis=1) - middle) * (normals[is_wall] @ plane.T)).sum(axis=1) > 0
    if min(looks_out.sum(), (~looks_out).sum()) < 12:
        return None
    (centre, shaft), (other, hole) = (_circle(walls[side].reshape(-1, 2)) for side in (looks_out, ~looks_out))
    if hole >= shaft or np.linalg.norm(centre - other) > ON_AXIS:
        return None
    along = triangles[is_wall].reshape(-1, 3) @ axis
    return Ring(centre @ plane + along.min() * axis, centre @ plane + along.max() * axis, shaft, hole)


def _flatness(normals: Array, areas: Array, axis: Array) -> float:
    """Of the faces that are square to this axis: 1 if all face one way or its reverse, and 0 if they face all ways."""
    is_wall = np.abs(normals @ axis) < WALL
    first, second = _across(axis)
    doubled = (normals[is_wall] @ first + 1j * (normals[is_wall] @ second)) ** 2
    return float(abs(areas[is_wall] @ doubled) / max(areas[is_wall].sum(), 1e-300))
