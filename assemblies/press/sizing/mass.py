"""What the press weighs."""

from __future__ import annotations

from math import sqrt
from typing import TYPE_CHECKING

from calcad.assemblies.mass import (
    STEEL,
    Outline,
    bearing_mass,
    belt_mass,
    box,
    cylinder,
    density,
    kg,
    nut_mass,
    pillow_block_mass,
    pulley_mass,
    record_masses,
    square_tube,
)
from calcad.assemblies.press.sizing.base import POST_BOLTS
from calcad.assemblies.press.sizing.chamber import CHUTE_SHEET, HANDLE, HANDLE_REACH, RAIL_HEIGHT, STOP
from calcad.assemblies.press.sizing.frame import COLUMNS
from calcad.assemblies.press.sizing.mount import HEAD_BOLTS
from calcad.assemblies.press.sizing.rules import FITTING_GAP, RUNNING_GAP
from calcad.calc.core.units import mm
from calcad.calc.core.worksheet import Worksheet
from calcad.calc.elements.guard import FLANGE, GUARD_SHEET

if TYPE_CHECKING:
    from calcad.assemblies.press.sizing import Press


def _frame(press: Press, steel: float) -> float:
    frame, columns, base = press.frame, press.frame.columns, press.base
    rod, tube, bore, side = columns.rod, columns.tube, columns.tube.bore, base.tube.side
    plates = 2 * mm(columns.half_width) * (mm(frame.head_thickness) + mm(frame.anvil_thickness))
    plates += (2 * mm(base.foot_x) + mm(side) - 2 * mm(FITTING_GAP)) * mm(frame.base_thickness)
    plates = 2 * mm(columns.half_depth) * plates - cylinder(press.spindle.housing.diameter, frame.head_thickness)
    tubes = columns.length + columns.leg_length
    column = cylinder(tube.diameter, tubes, bore)
    if mm(bore) - mm(rod.clearance_hole) >= 2 * mm(RUNNING_GAP):
        column += 4 * cylinder(bore, rod.diameter, rod.clearance_hole)  # the centring rings
    post = base.post_top + frame.anvil_thickness + columns.leg_length + frame.base_thickness
    under = square_tube(base.tube, 3 * base.foot_length + base.post_x - base.foot_x - side + post)
    tie_rod = STEEL * cylinder(rod.diameter, tubes) + 2 * nut_mass(rod)
    return steel * (plates + COLUMNS * column + under) + COLUMNS * tie_rod


def _chamber(press: Press, steel: float) -> float:
    chamber, edge, stop, rail = press.chamber, mm(press.frame.columns.half_depth), mm(STOP), mm(RAIL_HEIGHT)
    width, wall, lap, drawer = mm(chamber.width), mm(chamber.wall), mm(chamber.lap), mm(chamber.drawer_width)
    front, height, guide = mm(chamber.front_width), mm(chamber.guide_height), mm(chamber.guide_thickness)
    opening, rise = mm(chamber.opening_width), mm(chamber.opening_height)
    walls = (2 * (front + width) * mm(chamber.wall_height) - opening * rise) * wall
    flange = (2 * mm(chamber.guide_outer) * front - width**2) * mm(chamber.flange_thickness)
    chute = (sqrt(2) * opening + rise) * rise * mm(CHUTE_SHEET)
    handle = cylinder(HANDLE, 0.75 * chamber.width + 2 * HANDLE_REACH)
    run = drawer + wall + mm(FITTING_GAP) + stop
    # A guide is full height under the flange, and slopes from there to its rail's end.
    side = (edge + front / 2) * height + (edge + run - front / 2) * (height + rail) / 2 + run * rail
    guides = 2 * (side * guide + (wall + lap) * run * rail + front * stop**2)
    return steel * (walls + flange + chute + 2 * (front + drawer) * mm(chamber.drawer_height) * wall + handle + guides)


def _spindle(press: Press, steel: float) -> float:
    spindle, nut = press.spindle, press.screw.nut
    hub, housing, thrust, radial = spindle.hub, spindle.housing, spindle.thrust, spindle.radial
    reach, web = press.mount.placing.hub_seat - press.frame.columns.length, housing.flange_thickness - housing.recess
    body = cylinder(housing.flange_diameter, housing.flange_thickness) + cylinder(housing.diameter, reach)
    body -= cylinder(thrust.outer, housing.recess) + cylinder(housing.throat, web + reach - spindle.span - radial.width)
    body -= 2 * cylinder(radial.outer, radial.width) + cylinder(housing.relief, spindle.span - radial.width)
    turned = cylinder(hub.barrel_diameter, hub.barrel_length, hub.bore)
    turned += cylinder(hub.diameter, thrust.height + web + reach + spindle.pulley.hub_length, hub.bore)
    turned -= cylinder(nut.body_diameter, hub.nut_depth, hub.bore)
    bronze = cylinder(nut.body_diameter, nut.length, nut.thread.mean)
    bronze += cylinder(nut.flange_diameter, nut.flange_height, nut.body_diameter)
    made = steel * body + density(press.spec.shaft_material) * turned + density(nut.material) * bronze
    return made + bearing_mass(thrust) + 2 * bearing_mass(radial) + pulley_mass(spindle.pulley)


def _ram(press: Press, steel: float) -> float:
    screw, end, ram, housing = press.screw.screw, press.screw.end, press.ram, press.ram.housing
    rod = cylinder(screw.thread.mean, screw.threaded_length) + cylinder(end.key.shaft, end.length)
    boss = cylinder(housing.boss_diameter, housing.length, end.key.shaft)
    boss += cylinder(housing.flange_diameter, housing.flange_thickness, housing.boss_diameter)
    plate = steel * box(ram.width, ram.width, ram.thickness)
    return density(screw.material) * rod + density(press.spec.shaft_material) * boss + plate


def _mount_plate(press: Press) -> float:
    mount, columns, placing = press.mount, press.frame.columns, press.mount.placing
    rear, bottom = mm(columns.half_width), mm(mount.bottom)
    face = (rear + mm(press.base.post_x) + mm(press.base.tube.side) / 2) * (mm(placing.floor) - bottom)
    face -= (rear + mm(mount.head_bolt_xs[-1])) * (mm(columns.length) - bottom) / 2  # the corner under the head
    for station, bolts in ((placing.motor, mount.motor_bolts), (placing.countershaft, mount.block_bolts)):
        if station and bolts:
            face -= 4 * mm(bolts.size.clearance_hole) * (mm(station.back) + mm(station.forth))
    return face * mm(mount.thickness)


def _drive(press: Press, steel: float) -> float:
    drive, mount = press.drive, press.mount
    mass = steel * _mount_plate(press) + kg(drive.motor.frame.mass) + pulley_mass(drive.motor_pulley)
    mass += belt_mass(drive.first) + 8 * nut_mass(mount.motor_bolts.size)
    mass += HEAD_BOLTS * nut_mass(mount.head_bolts.size) + 2 * POST_BOLTS * nut_mass(press.base.post_bolts.size)
    if shaft := drive.countershaft:
        length = shaft.span + 2 * shaft.clear + shaft.small_seat + shaft.small.hub_length
        mass += density(press.spec.shaft_material) * cylinder(shaft.block.bore, length) + belt_mass(drive.last)
        mass += pulley_mass(shaft.large) + pulley_mass(shaft.small)
        mass += 2 * pillow_block_mass(shaft.block) + 8 * nut_mass(shaft.bolts)
    return mass


def _guard(press: Press, steel: float) -> float:
    guard, outline = press.guard, Outline.around(press.guard.circles)
    floor = outline.plate(FLANGE, GUARD_SHEET) - cylinder(guard.hub_opening, GUARD_SHEET)
    pillars = len(guard.pillars) * cylinder(guard.pillar.diameter, guard.pillar_length)
    return steel * (floor + outline.guard_cover(guard.height, FLANGE) + pillars)


def weigh_press(sheet: Worksheet, press: Press) -> None:
    steel = density(press.spec.frame_material)
    subtotals = {
        "frame": (_frame(press, steel), "head, anvil, columns, tie rods and base"),
        "chamber": (_chamber(press, steel), "walls, chute, drawer and guides"),
        "spindle": (_spindle(press, steel), "housing, bearings, hub, nut and pulley"),
        "ram": (_ram(press, steel), "screw, housing and plate"),
        "drive": (_drive(press, steel), "motor, belts and any countershaft, on their plate"),
        "guard": (_guard(press, steel), "floor, cover and pillars"),
    }
    record_masses(sheet, subtotals)
