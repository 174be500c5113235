"""Plane linkages. A point or a force is a complex number, x + iz, in millimetres or newtons."""

import cmath
import math

from calcad.calc.core.errors import OutOfRange

UP = 1j
POSES = 21  # at which a linkage is solved over its travel


def cross(arm: complex, force: complex) -> float:
    """The moment of a `force` on an `arm`, anticlockwise.

    >>> kit.planar.cross(100 + 0j, 5j)
    500.0
    """
    return (arm.conjugate() * force).imag


def towards(start: complex, end: complex) -> complex:
    """The direction from `start` to `end`, with a length of 1.

    >>> kit.planar.towards(0j, 3 + 4j)
    (0.6+0.8j)
    """
    return (end - start) / abs(end - start)


def joint(first: complex, first_length: float, second: complex, second_length: float, near: complex) -> complex:
    """Where a member of `first_length` from the point `first` meets one of `second_length` from `second`.

    Of the two places, it is the one nearer to `near`.

    >>> round(kit.planar.joint(0j, 5, 6 + 0j, 5, near=1j).imag)
    4
    """
    apart = abs(second - first)
    cosine = (first_length**2 + apart**2 - second_length**2) / (2 * first_length * apart)
    if abs(cosine) > 1:
        raise OutOfRange("the linkage does not close over its whole travel")
    places = (first + first_length * towards(first, second) * cmath.rect(1, way * math.acos(cosine)) for way in (1, -1))
    return min(places, key=lambda place: abs(place - near))


def travel() -> list[float]:
    """The 21 poses at which calcad solves a linkage: from 0, at rest, to 1, fully worked.

    >>> kit.planar.travel()[10]
    0.5
    """
    return [i / (POSES - 1) for i in range(POSES)]
