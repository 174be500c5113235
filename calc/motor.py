"""Foot-mounted IEC induction motors, 4-pole, 50 Hz."""

from dataclasses import dataclass

from calcad.calc.catalog import Catalog, Row, column
from calcad.calc.errors import InputError, unknown
from calcad.calc.formula import formula
from calcad.calc.key import KEY_MARGIN, Key, key_size, stock_key
from calcad.calc.typed import read_quantity
from calcad.calc.units import Q, Quantity, round_up, show
from calcad.calc.worksheet import Worksheet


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
    return K_s * P


@formula("P_m", "kW", "definition of efficiency")
def input_power(P: Q, eta: float) -> Q:
    return P / eta


def check_motor(sheet: Worksheet, motor: Motor, power: Quantity, efficiency: float) -> None:
    """`power` is at the driven shaft, with the service factor in it."""
    needed = sheet.step("required_power", input_power, power, efficiency)
    rated = sheet.take("rated_power", motor.power, sheet.cite(motor).source)
    sheet.check("power", needed, rated, "Use a larger motor, or run the machine more slowly.")


@formula("P_n", "kW", "an inverter keeps the rated torque below the rated speed, and the rated power above it")
def power_at_speed(P_r: Q, n_r: Q, n: Q) -> Q:
    return P_r * min(1.0, float(n / n_r))
