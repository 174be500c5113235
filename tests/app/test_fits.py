"""Each fit check is shown a fault in a real machine, and must be silent on the sound one."""

import math

import pytest
from bench import Bench
from measure import diameters

from calcad.calc.core.units import MM
from calcad.checks.fits import FITS
from calcad.parts.frames import Frame, X
from calcad.parts.solids.primitives import box, cylinder


@pytest.fixture
def bench(monkeypatch):
    return lambda machine: Bench(machine, monkeypatch)


def grooved(pulley):
    """Turned down to 1 mm over its keyway, beside the set screw."""
    keyway = max(v.Y for v in pulley.Vertices() if abs(abs(v.X) - 3) < 0.01 and v.Z < 0.01)
    return pulley.cut(cylinder(999, 20, 23).cut(cylinder(2 * math.hypot(keyway, 3) + 2, 0, 99)))


SPOILT = {
    "a pulley bored too wide": (
        "transmission",
        lambda m: m.rework("motor-pulley", lambda s: s.cut(cylinder(19.2, -1, 99))),
        "shafts",
        "a shaft of 19 mm in a bore of 19.2",
    ),
    "a bearing off its axis": ("press", lambda m: m.nudge("bearing-6", Frame(0.1 * MM)), "shafts", "0.1 mm off axis"),
    "a loose hinge": (
        "injector",
        lambda m: m.rework("lever", lambda s: s.cut(cylinder(9, -9, 9))),
        "shafts",
        "and lever: a shaft of 8 mm in a bore of 9",
    ),
    "a circlip beside its groove": ("press", lambda m: m.nudge("circlip", Frame(z=3 * MM)), "shafts", "circlip"),
    "a very loose hinge": (
        "injector",
        lambda m: m.rework("lever", lambda s: s.cut(cylinder(14, -9, 9))),
        "shafts",
        "in a bore of 14",
    ),
    "a plunger hardly screwed in": (
        "injector",
        lambda m: m.rework("plunger", lambda s: s.cut(cylinder(30, -1, 10.5))),
        "shafts",
        "enters by only",
    ),
    "a pulley bored off centre": (
        "transmission",
        lambda m: m.rework("motor-pulley", lambda s: s.translate((0.1, 0, 0))),
        "shafts",
        "no bore on its axis",
    ),
    "a nut loose in its hub": (
        "press",
        lambda m: m.rework("hub", lambda s: s.cut(cylinder(diameters(m.find("nut").part.solid)[1] + 1, 0, 40))),
        "shafts",
        "nut and hub: a shaft of",
    ),
    "a bolt and washer too high": (
        "transmission",
        lambda m: [m.nudge(n, Frame(z=2 * MM)) for n in ("hex-bolt-m10", "washer-m10")],
        "bolt_holes",
        "washer-m10_1 bears on nothing",
    ),
    "a slack set screw": ("transmission", lambda m: m.nudge("set-screw", Frame(z=0.5 * MM)), "bolt_holes", "set-screw"),
    "a thread under the head": (
        "injector",
        lambda m: m.rework("loose-jaw", lambda s: m.find("fixed-jaw").part.solid),
        "engagement",
        "clamps nothing",
    ),
    "pulleys too close": ("transmission", lambda m: m.move("motor-pulley", Frame(y=-MM)), "belt_length", "v-belt"),
    "holes out of line": (
        "thermoformer",
        lambda m: m.nudge("sheet-clamp", Frame(0.2 * MM)),
        "bolt_holes",
        "0.2 mm off its hole in sheet-clamp",
    ),
    "a bolt that is not home": ("press", lambda m: m.nudge("hex-bolt", Frame(z=MM)), "bolt_holes", "bears on nothing"),
    "a loose nut": ("press", lambda m: m.nudge("hex-nut", Frame(z=MM)), "bolt_holes", "hex-nut"),
    "a short screw": (
        "injector",
        lambda m: m.rework("socket-screw-m4", lambda s: s.cut(cylinder(9, -99, -11))),
        "engagement",
        "in barrel, and needs 3.2",
    ),
    "a nut on the end of its rod": (
        "press",
        lambda m: m.nudge("threaded-rod", Frame(z=6 * MM)),
        "engagement",
        "no bolt fills hex-nut",
    ),
    "a hole near an edge": (
        "thermoformer",
        lambda m: m.rework("sheet-clamp", lambda s: s.cut(box((62.5, 99), (-999, 999), (-1, 99)))),
        "edge_distance",
        "from an edge of sheet-clamp, and needs 5.4",
    ),
    "a hole that breaks out": (
        "thermoformer",
        lambda m: m.rework("sheet-clamp", lambda s: s.cut(box((61, 99), (-999, 999), (-1, 99)))),
        "edge_distance",
        "breaks out of sheet-clamp",
    ),
    "a lid over a socket": (
        "thermoformer",
        lambda m: m.put(cylinder(30, 15, 18), m.find("socket-screw-m6x16").frame),
        "tool_room",
        "for intruder",
    ),
    "a fence round a nut": (
        "press",
        lambda m: m.put(cylinder(34, 0, 9).cut(cylinder(24, -1, 10)), m.find("hex-nut").frame),
        "tool_room",
        "for intruder",
    ),
    "a pulley turned off its key": (
        "transmission",
        lambda m: m.rework("motor-pulley", lambda s: s.cut(box((0, 5), (0, 13), (-1, 99)))),
        "keys",
        "bears on motor-80b alone",
    ),
    "a pulley out of line": (
        "transmission",
        lambda m: m.nudge("output-pulley", Frame(z=0.5 * MM)),
        "pulley_planes",
        "output-pulley is 0.5 mm out",
    ),
    "a toothed pulley out of line": (
        "injection-drive",
        lambda m: m.nudge("extruder-pulley", Frame(z=0.3 * MM)),
        "pulley_planes",
        "extruder-pulley is 0.3 mm out",
    ),
    "a tilted pulley": (
        "transmission",
        lambda m: m.nudge("output-pulley", Frame(axis=(0, 0.005, 1), side=X)),
        "pulley_planes",
        "tilted",
    ),
    "a longer belt": ("transmission", lambda m: m.rework("v-belt", lambda s: s.scale(1.001)), "belt_length", "v-belt"),
    "a short lead screw": (
        "press",
        lambda m: m.rework("screw", lambda s: s.cut(cylinder(99, 700, 999))),
        "nut_engaged",
        "mm of nut at pose 1",
    ),
    "a thin wall over a keyway": (
        "transmission",
        lambda m: m.rework("motor-pulley", grooved),
        "walls",
        "motor-pulley has",
    ),
    "a pin hole at the edge": (
        "injector",
        lambda m: m.rework("lever", lambda s: s.cut(box((-99, -4.5), (-99, 99), (-9, 9)))),
        "walls",
        "lever has 0.5",
    ),
}


@pytest.mark.parametrize("fault", SPOILT)
def test_a_misfit_is_caught(bench, fault):
    machine, spoil, check, words = SPOILT[fault]
    spoilt = bench(machine)
    assert spoilt.fit(check) == ""
    spoil(spoilt)
    assert words in spoilt.fit(check)


def test_every_fit_check_has_a_planted_fault():
    assert {check for _, _, check, _ in SPOILT.values()} == FITS.keys()
