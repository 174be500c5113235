"""The ram plate, and the housing that holds it on the screw's end."""

from dataclasses import dataclass

from calcad.assemblies.press.sizing.duty import Duty
from calcad.assemblies.press.sizing.rules import RUNNING_GAP, SLIDING_GAP
from calcad.assemblies.press.sizing.screw import ScrewSet
from calcad.assemblies.press.spec import PressPins, PressSpec
from calcad.calc.core.units import MM, Quantity, round_up
from calcad.calc.core.worksheet import Worksheet
from calcad.calc.stock.bars import thicknesses
from calcad.calc.stock.fasteners import Fastener, Fastening, fasteners_from, fastening
from calcad.calc.stock.materials import POISSON, allowed
from calcad.calc.strength import bolt, plate, section
from calcad.calc.strength.plate import PLATE

SCREWS = 4
# Bearing stress under a pad may pass the tensile limit, since the metal round it holds it in.
BEARING_FACTOR = 1.5


@dataclass(frozen=True)
class RamHousing:
    length: Quantity
    boss_diameter: Quantity
    recess_diameter: Quantity
    flange_diameter: Quantity
    flange_thickness: Quantity
    bolt_circle: Quantity
    screws: Fastening


@dataclass(frozen=True)
class Ram:
    width: Quantity
    thickness: Quantity
    housing: RamHousing


def _size_housing(sheet: Worksheet, spec: PressSpec, duty: Duty, screw: ScrewSet, size: Fastener) -> RamHousing:
    end, key = screw.end, screw.end.key
    recess = sheet.rule(
        "recess_diameter",
        round_up(end.circlip.groove_diameter + 2 * end.circlip.lug_height + RUNNING_GAP),
        "clears the circlip",
    )
    boss = sheet.rule(
        "boss_diameter",
        round_up(max(1.5 * key.shaft + 2 * key.size.hub_depth, recess + 6 * MM)),
        "a quarter of the bore stands over the keyway, and 3 mm round the circlip",
    )
    circle = sheet.rule("bolt_circle", round_up(boss + 2 * size.diameter), "the screws stand one diameter off the boss")
    flange = sheet.rule("flange_diameter", round_up(circle + 2.4 * size.diameter), "edge distance of 1.2 diameters")
    thickness = sheet.rule("flange_thickness", round_up(1.5 * size.diameter), "1.5 screw diameters")
    length = sheet.rule("length", end.length - SLIDING_GAP, "short of the thread, so that the screw's tip bears")
    screws = sheet.section("ram_screws")
    shear = screws.step("shear", bolt.circle_shear, screw.torque, circle, SCREWS)
    pull = duty.retract_force / SCREWS
    bolt.check_bolt(screws, size, spec.bolt_grade, pull, shear, spec.safety_factor, "Use larger ram_screws.")
    sheet.check("boss", thickness + MM, length, "The housing is all flange. Use smaller ram_screws.", essential=True)
    return RamHousing(
        length, boss, recess, flange, thickness, circle, fastening(size, spec.bolt_grade, "socket", thickness)
    )


def size_ram(sheet: Worksheet, spec: PressSpec, pins: PressPins, duty: Duty, screw: ScrewSet) -> Ram:
    housing = sheet.section("ram_housing").pick_or_verify(
        "ram_screws",
        pins.ram_screws,
        fasteners_from(min(max(5 * MM, screw.end.key.shaft / 4), 8 * MM)),  # larger only if the load needs it
        lambda s, size: _size_housing(s, spec, duty, screw, size),
    )
    sheet = sheet.section("ram")
    width = sheet.rule("width", spec.chamber_width - 2 * SLIDING_GAP, "1 mm clear of each wall")
    sheet.check(
        "housing",
        housing.flange_diameter,
        width,
        "The ram's housing is wider than the chamber. Widen the chamber or lower the force.",
        essential=True,
    )
    tip = screw.end.key.shaft
    pressure = sheet.step("tip_pressure", section.direct_stress, duty.force, section.round_area(tip, 0 * MM))

    def verify(sheet: Worksheet, thickness: Quantity) -> Ram:
        limit = allowed(sheet, spec.frame_material, thickness, spec.safety_factor)
        # As a disc through the corners, with no help from the housing: both err on the safe side.
        stress = sheet.step("stress", plate.ram_stress, duty.force, thickness, 2**0.5 * width, tip, POISSON)
        sheet.check("stress", stress, limit, "Use a thicker ram plate.")
        sheet.covers(PLATE)
        plate.check_punching(sheet, duty.force, tip, thickness, limit, "Use a thicker ram plate.")
        sheet.check(
            "screws",
            housing.screws.reach,
            thickness,
            "The screws would stand out of its face. Use a thicker ram plate.",
        )
        sheet.check(
            "tip_pressure", pressure, BEARING_FACTOR * limit, "The screw dents the ram plate. Use a larger screw."
        )
        return Ram(width, thickness, housing)

    return sheet.pick_or_verify("ram_thickness", pins.ram_thickness, thicknesses(8 * MM), verify)
