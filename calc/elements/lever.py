"""Levers: their forces, the pins that they turn on, and the forks that hold the pins."""

from dataclasses import dataclass
from math import pi

from calcad.calc.core.formula import STATICS, formula
from calcad.calc.core.messages import message, prose
from calcad.calc.core.units import MM, NEWTON, Q, Quantity, cos, round_up, show, sqrt, tan
from calcad.calc.core.worksheet import Worksheet
from calcad.calc.elements.lever_flat import EYE
from calcad.calc.stock.bars import Flat, thicknesses
from calcad.calc.stock.fasteners import Circlip, Fastener, circlip_for
from calcad.calc.stock.materials import Material, allowable_shear, allowable_stress
from calcad.calc.strength import pin, section

PIN_DIAMETERS = (6, 8, 10, 12, 14, 16, 20, 25, 30)  # in mm; each has a stock circlip
PLAY = 0.5 * MM  # on each side of a lever in its fork
# Design rules (recalled, after EN 1005-3): what most adults can give again and again.
HAND_FORCE = 250 * NEWTON
FOOT_FORCE = 250 * NEWTON


@formula("F", "N", message("{source}: moments about the hinge", source=STATICS))
def balancing_force(F_1: Q, a_1: Q, a: Q) -> Q:
    """On a lever: from a force, its arm, and the arm of the force that is sought.

    >>> result = kit.formulas.balancing_force(F_1=Q(120, "N"), a_1=Q(600, "mm"), a=Q(60, "mm"))
    """
    return F_1 * a_1 / a


@formula("d_min", "mm", message("{source}: a round bar in tension", source=STATICS))
def rod_diameter(F: Q, sigma_a: Q) -> Q:
    return sqrt(4 * F / (pi * sigma_a))


@formula("n", "", message("{source}: the moment that holds it down, over the one that tips it", source=STATICS))
def tipping_factor(W: Q, a: Q, M: Q) -> Q:
    """From a weight, its distance behind the tipping edge, and the moment that tips it.

    >>> result = kit.formulas.tipping_factor(W=Q(500, "N"), a=Q(200, "mm"), M=Q(50, "N*m"))
    """
    return W * a / M


@dataclass(frozen=True)
class Bar:
    """The sizes of a lever with round ends, for `parts.lever`.

    Args:
        flat: One of `stock_sizes.flats()`.
        span: The x of each end's centre. The ends stand half a width beyond.
        holes: Each is an x and a diameter.

    >>> bar = kit.parts.Bar(kit.stock_sizes.FLAT.read("30x8"), (kit.ZERO, 200 * kit.MM), ((kit.ZERO, 10 * kit.MM),))
    """

    flat: Flat
    span: tuple[Quantity, Quantity]
    holes: tuple[tuple[Quantity, Quantity], ...]  # place and diameter

    @property
    def volume(self) -> Quantity:
        width = self.flat.width
        holes = sum((diameter**2 for _, diameter in self.holes), 0 * MM**2)
        return ((self.span[1] - self.span[0]) * width + pi / 4 * (width**2 - holes)) * self.flat.thickness

    @property
    def middle(self) -> Quantity:
        return (self.span[0] + self.span[1]) / 2


@dataclass(frozen=True)
class Joint:
    """A pin through a lever and the two cheeks of a fork. It has a head, and a circlip."""

    diameter: Quantity
    eye: Quantity  # the lever's thickness
    cheek: Quantity

    @property
    def gap(self) -> Quantity:
        return self.eye + 2 * PLAY

    @property
    def grip(self) -> Quantity:
        return self.gap + 2 * self.cheek

    @property
    def width(self) -> Quantity:
        """Of a cheek."""
        return round_up(EYE * self.diameter)

    @property
    def clip(self) -> Circlip:
        return circlip_for(self.diameter)

    @property
    def head(self) -> tuple[Quantity, Quantity]:
        """Diameter and height."""
        return self.diameter + 4 * MM, 3 * MM

    @property
    def tail(self) -> Quantity:
        return self.clip.groove_width + 2 * MM

    @property
    def pin_volume(self) -> Quantity:
        return pi / 4 * (self.diameter**2 * (self.grip + self.tail) + self.head[0] ** 2 * self.head[1])


def throat(lever: Flat, cheek_width: Quantity, swing: Quantity) -> Quantity:
    """From a pin to the bottom of its fork, so that the lever swings this far either way."""
    return round_up(lever.width / 2 / cos(swing) + cheek_width / 2 * tan(swing) + 2 * MM)


@dataclass(frozen=True)
class Clevis:
    """A fork with a round end, and a tapped hole for its rod."""

    joint: Joint
    throat: Quantity
    thread: Fastener

    @property
    def tapped(self) -> Quantity:
        return round_up(1.5 * self.thread.diameter)

    @property
    def length(self) -> Quantity:
        """From the pin to the face that the rod enters."""
        return self.throat + self.tapped

    @property
    def volume(self) -> Quantity:
        joint = self.joint
        cheeks = 2 * joint.cheek * (joint.width * self.throat + pi / 8 * joint.width**2 - pi / 4 * joint.diameter**2)
        return cheeks + (joint.grip * joint.width - pi / 4 * self.thread.diameter**2) * self.tapped


@dataclass(frozen=True)
class JointRules:
    pin: Material
    safety: float
    allowed: Quantity  # in the levers and forks
    pressure: Quantity  # in their holes


def cheek_for(diameter: Quantity) -> Quantity:
    """Design rule: half a pin, in stock plate."""
    return thicknesses(max(diameter / 2, 4 * MM))[0]


def check_joint(sheet: Worksheet, joint: Joint, load: Quantity, rules: JointRules, remedy: str) -> None:
    d = joint.diameter
    strength = sheet.cite(rules.pin.at(joint.head[0])).yield_strength  # it is turned from bar as thick as its head
    sheet.take("load", load, "the most over the travel")
    pin.check_pin(
        sheet,
        diameter=d,
        load=load,
        shear_planes=2,
        moment=sheet.step("moment", pin.fork_moment, load, joint.eye, joint.cheek, PLAY),
        thickness=min(joint.eye, 2 * joint.cheek),
        allowed=pin.Allowed(
            shear=allowable_shear(strength, rules.safety),
            bending=allowable_stress(strength, rules.safety),
            pressure=rules.pressure,
        ),
        remedy=remedy,
    )
    cheeks = sheet.step("cheek_stress", section.direct_stress, load, 2 * joint.cheek * (joint.width - d))
    sheet.check("cheeks", cheeks, rules.allowed, remedy)


def check_effort(sheet: Worksheet, force: Quantity, by: str, remedy: str) -> None:
    limit = HAND_FORCE if by == "hand" else FOOT_FORCE
    text = message(
        "{force} is more than most people can give with a {by} again and again. {remedy}",
        force=show(force, 3),
        by=prose(by),
        remedy=remedy,
    )
    sheet.check("effort", force, limit, text, advisory=True)
