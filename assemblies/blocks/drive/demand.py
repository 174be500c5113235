"""What a drive is sized for, and so when its motor can be checked."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import TypeVar

from calcad.assemblies.blocks.drive.motors import AnyMotor, Driver, StepperMotor
from calcad.assemblies.model.machine_sheet import MachineSheet
from calcad.calc.core.formula import STATICS, formula
from calcad.calc.core.messages import message
from calcad.calc.core.units import ONE, Q, Quantity, show
from calcad.calc.elements.belt_geometry import belt_speed
from calcad.calc.elements.belt_stage import BeltStage, Powers, StageDuty
from calcad.calc.elements.belt_tension import effective_pull
from calcad.calc.elements.motor import Motor, check_motor, design_power, input_power
from calcad.calc.elements.shaft import power_from_torque, torque_from_power
from calcad.calc.elements.stepper import Stepper, check_stepper

T = TypeVar("T")
BEARING_EFFICIENCY = 0.98


class Demand(ABC):
    """`speed` is that asked of the driven shaft, and `belt_factor` the belts' service factor."""

    least_power: Quantity  # that a motor must give

    def __init__(self, driver: Driver, *, speed: Quantity, belt_factor: float) -> None:
        self.driver = driver
        self.speed = speed
        self.belt_factor = belt_factor

    @abstractmethod
    def powers(self, sheet: MachineSheet, motor: AnyMotor) -> Powers: ...

    def check_motor(self, sheet: MachineSheet, motor: AnyMotor) -> None:  # noqa: B027 (most have nothing to check)
        """Before any stage is sized."""

    def size_first_stage(
        self, sheet: MachineSheet, motor: AnyMotor, duty: StageDuty, size: Callable[[MachineSheet, StageDuty], T]
    ) -> T:
        return size(sheet, duty)

    def check_first_stage(self, sheet: MachineSheet, motor: AnyMotor, duty: StageDuty, belts: BeltStage) -> None:  # noqa: B027
        """For each pair of pulleys that is tried."""

    def check_stages(self, sheet: MachineSheet, motor: AnyMotor, stages: Sequence[BeltStage]) -> None:  # noqa: B027
        """Once the real speed is known."""


class MotorPower(Demand):
    """The power that the motor gives is known, whatever the pulleys are."""

    def __init__(
        self, sheet: MachineSheet, driver: Driver, *, power: Quantity, speed: Quantity, belt_factor: float
    ) -> None:
        super().__init__(driver, speed=speed, belt_factor=belt_factor)
        self.least_power = power
        self._design = sheet.step("design_power", design_power, power, sheet.rules.service_factor)
        sheet.step("design_torque", torque_from_power, self._design, speed)

    def powers(self, sheet: MachineSheet, motor: AnyMotor) -> Powers:
        return Powers(running=self.least_power, design=self._design, belt=self.belt_factor * self.least_power)

    def check_motor(self, sheet: MachineSheet, motor: AnyMotor) -> None:
        source = "input" if self.driver.speed else motor.source if isinstance(motor, Motor) else "default"
        sheet.section("duty").take("motor_speed", self.driver._speed_of(motor), source)
        available = self.driver._check(sheet.section("motor"), motor, self.least_power)
        if available and available > self._design:
            template = "The drive is sized for {design}, and the motor can give {available}."
            sheet.note(message(template, design=show(self._design, 3), available=show(available, 3)))


class LoadTorque(Demand):
    """The load's torque is known, so the power follows the speed that the pulleys give."""

    def __init__(
        self, sheet: MachineSheet, driver: Driver, *, torque: Quantity, speed: Quantity, belt_factor: float
    ) -> None:
        super().__init__(driver, speed=speed, belt_factor=belt_factor)
        rules = sheet.rules
        self._torque = torque
        self._power = power_from_torque(torque, speed) / (BEARING_EFFICIENCY * rules.belt_efficiency)
        self.least_power = design_power(self._power, rules.service_factor) * (1 - rules.speed_tolerance)

    def powers(self, sheet: MachineSheet, motor: AnyMotor) -> Powers:
        """The belts carry the motor's whole rating, or their own service factor on the work if that is more."""
        assert isinstance(motor, Motor)
        running = min(self._power, motor.power)
        return Powers(running=running, design=motor.power, belt=max(motor.power, self.belt_factor * running))

    def check_stages(self, sheet: MachineSheet, motor: AnyMotor, stages: Sequence[BeltStage]) -> None:
        assert isinstance(motor, Motor)
        power = sheet.step("power", power_from_torque, self._torque, stages[-1].driven_speed)
        efficiency = BEARING_EFFICIENCY * sheet.rules.belt_efficiency ** len(stages)
        sheet.rule("efficiency", efficiency * ONE, "0.98 for the bearings, and belt_efficiency for each stage")
        design = sheet.step("design_power", design_power, power, sheet.rules.service_factor)
        own = sheet.section("motor")
        check_motor(
            own,
            motor,
            power=own.step("required_power", input_power, design, efficiency),
            speed=stages[0].driver_speed,
            remedy="Use a larger motor, or run the machine more slowly.",
        )


@formula("F_s", "N", message("{statics}: the holding torque on the motor's pulley", statics=STATICS))
def stall_pull(T_h: Q, d: Q) -> Q:
    return 2 * T_h / d


class StepperTorque(Demand):
    """The load's torque is known, and the motor is a stepper, which stalls in ordinary use."""

    driver: StepperMotor

    def __init__(
        self, sheet: MachineSheet, driver: StepperMotor, *, torque: Quantity, speed: Quantity, belt_factor: float
    ) -> None:
        super().__init__(driver, speed=speed, belt_factor=belt_factor)
        self._power = power_from_torque(torque, speed)
        self.least_power = self._power / (1 + sheet.rules.speed_tolerance)

    def powers(self, sheet: MachineSheet, motor: AnyMotor) -> Powers:
        design = design_power(self._power, sheet.rules.service_factor)
        return Powers(running=self._power, design=design, belt=self.belt_factor * self._power)

    def size_first_stage(
        self, sheet: MachineSheet, motor: AnyMotor, duty: StageDuty, size: Callable[[MachineSheet, StageDuty], T]
    ) -> T:
        """A belt that bears a stall is preferred."""
        assert isinstance(motor, Stepper)

        def rated_for(sheet: MachineSheet, peak: Quantity | None) -> T:
            return size(sheet, replace(duty, peak_power=peak, steady_torque=True))

        stalled = power_from_torque(motor.holding_torque, duty.driver_speed)
        return sheet.search("belt", (stalled, None), rated_for)

    def check_first_stage(self, sheet: MachineSheet, motor: AnyMotor, duty: StageDuty, belts: BeltStage) -> None:
        assert isinstance(motor, Stepper)
        own = sheet.section("motor")
        torque = own.rule("torque", belts.driver_torque / sheet.rules.service_factor, "without the service factor")
        check_stepper(own, motor, self.driver._electrics, torque, belts.driver_speed)
        diameter = belts.driver.pitch_diameter
        pull = sheet.step("stall_pull", stall_pull, motor.holding_torque, diameter)
        if belts.rated_power is not None:
            rated = effective_pull(belts.rated_power, belt_speed(diameter, belts.driver_speed))
            template = "A stall pulls {pull} on the belt. Limit the driver's current, or use a stronger belt."
            sheet.check("stall", pull, rated, message(template, pull=show(pull, 3)), advisory=True)
        if duty.peak_power is None:
            template = "The {belt} is tensioned for the running torque. It may jump teeth in a stall."
            sheet.note(message(template, belt=str(belts.belt)))
