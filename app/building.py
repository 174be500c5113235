"""Checks a layout's solids and writes its files."""

import json
from collections.abc import Callable
from pathlib import Path

from calcad.assemblies.layout import Layout
from calcad.calc.worksheet import Worksheet
from calcad.export import meshes as mesh_files
from calcad.export.animation import write_animation
from calcad.export.bom import write_bom
from calcad.export.folder import OutputFolder
from calcad.export.preview import Preview
from calcad.export.step import write_assembly, write_part
from calcad.fits import check_fits
from calcad.geometry import checks
from calcad.geometry.mesh import Mesh
from calcad.geometry.scene import Scene
from calcad.geometry.tessellation import tessellate
from calcad.result import Build, Record


def _write_parts(sheet: Worksheet, layout: Layout, meshes: dict[str, Mesh], folder: Path) -> None:
    folder.mkdir(exist_ok=True)
    for name, part in layout.parts.items():
        write_part(part, folder / f"{name}.step")
        mesh_files.write_stl(meshes[name], folder / f"{name}.stl")
    checks.check_part_files(sheet, layout, folder)


def _mark_failing(build: Build, path: Path) -> None:
    if failures := [f"{check.name}: {check.remedy}\n" for check in build.checks if check.status == "fail"]:
        path.write_text(f"Do not make this. It fails these checks:\n\n{''.join(failures)}", "utf-8")


def _commit(build: Build, sheet: Worksheet, output: OutputFolder) -> None:
    build.files, kept = output.commit()
    for path in kept:
        sheet.note(f"A file that calcad had not written was in the way. It is now {path}.")


def build_machine(
    record: Record, layout: Layout, out: Path | None, report: Callable[[str], None], *, animate: bool = False
) -> Build:
    build, sheet = Build(record, layout), record.sheet.section("geometry")
    report("checking the solids")
    meshes = {name: tessellate(part.solid) for name, part in layout.parts.items()}
    if layout.placed:
        checks.check_solids(sheet, layout)
        checks.check_assembly(sheet, layout, meshes)
        checks.check_mass(sheet, layout)
        report("checking motion and fits")
        scene = Scene(layout, meshes)
        build._clearance = checks.check_motion(sheet, scene)
        check_fits(sheet.section("fit"), scene)
    if out is None:
        return build
    if not layout.placed and (out / "assembly.step").exists():
        sheet.note(f"Nothing was written. The files in {out} are those of an earlier build.")
        return build
    with OutputFolder(out, "build") as output:
        stage = output.stage
        if layout.placed:
            with Preview(layout, meshes) as preview:  # renders on another core meanwhile
                report("writing and reading back the parts")
                _write_parts(sheet, layout, meshes, stage / "parts")
                report("writing and reading back the assembly")
                write_assembly(
                    layout,
                    record.name if build.passed else f"{record.name} (FAILS its checks)",
                    stage / "assembly.step",
                )
                checks.check_assembly_file(sheet, layout, stage / "assembly.step")
                mesh_files.write_assembly(layout, meshes, stage / "assembly.stl", stage / "assembly.glb")
                write_bom(build.parts, stage / "bom.csv")
                report("drawing the preview")
                if problem := preview.finish(build, stage / "preview.png"):
                    sheet.note(problem)
            if animate:
                report("drawing the animation")
                if problem := write_animation(scene, stage / "animation.gif"):
                    sheet.note(problem)
        _mark_failing(build, stage / "FAILED.txt")
        (stage / "design.json").write_text(json.dumps(build.to_dict(), indent=1) + "\n", "utf-8")
        _commit(build, sheet, output)
    return build


def build_part(record: Record, layout: Layout, out: Path | None) -> Build:
    build, sheet = Build(record, layout), record.sheet.section("geometry")
    checks.check_solids(sheet, layout)
    if out is not None:
        (name,) = layout.parts
        with OutputFolder(out, f"part {name}") as output:
            _write_parts(sheet, layout, {name: tessellate(layout.parts[name].solid)}, output.stage)
            _mark_failing(build, output.stage / f"{name}.FAILED.txt")
            _commit(build, sheet, output)
    return build
