"""Profiles for a cutting machine: closed loops of lines and arcs, 1:1, on one layer."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np
from numpy.typing import ArrayLike

from gonilo.exporters.dxf_files import add_polyline, new_dxf, save_dxf
from gonilo.geometry.arcs import fitted_loop
from gonilo.geometry.planar import flattened

LAYER = "CONTOUR"


def write_contour(loops: Sequence[ArrayLike], tolerance: float, path: Path) -> None:
    """Write loops. One with bulges is exact; a loop of bare points is fitted with arcs.

    The fit takes three quarters of ``tolerance``, so sample curves to a fifth of it.
    """
    given = [np.asarray(loop, dtype=float) for loop in loops]
    exact = [loop if loop.shape[1] == 3 else fitted_loop(loop, 0.75 * tolerance) for loop in given]
    if not all(np.isfinite(loop).all() for loop in exact):
        raise ArithmeticError(f"{path.name} would hold a value that is not a number")
    document = new_dxf()
    document.layers.add(LAYER)
    for loop in exact:
        add_polyline(document.modelspace(), loop, True, LAYER)
    points = np.vstack([flattened(loop, 0.1) for loop in exact])
    (x0, y0), (x1, y1) = points.min(axis=0), points.max(axis=0)
    save_dxf(document, path, (x0, y0, x1, y1))
