"""The worker processes of one computer. A variant that crashes or hangs takes only its own process with it."""

import tempfile
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

from calcad.calc.errors import BuildError, CalcadError
from calcad.export.folder import MANIFEST
from calcad.fingerprint import source_digest
from calcad.sweeping import trial
from calcad.sweeping.outcome import Row
from calcad.worker import Crashed, TimedOut, Worker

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
class _Hand:
    worker: Worker
    job: bytes
    builds: int = 0


class Crew:
    """`run` may be called from many threads. Each call has a worker to itself."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._idle: list[_Hand] = []
        self._workers: set[Worker] = set()
        self._dismissed = False

    def _take(self, job: bytes) -> _Hand:
        with self._lock:
            if self._dismissed:
                raise BuildError("the sweep was stopped")
            while self._idle:
                hand = self._idle.pop()
                if hand.job == job and hand.builds < BUILDS_PER_WORKER and hand.worker.alive:
                    return hand
                self._release(hand.worker)
            hand = _Hand(Worker(), job)
            self._workers.add(hand.worker)
        try:
            hand.worker.call(trial.prepare, job, source_digest(), time_limit=START_LIMIT)
        except Exception as error:
            self._release(hand.worker)
            raise BuildError(f"a worker could not open the design: {error}") from None
        return hand

    def _release(self, worker: Worker) -> None:
        worker.close()
        self._workers.discard(worker)

    @contextmanager
    def _worker_for(self, batch: Batch) -> Iterator[Worker]:
        hand = self._take(batch.job)
        hand.builds += batch.with_files
        try:
            yield hand.worker
        finally:
            with self._lock:
                self._idle.append(hand)

    def _try(self, batch: Batch, changes: dict[str, object], out: Path | None) -> Row:
        with self._worker_for(batch) as worker:
            try:
                return worker.call(trial.try_variant, batch.job, changes, out, time_limit=batch.time_limit)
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
        with self._worker_for(batch) as worker, suppress(CalcadError, RuntimeError, OSError):
            return worker.call(trial.try_together, batch.job, batch.variants, time_limit=batch.time_limit)
        return None

    def run(self, batch: Batch) -> list[tuple[Row, Files]]:
        if len(batch.variants) > 1 and not batch.with_files and (rows := self._together(batch)):
            return [(row, {}) for row in rows]
        return [
            self._with_files(batch, changes) if batch.with_files else (self._try(batch, changes, None), {})
            for changes in batch.variants
        ]

    def rest(self) -> None:
        """Ends the workers that have nothing to do."""
        with self._lock:
            while self._idle:
                self._release(self._idle.pop().worker)

    def dismiss(self) -> None:
        """Ends them all, at once and for good."""
        with self._lock:
            self._dismissed = True
            for worker in list(self._workers):
                worker.kill()
