"""Foot-mounted IEC induction motors, 4-pole, 50 Hz."""

from dataclasses import dataclass

from calcad.calc.core.catalog import Catalog, Row, column
from calcad.calc.core.errors import InputError, unknown
from calcad.calc.core.failure_modes import Element
from calcad.calc.core.formula import formula
from calcad.calc.core.messages import message, prose
from calcad.calc.core.typed import read_quantity
from calcad.calc.core.units import ONE, Q, Quantity, interpolate, round_up, show
from calcad.calc.core.worksheet import Worksheet
from calcad.calc.elements.key import KEY_MARGIN, Key, key_size, stock_key

MAINS = Q(50, "Hz")
MAINS_SPEEDS = 0.95, 1.1  # a plate speed between these shares of the catalog's is the same motor on the mains
# Design rules, after inverter makers' guides (recalled).
FULL_POWER_UP_TO = Q(85, "Hz")
MOST_SPEED = Q(3600, "rpm")
SYNCHRONOUS_STEP = Q(250, "rpm")  # 750, 1000, 1500 and 3000 rpm are its multiples

MOTOR = Element(
    "motor",
    checks={"power": "rated power", "speed": "speed limit", "radial_load": "radial load on its shaft"},
    others=("starting torque and starts an hour", "axial load on its shaft", "air above 40 °C, and altitude"),
)


@dataclass(frozen=True, eq=False)
class MotorFrame(Row):
    name: str = column("frame")
    shaft_height: Quantity = column("shaft_height_h_mm", "mm")
    holes_across: Quantity = column("foot_holes_across_a_mm", "mm")
    holes_along: Quantity = column("foot_holes_along_b_mm", "mm")
    shoulder_to_hole: Quantity = column("shoulder_to_hole_c_mm", "mm")
    foot_hole: Quantity = column("foot_hole_k_mm", "mm")
    shaft_diameter: Quantity = column("shaft_dia_d_mm", "mm")
    shaft_length: Quantity = column("shaft_length_e_mm", "mm")
    foot_width: Quantity = column("typical_foot_width_mm", "mm")
    body_diameter: Quantity = column("typical_body_dia_mm", "mm")
    overall_length: Quantity = column("typical_overall_length_mm", "mm")
    mass: Quantity = column("typical_mass_kg", "kg")

    @property
    def half_width(self) -> Quantity:
        return max(self.foot_width, self.body_diameter) / 2

    @property
    def foot_thickness(self) -> Quantity:
        """Not standardised; an eighth of the shaft height is typical."""
        return round_up(self.shaft_height / 8)

    @property
    def key(self) -> Key:
        size = key_size(self.shaft_diameter)
        return stock_key(size, self.shaft_diameter, self.shaft_length, self.shaft_length - 2 * KEY_MARGIN)


@dataclass(frozen=True, eq=False)
class Motor(Row):
    type: str = column("type")
    frame_name: str = column("frame")
    power: Quantity = column("power_kw", "kW")
    speed: Quantity = column("speed_rpm", "rpm")

    @property
    def frame(self) -> MotorFrame:
        try:
            return MOTOR_FRAMES.find(self.frame_name)
        except InputError as error:
            raise InputError(f"{self.origin}: frame: {error}") from None

    def __str__(self) -> str:
        return f"{self.type} {show(self.power)}"


@dataclass(frozen=True, eq=False)
class Derating(Row):
    speed: float = column("speed_share", "")
    torque: float = column("torque_share", "")


DERATING = Catalog("inverter_derating", "torque of a slow motor on its own fan", Derating, lambda row: row.speed)
MOTOR_FRAMES = Catalog("motor_frames", "IEC 60072 B3 frames", MotorFrame, lambda row: row.shaft_height)
MOTORS = Catalog("motors", "4-pole 50 Hz motors", Motor, lambda row: row.power)


def find_motor(name: str) -> Motor:
    """By type ("90S"), by power ("1.1 kW") or by both."""
    wanted = " ".join(name.casefold().split())
    for motor in MOTORS.rows:
        if wanted in (motor.type.casefold(), str(motor).casefold()):
            return motor
    try:
        power = read_quantity(name, "power")
        # 3 % lets "1.5 hp" name the 1.1 kW motor, as makers do.
        return next(motor for motor in MOTORS.rows if abs(motor.power - power) <= 0.03 * power)
    except (InputError, StopIteration):
        raise unknown("motor", name, map(str, MOTORS.rows)) from None


@formula("P_d", "kW", "definition of the service factor")
def design_power(P: Q, K_s: float) -> Q:
    """From the power and the service factor.

    >>> result = kit.formulas.design_power(P=Q(0.75, "kW"), K_s=1.2)
    """
    return K_s * P


@formula("P_m", "kW", "definition of efficiency")
def input_power(P: Q, eta: float) -> Q:
    return P / eta


@formula("P_n", "kW", "an inverter keeps the rated torque below the rated speed, and the rated power above it")
def power_at_speed(P_r: Q, n_r: Q, n: Q, K: Q) -> Q:
    return K * P_r * min(1.0, float(n / n_r))


@formula("f", "Hz", "the speed is nearly in proportion to the frequency")
def inverter_frequency(f_r: Q, n: Q, n_r: Q) -> Q:
    return f_r * float(n / n_r)


def on_mains(motor: Motor, speed: Quantity) -> bool:
    return MAINS_SPEEDS[0] <= float(speed / motor.speed) <= MAINS_SPEEDS[1]


def _derating(sheet: Worksheet, motor: Motor, speed: Quantity) -> Quantity:
    frequency = sheet.step("frequency", inverter_frequency, MAINS, speed, motor.speed)
    if frequency > FULL_POWER_UP_TO:
        share = (FULL_POWER_UP_TO / frequency).to("")
        return sheet.rule("derating", share, "above 85 Hz the power falls, to keep its margin against breakdown")
    rows, slowness = DERATING.rows, float(speed / motor.speed)
    row = sheet.cite(next((row for row in reversed(rows) if row.speed <= slowness), rows[0]))
    share = interpolate(slowness, [(each.speed, each.torque) for each in rows]) * ONE
    return sheet.take(
        "derating", share, message("its own fan cools a slow motor less; {source}", source=prose(row.source))
    )


def available_power(sheet: Worksheet, motor: Motor, speed: Quantity) -> Quantity:
    """What the motor gives for hours on end at this speed."""
    rated = sheet.take("rated_power", motor.power, sheet.cite(motor).source)
    if on_mains(motor, speed):
        return rated
    return sheet.step("power_at_speed", power_at_speed, rated, motor.speed, speed, _derating(sheet, motor, speed))


def check_motor(sheet: Worksheet, motor: Motor, *, power: Quantity, speed: Quantity, remedy: str) -> Quantity:
    """`power` and `speed` are at its shaft. Returns the power that it can give there."""
    sheet.covers(MOTOR)
    available = available_power(sheet, motor, speed)
    if on_mains(motor, speed):
        sheet.settles("speed")
    else:
        synchronous = round_up(motor.speed, SYNCHRONOUS_STEP)
        limit = sheet.rule("top_speed", min(2 * synchronous, MOST_SPEED), "that of 100 Hz, and 3600 rpm at most")
        faster = "Too fast for this motor, also on an inverter. Use a lower motor_speed, or a motor with fewer poles."
        sheet.check("speed", speed, limit, faster)
        slower = "So slow a motor needs a fan of its own. Use a higher motor_speed, and more ratio."
        sheet.check("least_speed", DERATING.rows[0].speed * motor.speed, speed, slower)
        sheet.note(
            message(
                "{speed} is not the speed of a 4-pole motor at 50 Hz. "
                "The {motor} is taken to run on an inverter; a motor with other poles must have the same frame.",
                speed=show(speed),
                motor=motor,
            )
        )
    sheet.check("power", power, available, remedy)
    return available
