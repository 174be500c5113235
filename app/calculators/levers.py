"""calc lever."""

from typing import Annotated

from calcad.calc import lever, section
from calcad.calc.errors import InputError
from calcad.calc.inputs import (
    Factor,
    Force,
    ForceOrZero,
    Length,
    LengthOrZero,
    OneOf,
    Stress,
    key,
)
from calcad.calc.materials import allowable_stress
from calcad.calc.units import MM, Quantity
from calcad.calc.worksheet import Worksheet
from calcad.calculators.base import Calculator, Metal, need, strength


class Lever(Calculator):
    """Effort, load and hinge force, and the flat or rod that carries them."""

    load: Force = key(None, "Or give effort")
    effort: Force = key(None, "Of hand or foot")
    load_arm: Length = key(None, "From the hinge to the load")
    effort_arm: Length = key(None, "From the hinge to the effort")
    hinge: Annotated[str, OneOf("end", "between")] = key("end", "At one end, or between load and effort")
    relief: ForceOrZero = key("0 N", "That acts against the load at the same place, as a weight against a spring")
    worked_by: Annotated[str | None, OneOf("hand", "foot")] = key(None, "Warns of more than a person can give")
    width: Length = key(None, "Of the flat")
    thickness: Length = key(None, "Of the flat, to verify")
    lying: Annotated[str, OneOf("on-edge", "flat")] = key("on-edge", "How the flat takes the bending")
    hole_diameter: LengthOrZero = key("0 mm", "At the most stressed section")
    allowable_stress: Stress = key(None, "With its safety factor in it. Or give material")
    material: Metal = key(None, "From the materials catalog")
    safety_factor: Factor = key(2, "On the material's yield")

    def _forces(self, sheet: Worksheet, arm: Quantity) -> tuple[Quantity, Quantity, Quantity | None] | None:
        """The net load, the largest moment, and the force where that is. Without an effort's arm it is a cantilever."""
        if self.load and self.relief >= self.load:
            raise InputError("relief must be less than load: correct one of them")
        net = self.load - self.relief if self.load else None
        if not self.effort_arm:
            need(sheet, "the effort and the hinge force", effort_arm=None)
            return (net, (net * arm).to("N*m"), None) if need(sheet, "the moment", load=net) and net else None
        if net:
            effort = sheet.step("effort", lever.balancing_force, net, arm, self.effort_arm)
        elif need(sheet, "the forces", load_or_effort=self.effort) and self.effort:
            effort, net = self.effort, lever.balancing_force(self.effort, self.effort_arm, arm)
            sheet.take("load", net + self.relief, "moments about the hinge")
        else:
            return None
        sheet.take("ratio", (self.effort_arm / arm).to(""), "of the arms")
        between = self.hinge == "between"
        sheet.take("hinge_force", net + effort if between else abs(net - effort), "the balance of the two forces")
        if self.worked_by:
            lever.check_effort(sheet, effort, self.worked_by, "Use a longer effort_arm.")
        moment = net * arm if between else min(net, effort) * abs(self.effort_arm - arm)
        return net, moment.to("N*m"), net + effort if between else max(net, effort)

    def run(self, sheet: Worksheet) -> None:
        self.one_of("load", "effort")
        self.one_of("allowable_stress", "material")
        self.smaller("hole_diameter", "width")
        if not (
            need(sheet, "the lever", load_arm=self.load_arm)
            and self.load_arm
            and (found := self._forces(sheet, self.load_arm))
        ):
            return
        net, moment, middle = found
        moment, limit = sheet.take("moment", moment, "at the middle one of its three points"), self.allowable_stress
        if yielding := strength(sheet, None, self.material, self.thickness or MM):
            limit = sheet.step("allowable_stress", allowable_stress, yielding, self.safety_factor)
        if not (need(sheet, "the flat and the rod", allowable_stress_or_material=limit) and limit):
            return
        sheet.step("rod_diameter", lever.rod_diameter, net, limit)
        if need(sheet, "the flat", width=self.width) and self.width:
            self._flat(sheet, self.width, moment, middle, limit)

    def _flat(
        self, sheet: Worksheet, width: Quantity, moment: Quantity, middle: Quantity | None, limit: Quantity
    ) -> None:
        hole, flatwise = self.hole_diameter, self.lying == "flat"
        pin = middle if hole and not flatwise else None
        if flatwise:
            sheet.step("min_thickness", lever.flatwise_thickness, moment, width - hole, limit)
        elif pin:
            lever.least_thickness(sheet, moment, width, hole, pin, limit)
        else:
            sheet.step("min_thickness", lever.edgewise_thickness, moment, width, hole, limit)
        if not (thick := self.thickness):
            return
        modulus = (
            section.rectangle_modulus(width - hole, thick) if flatwise else lever.holed_modulus(thick, width, hole)
        )
        stress = sheet.step("bending_stress" if pin else "stress", section.bending_stress, moment, modulus)
        if pin:
            stress = sheet.step("stress", lever.stress_at_pin, stress, pin, thick, width)
        sheet.check("stress", stress, limit, "Use a larger flat.")
