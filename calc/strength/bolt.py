"""Bolts: strength, friction grip and the preloaded joint."""

from math import pi

from calcad.calc.core.failure_modes import Element
from calcad.calc.core.formula import SHIGLEY, STATICS, formula
from calcad.calc.core.messages import message
from calcad.calc.core.units import ONE, Q, Quantity
from calcad.calc.core.worksheet import Worksheet
from calcad.calc.stock.fasteners import Fastener, Grade
from calcad.calc.stock.materials import allowable_stress
from calcad.calc.strength import section

SOURCE = message("{book}, ch. 8: bolted joints", book=SHIGLEY)
# Design rule: a torque wrench scatters, so only this share of the proof load is counted on.
PRELOAD_SHARE = 0.6
# Design rule: dry, unprepared steel on steel.
JOINT_FRICTION = 0.15

BOLT = Element(
    "bolt",
    checks={"stress": "yield", "opening": "opening of the joint"},
    others=("fatigue", "stripping of the threads", "crushing of the clamped parts", "prying", "working loose"),
)


@formula("A_s", "mm**2", message("{source}; ISO metric thread", source=SOURCE))
def stress_area(d: Q, p: Q) -> Q:
    """Of a metric thread, from its diameter and its pitch.

    >>> result = kit.formulas.stress_area(d=Q(10, "mm"), p=Q(1.5, "mm"))
    """
    return pi / 4 * (d - 0.9382 * p) ** 2


@formula("F_p", "N", SOURCE)
def proof_load(A_s: Q, S_p: Q) -> Q:
    return A_s * S_p


@formula("F_i", "N", SOURCE)
def preload(F_p: Q, share: float) -> Q:
    return share * F_p


@formula("T", "N*m", message("{source}; torque coefficient 0.2", source=SOURCE))
def tightening_torque(F_i: Q, d: Q) -> Q:
    return 0.2 * F_i * d


@formula("V", "N", message("{source}: z equal fasteners on a circle share a torque", source=STATICS))
def circle_shear(T: Q, D: Q, z: int) -> Q:
    """On one of z bolts, from the torque T and the diameter D of their circle.

    >>> result = kit.formulas.circle_shear(T=Q(50, "N*m"), D=Q(80, "mm"), z=4)
    """
    return 2 * T / (D * z)


@formula("F_c", "N", message("{source}: the clamp force that carries P and holds V by friction", source=STATICS))
def clamp_needed(P: Q, V: Q, mu: float, n: float) -> Q:
    return n * (P + V / mu)


@formula("C", "", SOURCE)
def joint_constant(k_b: Q, k_m: Q) -> Q:
    """The bolt's share of a load, from its stiffness k_b and that of the clamped parts, k_m.

    >>> result = kit.formulas.joint_constant(k_b=Q(200, "kN/mm"), k_m=Q(800, "kN/mm"))
    """
    return k_b / (k_b + k_m) * ONE


@formula("F_b", "N", SOURCE)
def bolt_load(F_i: Q, C: Q, P: Q, n: float) -> Q:
    """From the preload F_i, the joint constant C, the pull P and the safety factor n.

    >>> result = kit.formulas.bolt_load(F_i=Q(20, "kN"), C=Q(0.2, ""), P=Q(5, "kN"), n=2)
    """
    return F_i + C * n * P


def check_stress(
    sheet: Worksheet, size: Fastener, grade: Grade, tension: Quantity, shear: Quantity, safety: float, remedy: str
) -> None:
    """The working loads on one bolt, with the thread in the shear plane and no help from friction."""
    sheet.covers(BOLT)
    area = sheet.step("stress_area", stress_area, size.diameter, size.pitch)
    sigma = sheet.step("tensile_stress", section.direct_stress, tension, area)
    tau = sheet.step("shear_stress", section.direct_stress, shear, area)
    stress = sheet.step("combined_stress", section.von_mises, sigma, tau)
    limit = sheet.step("allowable_stress", allowable_stress, sheet.cite(grade).yield_strength, safety)
    sheet.check("stress", stress, limit, remedy)


def check_bolt(
    sheet: Worksheet, size: Fastener, grade: Grade, tension: Quantity, shear: Quantity, safety: float, remedy: str
) -> Quantity:
    """A tightened bolt. The whole tension is taken to relieve the clamped parts. Returns the preload."""
    check_stress(sheet, size, grade, tension, shear, safety, remedy)
    force, _ = tighten(sheet, size, grade)
    sheet.check("opening", (safety * tension).to("N"), force, message("The joint would open. {remedy}", remedy=remedy))
    return force


def tighten(sheet: Worksheet, size: Fastener, grade: Grade) -> tuple[Quantity, Quantity]:
    """The preload and the proof load, with the torque to set."""
    area = stress_area(size.diameter, size.pitch)
    proof = sheet.step("proof_load", proof_load, area, sheet.cite(grade).proof_strength)
    force = sheet.step("preload", preload, proof, PRELOAD_SHARE)
    sheet.step("tightening_torque", tightening_torque, force, size.diameter)
    return force, proof


def check_grip(
    sheet: Worksheet, size: Fastener, grade: Grade, tension: Quantity, shear: Quantity, safety: float, remedy: str
) -> None:
    """A bolt in a slot holds by friction alone."""
    force = check_bolt(sheet, size, grade, tension, shear, safety, remedy)
    needed = sheet.step("clamp_needed", clamp_needed, tension, shear, JOINT_FRICTION, safety)
    sheet.check("grip", needed, force, remedy)
