"""A motor, one or two belt stages and an output shaft, on a frame. The laminator is built on its parts."""

from __future__ import annotations

from typing import TYPE_CHECKING

from calcad.assemblies import sized_parts
from calcad.assemblies.model.machine import Machine
from calcad.assemblies.transmission.cases import transmission_cases
from calcad.assemblies.transmission.sizing import Transmission, size_transmission
from calcad.assemblies.transmission.spec import DrivePins, TransmissionSpec

if TYPE_CHECKING:
    from calcad.assemblies.model.layout import Layout


def _lay_out(sized: Transmission, helical: bool) -> Layout:
    from calcad.assemblies.transmission.layout import lay_out_transmission  # loads the CAD kernel

    return lay_out_transmission(sized)


TRANSMISSION = Machine(
    name="transmission",
    about="belt drive from a motor to a keyed output shaft",
    spec=TransmissionSpec,
    pins=DrivePins,
    size=size_transmission,
    lay_out=_lay_out,
    cases=transmission_cases,
    example={
        "power": "0.75 kW",
        "output_speed": "350 rpm",
        "belt": "v",
        "centre_distance": "400 mm",
    },
    not_checked=(
        "starting and stalling torque",
        "guards for the shafts",
        "stiffness of the guard",
        "tipping",
    ),
    sizes=sized_parts.TRANSMISSION,
)
