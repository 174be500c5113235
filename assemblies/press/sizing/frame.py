"""The frame: head and anvil plates, held apart by four tubes and drawn together by tie rods."""

from dataclasses import dataclass

from calcad.assemblies.press.sizing.chamber import LOCK_KNOB, LOCK_PIN, Chamber
from calcad.assemblies.press.sizing.duty import Duty
from calcad.assemblies.press.sizing.rules import FITTING_GAP
from calcad.assemblies.press.sizing.spindle import Spindle
from calcad.assemblies.press.spec import PressPins, PressSpec
from calcad.calc.core.failure_modes import FRAME
from calcad.calc.core.formula import STATICS, formula
from calcad.calc.core.units import MM, NEWTON, Q, Quantity, round_up, show
from calcad.calc.core.worksheet import Worksheet
from calcad.calc.stock.bars import ROUND_TUBES, RoundTube, thicknesses
from calcad.calc.stock.fasteners import Fastener, Fastening, fasteners_from, fastening
from calcad.calc.stock.materials import POISSON, STEEL_MODULUS, allowed
from calcad.calc.strength import beam, bolt, column, plate, section
from calcad.calc.strength.bolt import BOLT
from calcad.calc.strength.shape import round_shape

COLUMNS = 4
SIDE_PUSH = 200 * NEWTON  # a person leaning on the head
SWAY_LIMIT = 1 / 500
BIN_CLEARANCE = 150 * MM  # under the drawer, beyond the bale's height
THICKER = "Use a thicker plate."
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


@formula("σ", "MPa", "fitted to finite elements: a thin anvil is bent most at its edge, beside the lock's hole")
def free_edge_stress(sigma_m: Q, t: Q, L: Q) -> Q:
    return max(sigma_m, sigma_m * (1.37 - 3.7 * t / L))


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
    safety, steel = spec.safety_factor, spec.frame_material.in_plate(tube.wall)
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
                chamber.drawer_outside / 2 + LOCK_KNOB / 2 + 1.5 * LOCK_PIN - edge,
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
    stiffness = rods.step("stiffness", axial_stiffness, STEEL_MODULUS, rod_area, length + legs)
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
    # The rod is free to move within the tube, so it is not counted on to hold the tube straight.
    column.check_column(
        sheet,
        round_shape(tube.diameter, tube.bore),
        modulus=steel.elastic_modulus,
        yield_strength=steel.yield_strength,
        length=max(length, legs),
        end_factor=column.FIXED_FIXED,
        load=preload,
        safety=safety,
        remedy=LARGER_TUBE,
    )
    rods.covers(BOLT)
    rods.settles("stress", "opening")  # by the checks on its proof load and its clamp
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
) -> tuple[Quantity, Quantity, Quantity]:
    """As a beam on the columns, one way and then the other, each time carrying the whole force.

    Returns the stress allowed, and the moment and width of the worse way.
    """
    limit, ways = allowed(sheet, spec.frame_material, thickness, spec.safety_factor), []
    for way, span, width in (
        ("across", columns.x, columns.half_depth),
        ("front_to_back", columns.y, columns.half_width),
    ):
        moment = sheet.step(f"moment_{way}", beam.simple_patch_moment, duty.force, 2 * span, loaded)
        modulus = sheet.step(f"modulus_{way}", section.rectangle_modulus, 2 * width - hole, thickness)
        sheet.check(
            f"stress_{way}", sheet.step(f"stress_{way}", section.bending_stress, moment, modulus), limit, THICKER
        )
        ways.append((moment, 2 * width))
    return limit, *max(ways, key=lambda way: way[0] / way[1])


def _bridge_tube(sheet: Worksheet, spec: PressSpec, columns: Columns, thickness: Quantity) -> Quantity:
    """Under a tie rod's nut the plate spans the tube's bore. Were it to yield, the preload would be lost."""
    span, hole = columns.tube.diameter - columns.tube.wall, columns.rod.clearance_hole
    stress = sheet.step("stress_under_nut", plate.ring_stress, columns.rod_load, thickness, span, hole, POISSON)
    # The rod's load already has the safety factor on its working part.
    sheet.check("under_nut", stress, spec.frame_material.in_plate(thickness).yield_strength, THICKER)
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
    sheet.covers(FRAME)

    def with_rod(sheet: Worksheet, rod: Fastener) -> Columns:
        # A tube over five rod diameters would stand far outside the washer that clamps it.
        tubes = [t for t in ROUND_TUBES.rows if rod.clearance_hole <= t.bore and t.diameter <= 5 * rod.diameter]
        return sheet.pick_or_verify(
            "column_tube",
            pins.column_tube,
            tubes,
            lambda s, tube: _verify_columns(s, spec, duty, chamber, spindle, torque, length, rod, tube),
        )

    columns = sheet.section("column").pick_or_verify("tie_rod", pins.tie_rod, fasteners_from(10 * MM), with_rod)
    housing, width = spindle.housing, spec.chamber_width

    def with_head(sheet: Worksheet, thickness: Quantity) -> Quantity:
        # No credit is taken for the width of the ring on which the head is loaded.
        hole = housing.diameter + 2 * housing.screws.size.diameter
        limit, moment, depth = _bend_plate(sheet, spec, duty, columns, 0 * MM, hole, thickness)
        circle = 2 * (columns.x**2 + columns.y**2) ** 0.5
        ring = sheet.step("ring_stress", plate.ring_stress, duty.force, thickness, circle, housing.diameter, POISSON)
        stress = sheet.step("bore_stress", plate.corner_supported_stress, ring, moment, depth, duty.force, thickness)
        sheet.check("bore", stress, limit, THICKER)
        return _bridge_tube(sheet, spec, columns, thickness)

    def with_anvil(sheet: Worksheet, thickness: Quantity) -> Quantity:
        limit, moment, depth = _bend_plate(sheet, spec, duty, columns, width, LOCK_PIN, thickness)
        mean = section.bending_stress(moment, section.rectangle_modulus(depth - LOCK_PIN, thickness))
        stress = sheet.step("edge_stress", free_edge_stress, mean, thickness, 2 * columns.x)
        sheet.check("edge", stress, limit, THICKER)
        return thickness

    head = sheet.section("head").pick_or_verify("head_thickness", pins.head_thickness, thicknesses(20 * MM), with_head)
    anvil = sheet.section("anvil").pick_or_verify(
        "anvil_thickness", pins.anvil_thickness, thicknesses(12 * MM), with_anvil
    )
    thickness = sheet.section("base_plate").pick_or_verify(
        "base_thickness", pins.base_thickness, thicknesses(10 * MM), lambda s, t: _bridge_tube(s, spec, columns, t)
    )
    rod = columns.rod
    grip = thickness + columns.leg_length + anvil + length + head
    rod_length = sheet.section("tie_rod").rule(
        "length", round_up(grip + 2 * rod.nut_stack), "two threads show at each nut"
    )
    screws = fastening(chamber.flange_screws.size, spec.bolt_grade, "socket", anvil)
    return Frame(columns, head, anvil, thickness, screws, rod_length)
