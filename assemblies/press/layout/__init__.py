"""Lays out the press at its pose. The origin is the middle of the anvil's top."""

from calcad.assemblies.model.layout import Detail, Layout
from calcad.assemblies.model.motion import Travel, sliding
from calcad.assemblies.press.layout.chamber import add_chamber
from calcad.assemblies.press.layout.drive import add_drive
from calcad.assemblies.press.layout.frame import add_base, add_frame
from calcad.assemblies.press.layout.guard import add_guard
from calcad.assemblies.press.layout.spindle import add_ram, add_spindle
from calcad.assemblies.press.sizing import Press
from calcad.parts.frames import MINUS_Z, Frame


def lay_out_press(press: Press, helical: bool) -> Layout:
    layout = Layout()
    anvil, head, base_plate = add_frame(layout.group("frame"), press)
    add_chamber(layout, press, anvil)
    nut, pulley, turning = add_spindle(layout.group("spindle"), press, head)
    add_ram(layout.group("ram"), press, nut)
    stroke, lowered = press.duty.stroke, press.spec.pose * press.duty.stroke
    layout.travels.insert(0, Travel("ram", [sliding(layout.in_groups("ram"), MINUS_Z, -lowered, stroke - lowered)]))
    mount = add_drive(layout.group("drive"), press, head, pulley, turning)
    add_base(layout.group("base"), press, base_plate)
    add_guard(layout.group("guard"), press, head, mount)
    low, high = press.duty.parked, press.mount.placing.floor + press.guard.height
    layout.detail = Detail("Section through the head", Frame(z=(low + high) / 2), 1.1 * (high - low))
    return layout if helical else layout.with_plain_threads()
