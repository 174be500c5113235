"""Sizes the chamber, its drawer, and the two guides on which the chamber stands."""

from dataclasses import dataclass

from calcad import kit
from calcad.kit import MM, Quantity, formulas, round_up, stock_sizes

from .duty import Duty
from .inputs import FITTING_GAP, OVERRUN, SLIDING_GAP, PressInputs

GUIDE_SCREWS = 4  # in each of the two joints
WELD_FACTOR = 0.7  # a full-penetration weld that nobody has tested
SPRING_BACK = 10 * MM  # by which the bale rises when the ram lifts
DRAWER_RELIEF = 2 * MM  # each side, so that the ram cannot land on the drawer's wall
LOCK_PIN = 8 * MM
LOCK_KNOB = 12 * MM


@dataclass(frozen=True, kw_only=True)
class Chamber:
    width: Quantity
    wall: kit.SizedPlate
    lap: Quantity  # by which front and back overhang the sides
    drawer_height: Quantity
    guide_thickness: Quantity
    flange: kit.SizedPlate
    screws: kit.Screws  # through the flange, into the guides
    screw_offset: Quantity  # of those, front and back of the axis
    top: Quantity
    opening_width: Quantity
    opening_height: Quantity
    opening_top: Quantity

    @property
    def outside(self) -> Quantity:
        return self.width + 2 * self.wall.thickness

    @property
    def drawer_outside(self) -> Quantity:
        return self.outside + 2 * DRAWER_RELIEF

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
    def guide_outer(self) -> Quantity:
        return self.guide_inner + self.guide_thickness

    def screw_holes(self, name: str) -> kit.parts.Holes:
        centres = kit.parts.four(self.guide_inner + self.guide_thickness / 2, self.screw_offset)
        return self.screws.clearance_holes(name, centres)


@kit.formula("p", "MPa", "the ram's pressure times the lateral pressure ratio")
def wall_pressure(F: Quantity, w: Quantity, k: float) -> Quantity:
    return k * F / w**2


def _size_wall(sheet: kit.Sheet, given: PressInputs, force: Quantity) -> kit.SizedPlate:
    pressure = sheet.step("wall_pressure", wall_pressure, force, given.chamber_width, given.lateral_pressure_ratio)
    width = given.chamber_width + 2 * DRAWER_RELIEF

    def verify(sheet: kit.Sheet, wall: kit.SizedPlate) -> None:
        stress = sheet.step("wall_stress", formulas.duct_wall_stress, pressure, width, wall.thickness)
        sheet.check("wall", stress, wall.allowable_stress, "Use thicker walls.")
        corner = sheet.step("corner_stress", formulas.duct_corner_stress, pressure, width, wall.thickness)
        sheet.check("corner_weld", corner, WELD_FACTOR * wall.allowable_stress, "Use thicker walls.")

    return sheet.add(kit.Plate("chamber", choice="wall_thickness", least=5 * MM, verify=verify))


def size_chamber(
    sheet: kit.Sheet, given: PressInputs, duty: Duty, *, ram_thickness: Quantity, torque: Quantity
) -> Chamber:
    width = given.chamber_width
    wall = _size_wall(sheet, given, duty.force)
    lap = sheet.rule(
        "lap", max(wall.thickness, 10 * MM), "one wall thickness for the weld, and 10 mm to ride on the rails"
    )
    drag = sheet.rule("drag", duty.force / 2, "swarf rubbing on the walls takes at most half the force")

    # The ram's corners pass the screw's torque to the chamber. The shortest lever arm is taken.
    screws = sheet.add(
        kit.BoltedJoint("guide_screws", tension=duty.retract_force / GUIDE_SCREWS, torque=torque, circle=width)
    )
    guide = stock_sizes.thicknesses(2 * screws.size.diameter)[0]
    guide = sheet.rule("guide_thickness", guide, "stock plate of two screw diameters")
    stress = sheet.step("guide_stress", formulas.direct_stress, drag, 2 * guide * width)
    limit = formulas.allowable_stress(given.frame_material.in_plate(guide).yield_strength, given.safety_factor)
    sheet.check("guides", stress, limit, "Use larger guide_screws, which thickens the guides.")

    overhang = lap + SLIDING_GAP + guide / 2
    moment = sheet.section("chamber_flange").step("moment", formulas.cantilever_point_moment, drag / 2, overhang)
    flange = sheet.add(
        kit.Plate(
            "chamber_flange", choice="flange_thickness", least=8 * MM, moment=moment, width=width + 2 * wall.thickness
        )
    )

    opening = round_up(min(width, duty.stroke / 3))
    chamber = Chamber(
        width=width,
        wall=wall,
        lap=lap,
        drawer_height=sheet.rule(
            "drawer_height", duty.tallest_bale + SPRING_BACK, "the tallest bale and its spring-back"
        ),
        guide_thickness=guide,
        flange=flange,
        screws=screws.through(flange.thickness),
        screw_offset=sheet.rule("screw_offset", round_up(width / 3), "a third of the chamber's width"),
        top=sheet.rule("top", duty.parked + ram_thickness + OVERRUN, "the ram stays inside, so the screw cannot turn"),
        opening_width=sheet.rule("opening_width", round_up(0.75 * width), "leaves the ram's corners a wall to run on"),
        opening_height=sheet.rule("opening_height", opening, "the ram is past it in a third of the stroke"),
        opening_top=duty.parked,
    )
    needed = chamber.guide_height + flange.thickness + opening + FITTING_GAP
    remedy = "No wall is left under the feed opening. Lengthen the stroke or use a thinner flange."
    sheet.check("opening", needed, duty.parked, remedy, essential=True)
    return chamber
