"""The load on each axis, from whichever way it was stated."""

from dataclasses import dataclass

from calcad.kit import MM, InputError, Quantity, Sheet, formula, formulas, show

from .inputs import InjectionInputs

BUSH_SPACING = 1.5  # design rule: the bushes on each rod stand this many times the screws' offset apart
USUAL_LEAD = 5 * MM
USUAL_PRESSURE = Quantity(1.5, "MPa")
USUAL_TORQUE = Quantity(2, "N*m")


@dataclass(frozen=True, kw_only=True)
class Duty:
    lead: Quantity
    thrust: Quantity  # with the service factor in it
    pushing_torque: Quantity  # without it
    turning_torque: Quantity


@formula("F", "N", "elementary statics: the melt's force, and the friction of bushes k offsets apart")
def screw_thrust(F_m: Quantity, mu: float, k: float) -> Quantity:
    return F_m * (1 + 2 * mu / k)


def _running_torque(sheet: Sheet, given: InjectionInputs, torque: Quantity | None, speed: Quantity) -> Quantity:
    if torque:
        power = sheet.step("power", formulas.power_from_torque, torque, speed)
    else:
        assert given.motor_voltage and given.motor_current
        power = sheet.step("power", formulas.electric_power, given.motor_voltage, given.motor_current)
        sheet.note(
            "Volts times amperes is the heat in a stepper's winding, not its shaft power. Give the loads if you can."
        )
    design = sheet.step("design_power", formulas.design_power, power, given.service_factor)
    sheet.step("design_torque", formulas.torque_from_power, design, speed)
    return formulas.torque_from_power(power, speed)


def _lead(sheet: Sheet, given: InjectionInputs) -> Quantity:
    pinned = sheet.pinned("ball_screw")
    lead: Quantity = pinned.lead if pinned else given.ball_screw_lead or USUAL_LEAD
    if given.ball_screw_lead and given.ball_screw_lead != lead:
        raise InputError(f"ball_screw_lead: choose.ball_screw has a lead of {show(lead)}. Remove one of the two.")
    return lead


def size_duty(sheet: Sheet, given: InjectionInputs) -> Duty:
    push, melt, efficiency = sheet.section("ball_screw"), sheet.section("melt"), given.ball_screw_efficiency
    lead = push.take("lead", _lead(sheet, given), "of the ball screw")
    pressure, thrust, pushing = given.injection_pressure, given.thrust, given.ball_screw_torque
    turning = given.extruder_torque
    if not given.motor_voltage:
        turning = turning or sheet.section("duty").take("extruder_torque", USUAL_TORQUE, "default")
        if not (thrust or pushing or pressure):
            pressure = sheet.section("duty").take("injection_pressure", USUAL_PRESSURE, "default")

    if pressure:
        force = melt.step("force", formulas.melt_force, pressure, given.extruder_diameter)
        thrust = push.step("thrust", screw_thrust, force, given.guide_friction, BUSH_SPACING)
    else:
        sheet.has_no_use_for("guide_friction")
    if thrust:
        pushing = push.step("torque", formulas.drive_torque, thrust, lead, efficiency)
    if given.ball_screw_pull_out_torque and given.extruder_pull_out_torque:
        sheet.has_no_use_for("supply_voltage")

    pushing = _running_torque(push, given, pushing, given.ball_screw_speed)
    push.step("feed_speed", formulas.feed_speed, given.ball_screw_speed, lead)
    melt.step("shot_volume", formulas.shot_volume, given.extruder_diameter, given.travel)
    return Duty(
        lead=lead,
        thrust=push.step("design_thrust", formulas.thrust, given.service_factor * pushing, lead, efficiency),
        pushing_torque=pushing,
        turning_torque=_running_torque(sheet.section("extruder"), given, turning, given.extruder_speed),
    )
