"""What the thermoformer weighs, with a sheet in its clamp."""

from __future__ import annotations

from math import pi
from typing import TYPE_CHECKING

from calcad.assemblies.mass import box, cylinder, density, kg, lug, record_masses, table_frame
from calcad.assemblies.thermoformer.sizing.frame import STRUT
from calcad.assemblies.thermoformer.sizing.mould import CHAMBER, CLAMP
from calcad.calc.core.units import MM
from calcad.calc.core.worksheet import Worksheet
from calcad.calc.elements.spring import Spring
from calcad.calc.thermal.vacuum import cavity_volume

if TYPE_CHECKING:
    from calcad.assemblies.thermoformer.sizing import Thermoformer


def _frame(sized: Thermoformer) -> float:
    table, bars, members = sized.frame.table, sized.mechanism.bars, sized.mechanism.members
    upper, low, leg, wall = members.upper_joint, members.pedal_joint, table.angle.leg, table.angle.thickness
    deck = box(table.width, sized.mould.block[1], sized.deck)
    struts = 2 * box(STRUT, table.brace_level + leg - wall, wall)
    # A hinge post reaches back to the lever's stop, which adds a triangle of its height.
    height = bars.upper_hinge.imag * MM
    post = lug(upper, height, leg) + box(members.tail, height, upper.cheek) / 2
    lugs = 4 * (post + lug(low, bars.pedal_hinge.imag * MM + table.brace_level, leg))
    pins = (4 * upper.pin_volume + 4 * low.pin_volume).m_as("mm**3")
    pins += 2 * cylinder(low.head[0], table.end - 2 * wall - sized.side - low.grip / 2)  # the springs' posts
    steel = table_frame(table, open_front=True) + deck + struts + lugs
    return density(sized.spec.frame_material) * steel + density(sized.spec.pin_material) * pins


def _mould(sized: Thermoformer) -> float:
    mould, cavity, spec = sized.mould, sized.mould.cavity, sized.spec
    block = box(*mould.block, mould.thickness + CHAMBER) - box(cavity.length, cavity.width, CHAMBER)
    block -= cavity_volume(cavity.length, cavity.width, cavity.depth, cavity.taper).m_as("mm**3")
    clamp = box(*mould.block, CLAMP) - box(*mould.window, CLAMP)
    blank = kg(spec.sheet_length * spec.sheet_width * spec.sheet_thickness * spec.sheet_material.density)
    return density(spec.mould_material) * block + density(spec.frame_material) * clamp + blank


def _spring(spring: Spring) -> float:
    """Each loop is a turn."""
    wire = cylinder(spring.diameter, pi * spring.mean * (spring.coils + 2))
    return wire * spring.wire.density.m_as("kg/mm**3")


def weigh_thermoformer(sheet: Worksheet, sized: Thermoformer) -> None:
    masses = sized.mechanism.masses
    linkage = kg(masses.total - masses.head) + 2 * _spring(sized.mechanism.spring)
    subtotals = {
        "frame": (_frame(sized), "table, deck, hinges and the springs' struts"),
        "mould": (_mould(sized), "with its vacuum chamber, clamp and sheet"),
        "head": (kg(masses.head), "platen, heater, insulation, top plate and mounts"),
        "linkage": (linkage, "upper levers, links, pedal and springs"),
    }
    record_masses(sheet, subtotals)
