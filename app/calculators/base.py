"""What the single calculations share."""

from typing import Annotated, Any

from calcad.calc.inputs import Inputs, Named
from calcad.calc.materials import Material, material
from calcad.calc.units import Quantity
from calcad.calc.worksheet import Worksheet

Metal = Annotated[Material | None, Named(material)]


def need(sheet: Worksheet, what: str, **values: object) -> list[Any]:
    """The values if all are there. Otherwise nothing, and a note of the keys that `what` still needs."""
    missing = [name.replace("_or_", " or ") for name, value in values.items() if value is None]
    if missing:
        sheet.note(f"For {what}, give {', '.join(missing)}.")
    return [] if missing else list(values.values())


def strength(sheet: Worksheet, stated: Quantity | None, metal: Material | None, size: Quantity) -> Quantity | None:
    """The yield strength, as stated or from the material."""
    return sheet.cite(metal.at(size)).yield_strength if metal else stated


class Calculator(Inputs):
    def run(self, sheet: Worksheet) -> None:
        raise NotImplementedError
