"""The base: three feet of square tube, a spine between them, and the post under the drive."""

from dataclasses import dataclass
from math import pi

from calcad import kit
from calcad.kit import GRAVITY, MM, ZERO, Frame, Quantity, X, Y, formulas, parts, round_up, stock_sizes

from .chamber import Chamber
from .frame import COLUMNS, PressFrame
from .inputs import FITTING_GAP

POST_BOLTS = 2
UNDER_GUARD = 15 * MM  # from the post's top to the guard's floor, for its nuts
ANCHOR_HOLE = 13.5 * MM  # for an M12 anchor
LARGER = "Use a larger base_tube."


@dataclass(frozen=True, kw_only=True)
class Base:
    tube: stock_sizes.SquareTube
    foot_x: Quantity
    foot_length: Quantity
    post_x: Quantity
    post_y: Quantity
    post_top: Quantity
    post_rows: tuple[Quantity, Quantity]
    post_bolts: kit.Screws

    @property
    def post_holes(self) -> parts.Holes:
        return self.post_bolts.clearance_holes("post_bolt", [(self.post_x, z) for z in self.post_rows])


def _weight(chamber: Chamber, frame: PressFrame, mount: kit.SideDrive) -> Quantity:
    columns = frame.columns
    plates = frame.head.thickness + frame.anvil.thickness + frame.base_plate.thickness
    volume = 4 * columns.half_width * columns.half_depth * plates
    volume += 4 * chamber.outside * chamber.wall.thickness * chamber.top
    volume += COLUMNS * pi * columns.tube.diameter * columns.tube.wall * frame.rod_length
    volume += mount.thickness * (mount.top - mount.bottom) * (mount.slots_end + columns.half_width)
    return 2 * ((volume * frame.head.material.density + mount.pulley_mass) * GRAVITY + mount.weight).to("N")


def size_base(sheet: kit.Sheet, chamber: Chamber, frame: PressFrame, mount: kit.SideDrive) -> Base:
    columns = frame.columns
    weight = sheet.rule("weight", _weight(chamber, frame, mount), "twice the main plates, tubes and drive")
    top = mount.top - UNDER_GUARD
    height = top - frame.bottom

    def verify(sheet: kit.Sheet, tube: stock_sizes.SquareTube) -> Base:
        side, inside = tube.side, tube.side - 2 * tube.wall
        remedy = "The tie rods would touch the floor. Use a larger base_tube."
        sheet.check("height", columns.rod.nut_stack + FITTING_GAP, side, remedy)
        post_y = columns.half_depth + mount.thickness + side / 2
        length = round_up(max(height / 2, 2 * (post_y + 2 * side)), 10 * MM)
        length = sheet.rule("foot_length", length, "half the height, against tipping")

        # A foot may stand on its ends, on an uneven floor.
        second_moment = sheet.step("second_moment", formulas.hollow_rectangle_second_moment, side, side, inside, inside)
        sheet.step("modulus", formulas.section_modulus, second_moment, side)
        moment = sheet.step("moment", formulas.simple_point_moment, weight / 2, length)
        sheet.settles("stress_with_weight")
        sheet.add(kit.Beam("base", section=tube, moment=moment, shear_force=weight / 2, span=length, remedy=LARGER))

        sheet.section("post").step("area", formulas.square_tube_area, side, tube.wall)
        sheet.add(kit.Column("post", section=tube, length=height, load=weight / 2, remedy=LARGER))
        shear, grip = weight / 2 / POST_BOLTS, mount.thickness + side
        bolts = sheet.add(kit.BoltedJoint("post_bolts", size="M8", shear=shear, grip=grip, head="hex", nut=True))
        foot_x = round_up(columns.x + columns.rod.washer_diameter + side / 2)
        return Base(
            tube=tube,
            foot_x=sheet.rule("foot_x", foot_x, "a spanner reaches the tie rods' nuts"),
            foot_length=length,
            post_x=mount.slots_end + side / 2,
            post_y=post_y,
            post_top=top,
            post_rows=(top - 2 * bolts.size.diameter, mount.bottom + 2 * bolts.size.diameter),
            post_bolts=bolts,
        )

    return sheet.pick("base_tube", [tube for tube in stock_sizes.square_tubes() if tube.side >= 40 * MM], verify)


def place_base(group: kit.Group, base: Base, frame: PressFrame, base_plate: kit.Placed) -> None:
    tube, length, steel = base.tube, base.foot_length, frame.base_plate.material
    side = tube.side

    def on_top(z: Quantity) -> Frame:
        """A tube's own z runs along it. A foot's runs towards the front, and its y is up."""
        return Frame(y=side / 2, z=z, axis=Y)

    anchors = {"anchor.0": (ANCHOR_HOLE, on_top(0.75 * side)), "anchor.1": (ANCHOR_HOLE, on_top(length - 0.75 * side))}
    ports = {"middle": on_top(length / 2), "post": on_top(length / 2 - base.post_y)}
    foot = parts.square_tube("foot", tube, length, steel, anchors, ports)
    left, right, outrigger = (
        group.add(foot, base_plate.frame * Frame(x), "middle") for x in (-base.foot_x, base.foot_x, base.post_x)
    )
    group.weld(base_plate, left, right)

    spine = parts.square_tube("spine", tube, base.post_x - base.foot_x - side, steel)
    group.weld(group.add(spine, right.port("post") * Frame(side / 2, ZERO, -side / 2, axis=X)), right, outrigger)

    hole = base.post_bolts.size.clearance_hole
    holes = {f"bolt.{index}": (hole, on_top(z - frame.bottom)) for index, z in enumerate(base.post_rows)}
    post = parts.square_tube("post", tube, base.post_top - frame.bottom, steel, holes)
    group.weld(group.add(post, outrigger.port("post"), "bottom"), outrigger)
