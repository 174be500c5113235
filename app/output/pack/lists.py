"""The parts list, the cut list and the buying list."""

import math
import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from calcad.output.export.bom import as_text
from calcad.output.export.csv_file import write_csv
from calcad.output.language import Language
from calcad.output.pack.stock import SIZE, Blank, blanks
from calcad.result import PartRecord

Cell = str | float | None
KERF = 3  # mm that a saw takes; a design rule
CUT_NOTE = (
    "Sizes are in mm. A turned part has 1 mm on its diameter and 2 mm on its length, from the next usual bar. "
    "The total of a size has 3 mm for each saw cut."
)


@dataclass(frozen=True)
class Column:
    key: str
    title: str
    layout: str = "l"  # l left, r right, w left and wide, k a key
    prose: bool = False


@dataclass(frozen=True)
class Table:
    title: str
    columns: Sequence[Column]
    rows: Sequence[Sequence[Cell]]
    note: str = ""

    @property
    def layout(self) -> str:
        return "".join(column.layout for column in self.columns)

    def said(self, language: Language) -> list[list[str]]:
        def say(cell: Cell, column: Column) -> str:
            if isinstance(cell, str):
                return language.say(cell) if column.prose and cell else cell
            return language.figures(_text(cell))

        return [[say(cell, column) for cell, column in zip(row, self.columns, strict=True)] for row in self.rows]

    def write(self, path: Path) -> None:
        rows = ([as_text(_text(cell)) for cell in row] for row in self.rows)
        write_csv([[column.key for column in self.columns], *rows], path)


def _text(cell: Cell) -> str:
    return cell if isinstance(cell, str) else "" if cell is None else f"{round(cell, 4):.12g}"


def _natural(text: str) -> list[str | float]:
    return [float(piece) if i % 2 else piece for i, piece in enumerate(re.split(SIZE, text))]


def cut_list(parts: Sequence[PartRecord], extents: dict[str, Sequence[float]]) -> Table:
    """By stock size. The first row of each size has its total: a length of bar, or the area of the rectangles."""
    sizes: dict[tuple[str, str], list[tuple[int, PartRecord, Blank]]] = defaultdict(list)
    for item, part in enumerate(parts, 1):
        for blank in blanks(part.designation, extents[part.name], part.volume_mm3) if part.made else ():
            sizes[blank.stock, part.material].append((item, part, blank))
    rows: list[list[Cell]] = []
    for (stock, material), cuts in sorted(sizes.items(), key=lambda size: (_natural(size[0][0]), size[0][1])):
        length = sum(part.quantity * (b.length + KERF) for _, part, b in cuts if b.length and not b.width)
        area = sum(part.quantity * (b.formed or (b.length or 0) * (b.width or 0)) for _, part, b in cuts)
        totals: list[Cell] = [math.ceil(length) or None, math.ceil(area / 1e3) / 1e3 or None]
        for item, part, blank in sorted(cuts, key=lambda cut: -(cut[2].length or 0)):
            piece: list[Cell] = [item, part.name, part.quantity, blank.length, blank.width]
            rows.append([stock, material, *piece, *totals, part.condition])
            totals = [None, None]
    columns = [
        Column("stock", "Stock", "w", prose=True),
        Column("material", "Material", prose=True),
        Column("item", "Item", "r"),
        Column("name", "Part", "w"),
        Column("quantity", "Qty", "r"),
        Column("length_mm", "Length", "r"),
        Column("width_mm", "Width", "r"),
        Column("total_length_mm", "Total", "r"),
        Column("total_area_m2", "Total, m²", "r"),
        Column("condition", "Condition", "w", prose=True),
    ]
    return Table("Cut list", columns, rows, CUT_NOTE)


def buying_list(parts: Sequence[PartRecord]) -> Table:
    """A line for each thing to order, however many parts it serves as."""
    lines: dict[str, list[tuple[int, PartRecord]]] = defaultdict(list)
    for item, part in enumerate(parts, 1):
        if not part.made:
            lines[part.designation].append((item, part))
    rows: list[list[Cell]] = [
        [designation, sum(part.quantity for _, part in same), " ".join(str(item) for item, _ in same)]
        for designation, same in sorted(lines.items(), key=lambda line: _natural(line[0].casefold()))
    ]
    columns = [Column("designation", "Designation", "w", True), Column("quantity", "Qty", "r"), Column("items", "Item")]
    return Table("Buying list", columns, rows)


def parts_list(parts: Sequence[PartRecord]) -> Table:
    rows: list[list[Cell]] = [
        [
            item,
            part.name,
            part.quantity,
            "made" if part.made else "bought",
            part.material,
            part.designation,
            part.mass_kg,
        ]
        for item, part in enumerate(parts, 1)
    ]
    columns = [
        Column("item", "Item", "r"),
        Column("name", "Part"),
        Column("quantity", "Qty", "r"),
        Column("supply", "Supply", prose=True),
        Column("material", "Material", prose=True),
        Column("designation", "Designation", "w", True),
        Column("mass_kg", "kg each", "r"),
    ]
    return Table("Parts list", columns, rows)


def weld_list(welds: Sequence[tuple[str, str, str]]) -> Table:
    """The parts are named by their kind, so that like welds make one line."""
    counts: dict[tuple[str, str, str], int] = defaultdict(int)
    for weld in welds:
        counts[weld] += 1
    columns = [
        Column("part", "Part"),
        Column("to", "Joined to"),
        Column("kind", "Kind", "w", True),
        Column("n", "Qty", "r"),
    ]
    return Table("Welds", columns, [[*weld, count] for weld, count in counts.items()])
