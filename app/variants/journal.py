"""The variants that a folder's sweep has finished, so that it can resume."""

import json
import sqlite3
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from calcad.calc.core.errors import BuildError, InputError
from calcad.variants.outcome import Row

NAME = ".calcad-sweep.sqlite"
SAVE_EVERY = 0.5  # seconds


class Journal:
    def __init__(self, database: sqlite3.Connection, basis: str) -> None:
        self._database, self._basis, self._saved = database, basis, time.monotonic()

    def find(self, key: str) -> Row | None:
        found = self._database.execute("SELECT row FROM done WHERE key = ?", (key,)).fetchone()
        return json.loads(found[0]) if found else None

    def keep(self, key: str, row: Row) -> None:
        self._database.execute("REPLACE INTO done VALUES (?, ?, ?)", (key, self._basis, json.dumps(row)))

    def forget(self) -> None:
        self._database.execute("DELETE FROM done")

    def save(self) -> None:
        if time.monotonic() - self._saved > SAVE_EVERY:
            self._database.commit()
            self._saved = time.monotonic()


def _open(path: Path | str, basis: str) -> sqlite3.Connection:
    database = sqlite3.connect(path, timeout=0)
    try:
        database.executescript("PRAGMA locking_mode = EXCLUSIVE; PRAGMA synchronous = OFF; BEGIN EXCLUSIVE; COMMIT")
        if database.execute("PRAGMA quick_check").fetchone() != ("ok",):
            raise sqlite3.DatabaseError
        database.execute("CREATE TABLE IF NOT EXISTS done (key PRIMARY KEY, basis, row)")
        database.execute("DELETE FROM done WHERE basis != ?", (basis,))
    except sqlite3.Error:
        database.close()
        raise
    return database


@contextmanager
def open_journal(folder: Path | None, basis: str) -> Iterator[Journal]:
    """`basis` stands for the design and the code. What was found on another is dropped, as is a damaged journal."""
    path = folder / NAME if folder else ""
    try:
        try:
            database = _open(path, basis)
        except sqlite3.OperationalError:
            raise
        except sqlite3.DatabaseError:
            Path(path).unlink()
            database = _open(path, basis)
        with closing(database):
            try:
                yield Journal(database, basis)
            finally:
                database.commit()
    except sqlite3.Error as error:
        if getattr(error, "sqlite_errorcode", 0) == sqlite3.SQLITE_BUSY:
            raise InputError(f"another sweep is writing to {folder}. Wait for it, or give another --out.") from None
        raise BuildError(f"cannot write {path or 'a temporary file'}: {error}. Check permissions and space.") from None
