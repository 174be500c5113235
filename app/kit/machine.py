"""A user's machine, and its translation into the form that calcad's own have."""

from __future__ import annotations

import inspect
import traceback
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from pydantic import create_model

from calcad.assemblies.model import machine
from calcad.calc.core.case import Case
from calcad.calc.core.errors import BuildError, InputError
from calcad.calc.core.inputs import Inputs, key
from calcad.calc.core.text import plain_key
from calcad.calc.core.units import Quantity
from calcad.calc.core.worksheet import Stopped, Worksheet
from calcad.kit.assembly import Assembly
from calcad.kit.sheet import Sheet

if TYPE_CHECKING:
    from calcad.assemblies.model.layout import Layout

RESERVED = ("format", "machine", "name", "choose", "catalogs")


@contextmanager
def blamed_on(file: str) -> Iterator[None]:
    """A mistake in a user's code is bad input, and its message gives the line."""
    try:
        yield
    except (BuildError, Stopped):
        raise
    except (Exception, SystemExit) as error:
        lines = [entry.lineno for entry in traceback.extract_tb(error.__traceback__) if entry.filename == file]
        where = f"{file}, line {lines[-1]}" if lines else file
        if isinstance(error, InputError):
            raise InputError(f"{error} ({where})") from error
        raise InputError(f"{where}: {type(error).__name__}: {error}. Correct it; --debug shows the calls.") from error


@dataclass(frozen=True, eq=False, kw_only=True)
class Machine:
    """`size(sheet, inputs)` returns what `lay_out(assembly, sized)` needs. `choices` describes what may be pinned."""

    name: str
    about: str
    inputs: type[Inputs]
    size: Callable[[Sheet, Any], Any]
    lay_out: Callable[[Assembly, Any], None]
    choices: Mapping[str, str] = field(default_factory=dict)
    cases: Callable[[Any, Mapping[str, Quantity]], Iterable[Case]] | None = None

    def __post_init__(self) -> None:
        for name in (*self.inputs.model_fields, *self.choices):
            if name in RESERVED or name != plain_key(name) or not name.isidentifier():
                raise InputError(
                    f"{self.name}: {name!r} cannot be a key. Use lower case with underscores, 'centre' so spelt, "
                    f"and none of: {', '.join(RESERVED)}."
                )

    @property
    def _file(self) -> str:
        return inspect.getfile(self.size) if inspect.isfunction(self.size) else self.name

    def _size(self, sheet: Worksheet, spec: Inputs, pins: Inputs) -> tuple[Any]:
        with blamed_on(self._file):
            sized = self.size(Sheet(sheet, dict(pins)), spec)
        if unused := [key for key, pin in pins if pin is not None and key not in sheet.choices]:
            remedy = f"The machine did not pick {', '.join(unused)}, so the pin had no effect. Remove it."
            sheet.check("pins_used", len(unused), 0, remedy)
        return (sized,)  # None would mean that it had stopped

    def _lay_out(self, sized: tuple[Any], helical: bool) -> Layout:
        from calcad.assemblies.model.layout import Layout

        layout = Layout()
        with blamed_on(self._file):
            self.lay_out(Assembly(layout), sized[0])
        if not layout.placed:
            raise InputError(f"{self._file}: lay_out placed no part. Place each with assembly.add.")
        layout.detail = layout.whole_section()
        return layout if helical else layout.with_plain_threads()

    def _cases(self, sized: tuple[Any], values: Mapping[str, Quantity]) -> list[Case]:
        with blamed_on(self._file):
            return list(self.cases(sized[0], values)) if self.cases else []

    def _declared(self) -> machine.Machine[Any, Any, Any]:
        fields: dict[str, Any] = {name: (Any, key(None, about)) for name, about in self.choices.items()}
        pins = create_model("Pins", __base__=Inputs, **fields)
        return machine.Machine(
            self.name, self.about, self.inputs, pins, self._size, self._lay_out, {}, cases=self._cases
        )
