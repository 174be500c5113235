"""The sheets of the whole machine: its general arrangement, and its weldments."""

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import cadquery as cq
import numpy as np
from scipy.cluster.hierarchy import DisjointSet

from calcad.calc.core.messages import message
from calcad.checks.geometry.mesh import Array
from calcad.checks.geometry.scene import Scene
from calcad.output.drawing.canvas import Box, Pen
from calcad.output.drawing.plan import BELOW, LEFT, PLACES, Figure, Plan, Span, Table, beside, reaching
from calcad.output.drawing.projection import Line, View, faceted, project_faceted
from calcad.output.drawing.sheet import Heading, Sheet, Title, fit_sheet
from calcad.output.drawing.surfaces import AXES
from calcad.output.drawing.wording import Wording
from calcad.parts.solids.locations import ORIGIN, Location
from calcad.result import PartRecord

CHORD = 0.2  # mm
AT_REST = "Overall sizes are of the machine as it is modelled, with its guards. Its moving parts may need more room."
SEE_THROUGH = "Guards are drawn as if they were clear."
BOXES = "The table gives where each piece begins and ends, from the dot. The sizes of the welds are not designed."


def isometric() -> View:
    """Turned a little from the true one, in which parts that move along an axis would hide one another."""
    towards = np.array([0.62, -1, 0.62]) / np.linalg.norm([0.62, -1, 0.62])
    right = np.cross(AXES[2], towards) / np.linalg.norm(towards[:2])
    return View.of(right, np.cross(towards, right))


def is_clear(scene: Scene, name: str) -> bool:
    return scene.placed[name].part.colour[3] < 1


def outlines(scene: Scene, shapes: Mapping[str, cq.Shape], view: View) -> list[tuple[Pen, Line]]:
    """A guard hides nothing."""
    solid = cq.Compound.makeCompound(shape for name, shape in shapes.items() if not is_clear(scene, name))
    lines: list[tuple[Pen, Line]] = [("fine", line) for line in project_faceted(solid, view)]
    guards = (shape for name, shape in shapes.items() if is_clear(scene, name))
    return lines + [("hatch", line) for guard in guards for line in project_faceted(guard, view)]


@dataclass(frozen=True)
class Machine:
    scene: Scene
    parts: Sequence[PartRecord]
    heading: Heading

    @cached_property
    def shapes(self) -> dict[str, cq.Shape]:
        own = {name: faceted(part.outline, CHORD) for name, part in self.scene.layout.parts.items()}
        return {name: own[item.part.name].moved(item.location) for name, item in self.scene.placed.items()}

    def table(self, counts: Mapping[str, int]) -> Table:
        say = self.heading.language.say
        rows = [
            [str(item), str(counts[part.name]), part.name if part.made else say(part.designation)]
            for item, part in enumerate(self.parts, 1)
            if part.name in counts
        ]
        return Table([*map(say, ("Item", "Qty", "Part"))], rows)


def _box(scene: Scene, name: str, turn: Location = ORIGIN) -> Array:
    box = scene.placed[name].part.outline.moved(turn * scene.placed[name].location).BoundingBox()
    return np.array([(box.xmin, box.ymin, box.zmin), (box.xmax, box.ymax, box.zmax)])


def _views(machine: Machine, boxes: Mapping[str, Array], turn: Location = ORIGIN) -> list[Figure]:
    """Of these parts: from the front, the left and above, with the overall sizes, and a pictorial one."""
    shapes, corners = {name: machine.shapes[name].moved(turn) for name in boxes}, np.concatenate([*boxes.values()])
    low, high = corners.min(axis=0), corners.max(axis=0)
    front = View.of(AXES[int((high - low)[1] > 1.1 * (high - low)[0])], AXES[2])

    def figure(view: View, place: tuple[int, int], *sides: complex) -> Figure:
        own = Figure(view, place, lines=outlines(machine.scene, shapes, view))
        box, points = Box.round(map(view.point, (low, high))), own.ends("fine", "hatch")
        for side in sides:
            start, end = (reaching(points, beside(corner, side), side) for corner in (box.low, box.high))
            own.spans.append(Span(str(math.ceil(beside(box.size, side) - 1e-3)), start, end, side))
        return own

    figures = [
        figure(front, (0, 0), BELOW, LEFT),
        figure(front.turned("left"), PLACES["left"], BELOW),
        figure(front.turned("above"), PLACES["above"]),
    ]
    pictorial = figure(isometric(), (2, 0) if np.argmax(high - low) == 2 else (1, -1))
    level = figures[-1 if pictorial.place[1] else 0].view.point((low + high) / 2).imag
    shift = (
        complex(figures[1].view.point((low + high) / 2).real, level) - Box.round(pictorial.ends("fine", "hatch")).centre
    )
    pictorial.lines = [(pen, [point + shift for point in line]) for pen, line in pictorial.lines]
    return [*figures, pictorial]


def general_arrangement(machine: Machine) -> Sheet:
    scene, words = machine.scene, Wording(machine.heading.language)
    mass = sum(part.quantity * part.mass_kg for part in machine.parts)
    title = Title(words.say("General arrangement"), mass=words.size(round(mass, 1)))
    notes = [words.say(AT_REST), *[words.say(SEE_THROUGH)] * any(is_clear(scene, name) for name in scene.placed)]
    figures = _views(machine, {name: _box(scene, name) for name in scene.placed})
    return fit_sheet(Plan(figures, notes), machine.heading, title, ("A3", "A2"))


def weldments(scene: Scene) -> list[list[str]]:
    """The sets of parts that are welded into one."""
    joined = DisjointSet(scene.placed)
    for weld in scene.layout.welds:
        joined.merge(scene.names[weld.first], scene.names[weld.second])
    return [[name for name in scene.placed if name in own] for own in joined.subsets() if len(own) > 1]


def weldment_sheet(machine: Machine, names: Sequence[str], number: int) -> Sheet:
    """Its table gives the box of each piece."""
    scene, words = machine.scene, Wording(machine.heading.language)
    largest = max(names, key=lambda name: scene.bodies[name].volume())
    level = np.allclose(np.abs(scene.at[largest][:3, :3]).max(axis=0), 1)  # a lever stands aslant in the machine
    turn = ORIGIN if level else scene.placed[largest].location.inverse
    boxes, items = (
        {name: _box(scene, name, turn) for name in names},
        {p.name: i for i, p in enumerate(machine.parts, 1)},
    )
    origin, figures = np.min([box[0] for box in boxes.values()], axis=0), _views(machine, boxes, turn)
    for figure in figures[:3]:
        figure.origin = figure.view.point(origin)
        figure.ways = {
            "XYZ"[index]: figure.view.point(AXES[index])
            for index in range(3)
            if abs(figure.view.point(AXES[index])) > 0.5
        }
    pieces = sorted(
        (items[scene.placed[name].part.name], np.round(boxes[name] - origin, 1).T.tolist()) for name in names
    )
    rows = [
        [str(item), machine.parts[item - 1].name, *(" … ".join(map(words.size, ends)) for ends in box)]
        for item, box in pieces
    ]
    welds = [weld for weld in scene.layout.welds if scene.names[weld.first] in names]
    kinds = Counter(
        (tuple(sorted(items[each.part.name] for each in (weld.first, weld.second))), weld.kind) for weld in welds
    )
    joints = [
        [str(first), str(second), words.say(kind), str(count)]
        for ((first, second), kind), count in sorted(kinds.items())
    ]
    tables = [
        Table([words.say("Item"), words.say("Part"), *"XYZ"], rows),
        Table([*map(words.say, ("Item", "Joined to", "Kind", "Qty"))], joints),
    ]
    title = Title(words.say(message("Weldment {number}", number=number)), quantity="1")
    return fit_sheet(Plan(figures, [words.say(BOXES)], tables), machine.heading, title, ("A3",))
