"""A shaft across a stand, and the mount that it gives its drive: everything slides along the stand's rails."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from calcad.assemblies.blocks.drive.motors import AnyMotor, InductionMotor, StepperMotor
from calcad.assemblies.blocks.drive.mount import Driven, Mount, Station, Train, sliding_station
from calcad.assemblies.blocks.drive.stage import SizedStage
from calcad.assemblies.blocks.rails.footprint import FITTING_GAP, NO_FORCE
from calcad.assemblies.blocks.rails.line_shaft import LineShaft
from calcad.assemblies.blocks.rails.line_shaft_sizing import BeltEnd, ShaftTask, likely_blocks, verify_line_shaft
from calcad.assemblies.blocks.rails.motor_slide import MotorSlide, least_frame_width, seat_on_slide, to_slide_edge
from calcad.assemblies.blocks.rails.rail_drive import IdleShaft, RailDrive, StandingShaft
from calcad.assemblies.blocks.rails.rotors import FreeEnd, Roll, Rotor
from calcad.assemblies.blocks.stock_sizes import PILLOW_BLOCK, THICKNESS
from calcad.assemblies.model.block import Block, Length, Position, Speed
from calcad.assemblies.model.machine_sheet import Choice, MachineSheet
from calcad.calc.core.errors import InputError
from calcad.calc.core.units import MM, Quantity, round_up, sqrt
from calcad.calc.elements.bearing import PILLOW_BLOCKS, PillowBlock
from calcad.calc.elements.belt_stage import BeltStage
from calcad.calc.elements.guard import BELT_GAP, FLANGE
from calcad.calc.stock.fasteners import fastener_for_hole
from calcad.parts.frames import ZERO

COUPLING_RADIUS = 2  # seat diameters that are kept clear round a free end
LEAST_WIDTH = 200 * MM
BESIDE_ROLL = 85 * MM  # from a roll's face to the frame's outside, for the hub, the block and the rail

CHOICES = {
    "pillow_block": Choice('Of the output shaft, such as "UCP205". It sets the shaft\'s diameters', PILLOW_BLOCK),
    "second_pillow_block": Choice("Of the countershaft", PILLOW_BLOCK),
    "motor_plate_thickness": Choice("The plate that slides with the motor", THICKNESS),
}


@dataclass(frozen=True, kw_only=True)
class Shaft(Driven[RailDrive], Block[IdleShaft]):
    """A stepped shaft across a Stand, in two pillow blocks. Give it to a Drive, or add it alone as an idler.

    It is checked for stress, fatigue at each notch, stiffness and whirl, and its bearings, keys and bolts too.

    Args:
        overhung: A Rotor or a FreeEnd, on the side away from its pulley. With nothing on it, it has a FreeEnd.
        between: A Roll or a Rotor, between its bearings.
        frame_width: The least, over the stand's rails. The motor or a roll may ask for more.
        y: Where it stands along the rails.
        name: Of its section and its part. Left out, output_shaft or idle_shaft.
        speed: For an idler only.
        choice: For an idler only: the key that pins its blocks. Left out, NAME_pillow_block.
        pillow_block: For an idler only: one of `stock_sizes.pillow_blocks()`, if it is not to be picked.

    >>> shaft = kit.Shaft(overhung=kit.Rotor(diameter="300 mm", thickness="10 mm"))
    >>> drive = machine.add(kit.Drive(power="0.75 kW", speed="700 rpm", driven=shaft))
    """

    overhung: Rotor | FreeEnd | None = None
    between: Roll | Rotor | None = None
    frame_width: Length = ZERO
    y: Position = ZERO
    name: str = ""
    speed: Speed | None = None
    choice: str = ""
    pillow_block: PillowBlock | None = None

    drivers = (InductionMotor, StepperMotor)
    own_choices = CHOICES
    countershaft_choice = "second_pillow_block"
    first_shares = (1.12, 0.9, 0.7)
    few_belts = 2
    belt_limits = (
        "belt.",
        "motor_pulley",
        "motor_key",
        "motor_bolts",
        "motor_upright",
        "motor.room",
        "motor.radial_load",
        "slide_bolts",
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        if not isinstance(self.overhung, Rotor | FreeEnd | None):
            raise InputError("Shaft: overhung: give a Rotor or a FreeEnd. A Roll goes between the bearings.")
        if not isinstance(self.between, Roll | Rotor | None):
            raise InputError("Shaft: between: give a Roll or a Rotor")

    @property
    def _least_width(self) -> Quantity:
        roll = round_up(self.between.face + 2 * BESIDE_ROLL) if isinstance(self.between, Roll) else ZERO
        return max(self.frame_width, roll)

    @property
    def _clear_radius(self) -> Quantity:
        """Round its axis, between the rails."""
        if not self.between:
            return ZERO
        full = self.between.full_diameter if isinstance(self.between, Roll) else None
        return (full or self.between.diameter) / 2 + 2 * FITTING_GAP

    @property
    def _far_end(self) -> Rotor | FreeEnd | None:
        return self.overhung or (None if self.between else FreeEnd())

    def _size(self, sheet: MachineSheet) -> IdleShaft:
        if not (self.speed and isinstance(self.between, Roll)) or self.overhung:
            raise InputError("Shaft: alone it is an idler, with a speed and a Roll. Otherwise give it to a kit.Drive.")
        name = self.name or "idle_shaft"
        choice = self.choice or f"{name}_pillow_block"
        width = max(self._least_width, LEAST_WIDTH)
        roll = self.between if self.between.name else replace(self.between, name=f"{name.replace('_', '-')}-roll")
        task = ShaftTask(name=name, choice=choice, frame_width=width, speed=self.speed, between=roll)

        def verify(sheet: MachineSheet, block: PillowBlock) -> LineShaft:
            return verify_line_shaft(sheet, task, block)

        if self.pillow_block:
            line = verify(sheet, self.pillow_block)
        else:
            line = sheet.pick(choice, PILLOW_BLOCKS.rows, verify, choice=Choice('Such as "UCP205"', PILLOW_BLOCK))
        at = Station(self.y, line.pillow_block.centre_height)
        return IdleShaft(shaft=line, _at=at, _speed=self.speed, _clear_radius=self._clear_radius)

    def _mount(self, sheet: MachineSheet, motor: AnyMotor) -> Mount:
        if self.speed or self.choice or self.pillow_block:
            raise InputError(
                "Shaft: speed, choice and pillow_block are for an idler. The Drive sets those of this one."
            )
        width = max(least_frame_width(motor), self._least_width)
        return _RailMount(self, motor, sheet.rule("width", width, "holds the motor, and what the shafts carry"))

    def _finish(self, sheet: MachineSheet, train: Train) -> RailDrive:
        drive: RailDrive = train.carried
        sheet.take("output_speed", drive.speed, "with the pulleys chosen")
        sheet.leaves_unchecked("starting and stalling torque")
        push = NO_FORCE
        if isinstance(self.overhung, FreeEnd):
            push = self.overhung.radial_load + self.overhung.axial_load
        for rotor in (self.overhung, self.between):
            if isinstance(rotor, Rotor):
                push += rotor.thrust
        return replace(drive, _push=push, _scope=sheet.scope)


def _rise(belts: BeltStage, driver_height: Quantity, block: PillowBlock) -> float:
    return max(-1.0, min(float((driver_height - block.centre_height) / belts.centres), 1.0))


def _station(sheet: MachineSheet, belts: BeltStage, driven: Station, *, height: Quantity, room: Quantity) -> Station:
    needed = sqrt(room**2 + (height - driven.across) ** 2) + belts.fitting
    remedy = "No room to slide it and fit the belt. Give a longer centre distance or belt."
    sheet.check("room", needed, belts.centres, remedy, essential=True)
    return sliding_station(sheet, belts, driven, across=sheet.rule("z", height, "over the rails"), axis="y")


@dataclass(frozen=True)
class _RailMount(Mount):
    shaft: Shaft
    motor: AnyMotor
    frame_width: Quantity

    def _room(self, block: PillowBlock, clear_radius: Quantity) -> Quantity:
        slide = to_slide_edge(self.motor, fastener_for_hole(block.slot_width))
        return max(clear_radius, block.length / 2) + slide + FITTING_GAP

    def motor_room(self, *, drives_countershaft: bool) -> Quantity:
        """Which block it will be is not yet known, so the motor's station checks again."""
        return self._room(PILLOW_BLOCKS.rows[0], ZERO if drives_countershaft else self.shaft._clear_radius)

    def _between_shafts(self, first: BeltStage, counter: PillowBlock, output: PillowBlock) -> Quantity:
        """For their blocks, and for what is overhung beside the first belt's guard."""
        room = max(output.length / 2, self.shaft._clear_radius) + counter.length / 2
        if end := self.shaft._far_end:
            guard = first.driven.pitch_diameter / 2 + first.reach + BELT_GAP + FLANGE + first.fitting
            radius = COUPLING_RADIUS * output.bore
            if isinstance(end, Rotor):
                radius = max(end.diameter / 2 + BELT_GAP, output.length / 2 + 10 * MM) + FLANGE
            room = max(room, guard + radius)
        return room + FITTING_GAP

    def countershaft_room(self, first: BeltStage, *, belt_is_free: bool) -> Quantity:
        """A belt that is free is picked to leave room for any block."""
        block = PILLOW_BLOCKS.rows[-1 if belt_is_free else 0]
        return self._between_shafts(first, block, block)

    def seat_motor(self, sheet: MachineSheet, stage: SizedStage) -> MotorSlide:
        return seat_on_slide(sheet, self.motor, stage, self.frame_width)

    def _output(self, sheet: MachineSheet, stage: SizedStage, driver_height: Quantity) -> StandingShaft:
        belts = stage.belts

        def verify(sheet: MachineSheet, block: PillowBlock) -> LineShaft:
            rise = _rise(belts, driver_height, block)
            task = ShaftTask(
                name=self.shaft.name or "output_shaft",
                choice="pillow_block",
                frame_width=self.frame_width,
                speed=belts.driven_speed,
                torque=belts.driven_torque,
                near=BeltEnd(
                    name="output_pulley", stage=stage.kind, rim=belts.driven, pull=belts.shaft_load, rise=rise
                ),
                far=self.shaft._far_end,
                between=self.shaft.between,
            )
            return verify_line_shaft(sheet, task, block)

        blocks = likely_blocks(sheet, pull=belts.shaft_load, speed=belts.driven_speed, torque=belts.driven_torque)
        line = sheet.pick("pillow_block", blocks, verify)
        return StandingShaft(line, Station(self.shaft.y, line.pillow_block.centre_height))

    def _countershaft(self, sheet: MachineSheet, slide: MotorSlide, first: SizedStage, last: SizedStage) -> LineShaft:
        speed, torque = first.belts.driven_speed, first.belts.driven_torque
        # The second belt is within a few degrees of level, and loads the bearings most when level.
        small = BeltEnd(
            name="countershaft_small_pulley", stage=last.kind, rim=last.belts.driver, pull=last.belts.shaft_load, way=-1
        )

        def verify(sheet: MachineSheet, block: PillowBlock) -> LineShaft:
            large = BeltEnd(
                name="countershaft_large_pulley",
                stage=first.kind,
                rim=first.belts.driven,
                pull=first.belts.shaft_load,
                rise=_rise(first.belts, slide.height, block),
            )
            task = ShaftTask(
                name="countershaft",
                choice="second_pillow_block",
                frame_width=self.frame_width,
                speed=speed,
                torque=torque,
                near=large,
                far=small,
            )
            return verify_line_shaft(sheet, task, block)

        blocks = likely_blocks(sheet, pull=last.belts.shaft_load, speed=speed, torque=torque)
        return sheet.pick("second_pillow_block", blocks, verify)

    def carry(self, sheet: MachineSheet, seat: MotorSlide, stages: Sequence[SizedStage]) -> RailDrive:
        first, last = stages[0], stages[-1]
        counter = None
        if len(stages) == 1:
            output = self._output(sheet, last, seat.height)
        else:
            line = self._countershaft(sheet, seat, first, last)
            height = line.pillow_block.centre_height
            output = self._output(sheet, last, height)
            room = self._between_shafts(first.belts, line.pillow_block, output.line.pillow_block)
            at = _station(sheet.section("countershaft"), last.belts, output.at, height=height, room=room)
            counter = StandingShaft(line, at)
        driven = counter or output
        room = self._room(driven.line.pillow_block, ZERO if counter else self.shaft._clear_radius)
        motor_at = _station(sheet.section("motor"), first.belts, driven.at, height=seat.height, room=room)
        seat.check_bolts(sheet, driven.line)
        return RailDrive(
            _stages=stages,
            _slide=seat,
            _motor_at=motor_at,
            _counter=counter,
            _output=output,
            _clear_radius=self.shaft._clear_radius,
        )
