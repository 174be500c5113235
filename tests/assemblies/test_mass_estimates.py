"""The mass that sizing estimates, against the solids."""

import numpy as np
import pytest

import calcad
from calcad.calc.core.catalog import extended

DESIGNS = {
    "press": {"force": "3.3 tf", "stroke": "300 mm", "choose": {"stages": 2, "head_thickness": "60 mm"}},
    "transmission": {"power": "2.2 kW", "output_speed": "450 rpm", "belt": "timing"},
    "laminator": {"web_width": "300 mm", "output_speed": "160 rpm", "reel_diameter": "260 mm"},
    "injection-drive": {"extruder_diameter": "20 mm", "extruder_length": "300 mm", "travel": "150 mm"},
    "thermoformer": {"sheet_length": "320 mm", "sheet_width": "220 mm"},
    "injector": {"shot_volume": "60 cm3", "injection_pressure": "25 bar"},
}


def solids_of(design):
    """Their mass in kg, and their centre of gravity in mm, as the CAD kernel measures them."""
    with extended(design._own):
        layout = design._machine.lay_out(design._size()[1], False)
    masses = [item.part.mass_kg for item in layout.placed]
    centres = [item.frame.point(item.part.solid.Center().toTuple()) for item in layout.placed]
    return sum(masses), np.average(centres, axis=0, weights=masses)


@pytest.mark.parametrize("machine", DESIGNS)
def test_the_estimate_is_what_the_solids_weigh(machine):
    design = calcad.load(machine, **DESIGNS[machine])
    estimate = {name[5:]: value.magnitude for name, value in design.size().values.items() if name.startswith("mass.")}
    total, centre = estimate.pop("total"), [estimate.pop(f"centre_{axis}") for axis in "xyz"]
    mass, middle = solids_of(design)
    assert total == pytest.approx(mass, rel=0.02)  # the estimate is of cut threads, and these solids are plain rods
    assert total == pytest.approx(sum(estimate.values()))
    assert centre == pytest.approx(middle, abs=5)
