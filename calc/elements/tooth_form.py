"""The shape of a timing belt's tooth, and of the groove that takes it."""

import math
from dataclasses import dataclass, replace

from calcad.calc.core.catalog import Catalog, Row, column, looked_up
from calcad.calc.core.units import Quantity, mm
from calcad.calc.elements.timing_belt import Profile

Point = tuple[float, float]
Edge = tuple[Point, ...]  # two points make a line, and three an arc
# Design rule: where no groove is tabulated, it stands off the tooth by this share of the pitch.
CLEARANCE = 0.02
LEAST_EDGE = 0.03  # mm


@dataclass(frozen=True, eq=False)
class Groove(Row):
    profile_name: str = column("profile")
    standard: str = column("standard")
    bottom_width: Quantity = column("bottom_width_mm", "mm")
    depth: Quantity = column("depth_mm", "mm")
    angle: Quantity = column("angle_deg", "deg")
    bottom_radius: Quantity = column("bottom_radius_mm", "mm")
    tip_radius: Quantity = column("tip_radius_mm", "mm")


GROOVES = Catalog("timing_grooves", "straight-sided pulley grooves", Groove, lambda row: row.depth)


@dataclass(frozen=True)
class ToothForm:
    """A flat, an arc, a straight flank, and an arc into the land, on each side. In millimetres and radians."""

    depth: float
    half_flat: float
    inner_radius: float
    flank: float
    outer_radius: float

    def widened(self, allowance: float) -> "ToothForm":
        outer = max(self.outer_radius - allowance, min(self.outer_radius, 2 * LEAST_EDGE))
        return replace(
            self, depth=self.depth + allowance, inner_radius=self.inner_radius + allowance, outer_radius=outer
        )

    def edges(self, radius: float) -> list[Edge]:
        """From left to right, in a land of this radius about the origin. The form's middle is on +y."""
        inner, outer, angle = self.inner_radius, self.outer_radius, self.flank
        low = self.half_flat, radius - self.depth + inner
        across = low[0] * math.cos(angle) - low[1] * math.sin(angle) + inner + outer
        along = math.sqrt((radius - outer) ** 2 - across**2)
        straight = along - low[0] * math.sin(angle) - low[1] * math.cos(angle)
        if straight < LEAST_EDGE:  # on a small pulley the two arcs meet
            reach = math.hypot(*low)
            rise = ((radius - outer) ** 2 - reach**2 - (inner + outer) ** 2) / (2 * reach * (inner + outer))
            angle, straight = math.atan2(low[0], low[1]) - math.asin(rise), 0.0
        high = _towards(_towards(low, inner + outer, -angle), straight, math.pi / 2 - angle)
        right = [_arc(low, inner, -math.pi / 2, -angle), _arc(high, outer, math.pi - angle, math.atan2(*high[::-1]))]
        if straight:
            right.insert(1, (right[0][-1], right[1][0]))
        left = [tuple((-x, y) for x, y in reversed(edge)) for edge in reversed(right)]
        if self.half_flat:
            return [*left, (left[-1][-1], right[0][0]), *right]
        return [*left[:-1], (left[-1][0], right[0][0], right[0][-1]), *right[1:]]


def _towards(start: Point, distance: float, angle: float) -> Point:
    return start[0] + distance * math.cos(angle), start[1] + distance * math.sin(angle)


def _arc(centre: Point, radius: float, start: float, end: float) -> Edge:
    return tuple(_towards(centre, radius, angle) for angle in (start, (start + end) / 2, end))


def _trapezium(depth: Quantity, narrow: float, angle: Quantity, inner: Quantity, outer: Quantity) -> ToothForm:
    flank = angle.m_as("rad") / 2
    half_flat = narrow / 2 - mm(inner) * math.tan(math.pi / 4 - flank / 2)
    return ToothForm(mm(depth), half_flat if half_flat > LEAST_EDGE else 0.0, mm(inner), flank, mm(outer))


def belt_tooth(profile: Profile) -> ToothForm:
    slope = math.tan(profile.tooth_angle.m_as("rad") / 2)
    narrow = mm(profile.root_width - 2 * slope * profile.tooth_height) if profile.root_width else 0.0
    return _trapezium(profile.tooth_height, narrow, profile.tooth_angle, profile.tip_radius, profile.root_radius)


def tabulated_groove(profile: Profile) -> Groove | None:
    return next(iter(profile.select(GROOVES)), None)


@looked_up
def pulley_groove(profile: Profile) -> ToothForm:
    if row := tabulated_groove(profile):
        return _trapezium(row.depth, mm(row.bottom_width), row.angle, row.bottom_radius, row.tip_radius)
    tooth = belt_tooth(profile)
    return replace(tooth.widened(CLEARANCE * mm(profile.pitch)), outer_radius=tooth.outer_radius)


def grooves_on(form: ToothForm, radius: float, teeth: int) -> list[Edge]:
    """One groove's edges, or none if that many leave no land between them."""
    try:
        edges = form.edges(radius)
    except ValueError:
        return []
    return edges if (math.pi / teeth - math.atan2(*edges[-1][-1])) * 2 * radius >= LEAST_EDGE else []
