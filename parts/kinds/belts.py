"""Pulleys and belts."""

from typing import Annotated

from calcad.calc.core.errors import InputError, OutOfRange
from calcad.calc.core.inputs import Measure, Named, Number, YesNo, key, required
from calcad.calc.core.units import MM, Quantity, show_mm
from calcad.calc.core.worksheet import Worksheet
from calcad.calc.elements import belt_geometry, timing_rating
from calcad.calc.elements.key import KEY_MARGIN, key_size, stock_key
from calcad.calc.elements.pulley import size_pulley
from calcad.calc.elements.stepper import MOST_PLAIN_SHAFT
from calcad.calc.elements.timing_belt import (
    Profile,
    TimingBelt,
    Width,
    belt_with,
    find_profile,
    find_timing_belt,
    find_width,
    pitch_diameter,
    stock_widths,
)
from calcad.calc.elements.toothed_pulley import MOST_TEETH, ToothedRim
from calcad.calc.elements.toothed_stage import check_listed
from calcad.calc.elements.v_belt import BELTS, SECTIONS, Belt, Section, check_pulley_size
from calcad.calc.elements.v_pulley import VRim
from calcad.parts.guard import guard_cover
from calcad.parts.kinds.base import Metal, OptionalSize, PartKind, Size
from calcad.parts.part import Part
from calcad.parts.timing_belt import timing_belt, timing_pulley
from calcad.parts.v_belt import v_belt, v_pulley

Teeth = Annotated[int, Number(8, MOST_TEETH, whole=True)]


class VPulley(PartKind, name="v-pulley"):
    """A V-pulley with hub, keyway and set screw hole."""

    section: Annotated[Section, Named(SECTIONS.find)] = required("Z, A, B or C")
    diameter: Annotated[Quantity, Measure("length", "30 mm", "2 m")] = required("Datum diameter")
    bore: Annotated[Quantity, Measure("length", "6.5 mm", "110 mm")] = required("The shaft's diameter")
    grooves: Annotated[int, Number(1, 10, whole=True)] = key(1, "One for each belt")
    material: Metal = key("S235JR", "From the materials catalog")

    def make(self, sheet: Worksheet) -> Part:
        check_pulley_size(sheet, self.section, self.diameter)
        fitted = stock_key(key_size(self.bore), self.bore, KEY_MARGIN)
        sized = size_pulley(sheet, VRim(self.section, self.diameter, self.grooves), fitted, self.material)
        return v_pulley(
            sized, f"v-pulley {self.grooves}{self.section} {show_mm(self.diameter)} bore {show_mm(self.bore)}"
        )


class VBelt(PartKind, name="v-belt"):
    """A stock V-belt on its path round two pulleys."""

    belt: Annotated[Belt, Named(BELTS.find)] = required('Such as "A43"')
    driver_diameter: Annotated[Quantity, Measure("length", "20 mm", "2 m")] = required("Datum diameter")
    driven_diameter: Annotated[Quantity, Measure("length", "20 mm", "2 m")] = required("Datum diameter")

    def make(self, sheet: Worksheet) -> Part:
        d, D = self.driver_diameter, self.driven_diameter
        centres = sheet.take(
            "centre_distance", belt_geometry.centre_distance(d, D, self.belt.length), "the belt's length"
        )
        sheet.check(
            "pulleys_apart", (d + D) / 2, centres, "The pulleys would touch. Use a longer belt.", essential=True
        )
        return v_belt(self.belt, d, D, centres, f"v-belt {show_mm(d)} {show_mm(D)}")


def _width(profile: Profile, width: Quantity | None) -> Width:
    return find_width(profile, width, "belt_width") if width else stock_widths(profile)[0]


class TimingPulley(PartKind, name="timing-pulley"):
    """A toothed pulley with flanges, hub, and a keyway or set screw."""

    profile: Annotated[Profile, Named(find_profile)] = required("MXL, XL, L, H, T5, T10, GT2, HTD3M, HTD5M or HTD8M")
    teeth: Teeth = required("On the pulley")
    bore: Annotated[Quantity, Measure("length", "2 mm", "110 mm")] = required("The shaft's diameter")
    belt_width: OptionalSize = key(None, "Left out, the profile's narrowest")
    flanges: Annotated[int, Number(0, 2, whole=True)] = key(2, "One is on the boss's side")
    keyway: Annotated[bool | None, YesNo()] = key(None, "Left out, only for a bore over 10 mm")
    allowance: Annotated[Quantity, Measure("length", "0 mm", "0.5 mm")] = key(
        "0 mm", "For 3D printing: taken off each wall of the grooves, bore and keyway. Try 0.1 mm"
    )
    material: Metal = key("Al6061-T6", "From the materials catalog")

    def make(self, sheet: Worksheet) -> Part:
        rim = ToothedRim(self.profile, self.teeth, _width(self.profile, self.belt_width), self.flanges, self.allowance)
        timing_rating.check_pulley_size(sheet, self.profile, self.teeth)
        keyed = self.bore > MOST_PLAIN_SHAFT if self.keyway is None else self.keyway
        try:
            seat = stock_key(key_size(self.bore), self.bore, KEY_MARGIN) if keyed else self.bore
        except OutOfRange as error:
            raise InputError(f"keyway: {error}. Leave it out.") from None
        sized = size_pulley(sheet, rim, seat, self.material)
        name = f"timing-pulley {self.profile} {self.teeth}t x{show_mm(rim.width.width)} bore {show_mm(self.bore)}"
        name += " keyed" * keyed + f" flanges {self.flanges}" * (self.flanges != 2)
        return timing_pulley(sized, name + f" allowance {show_mm(self.allowance)}" * bool(self.allowance))


class ToothedBelt(PartKind, name="timing-belt"):
    """A timing belt on its path round two pulleys."""

    belt: Annotated[TimingBelt | Profile, Named(find_timing_belt)] = required('Such as "190XL", "450-5M" or "T5/455"')
    driver_teeth: Teeth = required("On one pulley")
    driven_teeth: Teeth = required("On the other")
    belt_width: OptionalSize = key(None, "Left out, the profile's narrowest")

    def make(self, sheet: Worksheet) -> Part:
        belt = self.belt
        if isinstance(belt, Profile):
            raise InputError(f"belt: {belt} is a profile. Name a belt with its length, such as {belt_with(belt, 100)}")
        profile, small = sheet.cite(sheet.cite(belt).profile), min(self.driver_teeth, self.driven_teeth)
        check_listed(sheet, belt)
        timing_rating.check_pulley_size(sheet, profile, small)
        d, D = (pitch_diameter(teeth, profile.pitch) for teeth in (self.driver_teeth, self.driven_teeth))
        touching = belt_geometry.belt_length(d, D, (d + D) / 2 + profile.tooth_height)
        sheet.check(
            "pulleys_apart", touching, belt.length, "The pulleys would touch. Use a longer belt.", essential=True
        )
        centres = sheet.take("centre_distance", belt_geometry.centre_distance(d, D, belt.length), "the belt's length")
        width = _width(profile, self.belt_width)
        name = f"timing-belt {self.driver_teeth}t {self.driven_teeth}t x{show_mm(width.width)}"
        return timing_belt(belt, width, d, D, centres, name=name)


class Guard(PartKind, name="guard"):
    """The sheet cover of a belt guard, with its flange."""

    driver_diameter: Annotated[Quantity, Measure("length", "10 mm", "2 m")] = required("Over the pulley")
    driven_diameter: Annotated[Quantity, Measure("length", "10 mm", "2 m")] = required("Over the pulley")
    centre_distance: Size = required("Between the shafts")
    depth: Annotated[Quantity, Measure("length", "5 mm", "1 m")] = required("Inside")
    gap: Annotated[Quantity, Measure("length", "2 mm", "200 mm")] = key("15 mm", "Round the pulleys")
    material: Metal = key("S235JR", "From the materials catalog")

    def make(self, sheet: Worksheet) -> Part:
        d, D, centres, zero = self.driver_diameter, self.driven_diameter, self.centre_distance, 0 * MM
        sheet.check("pulleys_apart", (d + D) / 2, centres, "The pulleys would touch. Move them apart.", essential=True)
        name = f"guard {show_mm(d)} {show_mm(D)} at {show_mm(centres)} x{show_mm(self.depth)} gap {show_mm(self.gap)}"
        circles = [(zero, zero, D / 2 + self.gap), (centres, zero, d / 2 + self.gap)]
        return guard_cover(name, self.material, circles, height=self.depth)
