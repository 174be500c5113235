"""Views of meshes, rendered by a process of its own."""

import pickle
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from importlib.metadata import distribution
from pathlib import Path
from typing import Any, Self

import numpy as np
from PIL import Image, ImageDraw, ImageFont

from calcad.calc.core.messages import message
from calcad.checks.geometry.mesh import Array
from calcad.kernel import GRAPHICS_PACKAGES

OVERSAMPLING = 2
TIME_LIMIT = 300  # seconds
BANNER = 56  # pixels
MOST_OUTLINED_FACES = 30_000  # the edges of a long thread would only blacken it

Body = tuple[Any, Any, tuple[float, ...], bool]  # vertices, faces, colour, and whether its edges are drawn


def font_file() -> Path:
    """Pillow's own font has no accented letters."""
    return Path(str(distribution("matplotlib").locate_file("matplotlib/mpl-data/fonts/ttf/DejaVuSans.ttf")))


def font(size: int) -> ImageFont.FreeTypeFont:
    return ImageFont.truetype(font_file(), size)


def draw_banner(sheet: Image.Image, text: str, *, passed: bool) -> None:
    draw = ImageDraw.Draw(sheet)
    draw.rectangle((0, 0, sheet.width, BANNER), "#2f4f46" if passed else "#b3261e")
    draw.text((16, 13), text, "white", font(25))


@dataclass(frozen=True)
class Camera:
    """It projects in parallel, with z up."""

    axes: Array  # right, up, and towards the eye
    centre: Array
    half_height: float
    distance: float
    size: tuple[int, int]  # in pixels

    def pixel(self, point: Sequence[float]) -> tuple[float, float]:
        x, y, _ = self.axes @ (np.array(point) - self.centre) * self.size[1] / 2 / self.half_height
        return self.size[0] / 2 + x, self.size[1] / 2 - y


def framing(points: Array, direction: Sequence[float], size: tuple[int, int]) -> Camera:
    """Looks at all of the points from that direction."""
    towards = np.array(direction) / np.linalg.norm(direction)
    right = np.cross([0, 0, 1], towards)
    right /= np.linalg.norm(right)
    axes = np.array([right, np.cross(towards, right), towards])
    seen = points @ axes.T
    span = np.ptp(seen, axis=0)
    half_height = 0.54 * max(span[1], span[0] * size[1] / size[0])
    return Camera(axes, (seen.min(axis=0) + span / 2) @ axes, half_height, 2 * span.max(), size)


@dataclass(frozen=True)
class View:
    """With `frames`, each a matrix for every body, it gives a picture for each."""

    bodies: Sequence[Body]
    camera: Camera
    frames: Sequence[Sequence[Array]] = ((),)

    def plain(self) -> dict[str, Any]:
        camera = self.camera
        return {
            "bodies": self.bodies,
            "frames": self.frames,
            "centre": camera.centre,
            "eye": camera.centre + camera.distance * camera.axes[2],
            "half_height": camera.half_height,
            "size": [OVERSAMPLING * side for side in camera.size],
        }


class Rendering:
    """Starts on entry; `pictures` waits for it."""

    def __init__(self, views: Sequence[View]) -> None:
        self._views = views

    def __enter__(self) -> Self:
        self._temporary = tempfile.TemporaryDirectory()
        self._folder = Path(self._temporary.name)
        (self._folder / "views.pickle").write_bytes(pickle.dumps([view.plain() for view in self._views]))
        command = [sys.executable, "-P", str(Path(__file__).with_name("render.py")), str(self._folder)]
        self._process = subprocess.Popen(
            command, stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
        )
        return self

    def __exit__(self, *_: object) -> None:
        self._process.kill()
        self._process.wait()
        self._temporary.cleanup()

    def pictures(self) -> list[Image.Image]:
        """None at all if the renderer failed."""
        try:
            rendered = self._process.wait(TIME_LIMIT) == 0
        except subprocess.TimeoutExpired:
            rendered = False
        paths = [self._folder / f"{index}.npy" for index in range(sum(len(view.frames) for view in self._views))]
        if not (rendered and all(path.exists() for path in paths)):
            return []
        return [Image.fromarray(np.load(path)).reduce(OVERSAMPLING) for path in paths]


def not_rendered(picture: str) -> str:
    return message(
        "There is no {picture}, since the renderer did not run. To get it, run {command}.",
        picture=picture,
        command=GRAPHICS_PACKAGES,
    )
