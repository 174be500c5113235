"""Holes and slots, and their callouts."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from calcad.calc.core.messages import message
from calcad.checks.geometry.mesh import Array
from calcad.output.drawing.mating import Round
from calcad.output.drawing.projection import NEAR
from calcad.output.drawing.surfaces import Arc, Surface, across, along, off_line
from calcad.output.drawing.wording import Wording

BEYOND = 0.05  # mm: where the air at a hole's end is looked for
FAR = 1e5
NEARLY_WHOLE = 1.7 * math.pi  # a slit or a keyway takes the rest


@dataclass(frozen=True, eq=False)
class Hole:
    """One drilling: its steps, each with the depths at which it begins and ends."""

    mouth: Array
    out: Array  # along its axis, out of the mouth
    steps: Sequence[tuple[Round, float, float]]
    through: bool
    one_wall: bool  # the drill would meet the part again

    @property
    def depth(self) -> float:
        return self.steps[-1][2]

    @property
    def radius(self) -> float:
        return max(step.cylinder.radius for step, _, _ in self.steps)

    @property
    def either_way(self) -> bool:
        return self.through and not self.one_wall

    def reversed(self) -> "Hole":
        steps = [(step, self.depth - end, self.depth - start) for step, start, end in reversed(self.steps)]
        return Hole(self.mouth - self.depth * self.out, -self.out, steps, self.through, self.one_wall)

    def holds(self, face: Surface) -> bool:
        if face.kind not in ("PLANE", "CYLINDER"):
            return False
        depths = (self.mouth - face.points) @ self.out
        within = off_line(face.points, self.mouth, self.out).max() < self.radius + NEAR
        return bool(
            within and depths.min() > -NEAR and depths.max() < self.depth + NEAR and face.about(self.mouth, self.out)
        )

    def callout(self, words: Wording) -> str:
        sizes = [step.diameter for step, _, _ in self.steps]
        first, last = sizes.index(min(sizes)), len(sizes) - 1 - sizes[::-1].index(min(sizes))
        pieces = []
        for i, (step, start, end) in enumerate(self.steps):
            size, deep = words.round(step), words.size(self.steps[last][2] if i == first else end)
            if i == first and self.through:
                one_wall = message("{size} through one wall", size=size)
                pieces.append(one_wall if self.one_wall else message("{size} through", size=size))
            elif i <= first:
                pieces.append(message("{size}, {depth} deep", size=size, depth=deep))
            elif i > last and self.through:
                deep = words.size(self.depth - start)
                pieces.append(message("far side {size}, {depth} deep", size=size, depth=deep))
            elif size != words.round(self.steps[first][0]):
                pieces.append(
                    message("{size} from {start} to {end} deep", size=size, start=words.size(start), end=deep)
                )
        return "; ".join(map(words.say, pieces))


def _meets(body: Any, start: Array, end: Array) -> bool:
    return bool(len(body.ray_cast(start + 1e-4, end + 1e-4)))  # off the seams of the facets


def _hole(body: Any, steps: list[Round], axis: Array) -> Hole:
    """`steps` lie one after another along the axis."""
    spans = [sorted(end @ axis for end in (step.cylinder.start, step.cylinder.end)) for step in steps]
    foot = steps[0].cylinder.start - steps[0].cylinder.start @ axis * axis
    low, high = foot + spans[0][0] * axis, foot + max(span[1] for span in spans) * axis
    ends = (low, -axis), (high, axis)
    opens = [not _meets(body, end - BEYOND * way, end + BEYOND * way) for end, way in ends]
    clear = [free and not _meets(body, end, end + FAR * way) for free, (end, way) in zip(opens, ends, strict=True)]
    depths = [
        (step, float(high @ axis - span[1]), float(high @ axis - span[0]))
        for step, span in zip(steps, spans, strict=True)
    ]
    hole = Hole(high, axis, depths[::-1], all(opens), all(opens) and not all(clear))
    return hole.reversed() if (clear[0], opens[0]) > (clear[1], opens[1]) else hole


def find_holes(rounds: Sequence[Round], body: Any) -> Iterator[Hole]:
    """`body` is the part as a manifold. Bores on one line are one hole unless metal lies between them."""
    left = [each for each in rounds if each.cylinder.hollow and each.cylinder.arc > NEARLY_WHOLE]
    while left:
        axis, origin = left[0].axis, left[0].cylinder.start
        line = [each for each in left if along(each.axis, axis) and off_line(each.cylinder.start, origin, axis) < NEAR]
        left = [each for each in left if each not in line]
        runs: list[list[Round]] = []
        for each in sorted(line, key=lambda each: (each.cylinder.start + each.cylinder.end) @ axis):
            middle = (each.cylinder.start + each.cylinder.end) / 2
            if runs and not _meets(body, (runs[-1][-1].cylinder.start + runs[-1][-1].cylinder.end) / 2, middle):
                runs[-1].append(each)
            else:
                runs.append([each])
        yield from (_hole(body, run, axis) for run in runs)


@dataclass(frozen=True, eq=False)
class Slot:
    ends: tuple[Arc, Arc]

    @property
    def width(self) -> float:
        return 2 * self.ends[0].radius

    def holds(self, face: Surface) -> bool:
        """Its ends and its flanks."""
        first, second = self.ends
        if any(face in end.faces for end in self.ends):
            return True
        places, aside = (face.points - first.centre) @ -first.bulge, np.cross(first.axis, first.bulge)
        between = places.min() > -NEAR and places.max() < (second.centre - first.centre) @ -first.bulge + NEAR
        flank = face.kind == "PLANE" and along(face.axis, aside)
        return bool(flank and between and abs((first.centre - face.origin) @ face.axis - first.radius) < NEAR)


def find_slots(found: Sequence[Arc]) -> Iterator[Slot]:
    halves = [arc for arc in found if arc.faces[0].hollow and abs(arc.sweep - math.pi) < 1e-3]
    for first in halves:
        ahead = [arc for arc in halves if along(arc.axis, first.axis) and abs(arc.radius - first.radius) < NEAR]
        ahead = [arc for arc in ahead if across(arc.centre - first.centre, np.cross(first.axis, first.bulge))]
        ahead = [arc for arc in ahead if (first.centre - arc.centre) @ first.bulge > NEAR]
        second = min(ahead, key=lambda arc: (first.centre - arc.centre) @ first.bulge, default=None)
        if second and second.bulge @ first.bulge < -0.999 and halves.index(first) < halves.index(second):
            yield Slot((first, second))
