"""Measures solids and results, without the code that made them."""

import cadquery as cq
from OCP.BRepAdaptor import BRepAdaptor_Surface

import calcad


def diameters(shape):
    """Of the cylindrical faces, largest first."""
    faces = [face for face in shape.Faces() if face.geomType() == "CYLINDER"]
    return sorted({round(2 * BRepAdaptor_Surface(f.wrapped).Cylinder().Radius(), 4) for f in faces}, reverse=True)


def extent(shape):
    box = shape.BoundingBox()
    return box.xlen, box.ylen, box.zlen


def metal_along(shape, start, end):
    """The stretches of the line that lie in the shape, as distances from its start."""
    line = cq.Edge.makeLine(start, end)
    pieces = shape.intersect(line).Edges()
    return sorted(
        tuple(sorted((cq.Vector(*v.toTuple()) - cq.Vector(*start)).Length for v in e.Vertices())) for e in pieces
    )


def solids_in(path):
    """Name: placed solid, by cadquery's own reader."""
    found = {}

    def walk(node, location):
        location = location * node.loc
        if node.obj is not None:
            found[node.name] = node.obj.moved(location)
        for child in node.children:
            walk(child, location)

    walk(cq.Assembly.importStep(str(path)), cq.Location())
    return found


def solid(kind, **keys):
    build = calcad.make_part(kind, **keys)
    assert build.passed, keys
    (only,) = build.assembly.toCompound().Solids()
    return only


def cells(row, *headers):
    return [float(row.cells[header]) for header in headers]
