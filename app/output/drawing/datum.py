"""How a plate, bar or block is laid on its sheet, and where it is measured from."""

from itertools import pairwise

import numpy as np

from calcad.output.drawing.projection import NEAR, View, project
from calcad.output.drawing.subject import Subject
from calcad.output.drawing.surfaces import AXES, across, along


def datum(subject: Subject, index: int, way: float) -> float:
    """The first end as the view runs, or the other if that is an angle's heel. Between rounded ends, a centre."""
    ends, planes = subject.corners[:: int(way), index], [face for face in subject.faces if face.kind == "PLANE"]
    flat = [face for face in planes if along(face.axis, AXES[index])]
    areas = [sum(face.area for face in flat if abs(face.origin[index] - end) < NEAR) for end in ends]
    if max(areas):
        return float(ends[int(areas[1] > 3 * areas[0])])
    curved = [face for face in subject.faces if face.kind == "CYLINDER" and across(face.axis, AXES[index])]
    if not any(abs(abs(face.origin[index] - ends[0]) - face.radius) < NEAR for face in curved):
        return float(ends[0])
    return float(min(curved, key=lambda face: (-round(face.radius, 2), way * face.origin[index])).origin[index])


def front_view(subject: Subject) -> View:
    """Through the thickness, with the length across the sheet, from the side that shows more."""
    extents = np.ptp(subject.corners, axis=0)
    drilled = [sum(along(each.axis, axis) for each in subject.rounds) for axis in AXES]
    thin, middle, long = sorted(range(3), key=lambda index: (round(extents[index], 2), -drilled[index], -index))
    if subject.part.designation.startswith("plate") and extents[2] < 2 * extents[thin]:
        thin, (middle, long) = 2, sorted((0, 1), key=lambda index: extents[index])
    view = View.of(AXES[long], AXES[middle])
    if datum(subject, middle, 1) > subject.corners[1, middle] - NEAR:
        view = View.of(-AXES[long], -AXES[middle])

    def shown(view: View) -> float:
        return round(sum(abs(b - a) for line in project(subject.solid, view)[0] for a, b in pairwise(line)), 1)

    return max(view, view.turned("behind"), key=lambda each: (shown(each), each.towards.sum()))
