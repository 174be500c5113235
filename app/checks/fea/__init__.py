"""Finite elements. netgen and ngsolve run in a process of their own, which is given plain data."""

from importlib.util import find_spec

from calcad.calc.core.errors import InputError

FOLDER = "fea"


def require_solver() -> None:
    if not find_spec("ngsolve"):
        raise InputError('fea needs netgen and ngsolve. In calcad\'s folder run: pip install ".[fea]"')
