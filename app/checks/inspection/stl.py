"""Reads an STL file into its bodies."""

import re
from collections.abc import Iterator
from itertools import islice
from pathlib import Path

import numpy as np

from calcad.calc.core.errors import InputError
from calcad.calc.core.text import decoded
from calcad.checks.geometry.boxes import Boxes, box_of
from calcad.checks.geometry.contacts import place_text
from calcad.checks.geometry.mesh import STL_HEADER, STL_RECORD, Array, Mesh, welded
from calcad.checks.inspection.edges import Edges, Facets, Indexes, stitched, subset
from calcad.checks.inspection.formats import AGAIN, BINARY_STL
from calcad.checks.inspection.model import Model, Piece, chord_for, numbered
from calcad.checks.inspection.report import Finding

WELD = 1e-7  # of the largest coordinate: what a binary STL can tell apart
MOST_PAIRS_TRIED = 50


def _text_corners(path: Path) -> tuple[Array, list[tuple[str, int]]]:
    numbers, names = [], []
    for name, block in re.findall(
        rb"(?is)solid([^\r\n]*?)(?:[\r\n]|(?=\sfacet\s))(.*?)end ?solid[^\r\n]*", path.read_bytes()
    ):
        vertices = re.findall(rb"(?i)vertex\s+(\S+)\s+(\S+)\s+(\S+)", block)
        if len(vertices) != 3 * block.lower().count(b"endfacet"):
            raise InputError(f"{path} is a damaged STL: a facet has not three vertices. {AGAIN}")
        names.append((decoded(name), len(vertices) // 3))
        numbers += vertices
    try:
        return np.array([float(n.replace(b",", b".")) for vertex in numbers for n in vertex]).reshape(-1, 3, 3), names
    except ValueError:
        raise InputError(f"{path} is a damaged STL: a vertex has something other than numbers. {AGAIN}") from None


def _volume(mesh: Mesh) -> float:
    a, b, c = (mesh.vertices - mesh.vertices[0])[mesh.faces].transpose(1, 0, 2)
    return float((a * np.cross(b, c)).sum() / 6)


def _closed_runs(mesh: Mesh, edges: Edges) -> list[Indexes]:
    """Exporters write one body after another. Where a body ends, every edge so far has been run both ways."""
    code = np.random.default_rng(0).integers(1, 2**63, len(edges.uses))[edges.of_side]
    balance = np.cumsum(np.where(edges.start < edges.end, code, -code))[2::3]
    return np.split(np.arange(len(mesh.faces)), np.flatnonzero(balance[:-1] == 0) + 1)


def _faces_touch(bodies: list[Mesh], chord: float) -> bool:
    """Bodies that only share an edge do not press on each other, whichever way they are pushed."""
    push = chord / 20
    for a, b in islice(
        Boxes({str(i): box_of(body.vertices) for i, body in enumerate(bodies)}).pairs(push), MOST_PAIRS_TRIED
    ):
        first, second = bodies[int(a)].manifold, bodies[int(b)].manifold
        shared = [(first.translate(step) ^ second).volume() for step in np.vstack([np.eye(3), -np.eye(3)]) * push]
        if np.ptp(shared) > push * (50 * chord) ** 2:
            return True
    return False


def _bodies(mesh: Mesh, chord: float, notes: list[str]) -> Iterator[Indexes]:
    """Shells. The bodies of an assembly hang together where they touch, and are told apart by their order."""
    for faces in Edges(mesh).shells():
        shell = subset(mesh, faces)
        edges = Edges(shell)
        runs = _closed_runs(shell, edges) if (edges.uses > 2).any() else []
        if len(runs) > 1 and min(map(len, runs)) >= 4 and _faces_touch([subset(shell, run) for run in runs], chord):
            notes[:] = ["Bodies that touch share edges. That suits an assembly; to print it as one, unite them first."]
            yield from (faces[run][part] for run in runs for part in Edges(subset(shell, run)).shells())
        else:
            yield faces


def edge_findings(name: str, edges: Edges) -> Iterator[Finding]:
    for kind, what, chosen in (
        ("open_edges", "open edges", edges.uses == 1),
        ("non_manifold_edges", "edges with more than two faces", edges.uses > 2),
        ("invalid", "edges between a face that looks out and one that looks in", edges.flipped),
    ):
        if len(places := edges.middles(chosen)):
            place = tuple(map(float, places[0]))
            yield Finding(kind, f"{name} has {len(places)} {what}, as at {place_text(place)}", (name,), place)


def _fill_cavities(shells: dict[int, Mesh], sound: set[int]) -> None:
    """A shell that looks inwards, within another, is a cavity of that one."""
    hollow = [i for i in sound if _volume(shells[i]) < 0]
    boxes = Boxes({str(i): box_of(shells[i].vertices) for i in sound.difference(hollow)} if hollow else {})
    for i in hollow:
        inner = shells[i]
        void = Mesh(inner.vertices, inner.faces[:, ::-1].copy()).manifold
        for j in sorted(map(int, boxes.meeting(box_of(inner.vertices))), key=lambda j: _volume(shells[j])):
            outer = shells[j]
            if (void ^ outer.manifold).volume() > 0.999 * void.volume():
                faces = np.vstack([outer.faces, inner.faces + len(outer.vertices)])
                shells[j] = Mesh(np.vstack([outer.vertices, shells.pop(i).vertices]), faces)
                break


def _solids(corners: Array, counts: list[tuple[str, int]]) -> list[tuple[str, Mesh]]:
    """Each face of a part may be a solid of its own in a text file. Then they close each other, and count as one."""
    grid = WELD * np.abs(corners).max()

    def joined(block: Array) -> Mesh:
        return stitched(welded(block, grid), 4 * grid)

    blocks = np.split(corners, np.cumsum([count for _, count in counts])[:-1])
    solids = [(name, joined(block)) for (name, count), block in zip(counts, blocks, strict=True) if count]
    if len(solids) == 1:
        return [("", solids[0][1])]
    loose = sum(int((Edges(mesh).uses == 1).sum()) for _, mesh in solids)
    return [("", whole)] if loose and 2 * (Edges(whole := joined(corners)).uses == 1).sum() < loose else solids


def read_stl(path: Path, file_type: str) -> Model:
    if file_type == BINARY_STL:
        count = (path.stat().st_size - STL_HEADER) // STL_RECORD.itemsize
        corners, solids = (
            np.fromfile(path, STL_RECORD, count, offset=STL_HEADER)["corners"].astype(float),
            [("", count)],
        )
    else:
        corners, solids = _text_corners(path)
    if not np.isfinite(corners).all():
        raise InputError(f"{path} is a damaged STL: a vertex is not a finite number. {AGAIN}")
    if not len(corners) or not (size := float(np.ptp(corners.reshape(-1, 3), axis=0).max())):
        raise InputError(f"{path} is an STL without triangles. Select the solids, and export it again.")
    model, shells, labels = Model({}, chord_for(size)), [], []
    for label, mesh in _solids(corners, solids):
        found = sorted(_bodies(mesh, model.chord, model.notes), key=lambda faces: faces[0]) if len(mesh.faces) else []
        shells += [subset(mesh, faces) for faces in found]
        labels += [label.strip()] * len(found)
    if not shells:
        raise InputError(f"{path} is an STL whose triangles have no area. Export it again.")
    edges = [Edges(shell) for shell in shells]
    sound = {i for i, each in enumerate(edges) if (each.uses == 2).all() and not each.flipped.any()}
    bodies = dict(enumerate(shells))
    _fill_cavities(bodies, sound)
    for name, (i, body) in zip(numbered([labels[i] or "body" for i in bodies]), bodies.items(), strict=True):
        model.findings += edge_findings(name, edges[i])
        volume = _volume(body) if i in sound else None
        if volume is not None and volume <= 1e-6 * model.chord**3:
            what, place = "is inside out" if volume < -(model.chord**3) else "has no volume", body.vertices.mean(axis=0)
            model.findings.append(Finding("invalid", f"{name} {what}", (name,), tuple(map(float, place))))
            volume = None
        model.pieces[name] = Piece(body, np.eye(4), volume, edges[i].facets() if volume else Facets())
    if (
        len(bodies) > 1
        and (worst := max(piece.facets.sags.max(initial=0) for piece in model.pieces.values())) > 2 * model.chord
    ):
        model.notes.append(
            f"Facets stand up to {worst:.2g} mm off their curves. There, a fault of twice that is not seen."
        )
    model.notes.append("An STL has no unit, and is taken to be in millimetres.")
    return model
