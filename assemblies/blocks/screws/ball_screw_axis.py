"""A ball screw that a stepper turns, and whose nut pushes a carriage."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

from calcad.assemblies.blocks.bolted_joint import BoltedJoint, Screws
from calcad.assemblies.blocks.drive.motors import AnyMotor
from calcad.assemblies.blocks.drive.mount import Mount, Train
from calcad.assemblies.blocks.screws.screw_end import TurningScrew, likely_seat, size_screw_end
from calcad.assemblies.blocks.screws.stepper_plate import OnBlock, size_stepper_plate
from calcad.assemblies.blocks.screws.turning_screw import ScrewDrive, TurnedFromBehind, loaded_patch
from calcad.assemblies.model.block import Force, Length
from calcad.assemblies.model.layout import Group, Placed
from calcad.assemblies.model.machine_sheet import Choice, MachineSheet
from calcad.calc.core.errors import InputError
from calcad.calc.core.inputs import Named
from calcad.calc.core.messages import message
from calcad.calc.core.units import MM, Quantity, show, show_mm, total
from calcad.calc.elements import ball_screw
from calcad.calc.elements.ball_screw import BALL_SCREWS, NUT_SCREWS, ROOT_MARGIN, BallScrew, find_ball_screw
from calcad.calc.elements.stepped_shaft import BEARING_CORNER, Segment, SteppedShaft, clipped_end, end_for_end
from calcad.calc.elements.stepper import Stepper, travel_pulses
from calcad.calc.strength import bolt
from calcad.parts import ball_screw as parts
from calcad.parts.bearings import radial_bearing
from calcad.parts.frames import MINUS_Z, ZERO, Frame
from calcad.parts.plate import EdgeHole, Holes


def _screw_name(scope: str) -> str:
    """Of its section, its part and the key that pins it: that of its Drive, if this has one."""
    return scope.removesuffix("_") or "ball_screw"


@dataclass(frozen=True, kw_only=True)
class BallScrewDrive(ScrewDrive):
    """A ScrewDrive that turns a ball screw. A third bearing, of the same size, floats in a bore at the far end.

    It also has `thread_length`, `ends_length` (the rest of the screw), `nut_screws`, and `screw`, the catalog's row:
    `diameter`, `nut_diameter`, `nut_length`, `flange_diameter`, `flange_thickness` and `across_flats`.
    """

    screw: BallScrew
    nut_screws: Screws
    thread_length: Quantity = ZERO

    @property
    def _far_end(self) -> list[Segment]:
        return end_for_end(clipped_end("far_journal", self._end.bearing.bore, self._end.bearing.width))

    @property
    def ends_length(self) -> Quantity:
        return total(segment.length for segment in (*self._end.segments, *self._far_end))

    def nut_holes(self) -> tuple[Holes, list[EdgeHole]]:
        """The through hole and the tapped ones for your carriage. The nut is at its origin, with its flange below."""
        mouths = (Frame(x, y, axis=MINUS_Z) for x, y in parts.nut_holes(self.screw))
        tapped = [self.nut_screws.blind_hole(f"nut_screw.{index}", mouth) for index, mouth in enumerate(mouths)]
        return Holes("nut", self.screw.nut_diameter, [(ZERO, ZERO)]), tapped

    def place_nut(self, group: Group, carriage: Placed) -> None:
        """Adds the nut and its screws to `group`, on the `carriage` that has its holes."""
        nut = group.add(parts.ball_nut(self.screw), carriage.port("bottom"))
        self.nut_screws.place(group, nut, "screw.{}")
        group.layout.sized_parts["nut_screws"] = "socket-screw*@ball-nut*"

    def place(self, group: Group, at: Frame, *, way: int = 1) -> None:
        """Adds all but the nut to `group`.

        The frame `at` is on your block's rear face, and looks forward along the screw. The motor stands towards its +x
        if `way` is 1, and its -x if it is -1.
        """
        segments = (*self._end.segments, Segment("thread", self.screw.diameter, self.thread_length), *self._far_end)
        shape = SteppedShaft(segments, self._end.checked.shape.material, BEARING_CORNER)
        name = _screw_name(self._scope)
        part = parts.ball_screw(self.screw, shape, name=name.replace("_", "-"))
        shaft = self._place(group, at, way, part, shape, loaded_patch("thread", self.screw.root))
        group.add(radial_bearing(self._end.bearing), shaft.port("far_journal.start"))
        group.layout.sized_parts[name] = f"{part.name} ball-nut*"


@dataclass(frozen=True, kw_only=True)
class BallScrewAxis(TurnedFromBehind[BallScrewDrive]):
    """What a Drive turns to move a carriage: a ball screw with its bearings, its stepper's plate and its guard.

    The key that pins the screw is the Drive's name, or ball_screw if it has none.

    Args:
        thrust: With the service factor in it.
        retract_force: The pull on the way back.
        travel: Of the nut.
        thread_length: Between your two blocks. Or a function of a Sheet and the BallScrewDrive so far, which sizes
            your carriage and returns that length. Its last call is for the screw that is kept.
        lead: Of the screw.
        efficiency: From torque to thrust.
        microsteps: Of the stepper's driver, for the pulses to set.

    >>> axis = kit.BallScrewAxis(thrust="500 N", retract_force="100 N", travel="100 mm", thread_length="200 mm")
    >>> motor, belt = kit.StepperMotor(speed="300 rpm"), kit.TimingBelt(centres="200 mm")
    >>> drive = machine.add(kit.Drive(torque="0.5 N*m", speed="100 rpm", motor=motor, stages=[belt], driven=axis))
    """

    thrust: Force
    retract_force: Force
    travel: Length
    thread_length: Length | Callable[[Any, BallScrewDrive], Quantity]
    lead: Length = 5 * MM
    efficiency: float = 0.9
    microsteps: int = 1

    SCREW = Choice('Such as "SFU1605"', Named(find_ball_screw))

    def _screws(self, sheet: MachineSheet) -> list[BallScrew]:
        name = _screw_name(sheet.scope)
        sheet.unscoped().offer({name: self.SCREW})
        if pinned := sheet.unscoped().pinned(name):
            if pinned.lead != self.lead:
                raise InputError(
                    f"{name}_lead: choose.{name} has a lead of {show(pinned.lead)}. Remove one of the two."
                )
            return [pinned]
        if screws := [row for row in BALL_SCREWS.rows if row.lead == self.lead]:
            return screws
        leads = ", ".join(show_mm(lead) for lead in sorted({row.lead for row in BALL_SCREWS.rows}))
        raise InputError(f"{name}_lead: no stock screw has a lead of {show(self.lead)}. Valid, in mm: {leads}.")

    def _mount(self, sheet: MachineSheet, motor: AnyMotor) -> Mount:
        assert isinstance(motor, Stepper)
        return OnBlock(motor, likely_seat(self._screws(sheet)[0].root - ROOT_MARGIN))

    def _finish(self, sheet: MachineSheet, train: Train) -> BallScrewDrive:
        assert isinstance(train.motor, Stepper)
        name = _screw_name(sheet.scope)
        own = sheet.unscoped().section(name)
        belts = train.stages[0].belts
        ratio = belts.driver_speed / belts.driven_speed
        gearing = self.lead, ratio, train.motor.step_angle, self.microsteps
        own.step("travel_pulses", travel_pulses, self.travel, *gearing)
        own.step("pulses_per_mm", travel_pulses, MM, *gearing)
        drive = own.pick(name, self._screws(sheet), lambda trial, screw: self._verify(trial, sheet.scope, train, screw))
        own.take("length", drive.ends_length + drive.thread_length, "the thread and its two ends")
        force = own.step(
            "stall_thrust", ball_screw.thrust, train.motor.holding_torque * ratio, self.lead, self.efficiency
        )
        template = (
            "At its holding torque the stepper pushes with {stall}, and the machine is sized for {thrust}. "
            "Limit the driver's current, and fit limit switches. Only the belts are guarded."
        )
        sheet.note(message(template, stall=show(force.to("kN"), 2), thrust=show(self.thrust.to("kN"), 2)))
        sheet.leaves_unchecked("a stalled ball screw")
        return drive

    def _verify(self, sheet: MachineSheet, scope: str, train: Train, screw: BallScrew) -> BallScrewDrive:
        rules, stage = sheet.rules, train.stages[0]
        speed = stage.belts.driven_speed
        torque = ball_screw.drive_torque(self.thrust, self.lead, self.efficiency)
        ball_screw.check_nut(sheet, screw, self.thrust, speed, rules.bearing_life, rules.safety_factor)
        turning = TurningScrew(
            about=message("the {screw}", screw=str(screw)),
            material=rules.shaft_material,
            most_journal=screw.root - ROOT_MARGIN,
            beyond=[Segment("thread", screw.diameter, MM)],
            reverses=True,
            thrust=self.thrust,
            pull=self.retract_force,
        )
        scoped = sheet.scoped(scope[:-1]) if scope else sheet
        end = size_screw_end(scoped, turning, stage.belts, rim=train.seat.rim)
        plate = size_stepper_plate(scoped, train.seat, stage, end)
        nut_screws = BoltedJoint(
            "nut_screws" if scope in ("", "ball_screw_") else f"{scope}nut_screws",
            size=screw.screws,
            tension=self.retract_force / NUT_SCREWS,
            shear=bolt.circle_shear(torque, screw.bolt_circle, NUT_SCREWS),
            grip=screw.flange_thickness,
        )._size(sheet)
        drive = BallScrewDrive(screw=screw, nut_screws=nut_screws, _end=end, _plate=plate, _scope=scope)
        given = self.thread_length
        length = given if isinstance(given, Quantity) else given(sheet.for_machine(), drive)
        if isinstance(given, Quantity):
            sheet.check("reach", self.travel + screw.nut_length, length, "The thread is too short for the travel.")
        # Two bearings so close together are not counted as a fixed end.
        span, loads = length + end.bearing.width, (self.thrust, torque)
        steel = rules.shaft_material
        ball_screw.check_span(sheet, screw, steel, span, "supported-supported", loads, speed, rules.safety_factor)
        return replace(drive, thread_length=length)
