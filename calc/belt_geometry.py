"""The exact geometry of an open belt on two pulleys."""

from math import pi

from calcad.calc.errors import OutOfRange
from calcad.calc.formula import SHIGLEY, Valid, formula
from calcad.calc.units import RADIAN, REV, Q, Quantity, asin, cos, show, sqrt

SOURCE = f"{SHIGLEY}, ch. 17: open belt"
_OPEN = Valid("one pulley does not lie within the other", lambda d, D, C: abs(D - d) < 2 * C)


@formula("L", "mm", SOURCE, _OPEN)
def belt_length(d: Q, D: Q, C: Q) -> Q:
    return sqrt(4 * C**2 - (D - d) ** 2) + pi * (D + d) / 2 + (D - d) * asin((D - d) / (2 * C)) / RADIAN


@formula("θ", "deg", f"{SOURCE}; on the smaller pulley", _OPEN)
def wrap_angle(d: Q, D: Q, C: Q) -> Q:
    return pi * RADIAN - 2 * asin(abs(D - d) / (2 * C))


@formula("v", "m/s", SOURCE)
def belt_speed(d: Q, n: Q) -> Q:
    return pi * d * n / REV


@formula("i", "", f"{SOURCE}; no slip")
def speed_ratio(d: Q, D: Q) -> Q:
    return D / d


@formula("n_2", "rpm", f"{SOURCE}; no slip")
def driven_speed(n_1: Q, i: Q) -> Q:
    return n_1 / i


def centre_distance(d: Quantity, D: Quantity, length: Quantity) -> Quantity:
    """Solves belt_length for the centre distance, by Newton's method: dL/dC is 2 cos β."""
    if length <= 1.001 * pi * max(d, D):
        raise OutOfRange(f"a belt of {show(length)} does not go round a pulley of {show(max(d, D))}; use a longer belt")
    centres = length / 2  # L(C) is convex, so the steps close in from above
    while True:
        step = (belt_length(d, D, centres) - length) / (2 * cos(asin((D - d) / (2 * centres))))
        centres = centres - step
        if abs(step) < 1e-10 * length:
            return centres
