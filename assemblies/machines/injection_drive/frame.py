"""The frame: two uprights screwed to a base on two runners. The rods' help against the thrust is left out."""

from dataclasses import dataclass

from calcad import kit
from calcad.kit import (
    MM,
    ZERO,
    BallScrewDrive,
    ExtruderDrive,
    Frame,
    Quantity,
    Sheet,
    formulas,
    parts,
    round_up,
    stock_sizes,
)

from .carriage import MOST_TILT, Carriage
from .inputs import InjectionInputs

BASE_SCREWS = 4  # in each upright
ROD_POCKET = 10 * MM
MARGIN = 8 * MM  # of an upright, over its highest hole


@dataclass(frozen=True, kw_only=True)
class Bed:
    axis: Quantity  # the ball screw's height over the base
    base: kit.SizedPlate
    rear: kit.SizedPlate
    front: kit.SizedPlate
    screws: kit.Screws
    screw_reach: Quantity  # from the middle to the outer screws
    runner: stock_sizes.SquareTube


def size_bed(sheet: Sheet, push: BallScrewDrive, turn: ExtruderDrive, carriage: Carriage, *, thrust: Quantity) -> Bed:
    axis = round_up(max(push.half_height, carriage.below + 15 * MM))
    axis = sheet.rule("axis_height", axis, "clears the guard and the carriage")
    pushed = sheet.step("thrust_moment", formulas.cantilever_point_moment, thrust, axis + carriage.offset)
    rule = "the thrust and the barrel's weight tip the front upright alike"
    moment = sheet.rule("moment", pushed + turn.barrel_moment, rule)
    width = 2 * carriage.half_width

    def upright(name: str, *, thickness: Quantity, moment: Quantity, height: Quantity, remedy: str) -> kit.Plate:
        net = width - push.bearing_diameter - 2 * carriage.bush.rod
        return kit.Plate(
            name, thickness=thickness, moment=moment, width=net, span=height / 2, most_tilt=MOST_TILT / 2, remedy=remedy
        )

    # Only half of the base's tilt lies between the carriage and the barrel.
    base = sheet.add(
        kit.Plate("base", least=8 * MM, moment=moment, width=width, span=carriage.gap, most_tilt=MOST_TILT)
    )
    remedy = "Use a larger ball_screw_bearing."
    rear = sheet.add(
        upright("rear_upright", thickness=push.block_thickness, moment=thrust * axis, height=axis, remedy=remedy)
    )

    def with_screws(sheet: Sheet, front: kit.SizedPlate, size: stock_sizes.Fastener) -> Bed:
        tension = max(moment / front.thickness, thrust * axis / rear.thickness) * 2 / BASE_SCREWS
        joint = kit.BoltedJoint(
            "base_screws",
            size=size,
            tension=sheet.rule("tension", tension.to("N"), "an upright tips about its edge"),
            shear=thrust / BASE_SCREWS,
            friction=True,
            grip=base.thickness,
            remedy="Use larger base_screws.",
        )
        screws = sheet.add(joint)
        remedy = "Too little metal round the tapped holes. Use smaller base_screws, or a larger upright_thickness."
        sheet.check("edge", 1.8 * size.diameter, min(front.thickness, rear.thickness), remedy, essential=True)
        under_bores = axis - max(push.bearing_diameter, carriage.bush.rod) / 2
        remedy = "The tapped holes reach the bores. Use smaller base_screws."
        sheet.check("depth", screws.tapped_depth, under_bores, remedy, essential=True)

        under_heads = max(25 * MM, size.socket_head_height + 5 * MM)
        tubes = [tube for tube in stock_sizes.square_tubes() if tube.side >= under_heads]
        runner = sheet.search("the runners' tube", tubes, lambda _, tube: tube)
        reach = carriage.half_width - runner.side - size.socket_head_diameter / 2 - 4 * MM
        remedy = "The heads would touch. Use smaller base_screws."
        sheet.check("room", 1.5 * size.socket_head_diameter + 2 * MM, reach, remedy, essential=True)
        return Bed(axis=axis, base=base, rear=rear, front=front, screws=screws, screw_reach=reach, runner=runner)

    def with_front(sheet: Sheet, thickness: Quantity) -> Bed:
        seats = max(push.bearing_width + 5 * MM, ROD_POCKET + 2 * MM, 2.5 * turn.barrel_screw)
        remedy = "The upright is too thin for its bores. Use a larger upright_thickness."
        sheet.check("seats", seats, thickness, remedy, essential=True)
        height, remedy = axis + carriage.offset, "Use a larger upright_thickness."
        front = sheet.add(upright("front_upright", thickness=thickness, moment=moment, height=height, remedy=remedy))
        sizes = stock_sizes.fasteners(6 * MM)
        return sheet.section("base_screws").pick(
            "base_screws", sizes, lambda sheet, size: with_screws(sheet, front, size)
        )

    return sheet.section("front_upright").pick("upright_thickness", stock_sizes.thicknesses(12 * MM), with_front)


def place_bed(
    group: kit.Group,
    given: InjectionInputs,
    bed: Bed,
    carriage: Carriage,
    *,
    push: BallScrewDrive,
    turn: ExtruderDrive,
    barrel: kit.SizedBarrel,
) -> kit.Placed:
    """Returns the front upright. In an upright's own frame y is up, and its rear face is the bottom."""
    half, rod = carriage.half_width, carriage.bush.rod
    length = bed.rear.thickness + carriage.gap + bed.front.thickness
    screw_ys = [share * bed.screw_reach for share in (-1, -1 / 3, 1 / 3, 1)]
    centres = [(x, y) for x in (bed.rear.thickness / 2, length - bed.front.thickness / 2) for y in screw_ys]
    outline = parts.polygon([(ZERO, -half), (length, -half), (length, half), (ZERO, half)])
    base = group.add(bed.base.part(outline, [bed.screws.clearance_holes("screw", centres)]), Frame(), "top")
    bed.screws.place(group, base, "screw.{}.bottom")

    # The runners reach under the barrel's middle, so that it cannot tip the machine.
    side = bed.runner.side
    runners = round_up(length + 2 * side + barrel.length / 2, 10 * MM)
    kit.place_runners(
        group, base, tube=bed.runner, material=bed.base.material, start=-2 * side, length=runners, half_width=half
    )

    def blind_holes(upright: kit.SizedPlate, inner_face: Frame) -> list[parts.EdgeHole]:
        """For the base's screws, and for the rods."""
        mouths = (Frame(y, ZERO, upright.thickness / 2, axis=kit.MINUS_Y) for y in screw_ys)
        holes = [bed.screws.blind_hole(f"base.{index}", mouth) for index, mouth in enumerate(mouths)]
        for index, y in enumerate((-carriage.rods_y, carriage.rods_y)):
            holes.append(parts.EdgeHole(f"rod.{index}", rod, ROD_POCKET, Frame(y, bed.axis) * inner_face, tapped=False))
        return holes

    through, blind = push.block_holes(bed.axis)
    blind += blind_holes(bed.rear, Frame(z=bed.rear.thickness))
    height = bed.axis + max(push.bearing_diameter / 2, rod / 2, 10 * MM) + MARGIN
    rear = group.add(
        bed.rear.part(parts.rectangle(2 * half, height, ZERO), [through], edge_holes=blind), Frame(axis=kit.X)
    )
    guide = parts.turned("guide-rod", given.shaft_material, [parts.Step("rod", rod, carriage.gap + 2 * ROD_POCKET)])
    guide = guide.acting(parts.Pin())
    for port in ("rod.0", "rod.1"):
        group.add(guide, rear.port(port) * Frame(z=-ROD_POCKET))

    level = bed.axis + carriage.offset
    holes = [parts.Holes("bearing", push.bearing_diameter, [(ZERO, bed.axis)]), *barrel.holes(level)]
    outline = parts.rectangle(2 * half, round_up(level + turn.barrel_flange / 2 + MARGIN / 2), ZERO)
    front = bed.front.part(outline, holes, edge_holes=blind_holes(bed.front, kit.FLIP))
    return group.add(front, Frame(length - bed.front.thickness, axis=kit.X))
