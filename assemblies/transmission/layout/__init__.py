"""Lays out a drive on its frame. The origin is under the middle of the output shaft, on the rails' top."""

from collections.abc import Sequence

from calcad.assemblies.model.layout import Detail, Layout, Placed
from calcad.assemblies.transmission.layout.drive import add_drive, drive_holes
from calcad.assemblies.transmission.layout.frame import RailHole, add_frame
from calcad.assemblies.transmission.layout.guard import add_guard
from calcad.assemblies.transmission.sizing import Transmission
from calcad.parts.frames import ZERO, Frame


def add_transmission(layout: Layout, sized: Transmission, holes: Sequence[RailHole] = ()) -> dict[int, Placed]:
    """`holes` are further ones in both rails. Returns the rails, by their side."""
    rails = add_frame(layout.group("frame"), sized, [*drive_holes(sized.drive), *holes])
    add_drive(layout, sized)
    for guard in sized.guards:
        add_guard(layout.group("guards"), sized, guard)
    drive, guard = sized.drive, sized.guards[-1]
    reach = drive.output.shaft.length + guard.depth
    layout.detail = Detail(
        "Section through the output shaft", Frame(ZERO, ZERO, drive.output_at.z), reach / 2, 1.15 * reach
    )
    return rails


def lay_out_transmission(sized: Transmission) -> Layout:
    layout = Layout()
    add_transmission(layout, sized)
    return layout
