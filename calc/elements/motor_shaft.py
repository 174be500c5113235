"""The radial load that a motor's maker allows on its shaft."""

from dataclasses import dataclass

from calcad.calc.core.catalog import Catalog, Row, column
from calcad.calc.core.formula import formula
from calcad.calc.core.messages import message
from calcad.calc.core.units import Q, Quantity
from calcad.calc.core.worksheet import Worksheet
from calcad.calc.elements.motor import Motor
from calcad.calc.elements.stepper import Stepper

REMEDY = "The pull on the motor's shaft is above its maker's limit. Use a larger pulley on it, or a larger motor."
LARGEST_STEPPER_STEP = 1.15  # a stepper's face may be this much larger than that of the size whose limit it takes


@dataclass(frozen=True, eq=False)
class MotorShaftLoad(Row):
    """For 4 poles at 50 Hz, at the middle of the shaft. Where two makers differ, the lower figure."""

    shaft_height: Quantity = column("shaft_height_mm", "mm")
    load: Quantity = column("radial_load_n", "N")
    tip_share: float = column("tip_share", "")  # of that load, at the shaft's tip


@dataclass(frozen=True, eq=False)
class StepperShaftLoad(Row):
    face: Quantity = column("face_mm", "mm")
    load: Quantity = column("radial_load_n", "N")
    position: Quantity = column("from_face_mm", "mm")


MOTOR_LOADS = Catalog("motor_shaft_loads", "radial load on IEC motors", MotorShaftLoad, lambda row: row.shaft_height)
STEPPER_LOADS = Catalog("stepper_shaft_loads", "radial load on steppers", StepperShaftLoad, lambda row: row.face)


@formula("F_a", "N", "the maker's limit, falling from mid shaft to the tip; a faster motor keeps its bearings' life")
def motor_radial_limit(F_m: Q, k: float, x: Q, E: Q, n_r: Q, n: Q) -> Q:
    return F_m * (min(n_r, n) / n) ** (1 / 3) / (1 + (1 / k - 1) * max(0.0, float(2 * x / E - 1)))


@formula("F_a", "N", "the maker's limit; further out than x_m, the same moment")
def stepper_radial_limit(F_m: Q, x_m: Q, x: Q) -> Q:
    return F_m * x_m / max(x, x_m)


def _warn_unrated(sheet: Worksheet, catalog: str) -> None:
    remedy = message(
        "No limit is held for the pull on this motor's shaft. Ask its maker, and add a row to {catalog}.",
        catalog=catalog,
    )
    sheet.check("unrated_shaft", 1, 0, remedy, advisory=True)


def check_motor_shaft(sheet: Worksheet, motor: Motor, *, load: Quantity, position: Quantity, speed: Quantity) -> None:
    """`position` is from the shaft's shoulder."""
    frame = motor.frame
    row = next((row for row in MOTOR_LOADS.rows if row.shaft_height == frame.shaft_height), None)
    if not row:
        _warn_unrated(sheet, MOTOR_LOADS.name)
        return
    middle = sheet.take("mid_shaft_limit", row.load, sheet.cite(row).source)
    case = row.tip_share, position, frame.shaft_length, motor.speed, speed
    sheet.check("radial_load", load.to("N"), sheet.step("radial_limit", motor_radial_limit, middle, *case), REMEDY)


def check_stepper_shaft(sheet: Worksheet, motor: Stepper, *, load: Quantity, position: Quantity) -> None:
    """`position` is from the mounting face."""
    rows = [row for row in STEPPER_LOADS.rows if row.face <= motor.face <= LARGEST_STEPPER_STEP * row.face]
    if not rows:
        _warn_unrated(sheet, STEPPER_LOADS.name)
        return
    row = sheet.cite(rows[-1])
    stated = sheet.take("makers_radial_limit", row.load, row.source)
    limit = sheet.step("radial_limit", stepper_radial_limit, stated, row.position, position)
    sheet.check("radial_load", load.to("N"), limit, REMEDY)
