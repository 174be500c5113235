"""A three-zone extruder screw, and the barrel, nozzle and hopper that go with it."""

from dataclasses import dataclass
from math import pi

from calcad.calc.core.failure_modes import Element
from calcad.calc.core.formula import STATICS, formula
from calcad.calc.core.messages import message
from calcad.calc.core.units import MM, REV, Q, Quantity, round_up, show
from calcad.calc.core.worksheet import Worksheet
from calcad.calc.elements.stepped_shaft import Segment
from calcad.calc.stock.fasteners import Fastener, fasteners_from
from calcad.calc.stock.materials import Material, allowable_stress
from calcad.calc.strength import section

USUAL = "usual proportions of a general-purpose screw (recalled)"
FEED_SHARE, METERING_SHARE = 0.5, 0.25  # of the flighted length; the rest compresses
TIP_SHARE = 0.6  # the length of the cone in front, in diameters
TIP_GAP = 2 * MM  # between the screw, fully forward, and the nozzle
CLEARANCE = 0.1 * MM  # between flight and barrel
HOT_STRENGTH = 0.7  # design rule: the share of its yield strength that steel keeps at 300 °C
FLANGE_SCREWS = 4
HOPPER_SHEET = 1.5 * MM
HOPPER_LIP = 10 * MM  # of a side hopper, over the top of its sloping floor

BARREL = Element("barrel", checks={"stress": "yield"}, others=("fatigue", "wear", "stress at the feed hole"))


@dataclass(frozen=True)
class Flights:
    """One right-hand flight of square pitch. The root rises from feed to metering."""

    diameter: Quantity
    length: Quantity
    width: Quantity
    feed_root: Quantity
    metering_root: Quantity

    @property
    def segments(self) -> tuple[Segment, Segment]:
        """The run-out groove behind the flight, and the flighted length."""
        return Segment("neck", self.feed_root - 0.8 * MM, self.width + 2 * MM), Segment(
            "flight", self.diameter, self.length
        )

    @property
    def tip(self) -> Quantity:
        return TIP_SHARE * self.diameter


@dataclass(frozen=True)
class Nozzle:
    """A flange on the barrel's end, with a cone inside that follows a screw's tip."""

    bore: Quantity
    diameter: Quantity
    screws: Fastener
    orifice: Quantity
    face: Quantity  # the diameter of its tip

    @property
    def circle(self) -> Quantity:
        return (self.bore + self.diameter) / 2

    @property
    def flange(self) -> Quantity:
        return round_up(self.diameter / 5)

    @property
    def cone(self) -> Quantity:
        return TIP_SHARE * self.bore + TIP_GAP

    @property
    def length(self) -> Quantity:
        """Its tip stands clear of its screws' heads."""
        return round_up(max(self.cone + self.bore / 2, self.flange + self.screws.socket_head_height + 3 * MM))


@dataclass(frozen=True)
class Barrel:
    """From the rear: a spigot, the flange, and the body. Positions are from the rear too."""

    bore: Quantity
    diameter: Quantity
    length: Quantity
    material: Material
    screws: Fastener  # in the flange and the nozzle
    spigot: Quantity
    flange_diameter: Quantity
    flange_thickness: Quantity
    feed_at: Quantity
    feed_diameter: Quantity

    @property
    def flange_circle(self) -> Quantity:
        return (self.diameter + self.flange_diameter) / 2

    def nozzle(self, orifice: Quantity) -> Nozzle:
        return Nozzle(self.bore, self.diameter, self.screws, orifice, orifice + 3 * MM)

    @property
    def hopper_seat(self) -> Quantity:
        """From the axis to the floor of the recess that the hopper stands in: just under its whole rim."""
        return (self.diameter**2 - (self.feed_diameter + 2 * HOPPER_SHEET) ** 2) ** 0.5 / 2 - MM


@dataclass(frozen=True)
class Hopper:
    throat: Quantity
    neck: Quantity
    mouth: Quantity

    @property
    def cone(self) -> Quantity:
        """Its height, for walls at 60°, down which pellets slide."""
        return (self.mouth - self.throat) / 2 * 3**0.5


@formula("p", "MPa", STATICS)
def melt_pressure(F: Q, D: Q) -> Q:
    """Under a plunger, from the force and its diameter.

    >>> result = kit.formulas.melt_pressure(F=Q(1.5, "kN"), D=Q(20, "mm"))
    """
    return 4 * F / (pi * D**2)


@formula("F", "N", STATICS)
def melt_force(p: Q, D: Q) -> Q:
    """On a plunger, from the pressure and its diameter.

    >>> result = kit.formulas.melt_force(p=Q(5, "MPa"), D=Q(20, "mm"))
    """
    return p * pi * D**2 / 4


@formula("V", "cm**3", "the volume that the screw sweeps")
def shot_volume(D: Q, s: Q) -> Q:
    """That a plunger sweeps, from its diameter and its stroke.

    >>> result = kit.formulas.shot_volume(D=Q(20, "mm"), s=Q(50, "mm"))
    """
    return pi * D**2 / 4 * s


@formula("μ", "Pa*s", "Newtonian shear in a channel h deep and L long; the flight's own drag is left out")
def stiffest_melt(T: Q, D: Q, h: Q, L: Q, n: Q) -> Q:
    return 2 * T * h * REV / (pi**2 * D**3 * L * n)


def size_flights(sheet: Worksheet, diameter: Quantity, length: Quantity) -> Flights:
    feed = sheet.rule(
        "feed_depth", round_up(0.16 * diameter, 0.1 * MM), message("0.16 diameters; {source}", source=USUAL)
    )
    metering = sheet.rule("metering_depth", feed / 2.5, message("a compression ratio of 2.5; {source}", source=USUAL))
    width = sheet.rule(
        "flight_width", 0.1 * diameter, message("a tenth of the pitch, which is one diameter; {source}", source=USUAL)
    )
    return Flights(diameter, length, width, diameter - 2 * feed, diameter - 2 * metering)


def barrel_ends(screw: Quantity) -> tuple[Fastener, Quantity, Quantity, Quantity]:
    """Design rule: its screws, the diameter with a wall that they can be tapped into, and the flange."""
    screws = fasteners_from(screw / 5)[0]
    diameter = round_up(screw + 5 * screws.diameter)
    return screws, diameter, round_up(diameter + 2 * screws.socket_head_diameter + 6 * MM), 2 * screws.diameter


def size_barrel(
    sheet: Worksheet, screw: Quantity, length: Quantity, feed_at: Quantity, spigot: Quantity, metal: Material
) -> Barrel:
    screws, diameter, flange, thickness = barrel_ends(screw)
    return Barrel(
        bore=sheet.rule("bore", screw + 2 * CLEARANCE, "the flight clears it by 0.1 mm"),
        diameter=sheet.rule("diameter", diameter, "the wall is 2.5 nozzle screws thick"),
        length=length,
        material=metal,
        screws=screws,
        spigot=spigot,
        flange_diameter=sheet.rule("flange_diameter", flange, "clears its screws' heads"),
        flange_thickness=thickness,
        feed_at=feed_at,
        feed_diameter=sheet.rule("feed_diameter", round_up(0.8 * screw), "0.8 screw diameters"),
    )


def check_barrel(sheet: Worksheet, barrel: Barrel, pressure: Quantity, safety: float) -> None:
    sheet.covers(BARREL)
    stress = sheet.step("stress", section.thick_cylinder_stress, pressure, barrel.diameter, barrel.bore)
    hot = HOT_STRENGTH * sheet.cite(barrel.material.at(barrel.flange_diameter)).yield_strength
    limit = sheet.step("allowable_stress", allowable_stress, hot, safety)
    sheet.check("stress", stress, limit, "Use a stronger extruder_material, or less pressure.")


def check_orifice(sheet: Worksheet, screw: Quantity, orifice: Quantity) -> None:
    remedy = message("The orifice is too wide for this screw. Use {orifice} or less.", orifice=show(screw / 3))
    sheet.check("orifice", orifice, screw / 3, remedy, essential=True)
