"""A table of variants, as people save them: a column for each key, and a row for each variant."""

import re
from collections.abc import Sequence
from pathlib import Path

from calcad.calc.core.errors import InputError, did_you_mean, quoted
from calcad.calc.core.inputs import Measure, Number, OneOf
from calcad.calc.core.table import split_lines
from calcad.calc.core.text import read_text
from calcad.calc.core.typed import is_unit, number_and_unit, read_unit
from calcad.design_file import dotted_key
from calcad.variants.grid import Axis, Point, Readers
from calcad.variants.summary_rows import LABEL, summary_rows
from calcad.variants.workbook import UNREADABLE, is_workbook, read_workbook

MAX_BYTES = 20_000_000
TITLE_LINES = 100  # the header is looked for within these
NOTES = re.compile(r"#.*|(no|nr)\.?|id|variant|case|label|(note|comment|remark)s?|description|keterangan|catatan")

Lines = Sequence[tuple[int, list[str]]]


def _heading(cell: str, readers: Readers) -> tuple[str, str] | None:
    """The key and the unit of "Force", "force (kN)", "force [kN]", "force, kN", "force / kN" or "force_kn"."""
    cell = " ".join(cell.split())[:200]
    for end in [len(cell), *reversed([match.start() for match in re.finditer(r"[\s_(\[,/:]", cell)])]:
        key, rest = dotted_key(cell[:end]), cell[end:]
        key = key if key in readers else f"choose.{key.removeprefix('choose_')}"
        unit = re.sub(r"^[\s_,/:]*(in (?=\S))?|^$", "", rest, count=1).strip()
        unit = unit[1:-1].strip() if re.fullmatch(r"[(\[].*[)\]]", unit) else unit
        if key in readers and (
            unit in ("", "-", "%") or is_unit(unit) or re.fullmatch(r"\s*[(\[][^()\[\]]*[)\]]", rest)
        ):
            return key, "" if unit == "-" else unit
    return None


def _header_at(lines: Lines, readers: Readers) -> tuple[int, int]:
    """How many keys the best line names, and its place."""
    counts = [sum(_heading(cell, readers) is not None for cell in cells[:200]) for _, cells in lines[:TITLE_LINES]]
    best = max(counts, default=0)
    return best, counts.index(best) if counts else 0


def _lines(path: Path, readers: Readers) -> Lines:
    if is_workbook(path):
        sheets = [lines for lines in read_workbook(path) if _header_at(lines, readers)[0]]
        if len(sheets) > 1:
            raise InputError(f"{len(sheets)} of its sheets hold variants. Hide or remove all but one.")
        return sheets[0] if sheets else []
    text = read_text(path, MAX_BYTES)

    def fit(lines: Lines) -> tuple[int, int]:
        count, start = _header_at(lines, readers)
        return count, -sum(cell.count(mark) for cell in lines[start][1] for mark in ";\t|") if lines else 0

    # The comma comes last: where a lone column leaves it open, a comma is a decimal mark.
    return max((list(split_lines(text, delimiter)) for delimiter in ";\t|,"), key=fit)


def _check_unit(key: str, unit: str, readers: Readers) -> None:
    reader = readers[key]
    try:
        if unit and isinstance(reader, Measure):
            read_unit(unit, reader.kind)
        elif unit not in ("", "%") and isinstance(reader, Number):
            raise InputError(f"it is a plain number, so remove {quoted(unit)}")
    except InputError as error:
        raise InputError(f"the column {key}: {error}.") from None


def _is_unit_row(cells: list[str], columns: dict[int, tuple[str, str]]) -> bool:
    units = [cells[index].strip("()[] ") for index in columns if index < len(cells)]
    return any(map(is_unit, units)) and all(unit in ("", "-", "%") or is_unit(unit) for unit in units)


def _value(cell: str, unit: str) -> str:
    """A cell's own unit comes before its column's."""
    if cell.startswith(UNREADABLE):
        raise InputError(cell.removeprefix(UNREADABLE))
    try:
        bare = (split := number_and_unit(cell)) is not None and not split[1]
    except InputError:  # the key's own reader will say what is wrong
        bare = cell[-1].isdigit()
    return f"{cell} {unit}".strip() if bare else cell


def _point(origin: str, cells: list[str], columns: dict[int, tuple[str, str]], notes: dict[int, str]) -> Point:
    changes: dict[str, object] = {}
    faults = []
    for index, cell in enumerate(cells):
        if cell and index in columns:
            key, unit = columns[index]
            try:
                changes[key] = _value(cell, unit)
            except InputError as error:
                faults.append(f"{key}: {error}")
        elif cell and index not in notes:
            faults.append(f"{quoted(cell)} is in no column. Put quotes round a cell that holds the separator.")
    kept = {name: cells[index].removeprefix(UNREADABLE) for index, name in notes.items() if index < len(cells)}
    return Point(changes, kept, " ".join(faults), origin)


def _summaries(rows: Lines, columns: dict[int, tuple[str, str]], readers: Readers) -> dict[int, str]:
    values = {index: readers[key] for index, (key, _) in columns.items() if key != "name"}
    # A user's machine may have an option such as "average".
    words = [i for i, reader in values.items() if isinstance(reader, OneOf) and any(map(LABEL.fullmatch, reader.words))]
    return summary_rows(rows, values.keys(), words)


def _read(path: Path, readers: Readers) -> Axis:
    lines = [(number, cells) for number, cells in _lines(path, readers) if any(cells)]
    count, start = _header_at(lines, readers)
    if not count:
        raise InputError(f"no line names a key of this machine. Head the columns with some of: {', '.join(readers)}.")
    header, rows = lines[start][1], lines[start + 1 :]
    columns = {index: heading for index, cell in enumerate(header) if (heading := _heading(cell, readers))}
    notes = {index: cell for index, cell in enumerate(header) if cell and index not in columns}
    for cell in notes.values():  # a misspelt key that is passed over would leave every variant wrong
        if not NOTES.fullmatch(" ".join(cell.casefold().split())):
            hint = did_you_mean(dotted_key(re.split(r"[(\[]", cell)[0]), readers)
            raise InputError(f"the column {quoted(cell)} is no key.{hint} To keep it as a note, begin it with #.")
    if rows and _is_unit_row(rows[0][1], columns):
        units, rows = [cell.strip("()[]- ") for cell in rows[0][1]] + [""] * len(header), rows[1:]
        for index, (key, unit) in columns.items():
            if unit and units[index] and unit != units[index]:
                raise InputError(f"the column {key} has two units, {unit} and {units[index]}. Remove one.")
            columns[index] = key, unit or units[index]
    for key, unit in columns.values():
        _check_unit(key, unit, readers)
    rows = [(n, cells) for n, cells in rows if cells != header and not (0 in columns and cells[0].startswith("# "))]
    for number, cells in rows:  # its units would not be those that the rows below it are read in
        if any(
            (_heading(cell, readers) or ("",))[0] == key for i, (key, _) in columns.items() for cell in cells[i : i + 1]
        ):
            raise InputError(f"line {number} is a second header, unlike the first. Give each table a file of its own.")
    summaries = _summaries(rows, columns, readers)
    rows = [(number, cells) for number, cells in rows if number not in summaries]
    if not rows:
        raise InputError(f"there are no rows below the header{', but for summary rows' * bool(summaries)}. Add one.")
    points = [_point(f"{path.name} line {number}", cells, columns, notes) for number, cells in rows]
    for index, point in enumerate(points):
        if not (point.changes or point.fault):
            points[index] = Point({}, point.notes, "it has no value in any key's column.", point.origin)
    skipped = tuple(
        f"{path.name} line {number} is skipped as a summary row, {quoted(label)}. If it is a variant, reword that cell."
        for number, label in summaries.items()
    )
    return Axis(tuple(key for key, _ in columns.values()), points, tuple(notes.values()), skipped)


def read_variants(path: Path, readers: Readers) -> Axis:
    """An empty cell keeps the design's value."""
    try:
        return _read(path, readers)
    except InputError as error:
        raise InputError(str(error) if str(path) in str(error) else f"{path}: {error}") from None
