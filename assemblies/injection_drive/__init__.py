"""The two stepper axes of a bench injection moulder: a ball screw pushes a carriage that turns an extruder screw."""

from __future__ import annotations

from typing import TYPE_CHECKING

from calcad.assemblies.injection_drive.cases import injection_cases
from calcad.assemblies.injection_drive.sizing import InjectionDrive, size_injection_drive
from calcad.assemblies.injection_drive.spec import InjectionPins, InjectionSpec
from calcad.assemblies.model.machine import Machine

if TYPE_CHECKING:
    from calcad.assemblies.model.layout import Layout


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
    cases=injection_cases,
    example={
        "travel": "100 mm",
        "extruder_diameter": "25 mm",
        "extruder_length": "500 mm",
    },
    not_checked=(
        "a stalled ball screw",
        "heaters, and heat in the bearings",
        "bending of the extruder screw in its barrel",
        "output of the extruder",
        "softening of the barrel by brazing",
        "the mould and its clamp",
    ),
    sizes={
        "ball_screw": "ball-screw ball-nut*",
        "melt": "extruder-screw barrel",
        "extruder": "extruder-screw",
        "ball_screw_belt": "ball-screw-timing-belt* ball-screw-*pulley",
        "ball_screw_motor": "stepper*@ball-screw-motor-plate",
        "ball_screw_plate": "ball-screw-motor-plate",
        "ball_screw_bearing": "bearing*@ball-screw",
        "ball_screw_end": "ball-screw",
        "extruder_belt": "extruder-timing-belt* extruder-*pulley",
        "extruder_motor": "stepper*@extruder-motor-plate",
        "extruder_plate": "extruder-motor-plate",
        "extruder_bearing": "bearing*@extruder-screw",
        "extruder_end": "extruder-screw",
        "bush": "guide-bush",
        "nut_screws": "socket-screw*@ball-nut*",
        "frame": "base *-upright runner",
        "base_screws": "socket-screw*@base",
        "nozzle_screws": "socket-screw*@nozzle",
        "barrel_screws": "socket-screw*@barrel",
    },
)
