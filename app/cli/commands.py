"""The command line. A command imports what only it needs, so that the others start sooner."""

import io
import json
import os
import signal
import sys
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated

import typer

from calcad.calc.core.errors import BuildError, InputError, quoted
from calcad.calc.core.text import file_name
from calcad.checks.inspection import TIME_LIMIT, check_file
from calcad.cli.summary import console, print_result
from calcad.cli.template import design_template
from calcad.design import Design, load
from calcad.design_file import read_arguments
from calcad.machines import find_machine, name_machine
from calcad.result import Result

FAILED, BAD_INPUT, BROKE, INTERRUPTED = 1, 2, 3, 130

app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False, rich_markup_mode=None)

KEEP_STRAYS = {"allow_extra_args": True}  # so that _load can say what was meant

DesignArgument = Annotated[
    str, typer.Argument(metavar="DESIGN", help="A design file, or a machine's name or Python file.")
]
Keys = Annotated[list[str] | None, typer.Argument(metavar="KEY=VALUE...", help="'calcad list NAME' shows the keys.")]
Changes = Annotated[list[str] | None, typer.Option("--set", metavar="KEY=VALUE", help="Change a key of the design.")]
Json = Annotated[bool, typer.Option("--json", help="Print JSON only.")]
Working = Annotated[bool, typer.Option("--working", help="Print every step with its formula and source.")]
NoCache = Annotated[bool, typer.Option("--no-cache", help="Do everything afresh, and store no part.")]
BuildFolder = Annotated[Path | None, typer.Option("--out", metavar="DIR", help="By default out/<design name>.")]
Aims = list[str] | None
Threads = Annotated[str, typer.Option(metavar="helical|plain", help="Plain threads make light models.")]


def _print_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print(f"calcad {version('calcad')}")
        raise typer.Exit


@app.callback()
def _calcad(
    _: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    """From what a machine must do to checked STEP and STL files.

    Exit status: 0 all checks pass, 1 a check fails, 2 bad input, 3 the kernel or the disk failed.
    Add --debug to any command to see a traceback.
    """


def _finish(result: Result, as_json: bool = False, *, values: bool = False, working: bool = False) -> None:
    if hasattr(signal, "SIGPIPE"):  # a closed pipe must not look like a failed check
        signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    if as_json:
        print(json.dumps(result.to_dict(), indent=1))
    else:
        print_result(result, values=values, working=working)
    sys.stdout.flush()
    raise typer.Exit(0 if result.passed else FAILED)


def _load(design: str, changes: list[str] | None, stray: list[str]) -> Design:
    if stray:
        raise InputError(f'{quoted(stray[0])} is out of place. Change a key like this: --set force="3 tf"')
    return load(design, **read_arguments(changes or []))


def _usable(out: Path) -> Path:
    existing = next(folder for folder in (out, *out.absolute().parents) if os.path.lexists(folder))
    if not existing.is_dir():
        raise InputError(f"--out: {existing} is a file. Give a folder.")
    return out


def _folder(out: Path | None, design: Design) -> Path:
    return _usable(out or Path("out", file_name(design.name)))


@contextmanager
def _progress() -> Iterator[Callable[[str], None]]:
    errors = console(stderr=True)
    if errors.is_terminal:
        with errors.status("starting") as status:
            yield status.update
    else:
        yield lambda stage: errors.print(f"{stage} ...")


@app.command("list")
def _list(name: Annotated[str | None, typer.Argument(help="One of them, for its keys or rows.")] = None) -> None:
    """List the machines, parts, calculations and catalogs."""
    from calcad.cli.listing import print_entry, print_overview

    if name is None:
        print_overview()
    else:
        print_entry(name)


@app.command()
def new(machine: str) -> None:
    """Print a commented design file."""
    named = name_machine(machine)
    if isinstance(sys.stdout, io.TextIOWrapper):  # a TOML file is UTF-8, whatever the terminal is
        sys.stdout.reconfigure(encoding="utf-8")
    sys.stdout.write(design_template(find_machine(named), named if isinstance(named, str) else machine))


@app.command(context_settings=KEEP_STRAYS)
def size(
    context: typer.Context,
    design: DesignArgument,
    changes: Changes = None,
    as_json: Json = False,
    working: Working = False,
) -> None:
    """Size and check a machine, without making solids."""
    _finish(_load(design, changes, context.args).size(), as_json, working=working)


@app.command(context_settings=KEEP_STRAYS)
def build(
    context: typer.Context,
    design: DesignArgument,
    changes: Changes = None,
    out: BuildFolder = None,
    threads: Threads = "helical",
    animate: Annotated[bool, typer.Option("--animate", help="Also write animation.gif, of the working cycle.")] = False,
    no_cache: NoCache = False,
) -> None:
    """Size a machine, make and check its solids, and write STEP, STL, GLB, a preview and a parts list."""
    loaded = _load(design, changes, context.args)
    folder = _folder(out, loaded)
    with _progress() as progress:
        result = loaded.build(folder, threads=threads, animate=animate, cache=not no_cache, progress=progress)
    _finish(result)


@app.command(context_settings=KEEP_STRAYS)
def report(
    context: typer.Context,
    design: DesignArgument,
    changes: Changes = None,
    out: BuildFolder = None,
    lang: Annotated[str, typer.Option(metavar="en|id", help="English, or Indonesian with decimal commas.")] = "en",
    units: Annotated[str, typer.Option(metavar="si|kgf|inch", help="Of the report. Drawings are in mm.")] = "si",
    threads: Threads = "helical",
    no_cache: NoCache = False,
) -> None:
    """Build a machine, and write its calculation report, drawings, DXF outlines, cut list and buying list."""
    loaded = _load(design, changes, context.args)
    folder = _folder(out, loaded)
    with _progress() as progress:
        result = loaded.report(folder, lang=lang, units=units, threads=threads, cache=not no_cache, progress=progress)
    _finish(result)


@app.command(context_settings=KEEP_STRAYS)
def fea(
    context: typer.Context,
    design: DesignArgument,
    changes: Changes = None,
    out: BuildFolder = None,
    as_json: Json = False,
) -> None:
    """Confirm the loaded parts by finite elements, and write VTU files and pictures."""
    loaded = _load(design, changes, context.args)
    with _progress() as progress:
        result = loaded.fea(_folder(out, loaded), progress=progress)
    _finish(result, as_json)


def _varied(arguments: list[str]) -> dict[str, str]:
    vary: dict[str, str] = {}
    for key, equals, values in (argument.partition("=") for argument in arguments):
        if not (equals and values.strip()):
            raise InputError(f"--vary {quoted(key)} has no values. Write KEY=A,B,C or KEY=A..B:N.")
        if key in vary:
            raise InputError(f"{key} is varied twice. Give all its values at once, as {key}=A,B,C.")
        vary[key] = values
    return vary


@app.command(context_settings=KEEP_STRAYS)
def sweep(
    context: typer.Context,
    design: DesignArgument,
    vary: Annotated[list[str] | None, typer.Option(metavar="KEY=A,B,C|KEY=A..B:N", help="A list or a range.")] = None,
    table: Annotated[
        list[str] | None, typer.Option(metavar="FILE", help="CSV or xlsx, a row for each variant.")
    ] = None,
    changes: Changes = None,
    solids: Annotated[bool, typer.Option("--build", help="Also build each variant, in a folder of its own.")] = False,
    out: Annotated[Path | None, typer.Option(metavar="DIR", help="By default out/<design name>-sweep.")] = None,
    threads: Threads = "helical",
    minimise: Annotated[
        Aims, typer.Option("--minimise", "--minimize", metavar="NAME", help="An aim of the plot.")
    ] = None,
    maximise: Annotated[Aims, typer.Option("--maximise", "--maximize", metavar="NAME", help="Likewise.")] = None,
    workers: Annotated[int | None, typer.Option(metavar="N", help="By default, one for each core.")] = None,
    scheduler: Annotated[str | None, typer.Option(metavar="ADDRESS", help="Run on this dask cluster.")] = None,
    time_limit: Annotated[float | None, typer.Option(metavar="SECONDS", help="For each variant.")] = None,
    limit: Annotated[int | None, typer.Option(metavar="N", help="Allow so many variants.")] = None,
    no_cache: NoCache = False,
) -> None:
    """Size or build many variants, and write results.csv, a plot and the lightest that passes."""
    from calcad.variants.terminal import print_sweep, progress_bar

    if context.args:
        raise InputError(f'{quoted(context.args[0])} is out of place. Quote what has spaces: --vary force="1 tf,2 tf"')
    loaded = _load(design, changes, [])
    try:
        with progress_bar() as progress:
            found = loaded.sweep(
                _varied(vary or []),
                table=table or (),
                out=_usable(out or Path("out", f"{file_name(loaded.name)}-sweep")),
                build=solids,
                threads=threads,
                cache=not no_cache,
                minimise=minimise or (),
                maximise=maximise or (),
                workers=workers,
                scheduler=scheduler,
                time_limit=time_limit,
                limit=limit,
                progress=progress,
            )
    except KeyboardInterrupt:
        print("calcad: interrupted. Run the same command again to resume.", file=sys.stderr)
        raise
    print_sweep(found)
    raise typer.Exit(BROKE if "error" in found._counts() else 0 if found.passed else FAILED)


@app.command()
def calc(element: str, keys: Keys = None, as_json: Json = False, working: Working = False) -> None:
    """Run one calculation."""
    from calcad.calculating import calculate

    keys = [f"file={key}" if element == "concepts" and "=" not in key else key for key in keys or []]
    _finish(calculate(element, **read_arguments(keys)), as_json, values=True, working=working)


@app.command()
def part(
    kind: str,
    keys: Keys = None,
    out: Annotated[Path, typer.Option(metavar="DIR", help="The folder to write to.")] = Path("out", "parts"),
    threads: Threads = "helical",
) -> None:
    """Make one part, as STEP and STL."""
    from calcad.part_kinds import make_part

    given = read_arguments(keys or [])
    for option in given.keys() & {"out", "threads"}:
        raise InputError(f"{option} is an option: write --{option} {given[option]}")
    with _progress() as progress:
        progress("making the part")
        result = make_part(kind, _usable(out), threads=threads, **given)
    _finish(result)


@app.command()
def check(
    file: Annotated[
        Path, typer.Argument(metavar="FILE", readable=False, help="A STEP or STL file, from any CAD program.")
    ],
    as_json: Json = False,
    out: Annotated[Path, typer.Option(metavar="DIR", help="The folder for the picture of findings.")] = Path(
        "out", "check"
    ),
    time_limit: Annotated[float, typer.Option(metavar="SECONDS", help="Give up after so long.")] = TIME_LIMIT,
    min_overlap: Annotated[
        str | None, typer.Option(metavar="VOLUME", help='An overlap of less, such as "5 mm3", is only a note.')
    ] = None,
    accept: Annotated[
        list[str] | None,
        typer.Option(metavar="PART,PART", help="These two may overlap. * stands for any text. Can be repeated."),
    ] = None,
) -> None:
    """Check a file's geometry: sound solids, overlaps, floating parts and units."""
    with _progress() as progress:
        progress("checking")
        result = check_file(file, _usable(out), time_limit=time_limit, min_overlap=min_overlap, accept=accept or ())
    _finish(result, as_json, values=True)


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    for name in ("SIGTERM", "SIGHUP"):  # so that staged files are cleared away; but nohup is respected
        if hasattr(signal, name) and signal.getsignal(getattr(signal, name)) != signal.SIG_IGN:
            signal.signal(getattr(signal, name), signal.default_int_handler)
    try:
        app(args=[argument for argument in sys.argv[1:] if argument != "--debug"], prog_name="calcad")
    except KeyboardInterrupt:
        sys.exit(INTERRUPTED)
    except Exception as error:
        if "--debug" in sys.argv:
            traceback.print_exc()
        known = isinstance(error, InputError | BuildError)
        message = str(error) if known else f"internal error, {type(error).__name__}: {error}. --debug shows where."
        if isinstance(error, OSError):
            message = f"cannot read or write: {error}. Check the path, its permissions and the free space."
        for line in message.splitlines():
            print(f"calcad: {line}", file=sys.stderr)
        sys.exit(BAD_INPUT if isinstance(error, InputError) else BROKE)
