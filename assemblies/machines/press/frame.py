"""Sizes the frame: head and anvil plates, held apart by four tubes and drawn together by tie rods."""

from dataclasses import dataclass

from calcad import kit
from calcad.kit import MM, ZERO, Quantity, Sheet, SizedPlate, formulas, round_up, stock_sizes

from .chamber import LOCK_KNOB, LOCK_PIN, Chamber
from .inputs import FITTING_GAP, POISSON, PressInputs

COLUMNS = 4
SIDE_PUSH = 200 * kit.NEWTON  # a person leaning on the head
SWAY_LIMIT = 1 / 500
BIN_CLEARANCE = 150 * MM  # under the drawer, beyond the bale's height
ROD_MODULUS = Quantity(210, "GPa")
THICKER = "Use a thicker plate."
LARGER_TUBE = "Use a larger column_tube."


@dataclass(frozen=True, kw_only=True)
class Columns:
    rod: stock_sizes.Fastener
    tube: stock_sizes.RoundTube
    x: Quantity
    y: Quantity
    half_width: Quantity  # of the plates
    half_depth: Quantity
    length: Quantity  # from anvil to head
    leg_length: Quantity

    @property
    def circle(self) -> Quantity:
        return 2 * (self.x**2 + self.y**2) ** 0.5


@dataclass(frozen=True, kw_only=True)
class PressFrame:
    columns: Columns
    head: SizedPlate
    anvil: SizedPlate
    base_plate: SizedPlate
    rod_length: Quantity
    nuts: kit.Screws  # of the tie rods

    @property
    def bottom(self) -> Quantity:
        """The z of the base plate's underside."""
        return -self.anvil.thickness - self.columns.leg_length - self.base_plate.thickness


@kit.formula("k", "N/mm", "a bar in tension")
def axial_stiffness(E: Quantity, A: Quantity, L: Quantity) -> Quantity:
    return E * A / L


@kit.formula("F_c", "N", "elementary statics: the clamp force that keeps a tube's whole end in contact")
def clamp_against_opening(P: Quantity, C: Quantity, M: Quantity, A: Quantity, Z: Quantity, n: float) -> Quantity:
    return n * ((1 - C) * P + M * A / Z)


@kit.formula("σ", "MPa", "elementary statics")
def axial_and_bending(F: Quantity, A: Quantity, M: Quantity, Z: Quantity) -> Quantity:
    return F / A + M / Z


@kit.formula("σ", "MPa", "fitted to finite elements: a thin anvil is bent most at its edge, beside the lock's hole")
def free_edge_stress(sigma_m: Quantity, t: Quantity, L: Quantity) -> Quantity:
    return max(sigma_m, sigma_m * (1.37 - 3.7 * t / L))


def _check_columns(
    sheet: Sheet, given: PressInputs, columns: Columns, *, force: Quantity, torque: Quantity
) -> Quantity:
    """Returns the load in a tie rod."""
    tube, rod, length, safety = columns.tube, columns.rod, columns.length, given.safety_factor
    elasticity = given.frame_material.elastic_modulus
    area = sheet.step("area", formulas.round_area, tube.diameter, tube.bore)
    second_moment = sheet.step("second_moment", formulas.round_second_moment, tube.diameter, tube.bore)
    modulus = sheet.step("modulus", formulas.section_modulus, second_moment, tube.diameter)

    # The screw's torque returns from chamber to head through the columns, by bending them.
    twist = sheet.step("twisting_force", formulas.circle_shear, torque, columns.circle, COLUMNS)
    side = sheet.rule("side_force", twist + SIDE_PUSH / COLUMNS, "with a share of a 200 N push on the head")
    sway = sheet.step("sway", formulas.sway_deflection, side, length, elasticity, second_moment)
    sheet.check("sway", sway, SWAY_LIMIT * length, LARGER_TUBE)
    moment = sheet.step("moment", formulas.sway_moment, side, length)

    # The legs, in series with the rod, are taken as rigid. That raises the rod's share.
    rods = sheet.section("tie_rod")
    tight = sheet.add(kit.Preload("tie_rod", size=rod))
    pull = rods.rule("pull", force / COLUMNS, "four rods share the force")
    rod_area = formulas.stress_area(rod.diameter, rod.pitch)
    of_rod = rods.step("stiffness", axial_stiffness, ROD_MODULUS, rod_area, length + columns.leg_length)
    of_tube = sheet.step("stiffness", axial_stiffness, elasticity, area, length)
    share = rods.step("joint_constant", formulas.joint_constant, of_rod, of_tube)
    load = rods.step("load", formulas.bolt_load, tight.preload, share, pull, safety)
    rods.check("proof", load, tight.proof_load, "Use a larger tie_rod.")

    stress = sheet.step("stress", axial_and_bending, load, area, moment, modulus)
    sheet.check("stress", stress, sheet.allowable_stress(given.frame_material, thickness=tube.wall), LARGER_TUBE)
    # The rod is free to move within the tube, so it is not counted on to hold the tube straight.
    longest = max(length, columns.leg_length)
    sheet.add(
        kit.Column("column", section=tube, length=longest, load=tight.preload, ends="fixed-fixed", remedy=LARGER_TUBE)
    )

    rods.settles("stress", "opening")  # by the checks on its proof load and its clamp
    needed = rods.step("clamp_needed", clamp_against_opening, pull, share, moment, area, modulus, safety)
    rods.check("clamp", needed, tight.preload, "The frame's joints would open under load. Use a larger tie_rod.")
    sheet.note(kit.message("Tighten the tie rods to {torque}.", torque=kit.show(tight.torque, 2)))
    return load


def _size_columns(
    sheet: Sheet,
    given: PressInputs,
    chamber: Chamber,
    drive: kit.SpindleDrive,
    *,
    force: Quantity,
    torque: Quantity,
    length: Quantity,
) -> tuple[Columns, Quantity]:
    """Returns the load in a tie rod too."""

    def with_tube(sheet: Sheet, rod: stock_sizes.Fastener, tube: stock_sizes.RoundTube) -> tuple[Columns, Quantity]:
        remedy = "The tie rod does not pass. Use a larger column_tube."
        sheet.check("bore", rod.clearance_hole, tube.bore, remedy, essential=True)
        edge = round_up(max(tube.diameter, rod.washer_diameter) / 2 + FITTING_GAP)
        edge = sheet.rule("edge_distance", edge, "5 mm of plate beyond the tube")
        x = sheet.rule(
            "x", round_up(max(chamber.guide_outer, 0.4 * drive.flange_diameter) + edge), "5 mm clear of the guides"
        )
        past_lock = chamber.drawer_outside / 2 + LOCK_KNOB / 2 + 1.5 * LOCK_PIN
        y = max(
            past_lock - edge, chamber.outside / 2, drive.housing_diameter - edge, 0.3 * drive.flange_diameter + edge
        )
        y = sheet.rule("y", round_up(y), "the plates are as deep as the chamber, and twice the housing")
        legs = sheet.rule("leg_length", given.bale_height + BIN_CLEARANCE, "room for a bin under the drawer")
        columns = Columns(
            rod=rod, tube=tube, x=x, y=y, half_width=x + edge, half_depth=y + edge, length=length, leg_length=legs
        )
        return columns, _check_columns(sheet, given, columns, force=force, torque=torque)

    def with_rod(sheet: Sheet, rod: stock_sizes.Fastener) -> tuple[Columns, Quantity]:
        # A tube over five rod diameters would stand far outside the washer that clamps it.
        tubes = [
            tube
            for tube in stock_sizes.round_tubes()
            if rod.clearance_hole <= tube.bore and tube.diameter <= 5 * rod.diameter
        ]
        return sheet.pick("column_tube", tubes, lambda sheet, tube: with_tube(sheet, rod, tube))

    return sheet.pick("tie_rod", stock_sizes.fasteners(10 * MM), with_rod)


def _bend_plate(
    sheet: Sheet, plate: SizedPlate, columns: Columns, *, force: Quantity, spread: Quantity, hole: Quantity
) -> tuple[Quantity, Quantity]:
    """As a beam on the columns, one way and then the other. Returns the moment and the width of the worse way."""
    ways = []
    for way, span, width in (
        ("across", 2 * columns.x, 2 * columns.half_depth),
        ("front_to_back", 2 * columns.y, 2 * columns.half_width),
    ):
        moment = sheet.step(f"moment_{way}", formulas.simple_patch_moment, force, span, spread)
        modulus = sheet.step(f"modulus_{way}", formulas.rectangle_modulus, width - hole, plate.thickness)
        stress = sheet.step(f"stress_{way}", formulas.bending_stress, moment, modulus)
        sheet.check(f"stress_{way}", stress, plate.allowable_stress, THICKER)
        ways.append((moment, width))
    return max(ways, key=lambda way: way[0] / way[1])


def size_frame(
    sheet: Sheet,
    given: PressInputs,
    chamber: Chamber,
    drive: kit.SpindleDrive,
    *,
    force: Quantity,
    torque: Quantity,
    length: Quantity,
) -> PressFrame:
    columns, rod_load = _size_columns(
        sheet.section("column"), given, chamber, drive, force=force, torque=torque, length=length
    )

    def check_under_nut(sheet: Sheet, plate: SizedPlate) -> None:
        """The plate spans the tube's bore. Were it to yield, the preload would be lost."""
        span, hole = columns.tube.diameter - columns.tube.wall, columns.rod.clearance_hole
        stress = sheet.step("stress_under_nut", formulas.ring_stress, rod_load, plate.thickness, span, hole, POISSON)
        # The rod's load already has the safety factor on its working part.
        sheet.check("under_nut", stress, plate.material.in_plate(plate.thickness).yield_strength, THICKER)

    def check_head(sheet: Sheet, plate: SizedPlate) -> None:
        # No credit is taken for the width of the ring on which the head is loaded.
        bore, thickness = drive.housing_diameter, plate.thickness
        moment, width = _bend_plate(
            sheet, plate, columns, force=force, spread=ZERO, hole=bore + 2 * drive.screw_diameter
        )
        ring = sheet.step("ring_stress", formulas.ring_stress, force, thickness, columns.circle, bore, POISSON)
        stress = sheet.step("bore_stress", formulas.corner_supported_stress, ring, moment, width, force, thickness)
        sheet.check("bore", stress, plate.allowable_stress, THICKER)
        check_under_nut(sheet, plate)

    def check_anvil(sheet: Sheet, plate: SizedPlate) -> None:
        moment, width = _bend_plate(sheet, plate, columns, force=force, spread=chamber.width, hole=LOCK_PIN)
        mean = formulas.bending_stress(moment, formulas.rectangle_modulus(width - LOCK_PIN, plate.thickness))
        stress = sheet.step("edge_stress", free_edge_stress, mean, plate.thickness, 2 * columns.x)
        sheet.check("edge", stress, plate.allowable_stress, THICKER)

    head = sheet.add(kit.Plate("head", least=20 * MM, verify=check_head))
    anvil = sheet.add(kit.Plate("anvil", least=12 * MM, verify=check_anvil))
    base = sheet.add(kit.Plate("base_plate", choice="base_thickness", least=10 * MM, verify=check_under_nut))
    grip = base.thickness + columns.leg_length + anvil.thickness + length + head.thickness
    rod_length = sheet.rule(
        "tie_rod.length", round_up(grip + 2 * columns.rod.nut_stack), "two threads show at each nut"
    )
    nuts = sheet.add(kit.BoltedJoint("tie_rod", size=columns.rod, nut=True))
    return PressFrame(columns=columns, head=head, anvil=anvil, base_plate=base, rod_length=rod_length, nuts=nuts)
