"""Moulds: a tray cavity for vacuum forming, and one half of a split injection mould."""

from collections.abc import Sequence

import cadquery as cq

from calcad.calc.core.units import Quantity, mm, show_mm
from calcad.calc.stock.materials import Material
from calcad.calc.thermal.vacuum import Cavity, Vents
from calcad.parts.cache import cached
from calcad.parts.detailing import Form, size
from calcad.parts.part import ORIGIN, STEEL, Part, made
from calcad.parts.plate import EdgeHole, plate, rectangle
from calcad.parts.solids.primitives import box, cut, cylinder


def vent_places(cavity: Cavity, vents: Vents) -> list[tuple[float, float]]:
    length, width = map(mm, cavity.vent_ring)
    half = [(width / 2, length * (i / vents.along - 0.5)) for i in range(vents.along)]
    half += [(width * (0.5 - i / vents.across), length / 2) for i in range(vents.across)]
    return half + [(-x, -y) for x, y in half]


@cached
def tray_mould(
    name: str,
    metal: Material,
    block: tuple[Quantity, Quantity, Quantity],
    cavity: Cavity,
    vents: Vents,
    holes: Sequence[EdgeHole] = (),
) -> Part:
    """The block is its width along x, its length along y and its height. Ports: bottom, top and its holes'."""
    part = plate(name, metal, block[2], rectangle(block[0], block[1]), edge_holes=holes, colour=STEEL)
    mouth = cq.Sketch().rect(mm(cavity.width), mm(cavity.length)).vertices().fillet(mm(cavity.plan_radius))
    sunk = cq.Workplane(origin=(0, 0, mm(block[2]))).placeSketch(mouth)
    hollow = sunk.extrude(-mm(cavity.depth), taper=cavity.draft.m_as("deg")).faces("<Z").fillet(mm(cavity.radius))
    floor = mm(block[2] - cavity.depth)
    drilled = [cylinder(mm(vents.diameter), 0, floor + 0.01, x, y) for x, y in vent_places(cavity, vents)]
    shape = part.solid.cut(hollow.findSolid()).cut(*drilled)
    stock = f"{part.designation}; {vents.count} vents of {show_mm(vents.diameter)}"
    words = (
        f"Cavity, central: {size(mm(cavity.length))} x {size(mm(cavity.width))} at the mouth, with corners "
        f"R{size(mm(cavity.plan_radius))}; draft {size(cavity.draft.m_as('deg'))}°; "
        f"R{size(mm(cavity.radius))} round the floor."
    )
    return made(name, shape, metal, stock, part.ports).detailed(forms=[Form(words)])


@cached
def mould_half(
    name: str,
    metal: Material,
    block: tuple[Quantity, Quantity, Quantity],
    disc: tuple[Quantity, Quantity],
    sprue: Quantity,
) -> Part:
    """It stands on the origin, on the +y side of the parting plane. The block is its width, thickness and height.

    The cavity is half of a disc, of this diameter and whole thickness, with a sprue from the top.
    """
    width, thick, height = map(mm, block)
    cavity = cq.Solid.makeCylinder(mm(disc[0]) / 2, mm(disc[1]) / 2, (0, 0, height / 2), (0, 1, 0))
    shape = cut(
        box((-width / 2, width / 2), (0, thick), (0, height)), [cavity, cylinder(mm(sprue), height / 2, height)]
    )
    stock = f"plate {show_mm(block[1])} x {show_mm(block[0])} x {show_mm(block[2])}"
    return made(name, shape, metal, stock, {"foot": ORIGIN})
