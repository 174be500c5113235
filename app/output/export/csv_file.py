"""Writes a CSV file that both a spreadsheet and a program read rightly."""

import csv
import shutil
import tempfile
from collections.abc import Iterable
from pathlib import Path


def write_csv(rows: Iterable[Iterable[object]], path: Path) -> None:
    """Excel needs a byte-order mark to read UTF-8. ASCII gets none, since a program may take it for a letter."""
    # The rows wait on the disk, so that a long sweep's memory stays level.
    with tempfile.TemporaryFile("w+", encoding="utf-8", errors="backslashreplace", newline="", dir=path.parent) as body:
        csv.writer(body).writerows(rows)
        body.seek(0)
        plain = all(line.isascii() for line in body)
        body.seek(0)
        with path.open("w", encoding="utf-8" if plain else "utf-8-sig", newline="") as file:
            shutil.copyfileobj(body, file)
