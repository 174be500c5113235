"""Keyways, which face +y on a part that is turned about z."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from calcad.output.drawing.plan import ABOVE, RIGHT, Figure, Span
from calcad.output.drawing.projection import NEAR
from calcad.output.drawing.subject import Subject
from calcad.output.drawing.surfaces import AXES, Surface, along
from calcad.output.drawing.wording import Wording

# The normal fit of ISO 773 and DIN 6885 (recalled), and the tolerance on its depth for the smallest keys.
IN_SHAFT, IN_HUB, DEEPER = "N9", "JS9", 0.1


@dataclass(frozen=True)
class Keyway:
    width: float
    floor: float  # from the axis
    radius: float  # of its shaft or bore
    ends: tuple[float, float]

    @property
    def in_hub(self) -> bool:
        return self.floor > self.radius

    def holds(self, face: Surface) -> bool:
        low, high = face.points.min(axis=0), face.points.max(axis=0)
        beside = max(-low[0], high[0]) < self.width / 2 + NEAR and low[1] > 0
        return bool(beside and self.ends[0] - NEAR < low[2] and high[2] < self.ends[1] + NEAR)

    def dimension(self, figure: Figure, words: Wording) -> None:
        """In a view along the axis, with y up. The depth is from the far side, where a gauge can take it."""
        half = self.width / 2
        top = max(self.floor, (self.radius**2 - half**2) ** 0.5)
        width = words.fitted(self.width, IN_HUB if self.in_hub else IN_SHAFT)
        depth = f"{words.size(self.floor + self.radius)} {'+' if self.in_hub else '−'}{words.size(DEEPER)}"
        figure.spans.append(Span(width, complex(-half, top), complex(half, top), ABOVE))
        figure.spans.append(Span(depth, complex(0, -self.radius), complex(half, self.floor), RIGHT))


def find_keyways(subject: Subject) -> Iterator[Keyway]:
    planes = [face for face in subject.undefined if face.kind == "PLANE" and face.points[:, 1].min() > 0]
    flanks = [face for face in planes if face.axis[0] < -0.9999 and face.origin[0] > 0]
    found: dict[tuple[float, ...], Keyway] = {}
    for floor in (face for face in planes if along(face.axis, AXES[1])):
        level, (low, high), in_hub = float(floor.origin[1]), floor.span(AXES[2]), bool(floor.axis[1] < 0)
        for flank in flanks:
            half, heights, (start, end) = float(flank.origin[0]), flank.span(AXES[1]), flank.span(AXES[2])
            if abs(heights[in_hub] - level) < NEAR and start < high and low < end:
                seats = [
                    each for each in subject.rounds if each.cylinder.offset < NEAR and each.cylinder.hollow == in_hub
                ]
                rim = float(np.hypot(half, heights[not in_hub]))
                if any(abs(each.cylinder.radius - rim) < 0.01 for each in seats):
                    key = round(level, 3), 0 if in_hub else round(low, 3)
                    ends = (*found[key].ends, low, high) if key in found else (low, high)
                    found[key] = Keyway(2 * half, level, rim, (min(ends), max(ends)))
    yield from sorted(found.values(), key=lambda keyway: keyway.ends)
