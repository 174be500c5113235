"""What the examination of a file finds. It passes between processes."""

import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import Any

# A finding's kind: its check, whether that only warns, and the remedy.
KINDS = {
    "invalid": ("valid_solids", False, "Repair or remodel it in the program that made it."),
    "open_edges": ("closed", False, "Close the holes, or export solids in place of surfaces."),
    "non_manifold_edges": ("manifold", False, "Join the bodies there, or part them, and remove inner faces."),
    "overlap": ("no_overlap", False, "Move or cut one of each pair."),
    "floating": ("nothing_floats", False, "Add what holds it, or check its place."),
    "unplaced": ("all_placed", True, "If a part is missing, export it again."),
    "unit": ("units", True, "Check the unit that it was drawn and exported in."),
}
# The kinds of overlap that are no fault, each with the title of its note.
ALLOWED = {
    "tapped_hole": "Screws in holes of their tapping size",
    "press_fit": "Light press fits",
    "accepted": "Overlaps that you accept",
    "small": "Small overlaps",
}
MOST_LISTED = 10


def listed(texts: Iterable[str], joint: str = ", ") -> str:
    """The first few."""
    every = list(texts)
    more = [f"and {len(every) - MOST_LISTED} more"] if len(every) > MOST_LISTED else []
    return joint.join([*every[:MOST_LISTED], *more])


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
    allowed: list[Finding] = field(default_factory=list)
    products: dict[str, str] = field(default_factory=dict)  # of each part that has one
    islands: dict[str, str] = field(default_factory=dict)  # each floating part, and the largest that it floats with
    # For the picture, only when something is wrong: each part's vertices and faces, and those of the overlaps.
    meshes: dict[str, tuple[Any, Any]] = field(default_factory=dict)
    marks: list[tuple[Any, Any]] = field(default_factory=list)

    def _product(self, part: str) -> str:
        return self.products.get(part) or re.sub(r" #\d+$", "", part)

    def _likeness(self, finding: Finding) -> object:
        if finding.kind == "floating":
            return self.islands[finding.parts[0]]
        return finding.kind, *sorted(map(self._product, finding.parts)), f"{finding.volume_mm3 or 0:.2g}"

    def grouped(self, findings: Iterable[Finding]) -> list[Finding]:
        """One for a fault that repeats between copies of the same parts, and one for parts that float together."""
        groups: dict[object, list[Finding]] = defaultdict(list)
        for finding in findings:
            groups[self._likeness(finding)].append(finding)
        return [replace(first, text=first.text + _others(first, len(rest))) for first, *rest in groups.values()]


def _others(first: Finding, count: int) -> str:
    return f", and {count} more {'with' if first.kind == 'floating' else 'like'} it" if count else ""
