"""Corners of the range as solids, parked and at work. benchmarks/ranges.py builds many more."""

import math

import numpy as np
import pytest
from expect import named

import calcad


@pytest.fixture(scope="module", params=[(0.5, 200, 250), (0.5, 900, 100), (5, 200, 100), (5, 900, 250)], ids=str)
def build(request):
    force, stroke, width = request.param
    design = calcad.load("press", force=f"{force} tf", stroke=f"{stroke} mm", chamber_width=f"{width} mm")
    return design.build(threads="plain")


def test_passes(build):
    assert named(build, "fail") == set()
    assert "geometry.no_overlap" in named(build, "pass")
    assert len(build.assembly.toCompound().Solids()) == sum(part.quantity for part in build.parts)


def test_weight_was_not_underestimated_and_it_stands_on_a_ten_degree_slope(build):
    assert build.mass_kg * 9.81 < build.values["base.weight"].m_as("N")
    placed = build._layout.placed
    centres = [(item.frame.matrix @ [*item.part.solid.Center().toTuple(), 1])[:3] for item in placed]
    x, y, z = np.average(centres, axis=0, weights=[item.part.mass_kg for item in placed])
    feet = [item.part.solid.moved(item.location).BoundingBox() for item in placed if item.part.name == "foot"]
    margin = min(x - min(f.xmin for f in feet), max(f.xmax for f in feet) - x, feet[0].ymax - abs(y))
    assert margin > math.tan(math.radians(10)) * (z - feet[0].zmin)


def test_the_travels_that_were_checked_are_the_whole_stroke_and_free_the_bale(build):
    ram, drawer = (travel.movers[0].shift(1)[:3, 3] for travel in build._layout.travels[:2])
    value = build.values
    assert ram == pytest.approx((0, 0, -build.inputs["stroke"].m_as("mm")))
    assert -drawer[1] >= (value["column.y"] + value["column.edge_distance"] + build.inputs["chamber_width"] / 2).m_as(
        "mm"
    )
