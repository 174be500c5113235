"""The machines. Each is a folder with its spec, its sizing and its layout."""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING, Any, cast

if TYPE_CHECKING:
    from calcad.assemblies.model.machine import Machine

MACHINES = ("press", "transmission", "injection-drive", "laminator", "thermoformer", "injector")


def our_machine(name: str) -> Machine[Any, Any, Any]:
    """Only the one that is asked for is loaded."""
    folder = name.replace("-", "_")
    return cast("Machine[Any, Any, Any]", getattr(import_module(f"{__name__}.{folder}"), folder.upper()))
