"""Copies a STEP file and the part files that it refers to into a folder where the kernel may read them all.

The kernel follows any path that a file names. So each reference is rewritten to name a copy, or nothing.
"""

import os
import re
from pathlib import Path, PurePosixPath
from typing import Any

from calcad.calc.core.errors import InputError
from calcad.calc.core.text import decoded
from calcad.checks.inspection.formats import AGAIN, STEP, recognise
from calcad.checks.inspection.step_damage import lost_geometry
from calcad.checks.inspection.step_text import STRING, Entity, StepText, unescaped
from calcad.output.export.step import parse

REFERENCE = re.compile(r"DOCUMENT|DOCUMENT_FILE|\w*EXTERNAL_IDENTIFICATION_ASSIGNMENT|EXTERNAL_SOURCE", re.IGNORECASE)
SOURCE = re.compile(r"EXTERNAL_SOURCE", re.IGNORECASE)
PART_FILE = re.compile(r".*\.(stp|step|p21)", re.IGNORECASE)
SOLID = re.compile(r"=\s*(?:MANIFOLD_SOLID_BREP|BREP_WITH_VOIDS|FACETED_BREP)\s*\(")
INSTANCE = re.compile(r"=\s*NEXT_ASSEMBLY_USAGE_OCCURRENCE\s*\(")
PLACE = re.compile(r"(?:CONTEXT_DEPENDENT_SHAPE_REPRESENTATION|MAPPED_ITEM)\s*\(")
MOST_DEPTH = 50


class StagedFiles:
    def __init__(self, top: Path, stage: Path) -> None:
        self._folder, self._stage = top.parent.resolve(), stage
        self._copies: dict[Path, str] = {}
        self.missing: dict[str, None] = {}  # as the files name them
        self.notes: list[str] = []
        self.solids = 0  # that the files define
        self.instances_without_place = 0
        self.reader = self._copy(top, within=())

    @property
    def part_files(self) -> int:
        return len(self._copies) - 1

    def _inside(self, folder: Path, name: PurePosixPath) -> Path | None:
        """Files from Windows may be named in another case."""
        if name.is_absolute() or not Path(os.path.normpath(folder / name)).is_relative_to(self._folder):
            return None
        try:
            found = folder / name
            if not found.is_file():
                found = next(each for each in found.parent.iterdir() if each.name.casefold() == name.name.casefold())
            return found if found.is_file() and found.resolve().is_relative_to(self._folder) else None
        except (OSError, ValueError, StopIteration):
            return None

    def _find(self, name: str, folder: Path, sources: list[str]) -> Path | None:
        """A path from another computer is looked for by its last part."""
        written = [PurePosixPath(source.replace("\\", "/"), name.replace("\\", "/")) for source in (*sources, "")]
        if found := next(filter(None, (self._inside(folder, path) for path in written)), None):
            return found
        if found := self._inside(folder, PurePosixPath(written[-1].name)):
            self.notes.append(f"{found.name}, beside the file, was read for {name}.")
        return found

    def _rewritten(self, entity: Entity, copies: dict[str, str]) -> str:
        return re.sub(STRING, lambda match: f"'{copies.get(unescaped(match[0][1:-1]).strip(), '')}'", entity.text)

    def _with_references_to_copies(self, file: StepText, path: Path, within: tuple[Path, ...]) -> str:
        references = file.of_type(REFERENCE) if REFERENCE.search(file.text) else []
        texts = {text.strip(): each.is_a(SOURCE) for each in references for text in each.strings if text.strip()}
        sources = [text for text, is_source in texts.items() if is_source and not PART_FILE.fullmatch(text)]
        copies = {}
        for name in filter(PART_FILE.fullmatch, texts):
            if not (found := self._find(name, path.parent.resolve(), sources)):
                self.missing[name] = None
                continue
            if found.resolve() in within or len(within) > MOST_DEPTH:
                raise InputError(f"{path} refers to {name}, which holds it in turn. {AGAIN}")
            if found.resolve() not in self._copies:
                self._copy(found, within)
            copies[name] = self._copies[found.resolve()]
        pieces, done = [], 0
        for entity in references:
            pieces += [file.text[done : entity.start], self._rewritten(entity, copies)]
            done = entity.start + len(entity.text)
        return "".join([*pieces, file.text[done:]])

    def _copy(self, path: Path, within: tuple[Path, ...]) -> Any:
        """The kernel takes only UTF-8, in the file and in its name. Returns its reader."""
        if recognise(path) != STEP:
            raise InputError(f"{path} is named as a part of the assembly, and is no STEP file. {AGAIN}")
        name = self._copies[path.resolve()] = f"{len(self._copies)}.step"
        text = self._with_references_to_copies(StepText(decoded(path.read_bytes())), path, (*within, path.resolve()))
        (self._stage / name).write_text(text, "utf-8", newline="")
        reader = parse(self._stage / name)
        if fault := lost_geometry(reader, StepText(text)) if reader else "it cannot be parsed":
            raise InputError(f"{path} is a damaged STEP file: {fault}. {AGAIN}")
        self.solids += len(SOLID.findall(text))
        self.instances_without_place += max(len(INSTANCE.findall(text)) - len(PLACE.findall(text)), 0)
        if "CARTESIAN_TRANSFORMATION_OPERATOR" in text:
            self.notes.append("The file may scale or mirror an instance. A scale is not applied here.")
        return reader
