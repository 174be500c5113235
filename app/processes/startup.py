"""Shortens the start of calcad's own processes. A program that imports calcad is left as it is."""

import gc
import importlib
import sys
from types import ModuleType
from typing import Any


class _Deferred(ModuleType):
    """Stands for a module until something in it is used."""

    def __getattr__(self, name: str) -> Any:
        if name.startswith("__") and name != "__all__":
            raise AttributeError(name)
        if sys.modules.get(self.__name__) is self:
            del sys.modules[self.__name__]
        return getattr(importlib.import_module(self.__name__), name)


def start_lean() -> None:
    gc.set_threshold(50_000, 20, 100)  # imports make many objects, and little rubbish
    # The kernel loads all of VTK for a viewer that calcad does not use.
    sys.modules.setdefault("vtk", _Deferred("vtk"))
    if "dask" not in sys.modules:  # pint loads it wherever it is installed
        sys.modules["dask"] = None  # type: ignore[assignment]
        try:
            import pint  # noqa: F401
        finally:
            del sys.modules["dask"]
