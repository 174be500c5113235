"""What a drawing says of a part that it cannot read from the plain solid. Lengths are bare millimetres."""

import math
from dataclasses import dataclass


@dataclass(frozen=True)
class Threaded:
    """On the part's z axis, where the plain solid has the major diameter."""

    designation: str
    major: float
    minor: tuple[tuple[float, float], ...]  # (z, diameter), from one end to the other
    internal: bool = False

    @classmethod
    def straight(
        cls, designation: str, major: float, minor: float, start: float, end: float, *, internal: bool = False
    ) -> "Threaded":
        return cls(designation, major, ((start, minor), (end, minor)), internal)


@dataclass(frozen=True)
class Form:
    """Teeth, grooves, spokes or a cavity. The words define their faces, which lie between two radii about z."""

    words: str
    radii: tuple[float, float] = (0, math.inf)
    stations: tuple[float, ...] = ()  # along z, to be dimensioned
    pitch_diameter: float | None = None


@dataclass(frozen=True)
class Detailing:
    thread: Threaded | None = None
    forms: tuple[Form, ...] = ()
    notes: tuple[str, ...] = ()


def size(millimetres: float) -> str:
    """As a drawing gives it."""
    return f"{round(millimetres + math.copysign(1e-7, millimetres), 2) + 0:.12g}"
