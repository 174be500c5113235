"""Lays out the press with its ram parked. The origin is the middle of the anvil's top."""

from calcad.assemblies.layout import Detail, Layout
from calcad.assemblies.press.layout.chamber import add_chamber
from calcad.assemblies.press.layout.drive import add_drive
from calcad.assemblies.press.layout.frame import add_base, add_frame
from calcad.assemblies.press.layout.guard import add_guard
from calcad.assemblies.press.layout.spindle import add_ram, add_spindle
from calcad.assemblies.press.sizing import Press
from calcad.parts.part import frame


def lay_out_press(press: Press, helical: bool) -> Layout:
    layout = Layout()
    anvil, head, base_plate = add_frame(layout.group("frame"), press)
    add_chamber(layout, press, anvil)
    nut, pulley = add_spindle(layout.group("spindle"), press, head, helical)
    add_ram(layout.group("ram"), press, nut, helical)
    mount = add_drive(layout.group("drive"), press, head, pulley)
    add_base(layout.group("base"), press, base_plate)
    add_guard(layout.group("guard"), press, head, mount)
    low, high = press.duty.parked, press.mount.placing.floor + press.guard.height
    layout.detail = Detail("Section through the head", frame(z=(low + high) / 2), 1.1 * (high - low))
    return layout
