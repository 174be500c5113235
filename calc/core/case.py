"""A case for finite elements: one part, what loads and holds it, and what the hand calculation found."""

from collections.abc import Sequence
from dataclasses import dataclass

from calcad.calc.core.errors import InputError, unknown
from calcad.calc.core.units import Quantity

Vector = tuple[Quantity | float, Quantity | float, Quantity | float]  # a bare 0 stands for none
NONE: Vector = (0, 0, 0)
MOTIONS = ("x", "y", "z", "rx", "ry", "rz")
FIXED = " ".join(MOTIONS)


def in_unit(name: str, values: Sequence[object], unit: str, count: int = 3) -> list[float]:
    if not isinstance(values, tuple | list) or len(values) != count:
        raise InputError(f"{name}: give {count} values, in brackets")
    for value in values:
        if not (value.units.is_compatible_with(unit) if isinstance(value, Quantity) else value == 0):
            raise InputError(f"{name}: {value} cannot be put in {unit}. Give a quantity with its unit.")
    return [value.m_as(unit) if isinstance(value, Quantity) else 0.0 for value in values]


def _positive(name: str, value: Quantity | None, unit: str) -> None:
    if value is not None and in_unit(name, [value], unit, 1)[0] <= 0:
        raise InputError(f"{name} is {value}. Give more than zero.")


@dataclass(frozen=True)
class Patch:
    """A piece of a part's surface, about one of its ports. With no size it is the whole flat face there.

    `diameter` alone gives a disc, or with `inner` a ring; with `length`, a seat or bore about the port's z.
    `size` gives a rectangle. `offset` moves it in the port's frame.

    >>> under_washer = kit.Patch("bolt.0.top", diameter=20 * kit.MM, inner=11 * kit.MM)
    """

    port: str
    diameter: Quantity | None = None
    inner: Quantity | None = None
    length: Quantity | None = None
    size: tuple[Quantity, Quantity] | None = None
    offset: Vector = NONE

    def __post_init__(self) -> None:
        in_unit("offset", self.offset, "mm")
        in_unit("size", self.size or (0, 0), "mm", 2)
        for value in (self.diameter, self.inner, self.length, *(self.size or ())):
            _positive("a patch's size", value, "mm")
        if (
            ((self.inner or self.length) and not self.diameter)
            or sum(map(bool, (self.inner, self.length, self.size))) > 1
            or (self.size and self.diameter)
        ):
            raise InputError("a patch is a disc, a ring, a seat or a rectangle. Give the sizes of one of them.")


@dataclass(frozen=True)
class Load:
    """A `force` and a `moment`, spread over the patch that they are `on`. Each is (x, y, z) in the part's own frame.

    >>> down = kit.Load(kit.Patch("top"), force=(0, 0, -500 * kit.NEWTON))
    """

    on: Patch
    force: Vector = NONE
    moment: Vector = NONE

    def __post_init__(self) -> None:
        in_unit("force", self.force, "N")
        in_unit("moment", self.moment, "N*m")


@dataclass(frozen=True)
class Support:
    """It holds the mean of its patch's motion, so it does not pinch the metal as a rigid clamp would.

    `holds` names the motions that it stops at the patch that it is `on`: any of x y z rx ry rz. Left out, all.

    >>> hinge = kit.Support(kit.Patch("bottom"), holds="x y z")
    """

    on: Patch
    holds: str = FIXED

    def __post_init__(self) -> None:
        for way in set(self.holds.split()) - set(MOTIONS):
            raise unknown("motion", way, MOTIONS)


@dataclass(frozen=True, kw_only=True)
class Case:
    """One part under load, for finite elements.

    Args:
        name: Of the case.
        part: The part's name.
        loads: Its Loads.
        supports: Its Supports.
        allowable: The stress that it may have.
        stress: The hand value, to compare with. It may be left out, as may `deflection` and `critical_load`.
        buckling_safety: If it is given, buckling is solved. The critical load is that of the first load's force.

    >>> load, foot = kit.Load(kit.Patch("top"), (0, 0, -500 * kit.NEWTON)), kit.Support(kit.Patch("bottom"))
    >>> case = kit.Case(name="post", part="tube", loads=[load], supports=[foot], allowable=110 * kit.MPA)
    """

    name: str
    part: str
    loads: Sequence[Load]
    supports: Sequence[Support]
    allowable: Quantity
    stress: Quantity | None = None
    deflection: Quantity | None = None
    critical_load: Quantity | None = None
    buckling_safety: float | None = None

    def __post_init__(self) -> None:
        for name, unit in (("allowable", "MPa"), ("stress", "MPa"), ("deflection", "mm"), ("critical_load", "N")):
            _positive(name, getattr(self, name), unit)
        if not any(any(load.force) or any(load.moment) for load in self.loads):
            raise InputError(f"the case {self.name} has no load. Give it one.")
        if self.critical_load and not self.buckling_safety:
            raise InputError(f"the case {self.name} has a critical_load. Give its buckling_safety too.")
        if self.buckling_safety and not any(self.loads[0].force):
            raise InputError(f"the first load of {self.name} has no force. Put the one that buckles it first.")


@dataclass(frozen=True, kw_only=True)
class FactoredCase(Case):
    """A Case whose hand stress is that of forces times `force_factor`, and moments times `moment_factor`.

    Args:
        shear: Whether that stress is the largest shear, and not von Mises'.
        weighs: Whether its own weight acts, towards -y.
        unjudged: Stretches of z, each from and to, whose stress is not the hand value's.
        axis: The stretch of z whose deflection is the hand value.

    See Case for an example, and for its other arguments.
    """

    force_factor: float = 1
    moment_factor: float = 1
    shear: bool = False
    weighs: bool = False
    unjudged: Sequence[tuple[Quantity, Quantity]] = ()
    axis: tuple[Quantity, Quantity] | None = None


def column_ends(end_factor: float) -> str:
    """What holds the loaded end of a column along z whose other end is fixed: the loosest that the factor covers."""
    return next((holds for least, holds in ((2, ""), (1, "rx ry"), (0.699, "x y")) if end_factor >= least), "x y rx ry")
