"""What a belt drive must do, and the choices that a user may pin."""

from typing import Annotated, Literal, Self

from pydantic import model_validator

from calcad.assemblies.keys import (
    BeltCount,
    BeltSpec,
    BeltWidth,
    Block,
    Life,
    Metal,
    Microsteps,
    PulleyDiameter,
    PullOut,
    ShaftSpec,
    Supply,
    Teeth,
    Thickness,
    require_steel,
    require_weldable,
)
from calcad.calc.core.errors import InputError, quoted
from calcad.calc.core.inputs import Inputs, Measure, Named, Number, OneOf, key
from calcad.calc.core.units import Quantity
from calcad.calc.elements.belt_stage import BeltChoice
from calcad.calc.elements.motor import Motor, find_motor
from calcad.calc.elements.service_factor import LOAD_CLASSES, LoadClass
from calcad.calc.elements.stepper import Stepper, StepperDrive, find_stepper
from calcad.calc.elements.timing_belt import Profile, TimingBelt, find_timing_belt
from calcad.calc.elements.toothed_stage import ToothedChoice
from calcad.calc.elements.v_belt import Belt, Section, find_belt
from calcad.calc.elements.v_stage import VChoice
from calcad.calc.stock.bars import Angle, find_angle

V_KEYS = ("belt_count", "driver_diameter", "driven_diameter")
FEW_BELTS = 2
TIMING_KEYS = ("belt_width", "driver_teeth", "driven_teeth")

DrivePower = Annotated[Quantity, Measure("power", "1 W", "100 kW")]
MotorSpeed = Annotated[Quantity | None, Measure("speed", "10 rpm", "4000 rpm")]
OutputSpeed = Annotated[Quantity, Measure("speed", "1 rpm", "6000 rpm")]
CENTRES = Measure("length", "50 mm", "2500 mm")
ServiceFactor = Annotated[float, Number(1, 3)]


def _find_any_belt(name: str) -> Belt | Section | TimingBelt | Profile:
    try:
        return find_belt(name)
    except InputError as as_v_belt:
        if name.strip()[:1].upper() in ("Z", "A", "B", "C"):
            raise
        try:
            return find_timing_belt(name)
        except InputError as as_timing_belt:
            if "teeth" in str(as_timing_belt):
                raise
            raise InputError(f"{as_v_belt} Or a timing belt: {str(as_timing_belt).partition('Valid: ')[2]}") from None


def _find_any_motor(name: str) -> Motor | Stepper:
    try:
        return find_stepper(name)
    except InputError:
        if "nema" in name.casefold():
            raise
    return find_motor(name)


AnyBelt = Annotated[Belt | Section | TimingBelt | Profile | None, Named(_find_any_belt)]


class DriveSpec(ShaftSpec, BeltSpec):
    power: DrivePower = key("0.75 kW", "That the motor gives. The drive is sized for this times the service factor")
    motor_speed: MotorSpeed = key(
        None, "From the motor's plate, or as its inverter runs it. Left out, the motor's own; a stepper's, 1400 rpm"
    )
    output_speed: OutputSpeed = key("350 rpm", "Of the output shaft")
    belt: Annotated[Literal["v", "timing"], OneOf("v", "timing")] = key("v", "The kind of belt")
    centre_distance: Annotated[Quantity, CENTRES] = key(
        "400 mm", "From the motor to the shaft that it drives. The nearest stock belt sets the real one"
    )
    second_centre_distance: Annotated[Quantity | None, CENTRES] = key(
        None, "From a countershaft to the output shaft, which asks for one. Left out, the shortest that suits"
    )
    service_factor: ServiceFactor = key(1.2, "On the power")
    load_class: LoadClass = key("medium", LOAD_CLASSES)
    bearing_life: Life = key("20000 h", "Rating life of each bearing")
    motor_type: Annotated[Literal["induction", "stepper"], OneOf("induction", "stepper")] = key(
        "induction", "An IEC foot motor, or a NEMA stepper, which needs a timing belt"
    )
    supply_voltage: Supply = key("24 V", "Of a stepper's driver")
    microsteps: Microsteps = key(1, "Of a stepper's driver")
    stepper_margin: Annotated[float, Number(1, 5)] = key(1.5, "On a stepper's torque, for ramps and resonance")
    pull_out_torque: PullOut = key(None, "Of a pinned stepper at motor_speed, from its curve. Left out, estimated")
    belt_friction: Annotated[float, Number(0.05, 1)] = key(0.15, "Between V-belt and groove, before the wedge action")
    max_belts: Annotated[int, Number(1, 8, whole=True)] = key(4, "Most V-belts side by side to pick")
    max_pulley_diameter: Annotated[Quantity, Measure("length", "50 mm", "1500 mm")] = key(
        "800 mm", "Largest pulley to pick"
    )
    shaft_material: Metal = key("C45", "The shafts")
    pulley_material: Metal = key("S235JR", "The pulleys")
    frame_material: Metal = key("S235JR", "Angles, plates and guards")

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        require_weldable("frame_material", self.frame_material)
        require_steel("shaft_material", self.shaft_material)
        if self.motor_type == "stepper" and self.belt != "timing":
            raise InputError('motor_type: a stepper needs a belt that cannot slip. Set belt = "timing".')
        return self

    def unused_keys(self, pins: "DrivePins", *, stages: int) -> list[str]:
        """Those that were given, and belong to another kind of motor or belt, or steer a choice that is pinned."""
        keys = []
        if self.motor_type != "stepper":
            keys += ["supply_voltage", "microsteps", "stepper_margin"]
        elif self.pull_out_torque:
            keys += ["supply_voltage"]
        if self.belt == "timing":
            keys += ["belt_friction", "max_belts"]
        elif all(getattr(pins, f"{prefix}belt_count") for prefix in ("", "second_")[:stages]):
            keys += ["max_belts"]
        if all(pins.belt_choice(self, prefix).pinned_ratio for prefix in ("", "second_")[:stages]):
            keys += ["max_pulley_diameter"]
        return self.given(*keys)

    @property
    def stepper_drive(self) -> StepperDrive:
        return StepperDrive(self.supply_voltage, self.microsteps, self.stepper_margin, self.pull_out_torque)


class TransmissionSpec(DriveSpec):
    frame_width: Annotated[Quantity, Measure("length", "200 mm", "2000 mm")] = key(
        "200 mm", "Over the rails, at least. The motor's length may ask for more"
    )
    output_radial_load: Annotated[Quantity, Measure("force", "0 N", "100 kN")] = key(
        "0 N", "Across the middle of the output end, in any direction, as from a chain. A coupling gives none"
    )
    output_axial_load: Annotated[Quantity, Measure("force", "0 N", "100 kN")] = key("0 N", "Along the output shaft")


class DrivePins(Inputs):
    motor: Annotated[Motor | Stepper | None, Named(_find_any_motor)] = key(
        None, 'Such as "1.1 kW", "90S" or "NEMA23-76"'
    )
    stages: Annotated[int | None, Number(1, 2, whole=True)] = key(None, "Belt stages; 2 adds a countershaft")
    belt: AnyBelt = key(None, 'From the motor: a section or profile ("A", "HTD5M"), or a belt ("A43", "450-5M")')
    belt_count: BeltCount = key(None, "V-belts from the motor")
    driver_diameter: PulleyDiameter = key(None, "Datum diameter of the motor's V-pulley")
    driven_diameter: PulleyDiameter = key(None, "Datum diameter of the V-pulley that the motor drives")
    belt_width: BeltWidth = key(None, "Of the timing belt from the motor")
    driver_teeth: Teeth = key(None, "On the motor's pulley")
    driven_teeth: Teeth = key(None, "On the pulley that the motor drives")
    second_belt: AnyBelt = key(None, "From the countershaft")
    second_belt_count: BeltCount = key(None, "V-belts from the countershaft")
    second_driver_diameter: PulleyDiameter = key(None, "The countershaft's driving V-pulley")
    second_driven_diameter: PulleyDiameter = key(None, "The output's V-pulley, with a countershaft")
    second_belt_width: BeltWidth = key(None, "Of the timing belt from the countershaft")
    second_driver_teeth: Teeth = key(None, "On the countershaft's driving pulley")
    second_driven_teeth: Teeth = key(None, "On the output's pulley, with a countershaft")
    pillow_block: Block = key(None, 'Of the output shaft, such as "UCP205". It sets the shaft\'s diameters')
    second_pillow_block: Block = key(None, "Of the countershaft")
    motor_plate_thickness: Thickness = key(None, "The plate that slides with the motor")
    frame_angle: Annotated[Angle | None, Named(find_angle)] = key(None, 'Such as "50x50x5"')

    @property
    def countershaft_keys(self) -> list[str]:
        return [name for name, value in self if value and name.startswith("second_")]

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.stages == 1 and self.countershaft_keys:
            raise InputError(
                f"choose.{self.countershaft_keys[0]} needs a countershaft, but choose.stages is 1: remove one"
            )
        return self

    def belt_choice(self, spec: DriveSpec, prefix: str) -> BeltChoice:
        """Refuses what belongs to the other kind of belt."""
        timing, belt = spec.belt == "timing", getattr(self, f"{prefix}belt")
        wrong = [name for name in (V_KEYS if timing else TIMING_KEYS) if getattr(self, prefix + name)]
        if belt and isinstance(belt, TimingBelt | Profile) != timing:
            wrong.insert(0, "belt")
        if wrong:
            other = "v" if timing else "timing"
            raise InputError(
                f"choose.{prefix}{wrong[0]} is for another kind of belt than belt = {quoted(spec.belt)}. "
                f'Remove it, or set belt = "{other}".'
            )
        pinned = (getattr(self, prefix + name) for name in (TIMING_KEYS if timing else V_KEYS))
        if timing:
            return ToothedChoice(prefix, belt, *pinned)
        count, driver, driven = pinned
        return VChoice(prefix, spec.belt_friction, spec.max_belts, belt, count, driver, driven, FEW_BELTS)
