"""Meshes a job's solid twice: coarsely, and half as finely again."""

import tempfile
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

import ngsolve as ng
from netgen.meshing import NgException
from netgen.occ import OCCGeometry
from scipy.spatial import cKDTree

from calcad.calc.core.errors import BuildError
from calcad.checks.fea.job import Job

REFINEMENT = 1.5
# Elements along one radius of a curved face. Too few fail to mesh a narrow step, and too many crowd round small holes.
CURVATURES = (2.0, 1.2, 2.4, 3.0)
MOST_COARSE = 15_000  # elements


def _generate(shape: Any, size: float, curvature: float) -> Any:
    """None if it fails."""
    with suppress(NgException):
        made = OCCGeometry(shape).GenerateMesh(maxh=size, curvaturesafety=curvature, segmentsperedge=1, grading=0.7)
        mesh = ng.Mesh(made)
        mesh.Curve(2)
        if mesh.ne and abs(ng.Integrate(1, mesh) / shape.mass - 1) < 0.01:
            return mesh
    return None


def meshes(job: Job) -> Iterator[tuple[Any, list[Any]]]:
    """Each with the boundary of each of the job's areas."""
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder, "part.brep")).write_bytes(job.solid)
        shape = OCCGeometry(str(path)).shape
    for index, face in enumerate(shape.faces):
        face.name = f"face{index}"
    nearest = cKDTree([(*face.center, face.mass) for face in shape.faces])
    names = ["|".join(f"face{index}" for index in nearest.query(area.faces)[1]) for area in job.areas]
    tried = []
    for curvature in CURVATURES:
        if (mesh := _generate(shape, job.size, curvature)) is not None:
            tried.append((mesh.ne, curvature, mesh))
        if tried and (min(tried)[0] <= MOST_COARSE or curvature != CURVATURES[0]):
            break
    if not tried:
        raise BuildError("netgen could not mesh it")
    _, curvature, coarse = min(tried)
    finer = (_generate(shape, job.size / REFINEMENT, more * REFINEMENT * curvature) for more in (1, 1.1, 1.3))
    if (fine := next((mesh for mesh in finer if mesh is not None), None)) is None:
        raise BuildError("netgen could not refine its mesh")
    for mesh in (coarse, fine):
        yield mesh, [mesh.Boundaries(name) for name in names]
