"""Reads a STEP file into its solids and loose surfaces."""

import re
import tempfile
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import cadquery as cq
import numpy as np
from OCP.Bnd import Bnd_Box
from OCP.BRep import BRep_Tool
from OCP.BRepAlgoAPI import BRepAlgoAPI_Check
from OCP.BRepBndLib import BRepBndLib
from OCP.BRepBuilderAPI import BRepBuilderAPI_Sewing
from OCP.ShapeAnalysis import ShapeAnalysis_ShapeTolerance
from OCP.TopAbs import TopAbs_ShapeEnum
from OCP.TopExp import TopExp_Explorer

from calcad.calc.errors import BuildError, InputError
from calcad.export.step import Leaf, read_tree
from calcad.geometry.boxes import box_of, corners
from calcad.geometry.contacts import place_text
from calcad.geometry.exact import SharedVolume
from calcad.geometry.mesh import Mesh, transformed
from calcad.geometry.tessellation import tessellate
from calcad.inspection.formats import AGAIN
from calcad.inspection.model import Model, Piece, chord_for, decoded, numbered
from calcad.inspection.report import Finding
from calcad.parts.part import ORIGIN, Frame, matrix

# What CAD programs call an instance that has no name of its own.
UNNAMED = re.compile(
    r"(NAUO\s*\d*|=>\s*\[.*\]|\d*|none|Next assembly relationship|Open CASCADE STEP translator.*)", re.I
)
MOST_CROSSING_FACES = 100
MOST_GAP = 10  # chords
EDGE, FACE, SOLID = TopAbs_ShapeEnum.TopAbs_EDGE, TopAbs_ShapeEnum.TopAbs_FACE, TopAbs_ShapeEnum.TopAbs_SOLID


@dataclass(frozen=True)
class _Examined:
    """In its own frame. The findings' texts have {} for its name and place."""

    mesh: Mesh
    volume: float | None
    faults: list[tuple[str, str, tuple[float, ...]]]


def _explore(shape: cq.Shape, kind: object, outside: object = TopAbs_ShapeEnum.TopAbs_SHAPE) -> Iterator[cq.Shape]:
    """Unlike cadquery's lists, it gives a shape as often as it is used."""
    explorer = TopExp_Explorer(shape.wrapped, kind, outside)
    while explorer.More():
        yield cq.Shape.cast(explorer.Current())
        explorer.Next()


def _bodies(shape: cq.Shape) -> list[cq.Shape]:
    """Its solids, and then what its other faces make when they are sewn."""
    bodies = list(_explore(shape, SOLID))
    if loose := list(_explore(shape, FACE, SOLID)):
        sewing = BRepBuilderAPI_Sewing(1e-4, True, True, True, True)
        for face in loose:
            sewing.Add(face.wrapped)
        sewing.Perform()
        bodies.append(cq.Shape.cast(sewing.SewedShape()))
    return bodies


def _crosses_itself(solid: cq.Shape) -> bool:
    """On free-form or many faces the kernel takes minutes over this, so those are left out."""
    faces = solid.Faces()
    simple = len(faces) <= MOST_CROSSING_FACES and all(
        face.geomType() in ("PLANE", "CYLINDER", "CONE", "SPHERE") for face in faces
    )
    return simple and not BRepAlgoAPI_Check(solid.wrapped, False, True).IsValid()


def _examine(shape: cq.Shape, chord: float) -> _Examined:
    uses = Counter(edge for edge in _explore(shape, EDGE) if not BRep_Tool.Degenerated_s(edge.wrapped))
    faults: list[tuple[str, str, tuple[float, ...]]] = []
    for kind, what, edges in (
        ("open_edges", "open edges", [edge for edge, count in uses.items() if count == 1]),
        ("non_manifold_edges", "edges with more than two faces", [edge for edge, count in uses.items() if count > 2]),
    ):
        if edges:
            faults.append((kind, f"{{}} has {len(edges)} {what}, as at {{}}", edges[0].Center().toTuple()))
    volume = shape.Volume(1e-6) if isinstance(shape, cq.Solid) else None
    try:
        mesh = tessellate(shape, chord)
    except BuildError:
        mesh = Mesh(np.zeros((0, 3)), np.zeros((0, 3), np.int64))
    if not faults:
        wrong = ""
        if volume is None:
            wrong = "is a closed surface, not a solid"
        elif not shape.isValid():
            wrong = "is not a valid solid"
        elif (gap := ShapeAnalysis_ShapeTolerance().Tolerance(shape.wrapped, 1)) > MOST_GAP * chord:
            wrong = f"has faces that miss each other by {gap:.2g} mm"  # the reader bridges that, and says nothing
        elif volume <= 0:
            wrong = "is inside out"
        elif not len(mesh.faces):
            wrong = "cannot be meshed"
        elif _crosses_itself(shape):
            wrong = "passes through itself"
        if wrong:
            faults.append(("invalid", f"{{}} {wrong}, at {{}}", shape.BoundingBox().center.toTuple()))
    return _Examined(mesh, None if faults else volume, faults)


def _label(leaf: Leaf, depth: int) -> str:
    names = [product if UNNAMED.fullmatch(instance.strip()) else instance for instance, product in leaf.path]
    return "/".join(
        "part" if UNNAMED.fullmatch(name.strip()) and not name.isdigit() else name for name in names[-depth:]
    )


def _size(solids: list[tuple[cq.Shape, Frame]]) -> float:
    boxes = {}
    for shape, _ in solids:
        if id(shape) not in boxes:
            BRepBndLib.Add_s(shape.wrapped, box := Bnd_Box(), False)
            boxes[id(shape)] = corners([*box.CornerMin().Coord(), *box.CornerMax().Coord()])
    box = box_of(np.concatenate([transformed(boxes[id(shape)], matrix(at)) for shape, at in solids]))
    return float((box[3:] - box[:3]).max())


def read_step(path: Path) -> Model:
    text = decoded(path.read_bytes())
    with tempfile.TemporaryDirectory() as folder:  # the kernel takes only UTF-8, in the file and in its name
        Path(folder, "file.step").write_text(text, "utf-8")
        tree = read_tree(Path(folder, "file.step"))
    if tree.fault:
        raise InputError(f"{path} is a damaged STEP file: {tree.fault}. {AGAIN}")
    split: dict[cq.Shape, list[cq.Shape]] = {}
    shared: dict[cq.Shape, cq.Shape] = {}
    repeats = Counter(_label(leaf, 1) for leaf in tree.leaves)
    names, solids = [], []
    for leaf in tree.leaves:
        if leaf.shape not in split:
            if any(BRep_Tool.Surface_s(face.wrapped) is None for face in _explore(leaf.shape, FACE)):
                raise InputError(f"{path} is a STEP file of triangles, not of solids. Export solids, or an STL.")
            split[leaf.shape] = _bodies(leaf.shape)
        for body in split[leaf.shape]:
            # A name that repeats is given with the assemblies that it is in, below the root.
            names.append(_label(leaf, max(len(leaf.path) - 1, 1) if repeats[_label(leaf, 1)] > 1 else 1))
            bare = body.located(ORIGIN)
            solids.append((shared.setdefault(bare, bare), leaf.location * body.location()))
    if not solids:
        raise InputError(
            f"{path} is a STEP file that gives no solid or surface. Select the solids, and export it again."
        )
    placed = dict(zip(numbered(names), solids, strict=True))
    model = Model({}, chord_for(_size(solids)), exact=SharedVolume(placed))
    examined = {id(shape): _examine(shape, model.chord) for shape in shared.values()}
    for name, (shape, location) in placed.items():
        found, at = examined[id(shape)], matrix(location)
        model.pieces[name] = Piece(found.mesh, at, found.volume)
        for kind, text, point in found.faults:
            place = tuple(map(float, transformed(np.array(point), at)))
            model.findings.append(Finding(kind, text.format(name, place_text(place)), (name,), place))
    model.notes.append(f"The file's unit is {tree.unit or 'not given, and is taken as the millimetre'}.")
    if empty := [_label(leaf, 1) for leaf in tree.leaves if not split[leaf.shape]]:
        model.notes.append(f"These have no faces, and were not checked: {', '.join(numbered(empty)[:10])}.")
    if "CARTESIAN_TRANSFORMATION_OPERATOR" in text:
        model.notes.append("The file may scale or mirror an instance. A scale is not applied here.")
    return model
