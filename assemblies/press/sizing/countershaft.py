"""The countershaft: two pulleys overhung above two pillow blocks."""

from dataclasses import dataclass

from calcad.assemblies.press.sizing.rules import RUNNING_GAP
from calcad.assemblies.press.spec import PressPins, PressSpec
from calcad.calc.core.units import GRAVITY, MM, Quantity, round_up
from calcad.calc.core.worksheet import Worksheet
from calcad.calc.elements.bearing import PILLOW_BLOCKS, BearingDuty, PillowBlock, check_stock_bearing
from calcad.calc.elements.belt_stage import BeltStage
from calcad.calc.elements.key import size_key
from calcad.calc.elements.pulley import Pulley, boss_length, check_spokes, size_pulley
from calcad.calc.elements.shaft import torque_from_power
from calcad.calc.elements.shaft_checks import ALIGNING_SLOPE, ShaftDuty, check_shaft
from calcad.calc.elements.stepped_shaft import Segment, SteppedShaft
from calcad.calc.stock.fasteners import Fastener, fastener_for_hole
from calcad.calc.strength import bolt
from calcad.calc.strength.shaft_statics import Beam, Load

THICKER = "Use a larger pillow_block, which thickens the shaft."


@dataclass(frozen=True)
class Countershaft:
    block: PillowBlock
    bolts: Fastener
    large: Pulley
    small: Pulley
    span: Quantity
    clear: Quantity  # from a block's centre to the large pulley, and to the shaft's lower end

    @property
    def small_seat(self) -> Quantity:
        """Above the large pulley's seat."""
        return self.large.hub_length + RUNNING_GAP


def _check_shaft(
    sheet: Worksheet, spec: PressSpec, sized: Countershaft, first: BeltStage, last: BeltStage, torque: Quantity
) -> Beam:
    """A plain bar, from its lower end. Both belts are taken to pull one way, though they nearly oppose.

    It is checked as if it lay level, so the weights bend it too, which errs safe.
    """
    diameter, large, small = sized.block.bore, sized.large, sized.small
    large_start = sized.span + 2 * sized.clear
    small_start = large_start + sized.small_seat
    segments = (
        Segment("journal", diameter, large_start),
        Segment("large_pulley", diameter, sized.small_seat, large.hub.key),
        Segment("small_pulley", diameter, small.hub_length, small.hub.key),
    )
    duty = ShaftDuty(
        bearings=(sized.clear, sized.clear + sized.span),
        loads=(
            Load(large_start + large.load_plane, horizontal=first.shaft_load, mass=large.mass),
            Load(small_start + small.load_plane, horizontal=last.shaft_load, mass=small.mass),
        ),
        speed=first.driven_speed,
        torque=torque,
        twisted=(sized.clear + sized.span, small_start + small.hub_length),
    )
    return check_shaft(
        sheet, SteppedShaft(segments, spec.shaft_material), duty, spec.shaft_rules, ALIGNING_SLOPE, THICKER
    )


def size_countershaft(
    sheet: Worksheet,
    spec: PressSpec,
    pins: PressPins,
    first: BeltStage,
    last: BeltStage,
    power: Quantity,
    hours: Quantity,
) -> Countershaft:
    safety, metal, speed = spec.safety_factor, spec.pulley_material, first.driven_speed

    def verify(sheet: Worksheet, block: PillowBlock) -> Countershaft:
        torque = sheet.step("torque", torque_from_power, power, speed)
        mates, wanted = [metal, spec.shaft_material], 2 * boss_length(block.bore)
        key = size_key(sheet.section("countershaft_key"), torque, block.bore, mates, safety, wanted=wanted)
        large = size_pulley(sheet.section("countershaft_large_pulley"), first.driven, key, metal)
        small = size_pulley(sheet.section("countershaft_small_pulley"), last.driver, key, metal)
        check_spokes(sheet.section("countershaft_large_pulley"), large, torque, safety)
        check_spokes(sheet.section("countershaft_small_pulley"), small, torque, safety)
        reach = max(block.width / 2, block.ring_width - block.ring_face)
        clear = sheet.rule("clear", round_up(reach + RUNNING_GAP), "the pulley runs 2 mm clear of the block")
        overhang = clear + large.hub_length + RUNNING_GAP + small.load_plane
        span = sheet.rule("span", round_up(1.5 * overhang, 10 * MM), "the blocks stand 1.5 overhangs apart")
        sized = Countershaft(block, fastener_for_hole(block.slot_width), large, small, span, clear)
        beam = _check_shaft(sheet, spec, sized, first, last, torque)
        blocks = sheet.section("pillow_block")
        reaction = beam.reaction(blocks, 1)  # the upper block, which is nearer to the pulleys
        weight = blocks.rule("axial_load", ((large.mass + small.mass) * GRAVITY).to("N"), "the weight of the pulleys")
        check_stock_bearing(
            blocks, block, BearingDuty(radial=reaction, axial=weight, speed=speed, hours=hours, safety=safety)
        )
        tension = reaction * block.centre_height / block.bolt_spacing
        bolt.check_grip(
            sheet.section("pillow_block_bolts"), sized.bolts, spec.bolt_grade, tension, reaction / 2, safety, THICKER
        )
        return sized

    blocks = [block for block in PILLOW_BLOCKS.rows if block.bore >= 17 * MM]
    return sheet.section("countershaft").pick_or_verify("pillow_block", pins.pillow_block, blocks, verify)
