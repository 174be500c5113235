"""The driven end of a turning screw: two bearings in a block, a circlip, and the overhung pulley."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from calcad.assemblies.blocks.shaft_on_bearings import BearingSeat, CheckedShaft, check_on_bearings
from calcad.assemblies.model.machine_sheet import MachineSheet
from calcad.calc.core.messages import message
from calcad.calc.core.units import MM, Quantity, show
from calcad.calc.elements import bearing, shaft
from calcad.calc.elements.bearing import RADIAL_BEARINGS, RadialBearing
from calcad.calc.elements.belt_stage import BeltStage
from calcad.calc.elements.key import size_key
from calcad.calc.elements.pulley import Pulley, boss_length, check_set_screw, check_spokes, size_pulley
from calcad.calc.elements.shaft_checks import ShaftDuty
from calcad.calc.elements.stepped_shaft import BEARING_CORNER, Segment, SteppedShaft, clipped_end, seat_below
from calcad.calc.stock.bars import thicknesses
from calcad.calc.stock.fasteners import circlip_for
from calcad.calc.stock.materials import Material
from calcad.calc.strength.shaft_statics import Load

LEAST_BLOCK = 25 * MM
MOST_PLAIN_SEAT = 8 * MM  # a thicker one has a key


@dataclass(frozen=True, kw_only=True)
class TurningScrew:
    """What lies in front of the bearings, and its loads."""

    about: str  # its name for the user
    material: Material
    most_journal: Quantity
    beyond: Sequence[Segment]
    reverses: bool
    thrust: Quantity
    pull: Quantity  # the other way

    @property
    def shoulder(self) -> Quantity:
        """The diameter that the front bearing bears on."""
        return self.beyond[0].diameter

    def suits(self, row: RadialBearing) -> bool:
        has_shoulder = not row.shaft_shoulder or row.shaft_shoulder <= self.shoulder
        return has_shoulder and self.thrust <= row.axial_share * row.static_rating


@dataclass(frozen=True)
class ScrewEnd:
    """The front bearing takes the thrust on the journal's shoulder, and the rear one the pull on the circlip."""

    segments: tuple[Segment, ...]  # from the rear end to that shoulder
    bearing: RadialBearing
    block: Quantity  # thickness
    pulley: Pulley
    checked: CheckedShaft


def _bearings_for(most_journal: Quantity) -> list[RadialBearing]:
    """The widest bore first, and of each bore the lightest."""
    rows = [row for row in RADIAL_BEARINGS.rows if row.bore <= most_journal]
    bores = sorted({row.bore.magnitude for row in rows})[-2:]
    return sorted((row for row in rows if row.bore.magnitude in bores), key=lambda row: (-row.bore, row.outer))


def likely_seat(most_journal: Quantity) -> Quantity:
    return seat_below(max((row.bore for row in _bearings_for(most_journal)), default=most_journal))


def _size_pulley(sheet: MachineSheet, screw: TurningScrew, belts: BeltStage, seat: Quantity) -> Pulley:
    sheet = sheet.section("pulley")
    torque, metal, safety = belts.driven_torque, sheet.rules.pulley_material, sheet.rules.safety_factor
    if seat <= MOST_PLAIN_SEAT:
        pulley = size_pulley(sheet, belts.driven, seat, metal)
        check_set_screw(sheet, pulley.hub, torque, safety)
    else:
        key = size_key(sheet.within("key"), torque, seat, [metal, screw.material], safety, wanted=boss_length(seat))
        pulley = size_pulley(sheet, belts.driven, key, metal, flush=True)
    check_spokes(sheet, pulley, torque, safety)
    return pulley


def size_screw_end(sheet: MachineSheet, screw: TurningScrew, belts: BeltStage, *, rim: Quantity) -> ScrewEnd:
    """The pulley's rim stands `rim` behind the block."""
    rules, bearings = sheet.rules, _bearings_for(screw.most_journal)
    fitting = [str(row) for row in bearings if screw.suits(row)]
    instead = fitting[0] if fitting else "a larger screw"
    for other in fitting[1:]:
        instead = message("{first} or {second}", first=instead, second=other)

    def verify(sheet: MachineSheet, row: RadialBearing) -> ScrewEnd:
        remedy = message(
            "A {bearing} has a bore of {bore}, and {screw} can be turned to {journal} at most. Use {instead}.",
            bearing=str(row),
            bore=show(row.bore),
            screw=screw.about,
            journal=show(screw.most_journal, 3),
            instead=instead,
        )
        sheet.check("bore", row.bore, screw.most_journal, remedy, essential=True)
        bearing.check_axial_load(sheet, screw.thrust, row.axial_share * row.static_rating)
        block = thicknesses(max(LEAST_BLOCK, 3 * row.width))[0]
        block = sheet.rule("block", block, "a bearing's width between the two")
        pulley = _size_pulley(sheet, screw, belts, seat_below(row.bore))
        groove = Segment.groove("bearing_groove", row.bore)
        segments = (
            *clipped_end("pulley", pulley.hub.bore, pulley.hub_length, pulley.hub.key),
            Segment("collar", row.bore, rim - groove.length),
            groove,
            Segment("journal", row.bore, block, seat=True),
        )
        # The rest is borne by the barrel or the far bearing, so only its first millimetre counts here.
        *neck, last = screw.beyond
        shape = SteppedShaft((*segments, *neck, replace(last, length=MM)), screw.material, BEARING_CORNER)
        journal, seat = shape.find("journal")[0], shape.find("pulley")[0]
        duty = ShaftDuty(
            bearings=(journal + row.width / 2, journal + block - row.width / 2),
            loads=(Load(seat + pulley.load_plane, horizontal=belts.shaft_load, mass=pulley.mass),),
            speed=belts.driven_speed,
            torque=belts.driven_torque,
            twisted=(seat, shape.length),
            reverses=screw.reverses,
            thrust=screw.thrust,
            pushed=(journal + block, shape.length),
        )
        checked = check_on_bearings(
            sheet,
            "end",
            shape,
            duty,
            bearing=row,
            seats=(BearingSeat("bearing.rear", screw.pull), BearingSeat("bearing.front", screw.thrust, screw.shoulder)),
            hours=rules.bearing_life,
            remedy=message("Use a larger {key} or screw.", key=sheet.key("bearing")),
        )
        sheet.settles("rear.shoulder")  # it bears on the circlip
        limit = sheet.steps[sheet.key("end.allowable_shear")].value
        for which, torque in (("motor", belts.driver_torque), ("screw", belts.driven_torque)):
            factored = rules.shaft_torsion_factor * torque
            sheet.section("end").step(f"{which}_torsion_diameter", shaft.least_diameter, factored, limit)
        remedy = "The circlip would not hold as the carriage goes back. Use a larger screw, or less retract_ratio."
        sheet.check("circlip", rules.safety_factor * screw.pull, circlip_for(row.bore).capacity, remedy)
        return ScrewEnd(segments, row, block, pulley, checked)

    return sheet.section("bearing").pick("bearing", bearings, verify)
