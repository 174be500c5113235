"""A vertical injection moulder whose plunger is worked by a hand lever."""

from __future__ import annotations

from typing import TYPE_CHECKING

from calcad.assemblies.injector.cases import injector_cases
from calcad.assemblies.injector.sizing import Injector, size_injector
from calcad.assemblies.injector.spec import InjectorPins, InjectorSpec
from calcad.assemblies.model.machine import Machine

if TYPE_CHECKING:
    from calcad.assemblies.model.layout import Layout


def _lay_out(sized: Injector, helical: bool) -> Layout:
    from calcad.assemblies.injector.layout import lay_out_injector  # loads the CAD kernel

    return lay_out_injector(sized)


INJECTOR = Machine(
    name="injector",
    about="hand-lever vertical injection moulder",
    spec=InjectorSpec,
    pins=InjectorPins,
    size=size_injector,
    lay_out=_lay_out,
    cases=injector_cases,
    example={"plastic": "PP", "safety_factor": 3},
    not_checked=(
        "a person leaning on the lever",
        "the handle's height",
        "friction of the plunger",
        "a guard for the hot barrel",
        "fumes",
    ),
    sizes={
        "plunger_pin": "plunger-pin plunger-clevis",
        "nozzle_screws": "socket-screw*@nozzle",
        "heater": "band-heater",
        "mould": "mould-half",
        "mould_bolts": "socket-screw*@loose-jaw",
        "jaw": "*-jaw",
        "pinch": "column-foot head socket-screw*@head",
        "base": "base runner",
        "anchors": "runner",
    },
)
