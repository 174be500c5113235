"""Writes a part's STEP file with its name and colour, and reads STEP files."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import cadquery as cq
from OCP.IFSelect import IFSelect_ReturnStatus
from OCP.Interface import Interface_Static
from OCP.Message import Message, Message_Gravity
from OCP.Resource import Resource_DataMapOfAsciiStringAsciiString
from OCP.STEPCAFControl import STEPCAFControl_Reader, STEPCAFControl_Writer
from OCP.TCollection import TCollection_AsciiString, TCollection_ExtendedString
from OCP.TColStd import TColStd_SequenceOfAsciiString
from OCP.TDataStd import TDataStd_Name
from OCP.TDF import TDF_Label, TDF_LabelSequence
from OCP.TDocStd import TDocStd_Document
from OCP.XCAFDoc import XCAFDoc_ColorType, XCAFDoc_DocumentTool, XCAFDoc_ShapeTool

from calcad.calc.core.errors import BuildError
from calcad.parts.cache import brep, from_brep
from calcad.parts.part import Part
from calcad.parts.solids.locations import ORIGIN, Location

DONE = IFSelect_ReturnStatus.IFSelect_RetDone


def _document() -> tuple[Any, Any]:
    for printer in Message.DefaultMessenger_s().Printers():  # or the translator prints a banner
        printer.SetTraceLevel(Message_Gravity.Message_Fail)
    document = TDocStd_Document(TCollection_ExtendedString("XmlOcaf"))
    return document, XCAFDoc_DocumentTool.ShapeTool_s(document.Main())


def write_part(part: Part, path: Path) -> None:
    document, shapes = _document()
    label = shapes.NewShape()
    TDataStd_Name.Set_s(label, TCollection_ExtendedString(part.name, True))
    shapes.SetShape(label, from_brep(brep(part.solid)).wrapped)
    colours = XCAFDoc_DocumentTool.ColorTool_s(document.Main())
    colours.SetColor(label, cq.Color(*part.colour).wrapped, XCAFDoc_ColorType.XCAFDoc_ColorSurf)
    writer = STEPCAFControl_Writer()
    Interface_Static.SetCVal_s("write.step.unit", "MM")
    Interface_Static.SetIVal_s("write.surfacecurve.mode", 1)
    if not writer.Transfer(document) or writer.Write(str(path)) != DONE:
        raise BuildError(f"could not write {path.name}. Check that the disk has space.")


@dataclass(frozen=True)
class StoredSolid:
    name: str
    product: str
    solids: int
    volume: float
    location: Location


def _name(label: Any) -> str:
    if label.IsNull() or not label.IsAttribute(TDataStd_Name.GetID_s()):  # asking for one that is not there crashes
        return ""
    label.FindAttribute(TDataStd_Name.GetID_s(), attribute := TDataStd_Name())
    return str(attribute.Get().ToExtString())


@dataclass(frozen=True)
class Leaf:
    path: tuple[tuple[str, str], ...]  # from the root: each instance's name, and its product's
    shape: cq.Shape
    location: Location


@dataclass(frozen=True)
class Tree:
    """In millimetres, whatever unit the file declares."""

    leaves: list[Leaf]
    unit: str = ""


def _leaves(label: Any, path: tuple[tuple[str, str], ...], location: Location) -> Iterator[Leaf]:
    components = TDF_LabelSequence()
    if (
        not XCAFDoc_ShapeTool.GetComponents_s(label, components)
        and not (shape := XCAFDoc_ShapeTool.GetShape_s(label)).IsNull()
    ):
        yield Leaf(path, cq.Shape.cast(shape), location)
    for index in range(1, components.Length() + 1):
        component, target = components.Value(index), TDF_Label()
        XCAFDoc_ShapeTool.GetReferredShape_s(component, target)
        at = location * cq.Location(XCAFDoc_ShapeTool.GetLocation_s(component))
        yield from _leaves(target, (*path, (_name(component), _name(target))), at)


def parse(path: Path) -> Any | None:
    """The kernel's reader, with the file's entities in it. None if it cannot be parsed."""
    _document()
    reader = STEPCAFControl_Reader()
    # Only shapes and names are wanted, and a flaw in a colour or a tolerance can crash the kernel.
    for unwanted in ("Color", "Layer", "Props", "SHUO", "GDT", "Mat", "View"):
        getattr(reader, f"Set{unwanted}Mode")(False)
    return reader if reader.ReadFile(str(path)) == DONE else None


def complaints(reader: Any) -> Iterator[tuple[int, str]]:
    """What the kernel could not parse, with the entity's place in the file: 1 for the first, and 0 for none."""
    checks = reader.Reader().WS().ModelCheckList()
    checks.Start()
    while checks.More():
        check = checks.Value()
        yield from ((checks.Number(), str(check.CFail(index))) for index in range(1, check.NbFails() + 1))
        checks.Next()


def read_tree(path: Path, *, ours: bool = False) -> Tree:
    """Empty if the kernel has any complaint, since it would go on and drop a face or a whole part unsaid."""
    reader = parse(path)
    return tree_of(reader, ours=ours) if reader and not any(complaints(reader)) else Tree([])


def tree_of(reader: Any, *, ours: bool = False) -> Tree:
    document, shapes = _document()
    if ours:  # the search for crossed edges to mend takes most of the time, and ours must need no such mending
        unmended = Resource_DataMapOfAsciiStringAsciiString()
        for mode in ("FixSelfIntersectionMode", "FixIntersectingWiresMode", "FixFaceOrientationMode"):
            unmended.Bind(TCollection_AsciiString(f"FixShape.{mode}"), TCollection_AsciiString("0"))
        reader.SetShapeFixParameters(unmended)
    units, roots = [TColStd_SequenceOfAsciiString() for _ in range(3)], TDF_LabelSequence()
    if reader.Transfer(document):
        reader.ChangeReader().FileUnits(*units)
        shapes.GetFreeShapes(roots)
    labels = [roots.Value(index) for index in range(1, roots.Length() + 1)]
    names = (str(units[0].Value(index).ToCString()).lower() for index in range(1, units[0].Length() + 1))
    leaves = [leaf for root in labels for leaf in _leaves(root, ((_name(root), _name(root)),), ORIGIN)]
    return Tree(leaves, " and ".join(dict.fromkeys(names)))


def read_solids(path: Path) -> list[StoredSolid]:
    """The leaves of the file's tree; none if it cannot be read."""
    leaves = read_tree(path, ours=True).leaves
    volumes = {shape: shape.Volume(1e-6) for shape in {leaf.shape for leaf in leaves}}
    return [
        StoredSolid(*leaf.path[-1], len(leaf.shape.Solids()), volumes[leaf.shape], leaf.location) for leaf in leaves
    ]
