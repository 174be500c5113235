"""Sizes the slotted plate that carries an upright drive on the back of a head plate."""

from dataclasses import dataclass
from typing import Any, ClassVar

from calcad.assemblies.blocks.bolted_joint import BoltedJoint, Point, Screws
from calcad.assemblies.blocks.drive.motors import size_foot_bolts
from calcad.assemblies.blocks.drive.mount import Station, sliding_station
from calcad.assemblies.blocks.plate import Plate, SizedPlate
from calcad.assemblies.blocks.screws.clearances import FITTING_GAP
from calcad.assemblies.blocks.screws.side_drive import HEAD_BOLTS, Seated, SideDrive
from calcad.assemblies.blocks.screws.spindle import SpindleDrive
from calcad.assemblies.blocks.stock_sizes import FASTENER, THICKNESS
from calcad.assemblies.model.block import Block, Length, Position
from calcad.assemblies.model.machine_sheet import Choice, MachineSheet
from calcad.calc.core.units import DEGREE, GRAVITY, MM, Quantity, round_up
from calcad.calc.elements.guard import GUARD_SHEET
from calcad.calc.stock.materials import POISSON, shear_modulus
from calcad.calc.strength import plate, section
from calcad.parts.frames import ZERO

RIM_GAP = 8 * MM  # from the guard's floor to the lowest rim, over the heads of its screws
UNDER_GUARD = 15 * MM  # from what stands on the head to the guard's floor, for its nuts
MOST_TWIST = 0.5 * DEGREE  # the misalignment that V-belts bear


@dataclass(frozen=True, kw_only=True)
class SideMount(Block[SideDrive]):
    """A slotted plate on the +y edge of your head plate. The motor and any countershaft slide on it, towards +x.

    The screw is on the z axis. The plate's far end needs a post of yours, which carries the drive's `weight`.

    Args:
        drive: A Drive that turns a Spindle, as `Sheet.add` returned it.
        head_level: The z of the head plate's underside.
        head_thickness: Of that plate.
        half_width: From the screw to its edges, along x.
        half_depth: Likewise, along y.
        bolt_reach: From the screw to the outer two of the four bolts in its edge.
        clear_above: The height of whatever stands on it, such as nuts.
        guard_pillars: (x, y). The guard stands on two pillars at this y, within this x to each side.

    >>> axis = machine.add(kit.ScrewAxis(force="10 kN", retract_force="1 kN", stroke="200 mm", speed="15 mm/s"))
    >>> spindle = kit.Spindle(axis=axis, room="150 mm")
    >>> drive = machine.add(kit.Drive(torque=axis.torque, speed=axis.speed, driven=spindle))
    >>> head = {"head_level": "500 mm", "head_thickness": "30 mm", "half_width": "130 mm", "half_depth": "100 mm"}
    >>> pillars = 100 * kit.MM, -80 * kit.MM
    >>> mount = machine.add(kit.SideMount(drive=drive, bolt_reach="80 mm", guard_pillars=pillars, **head))
    """

    drive: SpindleDrive
    head_level: Position
    head_thickness: Length
    half_width: Length
    half_depth: Length
    bolt_reach: Length
    guard_pillars: Point
    clear_above: Length = ZERO

    CHOICES: ClassVar[dict[str, Choice]] = {
        "mount_thickness": Choice("Slotted plate that carries the drive", THICKNESS),
        "mount_bolts": Choice("Slotted plate to head", FASTENER),
    }

    def _stations(self, sheet: MachineSheet) -> tuple[Quantity, Quantity, Seated, Seated | None]:
        """The z of the guard's floor and of the hub pulley's seat; the motor; and any countershaft."""
        drive, head, shaft = self.drive, self.drive._head, self.drive._countershaft
        # The second stage runs above the first, so that the motor stays under the guard.
        rise = shaft.small_seat - shaft.large.boss_length + shaft.small.boss_length if shaft else ZERO
        over_floor = GUARD_SHEET + RIM_GAP + rise - head.pulley.boss_length
        clear = self.head_thickness + self.clear_above + UNDER_GUARD
        floor = round_up(self.head_level + max(clear, head.stack - over_floor))
        floor = sheet.rule("top", floor, "the guard clears the tie rods, and the housing holds its bearings")
        rim = floor + GUARD_SHEET + RIM_GAP

        driven, counter = Station(ZERO, ZERO), None
        if shaft:
            y = self.half_depth - shaft.block.centre_height
            driven = sliding_station(sheet.section("countershaft"), drive._stages[-1].belts, driven, across=y, axis="x")
            counter = Seated(driven, seat=rim - shaft.large.boss_length)
        y = self.half_depth - drive._motor.frame.shaft_height
        at = sliding_station(sheet.section("motor"), drive._stages[0].belts, driven, across=y, axis="x")
        nearest, half = (driven, shaft.block.length / 2) if shaft else (at, drive._motor.frame.half_width)
        remedy = "The drive would hit the head. Pin a longer belt."
        sheet.check("room", self.half_width, nearest.along - nearest.back - half, remedy, essential=True)
        return floor, floor + over_floor, Seated(at, seat=rim - drive._motor_pulley.boss_length), counter

    def _size(self, sheet: MachineSheet) -> SideDrive:
        sheet = sheet.section("mount")
        sheet.offer(self.CHOICES)
        drive, shaft, size = self.drive, self.drive._countershaft, self.drive._motor.frame
        first, last = drive._stages[0].belts, drive._stages[-1].belts
        floor, hub_seat, motor, counter = self._stations(sheet)
        motor_weight = ((size.mass + drive._motor_pulley.mass) * GRAVITY).to("N")
        pulleys = (shaft.large.mass + shaft.small.mass) * GRAVITY if shaft else 0 * motor_weight
        weight = sheet.rule("weight", motor_weight + pulleys, "motor and pulleys")
        foot_bolts = size_foot_bolts(
            sheet, drive._motor, drive._motor_pulley, pull=first.shaft_load, weight=motor_weight
        )

        motor_rows = [motor.seat - size.shoulder_to_hole, motor.seat - size.shoulder_to_hole - size.holes_along]
        block_rows = [counter.seat - shaft.clear, counter.seat - shaft.clear - shaft.span] if shaft and counter else []
        largest = max([foot_bolts.size, *([shaft.bolts.size] if shaft else [])], key=lambda row: row.diameter)
        lowest = min(*motor_rows, *block_rows, self.head_level) - 1.5 * largest.washer_diameter
        depth = sheet.rule("depth", round_up(floor - lowest), "1.5 washers under the lowest slot")
        net_depth = sheet.rule("net_depth", depth - 2 * largest.clearance_hole, "less two slots")

        # The post takes the weight. The head takes the last belt's pull, which stands off the plate and above it.
        pull = last.shaft_load
        sideways = pull * abs((counter or motor).at.across) / last.centres
        belt_level = hub_seat + drive._head.pulley.load_plane
        moment = (max(pull, first.shaft_load) * max(self.half_depth, size.shaft_height)).to("N*m")
        moment = sheet.rule("moment", moment, "belt pull at its furthest from the plate")
        torque = (sideways * (belt_level - floor + depth / 2) + weight * size.shaft_height).to("N*m")
        torque = sheet.rule("torque", torque, "the belt's side pull and the drive's weight")
        length = motor.at.along - self.bolt_reach
        sized = _size_plate(sheet, moment=moment, torque=torque, depth=net_depth, length=length)

        apart = 2 * self.bolt_reach
        tension = moment / apart + torque / (HEAD_BOLTS * self.head_thickness / 2) + sideways / HEAD_BOLTS
        shear = pull * (belt_level - self.head_level - self.head_thickness / 2) / apart + (pull + weight) / HEAD_BOLTS
        head_bolts = self._size_head_bolts(sheet, tension=tension.to("N"), shear=shear, grip=sized.thickness)
        return SideDrive(
            top=floor,
            bottom=floor - depth,
            slots_end=round_up(motor.at.along + motor.at.forth + size.half_width + FITTING_GAP),
            weight=weight,
            _drive=drive,
            _head_level=self.head_level,
            _head_thickness=self.head_thickness,
            _half_width=self.half_width,
            _half_depth=self.half_depth,
            _guard_pillars=self.guard_pillars,
            _plate=sized,
            _hub_seat=hub_seat,
            _motor=motor,
            _counter=counter,
            _motor_rows=motor_rows,
            _block_rows=block_rows,
            _foot_bolts=foot_bolts,
            _head_bolts=head_bolts,
            _head_bolt_xs=[share * self.bolt_reach for share in (-1, -0.5, 0.5, 1)],
        )

    def _size_head_bolts(self, sheet: MachineSheet, *, tension: Quantity, shear: Quantity, grip: Quantity) -> Screws:
        own = sheet.section("mount_bolts")

        def check_edge(sheet: Any, screws: Screws) -> None:
            remedy = "Too little metal round the tapped holes. Pin a thicker head."
            sheet.check("edge", 2 * screws.size.diameter, self.head_thickness, remedy)

        rule = "the outer pair takes the moment, and all four the torque about the head's edge"
        return BoltedJoint(
            "mount_bolts",
            tension=own.rule("tension", tension, rule),
            shear=own.rule("shear", shear, "the outer pair takes the pull's height above the head"),
            least=8 * MM,
            grip=grip,
            head="hex",
            verify=check_edge,
        )._size(sheet)


def _size_plate(
    sheet: MachineSheet, *, moment: Quantity, torque: Quantity, depth: Quantity, length: Quantity
) -> SizedPlate:
    """A strip that is bent and twisted."""

    def verify(sheet: Any, sized: SizedPlate) -> None:
        thickness = sized.thickness
        remedy = "The plate is too thick to be calculated as a strip. Use a thinner one."
        sheet.check("proportion", 3 * thickness, depth, remedy, essential=True)
        modulus = sheet.step("modulus", section.rectangle_modulus, depth, thickness)
        bending = sheet.step("bending_stress", section.bending_stress, moment, modulus)
        torsion = sheet.step("torsion_stress", plate.strip_torsion_stress, torque, depth, thickness)
        stress = sheet.step("stress", section.von_mises, bending, torsion)
        sheet.check("stress", stress, sized.allowable_stress, "Use a thicker mount plate.")
        rigidity = sheet.step("shear_modulus", shear_modulus, sized.material.elastic_modulus, POISSON)
        twist = sheet.step("twist", plate.strip_twist, torque, length, rigidity, depth, thickness)
        sheet.check("twist", twist, MOST_TWIST, "The pulleys would run out of line. Use a thicker mount plate.")
        sheet.check("edge", 10 * MM, thickness, "The guard's screws need an edge of 10 mm. Use a thicker mount plate.")

    return Plate("mount", least=10 * MM, verify=verify)._size(sheet)
