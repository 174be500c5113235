"""The part cache: work that is done once, and kept on disk under a digest of all that it depends on."""

import hashlib
import io
import os
import pickle
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, TypeVar, cast

import cadquery as cq
import cloudpickle
from OCP.BinTools import BinTools, BinTools_FormatVersion
from OCP.TopoDS import TopoDS_Shape

from calcad.parts.part import part_cache
from calcad.parts.solids.locations import to_frame, to_location

T = TypeVar("T")

SUFFIX = ".calcad-entry"
SEAL = hashlib.sha256().digest_size


def brep(shape: cq.Shape) -> bytes:
    """The shape as it was when first asked: booleans and meshing alter their operands."""
    if "_brep" not in vars(shape):
        stream = io.BytesIO()
        BinTools.Write_s(shape.wrapped, stream, False, False, BinTools_FormatVersion.BinTools_FormatVersion_CURRENT)
        vars(shape)["_brep"] = stream.getvalue()
    return cast(bytes, vars(shape)["_brep"])


def from_brep(data: bytes) -> cq.Shape:
    wrapped = TopoDS_Shape()
    BinTools.Read_s(wrapped, io.BytesIO(data))
    shape = cq.Shape.cast(wrapped)
    vars(shape)["_brep"] = data
    return shape


def shape_digest(shape: cq.Shape) -> bytes:
    if "_digest" not in vars(shape):
        vars(shape)["_digest"] = hashlib.sha256(brep(shape)).digest()
    return cast(bytes, vars(shape)["_digest"])


def _reduce_frame(location: cq.Location) -> Any:
    """cadquery's own pickle keeps only the first factor of a product of frames."""
    return to_location, (to_frame(location),)


class _Pickler(cloudpickle.Pickler):  # type: ignore[misc]
    def reducer_override(self, value: object) -> Any:
        if isinstance(value, cq.Location):
            return _reduce_frame(value)
        return (from_brep, (brep(value),)) if isinstance(value, cq.Shape) else super().reducer_override(value)


class _KeyPickler(pickle.Pickler):
    def reducer_override(self, value: object) -> Any:
        if isinstance(value, cq.Location):
            return _reduce_frame(value)
        return (bytes, (shape_digest(value),)) if isinstance(value, cq.Shape) else NotImplemented


def pack(value: object) -> bytes:
    """For `pickle.loads`. It takes solids and closures too."""
    stream = io.BytesIO()
    _Pickler(stream, pickle.HIGHEST_PROTOCOL).dump(value)
    return stream.getvalue()


class Store:
    """Without a folder it remembers only in memory. A disk that fails costs time, and nothing else."""

    def __init__(self, folder: Path | None = None, code: str = "", most_bytes: int = 0) -> None:
        self._folder, self._code, self._most_bytes = folder, code, most_bytes
        self._held: dict[str, Any] = {}

    def __reduce__(self) -> tuple[Any, ...]:
        return Store, (self._folder, self._code, self._most_bytes)

    def key(self, *inputs: object) -> str:
        stream = io.BytesIO()
        pickler = _KeyPickler(stream, pickle.HIGHEST_PROTOCOL)
        pickler.fast = True  # by value alone, however the objects are shared
        pickler.dump((self._code, inputs))
        return hashlib.sha256(stream.getvalue()).hexdigest()

    def read(self, key: str) -> Any:
        """None if it is missing or damaged."""
        if self._folder:
            with suppress(OSError):
                data = (path := self._folder / f"{key}{SUFFIX}").read_bytes()
                if data[:SEAL] == hashlib.sha256(key.encode() + data[SEAL:]).digest():
                    with suppress(OSError):
                        os.utime(path)
                    return pickle.loads(data[SEAL:])
        return None

    def write(self, key: str, value: object) -> None:
        if self._folder and len(data := pack(value)) < self._most_bytes:
            with suppress(OSError):
                self._folder.mkdir(0o700, parents=True, exist_ok=True)
                with tempfile.NamedTemporaryFile(dir=self._folder, suffix=SUFFIX, delete=False) as file:
                    file.write(hashlib.sha256(key.encode() + data).digest() + data)
                Path(file.name).replace(self._folder / f"{key}{SUFFIX}")

    def remember(self, work: Callable[[], T], *inputs: object) -> T:
        key = self.key(*inputs)
        if key not in self._held:
            if (value := self.read(key)) is None:
                self.write(key, value := work())
            self._held[key] = value
        return cast(T, self._held[key])

    def trim(self) -> None:
        """To its bound, by removing what was used longest ago."""
        entries = []
        with suppress(OSError):
            for path in self._folder.glob(f"*{SUFFIX}") if self._folder else ():
                with suppress(OSError):  # another build may be trimming too
                    entries.append(((status := path.stat()).st_mtime_ns, status.st_size, path))
        excess = sum(size for _, size, _ in entries) - self._most_bytes
        for _, size, path in sorted(entries):
            if excess > 0:
                excess -= size
                with suppress(OSError):
                    path.unlink()


@contextmanager
def using(store: Store) -> Iterator[None]:
    """Meanwhile the parts take their solids from this store, and leave new ones in it."""
    token = part_cache.set(store.remember)
    try:
        yield
    finally:
        part_cache.reset(token)
        store.trim()
