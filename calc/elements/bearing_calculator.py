"""calc bearing."""

from typing import Annotated

from calcad.calc.core.calculator import Calculator, need
from calcad.calc.core.errors import InputError
from calcad.calc.core.inputs import Factor, Force, ForceOrZero, Length, Measure, Named, OneOf, Speed, key
from calcad.calc.core.units import Quantity
from calcad.calc.core.worksheet import Worksheet
from calcad.calc.elements.bearing import (
    BALL_BEARING,
    OTHER_BEARING,
    Bearing,
    BearingDuty,
    RadialBearing,
    Ratings,
    check_bearing,
    find_bearing,
    ratings_of,
)


class RollingBearing(Calculator, name="bearing"):
    """Equivalent load, rating life, static safety and makers' limits of radial and thrust bearings."""

    designation: Annotated[Bearing | None, Named(find_bearing)] = key(
        None, 'Such as "6204", "6204-2RS", "51110" or "UCP204"'
    )
    dynamic_rating: Force = key(None, "C, in place of a designation")
    static_rating: Force = key(None, "C0, with dynamic_rating")
    kind: Annotated[str | None, OneOf("ball", "roller", "thrust")] = key(None, "With dynamic_rating. Left out, ball")
    radial_load: ForceOrZero = key("0 N", "Across the shaft")
    axial_load: ForceOrZero = key("0 N", "Along the shaft")
    speed: Speed = key(None, "Of the shaft")
    required_life: Annotated[Quantity | None, Measure("time", "1 s", "1e7 h")] = key(None, "For the life check")
    safety_factor: Factor = key(1, "On the static rating")
    shoulder_diameter: Length = key(None, "That the inner ring of a named deep-groove bearing bears on")

    def _ratings(self, sheet: Worksheet) -> Ratings | None:
        if row := self.designation:
            sheet.take("dynamic_rating", row.dynamic_rating, row.source)
            sheet.take("static_rating", row.static_rating, row.source)
            return ratings_of(sheet, row, sealed=isinstance(row, RadialBearing) and row.named_sealed)
        if not self.dynamic_rating:
            return None
        kind = self.kind or "ball"
        element = BALL_BEARING if kind == "ball" else OTHER_BEARING
        return Ratings(kind=kind, element=element, dynamic=self.dynamic_rating, static=self.static_rating)

    def run(self, sheet: Worksheet) -> None:
        for name in ("dynamic_rating", "static_rating", "kind"):
            self.one_of("designation", name)
        ratings, radial, axial = self._ratings(sheet), self.radial_load, self.axial_load
        sheet.covers(ratings.element if ratings else BALL_BEARING)
        loaded = (radial + axial) or None
        need(sheet, "the life", designation_or_dynamic_rating=ratings, radial_load_or_axial_load=loaded)
        if not (ratings and loaded):
            return
        if ratings.kind == "thrust" and radial:
            raise InputError("radial_load: a thrust ball bearing carries none. Add a radial bearing for it.")
        if ratings.kind == "roller" and axial:
            raise InputError(
                "axial_load: calcad holds no axial factors for roller bearings. Give the equivalent radial_load."
            )
        if ratings.kind == "ball" and axial and not ratings.static:
            sheet.note("The axial load is counted at its worst. For its true share, give static_rating.")
        if ratings.kind == "ball" and axial and ratings.static and not self.designation:
            sheet.note("The axial limit is that of a light series. For a 62 or 63 series, give designation.")
        need(sheet, "the static check", static_rating=ratings.static)
        if need(sheet, "the life in hours", speed=self.speed):
            need(sheet, "the life check", required_life=self.required_life)
        duty = BearingDuty(
            radial=radial,
            axial=axial,
            speed=self.speed,
            hours=self.required_life,
            safety=self.safety_factor,
            shoulder=self.shoulder_diameter,
        )
        check_bearing(sheet, ratings, duty)
