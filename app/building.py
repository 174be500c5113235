"""Checks a layout's solids and writes its files."""

import json
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import ExitStack
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from calcad.assemblies.layout import Layout
from calcad.calc.worksheet import Worksheet
from calcad.export import read_back
from calcad.export.animation import write_animation
from calcad.export.bom import write_bom
from calcad.export.folder import OutputFolder, file_digest
from calcad.export.preview import Preview
from calcad.export.step import write_part
from calcad.export.step_assembly import write_assembly
from calcad.export.stl import write_stl
from calcad.fits import check_fits
from calcad.geometry import checks
from calcad.geometry.findings import kept_in
from calcad.geometry.mesh import Mesh
from calcad.geometry.motion import Clearance
from calcad.geometry.scene import Scene
from calcad.geometry.survey import survey
from calcad.parts.part import Part, matrix
from calcad.parts.store import Store, brep, from_brep
from calcad.result import Build, Record
from calcad.team import Task, Team

FILE_CHECKS = {
    "stl_files": "An STL file is unsound",
    "part_step_files": "Reads back differently",
    "assembly_step_file": "assembly.step reads back differently",
}

Faults = list[tuple[str, str]]  # the check, and what it found


def _sheet() -> Worksheet:
    return Worksheet("geometry.")


def _at_rest(scene: Scene, store: Store, machine: str) -> Worksheet:
    with kept_in(store, "contacts", machine) as findings:
        checks.check_assembly(sheet := _sheet(), scene.layout, scene.meshes, findings)
    checks.check_mass(sheet, scene.layout)
    return sheet


def _in_motion(scene: Scene, store: Store, machine: str) -> tuple[Worksheet, Clearance | None]:
    with kept_in(store, "motion", machine) as findings:
        return (sheet := _sheet()), checks.check_motion(sheet, scene, findings)


def _fits(scene: Scene) -> Worksheet:
    check_fits(sheet := Worksheet("fit."), scene)
    return sheet


def _valid(part: Part, store: Store) -> bool:
    return store.remember(lambda: checks.is_one_solid(from_brep(brep(part.solid))), "valid", part.solid)


def _part_files(part: Part, mesh: Mesh, folder: Path, store: Store) -> Faults:
    """Files that have been read back before are known by their bytes."""
    step, stl = folder / f"{part.name}.step", folder / f"{part.name}.stl"

    def translated() -> bytes:
        write_part(part, step)
        return step.read_bytes()

    def faults(check: Callable[[Part, Path], Iterator[str]], path: Path) -> list[str]:
        return store.remember(lambda: list(check(part, path)), "read", part.name, part.solid, file_digest(path))

    step.write_bytes(store.remember(translated, "step", part.name, part.colour, part.solid))
    write_stl([mesh], stl)
    return [("stl_files", fault) for fault in faults(read_back.stl_faults, stl)] + [
        ("part_step_files", fault) for fault in faults(read_back.step_faults, step)
    ]


def _assembly_meshes(layout: Layout, meshes: Mapping[str, Mesh], folder: Path) -> Faults:
    from calcad.export.glb import write_glb  # trimesh is slow to load

    write_stl([meshes[item.part.name].moved(matrix(item.location)) for item in layout.placed], folder / "assembly.stl")
    write_glb(layout, meshes, folder / "assembly.glb")
    return []


def _tree(layout: Layout, title: str) -> Faults:
    return [("assembly_step_file", fault) for fault in read_back.joining_faults(layout, title)]


@dataclass(frozen=True)
class Builder:
    store: Store
    team: Team
    report: Callable[[str], None] = lambda _: None

    def _largest_first(self, layout: Layout) -> list[Part]:
        return sorted(layout.parts.values(), key=lambda part: -len(brep(part.solid)))

    def _scene(self, layout: Layout) -> Scene:
        parts = self._largest_first(layout)
        plain = [part for part in parts if part.plain]
        shapes = [*(part.solid for part in parts), *(part.outline for part in plain)]
        surveys = self.team.run([partial(survey, shape, self.store) for shape in shapes])
        for part, found in zip(parts, surveys, strict=False):
            part.measured(found.volume)
        meshes = {part.name: found.mesh for part, found in zip(parts, surveys, strict=False)}
        return Scene(layout, meshes, {part.name: s.mesh for part, s in zip(plain, surveys[len(parts) :], strict=True)})

    def _part_tasks(self, scene: Scene, folder: Path) -> list[Task]:
        folder.mkdir(exist_ok=True)
        parts = self._largest_first(scene.layout)
        return [partial(_part_files, part, scene.meshes[part.name], folder, self.store) for part in parts]

    def _check(self, build: Build, scene: Scene, also: list[Task]) -> list[Faults]:
        """`also` is done in the same round, so that neither core waits."""
        parts, sheet, given = (
            self._largest_first(scene.layout),
            build._record.sheet,
            (scene, self.store, build._record.machine),
        )
        whole: list[Task] = [partial(_at_rest, *given), partial(_in_motion, *given), partial(_fits, scene)]
        at_rest, (in_motion, build._clearance), fits, *rest = self.team.run(
            [*whole, *also, *(partial(_valid, part, self.store) for part in parts)]
        )
        checks.record_solids(sheet.section("geometry"), dict(zip(parts, rest[len(also) :], strict=True)))
        for found in (at_rest, in_motion, fits):
            sheet.adopt(found)
        return rest[: len(also)]

    def machine(self, record: Record, layout: Layout, out: Path | None, *, animate: bool) -> Build:
        build = Build(record, layout)
        if layout.placed:
            self.report("meshing the parts")
            build._scene = self._scene(layout)
        if out is not None:
            self.export(build, out, animate=animate, checked=False)
        elif build._scene:
            self.report("checking solids, motion and fits")
            self._check(build, build._scene, [])
        return build

    def export(self, build: Build, out: Path, *, animate: bool = False, checked: bool = True) -> None:
        scene, sheet = build._scene, build._record.sheet
        if not scene and (out / "assembly.step").exists():
            sheet.note(f"Nothing was written. The files in {out} are those of an earlier build.")
            return
        with OutputFolder(out, "build") as output, ExitStack() as stack:
            stage = output.stage
            if scene:
                layout, preview = scene.layout, stack.enter_context(Preview(scene.layout, scene.meshes))
                tasks = self._part_tasks(scene, stage / "parts")
                tasks[1:1] = [
                    partial(_assembly_meshes, layout, scene.meshes, stage),
                    partial(_tree, layout, build.name),
                ]
                self.report("writing the files" if checked else "checking solids, motion and fits; writing the files")
                found = self.team.run(tasks) if checked else self._check(build, scene, tasks)
                _record_files(sheet, [fault for faults in found for fault in faults], FILE_CHECKS)
                title = build.name if build.passed else f"{build.name} (FAILS its checks)"
                write_assembly(layout, title, stage / "parts", stage / "assembly.step")
                write_bom(build.parts, stage / "bom.csv")
                self.report("drawing the preview")
                problems = [preview.finish(build, stage / "preview.png")]
                if animate:
                    self.report("drawing the animation")
                    problems.append(write_animation(scene, stage / "animation.gif"))
                for problem in filter(None, problems):
                    sheet.note(problem)
            _mark_failing(build, stage / "FAILED.txt")
            (stage / "design.json").write_text(json.dumps(build.to_dict(), indent=1) + "\n", "utf-8")
            _commit(build, output)

    def part(self, record: Record, layout: Layout, out: Path | None) -> Build:
        build = Build(record, layout, single=True)
        (part,) = layout.parts.values()
        checks.record_solids(record.sheet.section("geometry"), {part: checks.is_one_solid(part.solid)})
        if out is not None:
            self.export_part(build, out)
        return build

    def export_part(self, build: Build, out: Path) -> None:
        (name,) = build._layout.parts
        with OutputFolder(out, f"part {name}") as output:
            (faults,) = self.team.run(self._part_tasks(self._scene(build._layout), output.stage))
            _record_files(build._record.sheet, faults, list(FILE_CHECKS)[:2])
            _mark_failing(build, output.stage / f"{name}.FAILED.txt")
            _commit(build, output)


def _record_files(sheet: Worksheet, faults: Faults, names: Iterable[str]) -> None:
    """In place of those of an earlier export."""
    sheet.checks[:] = [check for check in sheet.checks if check.name.removeprefix("geometry.") not in FILE_CHECKS]
    for name in names:
        checks.record(sheet.section("geometry"), name, [fault for of, fault in faults if of == name], FILE_CHECKS[name])


def _mark_failing(build: Build, path: Path) -> None:
    if failures := [f"{check.name}: {check.remedy}\n" for check in build.checks if check.status == "fail"]:
        path.write_text(f"Do not make this. It fails these checks:\n\n{''.join(failures)}", "utf-8")


def _commit(build: Build, output: OutputFolder) -> None:
    build.files, kept = output.commit()
    for path in kept:
        build._record.sheet.note(f"A file that calcad had not written was in the way. It is now {path}.")
