"""Watertight triangle meshes for printing: STL and 3MF."""

import tempfile
import zipfile
from dataclasses import dataclass
from pathlib import Path

import cadquery as cq
import numpy as np
from numpy.typing import NDArray

from gonilo.geometry.arrays import Array

DEFLECTION = 0.01
"""In mm, how far a triangle may leave its face; no printer resolves the solid's own tolerance."""
_TURN = 0.35
_STL = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("spare", "<u2")])
_XML = '<?xml version="1.0" encoding="UTF-8"?>\n'
_TYPES = (
    '<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">'
    '<Default Extension="rels" '
    'ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
    '<Default Extension="model" '
    'ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/></Types>'
)
_RELATIONS = (
    '<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">'
    '<Relationship Target="/3D/3dmodel.model" Id="rel0" '
    'Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/></Relationships>'
)


@dataclass(frozen=True, eq=False)
class Mesh:
    points: Array
    triangles: NDArray[np.intp]

    def is_watertight(self) -> bool:
        """Whether every edge is run through once in each direction."""
        start, end = self.triangles.ravel(), np.roll(self.triangles, -1, axis=1).ravel()
        forth, back = (np.sort(a * len(self.points) + b) for a, b in ((start, end), (end, start)))
        return bool(np.array_equal(forth, back) and np.diff(forth).all())


def mesh_of(solid: cq.Solid, name: str) -> Mesh:
    for deflection in (DEFLECTION, DEFLECTION / 2.3):
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "mesh.stl")
            # A copy, since a shape keeps its triangles and would carry them into other files.
            solid.copy().exportStl(str(path), deflection, _TURN, relative=False, parallel=False)
            corners = np.frombuffer(path.read_bytes(), _STL, offset=84)["corners"]
        points, index = np.unique(corners.reshape(-1, 3) + 0.0, axis=0, return_inverse=True)
        triangles = index.reshape(-1, 3)
        mesh = Mesh(points, triangles[(triangles != np.roll(triangles, 1, axis=1)).all(axis=1)])
        if mesh.is_watertight():
            return mesh
    raise RuntimeError(f"the CAD kernel did not make a watertight mesh of the part {name}")


def write_stl(mesh: Mesh, name: str, path: Path) -> None:
    rows = np.zeros(len(mesh.triangles), _STL)
    rows["corners"] = corners = mesh.points[mesh.triangles]
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    rows["normal"] = normals / np.maximum(np.linalg.norm(normals, axis=1, keepdims=True), 1e-30)
    header = f"gonilo {name}, millimetres".encode("ascii").ljust(80)[:80]
    path.write_bytes(header + len(rows).to_bytes(4, "little") + rows.tobytes())


def write_3mf(mesh: Mesh, name: str, path: Path) -> None:
    points = (f'<vertex x="{x:.9g}" y="{y:.9g}" z="{z:.9g}"/>' for x, y, z in mesh.points.tolist())
    triangles = (f'<triangle v1="{a}" v2="{b}" v3="{c}"/>' for a, b, c in mesh.triangles.tolist())
    model = (
        '<model unit="millimeter" '
        'xmlns="http://schemas.microsoft.com/3dmanufacturing/core/2015/02">'
        f'<resources><object id="1" name="{name}" type="model"><mesh>'
        f"<vertices>{''.join(points)}</vertices><triangles>{''.join(triangles)}</triangles>"
        '</mesh></object></resources><build><item objectid="1"/></build></model>'
    )
    members = {"[Content_Types].xml": _TYPES, "_rels/.rels": _RELATIONS, "3D/3dmodel.model": model}
    with zipfile.ZipFile(path, "w") as archive:
        for member, text in members.items():
            archive.writestr(zipfile.ZipInfo(member), _XML + text, zipfile.ZIP_DEFLATED, 3)
