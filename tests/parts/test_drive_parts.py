"""Shafts, steppers, ball screws, extruder parts, rolls and angles, measured on their solids."""

import math
from itertools import pairwise

import pytest
from expect import named
from measure import cells, diameters, extent, metal_along, solid

import calcad
from calcad.calc.elements.ball_screw import BALL_SCREWS
from calcad.calc.elements.stepper import STEPPERS
from calcad.calc.stock.bars import ANGLES


def radius_at(shape, z, direction=(1, 0)):
    return metal_along(shape, (0, 0, z), (200 * direction[0], 200 * direction[1], z))[0][1]


def test_a_stepped_shaft_has_its_seats_keyway_groove_fillets_and_chamfers():
    shaft = solid("shaft", steps="17x40 key clip; 20x50; 25x120; 20x30")
    # DIN 471 for 17 mm: a groove of 16.2, 1.1 wide, behind a 2 mm lip. DIN 6885: 3 deep.
    assert [2 * radius_at(shaft, z) for z in (1, 2.5, 20, 60, 150, 230)] == pytest.approx([17, 16.2, 17, 20, 25, 20])
    assert extent(shaft)[2] == pytest.approx(243.1)
    assert radius_at(shaft, 20, (0, 1)) == pytest.approx(8.5 - 3)
    assert radius_at(shaft, 0.1) == pytest.approx(8.5 - 0.4)
    assert radius_at(shaft, 93.1 - 0.1) == pytest.approx(10.5 - math.sqrt(0.5**2 - 0.4**2))


def test_a_seat_between_two_shoulders_fails():
    assert named(calcad.make_part("shaft", steps="25x20; 20x40 key; 25x20"), "fail") == {"slides_on"}


def test_every_stepper():
    for row in STEPPERS.rows:
        motor = solid("stepper", motor=row.designation)
        face, body, length, spacing, hole = cells(
            row, "face_mm", "body_length_mm", "shaft_length_mm", "hole_spacing_mm", "hole_dia_mm"
        )
        assert extent(motor) == pytest.approx((face, face, body + length), abs=1e-3)
        assert set(cells(row, "pilot_dia_mm", "shaft_dia_mm")) <= set(diameters(motor))
        assert metal_along(motor, (0, spacing / 2, -1), (99, spacing / 2, -1))[0][1] == pytest.approx(
            (spacing - hole) / 2
        )


def test_every_ball_screw_and_nut():
    for row in BALL_SCREWS.rows:
        outer, lead = cells(row, "nominal_dia_mm", "lead_mm")
        root = float(row.cells["root_dia_mm"] or outer - float(row.cells["ball_dia_mm"]))
        screw = solid(
            "ball-screw",
            designation=row.designation,
            length=f"{4 * lead + 20} mm",
            journal_diameter="8 mm",
            journal_length="10 mm",
        )
        crests = metal_along(screw, (outer / 2 - 0.05, 0, 0), (outer / 2 - 0.05, 0, 999))
        assert crests[2][0] - crests[1][0] == pytest.approx(lead, abs=1e-3)
        assert 2 * radius_at(screw, 10 + 1.5 * lead) == pytest.approx(root, abs=1e-2)
        nut = solid("ball-nut", designation=row.designation)
        assert extent(nut) == pytest.approx(
            cells(row, "flange_dia_mm", "flange_across_flats_mm", "nut_length_mm"), abs=1e-3
        )


def test_the_extruder_screw_has_one_right_hand_flight_and_compresses():
    screw = solid("extruder-screw", diameter="25 mm", length="300 mm", shank_length="50 mm")
    on_x, on_y = (metal_along(screw, (x, y, 60), (x, y, 350)) for x, y in ((12.4, 0), (0, 12.4)))
    assert [b[0] - a[0] for a, b in pairwise(on_x)] == pytest.approx([25] * (len(on_x) - 1), abs=1e-3)
    assert on_x[1][1] - on_x[1][0] == pytest.approx(2.5, abs=1e-3)
    assert (on_y[1][0] - on_x[1][0]) % 25 == pytest.approx(25 / 4, abs=1e-3)
    depths = [12.5 - radius_at(screw, 54.5 + z) for z in (37.5, 187.5, 287.5)]
    assert depths == pytest.approx([4, 2.8, 1.6], abs=0.01)


def test_barrel_nozzle_and_hopper():
    barrel = solid("barrel", screw_diameter="25 mm", length="300 mm", feed_position="80 mm")
    assert metal_along(barrel, (0, 0, 150), (99, 0, 150)) == [pytest.approx((12.6, 25))]
    assert metal_along(barrel, (0, 0, 80), (0, 99, 80)) == []
    nozzle = solid("nozzle", screw_diameter="25 mm", orifice="2 mm")
    assert min(diameters(nozzle)) == 2 and metal_along(nozzle, (0, 0, -1), (0, 0, 99)) == []
    hopper = solid("hopper", throat="20 mm", mouth="120 mm")
    assert diameters(hopper) == [123, 120, 23, 20]


def test_a_roll_is_a_tube_on_two_hubs():
    roll = solid("roll", diameter="76 mm", face="420 mm", bore="25 mm")
    assert metal_along(roll, (0, 0, 200), (99, 0, 200)) == [pytest.approx((32, 38))]
    assert metal_along(roll, (37, 0, 0), (37, 0, 999)) == [pytest.approx((12, 432))]
    assert metal_along(roll, (13, 0, 0), (13, 0, 999)) == [pytest.approx((0, 22)), pytest.approx((422, 444))]


def test_every_angle_and_a_guard():
    for row in ANGLES.rows:
        leg, thick = cells(row, "leg_mm", "thickness_mm")
        assert solid("angle", size=str(row), length="1 m").Volume() == pytest.approx(thick * (2 * leg - thick) * 1000)
    guard = solid("guard", driver_diameter="100 mm", driven_diameter="300 mm", centre_distance="400 mm", depth="50 mm")
    assert metal_along(guard, (0, 0, 25), (999, 0, 25)) == [pytest.approx((465, 466.5))]


@pytest.mark.parametrize(
    ("kind", "keys", "message"),
    [
        ("shaft", {"steps": "20 by 40"}, "steps: cannot read"),
        ("shaft", {"steps": "20x10 key"}, "too short for a key"),
        ("shaft", {"steps": "23x40 clip"}, "step 1: no stock circlip"),
        ("ball-screw", {"designation": "1605", "length": "1 m", "journal_diameter": "15 mm"}, "journal_diameter"),
        ("extruder-screw", {"diameter": "25 mm", "length": "60 mm"}, "length"),
        ("barrel", {"screw_diameter": "25 mm", "length": "60 mm"}, "feed_position"),
        ("nozzle", {"screw_diameter": "25 mm", "orifice": "12 mm"}, "too wide"),
        ("roll", {"diameter": "300 mm", "face": "1 m", "bore": "20 mm"}, "diameter: no stock tube"),
        ("roll", {"diameter": "40 mm", "face": "1 m", "bore": "25 mm"}, "as large as the roll"),
    ],
)
def test_impossible_parts_are_refused(kind, keys, message):
    with pytest.raises(calcad.InputError, match=message):
        calcad.make_part(kind, **keys)
