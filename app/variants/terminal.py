"""A sweep's progress and summary, for the terminal."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from rich.progress import MofNCompleteColumn, Progress

from calcad.calc.core.units import show
from calcad.cli.summary import console, print_table, utilisation_text
from calcad.variants.outcome import STATUSES, Sweep, Variant

EVERY = 5.0  # seconds between lines, where there is no terminal
SHOWN = 20


@contextmanager
def progress_bar() -> Iterator[Callable[[int, int], None]]:
    errors, last = console(stderr=True), -EVERY

    def print_line(done: int, total: int) -> None:
        nonlocal last
        if done == total or time.monotonic() - last >= EVERY:
            last = time.monotonic()
            errors.print(f"{done} of {total} variants ...")

    if not errors.is_terminal:
        yield print_line
        return
    with Progress(*Progress.get_default_columns(), MofNCompleteColumn(), console=errors, transient=True) as bar:
        task = bar.add_task("variants", total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total)


def _changes(variant: Variant) -> str:
    return ", ".join(f"{key}={value}" for key, value in variant.changes.items())


def _line(variant: Variant) -> list[str]:
    mass = "" if variant.mass_kg is None else f"{show(variant.mass_kg)} kg"
    worst = (
        f"{variant.worst_check} {utilisation_text(variant.utilisation or 0)}"
        if variant.worst_check
        else variant.message
    )
    return [str(variant.number), _changes(variant), variant.status, mass, worst]


def print_sweep(sweep: Sweep) -> None:
    out, counts = console(), sweep._counts()
    if len(sweep) <= SHOWN:
        print_table(out, "Variants: status, mass, worst check and its utilisation", map(_line, sweep))
    else:
        faults = sweep._variants(f"status != 'pass' ORDER BY status = 'fail', number LIMIT {SHOWN // 2}")
        print_table(out, "The first that do not pass", map(_line, faults))
    for note in sweep.notes[:SHOWN]:
        out.print(note, soft_wrap=True)
    if len(sweep.notes) > SHOWN:
        out.print(f"Summary rows skipped in all: {len(sweep.notes)}.", soft_wrap=True)
    if sweep._resumed:
        out.print(f"{sweep._resumed} were done by an earlier run. --no-cache does them afresh.", soft_wrap=True)
    if (lightest := sweep.lightest) and lightest.mass_kg is not None:
        mass = f"{show(lightest.mass_kg)} kg{'' if lightest.folder else ' by estimate'}"
        out.print(f"The lightest that passes is {lightest.number}, of {mass}: {_changes(lightest)}", soft_wrap=True)
    elif "pass" in counts:
        out.print("The machine records no mass.total, so only --build gives its mass.", soft_wrap=True)
    out.print(f"Files in {sweep.files[0].parent}: {', '.join(path.name for path in sweep.files)}", soft_wrap=True)
    tally = ", ".join(f"{counts[status]} {status}" for status in STATUSES if status in counts)
    out.print(f"{len(sweep)} variant{'s' * (len(sweep) > 1)}: {tally}", style="green" if sweep.passed else "bold red")
