"""Lists, ranges and tables, as people type and save them."""

import datetime

import numpy as np
import openpyxl
import pytest
from block import BLOCK

import calcad
from calcad.variants.grid import readers_of, varied
from calcad.variants.tables import read_variants

DESIGN = calcad.load(BLOCK)
READERS = readers_of(DESIGN._machine)
TWO = [(1500, 120.5), (2000, 300)]


def read(points):
    """The load in N and the side in mm."""
    specs = [DESIGN.with_changes(**point.changes)._spec for point in points]
    return [(spec.load.m_as("N"), spec.side.m_as("mm")) for spec in specs]


def table(tmp_path, text, encoding="utf-8"):
    (path := tmp_path / "table.csv").write_bytes(text.encode(encoding))
    return read_variants(path, READERS).points


@pytest.mark.parametrize(
    ("text", "newtons"),
    [
        ("1kN,2 kN", [1000, 2000]),
        ("1, 2.5 kN", [1000, 2500]),
        ("1,5 kN;2 kN", [1500, 2000]),
        ("1..2kN:3", [1000, 1500, 2000]),
        ("500 N..1,5 kN:3", [500, 1000, 1500]),
        ("2 kN..1:2", [2000, 1000]),
        ("1..1.25 N:3", [1, 1.125, 1.25]),
    ],
)
def test_lists_and_ranges(text, newtons):
    assert [load for load, _ in read(varied("Load", text, READERS, 100).points)] == newtons


@pytest.mark.parametrize(
    "text",
    [
        "load,side\n1.5 kN,120.5 mm\n2 kN,0.3 m\n",
        "Load (kN);Side [mm]\r\n1,5;120,5\r\n2;300\r\n",
        'Side plates, März\n\nNo,"load, kN",side / mm,Remarks\n1,"1,5",120.5,a\n,,,\n\n2,2000 N,300,b\n',
        "sep=;\nload;side\n[kN];mm\n1,5;120,5\n2;30 cm\n",
        "load_kN\tside in mm\n1.5\t120.5\nload_kN\tside in mm\n2\t300\n",
        "Load\n;load (kN);side (mm);\n;1,5;120,5;\n;2;300;\n",
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_tables(tmp_path, text, encoding):
    assert read(table(tmp_path, text, encoding)) == TWO


def test_a_lone_column_has_decimal_commas_and_an_empty_cell_keeps_the_design(tmp_path):
    assert read(table(tmp_path, "load (kN)\n1,5\n")) == [(1500, 100)]
    assert read(table(tmp_path, "load (kN),side (mm)\n,50\n")) == [(1000, 50)]


def test_a_bad_row_is_named_and_notes_stay_text(tmp_path):
    (path := tmp_path / "t.csv").write_text("load (kN),side (mm),note\n1,5,120,x\n2,abc,\n3,50,=1+1\n")
    first, second, third = DESIGN.sweep(table=path, out=tmp_path)
    assert (first.status, second.status, third.status) == ("invalid", "invalid", "pass")
    assert first.message.startswith("t.csv line 2: 'x' is in no column") and "line 3: side:" in second.message
    assert ",'=1+1," in (tmp_path / "results.csv").read_text()


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("load (kN),sied (mm)\n1,2\n", "Did you mean 'side'"),
        ("load (mm)\n1\n", "unit of length"),
        ("load (kN),load (N)\n1,2\n", "twice"),
        ("load (kN),side\nN,mm\n1,20\n", "two units"),
        ("load (kN)\n1\nload (N)\n500\n", "line 3 is a second header"),
        ("load (kN)\n\n", "no rows"),
        ("a,b\n1,2\n", "no line names a key"),
        ("", "no line names a key"),
        ("PK\x03\x04 cut off", "xlsx"),
    ],
)
def test_a_table_that_cannot_be_trusted_is_refused(tmp_path, text, message):
    (path := tmp_path / "t.csv").write_text(text)
    with pytest.raises(calcad.InputError, match=message):
        DESIGN.sweep(table=path)


def test_a_workbook(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["A cover sheet"])
    sheet = book.create_sheet()
    lines = [["Plates"], [], ["Load (N)", "Side (mm)", "share (%)"], [1.125, 120.5, 0.5], [2, None, 25]]
    for line in [*lines, ["=A5*2", 20], [datetime.date(2026, 7, 8), 20]]:
        sheet.append(line)
    sheet.merge_cells("B4:B5")
    sheet["C4"].number_format, sheet["A5"].number_format = "0%", '0.0 "kN"'
    book.save(path := tmp_path / "table.xlsx")
    *sound, formula, date = read_variants(path, READERS).points
    assert read(sound) == [(1.125, 120.5), (2000, 120.5)]
    assert [DESIGN.with_changes(**point.changes)._spec.share for point in sound] == [0.5, 0.25]
    assert "no result" in formula.fault and "a date" in date.fault


@pytest.mark.parametrize(("values", "shares"), [("0.5,1,2%", [0.005, 0.01, 0.02]), (np.arange(2), [0, 1])])
def test_plain_numbers(values, shares):
    points = varied("share", values, READERS, 9).points
    assert [DESIGN.with_changes(**point.changes)._spec.share for point in points] == shares
