"""The ways in which an element can fail, and its maker's limits. Each element's module has its own list.

A calculation says which elements it covers. Every mode of those that ends with no check is named in the result's
`not_checked`. The lists follow the chapters of Shigley and the makers' selection guides, from memory.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field


@dataclass(frozen=True, eq=False)
class Element:
    """`checks` maps a check's name to the mode that it guards against. calcad has no check for the `others`."""

    name: str
    checks: Mapping[str, str] = field(default_factory=dict)
    others: tuple[str, ...] = ()


# What a machine's own welded and bolted structure has beyond its members' checks.
FRAME = Element("frame", others=("fillet welds", "vibration", "shear and stress at holes in its plates"))
ANY_MACHINE = Element("machine", others=("stacks of tolerances", "order of assembly", "wiring and controls"))
SINGLE_PART = Element("part", others=("strength, since no load is given",))
CAD_FILE = Element("file", others=("strength, since no load is given", "fits and tolerances", "motion"))
