"""One V-belt stage: picks the pulleys, the stock belt and the number of belts."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeVar

from calcad.calc import belt_geometry as geometry
from calcad.calc import v_belt
from calcad.calc.errors import OutOfRange
from calcad.calc.units import MM, Quantity, mm, round_up, show
from calcad.calc.v_belt import SECTIONS, Belt, Section
from calcad.calc.v_pulley import stock_diameters
from calcad.calc.worksheet import Worksheet

T = TypeVar("T")
NEW_BELT = 1.3


@dataclass(frozen=True)
class StageDuty:
    power: Quantity  # with the service factor in it
    driver_speed: Quantity
    ratio: float
    ratio_tolerance: float
    least_centres: Quantity  # what stands on the two shafts needs this, also when the belt is slack
    friction: float
    most_belts: int
    largest_pulley: Quantity


@dataclass(frozen=True)
class StagePins:
    """What the user has chosen, and the prefix of the keys that they did it with."""

    prefix: str
    belt: Belt | Section | None
    count: int | None
    driver: Quantity | None
    driven: Quantity | None


@dataclass(frozen=True)
class BeltStage:
    section: Section
    belt: Belt
    count: int
    driver: Quantity
    driven: Quantity
    centres: Quantity
    fitting: Quantity  # the centres close by this to fit the belt
    take_up: Quantity  # and open by this as it stretches
    driver_speed: Quantity
    driven_speed: Quantity
    shaft_load: Quantity


Pair = tuple[Section, Quantity, Quantity]


def _pairs(duty: StageDuty, pins: StagePins) -> list[Pair]:
    """Pulley pairs near the ratio, the most compact first; failing those, the nearest pairs."""
    sections = [pins.belt.section if isinstance(pins.belt, Belt) else pins.belt] if pins.belt else SECTIONS.rows
    pairs: list[tuple[float, Pair]] = []
    for section in sections:
        stock = [d for d in stock_diameters(section) if d <= duty.largest_pulley] or stock_diameters(section)[:1]
        driven = {mm(d): d for d in ([pins.driven] if pins.driven else stock)}
        for driver in [pins.driver] if pins.driver else stock:
            wanted = mm(driver) * duty.ratio
            nearest = min(driven, key=lambda d: abs(wanted / d - 1), default=None)
            if nearest:
                pairs.append((abs(wanted / nearest - 1), (section, driver, driven[nearest])))
    near = [pair for error, pair in pairs if error <= duty.ratio_tolerance]
    near.sort(key=lambda pair: (mm(pair[2]), mm(pair[0].datum_width)))
    return near or [pair for _, pair in sorted(pairs, key=lambda item: item[0])]


def _fitting(section: Section, length: Quantity) -> Quantity:
    return round_up(2 * section.datum_width + 0.009 * length)


def _stock_belt(pair: Pair, duty: StageDuty) -> Belt:
    section, driver, driven = pair
    # 0.7 (d + D) is the makers' usual least; D - d gives 120° of wrap.
    wanted = max(0.7 * (driver + driven), abs(driven - driver))
    belts = v_belt.stock_belts(section)
    length = geometry.belt_length(driver, driven, wanted)
    for _ in range(3):  # the fitting travel grows a little with the length
        slack = duty.least_centres + _fitting(section, length) + MM
        length = geometry.belt_length(driver, driven, max(wanted, slack))
    return next((belt for belt in belts if belt.length.magnitude >= mm(length)), belts[-1])


def _verify(sheet: Worksheet, pair: Pair, duty: StageDuty, pins: StagePins) -> BeltStage:
    section, driver, driven = pair
    belt = sheet.cite(pins.belt if isinstance(pins.belt, Belt) else _stock_belt(pair, duty))
    for key, value in (("belt", belt), ("driver_diameter", driver), ("driven_diameter", driven)):
        sheet.choose(pins.prefix + key, value)
    small = min(driver, driven)
    ratio = sheet.step("ratio", geometry.speed_ratio, driver, driven)
    output = sheet.step("driven_speed", geometry.driven_speed, duty.driver_speed, ratio)
    sheet.check(
        "speed_error",
        abs(duty.ratio / float(ratio) - 1),
        duty.ratio_tolerance,
        f"These pulleys miss the ratio of {show(duty.ratio)}. Change a pulley, the number of stages or the speed.",
        advisory=pins.driver is not None and pins.driven is not None,
    )
    rated = v_belt.check_pulley_size(sheet, sheet.cite(section), small)
    touching = geometry.belt_length(driver, driven, (driver + driven) / 2 + 2 * section.top_to_datum)
    length = sheet.take("belt_length", belt.length, f"{belt}: {belt.source}")
    sheet.check("pulleys_apart", touching, length, "The pulleys would touch. Use a longer belt.", essential=True)
    centres = sheet.take(
        "centre_distance", geometry.centre_distance(driver, driven, length), "the belt length formula, solved for C"
    )
    fitting = sheet.rule("fitting_travel", _fitting(section, length), "two datum widths and 0.9 % of the length")
    take_up = sheet.rule("take_up", round_up(0.02 * length), "2 % of the length")
    sheet.check(
        "room", duty.least_centres + fitting, centres, "No room to fit the belt. Use a longer belt.", essential=True
    )
    wrap = sheet.step("wrap_angle", geometry.wrap_angle, driver, driven, centres)
    v_belt.check_wrap(sheet, wrap)
    speed = sheet.step("belt_speed", geometry.belt_speed, driver, duty.driver_speed)
    sheet.check("belt_speed", speed, section.speed_limit, "Use a smaller driving pulley.")
    count = pins.count or 1
    if rated:
        each = v_belt.power_per_belt(sheet, section, small, max(duty.driver_speed, output), wrap, length)
        count = v_belt.count_belts(sheet, duty.power, each, pins.count, duty.most_belts)
    else:
        sheet.note(f"The {belt} belt is unrated on a pulley of {show(small)}, so its power is not checked.")
    sheet.choose(f"{pins.prefix}belt_count", count)
    grip = sheet.step("tension_ratio", v_belt.tension_ratio, duty.friction, wrap, section.groove_angle(small))
    running, setting = v_belt.tensions(sheet, duty.power, speed, wrap, grip, section.mass, count)
    load = sheet.rule("new_belt_load", NEW_BELT * running, "a new belt is set 30 % tighter, as it beds in")
    sheet.note(f"Tension each {belt} strand to {show(NEW_BELT * setting, 2)} new, and {show(setting, 2)} once run in.")
    return BeltStage(section, belt, count, driver, driven, centres, fitting, take_up, duty.driver_speed, output, load)


def size_stage(sheet: Worksheet, duty: StageDuty, pins: StagePins, fit: Callable[[Worksheet, BeltStage], T]) -> T:
    """`fit` sizes what the stage must suit, such as its shafts. A pair that fails there is passed over."""

    def evaluate(sheet: Worksheet, pair: Pair) -> T:
        try:
            stage = _verify(sheet, pair, duty, pins)
        except OutOfRange as error:
            keys = (pins.prefix + name for name in ("belt", "driver_diameter", "driven_diameter"))
            raise OutOfRange(f"{', '.join(keys)} do not go together: {error}") from None
        return fit(sheet, stage)

    pairs = _pairs(duty, pins)
    if pins.belt and pins.driver and pins.driven:
        return evaluate(sheet, pairs[0])
    return sheet.search(f"{pins.prefix}belt", pairs, evaluate)
