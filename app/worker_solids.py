"""A job's solids as BREP, and where FreeCAD shall put them."""

import base64
import hashlib
import io
import struct
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from math import radians
from typing import TYPE_CHECKING, Any

import numpy as np

from gonilo.building import Progress
from gonilo.geometry.arrays import Array
from gonilo.geometry.placements import Placement, shift
from gonilo.job import Job
from gonilo.outputs import Solids

if TYPE_CHECKING:
    import cadquery as cq

_WITHOUT_EFFECT = {"drawing", "extra_formats"}
_GAP = 0.15
"""Before a part in the row, as a share of its width."""


@dataclass(frozen=True)
class _Shape:
    solid: Any
    binary: bytes
    digest: str
    corners: Array


def placed(job: Job, angle: float) -> Sequence[Placement]:
    return job.assembly.placements(radians(angle)) if job.assembly else []


def pieces(
    job: Job, angle: float, known: list[str], binary: bool, progress: Progress
) -> dict[str, Any]:
    """Every occurrence of every part. Parts outside the assembly lie in a row beside it."""
    shapes = _kept(job.design.model_dump_json(exclude=_WITHOUT_EFFECT, warnings=False))
    for done, name in enumerate(job.parts):
        if name not in shapes:
            progress(name, done, len(job.parts))
            shapes[name] = _shape(Solids(job)[name])
    return {
        "pieces": [
            {
                "name": piece.name,
                "part": piece.part,
                "digest": shapes[piece.part].digest,
                "colour": job.parts[piece.part].colour,
                "matrix": piece.matrix.ravel().tolist(),
            }
            for piece in (*placed(job, angle), *_row(placed(job, 0), shapes))
        ],
        "breps": {s.digest: _brep(s, binary) for s in shapes.values() if s.digest not in known},
    }


@lru_cache(maxsize=2)
def _kept(values: str) -> dict[str, _Shape]:
    """The shapes made so far for these values: a preview's serve the recompute that follows."""
    return {}


def _shape(solid: "cq.Solid") -> _Shape:
    from OCP.Bnd import Bnd_Box
    from OCP.BRepBndLib import BRepBndLib
    from OCP.BRepBuilderAPI import BRepBuilderAPI_Transform
    from OCP.TopLoc import TopLoc_Location

    shape, box = solid.wrapped, Bnd_Box()
    if not shape.Location().IsIdentity():
        # FreeCAD would put its own placement in the place of the shape's.
        motion = shape.Location().Transformation()
        shape = BRepBuilderAPI_Transform(shape.Located(TopLoc_Location()), motion, True).Shape()
    BRepBndLib.Add_s(shape, box, False)
    spans = zip(box.CornerMin().Coord(), box.CornerMax().Coord(), strict=True)
    corners = np.array(np.meshgrid(*spans, [1.0])).reshape(4, -1)
    binary = _binary(shape)
    return _Shape(shape, binary, hashlib.sha256(binary).hexdigest(), corners)


def _binary(shape: Any) -> bytes:
    """As in FreeCAD's documents: the kernel's table, then the solid's index, place and sense."""
    from OCP.BinTools import BinTools_ShapeSet

    table, stream = BinTools_ShapeSet(), io.BytesIO()
    table.SetFormatNb(1)
    index = table.Add(shape)
    table.Write(stream)
    return stream.getvalue() + struct.pack("<3i", index, 0, shape.Orientation().value)


def _brep(shape: _Shape, binary: bool) -> str:
    """Both are in the kernel's oldest format. Text takes many times as long."""
    from OCP.BRepTools import BRepTools
    from OCP.TopTools import TopTools_FormatVersion

    if binary:
        return base64.b64encode(shape.binary).decode("ascii")
    stream, oldest = io.BytesIO(), TopTools_FormatVersion.TopTools_FormatVersion_VERSION_1
    BRepTools.Write_s(shape.solid, stream, False, False, oldest)
    return stream.getvalue().decode("ascii")


def _row(assembly: Sequence[Placement], shapes: dict[str, _Shape]) -> list[Placement]:
    """Along +X, each clear of all before it. A part that is alone stays in its own frame."""
    ends = [(piece.matrix @ shapes[piece.part].corners)[0].max() for piece in assembly]
    row: list[Placement] = []
    for name, shape in shapes.items():
        if all(piece.part != name for piece in assembly):
            low, high = shape.corners[0].min(), shape.corners[0].max()
            x = np.ceil(max(ends) + _GAP * (high - low) - low) if ends else 0.0
            row.append(Placement(name, name, shift(x)))
            ends.append(x + high)
    return row
