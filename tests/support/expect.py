"""Compares results with published figures, and runs the command line."""

import json
import subprocess
import sys
from pathlib import Path

import pytest

from calcad import Quantity, load

ROOT = Path(__file__).parents[2]


def agrees(result, expected, rel=0.005):
    """`expected` maps value names to numbers or to (number, unit)."""
    for name, figure in expected.items():
        number, unit = figure if isinstance(figure, tuple) else (figure, "")
        assert Quantity.m_as(result.values[name], unit) == pytest.approx(number, rel=rel), name


def named(result, status):
    return {check.name for check in result.checks if check.status == status}


def run(*arguments, cwd=None, env=None):
    command = [sys.executable, "-P", "-m", "calcad", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, cwd=cwd, env=env, timeout=400, check=False)


def reopened(result, folder):
    """Sized again from its design.json."""
    path = folder / "design.json"
    path.write_text(json.dumps(result.to_dict()))
    return load(path).size()
