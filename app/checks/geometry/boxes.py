"""An index of bounding boxes, so that the work grows with the parts' neighbours and not with their square."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np
from rtree import index

from calcad.checks.geometry.mesh import Array

Box = Sequence[float] | Array  # the least x, y and z, then the greatest


def grown(box: Box, by: float) -> Array:
    return np.asarray(np.add(box, np.repeat([-by, by], 3)))


def box_of(points: Array) -> Array:
    return np.concatenate([points.min(axis=0), points.max(axis=0)])


def corners(box: Box) -> Array:
    return np.array([(box[i], box[1 + j], box[2 + k]) for i in (0, 3) for j in (0, 3) for k in (0, 3)])


class Boxes:
    def __init__(self, boxes: Mapping[str, Box]) -> None:
        self._names, self._boxes = list(boxes), [tuple(box) for box in boxes.values()]
        self._tree = index.Index(properties=index.Property(dimension=3))
        for number, box in enumerate(self._boxes):
            self._tree.insert(number, box)

    def meeting(self, box: Box) -> list[str]:
        return [self._names[number] for number in sorted(self._tree.intersection(tuple(box)))]

    def pairs(self, within: float) -> Iterator[tuple[str, str]]:
        for number, box in enumerate(self._boxes):
            others = sorted(self._tree.intersection(tuple(grown(box, within))))
            yield from ((self._names[number], self._names[other]) for other in others if other > number)
