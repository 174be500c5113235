"""Toothed pulleys and belts, measured against the catalog's cells."""

import math

import pytest
from measure import diameters, extent, metal_along, solid

import calcad
from calcad.calc.core.units import MM, RADIAN
from calcad.calc.elements.belt_geometry import centre_distance
from calcad.calc.elements.timing_belt import PROFILES, TIMING_BELTS, WIDTHS, belt_with, stock_belts, stock_widths
from calcad.calc.elements.v_belt import BELTS
from calcad.checks.geometry.tessellation import tessellate
from calcad.parts.frames import Frame
from calcad.parts.timing_belt import timing_belt


@pytest.mark.slow
def test_every_width_of_every_profile_makes_a_pulley():
    for width in WIDTHS.rows:
        row = PROFILES.find(width.profile_name)
        teeth, pitch, line = int(row.least_teeth), float(row.cells["pitch_mm"]), float(row.cells["pitch_line_mm"])
        pulley = solid("timing-pulley", profile=row.name, teeth=teeth, bore="2 mm", belt_width=width.width)
        outside = teeth * pitch / math.pi - 2 * line
        lands = [f for f in pulley.Faces() if diameters(f) == [round(outside, 4)]]
        assert len(lands) == teeth, row.name
        assert width.width.m_as("mm") < extent(lands[0])[2] <= width.width.m_as("mm") + 4
        assert diameters(pulley)[0] >= outside + 2 * float(width.cells["flange_height_mm"] or 0.5) - 1e-3


@pytest.mark.parametrize(
    ("profile", "teeth", "outside"),
    # As in pulley makers' tables (recalled).
    [
        ("GT2", 20, 12.22),
        ("XL", 12, 18.90),
        ("HTD5M", 24, 37.05),
        ("HTD8M", 32, 80.12),
        ("T5", 20, 30.98),
        ("L", 20, 59.88),
    ],
)
def test_outside_diameters(profile, teeth, outside):
    pulley = solid("timing-pulley", profile=profile, teeth=teeth, bore="5 mm", flanges=0)
    top = pulley.BoundingBox().zmax - 1
    half = math.pi / teeth
    assert 2 * metal_along(pulley, (0, 0, top), (99 * math.cos(half), 99 * math.sin(half), top))[-1][
        1
    ] == pytest.approx(outside, abs=0.01)


def test_an_xl_groove_and_the_allowance_for_printing():
    def groove(allowance):
        pulley = solid("timing-pulley", profile="XL", teeth=40, bore="8 mm", allowance=f"{allowance} mm")
        z = pulley.BoundingBox().zmax - 3
        ((bore, root),) = metal_along(pulley, (0, 0, z), (99, 0, z))
        widths = [2 * metal_along(pulley, (x, 0, z), (x, 3, z))[0][0] for x in (31.0, 31.3)]
        return bore, root, widths, {d for d in diameters(pulley) if 60 < d < 65}

    bore, root, widths, outside = groove(0)
    radius = 40 * 5.08 / math.tau - 0.254
    assert (bore, radius - root) == pytest.approx((4, 1.65))
    assert widths == pytest.approx([1.32 + 2 * (x - root) * math.tan(math.radians(25)) for x in (31.0, 31.3)])
    printed = groove(0.1)
    assert printed[:2] == pytest.approx((4.1, root - 0.1))
    assert printed[2][0] - widths[0] == pytest.approx(0.2 / math.cos(math.radians(25)))
    assert printed[3] == outside


def test_a_keyway_only_where_asked_or_needed():
    def reach(**keys):
        return metal_along(solid("timing-pulley", profile="L", teeth=20, **keys), (0, 0, 1), (0, 99, 1))[0][0]

    assert [reach(bore="10 mm"), reach(bore="12 mm"), reach(bore="10 mm", keyway="yes")] == pytest.approx([5, 7.8, 6.4])


def check_belt(row):
    profile = row.profile
    teeth = min(int(profile.least_teeth), int(row.teeth * 0.5))
    build = calcad.make_part("timing-belt", belt=row.designation, driver_teeth=teeth, driven_teeth=teeth + 2)
    assert "geometry.valid_solids" in {check.name for check in build.checks if check.status == "pass"}
    (belt,) = build.assembly.toCompound().Solids()
    side = max((face for face in belt.Faces() if face.geomType() == "PLANE"), key=lambda face: len(face.Edges()))
    pitch, line, height, thick = (
        float(profile.cells[name]) for name in ("pitch_mm", "pitch_line_mm", "tooth_height_mm", "belt_thickness_mm")
    )
    assert side.outerWire().Length() == pytest.approx(row.teeth * pitch + math.tau * (thick - height - line), abs=0.01)
    # Each tooth has a land, two root arcs, two flanks, and a round tip or a flat with two arcs.
    each = 8 if profile.cells["tooth_root_width_mm"] else 6
    assert 0 <= len(side.innerWires()[0].Edges()) - each * row.teeth <= 4, row.designation


def test_the_shortest_belt_of_each_profile():
    for profile in PROFILES.rows:
        check_belt(stock_belts(profile)[0])


@pytest.mark.exhaustive
@pytest.mark.parametrize("row", TIMING_BELTS.rows, ids=str)
def test_every_stock_timing_belt(row):
    check_belt(row)


@pytest.mark.slow
def test_every_stock_v_belt():
    for row in BELTS.rows:
        diameter = row.length / 8
        belt = solid("v-belt", belt=row.designation, driver_diameter=diameter, driven_diameter=diameter)
        above = float(row.section.cells["top_to_datum_mm"])
        assert extent(belt)[0] == pytest.approx(
            (row.length / 2 + diameter * (1 - math.pi / 2)).m_as("mm") + 2 * above, abs=0.01
        )


@pytest.mark.parametrize("profile", PROFILES.rows, ids=str)
def test_teeth_sit_in_the_grooves_of_both_pulleys(profile):
    counts = int(profile.least_teeth), int(profile.least_teeth) + 7
    pulleys = [solid("timing-pulley", profile=profile.name, teeth=z, bore="2 mm", flanges=0) for z in counts]
    sizes = [z * profile.pitch / math.pi for z in counts]
    row, width = belt_with(profile, 2 * counts[1] + 1), stock_widths(profile)[0]
    angle = 0.37 * RADIAN
    belt = timing_belt(row, width, *sizes, centre_distance(*sizes, row.length), angle)
    rubber = tessellate(belt.solid).manifold
    for pulley, z, at in zip(pulleys, counts, (belt.port("driver").turned(angle), belt.port("driven")), strict=True):
        mesh, down = tessellate(pulley), Frame(z=width.width / 2 + 0.2 * MM - extent(pulley)[2] * MM)
        meshed, shifted = (mesh.manifold_at((at.turned(a * RADIAN) * down).matrix) for a in (0, math.pi / z))
        assert (rubber ^ meshed).volume() < 1e-3 and rubber.min_gap(meshed, 1) < 0.05
        # Half a tooth round they clash, so the teeth do reach into the grooves.
        assert (rubber ^ shifted).volume() > 0.3 * width.width.m_as("mm") * profile.tooth_height.m_as("mm") ** 2


@pytest.mark.parametrize(
    ("kind", "keys", "message"),
    [
        ("timing-pulley", {"profile": "GT2", "teeth": 16, "bore": "8 mm"}, "too near the bore"),
        (
            "timing-pulley",
            {"profile": "GT2", "teeth": 20, "bore": "5 mm", "allowance": "0.5 mm"},
            "give 0.2.? mm or less",
        ),
        ("timing-pulley", {"profile": "GT3", "teeth": 20, "bore": "5 mm"}, "profile: .*GT2"),
        ("timing-belt", {"belt": "60XL", "driver_teeth": 20, "driven_teeth": 20}, "would touch"),
        ("timing-belt", {"belt": "XL", "driver_teeth": 20, "driven_teeth": 20}, "is a profile"),
    ],
)
def test_impossible_parts_are_refused(kind, keys, message):
    with pytest.raises(calcad.InputError, match=message):
        calcad.make_part(kind, **keys)
