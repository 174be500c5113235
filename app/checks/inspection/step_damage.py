"""Tells a STEP file that has lost geometry from one with a harmless flaw, such as an unset name or an odd note."""

import re
from functools import cached_property
from typing import Any

from calcad.checks.inspection.step_text import Entity, StepText
from calcad.output.export.step import complaints

SHAPE = re.compile(
    r"\w*(BREP|BREP_WITH_VOIDS|_SHELL|_SOLID|SURFACE_MODEL)|SOLID_\w+"
    r"|ADVANCED_FACE|FACE_SURFACE|ITEM_DEFINED_TRANSFORMATION"
)
PLACING = re.compile(r"NEXT_ASSEMBLY_USAGE_OCCURRENCE|CONTEXT_DEPENDENT_SHAPE_REPRESENTATION|\w*_WITH_TRANSFORMATION")
LINK = re.compile(r"SHAPE_DEFINITION_REPRESENTATION|SHAPE_REPRESENTATION_RELATIONSHIP|MAPPED_ITEM|REPRESENTATION_MAP")
PRODUCT_SHAPE = re.compile(r"PRODUCT_DEFINITION_SHAPE")
REPRESENTATION = re.compile(r"\w*SHAPE_REPRESENTATION")
UNIT = re.compile(r"LENGTH_UNIT")
UNITS_OF_A_SHAPE = re.compile(r"GLOBAL_UNIT_ASSIGNED_CONTEXT")
UNSET_TEXT = "not a quoted String"
UNKNOWN_ITEM = re.compile(r"representation[._]item.*illegal type", re.IGNORECASE)


class _Judge:
    def __init__(self, reader: Any, file: StepText) -> None:
        self._model, self._file = reader.Reader().StepModel(), file

    @cached_property
    def _in_shapes(self) -> set[int]:
        return {entity.number for entity in self._file.below(self._file.of_type(SHAPE))}

    @cached_property
    def _in_scale(self) -> set[int]:
        """Without these the kernel takes inches for millimetres. It reads them well even when it complains."""
        entities = [*self._file.below(self._file.of_type(UNIT)), *self._file.of_type(UNITS_OF_A_SHAPE)]
        return {entity.number for entity in entities}

    @cached_property
    def _in_order(self) -> list[Entity]:
        return list(self._file.entities.values())

    def _entity(self, place: int) -> Entity | None:
        """The kernel counts only the entities that it could parse."""
        if self._model.NbEntities() == len(self._in_order):
            return self._in_order[place - 1]
        later = self._in_order[place - 1 :]
        return next((e for e in later if self._model.NextNumberForLabel(f"#{e.number}", 0, True) == place), None)

    def _missing(self, entity: Entity) -> list[int]:
        return [number for number in entity.references if number not in self._file.entities]

    def _bears_shapes(self, entity: Entity) -> bool:
        if entity.number in self._in_shapes or entity.is_a(PLACING):
            return True
        if entity.is_a(PRODUCT_SHAPE):
            return bool(self._missing(entity))
        if entity.is_a(LINK) or entity.is_a(REPRESENTATION):
            return any(each.is_a(SHAPE) or self._missing(each) for each in self._file.below([entity]))
        return False

    @cached_property
    def _broken_reference(self) -> str:
        """The kernel does not always say which entity lacks another."""
        for entity in self._in_order:
            if (missing := self._missing(entity)) and self._is_needed(entity):
                return f"{entity} needs #{missing[0]}, which is not in the file"
        return ""

    def _is_harmless_item(self, entity: Entity, complaint: str) -> bool:
        """A shape's list may also hold notes and symbols, of types that the kernel does not know."""
        place = re.search(r"n0\.(\d+)", complaint)
        if not (place and UNKNOWN_ITEM.search(complaint) and entity.is_a(REPRESENTATION)) or self._missing(entity):
            return False
        items = [self._file.entities[number] for number in entity.references[int(place[1]) - 1 :][:1]]
        parts = [self._file.entities.get(number) for item in items for number in item.references]
        return not any(each is None or each.is_a(SHAPE) for each in [*items, *parts])

    def _syntax_fault(self, complaint: str) -> str:
        if not (line := re.search(r"Line (\d+)", complaint)):
            return "" if "Parameter" in complaint else complaint  # a parameter with no entity is the header's
        end = sum(len(each) + 1 for each in self._file.text.split("\n", int(line[1]))[: int(line[1])])
        if end <= self._file.data_start:  # in the header
            return ""
        # The kernel can name the line after the one at fault.
        near = [entity for entity in self._in_order if entity.start < end][-2:]
        return next((f"near {entity}, {complaint}" for entity in near[::-1] if self._is_needed(entity)), "")

    def _is_needed(self, entity: Entity) -> bool:
        return not entity.types or entity.number in self._in_scale or self._bears_shapes(entity)

    def loss(self, place: int, complaint: str) -> str:
        if UNSET_TEXT in complaint:
            return ""
        if not place:
            return self._broken_reference if "Unresolved" in complaint else self._syntax_fault(complaint)
        if not (entity := self._entity(place)):
            return complaint
        if self._is_harmless_item(entity, complaint) or not self._bears_shapes(entity):
            return ""
        return self._broken_reference if self._missing(entity) else f"at {entity}, {complaint}"


def lost_geometry(reader: Any, file: StepText) -> str:
    """The first loss, or nothing. The kernel would go on without it, and drop a face or a whole part unsaid."""
    judge = _Judge(reader, file)
    found = sorted(complaints(reader), key=lambda complaint: not complaint[0])  # those of an entity say more
    losses = (judge.loss(place, " ".join(complaint.split())) for place, complaint in found)
    return next(filter(None, losses), "")[:200]
