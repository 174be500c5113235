"""The solids of the plain shapes in parts/shapes.py. Lengths are bare millimetres."""

import math
from collections.abc import Iterable, Sequence

import cadquery as cq
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeWire

from calcad.parts.frames import Frame
from calcad.parts.outlines import Edge, Point
from calcad.parts.solids.locations import to_location


def polygon(points: Iterable[tuple[float, float, float]]) -> cq.Face:
    corners = list(points)
    distinct = [p for p, before in zip(corners, [corners[-1], *corners], strict=False) if math.dist(p, before) > 1e-6]
    return cq.Face.makeFromWires(cq.Wire.makePolygon(distinct, close=True))


def chain(edges: Sequence[Edge], z: float = 0) -> cq.Wire:
    """A closed wire of lines (two points) and arcs (three), each starting where the last ended."""
    if len(edges) == 1:
        (right, y), (left, _), _ = edges[0]
        return cq.Wire.makeCircle((right - left) / 2, ((left + right) / 2, y, z), (0, 0, 1))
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


def revolved_edges(edges: Sequence[Edge]) -> cq.Solid:
    """As `revolved`, for an outline with arcs."""
    return spin(cq.Face.makeFromWires(chain(edges)).moved(cq.Location((0, 0, 0), (1, 0, 0), 90)))


def extruded(edges: Sequence[Edge], bottom: float, top: float, hole: Sequence[Edge]) -> cq.Solid:
    face = cq.Face.makeFromWires(chain(edges, bottom), [chain(hole, bottom)] if hole else [])
    return cq.Solid.extrudeLinear(face, (0, 0, top - bottom))


def prism_along_x(corners: Sequence[Point], start: float, end: float) -> cq.Solid:
    return cq.Solid.extrudeLinear(polygon((start, y, z) for y, z in corners), (end - start, 0, 0))


def cylinder(diameter: float, bottom: float, top: float, x: float = 0, y: float = 0) -> cq.Solid:
    return cq.Solid.makeCylinder(diameter / 2, top - bottom, (x, y, bottom))


def cylinder_on(diameter: float, bottom: float, top: float, frame: Frame) -> cq.Shape:
    return moved(cylinder(diameter, bottom, top), frame)


def box(x: Point, y: Point, z: Point) -> cq.Solid:
    return cq.Solid.makeBox(x[1] - x[0], y[1] - y[0], z[1] - z[0], (x[0], y[0], z[0]))


def slot(width: float, start: float, end: float, bottom: float, top: float, y: float) -> cq.Solid:
    if end - start < 1e-6:
        return cylinder(width, bottom, top, start, y)
    plane = cq.Workplane(origin=((start + end) / 2, y, bottom))
    return plane.slot2D(end - start + width, width).extrude(top - bottom).solids().vals()[0].Solids()[0]  # type: ignore[union-attr]


def moved(shape: cq.Shape, to: Frame) -> cq.Shape:
    return shape.moved(to_location(to))


def raised(shape: cq.Shape, by: float) -> cq.Shape:
    return shape.translate(cq.Vector(0, 0, by))


def cleaned(shape: cq.Shape) -> cq.Shape:
    return shape.clean()


def fuse(first: cq.Shape, *others: cq.Shape) -> cq.Shape:
    return first.fuse(*others)


def glue(first: cq.Shape, second: cq.Shape) -> cq.Shape:
    """As `fuse`, but far quicker, for two shapes that only touch."""
    return first.fuse(second, glue=True)


def common(first: cq.Shape, second: cq.Shape) -> cq.Shape:
    return first.intersect(second)


def cut(body: cq.Shape, *tools: cq.Shape) -> cq.Shape:
    return body.cut(*tools).clean()
