"""calc column, calc beam and calc plate."""

from typing import Annotated, Self

from pydantic import model_validator

from calcad.calc import beam, column, plate, section
from calcad.calc.errors import InputError
from calcad.calc.inputs import Factor, Force, Length, LengthOrZero, Measure, Number, OneOf, Stress, key
from calcad.calc.materials import POISSON, STEEL_MODULUS, allowable_stress
from calcad.calc.units import MM, Quantity
from calcad.calc.worksheet import Worksheet
from calcad.calculators.base import Calculator, Metal, need, strength


class _Member(Calculator):
    load: Force = key(None, "The whole load, also when it is spread")
    yield_strength: Stress = key(None, "Or give material")
    material: Metal = key(None, "From the materials catalog")
    safety_factor: Factor = key(2, "On yield and on buckling")

    def _yield(self, sheet: Worksheet, size: Quantity) -> Quantity | None:
        self.one_of("yield_strength", "material")
        return strength(sheet, self.yield_strength, self.material, size)

    def _check_stress(self, sheet: Worksheet, stress: Quantity, size: Quantity) -> None:
        if given := need(sheet, "the stress check", yield_strength_or_material=self._yield(sheet, size)):
            limit = sheet.step("allowable_stress", allowable_stress, given[0], self.safety_factor)
            sheet.check("stress", stress, limit, "Use a deeper section or a stronger material.")


class _Elastic(_Member):
    outer_diameter: Length = key(None, "Of a round bar or tube")
    inner_diameter: LengthOrZero = key("0 mm", "Of a tube")
    elastic_modulus: Stress = key(None, "Left out, the material's, or 210 GPa")

    @model_validator(mode="after")
    def _tube_is_whole(self) -> Self:
        self.smaller("inner_diameter", "outer_diameter")
        if self.inner_diameter and not self.outer_diameter:
            raise InputError(
                "outer_diameter: missing. A tube needs it beside inner_diameter; calcad sizes only solid bar."
            )
        return self

    def _modulus(self, sheet: Worksheet) -> Quantity:
        if self.elastic_modulus:
            return self.elastic_modulus
        metal = self.material
        return sheet.take(
            "elastic_modulus", *((metal.elastic_modulus, metal.source) if metal else (STEEL_MODULUS, "steel"))
        )


class Column(_Elastic):
    """Buckling by Euler and Johnson; or the thinnest round bar."""

    length: Length = key(None, "Between the ends")
    end_factor: Annotated[float, Number(0.1, 10)] = key(1, "1 pinned; 0.7 fixed-pinned; 0.5 fixed; 2 fixed-free")
    eccentricity: LengthOrZero = key("0 mm", "Of the load on a round bar or tube, for the secant formula")
    area: Annotated[Quantity | None, Measure("area", "0.001 mm2", "100 m2")] = key(None, "Of any other section")
    second_moment: Annotated[Quantity | None, Measure("second moment", "1e-6 mm4", "100 m4")] = key(
        None, "Its least second moment"
    )

    def run(self, sheet: Worksheet) -> None:
        for name in ("area", "second_moment"):
            self.one_of("outer_diameter", name)
        if self.eccentricity and not self.outer_diameter:
            raise InputError("eccentricity: the secant formula is held for round sections alone; give outer_diameter")
        if not (need(sheet, "buckling", length=self.length) and self.length):
            return
        area, moment = self.area, self.second_moment
        if self.outer_diameter:
            area = sheet.step("area", section.round_area, self.outer_diameter, self.inner_diameter)
            moment = sheet.step("second_moment", section.round_second_moment, self.outer_diameter, self.inner_diameter)
        if area is None and moment is None:
            self._size_bar(sheet, self.length)
        elif given := need(sheet, "buckling", area=area, second_moment=moment):
            yielding = self._yield(sheet, self.outer_diameter or given[0] ** 0.5)
            need(
                sheet,
                "Johnson's formula, without which a short column is overrated",
                yield_strength_or_material=yielding,
            )
            critical = column.critical_load(
                sheet, given[0], given[1], self.length, self.end_factor, self._modulus(sheet), yielding
            )
            if need(sheet, "the buckling check", load=self.load) and self.load:
                column.check_buckling(
                    sheet, self.load, critical, self.safety_factor, "Use a larger section or a shorter column."
                )
                self._loaded(sheet, given[0], given[1], yielding)

    def _loaded(self, sheet: Worksheet, area: Quantity, moment: Quantity, yielding: Quantity | None) -> None:
        assert self.load and self.length
        load, safety, outer = self.load, self.safety_factor, self.outer_diameter
        modulus, ends = self._modulus(Worksheet()), (self.end_factor, self.length)
        sheet.step("min_modulus", column.least_modulus, load, safety, moment, *ends)
        needed = column.least_second_moment(load, safety, modulus, *ends)
        if outer and self.inner_diameter and needed < section.round_second_moment(outer, 0 * MM):
            sheet.step("min_wall", column.least_wall, outer, needed)
            sheet.note("min_wall is by Euler alone. A thin wall yields or buckles locally first.")
        euler = column.euler_load(modulus, moment, *ends)
        if self.eccentricity and outer and safety * load < euler:
            sheet.step("deflection", column.secant_deflection, load, self.eccentricity, euler)
            bent = self.eccentricity, section.section_modulus(moment, outer), euler
            stress = sheet.step("factored_stress", column.secant_stress, safety * load, area, *bent)
            if yielding:
                sheet.check("stress", stress, yielding, "Use a larger section, or bring the load nearer its axis.")

    def _size_bar(self, sheet: Worksheet, length: Quantity) -> None:
        need(sheet, "the critical load", outer_diameter=None)
        yielding = self._yield(sheet, 0 * MM)
        if not (
            need(sheet, "the thinnest bar", load=self.load, yield_strength_or_material=yielding)
            and self.load
            and yielding
        ):
            return
        case = self.load, self.safety_factor, length, self.end_factor, self._modulus(sheet)
        # A thick bar is weaker than a thin one, so the first answer chooses the strength.
        first = column.least_diameter(Worksheet(), *case, yielding)
        column.least_diameter(sheet, *case, self._yield(sheet, 1.2 * first) or yielding)


class Beam(_Elastic):
    """Moment, stress and deflection in the standard cases."""

    support: Annotated[str, OneOf("simple", "cantilever", "fixed")] = key("simple", "How the ends are held")
    loading: Annotated[str, OneOf("point", "uniform")] = key(
        "point", "A point load is at mid-span, or at a cantilever's tip"
    )
    span: Length = key(None, "Between the supports, or out from the wall")
    width: Length = key(None, "Of a rectangular section")
    height: Length = key(None, "Of a rectangular section, along the load")
    inner_width: LengthOrZero = key("0 mm", "Of a box; for an I-section, the width less the web")
    inner_height: LengthOrZero = key("0 mm", "Of a box or an I-section")
    allowable_deflection: Length = key(None, "For the deflection check")

    def _section(self, sheet: Worksheet) -> tuple[Quantity, Quantity] | None:
        self.smaller("inner_width", "width")
        self.smaller("inner_height", "height")
        for name in ("width", "height", "inner_width", "inner_height"):
            self.one_of("outer_diameter", name)
        if bool(self.inner_width) != bool(self.inner_height):
            raise InputError("inner_width and inner_height make the hollow together: give both")
        if depth := self.outer_diameter:
            return sheet.step("second_moment", section.round_second_moment, depth, self.inner_diameter), depth
        if given := need(sheet, "stress and deflection", width=self.width, height_or_outer_diameter=self.height):
            (width, height), hollow = given, section.hollow_rectangle_second_moment
            return sheet.step("second_moment", hollow, width, height, self.inner_width, self.inner_height), height
        return None

    def run(self, sheet: Worksheet) -> None:
        shape = self._section(sheet)
        if not (given := need(sheet, "the moment", load=self.load, span=self.span)):
            return
        load, span = given
        bending, sag = beam.CASES[self.support, self.loading]
        moment = sheet.step("moment", bending, load, span)
        if not shape:
            return
        second_moment, depth = shape
        modulus = sheet.step("section_modulus", section.section_modulus, second_moment, depth)
        self._check_stress(
            sheet, sheet.step("stress", section.bending_stress, moment, modulus), min(depth, self.width or depth)
        )
        deflection = sheet.step("deflection", sag, load, span, self._modulus(sheet), second_moment)
        if given := need(sheet, "the deflection check", allowable_deflection=self.allowable_deflection):
            sheet.check("deflection", deflection, given[0], "Use a deeper section or a shorter span.")


class Plate(_Member):
    """Bending stress in a round plate."""

    case: Annotated[str, OneOf("uniform", "central", "ram")] = key(
        "uniform", "On its rim under pressure; on its rim under a central pad; or a pad against pressure"
    )
    thickness: Length = key(None, "Of the plate")
    diameter: Length = key(None, "Of the plate; for a square ram, its diagonal")
    pad_diameter: Length = key(None, "Of the loaded middle")
    poisson_ratio: Annotated[float, Number(0, 0.5)] = key(POISSON, "Of the material")

    def run(self, sheet: Worksheet) -> None:
        self.smaller("pad_diameter", "diameter")
        if self.case == "uniform" and self.pad_diameter:
            raise InputError("pad_diameter contradicts case=uniform: give case=central or case=ram")
        sizes = {} if self.case == "uniform" else {"diameter": self.diameter, "pad_diameter": self.pad_diameter}
        if not (given := need(sheet, "the stress", load=self.load, thickness=self.thickness, **sizes)):
            return
        if self.case == "uniform":
            stress = sheet.step("stress", plate.disc_uniform_stress, given[0], given[1], self.poisson_ratio)
        else:
            formula = plate.ram_stress if self.case == "ram" else plate.disc_central_stress
            stress = sheet.step("stress", formula, given[0], given[1], given[2], given[3], self.poisson_ratio)
        self._check_stress(sheet, stress, given[1])
