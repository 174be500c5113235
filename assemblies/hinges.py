"""Pins, forks and levers, placed from a linkage that is solved in the plane y = 0."""

import cmath
from collections.abc import Callable, Sequence

from calcad.assemblies.model.layout import Group, Placed
from calcad.assemblies.model.motion import Mover, following
from calcad.calc.core.units import MM, Quantity
from calcad.calc.elements.lever import Joint
from calcad.parts import fasteners
from calcad.parts.frames import MINUS_Y, ZERO, Frame
from calcad.parts.part import Part


def in_plane(point: complex, y: Quantity = ZERO, heading: complex = 1) -> Frame:
    """At a linkage's point, with x along `heading` and z along the pins. With no heading, y is up."""
    way = cmath.rect(1, cmath.phase(heading))
    return Frame(point.real * MM, y, point.imag * MM, axis=MINUS_Y, side=(way.real, 0, way.imag))


def add_pin(
    group: Group, part: Part, joint: Joint, point: complex, y: Quantity, way: int, grip: Quantity | None = None
) -> None:
    """Through a stack whose middle is at y, with its head towards `way`."""
    at = Frame(point.real * MM, y + way * (grip or joint.grip) / 2, point.imag * MM, axis=(0, -way, 0))
    placed = group.add(part, at, "shank.start")
    group.add(fasteners.circlip(joint.clip), placed.port("groove.start"), "seat")


def add_fork(group: Group, cheek: Part, joint: Joint, point: complex, y: Quantity, on: Placed) -> None:
    """Two lugs, welded on what they stand on."""
    for way in (1, -1):
        group.weld(group.add(cheek, in_plane(point, y + way * (joint.gap + joint.cheek) / 2), "middle"), on)


def member(parts: Sequence[Placed], place: Callable[[float], tuple[complex, complex]], shown: float) -> Mover:
    """`place` gives a point of it and its heading, at any pose."""
    return following(parts, lambda pose: in_plane(place(pose)[0], ZERO, place(pose)[1]), shown)
