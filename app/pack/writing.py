"""Writes the pack of a checked build."""

from collections.abc import Mapping
from pathlib import Path

import numpy as np
from PIL import Image

from calcad.pack import lists
from calcad.report.content import compose
from calcad.report.figures import Figures
from calcad.report.page import write_page
from calcad.report.pdf import write_pdf
from calcad.report.viewer import model_view
from calcad.result import Build


def tables(build: Build) -> list[lists.Table]:
    meshes = build._scene.meshes if build._scene else {}
    extents = {name: np.ptp(mesh.vertices, axis=0).tolist() for name, mesh in meshes.items()}
    welds = [(weld.first.part.name, weld.second.part.name, weld.kind) for weld in build._layout.welds]
    parts = build.parts
    return [lists.parts_list(parts), lists.cut_list(parts, extents), lists.buying_list(parts), lists.weld_list(welds)]


def write_report(build: Build, figures: Figures, views: Mapping[str, Image.Image], folder: Path) -> None:
    listed, scene = tables(build), build._scene
    if scene:
        listed[1].write(folder / "cut-list.csv")
        listed[2].write(folder / "buying-list.csv")
    report = compose(build, figures, views, listed)
    write_pdf(report, folder / "report.pdf")
    write_page(
        report, model_view(scene, build._record.machine, figures.language) if scene else "", folder / "report.html"
    )
