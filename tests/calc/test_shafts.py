"""Shafts, ball screws and steppers against closed forms and published figures."""

import math

import pytest
from expect import agrees, named

import calcad
from calcad import Quantity
from calcad.calc.core.units import INCH, MM, NEWTON
from calcad.calc.core.worksheet import Worksheet
from calcad.calc.elements.shaft_checks import RIGID_SLOPE, ShaftDuty, ShaftRules, check_shaft
from calcad.calc.elements.stepped_shaft import Segment, SteppedShaft
from calcad.calc.stock.materials import material
from calcad.calc.strength import fatigue
from calcad.calc.strength.shaft_statics import Beam, Load

E, RHO = 210e3, 7.8e-9  # MPa, t/mm³
STEEL = Quantity(210, "GPa")


def second_moment(d):
    return math.pi * d**4 / 64


def test_reactions_and_moments_in_two_planes():
    result = calcad.calculate("shaft", span="200 mm", loads="300 N horizontal at 260 mm; 400 N down at 50 mm")
    agrees(result, {"first_bearing.horizontal_load": (-90, "N"), "second_bearing.horizontal_load": (390, "N")}, 1e-9)
    agrees(result, {"first_bearing.vertical_load": (-300, "N"), "second_bearing.vertical_load": (-100, "N")}, 1e-9)
    agrees(result, {"first_bearing.radial_load": (math.hypot(90, 300), "N")}, 1e-9)
    # 18 N·m at the second bearing, against hypot(4.5, 15) under the middle load.
    agrees(result, {"worst_section": (200, "mm"), "moment": (18, "N*m")}, 1e-9)


def test_a_load_with_no_direction_counts_at_its_worst():
    result = calcad.calculate("shaft", span="200 mm", loads="100 N down at 100 mm; 100 N any at 300 mm")
    agrees(result, {"first_bearing.radial_load": (100, "N"), "second_bearing.radial_load": (200, "N")}, 1e-9)


def test_a_stepped_overhang_by_its_closed_form():
    force, span, a = 500, 200, 80
    beam = Beam([(30 * MM, span * MM), (20 * MM, a * MM)], (0 * MM, span * MM), [Load(280 * MM, force * NEWTON)], STEEL)
    tip = force * a**2 / (3 * E) * (span / second_moment(30) + a / second_moment(20))
    assert beam.deflection().m_as("mm") == pytest.approx(tip)
    slope = force * a * span / (E * second_moment(30))
    assert [beam.slope(i).m_as("rad") for i in (0, 1)] == pytest.approx([slope / 6, slope / 3])


def test_critical_speed_of_a_bare_bar_and_of_a_disc():
    bar = calcad.calculate("shaft", span="1 m", loads="1 g mass at 0 mm", diameter="20 mm", torque="1 N*m")
    omega = (math.pi / 1000) ** 2 * 20 / 4 * math.sqrt(E / RHO)
    sag = 5 * RHO * 9806.65 * math.pi * 100 * 1000**4 / (384 * E * second_moment(20))
    agrees(bar, {"critical_speed": (omega, "rad/s"), "deflection": (sag, "mm")})
    disc = Beam([(20 * MM, 600 * MM)], (0 * MM, 600 * MM), [Load(300 * MM, mass=Quantity(12, "kg"))], STEEL)
    assert disc.critical_speed.m_as("rad/s") == pytest.approx(math.sqrt(48 * E * second_moment(20) / 600**3 / 0.012))


def test_endurance_limit_and_notch_factors_shigley_example_7_1():
    """1.1 in of 105 ksi steel, 99 % reliable, with a fillet of 0.11 in: the example of page 371."""
    strength, d = Quantity(105, "ksi"), 1.1 * INCH
    limit = fatigue.endurance_limit(strength, fatigue.surface_factor(strength), fatigue.size_factor(d), 0.814)
    assert limit.m_as("ksi") == pytest.approx(29.3, rel=0.005)
    bending, torsion = fatigue.shoulder_bending(d / 10, d), fatigue.shoulder_torsion(d / 10, d)
    # The book reads its factors off charts; the fits stand a little above them.
    assert 1.58 <= float(fatigue.bending_notch_factor(float(bending), d / 10, 105)) <= 1.58 * 1.05
    assert 1.37 <= float(fatigue.torsion_notch_factor(float(torsion), d / 10, 105)) <= 1.37 * 1.06
    assert [float(f(d / 50, d)) for f in (fatigue.shoulder_bending, fatigue.shoulder_torsion)] == pytest.approx(
        [2.7, 2.2], abs=0.03
    )


def checked(force=1000, torque=50, speed=500, diameters=(20, 25, 20), slope=RIGID_SLOPE):
    segments = [Segment(n, d * MM, l * MM, seat=True) for n, d, l in zip("abc", diameters, (60, 180, 20), strict=True)]
    duty = ShaftDuty(
        (50 * MM, 250 * MM),
        (Load(10 * MM, force * NEWTON, mass=Quantity(5, "kg")),),
        Quantity(speed, "rpm"),
        Quantity(torque, "N*m"),
        (10 * MM, 260 * MM),
    )
    sheet = Worksheet()
    check_shaft(sheet, SteppedShaft(tuple(segments), material("C45")), duty, ShaftRules(1.5, 1, 1.5), slope, "")
    return sheet


def test_fatigue_at_a_shoulder_by_hand():
    moment = math.hypot(1000, 5 * 9.81) * 40 * 190 / 200
    limit = 4.51 * 580**-0.265 * 1.24 * 20**-0.107 * 0.814 * 290
    # A 0.5 mm fillet: Kt is 2.52 and Kts 2.08, and Neuber's constants for 84 ksi are 0.078 and 0.0586.
    kf, kfs = (1 + (kt - 1) / (1 + a / math.sqrt(0.5 / 25.4)) for kt, a in ((2.52, 0.078), (2.084, 0.0586)))
    factor = math.pi * 20**3 / 32 / (kf * moment / limit + math.sqrt(0.75) * kfs * 50e3 / 580)
    assert checked().steps["a_shoulder.fatigue_factor"].value.magnitude == pytest.approx(factor, rel=0.005)


@pytest.mark.parametrize(
    ("keys", "check"),
    [
        ({"torque": 130}, "stress"),
        ({"force": 1500}, "a_shoulder.fatigue"),
        ({"force": 5000}, "deflection"),
        ({"speed": 20000}, "critical_speed"),
        ({"slope": RIGID_SLOPE / 10}, "slope"),
        ({"diameters": (25, 20, 25)}, "slides_on"),
    ],
)
def test_each_shaft_check_can_fail(keys, check):
    assert check not in named(checked(force=500), "fail")
    assert check in named(checked(**keys), "fail")


@pytest.mark.parametrize(
    ("mounting", "factor"),
    # The makers' factors in n = f d / L² × 10⁷, which have 80 % in them.
    [("fixed-free", 3.4), ("supported-supported", 9.7), ("fixed-supported", 15.1), ("fixed-fixed", 21.9)],
)
def test_ball_screw_whirl(mounting, factor):
    result = calcad.calculate(
        "ball-screw", designation="R16-05T3-FSIDIN", length="1 m", speed="100 rpm", mounting=mounting
    )
    (whirl,) = (check for check in result.checks if check.name == "whirl")
    assert whirl.capacity.m_as("rpm") == pytest.approx(factor * 12.8 / 1000**2 * 1e7, rel=0.03)


def test_ball_screw_by_hand():
    result = calcad.calculate("ball-screw", designation="1605", load="1530 N", speed="100 rpm", length="1 m")
    euler = math.pi**2 * E * second_moment(16 - 3.175) / 800**2  # fixed and supported, as AISC designs
    agrees(result, {"torque": (1530 * 0.005 / (2 * math.pi * 0.9), "N*m"), "critical_load": (euler, "N")})
    agrees(result, {"life": (125e6 / 6000, "hour"), "feed_speed": (500, "mm/min")})


@pytest.mark.parametrize(
    ("keys", "check"),
    [
        ({"load": "9 kN"}, "static"),
        ({"speed": "3200 rpm"}, "speed"),
        ({"required_life": "1e6 h"}, "life"),
        ({"length": "2 m", "speed": "600 rpm"}, "whirl"),
        ({"length": "2 m"}, "buckling"),
        ({"load": "25 kN"}, "stress"),
    ],
)
def test_each_ball_screw_check_can_fail(keys, check):
    usual = {"designation": "SFU1605", "load": "1 kN", "speed": "100 rpm", "length": "300 mm"}
    assert check in named(calcad.calculate("ball-screw", **{**usual, **keys}), "fail")


def test_published_stepper_pulses():
    result = calcad.calculate("stepper", pulse_rate="1166 pulses/s", ratio=3.5, lead="5 mm", travel="293 mm")
    agrees(result, {"speed": (350, "rpm"), "pulses": 41020, "output_speed": (100, "rpm")}, 1e-3)
    agrees(calcad.calculate("stepper", speed="382 rpm", microsteps=8), {"pulse_rate": (8 * 1274, "Hz")}, 1e-3)


def test_a_steppers_torque_falls_with_speed_and_rises_with_voltage():
    def left(speed, volts):
        result = calcad.calculate("stepper", motor="NEMA23-76", speed=f"{speed} rpm", supply_voltage=f"{volts} V")
        return result.values["pull_out_torque"].m_as("N*m")

    corner = 24 / math.hypot(50 * 0.0036 * 2.8, 1.85 / 2.8 / math.sqrt(2))
    assert left(60, 24) == pytest.approx(1.85 / math.sqrt(2))
    assert left(1200, 24) == pytest.approx(left(60, 24) * corner / (40 * math.pi))
    assert left(1200, 48) == pytest.approx(2 * left(1200, 24))
    assert calcad.calculate("stepper", torque="1.5 N*m", speed="100 rpm").choices["motor"] == "NEMA34-80"
    assert named(calcad.calculate("stepper", torque="1.5 N*m", speed="2000 rpm"), "fail") == {"torque"}


def test_published_laminator_shafts_and_bearing():
    code = {"bending_factor": 1.5, "torsion_factor": 1.5, "allowable_shear": "5 kgf/mm2"}
    sized = calcad.calculate("shaft", bending_moment="4606.8 kgf*mm", torque="587.21 kgf*mm", **code)
    agrees(sized, {"min_diameter": (19.22, "mm")})
    twisted = calcad.calculate("shaft", torque="587.21 kgf*mm", diameter="20 mm")
    agrees(twisted, {"shear_stress": (0.374, "kgf/mm**2")})
    motor = calcad.calculate("shaft", power="0.15 kW", speed="2400 rpm", diameter="12 mm", torsion_factor=2 * 2.3)
    agrees(motor, {"shear_stress": (0.826, "kgf/mm**2")})


@pytest.mark.parametrize(
    ("rating", "load", "speed", "hours"),
    [(1000, 15.28, 248.8, 1.878e7), (449, 0.529, 100, 1.019e11), (245, 1.22, 100, 1.350e9)],
)
def test_published_bearing_lives(rating, load, speed, hours):
    result = calcad.calculate(
        "bearing", dynamic_rating=f"{rating} kgf", radial_load=f"{load} kgf", speed=f"{speed} rpm"
    )
    agrees(result, {"life": (hours, "hour")})
