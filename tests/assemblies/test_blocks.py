"""Machines of one's own, from the public blocks. None of these tests needs the CAD kernel."""

import math
import subprocess
import sys
from dataclasses import dataclass, replace
from typing import ClassVar

import pytest
from expect import ROOT, agrees, named, reopened

import calcad
from calcad import kit
from calcad.assemblies.blocks.drive.stage import Stage
from calcad.assemblies.machines import MACHINES
from calcad.kit import MM, ZERO, parts
from calcad.machines import find_machine

CHOPPER = ROOT / "examples/chopper.py"
STEEL = kit.stock_sizes.material("S235JR")


def size(write, **keys):
    @kit.machine("own", "for a test")
    def own(machine: kit.Draft, duty: kit.DriveInputs) -> None:
        write(machine)

    return calcad.load(own, **keys).size()


def on_stand(machine, shaft, *, speed="700 rpm", openings=(), **drive):
    sized = machine.add(kit.Drive(power="1.1 kW", speed=speed, driven=shaft, **drive))
    guard = machine.add(kit.Guard(around=sized, openings=openings))
    machine.add(kit.Stand(carries=[sized, guard]))
    return sized


def with_rotor(*, speed="700 rpm", openings=(), choose=None, **rotor):
    shaft = kit.Shaft(overhung=kit.Rotor(**{"diameter": "400 mm", "thickness": "12 mm", **rotor}))
    return size(lambda machine: on_stand(machine, shaft, speed=speed, openings=openings), choose=choose or {})


def bladed(screw, *, thickness=6 * MM):
    grade, size = kit.stock_sizes.BOLT_GRADE.read("8.8"), kit.stock_sizes.FASTENER.read(screw)
    screws = kit.Screws(size, grade, "socket", thickness, 20 * MM, False).through(thickness)
    outline = parts.polygon([(100 * MM, -20 * MM), (190 * MM, -20 * MM), (190 * MM, 20 * MM), (100 * MM, 20 * MM)])
    holes = screws.clearance_holes("screw", [(120 * MM, ZERO), (170 * MM, ZERO)])
    return {"blade": parts.plate("blade", STEEL, thickness, outline, [holes]), "blade_screws": screws}


def test_the_chopper_is_a_page_and_has_every_check_of_the_transmission():
    assert len(CHOPPER.read_text().splitlines()) <= 60
    chopper = calcad.load(CHOPPER).size()
    transmission = calcad.load("transmission", power="1.1 kW", output_speed="700 rpm", centre_distance="500 mm").size()
    assert chopper.passed
    assert {check.name for check in transmission.checks} <= {check.name for check in chopper.checks}


def test_sizing_a_machine_of_blocks_loads_no_kernel():
    script = f"import calcad, sys; calcad.load({str(CHOPPER)!r}).size(); sys.exit('OCP' in sys.modules)"
    assert subprocess.run([sys.executable, "-P", "-c", script], check=False).returncode == 0


@pytest.mark.parametrize("speed", ["700 rpm", "300 rpm"])
def test_the_choices_of_blocks_can_be_pinned_and_stored(speed, tmp_path):
    first = calcad.load(CHOPPER, speed=speed, choose={"belt": "B", "frame_angle": "50x50x5"}).size()
    assert first.choices["belt"].startswith("B") and first.choices["frame_angle"] == "50x50x5"
    again = reopened(first, tmp_path)
    assert (again.choices, again.values["mass.total"]) == (first.choices, first.values["mass.total"])


@pytest.mark.parametrize("name", MACHINES)
def test_our_machines_list_every_choice_that_they_make(name):
    assert calcad.load(name).size().choices.keys() <= find_machine(name).pins.model_fields.keys()


def test_a_spinning_disc_has_the_stress_of_the_closed_form():
    result = with_rotor(speed="1400 rpm")
    turning = result.values["drive.output_speed"].m_as("rad/s")
    bore = result.values["output_shaft.seat"].m_as("m")
    hoop = 7800 * turning**2 * (3.3 * 0.2**2 + 0.7 * (bore / 2) ** 2) / 4
    agrees(result, {"rotor.spinning_stress": (hoop, "Pa")}, rel=0.01)


def test_a_disc_has_the_strength_of_the_plate_that_it_is_turned_from():
    # EN 10025-2 gives S235 225 MPa over 16 mm. The disc is 12 mm thick, and its boss makes the blank thicker.
    agrees(with_rotor(), {"rotor.allowable_stress": (225 / 2, "MPa")})


def test_a_blade_pulls_with_its_mass_on_its_radius():
    result = with_rotor(**bladed("M10"))
    mass = 7800e-9 * 6 * (90 * 40 - 2 * math.pi / 4 * 11**2)
    pull = mass * 0.145 * result.values["drive.output_speed"].m_as("rad/s") ** 2
    agrees(result, {"rotor.blade_pull": (pull, "N")}, rel=0.01)


def test_an_overhung_rotor_loads_the_bearing_beside_it():
    light, heavy = (with_rotor(force=force, choose={"pillow_block": "UCP206"}) for force in ("0 N", "1000 N"))
    more = heavy.values["output_shaft.far_bearing.radial_load"] - light.values["output_shaft.far_bearing.radial_load"]
    assert 1100 < more.m_as("N") < 1600  # the force times (span + overhang) / span


PINNED = {"pillow_block": "UCP206", "stages": 1}


@pytest.mark.parametrize(
    ("check", "keys"),
    [
        ("rotor.bursting", {"diameter": "1500 mm", "speed": "2800 rpm"}),
        ("rotor.bending", {"thickness": "4 mm", "thrust": "1 kN"}),
        ("rotor.hub", {"diameter": "40 mm"}),
        ("output_shaft.circlip", {"thickness": "60 mm", "thrust": "30 kN"}),
        ("rotor.screw_thread", {"thickness": "9 mm", **bladed("M10", thickness=8 * MM)}),
        ("rotor.screw_depth", {"thickness": "4 mm", **bladed("M10")}),
        ("rotor.blade_screws.grip", {"force": "1500 N", **bladed("M5")}),
        ("rotor_guard.feed.opening", {"openings": [parts.Holes("feed", 150 * MM, [(ZERO, 100 * MM)])]}),
    ],
)
def test_each_check_of_a_rotor_can_fail(check, keys):
    assert check in named(with_rotor(choose=PINNED, **keys), "fail")


@pytest.mark.parametrize(("opening", "length"), [(8, 20), (30, 120), (60, 850)])
def test_an_opening_gets_a_tube_of_the_safe_distance(opening, length):
    result = with_rotor(openings=[parts.Holes("feed", opening * MM, [(ZERO, 120 * MM)])])
    agrees(result, {"rotor_guard.feed.tube_length": (length, "mm")})


def test_a_drive_without_a_guard_fails():
    def write(machine):
        machine.add(kit.Stand(carries=[machine.add(kit.Drive(power="1 kW", speed="700 rpm", driven=kit.Shaft()))]))

    assert named(size(write), "fail") == {"frame.guarded"}


def two_drives(machine):
    carried = []
    for name, y in (("", "0 mm"), ("feed", "-1200 mm")):
        shaft = kit.Shaft(y=y, frame_width="400 mm")
        drive = machine.add(kit.Drive(power="0.55 kW", speed="500 rpm", driven=shaft), name=name)
        carried += [drive, machine.add(kit.Guard(around=drive))]
    machine.add(kit.Stand(carries=carried))


def test_a_second_drive_has_keys_of_its_own():
    result = size(two_drives, choose={"feed_belt": "B"})
    assert result.passed
    assert result.choices["feed_belt"].startswith("B") and not result.choices["belt"].startswith("B")


def test_a_new_kind_of_stage_needs_no_change_in_another():
    @dataclass(frozen=True, kw_only=True)
    class GreenBelt(Stage):
        """It borrows a V-belt's figures."""

        word, noun, has_teeth, belt_examples = "v", "green belt", False, '"A"'
        wheel_choices: ClassVar = kit.VBelt.wheel_choices
        _find_belt, _was_meant, _takes = map(
            staticmethod, (kit.VBelt._find_belt, kit.VBelt._was_meant, kit.VBelt._takes)
        )
        _pins, _unused_keys, _add_loop = kit.VBelt._pins, kit.VBelt._unused_keys, kit.VBelt._add_loop

        def _wheel(self, pulley, name):
            return kit.VBelt()._wheel(pulley, f"green-{name}")

    def write(machine):
        on_stand(machine, kit.Shaft(), speed="300 rpm", stages=[kit.TimingBelt(), GreenBelt()])
        assert machine.placed("green-output-pulley") and machine.placed("motor-pulley")

    assert named(size(write), "fail") == set()


def test_a_plate_is_the_thinnest_that_the_beam_formula_allows():
    def write(machine):
        shelf = machine.add(kit.Plate("shelf", load="2 kN", span="400 mm", width="200 mm"))
        machine.group("frame").add(shelf.part(parts.rectangle(400 * MM, 200 * MM)), kit.Frame(z=100 * MM))

    # 200 N·m over 117.5 MPa needs a modulus of 1702 mm³, which is 7.1 mm of plate.
    result = size(write)
    assert result.choices == {"shelf_thickness": "8 mm"}
    agrees(result, {"mass.total": (0.4 * 0.2 * 0.008 * 7800, "kg"), "mass.centre_z": (104, "mm")}, rel=0.01)
    assert named(size(write, choose={"shelf_thickness": "6 mm"}), "fail") == {"shelf.stress"}


def test_an_angle_stays_an_angle_on_the_sheet():
    def write(machine):
        machine.check("lean", machine.rule("lean", 2 * kit.DEGREE, "a test"), 0.03 * kit.RADIAN, "Stand it up.")
        on_stand(machine, kit.Shaft())

    assert named(size(write), "fail") == {"lean"}


ROLL = kit.Roll(diameter="76 mm", face="300 mm")


@pytest.mark.parametrize(
    ("write", "words"),
    [
        (
            lambda m: m.add(kit.Drive(power="1 kW", speed="700 rpm", driven=kit.Shaft())),
            "never placed: add a kit.Stand",
        ),
        (lambda m: m.add(kit.Drive(power="1 kW", speed="700 mm", driven=kit.Shaft())), "Drive: speed"),
        (lambda m: m.add(kit.Drive(speed="700 rpm", driven=kit.Shaft())), "one of power and torque"),
        (lambda m: m.add(kit.Guard(around=kit.Shaft())), "Guard: around"),
        (lambda m: m.add(kit.Shaft()), "alone it is an idler"),
        (lambda m: m.add(kit.Plate("shelf", load="1 kN", width="50 mm")), "needs a span"),
        (lambda m: m.add(kit.VBelt()), "add takes a block"),
        (lambda m: replace(ROLL, diameter="114 mm"), "no stock tube"),
        (lambda m: None, "no part"),
    ],
)
def test_a_mistake_with_a_block_names_its_cause_and_its_line(write, words):
    for keys in ({}, {"choose": {"pillow_block": "UCP205"}}):  # an unknown choice must not hide it
        with pytest.raises(calcad.InputError, match=words) as refused:
            size(write, **keys)
        assert "test_blocks.py" in str(refused.value)
