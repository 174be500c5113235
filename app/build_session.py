"""Sets up a build: the kernel, the part cache and the helper on the second core."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

from calcad.cache import cache_bytes, cache_folder
from calcad.fingerprint import code_digest
from calcad.kernel import kernel
from calcad.processes.child_process import usable_cores
from calcad.processes.task_queue import TaskQueue
from calcad.result import Build

if TYPE_CHECKING:
    from calcad.building import Builder


@contextmanager
def build_session(*, cache: bool, alone: bool, report: Callable[[str], None] = lambda _: None) -> Iterator[Builder]:
    most = cache_bytes() if cache else 0
    with kernel(), TaskQueue(helped=not alone and usable_cores() > 1) as queue:
        report("loading the CAD kernel")
        from calcad.building import Builder
        from calcad.parts.cache import Store, using

        store = Store(cache_folder(), code_digest(), most) if most else Store()
        with using(store):
            yield Builder(store, queue, report, export_later=_export)


def _export(build: Build, out: Path, *, animate: bool, cache: bool) -> None:
    """The session that made the build is over, so this opens another."""
    with build_session(cache=cache and not build._single, alone=True) as builder:
        if build._single:
            builder.export_part(build, out)
        else:
            builder.export(build, out, animate=animate)
