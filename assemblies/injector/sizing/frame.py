"""The columns, and the head and foot that pinch them. The columns stand on the plane x = 0."""

from dataclasses import dataclass

from calcad.assemblies.injector.spec import InjectorPins, InjectorSpec
from calcad.calc.core.formula import STATICS, formula
from calcad.calc.core.units import MM, Q, Quantity, round_up
from calcad.calc.core.worksheet import Worksheet
from calcad.calc.stock.bars import RoundTube, thicknesses
from calcad.calc.stock.fasteners import Fastener, Fastening, fasteners_from, fastening
from calcad.calc.stock.materials import allowed
from calcad.calc.strength import beam, bolt, column, section
from calcad.calc.strength.bolt import BOLT, JOINT_FRICTION
from calcad.calc.strength.shape import round_shape

SLIT = 2 * MM
MOST_SWAY = 1 / 250  # of the columns' length, at the head


def _screw_offset(tube: RoundTube, size: Fastener) -> Quantity:
    return tube.diameter / 2 + max(size.clearance_hole / 2 + 2 * MM, size.diameter)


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
        return -_screw_offset(self.tube, self.screws.size)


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
    strength, modulus = sheet.cite(steel.in_plate(tube.wall)).yield_strength, steel.elastic_modulus
    sheet.rule("design_load", safety * load, "times the safety factor")
    column.check_end_factor(sheet, spec.end_factor, column.FIXED_FREE)
    critical = column.check_column(
        sheet,
        round_shape(tube.diameter, tube.bore),
        modulus=modulus,
        yield_strength=strength,
        length=length,
        end_factor=spec.end_factor,
        load=load,
        safety=safety,
        remedy=remedy,
    )
    euler, eccentricity = column.euler_load(modulus, stiffness, spec.end_factor, length), (moment / load).to("mm")
    if safety * load >= critical:
        return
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
        sheet.covers(BOLT)
        sheet.settles("stress", "opening")  # it carries its preload alone
        preload = bolt.tighten(sheet, size, grade)[0]
        grip = sheet.step("grip", pinch_grip, preload, JOINT_FRICTION)
        sheet.check("grip", safety * pull, grip, "The head would slip. Use larger pinch_screws.")
        limit = steel.in_plate(40 * MM).yield_strength / safety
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
            spec.column_material.in_plate(tube.wall).yield_strength / 1.5,
            "The screw would crush the tube. Use a larger column_tube.",
        )
        outside = round_up(tube.diameter / 2 + max(8 * MM, 0.3 * tube.diameter))
        screws = fastening(size, grade, "socket", outside + SLIT / 2)
        y = round_up(max(clear + tube.diameter / 2, SLIT + screws.tapped_depth + 2 * MM))
        rear = round_up(_screw_offset(tube, size) + size.clearance_hole / 2 + size.diameter)
        return Pinch(tube, thick, screws, y, y + outside, rear)

    return sheet.pick_or_verify("pinch_screws", pins.pinch_screws, fasteners_from(6 * MM), verify)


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
