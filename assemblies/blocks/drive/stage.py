"""What a drive needs to know of a kind of stage. A new kind is a subclass, and edits no other."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from math import atan2
from typing import ClassVar

from calcad.assemblies.model.block import Arguments, Length
from calcad.assemblies.model.layout import Group, Placed
from calcad.assemblies.model.machine_sheet import Choice, MachineSheet
from calcad.calc.core.errors import InputError
from calcad.calc.core.inputs import Named
from calcad.calc.core.units import Quantity, mm
from calcad.calc.elements.belt_stage import BeltChoice, BeltStage
from calcad.calc.elements.pulley import Pulley
from calcad.parts.frames import Frame
from calcad.parts.part import Part

SECOND = "second_"  # begins the keys of the stage after a countershaft


@dataclass(frozen=True, kw_only=True)
class Stage(Arguments, ABC):
    centres: Length | None = None

    word: ClassVar[str]  # in the belt_service_factors catalog
    noun: ClassVar[str]
    has_teeth: ClassVar[bool]
    belt_examples: ClassVar[str]
    wheel_choices: ClassVar[Mapping[str, Choice]]  # beside "belt"

    @staticmethod
    @abstractmethod
    def _find_belt(name: str) -> object: ...

    @staticmethod
    @abstractmethod
    def _was_meant(name: str, refusal: InputError) -> bool:
        """Whether a name that it has refused is plainly one of its kind."""

    @staticmethod
    @abstractmethod
    def _takes(belt: object) -> bool: ...

    @abstractmethod
    def _pins(self, sheet: MachineSheet, prefix: str, *, few_belts: int | None) -> BeltChoice: ...

    @abstractmethod
    def _unused_keys(self, sheet: MachineSheet, prefix: str) -> set[str]:
        """The inputs that have no effect on this stage."""

    @abstractmethod
    def _wheel(self, pulley: Pulley, name: str) -> Part: ...

    @abstractmethod
    def _add_loop(self, group: Group, belts: BeltStage, driver: Placed, driven: Frame, prefix: str) -> Frame:
        """Adds the belts, from a placed pulley to the axis of the frame `driven`.

        Returns that frame, turned so that any teeth are in mesh. `prefix` begins the belt's name.
        """

    def _read_pins(self, sheet: MachineSheet, prefix: str, *, few_belts: int | None) -> BeltChoice:
        """Refuses what belongs to another kind of stage."""
        belt = sheet.pinned(f"{prefix}belt")
        for other in Stage.__subclasses__():
            if isinstance(self, other):
                continue
            wrong = ["belt"] if belt and other._takes(belt) and not self._takes(belt) else []
            wrong += [n for n in other.wheel_choices if n not in self.wheel_choices and sheet.pinned(prefix + n)]
            if wrong:
                raise InputError(
                    f"choose.{sheet.key(prefix + wrong[0])} is for another kind of belt than belt = '{self.word}'. "
                    f'Remove it, or set belt = "{other.word}".'
                )
        return self._pins(sheet, prefix, few_belts=few_belts)


@dataclass(frozen=True)
class SizedStage:
    kind: Stage
    belts: BeltStage


def angle_to(target: Frame, *, seen_from: Frame) -> float:
    """In radians, about the z axis of the frame that it is seen from."""
    seen = seen_from.inverse * target
    return atan2(mm(seen.y), mm(seen.x))


def _any_belt(kinds: list[type[Stage]]) -> Named:
    def find(name: str) -> object:
        refusals: list[str] = []
        for kind in kinds:
            try:
                return kind._find_belt(name)
            except InputError as refusal:
                if kind._was_meant(name, refusal):
                    raise
                valid = str(refusal).partition("Valid: ")[2]
                refusals.append(f"Or a {kind.noun}: {valid}" if refusals else str(refusal))
        raise InputError(" ".join(refusals))

    return Named(find)


def stage_choices(kinds: Iterable[type[Stage]], prefix: str) -> dict[str, Choice]:
    """The keys of one stage that may be of any of these kinds."""
    listed = list(dict.fromkeys(kinds))
    examples = ", ".join(kind.belt_examples for kind in listed)
    about = f"A kind of belt, or a stock belt: {examples}"
    choices = {"belt": Choice(about, _any_belt(listed))}
    for kind in listed:
        choices |= kind.wheel_choices
    if prefix:
        for name, choice in choices.items():
            choices[name] = replace(choice, about=f"{choice.about}, in the second stage")
    return {prefix + name: choice for name, choice in choices.items()}


def turning_speed(speed: Quantity, axis: Frame, driver: Frame) -> float:
    """In rpm about the z axis of `axis`, for a shaft that turns the same way as the motor's frame `driver`."""
    same_way = sum(a * b for a, b in zip(axis.direction((0, 0, 1)), driver.direction((0, 0, 1)), strict=True))
    return round(same_way) * speed.m_as("rpm")
