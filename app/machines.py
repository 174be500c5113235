"""Finds the machine that a design names: one of calcad's, a Python file, or a kit.Machine."""

import linecache
import os
import sys
import types
import uuid
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import lru_cache
from importlib import import_module
from pathlib import Path
from typing import Any, TypeVar

from calcad.assemblies.machines import MACHINES
from calcad.assemblies.model.machine import Machine
from calcad.calc.core.errors import InputError
from calcad.calc.core.inputs import find_model
from calcad.calc.core.text import read_text
from calcad.fingerprint import digest
from calcad.kit.declaration import Machine as OwnMachine
from calcad.kit.declaration import blamed_on

T = TypeVar("T")
MOST_FOLDERS = 2000


@dataclass(frozen=True)
class MachineFile:
    """It holds its text, so that a worker on another computer needs no file."""

    path: Path
    text: str
    reading: str = field(default_factory=lambda: uuid.uuid4().hex)  # each runs afresh, with its neighbours as they are


Named = str | MachineFile | OwnMachine


def is_machine_file(name: object) -> bool:
    return isinstance(name, str | Path) and str(name).lower().endswith(".py")


def name_machine(name: object) -> Named:
    if name is None:
        raise InputError(f'machine: missing. Add a line such as machine = "press". Valid: {", ".join(MACHINES)}.')
    if is_machine_file(name):
        path = Path(str(name)).absolute()
        try:
            return MachineFile(path, read_text(path))
        except InputError as error:
            raise InputError(f"machine: {error} If it has moved, give --set machine=FILE.py.") from None
    if isinstance(name, MachineFile | OwnMachine):
        return name
    try:
        return find_model("machine", str(name), dict.fromkeys(MACHINES))[0]
    except InputError as error:
        raise InputError(f"{error} For one of your own, give its file: --set machine=FILE.py.") from None


class _Neighbours:
    """The modules beside a machine's file. They are in reach only while it runs: another's may share a name."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._modules: dict[str, types.ModuleType] = {}

    def _holds(self, name: str) -> bool:
        module, home = sys.modules[name], self._folder / name.partition(".")[0]
        where = getattr(module, "__file__", None) or next(iter(getattr(module, "__path__", ())), "")
        return Path(where).is_relative_to(home) or Path(where) == home.with_suffix(".py")

    def around(self, function: Callable[..., T]) -> Callable[..., T]:
        def call(*arguments: object) -> T:
            known = sys.modules.keys() - self._modules.keys()
            sys.modules.update(self._modules)
            sys.path.append(str(self._folder))  # last, so that they hide no library
            try:
                return function(*arguments)
            finally:
                own = [name for name in sys.modules.keys() - known if self._holds(name)]
                self._modules = {name: sys.modules.pop(name) for name in own}
                sys.path.pop(len(sys.path) - 1 - sys.path[::-1].index(str(self._folder)))

        return call


def _run(file: MachineFile) -> Machine:
    path, module = str(file.path), types.ModuleType(f"calcad_machine_{digest(str(file.path), file.text)[:12]}")
    module.__file__, sys.modules[module.__name__] = path, module
    linecache.cache[path] = len(file.text), None, file.text.splitlines(True), path  # formulas are read from it
    around = _Neighbours(file.path.parent).around
    with blamed_on(path):
        around(exec)(compile(file.text, path, "exec"), vars(module))
    machine = around(_only_machine(module, path)._declared)()
    functions: dict[str, Any] = {
        name: around(getattr(machine, name)) for name in ("size", "lay_out", "cases", "pins_for")
    }
    return replace(machine, **functions)


def _only_machine(module: types.ModuleType, path: str) -> OwnMachine:
    found = {value for value in vars(module).values() if isinstance(value, OwnMachine)}
    if len(found) != 1:
        raise InputError(
            f"{path} declares {len(found)} machines. It must hold one, from @kit.machine(...) or kit.Machine(...)."
        )
    return found.pop()


@lru_cache(maxsize=32)
def find_machine(named: Named) -> Machine:
    if isinstance(named, str):  # only the one that is asked for is loaded
        module = import_module(f"calcad.assemblies.machines.{named.replace('-', '_')}")
        return _only_machine(module, named)._declared(is_ours=True)
    return _run(named) if isinstance(named, MachineFile) else named._declared()


def _modules_under(folder: Path) -> Iterator[Path]:
    for count, (parent, folders, files) in enumerate(os.walk(folder)):
        if count > MOST_FOLDERS:
            raise OSError
        folders[:] = sorted(name for name in folders if name.isidentifier() and "pyvenv.cfg" not in files)
        yield from (Path(parent, name) for name in sorted(files) if name.endswith(".py"))


def machine_digest(named: Named) -> str:
    """Of a user's code, with all that it could import from beside it. Unique where that cannot be told."""
    if isinstance(named, str):
        return named
    with suppress(OSError):
        if isinstance(named, MachineFile):
            return digest(named.text, *(path.read_bytes() for path in _modules_under(named.path.parent)))
    return uuid.uuid4().hex
