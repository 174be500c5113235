"""Stepped shafts, with fillets, chamfers, keyways and circlip grooves."""

import math
from itertools import pairwise

import cadquery as cq

from calcad.calc.core.units import mm
from calcad.calc.elements.stepped_shaft import SteppedShaft, corner
from calcad.calc.elements.tooth_form import Edge
from calcad.parts.cache import cached
from calcad.parts.key import key_seat, shaft_keyway
from calcad.parts.part import ORIGIN, STEEL, Frame, Part, frame, made
from calcad.parts.solids.primitives import Point, chain, cut, spin
from calcad.parts.turned import round_bar

ON_XZ = cq.Location((0, 0, 0), (1, 0, 0), 90)


def _outline(shaft: SteppedShaft) -> list[Edge]:
    """(radius, z), closed along the axis."""
    edges: list[Edge] = []
    here: Point = (0.0, 0.0)

    def go(*points: Point, arc: bool = False) -> None:
        nonlocal here
        for stop in [points] if arc else [(point,) for point in points]:
            if math.dist(here, stop[-1]) > 1e-6:
                edges.append((here, *stop))
                here = stop[-1]

    first, last = shaft.segments[0], shaft.segments[-1]
    radius, chamfer = mm(first.diameter) / 2, min(mm(corner(first.diameter)), mm(first.length) / 3)
    go((radius - chamfer, 0), (radius, chamfer))
    for z, (before, after) in zip(map(mm, shaft.starts[1:]), pairwise(shaft.segments), strict=True):
        low, high = mm(before.diameter) / 2, mm(after.diameter) / 2
        r = min(mm(shaft.fillet(before, after)), mm(min(before.length, after.length)) / 3)
        sag, chamfer = r * (1 - math.sqrt(0.5)), min(r, 0.5)
        if low == high:
            continue
        if not r:
            go((low, z), (high, z))
        elif low < high:
            go((low, z - r))
            go((low + sag, z - sag), (low + r, z), arc=True)
            go((high - chamfer, z), (high, z + chamfer))
        else:
            go((low, z - chamfer), (low - chamfer, z), (high + r, z))
            go((high + sag, z + sag), (high, z + r), arc=True)
    radius, chamfer = mm(last.diameter) / 2, min(mm(corner(last.diameter)), mm(last.length) / 3)
    end = mm(shaft.length)
    go((radius, end - chamfer), (radius - chamfer, end), (0, end), (0, 0))
    return edges


def shaft_body(shaft: SteppedShaft) -> tuple[cq.Shape, dict[str, Frame]]:
    """Ports: name.start, name.middle and name.end of each segment, and name.key."""
    ports, keyways = {"start": ORIGIN, "end": frame(z=shaft.length)}, []
    for start, segment in zip(shaft.starts, shaft.segments, strict=True):
        for name, share in (("start", 0), ("middle", 0.5), ("end", 1)):
            ports[f"{segment.name}.{name}"] = frame(z=start + share * segment.length)
        if segment.key:
            ports[f"{segment.name}.key"] = key_seat(segment.key, start + segment.key_start)
            keyways.append(shaft_keyway(segment.key, start + segment.key_start))
    return cut(spin(cq.Face.makeFromWires(chain(_outline(shaft))).moved(ON_XZ)), keyways), ports


@cached
def stepped_shaft(shaft: SteppedShaft, name: str) -> Part:
    shape, ports = shaft_body(shaft)
    stock = round_bar(max(segment.diameter for segment in shaft.segments), shaft.length)
    return made(name, shape, shaft.material, stock, ports, STEEL)
