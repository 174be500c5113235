"""The rim of a toothed pulley."""

from dataclasses import dataclass

from calcad.calc import timing_belt
from calcad.calc.timing_belt import Profile, Width
from calcad.calc.tooth_form import ToothForm, pulley_groove, tabulated_groove
from calcad.calc.units import MM, Quantity, round_up
from calcad.calc.worksheet import Worksheet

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
            source = f"{sheet.cite(row).standard}, straight-sided"
        else:
            source = "design rule: the belt's tooth, with 2 % of the pitch as clearance"
            sheet.note(f"The {profile} groove is an approximation in arcs, not the maker's own form.")
        root = sheet.take("root_diameter", tips - 2 * self.groove.depth * MM, source)
        outer = tips
        if self.flanges:
            outer = sheet.rule("flange_diameter", tips + 2 * flange_height(profile), "above the belt's back")
        face = self.toothed_width + self.flanges * self.flange_thickness
        return outer, root, sheet.rule("face_width", face, "the belt, its play and the flanges")

    def remedy(self, extra: Quantity) -> str:
        more = -(-float(extra / self.pitch_diameter) * self.teeth // 1)
        return f"The grooves come too near the bore. Use {self.teeth + int(more)} teeth, or a smaller bore."
