"""The hollow hub that carries a turning nut. It is checked as a shaft with an overhung pulley."""

from dataclasses import dataclass

from calcad.assemblies.blocks.screws.clearances import SLIDING_GAP
from calcad.assemblies.blocks.screws.screw_axis import SizedScrewAxis
from calcad.assemblies.model.machine_sheet import MachineSheet
from calcad.calc.core.units import Quantity, round_up, total
from calcad.calc.elements.bearing import ThrustBearing
from calcad.calc.elements.belt_stage import BeltStage
from calcad.calc.elements.key import KEY_MARGIN
from calcad.calc.elements.pulley import Pulley
from calcad.calc.elements.shaft import check_keyed_shaft
from calcad.calc.elements.shaft_checks import RIGID_SLOPE, Notch, NotchLoad, check_notch, check_stiffness
from calcad.calc.stock.fasteners import Circlip, circlip_for
from calcad.calc.stock.materials import Material, allowable_shear, allowed_in_bar
from calcad.calc.strength import beam, fatigue, section
from calcad.calc.strength.member import transverse_shear
from calcad.calc.strength.shaft_statics import Beam, Load
from calcad.parts.colours import TEMPERED
from calcad.parts.frames import ZERO
from calcad.parts.key import key_seat, shaft_keyway
from calcad.parts.part import Part
from calcad.parts.screw import flange_holes
from calcad.parts.turned import Step, turned

LARGER = "Use bearings with a larger bore."


@dataclass(frozen=True, kw_only=True)
class NutHub:
    material: Material
    diameter: Quantity
    bore: Quantity
    barrel_diameter: Quantity
    barrel_length: Quantity
    nut_depth: Quantity
    circlip: Circlip

    def part(self, axis: SizedScrewAxis, pulley: Pulley, *, journal: Quantity) -> Part:
        clip, screws, key = self.circlip, axis._nut_screws, pulley.hub.key
        assert key
        # The pulley rests on the circlip, so the groove's spare width lies inside the bearing.
        outside = [
            Step("barrel", self.barrel_diameter, self.barrel_length),
            Step("journal", self.diameter, journal + clip.thickness - clip.groove_width),
            Step("groove", clip.groove_diameter, clip.groove_width),
            Step("pulley", self.diameter, pulley.hub_length),
        ]
        length = total(step.length for step in outside)
        key_start = length - pulley.hub_length + KEY_MARGIN
        return turned(
            "hub",
            self.material,
            outside,
            [Step("nut", axis._nut.body_diameter, self.nut_depth), Step("bore", self.bore, length - self.nut_depth)],
            holes=[flange_holes(axis._nut, screws.size.diameter, screws.tapped_depth, tapped=True)],
            cuts=[shaft_keyway(key, key_start)],
            ports={"key": key_seat(key, key_start)},
            colour=TEMPERED,
        )


def size_hub(sheet: MachineSheet, axis: SizedScrewAxis, *, bore: Quantity, thrust: ThrustBearing) -> NutHub:
    nut, steel, safety = axis._nut, sheet.rules.shaft_material, sheet.rules.safety_factor
    barrel = max(nut.flange_diameter, thrust.outer)
    barrel = sheet.rule("barrel_diameter", barrel, "backs the nut's flange and the thrust bearing")
    depth = round_up(nut.length - nut.flange_height + SLIDING_GAP)
    depth = sheet.rule("nut_depth", depth, "the nut bears by its flange alone")
    length = round_up(max(depth, axis._nut_screws.tapped_depth) + 0.2 * thrust.bore)
    length = sheet.rule("barrel_length", length, "a shoulder of 0.2 hub diameters stands over the nut")
    area = sheet.step("seat_area", section.round_area, nut.flange_diameter, nut.body_diameter)
    stress = sheet.step("seat_stress", section.direct_stress, axis._given.force, area)
    sheet.check("seat", stress, allowed_in_bar(sheet, steel, barrel, safety), "Use larger nut_screws.")
    clip = sheet.cite(circlip_for(thrust.bore))
    sheet.check("circlip", safety * axis._given.retract_force, clip.capacity, LARGER)
    return NutHub(
        material=steel,
        diameter=thrust.bore,
        bore=bore,
        barrel_diameter=barrel,
        barrel_length=length,
        nut_depth=depth,
        circlip=clip,
    )


def check_hub(
    sheet: MachineSheet,
    hub: NutHub,
    belts: BeltStage,
    pulley: Pulley,
    *,
    torque: Quantity,
    span: Quantity,
    overhang: Quantity,
) -> None:
    """The moment at the upper bearing is taken to act at the groove and the keyway just above it."""
    rules, groove = sheet.rules, hub.circlip.groove_diameter
    bar = sheet.cite(hub.material.at(hub.barrel_diameter))
    moment = sheet.step("moment", beam.cantilever_point_moment, belts.shaft_load, overhang)
    factors = rules.shaft_bending_factor, rules.shaft_torsion_factor
    check_keyed_shaft(sheet, bar, groove, hub.bore, moment, torque, factors, LARGER)
    carrying = section.round_area(groove, hub.bore) / 2  # a thin tube's peak is twice its mean
    shear = sheet.step("transverse_shear_stress", transverse_shear, belts.shaft_load, carrying)
    sheet.check("transverse_shear", shear, allowable_shear(bar.yield_strength, rules.safety_factor), LARGER)
    if bar.is_steel:
        notches = (
            Notch("groove", (), groove, fatigue.GROOVE_RADIUS, fatigue.GROOVE, hub.bore),
            Notch("keyway", (), hub.diameter, fatigue.KEYWAY_RADIUS * hub.diameter, fatigue.KEYWAY, hub.bore),
        )
        load = NotchLoad(moment=moment, torque=torque)
        for notch in notches:
            check_notch(sheet.within(notch.name), notch, bar, load, rules.fatigue_factor, LARGER)
        sheet.settles("fatigue", "first_yield")
    as_stiff = (hub.diameter**4 - hub.bore**4) ** 0.25  # the diameter of a solid bar
    length = span + overhang
    pull = Load(length, horizontal=belts.shaft_load, mass=pulley.mass)
    bent = Beam([(as_stiff, length)], (ZERO, span), [pull], bar.elastic_modulus)
    check_stiffness(sheet, bent, length, belts.driven_speed, RIGID_SLOPE, LARGER)
