"""What every DXF file needs: millimetres, extents, and the same bytes each time."""

import io
import re
from pathlib import Path

import ezdxf
import numpy as np
from ezdxf.document import Drawing
from ezdxf.layouts import BaseLayout

from gonilo.geometry.arrays import Array
from gonilo.geometry.planar import arc_of

_STAMPS = (
    (r"(\$TDU?(?:CREATE|UPDATE)\n 40\n).*", r"\g<1>2451545.0"),
    (r"(\$(?:FINGERPRINT|VERSION)GUID\n  2\n).*", r"\g<1>{00000000-0000-0000-0000-000000000000}"),
    (r"(DictionaryVariables\n280\n.*\n  1\n\S+) @ .*", r"\g<1>"),
)


def new_dxf() -> Drawing:
    return ezdxf.new("R2010", units=ezdxf.units.MM)


def add_path(layout: BaseLayout, path: Array, closed: bool, layer: str) -> None:
    """Add a path as a line, a circle or a polyline of lines and arcs."""
    attributes = {"layer": layer}
    if len(path) == 2 and not closed and path[0, 2] == 0:
        layout.add_line(path[0, :2].tolist(), path[1, :2].tolist(), dxfattribs=attributes)
    elif len(path) == 2 and closed and abs(path[:, 2].sum()) == 2:
        centre, radius, _, _ = arc_of(path[0], path[1], 1)
        layout.add_circle(centre, radius, dxfattribs=attributes)
    else:
        add_polyline(layout, path, closed, layer)


def add_polyline(layout: BaseLayout, path: Array, closed: bool, layer: str) -> None:
    polyline = layout.add_lwpolyline([], close=closed, dxfattribs={"layer": layer})
    # Appending copies the array for each point, which is quadratic on a long worm.
    polyline.lwpoints.extend(np.insert(path.round(10), [2, 2], 0.0, axis=1))


def save_dxf(document: Drawing, path: Path, bounds: tuple[float, float, float, float]) -> None:
    x0, y0, x1, y1 = map(float, bounds)
    document.modelspace().reset_extents((x0, y0, 0), (x1, y1, 0))
    document.modelspace().reset_limits((x0, y0), (x1, y1))
    middle = (x0 + x1) / 2, (y0 + y1) / 2
    document.set_modelspace_vport(1.05 * max(y1 - y0, (x1 - x0) / 1.3), middle)
    # Left to itself, ezdxf lists these classes in the order of a set.
    for name in sorted(document.entitydb.dxf_types_in_use()):
        document.classes.add_class(name)
    stream = io.StringIO()
    document.write(stream)
    text = stream.getvalue()
    for stamp, fixed in _STAMPS:
        text = re.sub(stamp, fixed, text)
    path.write_bytes(text.encode("utf-8"))
