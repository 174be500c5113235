"""What a drive on its frame weighs."""

from __future__ import annotations

from typing import TYPE_CHECKING

from calcad.assemblies.mass import (
    Outline,
    belt_mass,
    box,
    cylinder,
    density,
    kg,
    nut_mass,
    pillow_block_mass,
    pulley_mass,
    shaft_mass,
    slot,
    table_frame,
)
from calcad.assemblies.transmission.sizing.drive import Drive
from calcad.assemblies.transmission.sizing.guard import Guard
from calcad.assemblies.transmission.sizing.line_shaft import LineShaft
from calcad.assemblies.transmission.sizing.motor import half_width, slide_reach
from calcad.assemblies.transmission.sizing.rules import GUARD_BACK, SET_BACK
from calcad.calc.core.units import MM
from calcad.calc.elements.guard import FLANGE
from calcad.calc.elements.motor import Motor

if TYPE_CHECKING:
    from calcad.assemblies.transmission.sizing import Transmission


def line_shaft_mass(line: LineShaft) -> float:
    """With its blocks, their bolts, and what is fixed on it."""
    mass = shaft_mass(line.shaft) + 2 * pillow_block_mass(line.block) + 8 * nut_mass(line.bolts)
    if roll := line.roll:
        # The roll's own mass is a load, with its bores left full.
        mass += kg(roll.mass) - 2 * density(roll.material) * cylinder(roll.hub.bore, roll.hub_length)
    return mass + sum(pulley_mass(pulley) for pulley in (line.near, line.far) if pulley)


def _frame(sized: Transmission) -> float:
    drive, wall = sized.drive, sized.frame.angle.thickness
    travel = sum((at.back + at.forth for at in (drive.motor_at, drive.counter_at) if at), 0 * MM)
    return table_frame(sized.frame) - 4 * box(travel, drive.driven.bolts.clearance_hole, wall)


def _motor(drive: Drive, steel: float) -> float:
    seat, motor, bolts = drive.seat, drive.seat.motor, drive.driven.bolts
    plates = box(drive.width - 2 * SET_BACK, 2 * slide_reach(motor, bolts)[1], seat.slide)
    mass = pulley_mass(seat.pulley) + 8 * nut_mass(bolts)
    if isinstance(motor, Motor):
        return mass + kg(motor.frame.mass) + 4 * nut_mass(seat.screws.size) + steel * plates
    assert seat.upright
    plates += box(2 * half_width(motor), 2 * half_width(motor), seat.upright) - cylinder(motor.pilot, seat.upright)
    return mass + kg(motor.mass) + steel * plates


def _guard(guard: Guard) -> float:
    outline = Outline.around(guard.circles)
    openings = sum(slot(diameter, at.back + at.forth, GUARD_BACK) for at, diameter in guard.openings)
    return outline.plate(FLANGE, GUARD_BACK) - openings + outline.guard_cover(guard.depth, FLANGE)


def transmission_masses(sized: Transmission) -> dict[str, tuple[float, str]]:
    drive, steel = sized.drive, density(sized.spec.frame_material)
    train = belt_mass(drive.first) + line_shaft_mass(drive.output)
    if drive.counter:
        train += belt_mass(drive.last) + line_shaft_mass(drive.counter)
    return {
        "frame": (steel * _frame(sized), "the table of angles"),
        "motor": (_motor(drive, steel), "with its pulley and its slide"),
        "drive": (train, "belts, and the driven shafts with their blocks and all that is fixed on them"),
        "guard": (steel * sum(map(_guard, sized.guards)), "a back plate and a cover for each stage"),
    }
