"""Renders views with VTK. It runs as a script of its own: a missing graphics driver can kill the process.

Usage: render.py FOLDER, which holds views.pickle and receives 0.npy, 1.npy and so on.
"""

import itertools
import os
import pickle
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
import vtkmodules.vtkRenderingOpenGL2  # noqa: F401  (registers the render window)
from vtkmodules.util.numpy_support import numpy_to_vtk, numpy_to_vtkIdTypeArray, vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkPoints, vtkUnsignedCharArray
from vtkmodules.vtkCommonDataModel import vtkCellArray, vtkPolyData
from vtkmodules.vtkCommonMath import vtkMatrix4x4
from vtkmodules.vtkFiltersCore import vtkFeatureEdges, vtkPolyDataNormals
from vtkmodules.vtkRenderingCore import (
    vtkActor,
    vtkLightKit,
    vtkMapper,
    vtkPolyDataMapper,
    vtkRenderer,
    vtkRenderWindow,
)

CREASE = 30  # degrees


def _mapper(source: Any) -> Any:
    mapper = vtkPolyDataMapper()
    mapper.SetInputConnection(source.GetOutputPort())
    mapper.ScalarVisibilityOff()
    return mapper


def _mappers(vertices: Any, faces: Any, outlined: bool) -> list[Any]:
    """Of the surface, and then of its edges."""
    points, cells, body = vtkPoints(), vtkCellArray(), vtkPolyData()
    points.SetData(numpy_to_vtk(vertices, deep=True))
    cells.SetData(3, numpy_to_vtkIdTypeArray(faces.astype(np.int64).ravel(), deep=True))
    body.SetPoints(points)
    body.SetPolys(cells)
    normals, edges = vtkPolyDataNormals(), vtkFeatureEdges()
    normals.ConsistencyOff()
    for source in (normals, edges):
        source.SetInputData(body)
        source.SetFeatureAngle(CREASE)
    return [_mapper(normals), _mapper(edges)] if outlined else [_mapper(normals)]


def _actors(mappers: list[Any], colour: tuple[float, ...]) -> list[Any]:
    actors = [vtkActor() for _ in mappers]
    for actor, mapper in zip(actors, mappers, strict=True):
        actor.SetMapper(mapper)
    surface, *lines = (actor.GetProperty() for actor in actors)
    surface.SetColor(*colour[:3])
    surface.SetOpacity(colour[3])
    surface.SetAmbient(0.25)
    for line in lines:
        line.SetColor(*(0.3 * c for c in colour[:3]))
        line.SetLineWidth(1.5)
        line.LightingOff()
    return actors


def _save(window: Any, path: Path) -> None:
    window.Render()
    (width, height), pixels = window.GetSize(), vtkUnsignedCharArray()
    window.GetPixelData(0, 0, width - 1, height - 1, 0, pixels, 0)
    np.save(path, vtk_to_numpy(pixels).reshape(height, width, 3)[::-1].copy())


def _render(views: list[dict[str, Any]], paths: Iterator[Path]) -> None:
    """In one window, and with one mapper for a mesh that repeats: setting up takes longer than drawing."""
    renderer, window = vtkRenderer(), vtkRenderWindow()
    renderer.SetBackground(1, 1, 1)
    vtkLightKit().AddLightsToRenderer(renderer)
    window.SetOffScreenRendering(True)
    window.SetMultiSamples(0)
    window.AddRenderer(renderer)
    mappers: dict[tuple[int, int], list[Any]] = {}
    drawn: dict[int, list[list[Any]]] = {}
    for view in views:
        if id(view["bodies"]) not in drawn:
            drawn[id(view["bodies"])] = []
            for vertices, faces, colour, outlined in view["bodies"]:
                key = id(vertices), id(faces)
                mappers[key] = mappers.get(key) or _mappers(vertices, faces, outlined)
                drawn[id(view["bodies"])].append(_actors(mappers[key], colour))
            for each in drawn.values():
                for actor in itertools.chain(*each):
                    renderer.AddActor(actor)
        for which, each in drawn.items():
            for actor in itertools.chain(*each):
                actor.SetVisibility(which == id(view["bodies"]))
        camera = renderer.GetActiveCamera()
        camera.ParallelProjectionOn()
        camera.SetFocalPoint(*view["centre"])
        camera.SetPosition(*view["eye"])
        camera.SetViewUp(0, 0, 1)
        camera.SetParallelScale(view["half_height"])
        window.SetSize(*view["size"])
        for places in view["frames"]:
            for actors, place in zip(drawn[id(view["bodies"])], places, strict=False):
                at = vtkMatrix4x4()
                at.DeepCopy(place.ravel())
                for actor in actors:
                    actor.SetUserMatrix(at)
            renderer.ResetCameraClippingRange()
            _save(window, next(paths))


if __name__ == "__main__":
    vtkMapper.SetResolveCoincidentTopologyToPolygonOffset()
    folder = Path(sys.argv[1])
    _render(pickle.loads((folder / "views.pickle").read_bytes()), (folder / f"{n}.npy" for n in itertools.count()))
    os._exit(0)  # tearing the window down is slow
