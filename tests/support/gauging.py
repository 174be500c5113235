"""Measures a solid, as an inspector would, against what its drawing says."""

import re

import numpy as np
from OCP.BRepAdaptor import BRepAdaptor_Surface

CLOSE = 0.011  # two figures that are each rounded to a hundredth
NUMBER = r"\d+(?:\.\d+)?"


def number(text):
    return float(re.search(f"-?{NUMBER}", text.replace("−", "-", text.startswith("−")))[0])


class Inspector:
    def __init__(self, solid):
        self.solid = solid
        self.vertices = np.array([vertex.toTuple() for vertex in solid.Vertices()])
        box = solid.BoundingBox()
        self.corners = np.array([(box.xmin, box.ymin, box.zmin), (box.xmax, box.ymax, box.zmax)])
        circles = [edge for edge in solid.Edges() if edge.geomType() == "CIRCLE"]
        self.circles = [
            (np.array(e.arcCenter().toTuple()), np.array(e.normal().toTuple()), e.radius()) for e in circles
        ]
        self.cylinders = []  # a point on the axis, the axis, the radius, and the two ends along it
        for face in (face for face in solid.Faces() if face.geomType() == "CYLINDER"):
            adaptor = BRepAdaptor_Surface(face.wrapped)
            own = adaptor.Cylinder()
            origin, axis = np.array(own.Location().Coord()), np.array(own.Axis().Direction().Coord())
            ends = [origin + v * axis for v in (adaptor.FirstVParameter(), adaptor.LastVParameter())]
            self.cylinders.append((origin, axis, own.Radius(), ends))

    def places(self, way):
        """Along a direction: of its corners, its axes, and the sides of its round faces."""
        rounds = [(at @ way, r) for at, axis, r, *_ in (*self.circles, *self.cylinders) if abs(axis @ way) < 1e-6]
        sides = [at + sign * radius for at, radius in rounds for sign in (-1, 0, 1)]
        return np.array([*self.vertices @ way, *self.corners @ way, *sides])

    def distance(self, text, view, start, end, side, more=()):
        way, pick = (view.axes[0], np.real) if side.imag else (view.axes[1], np.imag)
        first, last = float(pick(start)), float(pick(end))
        places = np.array([*self.places(way), *more])
        if max(np.abs(places - at).min() for at in (first, last)) > CLOSE:
            yield f"{text} ends on nothing"
        elif re.match(r"[(ØM]?\d", text) and abs(number(text) - abs(last - first)) > CLOSE:
            yield f"{text} measures {abs(last - first):.3f}"

    def sizes(self, text, view, centre):
        """Each diameter, thread and radius in a callout, and its depth, at a centre in a view."""
        text = re.sub(f"equally spaced on Ø{NUMBER}", "", text)
        for piece in re.split("; |, (?=R)", text.replace("slot ", "Ø")):
            if not (found := re.search(rf"([ØMR])({NUMBER})", piece)) or "inside" in piece:
                continue
            radius = float(found[2]) / (1 if found[1] == "R" else 2)
            own = [c for c in self.cylinders if abs(c[2] - radius) < CLOSE and self._on_axis(c, view, centre)]
            own = [c for c in own if abs(view.point(c[1])) < 1e-6] or own  # seen end on, if any is
            if not own:
                yield f"no {found[0]} at {centre:.2f}"
            elif depth := re.search(rf"({NUMBER}) deep", piece):
                line = [c for c in self.cylinders if np.linalg.norm(np.cross(c[3][0] - own[0][0], own[0][1])) < CLOSE]
                mouths, floors = ([end @ own[0][1] for c in each for end in c[3]] for each in (line, own))
                if min(abs(abs(a - b) - float(depth[1])) for a in mouths for b in floors) > CLOSE:
                    yield f"{piece} is not so deep"

    @staticmethod
    def _on_axis(cylinder, view, centre):
        origin, axis, radius, _ = cylinder
        seen = view.point(axis)
        if abs(seen) < 1e-6:
            return abs(view.point(origin) - centre) < CLOSE
        return abs(((view.point(origin) - centre) / seen).imag) < radius + 2  # in a section, the leader is at its side

    def faults(self, plan, forms=()):
        stations = [z for form in forms for z in form.stations]
        for figure in plan.figures:
            view = figure.view
            for span in figure.spans:
                yield from self.distance(span.text, view, span.start, span.end, span.side, stations)
            for span in figure.diameters:
                yield from self.distance(span.text, view, span.start, span.end, -1 + 0j)
            for run in figure.runnings:
                for text, point in run.marks:
                    yield from self.distance(text, view, run.datum, point, run.side, stations)
            for callout in figure.callouts:
                count = int(found[1]) if (found := re.match(r"(\d+)× ", callout.text)) else 1
                if len(callout.targets) != count * (1 + ("slot" in callout.text)):
                    yield f"{callout.text} has {len(callout.targets)} places"
                for target in callout.targets if target_is_round(callout) else ():
                    yield from self.sizes(callout.text, view, target.centre)
                if circle := re.search(f"on Ø({NUMBER})", callout.text):
                    off = max(abs(2 * abs(target.centre) - float(circle[1])) for target in callout.targets)
                    yield from [f"{callout.text} is not on that circle"] * (off > CLOSE)
        yield from self.table_faults(plan)

    def table_faults(self, plan):
        front, size = plan.figures[0], ""
        for _, xs, ys, text in (row for table in plan.tables if table.head[1] == "X" for row in table.rows):
            size = text or size
            for x in xs.split(" … "):
                for y in ys.split(" … "):
                    yield from self.sizes(size, front.view, front.origin + complex(number(x), number(y)))

    def unmentioned(self, text, forms=(), thread=None):
        """The radii of round faces, and the overall sizes, that the text of a sheet does not give."""
        given = np.array([float(each) for each in re.findall(NUMBER, text)])
        wanted = [(each,) for each in np.ptp(self.corners, axis=0)] if not forms and not thread else []
        for origin, _, radius, _ in self.cylinders:
            reach = np.hypot(*origin[:2]) + radius
            worded = any(reach > form.radii[0] - CLOSE for form in forms) or (
                thread and abs(2 * radius - thread.major) < CLOSE
            )
            wanted += [(radius, 2 * radius)] * (not worded)
        return sorted({round(each[0], 2) for each in wanted if np.abs(given[:, None] - each).min() > CLOSE})


def target_is_round(callout):
    """A fillet's leader ends on a torus."""
    return any(target.radius for target in callout.targets) or not callout.text.startswith("R")
