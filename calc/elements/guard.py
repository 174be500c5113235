"""The sizes that all belt guards share."""

import math
from collections.abc import Sequence
from itertools import permutations

from calcad.calc.core.units import MM, Quantity, mm

GUARD_SHEET = 1.5 * MM
FLANGE = 18 * MM
SCREW_PITCH = 200 * MM
BELT_GAP = 15 * MM  # from the rims to the cover
SHAFT_GAP = 3 * MM  # round a turning part in its opening: too narrow for a finger

Point = tuple[Quantity, Quantity]
Circle = tuple[Quantity, Quantity, Quantity]  # x, y, radius


def _furthest(circles: Sequence[Circle], angle: float) -> Circle:
    return max(circles, key=lambda c: mm(c[0]) * math.cos(angle) + mm(c[1]) * math.sin(angle) + mm(c[2]))


def _on_flange(circles: Sequence[Circle], angle: float) -> Point:
    x, y, radius = _furthest(circles, angle)
    out = radius + (FLANGE + GUARD_SHEET) / 2
    return x + out * math.cos(angle), y + out * math.sin(angle)


def round_flange(circles: Sequence[Circle]) -> list[Point]:
    """Places for screws, every 45° round the flange of a cover that is drawn tight round the circles."""
    return [_on_flange(circles, (step + 0.5) * math.tau / 8) for step in range(8)]


def along_flange(circles: Sequence[Circle]) -> list[Point]:
    """Further places, along its long straight edges."""
    points = []
    for (x0, y0, r0), (x1, y1, r1) in permutations(dict.fromkeys(circles), 2):
        dx, dy = mm(x1 - x0), mm(y1 - y0)
        if math.hypot(dx, dy) > abs(mm(r0 - r1)) + mm(SCREW_PITCH):
            angle = math.atan2(dy, dx) + math.acos(mm(r0 - r1) / math.hypot(dx, dy))
            if [_furthest(circles, angle + turn) for turn in (1e-6, -1e-6)] == [(x0, y0, r0), (x1, y1, r1)]:
                (ax, ay), (bx, by) = (_on_flange(circles, angle + turn) for turn in (1e-6, -1e-6))
                count = math.ceil(math.hypot(mm(bx - ax), mm(by - ay)) / mm(SCREW_PITCH))
                points += [(ax + (bx - ax) * i / count, ay + (by - ay) * i / count) for i in range(1, count)]
    return points
