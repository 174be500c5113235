"""All that a build needs of one solid, worked out once."""

from dataclasses import dataclass

import cadquery as cq

from calcad.geometry.mesh import Mesh
from calcad.geometry.tessellation import tessellate
from calcad.parts.store import Store, brep, from_brep


@dataclass(frozen=True)
class Survey:
    mesh: Mesh
    volume: float


def survey(shape: cq.Shape, store: Store) -> Survey:
    def work() -> Survey:
        solid = from_brep(brep(shape))
        volume = float(solid.Volume(1e-6))
        return Survey(tessellate(solid, volume=volume), volume)

    return store.remember(work, "survey", shape)
