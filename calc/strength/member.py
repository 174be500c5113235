"""What every beam is checked for beside its bending stress: shear, sideways buckling and thin walls."""

from dataclasses import dataclass
from math import pi

from calcad.calc.core.failure_modes import Element
from calcad.calc.core.formula import SHIGLEY, formula
from calcad.calc.core.messages import message
from calcad.calc.core.units import Q, Quantity
from calcad.calc.core.worksheet import Worksheet
from calcad.calc.stock.materials import Material, allowable_shear
from calcad.calc.strength import section, stability
from calcad.calc.strength.shape import Shape

# For a load F whose moment F L / 4 is the same all along the span. No other loading tips a beam sooner.
EVEN_MOMENT = 4 * pi, 0.0
PLASTIC_RESERVE = 1.1  # the plastic moment over that at first yield, which I-sections and boxes have at least

BEAM = Element(
    "beam",
    checks={
        "stress": "yield in bending",
        "stress_with_weight": "its own weight",
        "shear": "yield in shear",
        "sideways_buckling": "sideways buckling",
        "local_buckling": "buckling of thin walls",
        "deflection": "deflection",
    },
    others=("fatigue", "a load beside or above its centre", "crushing at supports and loads", "its end connections"),
)


@formula(
    "τ", "MPa", message("{book}, ch. 3: shear stress in bending; A_v is I b / Q at the neutral axis", book=SHIGLEY)
)
def transverse_shear(V: Q, A_v: Q) -> Q:
    return V / A_v


@dataclass(frozen=True, kw_only=True)
class Member:
    shape: Shape
    modulus: Quantity
    yield_strength: Quantity | None
    safety: float
    remedy: str

    def check_section(self, sheet: Worksheet, *, stress: Quantity, shear_force: Quantity) -> None:
        """`stress` is the bending stress. It is taken to act where the shear force does."""
        shape, safety, strength = self.shape, self.safety, self.yield_strength
        shear = sheet.step("shear_stress", transverse_shear, shear_force, shape.shear_area.to("mm**2"))
        if strength:
            sheet.check("shear", shear, allowable_shear(strength, safety), self.remedy)
        if strength and shape.web:
            corner = sheet.step("web_stress", section.von_mises, stress * float(shape.web.width / shape.depth), shear)
            sheet.check("web", corner, strength / safety, self.remedy)
        if shape.tube_wall:
            stability.check_tube_wall(
                sheet,
                diameter=shape.depth,
                wall=shape.tube_wall,
                stress=safety * stress,
                modulus=self.modulus,
                yield_strength=None,  # bent, a tube keeps its strength up to first yield
                remedy=self.remedy,
            )
        elif shape.walls:
            stability.check_flat_walls(
                sheet, shape, stress=safety * stress, shear=safety * shear, modulus=self.modulus, remedy=self.remedy
            )
        else:
            sheet.settles("local_buckling")

    def check_sideways(
        self,
        sheet: Worksheet,
        *,
        load: Quantity,
        stress: Quantity,
        span: Quantity,
        coefficients: tuple[float, float | None],
        remedy: str,
    ) -> None:
        """`stress` is the bending stress under `load`."""
        if not stability.can_tip(self.shape):
            sheet.settles("sideways_buckling")
            return
        critical = stability.critical_sideways_load(sheet, self.shape, self.modulus, span, coefficients)
        # A solid flat stays elastic until it yields (AISC 360, F11, recalled). A section of walls gives way sooner.
        if self.shape.walls and self.yield_strength and stress:
            plastic = (PLASTIC_RESERVE * load * float(self.yield_strength / stress)).to("N")
            if critical > plastic / 2:
                critical = sheet.step("inelastic_sideways_load", stability.inelastic_load, critical, plastic)
        sheet.check(
            "sideways_buckling",
            (self.safety * load).to("N"),
            critical,
            message("It tips sideways. {remedy}", remedy=remedy),
        )


def check_frame_member(
    sheet: Worksheet,
    shape: Shape,
    metal: Material,
    *,
    stress: Quantity,
    moment: Quantity,
    shear_force: Quantity,
    span: Quantity,
    safety: float,
    remedy: str,
) -> None:
    """A machine's beam, whose bending stress the caller has checked. For a cantilever, `span` is twice its length."""
    sheet.covers(BEAM)
    sheet.settles("stress")
    stock = metal.at(shape.ruling_size) if shape.is_round_bar else metal.in_plate(shape.ruling_size)
    member = Member(
        shape=shape, modulus=stock.elastic_modulus, yield_strength=stock.yield_strength, safety=safety, remedy=remedy
    )
    member.check_section(sheet, stress=stress, shear_force=shear_force.to("N"))
    member.check_sideways(
        sheet, load=4 * moment / span, stress=stress, span=span, coefficients=EVEN_MOMENT, remedy=remedy
    )
