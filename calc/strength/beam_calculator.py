"""calc beam."""

from typing import Annotated

from calcad.calc.core.calculator import need
from calcad.calc.core.errors import InputError
from calcad.calc.core.inputs import Length, LengthOrZero, Measure, OneOf, YesNo, key
from calcad.calc.core.messages import message
from calcad.calc.core.units import NEWTON, Quantity
from calcad.calc.core.worksheet import Worksheet
from calcad.calc.stock.materials import LEAST_STEEL_MODULUS, STEEL_DENSITY
from calcad.calc.strength import beam, section
from calcad.calc.strength import shape as shapes
from calcad.calc.strength.member import BEAM, Member
from calcad.calc.strength.shape import Shape
from calcad.calc.strength.stability import SIDEWAYS_COEFFICIENTS
from calcad.calc.strength.structure_calculators import DEEPER, Elastic

STIFFER = "Use a deeper section or a shorter span."


class Beam(Elastic, name="beam"):
    """Bending, shear, deflection and buckling in the standard cases, with the beam's own weight."""

    support: Annotated[str, OneOf("simple", "cantilever", "fixed")] = key("simple", "How the ends are held")
    loading: Annotated[str, OneOf("point", "uniform")] = key(
        "point", "A point load is at mid-span, or at a cantilever's tip"
    )
    span: Length = key(None, "Between the supports, or out from the wall")
    width: Length = key(None, "Of a rectangular section")
    height: Length = key(None, "Of a rectangular section, along the load")
    inner_width: LengthOrZero = key("0 mm", "Of a box; for an I-section, the width less the web")
    inner_height: LengthOrZero = key("0 mm", "Of a box or an I-section")
    shape: Annotated[str | None, OneOf("box", "i-section")] = key(
        None, "Of a hollow section. Left out, a box if all its walls are alike, and else an I-section"
    )
    braced: Annotated[bool, YesNo()] = key(False, "Whether it is held sideways all along its span")
    density: Annotated[Quantity | None, Measure("density", "0 kg/m3", "25000 kg/m3")] = key(
        None,
        "For its own weight, which acts with the load. Left out, the material's or steel's; 0 if it stands upright",
    )
    allowable_deflection: Length = key(None, "For the deflection check")

    def _hollow(self, sheet: Worksheet, width: Quantity, height: Quantity) -> Shape:
        sizes = width, height, self.inner_width, self.inner_height
        sides, flanges = width - self.inner_width, height - self.inner_height
        is_box = self.shape == "box" if self.shape else abs(sides - flanges) <= 0.01 * sides
        if not self.shape:
            as_box = "The section is taken as a box. If it is not, give shape=i-section."
            as_i_section = "The section is taken as an I-section. If it is not, give shape=box."
            sheet.note(as_box if is_box else as_i_section)
        return shapes.box(*sizes) if is_box else shapes.i_section(*sizes)

    def _section(self, sheet: Worksheet) -> Shape | None:
        self.smaller("inner_width", "width")
        self.smaller("inner_height", "height")
        for name in ("width", "height", "inner_width", "inner_height"):
            self.one_of("outer_diameter", name)
        if bool(self.inner_width) != bool(self.inner_height):
            raise InputError("inner_width and inner_height make the hollow together: give both")
        if self.outer_diameter:
            sheet.step("second_moment", section.round_second_moment, self.outer_diameter, self.inner_diameter)
            return shapes.round_shape(self.outer_diameter, self.inner_diameter)
        if not (given := need(sheet, "stress and deflection", width=self.width, height_or_outer_diameter=self.height)):
            return None
        width, height = given
        hollow = self.inner_width, self.inner_height
        sheet.step("second_moment", section.hollow_rectangle_second_moment, width, height, *hollow)
        return self._hollow(sheet, width, height) if self.inner_width else shapes.rectangle(width, height)

    def _own_weight(self, sheet: Worksheet, shape: Shape, span: Quantity, modulus: Quantity) -> Quantity | None:
        density = self.density
        if density is None and self.material:
            density = self.material.density
        elif density is None and modulus >= LEAST_STEEL_MODULUS:
            density = STEEL_DENSITY
        if not need(sheet, "its own weight", density_or_material=density) or density is None:
            return None
        return sheet.step("own_weight", beam.own_weight, shape.area.to("mm**2"), span, density)

    def run(self, sheet: Worksheet) -> None:
        sheet.covers(BEAM)
        shape = self._section(sheet)
        if not (given := need(sheet, "the moment", load=self.load, span=self.span)):
            return
        load, span = given
        bending, sag = beam.CASES[self.support, self.loading]
        moment = sheet.step("moment", bending, load, span)
        if not shape:
            return
        section_modulus = sheet.step("section_modulus", section.section_modulus, shape.second_moment, shape.depth)
        stress = sheet.step("stress", section.bending_stress, moment, section_modulus)
        yielding = self._yield(sheet, shape.ruling_size, flat=not shape.is_round_bar)
        limit, modulus = self._check_stress(sheet, stress, yielding), self._modulus(sheet)
        deflection = sheet.step("deflection", sag, load, span, modulus, shape.second_moment)
        if need(sheet, "the deflection check", allowable_deflection=self.allowable_deflection):
            self._check_deflection(sheet, "deflection", deflection)

        weight = self._own_weight(sheet, shape, span, modulus)
        if weight is not None:
            spread_bending, spread_sag = beam.CASES[self.support, "uniform"]
            moment = moment + sheet.step("weight_moment", spread_bending, weight, span)
            stress = sheet.step("stress_with_weight", section.bending_stress, moment, section_modulus)
            if limit:
                sheet.check(
                    "stress_with_weight",
                    stress,
                    limit,
                    message("With its own weight it yields too soon. {remedy}", remedy=DEEPER),
                )
            deflection = deflection + sheet.step(
                "weight_deflection", spread_sag, weight, span, modulus, shape.second_moment
            )
            self._check_deflection(sheet, "deflection_with_weight", deflection)

        remedy = "Use thicker walls or a larger section."
        member = Member(shape=shape, modulus=modulus, yield_strength=yielding, safety=self.safety_factor, remedy=remedy)
        self._check_member(sheet, member, stress=stress, load=load, weight=weight or 0 * NEWTON, span=span)

    def _check_deflection(self, sheet: Worksheet, name: str, deflection: Quantity) -> None:
        if self.allowable_deflection:
            sheet.check(name, deflection, self.allowable_deflection, STIFFER)

    def _check_member(
        self, sheet: Worksheet, member: Member, *, stress: Quantity, load: Quantity, weight: Quantity, span: Quantity
    ) -> None:
        supports = 1 if self.support == "cantilever" else 2
        shear = sheet.take("shear_force", (load + weight) / supports, "the load and the weight, at a support")
        member.check_section(sheet, stress=stress, shear_force=shear)
        if self.braced:
            sheet.settles("sideways_buckling")
            return
        coefficients = SIDEWAYS_COEFFICIENTS[self.support, self.loading]
        # A spread weight tips the beam less than the same force at one point does.
        alike = load + weight * coefficients[0] / SIDEWAYS_COEFFICIENTS[self.support, "uniform"][0]
        remedy = "Use a wider section, or hold it sideways and give braced=yes."
        member.check_sideways(sheet, load=alike, stress=stress, span=span, coefficients=coefficients, remedy=remedy)
