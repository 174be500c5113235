"""The mechanism. Its mass sizes the springs, the springs load the levers, and the levers change the mass."""

import math
from dataclasses import dataclass

from calcad.assemblies.thermoformer.sizing.head import Head
from calcad.assemblies.thermoformer.sizing.members import MOST_SWING, Arms, Loads, Masses, Members, size_members, weigh
from calcad.assemblies.thermoformer.sizing.motion import Forces, FourBar, Pose, Weights
from calcad.assemblies.thermoformer.spec import FormerPins, FormerSpec
from calcad.calc.core.plot import Axis, Curve, Plot
from calcad.calc.core.units import GRAVITY, MM, NEWTON, RADIAN, Q, Quantity, mm, show
from calcad.calc.core.worksheet import Stopped, Worksheet
from calcad.calc.elements import lever
from calcad.calc.elements.linkage import UP, towards, travel
from calcad.calc.elements.spring import Spring, SpringDuty, size_spring

PEDAL_HEIGHT = 100 * MM  # of its hinge over the floor
HOLD = 1.2  # design rule: at rest the springs pull this many times what balances the weights
MOST_ROUNDS = 12
SOLVED = "the four-bar, solved at 21 poses"


@dataclass(frozen=True)
class Task:
    arms: Arms
    head: Head
    sheet_level: Quantity  # of its top, over the table's
    closing: Quantity
    allowed: Quantity
    pedal_x: Quantity  # its hinge stands this far ahead of the upper one
    leg: Quantity  # of the table's angle


@dataclass(frozen=True)
class Mechanism:
    bars: FourBar
    members: Members
    masses: Masses
    loads: Loads
    spring: Spring
    anchor: complex  # the springs' upper pins

    def spring_length(self, lower: complex) -> Quantity:
        """Inside its loops, which go round the far sides of the two pins."""
        return abs(self.anchor - lower) * MM + self.members.pedal_joint.diameter


def _four_bar(spec: FormerSpec, task: Task, lug: Quantity) -> FourBar:
    arms = task.arms
    upper = complex(-mm(arms.lever), mm(task.sheet_level + task.head.height + lug))
    pedal = complex(upper.real + mm(task.pedal_x), mm(PEDAL_HEIGHT - spec.table_height))
    swing = math.asin(float(spec.opening / arms.lever))
    return FourBar(upper, pedal, mm(arms.lever), mm(arms.lever_arm), mm(arms.pedal), mm(arms.link_arm), swing)


def _weights(masses: Masses, members: Members | None, arms: Arms) -> Weights:
    head, levers, links, flats, tread = (
        (mass * GRAVITY).m_as("N")
        for mass in (masses.head, masses.levers, masses.links, masses.pedal_flats, masses.tread)
    )
    middles = (members.upper.middle, members.pedal.middle) if members else (arms.lever / 2, arms.pedal / 2)
    pedal = (flats * mm(middles[1]) + tread * mm(arms.pedal)) / (flats + tread) if flats else 0.0
    return Weights(head, (levers, mm(middles[0])), links, (flats + tread, pedal))


def _pedal_curve(poses: list[Pose], forces: list[Forces]) -> Plot:
    down = [(poses[0].tread - pose.tread).imag for pose in poses]
    curve = Curve("foot", down, [state.foot for state in forces])
    return Plot("Pedal force over the travel", Axis("pedal travel", "mm"), Axis("force", "N"), [curve])


def _round(sheet: Worksheet, spec: FormerSpec, pins: FormerPins, task: Task, last: Mechanism | None) -> Mechanism:
    """From the last round's masses to the springs, and from the springs to the members."""
    arms, none = task.arms, Q(0, "kg")
    masses, members = (last.masses, last.members) if last else (Masses(task.head.mass, none, none, none, none), None)
    bars = _four_bar(spec, task, members.mount_lug(task.head) if members else 30 * MM)
    weights, own = _weights(masses, members, arms), sheet.section("linkage")
    remedy = "The pedal swings too far. Use a longer link_arm or less opening."
    own.check("reach", spec.opening / 2, 0.8 * arms.link_arm, remedy, essential=True)
    poses = [bars.at(worked) for worked in travel()]
    rest, closed = poses[0], poses[-1]
    swing = own.take("pedal_swing", (math.asin(rest.pedal.imag) * RADIAN).to("deg"), SOLVED)
    own.check("swing", swing, MOST_SWING, remedy, essential=True)
    own.take("pedal_stroke", (rest.tread - closed.tread).imag * MM, SOLVED)
    # The foot's force is linear in the springs', so two trials give the pull that balances the weights.
    bare, pulled = (bars.forces(rest, weights, pull * UP).foot for pull in (0, 1))
    balance = own.take("balance", -bare / (pulled - bare) * NEWTON, f"{SOLVED}; the springs' pull that just lifts it")
    pin = members.pedal_joint.diameter if members else 8 * MM
    duty = SpringDuty(
        spec.spring_wire,
        sheet.section("spring").rule(
            "rest_force", HOLD * balance / 2, "each of two holds the levers on their stop, a fifth over"
        ),
        spec.spring_stretch,
        own.take("spring_travel", abs(rest.lower - closed.lower) * MM, SOLVED),
        spec.safety_factor,
        pin,
        spec.table_height - PEDAL_HEIGHT - 80 * MM,
    )
    spring, fitted = size_spring(sheet.section("spring"), duty, "spring", pins.spring)
    aside = closed.lower.real - rest.lower.real
    anchor = complex(closed.lower.real, rest.lower.imag + math.sqrt(mm(fitted - pin) ** 2 - aside**2))
    pulls = [2 * spring.force(abs(anchor - p.lower) * MM + pin).m_as("N") * towards(p.lower, anchor) for p in poses]
    free = [bars.forces(pose, weights, pull) for pose, pull in zip(poses, pulls, strict=True)]
    own.plot("pedal", _pedal_curve, poses, free)
    pressed = bars.forces(closed, weights, pulls[-1], task.closing.m_as("N"))
    effort = own.take("pedal_force", max(state.foot for state in free) * NEWTON, f"{SOLVED}; the most, to close it")
    least = own.take("return_force", min(state.foot for state in free) * NEWTON, f"{SOLVED}; the least")
    own.check(
        "returns", float(least.magnitude <= 0), 0, "The springs do not lift it all the way. Allow less spring_stretch."
    )
    lever.check_effort(own, effort, "foot", "Allow more spring_stretch, or a longer pedal_arm.")
    # At rest the stop takes what the springs have over, and the links carry all of their pull.
    thrust = max(abs(pulls[0]), *(-state.link for state in free))
    loads = Loads(
        head=max(task.closing, weights.head * NEWTON) / 2,
        tension=own.take(
            "link_tension", max(pressed.link, 0) / 2 * NEWTON, f"{SOLVED}; in each, under the closing force"
        ),
        thrust=own.take("link_thrust", thrust / 2 * NEWTON, f"{SOLVED}; in each"),
        foot=own.take("design_foot_force", max(pressed.foot * NEWTON, effort), f"{SOLVED}; for the closing force"),
        upper_hinge=max(state.upper_hinge for state in (pressed, *free)) / 2 * NEWTON,
        pedal_hinge=max(state.pedal_hinge for state in (pressed, *free)) * NEWTON,
        spring=abs(pulls[-1]) / 2 * NEWTON,
        overhang=max(spring.outer / 2 + 8 * MM, task.leg + 6 * MM - spring.outer / 2),
    )
    link = own.take("link_length", bars.link * MM, "between its pins, with the levers level when closed")
    members = size_members(sheet, spec, pins, arms, link, loads, task.allowed)
    return Mechanism(bars, members, weigh(spec, task.head, members, arms, link), loads, spring, anchor)


def size_mechanism(sheet: Worksheet, spec: FormerSpec, pins: FormerPins, task: Task) -> Mechanism:
    last, rounds, change = None, 0, 1.0
    while change > 1e-9 and rounds < MOST_ROUNDS:
        try:
            sized = _round(Worksheet(), spec, pins, task, last)
        except Stopped:
            if last:
                break  # the round that is recorded will say why
            # The bare head may be too light for a pinned spring. Its own mass again stands in for the rest.
            free = pins.model_copy(update={"spring": None})
            try:
                sized = _round(Worksheet(), spec, free, task, None)
            except Stopped:
                break
        change = abs(float(sized.masses.total / last.masses.total) - 1) if last else 1.0
        last, rounds = sized, rounds + 1
    sized, own = _round(sheet, spec, pins, task, last), sheet.section("moving")
    own.take("rounds", Q(rounds), "of mass, springs and levers, until the mass settled")
    mass = own.rule("mass", sized.masses.total, "head, upper levers, links and pedal, with their pins")
    own.rule("weight", (mass * GRAVITY).to("N"), "that mass under gravity")
    missed = abs(mass - last.masses.total) if last else mass
    own.check("settled", missed, 0.005 * mass, f"The mass swings by {show(missed, 2)}. Pin the levers and the spring.")
    return sized
