"""A laminator: paper and foil unwind through a pair of nip rolls onto a belt-driven winding roll."""

from __future__ import annotations

from typing import TYPE_CHECKING

from calcad.assemblies import sized_parts
from calcad.assemblies.laminator.cases import laminator_cases
from calcad.assemblies.laminator.sizing import Laminator, size_laminator
from calcad.assemblies.laminator.spec import LaminatorPins, LaminatorSpec
from calcad.assemblies.model.machine import Machine

if TYPE_CHECKING:
    from calcad.assemblies.model.layout import Layout


def _lay_out(sized: Laminator, helical: bool) -> Layout:
    from calcad.assemblies.laminator.layout import lay_out_laminator  # loads the CAD kernel

    return lay_out_laminator(sized)


LAMINATOR = Machine(
    name="laminator",
    about="rolls paper together with foil",
    spec=LaminatorSpec,
    pins=LaminatorPins,
    size=size_laminator,
    lay_out=_lay_out,
    cases=laminator_cases,
    example={"power": "1/6 hp", "motor_speed": "2400 rpm", "output_speed": "240 rpm", "web_width": "400 mm"},
    not_checked=(
        "starting and stalling torque",
        "strength of the web",
        "guards for the nip and the winder",
        "stiffness of the guard",
        "tipping",
    ),
    sizes={
        **sized_parts.TRANSMISSION,
        "web": "*-roll",
        "nip_shaft": "idle-shaft pillow-block*@idle-shaft",
        "spindle": "idle-shaft pillow-block*@idle-shaft",
        "nip_studs": "threaded-rod*",
        "stand": "stand-*",
    },
)
