"""Sorts a file's overlaps into faults, and those that are meant or that the user allows."""

from collections.abc import Iterator
from dataclasses import replace

from calcad.checks.geometry.contacts import LEAST_VOLUME, Contacts, Overlap, thick_pieces
from calcad.checks.geometry.mesh import CHORD, mesh_of
from calcad.checks.inspection.allowances import Allowances
from calcad.checks.inspection.model import Model
from calcad.checks.inspection.report import Finding
from calcad.checks.inspection.rings import Ring, ring_in

LEAST_FILL = 0.75  # of a thread's ring. With less, one part is a thin tube that is buried in the other
THREAD_ENDS = 1.5  # a ring's volume times this takes in the chamfers at its ends


def overlaps_in(model: Model, contacts: Contacts) -> list[Overlap]:
    """The largest first."""

    def confirmed(overlap: Overlap) -> Iterator[Overlap]:
        if not (model.pieces[overlap.first].is_outline or model.pieces[overlap.second].is_outline):
            yield overlap
            return
        assert model.exact_in_any_case
        if (volume := model.exact_in_any_case(overlap.first, overlap.second)) >= _least_volume(model):
            yield replace(overlap, volume=volume)

    found = (each for overlap in contacts.overlaps() for each in confirmed(overlap))
    return sorted(found, key=lambda overlap: -overlap.volume)


def _least_volume(model: Model) -> float:
    return LEAST_VOLUME * (model.chord / CHORD) ** 3


def _meant_rings(model: Model, overlap: Overlap) -> list[Ring]:
    """None, if the two parts also overlap anywhere else, as when a screw is too long for its hole."""
    pieces = model.pieces[overlap.first], model.pieces[overlap.second]
    margin = max(model.chord, *(piece.facets.error(overlap.shape.bounding_box()) for piece in pieces))
    if model.rings:
        rings = model.rings(overlap.first, overlap.second)
    else:
        rings = [ring for piece in overlap.shape.decompose() if (ring := ring_in(mesh_of(piece), margin))]
    meant, rest = [ring for ring in rings if ring.thread or ring.is_press_fit], overlap.shape
    if overlap.volume < LEAST_FILL * sum(ring.volume * ring.whole for ring in meant if ring.thread):
        return []
    for ring in meant:
        rest = rest - ring.body(1.5 * margin)
    if not meant or thick_pieces(rest, 2 * margin, _least_volume(model)):
        return []
    if model.exact:  # a film that is too thin for the meshes shows only in the volume
        most = sum(ring.volume * (THREAD_ENDS if ring.thread else 1.02) for ring in meant)
        return meant if model.exact(overlap.first, overlap.second) <= most else []
    return meant


def _reason(model: Model, overlap: Overlap, allowed: Allowances) -> tuple[str, str]:
    """The kind of finding, and what sets it apart from a fault."""
    names = [(name, model.pieces[name].product) for name in (overlap.first, overlap.second)]
    if allowed.accepts(*names):
        return "accepted", "accepted by you"
    if rings := _meant_rings(model, overlap):
        ring = max(rings, key=lambda ring: ring.volume)
        if ring.thread:
            return "tapped_hole", f"{ring.thread} in a hole of {ring.hole:.3g} mm"
        return "press_fit", f"{ring.shaft - ring.hole:.2g} mm tight on {ring.hole:.4g} mm"
    if overlap.volume < allowed.min_overlap:
        return "small", f"under your {allowed.min_overlap:g} mm³"
    return "overlap", ""


def judged(model: Model, overlap: Overlap, allowed: Allowances) -> Finding:
    kind, reason = _reason(model, overlap, allowed)
    text = f"{overlap.describe()} ({reason})" if reason else overlap.describe()
    return Finding(kind, text, (overlap.first, overlap.second), overlap.centre, overlap.volume)
