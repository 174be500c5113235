"""The motion checks, each shown a fault in a real machine. The build tests show them silent on sound ones."""

import math
import re

import numpy as np
import pytest
from bench import Bench, sound

import calcad
from calcad.assemblies.model.layout import Layout
from calcad.assemblies.model.motion import Rotor, sliding
from calcad.calc.core.units import DEGREE, MM
from calcad.calc.stock.materials import material
from calcad.checks.geometry.envelope import envelope
from calcad.checks.geometry.motion import Motion
from calcad.checks.geometry.scene import Scene
from calcad.checks.geometry.tessellation import tessellate
from calcad.parts.frames import Frame, X, Y
from calcad.parts.part import made
from calcad.parts.solids.locations import to_location
from calcad.parts.solids.primitives import box, cylinder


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
    tip = mover.shift(0.55) @ lever.frame.matrix @ (lever.part.solid.BoundingBox().xmax - 3, 0, 0, 1)
    injector.put(cylinder(1, -20, 20), Frame(tip[0] * MM, z=tip[2] * MM, axis=Y))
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
    drive.rework("guide-rod", lambda solid: solid.fuse(cylinder(20.6, along, along + 0.3)))
    drive.patch.setattr(rod, "location", to_location(rod.frame.turned(2.9 * DEGREE)))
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
    press.put(cylinder(6, 20, 50), pulley.frame.turned(30 * DEGREE) * Frame(130 * MM))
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
                assert mover.shift(0.6) @ item.frame.matrix == pytest.approx(posed[name].frame.matrix, abs=1e-6), name
    moved = (posed[part].frame.matrix - layout.named()[part].frame.matrix)[:3, 3]
    assert moved == pytest.approx(np.multiply(0.6, way)) if way else moved[2] < -40


def test_two_of_one_part_on_a_rotor_sweep_each_their_own_envelope():
    layout, steel = Layout(), material("C45")
    group, bar = layout.group("all"), made("bar", box((-30, 30), (-2, 2), (0, 4)), steel, "", {})
    tangential = group.add(bar, Frame(50 * MM).turned(90 * DEGREE))
    radial = group.add(bar, Frame(-50 * MM))
    group.add(made("post", cylinder(6, 0, 4, 0, 75), steel, "", {}), Frame())
    layout.rotors.append(Rotor([tangential, radial], Frame()))
    (fault,) = Motion(Scene(layout, {name: tessellate(part.solid) for name, part in layout.parts.items()})).turning()
    assert "bar_2" in fault
