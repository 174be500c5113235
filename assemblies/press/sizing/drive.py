"""The drive: motor, one or two belt stages, and the countershaft between them."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import pi, sqrt

from calcad.assemblies.motor_seat import fit_iec_pulley
from calcad.assemblies.press.sizing.countershaft import Countershaft, size_countershaft
from calcad.assemblies.press.sizing.duty import Duty
from calcad.assemblies.press.sizing.rules import FITTING_GAP
from calcad.assemblies.press.sizing.screw import ScrewSet
from calcad.assemblies.press.spec import PressPins, PressSpec
from calcad.calc.core.formula import formula
from calcad.calc.core.units import ONE, REV, Q, Quantity, round_up, show, total
from calcad.calc.core.worksheet import Worksheet
from calcad.calc.elements.bearing import PILLOW_BLOCKS
from calcad.calc.elements.belt_stage import MOST_STAGE_RATIO, BeltStage, Powers, StageDuty, size_stage
from calcad.calc.elements.motor import MOTORS, Motor, check_motor, design_power, input_power
from calcad.calc.elements.pulley import Pulley
from calcad.calc.elements.service_factor import belt_service_factor
from calcad.calc.elements.shaft import power_from_torque
from calcad.calc.elements.v_stage import VChoice

BEARING_EFFICIENCY = 0.98
# Of two stages the first takes a little more, since its small pulley can be the smaller.
FIRST_STAGE_BIAS = 1.25
FIRST_STAGE_TOLERANCE = 0.1


@dataclass(frozen=True)
class Drive:
    motor: Motor
    motor_pulley: Pulley
    first: BeltStage
    last: BeltStage  # drives the hub; the same as the first when there is no countershaft
    countershaft: Countershaft | None


@formula("t", "s", "turns for the stroke over the nut's speed")
def stroke_time(s: Q, l: Q, n: Q) -> Q:
    return s / l * REV / n


@formula("F_m", "N", "force is in proportion to torque")
def force_at_rating(F: Q, P_r: Q, eta: float, P: Q) -> Q:
    return F * P_r * eta / P


@formula("E", "J", "kinetic energy of a thin ring")
def flywheel_energy(m: Q, d: Q, n: Q) -> Q:
    return m * (pi * d * n / REV) ** 2 / 2


@formula("s", "mm", "a steady torque uses up the energy")
def coasting_distance(E: Q, T: Q, l: Q) -> Q:
    return E / (2 * pi * T) * l


def running_time(spec: PressSpec, duty: Duty, screw: ScrewSet, speed: Quantity) -> Quantity:
    """Down and up, over the press's life."""
    return (2 * spec.life_cycles * stroke_time(duty.stroke, screw.screw.thread.lead, speed)).to("hour")


@dataclass(frozen=True)
class _Sizer:
    spec: PressSpec
    pins: PressPins
    duty: Duty
    screw: ScrewSet
    keep_out: Quantity  # the head lies within this of the axis, each way
    motor: Motor
    belt_factor: float

    @property
    def speed(self) -> Quantity:
        return self.spec.motor_speed or self.motor.speed

    @property
    def powers(self) -> Powers:
        """The belts carry the motor's whole rating, or their own service factor on the work if that is more."""
        running = min(self.screw.power / (BEARING_EFFICIENCY * self.spec.belt_efficiency), self.motor.power)
        belt = max(self.motor.power, self.belt_factor * running)
        return Powers(running=running, design=self.motor.power, belt=belt)

    def stage_duty(
        self, speed: Quantity, ratio: float, tolerance: float, along: Quantity, across: Quantity
    ) -> StageDuty:
        spec, centres = self.spec, ((along + FITTING_GAP) ** 2 + across**2) ** 0.5
        return StageDuty(
            self.powers,
            speed,
            ratio,
            tolerance,
            centres,
            spec.max_pulley_diameter,
        )

    def motor_stage(self, sheet: Worksheet, duty: StageDuty) -> tuple[BeltStage, Pulley]:
        pins, spec = self.pins, self.spec

        def fit(sheet: Worksheet, stage: BeltStage) -> tuple[BeltStage, Pulley]:
            return stage, fit_iec_pulley(sheet, self.motor, stage, spec.pulley_material, spec.safety_factor)

        chosen = VChoice(
            "",
            self.spec.belt_friction,
            self.spec.max_belts,
            pins.belt,
            pins.belt_count,
            pins.driver_diameter,
            pins.driven_diameter,
        )
        return size_stage(sheet.section("belt"), duty, chosen, fit)

    def one_stage(self, sheet: Worksheet, ratio: float) -> Drive:
        frame, keep_out = self.motor.frame, self.keep_out
        across = max(keep_out - frame.shaft_height, frame.shaft_height)
        duty = self.stage_duty(self.speed, ratio, self.spec.speed_tolerance, keep_out + frame.half_width, across)
        stage, pulley = self.motor_stage(sheet, duty)
        return Drive(self.motor, pulley, stage, stage, None)

    def two_stages(self, sheet: Worksheet, ratio: float) -> Drive:
        frame, pins = self.motor.frame, self.pins
        block = max(row.length for row in PILLOW_BLOCKS.rows) / 2  # which one is not yet known
        share = min(sqrt(FIRST_STAGE_BIAS * ratio), MOST_STAGE_RATIO)
        duty = self.stage_duty(self.speed, share, FIRST_STAGE_TOLERANCE, block + frame.half_width, frame.shaft_height)
        first, pulley = self.motor_stage(sheet, duty)
        rest = float(first.driven_speed / self.screw.speed)
        along = self.keep_out + max(block, first.driven.pitch_diameter / 2 + first.reach)
        duty = self.stage_duty(first.driven_speed, rest, self.spec.speed_tolerance, along, self.keep_out)

        def fit(sheet: Worksheet, last: BeltStage) -> Drive:
            hours = running_time(self.spec, self.duty, self.screw, last.driven_speed)
            shaft = size_countershaft(sheet, self.spec, pins, first, last, self.motor.power, hours)
            return Drive(self.motor, pulley, first, last, shaft)

        chosen = VChoice(
            "second_",
            self.spec.belt_friction,
            self.spec.max_belts,
            pins.second_belt,
            pins.second_belt_count,
            pins.second_driver_diameter,
            pins.second_driven_diameter,
        )
        return size_stage(sheet.section("second_belt"), duty, chosen, fit)

    def with_stages(self, sheet: Worksheet, stages: int) -> Drive:
        ratio = float(sheet.rule("ratio", (self.speed / self.screw.speed).to(""), "motor speed over nut speed"))
        sheet.check(
            "ratio",
            ratio,
            MOST_STAGE_RATIO**stages,
            f"A belt stage gives at most {MOST_STAGE_RATIO:g} to 1. Shorten press_time, or use a finer pitch.",
        )
        sheet.check(
            "speed",
            self.screw.speed,
            self.speed,
            "The nut would outrun the motor. Lengthen press_time.",
            essential=True,
        )
        drive = self.one_stage(sheet, ratio) if stages == 1 else self.two_stages(sheet, ratio)
        speed = sheet.take("nut_speed", drive.last.driven_speed, "with the stock pulleys")
        sheet.step("press_time", stroke_time, self.duty.stroke, self.screw.screw.thread.lead, speed)
        power = sheet.step("power", power_from_torque, self.screw.torque, speed)
        efficiency = BEARING_EFFICIENCY * self.spec.belt_efficiency**stages
        sheet.rule("efficiency", efficiency * ONE, "0.98 for the bearings, and belt_efficiency for each stage")
        needed = sheet.step("design_power", design_power, power, self.spec.service_factor)
        motor = sheet.section("motor")
        needed = motor.step("required_power", input_power, needed, efficiency)
        remedy = "Use a larger motor, or run the machine more slowly."
        check_motor(motor, self.motor, power=needed, speed=self.speed, remedy=remedy)
        force = sheet.step(
            "force_at_motor_rating", force_at_rating, self.duty.force, self.motor.power, efficiency, power
        )
        if not self.spec.force_limiter:
            remedy = "Within its rating the motor could break the press. Use a smaller one, or fit a force_limiter."
            sheet.check("overload", force, self.spec.safety_factor * self.duty.force, remedy)
        sheet.note(
            f"The motor presses with {show(force.to('kN'), 3)} at its rating and two to three times that as it stalls, "
            f"which can break the press. Fit a cut-out that acts at {show(self.duty.force.to('kN'), 3)}, "
            "and limit switches: calcad does not design them."
        )
        return drive


def size_drive(
    sheet: Worksheet, spec: PressSpec, pins: PressPins, duty: Duty, screw: ScrewSet, keep_out: Quantity
) -> Drive:
    wanted = sheet.section("screw").step("design_power", design_power, screw.power, spec.service_factor)
    least = wanted * (1 - spec.speed_tolerance) / (BEARING_EFFICIENCY * spec.belt_efficiency)
    # A motor two sizes larger is as far as a better drive can lie; beyond that the belts are the limit.
    motors = [motor for motor in MOTORS.rows if motor.power >= least][:3] or MOTORS.rows[-1:]
    stages = pins.stages or (2 if pins.countershaft_keys else None)

    factor = belt_service_factor(
        sheet.section("belt"),
        belt="v",
        load_class="medium",
        hours=spec.hours_a_day,
        given=spec.belt_service_factor,
        least=spec.service_factor,
    )

    def with_motor(sheet: Worksheet, motor: Motor) -> Drive:
        sizer = _Sizer(spec, pins, duty, screw, keep_out, motor, factor)
        return sheet.pick_or_verify("stages", stages, (1, 2), sizer.with_stages)

    drive = sheet.section("drive").pick_or_verify("motor", pins.motor, motors, with_motor)
    sheet.has_no_use_for(*spec.given(*_pinned_over(pins, stages=2 if drive.countershaft else 1)))
    return drive


def _pinned_over(pins: PressPins, *, stages: int) -> Iterator[str]:
    """The keys that steer only the picking of what is pinned."""
    prefixes = ("", "second_")[:stages]
    if all(getattr(pins, f"{prefix}belt_count") for prefix in prefixes):
        yield "max_belts"
    if all(getattr(pins, f"{prefix}{side}_diameter") for prefix in prefixes for side in ("driver", "driven")):
        yield "max_pulley_diameter"


def note_coasting(sheet: Worksheet, duty: Duty, screw: ScrewSet, drive: Drive, hub_pulley: Pulley) -> None:
    """The pulleys are flywheels, and only the ram's drag stops them once the motor is off."""
    spinning = [(hub_pulley, drive.last.driven_speed), (drive.motor_pulley, drive.first.driver_speed)]
    if shaft := drive.countershaft:
        spinning += [(pulley, drive.first.driven_speed) for pulley in (shaft.large, shaft.small)]
    sheet = sheet.section("drive")
    energies = (flywheel_energy(pulley.mass, pulley.rim.pitch_diameter, speed) for pulley, speed in spinning)
    energy = sheet.rule("pulley_energy", total(energies), "each pulley's whole mass at its datum diameter")
    drag = screw.torque * duty.retract_force / duty.force
    coast = sheet.step("coasting", coasting_distance, energy, drag, screw.screw.thread.lead)
    sheet.note(
        f"The rising ram coasts some {show(round_up(coast))} after cut-off, and further with the motor's own inertia. "
        "Set the upper limit switch low and raise it by trial, or use a brake motor."
    )
