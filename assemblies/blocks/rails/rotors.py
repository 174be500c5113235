"""What a shaft can carry: a disc with blades, a roll, or a free end for the user's own coupling."""

from dataclasses import dataclass
from itertools import count, takewhile
from math import hypot, pi

from calcad.assemblies.blocks.bolted_joint import BoltedJoint, Screws
from calcad.assemblies.blocks.hubs import add_wheel
from calcad.assemblies.blocks.rails.footprint import NO_FORCE
from calcad.assemblies.model.block import Arguments, Force, Length, Mass
from calcad.assemblies.model.layout import Group, Placed
from calcad.assemblies.model.machine_sheet import MachineSheet
from calcad.calc.core.errors import InputError, OutOfRange
from calcad.calc.core.failure_modes import Element
from calcad.calc.core.formula import SHIGLEY, STATICS, formula
from calcad.calc.core.messages import message
from calcad.calc.core.units import MM, REV, Q, Quantity, mm, round_up, show_mm
from calcad.calc.elements.key import KEY_MARGIN, Key
from calcad.calc.elements.pulley import Hub, boss_length, size_hub
from calcad.calc.elements.roll import roll_tube
from calcad.calc.elements.stepped_shaft import corner
from calcad.calc.stock.bars import thicknesses
from calcad.calc.stock.materials import POISSON, Material, allowed
from calcad.calc.strength import beam, section
from calcad.parts.colours import RED
from calcad.parts.frames import MINUS_Z, ORIGIN, ZERO, Frame, Y
from calcad.parts.key import hub_keyway
from calcad.parts.part import Part, joined, tapping
from calcad.parts.plate import plate_stock
from calcad.parts.roles import Sheave
from calcad.parts.shapes import drilling, revolved
from calcad.parts.turned import Step, turned

NO_MASS = Q(0, "kg")

ROTOR = Element(
    "rotor",
    checks={"bursting": "bursting", "bending": "bending of the disc"},
    others=("unbalance", "a blow from a hard object", "strength and wear of its blades", "run-up time"),
)


@formula("F_r", "N", message("{statics}: the whole torque at the rim", statics=STATICS))
def rim_force(T: Q, d: Q) -> Q:
    return 2 * T / d


@formula("σ", "MPa", message("{book}, ch. 3: stresses in rotating rings, at the bore", book=SHIGLEY))
def spinning_stress(rho: Q, n: Q, d: Q, d_i: Q, nu: float) -> Q:
    return rho * (2 * pi * n / REV) ** 2 * ((3 + nu) * d**2 + (1 - nu) * d_i**2) / 16


@formula("F_c", "N", "a mass on a circle")
def centrifugal_force(m: Q, r: Q, n: Q) -> Q:
    return m * r * (2 * pi * n / REV) ** 2


@dataclass(frozen=True, kw_only=True)
class FreeEnd(Arguments):
    """A keyed shaft end, for a coupling or a sprocket of your own.

    Args:
        radial_load: Across the middle of the end, in any direction.
        axial_load: Along the shaft.

    >>> shaft = kit.Shaft(overhung=kit.FreeEnd(radial_load="500 N"))
    """

    radial_load: Force = NO_FORCE
    axial_load: Force = NO_FORCE


@dataclass(frozen=True, kw_only=True)
class Roll(Arguments):
    """A tube on two hubs, between a shaft's bearings. It is checked for stress and sag.

    Args:
        diameter: Outside. A stock tube must be able to give it.
        face: Its length, without the hubs' bosses.
        force: Across it, in any direction. Left out, the shaft's whole torque at its rim.
        added_mass: Of what is wound or fixed on it.
        full_diameter: Over that, for the room that it needs.
        name: Of its part. Left out, roll; on an idler, that with the shaft's name before it.

    >>> shaft = kit.Shaft(between=kit.Roll(diameter="76 mm", face="400 mm", force="300 N"))
    """

    diameter: Length
    face: Length
    force: Force | None = None
    added_mass: Mass = NO_MASS
    full_diameter: Length | None = None
    name: str = ""

    def __post_init__(self) -> None:
        super().__post_init__()
        try:
            roll_tube(self.diameter)
        except OutOfRange as error:
            raise InputError(f"Roll: diameter: {error}") from None


@dataclass(frozen=True, kw_only=True)
class Rotor(Arguments):
    """A disc with a keyed hub, on a shaft's end or between its bearings. Blades may be fixed on its outer face.

    The disc, its blades and their screws are weighed for the shaft's checks. Ports: `face` and `back`, on its axis.

    Args:
        diameter: Of the disc. The blades must lie within it.
        thickness: Of the disc.
        force: The working force, across the shaft in any direction. Left out, the shaft's whole torque at the rim.
        thrust: The working force along the shaft, spread evenly round the axis.
        material: Left out, the machine's frame_material.
        blade: A part, described where it lies on the face: with the disc's axis as z, and z = 0 on the disc.
        blades: How many there are, equally spaced. At least 2, for balance.
        blade_screws: Screws that go through the blade's holes called "screw" into the disc. Left out, it is welded.
        added_mass: Of anything else that turns with it.
        name: Of its part.

    >>> shaft = kit.Shaft(overhung=kit.Rotor(diameter="300 mm", thickness="10 mm", force="400 N"))
    """

    diameter: Length
    thickness: Length
    force: Force | None = None
    thrust: Force = NO_FORCE
    material: Material | None = None
    blade: Part | None = None
    blades: int = 2
    blade_screws: Screws | None = None
    added_mass: Mass = NO_MASS
    name: str = "rotor"

    def __post_init__(self) -> None:
        super().__post_init__()
        if not (self.diameter and self.thickness):
            raise InputError("Rotor: its diameter and thickness must be more than zero")
        if self.blade and self.blades < 2:
            raise InputError("Rotor: blades: one blade would be out of balance. Give 2 or more.")
        if self.blade_screws and not self._screw_ports:
            raise InputError('Rotor: blade_screws: the blade needs holes called "screw". Use screws.clearance_holes.')

    @property
    def _screw_ports(self) -> list[Frame]:
        ports = self.blade.ports if self.blade else {}
        return [ports[name] for name in takewhile(ports.__contains__, map("screw.{}.bottom".format, count()))]

    @property
    def _blade_height(self) -> Quantity:
        """Twice that of its centre of gravity, and its screws' heads."""
        height = 2 * self.blade.centre[2] * MM if self.blade else ZERO
        return round_up(height + (self.blade_screws.size.socket_head_height if self.blade_screws else ZERO))

    @property
    def _blade_places(self) -> list[Frame]:
        return [ORIGIN.turned(index * REV / self.blades) for index in range(self.blades if self.blade else 0)]


@dataclass(frozen=True)
class Disc:
    """A sized Rotor. Along its axis: a boss that holds the set screw, then the disc."""

    rotor: Rotor
    hub: Hub
    boss_length: Quantity
    part: Part
    mass: Quantity
    force: Quantity

    @property
    def outer_diameter(self) -> Quantity:
        return self.rotor.diameter

    @property
    def hub_length(self) -> Quantity:
        return self.boss_length + self.rotor.thickness

    @property
    def load_plane(self) -> Quantity:
        """On the face, where the blades work."""
        return self.boss_length

    def place(self, group: Group, seat: Frame) -> Placed:
        rotor = self.rotor
        disc = add_wheel(group, self.part, self.hub, seat)
        for at in rotor._blade_places:
            assert rotor.blade
            blade = group.add(rotor.blade, disc.port("face") * at)
            if rotor.blade_screws:
                rotor.blade_screws.place(group, blade, "screw.{}.top")
            else:
                group.weld(blade, disc)
        return disc


def _blank(length: Quantity) -> Quantity:
    """The thickness of the plate that a disc and its boss are turned from."""
    return next(iter(thicknesses(length)), length)


def _disc_part(rotor: Rotor, hub: Hub, boss: Quantity, metal: Material) -> Part:
    assert hub.key
    length = boss + rotor.thickness
    face = Frame(z=boss, axis=MINUS_Z)
    seat = Frame(y=hub.screw_seat, z=boss / 2, axis=Y)
    wall = (hub.diameter - hub.bore) / 2 + MM
    cuts = [
        hub_keyway(hub.key, length),
        drilling(hub.set_screw.diameter, wall, Frame(y=hub.diameter / 2, z=boss / 2, axis=Y)),
    ]
    radius, chamfer, end = mm(hub.bore) / 2, mm(corner(hub.bore)), mm(length)
    cuts.append(
        revolved([(radius, end - chamfer), (radius + chamfer, end), (radius, end)])
    )  # for the shoulder's fillet
    tapped = [hub.set_screw.diameter]
    if screws := rotor.blade_screws:
        for at in rotor._blade_places:
            for port in rotor._screw_ports:
                cuts.append(drilling(screws.size.diameter, rotor.thickness, face * at * Frame(port.x, port.y)))
                tapped.append(screws.size.diameter)
    part = turned(
        rotor.name,
        metal,
        [Step("boss", hub.diameter, boss), Step("disc", rotor.diameter, rotor.thickness)],
        [Step("bore", hub.bore, length)],
        cuts=cuts,
        ports={"set_screw": seat, "face": face, "back": Frame(z=length)},
        colour=RED,
    )
    blank = plate_stock(_blank(length), show_mm(rotor.diameter), show_mm(rotor.diameter))
    part = part.changed(designation=joined(blank, tapping(tapped)))
    return part.acting(Sheave())  # as a pulley, it goes on after its guard's back plate


def _check_blades(sheet: MachineSheet, rotor: Rotor, *, speed: Quantity, force: Quantity) -> Quantity:
    """Returns the pull of all the blades on the disc."""
    assert rotor.blade
    mass = sheet.rule("blade_mass", rotor.blade.mass, "from its sizes")
    radius = hypot(*rotor.blade.centre[:2]) * MM
    pull = sheet.step("blade_pull", centrifugal_force, mass, radius, speed)
    if screws := rotor.blade_screws:
        remedy = "The blade's screws would stand out behind the disc. Use a thicker disc, or smaller screws."
        sheet.check("screw_depth", screws.reach, rotor.thickness + 4 * MM, remedy, essential=True)
        remedy = "The disc is too thin for the blade's screws to hold in it. Use a thicker disc, or smaller screws."
        sheet.check("screw_thread", screws.size.diameter, rotor.thickness, remedy)
        share = 1 / len(rotor._screw_ports)
        BoltedJoint(
            f"{sheet.section_name}.blade_screws",
            size=screws.size,
            shear=share * (pull + force),  # one blade may take the whole force
            tension=share * rotor.thrust,
            friction=True,
            remedy="The blade would slip. Use larger or more screws, or a higher bolt_grade.",
        )._size(sheet)
    else:
        sheet.leaves_unchecked("the welds of the rotor's blades")
    return rotor.blades * pull


def size_disc(sheet: MachineSheet, rotor: Rotor, *, key: Key, torque: Quantity, speed: Quantity) -> Disc:
    sheet.covers(ROTOR)
    metal = rotor.material or sheet.rules.frame_material
    hub = size_hub(sheet, key.shaft, key)
    remedy = "The hub is as large as the rotor. Use a larger rotor, or a thinner shaft."
    sheet.check("hub", hub.diameter + 2 * MM, rotor.diameter, remedy, essential=True)
    boss = max(boss_length(key.shaft), key.length + 2 * KEY_MARGIN - rotor.thickness, rotor._blade_height)
    boss = sheet.rule("boss_length", boss, "holds the set screw, and stands as high as any blade")
    force = sheet.step("force", rim_force, torque, rotor.diameter) if rotor.force is None else rotor.force
    limit = allowed(sheet, metal, _blank(boss + rotor.thickness), sheet.rules.safety_factor)

    stress = sheet.step("spinning_stress", spinning_stress, metal.density, speed, rotor.diameter, hub.bore, POISSON)
    if rotor.blade:
        pull = _check_blades(sheet, rotor, speed=speed, force=force)
        # Half of the blades pull each half of the disc, and the bore doubles the stress.
        across = section.direct_stress(pull, (rotor.diameter - hub.bore) * rotor.thickness)
        stress = sheet.rule("hoop_stress", stress + across, "and the blades' pull, doubled at the bore")
    sheet.check("bursting", stress, limit, "The rotor may burst. Use a smaller diameter, or a lower speed.")

    if rotor.thrust:
        moment = sheet.step("moment", beam.cantilever_point_moment, rotor.thrust, (rotor.diameter - hub.diameter) / 2)
        modulus = sheet.step("modulus", section.rectangle_modulus, hub.diameter, rotor.thickness)
        bending = sheet.step("bending_stress", section.bending_stress, moment, modulus)
        sheet.check("bending", bending + stress, limit, "The thrust would bend the rotor. Use a thicker disc.")
    else:
        sheet.settles("bending")

    part = _disc_part(rotor, hub, boss, metal)
    blades = rotor.blades * rotor.blade.mass if rotor.blade else NO_MASS
    mass = sheet.rule("mass", part.mass + blades + rotor.added_mass, "the disc, its blades and what is added")
    return Disc(rotor, hub, boss, part, mass, force)
