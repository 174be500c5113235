"""The countershaft: two pulleys overhung above two pillow blocks."""

from dataclasses import dataclass

from calcad.assemblies.press.sizing.rules import RUNNING_GAP
from calcad.assemblies.press.spec import PressPins, PressSpec
from calcad.calc import beam, bolt
from calcad.calc.bearing import PILLOW_BLOCKS, PillowBlock, check_radial_bearing
from calcad.calc.belt_stage import BeltStage
from calcad.calc.fasteners import Fastener, fastener_for_hole
from calcad.calc.formula import STATICS, formula
from calcad.calc.key import size_key
from calcad.calc.pulley import Pulley, boss_length, check_spokes, size_pulley
from calcad.calc.shaft import check_keyed_shaft, torque_from_power
from calcad.calc.units import GRAVITY, MM, Q, Quantity, round_up
from calcad.calc.worksheet import Worksheet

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


@formula("M", "N*m", f"{STATICS}: both belts taken as pulling one way, though they nearly oppose")
def overhung_moment(F_1: Q, a_1: Q, F_2: Q, a_2: Q) -> Q:
    return F_1 * a_1 + F_2 * a_2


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
        moment = sheet.step(
            "moment", overhung_moment, first.shaft_load, clear + large.load_plane, last.shaft_load, overhang
        )
        check_keyed_shaft(sheet, spec.shaft_material, block.bore, 0 * MM, moment, torque, spec.shaft_factors, THICKER)
        pull = first.shaft_load + last.shaft_load
        blocks = sheet.section("pillow_block")
        reaction = blocks.step("radial_load", beam.overhang_reaction, pull, moment / pull, span)
        weight = blocks.rule("axial_load", ((large.mass + small.mass) * GRAVITY).to("N"), "the weight of the pulleys")
        check_radial_bearing(blocks, block, reaction, weight, speed, hours, safety)
        bolts = fastener_for_hole(block.slot_width)
        tension = reaction * block.centre_height / block.bolt_spacing
        bolt.check_grip(
            sheet.section("pillow_block_bolts"), bolts, spec.bolt_grade, tension, reaction / 2, safety, THICKER
        )
        return Countershaft(block, bolts, large, small, span, clear)

    blocks = [block for block in PILLOW_BLOCKS.rows if block.bore >= 17 * MM]
    return sheet.section("countershaft").pick("pillow_block", pins.pillow_block, blocks, verify)
