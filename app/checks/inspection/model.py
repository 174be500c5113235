"""A file's parts as meshes, however they were read."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from calcad.checks.geometry.mesh import CHORD, Array, Mesh
from calcad.checks.inspection.edges import Facets
from calcad.checks.inspection.report import Finding
from calcad.checks.inspection.rings import Ring


@dataclass(frozen=True)
class Piece:
    mesh: Mesh
    at: Array
    volume: float | None  # none if it is not a sound body
    facets: Facets = field(default_factory=Facets)  # where the mesh is the file's own
    product: str = ""  # what its copies have in common
    is_outline: bool = False  # no mesh of it closes, so this one is a box round it


@dataclass
class Model:
    pieces: dict[str, Piece]
    chord: float
    findings: list[Finding] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    # These need solids, so an STL has none. Each takes the names of two pieces.
    exact: Callable[[str, str], float] | None = None
    exact_in_any_case: Callable[[str, str], float] | None = None
    rings: Callable[[str, str], list[Ring]] | None = None


def chord_for(size: float) -> float:
    """The usual one from 20 mm to 4 m, and in proportion beyond."""
    return min(size / 1000, max(CHORD, size / 200_000))


def printable(name: str) -> str:
    return "".join(letter if letter.isprintable() else " " for letter in name).strip()[:200] or "part"


def numbered(names: Sequence[str]) -> list[str]:
    """Printable, and unique."""
    plain = [printable(name) for name in names]
    totals, seen, unique = Counter(plain), Counter[str](), []
    for name in plain:
        label = name
        while totals[name] > 1 and label in totals:
            seen[name] += 1
            label = f"{name} #{seen[name]}"
        unique.append(label)
    return unique
