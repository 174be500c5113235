"""Frames: where a part or a port is, and which way it faces."""

from __future__ import annotations

import math
from functools import lru_cache
from typing import TYPE_CHECKING

from calcad.calc.core.errors import InputError
from calcad.calc.core.units import MM, Quantity

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

    Matrix = NDArray[np.float64]  # 4 by 4

Direction = tuple[float, float, float]
Position = tuple[float, float, float]  # in bare millimetres
Rotation = tuple[float, ...]  # 3 by 3, row by row

ZERO = 0 * MM
X: Direction = (1, 0, 0)
Y: Direction = (0, 1, 0)
Z: Direction = (0, 0, 1)
MINUS_X: Direction = (-1, 0, 0)
MINUS_Y: Direction = (0, -1, 0)
MINUS_Z: Direction = (0, 0, -1)

# Most frames are not turned. They share this one tuple, so that the arithmetic can be skipped for them.
_UPRIGHT: Rotation = (1.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 1.0)


def _unit(direction: Direction) -> Direction:
    x, y, z = direction
    length = math.hypot(x, y, z)
    if not 1e-12 < length < math.inf:
        raise ValueError
    return x / length, y / length, z / length


def _cross(a: Direction, b: Direction) -> Direction:
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]


@lru_cache(maxsize=256)
def _rotation(axis: Direction, side: Direction | None) -> Rotation:
    z = _unit(axis)
    if side is None:
        slanted = sum(map(bool, z)) > 1
        side = (-z[1], z[0], 0.0) if slanted else Y if z[0] else X
    y = _unit(_cross(z, side))
    x = _cross(y, z)
    rotation = (x[0], y[0], z[0], x[1], y[1], z[1], x[2], y[2], z[2])
    return _UPRIGHT if rotation == _UPRIGHT else rotation


class Frame:
    """A point, and three directions at right angles: where a part or a port is, and which way it faces.

    `a * b` is the frame `b`, measured in the frame `a`.

    Args:
        x: Of its origin, in the parent frame.
        y: Likewise.
        z: Likewise.
        axis: Where its own z points, as three plain numbers.
        side: Where its own x points. Left out, along x; along y if the axis is along x; and at right angles to z if
            the axis is slanted.

    >>> kit.Frame(z=20 * kit.MM, axis=(1, 0, 0)) * kit.Frame(z=5 * kit.MM)
    <Frame at (5, 0, 20) mm, axis (1, 0, 0), side (0, 1, 0)>
    """

    __slots__ = ("position", "rotation")
    position: Position
    rotation: Rotation

    def __init__(
        self,
        x: Quantity = ZERO,
        y: Quantity = ZERO,
        z: Quantity = ZERO,
        *,
        axis: Direction = Z,
        side: Direction | None = None,
    ) -> None:
        try:
            self.position = (
                0.0 if x is ZERO else x.m_as("mm"),
                0.0 if y is ZERO else y.m_as("mm"),
                0.0 if z is ZERO else z.m_as("mm"),
            )
        except (AttributeError, TypeError):
            raise InputError(f"a frame's x, y and z are lengths, not {x}, {y} and {z}. Write 20 * MM.") from None
        try:
            upright = axis is Z and side is None
            self.rotation = _UPRIGHT if upright else _rotation(tuple(axis), None if side is None else tuple(side))
        except (TypeError, ValueError, IndexError):
            raise InputError(
                f"a frame cannot have the axis {axis} and the side {side}. "
                "Give each as three plain numbers, such as (0, 0, 1), not all zero and not parallel."
            ) from None

    def __mul__(self, other: Frame) -> Frame:
        if type(other) is not Frame:
            return NotImplemented
        product = _blank(Frame)
        product.position = self.point(other.position)
        if other.rotation is _UPRIGHT:
            product.rotation = self.rotation
        elif self.rotation is _UPRIGHT:
            product.rotation = other.rotation
        else:
            a, b, c, d, e, f, g, h, i = self.rotation
            j, k, l, m, n, o, p, q, r = other.rotation
            product.rotation = (
                a * j + b * m + c * p, a * k + b * n + c * q, a * l + b * o + c * r,
                d * j + e * m + f * p, d * k + e * n + f * q, d * l + e * o + f * r,
                g * j + h * m + i * p, g * k + h * n + i * q, g * l + h * o + i * r,
            )  # fmt: skip
        return product

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Frame) and (self.position, self.rotation) == (other.position, other.rotation)

    def __hash__(self) -> int:
        return hash((self.position, self.rotation))

    def __repr__(self) -> str:
        def brief(numbers: Direction) -> str:
            return ", ".join(f"{round(number, 6) + 0:g}" for number in numbers)

        axis, side = brief(self.direction(Z)), brief(self.direction(X))
        return f"<Frame at ({brief(self.position)}) mm, axis ({axis}), side ({side})>"

    @property
    def inverse(self) -> Frame:
        """The parent frame, measured in this one.

        >>> kit.Frame(z=20 * kit.MM).inverse.position[2]
        -20.0
        """
        x, y, z = self.position
        if self.rotation is _UPRIGHT:
            return from_numbers((-x, -y, -z), _UPRIGHT)
        a, b, c, d, e, f, g, h, i = self.rotation
        back = -a * x - d * y - g * z, -b * x - e * y - h * z, -c * x - f * y - i * z
        return from_numbers(back, (a, d, g, b, e, h, c, f, i))

    def turned(self, angle: Quantity) -> Frame:
        """The frame, turned about its own z.

        Args:
            angle: Anticlockwise, as seen from the tip of z.

        >>> kit.Frame().turned(kit.REV / 4)
        <Frame at (0, 0, 0) mm, axis (0, 0, 1), side (0, 1, 0)>
        """
        try:
            radians = angle.m_as("rad")
        except (AttributeError, TypeError):
            raise InputError(f"a frame is turned by an angle, not by {angle}. Write REV / 4.") from None
        cos, sin = math.cos(radians), math.sin(radians)
        return self * from_numbers((0.0, 0.0, 0.0), (cos, -sin, 0.0, sin, cos, 0.0, 0.0, 0.0, 1.0))

    @property
    def x(self) -> Quantity:
        """Of its origin, in the parent frame."""
        return self.position[0] * MM

    @property
    def y(self) -> Quantity:
        """Of its origin, in the parent frame."""
        return self.position[1] * MM

    @property
    def z(self) -> Quantity:
        """Of its origin, in the parent frame."""
        return self.position[2] * MM

    def direction(self, own: Direction) -> Direction:
        """One of its own directions, in the parent frame.

        Args:
            own: Three plain numbers, along its own x, y and z.

        >>> kit.Frame(axis=(1, 0, 0)).direction((0, 0, 1))
        (1.0, 0.0, 0.0)
        """
        x, y, z = own
        a, b, c, d, e, f, g, h, i = self.rotation
        return a * x + b * y + c * z, d * x + e * y + f * z, g * x + h * y + i * z

    def point(self, own: Position) -> Position:
        """One of its own points, in the parent frame.

        Args:
            own: Bare millimetres, along its own x, y and z.

        >>> kit.Frame(z=20 * kit.MM).point((1.0, 2.0, 3.0))
        (1.0, 2.0, 23.0)
        """
        x, y, z = own
        u, v, w = self.position
        if self.rotation is _UPRIGHT:
            return u + x, v + y, w + z
        a, b, c, d, e, f, g, h, i = self.rotation
        return u + a * x + b * y + c * z, v + d * x + e * y + f * z, w + g * x + h * y + i * z

    @property
    def matrix(self) -> Matrix:
        """The frame as a 4 by 4 numpy array, in millimetres."""
        import numpy as np  # slow to load, and sizing has no use for it

        turn, (x, y, z) = self.rotation, self.position
        return np.array([[*turn[:3], x], [*turn[3:6], y], [*turn[6:], z], [0, 0, 0, 1]], dtype=float)


_blank = object.__new__


def from_numbers(position: Position, rotation: Rotation) -> Frame:
    frame = _blank(Frame)
    frame.position = position
    frame.rotation = rotation
    return frame


def at_mm(x: float = 0.0, y: float = 0.0, z: float = 0.0, axis: Direction = Z) -> Frame:
    """A frame from bare millimetres, for the generators."""
    frame = _blank(Frame)
    frame.position = x, y, z
    frame.rotation = _UPRIGHT if axis is Z else _rotation(axis, None)
    return frame


ORIGIN = Frame()
FLIP = Frame(axis=MINUS_Z)
