"""Machines of blocks, as solids."""

import pytest
from expect import ROOT, named

import calcad
from calcad import kit

CHOPPER = ROOT / "examples/chopper.py"


def test_the_chopper_can_be_tensioned_and_taken_apart():
    build = calcad.load(CHOPPER).build()
    assert named(build, "fail") == set()
    assert {"fit.tool_room", "geometry.travels_freely", "geometry.turns_freely"} <= {
        check.name for check in build.checks
    }
    assert [travel.name for travel in build._layout.travels] == ["tensioner"]
    welded = {part for *parts, _ in build._layout.named_welds() for part in parts}
    assert not [
        part for part in welded if part.startswith(("rotor", "blade", "output", "motor")) and "cover" not in part
    ]
    assert build.mass_kg == pytest.approx(build.values["mass.total"].m_as("kg"), rel=0.005)


@pytest.mark.slow
def test_two_drives_an_idler_and_a_rotor_between_bearings_share_a_stand():
    @kit.machine("crowded", "for a test")
    def crowded(machine: kit.Draft, duty: kit.DriveInputs) -> None:
        roll = kit.Roll(diameter="76 mm", face="200 mm")
        carried = [machine.add(kit.Shaft(speed="100 rpm", between=roll, y="-300 mm", frame_width="400 mm"))]
        for name, y, between in (
            ("", "0 mm", roll),
            ("fan", "-1500 mm", kit.Rotor(diameter="250 mm", thickness="8 mm")),
        ):
            shaft = kit.Shaft(between=between, y=y, frame_width="400 mm")
            drive = machine.add(kit.Drive(power="0.55 kW", speed="500 rpm", driven=shaft), name=name)
            carried += [drive, machine.add(kit.Guard(around=drive))]
        machine.add(kit.Stand(carries=carried))

    assert named(calcad.load(crowded).build(), "fail") == set()
