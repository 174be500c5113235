"""The drawing of a turned part: as it lies in the lathe, in section if it is hollow."""

import cmath
import math
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import pairwise, product

import numpy as np

from calcad.calc.core.messages import message, prose
from calcad.output.drawing.canvas import arc
from calcad.output.drawing.holes import Hole, find_holes
from calcad.output.drawing.keyways import Keyway, find_keyways
from calcad.output.drawing.plan import (
    ABOVE,
    BELOW,
    LEFT,
    PLACES,
    RIGHT,
    Callout,
    Cut,
    Figure,
    Plan,
    Running,
    Span,
    Target,
    beside,
    distinct,
)
from calcad.output.drawing.projection import NEAR, View
from calcad.output.drawing.subject import Subject
from calcad.output.drawing.surfaces import AXES, Surface, along, off_line
from calcad.output.drawing.wording import counted

ORIGIN = np.zeros(3)
X, Y, Z = AXES
SLENDER = 2.5  # lengths to the diameter, beyond which a solid part has its diameters drawn across it
LARGEST_CHAMFER = 2.0
PAST_CHAMFER = 1.3  # mm into a hub, and short of its set screw
MOST_STACKED = 3
CLIPS = "Place each circlip's groove to suit what it holds, with 0 to 0.2 of end play."


def _has_radius(radius: float, face: Surface) -> bool:
    return face.kind == "CYLINDER" and face.about(ORIGIN, Z) and abs(face.radius - radius) < NEAR


@dataclass(frozen=True)
class _Step:
    """A diameter, and the stretch of the axis that has it."""

    text: str
    radius: float
    low: float
    high: float
    hollow: bool


class _Planner:
    def __init__(self, subject: Subject) -> None:
        self.subject, self.words, self.detailing = subject, subject.words, subject.part.detailing
        self.start, self.end = map(float, subject.corners[:, 2])
        self.radius = max(float(off_line(face.points, ORIGIN, Z).max()) for face in subject.faces)
        off_axis = [each for each in subject.rounds if each.cylinder.offset >= NEAR]
        self.holes = list(find_holes(off_axis, subject.mesh.manifold))
        self.keyways = list(find_keyways(subject))
        self.hollow = any(face.hollow and face.kind != "TORUS" and face.about(ORIGIN, Z) for face in subject.faces)
        radial = [hole.out for hole in self.holes if along(hole.out, X) or along(hole.out, Y)]
        self.up = Y if self.keyways or not radial else np.round(radial[0])
        self.ends: dict[str, Figure] = {}
        self.sections: list[Figure] = []
        self.notes: list[str] = []
        self.grooves: list[_Step] = []
        self.stations: list[complex] = []
        if self.hollow:
            self.main = Figure.cut(subject.solid, View.of(Z, self.up), (0, 0), 0)
        else:  # with its keyways or cross holes towards the eye
            self.main = Figure.outside(subject.solid, View.of(Z, np.cross(self.up, Z)), (0, 0))
        self.main.axes.append((complex(self.start), complex(self.end)))

    def end_view(self, side: str = "") -> Figure:
        side = side or next(iter(self.ends), "left")
        if side not in self.ends:
            view = self.main.view.turned(side)
            figure = self.ends[side] = Figure.outside(self.subject.solid, view, PLACES[side], hidden=False)
            figure.cross(0j, self.radius)
            for form in self.detailing.forms:
                figure.lines += [("centre", arc(0j, form.pitch_diameter / 2))] if form.pitch_diameter else []
        return self.ends[side]

    def station(self, z: float) -> None:
        found = self.main.foothold(z, BELOW, "outline", "thin")
        self.stations.append(complex(z) if found is None else found)

    def add_hole_circle(self, holes: Sequence[Hole], side: str, text: str) -> None:
        figure = self.end_view(side)
        centres = [figure.view.point(hole.mouth) for hole in holes]
        angles, pitch = sorted(cmath.phase(centre) % math.tau for centre in centres), math.tau / len(holes)
        if any(abs(b - a - pitch) > 1e-4 for a, b in pairwise(angles)):
            return
        circle = message("equally spaced on Ø{diameter}", diameter=self.words.size(2 * abs(centres[0])))
        text = f"{counted(len(holes), text)}; {self.words.say(circle)}"
        if (first := min(min(angle % (math.pi / 2), -angle % (math.pi / 2)) for angle in angles)) > 1e-4:
            turned = message("{angle}° off the centre lines", angle=self.words.size(math.degrees(first)))
            text += f"; {self.words.say(turned)}"
        figure.lines.append(("centre", arc(0j, abs(centres[0]))))
        figure.callouts.append(
            Callout(text, [Target(centre, holes[0].steps[0][0].cylinder.radius) for centre in centres])
        )
        self.subject.show_holes(figure, holes)
        self.subject.take(lambda face: any(hole.holds(face) for hole in holes))

    def add_holes(self) -> None:
        circles: dict[tuple[str, str, float], list[Hole]] = defaultdict(list)
        radial: dict[str, list[Target]] = defaultdict(list)
        for hole in self.holes:
            if along(hole.out, Z):
                middle = hole.mouth[2] - hole.out[2] * hole.depth / 2
                if hole.either_way and (middle - (self.start + self.end) / 2 - 0.01) * hole.out[2] < 0:
                    hole = hole.reversed()
                side, circle = "left" if hole.out[2] < 0 else "right", round(float(np.hypot(*hole.mouth[:2])), 3)
                circles[side, hole.callout(self.words), circle].append(hole)
            elif along(hole.out, self.up) and abs(hole.mouth @ np.cross(self.up, Z)) < NEAR:
                mouth = self.main.view.point(hole.mouth)
                wide = hole.steps[0][0].cylinder.radius
                text, behind = hole.callout(self.words), hole.out @ self.up < 0 and not (self.hollow or hole.either_way)
                radial[self.words.say(message("{size}, from the far side", size=text)) if behind else text].append(
                    Target(mouth + wide * self.hollow, wide * (not self.hollow))
                )
                self.stations.append(self.main.view.point(hole.mouth - hole.depth * hole.out))
                self.subject.take(hole.holds)
        for (side, text, _), holes in circles.items():
            self.add_hole_circle(holes, side, text)
        self.main.callouts += [Callout(counted(len(targets), text), targets) for text, targets in radial.items()]
        self.subject.show_holes(self.main, self.holes)

    def add_keyway(self, keyway: Keyway) -> None:
        self.subject.take(keyway.holds)
        for z in keyway.ends:
            self.station(z)
        if keyway.in_hub and self.radius < 3.5 * keyway.radius:
            figure = self.end_view("left" if keyway.ends[0] - self.start <= self.end - keyway.ends[1] + 5 else "right")
        else:
            letter = chr(ord("A") + len(self.sections))
            middle = keyway.ends[0] + PAST_CHAMFER if keyway.in_hub else sum(keyway.ends) / 2
            figure = Figure.cut(self.subject.solid, View.of(-X, Y), (len(self.sections) + 1, -1), -middle, 0.2)
            figure.caption = f"{letter}–{letter}"
            figure.cross(0j, max(map(abs, figure.ends("outline"))))
            figure.least = 2 * keyway.radius
            self.sections.append(figure)
            self.main.cuts.append(Cut(letter, middle, 1, max(map(abs, figure.ends("outline")))))
        keyway.dimension(figure, self.words)

    def add_flats(self) -> None:
        """Those on the outside, each from the axis, in the end view that shows it."""
        for face in [f for f in self.subject.undefined if f.kind == "PLANE" and (along(f.axis, X) or along(f.axis, Y))]:
            inside = face.points.mean(axis=0) + 0.01 * face.axis
            if len(self.subject.mesh.manifold.ray_cast(inside, inside + 4 * self.radius * face.axis)):
                continue
            figure = self.end_view("left" if face.span(Z)[0] - self.start < self.end - face.span(Z)[1] else "right")
            side = LEFT if abs(figure.view.point(face.axis).imag) > 0.5 else BELOW
            place = beside(figure.view.point(face.origin), side)
            if (corner := figure.foothold(place, side)) is not None and abs(place) > NEAR:
                span = Span(self.words.size(abs(place)), 0j, corner, side)
                figure.spans += [span] * (span not in figure.spans)
                self.subject.undefined.remove(face)

    def _rim(self, face: Surface) -> list[complex]:
        """The two ends of its profile, as z and radius."""
        profile = face.points[:, 2] + 1j * off_line(face.points, ORIGIN, Z)
        return [complex(profile[pick(profile.real)]) for pick in (np.argmin, np.argmax)]

    def add_corners(self) -> None:
        """Chamfers and fillets: the commonest size of each in a note, and the others by leaders."""
        chamfers: dict[str, list[Target]] = defaultdict(list)
        fillets: dict[str, list[Target]] = defaultdict(list)
        rings = [face for face in self.subject.undefined if face.kind == "TORUS"]
        for face in [
            face for face in self.subject.undefined if face.kind in ("CONE", "TORUS") and face.about(ORIGIN, Z)
        ]:
            first, last = self._rim(face)
            length, rise = (last - first).real, abs((last - first).imag)
            others = (end for other in rings if other is not face for end in self._rim(other))
            if face.kind == "TORUS":
                if max(abs(length - face.minor), abs(rise - face.minor)) > NEAR or any(
                    min(abs(end - first), abs(end - last)) < NEAR for end in others
                ):
                    continue  # a groove or a bead, which no radius alone defines
                fillets[f"R{self.words.size(face.minor)}"].append(Target((first + last) / 2))
            elif abs(length - rise) < NEAR and length <= LARGEST_CHAMFER:
                chamfers[f"{self.words.size(length)}×45°"].append(Target((first + last) / 2))
            else:
                continue
            self.subject.undefined.remove(face)
        for sizes, kind in ((chamfers, prose("Chamfers")), (fillets, prose("Fillets"))):
            for rank, (text, _) in enumerate(Counter({text: len(at) for text, at in sizes.items()}).most_common()):
                if rank:
                    self.main.callouts += [Callout(text, [target]) for target in sizes[text]]
                else:
                    note = message("{kind} shown and not dimensioned: {size}.", kind=kind, size=text)
                    self.notes.append(self.words.say(note))

    def steps(self) -> list[_Step]:
        """The cylinders. A seat and the lip beyond its groove are one step."""
        found, thread = [], self.detailing.thread
        for each in (each for each in self.subject.rounds if each.cylinder.offset < NEAR and each.cylinder.upright):
            own, (low, high) = each.cylinder, each.cylinder.span
            worded = (form.radii[0] - NEAR < own.radius < form.radii[1] + NEAR for form in self.detailing.forms)
            if any(worded) and own.radius < self.radius - NEAR:
                continue
            if not each.fit and any(
                low < sum(key.ends) / 2 < high and abs(key.radius - own.radius) < 0.01 for key in self.keyways
            ):
                each = replace(each, fit="H7" if own.hollow else "h6")  # for the user's own hub or shaft
            if (
                thread
                and thread.designation
                and abs(thread.major - each.diameter) < NEAR
                and low < thread.minor[-1][0] - NEAR
                and high > thread.minor[0][0] + NEAR
            ):
                text = self.words.language.figures(thread.designation)
            else:
                text = self.words.round(each) + (f" × {self.words.fitted(high - low, 'H13')}" if each.groove else "")
            found.append(_Step(text, own.radius, low, high, own.hollow))
            self.subject.take(partial(_has_radius, own.radius))
            if each.groove:
                self.grooves.append(found[-1])
        for groove, seat, (index, lip) in product(self.grooves, list(found), enumerate(found)):
            # What sits on a seat must first pass over the lip beyond its groove.
            beside = all(min(abs(s.high - groove.low), abs(s.low - groove.high)) < NEAR for s in (seat, lip))
            if beside and seat.text.startswith(f"{lip.text} "):
                found[index] = replace(lip, text=seat.text)
        return [step for step in found if not any(self._stands_for(other, step, found) for other in found)]

    def _stands_for(self, other: _Step, step: _Step, steps: Sequence[_Step]) -> bool:
        if other is step or other.hollow != step.hollow or abs(other.radius - step.radius) > NEAR:
            return False
        low, high, sign = min(step.high, other.high), max(step.low, other.low), -1 if step.hollow else 1
        between = [s for s in steps if s.hollow == step.hollow and low - NEAR < s.low and s.high < high + NEAR]
        if high - low > (step.radius if self.detailing.forms else 3) or any(
            sign * (s.radius - step.radius) > NEAR for s in between
        ):
            return False

        def rank(each: _Step) -> tuple[float, ...]:
            return round(each.high - each.low, 3), -each.low

        return other.text == step.text and step.high - step.low < step.radius and rank(other) > rank(step)

    def add_cones(self, steps: Sequence[_Step]) -> list[_Step]:
        """Returns the diameters of their ends, where no cylinder gives them."""
        ends: list[_Step] = []
        for face in self.subject.take(lambda face: face.kind == "CONE" and face.about(ORIGIN, Z)):
            for end in self._rim(face):
                self.station(end.real)
                known = (s for s in (*steps, *ends) if s.low - LARGEST_CHAMFER < end.real < s.high + LARGEST_CHAMFER)
                if end.imag > NEAR and all(abs(step.radius - end.imag) > NEAR for step in known):
                    ends.append(_Step(f"Ø{self.words.size(2 * end.imag)}", end.imag, end.real, end.real, face.hollow))
        return ends

    def open_to(self, step: _Step, side: complex) -> bool:
        """Whether an extension line from it meets no metal on its way to that end."""
        radius = step.radius + (-0.03 if step.hollow else 0.03)
        start, end = (step.low, self.start - 1) if side == LEFT else (step.high, self.end + 1)
        ends = (z * Z - radius * self.main.view.axes[1] + 1e-3 for z in (start - 0.01 * side.real, end))
        return not len(self.subject.mesh.manifold.ray_cast(*ends))

    def add_diameter(self, step: _Step, steps: Sequence[_Step], *, stacked: bool) -> None:
        room = {LEFT: step.low - self.start, RIGHT: self.end - step.high}
        for other in steps:  # an extension line along another seat would not tell the two apart
            if other.text != step.text and abs(other.radius - step.radius) < 0.6 and other.hollow == step.hollow:
                room[LEFT if other.low < step.low else RIGHT] = math.inf
        sides = [side for side in room if stacked and room[side] < 4 * self.radius and self.open_to(step, side)]
        if sides and step not in self.grooves:
            side = min(
                sides, key=lambda side: (room[side] > 1.5, sum(s.side == side for s in self.main.spans), room[side])
            )
            z = step.low if side == LEFT else step.high
            self.main.spans.append(Span(step.text, complex(z, -step.radius), complex(z, step.radius), side))
            return
        length, taken = step.high - step.low, [span.start.real for span in self.main.diameters]
        places = [step.low + min(length / 2, step.radius), step.high - min(length / 2, step.radius)]
        places += [step.low + share * length for share in (0.85, 0.15, 0.7, 0.3)]

        def crowding(z: float) -> float:
            near = [abs(z - other) for other in (*taken, *(cut.x - 3 for cut in self.main.cuts))]
            return sum(max(0.0, 8 - gap) for gap in near) + 3 * any(
                key.ends[0] < z < key.ends[1] for key in self.keyways
            )

        z = min(places, key=crowding)
        self.main.diameters.append(Span(step.text, complex(z, -step.radius), complex(z, step.radius), ABOVE))

    def add_lengths(self) -> None:
        # A groove has its width with its diameter, so the place of the flank at its lip is only for reference.
        lips = [s.low if s.low - self.start < self.end - s.high else s.high for s in self.grooves]
        for face in self.subject.take(lambda face: face.kind == "PLANE" and along(face.axis, Z)):
            self.station(float(face.origin[2]))
        thread = self.detailing.thread
        for z in (self.start, self.end, *((thread.minor[0][0], thread.minor[-1][0]) if thread else ())):
            self.station(z)
        for form in self.detailing.forms:
            for z in form.stations:
                self.stations.append(complex(z, -form.radii[0]))
                self.main.axes += [(complex(z, way * form.radii[0]), complex(z, way * self.radius)) for way in (1, -1)]
        places = distinct(point.real for point in self.stations)
        datum, *points = (
            min((p for p in self.stations if abs(p.real - z) < 0.006), key=lambda p: p.imag) for z in places
        )
        marks = [(self.words.size(point.real - datum.real), point) for point in points]
        marks = [(f"({text})" if any(abs(p.real - lip) < NEAR for lip in lips) else text, p) for text, p in marks]
        if len(marks) > MOST_STACKED:
            self.main.runnings.append(Running(datum, marks, BELOW))
        else:
            self.main.spans += [Span(text, datum, point, BELOW) for text, point in marks]

    def plan(self) -> Plan:
        subject, slender = self.subject, self.end - self.start > 2 * SLENDER * self.radius
        self.add_holes()
        for keyway in self.keyways:
            self.add_keyway(keyway)
        steps = self.steps()
        subject.take(lambda face: subject.in_form(face) and not (face.kind == "PLANE" and along(face.axis, Z)))
        self.add_flats()
        self.add_corners()
        for step in sorted([*steps, *self.add_cones(steps)], key=lambda step: step.high - step.low):
            self.add_diameter(step, steps, stacked=self.hollow or not slender or len(steps) == 1)
        self.add_lengths()
        if not slender:
            self.end_view()
        for figure in (self.main, *self.ends.values()):
            subject.show_thread(figure)
            for each in (each for each in subject.rounds if each.thread and each.cylinder.offset < NEAR):
                figure.thread(
                    Z,
                    [(each.cylinder.start, each.drill), (each.cylinder.end, each.drill)],
                    each.diameter,
                    internal=True,
                )
        notes = self.notes + [self.words.say(CLIPS)] * bool(self.grooves)
        return Plan([self.main, *self.ends.values(), *self.sections], notes, undefined=len(subject.undefined))


def plan_turned(subject: Subject) -> Plan:
    return _Planner(subject).plan()
