"""The worker processes of one computer. A variant that crashes or hangs takes only its own process with it."""

import tempfile
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

from calcad.calc.core.errors import BuildError, CalcadError
from calcad.fingerprint import source_digest
from calcad.output.export.folder import MANIFEST
from calcad.processes.child_process import ChildProcess, Crashed, TimedOut
from calcad.variants import trial
from calcad.variants.outcome import Row

START_LIMIT = 300  # seconds
BUILDS_PER_WORKER = 20  # the kernel does not give all of its memory back

Files = dict[str, bytes]


@dataclass(frozen=True)
class Batch:
    job: bytes
    variants: list[dict[str, object]]
    with_files: bool
    time_limit: float


@dataclass
class _Prepared:
    process: ChildProcess
    job: bytes
    builds: int = 0


class ProcessPool:
    """`run` may be called from many threads. Each call has a worker to itself."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._idle: list[_Prepared] = []
        self._processes: set[ChildProcess] = set()
        self._closed = False

    def _take(self, job: bytes) -> _Prepared:
        with self._lock:
            if self._closed:
                raise BuildError("the sweep was stopped")
            while self._idle:
                prepared = self._idle.pop()
                if prepared.job == job and prepared.builds < BUILDS_PER_WORKER and prepared.process.alive:
                    return prepared
                self._release(prepared.process)
            prepared = _Prepared(ChildProcess(), job)
            self._processes.add(prepared.process)
        try:
            prepared.process.call(trial.prepare, job, source_digest(), time_limit=START_LIMIT)
        except Exception as error:
            self._release(prepared.process)
            raise BuildError(f"a worker could not open the design: {error}") from None
        return prepared

    def _release(self, process: ChildProcess) -> None:
        process.close()
        self._processes.discard(process)

    @contextmanager
    def _process_for(self, batch: Batch) -> Iterator[ChildProcess]:
        prepared = self._take(batch.job)
        prepared.builds += batch.with_files
        try:
            yield prepared.process
        finally:
            with self._lock:
                self._idle.append(prepared)

    def _try(self, batch: Batch, changes: dict[str, object], out: Path | None) -> Row:
        with self._process_for(batch) as process:
            try:
                return process.call(trial.try_variant, batch.job, changes, out, time_limit=batch.time_limit)
            except TimedOut as error:
                return {"status": "error", "message": f"{error}. Raise --time-limit."}
            except Crashed as error:
                return {"status": "error", "message": f"its process crashed ({error}). Try it alone, with --debug."}
            except (CalcadError, RuntimeError, OSError) as error:
                return {"status": "error", "message": f"internal error, {error}. Try it alone, with --debug."}

    def _with_files(self, batch: Batch, changes: dict[str, object]) -> tuple[Row, Files]:
        """They travel with the row, so that no disk need be shared."""
        with tempfile.TemporaryDirectory(prefix="calcad-") as name:
            row = self._try(batch, changes, Path(name))
            paths = [
                p for p in Path(name).rglob("*") if p.is_file() and p.name != MANIFEST and row["status"] != "error"
            ]
            return row, {path.relative_to(name).as_posix(): path.read_bytes() for path in paths}

    def _together(self, batch: Batch) -> list[Row] | None:
        """One call spares the waits between many. None if any went wrong, so that each is tried alone."""
        with self._process_for(batch) as process, suppress(CalcadError, RuntimeError, OSError):
            return process.call(trial.try_together, batch.job, batch.variants, time_limit=batch.time_limit)
        return None

    def run(self, batch: Batch) -> list[tuple[Row, Files]]:
        if len(batch.variants) > 1 and not batch.with_files and (rows := self._together(batch)):
            return [(row, {}) for row in rows]
        return [
            self._with_files(batch, changes) if batch.with_files else (self._try(batch, changes, None), {})
            for changes in batch.variants
        ]

    def close_idle(self) -> None:
        """Ends the workers that have nothing to do."""
        with self._lock:
            while self._idle:
                self._release(self._idle.pop().process)

    def close(self) -> None:
        """Ends them all, at once and for good."""
        with self._lock:
            self._closed = True
            for process in list(self._processes):
                process.kill()
