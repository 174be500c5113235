"""Corners of the range as solids, parked and at work. benchmarks/ranges.py builds many more."""

import math
from dataclasses import replace

import numpy as np
import pytest
from expect import named

import calcad
from calcad.calc.units import MM
from calcad.geometry.checks import contacts_of
from calcad.geometry.tessellation import tessellate
from calcad.parts.part import frame, matrix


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
    centres = [(matrix(item.location) @ [*item.part.solid.Center().toTuple(), 1])[:3] for item in placed]
    x, y, z = np.average(centres, axis=0, weights=[item.part.mass_kg for item in placed])
    feet = [item.part.solid.moved(item.location).BoundingBox() for item in placed if item.part.name == "foot"]
    margin = min(x - min(f.xmin for f in feet), max(f.xmax for f in feet) - x, feet[0].ymax - abs(y))
    assert margin > math.tan(math.radians(10)) * (z - feet[0].zmin)


def test_ram_and_drawer_reach_their_ends(build):
    layout, value = build._layout, build.values
    meshes = {name: tessellate(part.solid) for name, part in layout.parts.items()}

    def moved(group, shift):
        placed = {
            n: replace(i, location=shift * i.location) if i.group == group else i for n, i in layout.named().items()
        }
        return contacts_of(placed, meshes)

    assert moved("ram", frame(z=-value["duty.stroke"])).overlaps() == []
    assert moved("ram", frame(z=-value["duty.stroke"] - 151 * MM)).overlaps() != []
    # Far enough for the whole bale to be off the anvil, with the drawer still borne by its rails.
    out = value["column.y"] + value["column.edge_distance"] + build.inputs["chamber_width"] / 2
    assert {o.first for o in moved("drawer", frame(y=-2 * MM)).overlaps()} == {"drawer-pin"}
    opened = moved("drawer", frame(y=-out - 4 * MM))
    assert {o.first for o in opened.overlaps()} <= {"drawer-pin"}
    assert all(opened.touch("drawer-end_1", f"drawer-rail_{i}") for i in (1, 2))
