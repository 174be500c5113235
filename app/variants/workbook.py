"""The sheets of an xlsx file, as the text that a person sees in them."""

import datetime
import io
import re
import warnings
import zipfile
from pathlib import Path
from typing import Any

from calcad.calc.core.errors import InputError
from calcad.calc.core.typed import is_unit
from calcad.variants.grid import unambiguous

UNREADABLE = "\0"  # begins a cell that says why it has no value
MOST_UNPACKED = 200_000_000  # bytes
OLD_EXCEL = b"\xd0\xcf\x11\xe0"


def is_workbook(path: Path) -> bool:
    """By what is in it, whatever it is called."""
    try:
        with path.open("rb") as file:
            start = file.read(4)
    except (OSError, ValueError):
        return False
    if start == OLD_EXCEL:
        raise InputError("it is an old .xls file, or has a password. Save it as .xlsx or CSV, without one.")
    return start == b"PK\x03\x04"


def _text(cell: Any, formula: Any) -> str:
    value = cell.value
    if value is None:
        unworked = bool(formula.data_type == "f" and cell.data_type != "str")
        return f"{UNREADABLE}its formula has no result yet. Open the file in a spreadsheet and save it." * unworked
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        return (
            f"{UNREADABLE}the spreadsheet holds a date or a time, {value}. Format the cell as text and type it again."
        )
    if isinstance(value, bool) or not isinstance(value, int | float):
        return str(value).strip()
    # A number format can show a unit, as 0.0 "kN" does.
    shown = cell.number_format.split(";")[0]
    unit = "".join(a or b for a, b in re.findall(r'"([^"]*)"|\\(.)', shown)).strip()
    if "%" in re.sub(r'"[^"]*"|\\.', "", shown):
        value, unit = 100 * value, "%"
    return f"{unambiguous(f'{value:.12g}')} {unit if unit == '%' or is_unit(unit) else ''}".strip()


def _sheet(values: Any, formulas: Any) -> list[tuple[int, list[str]]]:
    rows: dict[int, dict[int, str]] = {}
    for (row, column), cell in values._cells.items():  # only those in use: one stray cell can span a million rows
        if text := _text(cell, formulas.cell(row, column)):
            rows.setdefault(row, {})[column] = text
    for merged in values.merged_cells.ranges:  # a value that is merged down stands for each of its rows
        if merged.min_col == merged.max_col and (text := rows.get(merged.min_row, {}).get(merged.min_col, "")):
            for row in (row for row in rows if merged.min_row < row <= merged.max_row):
                rows[row][merged.min_col] = text
    return [(row, [cells.get(n, "") for n in range(1, max(cells) + 1)]) for row, cells in sorted(rows.items())]


def read_workbook(path: Path) -> list[list[tuple[int, list[str]]]]:
    """The numbered rows of each sheet that is not hidden."""
    import openpyxl

    try:
        with zipfile.ZipFile(path) as archive:
            unpacked = sum(entry.file_size for entry in archive.infolist())
        if unpacked > MOST_UNPACKED:
            raise ValueError(f"it unpacks to over {MOST_UNPACKED // 10**6} MB")
        with warnings.catch_warnings(action="ignore"):
            values, formulas = (
                openpyxl.load_workbook(io.BytesIO(path.read_bytes()), data_only=d) for d in (True, False)
            )
    except Exception as error:  # openpyxl passes on whatever its parsers raise
        raise InputError(f"it cannot be read as an xlsx file ({str(error)[:100]}). Save it as .xlsx or CSV.") from None
    return [_sheet(sheet, formulas[sheet.title]) for sheet in values.worksheets if sheet.sheet_state == "visible"]
