"""The lever machines as solids. benchmarks/ranges.py builds many more."""

from dataclasses import replace

import pytest
from expect import ROOT, named

import calcad
from calcad.calc.core.worksheet import Worksheet
from calcad.checks.geometry.checks import check_mass


def built(machine, pose):
    return calcad.load(ROOT / f"examples/{machine}.toml", pose=pose).build()


def box(build, name):
    return dict(build.assembly.traverse())[name].toCompound().BoundingBox()


@pytest.fixture(scope="module")
def former():
    return built("thermoformer", 1)


def test_closed_the_platen_lies_on_the_sheet(former):
    assert {check.status for check in former.checks} == {"pass"}
    assert box(former, "platen").zmin == pytest.approx(box(former, "sheet").zmax, abs=1e-3)


def test_the_moving_mass_is_checked_against_the_solids(former):
    assert float(former.values["geometry.moving_mass"] / former.values["moving.mass"]) == pytest.approx(1, abs=0.03)
    layout, sheet = former._layout, Worksheet()
    check_mass(sheet, replace(layout, weighed=replace(layout.weighed, mass=0.95 * layout.weighed.mass)))
    assert named(sheet, "fail") == {"moving_mass"}


def test_the_plunger_sweeps_the_shot_below_the_feed_hole():
    raised, worked = built("injector", 0), built("injector", 1)
    assert {check.status for check in [*raised.checks, *worked.checks]} == {"pass"}
    feed = worked._layout.named()["barrel"].port("feed").z.m_as("mm")
    tip = [box(build, "plunger").zmin for build in (raised, worked)]
    assert tip[0] > feed + 6  # the hole is 12 mm wide
    assert (feed - 6 - tip[1]) * 201.06 == pytest.approx(15_300, abs=300)
