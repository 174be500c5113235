"""The worksheet and the catalogs, as a user's machine sees them."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from typing import Any, ParamSpec, TypeVar

from calcad.calc.core.catalog import Catalog, Row, all_catalogs, plain_name
from calcad.calc.core.errors import InputError, unknown
from calcad.calc.core.failure_modes import Element
from calcad.calc.core.formula import Formula
from calcad.calc.core.inputs import find_model
from calcad.calc.core.typed import KINDS, read_quantity
from calcad.calc.core.units import Quantity, registry, show
from calcad.calc.core.worksheet import Worksheet
from calcad.result import Result

P = ParamSpec("P")
Candidate = TypeVar("Candidate")
Outcome = TypeVar("Outcome")


class StockRow:
    """As text, its designation. `row["wall_mm"]` is a figure, under its column's name."""

    def __init__(self, catalog: Catalog[Any], row: Row) -> None:
        self._catalog, self._row = catalog, row

    def __getitem__(self, column: str) -> Any:
        return self._catalog.figure(self._row, column)

    def __str__(self) -> str:
        return self._catalog.designation(self._row)

    def __repr__(self) -> str:
        return f"<{self._row.origin}>"


def stock(catalog: str) -> list[StockRow]:
    """The rows of a catalog, smallest first, with those that the design adds."""
    found = find_model("catalog", catalog, all_catalogs())[1]
    return [StockRow(found, row) for row in found.rows]


def designations(keys: Mapping[str, object]) -> dict[str, object]:
    return {name: str(value) if isinstance(value, StockRow) else value for name, value in keys.items()}


def _turns(value: object) -> bool:
    """Whether its unit holds an angle, which pint counts as a plain number."""
    return isinstance(value, Quantity) and "radian" in str(registry.get_root_units(value.units)[1])


class _OwnFormula(Formula[P]):
    def __call__(self, *args: P.args, **kwargs: P.kwargs) -> Quantity:
        names = self.function.__code__.co_names
        given: list[Any] = [*args, *kwargs.values()]
        speeds = (v for v in given if _turns(v) and v.units.is_compatible_with("rpm"))
        if "pi" in names and "REV" not in names and any(speeds):
            raise InputError(
                f"{self.function.__name__} would be wrong by 2π, since a speed in rpm is an angle over a time. "
                "Where the textbook has n, write n / kit.REV."
            )
        return super().__call__(*args, **kwargs)


def formula(symbol: str, unit: str, source: str) -> Callable[[Callable[P, Quantity]], Formula[P]]:
    """Declares a formula. Its body is one return statement, so that it can be printed as it runs."""

    def declare(function: Callable[P, Quantity]) -> Formula[P]:
        declared = _OwnFormula(function, symbol, unit, source, None)
        declared.expression()  # refuses a longer body now, and not when the working is printed
        return declared

    return declare


def _pinned(pin: object, candidates: list[Any]) -> Any:
    """Any size of the candidates' kind may be pinned, also one that is not among them."""
    first = next(iter(candidates), None)
    if isinstance(first, Quantity):
        for name, kind in KINDS.items():
            if first.units.is_compatible_with(kind.unit):
                if (size := read_quantity(pin, name)).magnitude:
                    return size
                raise InputError("it is zero; give a size")
    if isinstance(first, StockRow):
        candidates = stock(first._catalog.name)
    for candidate in candidates:
        if plain_name(str(candidate)) == plain_name(str(pin)):
            return candidate
    raise unknown("size", str(pin), map(str, candidates))


class Sheet:
    """Records a machine's steps, choices and checks. Names are whole, as "screw.length"."""

    def __init__(self, sheet: Worksheet, pins: Mapping[str, object]) -> None:
        self._sheet, self._pins = sheet, pins

    def calculate(self, name: str, element: str, /, **keys: object) -> Result:
        """Runs one of `calcad calc`'s calculations. Its steps and checks are recorded under `name`."""
        from calcad.calculating import run_calculation

        try:
            calculation = run_calculation(element, designations(keys))
        except InputError as error:
            raise type(error)(f"{name}: {error}") from None

        def name_unused(sheet: Worksheet) -> None:
            sheet.has_no_use_for(*(f"{name}.{key}" for key in calculation.unused_keys()))

        self._sheet.afterwards.append(name_unused)  # too slow to do for each candidate of a pick
        self._sheet.include(calculation.record.sheet, name, stopped=calculation.stopped)
        return Result(calculation.record)

    def step(self, name: str, formula: Formula[P], /, *args: P.args, **kwargs: P.kwargs) -> Quantity:
        return self._sheet.step(name, formula, *args, **kwargs)

    def rule(self, name: str, value: Quantity, rule: str) -> Quantity:
        return self._sheet.rule(name, Quantity(value).to_reduced_units(), rule)  # type: ignore[arg-type, attr-defined]

    def check(
        self, name: str, demand: Quantity | float, capacity: Quantity | float, remedy: str, *, advisory: bool = False
    ) -> None:
        if (demand.magnitude if isinstance(demand, Quantity) else demand) < 0:
            raise InputError(
                f"the check {name} has a demand of {show(demand)}, which would always pass. Take its abs()."
            )
        if _turns(demand) != _turns(capacity):
            raise InputError(
                f"the check {name} compares {show(demand)} with {show(capacity)}. Give both as angles or speeds."
            )
        self._sheet.check(name, demand, capacity, remedy, advisory=advisory)

    def note(self, text: str) -> None:
        self._sheet.note(text)

    def not_checked(self, subject: str, *modes: str) -> None:
        """Names failure modes that the machine does not check: `sheet.not_checked("base", "tipping")`."""
        self._sheet.covers(Element(subject, others=modes))

    def pick(self, key: str, candidates: Iterable[Candidate], verify: Callable[[Sheet, Candidate], Outcome]) -> Outcome:
        """Verifies the pinned choice, or else takes the first candidate whose checks pass."""
        if key not in self._pins:
            raise InputError(f"the machine picks {key!r}, which is not among its choices. Add it there.")
        listed, pin = list(candidates), self._pins[key]
        try:
            pinned = None if pin is None else _pinned(pin, listed)
        except InputError as error:
            raise InputError(f"choose.{key}: {error}") from None

        def evaluate(sheet: Worksheet, candidate: Candidate) -> Outcome:
            if isinstance(candidate, StockRow):
                sheet.cite(candidate._row)
            return verify(Sheet(sheet, self._pins), candidate)

        return self._sheet.pick_or_verify(key, pinned, listed, evaluate)
