"""The lever, its link and its three pins, for their forces over the whole swing."""

from dataclasses import dataclass

from calcad.assemblies.injector.sizing.stroke import SliderLever, Stroke
from calcad.assemblies.injector.spec import InjectorPins, InjectorSpec
from calcad.calc.core.plot import Axis, Curve, Plot
from calcad.calc.core.units import GRAVITY, MM, MPA, NEWTON, Quantity, mm
from calcad.calc.core.worksheet import Worksheet
from calcad.calc.elements import lever
from calcad.calc.elements.lever import PIN_DIAMETERS, Bar, Clevis, Joint, JointRules, cheek_for, throat
from calcad.calc.elements.lever_flat import LeverFlat, LeverLoad, check_machine_lever
from calcad.calc.elements.linkage import travel
from calcad.calc.stock.bars import FLATS, Flat
from calcad.calc.stock.fasteners import fasteners_from
from calcad.calc.stock.materials import allowed
from calcad.calc.strength import section

PIN_PRESSURE = 60 * MPA  # design rule: greased steel that rocks under its working load
LINK_ARMS = 2.5  # the link is no shorter than this many load arms; its forces are taken for that
SOLVED = "the linkage, solved at 21 poses"


@dataclass(frozen=True)
class Loads:
    """The most over the swing."""

    link: Quantity
    pin: Quantity  # at the plunger
    plunger: Quantity  # along it
    side: Quantity


@dataclass(frozen=True)
class Lever:
    bar: Bar
    link: Flat
    joint: Joint  # at the plunger
    link_joint: Joint
    clevis: Clevis
    loads: Loads


def _force_curve(slider: SliderLever, forces: list[complex]) -> Plot:
    down = [abs(slider.at(worked).plunger - slider.at(0).plunger) for worked in travel()]
    curves = [Curve("along it", down, [f.imag for f in forces]), Curve("across", down, [abs(f.real) for f in forces])]
    return Plot("Plunger force over the stroke", Axis("stroke", "mm"), Axis("force", "N"), curves)


def _loads(sheet: Worksheet, spec: InjectorSpec, stroke: Stroke, weight: Quantity) -> Loads:
    arm = mm(stroke.arm)
    slider = SliderLever(0j, LINK_ARMS * arm, arm, mm(stroke.lever), spec.lever_swing.m_as("rad") / 2)
    states = [slider.forces(slider.at(worked), stroke.hand.m_as("N"), weight.m_as("N")) for worked in travel()]
    sheet.plot("forces", _force_curve, slider, [state.plunger for state in states])
    sheet.take("least_plunger_force", min(state.plunger.imag for state in states) * NEWTON, SOLVED)
    return Loads(
        sheet.take("link_force", max(abs(state.link) for state in states) * NEWTON, SOLVED),
        sheet.take("pin_force", max(abs(state.plunger) for state in states) * NEWTON, SOLVED),
        sheet.take("most_plunger_force", max(state.plunger.imag for state in states) * NEWTON, SOLVED),
        sheet.take("side_force", max(abs(state.plunger.real) for state in states) * NEWTON, SOLVED),
    )


def size_lever(sheet: Worksheet, spec: InjectorSpec, pins: InjectorPins, stroke: Stroke) -> Lever:
    limit = allowed(sheet, spec.frame_material, 20 * MM, spec.safety_factor)
    rules, zero = JointRules(spec.pin_material, spec.safety_factor, limit, min(limit, PIN_PRESSURE)), 0 * MM
    reach, remedy = stroke.lever - stroke.arm, "Use a larger pin_diameter."
    sheet.note("Nothing holds the lever up but the plunger's friction. Fit a hook or a spring for it.")

    def with_pin(sheet: Worksheet, diameter: Quantity) -> Lever:
        def with_flat(sheet: Worksheet, flat: Flat) -> tuple[Flat, Quantity]:
            volume = flat.width * flat.thickness * (stroke.lever + flat.width)
            weight = sheet.rule("weight", (volume * spec.frame_material.density * GRAVITY).to("N"), "of its flat")
            moment = (stroke.hand + weight * reach / stroke.lever / 2) * reach
            pin_force = (moment / reach + moment / stroke.arm).to("N")
            bar = LeverFlat(
                width=sheet.cite(flat).width,
                hole=diameter,
                load=LeverLoad(moment=moment, overhang=reach, other_arm=stroke.arm, pin_force=pin_force),
                modulus=spec.frame_material.elastic_modulus,
                safety=spec.safety_factor,
            )
            in_flat = spec.frame_material.in_plate(flat.thickness).yield_strength / spec.safety_factor
            check_machine_lever(sheet, bar, flat.thickness, min(limit, in_flat), "Use a larger lever_flat.")
            sheet.settles("own_weight")
            return flat, weight

        flat, weight = sheet.pick_or_verify("lever_flat", pins.lever_flat, FLATS.rows, with_flat)
        loads = _loads(sheet, spec, stroke, weight)
        joint = Joint(diameter, flat.thickness, cheek_for(diameter))
        lever.check_joint(sheet.section("plunger_pin"), joint, loads.pin, rules, remedy)

        def with_link(sheet: Worksheet, link: Flat) -> Flat:
            larger = "Use a larger link_flat."
            sheet.check("eye", joint.width, sheet.cite(link).width, f"Too narrow for its pin. {larger}", essential=True)
            stress = sheet.step(
                "stress", section.direct_stress, loads.link, 2 * link.thickness * (link.width - diameter)
            )
            sheet.check("stress", stress, limit, larger)
            pressure = sheet.step("pressure", section.direct_stress, loads.link, 2 * link.thickness * diameter)
            sheet.check("bearing", pressure, rules.pressure, larger)
            return link

        link = sheet.section("link").pick_or_verify("link_flat", pins.link_flat, FLATS.rows, with_link)
        link_joint = Joint(diameter, flat.thickness, link.thickness)
        lever.check_joint(sheet.section("link_pin"), link_joint, loads.link, rules, remedy)
        thread = [
            size for size in fasteners_from(zero) if size.diameter <= 0.7 * min(joint.width, joint.grip, stroke.plunger)
        ][-1]
        bar = Bar(flat, (zero, stroke.lever), ((zero, diameter), (stroke.arm, diameter)))
        return Lever(
            bar, link, joint, link_joint, Clevis(joint, throat(flat, joint.width, spec.lever_swing / 2), thread), loads
        )

    return sheet.pick_or_verify("pin_diameter", pins.pin_diameter, [size * MM for size in PIN_DIAMETERS], with_pin)
