"""Cut stock and fasteners."""

from typing import Annotated

from calcad.calc.core.errors import InputError
from calcad.calc.core.inputs import Named, OneOf, YesNo, key, required
from calcad.calc.core.messages import message
from calcad.calc.core.units import MM, show, show_mm
from calcad.calc.core.worksheet import Worksheet
from calcad.calc.stock.bars import Angle, RectangularTube, RoundTube, SquareTube, find_angle
from calcad.calc.stock.fasteners import SCREW_LENGTHS, Head
from calcad.parts.angle import angle
from calcad.parts.fasteners import hex_nut, screw, washer
from calcad.parts.kinds.base import AnyGrade, Metal, Metric, OptionalSize, PartKind, Size
from calcad.parts.outlines import four, rectangle
from calcad.parts.part import Part
from calcad.parts.plate import Holes, plate
from calcad.parts.tube import rectangular_tube, round_tube, square_tube


class Tube(PartKind, name="tube"):
    """A length of round, square or rectangular tube."""

    shape: Annotated[str, OneOf("round", "square", "rectangular")] = key("round", "Of the section")
    outside: Size = required("Diameter or side")
    height: OptionalSize = key(None, "The other side of a rectangular tube")
    wall: Size = required("Thickness")
    length: Size = required("Overall")
    material: Metal = key("S235JR", "From the materials catalog")

    def make(self, sheet: Worksheet) -> Part:
        if (self.shape == "rectangular") != (self.height is not None):
            raise InputError("height goes with shape=rectangular: give both or neither")
        tube: RoundTube | SquareTube | RectangularTube
        if self.height:
            tube = RectangularTube("input", {}, "", self.outside, self.height, self.wall)
        else:
            tube = (RoundTube if self.shape == "round" else SquareTube)("input", {}, "", self.outside, self.wall)
        if tube.flaw():
            side = min(self.outside, self.height or self.outside)
            raise InputError(f"wall: {show(self.wall)} is too thick for a tube of {show(side)}; give less")
        name = f"tube {tube} x{show_mm(self.length)}"
        if isinstance(tube, RoundTube):
            return round_tube(name, tube, self.length, self.material)
        if isinstance(tube, RectangularTube):
            return rectangular_tube(name, tube, self.length, self.material)
        return square_tube(name, tube, self.length, self.material)


class AngleSteel(PartKind, name="angle"):
    """A length of equal-leg angle steel."""

    size: Annotated[Angle, Named(find_angle)] = required('Such as "50x50x5"')
    length: Size = required("Overall")
    mitred: Annotated[bool, YesNo()] = key(False, "Whether one leg is cut at 45° at both ends, for a frame")
    material: Metal = key("S235JR", "From the materials catalog")

    def make(self, sheet: Worksheet) -> Part:
        if self.mitred and self.length <= 2 * self.size.leg:
            raise InputError(f"length: the mitres would meet; give more than {show(2 * self.size.leg)}")
        name = f"angle {sheet.cite(self.size)} x{show_mm(self.length)}" + " mitred" * self.mitred
        return angle(name, self.size, self.length, self.material, mitred=self.mitred)


class Plate(PartKind, name="plate"):
    """A rectangular plate with a bore and corner holes."""

    width: Size = required("Along x")
    length: Size = required("Along y")
    thickness: Size = required("Along z")
    bore: OptionalSize = key(None, "In the middle")
    hole_diameter: OptionalSize = key(None, "Of a hole at each corner")
    edge_distance: OptionalSize = key(None, "To the corner holes' centres. Left out, 1.5 hole diameters")
    material: Metal = key("S235JR", "From the materials catalog")

    def make(self, sheet: Worksheet) -> Part:
        for side in ("width", "length"):
            self.smaller("bore", side)
        if self.edge_distance and not self.hole_diameter:
            raise InputError("hole_diameter: missing. edge_distance has no effect without it, so give both.")
        hole = self.hole_diameter or 0 * MM
        edge = self.edge_distance or 1.5 * hole
        x, y = self.width / 2 - edge, self.length / 2 - edge
        if hole and (min(edge, x, y) <= hole / 2 or (x**2 + y**2) ** 0.5 <= (hole + (self.bore or 0 * MM)) / 2):
            raise InputError(
                "hole_diameter: the corner holes cut the edge, the bore or each other; change it or edge_distance"
            )
        holes = [Holes("corner", hole, four(x, y))] if hole else []
        holes += [Holes("bore", self.bore, [(0 * MM, 0 * MM)])] if self.bore else []
        name = "plate " + "x".join(map(show_mm, (self.width, self.length, self.thickness)))
        name += f" bore {show_mm(self.bore)}" if self.bore else ""
        name += f" holes {show_mm(hole)} at {show_mm(edge)}" if hole else ""
        return plate(name, self.material, self.thickness, rectangle(self.width, self.length), holes)


class Bolt(PartKind, name="bolt"):
    """An ISO 4017 hexagon bolt or ISO 4762 socket screw."""

    size: Metric = required('Such as "M8"')
    length: Size = required("Under the head")
    head: Annotated[Head, OneOf("hex", "socket")] = key("hex", "The kind of head")
    grade: AnyGrade = key("8.8", "Property class")

    def make(self, sheet: Worksheet) -> Part:
        if all(row.length != self.length for row in SCREW_LENGTHS.rows):
            sheet.note(
                message("{length} is not a stock length; see 'calcad list screw_lengths'.", length=show(self.length))
            )
        return screw(self.head, self.size, self.length, self.grade)


class HexNut(PartKind, name="hex-nut"):
    """An ISO 4032 nut."""

    size: Metric = required('Such as "M8"')
    grade: AnyGrade = key("8.8", "Property class of its bolt")

    def make(self, sheet: Worksheet) -> Part:
        return hex_nut(self.size, self.grade)


class Washer(PartKind, name="washer"):
    """An ISO 7089 washer."""

    size: Metric = required('Such as "M8"')

    def make(self, sheet: Worksheet) -> Part:
        return washer(self.size)
