"""The bill of materials."""

import unicodedata
from collections.abc import Sequence
from pathlib import Path

from calcad.output.export.csv_file import write_csv
from calcad.result import PartRecord

COLUMNS = ("item", "name", "quantity", "supply", "material", "designation", "mass_kg", "total_mass_kg", "condition")


def as_text(cell: str) -> str:
    """A spreadsheet would run a cell that starts like a formula."""
    return f"'{cell}" if unicodedata.normalize("NFKC", cell).lstrip().startswith(("=", "+", "-", "@")) else cell


def write_bom(parts: Sequence[PartRecord], path: Path) -> None:
    rows: list[Sequence[object]] = [COLUMNS]
    for item, part in enumerate(parts, 1):
        texts = map(as_text, ("made" if part.made else "bought", part.material, part.designation))
        masses = f"{part.mass_kg:.4f}", f"{part.quantity * part.mass_kg:.4f}"
        rows.append([item, part.name, part.quantity, *texts, *masses, as_text(part.condition)])
    write_csv(rows, path)
