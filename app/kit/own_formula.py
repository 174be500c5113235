"""A machine's own formulas, and the guards against mistakes with units."""

from collections.abc import Callable
from functools import cache
from typing import Any, ParamSpec

from calcad.calc.core.errors import InputError
from calcad.calc.core.formula import Formula
from calcad.calc.core.units import Quantity, registry

P = ParamSpec("P")


@cache
def _holds_angle(unit: object) -> bool:
    return "radian" in str(registry.get_root_units(unit.container)[1])  # type: ignore[attr-defined]


def holds_turns(value: object) -> bool:
    """Whether its unit holds an angle, which pint counts as a plain number."""
    return isinstance(value, Quantity) and _holds_angle(value._unit)  # type: ignore[attr-defined]


@cache
def _reduced(unit: object) -> str | None:
    """The unit without repeats, as mm for mm²/m; None if it has none."""
    one = Quantity(1.0, unit.container)  # type: ignore[attr-defined]
    if _holds_angle(unit) and one.units.is_compatible_with("rad"):  # pint would make a plain number of it
        return None
    reduced = one.to_reduced_units()  # type: ignore[attr-defined]
    return None if reduced.units == one.units else str(reduced.units)


def tidied(value: Quantity) -> Quantity:
    value = value if isinstance(value, Quantity) else Quantity(value)
    unit = _reduced(value._unit)  # type: ignore[attr-defined]
    return value if unit is None else value.to(unit)


class _OwnFormula(Formula[P]):
    def __call__(self, *args: P.args, **kwargs: P.kwargs) -> Quantity:
        names = self.function.__code__.co_names
        given: list[Any] = [*args, *kwargs.values()] if "pi" in names else []
        speeds = (v for v in given if holds_turns(v) and v.units.is_compatible_with("rpm"))
        if "pi" in names and "REV" not in names and any(speeds):
            raise InputError(
                f"{self.function.__name__} would be wrong by 2π, since a speed in rpm is an angle over a time. "
                "Where the textbook has n, write n / kit.REV."
            )
        return super().__call__(*args, **kwargs)


def formula(symbol: str, unit: str, source: str) -> Callable[[Callable[P, Quantity]], Formula[P]]:
    """Declares a formula. Its body is one return statement, so that the report can print it as it runs.

    Args:
        symbol: Of its result.
        unit: Of its result.
        source: The book or the reasoning that it comes from.

    >>> @kit.formula("r", "mm", "elementary statics")
    ... def hand_radius(T, F):
    ...     return T / F
    """

    def declare(function: Callable[P, Quantity]) -> Formula[P]:
        declared = _OwnFormula(function, symbol, unit, source, None)
        declared.expression()  # refuses a longer body now, and not when the working is printed
        return declared

    return declare
