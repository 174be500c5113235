"""Runs a sweep: hands out the variants that are not yet done, and gathers what comes back."""

import hashlib
import inspect
import itertools
import json
import pickle
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, wait
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path, PurePosixPath
from typing import Annotated

import cloudpickle

from calcad import kit
from calcad.calc.core.catalog import extended
from calcad.calc.core.errors import InputError, did_you_mean, quoted
from calcad.calc.core.inputs import Inputs, Measure, Number, OneOf, YesNo
from calcad.calc.core.text import file_name
from calcad.design_file import dotted_key
from calcad.fingerprint import code_digest, digest
from calcad.machines import machine_digest
from calcad.output.export.folder import OutputFolder, is_whole
from calcad.processes.child_process import usable_cores
from calcad.variants.grid import Grid, Point, Readers, readers_of, varied
from calcad.variants.journal import Journal, open_journal
from calcad.variants.outcome import MASS, UTILISATION, Aim, Row, Sweep
from calcad.variants.places import Place, here, on_cluster
from calcad.variants.process_pool import Batch, Files
from calcad.variants.results import write_results
from calcad.variants.subject import Subject
from calcad.variants.tables import read_variants
from calcad.variants.trial import Job

# To size, and to build.
LIMITS = 100_000, 1000  # variants
TIME_LIMITS = 60.0, 900.0  # seconds for one variant
BATCHES = 20, 1
OWNER = "build"


class Options(Inputs):
    build: Annotated[bool, YesNo()]
    threads: Annotated[str, OneOf("helical", "plain")]
    cache: Annotated[bool, YesNo()]
    workers: Annotated[int | None, Number(1, 1000, whole=True)] = None
    time_limit: Annotated[float | None, Number(0.1, 86400)] = None
    limit: Annotated[int | None, Number(1, 10**8, whole=True)] = None


@dataclass(frozen=True)
class _Task:
    number: int
    point: Point
    folder: str  # empty if it writes no files
    key: str


def _aims(design: Subject, asked: Sequence[tuple[str, bool]], keys: Sequence[str], readers: Readers) -> tuple[Aim, Aim]:
    """Across and up. Left out, they are the least mass, for the most of the first number that is varied."""
    numeric = [key for key, reader in readers.items() if isinstance(reader, Measure | Number) and "." not in key]
    aims = [Aim(dotted_key(name.removesuffix("_kg")), greatest) for name, greatest in asked]
    if len({aim.name for aim in aims}) != len(aims) or len(aims) > 2:
        raise InputError("--minimise and --maximise take two different figures at most, between them. Remove one.")
    for aim in aims:
        if aim.name not in (MASS, UTILISATION, *numeric, *(values := design.size().values)):
            hint = did_you_mean(aim.name, (MASS, UTILISATION, *numeric, *values))
            raise InputError(
                f"cannot trade off {quoted(aim.name)}.{hint} Give mass, utilisation, a numeric input, "
                "or a value that 'calcad size --json' shows."
            )
    usual = [Aim(MASS, False), *(Aim(key, True) for key in keys if key in numeric), Aim(UTILISATION, False)]
    first, second, *_ = aims + [aim for aim in usual if aim.name not in {given.name for given in aims}]
    return (second, first) if first.name == MASS else (first, second)


def _pack(job: Job) -> bytes:
    """A machine that is given as an object travels as its code, since a worker may be unable to import it."""
    named = job.design._named
    members = (named.inputs, named.size, named.lay_out, named.cases) if isinstance(named, kit.Machine) else ()
    with ExitStack() as stack:
        for module in filter(None, {inspect.getmodule(member) for member in members}):
            if module.__name__.partition(".")[0] in ("__main__", "calcad"):  # the first goes so anyway
                continue
            cloudpickle.register_pickle_by_value(module)
            stack.callback(cloudpickle.unregister_pickle_by_value, module)
        try:
            return bytes(cloudpickle.dumps(job))
        except (TypeError, pickle.PicklingError) as error:
            raise InputError(f"the machine cannot be sent to a worker ({error}). Load it by its file's path.") from None


def _text(keys: Mapping[str, object]) -> str:
    return json.dumps({key: value for key, value in keys.items() if key != "machine"}, default=repr, sort_keys=True)


def _sized(design: Subject) -> str:
    """It shows most changes in what a user's machine reads from elsewhere."""
    try:
        return json.dumps(design.size().to_dict())
    except InputError as error:
        return str(error)


def _tasks(grid: Grid, job: Job, with_files: bool) -> Iterator[_Task]:
    for number, point in enumerate(grid, 1):
        label = ",".join(f"{value:~}" if hasattr(value, "units") else str(value) for value in point.changes.values())
        folder = file_name(f"{number:03d}-{label}"[:60].replace(" ", "")) if with_files else ""
        kind = repr((job.build and job.threads, job.values, folder))
        yield _Task(number, point, folder, digest(kind, _text(point.changes)))


def _write(files: Files, folder: Path) -> None:
    with OutputFolder(folder, OWNER) as output:
        for name, content in files.items():
            path = output.stage.joinpath(*map(file_name, PurePosixPath(name).parts))
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content)
        output.commit()


@dataclass
class _Run:
    sweep: Sweep
    journal: Journal
    out: Path | None
    total: int
    progress: Callable[[int, int], None]
    done: int = 0
    cleared: bool = False

    def _finish(self, task: _Task, row: Row) -> None:
        origin = task.point.origin if row["status"] == "invalid" else ""
        message = f"{origin}: {row['message']}" if origin else row["message"]
        self.sweep._add(task.number, task.point.changes, {**row, "message": message, "notes": task.point.notes})
        self.done += 1
        self.progress(self.done, self.total)

    def _whole(self, row: Row) -> bool:
        return not (self.out and row.get("folder")) or is_whole(self.out / row["folder"], OWNER, row["record"])

    def undone(self, tasks: Iterable[_Task], *, resume: bool) -> Iterator[_Task]:
        for task in tasks:
            if task.point.fault:
                self._finish(task, {"status": "invalid", "message": task.point.fault})
            elif resume and (row := self.journal.find(task.key)) and self._whole(row):
                self.sweep._resumed += 1
                self._finish(task, row)
            else:
                yield task

    def receive(self, task: _Task, row: Row, files: Files) -> None:
        if files and self.out:
            if not self.cleared:  # the last results would point to these new files, were this sweep to stop
                with OutputFolder(self.out, "sweep") as output:
                    output.commit()
                self.cleared = True
            _write(files, self.out / task.folder)
            row = {**row, "folder": task.folder, "record": hashlib.sha256(files["design.json"]).hexdigest()}
        if row["status"] != "error":  # a crash may have been the computer's fault
            self.journal.keep(task.key, row)
        self._finish(task, row)

    def work(self, place: Place, tasks: Iterator[_Task], batch: Callable[[list[_Task]], Batch], most: int) -> None:
        """Only a few batches are out at a time, so that memory stays level."""
        running: dict[Future[list[tuple[Row, Files]]], list[_Task]] = {}
        while True:
            slots = place.slots()
            size = max(1, min(most, (self.total - self.done) // (8 * slots)))
            while len(running) < 2 * slots and (some := list(itertools.islice(tasks, size))):
                running[place.submit(batch(some))] = some
            if not running:
                return
            for future in wait(running, 0.5, FIRST_COMPLETED).done:
                for task, (row, files) in zip(running.pop(future), future.result(), strict=True):
                    self.receive(task, row, files)
            self.journal.save()


def run_sweep(
    design: Subject,
    vary: Mapping[str, str | Iterable[object]],
    tables: Sequence[Path],
    asked: Sequence[tuple[str, bool]],
    out: Path | None,
    options: Options,
    scheduler: str | None,
    progress: Callable[[int, int], None],
) -> Sweep:
    if scheduler and options.workers:
        raise InputError("--workers has no effect with --scheduler, whose own workers are used. Remove it.")
    readers, limit = readers_of(design._machine), options.limit or LIMITS[options.build]
    with extended(design._own):
        axes = [read_variants(path, readers) for path in tables]
        grid = Grid(axes + [varied(key, values, readers, limit) for key, values in vary.items()], limit)
    aims = _aims(design, asked, grid.keys, readers)
    values = tuple(aim.name for aim in aims if aim.name not in (MASS, UTILISATION, *readers))
    job = Job(design, options.build, options.threads, options.cache, values)
    packed, with_files = _pack(job), options.build and out is not None
    basis = digest(code_digest(), machine_digest(design._named), _text(design._keys), _sized(design))

    def batch(tasks: list[_Task]) -> Batch:
        return Batch(packed, [t.point.changes for t in tasks], with_files, options.time_limit or TIME_LIMITS[job.build])

    sweep = Sweep(out, aims)
    sweep.notes = [note for axis in axes for note in axis.skipped]
    with on_cluster(scheduler) if scheduler else here(options.workers or usable_cores()) as place:
        if out:
            out.mkdir(parents=True, exist_ok=True)
        with open_journal(out, basis) as journal:
            run = _Run(sweep, journal, out, grid.size, progress)
            progress(0, grid.size)
            tasks = run.undone(_tasks(grid, job, with_files), resume=options.cache)
            run.work(place, tasks, batch, BATCHES[job.build])
            if out:
                sweep.files = write_results(sweep, design, grid, out)
            if not isinstance(design._named, str):  # a user's machine may read files that calcad cannot watch
                journal.forget()
    return sweep
