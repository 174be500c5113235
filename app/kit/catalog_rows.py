"""The rows of any catalog, by their columns' names."""

from collections.abc import Mapping
from typing import Any

from calcad.calc.core.catalog import Catalog, Row, all_catalogs
from calcad.calc.core.inputs import find_model


class StockRow:
    """A row from `stock`. As text it is its designation, and `row["wall_mm"]` is the figure in that column.

    >>> tube = kit.stock("round_tubes")[0]
    >>> bore = tube["outer_dia_mm"] - 2 * tube["wall_mm"]
    """

    def __init__(self, catalog: Catalog[Any], row: Row) -> None:
        self._catalog, self._row = catalog, row

    def __getitem__(self, column: str) -> Any:
        return self._catalog.figure(self._row, column)

    def __str__(self) -> str:
        return self._catalog.designation(self._row)

    def __repr__(self) -> str:
        return f"<{self._row.origin}>"


def stock(catalog: str) -> list[StockRow]:
    """The rows of a `catalog`, smallest first, with those that the design adds. `calcad list` names the catalogs.

    >>> [str(row) for row in kit.stock("bolt_grades")][-1]
    '12.9'
    """
    found = find_model("catalog", catalog, all_catalogs())[1]
    return [StockRow(found, row) for row in found.rows]


def designations(keys: Mapping[str, object]) -> dict[str, object]:
    return {name: str(value) if isinstance(value, StockRow) else value for name, value in keys.items()}
