"""A layout's parts as meshes, at any pose."""

from collections.abc import Mapping
from functools import cached_property
from typing import Any

import numpy as np

from calcad.assemblies.model.layout import Layout
from calcad.assemblies.model.motion import Mover, Travel
from calcad.checks.geometry.boxes import Boxes
from calcad.checks.geometry.mesh import Array, Mesh
from calcad.checks.geometry.tessellation import tessellate
from calcad.parts.solids.locations import matrix

STILL = np.eye(4)


class Scene:
    def __init__(self, layout: Layout, meshes: Mapping[str, Mesh], plain: Mapping[str, Mesh] | None = None) -> None:
        self.layout, self.meshes, self.placed = layout, meshes, layout.named()
        self.names = {item: name for name, item in self.placed.items()}
        self.at = {name: matrix(item.location) for name, item in self.placed.items()}
        self.rotors = {self.names[item]: rotor for rotor in layout.rotors for item in (*rotor.parts, *rotor.unswept)}
        if plain is None:
            plain = {name: tessellate(part.plain) for name, part in layout.parts.items() if part.plain}
        self._plain = {**meshes, **plain}
        self._movers = {
            travel: {self.names[item]: mover for mover in travel.movers for item in mover.parts}
            for travel in layout.travels
        }
        self._shifts: dict[tuple[Mover, float], Array] = {}

    def __reduce__(self) -> tuple[Any, ...]:
        return Scene, (self.layout, self.meshes, self._plain)

    def plain(self, name: str) -> Mesh:
        """In its own frame, and without its thread or coils."""
        return self._plain[self.placed[name].part.name]

    @cached_property
    def bodies(self) -> dict[str, Any]:
        """The plain ones, as placed."""
        return {name: self.plain(name).manifold_at(at) for name, at in self.at.items()}

    @cached_property
    def boxes(self) -> Boxes:
        return Boxes({name: body.bounding_box() for name, body in self.bodies.items() if not body.is_empty()})

    def mover(self, name: str, travel: Travel) -> Mover | None:
        return self._movers[travel].get(name)

    def _shift(self, name: str, travel: Travel, pose: float) -> Array:
        if not (mover := self.mover(name, travel)):
            return STILL
        if (mover, pose) not in self._shifts:
            self._shifts[mover, pose] = mover.shift(pose)
        return self._shifts[mover, pose]

    def shift(self, name: str, travel: Travel | None = None, pose: float = 0) -> Array:
        """From where it is placed to a pose of one travel, with the other working travels at rest."""
        moved = self._shift(name, travel, pose) if travel else STILL
        for other in self.layout.travels:
            if other.working and other is not travel:
                moved = self._shift(name, other, 0) @ moved
        return moved
