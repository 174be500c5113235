"""Vacuum forming in a tray cavity: the pressure that fills its corners, and the air to be drawn."""

import math
from dataclasses import dataclass
from math import pi

from calcad.calc.core.failure_modes import Element
from calcad.calc.core.formula import GEOMETRY, STATICS, Valid, formula
from calcad.calc.core.messages import message
from calcad.calc.core.units import DEGREE, GRAVITY, MM, Q, Quantity, ln, round_up, sqrt, tan
from calcad.calc.core.worksheet import Worksheet

ATMOSPHERE = Q(101.325, "kPa")
PUMP_VACUUM = Q(85, "kPa")  # design rule: what a single-stage pump holds against small leaks
CORNER_RADII = (2, 3, 4, 5, 6, 8, 10, 12, 15, 20, 25, 30, 40)  # of ball-nose cutters, in mm
# Design rules: a choked hole passes its area times 200 m/s, times this; and the air's speed in the port.
VENT_SPEED = 0.6 * Q(200, "m/s")
PORT_SPEED = Q(30, "m/s")
VENT_PITCH = 25 * MM, 4 * MM  # the widest and the closest
VENT_INSET = 2 * MM

VACUUM_FORMING = Element(
    "vacuum forming",
    checks={"pressure": "filling of the corners", "depth": "depth of draw"},
    others=("thinning at the corners", "webbing", "leaks"),
)


@dataclass(frozen=True)
class Cavity:
    """Its length and width are at the mouth. The radius runs all round the floor."""

    length: Quantity
    width: Quantity
    depth: Quantity
    draft: Quantity
    radius: Quantity

    @property
    def taper(self) -> Quantity:
        return self.depth * tan(self.draft)

    @property
    def plan_radius(self) -> Quantity:
        """Of the mouth's corners, so that the floor's flat keeps corners of its own."""
        return self.radius + self.taper + VENT_INSET

    @property
    def vent_ring(self) -> tuple[Quantity, Quantity]:
        """The length and width of the rectangle that the vents stand on, just inside the floor's flat."""
        inset = 2 * (self.taper + self.radius * tan(45 * DEGREE - self.draft / 2) + VENT_INSET)
        return self.length - inset, self.width - inset


@dataclass(frozen=True)
class Vents:
    diameter: Quantity
    along: int  # spaces on each long side
    across: int

    @property
    def count(self) -> int:
        return 2 * (self.along + self.across)


@formula("A_r", "", message("{source}: floor and walls over the mouth, without draft or radii", source=GEOMETRY))
def draw_ratio(a: Q, b: Q, h: Q) -> Q:
    return 1 + 2 * h * (a + b) / (a * b)


@formula("V", "cm**3", message("{source}: a frustum with walls that close in by s, without its radii", source=GEOMETRY))
def cavity_volume(a: Q, b: Q, h: Q, s: Q) -> Q:
    return h * (a * b - s * (a + b) + 4 * s**2 / 3)


@formula(
    "Δp", "kPa", message("{source}: a membrane of the mean formed thickness, in a spherical corner", source=STATICS)
)
def forming_pressure(sigma: Q, t: Q, A_r: Q, r: Q) -> Q:
    return 2 * sigma * t / A_r / r


@formula("Δp", "Pa", message("{source}: the sheet's weight over its area", source=STATICS))
def lifting_suction(m: Q, A: Q) -> Q:
    return m * GRAVITY / A


@formula(
    "S",
    "m**3/hour",
    "pump-down at a steady pumping speed",
    Valid("the vacuum is under one atmosphere", lambda dp, p_0: dp < p_0),
)
def pump_flow(V: Q, t: Q, p_0: Q, dp: Q) -> Q:
    return V / t * ln(p_0 / (p_0 - dp))


@formula("d", "mm", "flow is area times speed")
def flow_diameter(S: Q, v: Q) -> Q:
    return sqrt(4 * S / (pi * v))


@formula("z", "", "flow is area times speed")
def vents_required(S: Q, d: Q, v: Q) -> Q:
    return 4 * S / (pi * d**2 * v)


def check_shape(sheet: Worksheet, cavity: Cavity) -> None:
    remedy = "Use a smaller corner_radius, or a deeper tray."
    room = min(cavity.length, cavity.width) / 2 - cavity.taper - 3 * VENT_INSET
    if room < cavity.depth - MM:
        remedy = "The vents need a flat floor 12 mm wide. Use a smaller corner_radius, a wider tray or less draft."
    remedy = message("The corners' radius does not fit the tray. {remedy}", remedy=remedy)
    sheet.check("radius", cavity.radius, min(room, cavity.depth - MM), remedy, essential=True)


def check_forming(
    sheet: Worksheet, cavity: Cavity, thickness: Quantity, stress: Quantity, vacuum: Quantity
) -> Quantity:
    """Returns the pressure that the corners need."""
    sheet.covers(VACUUM_FORMING)
    ratio = sheet.step("draw_ratio", draw_ratio, cavity.length, cavity.width, cavity.depth)
    sheet.take("wall", thickness / ratio, "the mean; the corners come out thinner")
    check_shape(sheet, cavity)
    pressure = sheet.step("forming_pressure", forming_pressure, stress, thickness, ratio, cavity.radius)
    sheet.check(
        "pressure", pressure, vacuum, "Vacuum cannot fill the corners. Use a larger corner_radius or a thinner sheet."
    )
    remedy = "So deep a tray comes out very thin in its corners without a plug. Make it shallower."
    sheet.check("depth", cavity.depth, 0.5 * min(cavity.length, cavity.width), remedy, advisory=True)
    return pressure


def size_vents(sheet: Worksheet, cavity: Cavity, thickness: Quantity, flow: Quantity) -> Vents:
    diameter = sheet.rule(
        "vent_diameter", round_up(max(0.5 * MM, min(1.5 * thickness, 1.5 * MM)), 0.1 * MM), "1.5 sheets leave no mark"
    )
    needed, (length, width) = (
        float(sheet.step("vents_required", vents_required, flow, diameter, VENT_SPEED)),
        cavity.vent_ring,
    )
    pitch = min(VENT_PITCH[0], 2 * (length + width) / needed)
    remedy = "The vents would run into each other. Allow a longer evacuation_time."
    sheet.check("vent_pitch", VENT_PITCH[1], pitch, remedy, essential=True)
    vents = Vents(diameter, math.ceil(float(length / pitch)), math.ceil(float(width / pitch)))
    sheet.rule("vents", Q(vents.count), "round the floor's edge, at most 25 mm apart")
    return vents
