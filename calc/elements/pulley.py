"""Pulleys of either rim: hub, set screw, and a web or spokes."""

from dataclasses import dataclass
from functools import cached_property
from math import pi
from typing import Literal

from calcad.calc.core.catalog import looked_up
from calcad.calc.core.formula import SHIGLEY, STATICS, Valid, formula
from calcad.calc.core.messages import message
from calcad.calc.core.units import MM, NEWTON, Q, Quantity, round_up
from calcad.calc.core.worksheet import Worksheet
from calcad.calc.elements.key import KEY_MARGIN, Key, KeySize, key_size
from calcad.calc.elements.toothed_pulley import ToothedRim
from calcad.calc.elements.v_pulley import VRim
from calcad.calc.stock.bars import thicknesses
from calcad.calc.stock.fasteners import SCREW_LENGTHS, Fastener, fasteners_from
from calcad.calc.stock.materials import Material, allowed
from calcad.calc.strength import section as sections

SPOKES = 6
SPOKE_TAPER = 0.7  # its width at the rim, over that at the hub
# Design rule: a set screw works loose, so it takes twice the safety factor.
SET_SCREW_FACTOR = 2

Rim = VRim | ToothedRim


@dataclass(frozen=True)
class Hub:
    """On a key with a set screw over it, or on the set screw alone."""

    bore: Quantity
    key: Key | None
    diameter: Quantity
    set_screw: Fastener
    set_screw_length: Quantity

    @property
    def screw_seat(self) -> Quantity:
        """From the axis to what the set screw bears on."""
        size = self.key.size if self.key else None
        return self.bore / 2 + (size.height - size.shaft_depth if size else 0 * MM)


@dataclass(frozen=True)
class Pulley:
    """Along its axis: a boss that holds the set screw, then the rim."""

    rim: Rim
    hub: Hub
    material: Material
    outer_diameter: Quantity
    root_diameter: Quantity
    face_width: Quantity
    hub_length: Quantity
    boss_length: Quantity
    style: Literal["solid", "web", "spokes"]
    rim_bore: Quantity
    web_thickness: Quantity
    spoke_width: Quantity

    @property
    def load_plane(self) -> Quantity:
        return self.boss_length + self.face_width / 2

    @cached_property
    def mass(self) -> Quantity:
        """An estimate from above: the grooves and the bore are left full."""
        hub = self.hub.diameter
        rim_bore = min(hub, self.outer_diameter) if self.style == "solid" else self.rim_bore
        between = 0 * MM**2 if self.style == "solid" else pi / 4 * (rim_bore**2 - hub**2)
        if self.style == "spokes":
            between = SPOKES * self.spoke_width * (rim_bore - hub) / 2
        rim = pi / 4 * (self.outer_diameter**2 - rim_bore**2) * self.face_width
        volume = rim + between * self.web_thickness + pi / 4 * hub**2 * self.hub_length
        return (volume * self.material.density).to("kg")


@formula("M", "N*m", message("{source}: half of the z spokes carry the torque, as cantilevers", source=STATICS))
def spoke_moment(T: Q, z: int) -> Q:
    return 2 * T / z


@formula(
    "T_h",
    "N*m",
    message("fitted to the holding power of cup-point set screws in {book}, ch. 7 (recalled)", book=SHIGLEY),
    Valid("the screw is M6 or less", lambda d_s: d_s <= 6.35 * MM),
)
def set_screw_torque(d_s: Q, d: Q) -> Q:
    return 4450 * NEWTON * (d_s / (6.35 * MM)) ** 2.3 * d / 2


@looked_up
def _screw_over(key: KeySize) -> Fastener:
    return fasteners_from(max(4 * MM, min(0.7 * key.width, 10 * MM)))[0]


@looked_up
def set_screw_for(bore: Quantity, keyed: bool = True) -> Fastener:
    """Design rule: about as wide as the key, from M4 to M10; without one, half the bore, from M3 to M6."""
    if keyed:
        return _screw_over(key_size(bore))
    return fasteners_from(min(max(bore / 2, (4 if bore >= 6 * MM else 3) * MM), 6 * MM))[0]


@looked_up
def boss_length(bore: Quantity, keyed: bool = True) -> Quantity:
    return 2 * set_screw_for(bore, keyed).diameter + (4 if keyed else 0) * MM


def size_hub(sheet: Worksheet, bore: Quantity, key: Key | None) -> Hub:
    screw, keyway = set_screw_for(bore, bool(key)), key.size.hub_depth if key else 0 * MM
    diameter = sheet.rule(
        "hub_diameter",
        round_up(bore + 2 * (keyway + max((1 if key else 1.25) * screw.diameter, 0.2 * bore))),
        "over the keyway stands one set screw diameter, and at least 0.2 bores",
    )
    room = (diameter - bore) / 2 - (key.size.height - key.size.shaft_depth if key else 0 * MM)
    lengths = [row.length for row in SCREW_LENGTHS.rows]
    return Hub(bore, key, diameter, screw, max([length for length in lengths if length <= room] or lengths[:1]))


def size_pulley(sheet: Worksheet, rim: Rim, seat: Key | Quantity, metal: Material, *, flush: bool = False) -> Pulley:
    """Proportions a pulley about its rim and its seat: a key, or a plain shaft of that diameter.

    A long key lengthens the hub beyond the rim; if `flush`, it lengthens the boss instead.
    """
    key, bore = (seat, seat.shaft) if isinstance(seat, Key) else (None, seat)
    outer, root, face = rim.measure(sheet)
    least = bore + 2 * (rim.allowance + (key.size.hub_depth + max(rim.least_wall, 2 * MM) if key else rim.least_wall))
    sheet.check("wall", least, root, rim.remedy(least - root), essential=True)
    boss, keyed = boss_length(bore, bool(key)), key.length + 2 * KEY_MARGIN if key else 0 * MM
    boss = sheet.rule("boss_length", max(boss, keyed - face) if flush else boss, "holds the set screw")
    hub = size_hub(sheet, bore, key)
    length = sheet.rule("hub_length", max(boss + face, keyed), "covers the face and the key")
    rim_bore = sheet.rule("rim_bore", root - rim.depth, "the rim is half a V-groove's depth thick, or two teeth's")
    gap = (rim_bore - hub.diameter) / 2
    return Pulley(
        rim=rim,
        hub=hub,
        material=metal,
        outer_diameter=outer,
        root_diameter=root,
        face_width=face,
        hub_length=length,
        boss_length=boss,
        style="solid" if gap < 15 * MM else "web" if gap < max(60 * MM, hub.diameter / 2) else "spokes",
        rim_bore=rim_bore,
        web_thickness=min(face / 2, thicknesses(min(max(6 * MM, face / 4), 40 * MM))[0]),
        spoke_width=round_up(0.4 * hub.diameter),
    )


def check_set_screw(sheet: Worksheet, hub: Hub, torque: Quantity, safety: float) -> None:
    holds = sheet.step("set_screw_torque", set_screw_torque, hub.set_screw.diameter, hub.bore)
    remedy = "The set screw would slip. Use less torque, or a thicker shaft that takes a key."
    sheet.check("set_screw", SET_SCREW_FACTOR * safety * torque, holds, remedy)


def check_spokes(sheet: Worksheet, pulley: Pulley, torque: Quantity, safety: float) -> None:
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


def key_reach(hub: Hub) -> Quantity:
    """From the axis to the far end of a hex key's short arm in the set screw."""
    return hub.diameter / 2 + 2 * hub.set_screw.diameter + 13 * MM
