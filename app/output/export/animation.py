"""animation.gif: each working travel there and back, while what turns turns."""

import math
from pathlib import Path

import numpy as np
from PIL import Image

from calcad.assemblies.model.motion import Travel
from calcad.calc.core.units import RADIAN
from calcad.checks.geometry.boxes import box_of, corners
from calcad.checks.geometry.mesh import Array, transformed
from calcad.checks.geometry.scene import Scene
from calcad.output.export.preview import outlook, whole
from calcad.output.export.views import Rendering, View, framing, not_rendered
from calcad.parts.solids.locations import matrix, turn

FRAMES = 24  # of one travel there and back, or of one turn of the slowest rotor
MILLISECONDS = 90
MOST_TURN = 0.9  # rad in a frame; any faster, and a rotor seems to stand or to run backwards
GONE = np.diag([1e-6, 1e-6, 1e-6, 1])


def _frame(scene: Scene, travel: Travel | None, pose: float, angle: float) -> list[Array]:
    """`angle` is that of the slowest rotor. Speeds are not to scale."""
    slowest, places = min((abs(rotor.speed) for rotor in scene.layout.rotors), default=1), []
    for name, item in scene.placed.items():
        at = scene.at[name]
        if (rotor := scene.rotors.get(name)) and item not in rotor.unswept:
            ratio = min(round(abs(rotor.speed) / slowest), max(int(MOST_TURN * FRAMES / math.tau), 1))
            axis, turned = rotor.axis.matrix, turn(math.copysign(ratio, rotor.speed) * angle * RADIAN)
            at = axis @ matrix(turned) @ np.linalg.inv(axis) @ at
        places.append(GONE if travel and item in travel.removed else scene.shift(name, travel, pose) @ at)
    return places


def _cycle(scene: Scene) -> list[list[Array]]:
    shares = [i / FRAMES for i in range(FRAMES)]
    if not (travels := [travel for travel in scene.layout.travels if travel.working]):
        return [_frame(scene, None, 0, math.tau * share) for share in shares]
    poses = [1 - abs(1 - 2 * share) for share in shares]
    # The rotors drive the first travel, and stand during the others.
    return [_frame(scene, t, pose, math.pi * pose * (t is travels[0])) for t in travels for pose in poses]


def write_animation(scene: Scene, path: Path) -> str:
    """Writes it, or says why there is none."""
    bodies = whole(scene.layout, scene.meshes)
    frames, boxes = _cycle(scene), [corners(box_of(body[0])) for body in bodies]
    points = np.concatenate([transformed(box, at) for places in frames for box, at in zip(boxes, places, strict=True)])
    (width, height), directions = outlook(points)
    camera = framing(points, directions["Front"], (3 * width // 4, 3 * height // 4))
    with Rendering([View(bodies, camera, frames)]) as rendering:
        if not (pictures := rendering.pictures()):
            return not_rendered("animation.gif")
    palette = pictures[0].quantize(255)
    first, *rest = (picture.quantize(palette=palette, dither=Image.Dither.NONE) for picture in pictures)
    first.save(path, save_all=True, append_images=rest, duration=MILLISECONDS, loop=0)
    return ""
