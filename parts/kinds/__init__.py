"""The kinds of part that `calcad part` makes. A subclass of PartKind in any module of this folder is one."""

import pkgutil
from importlib import import_module

from calcad.parts.kinds.base import DECLARED, PartKind


def all_kinds() -> dict[str, type[PartKind]]:
    """By name, module by module."""
    for module in pkgutil.walk_packages(__path__, f"{__name__}."):
        import_module(module.name)
    return dict(sorted(DECLARED.items(), key=lambda item: item[1].__module__))
