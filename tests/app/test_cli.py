import json
import os
import signal
import subprocess
import sys

import pint
import pytest
from expect import ROOT, run

from calcad.calc.core.text import file_name

PUBLISHED = ROOT / "examples/published/press.toml"
SMALL = ("--set", "force=0.5 tf", "--set", "stroke=300 mm", "--threads", "plain")


def blocking(tmp_path, module, error):
    """An environment in which importing the module raises the error."""
    (tmp_path / "blocked").mkdir()
    (tmp_path / f"blocked/{module}.py").write_text(f"raise {error}")
    return {**os.environ, "PYTHONPATH": str(tmp_path / "blocked")}


def test_size_json_is_only_json_with_units_that_pint_reads():
    done = run("size", "press", "--set", "Force=3 tf", "--set", "choose.screw=Tr32x6", "--json")
    result, units = json.loads(done.stdout), pint.UnitRegistry()
    assert (done.returncode, result["machine"], result["choices"]["screw"]) == (0, "press", "Tr32x6")
    assert result["inputs"]["force"] == {"value": 29419.95, "unit": "N"}
    assert "parts" not in result
    assert all(units.Quantity(v["value"], v["unit"]) is not None for v in result["values"].values())
    assert units.Quantity(1, result["values"]["thrust_bearing.life"]["unit"]).m_as("s") == 3600


@pytest.mark.parametrize(
    "arguments",
    [
        "size press",
        "size laminator",
        "size injection-drive",
        "list",
        "list press",
        "list motors",
        "new press",
        "size thermoformer",
        "size injector",
        "calc pin load=1kN diameter=5mm",
    ],
)
def test_the_kernel_is_not_imported(arguments):
    done = subprocess.run(
        [sys.executable, "-P", "-X", "importtime", "-m", "calcad", *arguments.split()],
        capture_output=True,
        text=True,
        check=True,
    )
    imported = {line.split("|")[-1].strip().split(".")[0] for line in done.stderr.splitlines()}
    assert "pint" in imported and done.stdout
    assert not imported & {"cadquery", "OCP", "vtkmodules", "trimesh", "manifold3d"}


def test_a_failing_check_exits_1_with_its_remedy():
    done = run("size", PUBLISHED)
    assert done.returncode == 1
    assert "Give the nut 8 threads" in done.stdout


@pytest.mark.parametrize(
    "arguments",
    [
        ("build", "press", "--set", "force=2"),
        ("build", "pres"),
        ("build", "press", "--threads", "fine"),
        ("size", "press", "--set", "force"),
        ("part", "washer", "size=M7"),
        ("size", "press", "--set", "force="),
        ("size", "press", "force=3tf"),
        ("frobnicate",),
    ],
)
def test_bad_input_exits_2_and_touches_nothing(tmp_path, arguments):
    done = run(*arguments, cwd=tmp_path)
    assert (done.returncode, done.stdout, list(tmp_path.iterdir())) == (2, "", [])
    assert done.stderr and "Traceback" not in done.stderr


def test_debug_shows_the_traceback():
    assert "Traceback" in run("size", "pres", "--debug").stderr


def test_calc_and_part(tmp_path):
    done = run("calc", "shaft", "torque=0.3466 Nm", "allowable_shear=4.83 kgf/mm2", "--json")
    assert json.loads(done.stdout)["values"]["min_diameter"] == {"value": pytest.approx(3.34, abs=0.005), "unit": "mm"}
    assert run("part", "nut", "thread=Tr24x5", "--out", tmp_path).returncode == 0
    assert sorted(path.name for path in tmp_path.glob("nut*")) == ["nut-tr24x5-x40-m5.step", "nut-tr24x5-x40-m5.stl"]
    assert run("part", "v-pulley", "section=C", "diameter=80mm", "bore=15mm", "--out", tmp_path).returncode == 1
    assert "small_pulley" in next(tmp_path.glob("v-pulley*.FAILED.txt")).read_text()


def test_a_missing_libgl_names_its_package(tmp_path):
    env = blocking(tmp_path, "cadquery", "ImportError('libGL.so.1: cannot open shared object file')")
    done = run("build", "press", cwd=tmp_path, env=env)
    assert done.returncode == 3
    assert "apt-get install libgl1" in done.stderr and not (tmp_path / "out").exists()


@pytest.mark.slow
def test_failing_interrupted_and_impossible_builds(tmp_path):
    out = tmp_path / "out"
    # No renderer can start here, which must cost only the picture.
    env = {
        **os.environ,
        "VTK_DEFAULT_OPENGL_WINDOW": "vtkOSOpenGLRenderWindow",
        "VTK_OSMESA_LIBRARY": "none",
        "GALLIUM_DRIVER": "none",
    }
    done = run("build", "press", *SMALL, "--set", "choose.motor=0.06 kW", "--out", out, env=env)
    assert done.returncode == 1
    assert "motor.power" in (out / "FAILED.txt").read_text()
    assert "FAILS" in (out / "assembly.step").read_text()[:3000]
    assert "no preview.png" in done.stdout and not (out / "preview.png").exists()
    before = {path: path.stat().st_mtime_ns for path in out.rglob("*")}

    command = [sys.executable, "-P", "-m", "calcad", "build", "press", *SMALL, "--out", out]
    with subprocess.Popen(command, stderr=subprocess.PIPE, stdout=subprocess.DEVNULL, text=True) as process:
        next(line for line in process.stderr if "writing the files" in line)
        process.send_signal(signal.SIGTERM)
        assert "Traceback" not in process.stderr.read()
    assert process.returncode == 130
    assert {path: path.stat().st_mtime_ns for path in out.rglob("*")} == before

    for folder in (out, tmp_path / "new"):
        assert run("build", "press", "--set", "choose.radial_bearing=6004", "--out", folder).returncode == 1
    assert {path: path.stat().st_mtime_ns for path in out.rglob("*")} == before
    assert {path.name for path in (tmp_path / "new").glob("[!.]*")} == {"design.json", "FAILED.txt"}


@pytest.mark.parametrize(
    ("name", "folder"),
    [("../../x", "_.._x"), ("..", "_"), ("CON", "_CON"), ('a<b>:"c', "a_b___c"), ("Späne 2", "Späne 2")],
)
def test_a_name_is_one_folder(name, folder):
    assert file_name(name) == folder
