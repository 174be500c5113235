"""The base plate, the runners under it, and the bolts that hold them to the bench."""

from dataclasses import dataclass

from calcad.assemblies.injector.sizing.frame import Pinch
from calcad.assemblies.injector.sizing.stroke import Pose
from calcad.assemblies.injector.spec import InjectorPins, InjectorSpec
from calcad.calc.core.units import GRAVITY, MM, Q, Quantity, round_up, show
from calcad.calc.core.worksheet import Worksheet
from calcad.calc.elements import lever
from calcad.calc.stock.bars import SQUARE_TUBES, SquareTube, thicknesses
from calcad.calc.stock.fasteners import find_fastener
from calcad.calc.stock.materials import allowed
from calcad.calc.strength import beam, bolt, section
from calcad.calc.strength.member import check_frame_member
from calcad.calc.strength.shape import rectangular_tube

MOST_BASE_TILT = Q(0.003, "rad")
LEAST_TIPPING = 1.5
KNUCKLES = 40 * MM  # under the lever
ANCHOR = "M8"


@dataclass(frozen=True)
class Base:
    thickness: Quantity
    rear: Quantity
    front: Quantity
    half_width: Quantity
    runner: SquareTube
    toe: Quantity

    @property
    def runner_length(self) -> Quantity:
        return round_up(self.toe + self.rear + 2 * self.runner.side)


@dataclass(frozen=True)
class Hand:
    # At each pose: the part that is down, and the moment about the columns' feet.
    pulls: list[tuple[Quantity, Quantity]]
    worked: Pose
    width: Quantity  # of the lever

    def bench_edge(self, low: Quantity) -> Quantity | None:
        """Where a bench this far under the base's top must end, if the worked lever would come down on it."""
        level, pose = KNUCKLES + self.width / 2 - low, self.worked
        if pose.hand.imag * MM >= level:
            return None
        return pose.hand.real * MM + (level - pose.hand.imag * MM) * pose.heading.real / pose.heading.imag


def size_base(
    sheet: Worksheet,
    spec: InjectorSpec,
    pins: InjectorPins,
    pinch: Pinch,
    reach: tuple[Quantity, Quantity],
    moment: Quantity,
    standing: tuple[Quantity, Quantity],
    hand: Hand,
) -> Base:
    """`reach` is the barrel's line and the base's front. `standing` is the weight on it and its x."""
    steel, safety, half, (line, front) = spec.frame_material, spec.safety_factor, pinch.half_width + 10 * MM, reach
    rear, pulls = pinch.rear + 10 * MM, hand.pulls

    def with_plate(sheet: Worksheet, thick: Quantity) -> Quantity:
        remedy = "Use a larger base_thickness."
        stress = sheet.step("stress", section.bending_stress, moment, section.rectangle_modulus(2 * half, thick))
        sheet.check("stress", stress, allowed(sheet, steel, thick, safety), remedy)
        stiffness = section.rectangle_second_moment(2 * half, thick)
        tilt = sheet.step("tilt", beam.moment_slope, moment, line, steel.elastic_modulus, stiffness)
        sheet.check("tilt", tilt.to("rad"), MOST_BASE_TILT, remedy)
        return thick

    sheet.take("moment", moment.to("N*m"), "the plunger's force at the mould, or the hand's about the columns")
    thick = sheet.pick_or_verify("base_thickness", pins.base_thickness, thicknesses(10 * MM), with_plate)
    own = 2 * half * (rear + front) * thick * steel.density * GRAVITY
    weight = sheet.rule(
        "weight", (standing[0] + own).to("N"), "all but the runners, the mould and its clamp, which errs light"
    )
    centre = ((standing[0] * standing[1] + own * (front - rear) / 2) / weight).to("mm")

    def with_runner(sheet: Worksheet, runner: SquareTube) -> Base:
        low = thick + sheet.cite(runner).side
        # About the floor under the columns. The hand's outward part, at most its whole, acts on the base's height too.
        tipping = [(down, turning + max(down for down, _ in pulls) * low) for down, turning in pulls]
        toes = (
            (weight * centre + LEAST_TIPPING * turning) / (weight + LEAST_TIPPING * down) for down, turning in tipping
        )
        toe, edge = round_up(max(toes).to("mm"), 10 * MM), hand.bench_edge(low)
        if edge is not None:
            toe = min(toe, round_up(edge, 10 * MM) - 10 * MM)
            sheet.note(
                f"The lever swings past the bench. End the bench within {show(round_up(edge) - MM)} of the columns."
            )
        toe = sheet.rule("toe", max(toe, front + 2 * runner.side), "long enough not to tip, and on the bench")
        worst = max(turning - down * toe for down, turning in tipping)
        if worst.magnitude > 0:
            factor = sheet.step("tipping_factor", lever.tipping_factor, weight, toe - centre, worst)
            remedy = "The hand would tip it: it must be bolted down. Or use a shorter lever or less lever_swing."
            sheet.check("tipping", LEAST_TIPPING, factor, remedy, advisory=True)
            pull = sheet.rule("anchor_force", (worst / (toe + rear) / 2).to("N"), "two at the rear, without the weight")
            anchors = sheet.section("anchors"), find_fastener(ANCHOR), spec.bolt_grade
            bolt.check_bolt(*anchors, pull, 0 * pull, safety, "Use a higher bolt_grade.")
        sheet.note(f"Bolt it to the bench with four {ANCHOR} bolts: lifting a sticky plunger would tip it backwards.")
        load = sheet.rule(
            "toe_load", (weight + max(down for down, _ in pulls)) / 2, "each toe takes half of everything"
        )
        bending = sheet.step("runner_moment", beam.cantilever_point_moment, load, toe - front)
        inside = runner.side - 2 * runner.wall
        modulus = section.section_modulus(
            section.hollow_rectangle_second_moment(runner.side, runner.side, inside, inside), runner.side
        )
        stress = sheet.step("runner_stress", section.bending_stress, bending, modulus)
        sheet.check(
            "runner", stress, allowed(sheet.within("runner"), steel, runner.wall, safety), "Use a shorter lever."
        )
        check_frame_member(
            sheet.within("runner"),
            rectangular_tube(runner.side, runner.side, runner.wall),
            steel,
            stress=stress,
            moment=bending,
            shear_force=load,
            span=2 * (toe - front),
            safety=safety,
            remedy="Use a shorter lever.",
        )
        return Base(thick, rear, front, half, runner, toe)

    return sheet.search(
        "the runners' tube", [row for row in SQUARE_TUBES.rows if 25 * MM <= row.side < half - 10 * MM], with_runner
    )
