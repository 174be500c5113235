"""Examines one file."""

from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

import numpy as np

from calcad.checks.geometry.boxes import Boxes, box_of, grown
from calcad.checks.geometry.contacts import TOUCH, Contacts, middle, place_text
from calcad.checks.geometry.mesh import CHORD, Mesh, mesh_of
from calcad.checks.inspection.allowances import Allowances
from calcad.checks.inspection.formats import STEP
from calcad.checks.inspection.model import Model
from calcad.checks.inspection.overlaps import judged, overlaps_in
from calcad.checks.inspection.report import ALLOWED, KINDS, Finding, Measured, Report, listed

# In mm, over the whole model. An STL declares no unit, so it is doubted sooner.
SMALL_STEP, SMALL_STL, LARGE = 2, 6, 10_000
MOST_MARKS = 20
BED_SPACING = 1.0  # mm: bodies that are closer were meant to touch


def _read(path: Path, file_type: str) -> Model:
    if file_type == STEP:
        from calcad.checks.inspection.step import read_step  # loads the CAD kernel

        return read_step(path)
    from calcad.checks.inspection.stl import read_stl

    return read_stl(path, file_type)


def _unit_findings(size: float, file_type: str) -> Iterator[Finding]:
    if size < (SMALL_STEP if file_type == STEP else SMALL_STL):
        others = f"drawn in metres, it would be {1000 * size:.4g} mm, and in inches {25.4 * size:.4g} mm"
    elif size > LARGE:
        others = f"millimetres taken for metres would make it {size / 1000:.4g} mm, and for inches {size / 25.4:.4g} mm"
    else:
        return
    yield Finding("unit", f"It is {size:.6g} mm across; {others}")


def _is_print_bed(bodies: Mapping[str, Any], loose: list[set[str]], chord: float) -> bool:
    """Every body stands on one level plane, and well apart from the others."""
    boxes = {name: body.bounding_box() for name, body in bodies.items()}
    if len(loose) < len(bodies) - 1 or np.ptp([box[2] for box in boxes.values()]) > TOUCH * chord / CHORD:
        return False
    return all(bodies[a].min_gap(bodies[b], BED_SPACING) >= BED_SPACING for a, b in Boxes(boxes).pairs(BED_SPACING))


def _add_overlaps(report: Report, model: Model, contacts: Contacts, allowed: Allowances) -> None:
    for overlap in overlaps_in(model, contacts):
        finding = judged(model, overlap, allowed)
        (report.allowed if finding.kind in ALLOWED else report.findings).append(finding)
        if finding.kind not in ALLOWED and len(report.marks) < MOST_MARKS:
            mark = mesh_of(overlap.shape)
            report.marks.append((mark.vertices, mark.faces))
    if allowed.unused:
        report.notes.append(
            f"These accepted pairs match no overlap, and have no effect: {listed(allowed.unused, '; ')}."
        )
    if outlined := [name for name, piece in model.pieces.items() if piece.is_outline]:
        report.notes.append(
            f"These are sound, but calcad could not mesh them: {listed(outlined)}. Their overlaps are found on "
            "the solids. For floating, and in the picture, a box stands for each."
        )


def _assembly_findings(model: Model, meshes: dict[str, Mesh], report: Report, allowed: Allowances) -> Iterator[Finding]:
    bodies = {name: piece.mesh.manifold_at(piece.at) for name, piece in model.pieces.items() if piece.volume}
    bodies = {name: body for name, body in bodies.items() if not body.is_empty()}
    contacts = Contacts(bodies, model.exact, model.chord, lambda name, box: model.pieces[name].facets.error(box))
    _add_overlaps(report, model, contacts, allowed)
    unsound = {name: box_of(mesh.vertices) for name, mesh in meshes.items() if name not in bodies}
    if unsound and len(meshes) > 1:
        report.notes.append(f"Not checked for overlap or floating, having no inside: {listed(unsound)}.")
    for name in unsound.keys() - {part for finding in model.findings for part in finding.parts}:
        place = tuple(map(float, meshes[name].vertices.mean(axis=0)))
        yield Finding("invalid", f"{name} gives no closed mesh, at {place_text(place)}", (name,), place)
    loose = contacts.loose_groups()
    if loose and _is_print_bed(bodies, loose, model.chord):
        report.notes.append(f"Its {len(bodies)} bodies stand apart on one plane, so they are taken as a print bed.")
        return
    # A part may be held by one that could not be checked.
    doubtful, gap = Boxes(unsound), TOUCH * model.chord / CHORD
    for group in loose:
        if not any(doubtful.meeting(grown(bodies[name].bounding_box(), gap)) for name in group):
            names = sorted(group, key=lambda name: (-round(bodies[name].volume(), 6), name))
            report.islands |= dict.fromkeys(names, names[0])
            for name in names:
                place = middle(bodies[name])
                yield Finding("floating", f"{name} is held by nothing, at {place_text(place)}", (name,), place)


def examine(path: Path, file_type: str, allowed: Allowances | None = None) -> Report:
    model = _read(path, file_type)
    meshes = {name: piece.mesh.moved(piece.at) for name, piece in model.pieces.items() if len(piece.mesh.faces)}
    box = box_of(
        np.concatenate([box_of(mesh.vertices).reshape(2, 3) for mesh in meshes.values()] or [np.zeros((1, 3))])
    )
    parts = [Measured(name, piece.volume) for name, piece in model.pieces.items()]
    report = Report(file_type, parts, tuple(map(float, box[3:] - box[:3])), list(model.findings), model.notes)
    report.products = {name: piece.product for name, piece in model.pieces.items()}
    others = list(_assembly_findings(model, meshes, report, allowed or Allowances()))
    report.findings += [*others, *_unit_findings(max(report.size), file_type)]
    if any(not KINDS[finding.kind][1] for finding in report.findings):
        report.meshes = {name: (mesh.vertices, mesh.faces) for name, mesh in meshes.items()}
    return report
