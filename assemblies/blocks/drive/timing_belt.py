"""A stage with a timing belt."""

from dataclasses import dataclass
from math import pi, remainder, tau
from typing import ClassVar

from calcad.assemblies.blocks.drive.stage import Stage, angle_to
from calcad.assemblies.model.layout import Group, Placed
from calcad.assemblies.model.machine_sheet import Choice, MachineSheet
from calcad.calc.core.errors import InputError
from calcad.calc.core.inputs import Measure, Number
from calcad.calc.core.units import RADIAN
from calcad.calc.elements import timing_belt as catalog
from calcad.calc.elements.belt_stage import BeltStage
from calcad.calc.elements.pulley import Pulley
from calcad.calc.elements.timing_rating import OwnRating, RatingTable
from calcad.calc.elements.toothed_pulley import MOST_TEETH, ToothedRim
from calcad.calc.elements.toothed_stage import ToothedChoice
from calcad.parts.frames import Frame
from calcad.parts.part import Part
from calcad.parts.timing_belt import timing_belt, timing_pulley

TEETH = Number(8, MOST_TEETH, whole=True)
CHOICES = {
    "belt_width": Choice("Of the timing belt", Measure("length", "3 mm", "150 mm")),
    "driver_teeth": Choice("On the pulley that drives", TEETH),
    "driven_teeth": Choice("On the pulley that is driven", TEETH),
}


@dataclass(frozen=True, kw_only=True)
class TimingBelt(Stage):
    """A stage of a Drive: a toothed belt on two pulleys.

    Args:
        centres: The distance between its shafts. The nearest stock belt sets the real one.
            Left out, the shortest belt that suits.
        rating: The maker's power for a pinned belt and driving pulley, as an input with the reader
            `TimingBelt.RATING` gives it. Left out, calcad's tables.

    >>> stage = kit.TimingBelt(centres="300 mm")
    """

    rating: OwnRating | None = None

    RATING: ClassVar[RatingTable] = RatingTable()
    word = "timing"
    noun = "timing belt"
    has_teeth = True
    belt_examples = '"HTD5M", "450-5M"'
    wheel_choices = CHOICES

    @staticmethod
    def _find_belt(name: str) -> object:
        return catalog.find_timing_belt(name)

    @staticmethod
    def _was_meant(name: str, refusal: InputError) -> bool:
        return "teeth" in str(refusal)

    @staticmethod
    def _takes(belt: object) -> bool:
        return isinstance(belt, catalog.TimingBelt | catalog.Profile)

    def _pins(self, sheet: MachineSheet, prefix: str, *, few_belts: int | None) -> ToothedChoice:
        pins = ToothedChoice(
            prefix=prefix,
            belt=sheet.pinned(f"{prefix}belt"),
            width=sheet.pinned(f"{prefix}belt_width"),
            driver=sheet.pinned(f"{prefix}driver_teeth"),
            driven=sheet.pinned(f"{prefix}driven_teeth"),
            rating=self.rating,
        )
        if self.rating and not (pins.belt and pins.driver):
            stem = sheet.key(prefix)
            raise InputError(
                f"belt_rating belongs to one belt and pulley: pin choose.{stem}belt and {stem}driver_teeth"
            )
        return pins

    def _unused_keys(self, sheet: MachineSheet, prefix: str) -> set[str]:
        return {"belt_friction", "max_belts"}

    def _wheel(self, pulley: Pulley, name: str) -> Part:
        return timing_pulley(pulley, name)

    def _add_loop(self, group: Group, belts: BeltStage, driver: Placed, driven: Frame, prefix: str) -> Frame:
        rim = belts.driven
        assert isinstance(belts.belt, catalog.TimingBelt) and isinstance(rim, ToothedRim)
        groove = driver.port("groove.0")
        away = (angle_to(driven, seen_from=groove) + pi) * RADIAN
        diameters = belts.driver.pitch_diameter, rim.pitch_diameter
        belt = timing_belt(belts.belt, rim.width, *diameters, belts.centres, -away, f"{prefix}timing-belt")
        tooth = group.add(belt, groove.turned(away), "driver").port("driven") * Frame(x=belts.centres)
        return driven.turned(remainder(angle_to(tooth, seen_from=driven), tau / rim.teeth) * RADIAN)
