"""The endurance limit of a turned steel shaft, and what its notches cost it."""

from calcad.calc.core.formula import SHIGLEY, Valid, formula
from calcad.calc.core.messages import message
from calcad.calc.core.units import INCH, MM, MPA, ONE, Q, sqrt

SOURCE = message("{book}, 9th edition, ch. 6", book=SHIGLEY)
KSI = Q(1, "ksi")
RELIABILITY = 0.814  # for 99 %
# Stress concentration in bending and in torsion, and the notch radius: the same book's table 7-1.
KEYWAY = 2.14, 3.0
KEYWAY_RADIUS = 0.02  # of the diameter
GROOVE = 5.0, 3.0
GROOVE_RADIUS = 0.25 * MM
SHOULDER = "power law fitted to Peterson's charts, as in Norton, Machine Design; for a step of up to 1.5 diameters"


@formula("k_a", "", message("{source}: surface factor, machined", source=SOURCE))
def surface_factor(S_u: Q) -> Q:
    return 4.51 * (S_u / MPA) ** -0.265


@formula(
    "k_b",
    "",
    message("{source}: size factor", source=SOURCE),
    Valid("the shaft is 254 mm or less", lambda d: d <= 254 * MM),
)
def size_factor(d: Q) -> Q:
    return min(ONE, 1.24 * (d / MM) ** -0.107, 1.51 * (d / MM) ** -0.157)


@formula("S_e", "MPa", message("{source}: Marin's equation", source=SOURCE))
def endurance_limit(S_u: Q, k_a: Q, k_b: Q, k_e: float) -> Q:
    return k_a * k_b * k_e * min(S_u / 2, 700 * MPA)


@formula("K_t", "", SHOULDER)
def shoulder_bending(r: Q, d: Q) -> Q:
    return 0.938 * (r / d) ** -0.268


@formula("K_ts", "", SHOULDER)
def shoulder_torsion(r: Q, d: Q) -> Q:
    return 0.863 * (r / d) ** -0.239


@formula(
    "K_f",
    "",
    message("{source}: Neuber's notch sensitivity in bending; s is the tensile strength in ksi", source=SOURCE),
)
def bending_notch_factor(K_t: float, r: Q, s: float) -> Q:
    return 1 + (K_t - 1) / (1 + max(0.246 - 3.08e-3 * s + 1.51e-5 * s**2 - 2.67e-8 * s**3, 0) / sqrt(r / INCH))


@formula(
    "K_fs",
    "",
    message("{source}: Neuber's notch sensitivity in torsion; s is the tensile strength in ksi", source=SOURCE),
)
def torsion_notch_factor(K_ts: float, r: Q, s: float) -> Q:
    return 1 + (K_ts - 1) / (1 + max(0.190 - 2.51e-3 * s + 1.35e-5 * s**2 - 2.67e-8 * s**3, 0) / sqrt(r / INCH))


@formula("M_m", "N*m", "the moment that stresses a round bar as much as the axial force does")
def axial_moment(F: Q, d: Q) -> Q:
    return F * d / 8
