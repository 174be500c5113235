"""Flat plates in bending and twist."""

from math import pi

from calcad.calc.core.failure_modes import Element
from calcad.calc.core.formula import SHIGLEY, STATICS, Valid, formula
from calcad.calc.core.messages import message
from calcad.calc.core.units import RADIAN, Q, Quantity, ln
from calcad.calc.core.worksheet import Worksheet
from calcad.calc.stock.materials import allowable_shear
from calcad.calc.strength.section import punching_shear

TIMOSHENKO = "Timoshenko and Woinowsky-Krieger, Theory of Plates and Shells, ch. 3: circular plates"
_PAD = Valid("the loaded pad is smaller than the plate", lambda d, D: d < D)

PLATE = Element(
    "plate",
    checks={"stress": "yield in bending", "shear": "yield in shear"},
    others=("deflection", "fatigue", "stress at holes"),
)


@formula("σ", "MPa", message("{source}; simply supported, uniform load", source=TIMOSHENKO))
def disc_uniform_stress(F: Q, t: Q, nu: float) -> Q:
    return 3 * (3 + nu) * F / (8 * pi * t**2)


@formula("σ", "MPa", message("{source}; simply supported, load on a central pad", source=TIMOSHENKO), _PAD)
def disc_central_stress(F: Q, t: Q, D: Q, d: Q, nu: float) -> Q:
    return 3 * F / (2 * pi * t**2) * ((1 + nu) * ln(D / d) + 1 - (1 - nu) / 4 * (d / D) ** 2)


@formula(
    "σ", "MPa", message("{source}; a central pad against uniform pressure, by superposition", source=TIMOSHENKO), _PAD
)
def ram_stress(F: Q, t: Q, D: Q, d: Q, nu: float) -> Q:
    """In a disc under pressure, held at its middle. From the force, thickness, both diameters and Poisson's ratio.

    >>> result = kit.formulas.ram_stress(F=Q(20, "kN"), t=Q(20, "mm"), D=Q(200, "mm"), d=Q(20, "mm"), nu=0.3)
    """
    return 3 * F / (2 * pi * t**2) * ((1 + nu) * ln(D / d) + (1 - nu) / 4 * (1 - (d / D) ** 2))


@formula(
    "σ",
    "MPa",
    message("{source}: wall of a square duct, as a strip with hinged corners and ring tension", source=STATICS),
)
def duct_wall_stress(p: Q, w: Q, t: Q) -> Q:
    """In the middle of a square duct's wall, from the pressure, its width and its thickness.

    >>> result = kit.formulas.duct_wall_stress(p=Q(0.5, "MPa"), w=Q(150, "mm"), t=Q(10, "mm"))
    """
    return 3 * p * w**2 / (4 * t**2) + p * w / (2 * t)


@formula("σ", "MPa", message("{source}: corner of a square duct, as a rigid frame with ring tension", source=STATICS))
def duct_corner_stress(p: Q, w: Q, t: Q) -> Q:
    """In a square duct's corner, from the pressure, its width and its thickness.

    >>> result = kit.formulas.duct_corner_stress(p=Q(0.5, "MPa"), w=Q(150, "mm"), t=Q(10, "mm"))
    """
    return p * w**2 / (2 * t**2) + p * w / (2 * t)


_THIN = Valid("the strip is at least three times as wide as it is thick", lambda b, t: b >= 3 * t)


@formula("τ", "MPa", message("{book}, ch. 3: torsion of a rectangular section", book=SHIGLEY), _THIN)
def strip_torsion_stress(T: Q, b: Q, t: Q) -> Q:
    return T / (b * t**2) * (3 + 1.8 * t / b)


@formula("θ", "deg", message("{book}, ch. 3: torsion of a rectangular section", book=SHIGLEY), _THIN)
def strip_twist(T: Q, L: Q, G: Q, b: Q, t: Q) -> Q:
    return 3 * T * L / (G * (b - 0.63 * t) * t**3) * RADIAN


_BORED = Valid("the bore is smaller than the support", lambda d, D: d < D)


@formula("σ", "MPa", message("{source}; simply supported ring, loaded round its bore", source=TIMOSHENKO), _BORED)
def ring_stress(F: Q, t: Q, D: Q, d: Q, nu: float) -> Q:
    """In a ring on its outer edge, loaded at its hole. From the force, thickness, both diameters and Poisson's ratio.

    >>> result = kit.formulas.ring_stress(F=Q(20, "kN"), t=Q(20, "mm"), D=Q(200, "mm"), d=Q(60, "mm"), nu=0.3)
    """
    return 3 * F / (2 * pi * t**2) * (2 * (1 + nu) * D**2 / (D**2 - d**2) * ln(D / d) + 1 - nu)


# A disc on its rim has a mean moment of F / 2π across a diameter. A plate on its corners has M / b;
# the excess is spread evenly, and a free bore doubles an even moment.
@formula("σ", "MPa", "approximation: a ring's stress at its bore, raised for a plate that rests on its corners")
def corner_supported_stress(sigma: Q, M: Q, b: Q, F: Q, t: Q) -> Q:
    """At the hole of a plate on four corners.

    From its ring_stress, its moment and width as a beam, the force and its thickness.

    >>> result = kit.formulas.corner_supported_stress(
    ...     sigma=Q(60, "MPa"), M=Q(1000, "N*m"), b=Q(200, "mm"), F=Q(20, "kN"), t=Q(25, "mm")
    ... )
    """
    return sigma + 12 * (M / b - F / (2 * pi)) / t**2


@formula(
    "σ",
    "MPa",
    message("{source}: a long plate of width w under pressure, as a strip with hinged edges", source=STATICS),
)
def strip_pressure_stress(p: Q, w: Q, t: Q) -> Q:
    """In a long plate, from the pressure, its span and its thickness.

    >>> result = kit.formulas.strip_pressure_stress(p=Q(0.1, "MPa"), w=Q(100, "mm"), t=Q(6, "mm"))
    """
    return 3 * p * w**2 / (4 * t**2)


def check_punching(
    sheet: Worksheet, load: Quantity, diameter: Quantity, thickness: Quantity, allowed_stress: Quantity, remedy: str
) -> None:
    """The shear on a circle that the whole load crosses. In the plate's middle it is 1.5 times the mean."""
    mean = sheet.step("mean_shear_stress", punching_shear, load, diameter, thickness)
    sheet.check("shear", 1.5 * mean, allowable_shear(allowed_stress, 1), remedy)
