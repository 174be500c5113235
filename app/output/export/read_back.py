"""Checks the files that a build has written."""

import math
import tempfile
from collections.abc import Iterator
from pathlib import Path

import cadquery as cq
import numpy as np

from calcad.assemblies.model.layout import Layout
from calcad.calc.core.messages import message
from calcad.calc.stock.materials import material
from calcad.checks.geometry.mesh import STL_HEADER, STL_RECORD, welded
from calcad.output.export.step import read_solids, write_part
from calcad.output.export.step_assembly import join_assembly
from calcad.parts.part import Part, made
from calcad.parts.solids.locations import matrix

STL_TOLERANCE = 0.01  # of the volume: a small cylinder's facets cost it up to 0.4 %
STEP_TOLERANCE = 1e-4
PLACE_TOLERANCE = 1e-6  # mm, and radians
SAME_POINT = 1e-8  # mm


def stl_faults(part: Part, path: Path) -> Iterator[str]:
    mesh = welded(np.fromfile(path, STL_RECORD, offset=STL_HEADER)["corners"], SAME_POINT)
    if not mesh.closed:
        yield message("{part} is not watertight", part=part.name)
    elif not math.isclose(mesh.volume, part.volume_mm3, rel_tol=STL_TOLERANCE):
        yield message(
            "{part} has {volume:.0f} mm³ for {volume_mm3:.0f}",
            part=part.name,
            volume=mesh.volume,
            volume_mm3=part.volume_mm3,
        )


def step_faults(part: Part, path: Path) -> Iterator[str]:
    read = read_solids(path)
    one = [(solid.name, solid.solids) for solid in read] == [(part.name, 1)]
    if not (one and math.isclose(read[0].volume, part.volume_mm3, rel_tol=STEP_TOLERANCE)):
        yield part.name


def tree_faults(layout: Layout, path: Path) -> Iterator[str]:
    placed, read = layout.named(), read_solids(path)
    yield from (
        message("{name} is missing or extra", name=name)
        for name in sorted(placed.keys() ^ {solid.name for solid in read})
    )
    if len(read) != len(placed):
        yield message("{read} parts for {placed}", read=len(read), placed=len(placed))
    for solid in read:
        if item := placed.get(solid.name):
            if (solid.product, solid.solids) != (item.part.name, 1):
                yield message("{solid} is another part", solid=solid.name)
            elif np.abs(matrix(solid.location) - matrix(item.location)).max() > PLACE_TOLERANCE:
                yield message("{solid} has moved", solid=solid.name)


def joining_faults(layout: Layout, title: str) -> list[str]:
    """The kernel reads the same tree, joined from a ball for each part. The parts have been read back already."""
    with tempfile.TemporaryDirectory() as folder:
        path, ball = Path(folder, "tree.step"), cq.Solid.makeSphere(1, angleDegrees1=-90)
        write_part(made("stand-in", ball, material("C45"), "", {}), path)
        steps = {name: path.read_bytes().replace(b"stand-in", name.encode()) for name in layout.parts}
        path.write_bytes(join_assembly(layout, title, steps))
        return list(tree_faults(layout, path))
