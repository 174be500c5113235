"""Room for a spanner or a key at each bolt and nut. The tools' sizes are design rules."""

import math
from collections.abc import Iterator
from functools import cache
from typing import Any

import numpy as np
from manifold3d import Manifold

from calcad.assemblies.model.motion import Travel
from calcad.calc.core.messages import message
from calcad.calc.core.units import DEGREE, mm
from calcad.checks.fits.cylinders import SAME
from calcad.checks.fits.gauge import Gauge
from calcad.checks.geometry.boxes import Boxes
from calcad.checks.geometry.contacts import thick_pieces
from calcad.checks.geometry.mesh import Array
from calcad.parts.roles import Bolt, Cover, Loop, Nut, Sheave
from calcad.parts.solids.locations import matrix, turn

SWING = 30  # degrees that an open spanner must turn through


def _tools(role: Bolt | Nut, top: float) -> Iterator[Any]:
    """Any one of these will do. They are in the fastener's frame, whose head or nut ends at `top`."""
    size = role.size
    if isinstance(role, Bolt) and role.head != "hex":
        flats = mm(size.socket_across_flats if role.head == "socket" else size.diameter / 2)
        yield Manifold.cylinder(4 * flats + 12, 0.6 * flats, quality=12).translate((0, 0, top))  # a key's short arm
        return
    flats = mm(size.across_flats)
    yield Manifold.cylinder(top + flats + 25, 0.68 * flats + 1, quality=24).translate((0, 0, 0.5))  # socket and ratchet
    jaws = Manifold.cube((1.5 * flats, 2 * flats, top - 0.5)).translate((-0.3 * flats, -flats, 0.5))
    spanner = jaws + Manifold.cube((8 * flats, flats, top - 0.5)).translate((0, -flats / 2, 0.5))
    swept = spanner + spanner.rotate((0, 0, SWING / 2)) + spanner.rotate((0, 0, SWING))
    yield from (swept.rotate((0, 0, angle)) for angle in range(0, 360, 15))


class _Obstacles:
    """The machine at one pose, with its covers and belts off."""

    def __init__(self, gauge: Gauge, travel: Travel | None, pose: float) -> None:
        self._scene = scene = gauge.scene
        self._shifts = {name: scene.shift(name, travel, pose) for name in scene.placed}
        self._bodies = {
            name: body.transform(self._shifts[name][:3])
            for name, body in scene.bodies.items()
            if not body.is_empty() and not isinstance(scene.placed[name].part.role, Cover | Loop)
        }
        self._boxes = Boxes({name: body.bounding_box() for name, body in self._bodies.items()})

    def _first(self, tool: Any, at: Array, among: set[str]) -> str:
        placed = tool.transform(at[:3])
        near = (name for name in self._boxes.meeting(placed.bounding_box()) if name in among)
        return next((name for name in near if thick_pieces(placed ^ self._bodies[name])), "")

    def in_the_way(self, tool: Any, name: str, own: set[str]) -> str:
        """A part that is, or nothing. What turns may be turned to suit."""
        scene, shift = self._scene, self._shifts[name]
        others, rotor = self._bodies.keys() - own, scene.rotors.get(name)
        if not rotor:
            return self._first(tool, shift @ scene.at[name], others)
        with_it, axis = {other for other in others if scene.rotors.get(other) is rotor}, rotor.axis.matrix
        found = self._first(tool, shift @ scene.at[name], with_it)
        local = np.linalg.inv(axis) @ scene.at[name]
        # From the machine's own axes, so that the result does not hang on how the rotor happens to stand.
        square = max(axis[:3, :2], key=np.linalg.norm)
        start = math.degrees(math.atan2(square[1], square[0]) - math.atan2(local[1, 3], local[0, 3]))
        for angle in range(0, 360, 45) if not found else ():
            at = shift @ axis @ matrix(turn((start + angle) * DEGREE)) @ local
            if not (found := self._first(tool, at, others - with_it)):
                break
        return found


def _tensions(gauge: Gauge, name: str) -> bool:
    joined = {name, *(other for other, each in gauge.parallel(name) if each.hollow)}
    adjustments = (travel for travel in gauge.scene.layout.travels if not travel.working)
    return any(gauge.scene.mover(part, travel) for travel in adjustments for part in joined)


def tool_room(gauge: Gauge) -> Iterator[str]:
    scene = gauge.scene
    stances: list[tuple[Travel | None, float]] = [(None, 0.0)]
    stances += [(travel, pose) for travel in scene.layout.travels if travel.working for pose in (0.5, 1.0)]
    obstacles: dict[int, _Obstacles] = {}
    tools = cache(lambda role, top: list(_tools(role, top)))
    fasteners: list[tuple[str, Bolt | Nut]] = [*gauge.acting(Bolt), *gauge.acting(Nut)]
    for name, role in fasteners:
        if isinstance(role, Bolt) and role.head == "rod":
            continue
        through = (other for other, each in gauge.parallel(name) if each.offset < SAME and not each.hollow)
        own = {name, *(other for other in through if isinstance(scene.placed[other].part.role, Bolt))}
        if not _tensions(gauge, name):  # it may go in before the pulleys, and need not be touched again
            own |= {other for other, _ in gauge.acting(Sheave) if scene.rotors.get(other) is not scene.rotors.get(name)}
        top, blockers = float(scene.plain(name).vertices[:, 2].max()), []
        for (number, stance), tool in ((each, tool) for each in enumerate(stances) for tool in tools(role, top)):
            if number not in obstacles:
                obstacles[number] = _Obstacles(gauge, *stance)
            blockers.append(obstacles[number].in_the_way(tool, name, own))
            if not blockers[-1]:
                break
        else:
            yield message("{name}, for {blocker}", name=name, blocker=blockers[0])
