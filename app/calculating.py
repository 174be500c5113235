"""Single calculations: what `calcad calc` runs."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from calcad.calc.core.calculator import Calculator, all_calculators
from calcad.calc.core.catalog import Row, extended
from calcad.calc.core.errors import InputError
from calcad.calc.core.inputs import find_model
from calcad.calc.core.unused_keys import unused_keys
from calcad.calc.core.worksheet import Stopped, Worksheet
from calcad.design_file import flatten, without_unset
from calcad.own_catalogs import stored_rows, take_catalogs
from calcad.result import Record, Result

CALCULATORS = all_calculators()


@dataclass(frozen=True)
class Calculation:
    record: Record
    stopped: bool  # by a failed check
    given: Calculator
    own_rows: Mapping[str, Sequence[Row]]

    def unused_keys(self) -> list[str]:
        """This runs the calculation again for each key."""
        with extended(self.own_rows):
            return unused_keys(self.given, self.record.sheet)


def run_calculation(element: str, keys: Mapping[str, object]) -> Calculation:
    name, model = find_model("calculation", element, CALCULATORS)
    values = without_unset(flatten(keys.items()))
    own, sheet, stopped = take_catalogs(values), Worksheet(), False
    with extended(own):
        given = model.read(values)
        try:
            given.run(sheet)
        except Stopped:
            stopped = True
    if not sheet.steps:
        raise InputError(f"nothing to calculate. {' '.join(sheet.notes)} 'calcad list {name}' shows the keys.")
    return Calculation(Record(name, name, given, sheet, catalog_rows=stored_rows(own)), stopped, given, own)


def calculate(element: str, /, **keys: object) -> Result:
    """Runs one calculation as far as the keys allow. Its notes say what needs more."""
    calculation = run_calculation(element, keys)
    calculation.record.sheet.has_no_use_for(*calculation.unused_keys())
    return Result(calculation.record)
