"""preview.png: the machine from the front and from behind, and its detail in section."""

import pickle
import subprocess
import sys
import tempfile
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, Self

import matplotlib
import numpy as np
from PIL import Image, ImageDraw, ImageFont

from calcad.assemblies.layout import Detail, Layout
from calcad.calc.units import mm
from calcad.geometry.mesh import Mesh, matrix
from calcad.kernel import GRAPHICS_PACKAGES
from calcad.result import Build

TALL, WIDE = (680, 1000), (1020, 640)  # pixels of one view
SHEET, BANNER = 2040, 56
OVERSAMPLING = 2
TIME_LIMIT = 300  # seconds
MOST_OUTLINED_FACES = 30_000  # the edges of a long thread would only blacken it

Body = tuple[Any, Any, tuple[float, ...], bool]


def _font(size: int) -> ImageFont.FreeTypeFont:
    """Pillow's own font has no accented letters."""
    return ImageFont.truetype(Path(matplotlib.get_data_path(), "fonts/ttf/DejaVuSans.ttf"), size)


def _view(
    bodies: Sequence[Body], direction: Sequence[float], size: tuple[int, int], detail: Detail | None = None
) -> dict[str, Any]:
    """Looks from `direction`, framing the detail if there is one, or else everything."""
    towards = np.array(direction) / np.linalg.norm(direction)
    right = np.cross([0, 0, 1], towards)
    right /= np.linalg.norm(right)
    axes = np.array([right, np.cross(towards, right), towards])
    seen = np.concatenate([body[0] for body in bodies]) @ axes.T
    span = seen.max(axis=0) - seen.min(axis=0)
    centre, half_height = (seen.min(axis=0) + span / 2) @ axes, 0.54 * max(span[1], span[0] * size[1] / size[0])
    if detail:
        centre, half_height = matrix(detail.centre)[:3, 3], mm(detail.height) / 2
        half_height = max(half_height, mm(detail.width) / 2 * size[1] / size[0] if detail.width else 0)
    return {
        "bodies": bodies,
        "centre": centre,
        "eye": centre + 2 * span.max() * towards,
        "half_height": half_height,
        "size": (OVERSAMPLING * size[0], OVERSAMPLING * size[1]),
    }


def _whole(layout: Layout, meshes: Mapping[str, Mesh]) -> list[Body]:
    placed = [(meshes[item.part.name].moved(item.location), item.part.colour) for item in layout.placed]
    return [(mesh.vertices, mesh.faces, colour, len(mesh.faces) < MOST_OUTLINED_FACES) for mesh, colour in placed]


def _back_half(layout: Layout, meshes: Mapping[str, Mesh]) -> list[Body]:
    bodies: list[Body] = []
    for item in layout.placed:
        half = meshes[item.part.name].manifold_at(item.location).trim_by_plane((0, 1, 0), 0)
        if half.is_empty():
            continue
        mesh = half.to_mesh()
        vertices, faces = np.array(mesh.vert_properties[:, :3]), np.array(mesh.tri_verts)
        cut = (np.abs(vertices[faces, 1]) < 1e-4).all(axis=1)
        colour = item.part.colour
        # What lies behind the cut is paled, so that the cut faces stand out.
        bodies.append((vertices, faces[~cut], (*(0.7 + 0.25 * c for c in colour[:3]), colour[3]), False))
        if cut.any():
            bodies.append((vertices, faces[cut], (*colour[:3], 1), True))
    return bodies


class Preview:
    """Starts rendering on entry; `finish` waits for it."""

    def __init__(self, layout: Layout, meshes: Mapping[str, Mesh]) -> None:
        whole = _whole(layout, meshes)
        extent = np.ptp(np.concatenate([body[0] for body in whole]), axis=0)
        tall = extent[2] > max(extent[:2])
        self._size = size = TALL if tall else WIDE
        directions: dict[str, Sequence[float]] = {"Front": (0.55, -1, 0.45), "Back": (-0.8, 1, -0.15)}
        if not tall:  # a low machine shows most from above, and along its belts' shafts
            directions = {"Front": (1, -0.9, 0.7), "Back": (-1, 0.8, 0.6), "Side": (1, 0, 0)}
        self._views = {title: _view(whole, direction, size) for title, direction in directions.items()}
        if layout.detail:
            self._views[layout.detail.title] = _view(_back_half(layout, meshes), (0, -1, 0), size, layout.detail)

    def __enter__(self) -> Self:
        self._temporary = tempfile.TemporaryDirectory()
        self._folder = Path(self._temporary.name)
        (self._folder / "views.pickle").write_bytes(pickle.dumps(list(self._views.values())))
        command = [sys.executable, "-P", str(Path(__file__).with_name("render.py")), str(self._folder)]
        self._process = subprocess.Popen(
            command, stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
        )
        return self

    def __exit__(self, *_: object) -> None:
        self._process.kill()
        self._process.wait()
        self._temporary.cleanup()

    def finish(self, build: Build, path: Path) -> str:
        """Writes the picture, or says why there is none."""
        try:
            rendered = self._process.wait(TIME_LIMIT) == 0
        except subprocess.TimeoutExpired:
            rendered = False
        pictures = [self._folder / f"{index}.png" for index in range(len(self._views))]
        if not rendered or not all(picture.exists() for picture in pictures):
            return f"There is no preview.png, since the renderer did not run. To get it, run {GRAPHICS_PACKAGES}."
        width, height = self._size
        across = SHEET // width
        sheet = Image.new("RGB", (SHEET, BANNER + height * -(-len(pictures) // across)), "white")
        draw = ImageDraw.Draw(sheet)
        for index, (title, picture) in enumerate(zip(self._views, pictures, strict=True)):
            left, top = index % across * width, BANNER + index // across * height
            with Image.open(picture) as image:
                sheet.paste(image.resize(self._size, Image.Resampling.LANCZOS), (left, top))
            draw.text((left + 16, top + 10), title, "black", _font(19))
        draw.rectangle((0, 0, sheet.width, BANNER), "#2f4f46" if build.passed else "#b3261e")
        verdict = "passes its checks" if build.passed else "FAILS its checks: do not make it"
        draw.text((16, 13), f"{build.name}, {build.mass_kg:.0f} kg, {verdict}", "white", _font(25))
        sheet.save(path)
        return ""
