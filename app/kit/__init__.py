"""For writing a machine of your own. The names below are public API. Importing it does not load the CAD kernel."""

from calcad.calc.core.case import Case, Load, Patch, Support
from calcad.calc.core.inputs import Inputs, Measure, Number, OneOf, key
from calcad.calc.core.units import MM, REV, round_up
from calcad.kit.assembly import Assembly, frame
from calcad.kit.machine import Machine
from calcad.kit.sheet import Sheet, StockRow, formula, stock

__all__ = [
    "MM",
    "REV",
    "Assembly",
    "Case",
    "Inputs",
    "Load",
    "Machine",
    "Measure",
    "Number",
    "OneOf",
    "Patch",
    "Sheet",
    "StockRow",
    "Support",
    "formula",
    "frame",
    "key",
    "round_up",
    "stock",
]
