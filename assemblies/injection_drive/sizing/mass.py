"""What the injection drive weighs."""

from __future__ import annotations

from math import pi
from typing import TYPE_CHECKING

from calcad.assemblies.injection_drive.sizing.axis import Axis
from calcad.assemblies.injection_drive.sizing.melt import Melt
from calcad.assemblies.mass import (
    STEEL,
    Outline,
    bearing_mass,
    belt_mass,
    box,
    cylinder,
    density,
    frustum,
    kg,
    nozzle,
    pulley_mass,
    record_masses,
    shaft_mass,
    slot,
    square_tube,
)
from calcad.calc.core.units import MM, Quantity, mm
from calcad.calc.core.worksheet import Worksheet
from calcad.calc.elements.extruder import FEED_SHARE, HOPPER_SHEET, METERING_SHARE
from calcad.calc.elements.guard import GUARD_SHEET

if TYPE_CHECKING:
    from calcad.assemblies.injection_drive.sizing import InjectionDrive


def _axis(axis: Axis, steel: float) -> float:
    """All but its screw and its block."""
    belt, outline = axis.belt, Outline.around(axis.circles)
    plate = outline.plate(GUARD_SHEET, belt.plate) - cylinder(belt.motor.pilot, belt.plate)
    plate -= slot(axis.opening, belt.stage.fitting + belt.stage.take_up, belt.plate)
    guard = outline.guard_cover(axis.depth, 0 * MM) + len(axis.pillars) * cylinder(axis.pillar.diameter, axis.depth)
    bought = kg(belt.motor.mass) + belt_mass(belt.stage) + 2 * bearing_mass(axis.end.bearing)
    return steel * (plate + guard) + bought + pulley_mass(belt.pulley) + pulley_mass(axis.end.pulley)


def _frame(sized: InjectionDrive, steel: float) -> float:
    bed, carriage, end, width = sized.frame, sized.carriage, sized.push.end, 2 * sized.carriage.half_width
    rear = box(width, sized.rear_height, end.block) - cylinder(end.bearing.outer, end.block)
    front = box(width, sized.front_height, bed.front) - cylinder(end.bearing.outer, bed.front)
    front -= cylinder(sized.melt.barrel.diameter, bed.front)
    base = box(width, sized.base_length, bed.base) + 2 * square_tube(bed.runner, sized.runner_length)
    rods = 2 * density(sized.spec.shaft_material) * cylinder(carriage.bush.rod, carriage.gap)
    return steel * (rear + front + base) + rods


def _barrel(melt: Melt, orifice: Quantity, steel: float) -> float:
    barrel, hopper = melt.barrel, melt.hopper
    turned = cylinder(barrel.diameter, barrel.length, barrel.bore) + nozzle(barrel.nozzle(orifice))
    turned += cylinder(barrel.flange_diameter, barrel.flange_thickness, barrel.diameter)
    throat, mouth = mm(hopper.throat), mm(hopper.mouth)
    wall = pi * (throat * mm(hopper.neck) + (throat + mouth) / 2 * mm(hopper.cone) + mouth**2 / 4)
    return density(barrel.material) * turned + steel * wall * mm(HOPPER_SHEET)


def _ball_screw(sized: InjectionDrive) -> float:
    screw, shaft = sized.screw, sized.push_shaft
    # The track takes about half of the metal outside the root.
    track = cylinder(screw.diameter, sized.carriage.gap, screw.root) / 2
    return shaft_mass(shaft) - density(shaft.material) * track + bearing_mass(sized.push.end.bearing)


def _extruder_screw(sized: InjectionDrive) -> float:
    flights, shaft = sized.melt.flights, sized.turn_shaft
    feed, metering, length = flights.feed_root, flights.metering_root, flights.length
    core = cylinder(feed, FEED_SHARE * length) + cylinder(metering, METERING_SHARE * length)
    core += frustum(feed, metering, (1 - FEED_SHARE - METERING_SHARE) * length)
    channel = (cylinder(flights.diameter, length) - core) * (1 - float(flights.width / flights.diameter))
    return shaft_mass(shaft) + density(shaft.material) * (cylinder(metering, flights.tip) / 3 - channel)


def _carriage(sized: InjectionDrive) -> float:
    carriage, bush, screw, spec, end = sized.carriage, sized.carriage.bush, sized.screw, sized.spec, sized.turn.end
    block = box(2 * carriage.half_width, carriage.below + carriage.offset + carriage.above, end.block)
    bores = end.bearing.outer, screw.nut_diameter, bush.diameter, bush.diameter
    block -= sum(cylinder(bore, end.block) for bore in bores)
    sleeve = cylinder(bush.diameter, bush.length, bush.rod) + cylinder(bush.flange, bush.screws.grip, bush.diameter)
    sleeve -= cylinder(bush.rod + MM, bush.length - 2 * bush.rod, bush.rod)
    nut = cylinder(screw.nut_diameter, screw.nut_length, screw.diameter)
    nut += cylinder(screw.flange_diameter, screw.flange_thickness, screw.nut_diameter)
    return density(spec.carriage_material) * block + 2 * density(spec.bush_material) * sleeve + STEEL * nut


def weigh_injection_drive(sheet: Worksheet, sized: InjectionDrive) -> None:
    steel = density(sized.spec.frame_material)
    subtotals = {
        "frame": (_frame(sized, steel), "base, runners, uprights and guide rods"),
        "barrel": (_barrel(sized.melt, sized.spec.nozzle_orifice, steel), "with its nozzle and hopper"),
        "ball_screw": (_ball_screw(sized) + _axis(sized.push, steel), "with its bearings, belt, motor and guard"),
        "extruder": (_extruder_screw(sized) + _axis(sized.turn, steel), "with its bearings, belt, motor and guard"),
        "carriage": (_carriage(sized), "block, bushes and ball nut"),
    }
    record_masses(sheet, subtotals)
