"""Turned parts: shafts, hubs, housings and sleeves, as steps along the z axis."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from calcad.calc.core.errors import InputError
from calcad.calc.core.messages import message
from calcad.calc.core.units import MM, Quantity, mm, show_mm
from calcad.calc.stock.materials import Material
from calcad.parts.colours import STEEL, Colour
from calcad.parts.frames import MINUS_Z, ORIGIN, Frame, at_mm
from calcad.parts.outlines import Corner, Point, polar
from calcad.parts.part import Part, joined, made, tapping
from calcad.parts.shapes import Ring, Shape, cut, cylinder, revolved


@dataclass(frozen=True)
class Step:
    """A stretch of one diameter, on the outside of a turned part or in its bore.

    Ports: NAME.start and NAME.end, on the axis.

    Args:
        name: For its ports.
        diameter: Of this stretch.
        length: Along z.

    >>> kit.parts.Step("flange", diameter=60 * kit.MM, length=8 * kit.MM).name
    'flange'
    """

    name: str
    diameter: Quantity
    length: Quantity


@dataclass(frozen=True)
class HoleCircle:
    """Holes along z, evenly spaced on a circle about a turned part's axis. The first is on +x.

    Ports: NAME.N.bottom and NAME.N.top, which look out of them. N counts from 0.

    Args:
        name: For their ports.
        count: How many.
        circle: The diameter on which they lie.
        diameter: Of each. A tapped hole has its nominal diameter.
        bottom: The z at which they begin.
        top: The z at which they end.
        tapped: Whether they are tapped.
        staggered: Whether they are turned by half a step, so that none lies on +x.

    >>> holes = kit.parts.HoleCircle("screw", 4, 45 * kit.MM, 6.6 * kit.MM, bottom=0 * kit.MM, top=8 * kit.MM)
    >>> len(holes.centres)
    4
    """

    name: str
    count: int
    circle: Quantity
    diameter: Quantity
    bottom: Quantity
    top: Quantity
    tapped: bool = False
    staggered: bool = False

    def _places(self) -> list[Point]:
        radius, step = mm(self.circle) / 2, math.tau / self.count
        return [polar(radius, step * (i + self.staggered / 2)) for i in range(self.count)]

    @property
    def centres(self) -> list[Corner]:
        """For the same holes in a plate."""
        return [(x * MM, y * MM) for x, y in self._places()]

    def tools(self, rings: Sequence[Ring] = ()) -> list[Shape]:
        """With the rings that a part is made of, each hole counts only where it runs through them."""
        diameter, bottom, top = mm(self.diameter), mm(self.bottom), mm(self.top)
        tools = [cylinder(diameter, bottom, top, x, y) for x, y in self._places()]
        radius = mm(self.circle) / 2
        in_metal = sum(
            max(0, min(top, high) - max(bottom, low)) for inner, outer, low, high in rings if inner <= radius <= outer
        )
        if rings and in_metal < top - bottom - 1e-6:
            return [tool.counting_share(in_metal / (top - bottom)) for tool in tools]
        return tools

    def ports(self) -> dict[str, Frame]:
        ports, bottom, top = {}, mm(self.bottom), mm(self.top)
        for i, (x, y) in enumerate(self._places()):
            ports[f"{self.name}.{i}.top"] = at_mm(x, y, top)
            ports[f"{self.name}.{i}.bottom"] = at_mm(x, y, bottom, MINUS_Z)
        return ports


def _profile(steps: Sequence[Step], ports: dict[str, Frame]) -> list[Point]:
    """(radius, z) at the start and the end of each step."""
    points: list[Point] = []
    start, frame = 0.0, ORIGIN
    for step in steps:
        radius, end = mm(step.diameter) / 2, start + mm(step.length)
        ports[f"{step.name}.start"] = frame
        ports[f"{step.name}.end"] = frame = at_mm(z=end)
        points += (radius, start), (radius, end)
        start = end
    return points


def _profiles(outside: Sequence[Step], bore: Sequence[Step]) -> tuple[list[Point], list[Point], dict[str, Frame]]:
    if not outside:
        raise InputError("a turned part has no step. Give at least one.")
    ports: dict[str, Frame] = {}
    outer = _profile(outside, ports)
    length = outer[-1][1]
    inner = _profile(bore, ports) or [(0.0, 0.0), (0.0, length)]
    if not math.isclose(inner[-1][1], length):
        raise InputError(f"a turned part is {length:g} mm long, and its bore {inner[-1][1]:g} mm. Make them equal.")
    return outer, inner, ports


def _rings(outer: Sequence[Point], inner: Sequence[Point]) -> list[Ring]:
    return [
        (bore, radius, max(start, bore_start), min(end, bore_end))
        for (radius, start), (_, end) in zip(outer[::2], outer[1::2], strict=True)
        for (bore, bore_start), (_, bore_end) in zip(inner[::2], inner[1::2], strict=True)
        if bore_start < end and start < bore_end
    ]


def stepped(outside: Sequence[Step]) -> tuple[Shape, dict[str, Frame]]:
    """A solid bar, from z = 0."""
    outer, inner, ports = _profiles(outside, ())
    return revolved(outer + inner[::-1]).cleaned(), ports


def turned(
    name: str,
    metal: Material,
    outside: Sequence[Step],
    bore: Sequence[Step] = (),
    *,
    holes: Sequence[HoleCircle] = (),
    cuts: Sequence[Shape] = (),
    ports: Mapping[str, Frame] | None = None,
    colour: Colour = STEEL,
    note: str = "",
) -> Part:
    """A shaft, hub, housing or sleeve, as steps up the z axis from the origin.

    Ports: those of its steps and its holes.

    Args:
        name: Its name in the parts list and in file names.
        metal: Its material.
        outside: Its steps, from z = 0.
        bore: The steps of its bore, from z = 0. They are together as long as the outside's.
        holes: Circles of holes.
        cuts: Shapes that are cut from it, such as a `drilling`, a `cuboid` or a keyway.
        ports: Further ports, by name.
        colour: Red, green, blue and opacity, each from 0 to 1.
        note: It is added to its designation.

    >>> steel = kit.stock_sizes.material("S235JR")
    >>> outside = [kit.parts.Step("flange", 60 * kit.MM, 8 * kit.MM), kit.parts.Step("body", 30 * kit.MM, 22 * kit.MM)]
    >>> kit.parts.turned("bush", steel, outside, [kit.parts.Step("bore", 20 * kit.MM, 30 * kit.MM)]).designation
    'round bar, finished 60 dia x 30'
    """
    outer, inner, frames = _profiles(outside, bore)
    rings = _rings(outer, inner) if cuts or holes else []
    tools = [tool.within(rings) for tool in cuts]
    for circle in holes:
        tools += circle.tools(rings)
        frames |= circle.ports()
    shape = cut(revolved(outer + inner[::-1]).cleaned(), tools)
    stock = round_bar(2 * max(outer)[0] * MM, outer[-1][1] * MM)
    stock = joined(stock, tapping([circle.diameter for circle in holes if circle.tapped for _ in range(circle.count)]))
    return made(name, shape, metal, joined(stock, note), {**frames, **(ports or {})}, colour)


def round_bar(diameter: Quantity, length: Quantity) -> str:
    return message("round bar, finished {diameter} dia x {length}", diameter=show_mm(diameter), length=show_mm(length))
