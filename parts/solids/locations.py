"""The kernel's own frames."""

import cadquery as cq
import numpy as np
from numpy.typing import NDArray
from OCP.gp import gp_Trsf

from calcad.calc.core.units import Quantity
from calcad.parts.frames import Frame, from_numbers

Location = cq.Location
ORIGIN = cq.Location()


def turn(angle: Quantity) -> Location:
    return cq.Location((0, 0, 0), (0, 0, 1), angle.m_as("deg"))


def matrix(location: Location) -> NDArray[np.float64]:
    transform = location.wrapped.Transformation()
    return np.array([*([transform.Value(r, c) for c in range(1, 5)] for r in range(1, 4)), [0, 0, 0, 1]], dtype=float)


def to_location(frame: Frame) -> Location:
    transform = gp_Trsf()
    transform.SetValues(*frame.matrix[:3].ravel().tolist())
    transform.SetScaleFactor(1)
    return cq.Location(transform)


def to_frame(location: Location) -> Frame:
    rows = matrix(location)[:3]
    x, y, z = rows[:, 3].tolist()
    return from_numbers((x, y, z), tuple(rows[:, :3].ravel().tolist()))
