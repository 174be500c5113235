"""The mass that sizing estimates, against the solids."""

from dataclasses import replace

import pytest

import calcad
from calcad.assemblies.mass import Outline, bearing_mass, pillow_block_mass
from calcad.calc.core.catalog import extended
from calcad.calc.core.units import MM
from calcad.calc.elements.bearing import PILLOW_BLOCKS, RADIAL_BEARINGS, THRUST_BEARINGS
from calcad.parts.bearings import pillow_block, radial_bearing, thrust_bearing
from calcad.parts.outlines import hull

DESIGNS = {
    "press": {"force": "3.3 tf", "stroke": "300 mm", "choose": {"stages": 2, "head_thickness": "60 mm"}},
    "transmission": {"power": "2.2 kW", "output_speed": "450 rpm", "belt": "timing"},
    "laminator": {"web_width": "300 mm", "output_speed": "160 rpm", "reel_diameter": "260 mm"},
    "injection-drive": {"extruder_diameter": "20 mm", "extruder_length": "300 mm", "travel": "150 mm"},
    "thermoformer": {"sheet_length": "320 mm", "sheet_width": "220 mm"},
    "injector": {"shot_volume": "60 cm3", "injection_pressure": "25 bar"},
}
# Subtotals, and the layout's groups that hold the same parts. A small one could be far out within a good total.
ON_A_FRAME = {"motor": "motor", "drive": "belts countershaft output", "guard": "guards"}
GROUPS = {
    "press": {"frame chamber": "frame base chamber drawer", "spindle ram": "spindle ram"}
    | {"drive": "drive", "guard": "guard"},
    "transmission": ON_A_FRAME | {"frame": "frame"},
    "laminator": ON_A_FRAME | {"frame stand": "frame", "rolls reels": "nip paper-spindle foil-spindle"},
    "injection-drive": {"frame": "frame", "barrel": "barrel", "ball_screw extruder carriage": "ball-screw carriage"},
    "thermoformer": {"frame": "frame", "mould": "mould", "head": "head", "linkage": "upper-levers links pedal springs"},
    "injector": {"frame": "frame", "mould": "mould", "barrel": "barrel", "lever": "link lever plunger"},
}
# The estimate is of cut threads, and these solids are plain rods.
PLAIN_SCREWS = {"spindle ram", "ball_screw extruder carriage"}


def masses(result):
    return {name[5:]: value.m_as("kg") for name, value in result.values.items() if name.startswith("mass.")}


def weight(placed):
    return sum(item.part.mass_kg for item in placed)


@pytest.mark.parametrize("machine", DESIGNS)
def test_the_estimate_is_what_the_solids_weigh(machine):
    design = calcad.load(machine, **DESIGNS[machine])
    with extended(design._own):
        layout = design._machine.lay_out(design._size()[1], False)
    estimate = masses(design.size())
    total = estimate.pop("total")
    assert total == pytest.approx(weight(layout.placed), rel=0.02)
    assert total == pytest.approx(sum(estimate.values()))
    for names, groups in GROUPS[machine].items():
        subtotal, solids = sum(estimate[name] for name in names.split()), weight(layout.in_groups(*groups.split()))
        assert subtotal == pytest.approx(solids, rel=0.06 if names in PLAIN_SCREWS else 0.03), names


@pytest.mark.parametrize(
    "discs",
    [
        [(5, 5, 40)],
        [(30, 0, 20), (0, 0, 50), (0, 0, 50), (-300, 400, 10)],  # one twice, and one that touches it inside
        [(0, 0, 20), (100, 0, 20), (200, 0, 20), (200, 90, 20), (200, 40, 20)],  # three on a line
        [(-30, 30, 10), (0, -20, 10), (-20, 10, 30)],  # an edge where the winding starts and ends
    ],
)
def test_an_outline_is_that_of_the_guard(discs):
    circles = [(x * MM, y * MM, radius * MM) for x, y, radius in discs]
    outline, face = Outline.around(circles), hull(circles)
    assert outline.area == pytest.approx(face.area)


@pytest.mark.parametrize(
    ("weigh", "make", "row"),
    [
        (bearing_mass, radial_bearing, RADIAL_BEARINGS.find("6205")),
        (bearing_mass, thrust_bearing, THRUST_BEARINGS.find("51107")),
        (pillow_block_mass, pillow_block, PILLOW_BLOCKS.find("UCP206")),
    ],
)
def test_a_bearing_with_no_catalog_mass_is_weighed_by_its_sizes(weigh, make, row):
    row = replace(row, mass=None)
    assert weigh(row) == pytest.approx(make(row).mass_kg, rel=0.2)
