"""Which holes are tapped, and which seats and bores get a fit: read from what lies in them or round them."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from calcad.assemblies.model.layout import Placed
from calcad.calc.core.units import MM, mm
from calcad.calc.stock.fasteners import fasteners_from
from calcad.checks.fits.cylinders import SAME, Cylinder
from calcad.checks.fits.gauge import Gauge
from calcad.checks.geometry.scene import Scene
from calcad.output.drawing.surfaces import off_line
from calcad.parts.part import Part
from calcad.parts.roles import Bolt, Clip, Hub, Nut, Pin, Washer

TO_SUIT = "to suit"  # against a tube as it comes, which has no tolerance to speak of
# Where one seat serves several parts, the first of these that any of them needs.
PRECEDENCE = ("k6", "f7", "h6", "h7", "h10", "h11", "H7", "H8", "H11", TO_SUIT)
# Design rules, from the preferred fits of Shigley, table 7-9: the bore's class, and the shaft's.
LOCATED, RUNNING = ("H7", "h6"), ("H8", "f7")
WITH_PLAY, WELDED = ("H8", "h7"), ("H11", "h11")  # the play is in the sizes themselves; a weld needs no fit
CLOSE = 0.3  # mm on the diameter: general tolerances would use up so small a gap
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
    return turns or any(
        scene.mover(first, travel) is not scene.mover(second, travel)
        or (scene.placed[first] in travel.removed) != (scene.placed[second] in travel.removed)
        for travel in scene.layout.travels
    )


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


@dataclass(frozen=True)
class Tap:
    count: int
    diameter: float
    pitch: float | None  # if it is not the coarse one


def taps(part: Part) -> list[Tap]:
    """As its designation has them."""
    found = re.findall(
        r"(?:(\d+) ?[x×] ?)?M(\d+(?:\.\d+)?)(?: ?[x×] ?(\d(?:\.\d+)?)(?!\d))?", part.designation.partition("tap")[2]
    )
    return [Tap(int(count or 1), float(size), float(pitch) if pitch else None) for count, size, pitch in found]


def unmarked(part: Part, rounds: Sequence[Round]) -> bool:
    """Whether its designation has tapped holes that were not found."""
    found = Counter(round(each.diameter, 2) for each in rounds if each.thread)
    return not Counter(tap.diameter for tap in taps(part) for _ in range(tap.count)) <= found


def _tapped(part: Part, hole: Cylinder) -> Round | None:
    diameter = round(2 * hole.radius, 2)
    pitches = {tap.pitch for tap in taps(part) if tap.diameter == diameter} or {None}
    coarse = next((size for size in fasteners_from(0 * MM) if abs(mm(size.diameter) - diameter) < SAME), None)
    if len(pitches) > 1:
        return None
    if pitch := pitches.pop():
        return Round(hole, thread=f"M{diameter:g}x{pitch:g}", drill=round(diameter - pitch, 1))
    return Round(hole, thread=str(coarse), drill=mm(coarse.tap_drill)) if coarse else None


def _is_screw(part: Part, cylinder: Cylinder) -> bool:
    """In the part's own frame."""
    thread = part.detailing.thread
    return isinstance(part.role, Bolt) or bool(thread and abs(thread.major - 2 * cylinder.radius) < SAME)


def _pairs(gauge: Gauge, part: Part) -> Iterator[tuple[str, str, Cylinder, Cylinder]]:
    """Each round face that meets another part's: the two placed parts, and the faces in their own frames."""
    scene = gauge.scene
    for name in (name for name, item in scene.placed.items() if item.part is part):
        for other in gauge.neighbours(name):
            there, at = scene.placed[other].part, gauge.relative(other, name)
            plays = [mm(role.play) for role in (there.role, part.role) if isinstance(role, Hub | Pin)]
            play = max([CLOSE * there.made, *plays])
            for mate in (each for each in gauge.cylinders(other) if each.round):
                placed = mate.moved(at)
                yield from (
                    (name, other, own, mate) for own in gauge.cylinders(name) if own.round and _mates(own, placed, play)
                )


def _rounds(gauge: Gauge, part: Part) -> list[Round]:
    scene = gauge.scene
    name = next(name for name, item in scene.placed.items() if item.part is part)
    cylinders = [each for each in gauge.cylinders(name) if each.round]
    fits: dict[Cylinder, set[str]] = defaultdict(set)
    tapped, grooves = set(), set()
    for name, other, own, mate in _pairs(gauge, part):
        there = scene.placed[other].part
        if _is_screw(there, mate) and abs(own.radius - mate.radius) < SAME:
            tapped |= {own} if own.hollow and not _is_screw(part, own) else set()
        elif not isinstance(there.role, Bolt):
            fits[own].add(_fit(scene, name, other, own, mate))
            grooves |= {own} if isinstance(there.role, Clip) else set()
    for tap in taps(part):  # a user's machine need not have its bolts in
        holes = {each for each in cylinders if each.hollow and abs(2 * each.radius - tap.diameter) < SAME}
        drilled = any(each.hollow and 0.78 < 2 * each.radius / tap.diameter < 0.93 for each in cylinders)
        tapped |= holes if len(holes) == tap.count and not drilled else set()  # it may be modelled at its drill's size
    return [
        (each in tapped and _tapped(part, each))
        or Round(each, next((fit for fit in PRECEDENCE if fit in fits[each]), ""), groove=each in grooves)
        for each in cylinders
    ]


def made_rounds(scene: Scene) -> dict[str, list[Round]]:
    """For each made part, by its name."""
    gauge = Gauge(scene)
    return {name: _rounds(gauge, part) for name, part in scene.layout.parts.items() if part.made}
