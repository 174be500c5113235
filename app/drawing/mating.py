"""Which holes are tapped, and which seats and bores get a fit: read from what lies in them or round them."""

import re
from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from calcad.assemblies.layout import Placed
from calcad.calc.fasteners import fasteners_from
from calcad.calc.units import MM, mm
from calcad.drawing.surfaces import off_line
from calcad.fits.cylinders import SAME, Cylinder
from calcad.fits.gauge import Gauge
from calcad.geometry.scene import Scene
from calcad.parts.part import Part
from calcad.parts.roles import Bolt, Clip, Hub, Nut, Pin, Washer

TO_SUIT = "to suit"  # against a tube as it comes, which has no tolerance to speak of
# Where one seat serves several parts, the first of these that any of them needs.
PRECEDENCE = ("k6", "f7", "h6", "h7", "h10", "h11", "H7", "H8", "H11", TO_SUIT)
# Design rules, from the preferred fits of Shigley, table 7-9: the bore's class, and the shaft's.
LOCATED, RUNNING = ("H7", "h6"), ("H8", "f7")
WITH_PLAY, WELDED = ("H8", "h7"), ("H11", "h11")  # the play is in the sizes themselves; a weld needs no fit
AS_IT_COMES = re.compile(r"round tube [\d.x]+ x [\d.]+$|sheet ")


@dataclass(frozen=True, eq=False)
class Round:
    """A hole, bore or seat of a made part."""

    cylinder: Cylinder
    fit: str = ""
    thread: str = ""  # of a tapped hole
    drill: float = 0  # for its tap
    groove: bool = False  # for a circlip

    @property
    def diameter(self) -> float:
        return 2 * self.cylinder.radius

    @property
    def axis(self) -> np.ndarray:
        return np.asarray((self.cylinder.end - self.cylinder.start) / self.cylinder.length)


def _mates(own: Cylinder, other: Cylinder, play: float) -> bool:
    gap = 2 * (own.radius - other.radius) * (1 if own.hollow else -1)
    if own.hollow == other.hollow or not -SAME <= gap <= play + SAME:
        return False
    axis, ends = (own.end - own.start) / own.length, np.array([other.start, other.end])
    low, high = sorted((ends - own.start) @ axis)
    return bool(off_line(ends, own.start, axis).max() < 10 * SAME and min(high, own.length) - max(low, 0) > 10 * SAME)


def _moves(scene: Scene, first: str, second: str) -> bool:
    turns = scene.rotors.get(first) is not scene.rotors.get(second)
    return turns or any(scene.mover(first, each) is not scene.mover(second, each) for each in scene.layout.travels)


def _fit(scene: Scene, name: str, other: str, own: Cylinder, mate: Cylinder) -> str:
    here, there = scene.placed[name], scene.placed[other]
    role = there.part.role
    if AS_IT_COMES.match(here.part.designation) or isinstance(role, Nut | Washer):
        return ""
    if not there.part.made:
        return "H7" if own.hollow else role.shaft if isinstance(role, Hub) else ""
    if AS_IT_COMES.match(there.part.designation):
        return TO_SUIT
    pair: set[Placed] = {here, there}
    if any({weld.first, weld.second} == pair for weld in scene.layout.welds):
        classes = WELDED
    elif abs(own.radius - mate.radius) > SAME:
        classes = WITH_PLAY
    else:
        pinned = any(isinstance(each.part.role, Pin) for each in pair)
        classes = RUNNING if pinned or _moves(scene, name, other) else LOCATED
    return classes[not own.hollow]


def tapped_counts(part: Part) -> dict[float, int]:
    """By diameter, as its designation has them."""
    return {float(size): int(count) for count, size in re.findall(r"tap (\d+) x M(\d+(?:\.\d+)?)", part.designation)}


def _rounds(gauge: Gauge, part: Part) -> list[Round]:
    scene, names = gauge.scene, [name for name, item in gauge.scene.placed.items() if item.part is part]
    cylinders = [each for each in gauge.cylinders(names[0]) if each.round or each.offset < SAME]
    fits: dict[Cylinder, set[str]] = defaultdict(set)
    tapped, grooves = set(), set()
    for name in names:
        for other in gauge.neighbours(name):
            role, at = scene.placed[other].part.role, gauge.relative(other, name)
            play = max(mm(each.play) if isinstance(each, Hub | Pin) else 0 for each in (role, part.role))
            for mate in (each.moved(at) for each in gauge.cylinders(other) if each.round):
                for own in (each for each in cylinders if each.round and _mates(each, mate, play)):
                    if not isinstance(role, Bolt):
                        fits[own].add(_fit(scene, name, other, own, mate))
                        grooves |= {own} if isinstance(role, Clip) else set()
                    elif own.hollow and abs(own.radius - mate.radius) < SAME:
                        tapped.add(own)
    for diameter, count in tapped_counts(part).items():  # what screws into them need not be a bolt
        holes = {each for each in cylinders if each.hollow and each.round and abs(2 * each.radius - diameter) < SAME}
        tapped |= holes if len(holes) == count else set()
    found = []
    for each in cylinders:
        sizes = [size for size in fasteners_from(0 * MM) if abs(mm(size.diameter) - 2 * each.radius) < SAME]
        if each in tapped and sizes:
            found.append(Round(each, thread=str(sizes[0]), drill=mm(sizes[0].tap_drill)))
        else:
            found.append(
                Round(each, next((fit for fit in PRECEDENCE if fit in fits[each]), ""), groove=each in grooves)
            )
    return found


def made_rounds(scene: Scene) -> dict[str, list[Round]]:
    """For each made part, by its name."""
    gauge = Gauge(scene)
    return {name: _rounds(gauge, part) for name, part in scene.layout.parts.items() if part.made}
