"""The plunger and the lever's arms, from whichever of them the user stated; and the lever's motion."""

import cmath
import math
from dataclasses import dataclass

from calcad.assemblies.injector.spec import InjectorPins, InjectorSpec
from calcad.calc.core.formula import GEOMETRY, formula
from calcad.calc.core.units import MM, NEWTON, Q, Quantity, cos, round_up, show, sin, sqrt
from calcad.calc.core.worksheet import Worksheet
from calcad.calc.elements import extruder, lever
from calcad.calc.elements.linkage import UP, cross, towards

PLUNGERS = (10, 12, 14, 16, 18, 20, 22, 25, 28, 30, 32, 35, 40, 45, 50, 60)  # of ground bar, in mm
MOST_STROKE = 5  # design rule: plunger diameters, once the feed is closed
FEED = 0.8  # design rule: the feed hole, in plunger diameters
USUAL_HAND = 120 * NEWTON
USUAL_PRESSURE, USUAL_SHOT = Q(50.5, "bar"), Q(15, "cm**3")
BODY_WEIGHT = 700 * NEWTON  # no one can pull down harder
BESIDE_BARREL = 22 * MM  # its collar, and half of a link
LONGEST_ARM = 500 * MM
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
    shot: Quantity


@formula("s", "mm", f"{GEOMETRY}: the arm swings as far above level as below")
def plunger_stroke(a: Q, theta: Q) -> Q:
    return 2 * a * sin(theta / 2)


@formula("s_0", "mm", f"{GEOMETRY}: the plunger pushes nothing until it has passed the feed hole")
def idle_stroke(d: Q) -> Q:
    return FEED * d + 1 * MM


def _plunger(spec: InjectorSpec, shot: Quantity | None) -> Quantity:
    """With an arm given, the smallest that gives the shot, or the largest that gives the pressure."""
    sizes = [size * MM for size in PLUNGERS]
    if shot:
        stroke = plunger_stroke(spec.load_arm, spec.lever_swing) if spec.load_arm else None
        shots = [extruder.shot_volume(d, stroke - idle_stroke(d) if stroke else MOST_STROKE * d) for d in sizes]
        return next((d for d, v in zip(sizes, shots, strict=True) if v * NOISE >= shot), sizes[shots.index(max(shots))])
    assert spec.load_arm and spec.lever_length
    force = lever.balancing_force(spec.hand_force or USUAL_HAND, spec.lever_length, spec.load_arm)
    widest = sqrt(4 * force / (math.pi * (spec.injection_pressure or USUAL_PRESSURE))) * NOISE
    return max((d for d in sizes if d <= widest), default=sizes[0])


def size_stroke(sheet: Worksheet, spec: InjectorSpec, pins: InjectorPins) -> Stroke:
    sheet, worked_out, swing = sheet.section("plunger"), sheet.section("duty"), spec.lever_swing
    arms_given = spec.load_arm and spec.lever_length
    shot, pressure = spec.shot_volume, spec.injection_pressure
    if not arms_given:
        shot = shot or worked_out.rule("shot_volume", USUAL_SHOT, "the default")
        pressure = pressure or worked_out.rule("injection_pressure", USUAL_PRESSURE.to("MPa"), "the default")
    sheet.choose("plunger_diameter", diameter := pins.plunger_diameter or _plunger(spec, shot))
    arm, length, hand = spec.load_arm, spec.lever_length, spec.hand_force or USUAL_HAND
    idle = sheet.step("idle_stroke", idle_stroke, diameter)
    if not arm:
        assert shot
        needed = (shot / extruder.shot_volume(diameter, MM) * MM + idle) / plunger_stroke(MM, swing) * MM
        room = (diameter / 2 + (pins.barrel_wall or max(10 * MM, diameter / 2)) + BESIDE_BARREL) / cos(swing / 2)
        needed = round_up(max(needed.to("mm"), round_up(room)), 0.1 * MM)
        remedy = "The load arm comes out too long. Use a larger plunger_diameter or lever_length, or less shot_volume."
        sheet.check("load_arm", needed, min(LONGEST_ARM, 0.9 * (length or 2 * LONGEST_ARM)), remedy, essential=True)
        arm = worked_out.rule("load_arm", needed, "gives the shot over the swing, with the link clear of the barrel")
    if pressure:
        needed = sheet.step("force_needed", extruder.melt_force, pressure, diameter)
        if not length:
            wanted = min(
                max(round_up((needed * arm / hand).to("mm")), round_up(3 * arm)),
                max(spec.max_lever_length, round_up(2 * arm)),
            )
            length = worked_out.rule("lever_length", wanted, "gives the pressure, within max_lever_length")
            remedy = "So long a load arm needs a longer lever. Raise max_lever_length, or use a larger plunger."
            sheet.section("lever").check("length", length, spec.max_lever_length, remedy)
        effort = sheet.section("lever").step("hand_force_needed", lever.balancing_force, needed, arm, length)
        remedy = f"The lever needs {show(effort, 3)} for this pressure. Use a longer lever, or less pressure or shot."
        sheet.section("lever").check("hand_force", effort / NOISE, spec.hand_force or BODY_WEIGHT, remedy)
        hand = max(hand, round_up(effort / NOISE, NEWTON)) if not spec.hand_force else hand
    assert length
    if not spec.hand_force:
        # Recorded only when it can be given, so that a stored design that failed on it fails again.
        (worked_out if hand <= BODY_WEIGHT else sheet).rule("hand_force", hand, "120 N, or what the pressure needs")
    else:
        sheet.section("lever").check("pull", hand, BODY_WEIGHT, "No one can pull down so hard. Give less hand_force.")
    lever.check_effort(sheet.section("lever"), hand, "hand", "Use a longer lever, or less pressure or shot.")
    force = sheet.step("force", lever.balancing_force, hand, length, arm)
    stroke = sheet.step("stroke", plunger_stroke, arm, swing)
    remedy = "The plunger does not get past the feed hole. Use a longer load_arm or a smaller plunger."
    sheet.check("stroke", idle + MM, stroke, remedy, essential=True)
    given = sheet.step("shot_volume", extruder.shot_volume, diameter, stroke - idle)
    sheet.note("Loose pellets take nearly twice the room of their melt. Top the barrel up with a second stroke.")
    if spec.safety_factor * hand < BODY_WEIGHT:
        sheet.note(
            f"It is sized for a pull of {show(hand, 3)}. The plunger stalls when the mould is full, and a pull above "
            f"{show(spec.safety_factor * hand, 3)} may then bend it. If people will lean on it, raise safety_factor."
        )
    if shot:
        sheet.check(
            "shot",
            shot / NOISE,
            given,
            "The stroke is too short. Use a longer load_arm or a larger plunger.",
        )
    else:
        sheet.check(
            "shot", LEAST_SHOT, given, "So short a stroke moulds next to nothing. Lengthen both arms.", advisory=True
        )
    sheet.step("pressure", extruder.melt_pressure, force, diameter)
    return Stroke(diameter, stroke, arm, length, hand, force, given)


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

    def forces(self, pose: Pose, hand: float, weight: float = 0) -> Forces:
        """The hand pulls square to the lever, and the lever's weight acts at its middle."""
        pull, along = -UP * pose.heading * hand, towards(pose.rear, self.anchor)
        moment = cross(pose.hand - pose.plunger, pull) + cross((pose.rear + pose.hand) / 2 - pose.plunger, -UP * weight)
        link = -moment / cross(pose.rear - pose.plunger, along) * along
        return Forces(pull, link, UP * weight - pull - link)
