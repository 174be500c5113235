"""How a layout moves: what travels, and what turns."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from calcad.calc.core.units import Quantity, mm
from calcad.parts.part import Direction, Frame, Matrix, matrix

if TYPE_CHECKING:
    from calcad.assemblies.model.layout import Placed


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
        moved = np.eye(4)
        moved[:3, 3] = np.multiply(direction, first + pose * (last - first))
        return moved

    return Mover(parts, shift)


def following(parts: Sequence[Placed], place: Callable[[float], Matrix], shown: float) -> Mover:
    """With a frame that is fixed to them. They are placed at the pose `shown`."""
    back = np.linalg.inv(place(shown))
    return Mover(parts, lambda pose: place(pose) @ back)


def along(frame: Frame, direction: Direction) -> Direction:
    """A frame's own direction, in the machine's frame."""
    x, y, z = matrix(frame)[:3, :3] @ direction
    return x, y, z
