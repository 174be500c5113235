"""What a drive turns when it drives a screw axis: the nut, in bearings in a head plate."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import pi, sqrt

from calcad.assemblies.blocks.drive.motors import AnyMotor, InductionMotor, fit_iec_pulley
from calcad.assemblies.blocks.drive.mount import Driven, Mount, Train
from calcad.assemblies.blocks.drive.stage import SizedStage
from calcad.assemblies.blocks.screws.clearances import FITTING_GAP
from calcad.assemblies.blocks.screws.screw_axis import SizedScrewAxis
from calcad.assemblies.blocks.screws.spindle_head import SpindleHead, size_head
from calcad.assemblies.blocks.screws.upright_countershaft import Countershaft, size_countershaft
from calcad.assemblies.blocks.stock_sizes import PILLOW_BLOCK
from calcad.assemblies.model.block import Length, NeedsPlacing
from calcad.assemblies.model.machine_sheet import Choice, MachineSheet
from calcad.calc.core.errors import InputError
from calcad.calc.core.formula import formula
from calcad.calc.core.inputs import Named
from calcad.calc.core.messages import message
from calcad.calc.core.units import REV, Q, Quantity, round_up, show, total
from calcad.calc.elements import nut, power_screw
from calcad.calc.elements.bearing import PILLOW_BLOCKS, THRUST_BEARINGS, find_radial_bearing
from calcad.calc.elements.belt_stage import MOST_STAGE_RATIO, BeltStage
from calcad.calc.elements.motor import Motor
from calcad.calc.elements.pulley import Pulley

CHOICES = {
    "pillow_block": Choice('Of the countershaft, such as "UCP205"', PILLOW_BLOCK),
    "thrust_bearing": Choice('Such as "51110"', Named(THRUST_BEARINGS.find)),
    "radial_bearing": Choice('Such as "6010"', Named(find_radial_bearing)),
}


@formula("t", "s", "turns for the stroke over the nut's speed")
def stroke_time(s: Q, l: Q, n: Q) -> Q:
    """For the stroke s of a screw with the lead l, at the speed n.

    >>> round(kit.formulas.stroke_time(100 * kit.MM, 5 * kit.MM, kit.Quantity(60, "rpm")).m_as("s"))
    20
    """
    return s / l * REV / n


@formula("E", "J", "kinetic energy of a thin ring")
def flywheel_energy(m: Q, d: Q, n: Q) -> Q:
    return m * (pi * d * n / REV) ** 2 / 2


@formula("s", "mm", "a steady torque uses up the energy")
def coasting_distance(E: Q, T: Q, l: Q) -> Q:
    return E / (2 * pi * T) * l


@dataclass(frozen=True, kw_only=True)
class SpindleDrive(NeedsPlacing):
    """A sized Drive that turns a Spindle. It has the nut's real `speed`.

    Its housing, of `housing_diameter`, goes up through your head plate. A flange of `flange_diameter` bears under
    that plate, and is held by screws of `screw_diameter`. The parked ram's top is `drop` under the plate.
    See SideMount for an example.
    """

    _motor: Motor
    _motor_pulley: Pulley
    _stages: Sequence[SizedStage]
    _countershaft: Countershaft | None
    _head: SpindleHead

    how_to_place = "add a kit.SideMount for it, and place that"

    @property
    def speed(self) -> Quantity:
        return self._stages[-1].belts.driven_speed

    @property
    def housing_diameter(self) -> Quantity:
        return self._head.housing.diameter

    @property
    def flange_diameter(self) -> Quantity:
        return self._head.housing.flange_diameter

    @property
    def screw_diameter(self) -> Quantity:
        return self._head.housing.screws.size.diameter

    @property
    def drop(self) -> Quantity:
        head, axis = self._head, self._head.axis
        to_nut = axis._flange.end.length + axis._park_gap
        return to_nut + axis._nut.flange_height + head.hub.barrel_length + head.thrust.height + head.housing.web


@dataclass(frozen=True, kw_only=True)
class Spindle(Driven[SpindleDrive]):
    """What a Drive turns to work an upright ScrewAxis: its nut, on a hollow hub in bearings in your head plate.

    Args:
        axis: The ScrewAxis, as `Sheet.add` returned it.
        room: Your head plate lies within this distance of the screw, each way. The motor stands outside it.
        strokes: Down and up, that the bearings must last.

    See SideMount for an example.
    """

    axis: SizedScrewAxis
    room: Length
    strokes: int = 50_000

    drivers = (InductionMotor,)
    own_choices = CHOICES
    teeth_can_mesh = False  # its hub is turned to suit the screw's thread
    countershaft_choice = "pillow_block"
    first_shares = (sqrt(1.25),)  # a little more than its half, since its small pulley can be the smaller

    def _running_time(self, speed: Quantity) -> Quantity:
        return (2 * self.strokes * stroke_time(self.axis._given.stroke, self.axis.lead, speed)).to("hour")

    def _mount(self, sheet: MachineSheet, motor: AnyMotor) -> Mount:
        if sheet.scope:
            raise InputError("Spindle: a machine can have only one, so add its Drive without a name")
        assert isinstance(motor, Motor)
        return _BesideHead(self, motor)

    def _finish(self, sheet: MachineSheet, train: Train) -> SpindleDrive:
        assert isinstance(train.motor, Motor)
        belts, thread = train.stages[-1].belts, self.axis._screw.thread
        own = sheet.section("nut")
        lead_angle = power_screw.lead_angle(thread.lead, thread.mean)
        sliding = own.step("sliding_speed", power_screw.sliding_speed, belts.driven_speed, thread.mean, lead_angle)
        nut.check_wear(own, self.axis._flank_pressure, sliding)
        nut.check_metal(own, self.axis._nut.material)
        head = size_head(sheet, self.axis, belts, self._running_time(belts.driven_speed))
        self._note_coasting(sheet, train, head.pulley)
        sheet.leaves_unchecked("a stalled motor", "coasting after cut-off", "a load off centre")
        return SpindleDrive(
            _motor=train.motor, _motor_pulley=train.seat, _stages=train.stages, _countershaft=train.carried, _head=head
        )

    def _note_coasting(self, sheet: MachineSheet, train: Train, hub_pulley: Pulley) -> None:
        """The pulleys are flywheels, and only the ram's drag stops them once the motor is off."""
        first, last = train.stages[0].belts, train.stages[-1].belts
        spinning = [(hub_pulley, last.driven_speed), (train.seat, first.driver_speed)]
        if shaft := train.carried:
            spinning += [(shaft.large, first.driven_speed), (shaft.small, first.driven_speed)]
        energies = (flywheel_energy(pulley.mass, pulley.rim.pitch_diameter, speed) for pulley, speed in spinning)
        energy = sheet.rule("pulley_energy", total(energies), "each pulley's whole mass at its datum diameter")
        drag = self.axis.torque * self.axis._given.retract_force / self.axis._given.force
        coast = sheet.step("coasting", coasting_distance, energy, drag, self.axis.lead)
        template = (
            "The rising ram coasts some {distance} after cut-off, and further with the motor's own inertia. "
            "Set the upper limit switch low and raise it by trial, or use a brake motor."
        )
        sheet.note(message(template, distance=show(round_up(coast))))


def _longest_block() -> Quantity:
    """Which one the countershaft will have is not yet known."""
    return max(row.length for row in PILLOW_BLOCKS.rows)


def _centres(*, along: Quantity, across: Quantity) -> Quantity:
    return ((along + FITTING_GAP) ** 2 + across**2) ** 0.5


@dataclass(frozen=True)
class _BesideHead(Mount):
    spindle: Spindle
    motor: Motor

    def check_ratio(self, sheet: MachineSheet, *, motor_speed: Quantity, speed: Quantity, stages: int) -> None:
        template = "A belt stage gives at most {ratio} to 1. Shorten press_time, or use a finer pitch."
        remedy = message(template, ratio=show(MOST_STAGE_RATIO))
        sheet.check("ratio", float(motor_speed / speed), MOST_STAGE_RATIO**stages, remedy)
        sheet.check("speed", speed, motor_speed, "The nut would outrun the motor. Lengthen press_time.", essential=True)

    def motor_room(self, *, drives_countershaft: bool) -> Quantity:
        frame, room = self.motor.frame, self.spindle.room
        if drives_countershaft:
            return _centres(along=_longest_block() / 2 + frame.half_width, across=frame.shaft_height)
        return _centres(along=room + frame.half_width, across=max(room - frame.shaft_height, frame.shaft_height))

    def countershaft_room(self, first: BeltStage, *, belt_is_free: bool) -> Quantity:
        beside = max(_longest_block() / 2, first.driven.pitch_diameter / 2 + first.reach)
        return _centres(along=self.spindle.room + beside, across=self.spindle.room)

    def seat_motor(self, sheet: MachineSheet, stage: SizedStage) -> Pulley:
        return fit_iec_pulley(sheet, self.motor, stage.belts)

    def carry(self, sheet: MachineSheet, seat: Pulley, stages: Sequence[SizedStage]) -> Countershaft | None:
        if len(stages) == 1:
            return None
        first, last = stages
        return size_countershaft(sheet, first, last, hours=self.spindle._running_time(last.belts.driven_speed))
