"""The keys of a machine whose user chooses the whole belt drive."""

from typing import Annotated, Literal, Self, TypeVar

from pydantic import model_validator

from calcad.assemblies.blocks.drive.drive import Drive
from calcad.assemblies.blocks.drive.motors import Driver, InductionMotor, StepperMotor
from calcad.assemblies.blocks.drive.mount import Driven
from calcad.assemblies.blocks.drive.timing_belt import TimingBelt
from calcad.assemblies.blocks.drive.v_belt import VBelt
from calcad.assemblies.model.rules import DriveInputs
from calcad.calc.core.errors import InputError
from calcad.calc.core.inputs import Measure, Number, OneOf, key
from calcad.calc.core.units import Quantity

Sized = TypeVar("Sized")

CENTRES = Measure("length", "50 mm", "2500 mm")
STAGES = {kind.word: kind for kind in (VBelt, TimingBelt)}


class BeltDriveInputs(DriveInputs):
    """DriveInputs, and keys for the motor and the belts themselves. They are the keys of the transmission.

    >>> duty = kit.BeltDriveInputs(power="1.1 kW", belt="timing")
    >>> drive = machine.add(duty.drive(driven=kit.Shaft()))
    """

    power: Annotated[Quantity, Measure("power", "1 W", "100 kW")] = key(
        "0.75 kW", "That the motor gives. The drive is sized for this times the service factor"
    )
    motor_speed: Annotated[Quantity | None, Measure("speed", "10 rpm", "4000 rpm")] = key(
        None, "From the motor's plate, or as its inverter runs it. Left out, the motor's own; a stepper's, 1400 rpm"
    )
    output_speed: Annotated[Quantity, Measure("speed", "1 rpm", "6000 rpm")] = key("350 rpm", "Of the output shaft")
    belt: Annotated[str, OneOf(*STAGES)] = key("v", "The kind of belt")
    centre_distance: Annotated[Quantity, CENTRES] = key(
        "400 mm", "From the motor to the shaft that it drives. The nearest stock belt sets the real one"
    )
    second_centre_distance: Annotated[Quantity | None, CENTRES] = key(
        None, "From a countershaft to the output shaft, which asks for one. Left out, the shortest that suits"
    )
    motor_type: Annotated[Literal["induction", "stepper"], OneOf("induction", "stepper")] = key(
        "induction", "An IEC foot motor, or a NEMA stepper, which needs a timing belt"
    )
    supply_voltage: Annotated[Quantity, Measure("voltage", "5 V", "200 V")] = key("24 V", "Of a stepper's driver")
    microsteps: Annotated[int, Number(1, 256, whole=True)] = key(1, "Of a stepper's driver")
    stepper_margin: Annotated[float, Number(1, 5)] = key(1.5, "On a stepper's torque, for ramps and resonance")
    pull_out_torque: Annotated[Quantity | None, Measure("torque", "0.001 N*m", "100 N*m")] = key(
        None, "Of a pinned stepper at motor_speed, from its curve. Left out, estimated"
    )

    @model_validator(mode="after")
    def _motor_suits_belt(self) -> Self:
        if self.motor_type == "stepper" and self.belt != "timing":
            raise InputError('motor_type: a stepper needs a belt that cannot slip. Set belt = "timing".')
        if self.motor_type != "stepper" and self.pull_out_torque:
            raise InputError("pull_out_torque belongs to one stepper: name it in choose.motor, or leave this out")
        return self

    def drive(self, *, driven: Driven[Sized]) -> Drive[Sized]:
        """The Drive that these keys describe, for what is `driven`."""
        motor: Driver = InductionMotor(speed=self.motor_speed)
        unused = ["supply_voltage", "microsteps", "stepper_margin"]
        if self.motor_type == "stepper":
            motor = StepperMotor(
                speed=self.motor_speed,
                supply=self.supply_voltage,
                microsteps=self.microsteps,
                margin=self.stepper_margin,
                pull_out_torque=self.pull_out_torque,
            )
            unused = ["supply_voltage"] if self.pull_out_torque else []
        distances = filter(None, (self.centre_distance, self.second_centre_distance))
        return Drive(
            driven=driven,
            speed=self.output_speed,
            power=self.power,
            motor=motor,
            stages=[STAGES[self.belt](centres=distance) for distance in distances],
            _unused_keys=unused,
        )
