"""The frame: two uprights screwed to a base on two runners. The rods' help against the thrust is left out."""

from dataclasses import dataclass

from calcad.assemblies.injection_drive.sizing.axis import Axis
from calcad.assemblies.injection_drive.sizing.carriage import MOST_TILT, Carriage
from calcad.assemblies.injection_drive.spec import InjectionPins, InjectionSpec
from calcad.calc.core.failure_modes import FRAME
from calcad.calc.core.units import MM, Quantity, round_up
from calcad.calc.core.worksheet import Worksheet
from calcad.calc.elements.extruder import barrel_ends
from calcad.calc.stock.bars import SQUARE_TUBES, SquareTube, thicknesses
from calcad.calc.stock.fasteners import Fastener, Fastening, fasteners_from, fastening
from calcad.calc.stock.materials import allowed
from calcad.calc.strength import beam, bolt, section

BASE_SCREWS = 4  # in each upright
ROD_POCKET = 10 * MM


@dataclass(frozen=True)
class Frame:
    axis: Quantity  # the ball screw's height over the base
    front: Quantity  # thicknesses
    base: Quantity
    screws: Fastening
    screw_ys: tuple[Quantity, ...]
    runner: SquareTube


def size_frame(
    sheet: Worksheet,
    spec: InjectionSpec,
    pins: InjectionPins,
    thrust: Quantity,
    tipping: Quantity,
    push: Axis,
    carriage: Carriage,
) -> Frame:
    sheet, steel, safety, width = (
        sheet.section("frame"),
        spec.frame_material,
        spec.safety_factor,
        2 * carriage.half_width,
    )
    sheet.covers(FRAME)
    axis = sheet.rule(
        "axis_height", round_up(max(push.half_height, carriage.below + 15 * MM)), "clears the guard and the carriage"
    )
    pushed = sheet.step("thrust_moment", beam.cantilever_point_moment, thrust, axis + carriage.offset)
    moment = sheet.rule("moment", pushed + tipping, "the thrust and the barrel's weight tip the front upright alike")
    net = width - push.end.bearing.outer - 2 * carriage.bush.rod

    def check_plate(
        sheet: Worksheet,
        moment: Quantity,
        width: Quantity,
        thick: Quantity,
        length: Quantity,
        remedy: str,
        share: float = 0.5,
    ) -> None:
        stress = sheet.step("stress", section.bending_stress, moment, section.rectangle_modulus(width, thick))
        sheet.check("stress", stress, allowed(sheet, steel, thick, safety), remedy)
        stiffness = section.rectangle_second_moment(width, thick)
        tilt = sheet.step("tilt", beam.moment_slope, moment, length, steel.elastic_modulus, stiffness)
        sheet.check("tilt", tilt.to("rad"), MOST_TILT * share, remedy)

    def with_base(sheet: Worksheet, thick: Quantity) -> Quantity:
        # Only half of its tilt lies between the carriage and the barrel.
        check_plate(sheet, moment, width, thick, carriage.gap, "Use a larger base_thickness.", 1)
        return thick

    base = sheet.section("base").pick_or_verify("base_thickness", pins.base_thickness, thicknesses(8 * MM), with_base)
    rear = push.end.block
    check_plate(sheet.section("rear_upright"), thrust * axis, net, rear, axis / 2, "Use a larger ball_screw_bearing.")

    def with_front(sheet: Worksheet, front: Quantity) -> Frame:
        remedy = "Use a larger upright_thickness."
        seats = max(
            push.end.bearing.width + 5 * MM, ROD_POCKET + 2 * MM, 2.5 * barrel_ends(spec.extruder_diameter)[0].diameter
        )
        sheet.check("seats", seats, front, f"The upright is too thin for its bores. {remedy}", essential=True)
        check_plate(sheet, moment, net, front, (axis + carriage.offset) / 2, remedy)

        def with_screws(sheet: Worksheet, size: Fastener) -> Frame:
            tension = sheet.rule(
                "tension",
                (max(moment / front, thrust * axis / rear) * 2 / BASE_SCREWS).to("N"),
                "an upright tips about its edge",
            )
            bolt.check_grip(
                sheet, size, spec.bolt_grade, tension, thrust / BASE_SCREWS, safety, "Use larger base_screws."
            )
            remedy = "Too little metal round the tapped holes. Use smaller base_screws, or a larger upright_thickness."
            sheet.check("edge", 1.8 * size.diameter, min(front, rear), remedy, essential=True)
            screws = fastening(size, spec.bolt_grade, "socket", base)
            under = axis - max(push.end.bearing.outer, carriage.bush.rod) / 2
            sheet.check(
                "depth",
                screws.tapped_depth,
                under,
                "The tapped holes reach the bores. Use smaller base_screws.",
                essential=True,
            )
            runner = next(
                row for row in SQUARE_TUBES.rows if row.side >= max(25 * MM, size.socket_head_height + 5 * MM)
            )
            outer = carriage.half_width - sheet.cite(runner).side - size.socket_head_diameter / 2 - 4 * MM
            sheet.check(
                "room",
                1.5 * size.socket_head_diameter + 2 * MM,
                outer,
                "The heads would touch. Use smaller base_screws.",
                essential=True,
            )
            return Frame(axis, front, base, screws, (-outer, -outer / 3, outer / 3, outer), runner)

        return sheet.section("base_screws").pick_or_verify(
            "base_screws", pins.base_screws, fasteners_from(6 * MM), with_screws
        )

    return sheet.section("front_upright").pick_or_verify(
        "upright_thickness", pins.upright_thickness, thicknesses(12 * MM), with_front
    )
