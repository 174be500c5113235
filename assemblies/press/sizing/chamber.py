"""The chamber, its drawer, and the two guides on which the chamber stands."""

from dataclasses import dataclass

from calcad.assemblies.press.sizing.duty import Duty
from calcad.assemblies.press.sizing.ram import Ram
from calcad.assemblies.press.sizing.rules import FITTING_GAP, OVERRUN, SLIDING_GAP
from calcad.assemblies.press.spec import PressPins, PressSpec
from calcad.calc.core.formula import formula
from calcad.calc.core.units import MM, Q, Quantity, round_up
from calcad.calc.core.worksheet import Worksheet
from calcad.calc.stock.bars import thicknesses
from calcad.calc.stock.fasteners import Fastener, Fastening, fasteners_from, fastening
from calcad.calc.stock.materials import allowable_stress, allowed
from calcad.calc.strength import beam, bolt, plate, section

GUIDE_SCREWS = 4  # in each of the two joints
WELD_FACTOR = 0.7  # a full-penetration weld that nobody has tested
SPRING_BACK = 10 * MM  # by which the bale rises when the ram lifts
DRAWER_RELIEF = 2 * MM  # each side, so that the ram cannot land on the drawer's wall
LOCK_PIN = 8 * MM
LOCK_KNOB = 12 * MM
CHUTE_SHEET = 3 * MM
RAIL_HEIGHT = 25 * MM
STOP = 10 * MM  # square bar that ends the drawer's travel
HANDLE = 10 * MM
HANDLE_REACH = 50 * MM


@dataclass(frozen=True)
class Chamber:
    width: Quantity
    wall: Quantity
    lap: Quantity  # by which front and back overhang the sides
    drawer_height: Quantity
    guide_thickness: Quantity
    flange_thickness: Quantity
    flange_screws: Fastening
    screw_offset: Quantity  # of the guides' screws, front and back of the axis
    top: Quantity
    opening_width: Quantity
    opening_height: Quantity
    opening_top: Quantity

    @property
    def outside(self) -> Quantity:
        return self.width + 2 * self.wall

    @property
    def drawer_width(self) -> Quantity:
        return self.width + 2 * DRAWER_RELIEF

    @property
    def drawer_outside(self) -> Quantity:
        return self.drawer_width + 2 * self.wall

    @property
    def front_width(self) -> Quantity:
        return self.outside + 2 * self.lap

    @property
    def guide_height(self) -> Quantity:
        return self.drawer_height + SLIDING_GAP

    @property
    def guide_inner(self) -> Quantity:
        return self.front_width / 2 + SLIDING_GAP

    @property
    def guide_centre(self) -> Quantity:
        return self.guide_inner + self.guide_thickness / 2

    @property
    def guide_outer(self) -> Quantity:
        return self.guide_inner + self.guide_thickness

    @property
    def wall_height(self) -> Quantity:
        return self.top - self.guide_height - self.flange_thickness


@formula("p", "MPa", "the ram's pressure times the lateral pressure ratio")
def wall_pressure(F: Q, w: Q, k: float) -> Q:
    return k * F / w**2


def _verify_wall(sheet: Worksheet, spec: PressSpec, pressure: Quantity, wall: Quantity) -> Quantity:
    width = spec.chamber_width + 2 * DRAWER_RELIEF
    limit = allowed(sheet, spec.frame_material, wall, spec.safety_factor)
    stress = sheet.step("wall_stress", plate.duct_wall_stress, pressure, width, wall)
    sheet.check("wall", stress, limit, "Use thicker walls.")
    corner = sheet.step("corner_stress", plate.duct_corner_stress, pressure, width, wall)
    sheet.check("corner_weld", corner, WELD_FACTOR * limit, "Use thicker walls.")
    return wall


def size_chamber(sheet: Worksheet, spec: PressSpec, pins: PressPins, duty: Duty, ram: Ram, torque: Quantity) -> Chamber:
    sheet, width, safety = sheet.section("chamber"), spec.chamber_width, spec.safety_factor
    pressure = sheet.step("wall_pressure", wall_pressure, duty.force, width, spec.lateral_pressure_ratio)
    wall = sheet.pick_or_verify(
        "wall_thickness", pins.wall_thickness, thicknesses(5 * MM), lambda s, t: _verify_wall(s, spec, pressure, t)
    )
    lap = sheet.rule("lap", max(wall, 10 * MM), "one wall thickness for the weld, and 10 mm to ride on the rails")
    offset = sheet.rule("screw_offset", round_up(width / 3), "a third of the chamber's width")
    drag = sheet.rule("drag", duty.force / 2, "swarf rubbing on the walls takes at most half the force")

    def with_screws(sheet: Worksheet, size: Fastener) -> Fastener:
        # The ram's corners pass the screw's torque to the chamber. The shortest lever arm is taken.
        shear = sheet.step("shear", bolt.circle_shear, torque, width, GUIDE_SCREWS)
        pull = duty.retract_force / GUIDE_SCREWS
        bolt.check_bolt(sheet, size, spec.bolt_grade, pull, shear, safety, "Use larger guide_screws.")
        return size

    screws = sheet.section("guide_screws").pick_or_verify(
        "guide_screws", pins.guide_screws, fasteners_from(6 * MM), with_screws
    )
    guide = sheet.rule("guide_thickness", thicknesses(2 * screws.diameter)[0], "stock plate of two screw diameters")
    stress = sheet.step("guide_stress", section.direct_stress, drag, 2 * guide * width)
    limit = allowable_stress(spec.frame_material.in_plate(guide).yield_strength, safety)
    sheet.check("guides", stress, limit, "Use larger guide_screws, which thickens the guides.")

    def with_flange(sheet: Worksheet, thickness: Quantity) -> Quantity:
        moment = sheet.step("moment", beam.cantilever_point_moment, drag / 2, lap + SLIDING_GAP + guide / 2)
        modulus = sheet.step("modulus", section.rectangle_modulus, width + 2 * wall, thickness)
        stress = sheet.step("stress", section.bending_stress, moment, modulus)
        sheet.check("stress", stress, allowed(sheet, spec.frame_material, thickness, safety), "Use a thicker flange.")
        return thickness

    flange = sheet.section("chamber_flange").pick_or_verify(
        "flange_thickness", pins.flange_thickness, thicknesses(8 * MM), with_flange
    )
    chamber = Chamber(
        width=width,
        wall=wall,
        lap=lap,
        drawer_height=sheet.rule(
            "drawer_height", duty.tallest_bale + SPRING_BACK, "the tallest bale and its spring-back"
        ),
        guide_thickness=guide,
        flange_thickness=flange,
        flange_screws=fastening(screws, spec.bolt_grade, "socket", flange),
        screw_offset=offset,
        top=sheet.rule("top", duty.parked + ram.thickness + OVERRUN, "the ram stays inside, so the screw cannot turn"),
        opening_width=sheet.rule("opening_width", round_up(0.75 * width), "leaves the ram's corners a wall to run on"),
        opening_height=sheet.rule(
            "opening_height", round_up(min(width, duty.stroke / 3)), "the ram is past it in a third of the stroke"
        ),
        opening_top=duty.parked,
    )
    sheet.check(
        "opening",
        chamber.guide_height + flange + chamber.opening_height + FITTING_GAP,
        duty.parked,
        "No wall is left under the feed opening. Lengthen the stroke or use a thinner flange.",
        essential=True,
    )
    return chamber
