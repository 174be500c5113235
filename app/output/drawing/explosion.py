"""Moves a machine's parts apart, and keeps their order.

Each two parts whose boxes meet are parted along one axis. A linear programme then finds the least shifts that do so,
which leaves parts in line wherever they can stay so.
"""

from dataclasses import dataclass
from itertools import combinations

import numpy as np
from manifold3d import Manifold
from scipy.optimize import linprog
from scipy.sparse import coo_array

from calcad.checks.geometry.boxes import grown
from calcad.checks.geometry.mesh import Array, Mesh, transformed
from calcad.checks.geometry.scene import Scene
from calcad.parts.roles import Bolt, Hub, Loop, Nut, Pin, Spigot, Washer

GAP = 0.11  # of the whole's size, between large parts; small ones stand closer
ROUNDS = 4  # parts that are moved may come to meet others
TOUCH = 0.5  # mm

Parting = tuple[int, int, float]  # the second part moves this much further than the first


@dataclass(frozen=True, eq=False)
class Move:
    """`carried` is the shift of the part that holds it, and the rest of `shift` is its own."""

    shift: Array
    carried: Array


def _is_fastener(scene: Scene, name: str) -> bool:
    role = scene.placed[name].part.role
    return isinstance(role, Nut | Washer) or (isinstance(role, Bolt) and role.head != "rod")


def _centroid(mesh: Mesh) -> Array:
    a, b, c = mesh.vertices[mesh.faces.T]
    return np.asarray(np.average((a + b + c) / 4, axis=0, weights=np.einsum("ij,ij->i", a, np.cross(b, c))))


def _least_shifts(count: int, partings: list[Parting], pairs: list[tuple[int, int]]) -> Array:
    """Along one axis. Beside the shifts, each pair has an unknown that is the size of their difference."""
    rows = [((i, 1), (j, -1)) for i, j, _ in partings]
    limits = [-distance for _, _, distance in partings] + [0.0] * (2 * len(pairs))
    sizes = [((i, way), (j, -way), (count + n, -1)) for n, (i, j) in enumerate(pairs) for way in (1, -1)]
    if not rows:
        return np.zeros(count)
    at, columns, values = zip(*((n, *entry) for n, row in enumerate([*rows, *sizes]) for entry in row), strict=True)
    costs = [1e-4] * count + [1.0] * len(pairs)
    return np.asarray(linprog(costs, coo_array((values, (at, columns)), (len(limits), len(costs))), limits).x[:count])


def _part_shifts(scene: Scene, names: list[str]) -> Array:
    boxes = np.array([scene.bodies[name].bounding_box() for name in names]).reshape(-1, 2, 3)
    sizes, whole = np.linalg.norm(np.ptp(boxes, axis=1), axis=1), np.linalg.norm(np.ptp(boxes.reshape(-1, 3), axis=0))
    # By their centres of mass, so that no ring of partings contradicts itself, and a lid comes off last.
    centres = [transformed(_centroid(scene.plain(name)), scene.at[name]) for name in names]
    ranks = np.argsort(np.argsort(np.round(centres, 1), axis=0, kind="stable"), axis=0)
    slides = [isinstance(scene.placed[name].part.role, Hub | Pin | Spigot | Loop) for name in names]
    own_axes = [(np.abs(scene.at[name][:3, 2]) > 0.99) & slide for name, slide in zip(names, slides, strict=True)]
    partings: list[list[Parting]] = [[], [], []]
    before = boxes[:, None, 1] + TOUCH < boxes[None, :, 0]
    in_line = (before | before.swapaxes(0, 1)).sum(axis=2) == 1
    for i, j, axis in np.argwhere(before & in_line[..., None]):  # they come no nearer, and so cannot pass
        partings[axis].append((i, j, 0))
    pairs: list[tuple[int, int]] = []
    shifts = np.zeros((len(names), 3))
    for _ in range(ROUNDS):
        now = boxes + shifts[:, None]
        meet = (now[:, None, 0] < now[None, :, 1] + TOUCH).all(axis=2)
        for i, j in combinations(range(len(names)), 2):
            if meet[i, j] and meet[j, i] and (i, j) not in pairs:
                first = ranks[i] < ranks[j]
                depths = np.where(first, boxes[i, 1] - boxes[j, 0], boxes[j, 1] - boxes[i, 0])
                left = depths - np.where(first, 1, -1) * (shifts[j] - shifts[i])
                axis = int(np.argmin(left * np.where(own_axes[i] | own_axes[j], 0.1, 1)))
                gap = min(GAP * whole, 0.6 * min(sizes[i], sizes[j]))
                partings[axis].append((i, j, depths[axis] + gap) if first[axis] else (j, i, depths[axis] + gap))
                pairs.append((i, j))
        shifts = np.column_stack([_least_shifts(len(names), own, pairs) for own in partings])
    return shifts


def _fastener_move(scene: Scene, name: str, moves: dict[str, Move]) -> Move:
    """Out along its own axis, from the part that is nearest to its seat."""
    role, at, body = scene.placed[name].part.role, scene.at[name], scene.bodies[name]
    low, high = scene.plain(name).vertices[:, 2].min(), scene.plain(name).vertices[:, 2].max()
    width = float(np.ptp(scene.plain(name).vertices[:, 0]))
    near = [other for other in scene.boxes.meeting(grown(body.bounding_box(), width)) if other in moves]
    seat = Manifold.sphere(0.1).translate(
        at[:3, 3] + at[:3, 2] * (high if low > -TOUCH and isinstance(role, Bolt) else 0)
    )
    host = min(near, key=lambda other: seat.min_gap(scene.bodies[other], 2 * width), default=None)
    carried = moves[host].shift if host else np.zeros(3)
    out = width if isinstance(role, Washer) else 2.5 * width + (high - low) * isinstance(role, Bolt)
    return Move(carried + out * at[:3, 2], carried)


def explode(scene: Scene, names: list[str]) -> dict[str, Move]:
    parts = [name for name in names if not _is_fastener(scene, name)]
    shifts = _part_shifts(scene, parts) if parts else np.zeros((0, 3))
    moves = {name: Move(shift, shift) for name, shift in zip(parts, shifts, strict=True)}
    return moves | {name: _fastener_move(scene, name, moves) for name in names if name not in moves}
