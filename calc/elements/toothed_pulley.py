"""The rim of a toothed pulley."""

import math
from dataclasses import dataclass

from calcad.calc.core.errors import InputError, OutOfRange
from calcad.calc.core.messages import message
from calcad.calc.core.units import MM, Quantity, round_up, show
from calcad.calc.core.worksheet import Worksheet
from calcad.calc.elements import timing_belt
from calcad.calc.elements.timing_belt import Profile, Width
from calcad.calc.elements.tooth_form import ToothForm, grooves_on, pulley_groove, tabulated_groove

MOST_TEETH = 300


def flange_height(profile: Profile) -> Quantity:
    """Design rule: above the belt's back, and at least what its maker asks."""
    asked = (row.flange_height for row in timing_belt.stock_widths(profile) if row.flange_height)
    return round_up(max([profile.back, *asked]), 0.5 * MM)


@dataclass(frozen=True)
class ToothedRim:
    """One flange is on the boss's side. The allowance widens the grooves and the bore, for printing."""

    profile: Profile
    teeth: int
    width: Width
    flanges: int = 2
    allowance: Quantity = 0 * MM

    least_wall = 1.2 * MM

    @property
    def pitch_diameter(self) -> Quantity:
        return timing_belt.pitch_diameter(self.teeth, self.profile.pitch)

    @property
    def tip_diameter(self) -> Quantity:
        return timing_belt.outside_diameter(self.pitch_diameter, self.profile.pitch_line)

    @property
    def groove(self) -> ToothForm:
        return pulley_groove(self.profile).widened(self.allowance.m_as("mm"))

    @property
    def depth(self) -> Quantity:
        """Twice the metal that a webbed pulley keeps under its grooves."""
        return max(4 * self.groove.depth * MM, 6 * MM)

    @property
    def flange_thickness(self) -> Quantity:
        return round_up(max(MM, self.profile.pitch / 6), 0.5 * MM)

    @property
    def toothed_width(self) -> Quantity:
        """Design rule, where the maker gives none: a tenth wider than the belt, and at least 1 mm."""
        belt = self.width.width
        return self.width.face or belt + round_up(max(MM, min(belt / 10, 4 * MM)), 0.5 * MM)

    def measure(self, sheet: Worksheet) -> tuple[Quantity, Quantity, Quantity]:
        """Records and returns the largest diameter, the root diameter and the width over the flanges."""
        profile = sheet.cite(self.profile)
        pitch = sheet.step("pitch_diameter", timing_belt.pitch_diameter, self.teeth, profile.pitch)
        tips = sheet.step("outside_diameter", timing_belt.outside_diameter, pitch, profile.pitch_line)
        if row := tabulated_groove(profile):
            source: str = message("{standard}, straight-sided", standard=sheet.cite(row).standard)
        else:
            source = "design rule: the belt's tooth, with 2 % of the pitch as clearance"
            sheet.note(
                message("The {profile} groove is an approximation in arcs, not the maker's own form.", profile=profile)
            )
        if self.allowance > (most := self.most_allowance()):
            raise InputError(f"allowance: it leaves no teeth between the grooves; give {show(most)} or less")
        if not grooves_on(self.groove, tips.m_as("mm") / 2, self.teeth):
            raise OutOfRange(f"{self.teeth} {profile} grooves leave no teeth between them; use more")
        root = sheet.take("root_diameter", tips - 2 * self.groove.depth * MM, source)
        outer = tips
        if self.flanges:
            outer = sheet.rule("flange_diameter", tips + 2 * flange_height(profile), "above the belt's back")
        face = self.toothed_width + self.flanges * self.flange_thickness
        return outer, root, sheet.rule("face_width", face, "the belt, its play and the flanges")

    def remedy(self, extra: Quantity) -> str:
        enough = max(math.ceil(self.teeth * (1 + float(extra / self.pitch_diameter))), int(self.profile.least_teeth))
        return message("The grooves come too near the bore. Use {enough} teeth, or a smaller bore.", enough=enough)

    def most_allowance(self) -> Quantity:
        """That leaves teeth between the grooves, in steps of 0.05 mm up to this rim's own."""
        form, radius = pulley_groove(self.profile), self.tip_diameter.m_as("mm") / 2
        steps = [self.allowance.m_as("mm"), *(0.05 * i for i in range(int(self.allowance.m_as("mm") / 0.05), 0, -1))]
        return next((step for step in steps if grooves_on(form.widened(step), radius, self.teeth)), 0.0) * MM
