"""The machines. Each is a folder with its spec, its sizing and its layout."""

from typing import Any

from calcad.assemblies.machine import Machine
from calcad.assemblies.press import PRESS

MACHINES: dict[str, Machine[Any, Any, Any]] = {machine.name: machine for machine in (PRESS,)}
