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
    """The role of a part that sits with one of its round faces in a bore of that size.

    >>> steel = kit.stock_sizes.material("S235JR")
    >>> bar = kit.parts.turned("plug", steel, [kit.parts.Step("body", 10 * kit.MM, 40 * kit.MM)])
    >>> bar.acting(kit.parts.Spigot()).role
    Spigot()
    """


@dataclass(frozen=True)
class Hub:
    """The role of a part whose narrowest bore takes a shaft.

    Args:
        play: The most by which the bore may be wider than the shaft.
        housed: Whether it is a spigot too, as a bearing is.
        shaft: The ISO 286 class that a bought part needs of its shaft, such as "k6".

    >>> steel = kit.stock_sizes.material("S235JR")
    >>> steps = [kit.parts.Step("body", 30 * kit.MM, 20 * kit.MM)], [kit.parts.Step("bore", 20 * kit.MM, 20 * kit.MM)]
    >>> kit.parts.turned("bush", steel, *steps).acting(kit.parts.Hub(housed=True)).role.housed
    True
    """

    play: Quantity = 0 * MM
    housed: bool = False
    shaft: str = ""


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
    """The role of a part that joins two others or more, through holes of its own size.

    Args:
        play: The most by which a hole may be wider than the pin.

    >>> steel = kit.stock_sizes.material("S235JR")
    >>> bar = kit.parts.turned("dowel", steel, [kit.parts.Step("body", 10 * kit.MM, 40 * kit.MM)])
    >>> dowel = bar.acting(kit.parts.Pin(play=0.1 * kit.MM))
    >>> dowel.role.play == 0.1 * kit.MM
    True
    """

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
    """The role of a guard or a mould. It comes off, so it is in no tool's way.

    >>> steel = kit.stock_sizes.material("S235JR")
    >>> lid = kit.parts.plate("lid", steel, 2 * kit.MM, kit.parts.rectangle(80 * kit.MM, 50 * kit.MM))
    >>> lid.acting(kit.parts.Cover()).role
    Cover()
    """


Role = Bolt | Nut | Washer | Spigot | Hub | Pin | ParallelKey | Loop | Cover
