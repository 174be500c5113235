"""The machines. Each is a folder with its spec, its sizing and its layout."""

from typing import Any

from calcad.assemblies.injection_drive import INJECTION_DRIVE
from calcad.assemblies.injector import INJECTOR
from calcad.assemblies.laminator import LAMINATOR
from calcad.assemblies.machine import Machine
from calcad.assemblies.press import PRESS
from calcad.assemblies.thermoformer import THERMOFORMER
from calcad.assemblies.transmission import TRANSMISSION

MACHINES: dict[str, Machine[Any, Any, Any]] = {
    machine.name: machine for machine in (PRESS, TRANSMISSION, INJECTION_DRIVE, LAMINATOR, THERMOFORMER, INJECTOR)
}
