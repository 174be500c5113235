"""Single parts: what `calcad part` makes."""

import os
from collections.abc import Mapping
from pathlib import Path

from calcad.assemblies.model.layout import Layout
from calcad.build_session import build_session
from calcad.calc.core.catalog import extended
from calcad.calc.core.errors import InputError
from calcad.calc.core.failure_modes import SINGLE_PART
from calcad.calc.core.inputs import find_model
from calcad.calc.core.worksheet import Stopped, Worksheet
from calcad.design_file import flatten, without_unset
from calcad.kernel import is_helical, kernel
from calcad.own_catalogs import stored_rows, take_catalogs
from calcad.parts.frames import ORIGIN
from calcad.parts.kinds import all_kinds
from calcad.parts.kinds.base import PartKind
from calcad.parts.part import Part, slug
from calcad.result import Build, Record

PART_KINDS = all_kinds()


def generate(sheet: Worksheet, kind: str, keys: Mapping[str, object]) -> tuple[PartKind, Part]:
    """The keys as read, and the part."""
    name, model = find_model("part", kind, PART_KINDS)
    given = model.read(without_unset(flatten(keys.items())))
    try:
        return given, given.make(sheet)
    except Stopped:
        raise InputError(f"this {name} cannot be made. {sheet.checks[-1].remedy}") from None


def make_part(
    kind: str, /, out: str | os.PathLike[str] | None = None, *, threads: str = "helical", **keys: object
) -> Build:
    """Makes and checks one part, and writes it as STEP and STL if `out` is given."""
    name = find_model("part", kind, PART_KINDS)[0]
    values, helical = without_unset(flatten(keys.items())), is_helical(threads)
    own, sheet = take_catalogs(values), Worksheet()
    with extended(own), kernel():
        given, part = generate(sheet, name, values)
        if part.threaded and not helical:
            part = part.with_plain_threads().changed(name=f"{part.name} plain")
        part = part.changed(name=slug(part.name))
        layout = Layout()
        layout.group("part").add(part, ORIGIN)
        sheet.covers(SINGLE_PART)
        record = Record(name, part.name, given, sheet, catalog_rows=stored_rows(own))
        with build_session(cache=False, alone=True) as builder:
            return builder.part(record, layout, None if out is None else Path(out))
