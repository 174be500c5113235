"""Heating, cooling and vacuum: published examples, the published thermoformer's rows, and series solutions."""

import math

import pytest
from expect import agrees, named
from scipy.optimize import brentq

import calcad
from calcad import Quantity
from calcad.calc.core.worksheet import Worksheet
from calcad.calc.thermal import convection
from calcad.calc.thermal.conduction import Layer, Stack

SHEET = {"material": "PET", "length": "150 mm", "width": "100 mm", "thickness": "0.5 mm"}
AS_PUBLISHED = {**SHEET, "specific_heat": "1000 J/kg/K"}
FIGURES = {"density": "1000 kg/m3", "specific_heat": "1000 J/kg/K", "conductivity": "0.2 W/m/K", "thickness": "2 mm"}
H = "W/m**2/K"


def plane_wall(biot, fourier):
    """What is left of the first difference at the insulated face (Incropera, section 5.5)."""
    roots = [brentq(lambda z: z * math.tan(z) - biot, n * math.pi, (n + 0.5) * math.pi - 1e-9) for n in range(30)]
    return sum(4 * math.sin(z) / (2 * z + math.sin(2 * z)) * math.exp(-z * z * fourier) for z in roots)


def test_the_published_sheet_and_platen():
    keys = {**AS_PUBLISHED, "air_temperature": "31 °C", "time": "3 s"}
    agrees(calcad.calculate("heating", **keys), {"mass": (10.275, "g"), "heat": (811.7, "J"), "power": (270.6, "W")})
    platen = {"platen_thickness": "5 mm", "platen_conductivity": "65.2 W/m/K", "platen_temperature": "152.9 °C"}
    steady = calcad.calculate("heating", **keys, **platen, power="263.33 W")
    agrees(steady, {"resistance": (0.1440, "K/W"), "steady_far_face": (115.0, "degC")}, rel=5e-4)


def test_the_published_sheet_in_still_air():
    air = {"air_viscosity": "20.3 mm2/s", "prandtl": 0.698, "air_conductivity": "0.029 W/m/K"}
    keys = {"air_temperature": "31 °C", "temperature": "114.7 °C", "characteristic_length": "0.03 m"}
    result = calcad.calculate("cooling", **AS_PUBLISHED, **air, **keys, time="4 s", target="70 °C")
    agrees(result, {"grashof": 1.554e5, "rayleigh": 1.085e5, "convection": (9.47, H), "time_needed": (55, "s")})
    agrees(result, {"end_temperature": (110.2, "degC")}, rel=5e-4)
    agrees(calcad.calculate("cooling", **SHEET, **keys), {"convection": (9.47, H)}, rel=0.03)  # with the catalog's air


def test_the_suction_that_lifts_the_published_sheet():
    agrees(calcad.calculate("vacuum", length="150 mm", width="100 mm", mass="10 g"), {"lifting_suction": (6.54, "Pa")})


@pytest.mark.parametrize(("facing", "loss"), [("up", 64.70), ("down", 32.35)])
def test_a_square_plate(facing, loss):
    """Som, Introduction to Heat Transfer, example 8.5."""
    air = {"air_viscosity": "18.15 mm2/s", "air_conductivity": "0.028 W/m/K", "prandtl": 0.71}
    keys = {"length": "0.5 m", "width": "0.5 m", "temperature": "74 °C", "air_temperature": "30 °C"}
    agrees(calcad.calculate("cooling", **air, **keys, facing=facing), {"loss": (loss, "W")})


def test_a_metre_of_duct():
    """Incropera, example 9.3. Its sides lose 38.1 W by the laminar equation 9.27; here they follow 9.26."""
    air = {"air_viscosity": "16.2 mm2/s", "air_conductivity": "0.0265 W/m/K", "prandtl": 0.71}
    keys = {**air, "temperature": "45 °C", "air_temperature": "15 °C", "length": "1 m"}
    level = {"width": "0.75 m", "characteristic_length": "0.375 m"}
    faces = [{"facing": "up", **level}, {"facing": "down", **level}, *[{"facing": "side", "width": "0.3 m"}] * 2]
    losses = [calcad.calculate("cooling", **keys, **face).values["loss"].m_as("W") for face in faces]
    side = (0.825 + 0.387 * 7.07e7 ** (1 / 6) / (1 + (0.492 / 0.71) ** (9 / 16)) ** (8 / 27)) ** 2 * 0.0265 * 30
    assert losses == pytest.approx([5.47 * 0.75 * 30, 2.07 * 0.75 * 30, side, side], rel=0.005)


@pytest.mark.parametrize(("facing", "nusselt"), [("up", 181.7312), ("down", 55.4456)])
def test_mcadams_at_a_high_rayleigh_number(facing, nusselt):
    """The figures of the ht library's tests."""
    found = convection.nusselt(Worksheet(), facing, Quantity(5.54 * 3.21e8), Quantity(5.54))
    assert float(found) == pytest.approx(nusselt, rel=1e-5)


def test_a_steel_ball_cools_as_one_lump():
    """Holman, example 4.1. A ball's volume over its area is a sixth of its diameter."""
    steel = {"density": "7800 kg/m3", "specific_heat": "460 J/kg/K", "conductivity": "35 W/m/K"}
    keys = {"temperature": "450 °C", "air_temperature": "100 °C", "target": "150 °C", "convection": "10 W/m2/K"}
    result = calcad.calculate("cooling", **steel, **keys, thickness="8.3333 mm")
    agrees(result, {"time_needed": (5818, "s")})
    agrees(result, {"biot": 0.0024}, rel=0.01)


@pytest.mark.parametrize("seconds", [4, 10, 40])
def test_heating_through_a_sheet_follows_the_series(seconds):
    keys = {"air_temperature": "20 °C", "platen_temperature": "120 °C", "contact": "500 W/m2/K", "time": f"{seconds} s"}
    far_face = calcad.calculate("heating", **FIGURES, **keys).values["far_face"].m_as("degC")
    assert far_face == pytest.approx(120 - 100 * plane_wall(5, seconds / 20), abs=0.1)


def test_cooling_on_a_mould_follows_the_series():
    keys = {"temperature": "140 °C", "mould_temperature": "40 °C", "target": "70 °C", "convection": "0.01 W/m2/K"}
    seconds = 20 * brentq(lambda fourier: plane_wall(5, fourier) - 0.3, 0.01, 10)
    agrees(calcad.calculate("cooling", **FIGURES, **keys), {"time_needed": (seconds, "s")})


def test_two_insulated_layers_share_their_heat():
    def layer(thickness, kelvin):
        sizes = ((thickness, "mm"), (1, "W/m/K"), (1000, "kg/m**3"), (1000, "J/kg/K"), (kelvin, "K"))
        return Layer(*(Quantity(*size) for size in sizes))

    stack = Stack([layer(3, 400), layer(1, 300)], Quantity(1000, H), None, None)
    assert stack.far_face(Quantity(1, "hour")).m_as("K") == pytest.approx(375)


def test_a_tray_by_hand():
    tray = {"length": "200 mm", "width": "100 mm", "depth": "30 mm", "draft_angle": "0 deg", "thickness": "1 mm"}
    result = calcad.calculate("vacuum", **tray, hot_stress="0.38 MPa", corner_radius="8 mm", dead_volume="0.4 l")
    flow = 3.6 * math.log(101.325 / 51.325)  # a litre in a second
    agrees(result, {"draw_ratio": 1.9, "forming_pressure": (50, "kPa"), "pump_flow": (flow, "m**3/hour")})
    agrees(result, {"port_diameter": (math.sqrt(4 * flow / 3600 / 30 / math.pi), "m")})


@pytest.mark.parametrize(
    ("element", "keys", "check"),
    [
        ("heating", {"platen_temperature": "100 °C"}, "hot_enough"),
        ("heating", {"platen_temperature": "120 °C", "time": "1 s"}, "time"),
        (
            "heating",
            {
                "platen_temperature": "120 °C",
                "time": "0.2 s",
                "platen_thickness": "5 mm",
                "platen_material": "Al6061-T6",
            },
            "steady",
        ),
        ("vacuum", {"depth": "20 mm", "corner_radius": "1 mm"}, "pressure"),
        ("vacuum", {"depth": "20 mm", "corner_radius": "25 mm"}, "radius"),
        ("vacuum", {"depth": "40 mm", "time": "0.02 s"}, "vent_pitch"),
    ],
)
def test_a_check_fails(element, keys, check):
    assert check in named(calcad.calculate(element, **SHEET, **keys), "fail")


def test_one_temperature_in_three_units():
    heats = [
        calcad.calculate("heating", **SHEET, temperature=t).values["heat"].m_as("J")
        for t in ("100 °C", "212 °F", "373.15 K")
    ]
    assert heats == pytest.approx([10.275 * 1.3 * 75] * 3)
