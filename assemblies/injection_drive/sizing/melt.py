"""The barrel round the extruder screw, with its nozzle and hopper."""

from dataclasses import dataclass

from calcad.assemblies.injection_drive.sizing.duty import Duty
from calcad.assemblies.injection_drive.spec import InjectionSpec
from calcad.calc.core.units import GRAVITY, MM, Quantity, round_up, show
from calcad.calc.core.worksheet import Worksheet
from calcad.calc.elements import extruder
from calcad.calc.elements.extruder import FLANGE_SCREWS, METERING_SHARE, Barrel, Flights, Hopper
from calcad.calc.elements.roll import ring_mass
from calcad.calc.elements.shaft_checks import MOST_DEFLECTION
from calcad.calc.stock.fasteners import Fastening, fastening
from calcad.calc.strength import beam, bolt, section

COVERED = 5 * MM  # drawn back, the flight begins this far inside the barrel


@dataclass(frozen=True)
class Melt:
    flights: Flights
    barrel: Barrel
    hopper: Hopper
    flange_screws: Fastening
    nozzle_screws: Fastening


def _length(spec: InjectionSpec) -> Quantity:
    return COVERED + spec.travel + spec.extruder_length


def barrel_moment(sheet: Worksheet, spec: InjectionSpec) -> Quantity:
    """Of its weight about the upright, taken as solid for the screw and the hopper. Checks its sag too."""
    outside, length, steel = extruder.barrel_ends(spec.extruder_diameter)[1], _length(spec), spec.extruder_material
    weight = sheet.step("mass", ring_mass, outside, 0 * MM, length, steel.density) * GRAVITY
    stiffness = section.round_second_moment(outside, spec.extruder_diameter)
    sag = sheet.step("sag", beam.cantilever_uniform_deflection, weight, length, steel.elastic_modulus, stiffness)
    sheet.check("sag", sag, MOST_DEFLECTION * length, "The barrel droops. Use a shorter or thicker extruder screw.")
    return sheet.step("moment", beam.cantilever_uniform_moment, weight, length)


def size_melt(
    sheet: Worksheet, spec: InjectionSpec, duty: Duty, flights: Flights, upright: Quantity, tipping: Quantity
) -> Melt:
    """The barrel goes into the upright from the front, so that it can be drawn off the screw for cleaning."""
    diameter, grade, safety = spec.extruder_diameter, spec.bolt_grade, spec.safety_factor
    pressure = sheet.section("melt").step("design_pressure", extruder.melt_pressure, duty.thrust, diameter)
    sheet = sheet.section("barrel")
    length = sheet.rule("length", _length(spec), "covers the flight over the whole travel")
    flange = extruder.barrel_ends(diameter)[3]
    feed = sheet.rule(
        "feed_position",
        round_up(max(COVERED + spec.travel, upright + flange + 20 * MM) + diameter / 2),
        "over the flight when the screw is forward, and clear of the flange's screws",
    )
    barrel = extruder.size_barrel(sheet, diameter, length, feed, upright, spec.extruder_material)
    extruder.check_barrel(sheet, barrel, pressure, safety)
    extruder.check_orifice(sheet.section("nozzle"), diameter, spec.nozzle_orifice)
    remedy = "Use a higher bolt_grade, or less pressure."
    bolt.check_bolt(
        sheet.section("nozzle_screws"),
        barrel.screws,
        grade,
        duty.thrust / FLANGE_SCREWS,
        0 * duty.thrust,
        safety / extruder.HOT_STRENGTH,
        remedy,
    )
    held = sheet.section("barrel_screws")
    pull = duty.thrust / FLANGE_SCREWS + tipping / barrel.flange_circle
    tension = held.rule("tension", pull.to("N"), "the melt's force, and the barrel's weight on one screw")
    shear = held.step("shear", bolt.circle_shear, duty.turn.torque, barrel.flange_circle, FLANGE_SCREWS)
    bolt.check_bolt(held, barrel.screws, grade, tension, shear, safety, remedy)
    depth, metering = (diameter - flights.metering_root) / 2, METERING_SHARE * flights.length
    melt = sheet.section("melt").step(
        "stiffest", extruder.stiffest_melt, duty.turn.torque, diameter, depth, metering, duty.turn.speed
    )
    sheet.note(
        f"The extruder's torque turns a melt of {show(melt.magnitude, 2)} Pa·s at most, on its metering zone alone. "
        "Moulding plastics have some 100 to 1000 Pa·s and pellets need more, so measure the torque. "
        "Heaters, a check ring and the mould's clamp are not designed."
    )
    neck = round_up(barrel.flange_diameter / 2 + 15 * MM - barrel.hopper_seat)
    return Melt(
        flights,
        barrel,
        Hopper(barrel.feed_diameter, neck, round_up(5 * diameter)),
        fastening(barrel.screws, grade, "socket", barrel.flange_thickness),
        fastening(barrel.screws, grade, "socket", barrel.nozzle(spec.nozzle_orifice).flange),
    )
