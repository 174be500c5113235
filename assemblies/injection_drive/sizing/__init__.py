"""Sizes the injection drive: the two belts, the screws' ends, and then what holds them apart."""

from dataclasses import dataclass

from calcad.assemblies.injection_drive.sizing.axis import ROW, Axis, size_axis
from calcad.assemblies.injection_drive.sizing.belt import size_belt
from calcad.assemblies.injection_drive.sizing.carriage import Carriage, size_carriage
from calcad.assemblies.injection_drive.sizing.drive_end import Screw, likely_seat, size_drive_end
from calcad.assemblies.injection_drive.sizing.duty import Duty, size_duty
from calcad.assemblies.injection_drive.sizing.frame import Frame, size_frame
from calcad.assemblies.injection_drive.sizing.mass import weigh_injection_drive
from calcad.assemblies.injection_drive.sizing.melt import COVERED, Melt, barrel_moment, size_melt
from calcad.assemblies.injection_drive.spec import InjectionPins, InjectionSpec
from calcad.calc.core.errors import InputError
from calcad.calc.core.units import MM, Quantity, round_up, show, show_mm
from calcad.calc.core.worksheet import Worksheet
from calcad.calc.elements import ball_screw, extruder
from calcad.calc.elements.ball_screw import BALL_SCREWS, ROOT_MARGIN, BallScrew
from calcad.calc.elements.stepped_shaft import BEARING_CORNER, Segment, SteppedShaft
from calcad.calc.elements.stepper import travel_pulses

SHOULDER = 3 * MM  # the extruder's stem is this much thicker than its journal
CENTRE_DISTANCES = (170 * MM, 200 * MM, 240 * MM)
NEED_ROOM = ("ball_screw_plate.room", "extruder_plate.room")  # the checks that longer centres mend
MARGIN = 8 * MM  # of an upright, over its highest hole


@dataclass(frozen=True)
class InjectionDrive:
    """The screws lie along x, with the nozzle towards +x. Heights are from the base's top."""

    spec: InjectionSpec
    screw: BallScrew
    push: Axis
    turn: Axis
    push_shaft: SteppedShaft
    turn_shaft: SteppedShaft
    carriage: Carriage
    frame: Frame
    melt: Melt

    @property
    def rear_height(self) -> Quantity:
        """Of the rear upright."""
        return self.frame.axis + max(self.push.end.bearing.outer / 2, self.carriage.bush.rod / 2, ROW) + MARGIN

    @property
    def front_height(self) -> Quantity:
        return round_up(self.frame.axis + self.carriage.offset + self.melt.barrel.flange_diameter / 2 + MARGIN / 2)

    @property
    def base_length(self) -> Quantity:
        return self.push.end.block + self.carriage.gap + self.frame.front

    @property
    def runner_length(self) -> Quantity:
        """The runners reach under the barrel's middle, so that it cannot tip the machine."""
        return round_up(self.base_length + 2 * self.frame.runner.side + self.melt.barrel.length / 2, 10 * MM)


def _stock_screws(duty: Duty) -> list[BallScrew]:
    if not (screws := [row for row in BALL_SCREWS.rows if row.lead == duty.lead]):
        leads = ", ".join(show_mm(lead) for lead in sorted({row.lead for row in BALL_SCREWS.rows}))
        raise InputError(f"ball_screw_lead: no stock screw has a lead of {show(duty.lead)}. Valid, in mm: {leads}.")
    return screws


def _extruder_shaft(spec: InjectionSpec, turn: Axis, carriage: Carriage, melt: Melt) -> SteppedShaft:
    neck, flight = melt.flights.segments
    stem = carriage.gap - carriage.parked - turn.end.block + COVERED - neck.length
    segments = (*turn.end.segments, Segment("stem", flight.diameter, stem), neck, flight)
    return SteppedShaft(segments, spec.extruder_material, BEARING_CORNER)


def size_injection_drive(sheet: Worksheet, spec: InjectionSpec, pins: InjectionPins) -> InjectionDrive:
    def at(sheet: Worksheet, centres: Quantity) -> InjectionDrive:
        sheet.section("duty").take("centre_distance", centres, "input" if spec.centre_distance else "default")
        return _size(sheet, spec.model_copy(update={"centre_distance": centres}), pins)

    if spec.centre_distance:
        return at(sheet, spec.centre_distance)
    return sheet.search("centre_distance", CENTRE_DISTANCES, at, mends=NEED_ROOM)


def _size(sheet: Worksheet, spec: InjectionSpec, pins: InjectionPins) -> InjectionDrive:
    duty, diameter, safety = size_duty(sheet, spec, pins), spec.extruder_diameter, spec.safety_factor
    screws = [pins.ball_screw] if pins.ball_screw else _stock_screws(duty)
    push_belt = size_belt(sheet, spec, pins, duty.push, likely_seat(screws[0].root - ROOT_MARGIN))
    turn_belt = size_belt(sheet, spec, pins, duty.turn, likely_seat(diameter - SHOULDER))
    speed, ratio = push_belt.stage.driven_speed, push_belt.stage.driver_speed / push_belt.stage.driven_speed
    pulses = duty.lead, ratio, push_belt.motor.step_angle, spec.microsteps
    sheet.section("ball_screw").step("travel_pulses", travel_pulses, spec.travel, *pulses)
    sheet.section("ball_screw").step("pulses_per_mm", travel_pulses, MM, *pulses)
    flights = extruder.size_flights(sheet.section("extruder"), diameter, spec.extruder_length)
    beyond = Segment("stem", diameter, diameter), *flights.segments
    turned = Screw("the extruder screw", spec.extruder_material, diameter - SHOULDER, beyond, False)
    turn_end = size_drive_end(sheet, spec, pins, duty.turn, turn_belt, turned, duty.thrust)
    turn = size_axis(sheet, spec, "extruder", turn_belt, turn_end)

    def verify(sheet: Worksheet, screw: BallScrew) -> tuple[BallScrew, Axis, Carriage]:
        ball_screw.check_nut(sheet, screw, duty.thrust, speed, spec.bearing_life, safety)
        beyond = (Segment("thread", screw.diameter, MM),)
        pushed = Screw(f"the {screw}", spec.shaft_material, screw.root - ROOT_MARGIN, beyond, True)
        end = size_drive_end(sheet, spec, pins, duty.push, push_belt, pushed, duty.thrust)
        push = size_axis(sheet, spec, "ball_screw", push_belt, end)
        carriage = size_carriage(sheet, spec, pins, duty, screw, push, turn)
        # Two bearings so close together are not counted as a fixed end.
        span, loads = carriage.gap + end.bearing.width, (duty.thrust, duty.push.torque)
        ball_screw.check_span(sheet, screw, spec.shaft_material, span, "supported-supported", loads, speed, safety)
        return screw, push, carriage

    screw, push, carriage = sheet.section("ball_screw").pick_or_verify("ball_screw", pins.ball_screw, screws, verify)
    segments = (*push.end.segments, Segment("thread", screw.diameter, carriage.gap), *push.far_end)
    push_shaft = SteppedShaft(segments, spec.shaft_material, BEARING_CORNER)
    sheet.section("ball_screw").take("length", push_shaft.length, "the thread and its two ends")
    tipping = barrel_moment(sheet.section("barrel"), spec)
    frame = size_frame(sheet, spec, pins, duty.thrust, tipping, push, carriage)
    melt = size_melt(sheet, spec, duty, flights, frame.front, tipping)
    stall = push.belt.motor.holding_torque * ratio
    force = sheet.section("ball_screw").step(
        "stall_thrust", ball_screw.thrust, stall, duty.lead, spec.ball_screw_efficiency
    )
    sheet.note(
        f"At its holding torque the stepper pushes with {show(force.to('kN'), 2)}, and the machine is sized for "
        f"{show(duty.thrust.to('kN'), 2)}. Limit the driver's current, and fit limit switches. "
        "Only the belts are guarded."
    )
    sized = InjectionDrive(
        spec, screw, push, turn, push_shaft, _extruder_shaft(spec, turn, carriage, melt), carriage, frame, melt
    )
    weigh_injection_drive(sheet, sized)
    return sized
