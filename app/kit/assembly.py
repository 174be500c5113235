"""The layout, as a user's machine sees it. The CAD kernel is imported only once a layout is made."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from calcad.calc.core.errors import InputError
from calcad.calc.core.units import DEGREE, MM, Quantity
from calcad.calc.core.worksheet import Worksheet
from calcad.calc.stock import materials
from calcad.kit.sheet import designations

if TYPE_CHECKING:
    import cadquery as cq

    from calcad.assemblies.model.layout import Layout, Placed
    from calcad.parts.part import Direction, Part

ZERO, STRAIGHT = 0 * MM, 0 * DEGREE


def frame(
    x: Quantity = ZERO, y: Quantity = ZERO, z: Quantity = ZERO, axis: Direction = (0, 0, 1), turn: Quantity = STRAIGHT
) -> cq.Location:
    """A frame at a point, with its z along `axis`, and turned about that."""
    from calcad.parts import part

    square = sum(map(bool, axis)) == 1
    side = None if square else (-axis[1], axis[0], 0.0)
    return part.frame(x, y, z, axis, side) * part.turn(turn)


class Assembly:
    """Makes parts and places them by their ports."""

    def __init__(self, layout: Layout, helical: bool) -> None:
        self._layout, self._helical = layout, helical

    @staticmethod
    def _named(name: str) -> str:
        from calcad.parts.part import slug

        if not slug(name):
            raise InputError(f"the part name {name!r} has no letter or digit that a file name can take. Rename it.")
        return slug(name)[:100]

    def part(self, name: str, kind: str, /, **keys: object) -> Part:
        """One of `calcad part`'s parts. Its own steps and checks are recorded under "part." and its name."""
        from calcad.part_kinds import generate

        sheet = Worksheet()
        try:
            part = generate(sheet, kind, designations(keys), self._helical)[1]
        except InputError as error:
            raise InputError(f"{name}: {error}") from None
        self._layout.sheet.include(sheet, f"part.{self._named(name)}")
        return replace(part, name=self._named(name))

    def own_part(
        self,
        name: str,
        shape: cq.Workplane | cq.Shape,
        material: str,
        stock: str,
        ports: Mapping[str, cq.Location] | None = None,
    ) -> Part:
        """One solid of your own making, in millimetres. `stock` is its line in the parts list."""
        import cadquery as cq

        from calcad.parts.part import made

        if isinstance(shape, cq.Workplane):
            shape = cq.Compound.makeCompound(shape.solids().vals())  # type: ignore[arg-type]
        return made(self._named(name), shape, materials.material(material), stock, dict(ports or {}))

    def add(self, part: Part, at: cq.Location, by: str = "origin", *, group: str = "parts") -> Placed:
        """Places the part so that its port `by` lies on the frame `at`."""
        known = self._layout.parts.get(part.name, part)
        if known is not part:
            raise InputError(f"two parts are named {part.name}. Rename one, or make it once and add it twice.")
        return self._layout.group(self._named(group)).add(part, at, by)

    def weld(self, first: Placed, *others: Placed) -> None:
        self._layout.group(first.group).weld(first, *others)

    def slides(self, name: str, parts: Sequence[Placed], direction: Direction, travel: Quantity) -> None:
        """They move as one from where they are placed."""
        from calcad.assemblies.model.motion import Travel, sliding

        x, y, z = (share / math.hypot(*direction) for share in direction)
        self._layout.travels.append(Travel(name, [sliding(parts, (x, y, z), ZERO, travel)]))

    def turns(self, parts: Sequence[Placed], axis: cq.Location) -> None:
        """They turn as one about the frame's z."""
        from calcad.assemblies.model.motion import Rotor

        self._layout.rotors.append(Rotor(parts, axis))
