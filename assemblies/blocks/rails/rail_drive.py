"""A sized drive on a stand's rails: the motor on its slide, any countershaft, and the shaft that they turn."""

from collections.abc import Sequence
from dataclasses import dataclass

from calcad.assemblies.blocks.drive.mount import Station
from calcad.assemblies.blocks.drive.stage import SizedStage, turning_speed
from calcad.assemblies.blocks.guard import Guarded
from calcad.assemblies.blocks.rails.footprint import NO_FORCE, RIM, ROTOR_GAP, Footprint, OnRails, RailForce, RailHoles
from calcad.assemblies.blocks.rails.line_shaft import LineShaft, ShaftPulley
from calcad.assemblies.blocks.rails.motor_slide import MotorSlide, to_slide_bolts, to_slide_edge
from calcad.assemblies.blocks.rails.rail_guard import Enclosed, Housing, RailGuard, size_ducts, size_housing
from calcad.assemblies.blocks.rails.rotors import Disc
from calcad.assemblies.blocks.sized_parts import name_drive_parts
from calcad.assemblies.model.layout import Detail, Layout
from calcad.assemblies.model.machine_sheet import MachineSheet
from calcad.assemblies.model.motion import Travel, sliding
from calcad.calc.core.errors import InputError
from calcad.calc.core.units import GRAVITY, MM, Quantity, round_up
from calcad.calc.elements.guard import SHAFT_GAP
from calcad.calc.elements.motor import Motor
from calcad.calc.stock.bars import Angle
from calcad.parts.frames import ZERO, Frame, Y
from calcad.parts.plate import Holes


@dataclass(frozen=True)
class StandingShaft:
    line: LineShaft
    at: Station

    def enclosed(self, side: str) -> Enclosed:
        """What is on its near or far end."""
        line, shape = self.line, self.line._checked.shape
        fitted = line._near if side == "near" else line._far
        assert fitted
        wheel = fitted.sized if isinstance(fitted, ShaftPulley) else fitted
        start, seat = shape.find(side)
        beyond = start if side == "near" else shape.length - start - seat.length
        return Enclosed(
            at=self.at,
            diameter=wheel.outer_diameter,
            hub=wheel.hub,
            opening=line.pillow_block.bore + 2 * SHAFT_GAP,
            stands_out=RIM + (ROTOR_GAP if isinstance(fitted, Disc) else ZERO) + seat.length + beyond,
        )


@dataclass(frozen=True, kw_only=True)
class RailDrive(OnRails, Guarded[RailGuard]):
    """A sized Drive that turns a Shaft. The motor stands towards +y, and the last belt is on the +x side.

    It has the shaft's real `speed`, its `torque` with the service factor in it, `frame_width`, and `shaft`, which is
    a LineShaft. The shaft's axis lies along x, at `y` and at the height `z` over the rails.

    >>> drive = machine.add(kit.Drive(power="0.75 kW", speed="350 rpm", driven=kit.Shaft(frame_width="400 mm")))
    >>> drive.frame_width.m_as("mm")
    400.0
    """

    _stages: Sequence[SizedStage]
    _slide: MotorSlide
    _motor_at: Station
    _counter: StandingShaft | None
    _output: StandingShaft
    _clear_radius: Quantity  # round the output's axis, between the rails
    _push: Quantity = NO_FORCE
    _scope: str = ""

    @property
    def speed(self) -> Quantity:
        return self._stages[-1].belts.driven_speed

    @property
    def torque(self) -> Quantity:
        return self._stages[-1].belts.driven_torque

    @property
    def frame_width(self) -> Quantity:
        return self._slide.frame_width

    @property
    def shaft(self) -> LineShaft:
        return self._output.line

    @property
    def y(self) -> Quantity:
        return self._output.at.along

    @property
    def z(self) -> Quantity:
        return self._output.at.across

    @property
    def _prefix(self) -> str:
        return self._scope.replace("_", "-")

    def _footprint(self) -> Footprint:
        slide, output = self._slide, self._output
        driven = (self._counter or output).line
        reach = to_slide_edge(slide.motor, driven.bolts.size)
        plate_mass = 2 * reach * self.frame_width * slide.plate.thickness * slide.plate.material.density
        motor = RailForce(
            at=self._motor_at,
            half_length=reach,
            down=slide.weight + (plate_mass * GRAVITY).to("N") / 2,
            along=self._stages[0].belts.shaft_load,
        )
        spacing = 2 * to_slide_bolts(slide.motor, driven.bolts.size)
        counters = [self._counter] if self._counter else []
        return Footprint(
            width=self.frame_width,
            forces=[output.line._force(output.at, self._clear_radius), motor, *(c.line._force(c.at) for c in counters)],
            holes=[
                *(each.line._holes(each.at) for each in (output, *counters)),
                RailHoles(at=self._motor_at, spacing=spacing, inset=driven.inset, bolts=driven.bolts.size),
            ],
            lowest=self.z - self._clear_radius,
            torque=self.torque,
            push=self._push,
        )

    def _place_on_rails(self, layout: Layout, rail: Angle) -> None:
        prefix = self._prefix
        belts = layout.group("belts", prefix)
        motor_side = -1 if self._counter else 1
        with layout.gathering() as slid:
            motor_pulley = self._slide.place(
                layout.group("motor", prefix),
                self._motor_at,
                side=motor_side,
                driven=(self._counter or self._output).line,
                rail_thickness=rail.thickness,
            )
        movers = [sliding(slid, Y, -self._motor_at.back, self._motor_at.forth)]
        loops = []
        driver = motor_pulley
        shafts = [(self._counter, "countershaft", -1), (self._output, "output", 1)][-len(self._stages) :]
        for stage, belt_prefix, (shaft, name, side) in zip(self._stages, ("", "second-"), shafts, strict=False):
            assert shaft
            with layout.gathering() as added:
                at = stage.kind._add_loop(belts, stage.belts, driver, shaft.line._frame(shaft.at, side), belt_prefix)
            loops += added
            with layout.gathering() as slid:
                group = layout.group(name, prefix)
                speed = motor_side * turning_speed(stage.belts.driven_speed, at, motor_pulley.frame)
                driver = shaft.line._place_turning(group, at, speed) or driver
                shaft.line._place_blocks(group, shaft.at, on=rail.thickness)
            if shaft is self._counter:
                movers.append(sliding(slid, Y, -shaft.at.back, shaft.at.forth))
        name = f"{self._scope} tensioner".replace("_ ", " ").strip()
        layout.travels.append(Travel(name, movers, working=False, removed=loops))

        length = self.shaft._checked.shape.length + self._output.enclosed("near").stands_out
        layout.detail = layout.detail or (
            Detail("Section through the output shaft", Frame(z=self.z), length / 2, 1.15 * length)
            if not self.y
            else None
        )
        name_drive_parts(layout, self._scope)
        layout.sized_parts[f"{self._scope}slide_bolts"] = "hex-bolt*@rail-left"
        layout.add_subtotal("motor", "with its pulley and its slide", groups=["motor"])
        about = "belts, and the driven shafts with their blocks and all that is fixed on them"
        layout.add_subtotal("drive", about, groups=["belts", "countershaft", "output"])

    def _motor_pulley(self) -> Enclosed:
        slide, motor, pulley = self._slide, self._slide.motor, self._slide.pulley
        if isinstance(motor, Motor):
            opening, shaft_length = pulley.hub.diameter + 2 * SHAFT_GAP, motor.frame.shaft_length
        else:  # the screws of its face come through too
            opening = round_up(2**0.5 * motor.hole_spacing + motor.screws.socket_head_diameter + 2 * MM)
            shaft_length = motor.shaft_length
        stands_out = max(RIM - pulley.boss_length + pulley.hub_length, shaft_length - slide.inset)
        return Enclosed(
            at=self._motor_at, diameter=pulley.outer_diameter, hub=pulley.hub, opening=opening, stands_out=stands_out
        )

    def _guard(self, sheet: MachineSheet, openings: Sequence[Holes]) -> RailGuard:
        sheet = sheet.scoped(self._scope[:-1]) if self._scope else sheet

        def belt_housing(name: str, side: int, driven: Enclosed, driver: Enclosed) -> Housing:
            between = driven.at.along, driver.at.along
            return size_housing(sheet, name, [driven, driver], side=side, screws_between=between)

        output = self._output.enclosed("near")
        if counter := self._counter:
            housings = [
                belt_housing("guard", -1, counter.enclosed("near"), self._motor_pulley()),
                belt_housing("second_guard", 1, output, counter.enclosed("far")),
            ]
        else:
            housings = [belt_housing("guard", 1, output, self._motor_pulley())]

        sheet.leaves_unchecked("guards for the shafts")
        if isinstance(self.shaft._far, Disc):
            ducts = size_ducts(sheet.section("rotor_guard"), openings, self._output.at, side=-1)
            half = self.shaft.pillow_block.length / 2
            rotor = [self._output.enclosed("far")]
            between = self.y - half, self.y + half
            housings.append(size_housing(sheet, "rotor_guard", rotor, side=-1, screws_between=between, ducts=ducts))
            sheet.leaves_unchecked("whether the rotor's guard stops a broken blade")
            sheet.note("The belts and the rotor are guarded. The shafts between the bearings are not.")
        elif openings:
            raise InputError("Guard: openings are for the cover of an overhung Rotor, and this drive has none")
        else:
            sheet.note("Only the belts are guarded. The shafts between the bearings, and what they drive, are not.")
        return RailGuard(_around=self, _housings=housings, _frame_width=self.frame_width, _prefix=self._prefix)


@dataclass(frozen=True, kw_only=True)
class IdleShaft(OnRails):
    """A sized Shaft that no drive turns. A Stand can carry it, or you place its LineShaft, `shaft`, yourself.

    On a Stand its axis lies along x, at `y` and at the height `z` over the rails. Its pillow blocks set that height.

    >>> idler = machine.add(kit.Shaft(speed="100 rpm", y="-300 mm", between=kit.Roll(diameter="76 mm", face="300 mm")))
    >>> stand = machine.add(kit.Stand(carries=[idler]))
    """

    shaft: LineShaft
    _at: Station
    _speed: Quantity
    _clear_radius: Quantity = ZERO

    @property
    def y(self) -> Quantity:
        return self._at.along

    @property
    def z(self) -> Quantity:
        return self._at.across

    def _footprint(self) -> Footprint:
        return Footprint(
            width=self.shaft.frame_width,
            forces=[self.shaft._force(self._at, self._clear_radius)],
            holes=[self.shaft._holes(self._at)],
            lowest=self._at.across - self._clear_radius,
        )

    def _place_on_rails(self, layout: Layout, rail: Angle) -> None:
        group = layout.group(self.shaft._name)
        self.shaft.place(group, y=self._at.along, z=self._at.across, speed=self._speed, on=rail.thickness)

    def _is_placed(self, layout: Layout) -> bool:
        return any(block is self.shaft for block in layout.blocks_placed)
