"""The sizes that all belt guards share."""

from collections.abc import Sequence

from calcad.calc.units import DEGREE, MM, Quantity, cos, sin

GUARD_SHEET = 1.5 * MM
FLANGE = 18 * MM
BELT_GAP = 15 * MM  # from the rims to the cover
SHAFT_GAP = 3 * MM  # round a turning part in its opening: too narrow for a finger

Point = tuple[Quantity, Quantity]
Circle = tuple[Quantity, Quantity, Quantity]  # x, y, radius


def round_flange(circles: Sequence[Circle]) -> list[Point]:
    """Places for screws, every 45° round the flange of a cover that is drawn tight round the circles."""
    points = []
    for step in range(8):
        dx, dy = cos((step + 0.5) * 45 * DEGREE), sin((step + 0.5) * 45 * DEGREE)
        x, y, radius = max(circles, key=lambda c: c[0] * dx + c[1] * dy + c[2])
        out = radius + (FLANGE + GUARD_SHEET) / 2
        points.append((x + out * dx, y + out * dy))
    return points
