"""The table, and the posts that the levers and the springs hang on."""

from dataclasses import dataclass

from calcad import kit
from calcad.kit import MM, ZERO, Quantity, Sheet, formulas, round_up

from .inputs import FormerInputs
from .mechanism import PEDAL_HEIGHT, Mechanism, Task
from .mould import Mould

GAP = 4 * MM  # beside a spring or a link
STRUT = 40 * MM  # wide
FRONT = 40 * MM  # of the table, ahead of the mould
LARGER = "Use a larger frame_angle."


@dataclass(frozen=True)
class Stand:
    table: kit.Table
    spring_y: Quantity


def _check_posts(sheet: Sheet, given: FormerInputs, task: Task, mechanism: Mechanism, *, overhang: Quantity) -> None:
    joint, loads = mechanism.members.upper_joint, mechanism.loads
    post = sheet.section("spring_post")
    moment = post.step("moment", formulas.cantilever_point_moment, loads.spring, overhang)
    stress = post.step("stress", formulas.bending_stress, moment, formulas.round_modulus(joint.diameter, ZERO))
    limit = formulas.allowable_stress(given.pin_material.at(joint.diameter).yield_strength, given.safety_factor)
    post.check("stress", stress, limit, "Use a larger pin_diameter, or allow more spring_stretch.")

    wall, width = task.angle.thickness, STRUT - joint.diameter
    sheet.add(
        kit.Plate("strut", thickness=wall, moment=moment, width=width, allowable_stress=task.allowed, remedy=LARGER)
    )
    height, remedy = mechanism.bars.upper_hinge.imag * MM, "Use a larger pin_diameter."
    sheet.add(
        kit.Column(
            "hinge_post", section=(joint.width, joint.cheek), length=height, load=loads.upper_hinge / 2, remedy=remedy
        )
    )


def _check_members(
    sheet: Sheet,
    given: FormerInputs,
    task: Task,
    mechanism: Mechanism,
    *,
    length: Quantity,
    deck_width: Quantity,
    weight: Quantity,
) -> None:
    loads, closing, to_leg = mechanism.loads, task.closing, length / 2 - task.arms.side
    limit = sheet.allowable_stress(given.frame_material, thickness=task.angle.thickness)
    front = formulas.simple_patch_moment(closing + weight / 4, length, deck_width)
    rear = formulas.simple_patch_moment(closing / 2, length, deck_width) + loads.upper_hinge * to_leg
    for name, moment, shear in (
        ("front_member", front, closing + weight),
        ("rear_member", rear, closing + loads.upper_hinge),
        ("lower_member", loads.pedal_hinge * to_leg, loads.pedal_hinge),
    ):
        sheet.section(name).rule("moment", moment.to("N*m"), "a beam between the legs")
        sheet.add(
            kit.Beam(
                name,
                section=task.angle,
                moment=moment,
                shear_force=shear,
                span=length,
                allowable_stress=limit,
                remedy=LARGER,
            )
        )


def size_stand(
    sheet: Sheet, given: FormerInputs, mould: Mould, task: Task, mechanism: Mechanism, *, deck: Quantity
) -> Stand:
    """`deck` is a thickness."""
    angle, side, members, height = task.angle, task.arms.side, mechanism.members, given.table_height
    leg, wall, radius = angle.leg, angle.thickness, mechanism.spring.coil.outer / 2
    past_fork = side + max(members.upper_joint.grip, members.pedal_joint.grip, 1.2 * members.rod.across_flats) / 2 + GAP
    spring_y = sheet.rule("spring_y", round_up(past_fork + radius), "4 mm clear of the link")
    half = round_up(max(spring_y + radius, past_fork + leg) + GAP + 2 * wall)
    length = sheet.rule("length", 2 * half, "the springs hang inside its ends")
    rear, front = -task.arms.lever - leg / 2, round_up(mould.block[0] / 2 + max(FRONT, leg))
    depth = sheet.rule("depth", front - rear, "from the hinges to the mould's front")

    volume = formulas.angle_area(leg, leg, wall) * (4 * height + 3 * length + 3 * depth) + deck * depth * mould.block[1]
    weight = (volume * given.frame_material.density * kit.GRAVITY).to("N")
    weight = sheet.rule("weight", weight, "angles and deck alone, which errs light")
    table = kit.Table(
        angle=angle,
        material=given.frame_material,
        width=depth,
        middle=(front + rear) / 2,
        start=-half,
        end=half,
        height=height,
        leg_load=(task.closing + weight) / 2,
        brace=angle,
        brace_level=height - PEDAL_HEIGHT + round_up(members.pedal.flat.width / 2 + 3 * MM),
    )
    remedy = "The lower frame reaches the floor. Use a smaller frame_angle or pedal_flat."
    sheet.check("floor", table.brace_level + leg + table.foot_thickness, height, remedy, essential=True)
    _check_members(sheet, given, task, mechanism, length=length, deck_width=mould.block[1], weight=weight)
    sheet.add(table)
    overhang = max(spring_y - side - members.pedal_joint.grip / 2, half - 2 * wall - spring_y)
    _check_posts(sheet, given, task, mechanism, overhang=overhang)

    beyond = mechanism.bars.at(1).tread.real * MM - front
    if beyond > ZERO:
        factor = sheet.step("tipping_factor", formulas.tipping_factor, weight, depth / 2, mechanism.loads.foot * beyond)
        remedy = "A stamp on the pedal would tip it. Use a shorter pedal_arm and link_arm."
        sheet.check("tipping", given.safety_factor, factor, remedy)
    template = "Bolt the table to the floor with four {anchor} anchors: it is tall, and a push would tip it."
    sheet.note(kit.message(template, anchor=str(table.anchor)))
    return Stand(table, spring_y)
