"""calcad check, on files that other libraries write."""

import gzip
import json
import math
import re

import cadquery as cq
import numpy as np
import pytest
import trimesh
from checking import block, cube, findings, found, step, stl
from expect import named, run
from PIL import Image

import calcad
from calcad.processes.child_process import ChildProcess


def nested(second):
    """Two copies of one sub-assembly, each with a part called bolt."""
    pair = cq.Assembly(name="pair").add(block(), name="plate").add(block(), name="bolt", loc=cq.Location(z=10))
    return cq.Assembly(name="top").add(pair, name="left").add(pair, name="right", loc=cq.Location(*second))


@pytest.mark.parametrize("kind", ["stl", "stl_ascii"])
def test_a_sound_stl(tmp_path, kind):
    result = found(stl(tmp_path, cube(), cube(at=(10, 0, 0)), cube(4, (2, 2, 10)), kind=kind))
    assert {check.status for check in result.checks} == {"pass"}
    sizes = [result.values[name].magnitude for name in ("parts", "size_x", "size_y", "size_z", "volume")]
    assert sizes == pytest.approx([3, 20, 10, 14, 2064])


def test_a_binary_stl_that_begins_with_solid(tmp_path):
    path = stl(tmp_path, cube())
    path.write_bytes(b"solid made elsewhere".ljust(80) + path.read_bytes()[80:])
    assert found(path).to_dict()["file_type"] == "binary STL"


def test_a_text_stl_names_its_solids(tmp_path):
    texts = [trimesh.exchange.stl.export_stl_ascii(cube(at=(x, 0, 0))) for x in (0, 8)]
    path = tmp_path / "two.STL"
    path.write_text(
        "\n".join(
            f"solid {name}\n{text.split(chr(10), 1)[1]}" for name, text in zip(("jaw", "screw {0}"), texts, strict=True)
        ).upper(),
        newline="\r\n",
    )
    (overlap,) = findings(found(path), "overlap")
    assert overlap["parts"] == ("JAW", "SCREW {0}")
    assert (overlap["volume_mm3"], *overlap["place_mm"]) == pytest.approx((200, 9, 5, 5))


def changed(mesh, faces):
    return trimesh.Trimesh(mesh.vertices, faces(mesh.faces), process=False)


@pytest.mark.parametrize(
    ("meshes", "failed"),
    [
        ([changed(cube(), lambda f: f[1:])], {"closed"}),
        ([changed(cube(), lambda f: np.vstack([f[:1, ::-1], f[1:]]))], {"valid_solids"}),
        ([changed(cube(), lambda f: f[:, ::-1])], {"valid_solids"}),
        ([changed(cube(), lambda f: np.vstack([f, f[:1]]))], {"manifold"}),
        ([cube(), cube(at=(10, 10, 0))], {"manifold"}),
        ([cube(), cube(2, (4, 4, 4))], {"no_overlap"}),
        ([cube(), cube(at=(5, 0, 0))], {"no_overlap"}),
        ([cube(), cube()], {"manifold"}),
        ([cube(), cube(5, (10.5, 0, 0))], {"nothing_floats"}),
        ([cube(), changed(cube(2, (4, 4, 4)), lambda f: f[:, ::-1])], set()),  # a cavity
    ],
)
def test_faults_in_an_stl(tmp_path, meshes, failed):
    assert named(found(stl(tmp_path, *meshes)), "fail") == failed


@pytest.mark.parametrize(("diameter", "failed"), [(40, set()), (42, {"no_overlap"})])
def test_coarse_facets_in_a_bore_are_no_overlap(tmp_path, diameter, failed):
    bush = trimesh.creation.annulus(20, 30, 20, sections=24)
    shaft = trimesh.creation.cylinder(diameter / 2, 50, sections=19)
    assert named(found(stl(tmp_path, bush, shaft)), "fail") == failed


@pytest.mark.parametrize(("size", "warned"), [(0.25, True), (3, True), (80, False), (80_000, True)])
def test_a_likely_unit_mistake_only_warns(tmp_path, size, warned):
    result = found(stl(tmp_path, cube(size)))
    assert result.passed and named(result, "warn") == ({"units"} if warned else set())


def test_a_tiny_model_is_checked_at_its_own_scale(tmp_path):
    assert named(found(stl(tmp_path, cube(0.01), cube(0.01, (0.008, 0, 0)), cube(0.01, (0.03, 0, 0)))), "fail") == {
        "no_overlap",
        "nothing_floats",
    }


def test_nested_and_repeated_names(tmp_path):
    assert found(step(tmp_path, nested((10, 0, 0)))).passed
    result = found(step(tmp_path, nested((7, 0, 10))))
    (overlap,) = findings(result, "overlap")
    assert overlap["parts"] == ("left/bolt", "right/plate") and named(result, "fail") == {"no_overlap"}
    assert (overlap["volume_mm3"], *overlap["place_mm"]) == pytest.approx((300, 8.5, 5, 15))
    assert {f["parts"] for f in findings(found(step(tmp_path, nested((30, 0, 0)))), "floating")} == {
        ("right/plate",),
        ("right/bolt",),
    }


@pytest.mark.parametrize(("unit", "name"), [("INCH", "inch"), ("M", "metre")])
def test_other_units_are_read_as_millimetres(tmp_path, unit, name):
    path = step(tmp_path, nested((7, 0, 10)), outputUnit=unit)
    assert re.search(r"'INCH'" if unit == "INCH" else r"SI_UNIT\(\$,\.METRE\.\)", path.read_text())
    result = found(path)
    assert result.values["size_z"].m_as("mm") == pytest.approx(30) and name in result.notes[0]
    assert findings(result, "overlap")[0]["volume_mm3"] == pytest.approx(300)


@pytest.mark.parametrize(("interference", "volumes"), [(0, []), (0.01, [math.pi * 40 * 0.005 * 30])])
def test_a_press_fit_is_confirmed_on_the_solids(tmp_path, interference, volumes):
    bush = cq.Solid.makeCylinder(30, 30).cut(cq.Solid.makeCylinder(20, 30))
    shaft = cq.Solid.makeCylinder(20 + interference / 2, 30).rotate((0, 0, 0), (0, 0, 1), 4)
    result = found(step(tmp_path, cq.Compound.makeCompound([bush, shaft])))
    assert [f["volume_mm3"] for f in findings(result, "press_fit")] == pytest.approx(volumes, rel=0.01)


@pytest.mark.parametrize(
    ("shape", "failed"),
    [
        (lambda: cq.Shell.makeShell(block().Faces()[:5]), {"closed"}),
        (lambda: block().Shells()[0], {"valid_solids"}),
        (
            lambda: cq.Workplane().polyline([(0, 0), (30, 20), (30, 0), (0, 10)]).close().extrude(5).val(),
            {"valid_solids"},
        ),
        (lambda: cq.Solid.makeSphere(10, angleDegrees1=-90), set()),
        (lambda: block().cut(block(2).translate((4, 4, 4))), set()),
        (lambda: block().cut(cq.Solid.makeCone(3, 0, 6, (5, 5, 0))), set()),
    ],
)
def test_faults_in_a_step_file(tmp_path, shape, failed):
    assert named(found(step(tmp_path, shape())), "fail") == failed


def test_a_solid_whose_corner_has_moved(tmp_path):
    path = step(tmp_path, block())
    path.write_text(path.read_text().replace("(10.,10.,10.)", "(12.,13.,14.)"))
    assert not found(path).passed


@pytest.mark.parametrize(
    ("name", "spoil", "message"),
    [
        ("a.step", lambda files: b"", "is empty"),
        ("a.step", lambda files: files["step"][:9000], "STEP file that is cut off"),
        ("a.step", lambda files: re.sub(rb"#40 = [^;]*;", b"", files["step"]), "damaged STEP"),
        ("a.step", lambda files: files["step"][:4000] + files["step"][9000:], "damaged STEP"),
        (
            "a.step",
            lambda files: re.sub(
                rb"(?s)DATA;.*ENDSEC", b"DATA;\n#1=CARTESIAN_POINT('',(0.,0.,0.));\nENDSEC", files["step"]
            ),
            "gives no solid",
        ),
        ("a.step", lambda files: re.sub(rb"(SOLID_BREP\('',)#\d+", rb"\1$", files["step"]), "damaged STEP"),
        ("a.step", lambda files: gzip.compress(files["step"]), "compressed with gzip"),
        ("a.stl", lambda files: files["stl"][:500], "cut off: it names 12 triangles, and holds 8"),
        ("a.stl", lambda files: files["stl"][:80] + bytes(4), "without triangles"),
        ("a.stl", lambda files: files["stl"][:96] + b"\xff" * 4 + files["stl"][100:], "not a finite number"),
        ("a.stl", lambda files: files["text"][:500], "text STL that is cut off"),
        ("a.stl", lambda files: files["text"].replace(b"vertex", b"vertex x", 1), "other than numbers"),
        ("a.stl", lambda files: b"%PDF-1.7" + bytes(200), "a PDF file"),
        ("a.stl", lambda files: b"force = 2\n" * 30, "neither STEP nor STL"),
    ],
)
def test_a_bad_file_is_refused_with_its_cause(tmp_path, name, spoil, message):
    files = {"step": step(tmp_path, block()).read_bytes(), "stl": stl(tmp_path, cube()).read_bytes()}
    files["text"] = stl(tmp_path, cube(), kind="stl_ascii").read_bytes()
    (tmp_path / name).write_bytes(spoil(files))
    with pytest.raises(calcad.InputError, match=message):
        found(tmp_path / name)


def test_the_command_exits_1_with_a_picture_that_marks_the_finding(tmp_path):
    done = run("check", step(tmp_path, nested((7, 0, 10))), "--json", cwd=tmp_path)
    record = json.loads(done.stdout)
    assert (done.returncode, record["passed"], record["picture"]) == (1, False, "out/check/model.step.png")
    red, green, _ = np.array(Image.open(tmp_path / record["picture"]), int)[100:800].transpose(2, 0, 1)
    assert (red > 2 * green + 20).mean() > 0.01


def test_the_command_exits_0_or_2_and_writes_nothing(tmp_path):
    assert run("check", stl(tmp_path, cube()), cwd=tmp_path).returncode == 0
    for path in ("missing.stl", "."):
        done = run("check", path, cwd=tmp_path)
        assert done.returncode == 2 and "Give a STEP or STL file" in done.stderr
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize(
    ("code", "limit", "message"),
    [
        ("import os; os.kill(os.getpid(), 11)", 60, "crashed on this file .Segm"),
        ("while True: pass", 1, "did not finish in 1 s"),
    ],
)
def test_a_crash_or_a_hang_becomes_a_message(tmp_path, monkeypatch, code, limit, message):
    call = ChildProcess.call
    monkeypatch.setattr(ChildProcess, "call", lambda worker, *_, **limits: call(worker, exec, code, **limits))
    with pytest.raises(calcad.BuildError, match=message):
        calcad.check_file(stl(tmp_path, cube()), time_limit=limit)


def test_a_coarse_rim_excuses_no_fault_between_flat_faces(tmp_path):
    disc = trimesh.creation.cylinder(300, 20, sections=30)
    for level, failed in ((9, {"no_overlap"}), (10, set()), (11, {"nothing_floats"})):
        assert named(found(stl(tmp_path, disc, cube(100, (0, 0, level)))), "fail") == failed


def test_the_small_parts_float_and_an_open_one_hides_nothing(tmp_path):
    lid = changed(cube(at=(0, 0, 100)), lambda f: f[1:])
    result = found(
        stl(tmp_path, cube(100), lid, cube(5, (0, 0, 110.05)), cube(5, (300, 0, 0)), cube(4, (305, 0.5, 0.5)))
    )
    assert {f["parts"] for f in findings(result, "floating")} == {("body #4",), ("body #5",)}


def test_corners_that_rounding_has_parted_are_joined(tmp_path):
    corners = trimesh.creation.icosphere(2, 20).triangles.reshape(-1, 3)
    noisy = corners + np.random.default_rng(1).uniform(-1e-6, 1e-6, corners.shape)
    assert found(stl(tmp_path, trimesh.Trimesh(noisy, np.arange(len(noisy)).reshape(-1, 3), process=False))).passed


def test_part_numbers_and_western_letters_are_kept_as_names(tmp_path):
    path = step(tmp_path, cq.Assembly(name="top").add(block(), name="6204").add(block(9), name="Gehaeuse"))
    path.write_bytes(path.read_bytes().replace(b"Gehaeuse", "Gehäuse".encode("cp1252")))
    assert findings(found(path), "overlap")[0]["parts"] == ("6204", "Gehäuse")
