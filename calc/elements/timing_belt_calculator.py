"""calc timing-belt."""

import math
from typing import Annotated

from calcad.calc.core.calculator import need
from calcad.calc.core.errors import InputError, OutOfRange
from calcad.calc.core.inputs import Length, Measure, Named, Number, Power, Speed, key
from calcad.calc.core.units import MM, ONE, Quantity, mm, show
from calcad.calc.core.worksheet import Worksheet
from calcad.calc.elements import belt_geometry as geometry
from calcad.calc.elements import shaft, timing_belt, timing_rating
from calcad.calc.elements.timing_belt import (
    MOST_BELT_TEETH,
    TIMING_BELT,
    Profile,
    TimingBelt,
    find_profile,
    find_timing_belt,
)
from calcad.calc.elements.timing_rating import OwnRating, RatingTable, SmallPulley
from calcad.calc.elements.toothed_pulley import MOST_TEETH, flange_height
from calcad.calc.elements.toothed_stage import SMALL_TEETH, check_listed, pick_width, toothed_tensions
from calcad.calc.elements.v_belt_calculator import BeltCalculator

Teeth = Annotated[int | None, Number(6, MOST_TEETH, whole=True)]
SOLVED = "the belt length formula, solved for C"


class ToothedBelt(BeltCalculator, name="timing-belt"):
    """Tooth counts, stock belt, exact centres, wrap, teeth in mesh, width, rating and tensions."""

    profile: Annotated[Profile | None, Named(find_profile)] = key(
        None, "MXL, XL, L, H, T5, T10, GT2, HTD3M, HTD5M or HTD8M"
    )
    pitch: Length = key(None, "In place of a profile, for the geometry alone")
    driver_teeth: Teeth = key(None, "On the driving pulley")
    driven_teeth: Teeth = key(None, "On the driven pulley")
    ratio: Annotated[float | None, Number(0.05, 20)] = key(None, "Driver's speed over driven, to find the teeth")
    centre_distance: Length = key(None, "Or give belt_teeth, belt_length or belt")
    belt_teeth: Annotated[int | None, Number(10, MOST_BELT_TEETH, whole=True)] = key(None, "On the belt")
    belt_length: Length = key(None, "Pitch length")
    belt: Annotated[TimingBelt | Profile | None, Named(find_timing_belt)] = key(None, 'Such as "190XL" or "450-5M"')
    belt_teeth_step: Annotated[int | None, Number(1, 50, whole=True)] = key(
        None, "If your supplier's belts come in multiples of this. Left out, the catalog's belts, or any"
    )
    speed: Speed = key(None, "Of the driver")
    power: Power = key(None, "To transmit. Or give torque")
    torque: Annotated[Quantity | None, Measure("torque", "0.0001 N*m", "100 kN*m")] = key(None, "At the driver")
    belt_width: Length = key(None, "Left out, the narrowest that carries the power")
    rating: Annotated[OwnRating | None, RatingTable()] = key(
        None, 'The maker\'s, for the small pulley at a width factor of 1, as "20 W at 100 rpm; 70 W at 400 rpm"'
    )

    def _profile(self) -> Profile | None:
        self.one_of("profile", "pitch")
        self.one_of("belt", "pitch")
        named = self.belt.profile if isinstance(self.belt, TimingBelt) else self.belt
        if named and self.profile and named is not self.profile:
            raise InputError(f"belt: {self.belt} is no {self.profile} belt. Leave out profile.")
        return named or self.profile

    def _teeth(self, sheet: Worksheet, profile: Profile | None) -> tuple[int, int] | None:
        driver, driven, ratio = self.driver_teeth, self.driven_teeth, self.ratio
        if ratio and driver and driven:
            raise InputError("ratio follows from driver_teeth and driven_teeth: give only two of the three")
        if ratio and not driver and not driven:
            fast = (self.speed or Quantity(1, "rpm")) / min(ratio, 1)
            least = timing_rating.advised_teeth(profile, fast) if profile else 0
            # Six teeth are in mesh from 18 teeth and 120° of wrap. The pair that comes nearest is taken.
            counts, step = [z for z in SMALL_TEETH if z >= max(least, 18)][:4] or [least], max(ratio, 1 / ratio)
            counts = [z for z in counts if z * step <= MOST_TEETH] or [max(int(MOST_TEETH / step), least)]
            small = min(counts, key=lambda z: round(abs(round(z * step) / z / step - 1), 6))
            driver, driven = (small, None) if ratio >= 1 else (None, small)
        if ratio:
            driver = driver or round((driven or 0) / ratio)
            driven = driven or round(driver * ratio)
            if not 6 <= min(driver, driven) <= max(driver, driven) <= MOST_TEETH:
                raise InputError(f"ratio: that needs pulleys of {driver} and {driven} teeth. Use two stages.")
        if not need(sheet, "the belt", driver_teeth_or_ratio=driver, driven_teeth_or_ratio=driven):
            return None
        assert driver and driven
        for name, teeth in (("driver_teeth", driver), ("driven_teeth", driven)):
            sheet.choose(name, teeth)
        return driver, driven

    def _given_teeth(self, pitch: Quantity) -> int | None:
        keys = [name for name in ("centre_distance", "belt_teeth", "belt_length") if getattr(self, name)]
        if len(keys := keys + ["belt"] * isinstance(self.belt, TimingBelt)) > 1:
            raise InputError(f"{' and '.join(keys)} each fix the belt's length: give only one")
        if not self.belt_length:
            return int(self.belt.teeth) if isinstance(self.belt, TimingBelt) else self.belt_teeth
        teeth = max(round(float(self.belt_length / pitch)), 1)
        if abs(teeth * pitch - self.belt_length) > 0.1 * pitch:
            raise InputError(f"belt_length: that is no whole number of teeth; the nearest is {show(teeth * pitch, 6)}")
        return teeth

    def _neighbours(
        self, sheet: Worksheet, profile: Profile | None, pitch: Quantity, sizes: tuple[Quantity, Quantity], teeth: float
    ) -> Quantity | None:
        """The belts either side of the length that the centres ask for. Returns the centres of the nearer."""
        step = self.belt_teeth_step or 1
        counts = [step * math.floor(teeth / step + 1e-9), step * math.ceil(teeth / step - 1e-9)]
        if profile and not self.belt_teeth_step:
            counts = [int(belt.teeth) for belt in timing_belt.stock_belts(profile)]
        touching = geometry.belt_length(*sizes, (sizes[0] + sizes[1]) / 2)
        counts = [count for count in counts if count * pitch > touching]
        near = {
            "shorter": max((count for count in counts if count <= teeth + 1e-6), default=None),
            "longer": min((count for count in counts if count >= teeth - 1e-6), default=None),
            "stock": min(counts, key=lambda count: abs(count - teeth), default=None),
        }
        for name, count in near.items():
            if count:
                sheet.take(f"{name}_belt_teeth", count * ONE, "the catalog, or the step given")
                sheet.take(f"{name}_centre_distance", geometry.centre_distance(*sizes, count * pitch), SOLVED)
        if profile and near["stock"]:
            sheet.choose("belt", sheet.cite(timing_belt.belt_with(profile, near["stock"])))
        miss = abs((near["stock"] or 0) - teeth)
        sheet.check("stock_length", miss, 0.06 * teeth, "No stock belt is near this length. Change the centres.")
        if miss > 0.01:
            sheet.note("A timing belt does not stretch: set the shafts at stock_centre_distance, not as given.")
        return geometry.centre_distance(*sizes, near["stock"] * pitch) if near["stock"] else None

    def _path(
        self, sheet: Worksheet, profile: Profile | None, pitch: Quantity, sizes: tuple[Quantity, Quantity]
    ) -> tuple[Quantity, Quantity] | None:
        """The centre distance as asked, and the lesser of that and the stock belt's."""
        teeth = self._given_teeth(pitch)
        try:
            if teeth:
                sheet.take("belt_teeth", teeth * ONE, "input")
                length = sheet.take("belt_length", teeth * pitch, "its teeth times the pitch")
                centres = sheet.take("centre_distance", geometry.centre_distance(*sizes, length), SOLVED)
            elif need(sheet, "the belt's path", centre_distance_or_belt_teeth=self.centre_distance):
                assert self.centre_distance
                centres = sheet.take("centre_distance", self.centre_distance, "input")
                length = sheet.step("belt_length", geometry.belt_length, *sizes, centres)
            else:
                return None
        except OutOfRange as error:
            given = next(n for n in ("centre_distance", "belt_teeth", "belt_length", "belt") if getattr(self, n))
            raise InputError(f"{given} is too small: {error}.") from None
        closest = centres
        if not teeth:
            count = float(sheet.step("belt_teeth", timing_belt.belt_teeth, length, pitch))
            closest = min(centres, self._neighbours(sheet, profile, pitch, sizes, count) or centres)
        elif profile:
            sheet.choose("belt", belt := sheet.cite(timing_belt.belt_with(profile, teeth)))
            check_listed(sheet, belt)
        flanges = 2 * (flange_height(profile) - profile.pitch_line) if profile else 0 * MM
        remedy = "The pulleys would touch. Move them apart."
        sheet.check("pulleys_apart", (sizes[0] + sizes[1]) / 2 + flanges, closest, remedy)
        return centres, closest

    def run(self, sheet: Worksheet) -> None:
        sheet.covers(TIMING_BELT)
        self._size(sheet)
        self._state_service_factor(sheet, "timing")

    def _size(self, sheet: Worksheet) -> None:
        self.one_of("power", "torque")
        profile = self._profile()
        pitch = sheet.cite(profile).pitch if profile else self.pitch
        if not (need(sheet, "the belt", profile_or_pitch=pitch) and pitch and (teeth := self._teeth(sheet, profile))):
            return
        d, D = (
            sheet.step(f"{name}_pitch_diameter", timing_belt.pitch_diameter, count, pitch)
            for name, count in zip(("driver", "driven"), teeth, strict=True)
        )
        ratio = sheet.step("ratio", geometry.speed_ratio, d, D)
        output = sheet.step("driven_speed", geometry.driven_speed, self.speed, ratio) if self.speed else None
        fast = max(self.speed, output) if self.speed and output else None
        if profile:
            for name, diameter in (("driver", d), ("driven", D)):
                sheet.step(f"{name}_outside_diameter", timing_belt.outside_diameter, diameter, profile.pitch_line)
            timing_rating.check_pulley_size(sheet, profile, min(teeth), fast)
        if not (path := self._path(sheet, profile, pitch, (d, D))):
            return
        centres, closest = path
        wrap = sheet.step("wrap_angle", geometry.wrap_angle, d, D, centres)
        # The stock belt must pass as well as the length that was asked for, so the shorter of the two is checked.
        mesh = timing_rating.check_mesh(sheet, min(teeth), geometry.wrap_angle(d, D, closest), derate=True)
        if need(sheet, "the rating and tensions", profile=profile, speed=self.speed) and profile and fast:
            length = round(mm(geometry.belt_length(d, D, closest)), 6) * MM
            self._rate(sheet, SmallPulley(profile, min(teeth), fast, mesh, length), d, wrap)

    def _rate(self, sheet: Worksheet, small: SmallPulley, driver: Quantity, wrap: Quantity) -> None:
        assert self.speed
        speed, power = sheet.step("belt_speed", geometry.belt_speed, driver, self.speed), self.power
        timing_rating.check_belt_speed(sheet, speed)
        if self.torque:
            power = sheet.step("power", shaft.power_from_torque, self.torque, self.speed)
        need(sheet, "the width and tensions", power_or_torque=power)
        design = self._design_power(sheet, "timing", power) if power else None
        pick_width(sheet, "belt_width", self.belt_width, small, design, self.rating)
        if power:
            toothed_tensions(sheet, small, power=power, speed=speed, wrap=wrap)
