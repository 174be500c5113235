"""The duty of the press: force, stroke and fill, from whichever of them were given."""

from dataclasses import dataclass

from calcad.kit import GRAVITY, MM, InputError, Quantity, Sheet, formula, message, round_up, show

from .inputs import FORCE, PressInputs
from .trial import PUBLISHED, PUBLISHED_FILL, PUBLISHED_WIDTH, Trial

HEADROOM = 50 * MM


@dataclass(frozen=True, kw_only=True)
class Duty:
    force: Quantity
    retract_force: Quantity
    tallest_bale: Quantity
    stroke: Quantity
    ram_speed: Quantity
    parked: Quantity  # height of the ram's face over the anvil


@formula("v", "mm/s", "stroke over time")
def ram_speed(s: Quantity, t: Quantity) -> Quantity:
    return s / t


@formula("r", "", "share of the fill's volume that is pressed out")
def volume_reduction(h_0: Quantity, h_1: Quantity) -> Quantity:
    return 1 - h_1 / h_0


def _stroke(sheet: Sheet, given: PressInputs) -> Quantity:
    if given.stroke:
        return sheet.take("stroke", given.stroke, "input")
    stroke = max((given.fill_height or PUBLISHED_FILL) + HEADROOM - given.bale_height, 100 * MM)
    if stroke > 2000 * MM:
        raise InputError(f"fill_height needs a stroke of {show(stroke)}, over the limit of 2000 mm: lower it")
    return sheet.rule("stroke", stroke, "the ram parks 50 mm above the fill")


def _fill(sheet: Sheet, given: PressInputs, stroke: Quantity) -> Quantity:
    bale, fill = given.bale_height, given.fill_height
    if fill is None:
        fill = PUBLISHED_FILL if bale + stroke >= PUBLISHED_FILL else bale + stroke - HEADROOM
        return sheet.rule("fill_height", fill, "800 mm, or 50 mm under the parked ram if that is lower")
    if fill > bale + stroke:
        raise InputError(
            f"fill_height, bale_height and stroke contradict: pressing {show(fill)} down to {show(bale)} takes "
            f"more than {show(stroke)}. Lengthen the stroke, lower the fill, or leave one of the two out."
        )
    return sheet.take("fill_height", fill, "input")


def _force(sheet: Sheet, given: PressInputs, trial: Trial | None) -> Quantity:
    bale = given.bale_height
    if given.force:
        if trial and bale <= trial.heights[1]:
            needed = trial.force_for(bale)
            template = "In the trial this bale took {force} or more. Expect a taller one, which may jam the drawer."
            sheet.check("trial", needed, given.force, message(template, force=show(needed)), advisory=True)
        return sheet.take("force", given.force, "input")
    if trial is None:
        raise InputError(
            "force: missing. The built-in trial holds only for a chamber_width of 150 mm and a fill_height of "
            '800 mm. Give force = "2 tf", or your own trial = "1 tf: 165 mm; 2 tf: 150 mm".'
        )
    lowest, highest = trial.heights
    if not lowest <= bale <= highest:
        raise InputError(
            f"bale_height: the trial covers {show(lowest)} to {show(highest)}, so it gives no force for "
            f"{show(bale)}. Give force, or a trial that covers it."
        )
    try:
        return sheet.take("force", FORCE.read(trial.force_for(bale)), "interpolated in the trial")
    except InputError as error:
        raise InputError(f"trial: the force of {error}") from None


def size_duty(sheet: Sheet, given: PressInputs) -> Duty:
    stroke = _stroke(sheet, given)
    fill = _fill(sheet, given, stroke)
    as_published = given.chamber_width == PUBLISHED_WIDTH and fill == PUBLISHED_FILL
    trial = given.trial or (PUBLISHED if as_published else None)
    force = _force(sheet, given, trial)
    sheet.step("volume_reduction", volume_reduction, fill, given.bale_height)

    tallest = max(given.bale_height, round_up(trial.height_at(force))) if trial else given.bale_height
    mass = given.chamber_width**2 * 40 * MM * given.frame_material.density + stroke * Quantity(15, "kg/m")
    pull = given.retract_ratio * force + mass * GRAVITY
    return Duty(
        force=force,
        retract_force=sheet.rule("retract_force", pull, "the drag, a 40 mm ram plate and 15 kg/m of screw"),
        tallest_bale=sheet.rule("tallest_bale", tallest, "bale_height, or what the trial gives at this force"),
        stroke=stroke,
        ram_speed=sheet.step("ram_speed", ram_speed, stroke, given.press_time),
        parked=given.bale_height + stroke,
    )
