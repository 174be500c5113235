"""A closed mesh for a valid solid. The kernel's mesher leaves gaps in some, which is no fault of the file's."""

from collections.abc import Iterator
from contextlib import suppress

import cadquery as cq
import numpy as np
from manifold3d import Manifold
from OCP.BRepBuilderAPI import BRepBuilderAPI_NurbsConvert
from OCP.ShapeUpgrade import ShapeUpgrade_ShapeDivideClosed
from OCP.Standard import Standard_Failure

from calcad.calc.core.errors import BuildError
from calcad.checks.geometry.boxes import corners
from calcad.checks.geometry.mesh import Mesh, mesh_of
from calcad.checks.geometry.tessellation import tessellate
from calcad.checks.inspection.edges import patched

MOST_PATCH = 0.001  # of the surface


def any_mesh(shape: cq.Shape, chord: float) -> Mesh:
    """Closed or not. Empty if the mesher gives nothing."""
    try:
        return tessellate(shape, chord)
    except BuildError:
        return Mesh(np.zeros((0, 3)), np.zeros((0, 3), np.int64))


def _without_seams(solid: cq.Shape) -> cq.Shape:
    halves = ShapeUpgrade_ShapeDivideClosed(solid.copy().wrapped)
    halves.Perform()
    return cq.Shape.cast(halves.Result())


def _as_splines(solid: cq.Shape) -> cq.Shape:
    return cq.Shape.cast(BRepBuilderAPI_NurbsConvert(solid.wrapped, True).Shape())


def _attempts(solid: cq.Shape, first: Mesh, chord: float) -> Iterator[Mesh]:
    """Most gaps are at the seam of a cone or a cylinder."""
    most_patch = MOST_PATCH * solid.Area()
    yield patched(first, most_patch)
    for rework in (_without_seams, _as_splines):
        with suppress(Standard_Failure, ValueError):
            yield patched(any_mesh(rework(solid), chord), most_patch)


def _fits(mesh: Mesh, volume: float, chord: float) -> bool:
    body = mesh.manifold
    return not body.is_empty() and abs(body.volume() - volume) <= 2 * chord * body.surface_area()


def closed_mesh(solid: cq.Shape, volume: float, chord: float) -> Mesh | None:
    first = any_mesh(solid, chord)
    if not first.manifold.is_empty():
        return first
    return next((mesh for mesh in _attempts(solid, first, chord) if _fits(mesh, volume, chord)), None)


def outline(solid: cq.Shape) -> Mesh:
    """Its bounding box, which stands in where no mesh closes."""
    box = solid.BoundingBox()
    return mesh_of(Manifold.hull_points(corners([box.xmin, box.ymin, box.zmin, box.xmax, box.ymax, box.zmax])))
