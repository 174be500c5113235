"""The frame: head and anvil plates, held apart by four tubes and drawn together by tie rods."""

from dataclasses import dataclass

from calcad.assemblies.press.sizing.chamber import STOP, Chamber
from calcad.assemblies.press.sizing.duty import Duty
from calcad.assemblies.press.sizing.rules import FITTING_GAP
from calcad.assemblies.press.sizing.spindle import Spindle
from calcad.assemblies.press.spec import PressPins, PressSpec
from calcad.calc import beam, bolt, section
from calcad.calc.fasteners import Fastener, Fastening, fasteners_from, fastening
from calcad.calc.formula import STATICS, formula
from calcad.calc.materials import allowable_shear, allowed
from calcad.calc.stock import ROUND_TUBES, RoundTube, thicknesses
from calcad.calc.units import MM, NEWTON, Q, Quantity, round_up, show
from calcad.calc.worksheet import Worksheet

COLUMNS = 4
SIDE_PUSH = 200 * NEWTON  # a person leaning on the head
SWAY_LIMIT = 1 / 500
BIN_CLEARANCE = 150 * MM  # under the drawer, beyond the bale's height
LARGER_TUBE = "Use a larger column_tube."


@dataclass(frozen=True)
class Columns:
    rod: Fastener
    tube: RoundTube
    x: Quantity
    y: Quantity
    edge: Quantity
    length: Quantity  # from anvil to head
    leg_length: Quantity
    rod_load: Quantity

    @property
    def half_width(self) -> Quantity:
        return self.x + self.edge

    @property
    def half_depth(self) -> Quantity:
        return self.y + self.edge


@dataclass(frozen=True)
class Frame:
    columns: Columns
    head_thickness: Quantity
    anvil_thickness: Quantity
    base_thickness: Quantity
    anvil_screws: Fastening
    rod_length: Quantity

    @property
    def head_top(self) -> Quantity:
        return self.columns.length + self.head_thickness


@formula("k", "N/mm", "a bar in tension")
def axial_stiffness(E: Q, A: Q, L: Q) -> Q:
    return E * A / L


@formula("F_c", "N", f"{STATICS}: the clamp force that keeps a tube's whole end in contact")
def clamp_against_opening(P: Q, C: Q, M: Q, A: Q, Z: Q, n: float) -> Q:
    return n * ((1 - C) * P + M * A / Z)


@formula("σ", "MPa", STATICS)
def axial_and_bending(F: Q, A: Q, M: Q, Z: Q) -> Q:
    return F / A + M / Z


def _verify_columns(
    sheet: Worksheet,
    spec: PressSpec,
    duty: Duty,
    chamber: Chamber,
    spindle: Spindle,
    torque: Quantity,
    length: Quantity,
    rod: Fastener,
    tube: RoundTube,
) -> Columns:
    safety, steel = spec.safety_factor, spec.frame_material.at(tube.wall)
    sheet.check(
        "bore", rod.clearance_hole, sheet.cite(tube).bore, f"The tie rod does not pass. {LARGER_TUBE}", essential=True
    )
    radius = max(tube.diameter, rod.washer_diameter) / 2
    edge = sheet.rule("edge_distance", round_up(radius + FITTING_GAP), "5 mm of plate beyond the tube")
    housing = spindle.housing
    x = sheet.rule(
        "x", round_up(max(chamber.guide_outer, 0.4 * housing.flange_diameter) + edge), "5 mm clear of the guides"
    )
    y = sheet.rule(
        "y",
        round_up(
            max(
                chamber.outside / 2 + STOP + FITTING_GAP - edge,
                chamber.outside / 2,
                housing.diameter - edge,
                0.3 * housing.flange_diameter + edge,
            )
        ),
        "the plates are as deep as the chamber, and twice the housing",
    )
    legs = sheet.rule("leg_length", spec.bale_height + BIN_CLEARANCE, "room for a bin under the drawer")
    area = sheet.step("area", section.round_area, tube.diameter, tube.bore)
    second_moment = sheet.step("second_moment", section.round_second_moment, tube.diameter, tube.bore)
    modulus = sheet.step("modulus", section.section_modulus, second_moment, tube.diameter)
    # The screw's torque returns from chamber to head through the columns, by bending them.
    twist = sheet.step("twisting_force", bolt.circle_shear, torque, 2 * (x**2 + y**2) ** 0.5, COLUMNS)
    side = sheet.rule("side_force", twist + SIDE_PUSH / COLUMNS, "with a share of a 200 N push on the head")
    sway = sheet.step("sway", beam.sway_deflection, side, length, steel.elastic_modulus, second_moment)
    sheet.check("sway", sway, SWAY_LIMIT * length, LARGER_TUBE)
    moment = sheet.step("moment", beam.sway_moment, side, length)
    rods = sheet.section("tie_rod")
    preload, proof = bolt.tighten(rods, rod, spec.bolt_grade)
    pull = rods.rule("pull", duty.force / COLUMNS, "four rods share the force")
    # The legs, in series with the rod, are taken as rigid; that raises the rod's share.
    rod_area = bolt.stress_area(rod.diameter, rod.pitch)
    stiffness = rods.step("stiffness", axial_stiffness, bolt.MODULUS, rod_area, length + legs)
    share = rods.step(
        "joint_constant",
        bolt.joint_constant,
        stiffness,
        sheet.step("stiffness", axial_stiffness, steel.elastic_modulus, area, length),
    )
    load = rods.step("load", bolt.bolt_load, preload, share, pull, safety)
    rods.check("proof", load, proof, "Use a larger tie_rod.")
    stress = sheet.step("stress", axial_and_bending, load, area, moment, modulus)
    sheet.check("stress", stress, allowed(sheet, steel, tube.wall, safety), LARGER_TUBE)
    needed = rods.step("clamp_needed", clamp_against_opening, pull, share, moment, area, modulus, safety)
    rods.check("clamp", needed, preload, "The frame's joints would open under load. Use a larger tie_rod.")
    sheet.note(f"Tighten the tie rods to {show(bolt.tightening_torque(preload, rod.diameter), 2)}.")
    return Columns(rod, tube, x, y, edge, length, legs, load)


def _bend_plate(
    sheet: Worksheet,
    spec: PressSpec,
    duty: Duty,
    columns: Columns,
    loaded: Quantity,
    hole: Quantity,
    thickness: Quantity,
) -> Quantity:
    """As a beam on the columns, one way and then the other, each time carrying the whole force."""
    limit = allowed(sheet, spec.frame_material, thickness, spec.safety_factor)
    for way, span, width in (
        ("across", columns.x, columns.half_depth),
        ("front_to_back", columns.y, columns.half_width),
    ):
        moment = sheet.step(f"moment_{way}", beam.simple_patch_moment, duty.force, 2 * span, loaded)
        modulus = sheet.step(f"modulus_{way}", section.rectangle_modulus, 2 * width - hole, thickness)
        stress = sheet.step(f"stress_{way}", section.bending_stress, moment, modulus)
        sheet.check(f"stress_{way}", stress, limit, "Use a thicker plate.")
    return thickness


def size_frame(
    sheet: Worksheet,
    spec: PressSpec,
    pins: PressPins,
    duty: Duty,
    chamber: Chamber,
    spindle: Spindle,
    torque: Quantity,
    length: Quantity,
) -> Frame:
    def with_rod(sheet: Worksheet, rod: Fastener) -> Columns:
        # A tube over five rod diameters would stand far outside the washer that clamps it.
        tubes = [t for t in ROUND_TUBES.rows if rod.clearance_hole <= t.bore and t.diameter <= 5 * rod.diameter]
        return sheet.pick(
            "column_tube",
            pins.column_tube,
            tubes,
            lambda s, tube: _verify_columns(s, spec, duty, chamber, spindle, torque, length, rod, tube),
        )

    columns = sheet.section("column").pick("tie_rod", pins.tie_rod, fasteners_from(10 * MM), with_rod)
    housing, width = spindle.housing, spec.chamber_width
    # The head takes no credit for the ring on which it is loaded, which offsets the stress raised by its bore.
    head = sheet.section("head").pick(
        "head_thickness",
        pins.head_thickness,
        thicknesses(20 * MM),
        lambda s, t: _bend_plate(
            s, spec, duty, columns, 0 * MM, housing.diameter + 2 * housing.screws.size.diameter, t
        ),
    )
    anvil = sheet.section("anvil").pick(
        "anvil_thickness",
        pins.anvil_thickness,
        thicknesses(12 * MM),
        lambda s, t: _bend_plate(s, spec, duty, columns, width, 0 * MM, t),
    )
    rod, base = columns.rod, sheet.section("base_plate")
    thickness = base.rule(
        "thickness", thicknesses(max(10 * MM, 0.75 * rod.diameter))[0], "0.75 rod diameters, and 10 mm"
    )
    shear = base.step("shear", section.punching_shear, columns.rod_load, rod.washer_diameter, thickness)
    strength = spec.frame_material.at(thickness).yield_strength
    base.check(
        "shear",
        shear,
        base.step("allowable_shear", allowable_shear, strength, spec.safety_factor),
        "Use a lower bolt_grade.",
    )
    grip = thickness + columns.leg_length + anvil + length + head
    rod_length = sheet.section("tie_rod").rule(
        "length", round_up(grip + 2 * rod.nut_stack), "two threads show at each nut"
    )
    screws = fastening(chamber.flange_screws.size, spec.bolt_grade, "socket", anvil)
    return Frame(columns, head, anvil, thickness, screws, rod_length)
