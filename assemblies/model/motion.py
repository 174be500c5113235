"""How a layout moves: what travels, and what turns."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

from calcad.assemblies.model.placed import Placed
from calcad.calc.core.units import Quantity, mm
from calcad.parts.frames import Direction, Frame, at_mm

if TYPE_CHECKING:
    from calcad.parts.frames import Matrix


@dataclass(frozen=True, eq=False)
class Mover:
    """Parts that move as one. `shift` takes them from where they are placed to a pose, from 0 to 1."""

    parts: Sequence[Placed]
    shift: Callable[[float], Matrix]


@dataclass(frozen=True, eq=False)
class Travel:
    """A working travel rests at 0 while another is made. An adjustment stays where it is placed."""

    name: str
    movers: Sequence[Mover]
    working: bool = True
    removed: Sequence[Placed] = ()  # taken out for it, as a lock pin or a belt


@dataclass(frozen=True, eq=False)
class Rotor:
    """Parts that turn about the z axis of a frame. The speeds of a layout's rotors are in proportion."""

    parts: Sequence[Placed]
    axis: Frame
    speed: float = 1
    # A bought motor is one solid with its shaft, so the key that turns in it cannot be swept.
    unswept: Sequence[Placed] = ()


def sliding(parts: Sequence[Placed], direction: Direction, start: Quantity, end: Quantity) -> Mover:
    """`start` and `end` are measured from where the parts are placed."""
    first, last = mm(start), mm(end)

    def shift(pose: float) -> Matrix:
        distance = first + pose * (last - first)
        x, y, z = direction
        return at_mm(distance * x, distance * y, distance * z).matrix

    return Mover(parts, shift)


@dataclass
class _Follower:
    place: Callable[[float], Matrix | Frame]
    shown: float

    def _at(self, pose: float) -> Matrix:
        place = self.place(pose)
        return place.matrix if isinstance(place, Frame) else place

    @cached_property
    def _back(self) -> Matrix:
        import numpy as np  # slow to load, and sizing has no use for it

        return np.linalg.inv(self._at(self.shown)).astype(float)

    def shift(self, pose: float) -> Matrix:
        return self._at(pose) @ self._back


def following(parts: Sequence[Placed], place: Callable[[float], Matrix | Frame], shown: float) -> Mover:
    """With a frame that is fixed to them. They are placed at the pose `shown`. Nothing is worked out until asked."""
    return Mover(parts, _Follower(place, shown).shift)
