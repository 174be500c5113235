"""A table of angle steel: a mitred top on four legs, and a lower frame if they are tall."""

from dataclasses import dataclass

from calcad.calc.core.units import MM, NEWTON, Quantity
from calcad.calc.core.worksheet import Worksheet
from calcad.calc.stock.bars import Angle, thicknesses
from calcad.calc.stock.fasteners import Fastener, fasteners_from
from calcad.calc.stock.materials import Material, allowed
from calcad.calc.strength import beam, column, section
from calcad.calc.strength.shape import equal_angle

PUSH = 200 * NEWTON  # someone leans on it
LARGER = "Use a larger frame_angle."


@dataclass(frozen=True)
class Table:
    """It stands about x = `middle`, from `start` to `end` along y, with its top at z = 0."""

    angle: Angle
    width: Quantity
    start: Quantity
    end: Quantity
    height: Quantity
    brace: Angle | None
    brace_level: Quantity  # from the top down to the lower frame's
    middle: Quantity = 0 * MM

    @property
    def foot_thickness(self) -> Quantity:
        return thicknesses(self.angle.thickness)[0]

    @property
    def anchor(self) -> Fastener:
        return fasteners_from(min(self.angle.leg / 5, 16 * MM))[0]


def bending_modulus(angle: Angle) -> Quantity:
    a, t = angle.leg, angle.thickness
    centroid = section.angle_centroid(a, a, t)
    return section.angle_modulus(section.angle_second_moment(a, a, t, centroid), a, centroid)


def check_leg(sheet: Worksheet, table: Table, steel: Material, load: Quantity, push: Quantity, safety: float) -> None:
    a, t = table.angle.leg, table.angle.thickness
    shape = equal_angle(a, t)
    moment = sheet.step("moment", beam.cantilever_point_moment, push / 2, table.height)
    bending = section.bending_stress(moment, bending_modulus(table.angle))
    stress = sheet.rule("stress", bending + section.direct_stress(load, shape.area), "two legs take a push at the top")
    sheet.check("stress", stress, allowed(sheet, steel, t, safety), LARGER)
    column.check_column(
        sheet,
        shape,
        modulus=steel.elastic_modulus,
        yield_strength=steel.in_plate(t).yield_strength,
        length=table.height,
        end_factor=column.FIXED_FREE,
        load=load,
        safety=safety,
        remedy=LARGER,
    )
