"""A made part, with what is known of it before any view is chosen."""

from collections.abc import Callable, Sequence
from functools import cached_property

import numpy as np

from calcad.drawing.holes import Hole
from calcad.drawing.mating import Round
from calcad.drawing.plan import Figure
from calcad.drawing.surfaces import AXES, Surface, surfaces
from calcad.drawing.wording import Wording
from calcad.geometry.mesh import Mesh
from calcad.parts.detailing import Form
from calcad.parts.part import Part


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
