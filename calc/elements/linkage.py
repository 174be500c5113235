"""Plane linkages. A point or a force is a complex number, x + iz, in millimetres or newtons."""

import cmath
import math

from calcad.calc.core.errors import OutOfRange

UP = 1j
POSES = 21  # at which a linkage is solved over its travel


def cross(arm: complex, force: complex) -> float:
    """The moment, anticlockwise."""
    return (arm.conjugate() * force).imag


def towards(start: complex, end: complex) -> complex:
    return (end - start) / abs(end - start)


def joint(first: complex, first_length: float, second: complex, second_length: float, near: complex) -> complex:
    """Where two members from two points meet. Of the two places, the one nearer to `near`."""
    apart = abs(second - first)
    cosine = (first_length**2 + apart**2 - second_length**2) / (2 * first_length * apart)
    if abs(cosine) > 1:
        raise OutOfRange("the linkage does not close over its whole travel")
    places = (first + first_length * towards(first, second) * cmath.rect(1, way * math.acos(cosine)) for way in (1, -1))
    return min(places, key=lambda place: abs(place - near))


def travel() -> list[float]:
    """From rest, 0, to fully worked, 1."""
    return [i / (POSES - 1) for i in range(POSES)]
