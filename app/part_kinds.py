"""Single parts: what `calcad part` makes. Each generator is imported only when it is needed."""

from __future__ import annotations

import math
import os
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from calcad.calc import belt_geometry, nut, v_pulley
from calcad.calc.bearing import Bearing, PillowBlock, RadialBearing, ThrustBearing, find_bearing
from calcad.calc.catalog import extended
from calcad.calc.errors import InputError
from calcad.calc.fasteners import (
    GRADES,
    SCREW_LENGTHS,
    Fastener,
    Grade,
    circlip_for,
    fasteners_from,
    find_fastener,
)
from calcad.calc.inputs import Inputs, Measure, Named, Number, OneOf, find_model, key, required
from calcad.calc.key import KEY_MARGIN, Key, key_size, stock_key
from calcad.calc.materials import Material, material
from calcad.calc.motor import Motor, find_motor
from calcad.calc.power_screw import PowerScrew
from calcad.calc.stock import RoundTube, SquareTube
from calcad.calc.thread import Thread, check_turns, find_thread
from calcad.calc.units import MM, Quantity, show, show_mm
from calcad.calc.v_belt import BELTS, SECTIONS, Belt, Section, check_pulley_size
from calcad.calc.worksheet import Stopped, Worksheet
from calcad.design_file import flatten, without_unset
from calcad.kernel import is_helical, kernel
from calcad.own_catalogs import stored_rows, take_catalogs
from calcad.result import Build, Record

if TYPE_CHECKING:
    from calcad.parts.part import Part

Size = Annotated[Quantity, Measure("length", "0.5 mm", "10 m")]
OptionalSize = Annotated[Quantity | None, Measure("length", "0.5 mm", "10 m")]
Metal = Annotated[Material, Named(material)]
AnyThread = Annotated[Thread, Named(find_thread)]
Metric = Annotated[Fastener, Named(find_fastener)]
AnyGrade = Annotated[Grade, Named(GRADES.find)]


class PartKind(Inputs):
    def make(self, sheet: Worksheet, helical: bool) -> Part:
        raise NotImplementedError


class Screw(PartKind):
    """A power screw."""

    thread: AnyThread = required('Such as "ACME 7/8-6", "Tr24x5" or "Tr24x10(P5)"')
    length: Size = required("Overall")
    material: Metal = key("E335", "From the materials catalog")

    def make(self, sheet: Worksheet, helical: bool) -> Part:
        if helical:
            check_turns(self.thread, self.length)
        from calcad.parts.screw import power_screw

        name = f"screw {self.thread} x{show_mm(self.length)}"
        return power_screw(PowerScrew(self.thread, self.material, self.length), helical=helical, name=name)


class Nut(PartKind):
    """A flanged nut for a power screw."""

    thread: AnyThread = required('Such as "ACME 7/8-6" or "Tr24x5"')
    length: OptionalSize = key(None, "Rounded up to whole threads. Left out, 1.5 diameters")
    screws: Annotated[Fastener | None, Named(find_fastener)] = key(
        None, "In the flange. Left out, a fifth of the thread"
    )
    material: Metal = key("CW459K", "From the materials catalog")

    def make(self, sheet: Worksheet, helical: bool) -> Part:
        thread = self.thread
        count = math.ceil(self.length / thread.pitch - 1e-9) if self.length else nut.guiding_threads(thread)
        if helical:
            check_turns(thread, count * thread.pitch)
        screws = self.screws or fasteners_from(min(thread.major / 5, 16 * MM))[0]
        sized = nut.flanged_nut(sheet, thread, self.material, count, screws)
        from calcad.parts.screw import flanged_nut

        return flanged_nut(sized, helical=helical, name=f"nut {thread} x{show_mm(sized.length)} {screws}")


class Pulley(PartKind):
    """A V-pulley with hub, keyway and set screw hole."""

    section: Annotated[Section, Named(SECTIONS.find)] = required("Z, A, B or C")
    diameter: Annotated[Quantity, Measure("length", "30 mm", "2 m")] = required("Datum diameter")
    bore: Annotated[Quantity, Measure("length", "6.5 mm", "110 mm")] = required("The shaft's diameter")
    grooves: Annotated[int, Number(1, 10, whole=True)] = key(1, "One for each belt")
    material: Metal = key("S235JR", "From the materials catalog")

    def make(self, sheet: Worksheet, helical: bool) -> Part:
        check_pulley_size(sheet, self.section, self.diameter)
        fitted = stock_key(key_size(self.bore), self.bore, KEY_MARGIN)
        sized = v_pulley.v_pulley(sheet, self.section, self.diameter, self.grooves, fitted, self.material)
        from calcad.parts.v_pulley import v_pulley as generate

        return generate(
            sized, f"v-pulley {self.grooves}{self.section} {show_mm(self.diameter)} bore {show_mm(self.bore)}"
        )


class VBelt(PartKind):
    """A stock V-belt on its path round two pulleys."""

    belt: Annotated[Belt, Named(BELTS.find)] = required('Such as "A43"')
    driver_diameter: Annotated[Quantity, Measure("length", "20 mm", "2 m")] = required("Datum diameter")
    driven_diameter: Annotated[Quantity, Measure("length", "20 mm", "2 m")] = required("Datum diameter")

    def make(self, sheet: Worksheet, helical: bool) -> Part:
        d, D = self.driver_diameter, self.driven_diameter
        centres = sheet.take(
            "centre_distance", belt_geometry.centre_distance(d, D, self.belt.length), "the belt's length"
        )
        sheet.check(
            "pulleys_apart", (d + D) / 2, centres, "The pulleys would touch. Use a longer belt.", essential=True
        )
        from calcad.parts.v_belt import v_belt

        return v_belt(self.belt, d, D, centres, f"v-belt {show_mm(d)} {show_mm(D)}")


class AnyBearing(PartKind):
    """A deep-groove bearing, thrust bearing or pillow block."""

    designation: Annotated[Bearing, Named(find_bearing)] = required('Such as "6204", "51110" or "UCP204"')

    def make(self, sheet: Worksheet, helical: bool) -> Part:
        from calcad.parts import bearings

        match sheet.cite(self.designation):
            case RadialBearing() as row:
                return bearings.radial_bearing(row)
            case ThrustBearing() as row:
                return bearings.thrust_bearing(row)
            case block:
                assert isinstance(block, PillowBlock)
                return bearings.pillow_block(block)


class ParallelKey(PartKind):
    """The DIN 6885 A key for a shaft."""

    shaft_diameter: Size = required("At the key")
    length: Size = required("Overall")

    def make(self, sheet: Worksheet, helical: bool) -> Part:
        size = key_size(self.shaft_diameter)
        if self.length <= size.width:
            raise InputError(f"length: the key is {show(size.width)} wide and has round ends; give more than that")
        from calcad.parts.key import parallel_key

        return parallel_key(Key(size, self.shaft_diameter, self.length))


class IecMotor(PartKind):
    """An IEC foot-mounted motor."""

    motor: Annotated[Motor, Named(find_motor)] = required('By power or type, such as "1.1 kW" or "90S"')

    def make(self, sheet: Worksheet, helical: bool) -> Part:
        from calcad.parts.motor import iec_motor

        sheet.cite(self.motor.frame)
        return iec_motor(self.motor)


class Tube(PartKind):
    """A length of round or square tube."""

    shape: Annotated[str, OneOf("round", "square")] = key("round", "Of the section")
    outside: Size = required("Diameter or side")
    wall: Size = required("Thickness")
    length: Size = required("Overall")
    material: Metal = key("S235JR", "From the materials catalog")

    def make(self, sheet: Worksheet, helical: bool) -> Part:
        tube = (RoundTube if self.shape == "round" else SquareTube)("input", {}, "", self.outside, self.wall)
        if tube.flaw():
            raise InputError(f"wall: {show(self.wall)} is too thick for a tube of {show(self.outside)}; give less")
        from calcad.parts.tube import round_tube, square_tube

        name = f"tube {tube} x{show_mm(self.length)}"
        if isinstance(tube, RoundTube):
            return round_tube(name, tube, self.length, self.material)
        return square_tube(name, tube, self.length, self.material)


class Plate(PartKind):
    """A rectangular plate with a bore and corner holes."""

    width: Size = required("Along x")
    length: Size = required("Along y")
    thickness: Size = required("Along z")
    bore: OptionalSize = key(None, "In the middle")
    hole_diameter: OptionalSize = key(None, "Of a hole at each corner")
    edge_distance: OptionalSize = key(None, "To the corner holes' centres. Left out, 1.5 hole diameters")
    material: Metal = key("S235JR", "From the materials catalog")

    def make(self, sheet: Worksheet, helical: bool) -> Part:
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
        from calcad.parts.plate import Holes, four, plate, rectangle

        holes = [Holes("corner", hole, four(x, y))] if hole else []
        holes += [Holes("bore", self.bore, [(0 * MM, 0 * MM)])] if self.bore else []
        name = "plate " + "x".join(map(show_mm, (self.width, self.length, self.thickness)))
        name += f" bore {show_mm(self.bore)}" if self.bore else ""
        name += f" holes {show_mm(hole)} at {show_mm(edge)}" if hole else ""
        return plate(name, self.material, self.thickness, rectangle(self.width, self.length), holes)


class Bolt(PartKind):
    """An ISO 4017 hexagon bolt or ISO 4762 socket screw."""

    size: Metric = required('Such as "M8"')
    length: Size = required("Under the head")
    head: Annotated[str, OneOf("hex", "socket")] = key("hex", "The kind of head")
    grade: AnyGrade = key("8.8", "Property class")

    def make(self, sheet: Worksheet, helical: bool) -> Part:
        if all(row.length != self.length for row in SCREW_LENGTHS.rows):
            sheet.note(f"{show(self.length)} is not a stock length; see 'calcad list screw_lengths'.")
        from calcad.parts.fasteners import screw

        return screw(self.head, self.size, self.length, self.grade)


class HexNut(PartKind):
    """An ISO 4032 nut."""

    size: Metric = required('Such as "M8"')
    grade: AnyGrade = key("8.8", "Property class of its bolt")

    def make(self, sheet: Worksheet, helical: bool) -> Part:
        from calcad.parts.fasteners import hex_nut

        return hex_nut(self.size, self.grade)


class Washer(PartKind):
    """An ISO 7089 washer."""

    size: Metric = required('Such as "M8"')

    def make(self, sheet: Worksheet, helical: bool) -> Part:
        from calcad.parts.fasteners import washer

        return washer(self.size)


class Circlip(PartKind):
    """A DIN 471 circlip, as it sits in its groove."""

    shaft_diameter: Size = required("Outside the groove")

    def make(self, sheet: Worksheet, helical: bool) -> Part:
        clip = circlip_for(self.shaft_diameter)
        from calcad.parts.fasteners import circlip

        return circlip(clip)


PART_KINDS: dict[str, type[PartKind]] = {
    "screw": Screw,
    "nut": Nut,
    "v-pulley": Pulley,
    "v-belt": VBelt,
    "bearing": AnyBearing,
    "key": ParallelKey,
    "motor": IecMotor,
    "tube": Tube,
    "plate": Plate,
    "bolt": Bolt,
    "hex-nut": HexNut,
    "washer": Washer,
    "circlip": Circlip,
}


def make_part(
    kind: str, /, out: str | os.PathLike[str] | None = None, *, threads: str = "helical", **keys: object
) -> Build:
    """Makes and checks one part, and writes it as STEP and STL if `out` is given."""
    name, model = find_model("part", kind, PART_KINDS)
    values, helical = without_unset(flatten(keys.items())), is_helical(threads)
    own, sheet = take_catalogs(values), Worksheet()
    with extended(own), kernel():
        given = model.read(values)
        try:
            part = given.make(sheet, helical)
        except Stopped:
            raise InputError(f"this {name} cannot be made. {sheet.checks[-1].remedy}") from None
        from calcad.assemblies.layout import Layout
        from calcad.building import build_part
        from calcad.parts.part import ORIGIN, slug

        layout, part = (
            Layout(),
            replace(part, name=slug(part.name + ("" if helical or not isinstance(given, Screw | Nut) else " plain"))),
        )
        layout.group("part").add(part, ORIGIN)
        record = Record(name, part.name, given, sheet, catalog_rows=stored_rows(own))
        return build_part(record, layout, None if out is None else Path(out))
