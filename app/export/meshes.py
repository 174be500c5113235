"""STL and GLB files."""

from collections.abc import Mapping
from pathlib import Path

import numpy as np
import trimesh
from trimesh.visual.material import PBRMaterial

from calcad.assemblies.layout import Layout
from calcad.geometry.mesh import Mesh
from calcad.parts.part import matrix

# glTF is in metres with y up.
TO_GLTF = np.array([[0.001, 0, 0, 0], [0, 0, 0.001, 0], [0, -0.001, 0, 0], [0, 0, 0, 1]])


def _trimesh(mesh: Mesh) -> trimesh.Trimesh:
    return trimesh.Trimesh(mesh.vertices, mesh.faces, process=False)


def write_stl(mesh: Mesh, path: Path) -> None:
    path.write_bytes(trimesh.exchange.stl.export_stl(_trimesh(mesh)))


def write_assembly(layout: Layout, meshes: Mapping[str, Mesh], stl: Path, glb: Path) -> None:
    moved = [meshes[item.part.name].moved(matrix(item.location)) for item in layout.placed]
    starts = np.cumsum([0, *(len(mesh.vertices) for mesh in moved[:-1])])
    faces = [mesh.faces + start for mesh, start in zip(moved, starts, strict=True)]
    write_stl(Mesh(np.concatenate([mesh.vertices for mesh in moved]), np.concatenate(faces)), stl)

    scene = trimesh.Scene()
    for name, part in layout.parts.items():
        scene.geometry[name] = geometry = _trimesh(meshes[name])
        blend = "BLEND" if part.colour[3] < 1 else "OPAQUE"
        paint = PBRMaterial(
            baseColorFactor=np.array(part.colour, float), metallicFactor=0.2, roughnessFactor=0.6, alphaMode=blend
        )
        geometry.visual = trimesh.visual.TextureVisuals(material=paint)
    for name, item in layout.named().items():
        scene.graph.update(name, matrix=TO_GLTF @ matrix(item.location), geometry=item.part.name)
    glb.write_bytes(trimesh.exchange.gltf.export_glb(scene, include_normals=False))
