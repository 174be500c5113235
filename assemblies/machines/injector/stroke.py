"""The plunger and the lever's arms, from whichever of them the user stated."""

from dataclasses import dataclass
from math import pi

from calcad import kit
from calcad.kit import MM, NEWTON, Quantity, Sheet, formulas, message, round_up, show, sin

from .inputs import InjectorInputs

PLUNGERS = [size * MM for size in (10, 12, 14, 16, 18, 20, 22, 25, 28, 30, 32, 35, 40, 45, 50, 60)]  # of ground bar
MOST_STROKE = 5  # design rule: plunger diameters, once the feed is closed
FEED = 0.8  # design rule: the feed hole, in plunger diameters
USUAL_HAND = 120 * NEWTON
USUAL_PRESSURE = Quantity(50.5, "bar").to("MPa")
USUAL_SHOT = Quantity(15, "cm**3")
LEAST_SHOT = Quantity(2, "cm**3")
BODY_WEIGHT = 700 * NEWTON  # no one can pull down harder
BESIDE_BARREL = 22 * MM  # its collar, and half of a link
LONGEST_ARM = 500 * MM
NOISE = 1 + 1e-6  # a stored figure is rounded


@dataclass(frozen=True, kw_only=True)
class Stroke:
    plunger: Quantity  # its diameter
    stroke: Quantity
    arm: Quantity
    lever: Quantity
    hand: Quantity
    force: Quantity
    shot: Quantity


@kit.formula("s", "mm", "plane geometry: the arm swings as far above level as below")
def plunger_stroke(a: Quantity, theta: Quantity) -> Quantity:
    return 2 * a * sin(theta / 2)


@kit.formula("s_0", "mm", "plane geometry: the plunger pushes nothing until it has passed the feed hole")
def idle_stroke(d: Quantity) -> Quantity:
    return FEED * d + 1 * MM


def _plunger(given: InjectorInputs, shot: Quantity | None) -> Quantity:
    """The smallest that gives the shot, or else the largest that gives the pressure."""
    if shot:
        stroke = plunger_stroke(given.load_arm, given.lever_swing) if given.load_arm else None
        shots = [
            formulas.shot_volume(size, stroke - idle_stroke(size) if stroke else MOST_STROKE * size)
            for size in PLUNGERS
        ]
        enough = (size for size, volume in zip(PLUNGERS, shots, strict=True) if volume * NOISE >= shot)
        return next(enough, PLUNGERS[shots.index(max(shots))])
    assert given.load_arm and given.lever_length
    force = formulas.balancing_force(given.hand_force or USUAL_HAND, given.lever_length, given.load_arm)
    widest = (4 * force / (pi * (given.injection_pressure or USUAL_PRESSURE))) ** 0.5 * NOISE
    return max((size for size in PLUNGERS if size <= widest), default=PLUNGERS[0])


def _load_arm(sheet: Sheet, given: InjectorInputs, *, diameter: Quantity, shot: Quantity) -> Quantity:
    stroke = shot / formulas.shot_volume(diameter, MM) * MM + idle_stroke(diameter)
    for_shot = (stroke / plunger_stroke(MM, given.lever_swing) * MM).to("mm")
    wall = sheet.pinned("barrel_wall") or max(10 * MM, diameter / 2)
    for_room = round_up((diameter / 2 + wall + BESIDE_BARREL) / kit.cos(given.lever_swing / 2))
    arm = round_up(max(for_shot, for_room), 0.1 * MM)
    longest = min(LONGEST_ARM, 0.9 * (given.lever_length or 2 * LONGEST_ARM))
    remedy = "The load arm comes out too long. Use a larger plunger_diameter or lever_length, or less shot_volume."
    sheet.check("load_arm", arm, longest, remedy, essential=True)
    return sheet.section("duty").rule(
        "load_arm", arm, "gives the shot over the swing, with the link clear of the barrel"
    )


def _lever_for(sheet: Sheet, given: InjectorInputs, *, force: Quantity, arm: Quantity) -> tuple[Quantity, Quantity]:
    """Its length, and the force of the hand."""
    length, hand = given.lever_length, given.hand_force or USUAL_HAND
    if not length:
        wanted = max(round_up((force * arm / hand).to("mm")), round_up(3 * arm))
        wanted = min(wanted, max(given.max_lever_length, round_up(2 * arm)))
        length = sheet.section("duty").rule("lever_length", wanted, "gives the pressure, within max_lever_length")
        remedy = "So long a load arm needs a longer lever. Raise max_lever_length, or use a larger plunger."
        sheet.check("length", length, given.max_lever_length, remedy)
    effort = sheet.step("hand_force_needed", formulas.balancing_force, force, arm, length)
    template = "The lever needs {force} for this pressure. Use a longer lever, or less pressure or shot."
    sheet.check("hand_force", effort / NOISE, given.hand_force or BODY_WEIGHT, message(template, force=show(effort, 3)))
    return length, given.hand_force or max(hand, round_up(effort / NOISE, NEWTON))


def _check_hand(sheet: Sheet, given: InjectorInputs, hand: Quantity) -> None:
    if given.hand_force:
        sheet.section("lever").check("pull", hand, BODY_WEIGHT, "No one can pull down so hard. Give less hand_force.")
    else:
        # It is an input only when it can be given, so that a stored design that failed on it fails again.
        under = sheet.section("duty") if hand <= BODY_WEIGHT else sheet
        under.rule("hand_force", hand, "120 N, or what the pressure needs")
    sheet.add(kit.Effort("lever", force=hand, by="hand", remedy="Use a longer lever, or less pressure or shot."))
    if given.safety_factor * hand < BODY_WEIGHT:
        template = (
            "It is sized for a pull of {pull}. The plunger stalls when the mould is full, and a pull above "
            "{most} may then bend it. If people will lean on it, raise safety_factor."
        )
        sheet.note(message(template, pull=show(hand, 3), most=show(given.safety_factor * hand, 3)))


def size_stroke(sheet: Sheet, given: InjectorInputs) -> Stroke:
    shot, pressure = given.shot_volume, given.injection_pressure
    arm, length, hand = given.load_arm, given.lever_length, given.hand_force or USUAL_HAND
    if length:
        sheet.has_no_use_for("max_lever_length")
    if not (arm and length):
        shot = shot or sheet.section("duty").rule("shot_volume", USUAL_SHOT, "the default")
        pressure = pressure or sheet.section("duty").rule("injection_pressure", USUAL_PRESSURE, "the default")

    diameter = sheet.pinned("plunger_diameter") or _plunger(given, shot)
    sheet.choose("plunger_diameter", diameter)
    idle = sheet.step("idle_stroke", idle_stroke, diameter)
    arm = arm or _load_arm(sheet, given, diameter=diameter, shot=shot or USUAL_SHOT)
    if pressure:
        needed = sheet.step("force_needed", formulas.melt_force, pressure, diameter)
        length, hand = _lever_for(sheet.section("lever"), given, force=needed, arm=arm)
    assert length
    _check_hand(sheet, given, hand)

    force = sheet.step("force", formulas.balancing_force, hand, length, arm)
    sheet.step("pressure", formulas.melt_pressure, force, diameter)
    stroke = sheet.step("stroke", plunger_stroke, arm, given.lever_swing)
    remedy = "The plunger does not get past the feed hole. Use a longer load_arm or a smaller plunger."
    sheet.check("stroke", idle + MM, stroke, remedy, essential=True)
    swept = sheet.step("shot_volume", formulas.shot_volume, diameter, stroke - idle)
    sheet.note("Loose pellets take nearly twice the room of their melt. Top the barrel up with a second stroke.")
    if shot:
        sheet.check("shot", shot / NOISE, swept, "The stroke is too short. Use a longer load_arm or a larger plunger.")
    else:
        remedy = "So short a stroke moulds next to nothing. Lengthen both arms."
        sheet.check("shot", LEAST_SHOT, swept, remedy, advisory=True)
    return Stroke(plunger=diameter, stroke=stroke, arm=arm, lever=length, hand=hand, force=force, shot=swept)
