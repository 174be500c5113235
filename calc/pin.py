"""Pins in shear and bearing."""

from math import pi

from calcad.calc.formula import STATICS, formula
from calcad.calc.units import Q, sqrt

SOURCE = f"{STATICS}: mean stress in a pin with z shear planes"


@formula("d_min", "mm", SOURCE)
def least_diameter(F: Q, z: int, tau_a: Q) -> Q:
    return sqrt(4 * F / (pi * z * tau_a))


@formula("τ", "MPa", SOURCE)
def shear_stress(F: Q, z: int, d: Q) -> Q:
    return 4 * F / (pi * z * d**2)


@formula("p", "MPa", f"{STATICS}: mean pressure on the projected area")
def bearing_pressure(F: Q, d: Q, t: Q) -> Q:
    return F / (d * t)


@formula("d_min", "mm", f"{STATICS}: mean pressure on the projected area")
def bearing_diameter(F: Q, t: Q, p_a: Q) -> Q:
    return F / (t * p_a)
