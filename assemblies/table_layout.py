"""Lays out a welded table of angle steel."""

from collections.abc import Mapping
from dataclasses import dataclass

from calcad.assemblies.model.layout import Group, Placed
from calcad.assemblies.table import Table
from calcad.calc.core.units import Quantity
from calcad.calc.stock.materials import Material
from calcad.parts.angle import angle
from calcad.parts.frames import MINUS_Z, ZERO, Direction, Frame, X, Y
from calcad.parts.outlines import polygon
from calcad.parts.part import Part
from calcad.parts.plate import Holes, plate


@dataclass(frozen=True)
class Ring:
    """Its members by their side: the rails run along y, and the ends along x."""

    rails: dict[int, Placed]
    ends: dict[int, Placed]


def side_member(side: int, x: Quantity, y: Quantity, z: Quantity) -> Frame:
    """For an angle with its flat leg on top and inwards, that starts at y and runs against `side`."""
    return Frame(side * x, y, z, axis=MINUS_Z, side=(0, -side, 0))


def corner_post(sides: tuple[int, int], x: Quantity, y: Quantity, z: Quantity) -> Frame:
    """For an angle that hangs from z, with its heel in a corner and its legs against `sides`."""
    across: Direction = (-sides[0], 0, 0) if sides[0] == sides[1] else (0, -sides[1], 0)
    return Frame(x, y, z, axis=across, side=MINUS_Z)


def _ring(group: Group, table: Table, sides: Mapping[int, Part], end: Part, inset: Quantity, z: Quantity) -> Ring:
    half, ys = table.width / 2 - inset, {1: table.end - inset, -1: table.start + inset}
    rails = {
        side: group.add(part, Frame(table.middle) * side_member(side, half, ys[side], z))
        for side, part in sides.items()
    }
    ends = {
        way: group.add(end, Frame(table.middle - way * half, y, z, axis=MINUS_Z, side=(way, 0, 0)))
        for way, y in ys.items()
    }
    for member in ends.values():
        group.weld(member, *rails.values(), kind="butt")
    return Ring(rails, ends)


def add_table(
    group: Group, table: Table, steel: Material, rails: Mapping[int, Part], *, open_front: bool = False
) -> tuple[Ring, Ring | None]:
    """Returns its top and its lower frame, which can be left open towards +x."""
    size, wall = table.angle, table.angle.thickness
    top = _ring(group, table, rails, angle("frame-end", size, table.width, steel, mitred=True), ZERO, ZERO)
    lower = None
    if table.brace:
        lengths = {"side": table.end - table.start, "end": table.width}
        long, short = (angle(f"brace-{n}", table.brace, l - 4 * wall, steel, mitred=True) for n, l in lengths.items())
        sides = dict.fromkeys((-1,) if open_front else (1, -1), long)
        lower = _ring(group, table, sides, short, 2 * wall, -table.brace_level)
    leg = angle("leg", size, table.height - wall - table.foot_thickness, steel)
    reach, hole = size.leg + wall, (size.leg + wall) * 0.6
    face = polygon([(-wall, -wall), (reach, -wall), (reach, reach), (-wall, reach)])
    anchor = Holes("anchor", table.anchor.clearance_hole, [(hole, hole)])
    foot = plate("foot", steel, table.foot_thickness, face, [anchor])
    for side in (1, -1):
        for way, y in ((1, table.end), (-1, table.start)):
            placed = group.add(
                leg, corner_post((side, way), table.middle + side * (table.width / 2 - wall), y - way * wall, -wall)
            )
            sole = group.add(foot, placed.port("end") * Frame(axis=X, side=Y))
            group.weld(placed, top.rails[side], sole, *([lower.ends[way]] if lower else []))
    return top, lower
