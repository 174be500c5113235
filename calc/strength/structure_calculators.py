"""calc column and calc plate, and what they share with calc beam."""

from contextlib import suppress
from typing import Annotated, Self

from pydantic import model_validator

from calcad.calc.core.calculator import PASSES_ALL, SIZE_TOLERANCE, Calculator, least_that_passes, need
from calcad.calc.core.errors import InputError, OutOfRange
from calcad.calc.core.inputs import Factor, Force, Length, LengthOrZero, Measure, Number, OneOf, Stress, key
from calcad.calc.core.messages import message
from calcad.calc.core.units import MM, Quantity
from calcad.calc.core.worksheet import Worksheet
from calcad.calc.stock.materials import POISSON, STEEL_MODULUS, Material, Metal, allowable_stress, strength
from calcad.calc.strength import column, plate, section
from calcad.calc.strength.column import COLUMN
from calcad.calc.strength.plate import PLATE
from calcad.calc.strength.shape import round_shape

DEEPER = "Use a deeper section or a stronger material."
LARGER = "Use a larger section or a shorter column."
DESIGN_END_FACTORS = {0.5: column.FIXED_FIXED, 0.7: column.FIXED_PINNED, 2.0: column.FIXED_FREE}


class _Member(Calculator):
    load: Force = key(None, "The whole load, also when it is spread")
    yield_strength: Stress = key(None, "Or give material")
    material: Metal = key(None, "From the materials catalog")
    safety_factor: Factor = key(2, "On yield and on buckling")

    def _yield(self, sheet: Worksheet, size: Quantity, *, flat: bool) -> Quantity | None:
        self.one_of("yield_strength", "material")
        return strength(sheet, self.yield_strength, self.material, size, flat=flat)

    def _check_stress(self, sheet: Worksheet, stress: Quantity, yielding: Quantity | None) -> Quantity | None:
        """Returns the stress allowed."""
        if not (need(sheet, "the stress check", yield_strength_or_material=yielding) and yielding):
            return None
        limit = sheet.step("allowable_stress", allowable_stress, yielding, self.safety_factor)
        sheet.check("stress", stress, limit, DEEPER)
        return limit


class Elastic(_Member):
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


class Column(Elastic, name="column"):
    """Buckling by Euler and Johnson; or the thinnest round bar."""

    length: Length = key(None, "Between the ends")
    end_factor: Annotated[float, Number(0.1, 10)] = key(
        1, "For design: 1 pinned; 0.8 fixed-pinned; 0.65 fixed; 2.1 fixed-free"
    )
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
        sheet.covers(COLUMN)
        if not (need(sheet, "buckling", length=self.length) and self.length):
            return
        if design := DESIGN_END_FACTORS.get(self.end_factor):
            sheet.note(
                message(
                    "An end_factor of {end_factor:g} is the theory's. The design value is {design:g}.",
                    end_factor=self.end_factor,
                    design=design,
                )
            )
        area, moment = self.area, self.second_moment
        if self.outer_diameter:
            area = sheet.step("area", section.round_area, self.outer_diameter, self.inner_diameter)
            moment = sheet.step("second_moment", section.round_second_moment, self.outer_diameter, self.inner_diameter)
        if area is None and moment is None:
            self._size_bar(sheet, self.length)
        elif given := need(sheet, "buckling", area=area, second_moment=moment):
            self._verify(sheet, given[0], given[1], self.inner_diameter)
            if self.load:
                self._least_sizes(sheet, self.load, self.length, given[1])

    def _verify(self, sheet: Worksheet, area: Quantity, moment: Quantity, bore: Quantity) -> None:
        assert self.length
        shape = round_shape(self.outer_diameter, bore) if self.outer_diameter else None
        size = shape.ruling_size if shape else area**0.5  # no wall is thicker than a solid square
        yielding = self._yield(sheet, size, flat=not (shape and shape.is_round_bar))
        need(sheet, "Johnson's formula, without which a short column is overrated", yield_strength_or_material=yielding)
        modulus, safety = self._modulus(sheet), self.safety_factor
        critical = column.critical_load(sheet, area, moment, self.length, self.end_factor, modulus, yielding)
        if not (need(sheet, "the buckling check", load=self.load) and (load := self.load)):
            return
        column.check_buckling(sheet, load, critical, safety, LARGER)
        if not shape:
            return
        stress = section.direct_stress(safety * load, area)
        euler = column.euler_load(modulus, moment, self.end_factor, self.length)
        if self.eccentricity and safety * load < euler:
            sheet.step("deflection", column.secant_deflection, load, self.eccentricity, euler)
            bent = self.eccentricity, section.section_modulus(moment, shape.depth), euler
            stress = sheet.step("factored_stress", column.secant_stress, safety * load, area, *bent)
            if yielding:
                sheet.check("stress", stress, yielding, "Use a larger section, or bring the load nearer its axis.")
        column.check_walls(sheet, shape, stress, modulus, yielding, "The wall would crumple. Use a thicker one.")

    def _least_sizes(self, sheet: Worksheet, load: Quantity, length: Quantity, moment: Quantity) -> None:
        safety, outer = self.safety_factor, self.outer_diameter
        sheet.step("min_modulus", column.least_modulus, load, safety, moment, self.end_factor, length)
        needed = column.least_second_moment(load, safety, self._modulus(Worksheet()), self.end_factor, length)
        if not (outer and self.inner_diameter and needed < section.round_second_moment(outer, 0 * MM)):
            return

        def verify(sheet: Worksheet, wall: Quantity) -> None:
            tube = round_shape(outer, outer - 2 * wall)
            self._verify(sheet, tube.area, tube.second_moment, outer - 2 * wall)

        by_euler = sheet.step("euler_wall", column.least_wall, outer, needed)
        with suppress(OutOfRange):  # no strength is held for so thick a wall
            # At Euler's wall itself, an eccentric load bends the tube without end.
            if wall := least_that_passes((1 + SIZE_TOLERANCE) * by_euler, 0.499 * outer, verify):
                sheet.take("min_wall", wall, PASSES_ALL)

    def _size_bar(self, sheet: Worksheet, length: Quantity) -> None:
        need(sheet, "the critical load", outer_diameter=None)
        yielding = self._yield(Worksheet(), 0 * MM, flat=False)
        if not (given := need(sheet, "the thinnest bar", load=self.load, yield_strength_or_material=yielding)):
            return
        case = given[0], self.safety_factor, length, self.end_factor, self._modulus(sheet)

        def diameter(stock: Material) -> Quantity:
            return column.least_diameter(Worksheet(), *case, stock.yield_strength)

        size = diameter(self.material.at_own_size(diameter, flat=False)) if self.material else 0 * MM
        column.least_diameter(sheet, *case, self._yield(sheet, size, flat=False) or given[1])
        sheet.settles("buckling", "local_buckling")


class Plate(_Member, name="plate"):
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
        sheet.covers(PLATE)
        sizes = {} if self.case == "uniform" else {"diameter": self.diameter, "pad_diameter": self.pad_diameter}
        if not (given := need(sheet, "the stress", load=self.load, thickness=self.thickness, **sizes)):
            return
        if self.case == "uniform":
            stress = sheet.step("stress", plate.disc_uniform_stress, given[0], given[1], self.poisson_ratio)
        else:
            formula = plate.ram_stress if self.case == "ram" else plate.disc_central_stress
            stress = sheet.step("stress", formula, given[0], given[1], given[2], given[3], self.poisson_ratio)
        limit = self._check_stress(sheet, stress, self._yield(sheet, given[1], flat=True))
        circle = self.pad_diameter or self.diameter
        if limit and need(sheet, "the shear check", diameter=circle) and circle:
            plate.check_punching(sheet, given[0], circle, given[1], limit, "Use a thicker plate.")
