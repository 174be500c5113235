"""A result as text for the terminal. Everything is printed as plain text, never as markup."""

import math
from collections.abc import Iterable
from typing import Any

from rich.console import Console
from rich.table import Table
from rich.text import Text

from calcad.calc.core.units import MM, Quantity, round_up, show, show_for_people, unit_text
from calcad.calc.core.worksheet import MAX_UTILISATION, Check, Status
from calcad.result import Analysis, Build, Result

DIGITS = 5
COLOURS: dict[Status, str] = {"pass": "green", "warn": "yellow", "fail": "bold red"}


def console(*, stderr: bool = False) -> Console:
    return Console(stderr=stderr, markup=False, highlight=False, emoji=False)


def print_table(out: Console, title: str, rows: Iterable[Iterable[str | Text]]) -> None:
    table = Table(box=None, show_header=False, padding=(0, 0, 0, 2))
    for row in rows:
        table.add_row(*(Text(cell) if isinstance(cell, str) else cell for cell in row))
    if table.row_count:
        table.columns[0].no_wrap = True
        out.print(title, style="bold")
        out.print(table)


def utilisation_text(utilisation: float) -> str:
    return "over" if utilisation >= MAX_UTILISATION else f"{utilisation:.2f}"


def _row(check: Check) -> list[str | Text]:
    use = utilisation_text(check.utilisation)
    figures = f"{show(check.demand.magnitude)} of {show(check.capacity)}" if check.capacity.magnitude else ""
    return [check.name, Text(check.status, COLOURS[check.status]), use, figures]


def _beside(figure: dict[str, Any]) -> list[str]:
    singular = figure["name"] == "peak_stress" and figure["limit"] is None
    hand = "" if figure["hand"] is None else show(figure["hand"])
    return [
        hand,
        f"{show(figure['value'])} {figure['unit']}",
        f"{figure['change']:+z.1%}",
        "singular or unsettled: not judged" * singular,
    ]


def _value_text(name: str, value: Quantity) -> str:
    """A least size is rounded up, so that it passes when it is typed back."""
    if unit_text(value) == "mm" and (name.startswith("min_") or name in ("fatigue_diameter", "rod_diameter")):
        value = round_up(value, 10 ** (math.floor(math.log10(value.magnitude or 1)) - DIGITS + 1) * MM)
    return show_for_people(value, DIGITS)


def print_result(result: Result, *, values: bool = False, working: bool = False) -> None:
    out, record = console(), result.to_dict()
    print_table(out, "Inputs, as read", ([key, text] for key, text in result._as_read()))
    if working:
        out.print(result.working(), soft_wrap=True)
    elif values:
        print_table(out, "Values", ([name, _value_text(name, value)] for name, value in result.values.items()))
    pinned = record["pinned"]
    print_table(out, "Choices", ([key, text, "pinned" * (key in pinned)] for key, text in result.choices.items()))
    print_table(out, "Checks: status, utilisation, demand of capacity", map(_row, result.checks))
    figures = (
        [f"{case['name']}.{each['name']}", *_beside(each)]
        for case in record.get("cases", ())
        for each in case["figures"]
    )
    print_table(out, "Finite elements: by hand, found, change on refining", figures)
    unchecked = result._record.sheet.not_checked()
    print_table(out, "Not checked", ([subject, "; ".join(modes)] for subject, modes in unchecked.items()))
    unverified = record["unverified"]
    notes = result.notes + ([f"Unverified catalog figures were used: {'; '.join(unverified)}."] if unverified else [])
    if pinned and not result.passed:
        notes.append("Pinned choices are kept even when they fail. Free one with --set choose.KEY=auto.")
    print_table(out, "Notes", (["-", note] for note in notes))
    for status, title in (("warn", "Warnings"), ("fail", "Failures")):
        print_table(out, title, ([c.name, c.remedy] for c in result.checks if c.status == status))
    if isinstance(result, Build) and result.parts:
        count = sum(part.quantity for part in result.parts)
        what = f"{count} parts of {len(result.parts)} kinds" if count > 1 else result.parts[0].designation
        out.print(f"Mass: {show(result.mass_kg)} kg ({what})", soft_wrap=True)
    if isinstance(result, Build | Analysis) and result.files:
        folder = min((path.parent for path in result.files), key=lambda path: len(path.parts))
        names = sorted({path.relative_to(folder).parts[0] + "/" * (path.parent != folder) for path in result.files})
        out.print(f"Files in {folder}: {', '.join(names)}", soft_wrap=True)
    if record.get("picture"):
        out.print(f"The findings are marked in {record['picture']}", soft_wrap=True)
    statuses = [check.status for check in result.checks]
    if statuses:
        counts = ", ".join(f"{statuses.count(status)} {status}" for status in COLOURS)
        verdict = "passes" if result.passed else "FAILS"
        out.print(
            f"{result.name} {verdict}: {counts}", style=COLOURS["pass" if result.passed else "fail"], soft_wrap=True
        )
    else:
        out.print(f"{result.name} has no verdict: nothing was checked", soft_wrap=True)
