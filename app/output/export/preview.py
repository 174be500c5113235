"""preview.png: the machine from the front and from behind, and its detail in section."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np
from manifold3d import Manifold
from PIL import Image, ImageDraw

from calcad.assemblies.model.layout import Detail, Layout
from calcad.calc.core.units import mm
from calcad.checks.geometry.boxes import box_of, corners
from calcad.checks.geometry.mesh import Array, Mesh, mesh_of, transformed
from calcad.output.export.views import (
    BANNER,
    MOST_OUTLINED_FACES,
    Body,
    Rendering,
    View,
    draw_banner,
    font,
    framing,
    not_rendered,
)
from calcad.parts.solids.locations import matrix
from calcad.result import Build

TALL, WIDE = (680, 1000), (1020, 640)  # pixels of one view
SHEET = 2040
SAMPLE = 2000  # vertices of a part are enough to frame it
FAR = 1e5  # mm


def outlook(points: Array) -> tuple[tuple[int, int], dict[str, Sequence[float]]]:
    """A view's size, and its directions. A low machine shows most from above, and along its belts' shafts."""
    extent = np.ptp(points, axis=0)
    if extent[2] > max(extent[:2]):
        return TALL, {"Front": (0.55, -1, 0.45), "Back": (-0.8, 1, -0.15)}
    return WIDE, {"Front": (1, -0.9, 0.7), "Back": (-1, 0.8, 0.6), "Side": (1, 0, 0)}


def whole(layout: Layout, meshes: Mapping[str, Mesh]) -> list[Body]:
    """Each in its own frame."""
    placed = [(meshes[item.part.name], item.part.colour) for item in layout.placed]
    return [(mesh.vertices, mesh.faces, colour, len(mesh.faces) < MOST_OUTLINED_FACES) for mesh, colour in placed]


def _section(layout: Layout, meshes: Mapping[str, Mesh], detail: Detail, size: tuple[int, int]) -> View:
    bodies: list[Body] = []
    half_height = max(mm(detail.height), mm(detail.width) * size[1] / size[0] if detail.width else 0) / 2
    centre, reach = detail.centre.matrix[:3, 3], 1.02 * half_height * np.array([size[0] / size[1], 0, 1])
    low, high = centre * (1, 0, 1) - reach, centre + reach + (0, FAR, 0)
    window = Manifold.cube(high - low).translate(low)
    for item in layout.placed:
        mesh, at = meshes[item.part.name], matrix(item.location)
        box = box_of(transformed(corners(box_of(mesh.vertices)), at))
        if (box[3:] <= low).any() or (box[:3] >= high).any():
            continue
        half = mesh.manifold_at(at) ^ window
        if half.is_empty():
            continue
        mesh, colour = mesh_of(half), item.part.colour
        cut = (np.abs(mesh.vertices[mesh.faces, 1]) < 1e-4).all(axis=1)
        # What lies behind the cut is paled, so that the cut faces stand out.
        bodies.append((mesh.vertices, mesh.faces[~cut], (*(0.7 + 0.25 * c for c in colour[:3]), colour[3]), False))
        if cut.any():
            bodies.append((mesh.vertices, mesh.faces[cut], (*colour[:3], 1), True))
    camera = framing(np.concatenate([[low], *(body[0] for body in bodies), [centre + reach]]), (0, -1, 0), size)
    return View(bodies, replace(camera, centre=centre, half_height=half_height))


class Preview(Rendering):
    def __init__(self, layout: Layout, meshes: Mapping[str, Mesh]) -> None:
        bodies, places = whole(layout, meshes), [matrix(item.location) for item in layout.placed]
        some = (transformed(b[0][:: 1 + len(b[0]) // SAMPLE], at) for b, at in zip(bodies, places, strict=True))
        points = np.concatenate(list(some))
        self._size, directions = outlook(points)
        views = {title: View(bodies, framing(points, way, self._size), [places]) for title, way in directions.items()}
        if layout.detail:
            views[layout.detail.title] = _section(layout, meshes, layout.detail, self._size)
        self._titles = list(views)
        self.views: dict[str, Image.Image] = {}  # once it is finished
        super().__init__(list(views.values()))

    def finish(self, build: Build, path: Path) -> str:
        """Writes the picture, or says why there is none."""
        if not (pictures := self.pictures()):
            return not_rendered("preview.png")
        width, height = self._size
        across = SHEET // width
        sheet = Image.new("RGB", (SHEET, BANNER + height * -(-len(pictures) // across)), "white")
        self.views = dict(zip(self._titles, pictures, strict=True))
        for index, (title, picture) in enumerate(self.views.items()):
            left, top = index % across * width, BANNER + index // across * height
            sheet.paste(picture, (left, top))
            ImageDraw.Draw(sheet).text((left + 16, top + 10), title, "black", font(19))
        verdict = "passes its checks" if build.passed else "FAILS its checks: do not make it"
        draw_banner(sheet, f"{build.name}, {build.mass_kg:.0f} kg, {verdict}", passed=build.passed)
        sheet.save(path, compress_level=3)
        return ""
