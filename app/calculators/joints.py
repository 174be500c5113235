"""calc key, calc bolt and calc pin."""

from typing import Annotated

from calcad.calc import bolt, pin
from calcad.calc import key as keys
from calcad.calc.fasteners import GRADES, Fastener, Grade, fasteners_from, find_fastener
from calcad.calc.inputs import Factor, Force, ForceOrZero, Length, Measure, Named, Number, Stress, key
from calcad.calc.units import MM, Quantity
from calcad.calc.worksheet import Worksheet
from calcad.calculators.base import Calculator, need


class ParallelKey(Calculator):
    """Length of a parallel key, by shear and by pressure."""

    torque: Annotated[Quantity | None, Measure("torque", "0.001 N*m", "100000 kN*m")] = key(None, "Transmitted")
    shaft_diameter: Length = key(None, "At the key")
    allowable_shear: Stress = key(None, "In the key")
    allowable_pressure: Stress = key(None, "On the softest of key, shaft and hub")
    width: Length = key(None, "Left out, DIN 6885's for the shaft")
    height: Length = key(None, "Left out, DIN 6885's for the shaft")
    length: Length = key(None, "Bearing length to verify, without the round ends")

    def run(self, sheet: Worksheet) -> None:
        if not (need(sheet, "the key", shaft_diameter=self.shaft_diameter) and (shaft := self.shaft_diameter)):
            return
        self.smaller("width", "shaft_diameter")
        width = sheet.take("width", self.width or keys.key_size(shaft).width, "input" if self.width else "DIN 6885")
        height = sheet.take(
            "height", self.height or keys.key_size(shaft).height, "input" if self.height else "DIN 6885"
        )
        lengths = []
        if given := need(sheet, "min_length", torque=self.torque, allowable_shear=self.allowable_shear):
            lengths.append(sheet.step("shear_length", keys.shear_length, given[0], shaft, width, given[1]))
        if given := need(sheet, "min_length", torque=self.torque, allowable_pressure=self.allowable_pressure):
            lengths.append(sheet.step("pressure_length", keys.pressure_length, given[0], shaft, height, given[1]))
        if len(lengths) < 2:
            return
        least = sheet.step("min_length", keys.governing_length, *lengths)
        remedy = "Use a longer key, two keys or a thicker shaft."
        if self.length:
            sheet.check("length", least, self.length, remedy)
        elif not (self.width or self.height):
            stock = keys.stock_key(sheet.cite(keys.key_size(shaft)), shaft, least)
            sheet.choose("key", stock)
            sheet.check("stock_length", least, stock.length - width, "No stock key is so long. Use a thicker shaft.")


class Bolt(Calculator):
    """The smallest bolt for a tension and a shear, with its preload and tightening torque."""

    tension: ForceOrZero = key("0 N", "On one bolt")
    shear: ForceOrZero = key("0 N", "On one bolt, in one plane")
    size: Annotated[Fastener | None, Named(find_fastener)] = key(None, 'One to verify, such as "M10"')
    grade: Annotated[Grade, Named(GRADES.find)] = key("8.8", "Property class")
    safety_factor: Factor = key(2, "On yield")

    def run(self, sheet: Worksheet) -> None:
        loaded = need(sheet, "the stress check", tension_or_shear=(self.tension + self.shear) or None)

        def verify(sheet: Worksheet, size: Fastener) -> None:
            if loaded:
                remedy = "Use a larger bolt or a higher grade."
                bolt.check_bolt(sheet, size, self.grade, self.tension, self.shear, self.safety_factor, remedy)
            else:
                sheet.step("stress_area", bolt.stress_area, size.diameter, size.pitch)
            bolt.tighten(sheet, size, self.grade)

        if loaded or self.size:
            sheet.pick("size", self.size, fasteners_from(0 * MM), verify)


class Pin(Calculator):
    """Diameter of a pin in shear, and its bearing pressure."""

    load: Force = key(None, "Across the pin")
    shear_planes: Annotated[int, Number(1, 10, whole=True)] = key(1, "2 in a clevis")
    allowable_shear: Stress = key(None, "With its safety factor in it")
    diameter: Length = key(None, "One to verify")
    thickness: Length = key(None, "Of all the plates that pull one way")
    allowable_pressure: Stress = key(None, "In the holes")

    def run(self, sheet: Worksheet) -> None:
        if given := need(sheet, "min_diameter", load=self.load, allowable_shear=self.allowable_shear):
            least = [sheet.step("shear_diameter", pin.least_diameter, given[0], self.shear_planes, given[1])]
            if self.thickness and self.allowable_pressure:
                case = given[0], self.thickness, self.allowable_pressure
                least.append(sheet.step("bearing_diameter", pin.bearing_diameter, *case))
            sheet.take("min_diameter", max(least), "the larger, by shear or by bearing")
        if given := need(sheet, "the shear check", load=self.load, diameter=self.diameter):
            stress = sheet.step("shear_stress", pin.shear_stress, given[0], self.shear_planes, given[1])
            if self.allowable_shear:
                sheet.check("shear", stress, self.allowable_shear, "Use a thicker pin.")
        if given := need(sheet, "the bearing check", load=self.load, diameter=self.diameter, thickness=self.thickness):
            pressure = sheet.step("bearing_pressure", pin.bearing_pressure, *given)
            if given := need(sheet, "the bearing check", allowable_pressure=self.allowable_pressure):
                sheet.check("bearing", pressure, given[0], "Use a thicker pin or thicker plates.")
