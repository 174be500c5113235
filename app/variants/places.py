"""Where a sweep's batches run: on this computer, or on a dask cluster."""

import logging
import time
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager, suppress
from dataclasses import dataclass

from calcad.calc.core.errors import BuildError, InputError, quoted
from calcad.fingerprint import source_digest
from calcad.variants.outcome import Row
from calcad.variants.process_pool import Batch, Files, ProcessPool

CONNECT_LIMIT = 10  # seconds
WORKERLESS_LIMIT = 120
RESUME = "Run the same command again to resume."

_cluster_pool = ProcessPool()


@dataclass(frozen=True)
class Place:
    submit: Callable[[Batch], Future[list[tuple[Row, Files]]]]
    slots: Callable[[], int]  # how many batches can run at once; it raises if the place is lost


@contextmanager
def here(workers: int) -> Iterator[Place]:
    pool = ProcessPool()
    threads = ThreadPoolExecutor(workers)
    try:
        yield Place(lambda batch: threads.submit(pool.run, batch), lambda: workers)
    finally:
        pool.close()
        threads.shutdown(cancel_futures=True)
        pool.close_idle()


def _run_on_cluster(batch: Batch, source: str) -> list[tuple[Row, Files]]:
    if source != source_digest():
        raise BuildError("a worker of the cluster has another version of calcad. Install this one there.")
    return _cluster_pool.run(batch)


def _rest_on_cluster() -> None:
    _cluster_pool.close_idle()


@contextmanager
def on_cluster(address: str) -> Iterator[Place]:
    try:
        from distributed import Client, KilledWorker
    except ImportError:
        raise InputError(
            '--scheduler needs dask. In calcad\'s folder run: pip install ".[cluster]", here and on each worker.'
        ) from None
    logging.getLogger("distributed").setLevel(logging.CRITICAL)
    try:
        client = Client(address, timeout=CONNECT_LIMIT, set_as_default=False)  # type: ignore[no-untyped-call]
    except (OSError, ValueError, RuntimeError) as error:
        raise InputError(
            f"--scheduler: none answers at {quoted(address)} ({str(error)[:100]}). "
            "Start one with 'dask scheduler', and give its address, as tcp://HOST:8786."
        ) from None
    executor = client.get_executor(pure=False)  # type: ignore[no-untyped-call]
    staffed, asked, known = time.monotonic(), 0.0, 1

    def slots() -> int:
        nonlocal staffed, asked, known
        if time.monotonic() - asked > 1:
            try:
                known, asked = sum(client.nthreads().values()), time.monotonic()  # type: ignore[no-untyped-call]
            except Exception:  # dask's errors for a lost connection share no class
                raise BuildError(f"the scheduler was lost. {RESUME}") from None
            staffed = asked if known else staffed
            if asked - staffed > WORKERLESS_LIMIT:
                raise BuildError(f"the scheduler has had no worker for {WORKERLESS_LIMIT} s. Start some. {RESUME}")
        return max(known, 1)

    def submit(batch: Batch) -> Future[list[tuple[Row, Files]]]:
        """dask hands a lost worker's batch to another. One that outlives three workers is given up."""
        settled: Future[list[tuple[Row, Files]]] = Future()

        def settle(done: Future[list[tuple[Row, Files]]]) -> None:
            try:
                settled.set_result(done.result())
            except KilledWorker:
                row = {"status": "error", "message": f"the workers that tried it were lost. {RESUME}"}
                settled.set_result([(row, {})] * len(batch.variants))
            except BuildError as error:
                settled.set_exception(error)
            except BaseException as error:
                remedy = f"Check that the scheduler runs, and that it and each worker have calcad. {RESUME}"
                settled.set_exception(BuildError(f"the cluster failed ({error!r:.200}). {remedy}"))

        executor.submit(_run_on_cluster, batch, source_digest()).add_done_callback(settle)
        return settled

    try:
        yield Place(submit, slots)
    finally:
        with suppress(Exception):  # a lost scheduler has been reported already
            executor.shutdown(wait=False)
            client.run(_rest_on_cluster, on_error="ignore", callback_timeout=CONNECT_LIMIT)
        with suppress(Exception):
            client.close(timeout=CONNECT_LIMIT)  # type: ignore[no-untyped-call]
