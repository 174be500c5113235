"""The pieces of a build that either core can do. Each takes what it can from the part cache."""

import tempfile
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

import cadquery as cq

from calcad.assemblies.model.layout import Layout
from calcad.calc.core.worksheet import Worksheet
from calcad.checks.fits import check_fits
from calcad.checks.geometry import checks
from calcad.checks.geometry.findings import kept_in
from calcad.checks.geometry.mesh import Mesh
from calcad.checks.geometry.motion import Clearance
from calcad.checks.geometry.scene import Scene
from calcad.checks.geometry.tessellation import tessellate
from calcad.output.export import read_back
from calcad.output.export.folder import file_digest
from calcad.output.export.step import write_part
from calcad.output.export.stl import write_stl
from calcad.parts.cache import Store, brep, from_brep
from calcad.parts.part import Part
from calcad.parts.solids.locations import matrix


@dataclass(frozen=True)
class Survey:
    mesh: Mesh
    volume: float


def volume(shape: cq.Shape, store: Store) -> float:
    return store.remember(lambda: float(shape.Volume(1e-6)), "volume", shape)


def survey(shape: cq.Shape, store: Store) -> Survey:
    def work() -> Survey:
        return Survey(tessellate(from_brep(brep(shape)), volume=volume(shape, store)), volume(shape, store))

    return store.remember(work, "survey", shape)


def validity(shape: cq.Shape, store: Store) -> bool:
    return store.remember(lambda: checks.is_one_solid(from_brep(brep(shape))), "valid", shape)


def step_file(part: Part, store: Store) -> tuple[bytes, list[str]]:
    """With the faults found on reading it back."""

    def work() -> tuple[bytes, list[str]]:
        part.measured(volume(part.solid, store))
        with tempfile.TemporaryDirectory() as folder:
            write_part(part, path := Path(folder, f"{part.name}.step"))
            return path.read_bytes(), list(read_back.step_faults(part, path))

    return store.remember(work, "step", part.name, part.colour, part.solid)


def stl_file(part: Part, mesh: Mesh, folder: Path, store: Store) -> list[str]:
    """Returns its faults. A file that has been read back before is known by its bytes."""
    write_stl([mesh], path := folder / f"{part.name}.stl")
    return store.remember(
        lambda: list(read_back.stl_faults(part, path)), "stl", part.name, part.solid, file_digest(path)
    )


def assembly_meshes(layout: Layout, meshes: Mapping[str, Mesh], folder: Path) -> None:
    from calcad.output.export.glb import write_glb  # trimesh is slow to load

    write_stl([meshes[item.part.name].moved(matrix(item.location)) for item in layout.placed], folder / "assembly.stl")
    write_glb(layout, meshes, folder / "assembly.glb")


def at_rest(scene: Scene, store: Store, machine: str) -> Worksheet:
    sheet = Worksheet("geometry.")
    with kept_in(store, "contacts", machine) as findings:
        checks.check_assembly(sheet, scene.layout, scene.meshes, findings)
    checks.check_mass(sheet, scene.layout)
    return sheet


def in_motion(scene: Scene, store: Store, machine: str) -> tuple[Worksheet, Clearance | None]:
    sheet = Worksheet("geometry.")
    with kept_in(store, "motion", machine) as findings:
        return sheet, checks.check_motion(sheet, scene, findings)


def fits(scene: Scene, store: Store, machine: str) -> Worksheet:
    sheet = Worksheet("fit.")
    with kept_in(store, "fits", machine) as findings:
        check_fits(sheet, scene, findings)
    return sheet
