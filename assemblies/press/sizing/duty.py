"""The duty of the press: force, stroke and fill, from whichever of them were given."""

from dataclasses import dataclass

from calcad.assemblies.press.spec import FORCE, PressSpec
from calcad.assemblies.press.trial import PUBLISHED, PUBLISHED_FILL, PUBLISHED_WIDTH, Trial
from calcad.calc.core.errors import InputError
from calcad.calc.core.formula import formula
from calcad.calc.core.units import GRAVITY, MM, Q, Quantity, round_up, show
from calcad.calc.core.worksheet import Worksheet

HEADROOM = 50 * MM


@dataclass(frozen=True)
class Duty:
    force: Quantity
    retract_force: Quantity
    tallest_bale: Quantity
    stroke: Quantity
    ram_speed: Quantity
    parked: Quantity  # height of the ram's face over the anvil


@formula("v", "mm/s", "stroke over time")
def ram_speed(s: Q, t: Q) -> Q:
    return s / t


@formula("r", "", "share of the fill's volume that is pressed out")
def volume_reduction(h_0: Q, h_1: Q) -> Q:
    return 1 - h_1 / h_0


def _travel(sheet: Worksheet, spec: PressSpec) -> tuple[Quantity, Quantity]:
    bale, fill = spec.bale_height, spec.fill_height
    if spec.stroke is None:
        stroke = sheet.rule(
            "stroke", max((fill or PUBLISHED_FILL) + HEADROOM - bale, 100 * MM), "the ram parks 50 mm above the fill"
        )
        if stroke > 2000 * MM:
            raise InputError(f"fill_height needs a stroke of {show(stroke)}, over the limit of 2000 mm: lower it")
    else:
        stroke = sheet.take("stroke", spec.stroke, "input")
    if fill is None:
        fill = PUBLISHED_FILL if bale + stroke >= PUBLISHED_FILL else bale + stroke - HEADROOM
        return stroke, sheet.rule("fill_height", fill, "800 mm, or 50 mm under the parked ram if that is lower")
    if fill > bale + stroke:
        raise InputError(
            f"fill_height, bale_height and stroke contradict: pressing {show(fill)} down to {show(bale)} takes "
            f"more than {show(stroke)}. Lengthen the stroke, lower the fill, or leave one of the two out."
        )
    return stroke, sheet.take("fill_height", fill, "input")


def _force(sheet: Worksheet, spec: PressSpec, trial: Trial | None) -> Quantity:
    if spec.force is not None:
        if trial and spec.bale_height <= trial.heights[1]:
            needed = trial.force_for(spec.bale_height)
            remedy = (
                f"In the trial this bale took {show(needed)} or more. Expect a taller one, which may jam the drawer."
            )
            sheet.check("trial", needed, spec.force, remedy, advisory=True)
        return sheet.take("force", spec.force, "input")
    if trial is None:
        raise InputError(
            "force: missing. The built-in trial holds only for a chamber_width of 150 mm and a fill_height of "
            '800 mm. Give force = "2 tf", or your own trial = "1 tf: 165 mm; 2 tf: 150 mm".'
        )
    lowest, highest = trial.heights
    if not lowest <= spec.bale_height <= highest:
        raise InputError(
            f"bale_height: the trial covers {show(lowest)} to {show(highest)}, so it gives no force for "
            f"{show(spec.bale_height)}. Give force, or a trial that covers it."
        )
    try:
        return sheet.take("force", FORCE.read(trial.force_for(spec.bale_height)), "interpolated in the trial")
    except InputError as error:
        raise InputError(f"trial: the force of {error}") from None


def size_duty(sheet: Worksheet, spec: PressSpec) -> Duty:
    sheet = sheet.section("duty")
    stroke, fill = _travel(sheet, spec)
    as_published = spec.chamber_width == PUBLISHED_WIDTH and fill == PUBLISHED_FILL
    trial = spec.trial or (PUBLISHED if as_published else None)
    force = _force(sheet, spec, trial)
    tallest = max(spec.bale_height, round_up(trial.height_at(force))) if trial else spec.bale_height
    weight = (spec.chamber_width**2 * 40 * MM * spec.frame_material.density + stroke * Q(15, "kg/m")) * GRAVITY
    sheet.step("volume_reduction", volume_reduction, fill, spec.bale_height)
    return Duty(
        force=force,
        retract_force=sheet.rule(
            "retract_force", spec.retract_ratio * force + weight, "the drag, a 40 mm ram plate and 15 kg/m of screw"
        ),
        tallest_bale=sheet.rule("tallest_bale", tallest, "bale_height, or what the trial gives at this force"),
        stroke=stroke,
        ram_speed=sheet.step("ram_speed", ram_speed, stroke, spec.press_time),
        parked=spec.bale_height + stroke,
    )
