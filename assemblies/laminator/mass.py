"""What the laminator weighs, with full reels on its spindles."""

from __future__ import annotations

from typing import TYPE_CHECKING

from calcad.assemblies.mass import STEEL, angle, cylinder, density, kg, record_masses
from calcad.assemblies.transmission.sizing.mass import line_shaft_mass, transmission_masses
from calcad.calc.core.units import Quantity
from calcad.calc.core.worksheet import Worksheet
from calcad.calc.elements.roll import RUBBER_DENSITY, ring_mass

if TYPE_CHECKING:
    from calcad.assemblies.laminator.sizing import Laminator


def weigh_laminator(sheet: Worksheet, sized: Laminator, reels: Quantity) -> None:
    idle, stand, block = sized.idle, sized.stand, sized.idle.block
    assert idle.roll
    rubber = kg(ring_mass(sized.nip_diameter, idle.roll.diameter, idle.roll.face, RUBBER_DENSITY))
    between_feet = sized.nip_diameter + 2 * (block.centre_height - block.foot_thickness)
    studs = 4 * STEEL * cylinder(idle.bolts.diameter, between_feet)
    angles = 2 * angle(stand.angle, 2 * stand.half_length) + 4 * angle(
        stand.angle, stand.height - stand.angle.thickness
    )
    subtotals = {
        "stand": (density(sized.spec.frame_material) * angles, "under the foil's spindle"),
        "rolls": (4 * line_shaft_mass(idle) + 2 * rubber + studs, "the nip and the two spindles, with their blocks"),
        "reels": (kg(reels), "paper and foil, both full"),
    }
    record_masses(sheet, transmission_masses(sized.transmission) | subtotals)
