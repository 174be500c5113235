"""Moulds: a tray cavity for vacuum forming, and one half of a split injection mould."""

import math
from collections.abc import Sequence

from calcad.calc.core.messages import message
from calcad.calc.core.units import Quantity, mm, show_mm
from calcad.calc.stock.materials import Material
from calcad.calc.thermal.vacuum import Cavity, Vents
from calcad.parts.colours import STEEL
from calcad.parts.detailing import Form, size
from calcad.parts.frames import ORIGIN, Frame, Y, Z
from calcad.parts.outlines import rectangle
from calcad.parts.part import Part, made
from calcad.parts.plate import EdgeHole, plate, plate_stock
from calcad.parts.shapes import Shape, box, cut, cylinder, cylinder_on, net


def vent_places(cavity: Cavity, vents: Vents) -> list[tuple[float, float]]:
    length, width = map(mm, cavity.vent_ring)
    half = [(width / 2, length * (i / vents.along - 0.5)) for i in range(vents.along)]
    half += [(width * (0.5 - i / vents.across), length / 2) for i in range(vents.across)]
    return half + [(-x, -y) for x, y in half]


def _hollow(cavity: Cavity, top: float) -> Shape:
    width, length, corner, depth, fillet = map(
        mm, (cavity.width, cavity.length, cavity.plan_radius, cavity.depth, cavity.radius)
    )
    draft = cavity.draft.m_as("rad")
    pieces = []
    for share, weight in ((0, 1 / 6), (0.5, 4 / 6), (1, 1 / 6)):  # Simpson's rule, from the mouth down
        inset = share * depth * math.tan(draft)
        area = (width - 2 * inset) * (length - 2 * inset) - (4 - math.pi) * (corner - inset) ** 2
        pieces.append((weight * depth * area, 0.0, 0.0, top - share * depth))
    # The fillet leaves metal in the corner, all round the floor.
    half_turn, inset = math.pi / 4 - draft / 2, depth * math.tan(draft) + fillet / 5
    round_floor = 2 * (width + length - 4 * corner) + math.tau * (corner - inset)
    left = round_floor * fillet**2 * (math.tan(half_turn) - half_turn), 0.0, 0.0, top - depth + fillet / 5
    sizes = top, (width, length), corner, depth, cavity.draft.m_as("deg"), fillet
    return Shape("special.tray_cavity", sizes, net(pieces, [left]))


def tray_mould(
    name: str,
    metal: Material,
    block: tuple[Quantity, Quantity, Quantity],
    cavity: Cavity,
    vents: Vents,
    holes: Sequence[EdgeHole] = (),
) -> Part:
    """A female mould for vacuum forming. It stands on the origin, with its cavity upwards.

    Ports: bottom and top; and those of its holes.

    Args:
        name: Its name in the parts list and in file names.
        metal: Its material.
        block: Its width along x, its length along y, and its height.
        cavity: Its length and width at the mouth, its depth, its draft, and the radius round its floor.
        vents: Their diameter, and the spaces between them on a long side and on a short one.
        holes: Blind holes in the block.

    >>> steel = kit.stock_sizes.material("S235JR")
    >>> sizes = {"length": "100 mm", "width": "60 mm", "depth": "20 mm", "draft": "5 deg", "chamber": "5 mm"}
    >>> pet, block = kit.stock_sizes.PLASTIC.read("PET"), (100 * kit.MM, 140 * kit.MM, 30 * kit.MM)
    >>> tray = machine.add(kit.VacuumTray(plastic=pet, thickness="0.5 mm", time="1 s", **sizes))
    >>> part = kit.parts.tray_mould("mould", steel, block, tray.cavity, tray.vents)
    """
    part = plate(name, metal, block[2], rectangle(block[0], block[1]), edge_holes=holes, colour=STEEL)
    assert isinstance(part.shape, Shape)
    hollow, floor, places = _hollow(cavity, mm(block[2])), mm(block[2] - cavity.depth), vent_places(cavity, vents)
    drilled = cylinder(mm(vents.diameter), 0, floor).counting_share(len(places))
    bulk = net([part.shape.bulk], [hollow.bulk, drilled.bulk])
    shape = Shape("special.vented", (part.shape, hollow, mm(vents.diameter), floor, places), bulk)
    stock = message(
        "{plate}; {count} vents of {diameter}",
        plate=part.designation,
        count=vents.count,
        diameter=show_mm(vents.diameter),
    )
    words = message(
        "Cavity, central: {length} x {width} at the mouth, with corners R{corner}; draft {draft}°; "
        "R{radius} round the floor.",
        length=size(mm(cavity.length)),
        width=size(mm(cavity.width)),
        corner=size(mm(cavity.plan_radius)),
        draft=size(cavity.draft.m_as("deg")),
        radius=size(mm(cavity.radius)),
    )
    return made(name, shape, metal, stock, part.ports).detailed(forms=[Form(words)])


def mould_half(
    name: str,
    metal: Material,
    block: tuple[Quantity, Quantity, Quantity],
    disc: tuple[Quantity, Quantity],
    sprue: Quantity,
) -> Part:
    """Half of an injection mould for a disc. It stands on the origin, on the +y side of the parting plane.

    Ports: foot.

    Args:
        name: Its name in the parts list and in file names.
        metal: Its material.
        block: Its width, thickness and height.
        disc: The diameter and the whole thickness of what is moulded.
        sprue: The diameter of the channel from the top.

    >>> steel = kit.stock_sizes.material("S235JR")
    >>> block, disc = (60 * kit.MM, 15 * kit.MM, 60 * kit.MM), (40 * kit.MM, 4 * kit.MM)
    >>> kit.parts.mould_half("mould", steel, block, disc, 4 * kit.MM).designation
    'plate 15 x 60 x 60'
    """
    width, thick, height = map(mm, block)
    diameter, deep, bore = mm(disc[0]), mm(disc[1]) / 2, mm(sprue)
    cavity = cylinder_on(Frame(z=block[2] / 2, axis=Y, side=Z), diameter, 0, deep)
    # Half of the sprue is in the other half of the mould.
    channel = cylinder(bore, (height + diameter) / 2, height).counting_share(0.5)
    tools = [cavity, cylinder(bore, height / 2, height).counting(channel.bulk)]
    shape = cut(box((-width / 2, width / 2), (0, thick), (0, height)), tools)
    stock = plate_stock(block[1], show_mm(block[0]), show_mm(block[2]))
    return made(name, shape, metal, stock, {"foot": ORIGIN})
