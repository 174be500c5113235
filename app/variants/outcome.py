"""What a sweep found."""

import json
import pickle
import sqlite3
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from calcad.calc.core.units import Quantity

Row = dict[str, Any]  # a variant as plain data, which is what is sent and stored
MASS, UTILISATION = "mass", "utilisation"
STATUSES = ("pass", "fail", "invalid", "error")


@dataclass(frozen=True)
class Aim:
    """A figure to trade off: the mass, the worst utilisation, an input or a value."""

    name: str
    greatest: bool

    def figure(self, row: Row) -> float | None:
        if self.name in (MASS, UTILISATION):
            return row.get("mass_kg" if self.name == MASS else UTILISATION)
        entry = row.get("inputs", {}).get(self.name) or row.get("values", {}).get(self.name)
        return entry[0] if entry else None


@dataclass(frozen=True)
class Variant:
    """A row of results.csv. `values` holds only those that were to be minimised or maximised."""

    number: int
    changes: dict[str, object]
    status: str
    message: str
    inputs: dict[str, Quantity]
    choices: dict[str, str]
    values: dict[str, Quantity]
    mass_kg: float | None
    worst_check: str
    utilisation: float | None
    folder: Path | None


class Sweep:
    """The variants, in order. They are kept in a temporary file, so that memory does not grow with their number."""

    def __init__(self, out: Path | None, aims: tuple[Aim, Aim]) -> None:
        self._out, self._aims = out, aims
        self._rows = sqlite3.connect("", check_same_thread=False)
        self._rows.execute("CREATE TABLE rows (number INTEGER PRIMARY KEY, status, mass, x, y, changes, row)")
        self._resumed = 0
        self.files: list[Path] = []
        self.notes: list[str] = []

    def __del__(self) -> None:
        self._rows.close()

    def __repr__(self) -> str:
        return f"<Sweep of {len(self)} variants>"

    def _add(self, number: int, changes: dict[str, object], row: Row) -> None:
        # With the signs turned so that less is better.
        x, y = (None if (f := aim.figure(row)) is None else -f if aim.greatest else f for aim in self._aims)
        stored = number, row["status"], row.get("mass_kg"), x, y, pickle.dumps(changes), json.dumps(row)
        self._rows.execute("INSERT INTO rows VALUES (?, ?, ?, ?, ?, ?, ?)", stored)

    def _select(self, which: str = "1 ORDER BY number") -> Iterator[tuple[int, dict[str, object], Row]]:
        for number, changes, row in self._rows.execute(f"SELECT number, changes, row FROM rows WHERE {which}"):
            yield number, pickle.loads(changes), json.loads(row)

    def _variants(self, which: str = "1 ORDER BY number") -> Iterator[Variant]:
        for number, changes, row in self._select(which):
            inputs, values = ({k: Quantity(*v) for k, v in row.get(part, {}).items()} for part in ("inputs", "values"))
            yield Variant(
                number=number,
                changes=changes,
                status=row["status"],
                message=row["message"],
                inputs=inputs,
                choices=row.get("choices", {}),
                values=values,
                mass_kg=row.get("mass_kg"),
                worst_check=row.get("worst_check", ""),
                utilisation=row.get(UTILISATION),
                folder=self._out / row["folder"] if self._out and row.get("folder") else None,
            )

    def __iter__(self) -> Iterator[Variant]:
        return self._variants()

    def __getitem__(self, index: int) -> Variant:
        return next(self._variants(f"number = {range(1, len(self) + 1)[index]:d}"))

    def __len__(self) -> int:
        return sum(self._counts().values())

    def _counts(self) -> dict[str, int]:
        return dict(self._rows.execute("SELECT status, count(*) FROM rows GROUP BY status"))

    def _front(self) -> dict[int, tuple[float, float]]:
        front: dict[int, tuple[float, float]] = {}
        best = None
        for number, x, y in self._rows.execute(
            "SELECT number, x, y FROM rows WHERE status = 'pass' AND x NOTNULL AND y NOTNULL ORDER BY x, y, number"
        ):
            if best is None or y < best[1] or (x, y) == best:
                front[number] = best = x, y
        return front

    @property
    def passed(self) -> bool:
        """True when every variant passes."""
        return set(self._counts()) == {"pass"}

    @property
    def lightest(self) -> Variant | None:
        """Of those that pass; of equals, the first."""
        return next(self._variants("status = 'pass' AND mass NOTNULL ORDER BY mass, number LIMIT 1"), None)

    @property
    def front(self) -> list[Variant]:
        """The passing variants that no other betters in one aim without losing in the other."""
        return list(self._variants(f"number IN ({','.join(map(str, self._front()))}) ORDER BY x, number"))
