"""A process that runs calls for this one, so that a crash or a hang costs one call.

A pool such as loky's cannot end one task alone, and cannot be started from a dask worker.
"""

import faulthandler
import os
import pickle
import signal
import subprocess
import sys
import tempfile
import threading
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any, Self, TypeVar, cast

from calcad.calc.core.errors import BuildError, CalcadError
from calcad.processes.startup import start_lean

T = TypeVar("T")
GRACE = 5  # seconds past its time limit, after which a worker that was orphaned ends itself


class Crashed(BuildError):
    """The message is the cause alone."""


class TimedOut(BuildError):
    pass


def usable_cores() -> int:
    if (given := os.environ.get("CALCAD_CORES", "")).isdecimal() and int(given):
        return int(given)
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class ChildProcess:
    """It is spawned, since the kernel can hang after a fork. After a crash or a hang it is no longer `alive`."""

    def __init__(self, *imports: str) -> None:
        self._folder = tempfile.TemporaryDirectory(prefix="calcad-", ignore_cleanup_errors=True)
        # The same calcad as this one, but not the user's own modules beside their script.
        keep_first = sys.flags.safe_path or Path(sys.path[0]).absolute() == Path(__file__).parents[2]
        path = os.pathsep.join(str(Path(entry).absolute()) for entry in sys.path[not keep_first :])
        settings = {"PYTHONPATH": path, "TMPDIR": self._folder.name, "OPENBLAS_NUM_THREADS": "1"}
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-c", f"import {__name__} as w; w.serve()", *imports],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env={**os.environ, **settings},
            start_new_session=True,  # Ctrl-C is this process's to handle
        )
        self._late = False

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    @property
    def alive(self) -> bool:
        return self._process.poll() is None

    def kill(self) -> None:
        """From any thread. It takes the worker's own children with it."""
        if self._process.returncode is None and hasattr(os, "killpg"):
            with suppress(OSError):
                os.killpg(self._process.pid, signal.SIGKILL)
        self._process.kill()

    def close(self) -> None:
        self.kill()
        self._process.wait()
        for pipe in filter(None, (self._process.stdin, self._process.stdout)):
            with suppress(OSError):
                pipe.close()
        self._folder.cleanup()

    def _expire(self) -> None:
        self._late = True
        self.kill()

    def call(self, function: Callable[..., T], *arguments: object, time_limit: float) -> T:
        """Raises what the function raises, or Crashed or TimedOut."""
        assert self._process.stdin and self._process.stdout
        request, timer = pickle.dumps((function, arguments, time_limit)), threading.Timer(time_limit, self._expire)
        timer.daemon = True
        timer.start()
        try:
            self._process.stdin.write(request)
            self._process.stdin.flush()
            value, error = pickle.load(self._process.stdout)
        except (EOFError, OSError, ValueError, pickle.UnpicklingError):
            self.close()
            if self._late:
                raise TimedOut(f"it did not finish in {time_limit:g} s") from None
            status = self._process.returncode
            raise Crashed(signal.strsignal(-status) if status < 0 else f"exit status {status}") from None
        finally:
            timer.cancel()
        if error:
            raise error
        return cast(T, value)


def serve() -> None:
    requests, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    for stream in (0, 1):  # what a call prints must not reach the replies
        os.dup2(os.open(os.devnull, os.O_RDWR), stream)
    start_lean()
    for module in sys.argv[1:]:
        __import__(module)
    while requests.peek(1):
        reply: tuple[Any, Exception | None]
        function, arguments, time_limit = pickle.load(requests)
        faulthandler.dump_traceback_later(time_limit + GRACE, exit=True)
        try:
            reply = function(*arguments), None
        except (CalcadError, OSError, ImportError) as error:
            reply = None, error
        except Exception as error:  # the kernel's own cannot be pickled
            reply = None, RuntimeError(f"{type(error).__name__}: {error}")
        faulthandler.cancel_dump_traceback_later()
        pickle.dump(reply, replies, pickle.HIGHEST_PROTOCOL)
        replies.flush()
