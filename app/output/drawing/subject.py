"""A made part, with what is known of it before any view is chosen."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cached_property

import cadquery as cq
import numpy as np

from calcad.checks.geometry.mesh import Mesh
from calcad.output.drawing.holes import Hole
from calcad.output.drawing.mating import Round
from calcad.output.drawing.plan import Figure
from calcad.output.drawing.projection import NEAR
from calcad.output.drawing.surfaces import AXES, Surface, surfaces
from calcad.output.drawing.wording import Wording
from calcad.parts.detailing import Form
from calcad.parts.part import Part
from calcad.parts.solids.locations import matrix


class Subject:
    """`undefined` holds the faces that no dimension has defined yet."""

    def __init__(self, part: Part, mesh: Mesh, rounds: Sequence[Round], words: Wording) -> None:
        self.part, self.solid, self.mesh, self.rounds, self.words = part, part.outline, mesh, rounds, words
        self.faces = surfaces(self.solid)
        self.undefined = list(self.faces)

    @cached_property
    def corners(self) -> np.ndarray:
        """The low and the high one of its box."""
        box = self.solid.BoundingBox()
        return np.array([[box.xmin, box.ymin, box.zmin], [box.xmax, box.ymax, box.zmax]])

    @cached_property
    def is_turned(self) -> bool:
        """About z: nothing stands out beyond its largest turned face."""
        turned = [face for face in self.faces if face.kind in ("CYLINDER", "CONE") and face.about(np.zeros(3), AXES[2])]
        largest = max((np.hypot(*face.points.T[:2]).max() for face in turned if not face.hollow), default=0)
        most = max(np.hypot(*face.points.T[:2]).max() for face in self.faces)
        return bool(most < largest + NEAR and sum(face.sweep for face in turned) > 1.5 * math.pi)

    def in_the_lathe(self) -> "Subject":
        """With the axis of its largest round face on z, if it is then a turned part."""
        outside = [face for face in self.faces if face.kind == "CYLINDER" and not face.hollow]
        if self.is_turned or not outside:
            return self
        face = max(outside, key=lambda face: face.radius)
        side = np.cross(AXES[int(np.argmin(np.abs(face.axis)))], face.axis)
        to_z = cq.Location(cq.Plane(tuple(face.origin), tuple(side), tuple(face.axis))).inverse
        rounds = [replace(each, cylinder=each.cylinder.moved(matrix(to_z))) for each in self.rounds]
        moved = Subject(
            self.part.changed(plain_shape=self.solid.moved(to_z)), self.mesh.moved(matrix(to_z)), rounds, self.words
        )
        return moved if moved.is_turned else self

    def take(self, test: Callable[[Surface], bool]) -> list[Surface]:
        """The faces that the caller is about to define."""
        taken = [face for face in self.undefined if test(face)]
        self.undefined = [face for face in self.undefined if face not in taken]
        return taken

    def in_form(self, face: Surface) -> bool:
        radii = np.linalg.norm(face.points[:, :2], axis=1)

        def within(form: Form) -> bool:
            return bool(radii.min() > form.radii[0] - 0.01 and radii.max() < form.radii[1] + 0.01)

        return any(map(within, self.part.detailing.forms))

    def show_holes(self, figure: Figure, holes: Sequence[Hole]) -> None:
        """Their centre lines and threads, where the figure has any line of them."""
        for hole in holes:
            end_on = abs(hole.out @ figure.view.towards) > 0.999
            if figure.cut_at is None or end_on or figure.in_plane(hole.mouth):
                figure.centre_line(hole.mouth, hole.mouth - hole.depth * hole.out, hole.radius)
                for step, _, _ in hole.steps:
                    if step.thread:
                        ends = [(end, step.drill) for end in (step.cylinder.start, step.cylinder.end)]
                        figure.thread(hole.out, ends, step.diameter, internal=True)

    def show_thread(self, figure: Figure) -> None:
        if thread := self.part.detailing.thread:
            stations = [(z * AXES[2], minor) for z, minor in thread.minor]
            figure.thread(AXES[2], stations, thread.major, internal=thread.internal)
