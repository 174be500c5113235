"""The linkage's members, sized for given forces, and what they then weigh."""

from dataclasses import dataclass
from math import pi

from calcad import kit
from calcad.kit import MM, ZERO, Quantity, Sheet, formulas, parts, round_up, stock_sizes

from .head import Head
from .inputs import FormerInputs

MOST_SWING = 0.55 * kit.RADIAN  # of any lever in its fork
TAIL = 1.3  # lever widths from the upper hinge back to its stop


@dataclass(frozen=True, kw_only=True)
class Arms:
    lever: Quantity  # from the upper hinge to the head
    lever_arm: Quantity  # and to the link
    pedal: Quantity
    link_arm: Quantity
    side: Quantity  # from the middle to each linkage's plane


@dataclass(frozen=True, kw_only=True)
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


@dataclass(frozen=True, kw_only=True)
class Members:
    upper_lever: kit.SizedLever
    pedal_lever: kit.SizedLever
    upper: parts.Bar
    pedal: parts.Bar
    tread: stock_sizes.RectangularTube
    upper_joint: kit.SizedJoint
    pedal_joint: kit.SizedJoint
    rod: stock_sizes.Fastener

    @property
    def upper_clevis(self) -> parts.Clevis:
        return self.upper_joint.clevis(self.upper.flat, swing=MOST_SWING, thread=self.rod)

    @property
    def pedal_clevis(self) -> parts.Clevis:
        return self.pedal_joint.clevis(self.pedal.flat, swing=MOST_SWING, thread=self.rod)

    def mount_lug(self, head: Head) -> Quantity:
        """From the mount flat up to its pin."""
        return self.upper_joint.throat(self.upper.flat, swing=MOST_SWING, width=head.mount.width)

    def rod_length(self, link: Quantity) -> Quantity:
        """It reaches to a millimetre short of each fork's throat."""
        return round_up(link - self.upper_clevis.throat - self.pedal_clevis.throat - 3 * MM)


def _size_rod(sheet: Sheet, loads: Loads, *, length: Quantity, fork: Quantity) -> stock_sizes.Fastener:
    def verify(sheet: Sheet, size: stock_sizes.Fastener) -> stock_sizes.Fastener:
        remedy = "The clevis is too small. Use a larger pin_diameter."
        sheet.check("clevis", 1.8 * size.diameter, fork, remedy, essential=True)
        remedy = "Use a larger link_rod."
        sheet.add(kit.BoltedJoint("link_rod", size=size, tension=loads.tension, tightened=False, remedy=remedy))
        sheet.add(
            kit.Column("link_rod", section=size, length=length, load=loads.thrust, ends="pinned-pinned", remedy=remedy)
        )
        return size

    return sheet.pick("link_rod", stock_sizes.fasteners(6 * MM)[:5], verify)


def _size_tread(sheet: Sheet, arms: Arms, *, foot: Quantity, allowed: Quantity) -> stock_sizes.RectangularTube:
    span, remedy = 2 * arms.side, "Use a larger pedal_tube."
    moment = sheet.step("moment", formulas.simple_point_moment, foot, span)
    # With the foot at one end, the tread carries half of its moment over to the other flat.
    torque = sheet.rule("torque", (foot / 2 * arms.pedal).to("N*m"), "the foot at one end")

    def verify(sheet: Sheet, tube: stock_sizes.RectangularTube) -> stock_sizes.RectangularTube:
        bending = sheet.step("bending_stress", formulas.bending_stress, moment, formulas.bending_modulus(tube))
        twist = sheet.step("torsion_stress", formulas.closed_tube_shear, torque, tube.width, tube.height, tube.wall)
        sheet.check("stress", max(bending, 3**0.5 * twist), allowed, remedy)
        sheet.add(
            kit.Beam(
                "tread", section=tube, checked_stress=bending, moment=moment, shear_force=foot, span=span, remedy=remedy
            )
        )
        return tube

    return sheet.pick("pedal_tube", stock_sizes.rectangular_tubes(), verify)


def size_members(
    sheet: Sheet, given: FormerInputs, arms: Arms, loads: Loads, *, link: Quantity, allowed: Quantity
) -> Members:
    def with_pin(sheet: Sheet, pin: Quantity) -> Members:
        def joint(name: str, load: Quantity, lever: kit.SizedLever) -> kit.SizedJoint:
            return sheet.add(
                kit.PinJoint(name, diameter=pin, load=load, eye=lever.flat.thickness, allowable_stress=allowed)
            )

        post = formulas.bending_stress(loads.spring * loads.overhang, formulas.round_modulus(pin, ZERO))
        limit = given.pin_material.at(pin).yield_strength / given.safety_factor
        sheet.section("spring_pin").check("stress", post, limit, "Use a larger pin_diameter.")

        in_link = max(loads.tension, loads.thrust)
        upper = sheet.add(
            kit.Lever(
                "upper_lever",
                force=loads.head,
                length=arms.lever,
                arm=arms.lever_arm,
                pin=pin,
                allowable_stress=allowed,
            )
        )
        joint("head_pin", loads.head, upper)
        joint("upper_link_pin", in_link, upper)
        upper_joint = joint("upper_hinge", loads.upper_hinge, upper)
        pedal = sheet.add(
            kit.Lever(
                "pedal_flat", force=loads.foot, length=arms.pedal, arm=arms.link_arm, pin=pin, allowable_stress=allowed
            )
        )
        joint("pedal_link_pin", in_link + loads.spring, pedal)
        pedal_joint = joint("pedal_hinge", loads.pedal_hinge, pedal)

        fork = min(upper_joint.width, upper_joint.grip, pedal_joint.grip)
        rod = _size_rod(sheet.section("link_rod"), loads, length=link, fork=fork)
        tread = _size_tread(sheet.section("tread"), arms, foot=loads.foot, allowed=allowed)
        tail = round_up(TAIL * upper.flat.width)
        return Members(
            upper_lever=upper,
            pedal_lever=pedal,
            upper=parts.Bar(upper.flat, (-tail, arms.lever), ((ZERO, pin), (arms.lever_arm, pin), (arms.lever, pin))),
            pedal=parts.Bar(pedal.flat, (ZERO, arms.pedal + tread.width / 2), ((ZERO, pin), (arms.link_arm, pin))),
            tread=tread,
            upper_joint=upper_joint,
            pedal_joint=pedal_joint,
            rod=rod,
        )

    return sheet.pick("pin_diameter", stock_sizes.pins()[1:], with_pin)


@dataclass(frozen=True, kw_only=True)
class Masses:
    head: Quantity
    levers: Quantity
    links: Quantity
    pedal_flats: Quantity
    tread: Quantity

    @property
    def total(self) -> Quantity:
        return self.head + self.levers + self.links + self.pedal_flats + self.tread


def weigh(given: FormerInputs, head: Head, members: Members, arms: Arms, link: Quantity) -> Masses:
    """The load on the springs, which is needed before any part can be placed. A build checks it on the solids."""
    joint, mount, rod, screws = members.upper_joint, head.mount, members.rod, head.screws
    lug = (
        (mount.width + joint.width) / 2 * members.mount_lug(head) + pi / 8 * joint.width**2 - pi / 4 * joint.diameter**2
    )
    flat = (head.mount_inside + given.mount_arm + joint.grip / 2) * mount.width * mount.thickness
    screw = pi / 4 * (screws.size.diameter**2 * screws.length + screws.size.socket_head_diameter**2 * 3 * MM)
    nut = (0.866 * rod.across_flats**2 - pi / 4 * rod.diameter**2) * rod.nut_height
    forks = (
        members.upper_clevis.volume + members.pedal_clevis.volume + joint.pin_volume + members.pedal_joint.pin_volume
    )

    def both_sides(volume: Quantity) -> Quantity:
        return (2 * volume * given.frame_material.density).to("kg")

    return Masses(
        head=head.mass + both_sides(flat + 2 * lug * joint.cheek + joint.pin_volume + 2 * screw),
        levers=both_sides(members.upper.volume),
        links=both_sides(forks + 2 * nut + pi / 4 * rod.diameter**2 * members.rod_length(link)),
        pedal_flats=both_sides(members.pedal.volume),
        tread=both_sides(members.tread.area * (arms.side - members.pedal.flat.thickness / 2)),
    )
