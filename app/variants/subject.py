"""What a sweep needs of the design that it varies."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, Protocol, Self

from calcad.assemblies.model.machine import Machine
from calcad.calc.core.catalog import Row
from calcad.result import Build, Result


class Subject(Protocol):
    """A `Design` is one. It starts its own sweeps, so the sweep cannot import it."""

    _named: Any  # its machine, as the user gave it
    _machine: Machine

    @property
    def name(self) -> str: ...
    @property
    def _keys(self) -> Mapping[str, object]: ...
    @property
    def _own(self) -> Mapping[str, Sequence[Row]]: ...
    def with_changes(self, /, **changes: object) -> Self: ...
    def size(self) -> Result: ...
    def _build(self, out: Path | None, threads: str, *, cache: bool, alone: bool) -> Build: ...
