"""The barrel, its heaters, and the clamped mould that it stands on."""

import math
from dataclasses import dataclass

from calcad.assemblies.injector.sizing.stroke import Stroke
from calcad.assemblies.injector.spec import InjectorPins, InjectorSpec
from calcad.calc.core.units import MM, Q, Quantity, round_up, show, show_celsius
from calcad.calc.core.worksheet import Worksheet
from calcad.calc.elements import extruder
from calcad.calc.elements.extruder import BARREL, CLEARANCE, FLANGE_SCREWS, HOT_STRENGTH
from calcad.calc.stock.bars import thicknesses
from calcad.calc.stock.fasteners import Fastener, Fastening, fasteners_from, fastening
from calcad.calc.stock.materials import allowable_stress, allowed, thermal
from calcad.calc.strength import beam, bolt, section
from calcad.calc.thermal import heat, heater
from calcad.calc.thermal.convection import natural_convection

MELT_SHOTS = 1.5  # design rule: what stays hot in the barrel below the worked plunger, in strokes
ABOVE_MELTING = Q(10, "K")  # design rule: the least by which the barrel is above the melting point
EXPANSION = Q(13e-6, "1/K")  # of steel, up to 300 °C (recalled)
BAND = 40 * MM
BAND_GAP = 5 * MM
COLLAR = 5 * MM  # by which the barrel's top stands out, all round
KEEPER = 12 * MM  # a ring under the head, which holds the barrel down when the plunger is drawn back
KEEPER_WALL = 8 * MM
HOPPER = 70 * MM  # the least that it reaches out from the barrel
MOULD_WALL = 12 * MM
PLASTIC_SHARE = 0.9  # of the shot fills the cavity; the rest is sprue and cushion


@dataclass(frozen=True)
class Heated:
    """The length that the bands lie on. It ends under the head."""

    bore: Quantity
    diameter: Quantity
    length: Quantity
    play: Quantity  # in the head
    screws: Fastener  # of the nozzle
    bands: int
    band_power: Quantity


@dataclass(frozen=True)
class Mould:
    """Two halves that part on the plane y = 0, between two jaws."""

    half: tuple[Quantity, Quantity, Quantity]  # width, thickness, height
    disc: tuple[Quantity, Quantity]
    jaw: Quantity
    jaw_width: Quantity
    bolts: Fastening
    bolt_x: Quantity


def _melting_time(sheet: Worksheet, spec: InjectorSpec, stroke: Stroke, melt: Quantity) -> Quantity:
    """For the crystals on the barrel's axis."""
    plastic = spec.plastic
    least = plastic.melting_point + ABOVE_MELTING
    remedy = f"{plastic} would not melt. Give a melt_temperature of {show_celsius(least)} or more."
    sheet.check("melt_temperature", least, melt, remedy, essential=True)
    figures = plastic.density, plastic.specific_heat, plastic.fusion, plastic.conductivity
    temperatures = melt, plastic.melting_point, spec.air_temperature
    return sheet.step("melting_time", heat.melting_time, stroke.plunger, *figures, *temperatures)


def _size_bands(
    sheet: Worksheet, spec: InjectorSpec, stroke: Stroke, outside: Quantity, length: Quantity
) -> tuple[int, Quantity]:
    plastic, steel, air, worked_out = (
        sheet.cite(spec.plastic),
        spec.barrel_material,
        spec.air_temperature,
        sheet.section("duty"),
    )
    melt = spec.melt_temperature or worked_out.take("melt_temperature", plastic.melt, plastic.source)
    mass = sheet.rule("shot_mass", (stroke.shot * plastic.density).to("kg"), "its volume, solid")
    energy = sheet.step("shot_heat", heat.melting_heat, mass, plastic.specific_heat, melt, air, plastic.fusion)
    soak = sheet.step(
        "soak_time", heat.soak_time, stroke.plunger, plastic.density, plastic.specific_heat, plastic.conductivity
    )
    if plastic.fusion:
        soak = max(soak, _melting_time(sheet, spec, stroke, melt))
    quickest = round_up(soak / MELT_SHOTS, Q(1, "s"))
    cycle = spec.cycle_time or worked_out.rule("cycle_time", quickest, "a shot melts through while 1.5 more are made")
    sheet.check("melts", quickest, cycle, f"The pellets would not melt through. Give a cycle_time of {show(quickest)}.")
    bare = natural_convection(sheet, "side", length, melt, air) + sheet.step(
        "radiation", heat.radiation_coefficient, heater.EMISSIVITY, melt, air
    )
    # Twice the barrel's own loss, since the head and the mould draw heat from it too.
    loss = sheet.step(
        "loss", heat.surface_loss, bare, 2 * math.pi * (outside + 2 * heater.BAND_WALL) * length, melt, air
    )
    stored = sheet.step(
        "stored_heat",
        heat.sensible_heat,
        section.round_area(outside, 0 * MM) * 1.5 * length * steel.density,
        sheet.cite(thermal(steel)).specific_heat,
        melt,
        air,
    )
    wanted = max(heater.MARGIN * (energy / cycle + loss), stored / spec.warm_up_time + loss).to("W")
    most, room = heater.most_power(math.pi * outside * BAND), round(float(length / (BAND + BAND_GAP)))
    # Bands cover half of the length at least, so that the heat is even.
    count = min(max(math.ceil(float(wanted / most)), math.ceil(room / 2)), room)
    each = sheet.rule(
        "band_power", min(round_up(wanted / count, heater.WATT_STEP), most), "within 4 W on each square centimetre"
    )
    sheet.take("bands", Q(count), "as many as the power needs")
    heater.check_heater(
        sheet, sheet.take("power", count * each, "all bands"), (energy / cycle).to("W"), stored, loss, spec.warm_up_time
    )
    sheet.note(
        f"Set the thermostat to {show_celsius(melt)}, and allow {show(cycle)} from shot to shot. Wiring, "
        "a guard for the hot barrel, and fume extraction are needed and are not designed."
    )
    return count, each


def size_heated(sheet: Worksheet, spec: InjectorSpec, pins: InjectorPins, stroke: Stroke, pressure: Quantity) -> Heated:
    sheet, steel, safety = sheet.section("barrel"), spec.barrel_material, spec.safety_factor
    sheet.covers(BARREL)
    bore = sheet.rule("bore", stroke.plunger + CLEARANCE, "the plunger clears it by 0.05 mm")
    extruder.check_orifice(sheet.section("nozzle"), stroke.plunger, spec.nozzle_orifice)
    force = extruder.melt_force(pressure, bore) / FLANGE_SCREWS

    def with_wall(sheet: Worksheet, screws: Fastener, wall: Quantity) -> Quantity:
        remedy = "Use a larger barrel_wall."
        outside = sheet.take("diameter", stroke.plunger + 2 * wall, "the plunger and two walls")
        sheet.check("wall", 2.4 * screws.diameter, wall, f"Too thin for the nozzle's screws. {remedy}", essential=True)
        stress = sheet.step("stress", section.thick_cylinder_stress, pressure, outside, bore)
        hot = HOT_STRENGTH * sheet.cite(steel.at(outside + 2 * COLLAR)).yield_strength
        sheet.check("stress", stress, sheet.step("allowable_stress", allowable_stress, hot, safety), remedy)
        return outside

    def with_screws(sheet: Worksheet, screws: Fastener) -> tuple[Fastener, Quantity]:
        walls = thicknesses(8 * MM)
        outside = sheet.pick_or_verify(
            "barrel_wall", pins.barrel_wall, walls, lambda s, wall: with_wall(s, screws, wall)
        )
        remedy = "Use a higher bolt_grade, or less pressure."
        bolt.check_bolt(
            sheet.section("nozzle_screws"), screws, spec.bolt_grade, force, 0 * force, safety / HOT_STRENGTH, remedy
        )
        return screws, outside

    # One size over the usual is tried: a larger screw needs a wall that is slow to heat.
    sizes = fasteners_from(max(4 * MM, stroke.plunger / 6))[:2]
    screws, outside = sheet.search("barrel_wall", sizes, with_screws)
    length = sheet.rule(
        "heated_length", round_up(MELT_SHOTS * stroke.stroke, BAND + BAND_GAP), "holds 1.5 shots, in whole bands"
    )
    rise = (spec.melt_temperature or spec.plastic.melt) - spec.air_temperature
    play = sheet.rule(
        "play", round_up((EXPANSION * rise * outside).to("mm") + 0.05 * MM, 0.05 * MM), "it floats when hot"
    )
    return Heated(
        bore, outside, length, play, screws, *_size_bands(sheet.section("heater"), spec, stroke, outside, length)
    )


def size_mould(
    sheet: Worksheet, spec: InjectorSpec, pins: InjectorPins, stroke: Stroke, pressure: Quantity, seat: Quantity
) -> Mould:
    """Its cavity is a sample: a disc a quarter as thick as it is wide. `seat` is the nozzle's face."""
    sheet, safety, grade = sheet.section("mould"), spec.safety_factor, spec.bolt_grade
    disc = sheet.rule(
        "disc", round_up(((16 * PLASTIC_SHARE * stroke.shot / math.pi) ** (1 / 3)).to("mm")), "nine tenths of the shot"
    )
    side = round_up(max(disc + 2 * MOULD_WALL, 2 * seat))
    half = thicknesses(max(disc / 8 + MOULD_WALL, seat / 2 + 5 * MM))[0]
    opening = sheet.step("opening_force", extruder.melt_force, pressure, disc)
    force = extruder.melt_force(pressure, stroke.plunger)
    bearing = sheet.step(
        "seat_pressure", section.direct_stress, force, section.round_area(seat, spec.nozzle_orifice + MM)
    )
    sheet.check(
        "seat",
        bearing,
        allowed(sheet, spec.mould_material, half, safety),
        "The nozzle would dent it. Use a harder mould_material.",
    )

    def with_bolts(sheet: Worksheet, size: Fastener) -> Fastener:
        # The parting line must stay shut, and the bolts are preloaded; a stuck plunger cannot add to the pressure.
        bolt.check_grip(
            sheet, size, grade, opening / 4, 0 * opening, safety, "The mould would flash. Use larger mould_bolts."
        )
        sheet.check(
            "room",
            2 * size.washer_diameter + 2 * MM,
            side,
            "The bolts' heads would touch. Use smaller mould_bolts.",
            essential=True,
        )
        return size

    size = sheet.section("mould_bolts").pick_or_verify(
        "mould_bolts", pins.mould_bolts, fasteners_from(6 * MM), with_bolts
    )
    bolt_x = round_up(side / 2 + size.clearance_hole / 2 + MM)

    preload = bolt.tighten(Worksheet(), size, grade)[0]

    def with_jaw(sheet: Worksheet, thick: Quantity) -> Quantity:
        remedy = "Use a larger jaw_thickness."
        sheet.check("thread", 1.2 * size.diameter, thick, f"Too thin to be tapped. {remedy}", essential=True)
        by_melt = sheet.step("melt_moment", beam.simple_patch_moment, opening, 2 * bolt_x, side)
        by_bolts = sheet.step("bolt_moment", beam.cantilever_point_moment, 2 * preload, bolt_x - side / 2)
        moment = sheet.rule("moment", max(by_melt, by_bolts), "the melt's, or the tight bolts' over the mould's edge")
        stress = sheet.step("stress", section.bending_stress, moment, section.rectangle_modulus(side, thick))
        sheet.check("stress", stress, allowed(sheet, spec.frame_material, thick, safety), remedy)
        return thick

    jaw = sheet.section("jaw").pick_or_verify("jaw_thickness", pins.jaw_thickness, thicknesses(8 * MM), with_jaw)
    width = round_up(2 * bolt_x + size.washer_diameter + 4 * MM)
    return Mould(
        (side, half, side), (disc, disc / 4), jaw, width, fastening(size, grade, "socket", jaw + 2 * half), bolt_x
    )
