"""calc motor."""

from typing import Annotated

from calcad.calc.core.calculator import Calculator, need
from calcad.calc.core.inputs import Factor, Force, Length, Measure, Named, Number, Power, Speed, key
from calcad.calc.core.units import Quantity
from calcad.calc.core.worksheet import Worksheet
from calcad.calc.elements import motor, shaft
from calcad.calc.elements.motor import MOTOR, MOTORS, Motor, find_motor
from calcad.calc.elements.motor_shaft import check_motor_shaft


class MotorChoice(Calculator, name="motor"):
    """The smallest IEC motor for a load."""

    power: Power = key(None, "At the driven shaft. Or give torque and speed")
    torque: Annotated[Quantity | None, Measure("torque", "0.001 N*m", "1000 kN*m")] = key(None, "At the driven shaft")
    speed: Speed = key(None, "Of the driven shaft")
    service_factor: Factor = key(1.1, "On the power")
    efficiency: Annotated[float, Number(0.01, 1)] = key(1, "Of the drive between motor and load")
    motor: Annotated[Motor | None, Named(find_motor)] = key(None, 'One to verify, such as "1.1 kW"')
    motor_speed: Speed = key(None, "As an inverter runs it. Left out, the motor's own")
    radial_load: Force = key(None, "On the motor's shaft, as from a belt")
    load_position: Length = key(None, "Of that load, from the shaft's shoulder. Left out, mid shaft")

    def _verify(self, sheet: Worksheet, chosen: Motor, power: Quantity | None) -> None:
        speed = self.motor_speed or chosen.speed
        sheet.take("motor_speed", speed, "input" if self.motor_speed else chosen.source)
        sheet.step("rated_torque", shaft.torque_from_power, chosen.power, chosen.speed)
        if power:
            needed = sheet.step("required_power", motor.input_power, power, self.efficiency)
            remedy = "Use a larger motor, or run the machine more slowly."
            motor.check_motor(sheet, chosen, power=needed, speed=speed, remedy=remedy)
        if need(sheet, "the check on its shaft", radial_load=self.radial_load) and self.radial_load:
            position = self.load_position or chosen.frame.shaft_length / 2
            check_motor_shaft(sheet, chosen, load=self.radial_load, position=position, speed=speed)

    def run(self, sheet: Worksheet) -> None:
        self.one_of("power", "torque")
        sheet.covers(MOTOR)
        power = self.power
        if not power and (given := need(sheet, "the power", power_or_torque=self.torque, speed=self.speed)):
            power = sheet.step("power", shaft.power_from_torque, given[0], given[1])
        if power:
            power = sheet.step("design_power", motor.design_power, power, self.service_factor)
        if power or self.motor:
            sheet.pick_or_verify(
                "motor", self.motor, MOTORS.rows, lambda trial, chosen: self._verify(trial, chosen, power)
            )
