"""Reads a maker's table of belt power by pulley size and speed."""

from collections.abc import Iterable

from calcad.calc.units import interpolate


def read_rating(rows: Iterable[tuple[float, float, float]], size: float, rpm: float) -> float | None:
    """Rows are (size, rpm, power), in order. None where the table does not reach.

    Power falls to zero with speed, and stops growing past the largest pulley: both err low.
    """
    curves: dict[float, list[tuple[float, float]]] = {}
    for row_size, speed, power in rows:
        curves.setdefault(row_size, [(0.0, 0.0)]).append((speed, power))
    points = [(row_size, interpolate(rpm, curve)) for row_size, curve in curves.items() if rpm <= curve[-1][0]]
    if not points or size < points[0][0] or points[-1][0] < min(size, max(curves)):
        return None
    return interpolate(size, points)
