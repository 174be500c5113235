"""Reads a STEP file into its solids and loose surfaces."""

import tempfile
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path

import cadquery as cq
import numpy as np
from OCP.Bnd import Bnd_Box
from OCP.BRep import BRep_Tool
from OCP.BRepBndLib import BRepBndLib
from OCP.BRepBuilderAPI import BRepBuilderAPI_Sewing

from calcad.calc.core.errors import InputError
from calcad.checks.fits.cylinders import Cylinder, cylinders
from calcad.checks.geometry.boxes import box_of, corners
from calcad.checks.geometry.contacts import place_text
from calcad.checks.geometry.exact import SharedVolume
from calcad.checks.geometry.mesh import transformed
from calcad.checks.inspection.closing import any_mesh, closed_mesh, outline
from calcad.checks.inspection.model import Model, Piece, chord_for, numbered, printable
from calcad.checks.inspection.report import Finding, listed
from calcad.checks.inspection.rings import Ring, rings_between
from calcad.checks.inspection.soundness import FACE, SOLID, Fault, explore, faults_of
from calcad.checks.inspection.step_files import StagedFiles
from calcad.checks.inspection.step_names import labels, product_of
from calcad.output.export.step import Leaf, Tree, tree_of
from calcad.parts.solids.locations import ORIGIN, Location, matrix

Placed = dict[str, tuple[cq.Shape, Location]]


@dataclass(frozen=True)
class _Examined:
    """In its own frame."""

    piece: Piece
    faults: list[Fault]


def _bodies(shape: cq.Shape) -> list[cq.Shape]:
    """Its solids, and then what its other faces make when they are sewn."""
    bodies = list(explore(shape, SOLID))
    if loose := list(explore(shape, FACE, SOLID)):
        sewing = BRepBuilderAPI_Sewing(1e-4, True, True, True, True)
        for face in loose:
            sewing.Add(face.wrapped)
        sewing.Perform()
        bodies.append(cq.Shape.cast(sewing.SewedShape()))
    return bodies


def _examine(shape: cq.Shape, chord: float) -> _Examined:
    volume = shape.Volume(1e-6) if isinstance(shape, cq.Solid) else None
    faults = faults_of(shape, volume, chord)
    if faults or volume is None:
        return _Examined(Piece(any_mesh(shape, chord), np.eye(4), None), faults)
    mesh = closed_mesh(shape, volume, chord)
    return _Examined(Piece(mesh or outline(shape), np.eye(4), volume, is_outline=mesh is None), [])


def _size(placed: Placed) -> float:
    boxes = {}
    for shape, _ in placed.values():
        if id(shape) not in boxes:
            BRepBndLib.Add_s(shape.wrapped, box := Bnd_Box(), False)
            boxes[id(shape)] = corners([*box.CornerMin().Coord(), *box.CornerMax().Coord()])
    box = box_of(np.concatenate([transformed(boxes[id(shape)], matrix(at)) for shape, at in placed.values()]))
    return float((box[3:] - box[:3]).max())


def _read_tree(path: Path) -> tuple[Tree, StagedFiles]:
    with tempfile.TemporaryDirectory() as folder:
        files = StagedFiles(path, Path(folder))
        return tree_of(files.reader), files


def _split(path: Path, tree: Tree) -> dict[cq.Shape, list[cq.Shape]]:
    split: dict[cq.Shape, list[cq.Shape]] = {}
    for leaf in tree.leaves:
        if leaf.shape not in split:
            if any(BRep_Tool.Surface_s(face.wrapped) is None for face in explore(leaf.shape, FACE)):
                raise InputError(f"{path} is a STEP file of triangles, not of solids. Export solids, or an STL.")
            split[leaf.shape] = _bodies(leaf.shape)
    return split


def _notes(tree: Tree, files: StagedFiles, empty: list[str]) -> list[str]:
    notes = [f"The file's unit is {tree.unit or 'not given, and is taken as the millimetre'}.", *files.notes]
    if files.part_files:
        notes.append(f"It refers to {files.part_files} other files, which were read with it.")
    if files.missing:
        notes.append(
            f"It names files that were not found, and lacks no part for that: {listed(map(printable, files.missing))}."
        )
    if empty:
        notes.append(f"These have no faces, and were not checked: {listed(map(printable, empty))}.")
    return notes


def _model_of(placed: Placed, products: list[str]) -> Model:
    @cache
    def round_faces(shape: cq.Shape) -> list[Cylinder]:
        return cylinders(shape)

    def rings(first: str, second: str) -> list[Ring]:
        both = (placed[name] for name in (first, second))
        return rings_between(*([each.moved(matrix(at)) for each in round_faces(shape)] for shape, at in both))

    model = Model({}, chord_for(_size(placed)), exact=SharedVolume(placed), rings=rings)
    model.exact_in_any_case = SharedVolume(placed, between_threads=True)
    distinct = {id(shape): shape for shape, _ in placed.values()}
    examined = {key: _examine(shape, model.chord) for key, shape in distinct.items()}
    for (name, (shape, location)), product in zip(placed.items(), products, strict=True):
        found, at = examined[id(shape)], matrix(location)
        model.pieces[name] = replace(found.piece, at=at, product=product)
        for fault in found.faults:
            place = tuple(map(float, transformed(np.array(fault.place), at)))
            model.findings.append(Finding(fault.kind, fault.text.format(name, place_text(place)), (name,), place))
    return model


def read_step(path: Path) -> Model:
    tree, files = _read_tree(path)
    split = _split(path, tree)
    leaves: list[Leaf] = [leaf for leaf in tree.leaves if split[leaf.shape]]
    # Beside its solid, a product may have a leaf of axes or sketches.
    with_faces = set(map(product_of, leaves))
    empty = [name for name in dict.fromkeys(map(product_of, tree.leaves)) if name not in with_faces]
    if files.missing and (empty or not leaves):
        missing = listed(map(printable, files.missing))
        raise InputError(
            f"{path} is an assembly, and these files of its parts are not in its folder: {missing}. "
            "Copy them there, or export the assembly as one file. No file outside that folder is read."
        )
    if not leaves:
        raise InputError(
            f"{path} is a STEP file that gives no solid or surface. Select the solids, and export it again."
        )
    shared: dict[cq.Shape, cq.Shape] = {}
    names, products, solids = [], [], []
    for leaf, label in zip(leaves, labels(leaves), strict=True):
        for body in split[leaf.shape]:
            bare = body.located(ORIGIN)
            names.append(label)
            products.append(printable(product_of(leaf)))
            solids.append((shared.setdefault(bare, bare), leaf.location * body.location()))
    model = _model_of(dict(zip(numbered(names), solids, strict=True)), products)
    model.notes += _notes(tree, files, empty)
    if count := files.instances_without_place:
        text = f"The assembly gives no place for {count} of the parts that it lists. Those were not checked"
        model.findings.append(Finding("unplaced", text))
    elif len(shared) < files.solids:
        text = f"The file defines {files.solids} solids, and places only {len(shared)}. The rest were not checked"
        model.findings.append(Finding("unplaced", text))
    return model
