"""A pedal-operated tray former: a heated platen comes down on a sheet over a vacuum mould."""

from __future__ import annotations

from typing import TYPE_CHECKING

from calcad.assemblies.model.machine import Machine
from calcad.assemblies.thermoformer.cases import thermoformer_cases
from calcad.assemblies.thermoformer.sizing import Thermoformer, size_thermoformer
from calcad.assemblies.thermoformer.spec import FormerPins, FormerSpec

if TYPE_CHECKING:
    from calcad.assemblies.model.layout import Layout


def _lay_out(sized: Thermoformer, helical: bool) -> Layout:
    from calcad.assemblies.thermoformer.layout import lay_out_thermoformer  # loads the CAD kernel

    return lay_out_thermoformer(sized)


THERMOFORMER = Machine(
    name="thermoformer",
    about="pedal-operated vacuum former for trays",
    spec=FormerSpec,
    pins=FormerPins,
    size=size_thermoformer,
    lay_out=_lay_out,
    cases=thermoformer_cases,
    example={"sheet_length": "150 mm", "sheet_width": "100 mm", "sheet_thickness": "0.5 mm", "sheet_material": "PET"},
    not_checked=(
        "a gap between platen and sheet",
        "cooling of the mould",
        "a guard for the hot platen",
        "wear of the linkage",
    ),
    sizes={
        "vacuum": "mould vacuum-*",
        "cooling": "mould",
        "cycle": "heater",
        "linkage": "upper-lever pedal-flat threaded-rod*",
        "head": "platen top-plate mount-*",
        "head_pin": "upper-pin",
        "upper_link_pin": "upper-pin upper-clevis",
        "upper_hinge": "upper-pin",
        "pedal_link_pin": "pedal-link-pin pedal-clevis",
        "pedal_hinge": "pedal-pin pedal-lug",
        "link_rod": "threaded-rod*",
        "tread": "pedal-tread",
        "moving": "spring",
        "frame": "frame-* brace-* leg",
        "front_member": "frame-end",
        "rear_member": "frame-end",
        "lower_member": "brace-end",
        "strut": "spring-strut",
        "spring_pin": "pedal-link-pin",
    },
)
