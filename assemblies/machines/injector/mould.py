"""The mould that the barrel stands on: two halves that part on the plane y = 0, clamped between two jaws."""

from dataclasses import dataclass
from math import pi

from calcad import kit
from calcad.kit import MINUS_Y, MM, ZERO, Frame, Quantity, Sheet, formulas, parts, round_up, stock_sizes

from .inputs import InjectorInputs
from .stroke import Stroke

WALL = 12 * MM
PLASTIC_SHARE = 0.9  # of the shot fills the cavity; the rest is sprue and cushion


@dataclass(frozen=True, kw_only=True)
class Mould:
    side: Quantity  # its width and its height
    half: Quantity  # the thickness of each
    disc: Quantity  # its cavity is a sample: a disc a quarter as thick as it is wide
    jaw: kit.SizedPlate
    jaw_width: Quantity
    bolts: kit.Screws
    bolt_x: Quantity


def size_mould(sheet: Sheet, given: InjectorInputs, stroke: Stroke, *, pressure: Quantity, seat: Quantity) -> Mould:
    """`seat` is the diameter of the nozzle's face."""
    disc = round_up(((16 * PLASTIC_SHARE * stroke.shot / pi) ** (1 / 3)).to("mm"))
    disc = sheet.rule("disc", disc, "nine tenths of the shot")
    side = round_up(max(disc + 2 * WALL, 2 * seat))
    half = stock_sizes.thicknesses(max(disc / 8 + WALL, seat / 2 + 5 * MM))[0]
    opening = sheet.step("opening_force", formulas.melt_force, pressure, disc)

    force, area = formulas.melt_force(pressure, stroke.plunger), formulas.round_area(seat, given.nozzle_orifice + MM)
    bearing = sheet.step("seat_pressure", formulas.direct_stress, force, area)
    limit = sheet.allowable_stress(given.mould_material, thickness=half)
    sheet.check("seat", bearing, limit, "The nozzle would dent it. Use a harder mould_material.")

    def check_room(sheet: Sheet, bolts: kit.Screws) -> None:
        remedy = "The bolts' heads would touch. Use smaller mould_bolts."
        sheet.check("room", 2 * bolts.size.washer_diameter + 2 * MM, side, remedy, essential=True)

    # The parting line must stay shut. A stuck plunger cannot add to the pressure.
    remedy = "The mould would flash. Use larger mould_bolts."
    bolts = sheet.add(
        kit.BoltedJoint("mould_bolts", tension=opening / 4, friction=True, remedy=remedy, verify=check_room)
    )
    bolt_x = round_up(side / 2 + bolts.size.clearance_hole / 2 + MM)

    preload, clamp = sheet.value("mould_bolts.preload"), sheet.section("jaw")
    assert preload
    by_melt = clamp.step("melt_moment", formulas.simple_patch_moment, opening, 2 * bolt_x, side)
    by_bolts = clamp.step("bolt_moment", formulas.cantilever_point_moment, 2 * preload, bolt_x - side / 2)
    moment = clamp.rule("moment", max(by_melt, by_bolts), "the melt's, or the tight bolts' over the mould's edge")

    def check_thread(sheet: Sheet, jaw: kit.SizedPlate) -> None:
        remedy = "Too thin to be tapped. Use a larger jaw_thickness."
        sheet.check("thread", 1.2 * bolts.size.diameter, jaw.thickness, remedy, essential=True)

    jaw = sheet.add(kit.Plate("jaw", least=8 * MM, moment=moment, width=side, verify=check_thread))
    return Mould(
        side=side,
        half=half,
        disc=disc,
        jaw=jaw,
        jaw_width=round_up(2 * bolt_x + bolts.size.washer_diameter + 4 * MM),
        bolts=bolts.through(jaw.thickness + 2 * half),
        bolt_x=bolt_x,
    )


def place_mould(group: kit.Group, given: InjectorInputs, mould: Mould, at: Frame, base: kit.Placed) -> None:
    """The rear jaw is welded to the base, and tapped."""
    block, cavity = (mould.side, mould.half, mould.side), (mould.disc, mould.disc / 4)
    half = parts.mould_half("mould-half", given.mould_material, block, cavity, given.nozzle_orifice + MM).acting(
        parts.Cover()
    )
    group.add(half, at)
    group.add(half, at.turned(180 * kit.DEGREE))

    bolts, outline = mould.bolts, parts.rectangle(mould.jaw_width, mould.side)
    centres = parts.four(mould.bolt_x, mould.side / 2 - bolts.size.washer_diameter / 2 - 0.5 * MM)
    fixed = mould.jaw.part(outline, [bolts.tapped_holes("bolt", centres)], name="fixed-jaw")
    loose = mould.jaw.part(outline, [bolts.clearance_holes("bolt", centres)], name="loose-jaw", colour=parts.BLUE)
    group.weld(group.add(fixed, at * Frame(ZERO, mould.half, mould.side / 2, axis=MINUS_Y), "top"), base)
    bolts.place(group, group.add(loose, at * Frame(ZERO, -mould.half, mould.side / 2, axis=MINUS_Y)), "bolt.{}.top")
