"""What the examination of a file finds. It passes between processes."""

from dataclasses import dataclass, field
from typing import Any

# A finding's kind: its check, whether that only warns, and the remedy.
KINDS = {
    "invalid": ("valid_solids", False, "Repair or remodel it in the program that made it."),
    "open_edges": ("closed", False, "Close the holes, or export solids in place of surfaces."),
    "non_manifold_edges": ("manifold", False, "Join the bodies there, or part them, and remove inner faces."),
    "overlap": ("no_overlap", False, "Move or cut one of each pair."),
    "floating": ("nothing_floats", False, "Add what holds it, or check its place."),
    "unit": ("units", True, "Check the unit that it was drawn and exported in."),
}


@dataclass(frozen=True)
class Finding:
    kind: str
    text: str
    parts: tuple[str, ...] = ()
    place_mm: tuple[float, ...] | None = None
    volume_mm3: float | None = None


@dataclass(frozen=True)
class Measured:
    name: str
    volume_mm3: float | None  # none for a part that is not closed


@dataclass
class Report:
    file_type: str
    parts: list[Measured] = field(default_factory=list)
    size: tuple[float, ...] = ()
    findings: list[Finding] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    # For the picture, only when something is wrong: each part's vertices and faces, and those of the overlaps.
    meshes: dict[str, tuple[Any, Any]] = field(default_factory=dict)
    marks: list[tuple[Any, Any]] = field(default_factory=list)
