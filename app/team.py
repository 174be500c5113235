"""Shares a build's tasks between this process and a helper on another core.

The kernel holds Python's lock, so threads would not do, nor could one feed the helper. Each process claims its next
task by making a folder.
"""

import pickle
import tempfile
import time
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from pathlib import Path
from typing import Any, Self

from calcad.worker import Worker

TIME_LIMIT = 3600  # seconds
POLL = 0.005

Task = Callable[[], Any]


def _claim(folder: Path, number: int) -> bool:
    try:
        (folder / str(number)).mkdir()
    except FileExistsError:
        return False
    return True


def _help(folder: Path) -> None:
    if not (folder / "over").exists():
        for number, task in enumerate(pickle.loads((folder / "tasks").read_bytes())):
            if _claim(folder, number):
                (partial := folder / str(number) / "partial").write_bytes(pickle.dumps(task()))
                partial.rename(partial.with_name("result"))


class Team:
    """The helper starts on entry, and loads the kernel meanwhile. What it fails to do is done here."""

    def __init__(self, *, helped: bool) -> None:
        self._helped, self._stack = helped, ExitStack()

    def __enter__(self) -> Self:
        if self._helped:
            self._folder = self._stack.enter_context(tempfile.TemporaryDirectory(ignore_cleanup_errors=True))
            self._helper = self._stack.enter_context(Worker("calcad.building", "calcad.export.glb"))
            self._thread = self._stack.enter_context(ThreadPoolExecutor(1))
            self._stack.callback(self._helper.kill)
        return self

    def __exit__(self, *_: object) -> None:
        self._stack.close()

    def run(self, tasks: Sequence[Task]) -> list[Any]:
        """Put the longest first."""
        if not self._helped:
            return [task() for task in tasks]
        from calcad.parts.store import pack

        folder = Path(tempfile.mkdtemp(dir=self._folder))
        (folder / "tasks").write_bytes(pack(tasks))
        helping = self._thread.submit(self._helper.call, _help, folder, time_limit=TIME_LIMIT)
        time.sleep(POLL)  # lets the thread send its call
        results = {number: task() for number, task in enumerate(tasks) if _claim(folder, number)}
        (folder / "over").touch()
        for number in set(range(len(tasks))) - results.keys():
            result = folder / str(number) / "result"
            while not (result.exists() or helping.done()):
                time.sleep(POLL)
            results[number] = pickle.loads(result.read_bytes()) if result.exists() else tasks[number]()
        return [results[number] for number in range(len(tasks))]
