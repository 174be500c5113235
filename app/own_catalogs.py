"""The catalog rows that a user adds with catalogs.NAME keys."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from calcad.calc.core.catalog import Row, all_catalogs
from calcad.calc.core.errors import InputError, unknown
from calcad.calc.core.table import Cells

OwnRows = dict[str, list[Row]]


def _read(name: str, value: object) -> list[Row]:
    if name not in all_catalogs():
        raise unknown("catalog", name, sorted(all_catalogs()))
    if isinstance(value, str | Path):
        return all_catalogs()[name].read(Path(value))
    if isinstance(value, list) and all(isinstance(row, Mapping) for row in value):  # as design.json stores them
        return [all_catalogs()[name].row({str(k): str(v) for k, v in row.items()}, "the design") for row in value]
    raise InputError("give the path of a CSV file")


def take_catalogs(keys: dict[str, Any]) -> OwnRows:
    """Removes the catalogs.NAME keys, and reads what they name."""
    own = {}
    for key in [key for key in keys if key.startswith("catalogs.")]:
        name = key.removeprefix("catalogs.")
        try:
            own[name] = _read(name, keys.pop(key))
        except InputError as error:
            raise InputError(f"{key}: {error}") from None
    return own


def stored_rows(own: OwnRows) -> dict[str, list[Cells]]:
    return {name: [row.cells for row in rows] for name, rows in own.items()}
