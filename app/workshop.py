"""Sets up a build: the kernel, the part cache and the helper on the second core."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from calcad.cache import cache_bytes, cache_folder
from calcad.fingerprint import code_digest
from calcad.kernel import kernel
from calcad.team import Team
from calcad.worker import usable_cores

if TYPE_CHECKING:
    from calcad.building import Builder


@contextmanager
def workshop(
    *, cache: bool, alone: bool, files: bool = False, report: Callable[[str], None] = lambda _: None
) -> Iterator[Builder]:
    most = cache_bytes() if cache else 0
    with kernel(), Team(helped=not alone and usable_cores() > 1) as team:
        report("loading the CAD kernel")
        from calcad.building import Builder
        from calcad.parts.store import Store, using

        store = Store(cache_folder(), code_digest(), most) if most else Store()
        builder = Builder(store, team, report)
        with using(store, lambda part: builder.begin_on(part, files=files)):
            yield builder
