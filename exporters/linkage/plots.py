"""The curves of the report page."""

from collections.abc import Mapping

import numpy as np

from gonilo.exporters.plots import legend_above, new_plot, svg
from gonilo.geometry.arrays import Array


def over_a_turn(angles: Array, working: Array, curves: Mapping[str, Array], up: str) -> str:
    """Curves against the crank angle in degrees, with the working stroke shaded."""
    figure, axes = new_plot("Crank angle (°)", up)
    for label, values in curves.items():
        axes.plot(angles, values, label=label)
    axes.fill_between(
        angles, 0, 1, where=(working > 0).tolist(), transform=axes.get_xaxis_transform(),
        color="#1c2530", alpha=0.07, linewidth=0,
    )  # fmt: skip
    axes.set(xlim=(0, 360), xticks=range(0, 361, 90))
    if len(curves) > 1:
        legend_above(axes, columns=len(curves))
    return svg(figure)


def forces_by_coupler(
    couplers: Array, curves: Mapping[str, Array], coupler: float, marks: Array, optimum: float
) -> str:
    """Lobe's plot, with a design's own forces marked at its coupler's length."""
    figure, axes = new_plot("Coupler length (mm)", "Force / tangential force on the crank")
    for label, values in curves.items():
        axes.plot(couplers, values, label=label)
    axes.axvline(optimum, color="grey", linestyle="--", linewidth=0.8, label="Lobe's optimum")
    axes.plot(np.full(len(marks), coupler), marks, "ko", label="This design", clip_on=False)
    axes.set(xlim=(0, max(couplers[-1], coupler)), ylim=(0, max(4, 1.1 * marks.max())))
    axes.legend(loc="upper right")
    return svg(figure)
