"""V-pulleys."""

import math

import cadquery as cq

from calcad.calc.units import mm, tan
from calcad.calc.v_pulley import SPOKES, VPulley
from calcad.parts.key import hub_keyway
from calcad.parts.part import CAST_IRON, ORIGIN, Part, Y, frame, made, tapping
from calcad.parts.solids import Point, cut, cylinder, extruded, polar, revolved
from calcad.parts.turned import round_bar

SPOKE_TAPER = 0.7


def _rim(pulley: VPulley) -> list[Point]:
    section = pulley.section
    outer, root = mm(pulley.outer_diameter) / 2, mm(pulley.root_diameter) / 2
    slope = tan(section.groove_angle(pulley.datum_diameter) / 2)
    wide, narrow = (mm(section.datum_width) / 2 + (r - mm(pulley.datum_diameter) / 2) * slope for r in (outer, root))
    points = [(outer, mm(pulley.boss_length))]
    for i in range(pulley.grooves):
        z = mm(pulley.first_groove + i * section.groove_pitch)
        points += [(outer, z - wide), (root, z - narrow), (root, z + narrow), (outer, z + wide)]
    return [*points, (outer, mm(pulley.boss_length + pulley.face_width))]


def _windows(pulley: VPulley, bottom: float, top: float) -> list[cq.Shape]:
    """The gaps between tapered spokes. They stop short of hub and rim, to leave a rib on each."""
    rib = mm(pulley.web_thickness) / 2
    radii = mm(pulley.hub_diameter) / 2 + rib, mm(pulley.rim_bore) / 2 - rib
    widths = mm(pulley.spoke_width), SPOKE_TAPER * mm(pulley.spoke_width)
    inner, outer = (math.pi / SPOKES - math.asin(w / 2 / r) for r, w in zip(radii, widths, strict=True))
    outline = (
        cq.Workplane(origin=(0, 0, bottom))
        .moveTo(*polar(radii[0], -inner))
        .lineTo(*polar(radii[1], -outer))
        .threePointArc((radii[1], 0), polar(radii[1], outer))
        .lineTo(*polar(radii[0], inner))
        .threePointArc((radii[0], 0), polar(radii[0], -inner))
        .close()
    )
    window = extruded(cq.Face.makeFromWires(outline.ctx.pendingWires[0]), top - bottom)
    # Half a step round, so that a spoke lies on the x axis and shows in a section there.
    return [window.rotate((0, 0, 0), (0, 0, 1), (i + 0.5) * 360 / SPOKES) for i in range(SPOKES)]


def v_pulley(pulley: VPulley, name: str = "v-pulley") -> Part:
    """Ports: seat, at the end of the boss; top; groove.N; set_screw, on the key's back."""
    bore, hub = mm(pulley.key.shaft) / 2, mm(pulley.hub_diameter) / 2
    low, high, length = (mm(pulley.boss_length), mm(pulley.boss_length + pulley.face_width), mm(pulley.hub_length))
    middle, half = (low + high) / 2, mm(pulley.web_thickness) / 2
    rim = mm(pulley.rim_bore) / 2
    below: list[Point] = [(hub, low)]
    above: list[Point] = [(min(hub, mm(pulley.outer_diameter) / 2), z) for z in (high, length)]
    if pulley.style != "solid":
        below = [(hub, middle - half), (rim, middle - half), (rim, low)]
        above = [(rim, high), (rim, middle + half), (hub, middle + half), (hub, length)]
    elif length - high < 1e-6:
        above = []
    body = revolved([(bore, 0), (hub, 0), *below, *_rim(pulley), *above, (bore, length)])
    size = pulley.key.size
    screw = frame(y=pulley.key.shaft / 2 - size.shaft_depth + size.height, z=pulley.boss_length / 2, axis=Y)
    tools = [
        hub_keyway(pulley.key, pulley.hub_length),
        cylinder(mm(pulley.set_screw.diameter), -bore, hub).moved(screw),
    ]
    if pulley.style == "spokes":
        tools += _windows(pulley, middle - half - 1, middle + half + 1)
    ports = {"seat": ORIGIN, "top": frame(z=pulley.hub_length), "set_screw": screw}
    for i in range(pulley.grooves):
        ports[f"groove.{i}"] = frame(z=pulley.first_groove + i * pulley.section.groove_pitch)
    stock = round_bar(pulley.outer_diameter, pulley.hub_length) if pulley.style == "solid" else "fabricated and turned"
    stock += f"; {pulley.grooves} x {pulley.section} groove, datum {mm(pulley.datum_diameter):g}, bore {2 * bore:g}"
    stock += tapping([pulley.set_screw.diameter])
    return made(name, cut(body, tools), pulley.material, stock, ports, CAST_IRON)
