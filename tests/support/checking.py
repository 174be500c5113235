"""Small CAD files, and what calcad check finds in them."""

import cadquery as cq
import numpy as np
import trimesh

from calcad.checks import inspection
from calcad.checks.inspection.allowances import Allowances
from calcad.checks.inspection.examination import examine
from calcad.checks.inspection.formats import recognise


def found(path, min_overlap=None, accept=()):
    """Without the process that guards against a crash, which costs seconds."""
    return inspection.FileCheck(path, examine(path, recognise(path), Allowances.read(min_overlap, accept)))


def findings(result, kind):
    record = result.to_dict()
    return [finding for finding in record["findings"] + record["allowed_overlaps"] if finding["kind"] == kind]


def cube(size=10, at=(0, 0, 0)):
    return trimesh.creation.box(bounds=[at, np.add(at, size)])


def stl(folder, *meshes, kind="stl"):
    path, mesh = folder / "model.stl", trimesh.util.concatenate(meshes)
    mesh.export(path, file_type=kind)
    return path


def step(folder, shape, **options):
    path = folder / "model.step"
    shape.export(str(path), **options)
    return path


def block(size=10):
    return cq.Solid.makeBox(size, size, size)
