"""Pulleys, with V-grooves or with teeth."""

import math
from collections.abc import Iterator

import cadquery as cq

from calcad.calc.core.units import Quantity, mm, show_mm, tan
from calcad.calc.elements.pulley import SPOKE_TAPER, SPOKES, Hub, Pulley
from calcad.calc.elements.stepped_shaft import corner
from calcad.calc.elements.tooth_form import grooves_on
from calcad.calc.elements.toothed_pulley import ToothedRim
from calcad.calc.elements.v_pulley import VRim
from calcad.parts.cache import cached
from calcad.parts.detailing import Form, size
from calcad.parts.key import hub_keyway
from calcad.parts.part import CAST_IRON, ORIGIN, STEEL, ZERO, Frame, Part, Y, frame, made, tapping
from calcad.parts.roles import Sheave
from calcad.parts.solids.primitives import Point, chain, cut, cylinder, extruded, polar, revolved, rotated
from calcad.parts.turned import round_bar

UNDER_TEETH = 0.5  # mm of the toothed ring lie below its grooves


def _v_outline(pulley: Pulley, rim: VRim) -> list[Point]:
    section = rim.section
    outer, root = mm(pulley.outer_diameter) / 2, mm(pulley.root_diameter) / 2
    slope = tan(section.groove_angle(rim.pitch_diameter) / 2)
    wide, narrow = (mm(section.datum_width) / 2 + (r - mm(rim.pitch_diameter) / 2) * slope for r in (outer, root))
    points = [(outer, mm(pulley.boss_length))]
    for i in range(rim.grooves):
        z = mm(pulley.boss_length + rim.groove_plane(i))
        points += [(outer, z - wide), (root, z - narrow), (root, z + narrow), (outer, z + wide)]
    return [*points, (outer, mm(pulley.boss_length + pulley.face_width))]


def _toothed(pulley: Pulley, rim: ToothedRim) -> tuple[list[Point], cq.Solid]:
    """The flanges and the drum between them, and the ring of teeth that goes on it. A groove lies on +x."""
    outer, drum = mm(pulley.outer_diameter) / 2, mm(pulley.root_diameter) / 2 - UNDER_TEETH
    low, high = mm(pulley.boss_length), mm(pulley.boss_length + pulley.face_width)
    start = low + mm(rim.flange_thickness) * (rim.flanges > 0)
    end = start + mm(rim.toothed_width)
    outline = [(outer, low), (outer, start)] * (rim.flanges > 0) + [(drum, start), (drum, end)]
    outline += [(outer, end), (outer, high)] * (rim.flanges > 1)
    radius, step = mm(rim.tip_diameter) / 2, math.tau / rim.teeth
    groove = grooves_on(rim.groove, radius, rim.teeth)
    land = groove[-1][-1], rotated((0, radius), -step / 2), rotated(groove[0][0], -step)
    edges = [
        tuple(rotated(point, -math.pi / 2 - i * step) for point in edge)
        for i in range(rim.teeth)
        for edge in (*groove, land)
    ]
    face = cq.Face.makeFromWires(chain(edges, start), [cq.Wire.makeCircle(drum, (0, 0, start), (0, 0, 1))])
    return outline, extruded(face, end - start)


def _spokes(pulley: Pulley) -> tuple[Point, Point]:
    """The radii of their ends, and their widths there. They stop short of hub and rim, to leave a rib on each."""
    rib, width = mm(pulley.web_thickness) / 2, mm(pulley.spoke_width)
    return (mm(pulley.hub.diameter) / 2 + rib, mm(pulley.rim_bore) / 2 - rib), (width, SPOKE_TAPER * width)


def _windows(pulley: Pulley, bottom: float, top: float) -> list[cq.Shape]:
    """The gaps between tapered spokes."""
    radii, widths = _spokes(pulley)
    inner, outer = (math.pi / SPOKES - math.asin(w / 2 / r) for r, w in zip(radii, widths, strict=True))
    corners = [polar(radii[0], -inner), polar(radii[1], -outer), polar(radii[1], outer), polar(radii[0], inner)]
    edges = [
        (corners[0], corners[1]),
        (corners[1], (radii[1], 0), corners[2]),
        (corners[2], corners[3]),
        (corners[3], (radii[0], 0), corners[0]),
    ]
    window = extruded(cq.Face.makeFromWires(chain(edges, bottom)), top - bottom)
    # Half a step round, so that a spoke lies on the x axis and shows in a section there.
    return [window.rotate((0, 0, 0), (0, 0, 1), (i + 0.5) * 360 / SPOKES) for i in range(SPOKES)]


def set_screw_hole(hub: Hub, z: Quantity) -> tuple[Frame, cq.Shape]:
    """Where the set screw bears, and its tapped hole."""
    seat = frame(y=hub.screw_seat, z=z, axis=Y)
    return seat, cylinder(mm(hub.set_screw.diameter), -mm(hub.bore) / 2, mm(hub.diameter)).moved(seat)


def _stock(pulley: Pulley) -> str:
    rim, hub = pulley.rim, pulley.hub
    solid = round_bar(max(pulley.outer_diameter, hub.diameter), pulley.hub_length)
    text = solid if pulley.style == "solid" else "fabricated and turned"
    if isinstance(rim, VRim):
        text += f"; {rim.grooves} x {rim.section} groove, datum {mm(rim.pitch_diameter):g}"
    else:
        text += f"; {rim.teeth} teeth {rim.profile} for a belt {show_mm(rim.width.width)} wide"
        text += f", {mm(rim.tip_diameter):.2f} over the teeth"
    return f"{text}, bore {mm(hub.bore + 2 * rim.allowance):g}{tapping([hub.set_screw.diameter])}"


def _forms(pulley: Pulley) -> Iterator[Form]:
    rim, root = pulley.rim, mm(pulley.root_diameter) / 2
    pitch = mm(rim.pitch_diameter)
    if isinstance(rim, VRim):
        angle = size(rim.section.groove_angle(rim.pitch_diameter).m_as("deg"))
        words = f"Grooves: {rim.grooves} of section {rim.section}, {angle}°, "
        words += f"{size(mm(rim.section.datum_width))} wide on the datum Ø{size(pitch)}, root Ø{size(2 * root)}."
        planes = tuple(mm(pulley.boss_length + rim.groove_plane(i)) for i in range(rim.grooves))
        yield Form(words, (root, math.inf), planes, pitch)
    else:
        words = f"Teeth: {rim.teeth} of {rim.profile}, pitch {size(mm(rim.profile.pitch))}, pitch Ø{size(pitch)}, "
        words += f"Ø{size(mm(rim.tip_diameter))} over the teeth. Cut them with that profile's cutter."
        words += " A flange may be made apart, and fixed on afterwards." * bool(rim.flanges)
        yield Form(words, (root - UNDER_TEETH, mm(rim.tip_diameter) / 2), pitch_diameter=pitch)
    if pulley.style == "spokes":
        radii, widths = _spokes(pulley)
        ends = [f"{size(width)} wide at Ø{size(2 * radius)}" for radius, width in zip(radii, widths, strict=True)]
        yield Form(f"Spokes: {SPOKES} equally spaced, from {ends[0]} to {ends[1]}.", radii)


@cached
def pulley(sized: Pulley, name: str) -> Part:
    """Ports: seat, at the end of the boss; top; set_screw; and groove.N, in the plane of each belt."""
    rim, hub = sized.rim, sized.hub
    bore, boss, chamfer = mm(hub.bore / 2 + rim.allowance), mm(hub.diameter) / 2, mm(corner(hub.bore))
    low, high, length = mm(sized.boss_length), mm(sized.boss_length + sized.face_width), mm(sized.hub_length)
    middle, half, inside = (low + high) / 2, mm(sized.web_thickness) / 2, mm(sized.rim_bore) / 2
    outline, teeth = (_v_outline(sized, rim), None) if isinstance(rim, VRim) else _toothed(sized, rim)
    below: list[Point] = [(boss, low)]
    above: list[Point] = [(min(boss, outline[-1][0]), z) for z in (high, length)]
    if sized.style != "solid":
        below = [(boss, middle - half), (inside, middle - half), (inside, low)]
        above = [(inside, high), (inside, middle + half), (boss, middle + half), (boss, length)]
    elif length - high < 1e-6:
        above = []
    through = [(bore + chamfer, length), (bore, length - chamfer), (bore, chamfer), (bore + chamfer, 0)]
    screw, hole = set_screw_hole(hub, sized.boss_length / 2)
    tools = [hole, *([hub_keyway(hub.key, sized.hub_length, rim.allowance)] if hub.key else [])]
    if sized.style == "spokes":
        tools += _windows(sized, middle - half - 1, middle + half + 1)
    shape = cut(revolved([(boss, 0), *below, *outline, *above, *through]), tools)
    if isinstance(rim, VRim):
        planes = [rim.groove_plane(i) for i in range(rim.grooves)]
    else:
        planes = [(rim.flange_thickness if rim.flanges else ZERO) + rim.toothed_width / 2]
    ports = {"seat": ORIGIN, "top": frame(z=sized.hub_length), "set_screw": screw}
    ports |= {f"groove.{i}": frame(z=sized.boss_length + z) for i, z in enumerate(planes)}
    shape, colour = (shape, CAST_IRON) if teeth is None else (shape.fuse(teeth, glue=True), STEEL)
    part = made(name, shape, sized.material, _stock(sized), ports, colour)
    return part.acting(Sheave(2 * rim.allowance)).detailed(forms=_forms(sized))
