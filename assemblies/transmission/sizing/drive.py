"""The drive: motor, one or two belt stages, the countershaft and the output shaft, and where each stands."""

from collections.abc import Callable
from dataclasses import dataclass
from math import sqrt

from calcad.assemblies.transmission.sizing.line_shaft import (
    BeltEnd,
    Carried,
    FreeEnd,
    LineShaft,
    ShaftTask,
    likely_blocks,
    verify_line_shaft,
)
from calcad.assemblies.transmission.sizing.motor import (
    AnyMotor,
    MotorSeat,
    check_driver,
    least_width,
    seat_motor,
    slide_reach,
    speed_of,
    stock_motors,
)
from calcad.assemblies.transmission.sizing.rules import FITTING_GAP
from calcad.assemblies.transmission.spec import DrivePins, DriveSpec
from calcad.calc.core.errors import InputError
from calcad.calc.core.units import MM, Quantity, round_up
from calcad.calc.core.units import sqrt as root
from calcad.calc.core.worksheet import Worksheet
from calcad.calc.elements.bearing import PILLOW_BLOCKS, PillowBlock
from calcad.calc.elements.belt_stage import MOST_STAGE_RATIO, BeltStage, Powers, StageDuty, size_stage
from calcad.calc.elements.guard import BELT_GAP, FLANGE
from calcad.calc.elements.motor import design_power
from calcad.calc.elements.service_factor import belt_service_factor
from calcad.calc.elements.shaft import torque_from_power
from calcad.calc.stock.fasteners import fastener_for_hole
from calcad.calc.strength import bolt

# Shares of the ratio to try for the first of two stages, as multiples of its square root.
FIRST_SHARES = (1.12, 0.9, 0.7)
FIRST_STAGE_TOLERANCE = 0.1
# The checks that another share of the ratio, or a larger motor, can mend.
BELT_LIMITS = (
    "belt.",
    "motor_pulley",
    "motor_key",
    "motor_bolts",
    "motor_upright",
    "motor.room",
    "motor.radial_load",
    "slide_bolts",
)
COUPLING_RADIUS = 2  # seat diameters that are kept clear round the output end


@dataclass(frozen=True)
class Station:
    """Where a shaft stands along the rails and above them, and how far it slides each way."""

    y: Quantity
    z: Quantity
    back: Quantity = 0 * MM
    forth: Quantity = 0 * MM


@dataclass(frozen=True)
class Output:
    """What the machine puts on its output shaft."""

    end: FreeEnd | None = None
    roll: Callable[[Quantity], Carried] | None = None  # from the shaft's torque
    width: Quantity = 0 * MM  # that the frame must have
    keep_clear: Quantity = 0 * MM  # round the axis, between the rails


@dataclass(frozen=True)
class Drive:
    """The output shaft stands at y = 0 with its belt on the +x side. A first stage is on the other side."""

    width: Quantity
    seat: MotorSeat
    first: BeltStage
    last: BeltStage  # the same as the first when there is no countershaft
    counter: LineShaft | None
    output: LineShaft
    motor_at: Station
    counter_at: Station | None
    output_at: Station

    @property
    def driven(self) -> LineShaft:
        """By the motor. The slide takes its bolts and their line, so that slots that meet run into one."""
        return self.counter or self.output


def _station(sheet: Worksheet, stage: BeltStage, driven: Station, z: Quantity, room: Quantity) -> Station:
    """A driver at its stage's centre distance. Its travel adds to that of the shaft it drives."""
    remedy = "No room to slide it and fit the belt. Give a longer centre distance or belt."
    sheet.check("room", root(room**2 + (z - driven.z) ** 2) + stage.fitting, stage.centres, remedy, essential=True)
    near, here, far = stage.along(z - driven.z)
    return Station(
        y=sheet.rule("y", driven.y + here, "the belt's centre distance"),
        z=sheet.rule("z", z, "over the rails"),
        back=sheet.rule("slot_back", round_up(driven.back + here - near), "to fit the belt"),
        forth=sheet.rule("slot_forth", round_up(driven.forth + far - here), "to take up the belt"),
    )


@dataclass(frozen=True)
class _Sizer:
    spec: DriveSpec
    pins: DrivePins
    output: Output
    powers: Powers
    motor: AnyMotor
    width: Quantity

    @property
    def speed(self) -> Quantity:
        return speed_of(self.spec, self.motor)

    def rise(self, stage: BeltStage, driver: Quantity, block: PillowBlock) -> float:
        return max(-1.0, min(float((driver - block.centre_height) / stage.centres), 1.0))

    def output_shaft(self, sheet: Worksheet, stage: BeltStage, driver: Quantity) -> LineShaft:
        """`driver` is the height of the shaft that drives it."""
        torque, speed, output = stage.driven_torque, stage.driven_speed, self.output

        def verify(sheet: Worksheet, block: PillowBlock) -> LineShaft:
            near = BeltEnd("output_pulley", stage.driven, stage.shaft_load, 1, self.rise(stage, driver, block))
            roll = output.roll(torque) if output.roll else None
            task = ShaftTask("output_shaft", self.width, speed, torque, near, output.end, roll)
            return verify_line_shaft(sheet, self.spec, task, block, "pillow_block")

        return sheet.pick_or_verify(
            "pillow_block", self.pins.pillow_block, likely_blocks(self.spec, stage.shaft_load, speed, torque), verify
        )

    def first_duty(self, ratio: float, tolerance: float, keep_clear: Quantity) -> StageDuty:
        block = PILLOW_BLOCKS.rows[0]  # which one is not yet known, so the motor's station checks again
        slide = slide_reach(self.motor, fastener_for_hole(block.slot_width))[1]
        room = max(keep_clear, block.length / 2) + slide + FITTING_GAP
        spec = self.spec
        return StageDuty(
            self.powers, self.speed, ratio, tolerance, room, spec.max_pulley_diameter, spec.centre_distance
        )

    def motor_station(
        self, sheet: Worksheet, stage: BeltStage, seat: MotorSeat, shaft: LineShaft, at: Station, keep_clear: Quantity
    ) -> Station:
        to_bolts, to_edge = slide_reach(self.motor, shaft.bolts)
        room = max(keep_clear, shaft.block.length / 2) + to_edge + FITTING_GAP
        station = _station(sheet.section("motor"), stage, at, seat.height, room)
        sheet, pull, span = sheet.section("slide_bolts"), stage.shaft_load, self.width - 2 * shaft.inset
        arm = self.width / 2 - seat.inset + seat.pulley.hub_length
        turning = sheet.step("turning", bolt.circle_shear, pull * arm, root(span**2 + 4 * to_bolts**2), 4)
        shear = sheet.rule("shear", turning + pull / 4, "all shares taken as acting one way")
        tension = sheet.rule("tension", pull * seat.height / (2 * to_bolts), "the pull tips the plate onto one rail")
        spec, remedy = self.spec, "Use a higher bolt_grade or a larger motor pulley."
        bolt.check_grip(sheet, shaft.bolts, spec.bolt_grade, tension, shear, spec.safety_factor, remedy)
        return station

    def one_stage(self, sheet: Worksheet, ratio: float) -> Drive:
        keep_clear = self.output.keep_clear

        def fit(sheet: Worksheet, stage: BeltStage) -> Drive:
            seat = seat_motor(sheet, self.spec, self.pins, self.motor, stage, self.width)
            shaft = self.output_shaft(sheet, stage, seat.height)
            at = Station(0 * MM, shaft.block.centre_height)
            motor_at = self.motor_station(sheet, stage, seat, shaft, at, keep_clear)
            return Drive(self.width, seat, stage, stage, None, shaft, motor_at, None, at)

        duty = self.first_duty(ratio, self.spec.speed_tolerance, keep_clear)
        return size_stage(sheet.section("belt"), duty, self.pins.belt_choice(self.spec, ""), fit)

    def second_room(self, first: BeltStage, counter: PillowBlock, output: PillowBlock) -> Quantity:
        """Between the two shafts: for their blocks, and for a coupling beside the first belt's guard."""
        blocks = max(output.length / 2, self.output.keep_clear) + counter.length / 2
        guard = first.driven.pitch_diameter / 2 + first.reach + BELT_GAP + FLANGE + first.fitting
        return max(blocks, guard + COUPLING_RADIUS * output.bore if self.output.end else blocks) + FITTING_GAP

    def two_stages(self, sheet: Worksheet, share: float) -> Drive:
        spec, pins = self.spec, self.pins

        def first_fit(sheet: Worksheet, stage: BeltStage) -> tuple[BeltStage, MotorSeat]:
            return stage, seat_motor(sheet, spec, pins, self.motor, stage, self.width)

        duty = self.first_duty(share, FIRST_STAGE_TOLERANCE, 0 * MM)
        first, seat = size_stage(sheet.section("belt"), duty, pins.belt_choice(spec, ""), first_fit)

        def fit(sheet: Worksheet, last: BeltStage) -> Drive:
            def verify(sheet: Worksheet, block: PillowBlock) -> LineShaft:
                # The second belt is within a few degrees of level, and loads the bearings most when level.
                rise = self.rise(first, seat.height, block)
                near = BeltEnd("countershaft_large_pulley", first.driven, first.shaft_load, 1, rise)
                far = BeltEnd("countershaft_small_pulley", last.driver, last.shaft_load, -1)
                task = ShaftTask("countershaft", self.width, first.driven_speed, first.driven_torque, near, far)
                return verify_line_shaft(sheet, spec, task, block, "second_pillow_block")

            blocks = likely_blocks(spec, last.shaft_load, first.driven_speed, first.driven_torque)
            counter = sheet.pick_or_verify("second_pillow_block", pins.second_pillow_block, blocks, verify)
            shaft = self.output_shaft(sheet, last, counter.block.centre_height)
            at, room = Station(0 * MM, shaft.block.centre_height), self.second_room(first, counter.block, shaft.block)
            counter_at = _station(sheet.section("countershaft"), last, at, counter.block.centre_height, room)
            motor_at = self.motor_station(sheet, first, seat, counter, counter_at, 0 * MM)
            return Drive(self.width, seat, first, last, counter, shaft, motor_at, counter_at, at)

        # Without a centre distance to meet, the belt is picked to leave room for any block.
        block = PILLOW_BLOCKS.rows[0 if spec.second_centre_distance or pins.second_belt else -1]
        duty = StageDuty(
            self.powers,
            first.driven_speed,
            float(first.driven_speed / spec.output_speed),
            spec.speed_tolerance,
            self.second_room(first, block, block),
            spec.max_pulley_diameter,
            spec.second_centre_distance,
        )
        return size_stage(sheet.section("second_belt"), duty, pins.belt_choice(spec, "second_"), fit)

    def with_stages(self, sheet: Worksheet, stages: int) -> Drive:
        ratio = float(sheet.rule("ratio", (self.speed / self.spec.output_speed).to(""), "of the speeds asked"))
        if stages == 1:
            return self.one_stage(sheet, ratio)
        second = self.pins.belt_choice(self.spec, "second_").pinned_ratio
        shares = [min(share * sqrt(ratio), MOST_STAGE_RATIO) for share in FIRST_SHARES]
        if pinned := self.pins.belt_choice(self.spec, "").pinned_ratio or (second and ratio / second):
            return self.two_stages(sheet, pinned)
        return sheet.search("stages", shares, self.two_stages, (*BELT_LIMITS, "second_belt", "countershaft"))


def _stage_counts(spec: DriveSpec, pins: DrivePins, motor: AnyMotor) -> tuple[int, ...]:
    ratio = float(speed_of(spec, motor) / spec.output_speed)
    first = pins.belt_choice(spec, "").pinned_ratio
    pins.belt_choice(spec, "second_")  # only to refuse keys of the other kind of belt
    if spec.second_centre_distance and pins.stages == 1:
        raise InputError("second_centre_distance needs a countershaft, but choose.stages is 1: remove one")
    if (
        pins.countershaft_keys
        or spec.second_centre_distance
        or (ratio > MOST_STAGE_RATIO if first is None else ratio > 1.5 * first)
    ):
        return (2,)
    return (1, 2) if first is None and ratio >= 2 else (1,)


def size_drive(sheet: Worksheet, spec: DriveSpec, pins: DrivePins, output: Output) -> Drive:
    sheet = sheet.section("drive")
    power = sheet.step("design_power", design_power, spec.power, spec.service_factor)
    sheet.step("design_torque", torque_from_power, power, spec.output_speed)
    factor = belt_service_factor(
        sheet.section("belt"),
        belt=spec.belt,
        load_class=spec.load_class,
        hours=spec.hours_a_day,
        given=spec.belt_service_factor,
        least=spec.service_factor,
    )
    powers = Powers(running=spec.power, design=power, belt=factor * spec.power)

    def with_motor(sheet: Worksheet, motor: AnyMotor) -> Drive:
        counts = _stage_counts(spec, pins, motor)
        check_driver(sheet.section("motor"), spec, motor, power)
        width = sheet.rule("width", max(least_width(motor), output.width), "holds the motor, and what the shafts carry")
        return sheet.pick_or_verify(
            "stages",
            pins.stages or (counts[0] if len(counts) == 1 else None),
            counts,
            _Sizer(spec, pins, output, powers, motor, width).with_stages,
            BELT_LIMITS,
        )

    drive = sheet.pick_or_verify("motor", pins.motor, stock_motors(spec, pins), with_motor, ("motor.", *BELT_LIMITS))
    if drive.counter and not pins.stages and _stage_counts(spec, pins, drive.seat.motor) == (1, 2):
        sheet.note("One stage does not pass, so there is a countershaft. choose.stages = 1 shows why.")
    sheet.has_no_use_for(*spec.unused_keys(pins, stages=2 if drive.counter else 1))
    sheet.take("output_speed", drive.last.driven_speed, "with the pulleys chosen")
    return drive
