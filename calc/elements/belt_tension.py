"""The tensions in a belt's two strands, and their pull on the shafts."""

from calcad.calc.core.formula import SHIGLEY, formula
from calcad.calc.core.messages import message
from calcad.calc.core.units import Q, Quantity, cos, sqrt
from calcad.calc.core.worksheet import Worksheet

SOURCE = message("{book}, ch. 17: belt tensions", book=SHIGLEY)
V_MANUAL = "Optibelt V-belt manual (recalled; it gives that manual's example)"
TIMING_MANUAL = "Optibelt rubber timing belt manual (recalled; it gives that manual's example)"


@formula("F_c", "N", SOURCE)
def centrifugal_tension(q: Q, v: Q) -> Q:
    return q * v**2


@formula("F_e", "N", SOURCE)
def effective_pull(P: Q, v: Q) -> Q:
    return P / v


@formula("F_1", "N", message("{source}; per belt", source=SOURCE))
def tight_tension(F_e: Q, z: int, m: Q, F_c: Q) -> Q:
    return F_e / z * m / (m - 1) + F_c


@formula("F_2", "N", message("{source}; per belt", source=SOURCE))
def slack_tension(F_1: Q, F_e: Q, z: int) -> Q:
    return F_1 - F_e / z


@formula("F_0", "N", message("{source}; per strand, at rest", source=SOURCE))
def installation_tension(F_1: Q, F_2: Q) -> Q:
    return (F_1 + F_2) / 2


@formula("F_s", "N", "the vector sum of both strands of every belt")
def shaft_load(F_1: Q, F_2: Q, theta: Q, z: int) -> Q:
    return z * sqrt(F_1**2 + F_2**2 - 2 * F_1 * F_2 * cos(theta))


@formula("F_0", "N", message("{source}: per strand, at rest; c is the arc factor", source=V_MANUAL))
def v_belt_tension(F_e: Q, z: int, c: Q, F_c: Q) -> Q:
    return F_e / (2 * z) * (2.02 - c) / c + F_c


@formula("F_0", "N", message("{source}: per strand, at rest", source=TIMING_MANUAL))
def timing_belt_tension(F_e: Q, share: float) -> Q:
    return share * F_e


@formula("F_1", "N", message("{source}; per belt", source=SOURCE))
def raised_tension(F_0: Q, F_e: Q, z: int) -> Q:
    return F_0 + F_e / (2 * z)


def slip_tensions(
    sheet: Worksheet, power: Quantity, speed: Quantity, wrap: Quantity, ratio: Quantity, mass: Quantity, count: int
) -> tuple[Quantity, Quantity]:
    """The textbook's, at the point of slip. `ratio` is tight over slack. Returns the shaft load and the setting."""
    pull = sheet.step("effective_pull", effective_pull, power, speed)
    whirl = centrifugal_tension(mass, speed)
    tight = sheet.step("tight_tension", tight_tension, pull, count, ratio, whirl)
    slack = sheet.step("slack_tension", slack_tension, tight, pull, count)
    setting = sheet.step("installation_tension", installation_tension, tight, slack)
    return sheet.step("shaft_load", shaft_load, tight, slack, wrap, count), setting


def running_tensions(sheet: Worksheet, setting: Quantity, pull: Quantity, wrap: Quantity, count: int) -> Quantity:
    """Of belts that are set to this tension at rest. Returns the load on each shaft."""
    tight = sheet.step("tight_tension", raised_tension, setting, pull, count)
    slack = sheet.step("slack_tension", slack_tension, tight, pull, count)
    return sheet.step("shaft_load", shaft_load, tight, slack, wrap, count)
