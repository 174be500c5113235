"""The motor, and the plate on which it slides along the rails."""

from dataclasses import dataclass

from calcad.assemblies.motor_seat import check_foot_bolts, face_plates, face_screws, fit_iec_pulley, fit_stepper_pulley
from calcad.assemblies.transmission.sizing.rules import FITTING_GAP, RIM, SET_BACK
from calcad.assemblies.transmission.spec import DrivePins, DriveSpec
from calcad.calc.core.errors import InputError
from calcad.calc.core.units import GRAVITY, MM, Q, Quantity, round_up, show
from calcad.calc.core.worksheet import Worksheet
from calcad.calc.elements.belt_stage import BeltStage
from calcad.calc.elements.motor import MOTORS, Motor, available_power, check_motor, on_mains
from calcad.calc.elements.motor_shaft import check_stepper_shaft
from calcad.calc.elements.pulley import Pulley
from calcad.calc.elements.shaft import torque_from_power
from calcad.calc.elements.stepper import STEPPERS, Stepper, check_stepper
from calcad.calc.stock.bars import thicknesses
from calcad.calc.stock.fasteners import Fastener, Fastening, fastening
from calcad.calc.stock.materials import allowed
from calcad.calc.strength import beam, section

AnyMotor = Motor | Stepper
STEPPER_SPEED = Q(1400, "rpm")  # where none is given


@dataclass(frozen=True)
class MotorSeat:
    motor: AnyMotor
    pulley: Pulley
    screws: Fastening  # an IEC motor's into the slide, or a stepper's through its upright
    inset: Quantity  # from the rail's face to the motor's shoulder or mounting face
    upright: Quantity | None  # the thickness of a stepper's plate
    slide: Quantity  # thickness
    weight: Quantity
    supply: str  # for its designation

    @property
    def height(self) -> Quantity:
        return self.slide + axis_height(self.motor)


def axis_height(motor: AnyMotor) -> Quantity:
    return motor.frame.shaft_height if isinstance(motor, Motor) else half_width(motor)


def half_width(motor: AnyMotor) -> Quantity:
    """Of an IEC motor, or of the upright that holds a stepper."""
    return motor.frame.half_width if isinstance(motor, Motor) else round_up(0.75 * motor.face)


def slide_reach(motor: AnyMotor, bolts: Fastener) -> tuple[Quantity, Quantity]:
    """From the motor's axis to the slide's bolts, and to its edge."""
    to_bolts = round_up(half_width(motor) + bolts.washer_diameter / 2 + 2 * MM)
    return to_bolts, to_bolts + round_up(1.5 * bolts.diameter)


def least_width(motor: AnyMotor) -> Quantity:
    """Design rule: the frame is as wide as the motor is long, and 200 mm at least."""
    body = motor.frame.overall_length - motor.frame.shaft_length if isinstance(motor, Motor) else motor.body_length
    return round_up(max(200 * MM, body + 4 * FITTING_GAP), 10 * MM)


def stock_motors(spec: DriveSpec, pins: DrivePins) -> list[AnyMotor]:
    stepper = spec.motor_type == "stepper"
    if pins.motor and isinstance(pins.motor, Stepper) != stepper:
        other = "induction" if stepper else "stepper"
        raise InputError(f'choose.motor: {pins.motor} is no {spec.motor_type} motor. Set motor_type = "{other}".')
    if spec.pull_out_torque and not isinstance(pins.motor, Stepper):
        raise InputError("pull_out_torque belongs to one stepper: name it in choose.motor, or leave this out")
    if stepper:
        return list(STEPPERS.rows)
    strong = [row for row in MOTORS.rows if available_power(Worksheet(), row, speed_of(spec, row)) >= spec.power]
    # A motor two sizes larger is as far as a better drive can lie; beyond that the belts are the limit.
    return [*strong[:3]] or [MOTORS.rows[-1]]


def speed_of(spec: DriveSpec, motor: AnyMotor) -> Quantity:
    return spec.motor_speed or (motor.speed if isinstance(motor, Motor) else STEPPER_SPEED)


def check_driver(sheet: Worksheet, spec: DriveSpec, motor: AnyMotor, design_power: Quantity) -> None:
    speed = speed_of(spec, motor)
    own = motor.source if isinstance(motor, Motor) else "default"
    sheet.section("duty").take("motor_speed", speed, "input" if spec.motor_speed else own)
    if isinstance(motor, Stepper):
        check_stepper(
            sheet, motor, spec.stepper_drive, sheet.step("torque", torque_from_power, spec.power, speed), speed
        )
        return
    remedy = "Use a larger motor; calcad's catalog can take rows of your own."
    available = check_motor(sheet, motor, power=spec.power, speed=speed, remedy=remedy)
    if available > design_power:
        sheet.note(f"The drive is sized for {show(design_power, 3)}, and the motor can give {show(available, 3)}.")


def seat_motor(
    sheet: Worksheet, spec: DriveSpec, pins: DrivePins, motor: AnyMotor, stage: BeltStage, width: Quantity
) -> MotorSeat:
    metal, safety, grade, pull = spec.pulley_material, spec.safety_factor, spec.bolt_grade, stage.shaft_load
    upright, supply = None, ""
    if isinstance(motor, Motor):
        frame, pulley = motor.frame, fit_iec_pulley(sheet, motor, stage, metal, safety)
        weight, inset = ((frame.mass + pulley.mass) * GRAVITY).to("N"), pulley.boss_length - RIM
        bolts = check_foot_bolts(sheet.section("motor_bolts"), frame, pulley, pull, weight, grade, safety)
        screws = fastening(bolts, grade, "hex", frame.foot_thickness)
        least, feet = screws.reach, frame.holes_across
        supply = "" if on_mains(motor, stage.driver_speed) else f", on an inverter at {show(stage.driver_speed)}"
    else:
        upright, seat = face_plates(motor)[0], sheet.section("motor_pulley")
        pulley, lead = fit_stepper_pulley(seat, motor, stage, metal, safety, upright + SET_BACK + RIM)
        check_stepper_shaft(sheet.section("motor"), motor, load=pull, position=lead + pulley.load_plane)
        weight, inset = ((motor.mass + pulley.mass) * GRAVITY).to("N"), lead + pulley.boss_length - RIM
        screws, least, feet = face_screws(motor, grade, upright), 6 * MM, 2 * half_width(motor)
        _check_upright(sheet.section("motor_upright"), spec, motor, upright, pull, lead + pulley.load_plane, weight)

    def verify(sheet: Worksheet, thickness: Quantity) -> Quantity:
        remedy = "Use a thicker motor_plate_thickness."
        sheet.check("thread", least, thickness, f"The motor's screws would stand out below. {remedy}", essential=True)
        load = sheet.rule(
            "load", weight + pull * axis_height(motor) / feet, "the weight, and the foot that the pull tips"
        )
        moment = sheet.step("moment", beam.simple_point_moment, load, width)
        modulus = sheet.step("modulus", section.rectangle_modulus, half_width(motor), thickness)
        stress = sheet.step("stress", section.bending_stress, moment, modulus)
        sheet.check("stress", stress, allowed(sheet, spec.frame_material, thickness, safety), remedy)
        return thickness

    slide = sheet.section("motor_plate").pick_or_verify(
        "motor_plate_thickness", pins.motor_plate_thickness, thicknesses(least), verify
    )
    return MotorSeat(motor, pulley, screws, inset, upright, slide, weight, supply)


def _check_upright(
    sheet: Worksheet, spec: DriveSpec, motor: Stepper, thick: Quantity, pull: Quantity, arm: Quantity, weight: Quantity
) -> None:
    moment = sheet.rule(
        "moment", (pull * arm + weight * motor.body_length / 2).to("N*m"), "the belt's overhang and the motor's"
    )
    modulus = sheet.step("modulus", section.rectangle_modulus, 2 * half_width(motor) - motor.pilot, thick)
    stress = sheet.step("stress", section.bending_stress, moment, modulus)
    limit = allowed(sheet, spec.frame_material, thick, spec.safety_factor)
    sheet.check("stress", stress, limit, "Use a larger motor, which has a thicker plate, or a larger motor pulley.")
