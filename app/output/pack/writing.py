"""Writes the pack of a checked build."""

import re
from collections.abc import Mapping
from functools import partial
from pathlib import Path

import numpy as np
from PIL import Image

from calcad.calc.core.messages import joined, message
from calcad.checks.geometry.mesh import Mesh
from calcad.checks.geometry.scene import Scene
from calcad.output.drawing import arrangement, exploded
from calcad.output.drawing.mating import Round, made_rounds, unmarked
from calcad.output.drawing.part_sheet import part_sheet, plan_part
from calcad.output.drawing.sheet import Heading, write_sheets
from calcad.output.language import Language
from calcad.output.pack import Pack, lists
from calcad.output.pack.dxf import outline_of, write_dxf
from calcad.output.report.content import compose
from calcad.output.report.figures import Figures
from calcad.output.report.page import write_page
from calcad.output.report.pdf import write_pdf
from calcad.output.report.viewer import model_view
from calcad.parts.part import Part
from calcad.processes.task_queue import Task, TaskQueue
from calcad.result import Build, PartRecord

# A part's name has no underscore, so these cannot be taken.
ARRANGEMENT, EXPLODED, WELDMENTS = "general_arrangement.pdf", "exploded_view.pdf", "welded_assemblies.pdf"


def _draw_part(
    part: Part, mesh: Mesh, rounds: list[Round], item: int, record: PartRecord, heading: Heading, folder: Path
) -> str:
    """Returns a note, if anything is left out."""
    plan = plan_part(part, mesh, rounds, heading.language)
    sheet = part_sheet(plan, item, record, heading)
    write_sheets([sheet], f"{heading.design}: {part.name}", folder / "drawings" / f"{part.name}.pdf")
    notes = []
    if plan.undefined:
        notes.append(
            message("The drawing of {part} does not define all of its faces. Use its STEP file too.", part=part.name)
        )
    if unmarked(part, rounds):
        notes.append(
            message(
                "The tapped holes of {part} could not all be told from its other holes. Mark them on its drawing.",
                part=part.name,
            )
        )
    if (outline := outline_of(part)) and not unmarked(part, rounds):
        write_dxf(outline, rounds, folder / "dxf" / ("blanks" * outline.is_blank) / f"{part.name}.dxf")
    elif re.match("plate|flat bar|sheet(?!.*welded)", part.designation):
        notes.append(
            message(
                "There is no DXF of {part}. That needs one flat piece of its stock, with lines and arcs.",
                part=part.name,
            )
        )
    return joined(" ", notes)


def _draw_arrangement(machine: arrangement.Machine, folder: Path) -> str:
    write_sheets([arrangement.general_arrangement(machine)], machine.heading.design, folder / "drawings" / ARRANGEMENT)
    if welded := list(enumerate(arrangement.weldments(machine.scene), 1)):
        sheets = [arrangement.weldment_sheet(machine, names, number) for number, names in welded]
        write_sheets(sheets, machine.heading.design, folder / "drawings" / WELDMENTS)
    return ""


def _draw_exploded(machine: arrangement.Machine, folder: Path) -> str:
    sheets = [exploded.exploded_view(machine, groups) for groups in ([], *exploded.sub_assemblies(machine.scene))]
    write_sheets(sheets, machine.heading.design, folder / "drawings" / EXPLODED)
    return ""


def _drawing_tasks(build: Build, scene: Scene, language: Language, folder: Path) -> list[Task]:
    (folder / "drawings").mkdir()
    heading, rounds = Heading(build.name, build.passed, language), made_rounds(scene)
    machine = arrangement.Machine(scene, build.parts, heading)
    tasks: list[Task] = [partial(draw, machine, folder) for draw in (_draw_exploded, _draw_arrangement)]
    for item, record in enumerate(build.parts, 1):
        if record.made:
            part = scene.layout.parts[record.name]
            mesh = scene.plain(next(name for name, placed in scene.placed.items() if placed.part is part))
            tasks.append(partial(_draw_part, part, mesh, rounds[part.name], item, record, heading, folder))
    return tasks


def write_pack(build: Build, pack: Pack, views: Mapping[str, Image.Image], queue: TaskQueue, folder: Path) -> None:
    """A design whose sizing stopped has no solids, and gets its report alone."""
    language, scene, tables, model = Language(pack.lang), build._scene, [], ""
    if scene:
        for note in filter(None, queue.gather(queue.post(_drawing_tasks(build, scene, language, folder)))):
            build._record.sheet.note(note)
        extents = {name: np.ptp(mesh.vertices, axis=0).tolist() for name, mesh in scene.meshes.items()}
        cut, buying = lists.cut_list(build.parts, extents), lists.buying_list(build.parts)
        cut.write(folder / "cut-list.csv")
        buying.write(folder / "buying-list.csv")
        welds = [(weld.first.part.name, weld.second.part.name, weld.kind) for weld in scene.layout.welds]
        tables = [lists.parts_list(build.parts), cut, buying, lists.weld_list(welds)]
        model = model_view(scene, build._record.machine, language)
    report = compose(build, Figures(language, pack.units), views, tables)
    write_pdf(report, folder / "report.pdf")
    write_page(report, model, folder / "report.html")
