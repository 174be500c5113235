"""Checks a layout's solids and writes its files."""

import json
from collections.abc import Callable, Iterable
from functools import partial
from itertools import chain
from pathlib import Path
from typing import Any

import cadquery as cq
from PIL import Image

from calcad import build_tasks as tasks
from calcad.assemblies.model.layout import Layout
from calcad.calc.core.messages import message, prose
from calcad.calc.core.worksheet import Worksheet
from calcad.checks.geometry import checks
from calcad.checks.geometry.scene import Scene
from calcad.output.export.animation import write_animation
from calcad.output.export.bom import write_bom
from calcad.output.export.folder import OutputFolder, write_verified
from calcad.output.export.preview import Preview
from calcad.output.export.read_back import joining_faults
from calcad.output.export.step_assembly import write_assembly
from calcad.output.pack import Pack
from calcad.parts.cache import Store, brep, shape_digest
from calcad.parts.part import Part
from calcad.processes.task_queue import TaskQueue, Ticket
from calcad.result import Analysis, Build, Exporter, Record, Result

FILE_CHECKS = {
    "stl_files": prose("An STL file is unsound"),
    "part_step_files": prose("Reads back differently"),
    "assembly_step_file": prose("assembly.step reads back differently"),
}

MESHES, CHECKS, FILES, REST = range(4)  # the order in which tasks are taken


def _largest_first(layout: Layout) -> list[Part]:
    return sorted(layout.parts.values(), key=lambda part: -len(brep(part.solid)))


class Builder:
    def __init__(self, store: Store, queue: TaskQueue, report: Callable[[str], None], export_later: Exporter) -> None:
        self._store, self._queue, self._report = store, queue, report
        self._export_later = export_later
        self._tickets: dict[object, Ticket] = {}

    def _once(self, task: Callable[[Any, Store], Any], of: Part | cq.Shape, rank: int) -> Ticket:
        shape = of.solid if isinstance(of, Part) else of
        key = task, shape_digest(shape), (of.name, of.colour) if isinstance(of, Part) else None
        if key not in self._tickets:
            (self._tickets[key],) = self._queue.post([partial(task, of, self._store)], rank, len(brep(shape)))
        return self._tickets[key]

    def _survey(self, shape: cq.Shape) -> Ticket:
        return self._once(tasks.survey, shape, MESHES)

    def _step(self, part: Part) -> Ticket:
        return self._once(tasks.step_file, part, FILES)

    def _make_solids(self, layout: Layout, *, files: bool) -> None:
        """Each is posted as it is made, so that the helper works on it while this process makes the next."""
        for part in layout.parts.values():
            self._survey(part.solid)
            if files:
                self._step(part)

    def _scene(self, layout: Layout) -> Scene:
        parts = layout.parts.values()
        surveys = self._queue.gather([self._survey(shape) for part in parts for shape in (part.solid, part.outline)])
        for part, found in zip(parts, surveys[::2], strict=True):
            part.measured(found.volume)
        meshes, plain = (dict(zip(layout.parts, (s.mesh for s in surveys[n::2]), strict=True)) for n in (0, 1))
        return Scene(layout, meshes, plain)

    def _post_checks(self, build: Build, scene: Scene) -> Callable[[], None]:
        """Returns what waits for them, and records them."""
        parts, record = _largest_first(scene.layout), build._record
        given = scene, self._store, record.machine
        whole = self._queue.post([partial(t, *given) for t in (tasks.at_rest, tasks.in_motion, tasks.fits)], CHECKS)
        each = self._queue.post([partial(tasks.validity, part.solid, self._store) for part in parts], REST)

        def finish() -> None:
            at_rest, (in_motion, build._clearance), fits, *valid = self._queue.gather([*whole, *each])
            checks.record_solids(record.sheet.section("geometry"), dict(zip(parts, valid, strict=True)))
            for found in (at_rest, in_motion, fits):
                record.sheet.adopt(found)

        return finish

    def _post_stls(self, scene: Scene, folder: Path) -> list[Ticket]:
        parts = _largest_first(scene.layout)
        return self._queue.post(
            [partial(tasks.stl_file, p, scene.meshes[p.name], folder, self._store) for p in parts], REST
        )

    def _write_steps(self, layout: Layout, folder: Path) -> list[str]:
        """Returns their faults."""
        steps = self._queue.gather([self._step(part) for part in layout.parts.values()])
        for name, (content, _) in zip(layout.parts, steps, strict=True):
            write_verified(content, folder / f"{name}.step")
        return [fault for _, faults in steps for fault in faults]

    def machine(
        self, record: Record, layout: Layout, out: Path | None, *, animate: bool, pack: Pack | None = None
    ) -> Build:
        self._make_solids(layout, files=out is not None)
        build = Build(record, layout, self._export_later)
        if out is not None:
            self.export(build, out, animate=animate, pack=pack)
        elif layout.placed:
            self._report("checking solids, motion and fits")
            build._scene = self._scene(layout)
            self._post_checks(build, build._scene)()
        return build

    def _write_solids(self, build: Build, stage: Path, *, animate: bool) -> dict[str, Image.Image]:
        """A build that is not yet checked is checked meanwhile, so that neither core waits. Returns its pictures."""
        layout, sheet, checked = build._layout, build._record.sheet, build._scene is not None
        (parts := stage / "parts").mkdir()
        self._report("meshing the parts")
        scene = build._scene = build._scene or self._scene(layout)
        self._report("checking solids, motion and fits; writing the files")
        finish_checks = None if checked else self._post_checks(build, scene)
        meshes = partial(tasks.assembly_meshes, layout, scene.meshes, stage)
        whole = self._queue.post([meshes, partial(joining_faults, layout, build.name)], REST)
        stls = self._post_stls(scene, parts)
        with Preview(layout, scene.meshes) as preview:
            step_faults = self._write_steps(layout, parts)
            write_assembly(layout, build.name, parts, stage / "assembly.step")
            if finish_checks:
                finish_checks()
            _record_files(sheet, chain(*self._queue.gather(stls)), step_faults, self._queue.gather(whole)[1])
            if not build.passed:
                write_assembly(layout, f"{build.name} (FAILS its checks)", parts, stage / "assembly.step")
            write_bom(build.parts, stage / "bom.csv")
            problems = [preview.finish(build, stage / "preview.png")]
        if animate:
            self._report("drawing the animation")
            problems.append(write_animation(scene, stage / "animation.gif"))
        for problem in filter(None, problems):
            sheet.note(problem)
        return preview.views

    def export(self, build: Build, out: Path, *, animate: bool = False, pack: Pack | None = None) -> None:
        if not build._layout.placed and (out / "assembly.step").exists():
            build._record.sheet.note(
                message("Nothing was written. The files in {out} are those of an earlier build.", out=out)
            )
            return
        with OutputFolder(out, "build") as output:
            try:
                views = self._write_solids(build, output.stage, animate=animate) if build._layout.placed else {}
                if pack:
                    from calcad.output.pack.writing import write_pack  # typst and matplotlib are slow to load

                    self._report("drawing the parts, and writing the report")
                    write_pack(build, pack, views, self._queue, output.stage)
            finally:
                self._queue.stop_helper()
            mark_failing(build, output.stage / "FAILED.txt")
            (output.stage / "design.json").write_text(json.dumps(build.to_dict(), indent=1) + "\n", "utf-8")
            commit(build, output)

    def part(self, record: Record, layout: Layout, out: Path | None) -> Build:
        build = Build(record, layout, self._export_later, single=True)
        (part,) = layout.parts.values()
        checks.record_solids(record.sheet.section("geometry"), {part: checks.is_one_solid(part.solid)})
        if out is not None:
            self.export_part(build, out)
        return build

    def export_part(self, build: Build, out: Path) -> None:
        layout, (name,) = build._layout, build._layout.parts
        with OutputFolder(out, f"part {name}") as output:
            stls = self._queue.gather(self._post_stls(self._scene(layout), output.stage))
            _record_files(build._record.sheet, chain(*stls), self._write_steps(layout, output.stage))
            mark_failing(build, output.stage / f"{name}.FAILED.txt")
            commit(build, output)


def _record_files(sheet: Worksheet, *faults: Iterable[str]) -> None:
    """In the order of FILE_CHECKS, and in place of those of an earlier export."""
    sheet.checks[:] = [check for check in sheet.checks if check.name.removeprefix("geometry.") not in FILE_CHECKS]
    for (name, what), found in zip(FILE_CHECKS.items(), faults, strict=False):
        checks.record(sheet.section("geometry"), name, list(found), what)


def mark_failing(result: Result, path: Path) -> None:
    if failures := [f"{check.name}: {check.remedy}\n" for check in result.checks if check.status == "fail"]:
        path.write_text(f"Do not make this. It fails these checks:\n\n{''.join(failures)}", "utf-8")


def commit(result: Build | Analysis, output: OutputFolder) -> None:
    result.files, kept = output.commit()
    for path in kept:
        result._record.sheet.note(
            message("A file that calcad had not written was in the way. It is now {path}.", path=path)
        )
