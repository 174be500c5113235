"""Shares a build's tasks between this process and a helper on another core.

The kernel holds Python's lock, so threads would not do, nor could one feed the helper. Tasks are posted as files,
and each process claims its next by making a folder.
"""

import itertools
import os
import pickle
import tempfile
import time
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any, Self

from calcad.fingerprint import source_digest
from calcad.processes.child_process import ChildProcess

TIME_LIMIT = 3600  # seconds
POLL = 0.004

Task = Callable[[], Any]


@dataclass(eq=False)
class Ticket:
    task: Task
    name: str  # sorts in the order in which tasks are taken
    done: bool = False
    result: Any = None


def _claim(folder: Path, name: str) -> bool:
    try:
        (folder / name).mkdir()
    except FileExistsError:
        return False
    return True


def _help(folder: Path, leader: int, source: str) -> None:
    if source != source_digest():
        return
    seen = 0
    waiting: dict[str, Task] = {}
    while os.getppid() == leader or os.name == "nt":
        while (path := folder / f"post-{seen}").exists():
            waiting |= pickle.loads(path.read_bytes())
            seen += 1
        if not waiting:
            time.sleep(POLL)
            continue
        task = waiting.pop(name := min(waiting))
        if _claim(folder, name):
            (folder / name / "partial").write_bytes(pickle.dumps(task()))
            (folder / name / "partial").rename(folder / name / "result")


class TaskQueue:
    """The helper starts on entry, and loads the kernel meanwhile. What it fails to do is done here."""

    def __init__(self, *, helped: bool) -> None:
        self._helped, self._stack, self._posted = helped, ExitStack(), 0
        self._posts = itertools.count()
        self._open: list[Ticket] = []

    def __enter__(self) -> Self:
        if self._helped:
            enter = self._stack.enter_context
            self._folder = Path(enter(tempfile.TemporaryDirectory(prefix="calcad-", ignore_cleanup_errors=True)))
            self._helper = enter(ChildProcess("calcad.building"))
            call = partial(self._helper.call, _help, self._folder, os.getpid(), source_digest(), time_limit=TIME_LIMIT)
            self._helping = enter(ThreadPoolExecutor(1)).submit(call)
            self._stack.callback(self.stop_helper)
        return self

    def __exit__(self, *_: object) -> None:
        self._stack.close()

    def stop_helper(self) -> None:
        """Call it before removing a folder that a task writes to."""
        if self._helped:
            self._helper.kill()
            self._helping.exception()

    def post(self, tasks: Sequence[Task], rank: int = 0, size: int = 0) -> list[Ticket]:
        """The lowest rank is taken first; within it, the largest size; and then in order."""
        tickets = [
            Ticket(task, f"{rank}-{10**12 - size:013d}-{self._posted + number:06d}")
            for number, task in enumerate(tasks)
        ]
        self._posted += len(tickets)
        if self._helped and tickets:
            from calcad.parts.cache import pack

            self._open = sorted([*self._open, *tickets], key=lambda ticket: ticket.name)
            (self._folder / "posting").write_bytes(pack({ticket.name: ticket.task for ticket in tickets}))
            (self._folder / "posting").rename(self._folder / f"post-{next(self._posts)}")
        return tickets

    def _do(self, ticket: Ticket) -> None:
        ticket.result, ticket.done = ticket.task(), True

    def _work_or_wait(self) -> None:
        if not self._open:
            time.sleep(POLL)
        elif _claim(self._folder, (ticket := self._open.pop(0)).name):
            self._do(ticket)

    def gather(self, tickets: Sequence[Ticket]) -> list[Any]:
        """While the helper has one of them in hand, this process goes on with whatever else is posted."""
        for ticket in tickets:
            while not ticket.done:
                if self._helped and (result := self._folder / ticket.name / "result").exists():
                    ticket.result, ticket.done = pickle.loads(result.read_bytes()), True
                elif self._helped and not self._helping.done():
                    self._work_or_wait()
                else:
                    self._do(ticket)
        return [ticket.result for ticket in tickets]
