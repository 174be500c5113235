"""The motor on the plate that slides along the rails."""

from dataclasses import dataclass
from typing import Any

from calcad.assemblies.blocks.bolted_joint import BoltedJoint, Screws
from calcad.assemblies.blocks.drive.motors import (
    AnyMotor,
    StepperSeat,
    add_motor_pulley,
    face_plates,
    fit_iec_pulley,
    seat_stepper,
    size_foot_bolts,
)
from calcad.assemblies.blocks.drive.mount import Station
from calcad.assemblies.blocks.drive.stage import SizedStage
from calcad.assemblies.blocks.plate import Plate, SizedPlate
from calcad.assemblies.blocks.rails.footprint import FITTING_GAP, RIM, SET_BACK
from calcad.assemblies.blocks.rails.line_shaft import LineShaft
from calcad.assemblies.model.layout import Group, Placed
from calcad.assemblies.model.machine_sheet import MachineSheet
from calcad.calc.core.messages import message
from calcad.calc.core.units import GRAVITY, MM, Quantity, round_up, show, sqrt
from calcad.calc.elements.motor import Motor, on_mains
from calcad.calc.elements.motor_shaft import check_stepper_shaft
from calcad.calc.elements.pulley import Pulley
from calcad.calc.stock.fasteners import Fastener
from calcad.calc.strength import bolt
from calcad.parts.frames import MINUS_Y, ZERO, Frame, X
from calcad.parts.motor import iec_motor
from calcad.parts.outlines import four, rectangle

THINNEST_SLIDE = 6 * MM


def half_width(motor: AnyMotor) -> Quantity:
    """Of an IEC motor, or of the upright that holds a stepper."""
    return motor.frame.half_width if isinstance(motor, Motor) else round_up(0.75 * motor.face)


def axis_height(motor: AnyMotor) -> Quantity:
    return motor.frame.shaft_height if isinstance(motor, Motor) else half_width(motor)


def to_slide_bolts(motor: AnyMotor, bolts: Fastener) -> Quantity:
    """From the motor's axis."""
    return round_up(half_width(motor) + bolts.washer_diameter / 2 + 2 * MM)


def to_slide_edge(motor: AnyMotor, bolts: Fastener) -> Quantity:
    return to_slide_bolts(motor, bolts) + round_up(1.5 * bolts.diameter)


def least_frame_width(motor: AnyMotor) -> Quantity:
    """Design rule: the frame is as wide as the motor is long, and 200 mm at least."""
    body = motor.frame.overall_length - motor.frame.shaft_length if isinstance(motor, Motor) else motor.body_length
    return round_up(max(200 * MM, body + 4 * FITTING_GAP), 10 * MM)


@dataclass(frozen=True, kw_only=True)
class MotorSlide:
    """An IEC motor has `foot_bolts`. A stepper has its `stepper` seat, on an `upright`."""

    motor: AnyMotor
    stage: SizedStage
    pulley: Pulley
    plate: SizedPlate
    frame_width: Quantity
    inset: Quantity  # from the rail's face to the motor's shoulder or mounting face
    weight: Quantity
    foot_bolts: Screws | None = None
    stepper: StepperSeat | None = None
    upright: SizedPlate | None = None

    @property
    def height(self) -> Quantity:
        return self.plate.thickness + axis_height(self.motor)

    def check_bolts(self, sheet: MachineSheet, driven: LineShaft) -> None:
        """The slide takes the driven shaft's bolts and their line, so that slots that meet run into one."""
        own = sheet.section("slide_bolts")
        pull = self.stage.belts.shaft_load
        apart = 2 * to_slide_bolts(self.motor, driven.bolts.size)
        diagonal = sqrt((self.frame_width - 2 * driven.inset) ** 2 + apart**2)
        arm = self.frame_width / 2 - self.inset + self.pulley.hub_length
        turning = own.step("turning", bolt.circle_shear, pull * arm, diagonal, 4)
        BoltedJoint(
            "slide_bolts",
            size=driven.bolts.size,
            shear=own.rule("shear", turning + pull / 4, "all shares taken as acting one way"),
            tension=own.rule("tension", pull * self.height / apart, "the pull tips the plate onto one rail"),
            friction=True,
            remedy="Use a higher bolt_grade or a larger motor pulley.",
        )._size(sheet)

    def place(self, group: Group, at: Station, *, side: int, driven: LineShaft, rail_thickness: Quantity) -> Placed:
        """Returns its pulley. In the slide's own frame the motor's shaft points along +x.

        The motor turns the same way about the machine's x on either `side`.
        """
        motor, kind, speed = self.motor, self.stage.kind, self.stage.belts.driver_speed
        bolts = driven.bolts.through(self.plate.thickness + rail_thickness)
        nose = self.frame_width / 2 - self.inset
        corners = four(self.frame_width / 2 - driven.inset, to_slide_bolts(motor, bolts.size))
        holes = [bolts.clearance_holes("bolt", corners)]
        if isinstance(motor, Motor) and self.foot_bolts:
            size = motor.frame
            middle = nose - size.shoulder_to_hole - size.holes_along / 2
            feet = [(middle + x, y) for x, y in four(size.holes_along / 2, size.holes_across / 2)]
            holes.append(self.foot_bolts.tapped_holes("foot", feet))
        outline = rectangle(self.frame_width - 2 * SET_BACK, 2 * to_slide_edge(motor, bolts.size))
        own = Frame(y=at.along, side=(side, 0, 0))
        slide = group.add(self.plate.part(outline, holes), own)
        bolts.place(group, slide, "bolt.{}.top")

        if isinstance(motor, Motor) and self.foot_bolts:
            supply = "" if on_mains(motor, speed) else message(", on an inverter at {speed}", speed=show(speed))
            placed = group.add(iec_motor(motor, supply=supply), own * Frame(nose, z=self.height, axis=X, side=MINUS_Y))
            self.foot_bolts.place(group, placed, "bolt.{}")
            seat = placed.port("shoulder")
            return add_motor_pulley(
                group, placed, seat, stage=kind, pulley=self.pulley, key=self.pulley.hub.key, speed=side * speed
            )
        assert self.stepper and self.upright
        square = rectangle(2 * half_width(motor), 2 * half_width(motor))
        upright = group.add(
            self.upright.part(square, self.stepper.holes(ZERO)), own * Frame(nose, z=self.height, axis=X)
        )
        group.weld(upright, slide)
        return self.stepper.place(group, upright, grade=bolts.grade, stage=kind, speed=side * speed)


def _size_plate(
    sheet: MachineSheet,
    motor: AnyMotor,
    *,
    least: Quantity,
    weight: Quantity,
    tipping: Quantity,
    frame_width: Quantity,
) -> SizedPlate:
    own = sheet.section("motor_plate")
    remedy = message("Use a thicker {key}.", key=sheet.key("motor_plate_thickness"))

    def check_thread(sheet: Any, plate: SizedPlate) -> None:
        too_thin = message("The motor's screws would stand out below. {remedy}", remedy=remedy)
        sheet.check("thread", least, plate.thickness, too_thin, essential=True)

    return Plate(
        "motor_plate",
        least=least,
        load=own.rule("load", weight + tipping, "the weight, and the foot that the pull tips"),
        span=frame_width,
        width=half_width(motor),
        remedy=remedy,
        verify=check_thread,
    )._size(sheet)


def seat_on_slide(sheet: MachineSheet, motor: AnyMotor, stage: SizedStage, frame_width: Quantity) -> MotorSlide:
    pull = stage.belts.shaft_load
    foot_bolts = stepper = upright = None
    if isinstance(motor, Motor):
        pulley = fit_iec_pulley(sheet, motor, stage.belts)
        weight = ((motor.frame.mass + pulley.mass) * GRAVITY).to("N")
        inset = pulley.boss_length - RIM
        foot_bolts = size_foot_bolts(sheet, motor, pulley, pull=pull, weight=weight)
        least, feet_apart = foot_bolts.reach, motor.frame.holes_across
    else:
        stepper = seat_stepper(sheet, motor, stage.belts, plate=face_plates(motor)[0], clear=SET_BACK + RIM)
        check_stepper_shaft(sheet.section("motor"), motor, load=pull, position=stepper.load_plane)
        pulley = stepper.pulley
        weight = ((motor.mass + pulley.mass) * GRAVITY).to("N")
        inset = stepper.rim - RIM
        least, feet_apart = THINNEST_SLIDE, 2 * half_width(motor)
        moment = (pull * stepper.load_plane + weight * motor.body_length / 2).to("N*m")
        upright = Plate(
            "motor_upright",
            thickness=stepper.plate,
            moment=sheet.section("motor_upright").rule("moment", moment, "the belt's overhang and the motor's"),
            width=2 * half_width(motor) - motor.pilot,
            remedy="Use a larger motor, which has a thicker plate, or a larger motor pulley.",
        )._size(sheet)
    tipping = pull * axis_height(motor) / feet_apart
    return MotorSlide(
        motor=motor,
        stage=stage,
        pulley=pulley,
        plate=_size_plate(sheet, motor, least=least, weight=weight, tipping=tipping, frame_width=frame_width),
        frame_width=frame_width,
        inset=inset,
        weight=weight,
        foot_bolts=foot_bolts,
        stepper=stepper,
        upright=upright,
    )
