"""The belt machines as solids: at rest, and moved as they are in use. benchmarks/ranges.py builds many more."""

import math
from dataclasses import replace

import numpy as np
import pytest
from expect import ROOT, named
from measure import diameters, metal_along

import calcad
from calcad.calc.core.units import MM
from calcad.checks.geometry.checks import contacts_of
from calcad.checks.geometry.tessellation import tessellate
from calcad.parts.frames import Frame

STEPPER = {
    "belt": "timing",
    "motor_type": "stepper",
    "power": "15 W",
    "motor_speed": "300 rpm",
    "output_speed": "33 rpm",
}
DESIGNS = {
    "transmission": (ROOT / "examples/transmission.toml", {}),
    "laminator": (ROOT / "examples/laminator.toml", {}),
    "stepper": ("transmission", {**STEPPER, "centre_distance": "220 mm"}),
}


class Machine:
    def __init__(self, build):
        self.build, self.placed = build, build._layout.named()
        self.meshes = {name: tessellate(part.solid) for name, part in build._layout.parts.items()}

    def mm(self, name):
        return self.build.values[name].m_as("mm")

    def solid(self, name):
        return self.placed[name].part.solid.moved(self.placed[name].location)

    def centre(self, name):
        return self.placed[name].frame.matrix[:3, 3]

    def moved(self, shifts):
        """Without the belts, which follow."""
        placed = {
            name: replace(item, frame=shifts[item.group] * item.frame) if item.group in shifts else item
            for name, item in self.placed.items()
            if item.group != "belts"
        }
        return contacts_of(placed, self.meshes)


@pytest.fixture(scope="module", params=DESIGNS)
def drive(request):
    design, keys = DESIGNS[request.param]
    return Machine(calcad.load(design, **keys).build())


@pytest.fixture(scope="module")
def injection():
    return Machine(calcad.load(ROOT / "examples/injection-drive.toml").build())


def test_it_passes_every_check(drive):
    assert {check.status for check in drive.build.checks} == {"pass"}
    assert "geometry.no_overlap" in named(drive.build, "pass")


def test_pulleys_stand_at_the_belts_centres(drive):
    pairs = {"belt": ("motor-pulley", "output-pulley")}
    if "countershaft" in drive.placed:
        pairs = {
            "belt": ("motor-pulley", "countershaft-large-pulley"),
            "second_belt": ("countershaft-small-pulley", "output-pulley"),
        }
    for stage, (a, b) in pairs.items():
        assert math.dist(drive.centre(a)[1:], drive.centre(b)[1:]) == pytest.approx(
            drive.mm(f"{stage}.centre_distance")
        )


def test_the_shaft_is_stepped_to_its_bearing_and_pulley(drive):
    block = next(item.part.solid for name, item in drive.placed.items() if "pillow" in name and item.group == "output")
    shaft, pulley = (diameters(drive.placed[name].part.solid) for name in ("output-shaft", "output-pulley"))
    assert shaft[0] > shaft[1] > shaft[2] > shaft[3]
    assert shaft[1] in diameters(block) and shaft[2] in pulley


def test_each_set_screw_bears_on_a_key_or_a_shaft(drive):
    contacts = contacts_of(drive.placed, drive.meshes)
    under = [
        name
        for name in drive.placed
        if name.startswith(("key", "stepper")) or ("shaft" in name and "pulley" not in name)
    ]
    for name in drive.placed:
        if name.startswith("set-screw"):
            assert any(contacts.touch(name, other) for other in under), name


def test_the_slots_take_the_whole_travel_and_no_more(drive):
    two = "countershaft" in drive.placed
    assert drive.mm("motor.slot_back") >= drive.mm("belt.fitting_travel") + two * drive.build.values.get(
        "second_belt.fitting_travel", 0 * MM
    ).m_as("mm")
    assert drive.moved({"motor": Frame(y=(drive.mm("motor.slot_forth") + 3) * MM)}).overlaps() != []


def test_the_injection_drive_passes_every_check(injection):
    assert {check.status for check in injection.build.checks} == {"pass"}
    assert injection.solid("ball-screw").BoundingBox().xlen == pytest.approx(
        injection.mm("ball_screw.length"), abs=0.01
    )


def test_the_hopper_feeds_the_flight_over_the_whole_travel(injection):
    x, _, z = injection.centre("extruder-screw")
    hopper, screw = injection.centre("hopper")[0], injection.solid("extruder-screw")
    stem, *flights = metal_along(screw, (x, 12.3, z), (x + 999, 12.3, z))
    assert injection.solid("barrel").BoundingBox().xmin <= x + stem[1] + 5 and x + stem[1] + 100 < hopper - 10
    assert np.diff([start for start, _ in flights[1:]]) == pytest.approx(25, abs=0.01)
