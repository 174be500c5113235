"""Names in assembly.step and colours in assembly.glb, read from the files' own text."""

import json
import re
import struct
from dataclasses import replace

import cadquery as cq
import numpy as np
import pytest

from calcad.assemblies.model.layout import Layout
from calcad.calc.stock.materials import material
from calcad.checks.geometry.mesh import Mesh
from calcad.output.export.glb import write_glb
from calcad.output.export.step import write_part
from calcad.output.export.step_assembly import join_assembly
from calcad.parts.frames import Frame
from calcad.parts.part import made


def laid_out(*placings):
    layout, cube = Layout(), cq.Solid.makeBox(1, 1, 1)
    for part, group in placings:
        layout.group(group).add(layout.parts.get(part) or made(part, cube, material("C45"), "", {}), Frame())
    return layout


@pytest.mark.parametrize(
    ("title", "placings", "groups"),
    [
        ("m", [("link", "link"), ("link", "link"), ("pin", "frame")], ["m", "link-group", "frame"]),
        ("m", [("link", "link")], ["m", "link-group"]),
        ("m", [("a", "a"), ("a-group", "a")], ["m", "a-group-group"]),
        ("m", [("a", "a"), ("b", "a-group")], ["m", "a-group-group", "a-group"]),
        ("m", [("a", "m")], ["m", "m-group"]),
        ("a", [("a", "a"), ("a", "a-assembly")], ["a-assembly", "a-group", "a-assembly-group"]),
    ],
)
def test_no_group_has_the_name_of_a_part(tmp_path, title, placings, groups):
    layout = laid_out(*placings)
    for name, part in layout.parts.items():
        write_part(part, tmp_path / name)
    step = join_assembly(layout, title, {name: (tmp_path / name).read_bytes() for name in layout.parts})
    assert sorted(re.findall(r"= PRODUCT\('(.*?)'", step.decode())) == sorted([*dict(placings), *groups])


def test_glb_colours_are_linear(tmp_path):
    """The sRGB codes 128, 188 and 10 are 21.586 %, 50.289 % and 0.3035 % of white. Opacity has no curve."""
    layout = laid_out(("a", "g"), ("b", "g"))
    for name in layout.parts:  # two of one colour, which must not be converted twice
        layout.parts[name] = replace(layout.parts[name], colour=(128 / 255, 188 / 255, 10 / 255, 0.4))
    write_glb(layout, dict.fromkeys(layout.parts, Mesh(np.eye(3), np.array([[0, 1, 2]]))), tmp_path / "a.glb")
    data = (tmp_path / "a.glb").read_bytes()
    materials = json.loads(data[20 : 20 + struct.unpack_from("<I", data, 12)[0]])["materials"]
    assert materials
    for each in materials:
        assert each["pbrMetallicRoughness"]["baseColorFactor"] == pytest.approx([0.21586, 0.50289, 0.003035, 0.4], 1e-3)
