"""Binary STL files."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np

from calcad.checks.geometry.mesh import STL_HEADER, STL_RECORD, Mesh


def write_stl(meshes: Sequence[Mesh], path: Path) -> None:
    with path.open("wb") as file:
        count = sum(len(mesh.faces) for mesh in meshes)
        file.write(b"calcad, in millimetres".ljust(STL_HEADER - 4) + count.to_bytes(4, "little"))
        for mesh in meshes:
            records = np.zeros(len(mesh.faces), STL_RECORD)
            records["corners"] = corners = mesh.vertices[mesh.faces]
            normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
            records["normal"] = normals / np.maximum(np.linalg.norm(normals, axis=1, keepdims=True), 1e-30)
            file.write(records.data)
