"""Rolling bearings: equivalent load, rating life and static safety."""

import re
from dataclasses import dataclass

from calcad.calc.catalog import Catalog, Row, column, plain_name
from calcad.calc.errors import unknown
from calcad.calc.formula import SHIGLEY, formula
from calcad.calc.units import ONE, REV, Q, Quantity, interpolate
from calcad.calc.worksheet import Worksheet

SOURCE = f"{SHIGLEY}, ch. 11: rolling-contact bearings (the method of ISO 281)"
BALL, ROLLER = 3.0, 10 / 3
# The lowest f0 in the catalog, which gives the highest Y.
LEAST_F0 = 11.1
MOST_AXIAL = 0.5  # of the static rating


@dataclass(frozen=True, eq=False)
class Bearing(Row):
    designation: str = column("designation")
    bore: Quantity = column("bore_mm", "mm")
    dynamic_rating: Quantity = column("c_kn", "kN")
    static_rating: Quantity = column("c0_kn", "kN")
    mass: Quantity | None = column("mass_kg", "kg", optional=True)
    speed_limit: Quantity | None = column("grease_speed_rpm", "rpm", optional=True)
    f0: float | None = column("f0", "", optional=True)

    def __str__(self) -> str:
        return self.designation


@dataclass(frozen=True, eq=False)
class RadialBearing(Bearing):
    outer: Quantity = column("outer_dia_mm", "mm")
    width: Quantity = column("width_mm", "mm")
    series: str = column("series", optional=True)

    def flaw(self) -> str:
        return "outer_dia_mm is not above bore_mm" if self.outer <= self.bore else ""


@dataclass(frozen=True, eq=False)
class ThrustBearing(Bearing):
    outer: Quantity = column("outer_dia_mm", "mm")
    height: Quantity = column("height_mm", "mm")

    def flaw(self) -> str:
        return "outer_dia_mm is not above bore_mm" if self.outer <= self.bore else ""


@dataclass(frozen=True, eq=False)
class PillowBlock(Bearing):
    centre_height: Quantity = column("centre_height_mm", "mm")
    bolt_spacing: Quantity = column("bolt_spacing_mm", "mm")
    length: Quantity = column("length_mm", "mm")
    width: Quantity = column("base_width_mm", "mm")
    foot_thickness: Quantity = column("foot_thickness_mm", "mm")
    height: Quantity = column("overall_height_mm", "mm")
    slot_width: Quantity = column("slot_width_mm", "mm")
    slot_length: Quantity = column("slot_length_mm", "mm")
    ring_width: Quantity = column("inner_ring_width_mm", "mm")
    ring_face: Quantity = column("inner_ring_face_to_centre_mm", "mm")


@dataclass(frozen=True, eq=False)
class AxialFactor(Row):
    relative_load: float = column("relative_axial_load", "")
    e: float = column("e", "")
    y: float = column("y", "")


RADIAL_BEARINGS = Catalog("radial_bearings", "deep-groove ball bearings", RadialBearing, lambda r: (r.bore, r.outer))
THRUST_BEARINGS = Catalog("thrust_bearings", "thrust ball bearings", ThrustBearing, lambda r: (r.bore, r.outer))
PILLOW_BLOCKS = Catalog("pillow_blocks", "UCP pillow blocks", PillowBlock, lambda row: row.bore)
AXIAL_FACTORS = Catalog(
    "bearing_axial_factors", "e and Y of deep-groove bearings", AxialFactor, lambda row: row.relative_load
)


def without_seals(name: str) -> str:
    """Shields and seals change neither the sizes nor the ratings."""
    return re.sub(r"(?i)(?<=\d)[- ]?(2?RS[1HR]?|2Z|ZZ?|DDU|LLU)$", "", name.strip())


def find_radial_bearing(name: str) -> RadialBearing:
    exact = [row for row in RADIAL_BEARINGS.rows if plain_name(row.designation) == plain_name(name)]
    return exact[0] if exact else RADIAL_BEARINGS.find(without_seals(name))


def find_bearing(name: str) -> Bearing:
    rows: list[Bearing] = [*RADIAL_BEARINGS.rows, *THRUST_BEARINGS.rows, *PILLOW_BLOCKS.rows]
    for wanted in (name, without_seals(name)):
        for row in rows:
            if plain_name(row.designation) == plain_name(wanted):
                return row
    raise unknown("bearing", name, map(str, rows))


@formula("P", "N", SOURCE)
def equivalent_load(F_r: Q, F_a: Q, X: float, Y: float) -> Q:
    return X * F_r + Y * F_a


@formula("P_0", "N", "the method of ISO 76, for a deep-groove ball bearing")
def static_load(F_r: Q, F_a: Q) -> Q:
    return max(F_r, 0.6 * F_r + 0.5 * F_a)


@formula("P", "N", f"{SOURCE}; cubic mean of a load that rises evenly from zero to F")
def ramp_load(F: Q) -> Q:
    return F / 4 ** (1 / 3)


@formula("L_10", "revolution", SOURCE)
def rating_life(C: Q, P: Q, a: float) -> Q:
    return 1000000 * (C / P) ** a * REV


@formula("L_10h", "hour", SOURCE)
def life_time(L_10: Q, n: Q) -> Q:
    return L_10 / n


@formula("s_0", "", "the method of ISO 76")
def static_safety(C_0: Q, P_0: Q) -> Q:
    return C_0 / P_0


def radial_equivalent_load(
    sheet: Worksheet, radial: Quantity, axial: Quantity, static_rating: Quantity | None, f0: float | None
) -> Quantity:
    """For a deep-groove bearing. With no static rating, the worst row of the table is used."""
    relative = 0.0 if static_rating is None else (f0 or LEAST_F0) * float(axial / static_rating)
    rows = AXIAL_FACTORS.rows
    x, y = 1.0, 0.0
    if axial.magnitude > 0:
        e = interpolate(relative, [(row.relative_load, row.e) for row in rows])
        sheet.take("e", e * ONE, rows[0].source)
        if axial > e * radial:
            x, y = 0.56, interpolate(relative, [(row.relative_load, row.y) for row in rows])
    return sheet.step("equivalent_load", equivalent_load, radial, axial, x, y)


def life(sheet: Worksheet, rating: Quantity, load: Quantity, speed: Quantity) -> Quantity:
    return sheet.step("life", life_time, sheet.step("life_revolutions", rating_life, rating, load, BALL), speed)


def check_speed(sheet: Worksheet, bearing: Bearing, speed: Quantity) -> None:
    if bearing.speed_limit is not None:
        sheet.check("speed", speed, bearing.speed_limit, "Too fast for grease. Use a smaller bearing or less speed.")


def check_radial_bearing(
    sheet: Worksheet,
    bearing: Bearing,
    radial: Quantity,
    axial: Quantity,
    speed: Quantity,
    hours: Quantity,
    safety: float,
) -> None:
    sheet.cite(bearing)
    load = radial_equivalent_load(sheet, radial, axial, bearing.static_rating, bearing.f0)
    remedy = "Use a larger bearing, or ask for less life."
    sheet.check("life", hours, life(sheet, bearing.dynamic_rating, load, speed), remedy)
    static = sheet.step("static_load", static_load, radial, axial)
    sheet.check("static", safety * static, bearing.static_rating, "Use a larger bearing.")
    check_speed(sheet, bearing, speed)


def check_axial_load(sheet: Worksheet, bearing: RadialBearing, axial: Quantity, *, pinned: bool) -> None:
    """SKF allows half the static rating, and a quarter in small and light bearings, whose life falls above that.

    A pinned bearing between the two only warns.
    """
    share = 0.25 if bearing.bore <= Q(12, "mm") or bearing.series in ("68", "69", "60") else MOST_AXIAL
    remedy = "The balls would run near the edge of their track. Use a heavier bearing, or less thrust."
    advisory = pinned and axial <= MOST_AXIAL * bearing.static_rating
    sheet.check("axial_load", axial, share * bearing.static_rating, remedy, advisory=advisory)
