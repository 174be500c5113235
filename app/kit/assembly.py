"""The layout, as a user's machine sees it. The CAD kernel is imported only when it is needed."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any, Generic, TypeVar

from calcad.assemblies.model.layout import Layout, Placed, safe_name
from calcad.assemblies.model.motion import Rotor, Travel, sliding
from calcad.calc.core.errors import InputError
from calcad.calc.core.units import DEGREE, Quantity
from calcad.calc.core.worksheet import Worksheet
from calcad.calc.stock import materials
from calcad.kit.catalog_rows import designations
from calcad.parts.frames import ZERO, Direction, Frame
from calcad.parts.part import Part, made

if TYPE_CHECKING:
    import cadquery as cq

STRAIGHT = 0 * DEGREE

Held = TypeVar("Held", Part, Placed)


def _location(frame: Frame) -> cq.Location:
    from calcad.parts.solids.locations import to_location

    return to_location(frame)


def _frame(at: Frame | cq.Location) -> Frame:
    if isinstance(at, Frame):
        return at
    from calcad.parts.solids.locations import Location, to_frame

    if not isinstance(at, Location):
        raise InputError(f"{at!r} is no frame. Give a port, or make one with kit.frame.")
    return to_frame(at)


class WithLocations(Generic[Held]):
    """A part, or a placed part, whose ports are CadQuery locations. In all else it is what it holds."""

    def __init__(self, held: Held) -> None:
        self.held: Held = held

    def __getattr__(self, name: str) -> Any:
        value = getattr(object.__getattribute__(self, "held"), name)
        if name == "ports":
            return {port: _location(frame) for port, frame in value.items()}
        return WithLocations(value) if name == "part" else value

    def port(self, name: str) -> cq.Location:
        return _location(self.held.port(name))


def _bare(item: Held | WithLocations[Held]) -> Held:
    return item.held if isinstance(item, WithLocations) else item


AnyPlaced = Placed | WithLocations[Placed]


def frame(
    x: Quantity = ZERO, y: Quantity = ZERO, z: Quantity = ZERO, axis: Direction = (0, 0, 1), turn: Quantity = STRAIGHT
) -> cq.Location:
    """A CadQuery location at (`x`, `y`, `z`), with its z along `axis`, and turned about that by the angle `turn`.

    >>> upside_down = kit.frame(z=20 * kit.MM, axis=(0, 0, -1))
    """
    return _location(Frame(x, y, z, axis=axis).turned(turn))


class Assembly:
    """Makes parts and places them by their ports.

    What the `lay_out` of a Machine is given. See Machine for an example.
    """

    def __init__(self, layout: Layout) -> None:
        self._layout = layout

    def part(self, name: str, kind: str, /, **keys: object) -> WithLocations[Part]:
        """One of `calcad part`'s parts. Its own steps and checks are recorded under "part." and its name."""
        from calcad.part_kinds import generate

        sheet = Worksheet()
        try:
            part = generate(sheet, kind, designations(keys))[1]
        except InputError as error:
            raise InputError(f"{name}: {error}") from None
        self._layout.sheet.include(sheet, f"part.{safe_name(name)}")
        return WithLocations(part.changed(name=safe_name(name)))

    def own_part(
        self,
        name: str,
        shape: cq.Workplane | cq.Shape,
        material: str,
        stock: str,
        ports: Mapping[str, Frame | cq.Location] | None = None,
    ) -> WithLocations[Part]:
        """One solid of your own making, in millimetres. `stock` is its line in the parts list."""
        import cadquery as cq

        if isinstance(shape, cq.Workplane):
            shape = cq.Compound.makeCompound(shape.solids().vals())  # type: ignore[arg-type]
        frames = {port: _frame(at) for port, at in (ports or {}).items()}
        return WithLocations(made(safe_name(name), shape, materials.material(material), stock, frames))

    def add(
        self, part: Part | WithLocations[Part], at: Frame | cq.Location, by: str = "origin", *, group: str = "parts"
    ) -> WithLocations[Placed]:
        """Places the part so that its port `by` lies on the frame `at`."""
        new: Part = _bare(part)
        if not self._layout.parts.get(new.name, new).is_same_as(new):
            raise InputError(f"two parts are named {new.name}. Rename one, or make it once and add it twice.")
        return WithLocations(self._layout.group(safe_name(group)).add(new, _frame(at), by))

    def weld(self, first: AnyPlaced, *others: AnyPlaced) -> None:
        self._layout.group(first.group).weld(_bare(first), *(_bare(other) for other in others))

    def slides(self, name: str, parts: Sequence[AnyPlaced], direction: Direction, travel: Quantity) -> None:
        """They move as one from where they are placed."""
        x, y, z = (share / math.hypot(*direction) for share in direction)
        mover = sliding([_bare(part) for part in parts], (x, y, z), ZERO, travel)
        self._layout.travels.append(Travel(name, [mover]))

    def turns(self, parts: Sequence[AnyPlaced], axis: Frame | cq.Location) -> None:
        """They turn as one about the frame's z."""
        self._layout.rotors.append(Rotor([_bare(part) for part in parts], _frame(axis)))
