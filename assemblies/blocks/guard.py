"""Guards: a sheet-metal cover that is drawn tight round all that turns, and is screwed to a back plate."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

from calcad.assemblies.blocks.bolted_joint import Point, Screws
from calcad.assemblies.model.block import Block
from calcad.assemblies.model.layout import Group, Placed
from calcad.assemblies.model.machine_sheet import MachineSheet
from calcad.calc.core.errors import InputError
from calcad.calc.core.units import Quantity
from calcad.calc.elements.guard import FLANGE, Circle
from calcad.calc.stock.materials import Material
from calcad.parts.colours import GUARD
from calcad.parts.frames import Frame
from calcad.parts.guard import guard_cover
from calcad.parts.outlines import hull
from calcad.parts.plate import Holes, plate

Sized = TypeVar("Sized")


class Guarded(ABC, Generic[Sized]):
    """A sized drive on its mount, which knows where its guard can stand."""

    @abstractmethod
    def _guard(self, sheet: MachineSheet, openings: Sequence[Holes]) -> Sized: ...


@dataclass(frozen=True, kw_only=True)
class Guard(Block[Sized]):
    """Encloses a drive's belts over their whole travel, and an overhung Rotor. The covers come off with screws.

    Args:
        around: A drive that turns a Shaft, or a SideMount, as `Sheet.add` returned it.
        openings: Holes in the cover of the Rotor, about its axis and with y up. Each gets a tube that is too long
            for a hand to reach through.

    >>> drive = machine.add(kit.Drive(power="0.75 kW", speed="350 rpm", driven=kit.Shaft()))
    >>> guard = machine.add(kit.Guard(around=drive))
    """

    around: Guarded[Sized]
    openings: Sequence[Holes] = ()

    def _size(self, sheet: MachineSheet) -> Sized:
        if not isinstance(self.around, Guarded):
            raise InputError("Guard: around: give what machine.add returned for a Drive with a Shaft, or a SideMount")
        sheet.leaves_unchecked("stiffness of the guard")
        return self.around._guard(sheet, self.openings)


@dataclass(frozen=True, kw_only=True)
class Enclosure:
    """A back plate, and a cover that is screwed to it at `screw_points`. The cover's inside holds the circles."""

    material: Material
    circles: Sequence[Circle]
    depth: Quantity
    back_thickness: Quantity
    screws: Screws
    screw_points: Sequence[Point]

    def place(
        self,
        group: Group,
        at: Frame,
        *,
        back_name: str,
        cover_name: str,
        back_holes: Sequence[Holes],
        openings: Sequence[Holes] = (),
    ) -> tuple[Placed, Placed]:
        """Returns the back plate and the cover."""
        through = self.screws.clearance_holes("cover_screw", self.screw_points)
        held = through if self.screws.nut else self.screws.tapped_holes("cover_screw", self.screw_points)
        outline = hull(self.circles, FLANGE)
        back = group.add(
            plate(back_name, self.material, self.back_thickness, outline, [held, *back_holes], colour=GUARD), at
        )
        part = guard_cover(
            cover_name, self.material, self.circles, height=self.depth, bolts=[through], openings=openings
        )
        cover = group.add(part, back.port("top"))
        self.screws.place(group, cover, "cover_screw.{}.top")
        return back, cover
