"""What the machines' common parts weigh, from their sizes and without solids.

A sweep weighs every design, so volumes are plain numbers in mm³ and masses in kg. Screw holes and keyways are left
full, since their screws and keys fill them. Only what stands out is added.
"""

from cmath import polar, rect
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import acos, pi, sin, sqrt, tau

from calcad.assemblies.table import Table
from calcad.calc.core.units import MM, Quantity, mm, tan
from calcad.calc.core.worksheet import Worksheet
from calcad.calc.elements.bearing import PillowBlock, RadialBearing, ThrustBearing
from calcad.calc.elements.belt_stage import BeltStage
from calcad.calc.elements.extruder import Nozzle
from calcad.calc.elements.guard import GUARD_SHEET, Circle
from calcad.calc.elements.lever import Joint
from calcad.calc.elements.pulley import SPOKE_TAPER, SPOKES, Pulley
from calcad.calc.elements.stepped_shaft import SteppedShaft
from calcad.calc.elements.v_pulley import VRim
from calcad.calc.stock.bars import Angle, SquareTube
from calcad.calc.stock.fasteners import Fastener
from calcad.calc.stock.materials import Material

SMALL_FASTENERS = 0.003  # of the rest
STEEL = 7.8e-6  # kg/mm³, of bought parts
BEARING_FILL = 0.7  # of a ball bearing's envelope is steel
NO_BORE = 0 * MM

Disc = tuple[complex, float]  # centre and radius


def record_masses(sheet: Worksheet, subtotals: Mapping[str, tuple[float, str]]) -> None:
    """Each subtotal is its mass and what it holds."""
    sheet, parts = sheet.section("mass"), 0.0
    for name, (mass, what) in subtotals.items():
        sheet.rule(name, Quantity(mass, "kg"), what)
        parts += mass
    small = SMALL_FASTENERS * parts
    sheet.rule("fasteners", Quantity(small, "kg"), f"{SMALL_FASTENERS:.1%} more, for small screws, keys and circlips")
    sheet.rule("total", Quantity(parts + small, "kg"), "the subtotals; estimated from the sizes, without solids")


def kg(mass: Quantity) -> float:
    return mass.m_as("kg")


def density(metal: Material) -> float:
    return metal.density.m_as("kg/mm**3")


def box(length: Quantity, width: Quantity, thickness: Quantity) -> float:
    return mm(length) * mm(width) * mm(thickness)


def cylinder(diameter: Quantity, length: Quantity, bore: Quantity = NO_BORE) -> float:
    return pi / 4 * (mm(diameter) ** 2 - mm(bore) ** 2) * mm(length)


def frustum(first: Quantity, second: Quantity, length: Quantity) -> float:
    """Between two diameters."""
    a, b = mm(first), mm(second)
    return pi / 12 * (a * a + a * b + b * b) * mm(length)


def slot(width: Quantity, travel: Quantity, thickness: Quantity) -> float:
    return cylinder(width, thickness) + box(width, travel, thickness)


def square_tube(tube: SquareTube, length: Quantity) -> float:
    """With corner radii of 1.5 walls outside."""
    wall = mm(tube.wall)
    return (4 * wall * (mm(tube.side) - wall) - 2 * (4 - pi) * wall**2) * mm(length)


def angle(size: Angle, length: Quantity, *, mitred: bool = False) -> float:
    leg, wall = mm(size.leg), mm(size.thickness)
    mitres = wall * (leg**2 + wall * (leg - wall)) if mitred else 0.0
    return wall * (2 * leg - wall) * mm(length) - mitres


def table_frame(table: Table, *, open_front: bool = False) -> float:
    size, length, wall = table.angle, table.end - table.start, table.angle.thickness
    top = 2 * (angle(size, length, mitred=True) + angle(size, table.width, mitred=True))
    foot, sole = size.leg + 2 * wall, table.foot_thickness
    legs = 4 * (angle(size, table.height - wall - sole) + box(foot, foot, sole))
    if not table.brace:
        return top + legs
    side, end = (angle(table.brace, span - 4 * wall, mitred=True) for span in (length, table.width))
    return top + legs + (1 if open_front else 2) * side + 2 * end


def _arcs(discs: Sequence[Disc]) -> Iterator[tuple[Disc, float, float]]:
    """Winds a string once round the discs. Gives each that it lies on, where it meets it, and how far it turns."""
    disc, start = max(discs, key=lambda each: each[0].real + each[1]), 0.0
    while True:
        turn, following = tau - start - 1e-9, None  # just short, so that the first edge is not wound twice
        for other in discs:
            (apart, towards), step = polar(other[0] - disc[0]), disc[1] - other[1]
            if apart > abs(step) + 1e-6:
                # Where three discs touch one line, rounding must not cost a whole turn.
                leaves = (towards - acos(step / apart) - start + 1e-9) % tau - 1e-9
                if leaves < turn:
                    turn, following = leaves, other
            elif step < -1e-6:  # it only touches the string from inside this larger one
                turn, following = 0.0, other
        yield disc, start, turn
        if following is None:
            return
        disc, start = following, start + turn


@dataclass(frozen=True)
class Outline:
    area: float
    perimeter: float

    @staticmethod
    def around(circles: Sequence[Circle]) -> "Outline":
        """Drawn tight: a polygon through the ends of its arcs, and the segments outside that."""
        corners, area, perimeter = [], 0.0, 0.0
        for (centre, radius), start, turn in _arcs([(complex(mm(x), mm(y)), mm(r)) for x, y, r in circles]):
            corners += [centre + rect(radius, start), centre + rect(radius, start + turn)]
            area += radius**2 * (turn - sin(turn)) / 2
            perimeter += radius * (turn - 2 * sin(turn / 2))
        for first, second in pairwise([*corners, corners[0]]):
            area += (first.conjugate() * second).imag / 2
            perimeter += abs(second - first)
        return Outline(area, perimeter)

    def plate(self, margin: Quantity, thickness: Quantity) -> float:
        """That stands out by the margin all round."""
        out = mm(margin)
        return (self.area + self.perimeter * out + pi * out**2) * mm(thickness)

    def guard_cover(self, height: Quantity, flange: Quantity) -> float:
        """Lid, skirt and flange. The outline and the height are its inside."""
        skirt = (self.perimeter + pi * mm(GUARD_SHEET)) * mm(GUARD_SHEET) * mm(height)
        return skirt + self.plate(max(flange, GUARD_SHEET), GUARD_SHEET)


def lug(joint: Joint, height: Quantity, base: Quantity) -> float:
    """One cheek of a fork: round about its pin, and tapering to its base."""
    width = mm(joint.width)
    face = (mm(base) + width) / 2 * mm(height) + pi / 8 * width**2
    return face * mm(joint.cheek) - cylinder(joint.diameter, joint.cheek)


def nozzle(sized: Nozzle) -> float:
    flange, nose = sized.flange, sized.circle - sized.screws.socket_head_diameter - MM
    shoulder = max(sized.cone, flange + MM)
    outside = cylinder(sized.diameter, flange) + cylinder(nose, shoulder - flange)
    outside += frustum(nose, sized.face, sized.length - shoulder)
    return outside - frustum(sized.bore, sized.orifice, sized.cone) - cylinder(sized.orifice, sized.length - sized.cone)


def nut_mass(size: Fastener) -> float:
    """With its washer and the thread in it. A bolt's head and washer weigh about the same."""
    hexagon = sqrt(3) / 2 * mm(size.across_flats) ** 2 * mm(size.nut_height)
    return STEEL * (hexagon + cylinder(size.washer_diameter, size.washer_thickness))


def shaft_mass(shaft: SteppedShaft) -> float:
    return density(shaft.material) * sum(cylinder(segment.diameter, segment.length) for segment in shaft.segments)


def bearing_mass(bearing: RadialBearing | ThrustBearing) -> float:
    if bearing.mass is not None:
        return kg(bearing.mass)
    width = bearing.width if isinstance(bearing, RadialBearing) else bearing.height
    return STEEL * BEARING_FILL * cylinder(bearing.outer, width, bearing.bore)


def pillow_block_mass(block: PillowBlock) -> float:
    if block.mass is not None:
        return kg(block.mass)
    # A user's row may give none. Its foot, then, and a housing half as wide as that.
    housing = cylinder(2 * (block.height - block.centre_height), block.width / 2, block.bore)
    ring = cylinder(1.5 * block.bore, block.ring_width, block.bore)
    return STEEL * (box(block.length, block.width, block.foot_thickness) + housing + ring)


def _grooves(pulley: Pulley) -> float:
    """What is cut from a plain rim of the pulley's outer diameter."""
    rim, outer, root = pulley.rim, mm(pulley.outer_diameter), mm(pulley.root_diameter)
    if not isinstance(rim, VRim):
        # Teeth and grooves are about equally wide.
        return pi / 4 * (outer**2 - (mm(rim.tip_diameter) ** 2 + root**2) / 2) * mm(rim.toothed_width)
    slope = tan(rim.section.groove_angle(rim.pitch_diameter) / 2)
    width = mm(rim.section.datum_width) + ((outer + root) / 2 - mm(rim.pitch_diameter)) * slope
    return rim.grooves * pi / 4 * (outer**2 - root**2) * width


def pulley_mass(pulley: Pulley) -> float:
    """As machined. `Pulley.mass` is a load, and errs heavy on purpose."""
    hub, inside, web = mm(pulley.hub.diameter), mm(pulley.rim_bore), mm(pulley.web_thickness)
    between = pi / 4 * (inside**2 - hub**2)
    if pulley.style == "spokes":
        # A rib of half the web's thickness is left on the hub, and one on the rim.
        spokes = SPOKES * (1 + SPOKE_TAPER) / 2 * mm(pulley.spoke_width) * ((inside - hub) / 2 - web)
        between = spokes + pi * (inside + hub) * web / 2
    face = mm(pulley.face_width)
    rim = pi / 4 * (mm(pulley.outer_diameter) ** 2 - inside**2) * face - _grooves(pulley)
    volume = rim + between * (face if pulley.style == "solid" else web)
    return density(pulley.material) * (volume + cylinder(pulley.hub.diameter, pulley.hub_length, pulley.hub.bore))


def belt_mass(stage: BeltStage) -> float:
    rim = stage.driver
    if isinstance(rim, VRim):
        return rim.grooves * kg(rim.section.mass * stage.belt.length)
    return kg(rim.profile.mass * rim.width.width * stage.belt.length)
