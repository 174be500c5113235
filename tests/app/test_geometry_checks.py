"""Each geometric check is shown a planted fault."""

import math

import cadquery as cq
import pytest

from calcad.assemblies.model.layout import Layout
from calcad.calc.core.units import DEGREE, MM
from calcad.calc.core.worksheet import Worksheet
from calcad.calc.stock.materials import material
from calcad.checks.geometry import checks
from calcad.checks.geometry.checks import contacts_of
from calcad.checks.geometry.mesh import Mesh
from calcad.checks.geometry.tessellation import tessellate
from calcad.output.export import read_back
from calcad.output.export.step import read_solids, read_tree, write_part
from calcad.output.export.step_assembly import write_assembly
from calcad.output.export.stl import write_stl
from calcad.parts.frames import ORIGIN, Frame
from calcad.parts.part import made
from calcad.parts.solids.primitives import box, cylinder


def lay(*shapes, at=ORIGIN):
    """The last shape is placed at `at`."""
    layout = Layout()
    for i, shape in enumerate(shapes):
        layout.group("all").add(made("abc"[i], shape, material("C45"), "", {}), at if i == len(shapes) - 1 else ORIGIN)
    return layout


def meshes(layout):
    return {name: tessellate(part.solid) for name, part in layout.parts.items()}


def failures(check, *arguments):
    sheet = Worksheet()
    check(sheet, *arguments)
    return {c.name: c.remedy for c in sheet.checks if c.status == "fail"}


def cube(size=10):
    return box((0, size), (0, size), (0, size))


@pytest.mark.parametrize("interference", [0, 0.004, 0.5])
def test_a_shaft_overlaps_its_bore_only_when_larger(interference):
    bush = cylinder(60, 0, 30).cut(cylinder(40, 0, 30))
    layout = lay(bush, cylinder(40 + interference, 0, 30), at=ORIGIN.turned(4 * DEGREE))
    found = [overlap.volume for overlap in contacts_of(layout.named(), meshes(layout)).overlaps()]
    true = math.pi / 4 * ((40 + interference) ** 2 - 40**2) * 30
    assert found == pytest.approx([true] if interference else [], rel=0.02)


@pytest.mark.parametrize("angle", [4, 5, 8, 16])
def test_a_small_overlap_is_not_hidden_by_a_large_film(angle):
    bush = cylinder(60, 0, 30).cut(cylinder(40, 0, 30))
    layout = lay(bush, cylinder(40, 0, 30).fuse(box((19, 20.5), (2, 2.5), (5, 5.5))), at=ORIGIN.turned(angle * DEGREE))
    assert "a and b share" in failures(checks.check_assembly, layout, meshes(layout))["no_overlap"]


def test_a_part_inside_another():
    layout = lay(cube(), cube(2), at=Frame(4 * MM, 4 * MM, 4 * MM))
    assert "share 8 mm³ near (5, 5, 5)" in failures(checks.check_assembly, layout, meshes(layout))["no_overlap"]


@pytest.mark.parametrize(("gap", "failed"), [(0, set()), (0.5, {"nothing_floats", "welds_meet"})])
def test_floating_and_welds(gap, failed):
    layout = lay(cube(), cube().translate(cq.Vector(10, 0, 0)), cube(), at=Frame(z=(10 + gap) * MM))
    layout.group("all").weld(layout.placed[0], layout.placed[2])
    assert set(failures(checks.check_assembly, layout, meshes(layout))) == failed


def test_an_open_solid():
    layout = lay(cq.Solid.makeSolid(cq.Shell.makeShell(cube().Faces()[:5])), cube())
    valid = {part: checks.is_one_solid(part.solid) for part in layout.parts.values()}
    assert ": a." in failures(checks.record_solids, valid)["valid_solids"]
    assert "a has an open mesh" in failures(checks.check_assembly, layout, meshes(layout))["no_overlap"]


@pytest.mark.parametrize(
    ("fault", "failed"),
    [
        ("", set()),
        ("hole", {"stl_files"}),
        ("scale", {"stl_files"}),
        ("step", {"part_step_files"}),
        ("cut", {"part_step_files"}),
    ],
)
def test_part_files(tmp_path, fault, failed):
    layout = lay(cube())
    mesh = meshes(layout)["a"]
    write_stl(
        [Mesh(mesh.vertices * (1.01 if fault == "scale" else 1), mesh.faces[fault == "hole" :])], tmp_path / "a.stl"
    )
    write_part(lay(cube(10.1 if fault == "step" else 10)).parts["a"], tmp_path / "a.step")
    if fault == "cut":
        (tmp_path / "a.step").write_bytes((tmp_path / "a.step").read_bytes()[:3000])
    readers = {"stl_files": (read_back.stl_faults, "a.stl"), "part_step_files": (read_back.step_faults, "a.step")}
    assert {
        name for name, (faults, file) in readers.items() if any(faults(layout.parts["a"], tmp_path / file))
    } == failed


def written(layout, title, folder):
    for name, part in layout.parts.items():
        write_part(part, folder / f"{name}.step")
    write_assembly(layout, title, folder, folder / "assembly.step")
    return folder / "assembly.step"


@pytest.mark.parametrize(
    ("other", "fault"),
    [
        (lambda: lay(cube()), "b is missing or extra"),
        (lambda: lay(cube(), cube(), at=Frame(MM)), "b has moved"),
        (lambda: lay(cube(), cube(), at=ORIGIN.turned(DEGREE)), "b has moved"),
    ],
)
def test_assembly_file(tmp_path, other, fault):
    layout = lay(cube(), cube())
    assert not any(read_back.tree_faults(layout, written(layout, "sound", tmp_path)))
    assert fault in read_back.tree_faults(layout, written(other(), "other", tmp_path))


@pytest.mark.parametrize("title", ["it's #1 \\ <ü>; 压力机 🔩", "');ENDSEC;", "\\X2\\0041\\X0\\ /* $"])
def test_a_joined_assembly_keeps_its_title_solids_and_places(tmp_path, title):
    path = written(lay(cube(), cube(2), at=Frame(20 * MM, axis=(1, 0, 0)).turned(30 * DEGREE)), title, tmp_path)
    assert {leaf.path[0][1] for leaf in read_tree(path).leaves} == {title}
    assert [solid.volume for solid in read_solids(path)] == pytest.approx([1000, 8])
    assert cq.importers.importStep(str(path)).val().BoundingBox().xmax == pytest.approx(22)


def test_cadquery_opens_a_file_whose_group_is_named_as_a_part(tmp_path):
    layout = Layout()
    layout.group("mould").add(made("mould", cube(), material("C45"), "", {}), ORIGIN)
    written(layout, "former", tmp_path)
    assert cq.Assembly.importStep(str(tmp_path / "assembly.step")).toCompound().Volume() == pytest.approx(1000)
