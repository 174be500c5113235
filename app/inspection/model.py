"""A file's parts as meshes, however they were read."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from calcad.geometry.mesh import CHORD, Array, Mesh
from calcad.inspection.edges import Facets
from calcad.inspection.report import Finding


@dataclass(frozen=True)
class Piece:
    mesh: Mesh
    at: Array
    volume: float | None  # none if it is not a sound body
    facets: Facets = field(default_factory=Facets)  # where the mesh is the file's own


@dataclass
class Model:
    pieces: dict[str, Piece]
    chord: float
    findings: list[Finding] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    exact: Callable[[str, str], float] | None = None


def chord_for(size: float) -> float:
    """The usual one from 20 mm to 4 m, and in proportion beyond."""
    return min(size / 1000, max(CHORD, size / 200_000))


def decoded(text: bytes) -> str:
    try:
        return text.decode("utf-8-sig")
    except UnicodeDecodeError:
        return text.decode("cp1252", errors="replace")


def numbered(names: Sequence[str]) -> list[str]:
    """Printable, and unique."""
    printable = ["".join(c if c.isprintable() else " " for c in name).strip()[:200] or "part" for name in names]
    totals, seen, unique = Counter(printable), Counter[str](), []
    for name in printable:
        label = name
        while totals[name] > 1 and label in totals:
            seen[name] += 1
            label = f"{name} #{seen[name]}"
        unique.append(label)
    return unique
