"""An upright drive on its slotted plate, and its guard: where each part stands."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from calcad.assemblies.blocks.bolted_joint import Point, Screws, screws_for
from calcad.assemblies.blocks.drive.motors import add_motor_pulley
from calcad.assemblies.blocks.drive.mount import Station
from calcad.assemblies.blocks.drive.stage import turning_speed
from calcad.assemblies.blocks.guard import Enclosure, Guarded
from calcad.assemblies.blocks.plate import SizedPlate
from calcad.assemblies.blocks.screws.clearances import FITTING_GAP
from calcad.assemblies.blocks.screws.spindle import SpindleDrive
from calcad.assemblies.blocks.sized_parts import name_drive_parts
from calcad.assemblies.model.block import NeedsPlacing, Site
from calcad.assemblies.model.layout import Group, Placed
from calcad.assemblies.model.machine_sheet import MachineSheet
from calcad.assemblies.model.motion import Rotor, Travel, sliding
from calcad.calc.core.errors import InputError
from calcad.calc.core.units import MM, Quantity, round_up
from calcad.calc.elements.guard import BELT_GAP, FLANGE, GUARD_SHEET, SHAFT_GAP, round_flange
from calcad.calc.elements.pulley import Pulley, key_reach
from calcad.calc.stock.bars import ROUND_TUBES, RoundTube
from calcad.calc.stock.fasteners import fasteners_from
from calcad.parts.frames import MINUS_Y, ZERO, Frame, X, Y
from calcad.parts.motor import iec_motor
from calcad.parts.outlines import polygon
from calcad.parts.part import Part
from calcad.parts.plate import EdgeHole, Holes
from calcad.parts.tube import round_tube

HEAD_BOLTS = 4


@dataclass(frozen=True)
class Seated:
    """A shaft that slides along x, and the z of its pulley's seat."""

    at: Station
    seat: Quantity

    def opening(self, name: str, pulley: Pulley) -> Holes:
        return Holes(name, pulley.hub.diameter + 2 * SHAFT_GAP, [(self.at.along, self.at.across)], self.at.travel)


@dataclass(frozen=True, kw_only=True)
class SideGuard(NeedsPlacing):
    """A sized Guard round a SideMount. Give your head plate its `head_holes`. Its cover's top is at the z `top`."""

    top: Quantity
    _enclosure: Enclosure
    _floor_holes: Sequence[Holes]
    _screw_opening: Quantity
    _pillar: RoundTube
    _pillars: Sequence[Point]
    _pillar_screws: Screws
    _edge_points: Sequence[Point]
    _edge_screws: Screws

    how_to_place = "give it to the place method of its SideMount"

    @property
    def head_holes(self) -> list[Holes]:
        return [self._pillar_screws.tapped_holes("pillar", self._pillars)]

    def _place(self, group: Group, head: Placed, plate: Placed) -> None:
        length = self._pillar_screws.grip - GUARD_SHEET
        pillar = round_tube("guard-pillar", self._pillar, length, self._enclosure.material)
        for index in range(len(self._pillars)):
            group.add(pillar, head.port(f"pillar.{index}.top"))
        holes = [
            self._pillar_screws.clearance_holes("pillar", self._pillars),
            self._edge_screws.clearance_holes("edge_screw", self._edge_points),
            *self._floor_holes,
        ]
        floor, _ = self._enclosure.place(
            group,
            plate.port("guard"),
            back_name="guard-floor",
            cover_name="guard-cover",
            back_holes=holes,
            openings=[Holes("screw", self._screw_opening, [(ZERO, ZERO)])],
        )
        self._pillar_screws.place(group, floor, "pillar.{}.top")
        self._edge_screws.place(group, floor, "edge_screw.{}.top")
        group.layout.sized_parts["guard"] = "guard*"
        group.layout.add_subtotal("guard", "floor, cover and pillars", groups=["guard"])
        group.layout.blocks_placed.append(self)


@dataclass(frozen=True, kw_only=True)
class SideDrive(NeedsPlacing, Guarded[SideGuard]):
    """A sized SideMount. Its plate reaches from the z `bottom` to `top`, and is clear of nuts beyond the x `slots_end`.

    It also has the plate's `thickness`, and the `weight` of the motor and the pulleys. Give your head plate its
    `head_holes` and `head_edge_holes`.
    """

    top: Quantity
    bottom: Quantity
    slots_end: Quantity
    weight: Quantity
    _drive: SpindleDrive
    _head_level: Quantity
    _head_thickness: Quantity
    _half_width: Quantity
    _half_depth: Quantity
    _guard_pillars: Point
    _plate: SizedPlate
    _hub_seat: Quantity
    _motor: Seated
    _counter: Seated | None
    _motor_rows: Sequence[Quantity]
    _block_rows: Sequence[Quantity]
    _foot_bolts: Screws
    _head_bolts: Screws
    _head_bolt_xs: Sequence[Quantity]

    @property
    def thickness(self) -> Quantity:
        return self._plate.thickness

    @property
    def pulley_mass(self) -> Quantity:
        """Of the pulley on the spindle."""
        return self._drive._head.pulley.mass

    @property
    def head_holes(self) -> list[Holes]:
        housing = self._drive._head.housing
        bore = Holes("bore", housing.diameter, [(ZERO, ZERO)])
        return [bore, housing.screws.tapped_holes("housing_screw", housing.holes.centres)]

    @property
    def head_edge_holes(self) -> list[EdgeHole]:
        mouths = (Frame(x, self._half_depth, self._head_thickness / 2, axis=Y) for x in self._head_bolt_xs)
        return [self._head_bolts.blind_hole(f"mount_bolt.{index}", mouth) for index, mouth in enumerate(mouths)]

    def _guard(self, sheet: MachineSheet, openings: Sequence[Holes]) -> SideGuard:
        if openings:
            raise InputError("Guard: openings are for the cover of an overhung Rotor, and a SideMount has none")
        drive, head, shaft, motor = self._drive, self._drive._head, self._drive._countershaft, self._motor
        size, grade = fasteners_from(5 * MM)[0], sheet.rules.bolt_grade
        pillar = next(tube for tube in ROUND_TUBES.rows if tube.bore >= size.clearance_hole)
        x, y = round_up(self._guard_pillars[0] - pillar.diameter / 2), self._guard_pillars[1]
        pillars = [(-x, y), (x, y)]
        plate_y = self._half_depth + self.thickness / 2
        edge_points = [(ZERO, plate_y), (motor.at.along, plate_y)]

        hub = head.pulley.hub
        circles = [(ZERO, ZERO, head.pulley.outer_diameter / 2 + BELT_GAP)]
        circles += motor.at.swept(max(drive._motor_pulley.outer_diameter / 2 + BELT_GAP, drive._motor.frame.half_width))
        tops = [
            self._hub_seat + head.pulley.hub_length,
            motor.seat + max(drive._motor_pulley.hub_length, drive._motor.frame.shaft_length),
        ]
        holes = [
            Holes("hub", max(head.housing.diameter, hub.diameter) + 2 * SHAFT_GAP, [(ZERO, ZERO)]),
            # The hub's set screw lies level with the floor, which is slit for the key.
            Holes("hex_key", hub.set_screw.diameter, [(ZERO, ZERO)], (key_reach(hub), ZERO)),
            motor.opening("motor", drive._motor_pulley),
        ]
        if shaft and self._counter:
            largest = max(shaft.large.outer_diameter, shaft.small.outer_diameter, shaft.block.length)
            circles += self._counter.at.swept(largest / 2 + BELT_GAP)
            tops.append(self._counter.seat + shaft.small_seat + shaft.small.hub_length)
            holes.append(self._counter.opening("countershaft", shaft.large))
        circles += [(x, y, BELT_GAP + FITTING_GAP) for x, y in (*pillars, *edge_points)]

        height = sheet.section("guard").rule(
            "height", round_up(max(tops) + BELT_GAP - self.top), "15 mm over the pulleys"
        )
        # The mount plate leaves no room for a nut under the flange.
        points = [(x, y) for x, y in round_flange(circles) if abs(y - plate_y) > (self.thickness + FLANGE) / 2]
        enclosure = Enclosure(
            material=self._plate.material,
            circles=circles,
            depth=height,
            back_thickness=GUARD_SHEET,
            screws=screws_for(size, grade, grip=2 * GUARD_SHEET, head="hex", nut=True),
            screw_points=points,
        )
        pillar_length = self.top - self._head_level - self._head_thickness
        return SideGuard(
            top=self.top + height,
            _enclosure=enclosure,
            _floor_holes=holes,
            _screw_opening=head.hub.bore + 2 * SHAFT_GAP,
            _pillar=pillar,
            _pillars=pillars,
            _pillar_screws=screws_for(size, grade, grip=pillar_length + GUARD_SHEET),
            _edge_points=edge_points,
            _edge_screws=screws_for(size, grade, grip=GUARD_SHEET),
        )

    def _plate_part(self, guard: SideGuard, end: Quantity, post_holes: Holes) -> Part:
        """In its own plane y is the height over the head's underside. Its top face is the front."""
        level, thickness = self._head_level, self.thickness
        top, bottom = self.top - level, self.bottom - level
        left = -self._half_width
        outline = polygon([(left, top), (left, ZERO), (self._head_bolt_xs[-1], bottom), (end, bottom), (end, top)])

        def slots(name: str, bolts: Screws, at: Station, spacing: Quantity, rows: Sequence[Quantity]) -> Holes:
            centres = [(at.along + side * spacing / 2, z - level) for z in rows for side in (-1, 1)]
            return Holes(name, bolts.size.clearance_hole, centres, at.travel)

        motor = self._motor
        holes = [
            self._head_bolts.clearance_holes("head_bolt", [(x, self._head_thickness / 2) for x in self._head_bolt_xs]),
            replace(post_holes, centres=[(x, z - level) for x, z in post_holes.centres]),
            slots("motor_slot", self._foot_bolts, motor.at, self._drive._motor.frame.holes_across, self._motor_rows),
        ]
        ports = {
            "motor": Frame(motor.at.along, motor.seat - level, thickness, axis=Y),
            "guard": Frame(ZERO, top, thickness + self._half_depth, axis=Y),  # on the screw's axis
        }
        if (shaft := self._drive._countershaft) and self._counter:
            at = self._counter.at
            holes.append(slots("block_slot", shaft.bolts, at, shaft.block.bolt_spacing, self._block_rows))
            for index, z in enumerate(self._block_rows):
                ports[f"block.{index}"] = Frame(at.along, z - level, thickness, axis=Y)
        tapped = [
            guard._edge_screws.blind_hole(f"guard_screw.{index}", Frame(x, top, thickness / 2, axis=Y))
            for index, (x, _) in enumerate(guard._edge_points)
        ]
        return self._plate.part(outline, holes, name="mount-plate", edge_holes=tapped, ports=ports)

    def place(
        self, machine: Site, *, head: Placed, guard: SideGuard, end: Quantity, post_holes: Holes, pose: float = 0
    ) -> tuple[Placed, Placed]:
        """Places the plate, the drive, its guard, the spindle and the screw. Returns the plate and the screw.

        The screw is in the group "ram". Add your ram plate to that group, at the screw's port tip.start.

        Args:
            machine: The machine.
            head: Your head plate, with the screw at its origin.
            guard: The Guard round this mount.
            end: The x at which the plate ends, beyond your post.
            post_holes: In the plate, for your post's bolts. Their centres are (x, z).
            pose: From 0, parked, to 1 at the end of the stroke.
        """
        layout, drive = machine._layout, self._drive
        underside = head.port("bottom")
        nut, hub_pulley, turning = drive._head.place(
            layout.group("spindle"),
            underside,
            pulley_seat=self._hub_seat - self._head_level,
            stage=drive._stages[-1].kind,
            pose=pose,
        )
        screw = drive._head.axis._place(layout.group("ram"), nut, pose)
        group = layout.group("drive")
        edge = underside * Frame(y=self._half_depth, axis=MINUS_Y)
        plate = group.add(self._plate_part(guard, end, post_holes), edge, "top")
        self._head_bolts.place(group, plate, "head_bolt.{}.bottom")
        motor_pulley = self._place_drive(group, plate, hub_pulley)
        layout.rotors.append(
            Rotor(turning, hub_pulley.frame, turning_speed(drive.speed, hub_pulley.frame, motor_pulley.frame))
        )
        guard._place(layout.group("guard"), head, plate)

        name_drive_parts(layout, "")
        layout.sized_parts |= {"mount": "mount-plate", "mount_bolts": f"hex-bolt*@{head.part.name}"}
        layout.add_subtotal("spindle", "housing, bearings, hub, nut and pulley", groups=["spindle"])
        layout.add_subtotal("ram", "screw, housing and plate", groups=["ram"])
        layout.add_subtotal("drive", "motor, belts and any countershaft, on their plate", groups=["drive"])
        layout.blocks_placed += [self, drive]
        return plate, screw

    def _place_drive(self, group: Group, plate: Placed, hub_pulley: Placed) -> Placed:
        """Returns the motor's pulley."""
        layout, drive = group.layout, self._drive
        first, last = drive._stages[0], drive._stages[-1]
        with layout.gathering() as slid:
            motor = group.add(iec_motor(drive._motor, "IM V6, shaft up"), plate.port("motor"), "foot")
            bolts = replace(self._foot_bolts, nut=True).through(self._foot_bolts.grip + self.thickness)
            bolts.place(group, motor, "bolt.{}")
            motor_pulley = add_motor_pulley(
                group,
                motor,
                motor.port("shoulder"),
                stage=first.kind,
                pulley=drive._motor_pulley,
                key=drive._motor_pulley.hub.key,
                speed=first.belts.driver_speed,
            )
        movers = [sliding(slid, X, -self._motor.at.back, self._motor.at.forth)]
        loops = [(first, motor_pulley, hub_pulley, "")]
        if (shaft := drive._countershaft) and self._counter:
            bolts = shaft.bolts.through(shaft.block.foot_thickness + self.thickness)
            with layout.gathering() as slid:
                large, small = shaft.place(group, plate, bolts, motor_pulley=motor_pulley)
            movers.append(sliding(slid, X, -self._counter.at.back, self._counter.at.forth))
            loops = [(last, small, hub_pulley, "second-"), (first, motor_pulley, large, "")]
        with layout.gathering() as belts:
            for stage, driver, driven, prefix in loops:
                stage.kind._add_loop(group, stage.belts, driver, driven.frame, prefix)
        layout.travels.append(Travel("tensioner", movers, working=False, removed=belts))
        return motor_pulley
