"""An output folder: files are staged, then swapped in together.

A manifest records what calcad wrote, so that nothing else is ever overwritten or removed.
"""

import hashlib
import itertools
import json
import shutil
import signal
import tempfile
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Self

from calcad.calc.core.errors import BuildError

MANIFEST = ".calcad-files.json"
STAGING = ".calcad-staging-"
STOPS = [getattr(signal, name) for name in ("SIGINT", "SIGTERM", "SIGHUP") if hasattr(signal, name)]
ABANDONED_AFTER = 3600  # seconds

Manifest = dict[str, dict[str, str]]  # owner: path: SHA-256


def file_digest(path: Path) -> str:
    if path.is_symlink() or not path.is_file():
        return ""
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def write_verified(content: bytes, path: Path) -> None:
    path.write_bytes(content)
    if path.read_bytes() != content:
        raise BuildError(f"{path.name} reads back differently. Check the disk.")


@contextmanager
def _uninterrupted() -> Iterator[None]:
    """Holds back Ctrl-C and termination until the block is done."""
    caught: list[int] = []
    numbers = STOPS if threading.current_thread() is threading.main_thread() else []
    before = {number: signal.signal(number, lambda number, _: caught.append(number)) for number in numbers}
    try:
        yield
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)
        for pending in caught[:1]:
            signal.raise_signal(pending)


def _manifest(folder: Path) -> Manifest:
    try:
        stored = json.loads((folder / MANIFEST).read_text("utf-8"))
        return {
            owner: {
                name: digest
                for name, digest in files.items()
                if digest and not Path(name).is_absolute() and ".." not in Path(name).parts
            }
            for owner, files in stored.items()
        }
    except (OSError, ValueError, AttributeError):
        return {}


def is_whole(folder: Path, owner: str, record: str) -> bool:
    """Whether a job's files are all as it wrote them, and its design.json has this SHA-256."""
    files = _manifest(folder).get(owner, {})
    return files.get("design.json") == record and all(file_digest(folder / name) == sha for name, sha in files.items())


class OutputFolder:
    """`owner` names the job. Its earlier files that it does not write again are removed."""

    def __init__(self, path: Path, owner: str) -> None:
        self._path = path
        self._owner = owner

    def __enter__(self) -> Self:
        self._created = [folder for folder in (self._path, *self._path.parents) if not folder.exists()]
        self._path.mkdir(parents=True, exist_ok=True)
        for left in self._path.glob(f"{STAGING}*"):  # by a build that was killed before its swap
            if time.time() - left.lstat().st_mtime > ABANDONED_AFTER and not (left / "old").exists():
                shutil.rmtree(left, ignore_errors=True)
        self._work = Path(tempfile.mkdtemp(prefix=STAGING, dir=self._path))
        self.stage = self._work / "new"
        self.stage.mkdir()
        return self

    def __exit__(self, *_: object) -> None:
        shutil.rmtree(self._work, ignore_errors=True)
        for folder in self._created:
            with suppress(OSError):
                folder.rmdir()

    def _set_aside(self, target: Path) -> Path:
        names = (target.with_name(f"{target.stem}.kept-{n}{target.suffix}") for n in itertools.count(1))
        return next(name for name in names if not name.exists() and not name.is_symlink())

    def commit(self) -> tuple[list[Path], list[Path]]:
        """Returns the files written, and the new names of the user's files that were in their way."""
        staged = sorted(path for path in self.stage.rglob("*") if path.is_file())
        new = {path.relative_to(self.stage).as_posix(): file_digest(path) for path in staged}
        manifest = _manifest(self._path)
        ours = {(name, digest) for files in manifest.values() for name, digest in files.items()} | set(new.items())
        moves: list[tuple[Path, Path]] = []
        kept = []
        # design.json leaves first and arrives last: a folder without it is not a finished build.
        for name in sorted({*new, *manifest.get(self._owner, {})}, key=lambda name: name != "design.json"):
            target = self._path / name
            if (name, file_digest(target)) in ours:
                moves.append((target, self._work / "old" / name))
            elif name in new and (target.exists() or target.is_symlink()):
                kept.append(self._set_aside(target))
                moves.append((target, kept[-1]))
        (self.stage / MANIFEST).write_text(json.dumps({**manifest, self._owner: new}, indent=1), "utf-8")
        if (self._path / MANIFEST).exists():
            moves.append((self._path / MANIFEST, self._work / "old" / MANIFEST))
        arriving = [MANIFEST, *sorted(new, key=lambda name: name == "design.json")]
        _swap([*moves, *((self.stage / name, self._path / name) for name in arriving)])
        folders = {(self._path / name).parent for name in manifest.get(self._owner, {}) if "/" in name}
        for folder in sorted(folders, reverse=True):
            with suppress(OSError):  # it goes only if the swap has emptied it
                folder.rmdir()
        return [self._path / name for name in new], kept


def _swap(moves: list[tuple[Path, Path]]) -> None:
    done = []
    with _uninterrupted():
        try:
            for source, target in moves:
                target.parent.mkdir(parents=True, exist_ok=True)
                source.rename(target)
                done.append((source, target))
        except OSError as error:
            for source, target in reversed(done):
                target.rename(source)
            raise BuildError(
                f"cannot replace {error.filename}: {error.strerror}. Close any program that has it open, or choose "
                "another folder. The earlier files are as they were."
            ) from error
