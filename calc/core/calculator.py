"""What the single calculations share."""

from collections.abc import Callable
from typing import Annotated, Any

from calcad.calc.core.inputs import Inputs, Named
from calcad.calc.core.units import Quantity
from calcad.calc.core.worksheet import Worksheet
from calcad.calc.stock.materials import Material, material

Metal = Annotated[Material | None, Named(material)]
SIZE_TOLERANCE = 1e-4
PASSES_ALL = "the least at which every check passes"


def need(sheet: Worksheet, what: str, **values: object) -> list[Any]:
    """The values if all are there. Otherwise nothing, and a note of the keys that `what` still needs."""
    missing = [name.replace("_or_", " or ") for name, value in values.items() if value is None]
    if missing:
        sheet.note(f"For {what}, give {', '.join(missing)}.")
    return [] if missing else list(values.values())


def strength(
    sheet: Worksheet, stated: Quantity | None, metal: Material | None, size: Quantity, *, flat: bool = False
) -> Quantity | None:
    """The yield strength: as stated, or the material's in a round bar or a flat of this size."""
    if not metal:
        return stated
    stock = sheet.cite(metal.in_plate(size) if flat else metal.at(size))
    if stock.condition:
        sheet.note(f"The strength of {metal} holds only for stock that is {stock.condition}.")
    return stock.yield_strength


def least_that_passes(
    start: Quantity, most: Quantity, verify: Callable[[Worksheet, Quantity], object]
) -> Quantity | None:
    """The least size from `start` up to `most` at which no check fails. For what no one formula gives."""

    def passes(size: Quantity) -> bool:
        trial = Worksheet()
        verify(trial, size)
        return all(check.status != "fail" for check in trial.checks)

    small = large = start
    while not passes(large):
        if large >= most:
            return None
        small, large = large, min(1.5 * large, most)
    while large - small > SIZE_TOLERANCE * large:
        middle = (small + large) / 2
        small, large = (small, middle) if passes(middle) else (middle, large)
    return large


class Calculator(Inputs):
    def run(self, sheet: Worksheet) -> None:
        raise NotImplementedError
