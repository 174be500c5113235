"""A file's parts as meshes, however they were read."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from calcad.geometry.mesh import CHORD, Array, Mesh
from calcad.inspection.report import Finding


@dataclass(frozen=True)
class Piece:
    mesh: Mesh
    at: Array
    volume: float | None  # none if it is not a sound body
    chord: float = 0  # its facets' error, where that is the file's own


@dataclass
class Model:
    pieces: dict[str, Piece]
    chord: float
    findings: list[Finding] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    exact: Callable[[str, str], float] | None = None
    unit: str = ""  # that the file declares


def chord_for(size: float) -> float:
    """The usual one from 20 mm to 4 m, and in proportion beyond."""
    return min(size / 1000, max(CHORD, size / 200_000))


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
