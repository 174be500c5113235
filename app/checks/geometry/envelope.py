"""The solid of revolution that a turning part sweeps."""

import math
from typing import Any

import numpy as np
from manifold3d import CrossSection, JoinType, OpType

from calcad.checks.geometry.mesh import CHORD, Array, Mesh

MERIDIAN = np.array([[1.0, 0, 0, 0], [0, 0, 1, 0], [0, -1, 0, 0]])  # lays the plane y = 0 on z = 0, with z as y


def _on_meridian(points: Array) -> Array:
    return np.stack([np.hypot(points[..., 0], points[..., 1]), points[..., 2]], axis=-1)


def _refined(triangles: Array) -> Array:
    """A straight edge is a curve on the meridian. Triangles are halved until their edges stay straight there."""
    done, triangles = [], triangles[np.ptp(triangles[..., 2], axis=1) > 1e-6]  # a level one sweeps nothing
    while len(triangles):
        ends = np.roll(triangles, -1, axis=1)
        bow = ((_on_meridian(triangles) + _on_meridian(ends)) / 2 - _on_meridian((triangles + ends) / 2))[..., 0]
        bent = bow.max(axis=1) > 2 * CHORD
        done.append(triangles[~bent])
        first = (bow[bent].argmax(axis=1)[:, None] + np.arange(3)) % 3
        a, b, c = np.take_along_axis(triangles[bent], first[..., None], axis=1).transpose(1, 0, 2)
        triangles = np.concatenate([np.stack(half, axis=1) for half in ((a, (a + b) / 2, c), ((a + b) / 2, b, c))])
    return np.concatenate(done)


def envelope(mesh: Mesh) -> Any:
    """About z. A circle round the axis meets the part if it crosses its skin, or lies within it on any one plane."""
    flat = _on_meridian(_refined(mesh.vertices[mesh.faces])).reshape(-1, 2)
    points, index = np.unique(np.round(flat, 3) @ (1, 1j), return_inverse=True)
    skin = np.column_stack([points.real, points.imag])[np.unique(np.sort(index.reshape(-1, 3), axis=1), axis=0)]
    (ax, ay), (bx, by) = (skin[:, 1] - skin[:, 0]).T, (skin[:, 2] - skin[:, 0]).T
    area = ax * by - ay * bx
    skin = np.where(area[:, None, None] > 0, skin, skin[:, ::-1])[np.abs(area) > 1e-6]
    section = mesh.manifold.transform(MERIDIAN).slice(0)
    pieces = [section, section.mirror((1, 0)), CrossSection(list(skin))]
    # Rounding leaves hairline cracks between the triangles.
    outline = (
        CrossSection.batch_boolean(pieces, OpType.Add).offset(CHORD, JoinType.Miter).offset(-CHORD, JoinType.Miter)
    )
    segments = math.ceil(math.pi / math.acos(1 - CHORD / max(flat[:, 0].max(), 1)))
    return outline.simplify(CHORD / 2).revolve(segments)
