"""The drawing of a plate, a bar or a block: every face is placed from one datum, in a view that shows it."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np

from calcad.calc.core.messages import message
from calcad.checks.geometry.mesh import Array
from calcad.output.drawing.datum import datum, front_view
from calcad.output.drawing.features import Feature, concentric, grouped, located, tabulate
from calcad.output.drawing.holes import Hole, Slot, find_holes, find_slots
from calcad.output.drawing.plan import (
    BELOW,
    LEFT,
    PLACES,
    Callout,
    Cut,
    Figure,
    Plan,
    Running,
    Span,
    Table,
    Target,
    beside,
    distinct,
    outwards,
    reaching,
)
from calcad.output.drawing.subject import Subject
from calcad.output.drawing.surfaces import AXES, Arc, Surface, across, along, arcs, off_line
from calcad.output.drawing.wording import counted

MOST_STACKED = 3  # dimensions from one datum; more of them share a line
MOST_HOLES, MOST_ARCS = 4, 4  # more go in a table; twice as many holes, if all are alike
TABLED = "The table gives centres, from the dot at X and Y. A slot has those of its two ends."


def _axis_of(direction: Array) -> int | None:
    return next((index for index, axis in enumerate(AXES) if along(direction, axis)), None)


def _free_ends(face: Surface, axis: Array, found: Sequence[Arc]) -> list[Array]:
    """Of a flat face that is seen edge on along an axis: those at which it does not run into an arc."""
    run, seen = np.cross(face.axis, axis), [arc for arc in found if along(arc.axis, axis)]

    def tangent(end: Array, arc: Arc) -> bool:
        return bool(abs((arc.centre - end) @ run) + abs(off_line(end, arc.centre, axis) - arc.radius) < 0.01)

    ends = (face.points[pick(face.points @ run)] for pick in (np.argmin, np.argmax))
    return [end for end in ends if not any(tangent(end, arc) for arc in seen)]


class _Planner:
    def __init__(self, subject: Subject) -> None:
        self.subject, self.words, self.front = subject, subject.words, front_view(subject)
        self.figures = {"front": Figure.outside(subject.solid, self.front, (0, 0))}
        ways = self.front.axes.sum(axis=0)
        self.datum = np.array([datum(subject, index, ways[index]) for index in range(3)])
        self.features: dict[str, list[Feature]] = defaultdict(list)
        self.levels: list[list[float]] = [[], [], []]  # of faces and corners, along each axis
        self.centres: dict[str, list[Array]] = defaultdict(list)
        self.tables: list[Table] = []
        self.flats: list[Surface] = []
        self.lost = 0  # places that no line in any figure shows

    def facing(self, out: Array, *, either_way: bool = True) -> str:
        """The figure that looks along an axis, which is added if need be."""
        if along(out, self.front.towards):
            return "front"
        sides = [side for side in PLACES if along(self.front.turned(side).towards, out)]
        if either_way:
            side = next((side for side in sides if side in self.figures), sides[0])
        else:
            side = max(sides, key=lambda side: self.front.turned(side).towards @ out)
        if side not in self.figures:
            self.figures[side] = Figure.outside(self.subject.solid, self.front.turned(side), PLACES[side])
        return side

    def add_hole(self, hole: Hole) -> None:
        side = self.facing(hole.out, either_way=hole.either_way)
        view = self.figures[side].view
        hole = hole.reversed() if hole.either_way and hole.out @ view.towards < 0 else hole
        text = hole.callout(self.words)
        text = text if hole.out @ view.towards > 0 else self.words.say(message("{size}, from the far side", size=text))
        target = Target(view.point(hole.mouth), hole.steps[0][0].cylinder.radius)
        self.features[side].append(Feature(text, [target], [hole.mouth]))
        self.subject.take(hole.holds)

    def _target(self, arc: Arc, side: str) -> Target:
        view = self.figures[side].view
        (piece,) = arcs([max(arc.faces, key=lambda face: face.sweep)])  # the middle of two pieces may be air
        return Target(view.point(arc.centre), arc.radius, view.point(piece.bulge), piece.sweep)

    def add_slot(self, slot: Slot) -> None:
        side = self.facing(slot.ends[0].axis)
        text = self.words.say(message("slot {width} wide", width=self.words.size(slot.width)))
        (low, high), towards = (
            slot.ends[0].faces[0].span(self.figures[side].view.towards),
            self.figures[side].view.towards,
        )
        centre, body = slot.ends[0].centre + 1e-3, self.subject.mesh.manifold
        closed = [len(body.ray_cast(centre, centre + way * (high - low) * 0.51 * towards)) for way in (1, -1)]
        if any(closed):
            text = self.words.say(message("{size}, {depth} deep", size=text, depth=self.words.size(high - low)))
        text = self.words.say(message("{size}, from the far side", size=text)) if closed[0] else text
        targets = [self._target(end, side) for end in slot.ends]
        self.features[side].append(Feature(text, targets, [end.centre for end in slot.ends]))
        for target in targets:
            self.figures[side].cross(target.centre, target.radius)
        self.figures[side].axes.append((targets[0].centre, targets[1].centre))
        self.subject.take(slot.holds)

    def add_arc(self, arc: Arc) -> None:
        side, whole = self.facing(arc.axis), arc.sweep > 1.9 * math.pi
        corner = abs(arc.sweep - math.pi / 2) < 1e-3 and abs(np.abs(arc.bulge).max() - math.sqrt(0.5)) < 1e-3
        own = {self.words.round(each) for each in self.subject.rounds if whole and arc.is_on(each.cylinder)}
        text = " / ".join(sorted(own)) or f"R{self.words.size(arc.radius)}"
        self.lost += len(own) > 1  # seats in line, whose fits one leader cannot tell apart
        places = [] if corner else [arc.centre]
        self.features[side].append(Feature(text, [target := self._target(arc, side)], places, is_hole=False))
        if places:
            self.figures[side].cross(target.centre, min(arc.radius, 0.03 * np.ptp(self.subject.corners, axis=0).max()))
        self.subject.take(lambda face: face in arc.faces)

    def add_bend(self, face: Surface) -> None:
        """Of a round bar."""
        side = self.facing(face.axis)
        text = self.words.say(message("R{radius} inside", radius=self.words.size(face.radius - face.minor)))
        view = self.figures[side].view
        bulge = view.point(face.points.mean(axis=0) - face.origin)
        target = Target(view.point(face.origin), face.radius - face.minor, bulge / abs(bulge), face.sweep)
        self.features[side].append(Feature(text, [target], [], is_hole=False))

    def add_slope(self, face: Surface, index: int, found: Sequence[Arc]) -> None:
        """By its two ends, but for one at which it runs into an arc."""
        side, free = self.facing(AXES[index]), _free_ends(face, AXES[index], found)
        for end in free:
            for other in {0, 1, 2} - {index}:
                self.levels[other].append(float(end[other]))
        if len(free) == 2 and abs(np.abs(face.axis).max() - math.sqrt(0.5)) < 1e-4:
            target = Target(self.figures[side].view.point((free[0] + free[1]) / 2))
            self.features[side].append(Feature(self.words.say("face at 45°"), [target], [], is_hole=False))

    def add_faces(self) -> list[Hole]:
        subject = self.subject
        holes = [hole for hole in find_holes(subject.rounds, subject.mesh.manifold) if _axis_of(hole.out) is not None]
        for hole in sorted(holes, key=lambda hole: hole.either_way):
            self.add_hole(hole)
        self.flats = subject.take(lambda face: face.kind == "PLANE" and _axis_of(face.axis) is not None)
        subject.take(subject.in_form)
        found = [arc for arc in arcs(subject.undefined) if _axis_of(arc.axis) is not None]
        slots = list(find_slots(found))
        for slot in slots:
            self.add_slot(slot)
        for arc in (arc for arc in found if arc.faces[0] in subject.undefined):
            self.add_arc(arc)
        tabled, towards = len(located(self.features["front"])) > MOST_ARCS, self.front.towards
        for face in (face for face in self.flats if not any(slot.holds(face) for slot in slots)):
            if not (tabled and across(face.axis, towards)) or _free_ends(face, towards, found):
                index = int(np.argmax(np.abs(face.axis)))
                self.levels[index].append(float(face.origin[index]))
        for index, axis in enumerate(AXES):
            for face in subject.take(lambda face, axis=axis: face.kind == "PLANE" and across(face.axis, axis)):  # type: ignore[misc]
                self.add_slope(face, index, found)
        for face in subject.take(lambda f: f.kind == "TORUS" and f.sweep < math.pi and _axis_of(f.axis) is not None):
            self.add_bend(face)
        return holes

    def sides_for(self, index: int) -> Iterator[tuple[str, complex, float]]:
        """Each figure's side on which an axis can be dimensioned, and whether the axis runs its way."""
        for name, figure in self.figures.items():
            for side, way in zip((BELOW, LEFT), figure.view.axes[:2, index], strict=True):
                if way:
                    yield name, side, way

    def shows(self, index: int, level: float) -> bool:
        sides = self.sides_for(index)
        return any(self.figures[name].foothold(way * level, side) is not None for name, side, way in sides)

    def add_views(self, holes: Sequence[Hole]) -> None:
        """A second view for the thickness, and a section for what would be hidden in it."""
        right, up, towards = self.front.axes
        depth = int(np.argmax(np.abs(towards)))
        if len(self.figures) == 1:
            self.facing(right)
        hidden = [f for f in self.flats if along(f.axis, towards) and not self.shows(depth, f.origin[depth])]
        stepped = [
            hole for hole in holes if along(hole.out, towards) and len({s.diameter for s, _, _ in hole.steps}) > 1
        ]
        if hidden or stepped:
            if stepped:
                through = max(stepped, key=lambda hole: hole.radius).mouth
            else:
                points = max(hidden, key=lambda face: face.area).points
                through = (points.min(axis=0) + points.max(axis=0)) / 2
            if not self.features["left"]:
                self.figures.pop("left", None)
            view, place = self.front.turned("left"), (1 + ("left" in self.figures), 0)
            self.figures["section"] = Figure.cut(self.subject.solid, view, place, float(through @ view.towards))
            self.figures["section"].caption = "A–A"
            self.figures["front"].cuts.append(Cut("A", float(through @ right), 1))
        if not all(self.shows(index, level) for index in range(3) for level in self.levels[index]):
            self.facing(up)

    def call_out(self, side: str, features: list[Feature]) -> None:
        holes = [each for each in features if each.is_hole]
        many = located(features) if len(located(features)) > MOST_ARCS else []
        if side == "front" and (many or len(holes) > MOST_HOLES * (1 + (len(grouped(holes)) == 1))):
            listed = [*holes, *concentric(many, self.words.language.separator)]
            self.tables.append(tabulate(listed, self.figures[side], self.front.point(self.datum), self.words))
            features = [each for each in features if not (each.is_hole or each in many)]
        for same in grouped(features):
            targets = [target for each in same for target in each.targets]
            self.figures[side].callouts.append(Callout(counted(len(same), same[0].text), targets))
            self.centres[side] += [place for each in same for place in each.places]

    def marks(self, index: int) -> dict[tuple[str, complex], list[complex]]:
        """Each place along an axis once: a centre in the figure that calls it out, and a face where it first shows."""
        sides = list(self.sides_for(index))
        found: dict[tuple[str, complex], list[complex]] = defaultdict(list)
        centres = [(name, side, at) for name, side, _ in sides for at in self.centres[name]]
        for level in distinct([*self.levels[index], *(at[index] for _, _, at in centres)]):
            on = [(n, s, self.figures[n].view.point(at)) for n, s, at in centres if abs(at[index] - level) < 0.006]
            edges = [
                (name, side, point)
                for pens in (("outline",), ("hidden",))
                for name, side, way in sides
                if (point := self.figures[name].foothold(way * level, side, *pens)) is not None
            ] * any(abs(each - level) < 0.006 for each in self.levels[index])
            for name, side in dict.fromkeys((name, side) for name, side, _ in on or edges[:1]):
                own = (point for there, _, point in on or edges[:1] if there == name)
                found[name, side].append(max(own, key=lambda point: outwards(point, side)))
            self.lost += not (on or edges)
        return found

    def dimension(self, index: int) -> None:
        marked = self.marks(index)
        for (name, side), points in marked.items():
            figure = self.figures[name]
            zero = beside(figure.view.point(self.datum), side)
            start = next((point for point in points if abs(beside(point, side) - zero) < 0.006), None)
            start = start if start is not None else figure.foothold(zero, side, "outline", "hidden")
            start = start if start is not None else figure.view.point(self.datum)
            marks = [
                (self.words.size(abs(beside(p, side) - zero)), p)
                for p in points
                if abs(beside(p, side) - zero) >= 0.006
            ]
            if len(marks) > MOST_STACKED:
                figure.runnings.append(Running(start, marks, side))
            else:
                figure.spans += [Span(text, start, point, side) for text, point in marks]
        low, high = self.subject.corners[:, index]
        if not all(any(abs(end - level) < 0.006 for level in self.levels[index]) for end in (low, high)):
            name, side, way = next(self.sides_for(index))
            points = [point for _, line in self.figures[name].lines for point in line]
            first, last = (reaching(points, way * end, side) for end in (low, high))
            self.figures[name].spans.append(Span(f"({self.words.size(high - low)})", first, last, side))

    def plan(self) -> Plan:
        holes = self.add_faces()
        self.add_views(holes)
        for side, features in list(self.features.items()):
            if features:
                self.call_out(side, features)
        for index in range(3):
            self.dimension(index)
        for figure in self.figures.values():
            self.subject.show_holes(figure, holes)
        notes = [self.words.say(TABLED)] * len(self.tables)
        return Plan(list(self.figures.values()), notes, self.tables, len(self.subject.undefined) + self.lost)


def plan_prismatic(subject: Subject) -> Plan:
    return _Planner(subject).plan()
