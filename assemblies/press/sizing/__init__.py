"""Sizes the press, in the order in which each element's loads become known."""

from dataclasses import dataclass

from calcad.assemblies.press.sizing.base import Base, size_base
from calcad.assemblies.press.sizing.chamber import Chamber, size_chamber
from calcad.assemblies.press.sizing.drive import Drive, note_coasting, size_drive
from calcad.assemblies.press.sizing.duty import Duty, size_duty
from calcad.assemblies.press.sizing.frame import Frame, size_frame
from calcad.assemblies.press.sizing.guard import Guard, size_guard
from calcad.assemblies.press.sizing.mass import weigh_press
from calcad.assemblies.press.sizing.mount import Mount, size_mount
from calcad.assemblies.press.sizing.ram import Ram, size_ram
from calcad.assemblies.press.sizing.screw import ScrewSet, check_wear, size_screw
from calcad.assemblies.press.sizing.spindle import Spindle, size_spindle
from calcad.assemblies.press.spec import PressPins, PressSpec
from calcad.calc.core.units import MM, total
from calcad.calc.core.worksheet import Worksheet


@dataclass(frozen=True)
class Press:
    """The sized press. Heights are from the anvil's top; the drive lies to +x and the drawer opens to -y."""

    spec: PressSpec
    duty: Duty
    screw: ScrewSet
    ram: Ram
    chamber: Chamber
    drive: Drive
    spindle: Spindle
    frame: Frame
    mount: Mount
    base: Base
    guard: Guard


def size_press(sheet: Worksheet, spec: PressSpec, pins: PressPins) -> Press:
    duty = size_duty(sheet, spec)
    screw = size_screw(sheet, spec, pins, duty)
    ram = size_ram(sheet, spec, pins, duty, screw)
    chamber = size_chamber(sheet, spec, pins, duty, ram, screw.torque)
    # The head's size follows from the bearings, which follow from the belt; the mount checks this room.
    keep_out = sheet.section("head").rule(
        "room",
        chamber.guide_outer + max(60 * MM, 2.5 * screw.screw.thread.major),
        "2.5 screw diameters beside the guides are kept for the columns",
    )
    drive = size_drive(sheet, spec, pins, duty, screw, keep_out)
    check_wear(sheet, screw, drive.last.driven_speed)
    spindle = size_spindle(sheet, spec, pins, duty, screw, drive)
    note_coasting(sheet, duty, screw, drive, spindle.pulley)
    housing = spindle.housing
    to_nut = [duty.parked, ram.thickness, screw.end.length, screw.park_gap]
    to_head = [
        screw.nut.flange_height,
        spindle.hub.barrel_length,
        spindle.thrust.height,
        housing.flange_thickness - housing.recess,
    ]
    length = sheet.section("column").rule(
        "length", total(to_nut + to_head), "the parked ram, the nut and the thrust bearing"
    )
    frame = size_frame(sheet, spec, pins, duty, chamber, spindle, screw.torque, length)
    mount = size_mount(sheet, spec, pins, drive, spindle, frame)
    base = size_base(sheet, spec, pins, chamber, spindle, frame, mount)
    guard = size_guard(sheet, spec, drive, spindle, frame, mount)
    press = Press(spec, duty, screw, ram, chamber, drive, spindle, frame, mount, base, guard)
    weigh_press(sheet, press)
    return press
