"""The mechanism. Its mass sizes the springs, the springs load the levers, and the levers change the mass."""

import math
from dataclasses import dataclass
from functools import partial

from calcad import kit
from calcad.kit import GRAVITY, MM, NEWTON, Quantity, Sheet, planar, stock_sizes

from .four_bar import FourBar, Pose, Weights
from .head import Head
from .inputs import FormerInputs
from .members import MOST_SWING, Arms, Loads, Masses, Members, size_members, weigh

PEDAL_HEIGHT = 100 * MM  # of its hinge over the floor
HOLD = 1.2  # design rule: at rest the springs pull this many times what balances the weights
MOST_ROUNDS = 12
SOLVED = "the four-bar, solved at 21 poses"


@dataclass(frozen=True, kw_only=True)
class Task:
    arms: Arms
    head: Head
    sheet_level: Quantity  # of its top, over the table's
    closing: Quantity
    allowed: Quantity
    angle: stock_sizes.Angle  # of the table


@dataclass(frozen=True, kw_only=True)
class Mechanism:
    bars: FourBar
    members: Members
    masses: Masses
    loads: Loads
    spring: kit.SizedSpring
    anchor: complex  # the springs' upper pins


def _solved(sheet: Sheet, name: str, force: float, detail: str) -> Quantity:
    return sheet.take(name, force * NEWTON, kit.message("{method}; {detail}", method=SOLVED, detail=detail))


def _four_bar(given: FormerInputs, task: Task, lug: Quantity) -> FourBar:
    """The lower frame lies two walls inside the top, and the pedal's hinge with it."""
    arms = task.arms
    rear, level = -arms.lever, task.sheet_level + task.head.height + lug
    return FourBar(
        upper_hinge=complex(rear / MM, level / MM),
        pedal_hinge=complex((rear + 2 * task.angle.thickness) / MM, (PEDAL_HEIGHT - given.table_height) / MM),
        lever=arms.lever.m_as("mm"),
        lever_arm=arms.lever_arm.m_as("mm"),
        pedal_arm=arms.pedal.m_as("mm"),
        link_arm=arms.link_arm.m_as("mm"),
        swing=math.asin(given.opening / arms.lever),
    )


def _weights(task: Task, last: Mechanism | None) -> Weights:
    def newtons(mass: Quantity) -> float:
        return (mass * GRAVITY).m_as("N")

    if not last:
        return Weights(head=newtons(task.head.mass), levers=0, levers_at=0, links=0, pedal=0, pedal_at=0)
    masses, members = last.masses, last.members
    pedal = masses.pedal_flats + masses.tread
    return Weights(
        head=newtons(masses.head),
        levers=newtons(masses.levers),
        levers_at=members.upper.middle.m_as("mm"),
        links=newtons(masses.links),
        pedal=newtons(pedal),
        pedal_at=((masses.pedal_flats * members.pedal.middle + masses.tread * task.arms.pedal) / pedal).m_as("mm"),
    )


def _poses(sheet: Sheet, given: FormerInputs, bars: FourBar) -> list[Pose]:
    remedy = "The pedal swings too far. Use a longer link_arm or less opening."
    sheet.check("reach", given.opening / 2, 0.8 * given.link_arm, remedy, essential=True)
    poses = [bars.at(worked) for worked in planar.travel()]
    swing = sheet.take("pedal_swing", (math.asin(poses[0].pedal.imag) * kit.RADIAN).to("deg"), SOLVED)
    sheet.check("swing", swing, MOST_SWING, remedy, essential=True)
    sheet.take("pedal_stroke", (poses[0].tread - poses[-1].tread).imag * MM, SOLVED)
    return poses


def _size_spring(
    sheet: Sheet, given: FormerInputs, bars: FourBar, weights: Weights, *, pin: Quantity
) -> kit.SizedSpring:
    # The foot's force is linear in the springs', so two trials give the pull that balances the weights.
    rest, closed = bars.at(0), bars.at(1)
    bare, pulled = (bars.forces(rest, weights, pull * planar.UP).foot for pull in (0, 1))
    balance = _solved(sheet, "balance", -bare / (pulled - bare), "the springs' pull that just lifts it")
    rule = "each of two holds the levers on their stop, a fifth over"
    spring = kit.Spring(
        force=sheet.section("spring").rule("rest_force", HOLD * balance / 2, rule),
        stretch=given.spring_stretch,
        travel=sheet.take("spring_travel", abs(rest.lower - closed.lower) * MM, SOLVED),
        wire=given.spring_wire,
        pin=pin,
        longest=given.table_height - PEDAL_HEIGHT - 80 * MM,
    )
    return sheet.add(spring)


def _round(sheet: Sheet, given: FormerInputs, task: Task, last: Mechanism | None) -> Mechanism:
    """From the last round's masses to the springs, and from the springs to the members."""
    sheet = sheet.section("linkage")
    bars = _four_bar(given, task, lug=last.members.mount_lug(task.head) if last else 30 * MM)
    pin = last.members.pedal_joint.diameter if last else 8 * MM
    weights, poses = _weights(task, last), _poses(sheet, given, bars)
    rest, closed = poses[0], poses[-1]

    spring = _size_spring(sheet, given, bars, weights, pin=pin)
    aside = closed.lower.real - rest.lower.real
    anchor = complex(closed.lower.real, rest.lower.imag + math.sqrt((spring.fitted - pin).m_as("mm") ** 2 - aside**2))

    def pull(pose: Pose) -> complex:
        length = abs(anchor - pose.lower) * MM + pin
        return 2 * spring.coil.force(length).m_as("N") * planar.towards(pose.lower, anchor)

    free = [bars.forces(pose, weights, pull(pose)) for pose in poses]
    pressed = bars.forces(closed, weights, pull(closed), task.closing.m_as("N"))
    curve = [complex((rest.tread - pose.tread).imag, forces.foot) for pose, forces in zip(poses, free, strict=True)]
    sheet.plot("pedal", "Pedal force over the travel", x=("pedal travel", "mm"), y=("force", "N"), foot=curve)
    effort = _solved(sheet, "pedal_force", max(forces.foot for forces in free), "the most, to close it")
    least = _solved(sheet, "return_force", min(forces.foot for forces in free), "the least")
    remedy = "The springs do not lift it all the way. Allow less spring_stretch."
    sheet.check("returns", float(least.magnitude <= 0), 0, remedy)
    sheet.add(
        kit.Effort("linkage", force=effort, by="foot", remedy="Allow more spring_stretch, or a longer pedal_arm.")
    )

    # At rest the stop takes what the springs have over, and the links carry all of their pull.
    thrust = max(abs(pull(rest)), *(-forces.link for forces in free))
    radius = spring.coil.outer / 2
    loads = Loads(
        head=max(task.closing, weights.head * NEWTON) / 2,
        tension=_solved(sheet, "link_tension", max(pressed.link, 0) / 2, "in each, under the closing force"),
        thrust=_solved(sheet, "link_thrust", thrust / 2, "in each"),
        foot=_solved(sheet, "design_foot_force", max(pressed.foot, effort.m_as("N")), "for the closing force"),
        upper_hinge=max(forces.upper_hinge for forces in (pressed, *free)) / 2 * NEWTON,
        pedal_hinge=max(forces.pedal_hinge for forces in (pressed, *free)) * NEWTON,
        spring=abs(pull(closed)) / 2 * NEWTON,
        overhang=max(radius + 8 * MM, task.angle.leg + 6 * MM - radius),
    )
    link = sheet.take("link_length", bars.link * MM, "between its pins, with the levers level when closed")
    members = size_members(sheet, given, task.arms, loads, link=link, allowed=task.allowed)
    masses = weigh(given, task.head, members, task.arms, link)
    return Mechanism(bars=bars, members=members, masses=masses, loads=loads, spring=spring, anchor=anchor)


def size_mechanism(sheet: Sheet, given: FormerInputs, task: Task) -> Mechanism:
    last, rounds, change = None, 0, 1.0
    while change > 1e-9 and rounds < MOST_ROUNDS:
        one_round = partial(_round, given=given, task=task, last=last)
        sized = sheet.rehearse(one_round)
        if not (sized or last):  # the bare head may be too light for a pinned spring
            sized = sheet.rehearse(one_round, unpinned=["spring"])
        if not sized:
            break  # the round that is recorded will say why
        change = abs(float(sized.masses.total / last.masses.total) - 1) if last else 1.0
        last, rounds = sized, rounds + 1

    sized = _round(sheet, given, task, last)
    moving = sheet.section("moving")
    moving.take("rounds", Quantity(rounds), "of mass, springs and levers, until the mass settled")
    mass = moving.rule("mass", sized.masses.total, "head, upper levers, links and pedal, with their pins")
    moving.rule("weight", (mass * GRAVITY).to("N"), "that mass under gravity")
    missed = abs(mass - last.masses.total) if last else mass
    remedy = kit.message("The mass swings by {mass}. Pin the levers and the spring.", mass=kit.show(missed, 2))
    moving.check("settled", missed, 0.005 * mass, remedy)
    return sized
