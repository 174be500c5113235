"""A linkage that swings in the plane y = 0. A point or a force there is a complex number, x + zj, in mm or N."""

import cmath
from collections.abc import Callable
from typing import TYPE_CHECKING

from calcad.assemblies.model.block import Site
from calcad.assemblies.model.motion import Mover, Travel, following
from calcad.calc.core.errors import InputError
from calcad.calc.core.units import MM, Quantity
from calcad.parts.frames import MINUS_Y, ZERO, Frame

if TYPE_CHECKING:
    from calcad.parts.frames import Matrix


def in_plane(point: complex, y: Quantity = ZERO, heading: complex = 1) -> Frame:
    """The frame at a linkage's `point` and at `y`, with its x along `heading` and its z along the pins.

    >>> kit.planar.in_plane(30 + 40j).z.m_as("mm")
    40.0
    """
    way = cmath.rect(1, cmath.phase(heading))
    return Frame(point.real * MM, y, point.imag * MM, axis=MINUS_Y, side=(way.real, 0, way.imag))


class Linkage:
    """Declares how the members of a linkage move together. A build checks their whole way, and can animate it.

    Args:
        machine: The machine.
        name: Of the motion.
        pose: At which its parts are placed: from 0, at rest, to 1, fully worked.

    >>> import cmath
    >>> def arm_at(worked):
    ...     return 0j, cmath.rect(1, 0.5 * worked)
    >>> bar = kit.parts.Bar(kit.stock_sizes.flats()[5], (0 * kit.MM, 300 * kit.MM), ())
    >>> arm = kit.parts.lever("arm", bar, kit.stock_sizes.material("S235JR"))
    >>> placed = machine.group("arm").add(arm, kit.planar.in_plane(0j, heading=arm_at(0)[1]))
    >>> kit.Linkage(machine, "lift", pose=0).member("arm", arm_at)
    """

    def __init__(self, machine: Site, name: str, *, pose: float = 0) -> None:
        self._layout = machine._layout
        self._pose = pose
        self._movers: list[Mover] = []
        self._layout.travels.append(Travel(name, self._movers))

    def _follow(self, group: str, place: Callable[[float], "Frame | Matrix"]) -> None:
        if not (parts := self._layout.in_groups(group)):
            raise InputError(f"the group {group!r} has no part yet. Place its parts before you declare how they move.")
        self._movers.append(following(parts, place, self._pose))

    def member(self, group: str, place: Callable[[float], tuple[complex, complex]]) -> None:
        """The parts in this `group` move as one. At a pose, `place` gives a point of them and their heading."""

        def frame_at(worked: float) -> Frame:
            point, heading = place(worked)
            return in_plane(point, heading=heading)

        self._follow(group, frame_at)

    def spring(self, group: str, *, anchor: complex, end: Callable[[float], complex]) -> None:
        """The parts in this `group` stretch from a fixed `anchor` to the point that `end` gives at a pose."""

        def stretched(worked: float) -> "Matrix":
            reach = end(worked) - anchor
            matrix = in_plane(anchor, heading=reach).matrix.copy()
            matrix[:3, 0] *= abs(reach)
            return matrix

        self._follow(group, stretched)
