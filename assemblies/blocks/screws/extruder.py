"""An extruder screw that a stepper turns, and the barrel round it."""

from dataclasses import dataclass

from calcad.assemblies.blocks.bolted_joint import BoltedJoint, Screws
from calcad.assemblies.blocks.drive.motors import AnyMotor
from calcad.assemblies.blocks.drive.mount import Mount, Train
from calcad.assemblies.blocks.heat.nozzle import Nozzle, SizedNozzle
from calcad.assemblies.blocks.screws.screw_end import TurningScrew, likely_seat, size_screw_end
from calcad.assemblies.blocks.screws.stepper_plate import OnBlock, size_stepper_plate
from calcad.assemblies.blocks.screws.turning_screw import ScrewDrive, TurnedFromBehind, loaded_patch
from calcad.assemblies.model.block import Block, Force, Length, Moment, NeedsPlacing, Speed
from calcad.assemblies.model.layout import Group, Placed
from calcad.assemblies.model.machine_sheet import MachineSheet
from calcad.calc.core.messages import message
from calcad.calc.core.units import GRAVITY, MM, Quantity, round_up, show
from calcad.calc.elements import extruder
from calcad.calc.elements.extruder import FLANGE_SCREWS, METERING_SHARE, Flights, Hopper, barrel_ends
from calcad.calc.elements.roll import ring_mass
from calcad.calc.elements.shaft_checks import MOST_DEFLECTION
from calcad.calc.elements.stepped_shaft import BEARING_CORNER, Segment, SteppedShaft
from calcad.calc.elements.stepper import Stepper
from calcad.calc.stock.materials import Material
from calcad.calc.strength import beam, section
from calcad.parts import extruder as parts
from calcad.parts.frames import ZERO, Frame
from calcad.parts.plate import Holes
from calcad.parts.roles import Hub

SHOULDER = 3 * MM  # the stem is this much thicker than its journal
COVERED = 5 * MM  # drawn back, the flight begins this far inside the barrel


@dataclass(frozen=True, kw_only=True)
class ExtruderDrive(ScrewDrive):
    """A ScrewDrive that turns an extruder screw.

    For the plate that will hold its Barrel it also has `barrel_flange`, a diameter; `barrel_screw`, the diameter of
    that flange's screws; and `barrel_moment`, of the barrel's weight.
    """

    _given: "Extruder"
    _flights: Flights

    @property
    def barrel_screw(self) -> Quantity:
        return barrel_ends(self._given.diameter)[0].diameter

    @property
    def barrel_flange(self) -> Quantity:
        return barrel_ends(self._given.diameter)[2]

    @property
    def _barrel_length(self) -> Quantity:
        return COVERED + self._given.travel + self._given.length

    @property
    def _barrel_sizes(self) -> tuple[Quantity, Quantity, Quantity, Quantity]:
        """It is weighed as solid, for the screw and the hopper."""
        return barrel_ends(self._given.diameter)[1], ZERO, self._barrel_length, self._given.material.density

    @property
    def barrel_moment(self) -> Quantity:
        return beam.cantilever_uniform_moment(ring_mass(*self._barrel_sizes) * GRAVITY, self._barrel_length)

    def place(self, group: Group, at: Frame, *, to_barrel: Quantity, way: int = 1) -> None:
        """Adds it to `group`. `to_barrel` is from your block's front face to the barrel, with the screw drawn back.

        The frame `at` is on your block's rear face, and looks forward along the screw. The motor stands towards its +x
        if `way` is 1, and its -x if it is -1.
        """
        neck, flight = self._flights.segments
        stem = Segment("stem", flight.diameter, to_barrel + COVERED - neck.length)
        shape = SteppedShaft((*self._end.segments, stem, neck, flight), self._given.material, BEARING_CORNER)
        part = parts.extruder_screw(self._flights, shape)
        self._place(group, at, way, part, shape, loaded_patch("flight", self._flights.feed_root))
        group.layout.sized_parts |= {"melt": "extruder-screw barrel", "extruder": "extruder-screw"}


@dataclass(frozen=True, kw_only=True)
class Extruder(TurnedFromBehind[ExtruderDrive]):
    """What a Drive turns to melt plastic: a three-zone screw with its bearings, its stepper's plate and its guard.

    Args:
        diameter: Over the flight.
        length: Of the flighted part.
        material: Of the screw and its Barrel. It must be a steel.
        thrust: Of the melt, with the service factor in it.
        retract_force: The pull as the screw is drawn back.
        travel: Of the screw along its barrel, if it injects.

    >>> steel, motor = kit.stock_sizes.material("42CrMo4"), kit.StepperMotor(speed="380 rpm")
    >>> screw = kit.Extruder(diameter="25 mm", length="400 mm", material=steel, thrust="800 N", retract_force="100 N")
    >>> drive = kit.Drive(torque="2 N*m", speed="100 rpm", motor=motor, stages=[kit.TimingBelt()], driven=screw)
    >>> sized = machine.add(drive)
    """

    diameter: Length
    length: Length
    material: Material
    thrust: Force
    retract_force: Force
    travel: Length = ZERO

    def _mount(self, sheet: MachineSheet, motor: AnyMotor) -> Mount:
        assert isinstance(motor, Stepper)
        return OnBlock(motor, likely_seat(self.diameter - SHOULDER))

    def _finish(self, sheet: MachineSheet, train: Train) -> ExtruderDrive:
        stage = train.stages[0]
        flights = extruder.size_flights(sheet.unscoped().section("extruder"), self.diameter, self.length)
        turning = TurningScrew(
            about="the extruder screw",
            material=self.material,
            most_journal=self.diameter - SHOULDER,
            beyond=[Segment("stem", self.diameter, self.diameter), *flights.segments],
            reverses=False,
            thrust=self.thrust,
            pull=self.retract_force,
        )
        end = size_screw_end(sheet, turning, stage.belts, rim=train.seat.rim)
        plate = size_stepper_plate(sheet, train.seat, stage, end)
        return ExtruderDrive(_end=end, _plate=plate, _scope=sheet.scope, _given=self, _flights=flights)


@dataclass(frozen=True, kw_only=True)
class SizedBarrel(NeedsPlacing):
    """It has its `length`, and `hopper_end`: from your plate's rear face to the far side of its hopper."""

    _barrel: extruder.Barrel
    _play: Quantity
    _hopper: Hopper
    _hopper_material: Material
    _screws: Screws
    _nozzle: SizedNozzle

    @property
    def length(self) -> Quantity:
        return self._barrel.length

    @property
    def hopper_end(self) -> Quantity:
        return self._barrel.feed_at + self._hopper.mouth

    def holes(self, y: Quantity) -> list[Holes]:
        """For your plate, with the barrel at this `y`."""
        tapped = [(x, y + dy) for x, dy in parts.flange_holes(self._barrel).centres]
        return [Holes("barrel", self._barrel.diameter, [(ZERO, y)]), self._screws.tapped_holes("flange_screw", tapped)]

    def place(self, group: Group, plate: Placed) -> None:
        """Adds it to `group`, on the top face of the `plate` that has its holes."""
        part = parts.barrel(self._barrel, self._nozzle.screws.tapped_depth).acting(Hub(self._play, housed=True))
        barrel = group.add(part, plate.port("barrel.0.top"), "flange.start")
        self._screws.place(group, barrel, "flange_screw.{}.top")
        self._nozzle.place(group, barrel.port("body.end"))
        hopper = group.add(parts.hopper(self._hopper, self._hopper_material), barrel.port("hopper"))
        group.weld(hopper, barrel, kind="brazed")
        group.layout.sized_parts["barrel_screws"] = "socket-screw*@barrel"
        group.layout.blocks_placed.append(self)


@dataclass(frozen=True, kw_only=True)
class Barrel(Block[SizedBarrel]):
    """The barrel of an Extruder, with its nozzle and hopper. It goes into your plate from the front.

    Args:
        drive: The Drive that turns the Extruder, as `Sheet.add` returned it.
        plate_thickness: Of the plate that holds it.
        orifice: At the nozzle's tip.
        torque: Of the screw, with the service factor in it.
        speed: Of the screw.

    >>> steel, motor = kit.stock_sizes.material("42CrMo4"), kit.StepperMotor(speed="380 rpm")
    >>> screw = kit.Extruder(diameter="25 mm", length="400 mm", material=steel, thrust="800 N", retract_force="100 N")
    >>> drive = kit.Drive(torque="2 N*m", speed="100 rpm", motor=motor, stages=[kit.TimingBelt()], driven=screw)
    >>> drive = machine.add(drive)
    >>> barrel = machine.add(kit.Barrel(drive=drive, plate_thickness="20 mm", torque="2.4 N*m", speed=drive.speed))
    """

    drive: ExtruderDrive
    plate_thickness: Length
    torque: Moment
    speed: Speed
    orifice: Length = 3 * MM

    def _check_sag(self, sheet: MachineSheet) -> Quantity:
        """Returns the moment of its weight."""
        screw, length = self.drive._given, self.drive._barrel_length
        weight = sheet.step("mass", ring_mass, *self.drive._barrel_sizes) * GRAVITY
        second_moment = section.round_second_moment(barrel_ends(screw.diameter)[1], screw.diameter)
        modulus = screw.material.elastic_modulus
        sag = sheet.step("sag", beam.cantilever_uniform_deflection, weight, length, modulus, second_moment)
        sheet.check("sag", sag, MOST_DEFLECTION * length, "The barrel droops. Use a shorter or thicker extruder screw.")
        return sheet.step("moment", beam.cantilever_uniform_moment, weight, length)

    def _note_melt(self, sheet: MachineSheet) -> None:
        flights = self.drive._flights
        depth, metering = (flights.diameter - flights.metering_root) / 2, METERING_SHARE * flights.length
        melt = sheet.step(
            "stiffest", extruder.stiffest_melt, self.torque, flights.diameter, depth, metering, self.speed
        )
        template = (
            "The extruder's torque turns a melt of {viscosity} Pa·s at most, on its metering zone alone. "
            "Moulding plastics have some 100 to 1000 Pa·s and pellets need more, so measure the torque. "
            "Heaters, a check ring and the mould's clamp are not designed."
        )
        sheet.note(message(template, viscosity=show(melt.magnitude, 2)))
        sheet.leaves_unchecked(
            "heaters, and heat in the bearings",
            "bending of the extruder screw in its barrel",
            "output of the extruder",
            "softening of the barrel by brazing",
        )

    def _size(self, sheet: MachineSheet) -> SizedBarrel:
        screw = self.drive._given
        pressure = sheet.section("melt").step("design_pressure", extruder.melt_pressure, screw.thrust, screw.diameter)
        sheet = sheet.section("barrel")
        tipping = self._check_sag(sheet)
        length = sheet.rule("length", self.drive._barrel_length, "covers the flight over the whole travel")
        past_flange = self.plate_thickness + barrel_ends(screw.diameter)[3] + 20 * MM
        feed = round_up(max(COVERED + screw.travel, past_flange) + screw.diameter / 2)
        rule = "over the flight when the screw is forward, and clear of the flange's screws"
        feed = sheet.rule("feed_position", feed, rule)
        barrel = extruder.size_barrel(sheet, screw.diameter, length, feed, self.plate_thickness, screw.material)
        extruder.check_barrel(sheet, barrel, pressure, sheet.rules.safety_factor)
        nozzle = Nozzle(
            bore=barrel.bore,
            outside=barrel.diameter,
            plunger=screw.diameter,
            orifice=self.orifice,
            face=barrel.nozzle(self.orifice).face,
            screws=barrel.screws,
            force=screw.thrust,
            material=screw.material,
        )._size(sheet)
        pull = (screw.thrust / FLANGE_SCREWS + tipping / barrel.flange_circle).to("N")
        pull = sheet.section("barrel_screws").rule(
            "tension", pull, "the melt's force, and the barrel's weight on one screw"
        )
        screws = BoltedJoint(
            "barrel_screws",
            size=barrel.screws,
            tension=pull,
            torque=self.torque,
            circle=barrel.flange_circle,
            count=FLANGE_SCREWS,
            grip=barrel.flange_thickness,
            remedy="Use a higher bolt_grade, or less pressure.",
        )._size(sheet)
        self._note_melt(sheet.section("melt"))
        neck = round_up(barrel.flange_diameter / 2 + 15 * MM - barrel.hopper_seat)
        return SizedBarrel(
            _barrel=barrel,
            _play=barrel.bore - screw.diameter,
            _hopper=Hopper(barrel.feed_diameter, neck, round_up(5 * screw.diameter)),
            _hopper_material=sheet.rules.frame_material,
            _screws=screws,
            _nozzle=nozzle,
        )
