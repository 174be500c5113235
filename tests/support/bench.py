"""Real machines, to plant faults in."""

from dataclasses import replace
from functools import cache

import calcad
from calcad.calc.stock.materials import material
from calcad.checks.fits import FITS, Gauge
from calcad.checks.geometry.checks import contacts_of
from calcad.checks.geometry.motion import Motion
from calcad.checks.geometry.scene import Scene
from calcad.checks.geometry.tessellation import tessellate
from calcad.parts.frames import ORIGIN
from calcad.parts.part import made
from calcad.parts.solids.locations import to_location


@cache
def sound(machine):
    design = calcad.load(machine)
    layout = design._machine.lay_out(design._size()[1], False)
    return layout, {name: tessellate(part.solid) for name, part in layout.parts.items()}


class Bench:
    """A machine to spoil. The test's monkeypatch puts it right again."""

    def __init__(self, machine, monkeypatch):
        layout, meshes = sound(machine)
        self.layout = replace(layout, parts=dict(layout.parts), placed=list(layout.placed))
        self.meshes, self.patch = dict(meshes), monkeypatch

    def find(self, start):
        named = self.layout.named()
        return named.get(start) or next(item for name, item in named.items() if name.startswith(start))

    def box(self, start):
        item = self.find(start)
        return item.part.solid.moved(item.location).BoundingBox()

    def _place(self, item, at):
        self.patch.setattr(item, "location", to_location(at))
        self.patch.setattr(item, "frame", at)

    def nudge(self, start, by):
        """In its own frame."""
        item = self.find(start)
        self._place(item, item.frame * by)

    def move(self, start, by):
        item = self.find(start)
        self._place(item, by * item.frame)

    def rework(self, start, change):
        part = self.find(start).part
        self.patch.setitem(part.__dict__, "solid", change(part.solid).Solids()[0])
        self.meshes[part.name] = tessellate(part.solid)

    def put(self, shape, at=ORIGIN):
        self.layout.group("frame").add(made("intruder", shape, material("C45"), "", {}), at)
        self.meshes["intruder"] = tessellate(shape)

    def only(self, travel, **changes):
        self.layout.travels = [replace(each, **changes) for each in self.layout.travels if each.name == travel]

    def motion(self):
        return Motion(Scene(self.layout, self.meshes))

    def fit(self, name):
        return "; ".join(FITS[name][0](Gauge(Scene(self.layout, self.meshes))))

    def overlaps_at_rest(self):
        placed = self.layout.named()
        return [
            o
            for name in placed
            for o in contacts_of({n: placed[n] for n in {name, "intruder"}}, self.meshes).overlaps()
        ]
