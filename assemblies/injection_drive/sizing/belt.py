"""An axis's stepper, its belt, and the plate on which it slides."""

from dataclasses import dataclass

from calcad.assemblies.injection_drive.sizing.duty import AxisDuty
from calcad.assemblies.injection_drive.spec import InjectionPins, InjectionSpec
from calcad.assemblies.motor_seat import RUNNING_GAP, face_plates, face_screws, fit_stepper_pulley
from calcad.calc.core.errors import InputError
from calcad.calc.core.formula import STATICS, formula
from calcad.calc.core.units import DEGREE, MM, Q, Quantity, show
from calcad.calc.core.worksheet import Worksheet
from calcad.calc.elements import shaft
from calcad.calc.elements.belt_geometry import belt_speed
from calcad.calc.elements.belt_stage import BeltStage, StageDuty, size_stage
from calcad.calc.elements.belt_tension import effective_pull
from calcad.calc.elements.motor_shaft import check_stepper_shaft
from calcad.calc.elements.pulley import Pulley
from calcad.calc.elements.stepper import STEPPERS, Stepper, StepperDrive, check_stepper, torque_at_speed
from calcad.calc.elements.toothed_stage import ToothedChoice
from calcad.calc.stock.fasteners import Fastening, fasteners_from
from calcad.calc.strength import beam, section

MOST_TILT = 0.25 * DEGREE  # the misalignment that a timing belt bears
LARGEST_PULLEY = 250 * MM
HOST_ROOM = 60 * MM  # at least this lies between the screw and the motor; the carriage checks the real room


@dataclass(frozen=True)
class AxisBelt:
    motor: Stepper
    stage: BeltStage
    pulley: Pulley
    lead: Quantity  # from the motor's face to its pulley
    plate: Quantity
    screws: Fastening

    @property
    def rim(self) -> Quantity:
        """From the plate's underside to the pulleys."""
        return self.lead + self.pulley.boss_length


@formula("F_s", "N", f"{STATICS}: the holding torque on the motor's pulley")
def stall_pull(T_h: Q, d: Q) -> Q:
    return 2 * T_h / d


def _check_stall(sheet: Worksheet, motor: Stepper, stage: BeltStage) -> None:
    diameter = stage.driver.pitch_diameter
    pull = sheet.step("stall_pull", stall_pull, motor.holding_torque, diameter)
    if stage.rated_power is not None:
        rated = effective_pull(stage.rated_power, belt_speed(diameter, stage.driver_speed))
        remedy = f"A stall pulls {show(pull, 3)} on the belt. Limit the driver's current, or use a stronger belt."
        sheet.check("stall", pull, rated, remedy, advisory=True)


def _seat(
    sheet: Worksheet, spec: InjectionSpec, pins: InjectionPins, name: str, motor: Stepper, stage: BeltStage
) -> AxisBelt:
    def verify(sheet: Worksheet, plate: Quantity) -> AxisBelt:
        slots = fasteners_from(5 * MM)[0]
        heads = max(motor.screws.socket_head_height, slots.hex_head_height + slots.washer_thickness)
        pulley, lead = fit_stepper_pulley(
            sheet.section(f"{name}_motor_pulley"),
            motor,
            stage,
            spec.pulley_material,
            spec.safety_factor,
            plate + heads + RUNNING_GAP,
        )
        moment = sheet.step(
            "moment", beam.cantilever_point_moment, stage.shaft_load, lead + pulley.load_plane - plate / 2
        )
        stiffness = section.rectangle_second_moment(motor.face, plate)
        tilt = sheet.step(
            "tilt", beam.moment_slope, moment, stage.centres, spec.frame_material.elastic_modulus, stiffness
        )
        sheet.check(
            "tilt", tilt, MOST_TILT, f"The pulleys would run out of line. Use a thicker {name}_plate_thickness."
        )
        return AxisBelt(motor, stage, pulley, lead, plate, face_screws(motor, spec.bolt_grade, plate))

    key = f"{name}_plate_thickness"
    return sheet.section(f"{name}_plate").pick_or_verify(key, getattr(pins, key), face_plates(motor), verify)


def size_belt(sheet: Worksheet, spec: InjectionSpec, pins: InjectionPins, duty: AxisDuty, seat: Quantity) -> AxisBelt:
    """`seat` is the diameter that the driven pulley is likely to be bored to."""
    name = duty.name
    pinned, belt, width, driver, driven = (
        getattr(pins, f"{name}_{key}") for key in ("motor", "belt", "belt_width", "driver_teeth", "driven_teeth")
    )
    choice = ToothedChoice(f"{name}_", belt, width, driver, driven, spec.belt_rating)
    if duty.pull_out and not pinned:
        raise InputError(f"{name}_pull_out_torque belongs to one stepper: name it in choose.{name}_motor")
    if spec.belt_rating and not (choice.belt and choice.driver):
        raise InputError(f"belt_rating belongs to one belt and pulley: pin choose.{name}_belt and {name}_driver_teeth")
    drive = StepperDrive(spec.supply_voltage, spec.microsteps, spec.stepper_margin, duty.pull_out)

    def with_motor(sheet: Worksheet, motor: Stepper) -> AxisBelt:
        def fit(sheet: Worksheet, stage: BeltStage) -> AxisBelt:
            turning = sheet.section(f"{name}_motor")
            torque = turning.rule("torque", stage.driver_torque / spec.service_factor, "without the service factor")
            check_stepper(turning, motor, drive, torque, duty.motor_speed)
            if not (choice.driver or choice.driven):
                remedy = "The pulley is too small for the screw's end. Use more teeth."
                sheet.check("driven_pulley", 2 * seat, stage.driven.pitch_diameter, remedy)
            _check_stall(sheet, motor, stage)
            seated = _seat(sheet, spec, pins, name, motor, stage)
            check_stepper_shaft(turning, motor, load=stage.shaft_load, position=seated.lead + seated.pulley.load_plane)
            return seated

        def rated_for(sheet: Worksheet, peak: Quantity | None) -> AxisBelt:
            ratio, room = float(duty.motor_speed / duty.speed), HOST_ROOM + motor.half_width
            asked = StageDuty(
                duty.powers,
                duty.motor_speed,
                ratio,
                spec.speed_tolerance,
                room,
                LARGEST_PULLEY,
                spec.centre_distance,
                peak,
                steady_torque=True,
            )
            sized = size_stage(sheet.section(f"{name}_belt"), asked, choice, fit)
            if peak is None:
                sheet.note(f"The {sized.stage.belt} is tensioned for the running torque. It may jump teeth in a stall.")
            return sized

        # Steppers stall in ordinary use, so a belt that bears a stall is preferred.
        stalled = shaft.power_from_torque(motor.holding_torque, duty.motor_speed)
        return sheet.search(f"{name}_belt", (stalled, None), rated_for)

    least = shaft.torque_from_power(duty.powers.running, duty.motor_speed) / (1 + spec.speed_tolerance)
    strong = [
        row
        for row in STEPPERS.rows
        if torque_at_speed(Worksheet(), row, drive, duty.motor_speed) >= drive.margin * least
    ]
    return sheet.pick_or_verify(f"{name}_motor", pinned, strong or STEPPERS.rows[-1:], with_motor)
