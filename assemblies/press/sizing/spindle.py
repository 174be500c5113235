"""The spindle in the head: hollow hub, thrust bearing, two radial bearings, housing and pulley."""

from dataclasses import dataclass

from calcad.assemblies.press.sizing.drive import Drive, running_time
from calcad.assemblies.press.sizing.duty import Duty
from calcad.assemblies.press.sizing.hub import LARGER, Hub, check_hub
from calcad.assemblies.press.sizing.rules import RUNNING_GAP, SLIDING_GAP
from calcad.assemblies.press.sizing.screw import ScrewSet
from calcad.assemblies.press.spec import PressPins, PressSpec
from calcad.calc.core.errors import InputError
from calcad.calc.core.units import GRAVITY, MM, Quantity, round_up, show
from calcad.calc.core.worksheet import Worksheet
from calcad.calc.elements import bearing
from calcad.calc.elements.bearing import RADIAL_BEARINGS, THRUST_BEARINGS, BearingDuty, RadialBearing, ThrustBearing
from calcad.calc.elements.key import key_size, size_key
from calcad.calc.elements.pulley import Pulley, boss_length, check_spokes, size_pulley
from calcad.calc.elements.v_pulley import VRim
from calcad.calc.stock.fasteners import Fastening, circlip_for, fasteners_from, fastening
from calcad.calc.stock.materials import allowable_shear, allowed_in_bar
from calcad.calc.strength import beam, bolt, section

HOUSING_SCREWS = 4
THIN_SERIES = "68"


@dataclass(frozen=True)
class Housing:
    diameter: Quantity
    throat: Quantity  # the bore between the thrust and radial seats
    relief: Quantity  # bore of the sleeve and shoulder, on which only the outer rings bear
    recess: Quantity  # depth of the thrust bearing's seat
    flange_diameter: Quantity
    flange_thickness: Quantity
    bolt_circle: Quantity
    screws: Fastening


@dataclass(frozen=True)
class Spindle:
    hub: Hub
    thrust: ThrustBearing
    radial: RadialBearing
    span: Quantity
    housing: Housing
    pulley: Pulley

    @property
    def stack(self) -> Quantity:
        """From under the lower radial bearing to the pulley's seat."""
        return self.span + self.radial.width + self.hub.circlip.thickness


def _verify_thrust(
    sheet: Worksheet, spec: PressSpec, duty: Duty, speed: Quantity, hours: Quantity, thrust: ThrustBearing
) -> ThrustBearing:
    loaded = hours / 2  # only going down
    carried = BearingDuty(axial=duty.force, speed=speed, hours=loaded, safety=spec.safety_factor, ramps=True)
    bearing.check_stock_bearing(sheet, thrust, carried)
    return thrust


def _size_hub(
    sheet: Worksheet, spec: PressSpec, duty: Duty, screw: ScrewSet, bore: Quantity, thrust: ThrustBearing
) -> Hub:
    nut, diameter = screw.nut, thrust.bore
    barrel = sheet.rule(
        "barrel_diameter", max(nut.flange_diameter, thrust.outer), "backs the nut's flange and the thrust bearing"
    )
    depth = sheet.rule(
        "nut_depth", round_up(nut.length - nut.flange_height + SLIDING_GAP), "the nut bears by its flange alone"
    )
    length = sheet.rule(
        "barrel_length",
        round_up(max(depth, screw.nut_screws.tapped_depth) + 0.2 * diameter),
        "a shoulder of 0.2 hub diameters stands over the nut",
    )
    area = sheet.step("seat_area", section.round_area, nut.flange_diameter, nut.body_diameter)
    stress = sheet.step("seat_stress", section.direct_stress, duty.force, area)
    sheet.check(
        "seat", stress, allowed_in_bar(sheet, spec.shaft_material, barrel, spec.safety_factor), "Use larger nut_screws."
    )
    clip = sheet.cite(circlip_for(diameter))
    sheet.check("circlip", spec.safety_factor * duty.retract_force, clip.capacity, LARGER)
    return Hub(diameter, bore, barrel, length, depth, clip)


def _size_housing(
    sheet: Worksheet, spec: PressSpec, duty: Duty, hub: Hub, thrust: ThrustBearing, radial: RadialBearing
) -> Housing:
    seat = max(thrust.outer, radial.outer)
    diameter = sheet.rule(
        "diameter",
        round_up(max(seat + 2 * max(6 * MM, 0.1 * seat), hub.barrel_diameter + 2 * RUNNING_GAP)),
        "a wall of 0.1 bearing diameters and at least 6 mm, with the screws clear of the hub",
    )
    size = fasteners_from(min(max(6 * MM, diameter / 15), 8 * MM))[0]
    circle = sheet.rule("bolt_circle", round_up(diameter + 2.4 * size.diameter), "edge distance of 1.2 diameters")
    flange = sheet.rule("flange_diameter", round_up(circle + 2.4 * size.diameter), "edge distance of 1.2 diameters")
    recess = sheet.rule("recess", round_up(thrust.height / 4), "centres the thrust bearing's washer")
    web = sheet.rule("web", round_up(0.15 * diameter), "0.15 housing diameters")
    shear = sheet.step("web_shear", section.punching_shear, duty.force, thrust.outer, web)
    strength = spec.frame_material.at(flange).yield_strength  # it is turned from bar
    sheet.check("web", shear, sheet.step("allowable_shear", allowable_shear, strength, spec.safety_factor), LARGER)
    pull = duty.retract_force / HOUSING_SCREWS
    bolt.check_bolt(
        sheet.section("housing_screws"),
        size,
        spec.bolt_grade,
        pull,
        0 * pull,
        spec.safety_factor,
        "Use a higher bolt_grade.",
    )
    return Housing(
        diameter=diameter,
        throat=sheet.rule("throat", hub.diameter + 2 * SLIDING_GAP, "1 mm clear of the hub"),
        relief=sheet.rule(
            "relief", round_up(radial.outer - (radial.outer - radial.bore) / 4), "clears the bearings' seals"
        ),
        recess=recess,
        flange_diameter=flange,
        flange_thickness=recess + web,
        bolt_circle=circle,
        screws=fastening(size, spec.bolt_grade, "socket", recess + web),
    )


def _diameters(pins: PressPins, least: Quantity) -> list[Quantity]:
    """Bores that both kinds of bearing come in."""
    radials = (
        [pins.radial_bearing] if pins.radial_bearing else [r for r in RADIAL_BEARINGS.rows if r.series != THIN_SERIES]
    )
    thrusts = [pins.thrust_bearing] if pins.thrust_bearing else list(THRUST_BEARINGS.rows)
    both = sorted({row.bore.magnitude for row in radials} & {row.bore.magnitude for row in thrusts})
    if not both:
        name, row = ("radial_bearing", radials[0]) if pins.radial_bearing else ("thrust_bearing", thrusts[0])
        raise InputError(
            f"choose.{name}: no stock bearing of the other kind has its bore of {show(row.bore)}; pin another"
        )
    return [bore * MM for bore in both if bore * MM > least] or [both[-1] * MM]


def size_spindle(
    sheet: Worksheet, spec: PressSpec, pins: PressPins, duty: Duty, screw: ScrewSet, drive: Drive
) -> Spindle:
    sheet, stage, safety = sheet.section("hub"), drive.last, spec.safety_factor
    speed, metal = stage.driven_speed, spec.pulley_material
    hours = sheet.rule("running_time", running_time(spec, duty, screw, speed), "life_cycles strokes, down and up")
    bore = sheet.rule("bore", round_up(screw.screw.thread.major + 2 * SLIDING_GAP), "1 mm clear of the screw")

    def verify(sheet: Worksheet, diameter: Quantity) -> Spindle:
        sheet.take("diameter", diameter, "the bearings' bore")
        least = bore + 2 * (key_size(diameter).shaft_depth + VRim.least_wall)
        sheet.check("wall", least, diameter, f"The hub is too thin under its keyway. {LARGER}", essential=True)
        thrust = sheet.section("thrust_bearing").pick_or_verify(
            "thrust_bearing",
            pins.thrust_bearing,
            [row for row in THRUST_BEARINGS.rows if row.bore == diameter],
            lambda s, row: _verify_thrust(s, spec, duty, speed, hours, row),
        )
        hub = _size_hub(sheet, spec, duty, screw, bore, thrust)
        mates, wanted = [metal, spec.shaft_material], 2 * boss_length(diameter)
        key = size_key(sheet.section("hub_key"), screw.torque, diameter, mates, safety, wanted=wanted)
        pulley = size_pulley(sheet.section("hub_pulley"), stage.driven, key, metal)
        check_spokes(sheet.section("hub_pulley"), pulley, screw.torque, safety)

        def with_radial(sheet: Worksheet, radial: RadialBearing) -> Spindle:
            remedy = "Rings of the 68 series are too slender to bear on the circlip and sleeve. Use a 60 or 62."
            sheet.check("series", radial.series == THIN_SERIES, 0, remedy, advisory=True)
            overhang = radial.width / 2 + hub.circlip.thickness + pulley.load_plane
            span = sheet.rule(
                "span", round_up(max(diameter, 2 * radial.width, overhang)), "a hub diameter, or the overhang"
            )
            load = sheet.step("radial_load", beam.overhang_reaction, stage.shaft_load, overhang, span)
            hanging = sheet.rule(
                "axial_load", duty.retract_force + pulley.mass * GRAVITY, "the retract force and the pulley"
            )
            carried = BearingDuty(radial=load, axial=hanging, speed=speed, hours=hours, safety=safety)
            bearing.check_stock_bearing(sheet, radial, carried)
            sheet.settles("shoulder")  # it bears on the hub's circlip, which has its own check
            check_hub(sheet.section("hub"), spec, hub, stage, pulley, torque=screw.torque, span=span, overhang=overhang)
            housing = _size_housing(sheet.section("housing"), spec, duty, hub, thrust, radial)
            return Spindle(hub, thrust, radial, span, housing, pulley)

        radials = [row for row in RADIAL_BEARINGS.rows if row.bore == diameter and row.series != THIN_SERIES]
        return sheet.section("radial_bearing").pick_or_verify(
            "radial_bearing", pins.radial_bearing, radials, with_radial
        )

    diameters = _diameters(pins, bore)
    if pins.thrust_bearing or pins.radial_bearing:
        return verify(sheet, diameters[0])
    return sheet.search("thrust_bearing", diameters, verify)
