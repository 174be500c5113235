"""The base: three feet of square tube, a spine between them, and the post under the drive."""

from dataclasses import dataclass
from math import pi

from calcad.assemblies.press.sizing.chamber import Chamber
from calcad.assemblies.press.sizing.frame import COLUMNS, Frame
from calcad.assemblies.press.sizing.mount import UNDER_GUARD, Mount
from calcad.assemblies.press.sizing.rules import FITTING_GAP
from calcad.assemblies.press.sizing.spindle import Spindle
from calcad.assemblies.press.spec import PressPins, PressSpec
from calcad.calc.core.units import GRAVITY, MM, Quantity, round_up, total
from calcad.calc.core.worksheet import Worksheet
from calcad.calc.stock.bars import SQUARE_TUBES, SquareTube
from calcad.calc.stock.fasteners import Fastening, fasteners_from, fastening
from calcad.calc.stock.materials import allowed
from calcad.calc.strength import beam, bolt, column, section
from calcad.calc.strength.member import check_frame_member
from calcad.calc.strength.shape import rectangular_tube

POST_BOLTS = 2
ANCHOR_HOLE = 13.5 * MM  # for an M12 anchor
LARGER = "Use a larger base_tube."


@dataclass(frozen=True)
class Base:
    tube: SquareTube
    foot_x: Quantity
    foot_length: Quantity
    post_x: Quantity
    post_y: Quantity
    post_top: Quantity
    post_rows: tuple[Quantity, Quantity]
    post_bolts: Fastening


def _weight(spec: PressSpec, chamber: Chamber, spindle: Spindle, frame: Frame, mount: Mount) -> Quantity:
    columns = frame.columns
    volume = total(
        [
            4
            * columns.half_width
            * columns.half_depth
            * (frame.head_thickness + frame.anvil_thickness + frame.base_thickness),
            4 * chamber.outside * chamber.wall * chamber.top,
            COLUMNS * pi * columns.tube.diameter * columns.tube.wall * frame.rod_length,
            mount.thickness * (mount.placing.floor - mount.bottom) * (mount.slots_end + columns.half_width),
        ]
    )
    return 2 * ((volume * spec.frame_material.density + spindle.pulley.mass) * GRAVITY + mount.weight).to("N")


def size_base(
    sheet: Worksheet, spec: PressSpec, pins: PressPins, chamber: Chamber, spindle: Spindle, frame: Frame, mount: Mount
) -> Base:
    sheet, safety, columns = sheet.section("base"), spec.safety_factor, frame.columns
    weight = sheet.rule(
        "weight", _weight(spec, chamber, spindle, frame, mount), "twice the main plates, tubes and drive"
    )
    top = mount.placing.floor - UNDER_GUARD
    height = top + frame.anvil_thickness + columns.leg_length + frame.base_thickness

    def verify(sheet: Worksheet, tube: SquareTube) -> Base:
        steel, side, inside = (
            spec.frame_material.in_plate(tube.wall),
            sheet.cite(tube).side,
            tube.side - 2 * tube.wall,
        )
        sheet.check(
            "height", columns.rod.nut_stack + FITTING_GAP, side, f"The tie rods would touch the floor. {LARGER}"
        )
        post_y = columns.half_depth + mount.thickness + side / 2
        length = sheet.rule(
            "foot_length",
            round_up(max(height / 2, 2 * (post_y + 2 * side)), 10 * MM),
            "half the height, against tipping",
        )
        second_moment = sheet.step("second_moment", section.hollow_rectangle_second_moment, side, side, inside, inside)
        moment = sheet.step("moment", beam.simple_point_moment, weight / 2, length)  # on its ends, on an uneven floor
        modulus = sheet.step("modulus", section.section_modulus, second_moment, side)
        stress = sheet.step("stress", section.bending_stress, moment, modulus)
        sheet.check("stress", stress, allowed(sheet, steel, tube.wall, safety), LARGER)
        shape = rectangular_tube(side, side, tube.wall)
        sheet.settles("stress_with_weight")
        check_frame_member(
            sheet,
            shape,
            steel,
            stress=stress,
            moment=moment,
            shear_force=weight / 2,
            span=length,
            safety=safety,
            remedy=LARGER,
        )
        post = sheet.section("post")
        post.step("area", section.square_tube_area, side, tube.wall)
        column.check_column(
            post,
            shape,
            modulus=steel.elastic_modulus,
            yield_strength=steel.yield_strength,
            length=height,
            end_factor=column.FIXED_FREE,
            load=weight / 2,
            safety=safety,
            remedy=LARGER,
        )
        bolts = fasteners_from(8 * MM)[0]
        shear = weight / 2 / POST_BOLTS
        bolt.check_bolt(
            sheet.section("post_bolts"), bolts, spec.bolt_grade, 0 * shear, shear, safety, "Use a higher bolt_grade."
        )
        return Base(
            tube=tube,
            foot_x=sheet.rule(
                "foot_x",
                round_up(columns.x + columns.rod.washer_diameter + side / 2),
                "a spanner reaches the tie rods' nuts",
            ),
            foot_length=length,
            post_x=mount.slots_end + side / 2,
            post_y=post_y,
            post_top=top,
            post_rows=(top - 2 * bolts.diameter, mount.bottom + 2 * bolts.diameter),
            post_bolts=fastening(bolts, spec.bolt_grade, "hex", mount.thickness + side, nut=True),
        )

    tubes = [tube for tube in SQUARE_TUBES.rows if tube.side >= 40 * MM]
    return sheet.pick_or_verify("base_tube", pins.base_tube, tubes, verify)
