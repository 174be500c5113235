"""What an injection drive must do, and the choices that a user may pin."""

from typing import Annotated, Self

from pydantic import model_validator

from calcad.assemblies.keys import (
    BeltSpec,
    BeltWidth,
    Life,
    Metal,
    Microsteps,
    Pose,
    PullOut,
    Screws,
    ShaftSpec,
    Supply,
    Teeth,
    Thickness,
    require_steel,
    require_weldable,
)
from calcad.calc.core.errors import InputError
from calcad.calc.core.inputs import Inputs, Measure, Named, Number, key
from calcad.calc.core.units import Quantity, show
from calcad.calc.elements.ball_screw import BallScrew, find_ball_screw
from calcad.calc.elements.bearing import RadialBearing, find_radial_bearing
from calcad.calc.elements.stepper import Stepper, find_stepper
from calcad.calc.elements.timing_belt import Profile, TimingBelt, find_timing_belt
from calcad.calc.elements.timing_rating import OwnRating, RatingTable

Torque = Annotated[Quantity | None, Measure("torque", "0.01 N*m", "500 N*m")]
AxisSpeed = Annotated[Quantity, Measure("speed", "1 rpm", "3000 rpm")]
AnyStepper = Annotated[Stepper | None, Named(find_stepper)]
AnyBelt = Annotated[TimingBelt | Profile | None, Named(find_timing_belt)]
AnyBearing = Annotated[RadialBearing | None, Named(find_radial_bearing)]


class InjectionSpec(ShaftSpec, BeltSpec):
    travel: Annotated[Quantity, Measure("length", "10 mm", "600 mm")] = key("100 mm", "Of the carriage")
    pose: Pose = key(0, "Of the model: 0 drawn back, 1 fully forward")
    extruder_diameter: Annotated[Quantity, Measure("length", "14 mm", "60 mm")] = key("25 mm", "Over the flight")
    extruder_length: Annotated[Quantity, Measure("length", "100 mm", "2000 mm")] = key("500 mm", "Of the flighted part")
    centre_distance: Annotated[Quantity | None, Measure("length", "60 mm", "600 mm")] = key(
        None, "From each motor to its screw. Left out, 170 mm, or more where the motors need room"
    )
    injection_pressure: Annotated[Quantity | None, Measure("stress", "1 bar", "3000 bar")] = key(
        None, "In the melt. Or give thrust or ball_screw_torque; with no load stated, 15 bar"
    )
    thrust: Annotated[Quantity | None, Measure("force", "10 N", "100 kN")] = key(None, "Of the ball screw")
    ball_screw_torque: Torque = key(None, "At the ball screw")
    extruder_torque: Torque = key(None, "At the extruder screw. With no load stated, 2 N*m")
    motor_voltage: Annotated[Quantity | None, Measure("voltage", "0.5 V", "100 V")] = key(
        None, "With motor_current, states the power of an axis whose load is not given"
    )
    motor_current: Annotated[Quantity | None, Measure("current", "0.05 A", "20 A")] = key(None, "With motor_voltage")
    ball_screw_lead: Annotated[Quantity | None, Measure("length", "1 mm", "50 mm")] = key(
        None, "Left out, 5 mm, or that of a pinned ball screw"
    )
    ball_screw_speed: AxisSpeed = key("100 rpm", "Of the ball screw")
    ball_screw_motor_speed: AxisSpeed = key("350 rpm", "Of its stepper")
    extruder_speed: AxisSpeed = key("100 rpm", "Of the extruder screw")
    extruder_motor_speed: AxisSpeed = key("382 rpm", "Of its stepper")
    nozzle_orifice: Annotated[Quantity, Measure("length", "0.5 mm", "20 mm")] = key("3 mm", "At the nozzle's tip")
    service_factor: Annotated[float, Number(1, 3)] = key(1.1, "On both loads")
    bearing_life: Life = key("5000 h", "Of the bearings and the ball screw, under full load")
    ball_screw_efficiency: Annotated[float, Number(0.5, 1)] = key(0.9, "From torque to thrust")
    guide_friction: Annotated[float, Number(0, 0.5)] = key(0.15, "Between the bushes and the guide rods")
    retract_ratio: Annotated[float, Number(0.01, 1)] = key(0.25, "The pull on the carriage over its thrust")
    supply_voltage: Supply = key("24 V", "Of the steppers' drivers")
    microsteps: Microsteps = key(1, "Of the steppers' drivers")
    stepper_margin: Annotated[float, Number(1, 5)] = key(1.5, "On the steppers' torque, for ramps and resonance")
    ball_screw_pull_out_torque: PullOut = key(
        None, "Of its pinned stepper at speed, from the curve. Left out, estimated"
    )
    extruder_pull_out_torque: PullOut = key(None, "Likewise")
    belt_rating: Annotated[OwnRating | None, RatingTable()] = key(
        None, 'Of the pinned belts and motor pulleys at a width factor of 1, as "20 W at 100 rpm; 70 W at 400 rpm"'
    )
    shaft_material: Metal = key("C45", "Core of the ball screw, and the guide rods")
    extruder_material: Metal = key("42CrMo4", "Extruder screw, barrel and nozzle")
    pulley_material: Metal = key("Al6061-T6", "The pulleys")
    carriage_material: Metal = key("Al6061-T6", "The carriage")
    bush_material: Metal = key("CuSn8", "The guide bushes")
    frame_material: Metal = key("S235JR", "Base, uprights, plates, guards and hopper")

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        self.one_of("injection_pressure", "thrust", "ball_screw_torque")
        require_weldable("frame_material", self.frame_material)
        require_steel("shaft_material", self.shaft_material)
        require_steel("extruder_material", self.extruder_material)
        if not self.bush_material.suits("sliding"):
            raise InputError(f"bush_material: {self.bush_material} is not listed as a bearing metal. Use CuSn8.")
        if (self.motor_voltage is None) != (self.motor_current is None):
            raise InputError("motor_voltage and motor_current state a power together: give both or neither")
        if (
            self.motor_voltage
            and self.extruder_torque
            and (self.injection_pressure or self.thrust or self.ball_screw_torque)
        ):
            raise InputError("motor_voltage has no effect, since both axes have a load: remove it and motor_current")
        if self.extruder_length < 4 * self.extruder_diameter + self.travel:
            least = show(4 * self.extruder_diameter + self.travel)
            raise InputError(f"extruder_length: it needs four diameters beyond the travel; give {least} or more")
        return self


class InjectionPins(Inputs):
    ball_screw: Annotated[BallScrew | None, Named(find_ball_screw)] = key(None, 'Such as "SFU1605"')
    ball_screw_length: Annotated[Quantity | None, Measure("length", "100 mm", "2000 mm")] = key(None, "Overall")
    ball_screw_bearing: AnyBearing = key(None, 'Its three bearings, such as "6201"')
    ball_screw_motor: AnyStepper = key(None, 'Such as "NEMA23-76"')
    ball_screw_belt: AnyBelt = key(None, 'A profile such as "XL", or a belt such as "190XL"')
    ball_screw_belt_width: BeltWidth = key(None, "Of its belt")
    ball_screw_driver_teeth: Teeth = key(None, "On its motor's pulley")
    ball_screw_driven_teeth: Teeth = key(None, "On its own pulley")
    ball_screw_plate_thickness: Thickness = key(None, "The plate that slides with its motor")
    extruder_bearing: AnyBearing = key(None, 'Its two bearings, such as "6004"')
    extruder_motor: AnyStepper = key(None, 'Such as "NEMA23-76"')
    extruder_belt: AnyBelt = key(None, 'A profile such as "XL", or a belt such as "190XL"')
    extruder_belt_width: BeltWidth = key(None, "Of its belt")
    extruder_driver_teeth: Teeth = key(None, "On its motor's pulley")
    extruder_driven_teeth: Teeth = key(None, "On its own pulley")
    extruder_plate_thickness: Thickness = key(None, "The plate that slides with its motor")
    guide_rod_diameter: Annotated[Quantity | None, Measure("length", "8 mm", "60 mm")] = key(None, "Of both rods")
    upright_thickness: Thickness = key(None, "The plate that holds the barrel")
    base_thickness: Thickness = key(None, "The plate under the uprights")
    base_screws: Screws = key(None, 'Uprights to base, such as "M10"')
