"""calc shaft."""

from dataclasses import replace
from typing import Annotated

from calcad.calc.core.calculator import PASSES_ALL, Calculator, least_that_passes, need
from calcad.calc.core.errors import InputError
from calcad.calc.core.inputs import Factor, Length, OneOf, Power, Speed, Stress, TorqueOrZero, key
from calcad.calc.core.messages import message
from calcad.calc.core.units import MM, Quantity
from calcad.calc.core.worksheet import Worksheet
from calcad.calc.elements import shaft
from calcad.calc.elements.shaft import SHAFT
from calcad.calc.elements.shaft_checks import ALIGNING_SLOPE, RIGID_SLOPE, check_stiffness, check_transverse_shear
from calcad.calc.elements.shaft_load_list import LoadList, ShaftLoads
from calcad.calc.stock.materials import allowable_shear, material
from calcad.calc.strength import section
from calcad.calc.strength.shaft_statics import Beam

THICKER = "Use a thicker shaft."
LARGEST = 5000 * MM  # to look for


class Shaft(Calculator, name="shaft"):
    """Reactions and moments in two planes, diameter by the code formula and by fatigue, deflection and whirl."""

    torque: TorqueOrZero = key("0 N*m", "Steady. Or give power and speed")
    power: Power = key(None, "Transmitted")
    speed: Speed = key(None, "Of the shaft")
    bending_moment: TorqueOrZero = key("0 N*m", "Reversed at each turn")
    span: Length = key(None, "Between two bearings, to work out the moment from loads in place of bending_moment")
    loads: Annotated[ShaftLoads | None, LoadList()] = key(
        None, 'From the first bearing, as "400 N horizontal at 130 mm; 200 N down at 60 mm; 5 kg mass at 130 mm"'
    )
    bearings: Annotated[str, OneOf("rigid", "self-aligning")] = key("rigid", "Sets the slope that they bear")
    allowable_shear: Stress = key(None, "With its safety factor in it")
    bending_factor: Factor = key(1.5, "Shock and fatigue factor; 1.5 for a turning shaft under steady load")
    torsion_factor: Factor = key(1, "Shock and fatigue factor")
    diameter: Length = key(None, "One to verify")
    endurance_limit: Stress = key(None, "Of the shaft, with surface and size in it. Starts the fatigue calculation")
    tensile_strength: Stress = key(None, "For fatigue")
    yield_strength: Stress = key(None, "For first yield and fatigue")
    criterion: Annotated[str, OneOf(*shaft.CRITERIA)] = key("goodman", "For fatigue")
    steady_moment: TorqueOrZero = key("0 N*m", "Bending that does not reverse, for fatigue")
    alternating_torque: TorqueOrZero = key("0 N*m", "Amplitude, for fatigue")
    bending_notch_factor: Factor = key(1, "Kf, for fatigue")
    torsion_notch_factor: Factor = key(1, "Kfs, for fatigue")
    safety_factor: Factor = key(2, "On fatigue and first yield")

    def run(self, sheet: Worksheet) -> None:
        self.one_of("torque", "power")
        self.smaller("endurance_limit", "tensile_strength")
        sheet.covers(SHAFT)
        torque = self.torque
        if self.power:
            if not (given := need(sheet, "the torque", speed=self.speed)):
                return
            torque = sheet.step("torque", shaft.torque_from_power, self.power, given[0])
        least = self._verify(sheet, torque, self.diameter)
        if not need(sheet, "min_diameter", allowable_shear_or_yield_strength=least or None):
            return
        diameter: Quantity | None = max(least.values())
        settled = list(least)
        if self.span and diameter:  # its weight and its stiffness count too
            diameter = least_that_passes(diameter, LARGEST, lambda trial, size: self._verify(trial, torque, size))
            settled += ["transverse_shear", "deflection", "slope", *["critical_speed"] * bool(self.speed)]
        if diameter:
            sheet.take("min_diameter", diameter, PASSES_ALL)
            sheet.settles(*settled)

    def _verify(self, sheet: Worksheet, torque: Quantity, diameter: Quantity | None) -> dict[str, Quantity]:
        """Returns the least diameter by each check on strength that the keys allow."""
        bending = self._statics(sheet, diameter) if self.span or self.loads else self.bending_moment
        moment, peak_torque = bending + self.steady_moment, torque + self.alternating_torque
        if not (moment or peak_torque):
            need(sheet, "the shaft", torque_or_bending_moment=None)
            return {}
        need(sheet, "the checks", diameter=diameter)
        by_yield = self._first_yield(sheet, moment, peak_torque, diameter)
        least = {
            "stress": self._code(sheet, moment, peak_torque, diameter),
            "first_yield": by_yield,
            "fatigue": self._fatigue(sheet, bending, torque, diameter, by_yield),
        }
        return {check: size for check, size in least.items() if size}

    def _statics(self, sheet: Worksheet, diameter: Quantity | None) -> Quantity:
        """Returns the largest moment. With a diameter, the shaft is a steel bar from the first load to the last."""
        self.one_of("bending_moment", "loads")
        if not (self.span and self.loads):
            raise InputError("span and loads give the bending moment together: give both or neither")
        places = [0 * MM, self.span, *(load.position for load in self.loads.loads)]
        start, steel = min(places), material("C45")
        loads = [replace(load, position=load.position - start) for load in self.loads.loads]
        length = max(places) - start
        weight = steel.density if diameter else None
        beam = Beam([(diameter or MM, length)], (-start, self.span - start), loads, steel.elastic_modulus, weight)
        for index, name in enumerate(("first_bearing", "second_bearing")):
            beam.reaction(sheet.section(name), index)
        if need(sheet, "deflection and critical speed", diameter=diameter):
            slope = RIGID_SLOPE if self.bearings == "rigid" else ALIGNING_SLOPE
            check_stiffness(
                sheet, beam, length, self.speed, slope, "Use a thicker shaft, or bring the bearings nearer."
            )
            sheet.note("For deflection, slope and whirl the shaft is taken as solid steel.")
            by_yield = allowable_shear(self.yield_strength, self.safety_factor) if self.yield_strength else None
            if limits := [limit for limit in (self.allowable_shear, by_yield) if limit]:
                check_transverse_shear(sheet, beam, min(limits), THICKER)
            if any(load.vertical.magnitude < 0 for load in loads):
                remedy = (
                    "A load written as 'down' is a force alone. Write a rotor as '51 kg mass', or its whirl is missed."
                )
                sheet.check("masses", 1, 0, remedy, advisory=True)
        worst = beam.worst_station()
        sheet.take("worst_section", worst * MM + start, "from the first bearing")
        return beam.moment(sheet, worst)

    def _code(self, sheet: Worksheet, moment: Quantity, torque: Quantity, diameter: Quantity | None) -> Quantity | None:
        factors = self.bending_factor, self.torsion_factor
        combined = sheet.step("equivalent_torque", shaft.equivalent_torque, moment, torque, *factors)
        limit, tensile = self.allowable_shear, self.tensile_strength
        if tensile and not (limit or self.yield_strength or self.endurance_limit):
            # With no yield strength to go by, the code's share of the tensile strength alone holds.
            limit = sheet.step("allowable_shear", shaft.keyed_allowable_shear, tensile, tensile)
        if diameter:
            modulus = section.round_polar_modulus(diameter, 0 * MM)
            stress = sheet.step("shear_stress", section.torsion_stress, combined, modulus)
            if limit:
                sheet.check("stress", stress, limit, THICKER)
        return sheet.step("code_diameter", shaft.least_diameter, combined, limit) if limit else None

    def _first_yield(
        self, sheet: Worksheet, moment: Quantity, torque: Quantity, diameter: Quantity | None
    ) -> Quantity | None:
        peak = shaft.von_mises_moment(moment, torque, self.bending_notch_factor, self.torsion_notch_factor)
        if diameter and (self.yield_strength or self.endurance_limit):
            shaft.check_first_yield(sheet, peak, diameter, self.yield_strength, self.safety_factor, THICKER)
        if not (need(sheet, "the check on first yield", yield_strength=self.yield_strength) and self.yield_strength):
            return None
        return sheet.step("yield_diameter", shaft.yield_diameter, peak, self.yield_strength, self.safety_factor)

    def _fatigue(
        self,
        sheet: Worksheet,
        bending: Quantity,
        torque: Quantity,
        diameter: Quantity | None,
        by_yield: Quantity | None,
    ) -> Quantity | None:
        criterion, wanted = shaft.CRITERIA[self.criterion]
        static: Quantity | None = getattr(self, wanted)
        need(sheet, "fatigue", endurance_limit=self.endurance_limit, **{wanted: static})
        if not (endurance := self.endurance_limit):
            return None
        if not static:
            static = self.yield_strength or endurance
            sheet.note(
                message("Without {wanted}, fatigue is judged on a lower strength, which errs safe.", wanted=wanted)
            )
        notches = self.bending_notch_factor, self.torsion_notch_factor
        swing = sheet.step("alternating_moment", shaft.von_mises_moment, bending, self.alternating_torque, *notches)
        mean = sheet.step("mean_moment", shaft.von_mises_moment, self.steady_moment, torque, *notches)
        modulus = sheet.step("fatigue_modulus", criterion, swing, mean, endurance, static)
        if diameter:
            factor = sheet.step("fatigue_factor", shaft.fatigue_factor, modulus, diameter)
            sheet.check("fatigue", self.safety_factor, factor, "Use a thicker shaft or a milder notch.")
        least = sheet.step("endurance_diameter", shaft.fatigue_diameter, modulus, self.safety_factor)
        return sheet.take("fatigue_diameter", max(least, by_yield or least), "the larger, by fatigue or by first yield")
