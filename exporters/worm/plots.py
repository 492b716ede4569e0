"""A worm's plots for the report page."""

import numpy as np

from gonilo.exporters.plots import legend_above, new_plot, svg
from gonilo.geometry.arrays import Array
from gonilo.geometry.worm.sections import (
    PLANE_AXES,
    Plane,
    flank_curve,
    radial_outline,
    tooth_profile,
)
from gonilo.geometry.worm.thread import Thread


def profile_plot(thread: Thread, plane: Plane) -> str:
    columns, sag = PLANE_AXES[plane], thread.module / 1000
    across, up = (f"{'xyz'[column]}, mm" for column in columns)
    figure, axes = new_plot(across, up, true_shape=True)
    tooth = tooth_profile(thread, plane, sag)[:, columns]
    outline = radial_outline(thread, sag) if plane == "radial" else tooth
    axes.fill(*outline.T, color="#d9e0e8")
    axes.plot(
        *(np.vstack([outline, outline[:1]]) if plane == "radial" else tooth).T, color="#1c2530"
    )
    for side, label in ((1, "Flank facing +Z"), (-1, "Flank facing −Z")):
        axes.plot(*flank_curve(thread, plane, side, sag)[:, columns].T, linewidth=2.2, label=label)
    legend_above(axes)
    return svg(figure)


def forms_plot(thread: Thread, distances: dict[str, Array]) -> str:
    figure, axes = new_plot("Diameter, mm", f"Distance from the {thread.form} flank, µm")
    axes.axhline(0, color="#1c2530", linewidth=1)
    for name, rows in distances.items():
        worst = 1000 * np.abs(rows[:, 1]).max()
        axes.plot(2 * rows[:, 0], 1000 * rows[:, 1], label=f"{name}: up to {worst:.1f} µm")
    # The concave ZC lies many times further off than the others, and would flatten their curves.
    near = [1000 * rows[:, 1] for name, rows in distances.items() if not name.startswith("ZC")]
    shown = np.concatenate([[0.0], *near])
    low, high = float(shown.min()), float(shown.max())
    room = max(high - low, 0.1)
    axes.set_ylim(low - 0.1 * room, high + 0.1 * room)
    legend_above(axes, rows=2)
    return svg(figure)
