"""calcad: from what a machine must do to checked STEP and STL files.

The names below are the public API. But for kit, the subpackages are calcad's own, and may change.
"""

from calcad import kit
from calcad.calc.errors import BuildError, CalcadError, InputError
from calcad.calc.units import Quantity
from calcad.calc.worksheet import Check
from calcad.calculators import calculate
from calcad.design import Design, load
from calcad.inspection import FileCheck, check_file
from calcad.part_kinds import make_part
from calcad.result import Build, PartRecord, Result
from calcad.sweeping.outcome import Sweep, Variant

__all__ = [
    "Build",
    "BuildError",
    "CalcadError",
    "Check",
    "Design",
    "FileCheck",
    "InputError",
    "PartRecord",
    "Quantity",
    "Result",
    "Sweep",
    "Variant",
    "calculate",
    "check_file",
    "kit",
    "load",
    "make_part",
]
