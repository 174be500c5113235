"""calc shaft and calc bearing."""

from dataclasses import replace
from typing import Annotated

from calcad.calc import bearing, section, shaft
from calcad.calc.bearing import Bearing, ThrustBearing, find_bearing
from calcad.calc.errors import InputError
from calcad.calc.inputs import (
    Factor,
    Force,
    ForceOrZero,
    Length,
    Measure,
    Named,
    OneOf,
    Power,
    Speed,
    Stress,
    TorqueOrZero,
    key,
)
from calcad.calc.materials import material
from calcad.calc.shaft_checks import check_stiffness
from calcad.calc.shaft_statics import Beam
from calcad.calc.units import MM, Quantity
from calcad.calc.worksheet import Worksheet
from calcad.calculators.base import Calculator, need
from calcad.calculators.shaft_loads import LoadList, ShaftLoads


class Shaft(Calculator):
    """Reactions and moments in two planes, diameter by the code formula and by fatigue, deflection and whirl."""

    torque: TorqueOrZero = key("0 N*m", "Steady. Or give power and speed")
    power: Power = key(None, "Transmitted")
    speed: Speed = key(None, "Of the shaft")
    bending_moment: TorqueOrZero = key("0 N*m", "Reversed at each turn")
    span: Length = key(None, "Between two bearings, to work out the moment from loads in place of bending_moment")
    loads: Annotated[ShaftLoads | None, LoadList()] = key(
        None, 'From the first bearing, as "400 N horizontal at 130 mm; 200 N down at 60 mm; 5 kg mass at 130 mm"'
    )
    allowable_shear: Stress = key(None, "With its safety factor in it")
    bending_factor: Factor = key(1.5, "Shock and fatigue factor; 1.5 for a turning shaft under steady load")
    torsion_factor: Factor = key(1, "Shock and fatigue factor")
    diameter: Length = key(None, "One to verify")
    endurance_limit: Stress = key(None, "Of the shaft, with surface and size in it. Starts the fatigue calculation")
    tensile_strength: Stress = key(None, "For fatigue")
    yield_strength: Stress = key(None, "For fatigue")
    criterion: Annotated[str, OneOf(*shaft.CRITERIA)] = key("goodman", "For fatigue")
    steady_moment: TorqueOrZero = key("0 N*m", "Bending that does not reverse, for fatigue")
    alternating_torque: TorqueOrZero = key("0 N*m", "Amplitude, for fatigue")
    bending_notch_factor: Factor = key(1, "Kf, for fatigue")
    torsion_notch_factor: Factor = key(1, "Kfs, for fatigue")
    safety_factor: Factor = key(2, "On fatigue and first yield")

    def run(self, sheet: Worksheet) -> None:
        self.one_of("torque", "power")
        torque = self.torque
        if self.power:
            if not (given := need(sheet, "the torque", speed=self.speed)):
                return
            torque = sheet.step("torque", shaft.torque_from_power, self.power, given[0])
        bending = self._statics(sheet) if self.span or self.loads else self.bending_moment
        moment, peak_torque = bending + self.steady_moment, torque + self.alternating_torque
        if not (moment or peak_torque):
            need(sheet, "the shaft", torque_or_bending_moment=None)
            return
        combined = sheet.step(
            "equivalent_torque", shaft.equivalent_torque, moment, peak_torque, self.bending_factor, self.torsion_factor
        )
        if need(sheet, "min_diameter", allowable_shear=self.allowable_shear) and self.allowable_shear:
            sheet.step("min_diameter", shaft.least_diameter, combined, self.allowable_shear)
        if need(sheet, "the stress check", diameter=self.diameter) and self.diameter:
            stress = sheet.step(
                "shear_stress", section.torsion_stress, combined, section.round_polar_modulus(self.diameter, 0 * MM)
            )
            if self.allowable_shear:
                sheet.check("stress", stress, self.allowable_shear, "Use a thicker shaft.")
        self._fatigue(sheet, bending, torque)

    def _statics(self, sheet: Worksheet) -> Quantity:
        """Returns the largest moment. With a diameter, the shaft is a steel bar from the first load to the last."""
        self.one_of("bending_moment", "loads")
        if not (self.span and self.loads):
            raise InputError("span and loads give the bending moment together: give both or neither")
        places = [0 * MM, self.span, *(load.position for load in self.loads.loads)]
        start, steel = min(places), material("C45")
        loads = [replace(load, position=load.position - start) for load in self.loads.loads]
        steps = [(self.diameter or MM, max(places) - start)]
        weight = steel.density if self.diameter else None
        beam = Beam(steps, (-start, self.span - start), loads, steel.elastic_modulus, weight)
        for index, name in enumerate(("first_bearing", "second_bearing")):
            beam.reaction(sheet.section(name), index)
        if need(sheet, "deflection and critical speed", diameter=self.diameter):
            check_stiffness(sheet, beam, steps[0][1], self.speed, "Use a thicker shaft, or bring the bearings nearer.")
            if any(load.vertical.magnitude < 0 for load in loads):
                remedy = (
                    "A load written as 'down' is a force alone. Write a rotor as '51 kg mass', or its whirl is missed."
                )
                sheet.check("masses", 1, 0, remedy, advisory=True)
        worst = beam.worst_station()
        sheet.take("worst_section", worst * MM + start, "from the first bearing")
        return beam.moment(sheet, worst)

    def _fatigue(self, sheet: Worksheet, bending: Quantity, torque: Quantity) -> None:
        criterion, static = shaft.CRITERIA[self.criterion]
        if not (
            given := need(sheet, "fatigue", endurance_limit=self.endurance_limit, **{static: getattr(self, static)})
        ):
            return
        notches = self.bending_notch_factor, self.torsion_notch_factor
        swing = sheet.step("alternating_moment", shaft.von_mises_moment, bending, self.alternating_torque, *notches)
        mean = sheet.step("mean_moment", shaft.von_mises_moment, self.steady_moment, torque, *notches)
        modulus = sheet.step("fatigue_modulus", criterion, swing, mean, given[0], given[1])
        sheet.step("fatigue_diameter", shaft.fatigue_diameter, modulus, self.safety_factor)
        if not self.diameter:
            return
        factor = sheet.step("fatigue_factor", shaft.fatigue_factor, modulus, self.diameter)
        sheet.check("fatigue", self.safety_factor, factor, "Use a thicker shaft or a milder notch.")
        peak = shaft.von_mises_moment(bending + self.steady_moment, torque + self.alternating_torque, *notches)
        stress = sheet.step("peak_stress", shaft.peak_stress, peak, self.diameter)
        if given := need(sheet, "the check on first yield", yield_strength=self.yield_strength):
            sheet.check("first_yield", self.safety_factor * stress, given[0], "Use a thicker shaft.")


class RollingBearing(Calculator):
    """Equivalent load, rating life and static safety of radial and thrust bearings."""

    designation: Annotated[Bearing | None, Named(find_bearing)] = key(None, 'Such as "6204", "51110" or "UCP204"')
    dynamic_rating: Force = key(None, "C, in place of a designation")
    static_rating: Force = key(None, "C0, with dynamic_rating")
    kind: Annotated[str | None, OneOf("ball", "roller", "thrust")] = key(None, "With dynamic_rating. Left out, ball")
    radial_load: ForceOrZero = key("0 N", "Across the shaft")
    axial_load: ForceOrZero = key("0 N", "Along the shaft")
    speed: Speed = key(None, "Of the shaft")
    required_life: Annotated[Quantity | None, Measure("time", "1 s", "1e7 h")] = key(None, "For the life check")
    safety_factor: Factor = key(1, "On the static rating")

    def _loads(self, sheet: Worksheet, kind: str, static: Quantity | None) -> tuple[Quantity, Quantity]:
        radial, axial = self.radial_load, self.axial_load
        if kind == "thrust" and radial:
            raise InputError("radial_load: a thrust ball bearing carries none. Add a radial bearing for it.")
        if kind == "roller" and axial:
            raise InputError(
                "axial_load: calcad holds no axial factors for roller bearings. Give the equivalent radial_load."
            )
        if kind != "ball":
            load = sheet.take("equivalent_load", radial + axial, "the one load that this kind carries")
            return load, load
        if axial and static is None:
            sheet.note("The axial load is counted at its worst. For its true share, give static_rating.")
        load = bearing.radial_equivalent_load(
            sheet, radial, axial, static, self.designation.f0 if self.designation else None
        )
        return load, sheet.step("static_load", bearing.static_load, radial, axial)

    def run(self, sheet: Worksheet) -> None:
        for name in ("dynamic_rating", "static_rating", "kind"):
            self.one_of("designation", name)
        row, rating, static, kind = (self.designation, self.dynamic_rating, self.static_rating, self.kind or "ball")
        if row:
            rating = sheet.take("dynamic_rating", row.dynamic_rating, sheet.cite(row).source)
            static = sheet.take("static_rating", row.static_rating, row.source)
            kind = "thrust" if isinstance(row, ThrustBearing) else "ball"
        loaded = (self.radial_load + self.axial_load) or None
        if not (
            need(sheet, "the life", designation_or_dynamic_rating=rating, radial_load_or_axial_load=loaded) and rating
        ):
            return
        load, static_load = self._loads(sheet, kind, static)
        if need(sheet, "the static check", static_rating=static) and static:
            sheet.step("static_safety", bearing.static_safety, static, static_load)
            sheet.check("static", self.safety_factor * static_load, static, "Use a larger bearing.")
        turns = sheet.step(
            "life_revolutions", bearing.rating_life, rating, load, bearing.ROLLER if kind == "roller" else bearing.BALL
        )
        if need(sheet, "the life in hours", speed=self.speed) and self.speed:
            life = sheet.step("life", bearing.life_time, turns, self.speed)
            if row:
                bearing.check_speed(sheet, row, self.speed)
            if given := need(sheet, "the life check", required_life=self.required_life):
                sheet.check("life", given[0].to("hour"), life, "Use a larger bearing.")
