"""The driven end of either screw: two bearings in a block, a circlip, and the overhung pulley."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from calcad.assemblies.injection_drive.sizing.belt import AxisBelt
from calcad.assemblies.injection_drive.sizing.duty import AxisDuty
from calcad.assemblies.injection_drive.spec import InjectionPins, InjectionSpec
from calcad.calc.core.units import MM, Quantity, show
from calcad.calc.core.worksheet import Worksheet
from calcad.calc.elements import bearing, shaft
from calcad.calc.elements.bearing import RADIAL_BEARINGS, BearingDuty, RadialBearing
from calcad.calc.elements.key import size_key
from calcad.calc.elements.pulley import Pulley, boss_length, check_set_screw, check_spokes, size_pulley
from calcad.calc.elements.shaft_checks import RIGID_SLOPE, ShaftDuty, check_shaft
from calcad.calc.elements.stepped_shaft import BEARING_CORNER, Segment, SteppedShaft, clipped_end, seat_below
from calcad.calc.stock.bars import thicknesses
from calcad.calc.stock.fasteners import circlip_for
from calcad.calc.stock.materials import Material
from calcad.calc.strength.shaft_statics import Load

LEAST_BLOCK = 25 * MM
MOST_PLAIN_SEAT = 8 * MM  # a thicker one has a key


@dataclass(frozen=True)
class Screw:
    """What lies in front of the bearings: its name for the user, the most that its journal can be, and its start."""

    about: str
    material: Material
    most_journal: Quantity
    beyond: Sequence[Segment]
    reverses: bool

    @property
    def shoulder(self) -> Quantity:
        """The diameter that the front bearing bears on."""
        return self.beyond[0].diameter


@dataclass(frozen=True)
class DriveEnd:
    """The front bearing takes the thrust on the journal's shoulder, and the rear one the pull on the circlip."""

    segments: tuple[Segment, ...]  # from the rear end to that shoulder
    bearing: RadialBearing
    block: Quantity  # thickness
    pulley: Pulley
    duty: ShaftDuty


def journals(most: Quantity) -> list[RadialBearing]:
    """The widest bore first, and of each bore the lightest."""
    rows = [row for row in RADIAL_BEARINGS.rows if row.bore <= most]
    bores = sorted({row.bore.magnitude for row in rows})[-2:]
    return sorted((row for row in rows if row.bore.magnitude in bores), key=lambda row: (-row.bore, row.outer))


def likely_seat(most: Quantity) -> Quantity:
    return seat_below(max((row.bore for row in journals(most)), default=most))


def _suits(row: RadialBearing, screw: Screw, thrust: Quantity) -> bool:
    has_shoulder = not row.shaft_shoulder or row.shaft_shoulder <= screw.shoulder
    return has_shoulder and thrust <= row.axial_share * row.static_rating


def _pulley(sheet: Worksheet, spec: InjectionSpec, screw: Screw, belt: AxisBelt, seat: Quantity) -> Pulley:
    torque, metal, safety = belt.stage.driven_torque, spec.pulley_material, spec.safety_factor
    if seat <= MOST_PLAIN_SEAT:
        pulley = size_pulley(sheet, belt.stage.driven, seat, metal)
        check_set_screw(sheet, pulley.hub, torque, safety)
    else:
        key = size_key(sheet.within("key"), torque, seat, [metal, screw.material], safety, wanted=boss_length(seat))
        pulley = size_pulley(sheet, belt.stage.driven, key, metal, flush=True)
    check_spokes(sheet, pulley, torque, safety)
    return pulley


def size_drive_end(
    sheet: Worksheet,
    spec: InjectionSpec,
    pins: InjectionPins,
    duty: AxisDuty,
    belt: AxisBelt,
    screw: Screw,
    thrust: Quantity,
) -> DriveEnd:
    name, stage, safety, key = duty.name, belt.stage, spec.safety_factor, f"{duty.name}_bearing"

    def verify(sheet: Worksheet, row: RadialBearing) -> DriveEnd:
        fitting = [str(other) for other in journals(screw.most_journal) if _suits(other, screw, thrust)]
        remedy = (
            f"A {row} has a bore of {show(row.bore)}, and {screw.about} can be turned to {show(screw.most_journal, 3)} "
            f"at most. Use {' or '.join(fitting) or 'a larger screw'}."
        )
        sheet.check("bore", row.bore, screw.most_journal, remedy, essential=True)
        bearing.check_axial_load(sheet, thrust, row.axial_share * row.static_rating)
        block = sheet.rule(
            "block", thicknesses(max(LEAST_BLOCK, 3 * row.width))[0], "a bearing's width between the two"
        )
        pulley = _pulley(sheet.section(f"{name}_pulley"), spec, screw, belt, seat_below(row.bore))
        groove = Segment.groove("bearing_groove", row.bore)
        segments = (
            *clipped_end("pulley", pulley.hub.bore, pulley.hub_length, pulley.hub.key),
            Segment("collar", row.bore, belt.rim - groove.length),
            groove,
            Segment("journal", row.bore, block, seat=True),
        )
        # The rest is borne by the barrel or the far bearing, so only its first millimetre counts here.
        *neck, last = screw.beyond
        stepped = SteppedShaft((*segments, *neck, replace(last, length=MM)), screw.material, BEARING_CORNER)
        rear, seat, end = stepped.find("journal")[0], stepped.find("pulley")[0], stepped.length
        loads = (Load(seat + pulley.load_plane, stage.shaft_load, mass=pulley.mass),)
        places = rear + row.width / 2, rear + block - row.width / 2
        loading = ShaftDuty(
            places,
            loads,
            stage.driven_speed,
            stage.driven_torque,
            (seat, end),
            screw.reverses,
            thrust,
            (rear + block, end),
        )
        end_sheet = sheet.section(f"{name}_end")
        beam = check_shaft(end_sheet, stepped, loading, spec.shaft_rules, RIGID_SLOPE, f"Use a larger {key} or screw.")
        limit, factor = end_sheet.steps[f"{name}_end.allowable_shear"].value, spec.shaft_torsion_factor
        for which, torque in (("motor", stage.driver_torque), ("screw", stage.driven_torque)):
            end_sheet.step(f"{which}_torsion_diameter", shaft.least_diameter, factor * torque, limit)
        pull = spec.retract_ratio * thrust
        for index, (side, axial) in enumerate((("rear", pull), ("front", thrust))):
            each = sheet.within(side)
            carried = BearingDuty(
                radial=beam.reaction(each, index),
                axial=axial,
                speed=stage.driven_speed,
                hours=spec.bearing_life,
                safety=safety,
                shoulder=screw.shoulder if side == "front" else None,
            )
            bearing.check_stock_bearing(each, row, carried)
        sheet.settles("rear.shoulder")  # it bears on the circlip
        remedy = "The circlip would not hold as the carriage goes back. Use a larger screw, or less retract_ratio."
        sheet.check("circlip", safety * pull, circlip_for(row.bore).capacity, remedy)
        return DriveEnd(segments, row, block, pulley, loading)

    return sheet.section(key).pick_or_verify(key, getattr(pins, key), journals(screw.most_journal), verify)
