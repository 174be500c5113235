"""The two columns, between their foot and the head. They stand on the plane x = 0."""

from collections.abc import Mapping
from dataclasses import dataclass

from calcad import kit
from calcad.kit import GRAVITY, MM, ZERO, Frame, Patch, Quantity, Sheet, formulas, parts, round_up, stock_sizes

from .barrel import HotBarrel
from .inputs import InjectorInputs
from .pinch import Pinch, size_pinch
from .stack import Stack, Working, carried, hand_loads, stack_up

USUAL_LENGTH = 400 * MM
MOST_SWAY = 1 / 250  # of the columns' length, at the head
LARGER = "Use a larger column_tube."


@dataclass(frozen=True, kw_only=True)
class Columns:
    pinch: Pinch
    stack: Stack
    length: Quantity  # over their foot
    moment: Quantity  # on the two


def _check_column(
    sheet: Sheet,
    given: InjectorInputs,
    tube: stock_sizes.RoundTube,
    *,
    length: Quantity,
    load: Quantity,
    moment: Quantity,
) -> None:
    """For one of the two. The plunger's force pulls on them; it is taken as a push, which errs safe."""
    steel = given.column_material
    area = sheet.step("area", formulas.round_area, tube.diameter, tube.bore)
    second_moment = sheet.step("second_moment", formulas.round_second_moment, tube.diameter, tube.bore)
    design_load = sheet.rule("design_load", given.safety_factor * load, "times the safety factor")
    column = kit.Column(
        "column", section=tube, material=steel, length=length, load=load, end_factor=given.end_factor, remedy=LARGER
    )
    if design_load >= sheet.add(column):
        return

    euler = formulas.euler_load(steel.elastic_modulus, second_moment, given.end_factor, length)
    eccentricity = sheet.rule(
        "eccentricity", (moment / load).to("mm"), "the largest moment over the swing, on the load"
    )
    modulus = formulas.section_modulus(second_moment, tube.diameter)
    stress = sheet.step("stress", formulas.secant_stress, design_load, area, eccentricity, modulus, euler)
    sheet.check("stress", stress, steel.in_plate(tube.wall).yield_strength, LARGER)
    sway = sheet.step("sway", formulas.secant_deflection, load, eccentricity, euler)
    sheet.check("sway", sway, MOST_SWAY * length, LARGER)


def _check_head(sheet: Sheet, given: InjectorInputs, working: Working, columns: Columns) -> None:
    """The link pulls on its middle. The columns' moment bends it the other way."""
    pinch = columns.pinch
    pulled = formulas.simple_point_moment(working.lever.link_force, 2 * pinch.y)
    across = formulas.bending_stress(pulled, formulas.rectangle_modulus(2 * pinch.rear, pinch.thickness))
    net_width = 2 * pinch.half_width - working.barrel.diameter
    along = formulas.bending_stress(columns.moment, formulas.rectangle_modulus(net_width, pinch.thickness))
    stress = sheet.rule("stress", across + along, "a beam between the columns, and one out from them")
    limit = sheet.allowable_stress(given.frame_material, thickness=pinch.thickness)
    sheet.check("stress", stress, limit, "Use larger pinch_screws or a larger column_tube, which thicken the head.")


def size_columns(sheet: Sheet, given: InjectorInputs, working: Working) -> Columns:
    stroke, lever, mould = working.stroke, working.lever, working.mould
    clear = max(
        lever.link_joint.grip / 2 + 8 * MM, working.barrel.diameter / 2, mould.half + mould.jaw.thickness - 10 * MM
    )
    slipping = max(lever.link_force, (given.head_mass * GRAVITY).to("N")) if given.head_mass else lever.link_force
    turning = stroke.hand * (stroke.lever + USUAL_LENGTH)

    def verify(sheet: Sheet, tube: stock_sizes.RoundTube) -> Columns:
        pinch = size_pinch(sheet.section("pinch"), given, tube, clear=clear, pull=slipping / 2, moment=turning / 2)
        stack, duty = stack_up(working, pinch, given.lever_swing), sheet.section("duty")
        own_mass, centre = carried(given, working, pinch, stack)
        mass = given.head_mass or duty.rule("head_mass", own_mass, "head, barrel and lever")
        least = round_up(stack.head, 10 * MM)
        length = given.column_length or duty.rule(
            "column_length", max(USUAL_LENGTH, least), "400 mm, or up to the head's top"
        )

        load = ((stroke.force + mass * GRAVITY) / 2).to("N")
        load = sheet.rule("load", load, "two share the plunger's force and the head")
        moment = hand_loads(stack, stroke.hand)[1] + max(mass, own_mass) * GRAVITY * centre
        share = sheet.rule("moment", moment / 2, "two share the most over the swing, and the weights'")
        _check_column(sheet, given, tube, length=length, load=load, moment=share)
        remedy = kit.message(
            "The columns do not reach the head. Use a column_length of {length}.", length=kit.show(least)
        )
        sheet.check("length", stack.head, length, remedy, essential=True)
        return Columns(pinch=pinch, stack=stack, length=length, moment=moment)

    columns = sheet.pick("column_tube", stock_sizes.round_tubes()[2:], verify)
    _check_head(sheet.section("head"), given, working, columns)
    return columns


def place_columns(
    group: kit.Group, given: InjectorInputs, columns: Columns, barrel: HotBarrel, base: kit.Placed
) -> kit.Placed:
    """Returns the head."""
    pinch, stack, steel = columns.pinch, columns.stack, given.frame_material
    foot = group.add(pinch.part("column-foot", steel, front=pinch.front, holes=[]), Frame())
    group.weld(foot, base, kind="fillet, clear of the slits")
    bore = parts.Holes("barrel", barrel.diameter + barrel.play, [(stack.line, ZERO)])
    head = group.add(pinch.part("head", steel, front=stack.head_front, holes=[bore]), Frame(z=stack.head))
    column = parts.round_tube("column", pinch.tube, columns.length + pinch.thickness, given.column_material).acting(
        parts.Pin()
    )
    for y in (pinch.y, -pinch.y):
        group.add(column, Frame(y=y))
    for block in (foot, head):
        pinch.screws.place(group, block, "pinch.{}")
    return head


def column_cases(given: InjectorInputs, columns: Columns, values: Mapping[str, Quantity]) -> list[kit.Case]:
    """Fixed where it leaves its foot, and free at its top. The hand stress is that of the design load."""
    tube, foot = columns.pinch.tube, columns.pinch.thickness
    held = Patch("bottom", tube.diameter, length=2 * tube.wall, offset=(0, 0, foot - tube.wall))
    case = kit.FactoredCase(
        name="column",
        part="column",
        loads=[kit.Load(Patch("top"), (0, 0, -values["column.load"]), (0, values["column.moment"], 0))],
        supports=[kit.Support(held)],
        allowable=given.column_material.in_plate(tube.wall).yield_strength,
        stress=values.get("column.stress"),
        deflection=values.get("column.sway"),
        critical_load=values["column.critical_load"],
        buckling_safety=given.safety_factor,
        unjudged=[(ZERO, foot + tube.diameter / 2)],  # the narrow support bends the wall, and the foot does not
        force_factor=given.safety_factor,
        moment_factor=given.safety_factor,
    )
    return [case]
