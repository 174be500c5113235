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
from OCP.TDataStd import TDataStd_Name
from OCP.TDF import TDF_Label, TDF_LabelSequence
from OCP.TDocStd import TDocStd_Document
from OCP.XCAFDoc import XCAFDoc_ColorType, XCAFDoc_DocumentTool, XCAFDoc_ShapeTool

from calcad.assemblies.layout import Layout
from calcad.calc.errors import BuildError
from calcad.parts.part import ORIGIN, Frame, Part

DONE = IFSelect_ReturnStatus.IFSelect_RetDone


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
    for name, item in layout.named().items():
        if item.group not in groups:
            groups[item.group] = _named(shapes.NewShape(), item.group)
            _named(shapes.AddComponent(root, groups[item.group], ORIGIN.wrapped), item.group)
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


def _leaves(label: Any, name: str, location: Frame) -> Iterator[tuple[str, cq.Shape, Frame]]:
    components = TDF_LabelSequence()
    if not XCAFDoc_ShapeTool.GetComponents_s(label, components):
        yield name, cq.Shape.cast(XCAFDoc_ShapeTool.GetShape_s(label)), location
    for index in range(1, components.Length() + 1):
        component, target = components.Value(index), TDF_Label()
        XCAFDoc_ShapeTool.GetReferredShape_s(component, target)
        yield from _leaves(target, _name(component), location * cq.Location(XCAFDoc_ShapeTool.GetLocation_s(component)))


def read_solids(path: Path) -> list[StoredSolid]:
    """The leaves of the file's tree; none if it cannot be read."""
    document, shapes = _document()
    reader = STEPCAFControl_Reader()
    if reader.ReadFile(str(path)) != DONE or not reader.Transfer(document):
        return []
    roots = TDF_LabelSequence()
    shapes.GetFreeShapes(roots)
    volumes: dict[cq.Shape, float] = {}
    found = []
    for root in (roots.Value(index) for index in range(1, roots.Length() + 1)):
        for name, shape, location in _leaves(root, _name(root), ORIGIN):
            if shape not in volumes:
                volumes[shape] = shape.Volume(1e-6)
            found.append(StoredSolid(name, len(shape.Solids()), volumes[shape], location.toTuple()[0]))
    return found
