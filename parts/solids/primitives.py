"""The plain solids that the generators share. Lengths are bare millimetres."""

import math
from collections.abc import Iterable, Sequence

import cadquery as cq
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeWire

Point = tuple[float, float]


def polygon(points: Iterable[tuple[float, float, float]]) -> cq.Face:
    corners = list(points)
    distinct = [p for p, before in zip(corners, [corners[-1], *corners], strict=False) if math.dist(p, before) > 1e-6]
    return cq.Face.makeFromWires(cq.Wire.makePolygon(distinct, close=True))


def chain(edges: Sequence[Sequence[Point]], z: float = 0) -> cq.Wire:
    """A closed wire of lines (two points) and arcs (three), each starting where the last ended."""
    builder = BRepBuilderAPI_MakeWire()
    for before, edge in zip([edges[-1], *edges], edges, strict=False):
        assert math.dist(before[-1], edge[0]) < 1e-3, "an outline has a gap"
        points = [cq.Vector(x, y, z) for x, y in (before[-1], *edge[1:])]
        builder.Add((cq.Edge.makeThreePointArc(*points) if len(points) == 3 else cq.Edge.makeLine(*points)).wrapped)
    return cq.Wire(builder.Wire())


def spin(face: cq.Face, angle: float = 360) -> cq.Solid:
    return cq.Solid.revolve(face, angle, (0, 0, 0), (0, 0, 1))


def revolved(outline: Sequence[Point]) -> cq.Solid:
    """A closed (radius, z) outline turned about z."""
    return spin(polygon((r, 0, z) for r, z in outline))


def extruded(face: cq.Face, height: float) -> cq.Solid:
    return cq.Solid.extrudeLinear(face, (0, 0, height))


def prism(outline: Sequence[Point], bottom: float, top: float) -> cq.Solid:
    return extruded(polygon((x, y, bottom) for x, y in outline), top - bottom)


def cylinder(diameter: float, bottom: float, top: float, x: float = 0, y: float = 0) -> cq.Solid:
    return cq.Solid.makeCylinder(diameter / 2, top - bottom, (x, y, bottom))


def box(x: Point, y: Point, z: Point) -> cq.Solid:
    return cq.Solid.makeBox(x[1] - x[0], y[1] - y[0], z[1] - z[0], (x[0], y[0], z[0]))


def hexagon(across_flats: float, bottom: float, top: float) -> cq.Solid:
    radius = across_flats / math.sqrt(3)
    return prism([polar(radius, i * math.pi / 3) for i in range(6)], bottom, top)


def slot(width: float, start: float, end: float, bottom: float, top: float, y: float = 0) -> cq.Solid:
    """A round-ended slot along x; start and end are the centres of its ends."""
    if end - start < 1e-6:
        return cylinder(width, bottom, top, start, y)
    plane = cq.Workplane(origin=((start + end) / 2, y, bottom))
    return plane.slot2D(end - start + width, width).extrude(top - bottom).solids().vals()[0].Solids()[0]  # type: ignore[union-attr]


def polar(radius: float, angle: float) -> Point:
    return radius * math.cos(angle), radius * math.sin(angle)


def rotated(point: Point, angle: float) -> Point:
    turned = complex(*point) * complex(math.cos(angle), math.sin(angle))
    return turned.real, turned.imag


def cut(body: cq.Shape, tools: Sequence[cq.Shape]) -> cq.Shape:
    return body.cut(*tools).clean() if tools else body
