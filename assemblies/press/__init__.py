"""A vertical screw press that compacts metal swarf into bales."""

from __future__ import annotations

from typing import TYPE_CHECKING

from calcad.assemblies.model.machine import Machine
from calcad.assemblies.press.cases import press_cases
from calcad.assemblies.press.sizing import Press, size_press
from calcad.assemblies.press.spec import PressPins, PressSpec
from calcad.assemblies.sized_parts import BELTS

if TYPE_CHECKING:
    from calcad.assemblies.model.layout import Layout


def _lay_out(press: Press, helical: bool) -> Layout:
    from calcad.assemblies.press.layout import lay_out_press  # loads the CAD kernel

    return lay_out_press(press, helical)


PRESS = Machine(
    name="press",
    about="vertical screw press for metal swarf",
    spec=PressSpec,
    pins=PressPins,
    size=size_press,
    lay_out=_lay_out,
    cases=press_cases,
    example={
        "force": "2 tf",
        "stroke": "700 mm",
        "press_time": "45 s",
        "chamber_width": "150 mm",
        "bale_height": "150 mm",
    },
    not_checked=(
        "a stalled motor",
        "coasting after cut-off",
        "a load off centre",
        "friction of the ram on the walls",
        "whether the bale drops out",
        "guards for the feed, drawer and screw",
        "stiffness of the guard",
        "tipping",
    ),
    sizes={
        **BELTS,
        "nut_screws": "socket-screw*@nut",
        "screw_end": "screw circlip*@screw",
        "ram_key": "key*@screw",
        "ram_screws": "socket-screw*@ram-housing",
        "ram": "ram-plate",
        "chamber": "chamber-* drawer-end drawer-side",
        "guide_screws": "socket-screw*@drawer-guide",
        "chamber_flange": "chamber-flange socket-screw*@chamber-flange",
        "countershaft_key": "key*@countershaft",
        "pillow_block": "pillow-block*",
        "pillow_block_bolts": "hex-bolt*@pillow-block*",
        "thrust_bearing": "bearing-51*",
        "hub_key": "key*@hub",
        "radial_bearing": "bearing-6*",
        "housing": "bearing-housing",
        "housing_screws": "socket-screw*@bearing-housing",
        "column": "column leg",
        "tie_rod": "threaded-rod*",
        "mount": "mount-plate",
        "mount_bolts": "hex-bolt*@head",
        "base": "foot spine",
        "post_bolts": "hex-bolt*@post",
    },
)
