"""The page's 3D view. The viewer is three-cad-viewer, read from the ocp-viewer package when a page is written."""

import base64
import gzip
import json
from html import escape
from importlib.metadata import distribution
from importlib.resources import files
from pathlib import Path
from typing import Any

import numpy as np
from scipy.spatial.transform import Rotation

from calcad.checks.geometry.mesh import Mesh, creases
from calcad.checks.geometry.scene import Scene
from calcad.output.language import Language
from calcad.parts.part import slug

STATIC = "ocp_viewer/server/static"
# The viewer takes itself for the whole page.
UNDONE = "body { user-select: auto; overflow: visible; background-color: white } #model { user-select: none }"
HELP = (
    "Drag to orbit, and scroll to zoom. The eyes in the tree hide parts. Clip cuts a section, and the toolbar's "
    "explode button moves the parts apart."
)
NO_WEBGL = "The 3D view needs JavaScript and WebGL."
CREDIT = "Viewer: three-cad-viewer by Bernhard Walter, with three.js, both under the MIT licence."


def _buffer(values: Any, kind: str) -> dict[str, str]:
    data = np.ascontiguousarray(values, np.dtype(kind).newbyteorder("<")).tobytes()
    return {"buffer": base64.b64encode(data).decode(), "dtype": kind, "codec": "b64"}


def _instance(mesh: Mesh) -> dict[str, Any]:
    shaded, edges = mesh.manifold.calculate_normals(30).to_mesh(), mesh.vertices[creases(mesh)]
    points, faces = np.asarray(shaded.vert_properties).reshape(-1, 6), np.asarray(shaded.tri_verts)
    floats = {"vertices": points[:, :3], "normals": points[:, 3:], "edges": edges, "obj_vertices": []}
    counts = {"triangles": faces, "triangles_per_face": [len(faces)], "segments_per_edge": [len(edges)]}
    return {
        **{key: _buffer(values, "float32") for key, values in floats.items()},
        **{key: _buffer(values, "uint32") for key, values in {**counts, "face_types": [0], "edge_types": [0]}.items()},
    }


def _model(scene: Scene, machine: str) -> dict[str, Any]:
    """The viewer sets names as markup, so only slugs go in."""
    layout, root = scene.layout, slug(machine) or "machine"
    still, kinds = [[0, 0, 0], [0, 0, 0, 1]], list(layout.parts)
    groups: dict[str, Any] = {}
    for name, item in scene.placed.items():
        path, at, (*colour, alpha) = f"/{root}/{item.group}", scene.at[name], item.part.colour
        group = groups.setdefault(item.group, {"name": item.group, "id": path, "loc": still, "parts": []})
        group["parts"].append(
            {
                "name": name,
                "id": f"{path}/{name}",
                "type": "shapes",
                "subtype": "solid",
                "shape": {"ref": kinds.index(item.part.name)},
                "loc": [at[:3, 3].tolist(), Rotation.from_matrix(at[:3, :3]).as_quat().tolist()],
                "color": "#" + "".join(f"{round(255 * share):02x}" for share in colour),
                "alpha": alpha,
                "state": [1, 1],
                "renderback": False,
            }
        )
    boxes = np.array([body.bounding_box() for body in scene.bodies.values() if not body.is_empty()])
    ends = [*boxes[:, :3].min(axis=0), *boxes[:, 3:].max(axis=0)]
    box = dict(zip(("xmin", "ymin", "zmin", "xmax", "ymax", "zmax"), ends, strict=True))
    shapes = {"version": 3, "name": root, "id": f"/{root}", "loc": still, "bb": box, "parts": list(groups.values())}
    return {"instances": [_instance(scene.meshes[name]) for name in kinds], "shapes": shapes}


def _packed(name: str, content: bytes) -> str:
    return f"<script type=text/plain id={name}>{base64.b64encode(gzip.compress(content, 6, mtime=0)).decode()}</script>"


def model_view(scene: Scene, machine: str, language: Language) -> str:
    shipped = Path(str(distribution("ocp-viewer").locate_file(STATIC)))
    style = (shipped / "css/three-cad-viewer.css").read_text("utf-8")
    how, needs, credit = (escape(language.say(text)) for text in (HELP, NO_WEBGL, CREDIT))
    return (
        f"<p>{how}</p><style>{style}{UNDONE}</style><div id=model>{needs}</div>"
        f"<p class=source>{credit}</p>"
        + _packed("viewer-code", (shipped / "js/three-cad-viewer.esm.js").read_bytes())
        + _packed("model-data", json.dumps(_model(scene, machine)).encode())
        + f"<script type=module>{files('calcad.output.report').joinpath('viewer.js').read_text('utf-8')}</script>"
    )
