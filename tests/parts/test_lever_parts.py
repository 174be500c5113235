"""Levers, clevises, springs, heaters, moulds and rectangular tube, measured on their solids."""

import math
from itertools import pairwise

import pytest
from measure import cells, diameters, extent, metal_along, solid

import calcad
from calcad.calc.stock.bars import FLATS, RECTANGULAR_TUBES

SPRING = {"wire_diameter": "2 mm", "outer_diameter": "16 mm", "coils": 6}


def test_a_lever_of_every_flat():
    for row in FLATS.rows:
        width, thick = cells(row, "width_mm", "thickness_mm")
        lever = solid(
            "lever",
            length="200 mm",
            width=f"{width} mm",
            thickness=f"{thick} mm",
            hole_diameter="6 mm",
            holes="0 mm; 80 mm; 200 mm",
        )
        assert lever.Volume() == pytest.approx(thick * (200 * width + math.pi / 4 * (width**2 - 3 * 36)))
    assert [b[0] - a[1] for a, b in pairwise(metal_along(lever, (-99, 0, 0.1), (299, 0, 0.1)))] == pytest.approx(
        [6] * 3
    )


def test_every_rectangular_tube():
    for row in RECTANGULAR_TUBES.rows:
        a, b, wall = cells(row, "width_mm", "height_mm", "wall_mm")
        assert solid(
            "tube", shape="rectangular", outside=f"{a} mm", height=f"{b} mm", wall=f"{wall} mm", length="1 m"
        ).Volume() == pytest.approx(1000 * (2 * wall * (a + b - 2 * wall) - (4 - math.pi) * 2 * wall**2))


def test_a_clevis_has_its_slot_pin_hole_and_thread():
    clevis = solid("clevis", pin_diameter="10 mm", lever_thickness="6 mm", rod="M8")
    assert diameters(clevis) == [24, 10, 8]
    assert sorted(extent(clevis)) == pytest.approx([17, 24, 12 + 30 + 12])


@pytest.mark.parametrize("length", [None, 70])
def test_a_spring_keeps_its_wire_when_stretched(length):
    spring = solid("spring", **SPRING, **({"length": f"{length} mm"} if length else {}))
    # Shigley's free length inside the loops is (2C - 1 + N) d.
    assert max(extent(spring)) == pytest.approx((length or (14 - 1 + 6) * 2) + 4, abs=0.3)
    assert 7 < spring.Volume() / math.pi / (math.pi * 14) < 8.6  # turns of wire: six, and two open loops


def test_a_band_heater_fits_its_barrel():
    assert min(d for d in diameters(solid("band-heater", diameter="40 mm")) if d > 20) == 40


def test_a_tray_mould_has_draft_and_vents_that_go_through():
    mould = solid("tray-mould", length="120 mm", width="70 mm", depth="20 mm", draft_angle="5 deg")
    assert extent(mould) == pytest.approx((110, 160, 28), abs=1e-3)
    walls = [metal_along(mould, (0, 0, z), (99, 0, z))[0][0] for z in (27, 17)]
    assert walls == pytest.approx([35 - depth * math.tan(math.radians(5)) for depth in (1, 11)], abs=1e-3)
    assert metal_along(mould, (0, 0, 0), (0, 0, 99)) == [pytest.approx((0, 8))]
    x, y, _ = next(face for face in mould.Faces() if diameters(face) == [0.8]).Center().toTuple()
    assert metal_along(mould, (x, y, -1), (x, y, 99)) == []


@pytest.mark.parametrize(
    ("kind", "keys", "message"),
    [
        (
            "lever",
            {"length": "99 mm", "width": "30 mm", "thickness": "5 mm", "hole_diameter": "8 mm", "holes": "0 mm; 5 mm"},
            "holes",
        ),
        ("spring", {**SPRING, "length": "10 mm"}, "length: it closes at"),
        ("spring", {**SPRING, "outer_diameter": "5 mm"}, "outer_diameter"),
        ("tray-mould", {"length": "99 mm", "width": "70 mm", "depth": "4 mm"}, "radius does not fit"),
    ],
)
def test_impossible_parts_are_refused(kind, keys, message):
    with pytest.raises(calcad.InputError, match=message):
        calcad.make_part(kind, **keys)
