"""What a timing belt can carry: by a table of power, or by the force on each tooth."""

import math
import re
from dataclasses import dataclass

from calcad.calc.core.catalog import Catalog, Row, column
from calcad.calc.core.errors import InputError, OutOfRange, quoted
from calcad.calc.core.formula import formula
from calcad.calc.core.inputs import Reader
from calcad.calc.core.messages import message
from calcad.calc.core.typed import read_quantity
from calcad.calc.core.units import DEGREE, ONE, Q, Quantity, interpolate, show
from calcad.calc.core.worksheet import Worksheet
from calcad.calc.elements.belt_geometry import belt_speed
from calcad.calc.elements.belt_rating import read_rating
from calcad.calc.elements.timing_belt import MAKERS, Profile, Width, pitch_diameter, teeth_in_mesh

FULL_MESH = 6  # teeth that carry the whole rating
LEAST_MESH = 4  # design rule: with fewer the belt jumps, whatever its load
MOST_LOADED_TEETH = 12
LEAST_WRAP = 90 * DEGREE  # design rule
MOST_SPEED = Q(33, "m/s")  # design rule: the usual limit of stock pulleys
# Design rule: the cords are rated for this ratio of tight over slack, which covers a belt that is set too tight.
TENSION_RATIO = 5 * ONE


@dataclass(frozen=True, eq=False)
class Rating(Row):
    profile_name: str = column("profile")
    teeth: float = column("small_pulley_teeth", "")
    speed: float = column("speed_rpm", "")
    power: float = column("power_w", "")


@dataclass(frozen=True, eq=False)
class ToothForce(Row):
    profile_name: str = column("profile")
    speed: float = column("speed_rpm", "", zero=True)
    force: float = column("force_n_per_cm", "")


@dataclass(frozen=True, eq=False)
class MeshFactor(Row):
    teeth: float = column("teeth_in_mesh", "")
    factor: float = column("factor", "")


@dataclass(frozen=True, eq=False)
class LengthFactor(Row):
    profile_name: str = column("profile")
    length: Quantity = column("length_up_to_mm", "mm")
    factor: float = column("factor", "")


@dataclass(frozen=True, eq=False)
class LeastTeeth(Row):
    profile_name: str = column("profile")
    speed: float = column("speed_up_to_rpm", "")
    teeth: float = column("min_teeth", "")


RATINGS = Catalog("timing_belt_power", "power at a width factor of 1", Rating, lambda r: (r.teeth, r.speed), 3)
TOOTH_FORCES = Catalog("timing_tooth_forces", "force on a tooth of T5 and T10", ToothForce, lambda r: r.speed, 2)
MESH_FACTORS = Catalog("timing_mesh_factors", "derating by teeth in mesh", MeshFactor, lambda row: row.teeth)
LENGTH_FACTORS = Catalog("timing_length_factors", "rating by length", LengthFactor, lambda row: row.length, 2)
LEAST_TEETH = Catalog("timing_pulley_teeth", "fewest teeth advised, by speed", LeastTeeth, lambda r: r.speed, 2)


@dataclass(frozen=True)
class SmallPulley:
    """What a belt is rated on."""

    profile: Profile
    teeth: int
    speed: Quantity
    mesh: int  # whole teeth
    belt_length: Quantity


@dataclass(frozen=True)
class OwnRating:
    """The user's figures for their small pulley, at a width factor of 1: (rpm, W), slowest first."""

    points: tuple[tuple[float, float], ...]

    def __str__(self) -> str:
        return "; ".join(f"{power:.10g} W at {rpm:.10g} rpm" for rpm, power in self.points)


class RatingTable(Reader):
    def read(self, value: object) -> OwnRating:
        points: dict[float, float] = {}
        for entry in filter(str.strip, str(value).split(";")):
            if len(pair := re.split(r"\bat\b|@", entry)) != 2:
                raise InputError(f'cannot read {quoted(entry)}; write "20 W at 100 rpm; 70 W at 400 rpm"')
            power, rpm = read_quantity(pair[0], "power").m_as("W"), read_quantity(pair[1], "speed").m_as("rpm")
            if not (0 < power < 1e7 and 0 < rpm < 1e6) or points.setdefault(round(rpm, 6), power) != power:
                raise InputError(f"{quoted(entry)} is out of range or contradicts another entry; correct it")
        if not points:
            raise InputError('it is empty; write "20 W at 100 rpm; 70 W at 400 rpm"')
        return OwnRating(tuple(sorted(points.items())))


@formula("P_a", "kW", MAKERS)
def rated_power(P_0: Q, K_b: Q, K_z: Q, K_L: Q) -> Q:
    return P_0 * K_b * K_z * K_L


@formula("F_a", "N", "Brecoflex catalogue; F_z is the cords' limit, of which the tight strand needs m / (m - 1) pulls")
def rated_pull(f: Q, b: Q, z_e: int, F_z: Q, m: Q) -> Q:
    return min(f * b * z_e, F_z * (m - 1) / m)


@formula("P_a", "kW", "power is force times speed")
def pull_power(F_a: Q, v: Q) -> Q:
    return F_a * v


def is_rated(profile: Profile) -> bool:
    return bool(profile.select(RATINGS) or profile.select(TOOTH_FORCES))


def advised_teeth(profile: Profile, speed: Quantity) -> int:
    """The fewest teeth for a long life at this speed, and for which a rating is held."""
    rows = profile.select(LEAST_TEETH)
    by_speed = [row.teeth for row in rows if speed.m_as("rpm") <= row.speed] or [row.teeth for row in rows[-1:]]
    return int(max(profile.least_teeth, *by_speed[:1], *(row.teeth for row in profile.select(RATINGS)[:1]), 0))


def check_pulley_size(sheet: Worksheet, profile: Profile, teeth: int, speed: Quantity | None = None) -> None:
    least = int(profile.least_teeth)
    remedy = message(
        "The belt cannot bend round so small a pulley. Use {least} teeth or more, or a finer profile.", least=least
    )
    sheet.check("small_pulley", least, teeth, remedy)
    if speed is not None and least <= teeth < (advised := advised_teeth(profile, speed)):
        remedy = message(
            "At {speed} so small a pulley shortens the belt's life. Use {advised} teeth or more.",
            speed=show(speed),
            advised=advised,
        )
        sheet.check("advised_teeth", advised, teeth, remedy, advisory=True)


def check_mesh(sheet: Worksheet, teeth: int, wrap: Quantity, *, derate: bool) -> int:
    """Returns the whole teeth in mesh. With `derate`, four or five only warn."""
    sheet.check("wrap", LEAST_WRAP, wrap, "Move the pulleys apart, or use less ratio in this stage.")
    whole = math.floor(float(mesh := sheet.step("teeth_in_mesh", teeth_in_mesh, teeth, wrap)) + 1e-9)
    remedy = "Too few teeth in mesh: the belt carries less, and may jump. Give the small pulley more teeth."
    sheet.check("teeth_in_mesh", FULL_MESH, mesh, remedy, advisory=derate and whole >= LEAST_MESH)
    return whole


def check_belt_speed(sheet: Worksheet, speed: Quantity) -> None:
    sheet.check("belt_speed", speed, MOST_SPEED, "Too fast for pulleys that are not balanced. Use smaller ones.")


def fastest_rated(profile: Profile, own: OwnRating | None) -> Quantity | None:
    """The speed at which the figures end."""
    rows = [row.speed for row in profile.select(RATINGS)] or [row.speed for row in profile.select(TOOTH_FORCES)]
    speeds = [rpm for rpm, _ in own.points] if own else rows
    return Q(max(speeds), "rpm") if speeds else None


def _basic_power(profile: Profile, teeth: int, speed: Quantity, own: OwnRating | None) -> tuple[float | None, str]:
    rpm, rows = speed.m_as("rpm"), profile.select(RATINGS)
    if own:
        return read_rating(((teeth, *point) for point in own.points), teeth, rpm), "the rating given"
    if not rows:
        return None, ""
    # A trapezoidal belt's power is in proportion to the teeth, which carries its table down to the smallest pulley.
    size = max(teeth, rows[0].teeth) if profile.root_width and teeth >= profile.least_teeth else teeth
    power = read_rating(((row.teeth, row.speed, row.power) for row in rows), size, rpm)
    return power and power * teeth / size, rows[0].source


def _length_factor(sheet: Worksheet, small: SmallPulley) -> Quantity:
    """A short belt bends more often. Its maker gives such factors for the round-toothed belts alone."""
    if not (rows := small.profile.select(LENGTH_FACTORS)):
        return ONE
    row = next((row for row in rows if small.belt_length <= row.length), rows[-1])
    return sheet.take("length_factor", row.factor * ONE, row.source)


def rate(sheet: Worksheet, small: SmallPulley, width: Width, own: OwnRating | None = None) -> Quantity | None:
    """The power that the belt carries on its small pulley. None, and a warning, where there are no figures."""
    profile, teeth, speed, mesh = small.profile, small.teeth, small.speed, small.mesh
    if (own or profile.select(RATINGS)) and not width.factor:
        raise OutOfRange(
            f"a rating needs a width_factor, and {profile} has none at {width}. "
            "Add that row to the timing_belt_widths catalog, with 1 for the width that the rating is for"
        )
    if (fastest := fastest_rated(profile, own)) and speed > fastest:
        remedy = message(
            "The {profile} belt is unrated above {fastest}, and is sized on its power there. Ask its maker.",
            profile=profile,
            fastest=show(fastest),
        )
        sheet.check("rated_speed", speed, fastest, remedy, advisory=True)
        speed = fastest
    basic, source = _basic_power(profile, teeth, speed, own)
    forces = [(row.speed, row.force) for row in profile.select(TOOTH_FORCES)]
    if basic and width.factor:
        factor = max((row.factor for row in MESH_FACTORS.rows if row.teeth <= mesh), default=0.0)
        return sheet.step(
            "rated_power",
            rated_power,
            sheet.take("basic_power", Q(basic, "W").to("kW"), source),
            sheet.take("width_factor", width.factor * ONE, sheet.cite(width).source),
            sheet.take("mesh_factor", factor * ONE, MESH_FACTORS.rows[0].source),
            _length_factor(sheet, small),
        )
    if forces and width.cord_tension:
        force = Q(interpolate(speed.m_as("rpm"), forces), "N/cm")
        force = sheet.take("tooth_force", force, profile.select(TOOTH_FORCES)[0].source)
        loaded = min(mesh, MOST_LOADED_TEETH)
        pull = sheet.step("rated_pull", rated_pull, force, width.width, loaded, width.cord_tension, TENSION_RATIO)
        return sheet.step("rated_power", pull_power, pull, belt_speed(pitch_diameter(teeth, profile.pitch), speed))
    if fastest:
        text = message(
            "The {profile} belt is unrated on {teeth} teeth: calcad gives its geometry, and has not checked its power.",
            profile=profile,
            teeth=teeth,
        )
    else:
        text = message(
            "The {profile} belt is unrated: calcad gives its geometry, and has not checked its power.", profile=profile
        )
    sheet.note(text)
    sheet.check(
        "unrated",
        1,
        0,
        message("{text} Ask its maker, and add rows to timing_belt_power and timing_belt_widths.", text=text),
        advisory=True,
    )
    return None
