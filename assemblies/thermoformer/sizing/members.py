"""The linkage's members, sized for given forces, and what they then weigh."""

from dataclasses import dataclass
from math import pi

from calcad.assemblies.thermoformer.sizing.head import Head, allowed_in
from calcad.assemblies.thermoformer.spec import FormerPins, FormerSpec
from calcad.calc.core.units import MM, RADIAN, Quantity, round_up
from calcad.calc.core.worksheet import Worksheet
from calcad.calc.elements import lever
from calcad.calc.elements.lever import PIN_DIAMETERS, Bar, Clevis, Joint, JointRules, cheek_for, throat
from calcad.calc.elements.lever_flat import LeverFlat, LeverLoad, check_machine_lever
from calcad.calc.stock.bars import FLATS, RECTANGULAR_TUBES, Flat, RectangularTube
from calcad.calc.stock.fasteners import Fastener, fasteners_from
from calcad.calc.stock.materials import STEEL_MODULUS
from calcad.calc.strength import beam, bolt, column, section
from calcad.calc.strength.member import check_frame_member
from calcad.calc.strength.shape import rectangular_tube, round_shape

MOST_SWING = 0.55 * RADIAN  # of any lever in its fork
TAIL = 1.3  # lever widths from the upper hinge back to its stop
THICKER = "Use a larger pin_diameter."


@dataclass(frozen=True)
class Arms:
    lever: Quantity
    lever_arm: Quantity
    pedal: Quantity
    link_arm: Quantity
    side: Quantity  # from the middle to each linkage's plane


@dataclass(frozen=True)
class Loads:
    """On one side, the most over the travel."""

    head: Quantity
    tension: Quantity
    thrust: Quantity  # in the link
    foot: Quantity  # the whole, since a foot may stand at one end of the tread
    upper_hinge: Quantity
    pedal_hinge: Quantity
    spring: Quantity
    overhang: Quantity  # about how far out a spring hangs on its pin; the frame checks the real one


@dataclass(frozen=True)
class Members:
    upper: Bar
    pedal: Bar
    tread: RectangularTube
    upper_joint: Joint
    pedal_joint: Joint
    upper_clevis: Clevis
    pedal_clevis: Clevis
    rod: Fastener

    @property
    def tail(self) -> Quantity:
        return -self.upper.span[0]

    def mount_lug(self, head: Head) -> Quantity:
        """From the mount flat up to its pin."""
        return throat(self.upper.flat, head.mount.width, MOST_SWING)

    def rod_length(self, link: Quantity) -> Quantity:
        """It reaches to a millimetre short of each fork's throat."""
        return round_up(link - self.upper_clevis.throat - self.pedal_clevis.throat - 3 * MM)


def _check_rod(
    sheet: Worksheet, spec: FormerSpec, size: Fastener, loads: Loads, link: Quantity, joint: Joint
) -> Fastener:
    remedy, grade = "Use a larger link_rod.", sheet.cite(spec.bolt_grade)
    sheet.check(
        "clevis",
        1.8 * size.diameter,
        min(joint.width, joint.grip),
        f"The clevis is too small. {THICKER}",
        essential=True,
    )
    bolt.check_stress(sheet, size, grade, loads.tension, 0 * loads.tension, spec.safety_factor, remedy)
    sheet.settles("opening")  # a rod clamps nothing
    root = size.diameter - 1.227 * size.pitch
    column.check_column(
        sheet,
        round_shape(root),
        modulus=STEEL_MODULUS,
        yield_strength=grade.yield_strength,
        length=link,
        end_factor=column.PINNED_PINNED,
        load=loads.thrust,
        safety=spec.safety_factor,
        remedy=remedy,
    )
    return size


def _check_tread(
    sheet: Worksheet, spec: FormerSpec, tube: RectangularTube, arms: Arms, foot: Quantity, allowed: Quantity
) -> RectangularTube:
    sheet.cite(tube)
    inside = tube.width - 2 * tube.wall, tube.height - 2 * tube.wall
    modulus = section.section_modulus(
        section.hollow_rectangle_second_moment(tube.width, tube.height, *inside), tube.height
    )
    moment = sheet.step("moment", beam.simple_point_moment, foot, 2 * arms.side)
    bending = sheet.step("bending_stress", section.bending_stress, moment, modulus)
    # With the foot at one end, the tread carries half of its moment over to the other flat.
    torque = sheet.rule("torque", (foot / 2 * arms.pedal).to("N*m"), "the foot at one end")
    twist = sheet.step("torsion_stress", section.closed_tube_shear, torque, tube.width, tube.height, tube.wall)
    sheet.check("stress", max(bending, 3**0.5 * twist), allowed, "Use a larger pedal_tube.")
    check_frame_member(
        sheet,
        rectangular_tube(tube.width, tube.height, tube.wall),
        spec.frame_material,
        stress=bending,
        moment=moment,
        shear_force=foot,
        span=2 * arms.side,
        safety=spec.safety_factor,
        remedy="Use a larger pedal_tube.",
    )
    return tube


def size_members(
    sheet: Worksheet, spec: FormerSpec, pins: FormerPins, arms: Arms, link: Quantity, loads: Loads, allowed: Quantity
) -> Members:
    rules = JointRules(spec.pin_material, spec.safety_factor, allowed, allowed)

    def with_pin(sheet: Worksheet, diameter: Quantity) -> Members:
        def flat_for(
            name: str,
            pinned: Flat | None,
            force: Quantity,
            arms: tuple[Quantity, Quantity],
            joints: dict[str, Quantity],
        ) -> Joint:
            """The arms are from the hinge to the force, and to the link."""
            moment, on_link = force * (arms[0] - arms[1]), force * arms[0] / arms[1]

            def verify(sheet: Worksheet, flat: Flat) -> tuple[Flat, Joint]:
                bar = LeverFlat(
                    width=sheet.cite(flat).width,
                    hole=diameter,
                    load=LeverLoad(moment=moment, overhang=arms[0] - arms[1], other_arm=arms[1], pin_force=on_link),
                    modulus=spec.frame_material.elastic_modulus,
                    safety=spec.safety_factor,
                )
                limit = allowed_in(flat.thickness, spec, allowed)
                check_machine_lever(sheet, bar, flat.thickness, limit, f"Use a larger {name}.")
                return flat, Joint(diameter, flat.thickness, cheek_for(diameter))

            flats[name], joint = sheet.section(name).pick_or_verify(name, pinned, FLATS.rows, verify)
            for place, load in joints.items():
                lever.check_joint(sheet.section(place), joint, load, rules, THICKER)
            return joint

        post = section.bending_stress(loads.spring * loads.overhang, section.round_modulus(diameter, 0 * MM))
        strength = spec.pin_material.at(diameter).yield_strength
        sheet.section("spring_pin").check("stress", post, strength / spec.safety_factor, THICKER)
        flats: dict[str, Flat] = {}
        pull = max(loads.tension, loads.thrust)
        upper_joint = flat_for(
            "upper_lever",
            pins.upper_lever,
            loads.head,
            (arms.lever, arms.lever_arm),
            {"head_pin": loads.head, "upper_link_pin": pull, "upper_hinge": loads.upper_hinge},
        )
        pedal_joint = flat_for(
            "pedal_flat",
            pins.pedal_flat,
            loads.foot,
            (arms.pedal, arms.link_arm),
            {"pedal_link_pin": pull + loads.spring, "pedal_hinge": loads.pedal_hinge},
        )
        narrow = min(upper_joint, pedal_joint, key=lambda joint: joint.grip)
        rod = sheet.section("link_rod").pick_or_verify(
            "link_rod",
            pins.link_rod,
            fasteners_from(6 * MM)[:5],
            lambda s, size: _check_rod(s, spec, size, loads, link, narrow),
        )
        upper, pedal, zero = flats["upper_lever"], flats["pedal_flat"], 0 * MM
        tread = sheet.section("tread").pick_or_verify(
            "pedal_tube",
            pins.pedal_tube,
            RECTANGULAR_TUBES.rows,
            lambda s, tube: _check_tread(s, spec, tube, arms, loads.foot, allowed),
        )
        return Members(
            Bar(
                upper,
                (-round_up(TAIL * upper.width), arms.lever),
                tuple((x, diameter) for x in (zero, arms.lever_arm, arms.lever)),
            ),
            Bar(pedal, (zero, arms.pedal + tread.width / 2), ((zero, diameter), (arms.link_arm, diameter))),
            tread,
            upper_joint,
            pedal_joint,
            Clevis(upper_joint, throat(upper, upper_joint.width, MOST_SWING), rod),
            Clevis(pedal_joint, throat(pedal, pedal_joint.width, MOST_SWING), rod),
            rod,
        )

    return sheet.pick_or_verify("pin_diameter", pins.pin_diameter, [size * MM for size in PIN_DIAMETERS[1:]], with_pin)


@dataclass(frozen=True)
class Masses:
    head: Quantity
    levers: Quantity
    links: Quantity
    pedal_flats: Quantity
    tread: Quantity

    @property
    def total(self) -> Quantity:
        return self.head + self.levers + self.links + self.pedal_flats + self.tread


def weigh(spec: FormerSpec, head: Head, members: Members, arms: Arms, link: Quantity) -> Masses:
    """From their sizes, so that sizing needs no CAD kernel."""
    joint, mount, tube, rod = members.upper_joint, head.mount, members.tread, members.rod
    lug = (
        (mount.width + joint.width) / 2 * members.mount_lug(head) + pi / 8 * joint.width**2 - pi / 4 * joint.diameter**2
    )
    flat = (head.mount_inside + spec.mount_arm + joint.grip / 2) * mount.width * mount.thickness
    screws = (
        2
        * pi
        / 4
        * (head.screws.size.diameter**2 * head.screws.length + head.screws.size.socket_head_diameter**2 * 3 * MM)
    )
    nut = (0.866 * rod.across_flats**2 - pi / 4 * rod.diameter**2) * rod.nut_height
    clevises = (
        members.upper_clevis.volume + members.pedal_clevis.volume + joint.pin_volume + members.pedal_joint.pin_volume
    )
    volumes = (
        flat + 2 * lug * joint.cheek + joint.pin_volume + screws,
        members.upper.volume,
        clevises + 2 * nut + pi / 4 * rod.diameter**2 * members.rod_length(link),
        members.pedal.volume,
        tube.area * (arms.side - members.pedal.flat.thickness / 2),
    )
    mounts, *rest = ((2 * volume * spec.frame_material.density).to("kg") for volume in volumes)
    return Masses(head.mass + mounts, *rest)
