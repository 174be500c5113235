"""Straight beams in their standard load cases. F is the whole load, also when it is spread."""

from calcad.calc.core.formula import SHIGLEY, STATICS, Valid, formula
from calcad.calc.core.units import GRAVITY, RADIAN, Q

SOURCE = f"{SHIGLEY}, appendix: shear, moment and deflection of beams"


@formula("M", "N*m", SOURCE)
def simple_point_moment(F: Q, L: Q) -> Q:
    return F * L / 4


@formula("δ", "mm", SOURCE)
def simple_point_deflection(F: Q, L: Q, E: Q, I: Q) -> Q:
    return F * L**3 / (48 * E * I)


@formula("M", "N*m", SOURCE)
def simple_uniform_moment(F: Q, L: Q) -> Q:
    return F * L / 8


@formula("δ", "mm", SOURCE)
def simple_uniform_deflection(F: Q, L: Q, E: Q, I: Q) -> Q:
    return 5 * F * L**3 / (384 * E * I)


@formula("M", "N*m", SOURCE)
def cantilever_point_moment(F: Q, L: Q) -> Q:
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


@formula("M", "N*m", f"{STATICS}: a load spread over the middle c", Valid("c is within the span", lambda c, L: c <= L))
def simple_patch_moment(F: Q, L: Q, c: Q) -> Q:
    return F * (2 * L - c) / 8


@formula("M", "N*m", f"{STATICS}: ends that sway but do not turn")
def sway_moment(F: Q, L: Q) -> Q:
    return F * L / 2


@formula("δ", "mm", f"{SOURCE}; two cantilevers of half the length")
def sway_deflection(F: Q, L: Q, E: Q, I: Q) -> Q:
    return F * L**3 / (12 * E * I)


@formula("R", "N", f"{STATICS}: the nearer of two bearings L apart, for a load that overhangs by a")
def overhang_reaction(F: Q, a: Q, L: Q) -> Q:
    return F * (a + L) / L


@formula("θ", "deg", f"{SOURCE}; from end to end under an even moment")
def moment_slope(M: Q, L: Q, E: Q, I: Q) -> Q:
    return M * L / (E * I) * RADIAN


@formula("δ", "mm", f"{SOURCE}; in the middle, under an even moment")
def moment_deflection(M: Q, L: Q, E: Q, I: Q) -> Q:
    return M * L**2 / (8 * E * I)


@formula("W", "N", "density times volume, under gravity")
def own_weight(A: Q, L: Q, rho: Q) -> Q:
    return A * L * rho * GRAVITY
