"""The columns, the head and foot that pinch them, and the base. The columns stand on the plane x = 0."""

from dataclasses import dataclass

from calcad.assemblies.injector.spec import InjectorPins, InjectorSpec
from calcad.calc import beam, bolt, column, lever, section
from calcad.calc.bolt import JOINT_FRICTION
from calcad.calc.fasteners import Fastener, Fastening, fasteners_from, fastening
from calcad.calc.formula import STATICS, formula
from calcad.calc.materials import allowed
from calcad.calc.stock import SQUARE_TUBES, RoundTube, SquareTube, thicknesses
from calcad.calc.units import GRAVITY, MM, Q, Quantity, round_up
from calcad.calc.worksheet import Worksheet

SLIT = 2 * MM
MOST_SWAY = 1 / 250  # of the columns' length, at the head
MOST_BASE_TILT = Q(0.003, "rad")
LEAST_TIPPING = 1.5


@dataclass(frozen=True)
class Pinch:
    """A block with a bore for each column, slit towards -x and closed by a screw along y."""

    tube: RoundTube
    thickness: Quantity
    screws: Fastening
    y: Quantity  # of each column
    half_width: Quantity
    rear: Quantity  # how far it reaches behind the columns

    @property
    def screw_x(self) -> Quantity:
        return -(self.tube.diameter + self.screws.size.clearance_hole) / 2 - 2 * MM


@dataclass(frozen=True)
class Base:
    thickness: Quantity
    rear: Quantity
    front: Quantity
    half_width: Quantity
    runner: SquareTube
    toe: Quantity


@formula("F_h", "N", f"{STATICS}: a split bore presses on its tube from two sides")
def pinch_grip(F_i: Q, mu: float) -> Q:
    return 2 * mu * F_i


def check_column(
    sheet: Worksheet, spec: InjectorSpec, tube: RoundTube, length: Quantity, load: Quantity, moment: Quantity
) -> None:
    """For one of the two. The plunger's force pulls on them; it is taken as a push, which errs safe."""
    steel, safety, remedy = spec.column_material, spec.safety_factor, "Use a larger column_tube."
    area = sheet.step("area", section.round_area, sheet.cite(tube).diameter, tube.bore)
    stiffness = sheet.step("second_moment", section.round_second_moment, tube.diameter, tube.bore)
    strength, modulus = sheet.cite(steel.at(tube.wall)).yield_strength, steel.elastic_modulus
    critical = column.critical_load(sheet, area, stiffness, length, spec.end_factor, modulus, strength)
    sheet.rule("design_load", safety * load, "times the safety factor")
    column.check_buckling(sheet, load, critical, safety, remedy)
    if safety * load >= critical:
        return
    euler, eccentricity = column.euler_load(modulus, stiffness, spec.end_factor, length), (moment / load).to("mm")
    sheet.rule("eccentricity", eccentricity, "the largest moment over the swing, on the load")
    stress = sheet.step(
        "stress",
        column.secant_stress,
        safety * load,
        area,
        eccentricity,
        section.section_modulus(stiffness, tube.diameter),
        euler,
    )
    sheet.check("stress", stress, strength, remedy)
    sheet.check(
        "sway", sheet.step("sway", column.secant_deflection, load, eccentricity, euler), MOST_SWAY * length, remedy
    )


def size_pinch(
    sheet: Worksheet,
    spec: InjectorSpec,
    pins: InjectorPins,
    tube: RoundTube,
    clear: Quantity,
    pull: Quantity,
    moment: Quantity,
) -> Pinch:
    """`clear` is kept free on each side of the middle. `pull` and `moment` are on one column."""
    safety, steel, grade = spec.safety_factor, spec.frame_material, spec.bolt_grade

    def verify(sheet: Worksheet, size: Fastener) -> Pinch:
        preload = bolt.tighten(sheet, size, grade)[0]
        grip = sheet.step("grip", pinch_grip, preload, JOINT_FRICTION)
        sheet.check("grip", safety * pull, grip, "The head would slip. Use larger pinch_screws.")
        limit = steel.at(40 * MM).yield_strength / safety
        socket = (6 * moment / (tube.diameter * limit)) ** 0.5
        thick = sheet.rule(
            "thickness",
            thicknesses(max(2 * size.diameter + 4 * MM, tube.diameter, min(socket.to("mm"), 100 * MM)))[0],
            "holds the screw, and the column's moment",
        )
        hoop = sheet.step("tube_stress", section.direct_stress, preload, tube.wall * thick)
        sheet.check(
            "tube",
            hoop,
            spec.column_material.at(tube.wall).yield_strength / 1.5,
            "The screw would crush the tube. Use a larger column_tube.",
        )
        outside = round_up(tube.diameter / 2 + max(8 * MM, 0.3 * tube.diameter))
        screws = fastening(size, grade, "socket", outside + SLIT / 2)
        y = round_up(max(clear + tube.diameter / 2, SLIT + screws.tapped_depth + 2 * MM))
        rear = round_up(tube.diameter / 2 + size.clearance_hole + 2 * MM + size.diameter)
        return Pinch(tube, thick, screws, y, y + outside, rear)

    return sheet.pick("pinch_screws", pins.pinch_screws, fasteners_from(6 * MM), verify)


def check_head(
    sheet: Worksheet, spec: InjectorSpec, pinch: Pinch, pull: Quantity, moment: Quantity, bore: Quantity
) -> None:
    """The link pulls on its middle. The moment is about the columns' line."""
    thick, remedy = pinch.thickness, "Use larger pinch_screws or a larger column_tube, which thicken the head."
    across = section.bending_stress(
        beam.simple_point_moment(pull, 2 * pinch.y), section.rectangle_modulus(2 * pinch.rear, thick)
    )
    along = section.bending_stress(moment, section.rectangle_modulus(2 * pinch.half_width - bore, thick))
    stress = sheet.rule("stress", across + along, "a beam between the columns, and one out from them")
    sheet.check("stress", stress, allowed(sheet, spec.frame_material, thick, spec.safety_factor), remedy)


def size_base(
    sheet: Worksheet,
    spec: InjectorSpec,
    pins: InjectorPins,
    pinch: Pinch,
    reach: tuple[Quantity, Quantity],
    moment: Quantity,
    standing: tuple[Quantity, Quantity],
    pulls: list[tuple[Quantity, Quantity]],
) -> Base:
    """`reach` is the barrel's line and the base's front. `standing` is the weight on it and its x.

    `pulls` are the hand's, at each pose: the part that is down, and the moment about the columns' feet.
    """
    steel, safety, half, (line, front) = spec.frame_material, spec.safety_factor, pinch.half_width + 10 * MM, reach
    rear = pinch.rear + 10 * MM

    def with_plate(sheet: Worksheet, thick: Quantity) -> Quantity:
        remedy = "Use a larger base_thickness."
        stress = sheet.step("stress", section.bending_stress, moment, section.rectangle_modulus(2 * half, thick))
        sheet.check("stress", stress, allowed(sheet, steel, thick, safety), remedy)
        stiffness = section.hollow_rectangle_second_moment(2 * half, thick, 0 * MM, 0 * MM)
        tilt = sheet.step("tilt", beam.moment_slope, moment, line, steel.elastic_modulus, stiffness)
        sheet.check("tilt", tilt.to("rad"), MOST_BASE_TILT, remedy)
        return thick

    sheet.take("moment", moment.to("N*m"), "the plunger's force at the mould, or the hand's about the columns")
    thick = sheet.pick("base_thickness", pins.base_thickness, thicknesses(10 * MM), with_plate)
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
        toe = sheet.rule(
            "toe", round_up(max(front + runner.side * 2, *toes).to("mm"), 10 * MM), "long enough not to tip"
        )
        worst = max(turning - down * toe for down, turning in tipping)
        if worst.magnitude > 0:
            factor = sheet.step("tipping_factor", lever.tipping_factor, weight, toe - centre, worst)
            sheet.check("tipping", LEAST_TIPPING, factor, "The hand would tip it. Use a shorter lever.")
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
        return Base(thick, rear, front, half, runner, toe)

    return sheet.search(
        "the runners' tube", [row for row in SQUARE_TUBES.rows if 25 * MM <= row.side < half - 10 * MM], with_runner
    )
