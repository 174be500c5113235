"""What the injector weighs."""

from __future__ import annotations

from math import sqrt
from typing import TYPE_CHECKING

from calcad.assemblies.injector.sizing.barrel import BAND, COLLAR, HOPPER, KEEPER, KEEPER_WALL
from calcad.assemblies.injector.sizing.frame import SLIT
from calcad.assemblies.injector.sizing.stroke import FEED
from calcad.assemblies.mass import STEEL, box, cylinder, density, lug, nozzle, record_masses, slot, square_tube
from calcad.calc.core.units import MM, mm
from calcad.calc.core.worksheet import Worksheet
from calcad.calc.elements.extruder import HOPPER_LIP, HOPPER_SHEET
from calcad.calc.elements.lever import Joint
from calcad.calc.thermal.heater import BAND_WALL, HEATER_DENSITY

if TYPE_CHECKING:
    from calcad.assemblies.injector.sizing import Injector


def _frame(sized: Injector, steel: float) -> float:
    pinch, bed, stack, barrel = sized.pinch, sized.base, sized.stack, sized.heated.diameter
    tube, thick, joint = pinch.tube, pinch.thickness, sized.lever.link_joint
    base = box(bed.rear + bed.front, 2 * bed.half_width, bed.thickness) + 2 * square_tube(bed.runner, bed.runner_length)
    foot, head = pinch.rear + pinch.half_width - pinch.y, pinch.rear + stack.line + barrel / 2 + 2 * COLLAR
    blocks = box(foot + head, 2 * pinch.half_width, thick) - cylinder(barrel, thick)
    blocks -= 4 * (cylinder(tube.diameter, thick) + box(pinch.rear - tube.diameter / 2, SLIT, thick))
    anchor = lug(Joint(joint.diameter, joint.eye, joint.eye), stack.lug, sized.lever.link.width)
    columns = 2 * cylinder(tube.diameter, sized.column + thick, tube.bore)
    return steel * (base + blocks + anchor) + density(sized.spec.column_material) * columns


def _mould(sized: Injector, steel: float) -> float:
    mould, size = sized.mould, sized.mould.bolts.size
    halves = density(sized.spec.mould_material) * (2 * box(*mould.half) - cylinder(*mould.disc))
    bolt = cylinder(size.diameter, 2 * mould.half[1]) + cylinder(size.socket_head_diameter, size.socket_head_height)
    return halves + 2 * steel * box(mould.jaw_width, mould.half[2], mould.jaw) + 4 * STEEL * bolt


def _hopper(sized: Injector) -> float:
    """A trough with its floor at 45°: back and floor, and two sides that are triangles under a lip."""
    throat = FEED * mm(sized.stroke.plunger)
    reach = max(mm(HOPPER), 2 * throat)
    return ((1 + sqrt(2)) * reach * throat + reach**2 + 2 * reach * mm(HOPPER_LIP)) * mm(HOPPER_SHEET)


def _barrel(sized: Injector, steel: float) -> float:
    heated, stack, outside = sized.heated, sized.stack, sized.heated.diameter
    turned = cylinder(outside, stack.barrel_top - stack.barrel_foot, heated.bore) + nozzle(sized.nozzle)
    turned += cylinder(outside + 2 * COLLAR, stack.barrel_top - stack.collar, outside)
    turned -= cylinder(FEED * sized.stroke.plunger, (outside - heated.bore) / 2 + COLLAR)
    bands = heated.bands * cylinder(outside + 2 * BAND_WALL, BAND, outside) * HEATER_DENSITY.m_as("kg/mm**3")
    keeper = cylinder(outside + 2 * KEEPER_WALL, KEEPER, outside)
    return density(sized.spec.barrel_material) * turned + bands + steel * (keeper + _hopper(sized))


def _lever(sized: Injector, steel: float) -> float:
    lever, spec, link = sized.lever, sized.spec, sized.lever.link
    links = slot(link.width, sized.stack.slider.link * MM, link.thickness)
    links -= 2 * cylinder(lever.link_joint.diameter, link.thickness)
    flats = (lever.bar.volume + lever.clevis.volume).m_as("mm**3") + 2 * links
    pins = (lever.joint.pin_volume + 2 * lever.link_joint.pin_volume).m_as("mm**3")
    plunger = cylinder(sized.stroke.plunger, sized.stack.plunger)
    return steel * flats + density(spec.pin_material) * pins + density(spec.barrel_material) * plunger


def weigh_injector(sheet: Worksheet, sized: Injector) -> None:
    steel = density(sized.spec.frame_material)
    subtotals = {
        "frame": (_frame(sized, steel), "base, runners, columns, foot and head"),
        "mould": (_mould(sized, steel), "with its jaws and their bolts"),
        "barrel": (_barrel(sized, steel), "with its nozzle, heaters and hopper"),
        "lever": (_lever(sized, steel), "with its link, pins and plunger"),
    }
    record_masses(sheet, subtotals)
