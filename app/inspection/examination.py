"""Examines one file."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np

from calcad.geometry.boxes import Boxes, box_of, grown
from calcad.geometry.contacts import TOUCH, Contacts, middle, place_text
from calcad.geometry.mesh import CHORD, Mesh, mesh_of
from calcad.inspection.formats import STEP
from calcad.inspection.model import Model
from calcad.inspection.report import KINDS, Finding, Measured, Report

# In mm, over the whole model. An STL declares no unit, so it is doubted sooner.
SMALL_STEP, SMALL_STL, LARGE = 2, 6, 10_000
MOST_MARKS = 20


def _read(path: Path, file_type: str) -> Model:
    if file_type == STEP:
        from calcad.inspection.step import read_step  # loads the CAD kernel

        return read_step(path)
    from calcad.inspection.stl import read_stl

    return read_stl(path, file_type)


def _unit_findings(size: float, file_type: str) -> Iterator[Finding]:
    if size < (SMALL_STEP if file_type == STEP else SMALL_STL):
        others = f"drawn in metres, it would be {1000 * size:.4g} mm, and in inches {25.4 * size:.4g} mm"
    elif size > LARGE:
        others = f"millimetres taken for metres would make it {size / 1000:.4g} mm, and for inches {size / 25.4:.4g} mm"
    else:
        return
    yield Finding("unit", f"It is {size:.6g} mm across; {others}")


def _assembly_findings(model: Model, meshes: dict[str, Mesh], report: Report) -> Iterator[Finding]:
    bodies = {name: piece.mesh.manifold_at(piece.at) for name, piece in model.pieces.items() if piece.volume}
    bodies = {name: body for name, body in bodies.items() if not body.is_empty()}
    contacts = Contacts(bodies, model.exact, model.chord, lambda name, box: model.pieces[name].facets.error(box))
    for overlap in sorted(contacts.overlaps(), key=lambda overlap: -overlap.volume):
        yield Finding("overlap", str(overlap), (overlap.first, overlap.second), overlap.centre, overlap.volume)
        if len(report.marks) < MOST_MARKS:
            mark = mesh_of(overlap.shape)
            report.marks.append((mark.vertices, mark.faces))
    unsound = {name: box_of(mesh.vertices) for name, mesh in meshes.items() if name not in bodies}
    if unsound and len(meshes) > 1:
        report.notes.append(f"Not checked for overlap or floating, having no inside: {', '.join(list(unsound)[:10])}.")
    for name in unsound.keys() - {part for finding in model.findings for part in finding.parts}:
        place = tuple(map(float, meshes[name].vertices.mean(axis=0)))
        yield Finding("invalid", f"{name} gives no closed mesh, at {place_text(place)}", (name,), place)
    # A part may be held by one that could not be checked.
    doubtful, gap = Boxes(unsound), TOUCH * model.chord / CHORD
    for group in contacts.loose_groups():
        if not any(doubtful.meeting(grown(bodies[name].bounding_box(), gap)) for name in group):
            for name in sorted(group):
                place = middle(bodies[name])
                yield Finding("floating", f"{name} is held by nothing, at {place_text(place)}", (name,), place)


def examine(path: Path, file_type: str) -> Report:
    model = _read(path, file_type)
    meshes = {name: piece.mesh.moved(piece.at) for name, piece in model.pieces.items() if len(piece.mesh.faces)}
    box = box_of(
        np.concatenate([box_of(mesh.vertices).reshape(2, 3) for mesh in meshes.values()] or [np.zeros((1, 3))])
    )
    parts = [Measured(name, piece.volume) for name, piece in model.pieces.items()]
    report = Report(file_type, parts, tuple(map(float, box[3:] - box[:3])), list(model.findings), model.notes)
    report.findings += [*_assembly_findings(model, meshes, report), *_unit_findings(max(report.size), file_type)]
    if any(not KINDS[finding.kind][1] for finding in report.findings):
        report.meshes = {name: (mesh.vertices, mesh.faces) for name, mesh in meshes.items()}
    return report
