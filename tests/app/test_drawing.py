"""Drawings of parts whose sizes the test gives."""

import math
import re

import cadquery as cq
import ezdxf
import numpy as np
import pypdfium2
import pytest
from gauging import Inspector
from hypothesis import given, settings
from hypothesis import strategies as st
from printed import clashes, pdf_text

from calcad.assemblies.model.layout import Layout
from calcad.calc.stock.limits import deviations
from calcad.calc.stock.materials import material
from calcad.checks.geometry.scene import Scene
from calcad.checks.geometry.tessellation import tessellate
from calcad.output.drawing.canvas import Label, spread
from calcad.output.drawing.mating import made_rounds
from calcad.output.drawing.part_sheet import part_sheet, plan_part
from calcad.output.drawing.sheet import Heading, write_sheets
from calcad.output.language import Language
from calcad.output.pack import lists
from calcad.output.pack.dxf import outline_of, write_dxf
from calcad.output.pack.stock import blanks
from calcad.parts.frames import ORIGIN
from calcad.parts.part import made
from calcad.result import PartRecord


class Drawn:
    def __init__(self, shape, stock="plate 10 x 120 x 70"):
        self.part, layout = made("piece", shape.val(), material("C45"), stock, {}), Layout()
        layout.group("all").add(self.part, ORIGIN)
        mesh = tessellate(self.part.solid)
        self.rounds = made_rounds(Scene(layout, {"piece": mesh}))["piece"]
        self.plan = plan_part(self.part, mesh, self.rounds, Language())
        record = PartRecord("piece", 1, True, "C45", stock, 1, 1)
        self.sheet = part_sheet(self.plan, 1, record, Heading("test", True, Language()))
        self.texts = [label.text for label in self.sheet.canvas.labels]

    def written(self, folder):
        write_sheets([self.sheet], "test", folder / "piece.pdf")
        return folder / "piece.pdf"


def drilled(length=120, x=30, diameter=9, depth=6):
    plate = cq.Workplane().box(length, 70, 10, centered=False)
    return plate.faces(">Z").workplane().center(x, 20).cboreHole(diameter, 15, depth)


def test_a_plate_has_its_sizes_its_hole_and_a_section():
    drawn = Drawn(drilled())
    assert {"120", "70", "10", "30", "20", "Ø15, 6 deep", "Ø9 through", "A–A"} <= set(drawn.texts)
    assert {pen for pen, _ in drawn.sheet.canvas.strokes} >= {"outline", "centre", "hatch"}


@pytest.mark.parametrize("other", [{"length": 120.1}, {"x": 30.1}, {"diameter": 9.1}, {"depth": 6.1}])
def test_the_inspection_finds_a_tenth_of_a_millimetre(other):
    plan = Drawn(drilled()).plan
    assert not list(Inspector(drilled().val()).faults(plan))
    assert list(Inspector(drilled(**other).val()).faults(plan))


def test_the_paper_has_the_scale_that_its_title_block_says(tmp_path):
    path = Drawn(cq.Workplane().box(500, 200, 10)).written(tmp_path)
    ratio = float(re.search(r"Scale\s+1:([\d.]+)", pdf_text(path)[0])[1])
    ink = np.asarray(pypdfium2.PdfDocument(path)[0].render(10 * 25.4 / 72).to_pil().convert("L")) < 60
    thick = ink[:-2] & ink[1:-1] & ink[2:]
    runs = {len(run) for row in thick[120:-450, 170:-120] for run in "".join(".#"[int(dot)] for dot in row).split(".")}
    assert max(runs) / 10 == pytest.approx(500 / ratio, abs=0.6)


def test_lettering_on_other_lettering_is_found(tmp_path):
    drawn = Drawn(drilled())
    assert clashes(drawn.written(tmp_path)) == []
    drawn.sheet.canvas.write(
        Label("888", next(label.at for label in drawn.sheet.canvas.labels if label.text == "120"), 0.5)
    )
    assert clashes(drawn.written(tmp_path))


def test_a_crowded_plate_keeps_its_lettering_apart(tmp_path):
    places = [(7 * i + 0.3 * (i % 3), 6 * j + 0.1 * i) for i in range(-4, 5) for j in range(-3, 4)]
    drawn = Drawn(cq.Workplane().box(80, 60, 4).faces(">Z").workplane().pushPoints(places).hole(2))
    assert "63× Ø2 through" in drawn.texts and not list(Inspector(drawn.part.solid).faults(drawn.plan))
    assert clashes(drawn.written(tmp_path)) == []


def test_a_face_that_no_dimension_defines_is_owned_up_to():
    drawn = Drawn(cq.Workplane().box(60, 40, 20).cut(cq.Workplane(origin=(0, 0, 10)).sphere(8)))
    assert any(text.startswith("Faces that this sheet does not define: 1.") for text in drawn.texts)


def test_a_tapped_hole_that_cannot_be_told_from_a_plain_one_is_owned_up_to():
    plate = cq.Workplane().box(60, 40, 8).faces(">Z").workplane().pushPoints([(-15, 0), (15, 0)]).hole(6)
    assert "2× M6 through" in Drawn(plate, "plate 8 x 60 x 40; tap 2 x M6").texts
    assert any("Not every tapped hole" in text for text in Drawn(plate, "plate 8 x 60 x 40; tap 1 x M6").texts)


def test_a_dxf_has_true_arcs_that_bulge_the_right_way(tmp_path):
    plate = cq.Workplane().slot2D(100, 40).extrude(5).cut(cq.Workplane(origin=(0, 20, 0)).circle(10).extrude(5))
    drawn = Drawn(plate, "plate 5 x 100 x 40")
    write_dxf(outline_of(drawn.part), drawn.rounds, tmp_path / "piece.dxf")
    (line,) = ezdxf.readfile(tmp_path / "piece.dxf").modelspace()
    found = {
        (round(a.dxf.center.x, 6), round(a.dxf.center.y, 6), round(a.dxf.radius, 6))
        for a in line.virtual_entities()
        if a.dxftype() == "ARC"
    }
    assert line.closed and found == {(-30, 0, 20), (30, 0, 20), (0, 20, 10)}


def test_the_blank_of_a_counterbored_plate_has_the_small_hole_alone():
    outline = outline_of(Drawn(drilled()).part)
    assert outline.is_blank and outline.face.Area() == pytest.approx(120 * 70 - math.pi * 4.5**2)


@pytest.mark.parametrize(
    ("size", "tolerance", "expected"),
    # Shigley's worked fits, and rows of ISO 286-2.
    [
        (34, "H11", (160, 0)),
        (25, "k6", (15, 2)),
        (30, "H7", (21, 0)),
        (30.5, "H7", (25, 0)),
        (20, "f7", (-20, -41)),
        (6, "N9", (0, -30)),
        (3, "N9", (-4, -29)),
        (5, "JS9", (15, -15)),
        (1.1, "H13", (140, 0)),
        (500, "H7", None),
    ],
)
def test_limits_of_size(size, tolerance, expected):
    assert deviations(size, tolerance) == expected


@settings(max_examples=60, derandomize=True, deadline=None)
@given(st.lists(st.tuples(st.floats(0, 50), st.floats(1, 10)), min_size=1, max_size=12))
def test_spread_labels_keep_their_order_and_their_room(labels):
    wanted, widths = zip(*sorted(labels), strict=True)
    places = spread(wanted, widths)
    assert all(np.diff(places) >= np.convolve(widths, (0.5, 0.5))[1:-1] - 1e-9)
    assert sum(places) == pytest.approx(sum(wanted), abs=1e-6)


def test_the_cut_list_adds_up_each_size_and_keeps_text_as_text(tmp_path):
    parts = [
        PartRecord("leg", 4, True, "S235JR", "angle 40x40x4 x 700", 1, 1),
        PartRecord("rail", 2, True, "S235JR", "angle 40x40x4 x 350, mitred", 1, 1),
        PartRecord("pin", 1, True, "C45", "round bar, finished 20 dia x 48", 1, 1, condition="normalised"),
        PartRecord("odd", 1, True, "C45", "=HYPERLINK(1)", 1, 1),
    ]
    lists.cut_list(
        parts, {"leg": (40, 40, 700), "rail": (350, 40, 40), "pin": (20, 20, 48), "odd": (10, 20, 30)}
    ).write(tmp_path / "cut.csv")
    assert (tmp_path / "cut.csv").read_text("utf-8-sig").splitlines()[1:] == [
        "'=HYPERLINK(1) (within 30 x 20 x 10),C45,4,odd,1,,,,,",
        "angle 40x40x4,S235JR,1,leg,4,700,,3518,,",
        "angle 40x40x4,S235JR,2,rail,2,350,,,,",
        "round bar 22 dia,C45,3,pin,1,50,,53,,normalised",
    ]


@pytest.mark.parametrize(
    ("stock", "extent", "expected"),
    [
        ("flat bar 40 x 8 x 300", (300, 40, 8), ("flat bar 40x8", 300, None)),
        ("angle 40 x 40 x 4 x 300", (300, 40, 40), ("angle 40x40x4", 300, None)),
        ("round tube 40 x 3 x 300", (40, 40, 300), ("round tube 40x3", 300, None)),
        ("plate 100 x 60 x 8", (100, 60, 8), ("plate 8", 100, 60)),
        ("plate 8 x 60 x 40", (100, 60, 12), ("plate 8 x 60 x 40 (within 100 x 60 x 12)", None, None)),
    ],
)
def test_stock_is_read_as_people_write_it_and_must_hold_its_part(stock, extent, expected):
    (blank,) = blanks(stock, extent, 1)
    assert (blank.stock, blank.length, blank.width) == expected


def rod(diameter=20, length=100):
    return cq.Workplane().circle(diameter / 2).extrude(length)


def test_no_dxf_is_smaller_than_its_part_or_of_its_cross_section():
    bullnose = cq.Workplane("XZ").slot2D(80, 12).extrude(50)
    bent = cq.Workplane().polyline([(0, 0), (60, 0), (60, 3), (3, 3), (3, 35), (0, 35)]).close().extrude(40)
    assert outline_of(Drawn(bullnose, "plate 12 x 80 x 50").part) is None
    assert outline_of(Drawn(bent, "sheet 3 x 92 x 40").part) is None


@pytest.mark.parametrize(
    ("shape", "stock", "texts"),
    [
        (
            lambda: rod().union(rod(30, 10)).rotate((0, 0, 0), (0, 1, 0), 90).translate((5, 7, 9)),
            "",
            {"Ø20", "Ø30", "100"},
        ),
        (
            lambda: (
                rod()
                .cut(cq.Workplane("XZ", origin=(0, 10, 30)).circle(3).extrude(7))
                .cut(cq.Workplane("XZ", origin=(0, -10, 60)).circle(3).extrude(-7))
            ),
            "",
            {"Ø6, 7 deep", "Ø6, 7 deep, from the far side"},
        ),
        (
            lambda: rod(50, 10).cut(rod(20, 10)).cut(cq.Workplane(origin=(20, 0, 0)).box(30, 2, 40)),
            "",
            {"Ø50", "Ø20 through"},
        ),
        (
            lambda: cq.Workplane().box(60, 40, 8).faces(">Z").hole(12),
            "plate 8 x 60 x 40; tap 1 x M12x1.25",
            {"M12x1.25 through"},
        ),
        (
            lambda: cq.Workplane().box(60, 40, 8).faces(">Z").hole(6).cut(rod(8).translate((20, 0, -50))),
            "plate 8 x 60 x 40; tap 1 x M6, 1 x M8",
            {"M6 through", "M8 through"},
        ),
        (
            lambda: cq.Workplane().box(60, 40, 8).faces(">Z").workplane().slot2D(30, 8).cutBlind(-3),
            "",
            {"slot 8 wide, 3 deep"},
        ),
    ],
)
def test_a_users_own_shapes(shape, stock, texts):
    drawn = Drawn(shape(), stock)
    assert texts <= set(drawn.texts) and not drawn.plan.undefined


@pytest.mark.parametrize(
    "shape",
    [
        lambda: rod().cut(cq.Workplane(obj=cq.Solid.makeTorus(10, 4, (0, 0, 50)))),
        lambda: (
            cq.Workplane()
            .box(60, 60, 30)
            .cut(
                cq.Workplane("XZ").polyline([(0, -15), (4, -15), (4, -6), (12, 7), (12, 15), (0, 15)]).close().revolve()
            )
        ),
    ],
)
def test_a_round_groove_and_a_taper_in_a_hole_are_owned_up_to(shape):
    assert Drawn(shape()).plan.undefined


def test_a_plain_hole_is_not_taken_for_one_that_is_modelled_at_its_drills_size():
    plate = cq.Workplane().box(60, 40, 8).faces(">Z").hole(5).cut(rod(4.2).translate((20, 0, -50)))
    drawn = Drawn(plate, "plate 8 x 60 x 40; tap 1 x M5")
    assert "Ø5 through" in drawn.texts and any("Not every tapped hole" in text for text in drawn.texts)
