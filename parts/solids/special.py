"""Solids that only one kind of part needs, and that no plain shapes add up to. Lengths are bare millimetres."""

import math
from collections.abc import Sequence

import cadquery as cq

from calcad.parts.belt_path import BeltPath
from calcad.parts.outlines import Point, polar
from calcad.parts.shapes import Ring
from calcad.parts.solids.primitives import cylinder, polygon, spin


def rings_with_balls(rings: Sequence[Ring], radius: float, z: float, ball: float) -> cq.Shape:
    faces = [polygon([(a, 0, low), (b, 0, low), (b, 0, high), (a, 0, high)]) for a, b, low, high in rings]
    disc = cq.Face.makeFromWires(cq.Wire.makeCircle(ball / 2, (radius, 0, z), (0, 1, 0)))
    same_way = [face if face.normalAt().y > 0 else cq.Face(face.wrapped.Reversed()) for face in faces]
    (section,) = disc.fuse(*same_way).clean().Faces()
    return spin(section)


def bent_bar(diameter: float, half_width: float, top: float, bend: float) -> cq.Shape:
    corners = [(-half_width, 0, 0), (-half_width, 0, top), (half_width, 0, top), (half_width, 0, 0)]
    path = cq.Wire.makePolygon(corners).fillet(bend)
    return cq.Solid.sweep(cq.Wire.makeCircle(diameter / 2, corners[0], (0, 0, 1)), [], path)


def tray_cavity(top: float, mouth: Point, corner: float, depth: float, draft: float, fillet: float) -> cq.Shape:
    """It goes down from z = top. The draft is in degrees."""
    sunk = cq.Workplane(origin=(0, 0, top)).placeSketch(cq.Sketch().rect(*mouth).vertices().fillet(corner))
    return sunk.extrude(-depth, taper=draft).faces("<Z").fillet(fillet).findSolid()


def vented(block: cq.Shape, cavity: cq.Shape, diameter: float, floor: float, places: Sequence[Point]) -> cq.Shape:
    return block.cut(cavity).cut(*(cylinder(diameter, 0, floor + 0.01, x, y) for x, y in places))


def belt_loop(section: Sequence[Point], path: BeltPath) -> cq.Shape:
    """The section is (height above the path, z)."""
    tangent = path.tangent

    def across(radius: float, angle: float) -> cq.Face:
        return polygon((*polar(radius + height, angle), z) for height, z in section)

    pieces = [
        spin(across(path.driven, tangent), 360 - 2 * math.degrees(tangent)),
        spin(across(path.driver, -tangent), 2 * math.degrees(tangent)).translate(cq.Vector(path.centres, 0, 0)),
    ]
    for angle in (tangent, -tangent):
        x, y = polar(path.driver - path.driven, angle)
        pieces.append(cq.Solid.extrudeLinear(across(path.driven, angle), (path.centres + x, y, 0)))
    return pieces[0].fuse(*pieces[1:], glue=True, tol=1e-6)
