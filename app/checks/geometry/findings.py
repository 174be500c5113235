"""What has been found of pairs of parts, so that a pair that repeats, or has not changed, is judged once."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from hashlib import blake2b
from typing import TYPE_CHECKING, Any, TypeVar, cast

import numpy as np

from calcad.checks.geometry.mesh import Array

if TYPE_CHECKING:
    from calcad.parts.cache import Store

T = TypeVar("T")
MOST = 20_000  # for one check of one machine


class Findings:
    def __init__(self, known: dict[bytes, Any] | None = None) -> None:
        self.known = known or {}

    def of(self, what: bytes, place: Array, judge: Callable[[], T], keep: Callable[[T], bool] = lambda _: True) -> T:
        """`what` stands for the question and the two shapes, and `place` for how they stand to each other."""
        key = blake2b(what + (np.round(place, 7) + 0.0).tobytes(), digest_size=20).digest()
        found = self.known.pop(key) if key in self.known else judge()
        if keep(found):
            self.known[key] = found  # the latest last
        return cast(T, found)


@contextmanager
def kept_in(store: "Store", *name: str) -> Iterator[Findings]:
    key = store.key("findings", name)
    findings = Findings(store.read(key))
    yield findings
    store.write(key, dict(list(findings.known.items())[-MOST:]))
