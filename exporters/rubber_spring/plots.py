"""A rubber spring's plots for the report page."""

from collections.abc import Mapping, Sequence

import numpy as np
from matplotlib.collections import LineCollection
from matplotlib.ticker import LogLocator

from gonilo.exporters.plots import legend_above, new_plot, svg
from gonilo.geometry.arrays import Array
from gonilo.geometry.rubber_spring.deformation import Patch
from gonilo.geometry.rubber_spring.isolation import transmissibility

_INK, _RUBBER, _BOND = "#1c2530", "#d9e0e8", "#c0392b"


def transmissibility_plot(
    resonances: Mapping[str, float], damping: float, speed: float | None
) -> str:
    """A curve for each resonant speed in rpm, and the running point on the first."""
    figure, axes = new_plot("Speed, rpm", "Transmissibility")
    marked = [*resonances.values(), *([speed] if speed else [])]
    speeds = np.geomspace(min(marked) / 4, max(marked) * 4, 500)
    speeds = np.sort(np.append(speeds, marked))
    for i, (label, resonance) in enumerate(resonances.items()):
        shares = transmissibility(speeds / resonance, damping)
        text = f"{label}: resonance at {resonance:.0f} rpm"
        axes.loglog(speeds, shares, "--" if i else "-", linewidth=1.2 if i else 2, label=text)
    axes.axhline(1, color=_INK, linewidth=0.8)
    share = 1.0
    if speed:
        share = float(transmissibility(speed / next(iter(resonances.values())), damping))
        axes.plot(speed, share, "o", color=_BOND, label=f"Running at {speed:g} rpm: {share:.3g}")
    axes.set(xlim=speeds[[0, -1]], ylim=(min(0.01, share / 3), max(30, 2 * share)))
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_formatter("{x:g}")
        axis.set_minor_formatter("")
    if speeds[-1] < 300 * speeds[0]:
        axes.xaxis.set_major_locator(LogLocator(subs=(1, 2, 5)))
    legend_above(axes, rows=(len(marked) + 1) // 2)
    return svg(figure)


def section_plot(patches: Sequence[Patch]) -> str:
    """The deformed rubber with its grid and bonds, over its outline at rest."""
    figure, axes = new_plot("x, mm", "z, mm", true_shape=True)
    axes.grid(False)
    for i, patch in enumerate(patches):
        grid, hidden = patch.deformed, "_" if i else ""
        axes.fill(*_outline(grid).T, color=_RUBBER, linewidth=0, label=f"{hidden}Deformed")
        mesh = [*grid, *grid.transpose(1, 0, 2)]
        axes.add_collection(LineCollection(mesh, colors="#8794a3", linewidths=0.3))
        axes.plot(*_outline(grid).T, color=_INK, linewidth=0.8)
        axes.plot(*_outline(patch.rest).T, "--", color=_INK, lw=0.8, label=f"{hidden}At rest")
        first, last = (grid[0], grid[-1]) if patch.sleeved else (grid[:, 0], grid[:, -1])
        axes.plot(*first.T, color=_BOND, linewidth=2.5, label=f"{hidden}Bonded")
        axes.plot(*last.T, color=_BOND, linewidth=2.5)
    legend_above(axes, columns=3)
    return svg(figure)


def _outline(grid: Array) -> Array:
    return np.vstack([grid[0], grid[:, -1], grid[-1, ::-1], grid[::-1, 0]])
