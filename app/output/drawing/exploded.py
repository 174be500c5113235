"""Exploded views, with a balloon for each item of the parts list."""

import cmath
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence

import cadquery as cq
import numpy as np
from scipy.optimize import linear_sum_assignment

from calcad.checks.geometry.mesh import Array, transformed
from calcad.checks.geometry.scene import Scene
from calcad.output.drawing.arrangement import SEE_THROUGH, Machine, is_clear, isometric, outlines
from calcad.output.drawing.canvas import Box, Canvas, Label, arc
from calcad.output.drawing.explosion import explode
from calcad.output.drawing.sheet import Sheet, Title

BALLOON = 3.6  # its radius on the paper
TRIES = 40  # points on a part, of which one must be seen
ITEMS = "The items are those of the parts list. A dashed leader ends on a part that is hidden here."
NOT_TO_SCALE = "–"


class _Exploded:
    def __init__(self, scene: Scene, shapes: Mapping[str, cq.Shape], names: list[str]) -> None:
        self.scene, self.view, self.moves = scene, isometric(), explode(scene, names)
        moved = {name: shapes[name].moved(cq.Location(tuple(move.shift))) for name, move in self.moves.items()}
        self.lines = outlines(scene, moved, self.view)
        self.bodies = {name: scene.bodies[name].translate(move.shift) for name, move in self.moves.items()}
        self.boxes = {name: np.reshape(body.bounding_box(), (2, 3)) for name, body in self.bodies.items()}

    def _seen(self, point: Array) -> bool:
        start, end = point + 0.05 * self.view.towards, point + 1e5 * self.view.towards
        for name, box in self.boxes.items():
            if is_clear(self.scene, name):
                continue
            enters, leaves = np.sort((box - start) / self.view.towards, axis=0)
            if max(enters.max(), 0) < leaves.min() and len(self.bodies[name].ray_cast(start, end)):
                return False
        return True

    def spot(self, names: Sequence[str]) -> tuple[complex, bool]:
        """For a leader to one of these parts: on its largest face that shows, and whether any does."""
        found = []
        for name in names:
            mesh = self.scene.plain(name)
            a, b, c = (transformed(mesh.vertices, self.scene.at[name]) + self.moves[name].shift)[mesh.faces.T]
            areas = np.cross(b - a, c - a) @ self.view.towards
            order = np.argsort(-areas)[: max(int((areas > 0).sum()), 1)]
            tries = [*order[: TRIES // 2], *order[TRIES // 2 :: 1 + 2 * len(order) // TRIES]]
            # A dot on a clear face would seem to be on what lies behind, so that one goes on a corner.
            spots = a if is_clear(self.scene, name) else (a + b + c) / 3
            found += [(rank, name, spots[i]) for rank, i in enumerate(tries)]
        points = [point for _, _, point in sorted(found, key=lambda each: each[:2])]
        seen = next(filter(self._seen, points), None)
        return self.view.point(points[0] if seen is None else seen), seen is not None

    def trails(self) -> Iterator[tuple[complex, complex]]:
        for name, move in self.moves.items():
            centre = self.boxes[name].mean(axis=0)
            if np.linalg.norm(move.shift - move.carried) > 1:
                yield self.view.point(centre), self.view.point(centre - move.shift + move.carried)


def _ring(box: Box, count: int) -> list[complex]:
    """Places for balloons, all round a box."""
    pitch = min(max(2 * (box.size.real + box.size.imag) / (3 * count), 2 * BALLOON + 1.5), 25)
    places = []
    for start, end in zip(box.corners, np.roll(box.corners, -1), strict=True):
        steps = max(int(abs(end - start) / pitch), 1)
        places += [start + (end - start) * i / steps for i in range(steps)]
    return places if len(places) >= count else _ring(box.grown(BALLOON), count)


def _balloons(canvas: Canvas, spots: Mapping[int, tuple[complex, bool]]) -> None:
    """With the least length of leader in all, no two leaders cross."""
    places = np.array(_ring(canvas.box.grown(2 * BALLOON), len(spots)))
    lengths = np.abs(np.array([spot for spot, _ in spots.values()])[:, None] - places)
    for (item, (spot, seen)), place in zip(spots.items(), places[linear_sum_assignment(lengths)[1]], strict=True):
        canvas.draw("thin", *arc(place, BALLOON))
        canvas.draw("thin" if seen else "hidden", spot, place + cmath.rect(BALLOON, cmath.phase(spot - place)))
        canvas.draw("arrow", *arc(spot, 0.5))
        canvas.write(Label(str(item), place - 1.2j, 0.5, size=3.4))


def exploded_view(machine: Machine, groups: Sequence[str] = ()) -> Sheet:
    """Of these groups of the assembly, or of all of it."""
    scene, language = machine.scene, machine.heading.language
    names = [name for name, item in scene.placed.items() if not groups or item.group in groups]
    counts = Counter(scene.placed[name].part.name for name in names)
    picture = _Exploded(scene, machine.shapes, names)
    paper, size = "A2" if len(names) > 50 else "A3", Box.round(p for _, line in picture.lines for p in line).size
    notes = [
        language.say(text)
        for text, applies in ((SEE_THROUGH, any(is_clear(scene, n) for n in names)), (ITEMS, True))
        if applies
    ]

    def factor_on(sheet: Sheet) -> float:
        room = sheet.room.grown(-4 * BALLOON).size
        return min(room.real / size.real, room.imag / size.imag, 2)

    table, passed = machine.table(counts), machine.heading.passed
    sheets = [Sheet(paper, notes, [table], passed=passed, upright=upright) for upright in (False, True)]
    sheet, canvas = max(sheets, key=factor_on), Canvas()
    factor = factor_on(sheet)
    for pen, line in picture.lines:
        canvas.draw(pen, *(factor * point for point in line))
    for ends in picture.trails():
        canvas.draw("trail", *(factor * end for end in ends))
    spots = {
        item: picture.spot([name for name in names if scene.placed[name].part.name == part.name])
        for item, part in enumerate(machine.parts, 1)
        if part.name in counts
    }
    _balloons(canvas, {item: (factor * spot, seen) for item, (spot, seen) in spots.items()})
    title = ": ".join([language.say("Exploded view"), *[", ".join(map(language.name, groups))] * bool(groups)])
    return sheet.finish(canvas, machine.heading, Title(title), NOT_TO_SCALE)


def sub_assemblies(scene: Scene) -> list[list[str]]:
    """The groups that get a sheet of their own. One of few parts joins the group before it."""
    found: list[list[str]] = []
    for group, count in Counter(item.group for item in scene.placed.values()).items():
        if count < 8 and found:
            found[-1].append(group)
        else:
            found.append([group])
    return found if len(found) > 1 else []
