"""Linear statics and linear buckling, on curved second-order tetrahedra.

No node is clamped. A support holds the mean motion of its patch, by a Lagrange multiplier, and a load is spread by the
same weights. One factorisation, of the body on three points, then serves for every solution.
"""

from pathlib import Path
from typing import Any

import ngsolve as ng
import numpy as np
from scipy.sparse.linalg import LinearOperator, eigs
from scipy.spatial import cKDTree

from calcad.calc.core.errors import BuildError, InputError
from calcad.checks.fea.fields import PLACE, Nodes
from calcad.checks.fea.job import Area, Array, Job, Solution, Surface

MOST_UNKNOWNS = 400_000
AXES = [ng.CF(tuple(row)) for row in np.eye(3)]


def _strain(field: Any) -> Any:
    return ng.Sym(ng.Grad(field))


class _Body:
    def __init__(self, job: Job, mesh: Any, regions: list[Any]) -> None:
        self.job, self.mesh, self.regions = job, mesh, regions
        self.space = ng.VectorH1(self.mesh, order=2)
        if self.space.ndof > MOST_UNKNOWNS:
            raise BuildError(f"its mesh has {self.space.ndof} unknowns, and calcad solves {MOST_UNKNOWNS} at most")
        self.trial, self.test = self.space.TnT()
        energy = ng.InnerProduct(self.stress(self.trial), _strain(self.test)).Compile() * ng.dx
        stiffness = ng.BilinearForm(energy, symmetric=True).Assemble().mat
        self.rigid, free = self._rigid_motions()
        self._inverse, self._vectors = (
            stiffness.Inverse(free, "sparsecholesky"),
            [stiffness.CreateColVector() for _ in "fu"],
        )
        self.means = [self._means(area, region) for area, region in zip(job.areas, self.regions, strict=True)]
        self.held = np.array([self.means[area][way] for area, way in job.holds]).reshape(-1, self.space.ndof)
        held = self.held @ self.rigid.T
        if len(held) < 6 or np.linalg.matrix_rank(held, tol=1e-6) < 6:
            raise InputError("its supports leave the part free to move or turn. Hold more of x, y, z, rx, ry and rz.")
        self._answers = np.array([self._on_three_points(row) for row in self.held])
        self._system = np.block([[self.held @ self._answers.T, held], [held.T, np.zeros((6, 6))]])

    def stress(self, field: Any) -> Any:
        modulus, poisson, strain = self.job.modulus, self.job.poisson, _strain(field)
        return modulus / (1 + poisson) * (strain + poisson / (1 - 2 * poisson) * ng.Trace(strain) * ng.Id(3))

    def field(self, values: Array) -> Any:
        field = ng.GridFunction(self.space)
        field.vec.FV().NumPy()[:] = values
        return field

    def _rigid_motions(self) -> tuple[Array, Any]:
        """And the unknowns that are left when six, at three corners, hold those motions."""
        field, count = ng.GridFunction(self.space), self.space.ndof // 3
        field.Set(PLACE, dual=True)
        # The basis is hierarchical: a constant has no part in the edges' unknowns.
        places, ones = field.vec.FV().NumPy().reshape(3, count).T, np.arange(count) < self.mesh.nv
        motions = [*(np.outer(ones, axis) for axis in np.eye(3)), *(np.cross(axis, places) for axis in np.eye(3))]
        rigid = np.array([motion.T.ravel() for motion in motions])
        corners = (np.arange(self.mesh.nv) + count * np.arange(3)[:, None]).ravel()
        free, left = ng.BitArray(self.space.FreeDofs()), np.linalg.qr(rigid[:, corners].T)[0]
        for _ in range(6):  # each time the one that most holds what still moves
            best = int(np.argmax(np.linalg.norm(left, axis=1)))
            free[int(corners[best])] = False
            left -= np.outer(left @ left[best], left[best]) / (left[best] @ left[best])
        return rigid, free

    def spread(self, traction: Any, region: Any) -> Array:
        form = ng.LinearForm(ng.InnerProduct(traction, self.test) * ng.ds(region, bonus_intorder=2)).Assemble()
        return np.array(form.vec.FV().NumPy())

    def _means(self, area: Area, region: Any) -> Array:
        """Six rows. Each gives a mean motion of the patch, and is also a unit force or moment on it."""
        size = ng.Integrate(1, self.mesh, definedon=region)
        centroid = np.array(ng.Integrate(PLACE, self.mesh, definedon=region)) / size
        shifts = np.array([self.spread(axis / size, region) for axis in AXES])
        turns = np.array([self.spread(ng.Cross(axis, PLACE - ng.CF(tuple(centroid))), region) for axis in AXES])
        turns = np.linalg.solve(turns @ self.rigid[3:].T, turns)
        arm = np.zeros(3) if area.pivot is None else area.pivot - centroid
        return np.concatenate([shifts + np.cross(turns.T, arm).T, turns])

    def _on_three_points(self, load: Array) -> Array:
        given, found = self._vectors
        given.FV().NumPy()[:] = load
        found.data = self._inverse * given
        return np.array(found.FV().NumPy())

    def respond(self, load: Array) -> tuple[Array, Array]:
        """The displacements, and the reaction of each hold."""
        free = self._on_three_points(load)
        found = np.linalg.solve(self._system, -np.concatenate([self.held @ free, self.rigid @ load]))
        return free + found[:-6] @ self._answers + found[-6:] @ self.rigid, found[:-6]

    def _pin_pressure(self, index: int, force: Array) -> Array:
        """What turns an even pull all round a bore into a pin's pressure, which falls as a cosine."""
        axis = self.job.areas[index].pin_axis
        if axis is None or np.linalg.norm(force := force - force @ axis * axis) < 1e-9:
            return np.zeros(self.space.ndof)
        normal, way = ng.specialcf.normal(3), force / np.linalg.norm(force)
        cosine = -ng.InnerProduct(normal, ng.CF(tuple(way)))
        pressure = self.spread(-ng.IfPos(cosine, cosine, 0) * normal, self.regions[index])
        return np.asarray(
            pressure * np.linalg.norm(force) / (way @ self.rigid[:3] @ pressure) - force @ self.means[index][:3]
        )

    def loaded(self, on_forces: float, on_moments: float) -> Any:
        """The field of displacements."""
        job, wrenches = self.job, np.zeros((len(self.job.areas), 6))
        weight = ng.InnerProduct(ng.CF(tuple(on_forces * job.weight)), self.test) * ng.dx
        load = (
            np.array(ng.LinearForm(weight).Assemble().vec.FV().NumPy())
            if job.weight.any()
            else np.zeros(self.space.ndof)
        )
        for index, wrench in job.loads:
            wrenches[index] += wrench * np.repeat([on_forces, on_moments], 3)
        load += sum(wrench @ means for wrench, means in zip(wrenches, self.means, strict=True))
        for hold, reaction in zip(job.holds, self.respond(load)[1], strict=True):
            wrenches[hold] += reaction
        load += sum(self._pin_pressure(index, wrench[:3]) for index, wrench in enumerate(wrenches))
        return self.field(self.respond(load)[0])

    def buckling(self) -> tuple[float, Array] | None:
        """Under the forces alone: a moment that is scaled with them would long since have bent it for good."""
        stress = self.stress(self.loaded(1, 0))
        energy = -ng.InnerProduct(ng.Grad(self.trial) * stress, ng.Grad(self.test)).Compile() * ng.dx
        softening, (given, found) = ng.BilinearForm(energy, symmetric=True).Assemble().mat, self._vectors

        def again(shape: Array) -> Array:
            given.FV().NumPy()[:] = shape
            found.data = softening * given
            return self.respond(np.array(found.FV().NumPy()))[0]

        count, start = self.space.ndof, np.random.default_rng(0).random(self.space.ndof)
        (value,), shapes = eigs(
            LinearOperator((count, count), again, dtype=float), 1, which="LR", v0=again(start), ncv=12, tol=1e-5
        )
        return (1 / value.real, shapes[:, 0].real) if value.real > 1e-9 else None


def _equivalent(tensors: Array, *, shear: bool) -> Array:
    least, middle, most = np.linalg.eigvalsh(tensors.reshape(-1, 3, 3)).T
    mises = np.sqrt(((most - least) ** 2 + (most - middle) ** 2 + (middle - least) ** 2) / 2)
    return np.asarray((most - least) / 2 if shear else mises)


def _near(points: Array, spots: Array) -> Any:
    """Each spot is a point and its reach."""
    near = np.zeros(len(points), bool)
    for found in cKDTree(points).query_ball_point(spots[:, :3], spots[:, 3]):
        near[found] = True
    return near


def solve(job: Job, mesh: Any, regions: list[Any], vtu: Path | None = None) -> Solution:
    body, nodes = _Body(job, mesh, regions), Nodes(mesh)
    moved = body.loaded(1, 1)
    stress = nodes.stresses(body.stress(moved if job.factors == (1, 1) else body.loaded(*job.factors)))
    points, equivalent, triangles = nodes.points, _equivalent(stress, shear=job.shear), nodes.triangles()
    patches = points[np.unique(np.concatenate([nodes.triangles(region) for region in regions]))]
    singular = (cKDTree(patches).query(points)[0] < job.zone / 2) | _near(points, job.corners)
    calm = np.isin(np.arange(len(points)), triangles) & ~singular & ~_near(points, job.notches)
    for low, high in job.unjudged:
        calm &= (points[:, 2] < low) | (points[:, 2] > high)
    if not calm.any():
        raise InputError(
            "all of the part lies near a patch or a notch, so no stress can be judged. Use smaller patches."
        )
    fields = {"displacement": nodes.values(moved), "stress": stress, "von_mises": _equivalent(stress, shear=False)}
    if buckled := body.buckling() if job.buckles else None:
        mode = nodes.values(body.field(buckled[1]))
        fields["buckling_mode"] = mode / np.linalg.norm(mode, axis=1).max()
    if vtu:
        nodes.write(fields | {"judged": calm.astype(float)}, vtu)
    travel, peak = (
        fields["displacement"] if job.axis is None else moved(mesh(*job.axis.T))[:, :2],
        np.argmax(equivalent),
    )
    return Solution(
        elements=mesh.ne,
        stress=float(equivalent[calm].max()),
        peak=float(equivalent[peak]),
        peak_is_singular=bool(singular[peak]),
        deflection=float(np.linalg.norm(travel, axis=1).max()),
        buckling_factor=float(buckled[0]) if buckled else None,
        surface=Surface(points, triangles, equivalent, calm, fields.get("buckling_mode")),
    )
