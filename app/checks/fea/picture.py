"""Pictures of a case's stress and of its buckled shape. They hold no words, so that any report can show them."""

from pathlib import Path

import numpy as np
from matplotlib import colormaps
from matplotlib.colors import Normalize
from matplotlib.figure import Figure
from matplotlib.tri import Triangulation

from calcad.checks.fea.job import Array, Solution, Surface

SWAY = 0.07  # of the part's length, as a mode is drawn
OVER = "magenta"


def _axes(points: Array, face_on: Array) -> Array:
    """Right, up and towards the eye: the length lies across, and `face_on` is seen from a little aside."""
    right = np.eye(3)[np.argmax(np.ptp(points, axis=0))]
    towards = face_on - face_on @ right * right
    towards = towards / np.linalg.norm(towards) if np.linalg.norm(towards) > 0.1 else np.roll(right, 1)
    towards = towards + 0.2 * right + 0.35 * np.cross(towards, right)
    towards /= np.linalg.norm(towards)
    up = np.cross(towards, right) / np.linalg.norm(np.cross(towards, right))
    return np.array([np.cross(up, towards), up, towards])


def _draw(surface: Surface, points: Array, axes: Array, values: Array, most: float, unit: str) -> Figure:
    seen = points @ axes.T
    width, height = np.ptp(seen[:, :2], axis=0)
    figure = Figure((9, min(max(8.5 * height / width, 0.9), 4.5) + 0.9), layout="constrained")
    plot, order = figure.add_subplot(), np.argsort(seen[surface.triangles, 2].mean(axis=1))
    colours = colormaps["turbo"].with_extremes(over=OVER)
    drawn = plot.tripcolor(
        Triangulation(seen[:, 0], seen[:, 1], surface.triangles[order]),
        values,
        shading="gouraud",
        cmap=colours,
        norm=Normalize(0, most),
    )
    plot.set(aspect="equal")
    plot.set_axis_off()
    if unit:
        figure.colorbar(drawn, location="bottom", label=unit, extend="max", shrink=0.6, aspect=40, fraction=0.25)
    return figure


def draw_stress(solution: Solution, path: Path) -> None:
    """A ring marks the stress that is judged, and a cross the peak. What is over the former is magenta."""
    surface = solution.surface
    spread = np.ptp(surface.points, axis=0)
    away = surface.judged_at - (surface.points.min(axis=0) + spread / 2)
    thin = np.eye(3)[np.argmin(spread)]
    flat = np.sort(spread)[1] > 2 * spread.min()
    axes = _axes(
        surface.points,
        thin * np.sign(away @ thin or 1) if flat else away / (np.linalg.norm(away[np.argsort(spread)[:2]]) or 1),
    )
    figure = _draw(surface, surface.points, axes, surface.stress, 1.02 * solution.stress, "MPa")
    for point, marker in ((surface.judged_at, "o"), (surface.points[np.argmax(surface.stress)], "x")):
        figure.axes[0].plot(
            *(axes[:2] @ point), marker, color="black", markersize=11, markerfacecolor="none", markeredgewidth=1.5
        )
    figure.savefig(path, dpi=130)


def draw_mode(surface: Surface, path: Path) -> None:
    assert surface.mode is not None
    sizes, spread = np.linalg.norm(surface.mode, axis=1), np.ptp(surface.points, axis=0)
    axes = _axes(surface.points, np.cross(np.eye(3)[np.argmax(spread)], surface.mode[np.argmax(sizes)]))
    _draw(surface, surface.points + SWAY * spread.max() * surface.mode, axes, sizes, 1.001, "").savefig(path, dpi=130)
