"""The checks of any shaft on two bearings: the shaft, each bearing, and the bolts of pillow blocks."""

from collections.abc import Mapping
from dataclasses import dataclass

from calcad.assemblies.blocks.bolted_joint import BoltedJoint, Screws
from calcad.assemblies.blocks.shaft_case import shaft_case
from calcad.assemblies.model.layout import Layout
from calcad.assemblies.model.machine_sheet import MachineSheet
from calcad.calc.core.case import Case, Patch
from calcad.calc.core.units import NEWTON, Quantity
from calcad.calc.elements.bearing import BearingDuty, PillowBlock, RadialBearing, check_stock_bearing
from calcad.calc.elements.shaft_checks import ALIGNING_SLOPE, RIGID_SLOPE, ShaftDuty, ShaftRules, beam_of, check_shaft
from calcad.calc.elements.stepped_shaft import SteppedShaft
from calcad.calc.stock.fasteners import fastener_for_hole
from calcad.calc.strength.shaft_statics import Beam

NO_THRUST = 0 * NEWTON


@dataclass(frozen=True)
class BearingSeat:
    """`section` is its name on the sheet, and `shoulder` the diameter that its inner ring bears on."""

    section: str
    thrust: Quantity = NO_THRUST
    shoulder: Quantity | None = None


@dataclass(frozen=True)
class CheckedShaft:
    section: str  # with the scope
    shape: SteppedShaft
    duty: ShaftDuty
    rules: ShaftRules
    beam: Beam

    def add_case(self, layout: Layout, part: str, *, screw: Patch | None = None) -> None:
        def cases(values: Mapping[str, Quantity]) -> list[Case]:
            return [shaft_case(self.section, part, self.shape, self.duty, self.rules, values, screw)]

        layout.cases.append(cases)


def check_on_bearings(
    sheet: MachineSheet,
    section: str,
    shape: SteppedShaft,
    duty: ShaftDuty,
    *,
    bearing: PillowBlock | RadialBearing,
    seats: tuple[BearingSeat, BearingSeat],
    hours: Quantity,
    remedy: str,
) -> CheckedShaft:
    """The bearings come first, since their checks are the quickest to reject a size."""
    rules = sheet.rules
    beam = beam_of(shape, duty)
    for index, seat in enumerate(seats):
        own = sheet.section(seat.section)
        carried = BearingDuty(
            radial=beam.reaction(own, index),
            axial=seat.thrust,
            speed=duty.speed,
            hours=hours,
            safety=rules.safety_factor,
            shoulder=seat.shoulder,
        )
        check_stock_bearing(own, bearing, carried)
    most_slope = ALIGNING_SLOPE if isinstance(bearing, PillowBlock) else RIGID_SLOPE
    shaft_rules = rules.shaft
    check_shaft(sheet.section(section), shape, duty, shaft_rules, most_slope, remedy, beam=beam)
    return CheckedShaft(sheet.key(section), shape, duty, shaft_rules, beam)


def size_block_bolts(
    sheet: MachineSheet, section: str, block: PillowBlock, *, tension: Quantity, shear: Quantity, remedy: str
) -> Screws:
    """They stand in slots. Their grip is still to be set, from what the block stands on."""
    return BoltedJoint(
        section,
        size=fastener_for_hole(block.slot_width),
        tension=tension,
        shear=shear,
        friction=True,
        head="hex",
        nut=True,
        remedy=remedy,
    )._size(sheet)
