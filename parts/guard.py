"""Sheet-metal belt guards, drawn tight round a set of circles."""

import math
from collections.abc import Sequence
from itertools import pairwise, permutations

import cadquery as cq

from calcad.calc.core.units import Quantity, mm, show_mm
from calcad.calc.elements.guard import FLANGE, GUARD_SHEET, Circle
from calcad.calc.stock.materials import Material
from calcad.parts.cache import cached
from calcad.parts.part import GUARD, ORIGIN, ZERO, Part, made
from calcad.parts.plate import Holes, drill
from calcad.parts.roles import Cover
from calcad.parts.solids.primitives import cut, extruded, polar


def hull(circles: Sequence[Circle], margin: Quantity = ZERO) -> cq.Face:
    """The convex outline of the circles, in true arcs and their tangents."""
    discs = [(mm(x), mm(y), mm(radius + margin)) for x, y, radius in circles]
    turns = {0.0}
    for (x0, y0, r0), (x1, y1, r1) in permutations(discs, 2):
        if (apart := math.hypot(x1 - x0, y1 - y0)) > abs(r0 - r1):
            turns.add((math.atan2(y1 - y0, x1 - x0) + math.acos((r0 - r1) / apart)) % math.tau)
    arcs: list[tuple[tuple[float, float, float], float, float]] = []
    angles = [*sorted(turns), math.tau]
    for start, end in pairwise(angles):
        if end - start < 1e-6:
            continue
        dx, dy = polar(1, (start + end) / 2)
        disc = max(discs, key=lambda d: d[0] * dx + d[1] * dy + d[2])
        arcs.append((disc, arcs.pop()[1] if arcs and arcs[-1][0] == disc else start, end))
    if len(arcs) == 1:
        x, y, radius = arcs[0][0]
        return cq.Face.makeFromWires(cq.Wire.makeCircle(radius, (x, y, 0), (0, 0, 1)))
    if arcs[0][0] == arcs[-1][0]:
        arcs[0] = (arcs[0][0], arcs.pop()[1] - math.tau, arcs[0][2])

    def point(disc: tuple[float, float, float], angle: float) -> cq.Vector:
        return cq.Vector(disc[0], disc[1], 0) + cq.Vector(*polar(disc[2], angle), 0)

    edges = []
    for (disc, start, end), (following, onward, _) in zip(arcs, [*arcs[1:], arcs[0]], strict=True):
        edges.append(cq.Edge.makeThreePointArc(*(point(disc, a) for a in (start, (start + end) / 2, end))))
        edges.append(cq.Edge.makeLine(point(disc, end), point(following, onward)))
    return cq.Face.makeFromWires(cq.Wire.assembleEdges(edges))


@cached
def guard_cover(
    name: str,
    metal: Material,
    circles: Sequence[Circle],
    *,
    height: Quantity,
    flange: Quantity = FLANGE,
    bolts: Sequence[Holes] = (),
    openings: Sequence[Holes] = (),
) -> Part:
    """A lid with a skirt and an outward flange, open below. The circles and height are its inside.

    `bolts` go through the flange, and `openings` through the lid.
    """
    body: cq.Shape = extruded(hull(circles, GUARD_SHEET), mm(height + GUARD_SHEET))
    if flange > GUARD_SHEET:
        body = body.fuse(extruded(hull(circles, flange), mm(GUARD_SHEET)))
    shape, ports = drill(cut(body, [extruded(hull(circles), mm(height))]), GUARD_SHEET, bolts)
    shape, lid = drill(shape, height + GUARD_SHEET, openings)
    stock = f"sheet {show_mm(GUARD_SHEET)}, rolled and welded"
    return made(name, shape, metal, stock, {"bottom": ORIGIN, **ports, **lid}, GUARD).acting(Cover())
