"""What a result says that it did not check, and that an element has the same checks by every way to it."""

import json

import pytest
from drawn import drawn
from expect import ROOT, run

import calcad
from calcad import kit
from calcad.calculating import CALCULATORS

MACHINES = ("press", "transmission", "laminator", "injection-drive", "thermoformer", "injector")
FLAT = {"width": "6 mm", "height": "100 mm", "span": "2 m", "load": "2 kN", "material": "S235JR"}


def kinds(result, prefix=""):
    return {check.name.removeprefix(prefix) for check in result.checks if check.name.startswith(prefix)}


def own_machine(size):
    class NoInputs(kit.Inputs):
        pass

    machine = kit.Machine(name="mine", about="a test", inputs=NoInputs, size=size, lay_out=lambda parts, sized: None)
    return calcad.load(machine).size()


@pytest.mark.parametrize("element", sorted(CALCULATORS.keys() - {"concepts"}))
def test_every_calculation_names_what_it_leaves_out(element):
    assert calcad.calculate(element, **drawn(element, 1)[0]).not_checked


@pytest.mark.parametrize("machine", MACHINES)
def test_every_machine_names_what_it_leaves_out(machine):
    assert "machine: stacks of tolerances" in calcad.load(machine).size().not_checked


def test_a_mode_is_either_checked_or_named():
    screw = {"thread": "Tr24x5", "load": "10 kN", "material": "C45"}
    short_of_keys, whole = (calcad.calculate("power-screw", **screw, **more) for more in ({}, {"length": "1 m"}))
    assert "power screw: buckling" in short_of_keys.not_checked and "buckling" not in kinds(short_of_keys)
    assert "power screw: buckling" not in whole.not_checked and "buckling" in kinds(whole)


def test_the_summary_and_the_json_show_it():
    words = ["calc", "beam", *(f"{key}={value}" for key, value in FLAT.items())]
    summary = run(*words).stdout
    assert "Not checked" in summary and "fatigue" in summary
    assert "beam: fatigue" in json.loads(run(*words, "--json").stdout)["not_checked"]


def test_a_result_with_no_check_does_not_say_that_it_passes():
    summary = run("calc", "shaft", "torque=100Nm").stdout
    assert "nothing was checked" in summary and "passes" not in summary


@pytest.mark.parametrize("element", sorted(CALCULATORS.keys() - {"concepts"}))
def test_a_users_machine_gets_the_checks_of_calc(element):
    keys = drawn(element, 1)[0]
    alone = calcad.calculate(element, **keys)
    within = own_machine(lambda sheet, duty: sheet.calculate("it", element, **keys))
    assert [(f"it.{c.name}", c.status) for c in alone.checks] == [(c.name, c.status) for c in within.checks]


def test_a_users_machine_names_its_own_gaps_and_its_unused_keys():
    def size(sheet, duty):
        sheet.calculate("axle", "shaft", torque="10 N*m", allowable_shear="50 MPa", bending_factor=2)
        sheet.not_checked("wheel", "wear", "rust")

    result = own_machine(size)
    assert {"wheel: wear", "wheel: rust"} <= set(result.not_checked)
    assert result.unused == ["axle.bending_factor"]


BEARING = {
    "designation": "6204",
    "radial_load": "1 kN",
    "axial_load": "1 N",
    "speed": "100 rpm",
    "required_life": "1 h",
}
SCREW = {"thread": "Tr24x5", "load": "1 kN", "material": "C45", "length": "1 m", "nut_threads": 6}
V_BELT = {"driver_diameter": "100 mm", "driven_diameter": "200 mm", "belt": "A50", "speed": "1400 rpm", "power": "1 kW"}
TIMING = {"belt": "480-8M", "driver_teeth": 24, "driven_teeth": 24, "speed": "1450 rpm", "power": "1 kW"}
LEVER = {"effort": "250 N", "effort_arm": "1 m", "load_arm": "100 mm", "width": "80 mm", "thickness": "9 mm"}


@pytest.mark.parametrize(
    ("element", "keys", "machine", "prefix"),
    [
        ("bearing", BEARING, "press", "radial_bearing."),
        ("bearing", BEARING, "transmission", "output_shaft.near_bearing."),
        ("bearing", BEARING, "injection-drive", "extruder_bearing.front."),
        ("power-screw", SCREW, "press", "screw."),
        ("v-belt", {**V_BELT, "belts": 2}, "press", "belt."),
        ("v-belt", {**V_BELT, "belts": 2}, "laminator", "belt."),
        ("timing-belt", TIMING, "injection-drive", "extruder_belt."),
        ("motor", {"power": "1 kW", "radial_load": "100 N"}, "press", "motor."),
        ("motor", {"power": "1 kW", "radial_load": "100 N"}, "transmission", "motor."),
        (
            "stepper",
            {"torque": "0.1 N*m", "speed": "99 rpm", "radial_load": "9 N"},
            "injection-drive",
            "extruder_motor.",
        ),
        ("bolt", {"tension": "1 kN"}, "injector", "nozzle_screws."),
        ("lever", {**LEVER, "material": "C45", "hole_diameter": "8 mm"}, "injector", "lever."),
        ("lever", {**LEVER, "material": "C45", "hole_diameter": "8 mm"}, "thermoformer", "upper_lever."),
    ],
)
def test_our_machines_get_the_checks_of_calc(element, keys, machine, prefix):
    thrust = {"output_axial_load": "100 N"} if machine == "transmission" else {}
    in_machine = kinds(calcad.load(ROOT / f"examples/{machine}.toml", **thrust).size(), prefix)
    # A machine picks from the stock lengths, so it has no need to check for one.
    assert kinds(calcad.calculate(element, **keys)) - in_machine <= {"stock_length"}
