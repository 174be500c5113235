"""What a press must do, and the choices that a user may pin."""

from functools import partial
from typing import Annotated, Self

from pydantic import model_validator

from calcad.assemblies.keys import (
    BeltCount,
    BeltSpec,
    Block,
    BoltGrade,
    Metal,
    Pose,
    PulleyDiameter,
    Screws,
    Thickness,
    require_weldable,
)
from calcad.assemblies.press.trial import Trial, TrialTable
from calcad.calc.core.errors import InputError
from calcad.calc.core.inputs import Inputs, Measure, Named, Number, OneOf, YesNo, key
from calcad.calc.core.units import Quantity
from calcad.calc.elements.bearing import THRUST_BEARINGS, RadialBearing, ThrustBearing, find_radial_bearing
from calcad.calc.elements.motor import Motor, find_motor
from calcad.calc.elements.shaft_checks import ShaftRules
from calcad.calc.elements.v_belt import Belt, Section, find_belt
from calcad.calc.stock.bars import ROUND_TUBES, SQUARE_TUBES, RoundTube, SquareTube, find_tube
from calcad.calc.stock.thread import FORMS, Thread, find_thread
from calcad.calc.strength.column import FIXED_PINNED

FORCE = Measure("force", "0.5 kN", "500 kN")
AnyBelt = Annotated[Belt | Section | None, Named(find_belt)]


class PressSpec(BeltSpec):
    force: Annotated[Quantity | None, FORCE] = key(None, "Pressing force. Left out, it is read from the trial")
    stroke: Annotated[Quantity | None, Measure("length", "100 mm", "2000 mm")] = key(
        None, "Travel of the ram. Left out, the ram parks 50 mm above the fill"
    )
    press_time: Annotated[Quantity, Measure("time", "3 s", "30 min")] = key("45 s", "Time for one stroke down")
    chamber_width: Annotated[Quantity, Measure("length", "60 mm", "600 mm")] = key(
        "150 mm", "Inside of the square chamber"
    )
    bale_height: Annotated[Quantity, Measure("length", "50 mm", "600 mm")] = key("150 mm", "Height of the bale")
    fill_height: Annotated[Quantity | None, Measure("length", "60 mm", "2500 mm")] = key(
        None, "Height of the loose swarf. Left out, 800 mm, or 50 mm under the parked ram if that is lower"
    )
    trial: Annotated[Trial | None, TrialTable()] = key(
        None, 'Your own trial in this chamber, as "1 tf: 165 mm; 2 tf: 150 mm"'
    )
    safety_factor: Annotated[float, Number(1, 10)] = key(2, "On yield, buckling, slip and static bearing load")
    service_factor: Annotated[float, Number(1, 3)] = key(1.1, "On the power")
    friction: Annotated[float, Number(0.01, 0.5)] = key(0.12, "Between screw and nut")
    end_factor: Annotated[float, Number(0.5, 2.5)] = key(
        FIXED_PINNED,
        "Buckling length over screw length; 0.8 is the design value for a ram that is loose in its chamber",
    )
    self_locking: Annotated[bool, YesNo()] = key(True, "Whether the thread must hold the load by itself")
    force_limiter: Annotated[bool, YesNo()] = key(
        False, "Whether a cut-out holds the force to its design value, which allows an oversized motor"
    )
    thread_form: Annotated[str | None, OneOf(*FORMS)] = key(None, "Left out, acme")
    starts: Annotated[int | None, Number(1, 4, whole=True)] = key(None, "Thread starts. Left out, 1")
    flank_pressure: Annotated[Quantity, Measure("stress", "0.5 MPa", "100 MPa")] = key(
        "20.68 MPa", "Allowed on the nut's flanks"
    )
    nut_shear_strength: Annotated[Quantity | None, Measure("stress", "10 MPa", "1000 MPa")] = key(
        None, "Left out, 0.577 times the nut's yield strength"
    )
    lateral_pressure_ratio: Annotated[float, Number(0.1, 1)] = key(0.5, "Pressure on the walls over that on the ram")
    retract_ratio: Annotated[float, Number(0.01, 1)] = key(0.05, "Drag on the rising ram over the pressing force")
    life_cycles: Annotated[int, Number(1, 100_000_000, whole=True)] = key(50_000, "Bales that the bearings must last")
    motor_speed: Annotated[Quantity | None, Measure("speed", "1200 rpm", "1800 rpm")] = key(
        None, "From the plate of the 4-pole motor. Left out, the catalog's"
    )
    speed_tolerance: Annotated[float, Number(0.005, 0.5)] = key(0.05, "By how much stock pulleys may miss the speed")
    belt_efficiency: Annotated[float, Number(0.5, 1)] = key(0.95, "Of each belt stage")
    belt_friction: Annotated[float, Number(0.05, 1)] = key(0.15, "Between belt and groove, before the wedge action")
    max_belts: Annotated[int, Number(1, 8, whole=True)] = key(3, "Most belts side by side to pick")
    max_pulley_diameter: Annotated[Quantity, Measure("length", "150 mm", "1500 mm")] = key(
        "630 mm", "Largest pulley to pick"
    )
    shaft_bending_factor: Annotated[float, Number(1, 3)] = key(1.5, "Shock and fatigue factor on bending")
    shaft_torsion_factor: Annotated[float, Number(1, 3)] = key(1.5, "Shock and fatigue factor on torque")
    fatigue_factor: Annotated[float, Number(1, 10)] = key(1.5, "Safety factor on the shafts' fatigue strength")
    screw_material: Metal = key("E335", "The screw")
    nut_material: Metal = key("CW459K", "The nut")
    shaft_material: Metal = key("C45", "Hub, countershaft and ram housing")
    pulley_material: Metal = key("S235JR", "The pulleys")
    frame_material: Metal = key("S235JR", "Plates, tubes and bearing housing")
    bolt_grade: BoltGrade = key("8.8", "All bolts and tie rods")
    pose: Pose = key(0, "Of the model: 0 parked, 1 on the bale")

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        self.smaller("bale_height", "fill_height")
        require_weldable("frame_material", self.frame_material)
        return self

    @property
    def shaft_factors(self) -> tuple[float, float]:
        return self.shaft_bending_factor, self.shaft_torsion_factor

    @property
    def shaft_rules(self) -> ShaftRules:
        return ShaftRules(*self.shaft_factors, self.fatigue_factor)


class PressPins(Inputs):
    screw: Annotated[Thread | None, Named(find_thread)] = key(None, 'Such as "ACME 1-5", "Tr28x5" or "Sq28x5"')
    screw_length: Annotated[Quantity | None, Measure("length", "100 mm", "3000 mm")] = key(None, "Overall")
    screw_root_diameter: Annotated[Quantity | None, Measure("length", "4 mm", "200 mm")] = key(
        None, "As measured on the pinned screw, where it differs from the standard's"
    )
    nut_threads: Annotated[int | None, Number(1, 100, whole=True)] = key(None, "Threads in the nut")
    nut_screws: Screws = key(None, 'Nut to hub, such as "M6"')
    ram_screws: Screws = key(None, "Ram housing to ram plate")
    ram_thickness: Thickness = key(None, "Ram plate")
    wall_thickness: Thickness = key(None, "Walls of chamber and drawer")
    guide_screws: Screws = key(None, "Drawer guides to anvil and chamber")
    flange_thickness: Thickness = key(None, "Chamber flange")
    motor: Annotated[Motor | None, Named(find_motor)] = key(None, 'By power or type, such as "1.1 kW" or "90S"')
    stages: Annotated[int | None, Number(1, 2, whole=True)] = key(None, "Belt stages; 2 adds a countershaft")
    belt: AnyBelt = key(None, 'From the motor: a section such as "A", or a stock belt such as "A85"')
    belt_count: BeltCount = key(None, "Belts from the motor")
    driver_diameter: PulleyDiameter = key(None, "Datum diameter of the motor's pulley")
    driven_diameter: PulleyDiameter = key(None, "Datum diameter of the pulley that the motor drives")
    second_belt: AnyBelt = key(None, "From the countershaft to the nut")
    second_belt_count: BeltCount = key(None, "Belts from the countershaft")
    second_driver_diameter: PulleyDiameter = key(None, "The countershaft's small pulley")
    second_driven_diameter: PulleyDiameter = key(None, "The pulley on the hub, with a countershaft")
    pillow_block: Block = key(None, 'Of the countershaft, such as "UCP205"')
    thrust_bearing: Annotated[ThrustBearing | None, Named(THRUST_BEARINGS.find)] = key(None, 'Such as "51110"')
    radial_bearing: Annotated[RadialBearing | None, Named(find_radial_bearing)] = key(None, 'Such as "6010"')
    tie_rod: Screws = key(None, 'Such as "M12"')
    column_tube: Annotated[RoundTube | None, Named(partial(find_tube, ROUND_TUBES))] = key(None, 'Such as "40x4"')
    head_thickness: Thickness = key(None, "Head plate")
    anvil_thickness: Thickness = key(None, "Anvil plate")
    base_thickness: Thickness = key(None, "Plate under the legs")
    mount_thickness: Thickness = key(None, "Slotted plate that carries the drive")
    mount_bolts: Screws = key(None, "Slotted plate to head")
    base_tube: Annotated[SquareTube | None, Named(partial(find_tube, SQUARE_TUBES))] = key(None, 'Such as "40x40x3"')

    @property
    def countershaft_keys(self) -> list[str]:
        return [name for name, value in self if value and (name.startswith("second_") or name == "pillow_block")]

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.stages == 1 and self.countershaft_keys:
            raise InputError(
                f"choose.{self.countershaft_keys[0]} needs a countershaft, but choose.stages is 1: remove one"
            )
        thrust, radial = self.thrust_bearing, self.radial_bearing
        if thrust and radial and thrust.bore != radial.bore:
            raise InputError("choose.thrust_bearing and choose.radial_bearing share the hub: give them the same bore")
        root = self.screw_root_diameter
        if root and not (self.screw and 0.75 * self.screw.nut_minor <= root <= self.screw.nut_minor):
            raise InputError(
                "choose.screw_root_diameter needs choose.screw, and must be 75 to 100 % of that thread's "
                "major diameter less its pitch"
            )
        return self
