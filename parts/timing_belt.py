"""A timing belt on its path round two pulleys, with its teeth in their grooves; and its toothed pulley."""

import math
from dataclasses import replace
from functools import lru_cache

from calcad.calc.core.messages import message
from calcad.calc.core.units import RADIAN, Quantity, mm, show_mm
from calcad.calc.elements.pulley import Pulley
from calcad.calc.elements.timing_belt import Profile, TimingBelt, Width
from calcad.calc.elements.tooth_form import ToothForm, belt_tooth, grooves_on
from calcad.calc.elements.toothed_pulley import ToothedRim
from calcad.parts.belt_path import BeltPath
from calcad.parts.colours import RUBBER, STEEL
from calcad.parts.detailing import Form, size
from calcad.parts.frames import ORIGIN, Frame
from calcad.parts.outlines import Edge, disc, rotated, traced
from calcad.parts.part import REMEMBERED, Part, bought
from calcad.parts.pulley import RimShape, pulley_with
from calcad.parts.roles import Loop
from calcad.parts.shapes import Shape, extruded

# The land is drawn this far off the pulley, in mm: over a mesh's chord error, yet near enough to count as contact.
LIFT = 0.03
STRAIGHT = 1e5  # mm: a radius that is a straight line over one tooth
# Rubber gives as a tooth enters its groove, and a solid does not. So a round tooth is drawn thinner, by this
# share of the pitch on each flank.
ROUND_RELIEF = 0.03
UNDER_TEETH = 0.5  # mm of a pulley's toothed ring lie below its grooves


def _toothed_loop(path: BeltPath, profile: Profile, teeth: int, first: float, width: float) -> Shape:
    """The first tooth is this far along the path."""
    pitch, land, form = mm(profile.pitch), LIFT - mm(profile.pitch_line), belt_tooth(profile)
    if not profile.root_width:
        form = replace(form, inner_radius=form.inner_radius - ROUND_RELIEF * pitch)
    tooth = [[(x, y - STRAIGHT + land) for x, y in edge] for edge in form.edges(STRAIGHT)]
    half = tooth[-1][-1][0]
    inside: list[Edge] = []
    for along in (first + i * pitch for i in range(teeth)):
        inside += [tuple(path.point(along + x, out) for x, out in edge) for edge in tooth]
        inside += path.run(along + half, along + pitch - half, land)
    back = path.run(0, path.corners[-1], mm(profile.back - profile.pitch_line))
    return extruded(traced(back), -width / 2, width / 2, hole=traced(inside))


def timing_belt(
    belt: TimingBelt,
    width: Width,
    driver: Quantity,
    driven: Quantity,
    centres: Quantity,
    groove: Quantity = 0 * RADIAN,
    name: str = "timing-belt",
) -> Part:
    """`groove` is the angle of one of the driver's grooves, from the direction away from the driven pulley.

    Ports: driver, along +x; and driven, at the origin, whose x axis passes through a tooth.
    """
    profile, path = belt.profile, BeltPath(mm(driver) / 2, mm(driven) / 2, mm(centres))
    pitch, wide = mm(profile.pitch), mm(width.width)
    first = ((groove.m_as("rad") + path.tangent) * path.driver) % pitch
    section = wide * (mm(profile.back) + mm(profile.tooth_height) / 2)  # roughly; its mass is the catalog's
    shape = Shape(_toothed_loop, (path, profile, int(belt.teeth), first, wide), path.bulk(section))
    phase = path.tangent + (first - path.corners[2]) % pitch / path.driven
    ports = {"driver": Frame(centres), "driven": ORIGIN.turned(phase * RADIAN)}
    designation = message(
        "timing belt {belt}, {profile}, {teeth} teeth, {width} wide",
        belt=f"{belt} {width.code}".strip(),
        profile=profile,
        teeth=f"{belt.teeth:g}",
        width=show_mm(width.width),
    )
    mass = profile.mass * width.width * belt.length
    role = Loop(belt.length, profile.back - profile.pitch_line)
    return bought(f"{name} {belt}", shape, designation, ports, RUBBER, "rubber or polyurethane", mass).acting(role)


def _one_pitch(form: ToothForm, radius: float, teeth: int) -> list[Edge]:
    """A groove on +y, and the land that follows it clockwise."""
    groove, step = grooves_on(form, radius, teeth), math.tau / teeth
    return [*groove, (groove[-1][-1], rotated((0, radius), -step / 2), rotated(groove[0][0], -step))]


@lru_cache(REMEMBERED)
def _toothed_area(form: ToothForm, radius: float, teeth: int) -> float:
    edges, axis = _one_pitch(form, radius, teeth), (0.0, 0.0)
    return teeth * traced([(axis, edges[0][0]), *edges, (edges[-1][-1], axis)]).area


def _toothed_ring(form: ToothForm, radius: float, teeth: int, drum: float, start: float, end: float) -> Shape:
    """A groove lies on +x."""
    one, step = _one_pitch(form, radius, teeth), math.tau / teeth
    edges = [tuple(rotated(point, -math.pi / 2 - i * step) for point in edge) for i in range(teeth) for edge in one]
    return extruded(traced(edges), start, end, hole=disc(2 * drum))


def _teeth_form(rim: ToothedRim, drum: float) -> Form:
    words = message(
        "Teeth: {count} of {profile}, pitch {pitch}, pitch Ø{pitch_diameter}, Ø{tip_diameter} over the teeth. "
        "Cut them with that profile's cutter.",
        count=rim.teeth,
        profile=rim.profile,
        pitch=size(mm(rim.profile.pitch)),
        pitch_diameter=size(mm(rim.pitch_diameter)),
        tip_diameter=size(mm(rim.tip_diameter)),
    )
    if rim.flanges:
        words = message("{teeth} A flange may be made apart, and fixed on afterwards.", teeth=words)
    return Form(words, (drum, mm(rim.tip_diameter) / 2), pitch_diameter=mm(rim.pitch_diameter))


def timing_pulley(sized: Pulley, name: str) -> Part:
    """Ports: seat, at the end of the boss; top; set_screw; and groove.0, in the plane of the belt."""
    rim = sized.rim
    assert isinstance(rim, ToothedRim)
    outer, drum = mm(sized.outer_diameter) / 2, mm(sized.root_diameter) / 2 - UNDER_TEETH
    low, high = mm(sized.boss_length), mm(sized.boss_length + sized.face_width)
    start = low + mm(rim.flange_thickness) * (rim.flanges > 0)
    end = start + mm(rim.toothed_width)
    # The flanges, and the drum between them on which the ring of teeth goes.
    outline = [(outer, low), (outer, start)] * (rim.flanges > 0) + [(drum, start), (drum, end)]
    outline += [(outer, end), (outer, high)] * (rim.flanges > 1)
    groove, tip, middle = rim.groove, mm(rim.tip_diameter) / 2, (start + end) / 2
    volume = (_toothed_area(groove, tip, rim.teeth) - math.pi * drum**2) * (end - start)
    teeth = Shape(_toothed_ring, (groove, tip, rim.teeth, drum, start, end), (volume, 0.0, 0.0, middle))
    listed = message(
        "{count} teeth {profile} for a belt {width} wide, {tip_diameter} over the teeth",
        count=rim.teeth,
        profile=rim.profile,
        width=show_mm(rim.width.width),
        tip_diameter=f"{2 * tip:.2f}",
    )
    return pulley_with(RimShape(outline, [middle], listed, _teeth_form(rim, drum), STEEL, teeth), sized, name)
