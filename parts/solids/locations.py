"""The kernel's own frames."""

import cadquery as cq
import numpy as np
from numpy.typing import NDArray

from calcad.calc.core.units import Quantity

Location = cq.Location
ORIGIN = cq.Location()


def turn(angle: Quantity) -> Location:
    return cq.Location((0, 0, 0), (0, 0, 1), angle.m_as("deg"))


def matrix(location: Location) -> NDArray[np.float64]:
    transform = location.wrapped.Transformation()
    return np.array([*([transform.Value(r, c) for c in range(1, 5)] for r in range(1, 4)), [0, 0, 0, 1]], dtype=float)
