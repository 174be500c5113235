"""The thermoformer and the injector, without the CAD kernel."""

import math

import pytest
from expect import ROOT, agrees, named, reopened

import calcad
from calcad.assemblies.machines.thermoformer.four_bar import FourBar, Weights
from calcad.kit import SliderLever


def size(design, **keys):
    return calcad.load(design, **keys).size()


@pytest.mark.parametrize("machine", ["thermoformer", "injector"])
@pytest.mark.parametrize("folder", ["examples", "examples/published"])
def test_design_json_reopens_to_the_same_result(machine, folder, tmp_path):
    first = size(ROOT / folder / f"{machine}.toml")
    again = reopened(first, tmp_path)
    assert first.passed == (folder == "examples")
    assert again.choices == first.choices and named(again, "fail") == named(first, "fail")


@pytest.mark.parametrize(
    "keys",
    [
        {"hand_force": "30 N"},
        {"shot_volume": "1000 cm3"},
        {"shot_volume": "1 cm3"},
        {"choose": {"plunger_diameter": "80 mm"}},
        {"lever_length": "60 mm", "shot_volume": "100 cm3"},
    ],
)
def test_an_injector_stated_in_part_reopens_the_same(keys, tmp_path):
    first = size("injector", **{"shot_volume": None, "injection_pressure": None, **keys})
    again = reopened(first, tmp_path)
    assert again.choices == first.choices and again.passed == first.passed


@pytest.mark.parametrize("keys", [{"shot_volume": "2 cm3"}, {"choose": {"plunger_diameter": "25 mm"}}])
def test_a_picked_load_arm_clears_the_barrel(keys):
    assert size("injector", **keys).passed


def test_the_published_thermoformer_fails_on_its_mount_flat():
    result = size(ROOT / "examples/published/thermoformer.toml")
    assert named(result, "fail") == {"mount_flat.stress", "pedal_flat.stress"}
    agrees(result, {"mount_flat.min_thickness": (5.27, "mm"), "sheet.heat": (811.7, "J"), "sheet.power": (270.6, "W")})
    assert size(
        ROOT / "examples/published/thermoformer.toml", choose={"mount_flat": "30x6", "pedal_flat": "30x6"}
    ).passed


def test_the_published_injector_has_a_buckling_factor_of_27_9():
    result = size(ROOT / "examples/published/injector.toml")
    column = {"load": (537.405, "N"), "design_load": (1612.2, "N"), "area": (113.10, "mm**2"), "slenderness": 124.9}
    column |= {"second_moment": (4637.0, "mm**4"), "critical_load": (15017, "N"), "buckling_factor": 27.94}
    agrees(
        result,
        {"plunger.force": (1015.95, "N")} | {f"column.{name}": value for name, value in column.items()},
        rel=5e-4,
    )
    assert named(result, "fail") == {"column.sway", "lever.arm"}


@pytest.mark.parametrize("worked", [0.1, 0.5, 0.9])
def test_the_four_bar_closes_and_obeys_virtual_work(worked):
    arms = {"lever": 230, "lever_arm": 115, "pedal_arm": 290, "link_arm": 138.5}
    bars = FourBar(upper_hinge=-230 + 90j, pedal_hinge=-222 - 650j, swing=0.45, **arms)
    weights = Weights(head=40, levers=9, levers_at=100, links=6, pedal=20, pedal_at=250)
    pose, spring = bars.at(worked), 10 + 300j
    assert abs(pose.upper - pose.lower) == pytest.approx(math.hypot(31.5, 740))

    def moves(point):
        return point(bars.at(worked + 1e-5)) - point(bars.at(worked - 1e-5))

    work = (200 - 40) * moves(lambda p: p.head).imag - 9 * moves(lambda p: 100 * p.lever).imag
    work -= 6 * moves(lambda p: (p.upper + p.lower) / 2).imag + 20 * moves(lambda p: 250 * p.pedal).imag
    work += (spring.conjugate() * moves(lambda p: p.lower)).real
    assert bars.forces(pose, weights, spring, 200).foot == pytest.approx(work / moves(lambda p: p.tread).imag, rel=1e-6)


@pytest.mark.parametrize("worked", [0.1, 0.5, 0.9])
def test_the_hand_lever_closes_and_obeys_virtual_work(worked):
    slider = SliderLever(5 + 300j, 160, 60, 500, 0.6)
    before, pose, after = (slider.at(worked + step) for step in (-1e-5, 0, 1e-5))
    assert (pose.plunger.real, abs(pose.rear - slider.anchor)) == pytest.approx((65, 160))
    forces, middle = slider.forces(pose, 120, 30), (after.hand + after.rear - before.hand - before.rear) / 2
    work = (forces.hand.conjugate() * (after.hand - before.hand)).real - 30 * middle.imag
    assert forces.plunger.imag == pytest.approx(work / (before.plunger - after.plunger).imag, rel=1e-6)


def test_the_mass_takes_rounds_to_settle_and_the_springs_follow_it():
    light, heavy = size("thermoformer"), size("thermoformer", choose={"top_plate_thickness": "20 mm"})
    assert light.values["moving.rounds"] > 2 and "moving.settled" in named(light, "pass")
    # The head hangs at twice the link's arm, and two springs pull a fifth more than balances it.
    added = (heavy.values["moving.weight"] - light.values["moving.weight"]).m_as("N")
    pull = (heavy.values["spring.rest_force"] - light.values["spring.rest_force"]).m_as("N")
    assert added > 10 and pull == pytest.approx(1.2 * added, rel=0.1)


@pytest.mark.parametrize("plastic", ["PET", "HIPS", "PP", "ABS", "PVC"])
def test_each_plastic_is_formed_and_injected(plastic):
    assert size("thermoformer", sheet_material=plastic).passed and size("injector", plastic=plastic).passed


@pytest.mark.parametrize(
    "keys",
    [
        {"sheet_material": "PP", "sheet_thickness": "2 mm"},
        {"sheet_length": "450 mm", "sheet_width": "450 mm", "tray_depth": "30 mm"},
    ],
)
def test_thick_and_square_sheets_are_sized(keys):
    assert size("thermoformer", **keys).passed


def test_the_lever_carries_its_own_weight():
    result = size("injector", lever_length="1.5 m", load_arm="100 mm", choose={"lever_flat": "50x10"})
    agrees(result, {"lever.moment": (120 * 1.4 + 500e-6 * 7850 * 9.81 * 1.4**2 / 2, "N*m")}, rel=0.01)


def test_heat_and_vacuum_set_dimensions():
    thin, thick = (size("thermoformer", sheet_thickness=t, tray_depth="25 mm") for t in ("0.3 mm", "1 mm"))
    for name in ("vacuum.vent_diameter", "cycle.time"):
        assert thick.values[name] > thin.values[name]
    assert thick.choices["corner_radius"] != thin.choices["corner_radius"]


def test_the_injector_by_hand():
    result = size("injector", injection_pressure="40 bar", shot_volume="30 cm3")
    area = math.pi / 4 * 20**2
    arm = (30_000 / area + 17) / (2 * math.sin(math.radians(35)))
    agrees(
        result,
        {
            "plunger.force": (4 * area, "N"),
            "duty.load_arm": (arm, "mm"),
            "duty.lever_length": (4 * area * arm / 120, "mm"),
        },
    )


def test_a_lever_that_passes_the_bench_shortens_the_runners():
    result = size("injector", injection_pressure="60 bar", shot_volume="33 cm3")
    assert named(result, "warn") == {"base.tipping"} and "anchors.stress" in named(result, "pass")
    assert any("End the bench" in note for note in result.notes)


@pytest.mark.parametrize(
    "keys", [{"sheet_length": "100 mm", "sheet_width": "80 mm"}, {"sheet_length": "400 mm", "sheet_width": "300 mm"}]
)
def test_the_thermoformers_range(keys):
    assert size("thermoformer", **keys).passed


@pytest.mark.parametrize(
    ("shot", "pressure", "warned"), [(10, 10, False), (10, 60, False), (150, 10, False), (150, 60, True)]
)
def test_the_injectors_range(shot, pressure, warned):
    result = size("injector", shot_volume=f"{shot} cm3", injection_pressure=f"{pressure} bar")
    assert result.passed and ("lever.effort" in named(result, "warn")) == warned


LARGE = {"sheet_length": "400 mm", "sheet_width": "300 mm"}
STRONG = {"shot_volume": "100 cm3", "injection_pressure": "60 bar"}


@pytest.mark.parametrize(
    ("machine", "keys", "checks"),
    [
        ("thermoformer", {"heating_time": "0.3 s"}, "platen.temperature"),
        ("thermoformer", {"cooling_time": "0.5 s"}, "cooling.time"),
        ("thermoformer", {"choose": {"heater_power": "20 W"}}, "heater.power"),
        ("thermoformer", {"choose": {"heater_power": "2 kW"}}, "heater.watt_density"),
        ("thermoformer", {"choose": {"corner_radius": "1 mm"}}, "vacuum.pressure"),
        ("thermoformer", {"choose": {"mould_thickness": "20 mm"}}, "mould.floor"),
        ("thermoformer", {**LARGE, "choose": {"top_plate_thickness": "4 mm"}}, "top_plate.bow"),
        ("thermoformer", {"closing_force": "2 kN", "choose": {"top_plate_thickness": "4 mm"}}, "top_plate.stress"),
        ("thermoformer", {**LARGE, "choose": {"deck_thickness": "5 mm"}}, "deck.vacuum"),
        ("thermoformer", {"choose": {"deck_thickness": "3 mm"}}, "deck.stress deck.sag"),
        ("thermoformer", {"closing_force": "3 kN", "choose": {"upper_lever": "30x5"}}, "upper_lever.stress"),
        (
            "thermoformer",
            {"closing_force": "4 kN", "choose": {"pin_diameter": "6 mm"}},
            "pedal_link_pin.bending",
        ),
        ("thermoformer", {**LARGE, "choose": {"link_rod": "M6"}}, "link_rod.buckling"),
        ("thermoformer", {"choose": {"spring": "1.2x14x30"}}, "spring.body spring.hook_bending"),
        ("thermoformer", {"closing_force": "4 kN", "choose": {"frame_angle": "40x40x4"}}, "rear_member.stress"),
        ("thermoformer", {"opening": "300 mm"}, "linkage.reach"),
        ("thermoformer", {**LARGE, "opening": "60 mm"}, "linkage.opening"),
        ("thermoformer", {"allowable_stress": "370 MPa"}, "linkage.below_yield"),
        ("thermoformer", {"sheet_thickness": "2 mm", "choose": {"platen_thickness": "5 mm"}}, "platen.stores"),
        ("injector", {"head_mass": "500 kg", "choose": {"pinch_screws": "M6"}}, "pinch.grip"),
        ("thermoformer", {"pedal_arm": "900 mm"}, "frame.tipping"),
        ("injector", {"lever_length": "300 mm", "hand_force": "120 N", **STRONG}, "lever.hand_force"),
        (
            "injector",
            {"load_arm": "60 mm", "shot_volume": "40 cm3", "choose": {"plunger_diameter": "16 mm"}},
            "plunger.shot",
        ),
        ("injector", {"cycle_time": "5 s"}, "heater.melts"),
        ("injector", {"warm_up_time": "1 min"}, "heater.warm_up"),
        (
            "injector",
            {**STRONG, "choose": {"lever_flat": "40x5", "pin_diameter": "16 mm"}},
            "lever.stress plunger_pin.bearing",
        ),
        ("injector", {**STRONG, "column_length": "1 m", "choose": {"column_tube": "20x2"}}, "column.buckling"),
        ("injector", {"choose": {"column_tube": "20x2"}}, "column.sway"),
        ("injector", {**STRONG, "choose": {"pinch_screws": "M6"}}, "pinch.grip"),
        ("injector", {**STRONG, "choose": {"mould_bolts": "M6"}}, "mould_bolts.grip"),
        ("injector", {**STRONG, "choose": {"base_thickness": "8 mm"}}, "base.stress base.tilt"),
        ("injector", {"injection_pressure": "10 bar", "choose": {"jaw_thickness": "8 mm"}}, "jaw.stress"),
        ("injector", {"hand_force": "900 N"}, "lever.pull"),
        ("injector", {"load_arm": "10 mm", "lever_length": "200 mm"}, "plunger.stroke"),
    ],
)
def test_a_planted_weakness_fails_its_check(machine, keys, checks):
    assert set(checks.split()) <= named(size(machine, **keys), "fail")


@pytest.mark.parametrize(
    ("machine", "keys", "message"),
    [
        ("thermoformer", {"forming_temperature": "250 °C"}, "forming_temperature: PET forms between"),
        ("thermoformer", {"mould_temperature": "100 °C"}, "mould_temperature: PET must cool"),
        ("thermoformer", {"link_arm": "300 mm", "pedal_arm": "290 mm"}, "link_arm"),
        ("injector", {"lever_length": "1 m"}, "lever_length: give load_arm"),
        ("injector", {"pose": 2}, "pose"),
        ("injector", {"plastic": "PVC", "melt_temperature": "280 °C"}, "melt_temperature: PVC is injected at"),
    ],
)
def test_contradictions_are_refused(machine, keys, message):
    with pytest.raises(calcad.InputError, match=message):
        calcad.load(machine, **keys)


def test_a_thick_top_plate_is_allowed_the_strength_of_thick_plate():
    result = calcad.load("thermoformer", choose={"top_plate_thickness": "20 mm"}).size()
    (check,) = (check for check in result.checks if check.name == "top_plate.stress")
    assert check.capacity.m_as("MPa") == pytest.approx(225 / 2)


@pytest.mark.parametrize(("machine", "member"), [("injector", "lever"), ("thermoformer", "pedal_flat")])
def test_a_flat_of_the_least_thickness_would_just_pass(machine, member):
    """On edge, the stress falls as the thickness rises."""
    result = calcad.load(machine).size()
    thickness = float(result.choices[f"{member.removesuffix('_flat')}_flat"].split("x")[1])
    (check,) = (check for check in result.checks if check.name == f"{member}.stress")
    agrees(result, {f"{member}.min_thickness": (thickness * check.utilisation, "mm")})
