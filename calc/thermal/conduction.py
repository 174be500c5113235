"""Transient conduction through layers in contact: finite volumes across, and exact in time."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from calcad.calc.core.messages import message
from calcad.calc.core.units import Q, Quantity
from calcad.calc.thermal.heat import SOURCE

CELLS = 24  # in each layer
METHOD = message("{source}, ch. 5: one-dimensional transient conduction, by finite volumes", source=SOURCE)
LONGEST = 1e5  # s
COEFFICIENT = "W/m**2/K"
# Design rules: a sheet that lies 0.05 mm of air from its platen, and (recalled) one sucked onto a metal mould.
PLATEN_CONTACT = Q(600, COEFFICIENT)
MOULD_CONTACT = Q(500, COEFFICIENT)


@dataclass(frozen=True)
class Layer:
    thickness: Quantity
    conductivity: Quantity
    density: Quantity
    specific_heat: Quantity
    start: Quantity  # its temperature


@dataclass(frozen=True)
class Surroundings:
    coefficient: Quantity
    temperature: Quantity


class Stack:
    """A face without surroundings is insulated."""

    def __init__(
        self, layers: Sequence[Layer], contact: Quantity, first: Surroundings | None, last: Surroundings | None
    ) -> None:
        def cells(value: Callable[[Layer], float]) -> NDArray[np.float64]:
            return np.repeat([value(layer) for layer in layers], CELLS)

        width = cells(lambda layer: layer.thickness.m_as("m")) / CELLS
        capacity = width * cells(lambda layer: (layer.density * layer.specific_heat).m_as("J/m**3/K"))
        half = width / 2 / cells(lambda layer: layer.conductivity.m_as("W/m/K"))
        between = half[:-1] + half[1:]
        between[CELLS - 1 :: CELLS] += 1 / contact.m_as(COEFFICIENT)
        flow = (
            np.diag(np.r_[1 / between, 0] + np.r_[0, 1 / between]) - np.diag(1 / between, 1) - np.diag(1 / between, -1)
        )
        start, source = cells(lambda layer: layer.start.m_as("K")), np.zeros(len(width))
        for index, outside in ((0, first), (-1, last)):
            if outside:
                conductance = 1 / (half[index] + 1 / outside.coefficient.m_as(COEFFICIENT))
                flow[index, index] += conductance
                source[index] += conductance * outside.temperature.m_as("K")
        level = np.full(len(width), start @ capacity / capacity.sum())
        self._steady = np.linalg.solve(flow, source) if first or last else level
        root = np.sqrt(capacity)
        rates, modes = np.linalg.eigh(flow / np.outer(root, root))
        self._rates = np.maximum(rates, 0)
        self._modes = modes * (modes.T @ (root * (start - self._steady))) / root[:, None]

    def _at(self, seconds: float) -> NDArray[np.float64]:
        return np.asarray(self._steady + self._modes @ np.exp(-self._rates * seconds))

    def far_face(self, time: Quantity) -> Quantity:
        """The last layer's."""
        return Q(float(self._at(time.m_as("s"))[-1]), "K")

    def hottest(self, time: Quantity) -> Quantity:
        return Q(float(self._at(time.m_as("s")).max()), "K")

    def time_until(self, reached: Callable[[Quantity], bool]) -> Quantity | None:
        """The first time at which the test holds; None if it never does."""
        times = np.geomspace(1e-3, LONGEST, 160)
        late = next((float(time) for time in times if reached(Q(float(time), "s"))), None)
        if late is None:
            return None
        early = late / 1.13 if late > times[0] else 0.0
        for _ in range(20):
            middle = (early + late) / 2
            early, late = (early, middle) if reached(Q(middle, "s")) else (middle, late)
        return Q(late, "s")
