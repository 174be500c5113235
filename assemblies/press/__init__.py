"""A vertical screw press that compacts metal swarf into bales."""

from __future__ import annotations

from typing import TYPE_CHECKING

from calcad.assemblies.machine import Machine
from calcad.assemblies.press.sizing import Press, size_press
from calcad.assemblies.press.spec import PressPins, PressSpec

if TYPE_CHECKING:
    from calcad.assemblies.layout import Layout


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
    example={
        "force": "2 tf",
        "stroke": "700 mm",
        "press_time": "45 s",
        "chamber_width": "150 mm",
        "bale_height": "150 mm",
    },
)
