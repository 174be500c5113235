"""Times the check of a file with ten times as many parts, without the interpreter's and the kernel's start.

The parts are bored blocks in a square array, each with a pin of the bore's size, and each against its neighbours.
"""

import math
import tempfile
import time
from pathlib import Path

import cadquery as cq

from calcad.checks.inspection.examination import examine
from calcad.checks.inspection.formats import recognise

COUNTS = (200, 2000)


def array(count: int, *, distinct: bool) -> cq.Assembly:
    top, side = cq.Assembly(name="array"), math.isqrt(count // 2)
    block = cq.Workplane().box(20, 20, 10).faces(">Z").hole(8).val()
    pin = cq.Solid.makeCylinder(4, 20, (0, 0, -10)).rotate((0, 0, 0), (0, 0, 1), 5)
    for i in range(count // 2):
        at = cq.Location(20 * (i % side), 20 * (i // side))
        for name, shape in (("block", block), ("pin", pin)):
            top.add(shape.copy() if distinct else shape, name=f"{name}-{i}", loc=at)
    return top


def seconds(path: Path, count: int) -> float:
    began = time.process_time()
    report = examine(path, recognise(path))
    assert len(report.parts) == count and not report.findings, report.findings[:3]
    return time.process_time() - began


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        for label, suffix, distinct in (
            ("STEP, parts repeated", "step", False),
            ("STEP, all distinct", "step", True),
            ("STL", "stl", False),
        ):
            times = []
            for count in (8, *COUNTS):  # the first loads the libraries
                path = Path(folder, f"{count}.{suffix}")
                array(count, distinct=distinct).export(str(path))
                times.append(seconds(path, count))
            print(f"{label}: {times[2] / times[1]:.1f} times as long ({times[1]:.2f} s, {times[2]:.2f} s)")


if __name__ == "__main__":
    main()
