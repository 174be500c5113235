"""The two stepper axes of a bench injection moulder: a ball screw pushes a carriage that turns an extruder screw."""

from __future__ import annotations

from typing import TYPE_CHECKING

from calcad.assemblies.injection_drive.sizing import InjectionDrive, size_injection_drive
from calcad.assemblies.injection_drive.spec import InjectionPins, InjectionSpec
from calcad.assemblies.machine import Machine

if TYPE_CHECKING:
    from calcad.assemblies.layout import Layout


def _lay_out(sized: InjectionDrive, helical: bool) -> Layout:
    from calcad.assemblies.injection_drive.layout import lay_out_injection_drive  # loads the CAD kernel

    return lay_out_injection_drive(sized, helical)


INJECTION_DRIVE = Machine(
    name="injection-drive",
    about="ball screw and extruder axes of a bench injection moulder",
    spec=InjectionSpec,
    pins=InjectionPins,
    size=size_injection_drive,
    lay_out=_lay_out,
    example={
        "travel": "100 mm",
        "extruder_diameter": "25 mm",
        "extruder_length": "500 mm",
        "centre_distance": "170 mm",
    },
)
