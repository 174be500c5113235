"""A table of angle steel: a mitred top on four legs, and a lower frame if they are tall."""

from dataclasses import dataclass

from calcad.calc import beam, column, section
from calcad.calc.fasteners import Fastener, fasteners_from
from calcad.calc.materials import Material, allowed
from calcad.calc.stock import Angle, thicknesses
from calcad.calc.units import MM, NEWTON, Quantity
from calcad.calc.worksheet import Worksheet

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
    area, stiffness = section.angle_area(a, a, t), section.angle_second_moment(a, a, t, section.angle_centroid(a, a, t))
    moment = sheet.step("moment", beam.cantilever_point_moment, push / 2, table.height)
    bending = section.bending_stress(moment, bending_modulus(table.angle))
    stress = sheet.rule("stress", bending + section.direct_stress(load, area), "two legs take a push at the top")
    sheet.check("stress", stress, allowed(sheet, steel, t, safety), LARGER)
    # About its weakest axis an equal angle has 0.4 of the second moment.
    critical = column.critical_load(
        sheet, area, 0.4 * stiffness, table.height, 2, steel.elastic_modulus, steel.at(t).yield_strength
    )
    column.check_buckling(sheet, load, critical, safety, LARGER)
