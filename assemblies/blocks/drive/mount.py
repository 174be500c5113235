"""What a drive needs to know of the thing that it turns, and of the mount that this gives its motor."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar, Generic, TypeVar

from calcad.assemblies.blocks.drive.motors import AnyMotor, Driver
from calcad.assemblies.blocks.drive.stage import SizedStage
from calcad.assemblies.model.block import Arguments
from calcad.assemblies.model.machine_sheet import EVERY_CHECK, Choice, MachineSheet
from calcad.calc.core.units import Quantity, round_up
from calcad.calc.elements.belt_stage import BeltStage
from calcad.parts.frames import ZERO

Sized = TypeVar("Sized")


@dataclass(frozen=True)
class Station:
    """Where a shaft stands: `along` its slide and `across` it. It can slide `back` and `forth` from there."""

    along: Quantity
    across: Quantity
    back: Quantity = ZERO
    forth: Quantity = ZERO

    @property
    def travel(self) -> tuple[Quantity, Quantity]:
        return self.back, self.forth

    def swept(self, radius: Quantity) -> list[tuple[Quantity, Quantity, Quantity]]:
        """A circle about the shaft, at each end of its travel."""
        return [(self.along - self.back, self.across, radius), (self.along + self.forth, self.across, radius)]


def sliding_station(sheet: MachineSheet, belts: BeltStage, driven: Station, *, across: Quantity, axis: str) -> Station:
    """A driver at its belt's centre distance. Its travel adds to that of the shaft that it drives."""
    slack, built, taut = belts.along(across - driven.across)
    return Station(
        along=sheet.rule(axis, driven.along + built, "the belt's centre distance"),
        across=across,
        back=sheet.rule("slot_back", round_up(driven.back + built - slack), "to fit the belt"),
        forth=sheet.rule("slot_forth", round_up(driven.forth + taut - built), "to take up the belt"),
    )


class Mount(ABC):
    """For one motor that is being tried."""

    def check_ratio(self, sheet: MachineSheet, *, motor_speed: Quantity, speed: Quantity, stages: int) -> None:  # noqa: B027
        """Before any pulleys are tried."""

    @abstractmethod
    def motor_room(self, *, drives_countershaft: bool) -> Quantity:
        """The least distance from the motor to the shaft that it drives."""

    def countershaft_room(self, first: BeltStage, *, belt_is_free: bool) -> Quantity:
        """The least distance from the countershaft to the driven shaft."""
        raise NotImplementedError

    @abstractmethod
    def seat_motor(self, sheet: MachineSheet, stage: SizedStage) -> Any: ...

    @abstractmethod
    def carry(self, sheet: MachineSheet, seat: Any, stages: Sequence[SizedStage]) -> Any:
        """Sizes what can still reject the last pair of pulleys, such as the shafts."""


@dataclass(frozen=True)
class Train:
    """A motor and its stages, as they passed. `seat` and `carried` are what its Mount made of them."""

    motor: AnyMotor
    stages: Sequence[SizedStage]
    seat: Any
    carried: Any


class Driven(Arguments, ABC, Generic[Sized]):
    """What a drive turns. It says how the motor is mounted, and steers the search."""

    drivers: ClassVar[tuple[type[Driver], ...]]
    own_choices: ClassVar[Mapping[str, Choice]]
    most_stages: ClassVar[int] = 2
    teeth_can_mesh: ClassVar[bool] = True  # whether its parts can be turned to suit a timing belt
    countershaft_choice: ClassVar[str] = ""
    # Shares of the ratio to try for the first of two stages, as multiples of its square root.
    first_shares: ClassVar[tuple[float, ...]] = ()
    few_belts: ClassVar[int | None] = None  # larger pulleys are preferred to more V-belts than this
    largest_pulley: ClassVar[Quantity | None] = None  # in place of max_pulley_diameter
    # The checks that another motor or number of stages can mend. Any other ends the search.
    belt_limits: ClassVar[tuple[str, ...]] = EVERY_CHECK

    @abstractmethod
    def _mount(self, sheet: MachineSheet, motor: AnyMotor) -> Mount: ...

    @abstractmethod
    def _finish(self, sheet: MachineSheet, train: Train) -> Sized:
        """Sizes the rest, once the train is picked."""
