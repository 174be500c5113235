"""What all pulleys share: the hub, and the web or spokes. Each kind of belt brings its own rim."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from calcad.calc.core.messages import message
from calcad.calc.core.units import REV, Quantity, mm
from calcad.calc.elements.pulley import SPOKE_TAPER, SPOKES, Hub, Pulley
from calcad.calc.elements.stepped_shaft import corner
from calcad.parts.colours import Colour
from calcad.parts.detailing import Form, size
from calcad.parts.frames import ORIGIN, Frame, Y, at_mm
from calcad.parts.key import hub_keyway
from calcad.parts.outlines import Point, polar, traced
from calcad.parts.part import Part, made, tapping
from calcad.parts.roles import Sheave
from calcad.parts.shapes import FAR, Shape, cut, cylinder_on, extruded, net, revolved
from calcad.parts.turned import round_bar

# Half a step round, so that a spoke lies on the x axis and shows in a section there.
_WINDOW_PLACES = [ORIGIN.turned((i + 0.5) / SPOKES * REV) for i in range(SPOKES)]


@dataclass(frozen=True)
class RimShape:
    """In bare millimetres, with z from the end of the pulley's boss."""

    outline: Sequence[Point]  # (radius, z) of its outside, upwards
    belt_planes: Sequence[float]
    words: str  # for the parts list
    form: Form  # for the drawing
    colour: Colour
    teeth: Shape | None = None  # a ring that goes on the outline


def _spokes(pulley: Pulley) -> tuple[Point, Point]:
    """The radii of their ends, and their widths there. They stop short of hub and rim, to leave a rib on each."""
    rib, width = mm(pulley.web_thickness) / 2, mm(pulley.spoke_width)
    return (mm(pulley.hub.diameter) / 2 + rib, mm(pulley.rim_bore) / 2 - rib), (width, SPOKE_TAPER * width)


def _spokes_form(pulley: Pulley) -> Form:
    radii, widths = _spokes(pulley)
    words = message(
        "Spokes: {count} equally spaced, from {inner_width} wide at Ø{inner} to {outer_width} wide at Ø{outer}.",
        count=SPOKES,
        inner_width=size(widths[0]),
        inner=size(2 * radii[0]),
        outer_width=size(widths[1]),
        outer=size(2 * radii[1]),
    )
    return Form(words, radii)


def _windows(pulley: Pulley, bottom: float, top: float) -> list[Shape]:
    """The gaps between tapered spokes, in a web between these two heights."""
    radii, widths = _spokes(pulley)
    inner, outer = (math.pi / SPOKES - math.asin(w / 2 / r) for r, w in zip(radii, widths, strict=True))
    corners = [polar(radii[0], -inner), polar(radii[1], -outer), polar(radii[1], outer), polar(radii[0], inner)]
    edges = [
        (corners[0], corners[1]),
        (corners[1], (radii[1], 0), corners[2]),
        (corners[2], corners[3]),
        (corners[3], (radii[0], 0), corners[0]),
    ]
    outline = traced(edges)
    window = extruded(outline, bottom - 1, top + 1).counting((outline.area * (top - bottom), 0, 0, (bottom + top) / 2))
    return [window.moved(place) for place in _WINDOW_PLACES]


def set_screw_hole(hub: Hub, z: Quantity) -> tuple[Frame, Shape]:
    """Where the set screw bears, and its tapped hole."""
    seat, screw = Frame(y=hub.screw_seat, z=z, axis=Y), mm(hub.set_screw.diameter)
    in_wall = cylinder_on(seat, screw, 0, mm(hub.diameter) / 2 - seat.position[1])
    return seat, cylinder_on(seat, screw, -mm(hub.bore) / 2, mm(hub.diameter)).counting(in_wall.bulk)


def _stock(pulley: Pulley, rim: RimShape) -> str:
    hub = pulley.hub
    if pulley.style == "solid":
        blank = round_bar(max(pulley.outer_diameter, hub.diameter), pulley.hub_length)
    else:
        blank = message("fabricated and turned")
    return message(
        "{blank}; {rim}, bore {bore}{tapping}",
        blank=blank,
        rim=rim.words,
        bore=f"{mm(hub.bore + 2 * pulley.rim.allowance):g}",
        tapping=tapping([hub.set_screw.diameter]),
    )


def pulley_with(rim: RimShape, sized: Pulley, name: str) -> Part:
    """Ports: seat, at the end of the boss; top; set_screw; and groove.N, in the plane of each belt."""
    hub, allowance = sized.hub, sized.rim.allowance
    bore, boss, chamfer = mm(hub.bore) / 2 + mm(allowance), mm(hub.diameter) / 2, mm(corner(hub.bore))
    low, high, length = mm(sized.boss_length), mm(sized.boss_length + sized.face_width), mm(sized.hub_length)
    middle, half, inside = (low + high) / 2, mm(sized.web_thickness) / 2, mm(sized.rim_bore) / 2
    below: list[Point] = [(boss, low)]
    above: list[Point] = [(min(boss, rim.outline[-1][0]), z) for z in (high, length)]
    if sized.style != "solid":
        below = [(boss, middle - half), (inside, middle - half), (inside, low)]
        above = [(inside, high), (inside, middle + half), (boss, middle + half), (boss, length)]
    elif length - high < 1e-6:
        above = []
    bored = [(bore + chamfer, length), (bore, length - chamfer), (bore, chamfer), (bore + chamfer, 0)]
    screw, hole = set_screw_hole(hub, sized.boss_length / 2)
    tools, forms = [hole], [rim.form]
    if hub.key:
        tools.append(hub_keyway(hub.key, sized.hub_length, allowance).within([(bore, FAR, 0, length)]))
    if sized.style == "spokes":
        tools += _windows(sized, middle - half, middle + half)
        forms.append(_spokes_form(sized))
    shape = cut(revolved([(boss, 0), *below, *rim.outline, *above, *bored]), tools)
    if rim.teeth:
        shape = Shape("primitives.glue", (shape, rim.teeth), net([shape.bulk, rim.teeth.bulk]))
    ports = {"seat": ORIGIN, "top": at_mm(z=length), "set_screw": screw}
    ports |= {f"groove.{i}": at_mm(z=z) for i, z in enumerate(rim.belt_planes)}
    part = made(name, shape, sized.material, _stock(sized, rim), ports, rim.colour)
    return part.acting(Sheave(2 * allowance)).detailed(forms=forms)
