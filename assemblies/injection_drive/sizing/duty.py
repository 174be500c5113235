"""The load on each axis, from whichever way it was stated."""

from dataclasses import dataclass

from calcad.assemblies.injection_drive.spec import InjectionPins, InjectionSpec
from calcad.calc.core.errors import InputError
from calcad.calc.core.formula import STATICS, formula
from calcad.calc.core.units import MM, Q, Quantity, show
from calcad.calc.core.worksheet import Worksheet
from calcad.calc.elements import ball_screw, extruder
from calcad.calc.elements.belt_stage import Powers
from calcad.calc.elements.motor import design_power
from calcad.calc.elements.service_factor import belt_service_factor
from calcad.calc.elements.shaft import power_from_torque, torque_from_power
from calcad.calc.elements.stepper import electric_power

# Design rule: the bushes on each rod stand this many times the screws' offset apart.
BUSH_SPACING = 1.5
LOAD_CLASSES = {"ball_screw": "medium", "extruder": "very-heavy"}  # as the belt's maker lists such machines
USUAL_LEAD = 5 * MM
USUAL_PRESSURE = Q(15, "bar")
USUAL_TORQUE = Q(2, "N*m")


@dataclass(frozen=True)
class AxisDuty:
    name: str  # begins its keys
    powers: Powers
    torque: Quantity  # with the service factor in it
    speed: Quantity
    motor_speed: Quantity
    pull_out: Quantity | None


@dataclass(frozen=True)
class Duty:
    lead: Quantity
    thrust: Quantity  # with the service factor in it
    push: AxisDuty
    turn: AxisDuty


@formula("F", "N", f"{STATICS}: the melt's force, and the friction of bushes k offsets apart")
def screw_thrust(F_m: Q, mu: float, k: float) -> Q:
    return F_m * (1 + 2 * mu / k)


def _axis(sheet: Worksheet, spec: InjectionSpec, name: str, torque: Quantity | None) -> AxisDuty:
    speed, sheet = getattr(spec, f"{name}_speed"), sheet.section(name)
    if torque:
        power = sheet.step("power", power_from_torque, torque, speed)
    else:
        assert spec.motor_voltage and spec.motor_current
        power = sheet.step("power", electric_power, spec.motor_voltage, spec.motor_current)
        sheet.note(
            "Volts times amperes is the heat in a stepper's winding, not its shaft power. Give the loads if you can."
        )
    design = sheet.step("design_power", design_power, power, spec.service_factor)
    torque = sheet.step("design_torque", torque_from_power, design, speed)
    factor = belt_service_factor(
        sheet.section(f"{name}_belt"),
        belt="timing",
        load_class=LOAD_CLASSES[name],
        hours=spec.hours_a_day,
        given=spec.belt_service_factor,
        least=spec.service_factor,
    )
    powers = Powers(running=power, design=design, belt=factor * power)
    motor_speed, pull_out = getattr(spec, f"{name}_motor_speed"), getattr(spec, f"{name}_pull_out_torque")
    return AxisDuty(name, powers, torque, speed, motor_speed, pull_out)


def size_duty(sheet: Worksheet, spec: InjectionSpec, pins: InjectionPins) -> Duty:
    lead = pins.ball_screw.lead if pins.ball_screw else spec.ball_screw_lead or USUAL_LEAD
    if spec.ball_screw_lead and spec.ball_screw_lead != lead:
        raise InputError(f"ball_screw_lead: choose.ball_screw has a lead of {show(lead)}. Remove one of the two.")
    push, melt, efficiency = sheet.section("ball_screw"), sheet.section("melt"), spec.ball_screw_efficiency
    push.take("lead", lead, "of the ball screw")
    thrust, torque, pressure, turning = (
        spec.thrust,
        spec.ball_screw_torque,
        spec.injection_pressure,
        spec.extruder_torque,
    )
    if not spec.motor_voltage:
        turning = turning or sheet.section("duty").take("extruder_torque", USUAL_TORQUE, "default")
        if not (thrust or torque or pressure):
            pressure = sheet.section("duty").take("injection_pressure", USUAL_PRESSURE.to("MPa"), "default")
    if pressure:
        force = melt.step("force", extruder.melt_force, pressure, spec.extruder_diameter)
        thrust = push.step("thrust", screw_thrust, force, spec.guide_friction, BUSH_SPACING)
    else:
        sheet.has_no_use_for(*spec.given("guide_friction"))
    if spec.ball_screw_pull_out_torque and spec.extruder_pull_out_torque:
        sheet.has_no_use_for(*spec.given("supply_voltage"))
    if thrust:
        torque = push.step("torque", ball_screw.drive_torque, thrust, lead, efficiency)
    pushing = _axis(sheet, spec, "ball_screw", torque)
    push.step("feed_speed", ball_screw.feed_speed, pushing.speed, lead)
    melt.step("shot_volume", extruder.shot_volume, spec.extruder_diameter, spec.travel)
    most = push.step("design_thrust", ball_screw.thrust, pushing.torque, lead, efficiency)
    return Duty(lead, most, pushing, _axis(sheet, spec, "extruder", turning))
