"""Springs, levers and eccentric columns: a published example, and the published lever machines' rows."""

import math

import pytest
from expect import agrees, named

import calcad
from calcad.calc.core.errors import OutOfRange
from calcad.calc.core.units import MM
from calcad.calc.elements.linkage import joint
from calcad.calc.stock.bars import find_rectangular_tube
from calcad.calc.strength import section

TUBE = {"outer_diameter": "20 mm", "inner_diameter": "16 mm", "length": "400 mm", "end_factor": 2}
SPRING = {"wire_diameter": "2 mm", "outer_diameter": "16 mm", "body_coils": 30}


def test_a_hard_drawn_extension_spring():
    """Quoted as Shigley, example 10-6."""
    result = calcad.calculate(
        "spring",
        wire="A227",
        wire_diameter="0.035 in",
        outer_diameter="0.248 in",
        loop_radius="0.106 in",
        bend_radius="0.089 in",
        body_coils=12.17,
        initial_tension="1.19 lbf",
        load="5.25 lbf",
        shear_modulus="11.6e6 psi",
        elastic_modulus="28.7e6 psi",
        tensile_strength="264700 psi",
    )
    agrees(result, {"index": 6.086, "active_coils": 12.57, "rate": (17.91, "lbf/inch"), "free_length": (0.817, "inch")})
    agrees(result, {"initial_stress": (15.1, "ksi"), "hook_bending_stress": (156.9, "ksi")})
    agrees(result, {"body_factor": 1.45, "hook_bending_factor": 1.27, "hook_torsion_factor": 1.35})


def test_springs_side_by_side_share_the_rate():
    result = calcad.calculate("spring", load="111.5 N", stretch="40 mm", springs=2)
    agrees(result, {"total_rate": (2.788, "N/mm"), "rate_without_initial_tension": (1.394, "N/mm")})


@pytest.mark.parametrize(("load", "stretch"), [(10, 20), (55.75, 40), (400, 60)])
def test_a_designed_spring_passes_when_it_is_verified(load, stretch):
    designed = calcad.calculate("spring", load=f"{load} N", stretch=f"{stretch} mm")
    wire, outer, coils = map(float, designed.choices["spring"].split("x"))
    result = calcad.calculate(
        "spring", wire_diameter=f"{wire} mm", outer_diameter=f"{outer} mm", body_coils=coils, load=f"{load} N"
    )
    assert designed.passed and result.passed
    agrees(result, {"stretch": (stretch, "mm")}, rel=0.05)


def test_an_overloaded_spring_fails_in_body_and_hooks():
    assert named(calcad.calculate("spring", **SPRING, load="300 N"), "fail") == {"body", "hook_bending", "hook_torsion"}


def test_the_published_pedal():
    arms = {"load_arm": "138.5 mm", "effort_arm": "290 mm"}
    # Both springs, 50 mm beyond where they carry the weight.
    agrees(calcad.calculate("lever", **arms, load=f"{2.7875 * 90} N", relief="111.5 N"), {"effort": (66.6, "N")})
    agrees(calcad.calculate("lever", **arms, load="556 N", relief="111.5 N"), {"hinge_force": (232.2, "N")})
    pin = calcad.calculate("pin", load="184.78 N", shear_planes=1, allowable_shear=f"{0.58 * 34 / 2} kgf/mm2")
    agrees(pin, {"min_diameter": (1.56, "mm")})


@pytest.mark.parametrize(
    ("keys", "name", "size"),
    [
        ({"load": "447.13 N", "load_arm": "57.5 mm", "width": "30 mm", "lying": "flat"}, "min_thickness", 5.27),
        ({"load": "451.5 N", "load_arm": "115 mm", "width": "40 mm"}, "bending_thickness", 1.05),
        ({"load": "556 N", "load_arm": "138.5 mm", "width": "30 mm"}, "bending_thickness", 2.77),
        ({"load": "531.9 N", "load_arm": "1 mm"}, "rod_diameter", 1.91),
    ],
)
def test_the_published_flats_and_rod(keys, name, size):
    agrees(calcad.calculate("lever", **keys, allowable_stress="185 MPa"), {name: (size, "mm")})


def test_a_hole_weakens_a_flat():
    keys = {"load": "100 N", "load_arm": "1 m", "width": "30 mm", "thickness": "5 mm", "allowable_stress": "140 MPa"}
    assert calcad.calculate("lever", **keys).passed
    holed = calcad.calculate("lever", **keys, hole_diameter="12 mm")
    agrees(holed, {"stress": (1e5 * 15 / (5 * (30**3 - 12**3) / 12), "MPa")})
    assert named(holed, "fail") == {"stress"}


@pytest.mark.parametrize(("hinge", "moment", "pin"), [("end", 500 * 100, 1000), ("between", 1000 * 100, 1500)])
def test_the_middle_pin_adds_to_the_stress_at_its_hole(hinge, moment, pin):
    keys = {"load": "1 kN", "load_arm": "100 mm", "effort_arm": "200 mm", "width": "30 mm", "hole_diameter": "8 mm"}
    found = calcad.calculate("lever", **keys, hinge=hinge, thickness="5 mm", allowable_stress="140 MPa")
    stress = moment * 15 / (5 * (30**3 - 8**3) / 12) + pin / (5 * 30)
    agrees(found, {"stress": (stress, "MPa"), "min_thickness": (5 * stress / 140, "mm")})


def test_too_much_for_a_hand_warns():
    keys = {"load_arm": "20 mm", "effort_arm": "200 mm", "worked_by": "hand"}
    assert [named(calcad.calculate("lever", **keys, load=load), "warn") for load in ("2 kN", "3 kN")] == [
        set(),
        {"effort"},
    ]


def test_the_published_thermoformers_moving_parts():
    def area(formula, *sizes):
        return formula(*(size * MM for size in sizes)).m_as("mm**2")

    flats = 92_000 + 12_000 + 496_972.5 + 76_255 + 294_200 + 30 * 5 * (2 * 280 + 2 * 290 + 140 + 345)
    rods = 100 * area(section.round_area, 8, 0) + 390 * area(section.round_area, 7, 0)
    stock = find_rectangular_tube("60x40x3.2")
    tube = 345 * (stock.area.m_as("mm**2") + (4 - math.pi) * 2 * 3.2**2)  # the source takes its corners as sharp
    volume = flats + rods + tube + 555 * area(section.angle_area, 20, 20, 3)
    assert volume == pytest.approx(1_503_487, abs=1)
    assert volume * 7861e-9 == pytest.approx(11.82, abs=0.005) and volume * 7861e-9 * 9.80665 == pytest.approx(
        115.9, abs=0.05
    )


def test_the_published_injectors_column():
    result = calcad.calculate("column", **TUBE, load="537.405 N", safety_factor=3, elastic_modulus="210 GPa")
    agrees(result, {"critical_load": (15017, "N"), "min_wall": (0.162, "mm"), "min_modulus": (22546, "MPa")})


def test_an_eccentric_column_by_the_secant_formula():
    result = calcad.calculate("column", **TUBE, load="2 kN", eccentricity="30 mm", yield_strength="235 MPa")
    secant = [1 / math.cos(math.pi / 2 * math.sqrt(load / 15017)) for load in (2000, 4000)]
    stress = 4000 / 113.10 + 4000 * 30 * secant[1] * 10 / 4637
    agrees(result, {"deflection": (30 * (secant[0] - 1), "mm"), "factored_stress": (stress, "MPa")})
    assert named(result, "fail") == {"stress", "local_buckling"}  # so thick a wall gives way by yielding


def test_two_members_meet_or_say_that_they_cannot():
    assert joint(0j, 3, 5 + 0j, 4, near=9j) == pytest.approx(1.8 + 2.4j)
    assert joint(0j, 3, 5 + 0j, 4, near=-9j) == pytest.approx(1.8 - 2.4j)
    with pytest.raises(OutOfRange, match="does not close"):
        joint(0j, 3, 8 + 0j, 4, near=9j)


def test_a_spring_that_stays_shut_still_bears_its_initial_tension():
    result = calcad.calculate("spring", **SPRING, load="50 N", initial_tension="500 N")
    assert named(result, "warn") == {"opens", "initial_tension"} and "body" in named(result, "fail")
