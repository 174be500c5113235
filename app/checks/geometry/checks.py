"""The geometric checks of a build. Each counts its faults, and its remedy names them."""

import operator
from collections.abc import Mapping, Sequence
from functools import partial

import cadquery as cq
import numpy as np

from calcad.assemblies.model.layout import Layout, Placed
from calcad.calc.core.messages import all_of, joined, message, prose
from calcad.calc.core.units import Quantity, show
from calcad.calc.core.worksheet import Worksheet
from calcad.checks.geometry.contacts import Contacts, Overlap
from calcad.checks.geometry.exact import SharedVolume
from calcad.checks.geometry.findings import Findings
from calcad.checks.geometry.mesh import Array, Mesh
from calcad.checks.geometry.motion import Clearance, Motion
from calcad.checks.geometry.scene import Scene
from calcad.parts.cache import shape_digest
from calcad.parts.part import Part
from calcad.parts.solids.locations import matrix

MASS_TOLERANCE = 0.03
MOST_SHOWN = 10  # faults in one remedy


def record(sheet: Worksheet, name: str, faults: Sequence[str], what: str) -> None:
    shown: str = joined("; ", faults[:MOST_SHOWN])
    if len(faults) > MOST_SHOWN:
        shown = message("{faults}; and {count} more", faults=shown, count=len(faults) - MOST_SHOWN)
    remedy = message("{what}: {faults}. Change the sizes that these depend on.", what=prose(what), faults=shown)
    sheet.check(name, len(faults), 0, remedy if faults else "")


def is_one_solid(shape: cq.Shape) -> bool:
    return shape.isValid() and len(shape.Solids()) == 1


def record_solids(sheet: Worksheet, valid: Mapping[Part, bool]) -> None:
    faults = [part.name for part, sound in valid.items() if not (sound and part.volume_mm3 > 0)]
    record(sheet, "valid_solids", faults, "Not one valid solid")


class _PlacedContacts(Contacts):
    def __init__(self, placed: Mapping[str, Placed], meshes: Mapping[str, Mesh], findings: Findings) -> None:
        self._findings, self._at = findings, {name: matrix(item.location) for name, item in placed.items()}
        self._digests = {name: shape_digest(item.part.solid) for name, item in placed.items()}
        bodies = {name: meshes[item.part.name].manifold_at(self._at[name]) for name, item in placed.items()}
        super().__init__(
            bodies, SharedVolume({name: (item.part.solid, item.location) for name, item in placed.items()})
        )

    def _pair(self, question: bytes, a: str, b: str) -> tuple[bytes, Array]:
        return question + self._digests[a] + self._digests[b], np.linalg.inv(self._at[a]) @ self._at[b]

    def overlap(self, a: str, b: str) -> Overlap | None:
        return self._findings.of(*self._pair(b"overlap", a, b), partial(super().overlap, a, b), keep=operator.not_)

    def touch(self, a: str, b: str) -> bool:
        return self._findings.of(*self._pair(b"touch", a, b), partial(super().touch, a, b))


def contacts_of(placed: Mapping[str, Placed], meshes: Mapping[str, Mesh], findings: Findings | None = None) -> Contacts:
    return _PlacedContacts(placed, meshes, findings or Findings())


def check_assembly(
    sheet: Worksheet, layout: Layout, meshes: Mapping[str, Mesh], findings: Findings | None = None
) -> None:
    contacts = contacts_of(layout.named(), meshes, findings)
    # An open mesh has no inside, so it would pass the overlap check unseen.
    unchecked = [
        message("{name} has an open mesh", name=name) for name, mesh in meshes.items() if mesh.manifold.is_empty()
    ]
    overlaps = [overlap.describe() for overlap in contacts.overlaps()]
    record(sheet, "no_overlap", [*unchecked, *overlaps], "Parts overlap")
    record(sheet, "nothing_floats", contacts.floating(), "Held by nothing")
    apart = [all_of([a, b]) for a, b, _ in layout.named_welds() if not contacts.touch(a, b)]
    record(sheet, "welds_meet", apart, "Welded, but apart")


def check_motion(sheet: Worksheet, scene: Scene, findings: Findings | None = None) -> Clearance | None:
    motion = Motion(scene, findings)
    record(sheet, "turns_freely", motion.turning(), "Turning, these collide")
    record(sheet, "travels_freely", motion.travelling(), "Travelling, these collide")
    if motion.clearance:
        sheet.take("least_clearance", Quantity(round(motion.clearance.gap, 2), "mm"), "the meshes, in motion")
        sheet.note(motion.clearance.describe())
    return motion.clearance


def check_mass(sheet: Worksheet, layout: Layout) -> None:
    if weighed := layout.weighed:
        solids = Quantity(sum(item.part.mass_kg for item in layout.in_groups(*weighed.groups)), "kg")
        sheet.take(weighed.name, solids, "the solids")
        remedy = message(
            "The solids weigh {solids} and the sizing took {mass}. Pin larger springs.",
            solids=show(solids),
            mass=show(weighed.mass),
        )
        sheet.check(weighed.name, abs(solids - weighed.mass), MASS_TOLERANCE * solids, remedy)
