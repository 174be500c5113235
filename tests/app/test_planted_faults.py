"""Each motion and fit check is shown a fault in a real machine, and must be silent on the sound one."""

import math
import re
from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from measure import diameters

import calcad
from calcad.assemblies.motion import sliding
from calcad.calc.materials import material
from calcad.calc.units import DEGREE, MM
from calcad.fits import FITS, Gauge
from calcad.geometry.checks import contacts_of
from calcad.geometry.envelope import envelope
from calcad.geometry.motion import Motion
from calcad.geometry.scene import Scene
from calcad.geometry.tessellation import tessellate
from calcad.parts.part import ORIGIN, X, Y, frame, made, matrix, turn
from calcad.parts.solids import box, cylinder


@cache
def sound(machine):
    design = calcad.load(machine)
    layout = design._machine.lay_out(design._size()[1], False)
    return layout, {name: tessellate(part.solid) for name, part in layout.parts.items()}


class Bench:
    """A machine to spoil. The test's monkeypatch puts it right again."""

    def __init__(self, machine, monkeypatch):
        layout, meshes = sound(machine)
        self.layout = replace(layout, parts=dict(layout.parts), placed=list(layout.placed))
        self.meshes, self.patch = dict(meshes), monkeypatch

    def find(self, start):
        named = self.layout.named()
        return named.get(start) or next(item for name, item in named.items() if name.startswith(start))

    def box(self, start):
        item = self.find(start)
        return item.part.solid.moved(item.location).BoundingBox()

    def nudge(self, start, by):
        """In its own frame."""
        item = self.find(start)
        self.patch.setitem(item.__dict__, "location", item.location * by)

    def move(self, start, by):
        item = self.find(start)
        self.patch.setitem(item.__dict__, "location", by * item.location)

    def rework(self, start, change):
        part = self.find(start).part
        self.patch.setitem(part.__dict__, "solid", change(part.solid).Solids()[0])
        self.meshes[part.name] = tessellate(part.solid)

    def put(self, shape, at=ORIGIN):
        self.layout.group("frame").add(made("intruder", shape, material("C45"), "", {}), at)
        self.meshes["intruder"] = tessellate(shape)

    def only(self, travel, **changes):
        self.layout.travels = [replace(each, **changes) for each in self.layout.travels if each.name == travel]

    def motion(self):
        return Motion(Scene(self.layout, self.meshes))

    def fit(self, name):
        return "; ".join(FITS[name][0](Gauge(Scene(self.layout, self.meshes))))

    def overlaps_at_rest(self):
        placed = self.layout.named()
        return [
            o
            for name in placed
            for o in contacts_of({n: placed[n] for n in {name, "intruder"}}, self.meshes).overlaps()
        ]


@pytest.fixture
def bench(monkeypatch):
    return lambda machine: Bench(machine, monkeypatch)


def test_a_foil_across_the_stroke_is_not_skipped(bench):
    press = bench("press")
    ram = press.box("ram-plate")
    press.only("ram")
    press.put(box((60, 74.5), (-5, 5), (ram.zmin - 331.3, ram.zmin - 331.1)))
    (fault,) = press.motion().travelling()
    assert fault.startswith(f"ram-plate and intruder at pose {331.1 / 700:.2f}") and not press.overlaps_at_rest()


def test_the_least_clearance_has_its_pair_and_pose(bench):
    press = bench("press")
    ram = press.box("ram-plate")
    press.only("ram")
    press.put(box((ram.xmax + 0.4, ram.xmax + 0.9), (-5, 5), (ram.zmin - 351, ram.zmin - 350)))
    motion = press.motion()
    assert motion.turning() == motion.travelling() == []
    found = motion.clearance
    assert (found.first, found.second, found.travel, found.gap) == (
        "ram-plate",
        "intruder",
        "ram",
        pytest.approx(0.4, abs=0.02),
    )
    assert 349 <= found.pose * 700 <= 352 + ram.zlen


def test_a_pin_on_the_levers_arc_is_hit_though_it_is_off_its_chord(bench):
    injector = bench("injector")
    lever, (_, mover, _) = injector.find("lever"), injector.layout.travels[0].movers
    tip = mover.shift(0.55) @ matrix(lever.location) @ (lever.part.solid.BoundingBox().xmax - 3, 0, 0, 1)
    injector.put(cylinder(1, -20, 20), frame(tip[0] * MM, z=tip[2] * MM, axis=Y))
    (fault,) = injector.motion().travelling()
    assert fault.startswith("lever and intruder at pose 0.5") and not injector.overlaps_at_rest()


def test_a_narrow_clamp_catches_the_platen_on_its_way_down(bench):
    """Closed, it would fit: the platen comes in on an arc."""
    former = bench("thermoformer")
    clamp = former.box("sheet-clamp")
    former.put(box((-45, -39.5), (-5, 5), (clamp.zmax, clamp.zmax + 30)))
    assert any(fault.startswith("platen and intruder") for fault in former.motion().travelling())


def test_the_drawer_jams_on_a_pin_that_is_left_in(bench):
    press = bench("press")
    press.only("drawer", removed=())
    assert any("drawer-pin and drawer-end" in fault for fault in press.motion().travelling())


@pytest.mark.parametrize(
    ("machine", "travel", "way", "end", "hit"),
    [
        ("injection-drive", "carriage", X, 112, "nozzle and extruder-screw"),
        ("transmission", "tensioner", Y, 90, "rail-right and hex-bolt"),
    ],
)
def test_too_long_a_travel(bench, machine, travel, way, end, hit):
    spoilt = bench(machine)
    spoilt.only(travel)
    spoilt.only(travel, movers=[sliding(spoilt.layout.travels[0].movers[0].parts, way, 0 * MM, end * MM)])
    assert any(fault.startswith(hit) for fault in spoilt.motion().travelling())


def test_a_burr_on_a_rod_is_not_lost_in_its_bushs_film(bench):
    drive = bench("injection-drive")
    drive.only("carriage")
    rod = drive.find("guide-rod")
    along = drive.box("guide-bush").xmax + 30 - drive.box("guide-rod").xmin
    drive.rework("guide-rod", lambda solid: solid.fuse(cylinder(16.6, along, along + 0.3)))
    drive.patch.setitem(rod.__dict__, "location", rod.location * turn(2.9 * DEGREE))
    assert any(fault.startswith("guide-rod_1 and guide-bush") for fault in drive.motion().travelling())


@pytest.mark.parametrize("level", [300, 300.4, 300.8, 301.2])
def test_thin_lips_on_thick_parts_do_not_pass_through_each_other(bench, level):
    press = bench("press")
    press.only("ram", removed=press.layout.in_groups("chamber", "drawer"))
    top = press.box("ram-plate").zmin - level
    press.rework("ram-plate", lambda solid: solid.fuse(box((70, 84), (-10, 10), (0, 0.2))))
    press.put(box((86, 126), (-20, 20), (top - 20, top + 20)).fuse(box((76, 90), (-10, 10), (top - 0.2, top))))
    assert any(fault.startswith("ram-plate and intruder") for fault in press.motion().travelling())


def test_a_peg_between_the_spokes_is_hit(bench):
    press = bench("press")
    pulley = press.find("hub-pulley")
    press.put(cylinder(6, 20, 50), pulley.location * turn(30 * DEGREE) * frame(130 * MM))
    (fault,) = press.motion().turning()
    assert fault.startswith("hub-pulley and intruder") and not press.overlaps_at_rest()


@pytest.mark.parametrize(
    ("shape", "volume"),
    [
        (box((-30, 30), (-40, 40), (0, 10)), math.pi * 50**2 * 10),
        (cylinder(10, 0, 7, x=40, y=30), math.pi * (55**2 - 45**2) * 7),
        (cylinder(60, 0, 5).cut(cylinder(20, 0, 5)), math.pi * (30**2 - 10**2) * 5),
    ],
)
def test_an_envelope_has_the_volume_of_its_ring(shape, volume):
    assert envelope(tessellate(shape)).volume() == pytest.approx(volume, rel=0.006)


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
    "a bearing off its axis": ("press", lambda m: m.nudge("bearing-6", frame(0.1 * MM)), "shafts", "0.1 mm off axis"),
    "a loose hinge": (
        "injector",
        lambda m: m.rework("lever", lambda s: s.cut(cylinder(9, -9, 9))),
        "shafts",
        "and lever: a shaft of 8 mm in a bore of 9",
    ),
    "a circlip beside its groove": ("press", lambda m: m.nudge("circlip", frame(z=3 * MM)), "shafts", "circlip"),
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
        lambda m: [m.nudge(n, frame(z=2 * MM)) for n in ("hex-bolt-m10", "washer-m10")],
        "bolt_holes",
        "washer-m10_1 bears on nothing",
    ),
    "a slack set screw": ("transmission", lambda m: m.nudge("set-screw", frame(z=0.5 * MM)), "bolt_holes", "set-screw"),
    "a thread under the head": (
        "injector",
        lambda m: m.rework("loose-jaw", lambda s: m.find("fixed-jaw").part.solid),
        "engagement",
        "clamps nothing",
    ),
    "pulleys too close": ("transmission", lambda m: m.move("motor-pulley", frame(y=-MM)), "belt_length", "v-belt"),
    "holes out of line": (
        "thermoformer",
        lambda m: m.nudge("sheet-clamp", frame(0.2 * MM)),
        "bolt_holes",
        "0.2 mm off its hole in sheet-clamp",
    ),
    "a bolt that is not home": ("press", lambda m: m.nudge("hex-bolt", frame(z=MM)), "bolt_holes", "bears on nothing"),
    "a loose nut": ("press", lambda m: m.nudge("hex-nut", frame(z=MM)), "bolt_holes", "hex-nut"),
    "a short screw": (
        "injector",
        lambda m: m.rework("socket-screw-m4", lambda s: s.cut(cylinder(9, -99, -11))),
        "engagement",
        "in barrel, and needs 3.2",
    ),
    "a nut on the end of its rod": (
        "press",
        lambda m: m.nudge("threaded-rod", frame(z=6 * MM)),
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
        lambda m: m.put(cylinder(30, 15, 18), m.find("socket-screw-m6x16").location),
        "tool_room",
        "for intruder",
    ),
    "a fence round a nut": (
        "press",
        lambda m: m.put(cylinder(34, 0, 9).cut(cylinder(24, -1, 10)), m.find("hex-nut").location),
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
        lambda m: m.nudge("output-pulley", frame(z=0.5 * MM)),
        "pulley_planes",
        "output-pulley is 0.5 mm out",
    ),
    "a toothed pulley out of line": (
        "injection-drive",
        lambda m: m.nudge("extruder-pulley", frame(z=0.3 * MM)),
        "pulley_planes",
        "extruder-pulley is 0.3 mm out",
    ),
    "a tilted pulley": (
        "transmission",
        lambda m: m.nudge("output-pulley", frame(axis=(0, 0.005, 1), side=X)),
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


@pytest.mark.parametrize(
    ("machine", "part", "way"),
    [
        ("press", "ram-plate", (0, 0, -700)),
        ("injection-drive", "carriage", (100, 0, 0)),
        ("injector", "plunger", None),
        ("thermoformer", "pedal-tread", None),
    ],
)
def test_a_pose_is_laid_out_where_the_travel_puts_it(machine, part, way):
    layout, design = sound(machine)[0], calcad.load(machine, pose=0.6)
    posed = design._machine.lay_out(design._size()[1], False).named()
    for mover in layout.travels[0].movers:
        for name, item in layout.named().items():
            if (
                item in mover.parts and item.group != "springs" and not re.search("pin|post|circlip", name)
            ):  # they are not turned
                assert mover.shift(0.6) @ matrix(item.location) == pytest.approx(
                    matrix(posed[name].location), abs=1e-6
                ), name
    moved = (matrix(posed[part].location) - matrix(layout.named()[part].location))[:3, 3]
    assert moved == pytest.approx(np.multiply(0.6, way)) if way else moved[2] < -40
