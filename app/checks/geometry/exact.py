"""Confirms on the solids an overlap that is too thin for their meshes to tell."""

from collections.abc import Mapping

import cadquery as cq
import numpy as np
from OCP.BRepAlgoAPI import BRepAlgoAPI_Common
from OCP.TopAbs import TopAbs_ShapeEnum
from OCP.TopExp import TopExp_Explorer

from calcad.parts.solids.locations import Location, matrix

MANY_FREE_FACES = 8


def _threaded(solid: cq.Shape) -> bool:
    faces, free = TopExp_Explorer(solid.wrapped, TopAbs_ShapeEnum.TopAbs_FACE), 0
    while faces.More() and free < MANY_FREE_FACES:
        free += cq.Face(faces.Current()).geomType() == "BSPLINE"
        faces.Next()
    return free >= MANY_FREE_FACES


def _common_volume(first: cq.Shape, second: cq.Shape) -> float:
    common = BRepAlgoAPI_Common()
    common.SetToFillHistory(False)
    common.SetCheckInverted(False)  # it costs more than the boolean on a long thread, and validity is checked apart
    common.SetNonDestructive(True)
    return first._bool_op([first], [second], common, parallel=False).Volume()


class SharedVolume:
    """Called with two names. A solid that repeats must be one object, so that a repeated pair is worked out once."""

    def __init__(self, solids: Mapping[str, tuple[cq.Shape, Location]], *, between_threads: bool = False) -> None:
        self._solids, self._between_threads = solids, between_threads
        self._known: dict[tuple[int, int, bytes], float] = {}

    def __call__(self, a: str, b: str) -> float:
        (first, here), (second, there) = self._solids[a], self._solids[b]
        relative = here.inverse * there
        key = id(first), id(second), (np.round(matrix(relative), 6) + 0.0).tobytes()
        if key not in self._known:
            # Exact booleans between threads cannot be trusted, so there the meshes have the last word.
            threads = not self._between_threads and _threaded(first) and _threaded(second)
            self._known[key] = 0.0 if threads else _common_volume(first, second.moved(relative))
        return self._known[key]
