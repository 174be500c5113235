"""Screws, nuts, washers, threaded rod and circlips. Threads are plain, at their nominal diameter.

Each has the port seat, on the face that it bears with, and z points away from the joint.
"""

import math

import cadquery as cq

from calcad.calc.core.units import Quantity, mm, show_mm
from calcad.calc.stock.fasteners import Circlip, Fastener, Grade, Head
from calcad.parts.cache import cached
from calcad.parts.part import ORIGIN, STEEL, Part, bought, frame
from calcad.parts.roles import Bolt, Clip, Nut, Washer
from calcad.parts.solids.primitives import box, cut, cylinder, hexagon, revolved

SEAT = {"seat": ORIGIN}


@cached
def screw(head: Head, size: Fastener, length: Quantity, grade: Grade) -> Part:
    radius, below = mm(size.diameter) / 2, -mm(length)
    if head == "hex":
        kind, standard = "hex bolt", "ISO 4017"
        shape = hexagon(mm(size.across_flats), 0, mm(size.hex_head_height)).fuse(cylinder(2 * radius, below, 0))
    else:
        kind, standard = "socket screw", "ISO 4762"
        outer, top = mm(size.socket_head_diameter) / 2, mm(size.socket_head_height)
        body = revolved([(0, below), (radius, below), (radius, 0), (outer, 0), (outer, top), (0, top)])
        shape = body.cut(hexagon(mm(size.socket_across_flats), top - mm(size.socket_depth), top))
    name = f"{size}x{show_mm(length)}"
    return bought(f"{kind} {name}", shape.clean(), f"{kind} {standard} {name}-{grade}", SEAT).acting(Bolt(size, head))


@cached
def hex_nut(size: Fastener, grade: Grade) -> Part:
    height = mm(size.nut_height)
    shape = hexagon(mm(size.across_flats), 0, height).cut(cylinder(mm(size.diameter), 0, height))
    strength = max(grade.name.partition(".")[0], "6", key=lambda text: text.zfill(2))
    return bought(f"hex nut {size}", shape, f"hex nut ISO 4032 {size}-{strength}", SEAT).acting(Nut(size))


@cached
def washer(size: Fastener) -> Part:
    """Also has the port top."""
    inner, outer, top = mm(size.washer_bore) / 2, mm(size.washer_diameter) / 2, mm(size.washer_thickness)
    shape = revolved([(inner, 0), (outer, 0), (outer, top), (inner, top)])
    ports = {**SEAT, "top": frame(z=size.washer_thickness)}
    return bought(f"washer {size}", shape, f"washer ISO 7089 for {size}", ports, STEEL).acting(Washer())


@cached
def set_screw(size: Fastener, length: Quantity) -> Part:
    name, top = f"{size}x{show_mm(length)}", mm(length)
    socket = hexagon(mm(size.diameter) / 2, top - min(top, mm(size.diameter)) / 2, top)
    shape = cylinder(mm(size.diameter), 0, top).cut(socket)
    return bought(f"set screw {name}", shape, f"set screw ISO 4026 {name}-45H", SEAT).acting(Bolt(size, "set"))


@cached
def threaded_rod(size: Fastener, length: Quantity, grade: Grade) -> Part:
    name = f"{size}x{show_mm(length)}"
    shape = cylinder(mm(size.diameter), 0, mm(length))
    return bought(f"threaded rod {name}", shape, f"threaded rod DIN 976 {name}-{grade}", SEAT).acting(Bolt(size, "rod"))


@cached
def circlip(clip: Circlip) -> Part:
    """Seated in its groove: an eccentric ring with two lugs. Also has the port top."""
    groove, width, lug, top = (
        mm(v) for v in (clip.groove_diameter, clip.radial_width, clip.lug_height, clip.thickness)
    )
    hole = mm(clip.lug_hole)
    reach, eye = groove / 2 + lug, groove / 2 + 0.6 * lug
    lugs = box((0, reach), (-2.2 * hole, 2.2 * hole), (0, top)).intersect(cylinder(2 * reach, 0, top))
    ring = cylinder(groove + 1.5 * width, 0, top, x=-width / 4).fuse(lugs)
    eyes = [cylinder(hole, 0, top, math.sqrt(eye**2 - (1.3 * hole) ** 2), side * 1.3 * hole) for side in (-1, 1)]
    tools: list[cq.Shape] = [cylinder(groove, 0, top), box((0, reach), (-0.4 * hole, 0.4 * hole), (0, top)), *eyes]
    ports = {**SEAT, "top": frame(z=clip.thickness)}
    return bought(
        f"circlip {show_mm(clip.shaft)}", cut(ring, tools), f"circlip {clip}", ports, made_of="spring steel"
    ).acting(Clip(shaft="h10" if mm(clip.shaft) <= 10 else "h11"))
