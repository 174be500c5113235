"""A motor, one or two belt stages and an output shaft, on a stand."""

from typing import Annotated

from calcad import kit
from calcad.kit import Measure, Quantity, key

Load = Annotated[Quantity, Measure("force", "0 N", "100 kN")]


class Duty(kit.BeltDriveInputs):
    frame_width: Annotated[Quantity, Measure("length", "200 mm", "2000 mm")] = key(
        "200 mm", "Over the rails, at least. The motor's length may ask for more"
    )
    output_radial_load: Load = key(
        "0 N", "Across the middle of the output end, in any direction, as from a chain. A coupling gives none"
    )
    output_axial_load: Load = key("0 N", "Along the output shaft")


@kit.machine(
    "transmission",
    "belt drive from a motor to a keyed output shaft",
    choices=kit.Drive.choices(kit.Shaft, kit.VBelt, kit.TimingBelt) | kit.Stand.CHOICES,
    all_choices=True,
    example={"power": "0.75 kW", "output_speed": "350 rpm", "belt": "v", "centre_distance": "400 mm"},
)
def transmission(machine: kit.Draft, duty: Duty) -> None:
    end = kit.FreeEnd(radial_load=duty.output_radial_load, axial_load=duty.output_axial_load)
    shaft = kit.Shaft(overhung=end, frame_width=duty.frame_width)
    drive = machine.add(duty.drive(driven=shaft))
    guard = machine.add(kit.Guard(around=drive))
    machine.add(kit.Stand(carries=[drive, guard]))
