"""The plunger and the lever's arms, from whichever of them the user stated; and the lever's motion."""

import cmath
import math
from dataclasses import dataclass

from calcad.assemblies.injector.spec import InjectorPins, InjectorSpec
from calcad.calc import extruder, lever
from calcad.calc.formula import GEOMETRY, formula
from calcad.calc.linkage import UP, cross, towards
from calcad.calc.units import MM, NEWTON, Q, Quantity, round_up, show, sin, sqrt
from calcad.calc.worksheet import Worksheet

PLUNGERS = (10, 12, 14, 16, 18, 20, 22, 25, 28, 30, 32, 35, 40, 45, 50, 60)  # of ground bar, in mm
MOST_STROKE = 5  # design rule: plunger diameters
USUAL_HAND = 120 * NEWTON
USUAL_PRESSURE, USUAL_SHOT = Q(50.5, "bar"), Q(15, "cm**3")
BODY_WEIGHT = 700 * NEWTON  # no one can pull down harder
LEAST_SHOT = Q(2, "cm**3")
NOISE = 1 + 1e-6  # a stored figure is rounded


@dataclass(frozen=True)
class Stroke:
    plunger: Quantity
    stroke: Quantity
    arm: Quantity
    lever: Quantity
    hand: Quantity
    force: Quantity
    pressure: Quantity
    shot: Quantity


@formula("s", "mm", f"{GEOMETRY}: the arm swings as far above level as below")
def plunger_stroke(a: Q, theta: Q) -> Q:
    return 2 * a * sin(theta / 2)


def _plunger(spec: InjectorSpec, shot: Quantity | None) -> Quantity:
    """With an arm given, the smallest that gives the shot, or the largest that gives the pressure."""
    sizes = [size * MM for size in PLUNGERS]
    if shot:
        stroke = plunger_stroke(spec.load_arm, spec.lever_swing) if spec.load_arm else None
        return next((d for d in sizes if extruder.shot_volume(d, stroke or MOST_STROKE * d) * NOISE >= shot), sizes[-1])
    assert spec.load_arm and spec.lever_length
    force = lever.balancing_force(spec.hand_force or USUAL_HAND, spec.lever_length, spec.load_arm)
    widest = sqrt(4 * force / (math.pi * (spec.injection_pressure or USUAL_PRESSURE))) * NOISE
    return max((d for d in sizes if d <= widest), default=sizes[0])


def size_stroke(sheet: Worksheet, spec: InjectorSpec, pins: InjectorPins) -> Stroke:
    sheet, worked_out, swing = sheet.section("plunger"), sheet.section("duty"), spec.lever_swing
    arms_given = spec.load_arm and spec.lever_length
    shot = spec.shot_volume or (None if arms_given else USUAL_SHOT)
    pressure = spec.injection_pressure or (None if arms_given else USUAL_PRESSURE)
    sheet.choose("plunger_diameter", diameter := pins.plunger_diameter or _plunger(spec, shot))
    arm, length, hand = spec.load_arm, spec.lever_length, spec.hand_force or USUAL_HAND
    if not arm:
        assert shot
        needed = shot / extruder.shot_volume(diameter, plunger_stroke(MM, swing)) * MM
        arm = worked_out.rule("load_arm", round_up(needed.to("mm"), 0.1 * MM), "gives the shot over the swing")
    if pressure:
        needed = sheet.step("force_needed", extruder.melt_force, pressure, diameter)
        if not length:
            wanted = min(
                max(round_up((needed * arm / hand).to("mm")), round_up(3 * arm)),
                max(spec.max_lever_length, round_up(2 * arm)),
            )
            length = worked_out.rule("lever_length", wanted, "gives the pressure, within max_lever_length")
        effort = sheet.section("lever").step("hand_force_needed", lever.balancing_force, needed, arm, length)
        remedy = f"The lever needs {show(effort, 3)} for this pressure. Use a longer lever, or less pressure or shot."
        sheet.section("lever").check("hand_force", effort / NOISE, spec.hand_force or BODY_WEIGHT, remedy)
        hand = max(hand, round_up(effort / NOISE, NEWTON)) if not spec.hand_force else hand
    assert length
    if not spec.hand_force:
        # Recorded only when it can be given, so that a stored design that failed on it fails again.
        (worked_out if hand <= BODY_WEIGHT else sheet).rule("hand_force", hand, "120 N, or what the pressure needs")
    lever.check_effort(sheet.section("lever"), hand, "hand", "Use a longer lever, or less pressure or shot.")
    force = sheet.step("force", lever.balancing_force, hand, length, arm)
    stroke = sheet.step("stroke", plunger_stroke, arm, swing)
    given = sheet.step("shot_volume", extruder.shot_volume, diameter, stroke)
    if spec.shot_volume or not arms_given:
        sheet.check(
            "shot",
            (shot or given) / NOISE,
            given,
            "The stroke is too short. Use a longer load_arm or a larger plunger.",
        )
    else:
        sheet.check(
            "shot", LEAST_SHOT, given, "So short a stroke moulds next to nothing. Lengthen both arms.", advisory=True
        )
    return Stroke(
        diameter,
        stroke,
        arm,
        length,
        hand,
        force,
        sheet.step("pressure", extruder.melt_pressure, force, diameter),
        given,
    )


@dataclass(frozen=True)
class Pose:
    heading: complex
    rear: complex  # the link's pin
    plunger: complex
    hand: complex


@dataclass(frozen=True)
class Forces:
    hand: complex
    link: complex  # on the lever
    plunger: complex  # on the lever: upwards, and sideways from the barrel


@dataclass(frozen=True)
class SliderLever:
    """The plunger slides on the line x = `line`. The link stands upright from `anchor` when the lever is level."""

    anchor: complex
    link: float
    arm: float
    length: float
    swing: float  # to each side of level, in radians

    @property
    def line(self) -> float:
        return self.anchor.real + self.arm

    def at(self, worked: float) -> Pose:
        heading = cmath.rect(1, self.swing * (1 - 2 * worked))
        aside = self.line - self.arm * heading.real - self.anchor.real
        rear = self.anchor + complex(aside, math.sqrt(self.link**2 - aside**2))
        return Pose(heading, rear, rear + self.arm * heading, rear + self.length * heading)

    def forces(self, pose: Pose, hand: float) -> Forces:
        """The hand pulls square to the lever."""
        pull, along = -UP * pose.heading * hand, towards(pose.rear, self.anchor)
        link = -cross(pose.hand - pose.plunger, pull) / cross(pose.rear - pose.plunger, along) * along
        return Forces(pull, link, -pull - link)
