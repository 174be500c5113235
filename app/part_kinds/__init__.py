"""Single parts: what `calcad part` makes. Each generator is imported only when it is needed."""

from __future__ import annotations

import os
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from calcad.build_session import build_session
from calcad.calc.core.catalog import extended
from calcad.calc.core.errors import InputError
from calcad.calc.core.failure_modes import SINGLE_PART
from calcad.calc.core.inputs import find_model
from calcad.calc.core.worksheet import Stopped, Worksheet
from calcad.design_file import flatten, without_unset
from calcad.kernel import is_helical, kernel
from calcad.own_catalogs import stored_rows, take_catalogs
from calcad.part_kinds import belts, extrusion, linkages, screws, shafts, stock
from calcad.part_kinds.base import PartKind
from calcad.result import Build, Record

if TYPE_CHECKING:
    from calcad.parts.part import Part

PART_KINDS: dict[str, type[PartKind]] = {
    "screw": screws.Screw,
    "nut": screws.Nut,
    "ball-screw": screws.AnyBallScrew,
    "ball-nut": screws.BallNut,
    "v-pulley": belts.VPulley,
    "v-belt": belts.VBelt,
    "timing-pulley": belts.TimingPulley,
    "timing-belt": belts.ToothedBelt,
    "guard": belts.Guard,
    "shaft": shafts.Shaft,
    "roll": shafts.AnyRoll,
    "bearing": shafts.AnyBearing,
    "key": shafts.ParallelKey,
    "circlip": shafts.Circlip,
    "motor": shafts.IecMotor,
    "stepper": shafts.StepperMotor,
    "extruder-screw": extrusion.ExtruderScrew,
    "barrel": extrusion.Barrel,
    "nozzle": extrusion.Nozzle,
    "hopper": extrusion.Hopper,
    "lever": linkages.Lever,
    "clevis": linkages.AnyClevis,
    "spring": linkages.ExtensionSpring,
    "band-heater": linkages.BandHeater,
    "tray-mould": linkages.TrayMould,
    "tube": stock.Tube,
    "angle": stock.AngleSteel,
    "plate": stock.Plate,
    "bolt": stock.Bolt,
    "hex-nut": stock.HexNut,
    "washer": stock.Washer,
}


def generate(sheet: Worksheet, kind: str, keys: Mapping[str, object], helical: bool) -> tuple[PartKind, Part]:
    """The keys as read, and the part."""
    name, model = find_model("part", kind, PART_KINDS)
    given = model.read(without_unset(flatten(keys.items())))
    try:
        return given, given.make(sheet, helical)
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
        given, part = generate(sheet, name, values, helical)
        from calcad.assemblies.model.layout import Layout
        from calcad.parts.part import ORIGIN, slug

        layout, part = (
            Layout(),
            replace(part, name=slug(part.name + ("" if helical or not given.threaded else " plain"))),
        )
        layout.group("part").add(part, ORIGIN)
        sheet.covers(SINGLE_PART)
        record = Record(name, part.name, given, sheet, catalog_rows=stored_rows(own))
        with build_session(cache=False, alone=True) as builder:
            return builder.part(record, layout, None if out is None else Path(out))
