import pytest

import calcad
from calcad.calc.core.catalog import all_catalogs
from calcad.calc.core.units import MM
from calcad.calc.stock.materials import material
from calcad.calc.stock.thread import find_thread

HEADER = "designation,bore_mm,outer_dia_mm,width_mm,c_kn,c0_kn,source"
ROW = "X1,20,47,14,12.5,6.5,maker"


@pytest.mark.parametrize("name", sorted(all_catalogs()))
def test_every_row_names_its_source(name):
    lines = all_catalogs()[name].text.splitlines()
    assert lines[0].endswith(",source")
    assert len(all_catalogs()[name].rows) == len(lines) - 1
    assert not any(line.endswith(",") for line in lines)


@pytest.mark.parametrize(
    ("name", "root", "pitch_diameter"),
    # Class 2G upper limits from the Dependable Acme thread table, in inches.
    [
        ("ACME 3/8-12", 0.2817, 0.3284),
        ("1/2-10", 0.38, 0.4443),
        ('acme 7/8"-6', 0.6883, 0.7842),
        ("ACME 1-1/8-5", 0.905, 1.0165),
    ],
)
def test_acme_limits(name, root, pitch_diameter):
    thread = find_thread(name)
    assert thread.root.m_as("in") == pytest.approx(root, abs=1e-4)
    assert (thread.mean - thread.allowance).m_as("in") == pytest.approx(pitch_diameter, abs=1e-4)


@pytest.mark.parametrize(
    ("name", "sizes"),
    # DIN 103: mean, screw minor, nut minor, nut major.
    [
        ("Tr8x1.5", (7.25, 6.2, 6.5, 8.3)),
        ("TR 24 × 5", (21.5, 18.5, 19, 24.5)),
        ("Tr40x14(P7)", (36.5, 32, 33, 41)),
        ("Tr60x14", (53, 44, 46, 62)),
    ],
)
def test_trapezoidal_diameters(name, sizes):
    thread = find_thread(name)
    assert [d.m_as("mm") for d in (thread.mean, thread.root, thread.nut_minor, thread.nut_major)] == pytest.approx(
        sizes
    )
    assert find_thread(str(thread)).lead == thread.lead


def test_strength_falls_with_section():
    assert [material("vcl").at(size * MM).yield_strength.m_as("MPa") for size in (16, 17, 100)] == [900, 750, 650]


def rating(tmp_path, data, designation="X1"):
    path = tmp_path / "own.csv"
    path.write_bytes(data if isinstance(data, bytes) else data.encode())
    result = calcad.calculate(
        "bearing", designation=designation, radial_load="1 kN", catalogs={"radial_bearings": path}
    )
    return result.values["dynamic_rating"].m_as("kN")


@pytest.mark.parametrize(
    "data",
    [
        f"{HEADER}\n{ROW}",
        f"\ufeff{HEADER}\r\n{ROW}\r\n\r\n",
        f"{HEADER}\n{ROW}".encode("utf-16"),
        f"{HEADER}\n{ROW} Müller".encode("cp1252"),
        f"{HEADER.upper().replace('_', ' ')}\n{ROW}",
        f"My bearings\n\n{HEADER}\n,,,\n{ROW}",
        f"{HEADER}\n{ROW}".replace(",", ";").replace(".", ","),
        f"{HEADER}\n{ROW}".replace(",", "\t"),
    ],
)
def test_own_catalog_as_people_save_it(tmp_path, data):
    assert rating(tmp_path, data) == 12.5


def test_own_row_replaces_ours_for_that_run_only(tmp_path):
    assert rating(tmp_path, f"{HEADER}\n{ROW.replace('X1', '6204')}", "6204") == 12.5
    assert rating(tmp_path, f"{HEADER}\n{ROW}", "6204") == 12.8


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ("designation,bore_mm\nX1,20", "no column .*c_kn"),
        (f"{HEADER}\n{ROW.replace('12.5', 'lots')}", "line 2: c_kn"),
        (f"{HEADER}\n{ROW.replace('12.5', '')}", "line 2: c_kn is empty"),
        (f"{HEADER}\n{ROW.replace('12.5', '12,5')}", "line 2 has more cells"),
        (f"{HEADER}\n{ROW.replace('47', '10')}", "outer_dia_mm is not above"),
        (f"{HEADER}\n{ROW}\n{ROW.replace('12.5', '9')}", "line 3: .* twice"),
        (HEADER, "no rows"),
    ],
)
def test_bad_catalog_names_line_and_column(tmp_path, data, message):
    with pytest.raises(calcad.InputError, match=message):
        rating(tmp_path, data)
