"""Finds the machine that a design names: one of calcad's, a Python file, or a kit.Machine."""

import linecache
import sys
import types
import uuid
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Any

from calcad.assemblies import MACHINES, our_machine
from calcad.assemblies.machine import Machine
from calcad.calc.errors import InputError
from calcad.calc.inputs import find_model
from calcad.calc.text import read_text
from calcad.fingerprint import digest
from calcad.kit.machine import Machine as OwnMachine
from calcad.kit.machine import blamed_on


@dataclass(frozen=True)
class MachineFile:
    """It holds its text, so that a worker on another computer needs no file."""

    path: Path
    text: str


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
    return (
        name
        if isinstance(name, MachineFile | OwnMachine)
        else find_model("machine", str(name), dict.fromkeys(MACHINES))[0]
    )


def _run(file: MachineFile) -> OwnMachine:
    path, module = str(file.path), types.ModuleType(f"calcad_machine_{digest(str(file.path), file.text)[:12]}")
    module.__file__, sys.modules[module.__name__] = path, module
    linecache.cache[path] = len(file.text), None, file.text.splitlines(True), path  # formulas are read from it
    if str(file.path.parent) not in sys.path:
        sys.path.append(str(file.path.parent))  # last, so that its neighbours hide no library
    with blamed_on(path):
        exec(compile(file.text, path, "exec"), vars(module))
    found = {value for value in vars(module).values() if isinstance(value, OwnMachine)}
    if len(found) != 1:
        raise InputError(f"{path} declares {len(found)} machines. It must hold one kit.Machine(...), under any name.")
    return found.pop()


@lru_cache(maxsize=32)
def find_machine(named: Named) -> Machine[Any, Any, Any]:
    if isinstance(named, str):
        return our_machine(named)
    return (_run(named) if isinstance(named, MachineFile) else named)._declared()


def machine_digest(named: Named) -> str:
    """Of a user's code, with the files beside it that it may import."""
    if isinstance(named, str):
        return named
    path = named.path if isinstance(named, MachineFile) else Path(named._file)
    try:
        beside = [each.read_bytes() for each in sorted({path, *path.parent.glob("*.py")})]
    except OSError:  # typed at a prompt: nothing shows that it is the same as before
        return uuid.uuid4().hex
    return digest(named.text if isinstance(named, MachineFile) else named.name, *beside)
