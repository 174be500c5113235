"""Writes STEP files with names and colours, and reads them back."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import cadquery as cq
from OCP.IFSelect import IFSelect_ReturnStatus
from OCP.Interface import Interface_Static
from OCP.Message import Message, Message_Gravity
from OCP.STEPCAFControl import STEPCAFControl_Reader, STEPCAFControl_Writer
from OCP.TCollection import TCollection_ExtendedString
from OCP.TColStd import TColStd_SequenceOfAsciiString
from OCP.TDataStd import TDataStd_Name
from OCP.TDF import TDF_Label, TDF_LabelSequence
from OCP.TDocStd import TDocStd_Document
from OCP.XCAFDoc import XCAFDoc_ColorType, XCAFDoc_DocumentTool, XCAFDoc_ShapeTool

from calcad.assemblies.layout import Layout
from calcad.calc.errors import BuildError
from calcad.parts.part import ORIGIN, Frame, Part

DONE = IFSelect_ReturnStatus.IFSelect_RetDone
# The entities that shapes and their places rest on. A fault in a colour or an approval harms neither.
GEOMETRY = (
    "StepShape_",
    "StepGeom_",
    "StepRepr_Next",
    "StepRepr_Item",
    "StepRepr_Mapped",
    "StepRepr_ShapeRepresentation",
    "StepRepr_ProductDefinitionShape",
)


def _document() -> tuple[Any, Any]:
    for printer in Message.DefaultMessenger_s().Printers():  # or the translator prints a banner
        printer.SetTraceLevel(Message_Gravity.Message_Fail)
    document = TDocStd_Document(TCollection_ExtendedString("XmlOcaf"))
    return document, XCAFDoc_DocumentTool.ShapeTool_s(document.Main())


def _named(label: Any, name: str) -> Any:
    TDataStd_Name.Set_s(label, TCollection_ExtendedString(name, True))
    return label


def _add_part(document: Any, shapes: Any, part: Part) -> Any:
    label = _named(shapes.NewShape(), part.name)
    shapes.SetShape(label, part.solid.wrapped)
    colours = XCAFDoc_DocumentTool.ColorTool_s(document.Main())
    colours.SetColor(label, cq.Color(*part.colour).wrapped, XCAFDoc_ColorType.XCAFDoc_ColorSurf)
    return label


def _write(document: Any, path: Path) -> None:
    writer = STEPCAFControl_Writer()
    Interface_Static.SetCVal_s("write.step.unit", "MM")
    Interface_Static.SetIVal_s("write.surfacecurve.mode", 1)
    if not writer.Transfer(document) or writer.Write(str(path)) != DONE:
        raise BuildError(f"could not write {path.name}. Check that the disk has space.")


def write_part(part: Part, path: Path) -> None:
    document, shapes = _document()
    _add_part(document, shapes, part)
    _write(document, path)


def write_assembly(layout: Layout, title: str, path: Path) -> None:
    """Each distinct part is stored once, under its own name; cadquery's writer would name it after an instance."""
    document, shapes = _document()
    root = _named(shapes.NewShape(), title)
    parts = {name: _add_part(document, shapes, part) for name, part in layout.parts.items()}
    groups: dict[str, Any] = {}
    branches = layout.branches(title)
    for name, item in layout.named().items():
        if item.group not in groups:
            groups[item.group] = _named(shapes.NewShape(), branches[item.group])
            _named(shapes.AddComponent(root, groups[item.group], ORIGIN.wrapped), branches[item.group])
        _named(shapes.AddComponent(groups[item.group], parts[item.part.name], item.location.wrapped), name)
    shapes.UpdateAssemblies()
    _write(document, path)


@dataclass(frozen=True)
class StoredSolid:
    name: str
    solids: int
    volume: float
    origin: tuple[float, float, float]


def _name(label: Any) -> str:
    attribute = TDataStd_Name()
    return str(attribute.Get().ToExtString()) if label.FindAttribute(TDataStd_Name.GetID_s(), attribute) else ""


@dataclass(frozen=True)
class Leaf:
    path: tuple[tuple[str, str], ...]  # from the root: each instance's name, and its product's
    shape: cq.Shape
    location: Frame


@dataclass(frozen=True)
class Tree:
    """In millimetres, whatever unit the file declares."""

    leaves: list[Leaf]
    unit: str = ""
    fault: str = ""


def _leaves(label: Any, path: tuple[tuple[str, str], ...], location: Frame) -> Iterator[Leaf]:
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


def _faults(reader: Any) -> Iterator[str]:
    """The kernel would go on without what it could not parse, and drop a face or a whole part unsaid."""
    model, checks = reader.StepModel(), reader.WS().ModelCheckList()
    checks.Start()
    while checks.More():
        check, number = checks.Value(), checks.Number()
        fails = [str(check.CFail(index)) for index in range(1, check.NbFails() + 1)]
        if not number:  # a missing entity is judged where it is wanted
            yield from (fail for fail in fails if "Unresolved" not in fail)
        elif fails and model.Value(number).DynamicType().Name().startswith(GEOMETRY):
            yield f"at #{model.IdentLabel(model.Value(number))}, {fails[0]}"
        checks.Next()


def read_tree(path: Path) -> Tree:
    document, shapes = _document()
    reader = STEPCAFControl_Reader()
    if reader.ReadFile(str(path)) != DONE:
        return Tree([], fault="it cannot be parsed")
    if fault := next(_faults(reader.Reader()), ""):
        return Tree([], fault=" ".join(fault.split())[:120])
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
    leaves = read_tree(path).leaves
    volumes = {shape: shape.Volume(1e-6) for shape in {leaf.shape for leaf in leaves}}
    return [
        StoredSolid(leaf.path[-1][0], len(leaf.shape.Solids()), volumes[leaf.shape], leaf.location.toTuple()[0])
        for leaf in leaves
    ]
