"""Turned parts: shafts, hubs, housings and sleeves, as steps along the z axis."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import cadquery as cq

from calcad.calc.core.units import MM, Quantity, mm, show_mm, total
from calcad.calc.stock.materials import Material
from calcad.parts.cache import cached
from calcad.parts.part import MINUS_Z, STEEL, ZERO, Colour, Frame, Part, frame, made, tapping
from calcad.parts.solids.primitives import Point, cut, cylinder, polar, revolved


@dataclass(frozen=True)
class Step:
    """Gives the ports name.start and name.end, on the axis."""

    name: str
    diameter: Quantity
    length: Quantity


@dataclass(frozen=True)
class HoleCircle:
    """Gives the ports name.N.bottom and name.N.top, which look out of the hole."""

    name: str
    count: int
    circle: Quantity
    diameter: Quantity
    bottom: Quantity
    top: Quantity
    tapped: bool = False
    staggered: bool = False  # half a step round, so that no hole lies on an axis

    @property
    def centres(self) -> list[tuple[Quantity, Quantity]]:
        points = (
            polar(mm(self.circle) / 2, math.tau * (i + self.staggered / 2) / self.count) for i in range(self.count)
        )
        return [(x * MM, y * MM) for x, y in points]

    def tools(self) -> list[cq.Shape]:
        return [cylinder(mm(self.diameter), mm(self.bottom), mm(self.top), mm(x), mm(y)) for x, y in self.centres]

    def ports(self) -> dict[str, Frame]:
        ports = {}
        for i, (x, y) in enumerate(self.centres):
            ports[f"{self.name}.{i}.top"] = frame(x, y, self.top)
            ports[f"{self.name}.{i}.bottom"] = frame(x, y, self.bottom, MINUS_Z)
        return ports


def _profile(steps: Sequence[Step], ports: dict[str, Frame]) -> list[Point]:
    points: list[Point] = []
    z = ZERO
    for step in steps:
        ports[f"{step.name}.start"], ports[f"{step.name}.end"] = frame(z=z), frame(z=z + step.length)
        points += [(mm(step.diameter) / 2, mm(z)), (mm(step.diameter) / 2, mm(z + step.length))]
        z = z + step.length
    return points


def stepped(outside: Sequence[Step], bore: Sequence[Step] = ()) -> tuple[cq.Shape, dict[str, Frame]]:
    """Both lists start at z = 0, and the bore's lengths add up to the outside's."""
    ports: dict[str, Frame] = {}
    outer = _profile(outside, ports)
    inner = _profile(bore, ports) or [(0.0, 0.0), (0.0, outer[-1][1])]
    assert math.isclose(inner[-1][1], outer[-1][1]), "the bore and the outside differ in length"
    return revolved(outer + inner[::-1]).clean(), ports


@cached
def turned(
    name: str,
    metal: Material,
    outside: Sequence[Step],
    bore: Sequence[Step] = (),
    *,
    holes: Sequence[HoleCircle] = (),
    keyways: Sequence[cq.Shape] = (),
    ports: Mapping[str, Frame] | None = None,
    colour: Colour = STEEL,
    note: str = "",
) -> Part:
    body, frames = stepped(outside, bore)
    for circle in holes:
        frames |= circle.ports()
    shape = cut(body, [*keyways, *(tool for circle in holes for tool in circle.tools())])
    size = max(step.diameter for step in outside), total(step.length for step in outside)
    stock = round_bar(*size) + tapping(circle.diameter for circle in holes if circle.tapped for _ in circle.centres)
    return made(name, shape, metal, stock + note, {**frames, **(ports or {})}, colour)


def round_bar(diameter: Quantity, length: Quantity) -> str:
    return f"round bar, finished {show_mm(diameter)} dia x {show_mm(length)}"
