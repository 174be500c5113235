"""Renders views with VTK. It runs as a script of its own: a missing graphics driver can kill the process.

Usage: render.py FOLDER, which holds views.pickle and receives 0.png, 1.png and so on.
"""

import itertools
import pickle
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
import vtkmodules.vtkRenderingOpenGL2  # noqa: F401  (registers the render window)
from vtkmodules.util.numpy_support import numpy_to_vtk, numpy_to_vtkIdTypeArray
from vtkmodules.vtkCommonCore import vtkPoints
from vtkmodules.vtkCommonDataModel import vtkCellArray, vtkPolyData
from vtkmodules.vtkCommonMath import vtkMatrix4x4
from vtkmodules.vtkFiltersCore import vtkFeatureEdges, vtkPolyDataNormals
from vtkmodules.vtkIOImage import vtkPNGWriter
from vtkmodules.vtkRenderingCore import (
    vtkActor,
    vtkLightKit,
    vtkMapper,
    vtkPolyDataMapper,
    vtkRenderer,
    vtkRenderWindow,
    vtkWindowToImageFilter,
)

CREASE = 30  # degrees


def _actor(source: Any, colour: tuple[float, ...]) -> Any:
    mapper, actor = vtkPolyDataMapper(), vtkActor()
    mapper.SetInputConnection(source.GetOutputPort())
    mapper.ScalarVisibilityOff()
    actor.SetMapper(mapper)
    actor.GetProperty().SetColor(*colour[:3])
    actor.GetProperty().SetOpacity(colour[3])
    return actor


def _add_body(renderer: Any, vertices: Any, faces: Any, colour: tuple[float, ...], outlined: bool) -> list[Any]:
    points, cells, body = vtkPoints(), vtkCellArray(), vtkPolyData()
    points.SetData(numpy_to_vtk(vertices, deep=True))
    cells.SetData(3, numpy_to_vtkIdTypeArray(faces.astype(np.int64).ravel(), deep=True))
    body.SetPoints(points)
    body.SetPolys(cells)
    normals = vtkPolyDataNormals()
    normals.SetInputData(body)
    normals.SetFeatureAngle(CREASE)
    normals.ConsistencyOff()
    surface = _actor(normals, colour)
    surface.GetProperty().SetAmbient(0.25)
    actors = [surface]
    if outlined:
        edges = vtkFeatureEdges()
        edges.SetInputData(body)
        edges.SetFeatureAngle(CREASE)
        lines = _actor(edges, (*(0.3 * c for c in colour[:3]), 1))
        lines.GetProperty().SetLineWidth(1.5)
        lines.GetProperty().LightingOff()
        actors.append(lines)
    for actor in actors:
        renderer.AddActor(actor)
    return actors


def _save(window: Any, path: Path) -> None:
    image, writer = vtkWindowToImageFilter(), vtkPNGWriter()
    window.Render()
    image.SetInput(window)
    image.ShouldRerenderOff()
    image.ReadFrontBufferOff()
    writer.SetFileName(str(path))
    writer.SetCompressionLevel(1)
    writer.SetInputConnection(image.GetOutputPort())
    writer.Write()


def _render(view: dict[str, Any], paths: Iterator[Path]) -> None:
    renderer, window = vtkRenderer(), vtkRenderWindow()
    renderer.SetBackground(1, 1, 1)
    vtkLightKit().AddLightsToRenderer(renderer)
    actors = [_add_body(renderer, *body) for body in view["bodies"]]
    camera = renderer.GetActiveCamera()
    camera.ParallelProjectionOn()
    camera.SetFocalPoint(*view["centre"])
    camera.SetPosition(*view["eye"])
    camera.SetViewUp(0, 0, 1)
    camera.SetParallelScale(view["half_height"])
    window.SetOffScreenRendering(True)
    window.SetMultiSamples(0)
    window.SetSize(*view["size"])
    window.AddRenderer(renderer)
    for places in view["frames"]:
        for drawn, place in zip(actors, places, strict=False):
            at = vtkMatrix4x4()
            at.DeepCopy(place.ravel())
            for actor in drawn:
                actor.SetUserMatrix(at)
        renderer.ResetCameraClippingRange()
        _save(window, next(paths))
    window.Finalize()


if __name__ == "__main__":
    vtkMapper.SetResolveCoincidentTopologyToPolygonOffset()
    folder = Path(sys.argv[1])
    numbered = (folder / f"{index}.png" for index in itertools.count())
    for wanted in pickle.loads((folder / "views.pickle").read_bytes()):
        _render(wanted, numbered)
