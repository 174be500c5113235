"""The flat bar of a lever: bending through its hole, shear, and sideways buckling."""

from dataclasses import dataclass
from math import pi

from calcad.calc.core.failure_modes import Element
from calcad.calc.core.formula import GEOMETRY, STATICS, Valid, formula
from calcad.calc.core.messages import message
from calcad.calc.core.units import MM, ONE, Q, Quantity, sqrt
from calcad.calc.core.worksheet import Worksheet
from calcad.calc.stock.materials import POISSON, allowable_shear, shear_modulus
from calcad.calc.strength import pin, section, shape, stability
from calcad.calc.strength.member import transverse_shear

EYE = 2.4  # design rule: a member is this many pins wide, so that its hole does not tear out
CANTILEVER = stability.SIDEWAYS_COEFFICIENTS["cantilever", "point"]
# A span between two pins, bent from one end, tips at a moment of 1.77 π √(E I G J) / L.
SPAN_AS_CANTILEVER = CANTILEVER[0] / (1.77 * pi)

LEVER = Element(
    "lever",
    checks={
        "stress": "yield in bending",
        "shear": "yield in shear",
        "sideways_buckling": "sideways buckling",
        "eye": "tearing out of its hole",
        "bearing": "pressure in its hole",
        "own_weight": "its own weight",
    },
    others=("fatigue", "deflection", "a push from the side", "play that lets it twist on its pins"),
)


@formula(
    "Z",
    "mm**3",
    message("{source}; on edge, through a hole", source=GEOMETRY),
    Valid("the hole is within the bar", lambda h, d: d < h),
)
def holed_modulus(t: Q, h: Q, d: Q) -> Q:
    return t * (h**3 - d**3) / (6 * h)


@formula(
    "t_min",
    "mm",
    message("{source}: a bar h deep, on edge, with a hole d", source=STATICS),
    Valid("the hole is within the bar", lambda h, d: d < h),
)
def edgewise_thickness(M: Q, h: Q, d: Q, sigma_a: Q) -> Q:
    return 6 * M * h / ((h**3 - d**3) * sigma_a)


AT_PIN = "approximation, checked by finite elements: the pin also bends the strip between its hole and the edge"


@formula("σ", "MPa", AT_PIN)
def stress_at_pin(sigma_b: Q, F: Q, t: Q, h: Q) -> Q:
    return sigma_b + F / (t * h)


@formula("t_min", "mm", AT_PIN)
def thickness_at_pin(t_b: Q, F: Q, h: Q, sigma_a: Q) -> Q:
    return t_b + F / (h * sigma_a)


@formula("t_min", "mm", message("{source}: a bar b wide, bent the weak way", source=STATICS))
def flatwise_thickness(M: Q, b: Q, sigma_a: Q) -> Q:
    """That a flat bar needs, from its moment, its width and the allowable stress.

    >>> result = kit.formulas.flatwise_thickness(M=Q(20, "N*m"), b=Q(30, "mm"), sigma_a=Q(110, "MPa"))
    """
    return sqrt(6 * M / (b * sigma_a))


@dataclass(frozen=True, kw_only=True)
class LeverLoad:
    """The largest moment is at the middle one of a lever's three points. The pins keep the flat from twisting."""

    moment: Quantity
    overhang: Quantity  # from the middle point to a free end; the longer, if both ends are free
    other_arm: Quantity | None = None  # from the middle point to the other end
    pin_force: Quantity | None = None  # at the middle point

    @property
    def shear_force(self) -> Quantity:
        return (self.moment / min(self.overhang, self.other_arm or self.overhang)).to("N")

    @property
    def free_length(self) -> Quantity:
        """Of the cantilever that tips at the same moment."""
        return max(self.overhang, SPAN_AS_CANTILEVER * (self.other_arm or 0 * MM))


@dataclass(frozen=True, kw_only=True)
class LeverFlat:
    width: Quantity
    hole: Quantity
    load: LeverLoad
    modulus: Quantity
    safety: float  # on buckling
    on_edge: bool = True

    @property
    def _pin_force(self) -> Quantity | None:
        return self.load.pin_force if self.hole and self.on_edge else None

    def _stable_thickness(self) -> Quantity:
        """Solves the buckling load for the thickness. A flat as thick as it is wide cannot tip."""
        length, rigidity = self.load.free_length, shear_modulus(self.modulus, POISSON)
        needed = self.safety * self.load.moment / length
        thickness, change = self.width, 0.0
        while abs(change - 1) > 1e-7:  # the load grows nearly as the cube of the thickness
            bar = shape.rectangle(thickness, self.width)
            stiffness = self.modulus, bar.weak_second_moment, rigidity, bar.torsion_constant
            load = stability.sideways_buckling_load(CANTILEVER[0] * ONE, *stiffness, length)
            last, thickness = thickness, min(thickness * float(needed / load) ** (1 / 3), self.width)
            change = float(thickness / last) if thickness else 1.0
        return min(thickness * (1 + 2e-7), self.width)

    def least_thickness(self, sheet: Worksheet, allowed: Quantity) -> Quantity:
        """That passes each of the flat's checks, but for the width of its eye."""
        moment, width, net = self.load.moment, self.width, self.width - self.hole
        if self.on_edge:
            bending = sheet.step("bending_thickness", edgewise_thickness, moment, width, self.hole, allowed)
        else:
            bending = sheet.step("bending_thickness", flatwise_thickness, moment, net, allowed)
        needs = [bending, (1.5 * self.load.shear_force / (net * allowable_shear(allowed, 1))).to("mm")]
        if force := self._pin_force:
            needs.append(sheet.step("thickness_at_pin", thickness_at_pin, bending, force, width, allowed))
            needs.append(pin.bearing_diameter(force, self.hole, allowed))  # diameter and thickness count alike
        if self.on_edge:
            source = "the sideways buckling load, solved for the thickness"
            needs.append(sheet.take("buckling_thickness", self._stable_thickness(), source))
        return sheet.take("min_thickness", max(needs), "the most that bending, shear, the pin or buckling needs")

    def check_eye(self, sheet: Worksheet, remedy: str, *, essential: bool) -> None:
        if self.hole and self.on_edge:
            sheet.check(
                "eye",
                EYE * self.hole,
                self.width,
                message("Too narrow for its pin. {remedy}", remedy=remedy),
                essential=essential,
            )
        else:
            sheet.settles("eye", "bearing")

    def section_modulus(self, sheet: Worksheet, thickness: Quantity) -> Quantity:
        if self.on_edge:
            return sheet.step("modulus", holed_modulus, thickness, self.width, self.hole)
        return sheet.step("modulus", section.rectangle_modulus, self.width - self.hole, thickness)

    def check(
        self, sheet: Worksheet, thickness: Quantity, allowed: Quantity, remedy: str, *, names: tuple[str, str]
    ) -> None:
        """`names` are those of the bending stress, and of that stress with the pin's share."""
        load, force = self.load, self._pin_force
        modulus = self.section_modulus(sheet, thickness)
        stress = sheet.step(names[0] if force else "stress", section.bending_stress, load.moment, modulus)
        if force:
            stress = sheet.step(names[1], stress_at_pin, stress, force, thickness, self.width)
        sheet.check("stress", stress, allowed, remedy)
        net_area = (self.width - self.hole) * thickness
        shear = sheet.step("shear_stress", transverse_shear, load.shear_force, net_area / 1.5)
        sheet.check("shear", shear, allowable_shear(allowed, 1), remedy)
        if force:
            pressure = sheet.step("bearing_pressure", pin.bearing_pressure, force, self.hole, thickness)
            sheet.check("bearing", pressure, allowed, remedy)
        if not self.on_edge or thickness >= self.width:
            sheet.settles("sideways_buckling")
            return
        bar, length = shape.rectangle(thickness, self.width), load.free_length
        critical = stability.critical_sideways_load(sheet, bar, self.modulus, length, CANTILEVER)
        demand = (self.safety * load.moment / length).to("N")
        sheet.check("sideways_buckling", demand, critical, "It tips sideways. Use a thicker flat.")


def check_machine_lever(
    sheet: Worksheet, lever: LeverFlat, thickness: Quantity, allowed: Quantity, remedy: str
) -> None:
    sheet.covers(LEVER)
    lever.check_eye(sheet, remedy, essential=True)
    sheet.take("moment", lever.load.moment.to("N*m"), "the most over the travel")
    lever.check(sheet, thickness, allowed, remedy, names=("stress", "stress_at_pin"))
    lever.least_thickness(sheet, allowed)
