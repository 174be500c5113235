"""The barrel round the extruder screw, with its nozzle and hopper."""

from dataclasses import dataclass

from calcad.assemblies.injection_drive.sizing.duty import Duty
from calcad.assemblies.injection_drive.spec import InjectionSpec
from calcad.calc import bolt, extruder
from calcad.calc.extruder import FLANGE_SCREWS, METERING_SHARE, Barrel, Flights, Hopper
from calcad.calc.fasteners import Fastening, fastening
from calcad.calc.roll import ring_mass
from calcad.calc.units import GRAVITY, MM, Quantity, round_up, show
from calcad.calc.worksheet import Worksheet

COVERED = 5 * MM  # drawn back, the flight begins this far inside the barrel


@dataclass(frozen=True)
class Melt:
    flights: Flights
    barrel: Barrel
    hopper: Hopper
    flange_screws: Fastening
    nozzle_screws: Fastening


def size_melt(sheet: Worksheet, spec: InjectionSpec, duty: Duty, flights: Flights, upright: Quantity) -> Melt:
    """The barrel's flange bears on the upright's rear face, so the melt presses it home."""
    diameter, grade, safety = spec.extruder_diameter, spec.bolt_grade, spec.safety_factor
    pressure = sheet.section("melt").step("design_pressure", extruder.melt_pressure, duty.thrust, diameter)
    sheet = sheet.section("barrel")
    length = sheet.rule("length", COVERED + spec.travel + flights.length, "covers the flight over the whole travel")
    flange = extruder.barrel_ends(diameter)[3]
    feed = sheet.rule(
        "feed_position",
        round_up(max(COVERED + spec.travel, flange + upright + 5 * MM) + diameter / 2),
        "over the flight when the screw is forward, and clear of the upright",
    )
    barrel = extruder.size_barrel(sheet, diameter, length, feed, spec.extruder_material)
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
    weight = ring_mass(barrel.diameter, 0 * MM, length, barrel.material.density) * GRAVITY
    held = sheet.section("barrel_screws")
    pull = spec.retract_ratio * duty.thrust / FLANGE_SCREWS + weight * length / 2 / barrel.flange_circle
    tension = held.rule("tension", pull.to("N"), "the screw's drag, and the barrel's weight on one screw")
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
        fastening(barrel.screws, grade, "socket", barrel.nozzle_flange),
    )
