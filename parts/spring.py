"""An extension spring with its two loops, at any length."""

import math

import cadquery as cq

from calcad.calc.core.units import Quantity, mm, show, show_mm
from calcad.calc.elements.spring import BEND, Spring
from calcad.parts.cache import cached
from calcad.parts.part import BEARING_STEEL, Part, frame, slug
from calcad.parts.solids.primitives import cylinder
from calcad.parts.solids.wire import Station, bent_wire

# Coils that touch are drawn this share of the wire apart, since a solid may not touch itself.
CLOSED_GAP = 0.04
HOOK = math.radians(200)  # of a loop; the rest is its opening


def _loop(radius: float) -> list[Station]:
    """Up from the +x side of a coil that ends at z = 0, and over the axis."""
    angles = (0, HOOK / 2, HOOK)
    return [
        (cq.Vector(math.cos(a), 0, 1 + math.sin(a)) * radius, cq.Vector(-math.sin(a), 0, math.cos(a))) for a in angles
    ]


@cached
def extension_spring(spring: Spring, length: Quantity, name: str = "spring") -> Part:
    """`length` is inside the loops, up z from the origin. The loops lie in the plane y = 0."""
    wire, radius = mm(spring.diameter), mm(spring.mean) / 2
    bend = BEND * wire
    lead_in = math.asin(bend / radius)  # the coil ends this far short of the loop's plane
    sweep, first = math.tau * spring.coils - 2 * lead_in, 2 * radius - wire / 2
    body = max(mm(length) - 2 * first, (1 + CLOSED_GAP) * wire * sweep / math.tau)

    def coil(turned: float) -> Station:
        across, along = math.cos(lead_in + turned), math.sin(lead_in + turned)
        heading = cq.Vector(-along, across, body / sweep / radius).normalized()
        return cq.Vector(radius * across, radius * along, first + body * turned / sweep), heading

    halves = [i * math.pi for i in range(math.ceil(sweep / math.pi - 0.1))]
    loop = [(cq.Vector(radius, 0, bend), cq.Vector(0, 0, 1)), *_loop(radius)]
    side = 1 if float(spring.coils).is_integer() else -1
    lower = [(cq.Vector(p.x, 0, first - p.z), cq.Vector(-h.x, 0, h.z)) for p, h in reversed(loop)]
    upper = [(cq.Vector(side * p.x, 0, first + body + p.z), cq.Vector(side * h.x, 0, h.z)) for p, h in loop]
    shape = bent_wire(wire, [*lower, *map(coil, [*halves, sweep]), *upper])
    designation = (
        f"extension spring, {spring.wire} wire {show_mm(spring.diameter)}, outside {show_mm(spring.outer)}, "
        f"{spring.coils:g} coils, {spring.free_length.m_as('mm'):.1f} inside full loops, {show(spring.rate, 3)}, "
        f"initial tension {show(spring.initial_tension, 2)}"
    )
    ports = {"lower": frame(), "upper": frame(z=length)}
    coils = cylinder(mm(spring.outer), first, first + body)
    return Part(slug(name), shape, "spring wire", False, designation, ports, BEARING_STEEL, spring.wire.density).acting(
        None, coils
    )
