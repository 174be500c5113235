"""The belt makers' service factors, for an induction motor that is started direct on line."""

from dataclasses import dataclass
from typing import Annotated

from calcad.calc.core.catalog import Catalog, Row, column
from calcad.calc.core.inputs import Number, OneOf
from calcad.calc.core.messages import message
from calcad.calc.core.text import plain_key
from calcad.calc.core.units import ONE
from calcad.calc.core.worksheet import Worksheet

LoadClass = Annotated[str, OneOf("light", "medium", "heavy", "very-heavy")]
HoursADay = Annotated[float, Number(0.1, 24)]
LOAD_CLASSES = "Of the driven machine: light as a fan, medium as a press or lathe, heavy as a hammer mill"


@dataclass(frozen=True, eq=False)
class ServiceFactor(Row):
    belt: str = column("belt")
    load_class: str = column("load_class")
    hours: float = column("hours_a_day_up_to", "")
    factor: float = column("factor", "")


SERVICE_FACTORS = Catalog("belt_service_factors", "by load class and hours a day", ServiceFactor, lambda r: r.hours, 3)


def belt_service_factor(
    sheet: Worksheet, *, belt: str, load_class: str, hours: float, given: float | None, least: float = 1
) -> float:
    """The factor `given`, with a warning if the maker asks for more. Or else the maker's, and `least` at least."""
    row = next(
        row
        for row in SERVICE_FACTORS.rows
        if (plain_key(row.belt), plain_key(row.load_class)) == (belt, plain_key(load_class)) and hours <= row.hours
    )
    makers = float(sheet.take("makers_service_factor", sheet.cite(row).factor * ONE, row.source))
    if given is None:
        return float(sheet.rule("service_factor", max(makers, least) * ONE, "the maker's, or the machine's if higher"))
    remedy = message(
        "The belt's maker asks for a service factor of {makers:g} here. With less, the belt wears out early.",
        makers=makers,
    )
    sheet.check("service_factor", makers, given, remedy, advisory=True)
    return given
