"""The geometric checks of a build. Each counts its faults, and its remedy names them."""

import math
from collections.abc import Mapping, Sequence
from pathlib import Path

import trimesh

from calcad.assemblies.layout import Layout, Placed
from calcad.calc.units import Quantity, show
from calcad.calc.worksheet import Worksheet
from calcad.export.step import read_solids
from calcad.geometry.contacts import Contacts
from calcad.geometry.exact import SharedVolume
from calcad.geometry.mesh import Mesh
from calcad.geometry.motion import Clearance, Motion
from calcad.geometry.scene import Scene
from calcad.parts.part import Part, matrix

STL_TOLERANCE = 0.01  # of the volume: a small cylinder's facets cost it up to 0.4 %
MASS_TOLERANCE = 0.03
STEP_TOLERANCE = 1e-4
PLACE_TOLERANCE = 0.01  # mm


def record(sheet: Worksheet, name: str, faults: Sequence[object], what: str) -> None:
    shown = "; ".join(map(str, faults[:10])) + (f"; and {len(faults) - 10} more" if len(faults) > 10 else "")
    sheet.check(name, len(faults), 0, f"{what}: {shown}. Change the sizes that these depend on." if faults else "")


def check_solids(sheet: Worksheet, layout: Layout) -> None:
    faults = [
        name
        for name, part in layout.parts.items()
        if not (part.solid.isValid() and part.volume_mm3 > 0 and len(part.solid.Solids()) == 1)
    ]
    record(sheet, "valid_solids", faults, "Not one valid solid")


def contacts_of(placed: Mapping[str, Placed], meshes: Mapping[str, Mesh]) -> Contacts:
    bodies = {name: meshes[item.part.name].manifold_at(matrix(item.location)) for name, item in placed.items()}
    return Contacts(bodies, SharedVolume({name: (item.part.solid, item.location) for name, item in placed.items()}))


def check_assembly(sheet: Worksheet, layout: Layout, meshes: Mapping[str, Mesh]) -> None:
    contacts = contacts_of(layout.named(), meshes)
    # An open mesh has no inside, so it would pass the overlap check unseen.
    unchecked = [f"{name} has an open mesh" for name, mesh in meshes.items() if mesh.manifold.is_empty()]
    record(sheet, "no_overlap", [*unchecked, *contacts.overlaps()], "Parts overlap")
    record(sheet, "nothing_floats", contacts.floating(), "Held by nothing")
    apart = [f"{a} and {b}" for a, b, _ in layout.named_welds() if not contacts.touch(a, b)]
    record(sheet, "welds_meet", apart, "Welded, but apart")


def check_motion(sheet: Worksheet, scene: Scene) -> Clearance | None:
    motion = Motion(scene)
    record(sheet, "turns_freely", motion.turning(), "Turning, these collide")
    record(sheet, "travels_freely", motion.travelling(), "Travelling, these collide")
    if motion.clearance:
        sheet.take("least_clearance", Quantity(round(motion.clearance.gap, 2), "mm"), "the meshes, in motion")
        sheet.note(str(motion.clearance))
    return motion.clearance


def check_mass(sheet: Worksheet, layout: Layout) -> None:
    if weighed := layout.weighed:
        solids = Quantity(sum(item.part.mass_kg for item in layout.in_groups(*weighed.groups)), "kg")
        sheet.take(weighed.name, solids, "the solids")
        remedy = f"The solids weigh {show(solids)} and the sizing took {show(weighed.mass)}. Pin larger springs."
        sheet.check(weighed.name, abs(solids - weighed.mass), MASS_TOLERANCE * solids, remedy)


def _same_volume(volume: float, part: Part, tolerance: float) -> bool:
    return math.isclose(volume, part.volume_mm3, rel_tol=tolerance)


def check_part_files(sheet: Worksheet, layout: Layout, folder: Path) -> None:
    stl_faults, step_faults = [], []
    for name, part in layout.parts.items():
        mesh = trimesh.load_mesh(folder / f"{name}.stl")
        if not (len(mesh.faces) and mesh.is_watertight and mesh.is_winding_consistent):
            stl_faults.append(f"{name} is not watertight")
        elif not _same_volume(mesh.volume, part, STL_TOLERANCE):
            stl_faults.append(f"{name} has {mesh.volume:.0f} mm³ for {part.volume_mm3:.0f}")
        read = read_solids(folder / f"{name}.step")
        if [(s.name, s.solids) for s in read] != [(name, 1)] or not _same_volume(read[0].volume, part, STEP_TOLERANCE):
            step_faults.append(name)
    record(sheet, "stl_files", stl_faults, "An STL file is unsound")
    record(sheet, "part_step_files", step_faults, "Reads back differently")


def check_assembly_file(sheet: Worksheet, layout: Layout, path: Path) -> None:
    placed, read = layout.named(), read_solids(path)
    faults = [f"{name} is missing or extra" for name in sorted(placed.keys() ^ {solid.name for solid in read})]
    if len(read) != len(placed):
        faults.append(f"{len(read)} parts for {len(placed)}")
    for solid in read:
        if item := placed.get(solid.name):
            if solid.solids != 1 or not _same_volume(solid.volume, item.part, STEP_TOLERANCE):
                faults.append(f"{solid.name} has another volume")
            elif math.dist(solid.origin, item.location.toTuple()[0]) > PLACE_TOLERANCE:
                faults.append(f"{solid.name} has moved")
    record(sheet, "assembly_step_file", faults, "assembly.step reads back differently")
