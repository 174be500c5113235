"""A design: a machine and its inputs, ready to be sized and built."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

from calcad.assemblies import MACHINES
from calcad.assemblies.machine import Machine
from calcad.calc.catalog import extended
from calcad.calc.errors import InputError, did_you_mean, quoted
from calcad.calc.inputs import Inputs, find_model
from calcad.calc.text import plain_key
from calcad.calc.worksheet import Stopped, Worksheet
from calcad.design_file import Keys, flatten, read_design_file, without_unset
from calcad.kernel import is_helical, kernel
from calcad.own_catalogs import stored_rows, take_catalogs
from calcad.result import FORMAT, Build, Record, Result

MAX_NAME = 100


def find_machine(name: object) -> Machine[Any, Any, Any]:
    if name is None:
        raise InputError(f'machine: missing. Add a line such as machine = "press". Valid: {", ".join(MACHINES)}.')
    return find_model("machine", str(name), MACHINES)[1]


def _read_inputs(machine: Machine[Any, Any, Any], keys: Keys) -> tuple[Inputs, Inputs]:
    chosen = {key.removeprefix("choose."): value for key, value in keys.items() if key.startswith("choose.")}
    given = {key: value for key, value in keys.items() if not key.startswith("choose.")}
    inputs, choices = set(machine.spec.model_fields), set(machine.pins.model_fields)
    for key in given.keys() & (choices - inputs):
        raise InputError(f"{key} is a choice: put it under [choose], or write choose.{key}")
    for key in chosen.keys() & (inputs - choices):
        raise InputError(f"choose.{key} is an input, not a choice: move it above [choose]")
    read, problems = [], []
    for model, values, prefix in ((machine.spec, given, ""), (machine.pins, chosen, "choose.")):
        try:
            read.append(model.read(values, prefix))
        except InputError as error:
            problems.append(str(error))
    if problems:
        raise InputError("\n".join(problems))
    return read[0], read[1]


class Design:
    """Get one from `load`. Its inputs have been read and found usable."""

    def __init__(self, keys: Mapping[str, object]) -> None:
        rest = without_unset(dict(keys))
        version = rest.pop("format", FORMAT)
        if str(version).strip() not in (str(FORMAT), f"{FORMAT}.0"):
            raise InputError(f"format: {quoted(version)} is unknown here. Write format = {FORMAT}, or upgrade calcad.")
        self._machine = find_machine(rest.pop("machine", None))
        name = rest.pop("name", self._machine.name)
        if not isinstance(name, str) or len(name) > MAX_NAME or re.search(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff]", name):
            raise InputError(f"name: give one line of text in quotes, of at most {MAX_NAME} characters")
        self._name = name
        self._own = take_catalogs(rest)
        with extended(self._own):
            self._spec, self._pins = _read_inputs(self._machine, rest)

    def __repr__(self) -> str:
        return f"<Design {self.name!r}>"

    @property
    def name(self) -> str:
        return self._name

    def _size(self) -> tuple[Record, object | None]:
        sheet, sized = Worksheet(), None
        try:
            sized = self._machine.size(sheet, self._spec, self._pins)
        except Stopped as stop:
            sheet.note(f"Sizing stopped at {stop}: nothing after it was sized or checked, and there are no solids.")
        return Record(self._machine.name, self.name, self._spec, sheet, self._pins, stored_rows(self._own)), sized

    def size(self) -> Result:
        """Calculations only; the CAD kernel is not loaded."""
        with extended(self._own):
            return Result(self._size()[0])

    def build(
        self,
        out: str | os.PathLike[str] | None = None,
        *,
        threads: str = "helical",
        animate: bool = False,
        progress: Callable[[str], None] | None = None,
    ) -> Build:
        """Sizes the machine, makes and checks its solids, and writes its files if `out` is given."""
        helical, report = is_helical(threads), progress or (lambda _: None)
        with extended(self._own):
            report("sizing")
            record, sized = self._size()
            report("loading the CAD kernel")
            with kernel():
                from calcad.assemblies.layout import Layout
                from calcad.building import build_machine

                report("making the parts")
                layout = Layout() if sized is None else self._machine.lay_out(sized, helical)
                return build_machine(record, layout, None if out is None else Path(out), report, animate=animate)


def load(design: str | os.PathLike[str], /, **changes: object) -> Design:
    """Opens a design file, a design.json, or a machine's name for its defaults.

    `changes` are keys as in a design file: force="3 tf", choose={"screw": "Tr28x5"}. None unsets one.
    """
    path = Path(design)
    machines = {plain_key(name): machine for name, machine in MACHINES.items()}
    machine = machines.get(plain_key(design)) if isinstance(design, str) else None
    if machine:
        keys = {"machine": machine.name, **machine.example}
    elif os.path.isdir(path):  # noqa: PTH112 (Path's raises on a name that is too long)
        raise InputError(f"{path} is a folder. Give a design file, or a build's {path / 'design.json'}.")
    elif os.path.lexists(path):
        keys = {"name": path.stem[:MAX_NAME], **without_unset(read_design_file(path))}
    else:
        raise InputError(
            f"there is no file or machine called {quoted(str(design))}.{did_you_mean(str(design), MACHINES)} "
            f"Give a design file, or one of: {', '.join(MACHINES)}."
        )
    return Design({**keys, **flatten(changes.items())})
