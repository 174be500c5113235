"""The base plate, the runners under it, and the bolts that hold them to the bench."""

from dataclasses import dataclass

from calcad import kit
from calcad.kit import GRAVITY, MM, Quantity, Sheet, formulas, parts, round_up, stock_sizes

from .columns import Columns
from .inputs import InjectorInputs
from .stack import Working, carried, hand_loads

MOST_TILT = 0.003 * kit.RADIAN
LEAST_TIPPING = 1.5
KNUCKLES = 40 * MM  # under the lever
SHORTER = "Use a shorter lever."


@dataclass(frozen=True, kw_only=True)
class Base:
    plate: kit.SizedPlate
    rear: Quantity  # from the columns
    front: Quantity
    half_width: Quantity
    runner: stock_sizes.SquareTube
    toe: Quantity  # from the columns to the runners' front ends


def _bench_edge(working: Working, columns: Columns, bench: Quantity) -> Quantity | None:
    """Where a bench this far under the base's top must end, if the worked lever would come down on it."""
    pose = columns.stack.motion.at(1)
    too_low = KNUCKLES + working.lever.bar.flat.width / 2 - bench - pose.hand.imag * MM
    return pose.hand.real * MM + too_low * pose.heading.real / pose.heading.imag if too_low.magnitude > 0 else None


def _check_runner(
    sheet: Sheet, given: InjectorInputs, runner: stock_sizes.SquareTube, *, load: Quantity, reach: Quantity
) -> None:
    moment = sheet.step("runner_moment", formulas.cantilever_point_moment, load, reach)
    stress = sheet.step("runner_stress", formulas.bending_stress, moment, formulas.bending_modulus(runner))
    limit = sheet.section("base.runner").allowable_stress(given.frame_material, thickness=runner.wall)
    sheet.check("runner", stress, limit, SHORTER)
    sheet.add(
        kit.Beam(
            "base.runner",
            section=runner,
            checked_stress=stress,
            moment=moment,
            shear_force=load,
            span=2 * reach,
            remedy=SHORTER,
        )
    )


def size_base(sheet: Sheet, given: InjectorInputs, working: Working, columns: Columns) -> Base:
    pinch, stack = columns.pinch, columns.stack
    half, rear = pinch.half_width + 10 * MM, pinch.rear + 10 * MM
    front = round_up(stack.line + working.mould.jaw_width / 2 + 10 * MM)
    moment = max(columns.moment, working.lever.plunger_force * stack.line).to("N*m")
    moment = sheet.take("moment", moment, "the plunger's force at the mould, or the hand's about the columns")
    plate = sheet.add(
        kit.Plate("base", least=10 * MM, moment=moment, width=2 * half, span=stack.line, most_tilt=MOST_TILT)
    )

    above, above_x = carried(given, working, pinch, stack)
    tubes = (
        2 * formulas.round_area(pinch.tube.diameter, pinch.tube.bore) * columns.length * given.column_material.density
    )
    own = 2 * half * (rear + front) * plate.thickness * plate.material.density
    mass = above + tubes + own
    weight = sheet.rule(
        "weight", (mass * GRAVITY).to("N"), "all but the runners, the mould and its clamp, which errs light"
    )
    centre = ((above * above_x + own * (front - rear) / 2) / mass).to("mm")
    pulls = hand_loads(stack, working.stroke.hand)[0]
    hardest = max(down for down, _ in pulls)

    def with_runner(sheet: Sheet, runner: stock_sizes.SquareTube) -> Base:
        # Moments are about the bench under the columns. The hand's outward part acts on the base's height too.
        height = plate.thickness + runner.side
        tipping = [(down, turning + hardest * height) for down, turning in pulls]
        toe = max(
            (weight * centre + LEAST_TIPPING * turning) / (weight + LEAST_TIPPING * down) for down, turning in tipping
        )
        toe = round_up(toe.to("mm"), 10 * MM)
        if (edge := _bench_edge(working, columns, height)) is not None:
            toe = min(toe, round_up(edge, 10 * MM) - 10 * MM)
            template = "The lever swings past the bench. End the bench within {distance} of the columns."
            sheet.note(kit.message(template, distance=kit.show(round_up(edge) - MM)))
        toe = sheet.rule("toe", max(toe, front + 2 * runner.side), "long enough not to tip, and on the bench")

        worst = max(turning - down * toe for down, turning in tipping)
        if worst.magnitude > 0:
            factor = sheet.step("tipping_factor", formulas.tipping_factor, weight, toe - centre, worst)
            remedy = "The hand would tip it: it must be bolted down. Or use a shorter lever or less lever_swing."
            sheet.check("tipping", LEAST_TIPPING, factor, remedy, advisory=True)
            pull = sheet.rule("anchor_force", (worst / (toe + rear) / 2).to("N"), "two at the rear, without the weight")
            sheet.add(kit.BoltedJoint("anchors", size="M8", tension=pull))
        sheet.note("Bolt it to the bench with four M8 bolts: lifting a sticky plunger would tip it backwards.")

        load = sheet.rule("toe_load", (weight + hardest) / 2, "each toe takes half of everything")
        _check_runner(sheet, given, runner, load=load, reach=toe - front)
        return Base(plate=plate, rear=rear, front=front, half_width=half, runner=runner, toe=toe)

    runners = [tube for tube in stock_sizes.square_tubes() if 25 * MM <= tube.side < half - 10 * MM]
    return sheet.search("the runners' tube", runners, with_runner)


def place_base(group: kit.Group, base: Base) -> kit.Placed:
    half = base.half_width
    outline = parts.polygon([(-base.rear, -half), (base.front, -half), (base.front, half), (-base.rear, half)])
    plate = group.add(base.plate.part(outline), kit.Frame(), "top")
    length = round_up(base.toe + base.rear + 2 * base.runner.side)
    kit.place_runners(
        group,
        plate,
        tube=base.runner,
        material=base.plate.material,
        start=base.toe - length,
        length=length,
        half_width=half,
    )
    return plate
