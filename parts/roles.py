"""What a part is for, so that a build can measure whether it fits. Each role's axis is the part's own z."""

from dataclasses import dataclass
from typing import Literal

from calcad.calc.core.units import MM, Quantity
from calcad.calc.stock.fasteners import Fastener


@dataclass(frozen=True)
class Bolt:
    """A head bears on z = 0, from above."""

    size: Fastener
    head: Literal["hex", "socket", "set", "rod"]


@dataclass(frozen=True)
class Nut:
    """It bears on z = 0, from above."""

    size: Fastener


@dataclass(frozen=True)
class Washer:
    """It bears on z = 0, from above."""


@dataclass(frozen=True)
class Spigot:
    """One of its round faces sits in a bore of that size."""


@dataclass(frozen=True)
class Hub:
    """Its narrowest bore takes a shaft, with at most this play. If housed, it is a spigot too."""

    play: Quantity = 0 * MM
    housed: bool = False
    shaft: str = ""  # the ISO 286 class that a bought part needs of its shaft


@dataclass(frozen=True)
class Sheave(Hub):
    """A pulley."""


@dataclass(frozen=True)
class ScrewNut(Hub):
    """Its screw must fill it over the whole travel."""


@dataclass(frozen=True)
class Clip(Hub):
    """A circlip, whose shaft is its groove."""


@dataclass(frozen=True)
class Pin:
    """It joins two parts or more, in holes of its own size or with at most this play."""

    play: Quantity = 0 * MM


@dataclass(frozen=True)
class ParallelKey:
    """It lies along x, on z = 0, and its flanks face y. A spare one awaits the user's own hub."""

    spare: bool = False


@dataclass(frozen=True)
class Loop:
    """A belt about z = 0, whose back stands this far outside the line that has its stock length."""

    length: Quantity
    back: Quantity


@dataclass(frozen=True)
class Cover:
    """A guard or a mould. It comes off, so it is in no tool's way."""


Role = Bolt | Nut | Washer | Spigot | Hub | Pin | ParallelKey | Loop | Cover
