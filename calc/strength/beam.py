"""Straight beams in their standard load cases. F is the whole load, also when it is spread."""

from calcad.calc.core.formula import SHIGLEY, STATICS, Valid, formula
from calcad.calc.core.messages import message
from calcad.calc.core.units import GRAVITY, RADIAN, Q

SOURCE = message("{book}, appendix: shear, moment and deflection of beams", book=SHIGLEY)


@formula("M", "N*m", SOURCE)
def simple_point_moment(F: Q, L: Q) -> Q:
    """From a force midway between two supports, and the span.

    >>> result = kit.formulas.simple_point_moment(F=Q(1, "kN"), L=Q(500, "mm"))
    """
    return F * L / 4


@formula("δ", "mm", SOURCE)
def simple_point_deflection(F: Q, L: Q, E: Q, I: Q) -> Q:
    return F * L**3 / (48 * E * I)


@formula("M", "N*m", SOURCE)
def simple_uniform_moment(F: Q, L: Q) -> Q:
    return F * L / 8


@formula("δ", "mm", SOURCE)
def simple_uniform_deflection(F: Q, L: Q, E: Q, I: Q) -> Q:
    """From a force that is spread over the span, the span, the elastic modulus and the second moment.

    >>> result = kit.formulas.simple_uniform_deflection(
    ...     F=Q(1, "kN"), L=Q(500, "mm"), E=Q(210, "GPa"), I=Q(20000, "mm**4")
    ... )
    """
    return 5 * F * L**3 / (384 * E * I)


@formula("M", "N*m", SOURCE)
def cantilever_point_moment(F: Q, L: Q) -> Q:
    """From the force at its end, and its length.

    >>> result = kit.formulas.cantilever_point_moment(F=Q(100, "N"), L=Q(500, "mm"))
    """
    return F * L


@formula("δ", "mm", SOURCE)
def cantilever_point_deflection(F: Q, L: Q, E: Q, I: Q) -> Q:
    return F * L**3 / (3 * E * I)


@formula("M", "N*m", SOURCE)
def cantilever_uniform_moment(F: Q, L: Q) -> Q:
    return F * L / 2


@formula("δ", "mm", SOURCE)
def cantilever_uniform_deflection(F: Q, L: Q, E: Q, I: Q) -> Q:
    return F * L**3 / (8 * E * I)


@formula("M", "N*m", SOURCE)
def fixed_point_moment(F: Q, L: Q) -> Q:
    return F * L / 8


@formula("δ", "mm", SOURCE)
def fixed_point_deflection(F: Q, L: Q, E: Q, I: Q) -> Q:
    return F * L**3 / (192 * E * I)


@formula("M", "N*m", SOURCE)
def fixed_uniform_moment(F: Q, L: Q) -> Q:
    return F * L / 12


@formula("δ", "mm", SOURCE)
def fixed_uniform_deflection(F: Q, L: Q, E: Q, I: Q) -> Q:
    return F * L**3 / (384 * E * I)


CASES = {
    ("simple", "point"): (simple_point_moment, simple_point_deflection),
    ("simple", "uniform"): (simple_uniform_moment, simple_uniform_deflection),
    ("cantilever", "point"): (cantilever_point_moment, cantilever_point_deflection),
    ("cantilever", "uniform"): (cantilever_uniform_moment, cantilever_uniform_deflection),
    ("fixed", "point"): (fixed_point_moment, fixed_point_deflection),
    ("fixed", "uniform"): (fixed_uniform_moment, fixed_uniform_deflection),
}


@formula(
    "M",
    "N*m",
    message("{source}: a load spread over the middle c", source=STATICS),
    Valid("c is within the span", lambda c, L: c <= L),
)
def simple_patch_moment(F: Q, L: Q, c: Q) -> Q:
    """From a force between two supports, the span, and the length that the force is spread on.

    >>> result = kit.formulas.simple_patch_moment(F=Q(1, "kN"), L=Q(500, "mm"), c=Q(100, "mm"))
    """
    return F * (2 * L - c) / 8


@formula("M", "N*m", message("{source}: ends that sway but do not turn", source=STATICS))
def sway_moment(F: Q, L: Q) -> Q:
    """In a post whose ends cannot tilt, from the side force and its length.

    >>> result = kit.formulas.sway_moment(F=Q(100, "N"), L=Q(800, "mm"))
    """
    return F * L / 2


@formula("δ", "mm", message("{source}; two cantilevers of half the length", source=SOURCE))
def sway_deflection(F: Q, L: Q, E: Q, I: Q) -> Q:
    """Of a post whose ends cannot tilt: from the side force, its length, elastic modulus and second moment.

    >>> result = kit.formulas.sway_deflection(F=Q(100, "N"), L=Q(800, "mm"), E=Q(210, "GPa"), I=Q(20000, "mm**4"))
    """
    return F * L**3 / (12 * E * I)


@formula(
    "R", "N", message("{source}: the nearer of two bearings L apart, for a load that overhangs by a", source=STATICS)
)
def overhang_reaction(F: Q, a: Q, L: Q) -> Q:
    return F * (a + L) / L


@formula("θ", "deg", message("{source}; from end to end under an even moment", source=SOURCE))
def moment_slope(M: Q, L: Q, E: Q, I: Q) -> Q:
    return M * L / (E * I) * RADIAN


@formula("δ", "mm", message("{source}; in the middle, under an even moment", source=SOURCE))
def moment_deflection(M: Q, L: Q, E: Q, I: Q) -> Q:
    """From a moment all along a span, the span, the elastic modulus and the second moment.

    >>> result = kit.formulas.moment_deflection(M=Q(50, "N*m"), L=Q(500, "mm"), E=Q(210, "GPa"), I=Q(20000, "mm**4"))
    """
    return M * L**2 / (8 * E * I)


@formula("W", "N", "density times volume, under gravity")
def own_weight(A: Q, L: Q, rho: Q) -> Q:
    return A * L * rho * GRAVITY
