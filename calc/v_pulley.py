"""V-pulleys: rim, hub, set screw, and a web or spokes."""

from dataclasses import dataclass
from math import pi
from typing import Literal

from calcad.calc import section as sections
from calcad.calc.catalog import Catalog, Row, column
from calcad.calc.fasteners import SCREW_LENGTHS, Fastener, fasteners_from
from calcad.calc.formula import STATICS, formula
from calcad.calc.key import KEY_MARGIN, Key, key_size
from calcad.calc.materials import Material, allowed
from calcad.calc.stock import thicknesses
from calcad.calc.units import MM, Q, Quantity, round_up, show
from calcad.calc.v_belt import Section
from calcad.calc.worksheet import Worksheet

SPOKES = 6
LEAST_WALL = 3 * MM


@dataclass(frozen=True, eq=False)
class PulleyDiameter(Row):
    section_name: str = column("section")
    diameter: Quantity = column("datum_dia_mm", "mm")


DIAMETERS = Catalog(
    "v_pulley_diameters", "stock datum diameters", PulleyDiameter, lambda row: row.diameter.magnitude, 2
)


def stock_diameters(section: Section) -> list[Quantity]:
    return [row.diameter for row in section.select(DIAMETERS.rows)]


@dataclass(frozen=True)
class VPulley:
    """Along its axis: a boss that holds the set screw, then the grooved face."""

    section: Section
    datum_diameter: Quantity
    grooves: int
    material: Material
    key: Key
    outer_diameter: Quantity
    root_diameter: Quantity
    face_width: Quantity
    hub_diameter: Quantity
    hub_length: Quantity
    boss_length: Quantity
    set_screw: Fastener
    set_screw_length: Quantity
    style: Literal["solid", "web", "spokes"]
    rim_bore: Quantity
    web_thickness: Quantity
    spoke_width: Quantity

    @property
    def first_groove(self) -> Quantity:
        """From the boss's end to the middle of the nearest groove."""
        return self.boss_length + self.section.groove_edge

    @property
    def load_plane(self) -> Quantity:
        return self.boss_length + self.face_width / 2

    @property
    def mass(self) -> Quantity:
        """An estimate from above: the grooves and the bore are left full."""
        rim_bore = self.hub_diameter if self.style == "solid" else self.rim_bore
        between = pi / 4 * (rim_bore**2 - self.hub_diameter**2)
        if self.style == "spokes":
            between = SPOKES * self.spoke_width * (rim_bore - self.hub_diameter) / 2
        rim = pi / 4 * (self.outer_diameter**2 - rim_bore**2) * self.face_width
        volume = rim + between * self.web_thickness + pi / 4 * self.hub_diameter**2 * self.hub_length
        return (volume * self.material.density).to("kg")


@formula("B", "mm", "SATI catalogue (ISO 4183 / DIN 2211)")
def face_width(z: int, e: Q, f: Q) -> Q:
    return (z - 1) * e + 2 * f


@formula("M", "N*m", f"{STATICS}: half of the z spokes carry the torque, as cantilevers")
def spoke_moment(T: Q, z: int) -> Q:
    return 2 * T / z


def set_screw_for(bore: Quantity) -> Fastener:
    """Design rule: the set screw is about as wide as the key that it bears on, from M4 to M10."""
    return fasteners_from(max(4 * MM, min(0.7 * key_size(bore).width, 10 * MM)))[0]


def boss_length(bore: Quantity) -> Quantity:
    return 2 * set_screw_for(bore).diameter + 4 * MM


def v_pulley(
    sheet: Worksheet, section: Section, diameter: Quantity, grooves: int, key: Key, metal: Material
) -> VPulley:
    """Proportions a pulley about its grooves and its key."""
    bore = key.shaft
    outer = sheet.take("outer_diameter", diameter + 2 * section.groove_above_datum, section.source)
    root = sheet.take("root_diameter", outer - 2 * section.groove_depth, section.source)
    least = bore + 2 * (key.size.hub_depth + LEAST_WALL)
    enough = round_up(diameter + least - root)
    sheet.check(
        "wall",
        least,
        root,
        f"The grooves come too near the keyway. Use a diameter of {show(enough)}, or a smaller bore.",
        essential=True,
    )
    face = sheet.step("face_width", face_width, grooves, section.groove_pitch, section.groove_edge)
    screw = set_screw_for(bore)
    boss = sheet.rule("boss_length", boss_length(bore), "two set screw diameters and 4 mm")
    hub = sheet.rule(
        "hub_diameter",
        round_up(bore + 2 * (key.size.hub_depth + max(screw.diameter, 0.2 * bore))),
        "over the keyway stands one set screw diameter, and at least 0.2 bores",
    )
    length = sheet.rule("hub_length", max(boss + face, key.length + 2 * KEY_MARGIN), "covers the face and the key")
    over_key = (hub - bore) / 2 - (key.size.height - key.size.shaft_depth)
    lengths = [row.length for row in SCREW_LENGTHS.rows]
    rim_bore = sheet.rule("rim_bore", root - section.groove_depth, "the rim is half a groove depth thick")
    gap = (rim_bore - hub) / 2
    return VPulley(
        section=section,
        datum_diameter=diameter,
        grooves=grooves,
        material=metal,
        key=key,
        outer_diameter=outer,
        root_diameter=root,
        face_width=face,
        hub_diameter=hub,
        hub_length=length,
        boss_length=boss,
        set_screw=screw,
        set_screw_length=max([l for l in lengths if l <= over_key] or lengths[:1]),
        style="solid" if gap < 15 * MM else "web" if gap < max(60 * MM, hub / 2) else "spokes",
        rim_bore=rim_bore,
        web_thickness=min(face / 2, thicknesses(min(max(6 * MM, face / 4), 40 * MM))[0]),
        spoke_width=round_up(0.4 * hub),
    )


def check_spokes(sheet: Worksheet, pulley: VPulley, torque: Quantity, safety: float) -> None:
    if pulley.style != "spokes":
        return
    moment = sheet.step("spoke_moment", spoke_moment, torque, SPOKES)
    modulus = sheet.step("spoke_modulus", sections.rectangle_modulus, pulley.web_thickness, pulley.spoke_width)
    sheet.check(
        "spokes",
        sheet.step("spoke_stress", sections.bending_stress, moment, modulus),
        allowed(sheet, pulley.material, pulley.web_thickness, safety),
        "Use a stronger pulley material, or a thicker shaft, which widens the spokes.",
    )
