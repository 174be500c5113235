"""The hollow hub that carries the nut, checked as a shaft with an overhung pulley."""

from dataclasses import dataclass

from calcad.assemblies.press.spec import PressSpec
from calcad.calc.core.units import MM, Quantity
from calcad.calc.core.worksheet import Worksheet
from calcad.calc.elements.belt_stage import BeltStage
from calcad.calc.elements.pulley import Pulley
from calcad.calc.elements.shaft import check_keyed_shaft
from calcad.calc.elements.shaft_checks import RIGID_SLOPE, Notch, NotchLoad, check_notch, check_stiffness
from calcad.calc.stock.fasteners import Circlip
from calcad.calc.stock.materials import allowable_shear
from calcad.calc.strength import beam, fatigue, section
from calcad.calc.strength.member import transverse_shear
from calcad.calc.strength.shaft_statics import Beam, Load

LARGER = "Use bearings with a larger bore."


@dataclass(frozen=True)
class Hub:
    diameter: Quantity
    bore: Quantity
    barrel_diameter: Quantity
    barrel_length: Quantity
    nut_depth: Quantity
    circlip: Circlip


def check_hub(
    sheet: Worksheet,
    spec: PressSpec,
    hub: Hub,
    stage: BeltStage,
    pulley: Pulley,
    *,
    torque: Quantity,
    span: Quantity,
    overhang: Quantity,
) -> None:
    """The moment at the upper bearing is taken to act at the groove and the keyway just above it."""
    bar, groove = sheet.cite(spec.shaft_material.at(hub.barrel_diameter)), hub.circlip.groove_diameter
    moment = sheet.step("moment", beam.cantilever_point_moment, stage.shaft_load, overhang)
    check_keyed_shaft(sheet, bar, groove, hub.bore, moment, torque, spec.shaft_factors, LARGER)
    carrying = section.round_area(groove, hub.bore) / 2  # a thin tube's peak is twice its mean
    shear = sheet.step("transverse_shear_stress", transverse_shear, stage.shaft_load, carrying)
    sheet.check("transverse_shear", shear, allowable_shear(bar.yield_strength, spec.safety_factor), LARGER)
    if bar.is_steel:
        notches = (
            Notch("groove", (), groove, fatigue.GROOVE_RADIUS, fatigue.GROOVE, hub.bore),
            Notch("keyway", (), hub.diameter, fatigue.KEYWAY_RADIUS * hub.diameter, fatigue.KEYWAY, hub.bore),
        )
        for notch in notches:
            load = NotchLoad(moment=moment, torque=torque)
            check_notch(sheet.within(notch.name), notch, bar, load, spec.fatigue_factor, LARGER)
        sheet.settles("fatigue", "first_yield")
    as_stiff, length = (hub.diameter**4 - hub.bore**4) ** 0.25, span + overhang
    pull = Load(length, horizontal=stage.shaft_load, mass=pulley.mass)
    bent = Beam([(as_stiff, length)], (0 * MM, span), [pull], bar.elastic_modulus)
    check_stiffness(sheet, bent, length, stage.driven_speed, RIGID_SLOPE, LARGER)
