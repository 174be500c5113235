"""calc key, calc bolt and calc pin."""

from typing import Annotated

from calcad.calc.core.calculator import Calculator, need
from calcad.calc.core.inputs import (
    Factor,
    Force,
    ForceOrZero,
    Length,
    LengthOrZero,
    Measure,
    Named,
    Number,
    OneOf,
    Stress,
    key,
)
from calcad.calc.core.units import MM, Quantity
from calcad.calc.core.worksheet import Worksheet
from calcad.calc.elements import key as keys
from calcad.calc.elements.key import KEY
from calcad.calc.stock.fasteners import GRADES, Fastener, Grade, fasteners_from, find_fastener
from calcad.calc.stock.materials import SHEAR_SHARE
from calcad.calc.strength import bolt, pin
from calcad.calc.strength.bolt import BOLT
from calcad.calc.strength.pin import PIN


class ParallelKey(Calculator, name="key"):
    """Length of a parallel key, by shear and by pressure."""

    torque: Annotated[Quantity | None, Measure("torque", "0.001 N*m", "100000 kN*m")] = key(None, "Transmitted")
    shaft_diameter: Length = key(None, "At the key")
    allowable_shear: Stress = key(None, "In the key")
    allowable_pressure: Stress = key(None, "On the softest of key, shaft and hub")
    width: Length = key(None, "Left out, DIN 6885's for the shaft")
    height: Length = key(None, "Left out, DIN 6885's for the shaft")
    length: Length = key(None, "Bearing length to verify, without the round ends")

    def run(self, sheet: Worksheet) -> None:
        sheet.covers(KEY)
        if not (need(sheet, "the key", shaft_diameter=self.shaft_diameter) and (shaft := self.shaft_diameter)):
            return
        self.smaller("width", "shaft_diameter")
        width = sheet.take("width", self.width or keys.key_size(shaft).width, "input" if self.width else "DIN 6885")
        height = sheet.take(
            "height", self.height or keys.key_size(shaft).height, "input" if self.height else "DIN 6885"
        )
        standard = next((row for row in keys.KEYS.rows if row.shaft_over < shaft <= row.shaft_up_to), None)
        if self.height and not (standard and (width, height) == (standard.width, standard.height)):
            flank = sheet.take("flank", height / 2, "half the height given")
            sheet.check("keyway", flank, shaft / 4, "The keyway cuts too deep into the shaft. Use a lower key.")
        else:
            flank = sheet.take("flank", keys.key_size(shaft).flank, "DIN 6885: the height less the shaft's keyway")
        lengths = {}
        if given := need(sheet, "min_length", torque=self.torque, allowable_shear=self.allowable_shear):
            lengths["shear"] = sheet.step("shear_length", keys.shear_length, given[0], shaft, width, given[1])
        if given := need(sheet, "min_length", torque=self.torque, allowable_pressure=self.allowable_pressure):
            lengths["pressure"] = sheet.step("pressure_length", keys.pressure_length, given[0], shaft, flank, given[1])
        if not lengths:
            return
        sheet.settles(*lengths)
        least = max(lengths.values())
        if both := len(lengths) == 2:
            sheet.step("min_length", keys.governing_length, *lengths.values())
        if self.length:
            sheet.check("length", least, self.length, "Use a longer key, two keys or a thicker shaft.")
        elif both and not (self.width or self.height):
            stock = keys.stock_key(sheet.cite(keys.key_size(shaft)), shaft, least)
            sheet.choose("key", stock)
            sheet.check("stock_length", least, stock.length - width, "No stock key is so long. Use a thicker shaft.")


class Bolt(Calculator, name="bolt"):
    """The smallest bolt for a tension and a shear, with its preload and tightening torque."""

    tension: ForceOrZero = key("0 N", "On one bolt")
    shear: ForceOrZero = key("0 N", "On one bolt, in one plane")
    size: Annotated[Fastener | None, Named(find_fastener)] = key(None, 'One to verify, such as "M10"')
    grade: Annotated[Grade, Named(GRADES.find)] = key("8.8", "Property class")
    holds_by: Annotated[str, OneOf("shank", "friction")] = key("shank", "What carries the shear. In a slot, friction")
    safety_factor: Factor = key(2, "On yield, opening and slip")

    def run(self, sheet: Worksheet) -> None:
        sheet.covers(BOLT)
        loaded = need(sheet, "the stress check", tension_or_shear=(self.tension + self.shear) or None)
        check = bolt.check_grip if self.holds_by == "friction" else bolt.check_bolt

        def verify(sheet: Worksheet, size: Fastener) -> None:
            if loaded:
                remedy = "Use a larger bolt or a higher grade."
                check(sheet, size, self.grade, self.tension, self.shear, self.safety_factor, remedy)
            else:
                sheet.step("stress_area", bolt.stress_area, size.diameter, size.pitch)
                bolt.tighten(sheet, size, self.grade)

        if loaded or self.size:
            sheet.pick_or_verify("size", self.size, fasteners_from(0 * MM), verify)


class Pin(Calculator, name="pin"):
    """Diameter of a pin in shear and bending, and its bearing pressure."""

    load: Force = key(None, "Across the pin")
    shear_planes: Annotated[int, Number(1, 10, whole=True)] = key(1, "2 in a clevis")
    allowable_shear: Stress = key(None, "With its safety factor in it")
    allowable_bending: Stress = key(None, "Likewise. Left out, allowable_shear over 0.577")
    diameter: Length = key(None, "One to verify")
    thickness: Length = key(None, "Of all the plates that pull one way. Those that pull the other way are taken alike")
    gap: LengthOrZero = key("0.5 mm", "Between one plate and the next")
    allowable_pressure: Stress = key(None, "In the holes")

    def _moment(self, sheet: Worksheet, load: Quantity) -> Quantity | None:
        if not (need(sheet, "bending and bearing", thickness=self.thickness) and self.thickness):
            return None
        if self.shear_planes == 1:
            return sheet.step("moment", pin.stud_moment, load, self.thickness, self.gap)
        forks = self.shear_planes / 2
        eye = self.thickness / forks
        return sheet.step("moment", pin.fork_moment, load / forks, eye, eye / 2, self.gap)

    def _allowed(self) -> pin.Allowed:
        """Either of the pin's own stresses gives the other, by distortion energy."""
        shear, bending = self.allowable_shear, self.allowable_bending
        return pin.Allowed(
            shear=shear or (bending and SHEAR_SHARE * bending),
            bending=bending or (shear and shear / SHEAR_SHARE),
            pressure=self.allowable_pressure,
        )

    def _least_diameter(self, sheet: Worksheet, load: Quantity, moment: Quantity | None, allowed: pin.Allowed) -> None:
        if not (need(sheet, "min_diameter", allowable_shear=allowed.shear) and allowed.shear):
            return
        least = {"shear": sheet.step("shear_diameter", pin.least_diameter, load, self.shear_planes, allowed.shear)}
        if moment and allowed.bending:
            least["bending"] = sheet.step("bending_diameter", pin.bending_diameter, moment, allowed.bending)
        if self.thickness and allowed.pressure:
            least["bearing"] = sheet.step(
                "bearing_diameter", pin.bearing_diameter, load, self.thickness, allowed.pressure
            )
        sheet.take("min_diameter", max(least.values()), "the largest, by shear, bending or bearing")
        sheet.settles(*least)

    def run(self, sheet: Worksheet) -> None:
        sheet.covers(PIN)
        if not (need(sheet, "the pin", load=self.load) and self.load):
            return
        moment, allowed = self._moment(sheet, self.load), self._allowed()
        self._least_diameter(sheet, self.load, moment, allowed)
        need(sheet, "the bearing check", allowable_pressure=self.allowable_pressure)
        if need(sheet, "the checks", diameter=self.diameter) and self.diameter:
            pin.check_pin(
                sheet,
                diameter=self.diameter,
                load=self.load,
                shear_planes=self.shear_planes,
                moment=moment,
                thickness=self.thickness,
                allowed=allowed,
                remedy="Use a thicker pin.",
            )
