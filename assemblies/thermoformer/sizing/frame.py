"""The table, the deck that carries the mould, and the posts that the springs hang on."""

from dataclasses import dataclass

from calcad.assemblies.table import LARGER, PUSH, Table, bending_modulus, check_leg
from calcad.assemblies.thermoformer.sizing.mechanism import PEDAL_HEIGHT, Mechanism, Task
from calcad.assemblies.thermoformer.sizing.mould import Mould
from calcad.assemblies.thermoformer.spec import FormerPins, FormerSpec
from calcad.calc.core.failure_modes import FRAME
from calcad.calc.core.units import GRAVITY, MM, Quantity, round_up
from calcad.calc.core.worksheet import Worksheet
from calcad.calc.elements import lever
from calcad.calc.stock.bars import Angle, thicknesses
from calcad.calc.stock.materials import allowable_stress, allowed
from calcad.calc.strength import beam, column, plate, section
from calcad.calc.strength.member import check_frame_member
from calcad.calc.strength.shape import equal_angle, rectangle
from calcad.calc.thermal.vacuum import ATMOSPHERE

GAP = 4 * MM  # beside a spring or a link
STRUT = 40 * MM  # wide
FRONT = 40 * MM  # of the table, ahead of the mould
MOST_SAG = 1 / 500


@dataclass(frozen=True)
class Frame:
    table: Table
    spring_y: Quantity


def size_deck(
    sheet: Worksheet, spec: FormerSpec, pins: FormerPins, mould: Mould, span: Quantity, load: Quantity
) -> Quantity:
    """It spans the table, without help from the mould, and it is the vacuum chamber's floor."""
    width, steel = mould.block[1] - mould.port.diameter, spec.frame_material
    moment = sheet.step("moment", beam.simple_patch_moment, load, span, min(mould.block[0], span))

    def verify(sheet: Worksheet, thick: Quantity) -> Quantity:
        remedy, stiffness = "Use a larger deck_thickness.", section.rectangle_second_moment(width, thick)
        stress = sheet.step("stress", section.bending_stress, moment, section.rectangle_modulus(width, thick))
        limit, window = allowed(sheet, steel, thick, spec.safety_factor), min(mould.cavity.length, mould.cavity.width)
        sheet.check("stress", stress, limit, remedy)
        sheet.check(
            "vacuum", sheet.step("vacuum_stress", plate.strip_pressure_stress, ATMOSPHERE, window, thick), limit, remedy
        )
        sag = sheet.step("sag", beam.simple_uniform_deflection, load, span, steel.elastic_modulus, stiffness)
        sheet.check("sag", sag, MOST_SAG * span, remedy)
        return thick

    return sheet.pick_or_verify("deck_thickness", pins.deck_thickness, thicknesses(5 * MM), verify)


def _check_posts(
    sheet: Worksheet, spec: FormerSpec, task: Task, sized: Mechanism, overhang: Quantity, wall: Quantity
) -> None:
    joint, safety, steel = sized.members.upper_joint, spec.safety_factor, spec.frame_material
    post, pull = sheet.section("spring_post"), sized.loads.spring
    moment = post.step("moment", beam.cantilever_point_moment, pull, overhang)
    stress = post.step("stress", section.bending_stress, moment, section.round_modulus(joint.diameter, 0 * MM))
    limit = allowable_stress(spec.pin_material.at(joint.diameter).yield_strength, safety)
    post.check("stress", stress, limit, "Use a larger pin_diameter, or allow more spring_stretch.")
    strut = sheet.section("strut")
    bending = strut.step(
        "stress", section.bending_stress, moment, section.rectangle_modulus(STRUT - joint.diameter, wall)
    )
    strut.check("stress", bending, task.allowed, LARGER)
    upright, height = sheet.section("hinge_post"), sized.bars.upper_hinge.imag * MM
    column.check_column(
        upright,
        rectangle(joint.width, joint.cheek),
        modulus=steel.elastic_modulus,
        yield_strength=steel.in_plate(joint.cheek).yield_strength,
        length=height,
        end_factor=column.FIXED_FREE,
        load=sized.loads.upper_hinge / 2,
        safety=safety,
        remedy="Use a larger pin_diameter.",
    )


def size_frame(
    sheet: Worksheet, spec: FormerSpec, mould: Mould, task: Task, sized: Mechanism, angle: Angle, deck: Quantity
) -> Frame:
    a, t, steel, side, loads = sheet.cite(angle).leg, angle.thickness, spec.frame_material, task.arms.side, sized.loads
    members, coil = sized.members, sized.spring.outer / 2
    half_fork = max(members.upper_joint.grip, members.pedal_joint.grip, members.rod.across_flats * 1.2) / 2
    spring_y = sheet.rule("spring_y", round_up(side + half_fork + GAP + coil), "4 mm clear of the link")
    half = round_up(max(spring_y + coil + GAP + 2 * t, side + half_fork + 2 * GAP + a + 2 * t))
    rear, front = -task.arms.lever - a / 2, round_up(mould.block[0] / 2 + max(FRONT, a))
    length = sheet.rule("length", 2 * half, "the springs hang inside its ends")
    depth = sheet.rule("depth", front - rear, "from the hinges to the mould's front")
    level = spec.table_height - PEDAL_HEIGHT + round_up(members.pedal.flat.width / 2 + 3 * MM)
    table = Table(angle, depth, -half, half, spec.table_height, angle, level, (front + rear) / 2)
    sheet.check(
        "floor",
        level + a + table.foot_thickness,
        spec.table_height,
        "The lower frame reaches the floor. Use a smaller frame_angle or pedal_flat.",
        essential=True,
    )
    limit, modulus = allowed(sheet, steel, t, spec.safety_factor), bending_modulus(angle)
    weight = sheet.rule(
        "weight",
        (
            (
                section.angle_area(a, a, t) * (4 * spec.table_height + 3 * length + 3 * depth)
                + deck * depth * mould.block[1]
            )
            * steel.density
            * GRAVITY
        ).to("N"),
        "angles and deck alone, which errs light",
    )
    moments = {
        "front": beam.simple_patch_moment(task.closing + weight / 4, length, mould.block[1]),
        "rear": beam.simple_patch_moment(task.closing / 2, length, mould.block[1]) + loads.upper_hinge * (half - side),
        "lower": loads.pedal_hinge * (half - side),
    }
    shears = {"front": task.closing + weight, "rear": task.closing + loads.upper_hinge, "lower": loads.pedal_hinge}
    sheet.covers(FRAME)
    for name, moment in moments.items():
        member = sheet.section(f"{name}_member")
        moment = member.rule("moment", moment.to("N*m"), "a beam between the legs")
        stress = member.step("stress", section.bending_stress, moment, modulus)
        member.check("stress", stress, limit, LARGER)
        check_frame_member(
            member,
            equal_angle(a, t),
            steel,
            stress=stress,
            moment=moment,
            shear_force=shears[name],
            span=length,
            safety=spec.safety_factor,
            remedy=LARGER,
        )
    check_leg(sheet.section("leg"), table, steel, (task.closing + weight) / 2, PUSH, spec.safety_factor)
    _check_posts(
        sheet, spec, task, sized, max(spring_y - side - members.pedal_joint.grip / 2, half - 2 * t - spring_y), t
    )
    beyond = sized.bars.at(1).tread.real * MM - front
    if beyond.magnitude > 0:
        factor = sheet.step("tipping_factor", lever.tipping_factor, weight, depth / 2, loads.foot * beyond)
        sheet.check(
            "tipping",
            spec.safety_factor,
            factor,
            "A stamp on the pedal would tip it. Use a shorter pedal_arm and link_arm.",
        )
    sheet.note(f"Bolt the table to the floor with four {table.anchor} anchors: it is tall, and a push would tip it.")
    return Frame(table, spring_y)
