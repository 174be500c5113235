"""A sweep's files: results.csv, its plot, and the lightest design."""

import json
from collections.abc import Iterator
from pathlib import Path

from calcad.output.export.bom import as_text
from calcad.output.export.csv_file import write_csv
from calcad.output.export.folder import OutputFolder
from calcad.variants.grid import Grid
from calcad.variants.outcome import Row, Sweep
from calcad.variants.plot import draw_trade_off
from calcad.variants.subject import Subject

VERDICT = ("mass_kg", "mass_from", "worst_check", "utilisation", "warnings", "pareto", "message", "folder")


def _cells(changes: dict[str, object], row: Row) -> dict[str, object]:
    """A value that could not be read stays as it was typed."""
    figures = {key: entry[0] for part in ("inputs", "values") for key, entry in row.get(part, {}).items()}
    chosen = {f"choose.{key}": text for key, text in row.get("choices", {}).items()}
    typed = {key: "auto" if value is None else str(value) for key, value in changes.items()}
    return {**typed, **row.get("options", {}), **figures, **chosen}


def _safe(cell: object) -> object:
    if isinstance(cell, float):
        return f"{cell:.12g}"
    return as_text(cell) if isinstance(cell, str) else cell


def _write_table(sweep: Sweep, grid: Grid, path: Path) -> dict[str, str]:
    """What was varied, the verdict, the choices, and then the other inputs. Returns the figures' units."""
    units: dict[str, str] = {}
    others: dict[str, None] = {}
    for _, _, row in sweep._select():
        units |= {key: entry[1] for part in ("values", "inputs") for key, entry in row.get(part, {}).items()}
        others |= dict.fromkeys([*(f"choose.{key}" for key in row.get("choices", {})), *row.get("options", {})])
    first = list(dict.fromkeys([*grid.keys, *(aim.name for aim in sweep._aims if aim.name in units)]))
    last = sorted((key for key in {**others, **units} if key not in first), key=lambda k: not k.startswith("choose."))
    notes = [name if name.casefold() != "variant" else f"# {name}" for name in grid.note_columns]
    headed = [[f"{key} ({units[key]})" if units.get(key) else key for key in keys] for keys in (first, last)]
    front = sweep._front()

    def lines() -> Iterator[list[object]]:
        yield ["variant", *notes, *headed[0], "status", *VERDICT, *headed[1]]
        for number, changes, row in sweep._select():
            cells = _cells(changes, row)
            verdict = {**row, "warnings": " ".join(row.get("warnings", ())), "pareto": "yes" * (number in front)}
            line = [number, *map(row["notes"].get, grid.note_columns), *map(cells.get, first), row["status"]]
            yield [*line, *map(verdict.get, VERDICT), *map(cells.get, last)]

    write_csv((map(_safe, line) for line in lines()), path)
    return units


def write_results(sweep: Sweep, design: Subject, grid: Grid, out: Path) -> list[Path]:
    with OutputFolder(out, "sweep") as output:
        units = _write_table(sweep, grid, output.stage / "results.csv")
        draw_trade_off(sweep, design.name, units, output.stage / "trade-off.png")
        if lightest := sweep.lightest:
            record = design.with_changes(**lightest.changes).size().to_dict()
            (output.stage / "lightest.json").write_text(json.dumps(record, indent=1) + "\n", "utf-8")
        written, kept = output.commit()
    return written + kept
