"""calc ball-screw and calc stepper."""

from typing import Annotated

from calcad.calc.core.calculator import Calculator, need
from calcad.calc.core.errors import InputError
from calcad.calc.core.inputs import Factor, Force, Length, Measure, Named, Number, OneOf, Speed, key
from calcad.calc.core.messages import message
from calcad.calc.core.units import DEGREE, ONE, Quantity, show
from calcad.calc.core.worksheet import Worksheet
from calcad.calc.elements import ball_screw, stepper
from calcad.calc.elements.ball_screw import BALL_SCREW, BALL_SCREWS, MOUNTINGS, SCREW_STEEL, BallScrew, find_ball_screw
from calcad.calc.elements.motor_shaft import check_stepper_shaft
from calcad.calc.elements.shaft import power_from_torque
from calcad.calc.elements.stepper import STEPPER, STEPPERS, Stepper, StepperDrive, find_stepper
from calcad.calc.stock.materials import material

Torque = Annotated[Quantity | None, Measure("torque", "0.0001 N*m", "100 kN*m")]


class AnyBallScrew(Calculator, name="ball-screw"):
    """Thrust and torque, life, static load, buckling and whirl; or the smallest screw that passes."""

    designation: Annotated[BallScrew | None, Named(find_ball_screw)] = key(
        None, 'Such as "SFU1605". Left out, the smallest that passes'
    )
    lead: Length = key(None, "Of the screws to pick from, in place of a designation")
    load: Force = key(None, "Thrust. Or give torque")
    torque: Torque = key(None, "That drives it")
    speed: Speed = key(None, "Of the screw")
    length: Length = key(None, "Between the bearings, or from the fixed one to the free end")
    mounting: Annotated[str, OneOf(*MOUNTINGS)] = key("fixed-supported", "Of its two ends")
    efficiency: Annotated[float, Number(0.5, 1)] = key(0.9, "From torque to thrust")
    service_factor: Factor = key(1, "On the load, for life, static load and buckling")
    safety_factor: Factor = key(2, "On static load, yield and buckling")
    required_life: Annotated[Quantity | None, Measure("running time", "1 s", "1e7 h")] = key(None, "For the life check")

    def _drive(self, sheet: Worksheet, lead: Quantity) -> tuple[Quantity, Quantity] | None:
        if self.speed:
            sheet.step("feed_speed", ball_screw.feed_speed, self.speed, lead)
        if self.load:
            load, torque = self.load, sheet.step("torque", ball_screw.drive_torque, self.load, lead, self.efficiency)
        elif need(sheet, "torque, life and buckling", load_or_torque=self.torque) and self.torque:
            load, torque = sheet.step("load", ball_screw.thrust, self.torque, lead, self.efficiency), self.torque
        else:
            return None
        if self.speed:
            sheet.step("power", power_from_torque, torque, self.speed)
        sheet.note("A ball screw is not self-locking: a load that can drive it back needs a brake.")
        return self.service_factor * load, self.service_factor * torque

    def _verify(self, sheet: Worksheet, screw: BallScrew) -> None:
        sheet.take("root_diameter", screw.root, sheet.cite(screw).source)
        if loads := self._drive(sheet, screw.lead):
            need(sheet, "the life check", speed=self.speed, required_life=self.required_life)
            ball_screw.check_nut(sheet, screw, loads[0], self.speed, self.required_life, self.safety_factor)
        if need(sheet, "buckling and whirl", length=self.length) and self.length:
            steel = material(SCREW_STEEL)
            ball_screw.check_span(
                sheet, screw, steel, self.length, self.mounting, loads, self.speed, self.safety_factor
            )

    def run(self, sheet: Worksheet) -> None:
        sheet.covers(BALL_SCREW)
        self.one_of("load", "torque")
        self.one_of("designation", "lead")
        if not need(sheet, "the screw", designation_or_load=self.designation or self.load or self.torque):
            return
        if self.torque and not (self.designation or self.lead):
            raise InputError("torque: the thrust that it gives depends on the lead. Give lead or designation too.")
        stock = [row for row in BALL_SCREWS.rows if not self.lead or row.lead == self.lead]
        if stock:
            sheet.pick_or_verify("designation", self.designation, stock, self._verify)
        elif self.lead:
            sheet.note(
                message(
                    "No stock screw has a lead of {lead}. For its checks, add a row to ball_screws.",
                    lead=show(self.lead),
                )
            )
            self._drive(sheet, self.lead)


class StepperMotor(Calculator, name="stepper"):
    """Pulse rate, pulses for a travel, and the torque at speed; or the smallest stepper for a load."""

    motor: Annotated[Stepper | None, Named(find_stepper)] = key(
        None, 'Such as "NEMA23-76". Left out, picked for torque'
    )
    speed: Speed = key(None, "Of the motor. Or give pulse_rate")
    pulse_rate: Annotated[Quantity | None, Measure("pulse rate", "0.01 Hz", "10000 kHz")] = key(None, "To the driver")
    step_angle: Annotated[Quantity | None, Measure("angle", "0.1 deg", "30 deg")] = key(
        None, "Without a motor. Left out, 1.8 deg"
    )
    microsteps: Annotated[int, Number(1, 256, whole=True)] = key(1, "Pulses for each full step")
    ratio: Annotated[float, Number(0.01, 1000)] = key(1, "Motor's speed over the output's")
    lead: Length = key(None, "Travel for one turn of the output")
    travel: Length = key(None, "To count the pulses for")
    torque: Torque = key(None, "At the motor")
    supply_voltage: Annotated[Quantity, Measure("voltage", "5 V", "200 V")] = key("24 V", "Of the driver")
    margin: Factor = key(1.5, "On the torque, for ramps and resonance")
    pull_out_torque: Torque = key(None, "Of the motor named, at this speed, from its curve. Left out, estimated")
    radial_load: Force = key(None, "On the motor's shaft, as from a belt")
    load_position: Length = key(None, "Of that load, from the mounting face. Left out, the end of the shaft")

    def _verify(self, sheet: Worksheet, motor: Stepper, speed: Quantity | None) -> None:
        if speed:
            drive = StepperDrive(self.supply_voltage, self.microsteps, self.margin, self.pull_out_torque)
            stepper.check_stepper(sheet, motor, drive, self.torque, speed)
        if need(sheet, "the check on its shaft", radial_load=self.radial_load) and self.radial_load:
            position = self.load_position or motor.shaft_length
            check_stepper_shaft(sheet, motor, load=self.radial_load, position=position)

    def run(self, sheet: Worksheet) -> None:
        sheet.covers(STEPPER)
        self.one_of("speed", "pulse_rate")
        self.one_of("motor", "step_angle")
        if self.pull_out_torque and not self.motor:
            raise InputError("pull_out_torque belongs to one stepper: give motor too")
        if self.step_angle and self.torque and all(row.step_angle != self.step_angle for row in STEPPERS.rows):
            raise InputError("step_angle: no stock stepper has it. Leave out torque, or add a row to steppers.")
        angle, speed = self.motor.step_angle if self.motor else self.step_angle or 1.8 * DEGREE, self.speed
        if self.pulse_rate:
            speed = sheet.step("speed", stepper.stepping_speed, self.pulse_rate, angle, self.microsteps)
        if given := need(sheet, "the pulses for a travel", travel=self.travel, lead=self.lead):
            sheet.step("pulses", stepper.travel_pulses, given[0], given[1], self.ratio * ONE, angle, self.microsteps)
        if not (need(sheet, "pulse rate and torque", speed_or_pulse_rate=speed) and speed):
            if self.motor and self.radial_load:
                self._verify(sheet, self.motor, None)
            return
        output = sheet.take("output_speed", speed / self.ratio, "the motor's over the ratio")
        if self.lead:
            sheet.step("feed_speed", ball_screw.feed_speed, output, self.lead)
        if not need(sheet, "the torque at speed", motor_or_torque=self.motor or self.torque):
            sheet.step("pulse_rate", stepper.pulse_rate, speed, angle, self.microsteps)
            return
        stock = [row for row in STEPPERS.rows if row.step_angle == angle]
        sheet.pick_or_verify("motor", self.motor, stock, lambda trial, motor: self._verify(trial, motor, speed))
