"""For a linkage in the plane y = 0. A point or a force there is a complex number, x + zj, in mm or N."""

from calcad.assemblies.blocks.levers.linkage import in_plane
from calcad.calc.elements.linkage import UP, cross, joint, towards, travel

__all__ = [
    "UP",
    "cross",
    "in_plane",
    "joint",
    "towards",
    "travel",
]
