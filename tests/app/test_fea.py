"""The finite elements against closed forms, and the command on whole machines."""

import json
import math
import os
import re
import sys
from types import SimpleNamespace

import cadquery as cq
import numpy as np
import pytest
from expect import ROOT, named, run
from printed import pdf_text
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkFiltersVerdict import vtkCellSizeFilter
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader

import calcad
from calcad import Quantity as Q
from calcad import kit
from calcad.calc.core.worksheet import Worksheet
from calcad.checks.fea.findings import Figure, Finding, record
from calcad.kit import MM, Case, Load, Patch, Support

N, MPA, E = Q(1, "N"), Q(1, "MPa"), 210_000
STEEL = "E335"


def machine(*pieces):
    """Each piece is a solid that stands on z = 0, and a case of it."""

    def lay_out(parts, _):
        for number, (solid, case) in enumerate(pieces):
            ports = {"top": kit.frame(z=solid.val().BoundingBox().zmax * MM)}
            parts.add(parts.own_part(case.part, solid, STEEL, "bar", ports), kit.frame(500 * number * MM))

    def cases(sized, values):
        return [case for _, case in pieces]

    return calcad.load(
        kit.Machine(name="bench", about="test", inputs=kit.Inputs, size=lambda *_: None, lay_out=lay_out, cases=cases)
    )


def case(name, force, more=(), **keys):
    loads, held = [Load(Patch("top"), tuple(each * N for each in force))], [Support(Patch("origin")), *more]
    return Case(**{"name": name, "part": name, "loads": loads, "supports": held, "allowable": 200 * MPA, **keys})


def bar():
    return cq.Workplane().rect(20, 10).extrude(200)


@pytest.fixture(scope="module")
def bench(tmp_path_factory):
    out, guided = tmp_path_factory.mktemp("bench"), [Support(Patch("top"), "x y rx ry")]
    holed = cq.Workplane().rect(100, 8).extrude(240).cut(cq.Workplane("XZ", origin=(0, 20, 120)).circle(10).extrude(40))
    stepped = cq.Workplane().rect(40, 10).extrude(40).union(cq.Workplane().rect(20, 10).extrude(100))
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("CALCAD_CORES", "2")
        result = machine(
            (cq.Workplane().circle(10).circle(8).extrude(400), case("tube", (0, 0, -500), buckling_safety=3)),
            (cq.Workplane().circle(17.983 / 2).extrude(900), case("rod", (0, 0, -30_000), guided, buckling_safety=2)),
            (bar(), case("cantilever", (0, 200, 0), stress=100 * MPA, deflection=1.53 * MM)),
            (holed, case("plate", (0, 0, 96_000))),
            (stepped, case("step", (0, 0, 50_000))),
        ).fea(out)
    figures = {(each["name"], f["name"]): f for each in result.to_dict()["cases"] for f in each["figures"]}
    return SimpleNamespace(result=result, out=out / "fea", figures=figures)


def test_the_published_columns_buckle_at_eulers_load(bench):
    assert bench.result.values["fea.tube.critical_load"].m_as("N") == pytest.approx(15_017, rel=0.02)
    assert bench.result.values["fea.rod.critical_load"].m_as("kN") == pytest.approx(52.54, rel=0.03)
    assert any("critical load is elastic" in note for note in bench.result.notes)


def test_a_cantilever_agrees_with_beam_theory(bench):
    values = bench.result.values
    assert values["fea.cantilever.deflection"].m_as("mm") == pytest.approx(
        200 * 200**3 / (3 * E * 20 * 10**3 / 12), rel=0.02
    )
    assert values["fea.cantilever.stress"].m_as("MPa") == pytest.approx(200 * 200 / (20 * 10**2 / 6), rel=0.03)


def test_a_plate_with_a_hole_agrees_with_heywood(bench):
    concentration, net = 2 + (1 - 20 / 100) ** 3, 96_000 / (80 * 8)
    assert bench.result.values["fea.plate.peak_stress"].m_as("MPa") == pytest.approx(concentration * net, rel=0.05)


def test_a_real_peak_is_judged_and_a_singular_one_is_not(bench):
    assert (
        bench.figures["plate", "peak_stress"]["limit"] == 335 and bench.figures["step", "peak_stress"]["limit"] is None
    )
    assert bench.figures["step", "peak_stress"]["value"] > 335
    assert {name for name in named(bench.result, "warn") if "peak" in name} == {"fea.plate.peak_stress"}


def test_overstress_buckling_and_an_unsafe_hand_value_each_fail(bench):
    overstressed = {"fea.step.stress", "fea.plate.stress"}
    assert named(bench.result, "fail") == {"fea.rod.buckling", "fea.cantilever.hand_stress", *overstressed}
    assert "fea.rod.buckling" in (bench.out / "FAILED.txt").read_text()


def test_the_vtu_file_fills_the_solid_and_has_its_fields(bench):
    reader = vtkXMLUnstructuredGridReader(file_name=str(bench.out / "tube.vtu"))
    sizes = vtkCellSizeFilter(input_connection=reader.GetOutputPort())
    sizes.Update()
    volumes, data = vtk_to_numpy(sizes.GetOutput().GetCellData().GetArray("Volume")), reader.GetOutput().GetPointData()
    assert np.percentile(volumes, 1) > 0 and volumes.sum() == pytest.approx(math.pi * 36 * 400, rel=0.02)
    assert np.median(vtk_to_numpy(data.GetArray("von_mises"))) == pytest.approx(500 / (math.pi * 36), rel=0.01)
    height = vtk_to_numpy(reader.GetOutput().GetPoints().GetData())[:, 2]
    sway = np.linalg.norm(vtk_to_numpy(data.GetArray("buckling_mode"))[:, :2], axis=1)
    assert sway == pytest.approx(1 - np.cos(math.pi * height / 800), abs=0.01)
    assert {path.name for path in bench.out.glob("tube*")} == {"tube.vtu", "tube.png", "tube_mode.png"}


def test_an_unsettled_result_warns_and_a_hand_buckling_load_may_not_be_too_high():
    sheet = Worksheet()
    figures = [
        Figure("stress", "MPa", 100, 0.08, 98, 150),
        Figure("critical_load", "N", 52_540, 0, 474.85 * 19_620, 39_240),
    ]
    record(sheet, [Finding("screw", "screw", [1, 2], figures, [])])
    found = {check.name: check.status for check in sheet.checks if check.status != "pass"}
    assert found == {"fea.screw.stress_settled": "warn", "fea.screw.hand_buckling": "fail"}


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"supports": [Support(Patch("origin"), "x y z")]}, "free to move or turn"),
        ({"supports": [Support(Patch("bottom"))]}, "no port 'bottom'. It has: origin, top"),
        ({"supports": [Support(Patch("origin", 5 * MM, offset=(0, 0, 3 * MM)))]}, "does not lie on the surface"),
    ],
)
def test_a_bad_case_is_bad_input_and_writes_nothing(tmp_path, keys, message):
    with pytest.raises(calcad.InputError, match=f"the case bar: .*{message}"):
        machine((bar(), case("bar", (0, 1, 0), **keys))).fea(tmp_path / "out")
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: Load(Patch("top"), (0, 0, 500)), "force: 500 cannot be put in N"),
        (lambda: Load(Patch("top"), 500 * N), "force: give 3 values"),
        (lambda: Support(Patch("top"), "x y zz"), "zz"),
        (lambda: Patch("top", length=5 * MM), "a disc, a ring, a seat or a rectangle"),
        (lambda: case("bar", (0, 0, 0)), "has no load"),
        (lambda: machine().fea(), "declares no case"),
    ],
)
def test_a_mistake_in_a_case_is_named(make, message):
    with pytest.raises(calcad.InputError, match=message):
        make()


def test_a_machines_cases_can_import_the_modules_beside_it(tmp_path):
    source = (ROOT / "tests/support/block.py").read_text()
    cases = "def cases(*_):\n    import beside\n    return beside.CASES\n"
    (tmp_path / "beside.py").write_text("CASES = []")
    (tmp_path / "m.py").write_text(cases + source.replace("kit.Machine(", "kit.Machine(cases=cases, "))
    with pytest.raises(calcad.InputError, match="declares no case"):
        calcad.load(tmp_path / "m.py").fea()


def test_without_the_solver_the_install_command_is_given(monkeypatch):
    monkeypatch.setitem(sys.modules, "ngsolve", None)
    with pytest.raises(calcad.InputError, match=re.escape('pip install ".[fea]"')):
        calcad.load("press").fea()


@pytest.mark.parametrize("name", ["press", "transmission", "laminator", "injection-drive", "thermoformer", "injector"])
def test_each_machines_patches_lie_on_its_parts(name):
    from calcad.checks.fea.model import make_job

    design = calcad.load(name)
    found, sized = design._size()
    layout = design._machine.lay_out(sized, False)
    for each in design._cases(found, sized):
        job = make_job(each, layout.parts[each.part])
        assert all(area.faces[:, 3].sum() > 5 for area in job.areas), each.name


@pytest.mark.slow
def test_a_lever_pinned_too_thin_fails_and_the_report_has_it_while_it_is_current(tmp_path):
    # The solver's column is ideally fixed, so the hand values take the theory's end factor.
    thin = ("injector", "--set", "choose.lever_flat=30x5", "--set", "end_factor=2", "--out", tmp_path)
    two = {**os.environ, "CALCAD_CORES": "2"}
    done = run("fea", *thin, "--json", env=two)
    found = json.loads(done.stdout)
    failed = {check["name"] for check in found["checks"] if check["status"] == "fail"}
    assert (done.returncode, {name for name in failed if name.startswith("fea.")}) == (1, {"fea.lever.stress"})
    for figure in (f for each in found["cases"] for f in each["figures"] if f["hand"]):
        assert figure["value"] == pytest.approx(figure["hand"], rel=0.05), figure["name"]
    calcad.load(tmp_path / "fea/results.json", **{"choose.lever_flat": "30x5"}).report(
        tmp_path, lang="id", threads="plain"
    )
    text = "".join(pdf_text(tmp_path / "report.pdf"))
    assert "Elemen hingga" in text and "fea.lever.stress" in (tmp_path / "FAILED.txt").read_text()
    other = calcad.load("injector").report(tmp_path, threads="plain")
    assert other.passed and any("not current" in note for note in other.notes)
    assert "On refining" not in "".join(pdf_text(tmp_path / "report.pdf"))


@pytest.mark.exhaustive
@pytest.mark.parametrize("name", ["press", "transmission", "laminator", "injection-drive", "thermoformer", "injector"])
def test_each_example_is_confirmed(name):
    result = calcad.load(ROOT / "examples" / f"{name}.toml").fea()
    assert result.passed and not [check for check in named(result, "warn") if check.startswith("fea.")]
