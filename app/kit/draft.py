"""A machine that is being written: its worksheet, and its parts as they are placed."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, TypeVar

from calcad.assemblies.model.block import Block, NeedsPlacing, PlacesItself
from calcad.assemblies.model.layout import Detail, Group, Layout, Placed, Weighed, safe_name
from calcad.assemblies.model.machine_sheet import MachineSheet
from calcad.assemblies.model.masses import RESERVED, record_masses
from calcad.assemblies.model.motion import Rotor, Travel, sliding
from calcad.calc.core.case import Case
from calcad.calc.core.errors import InputError
from calcad.calc.core.failure_modes import FRAME
from calcad.calc.core.units import Quantity
from calcad.kit.assembly import Assembly
from calcad.kit.sheet import Sheet
from calcad.parts.frames import Direction, Frame
from calcad.parts.part import Part

if TYPE_CHECKING:
    import cadquery as cq

Outcome = TypeVar("Outcome")


class Draft(Sheet):
    """What your machine's function is given. It is a Sheet, and it also takes the parts.

    The parts are described at every sizing, without the CAD kernel, and give the machine's mass.

    >>> pad = machine.part("pad", "plate", width="100 mm", length="100 mm", thickness="10 mm")
    >>> placed = machine.group("frame").add(pad, kit.Frame())
    """

    def __init__(self, sheet: MachineSheet) -> None:
        super().__init__(sheet)
        self._layout = Layout()
        self._to_place: list[tuple[str, NeedsPlacing]] = []

    def add(self, block: Block[Outcome], *, name: str = "") -> Outcome:
        """Sizes a `block`, and returns it sized. For a second Drive, give a `name` that begins its keys and values."""
        sized = super().add(block, name=name)
        if isinstance(sized, PlacesItself):
            sized._place_in(self._layout)
        if isinstance(sized, NeedsPlacing):
            self._to_place.append((type(block).__name__, sized))
        return sized

    def group(self, name: str) -> Group:
        """The branch of the assembly tree that has this `name`. Parts are added to a group."""
        return self._layout.group(safe_name(name))

    def part(self, name: str, kind: str, /, **keys: object) -> Part:
        """A part of any `kind` that `calcad part` makes, with its `keys`, under this `name`."""
        scratch = Layout()
        part = Assembly(scratch).part(name, kind, **keys).held
        if part.name not in self._layout.parts and scratch.sheet.steps.keys().isdisjoint(self._sheet.steps):
            self._sheet.adopt(scratch.sheet)
        return part

    def own_part(
        self,
        name: str,
        shape: cq.Workplane | cq.Shape,
        material: str,
        stock: str,
        ports: Mapping[str, Frame] | None = None,
    ) -> Part:
        """A part from one CadQuery solid. Every sizing of such a machine waits for the CAD kernel.

        Args:
            name: Of the part.
            shape: In millimetres.
            material: Its name in the materials catalog.
            stock: Its line in the parts list.
            ports: Its frames, by name.
        """
        return Assembly(self._layout).own_part(name, shape, material, stock, ports).held

    def parts_in(self, *groups: str) -> list[Placed]:
        """All that has been placed in these `groups` so far."""
        return self._layout.in_groups(*map(safe_name, groups))

    def placed(self, name: str) -> Placed:
        """The first placed part of this `name`, such as one that a block has placed."""
        for item in self._layout.placed:
            if item.part.name == name:
                return item
        raise InputError(f"no part named {name!r} is placed yet. Placed: {', '.join(self._layout.parts) or 'none'}.")

    def slides(
        self,
        name: str,
        parts: Sequence[Placed],
        direction: Direction,
        travel: Quantity,
        *,
        pose: float = 0,
        removed: Sequence[Placed] = (),
    ) -> None:
        """Declares parts that move as one along a line. A build checks their whole way.

        Args:
            name: Of the motion.
            parts: That move.
            direction: In which they move, as (x, y, z).
            travel: How far.
            pose: The share of the travel at which they are placed.
            removed: Parts that are taken out first, such as a lock pin.
        """
        x, y, z = (share / math.hypot(*direction) for share in direction)
        mover = sliding(parts, (x, y, z), -pose * travel, (1 - pose) * travel)
        self._layout.travels.append(Travel(name, [mover], removed=removed))

    def turns(self, parts: Sequence[Placed], axis: Frame, speed: Quantity) -> None:
        """Declares `parts` that turn as one about the z of the frame `axis`, at a `speed`. A build checks their way."""
        self._layout.rotors.append(Rotor(parts, axis, speed.m_as("rpm")))

    def add_cases(self, cases: Callable[[Mapping[str, Quantity]], Iterable[Case]]) -> None:
        """`cases` is a function of the machine's values that gives Cases. Only `calcad fea` calls it."""
        self._layout.cases.append(cases)

    def sizes_parts(self, **sections: str) -> None:
        """For the report: the parts that each of these `sections` sizes, if not the one of its own name.

        Give names with spaces between. * is any text, and "key*@hub" is the keys that lie against the hub.

        >>> machine.sizes_parts(frame="rail-* leg", foot_bolts="hex-bolt*@foot")
        """
        self._layout.sized_parts |= sections

    def subtotal(self, name: str, about: str, *, groups: Sequence[str] = (), parts: Sequence[str] = ()) -> None:
        """Records mass.`name`, described by `about`: the `groups`, and the `parts` whose names begin so.

        Without it, each group has a subtotal of its own name.
        """
        if name in RESERVED:
            raise InputError(f"subtotal: calcad records mass.{name} itself. Use another name.")
        self._layout.add_subtotal(name, about, groups=[safe_name(group) for group in groups], parts=parts)

    def expects_mass(self, name: str, mass: Quantity, *, groups: Sequence[str]) -> None:
        """A build checks, as `name`, that the solids of these `groups` have the `mass` that you sized for."""
        self._layout.weighed = Weighed(name, tuple(groups), mass)

    def show_section(self, title: str, *, centre: Frame, height: Quantity, width: Quantity | None = None) -> None:
        """The preview's cut on the plane y = 0, with its `title`: a `height` and a `width` about a `centre`."""
        self._layout.detail = Detail(title, centre, height, width)

    def _finish(self) -> Layout:
        layout = self._layout
        for name, sized in self._to_place:
            if not sized._is_placed(layout):
                raise InputError(f"a {name} was added, and its parts were never placed: {sized.how_to_place}.")
        if not layout.placed:
            raise InputError("the machine has no part. Place each with machine.group(NAME).add(part, frame).")
        layout.blocks_placed.clear()  # a build sends the layout to another process
        layout.travels.sort(key=lambda travel: not travel.working)
        if layout.welds:
            self._sheet.covers(FRAME)
        record_masses(self._sheet, layout)
        return layout
