"""assembly.glb."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
import trimesh
from trimesh.visual.material import PBRMaterial

from calcad.assemblies.model.layout import Layout
from calcad.checks.geometry.mesh import Mesh
from calcad.parts.solids.locations import matrix

# glTF is in metres with y up.
TO_GLTF = np.array([[0.001, 0, 0, 0], [0, 0, 0.001, 0], [0, -0.001, 0, 0], [0, 0, 0, 1]])


def _linear(share: float) -> float:
    """Of an sRGB value, by IEC 61966-2-1."""
    return share / 12.92 if share <= 0.04045 else float(((share + 0.055) / 1.055) ** 2.4)


def _make_colours_linear(tree: dict[str, Any]) -> None:
    """As glTF requires. It is done last, since trimesh keeps 8 bits, which are too few for a dark linear colour."""
    for material in tree.get("materials", ()):
        paint = material["pbrMetallicRoughness"]
        *colour, alpha = paint["baseColorFactor"]
        paint["baseColorFactor"] = [*map(_linear, colour), alpha]


def write_glb(layout: Layout, meshes: Mapping[str, Mesh], path: Path) -> None:
    scene = trimesh.Scene()
    for name, part in layout.parts.items():
        scene.geometry[name] = geometry = trimesh.Trimesh(meshes[name].vertices, meshes[name].faces, process=False)
        blend = "BLEND" if part.colour[3] < 1 else "OPAQUE"
        paint = PBRMaterial(
            baseColorFactor=np.array(part.colour, float), metallicFactor=0.2, roughnessFactor=0.6, alphaMode=blend
        )
        geometry.visual = trimesh.visual.TextureVisuals(material=paint)
    for name, item in layout.named().items():
        scene.graph.update(name, matrix=TO_GLTF @ matrix(item.location), geometry=item.part.name)
    path.write_bytes(
        trimesh.exchange.gltf.export_glb(scene, include_normals=False, tree_postprocessor=_make_colours_linear)
    )
