"""Plots of a worm's tools and passes, for the report page."""

import numpy as np
from matplotlib.collections import LineCollection

from gonilo.exporters.plots import legend_above, new_plot, svg
from gonilo.geometry.worm.cutter_edge import Edge
from gonilo.geometry.worm.cutter_errors import substitutes
from gonilo.geometry.worm.cutter_settings import Disc
from gonilo.geometry.worm.mill_path import Milling

_MOST_GROOVES = 150


def errors_plot(edge: Edge, dressed: Disc | None) -> str:
    figure, axes = new_plot("Diameter of the worm, mm", "Flank error, µm")
    straight, arc = substitutes(edge)
    curves = {"Straight": (straight.radii, straight.errors)}
    if arc.radius:
        curves["One arc"] = arc.radii, arc.errors
    if dressed:
        curves[f"Dressed to Ø{dressed.diameter:.5g}"] = edge.flank_gaps(dressed)
    axes.axhline(0, color="#1c2530", linewidth=1)
    for name, (radii, errors) in curves.items():
        axes.plot(2 * radii, 1000 * errors, label=f"{name}: {1000 * np.abs(errors).max():.1f} µm")
    low, high = axes.get_ylim()
    axes.set_ylim(min(low, -1), max(high, 1))
    legend_above(axes, columns=3)
    return svg(figure)


def passes_plot(milling: Milling) -> str:
    thread, ball = milling.body.thread, milling.ball
    figure, axes = new_plot("z from the middle of the space, mm", "Radius, mm", true_shape=True)
    radius, half = thread.profile(thread.module / 500).T
    base, pitch = thread.root_radius - thread.module / 3, thread.axial_pitch
    z = np.concatenate([[0], pitch / 2 - half, [pitch / 2] * 2, [0]])
    r = np.concatenate([[thread.root_radius], radius, [thread.tip_radius, base, base]])
    for side in (1, -1):
        axes.fill(side * z, r, color="#d9e0e8", linewidth=0)
    drop = ball.radius * np.cos(np.linspace(0, np.pi / 2, 7))
    for name, passes, colour in (
        ("Roughing", milling.roughing, "C1"),
        ("Finishing", milling.finishing, "C0"),
    ):
        # An odd stride shows both walls.
        shown = passes[:: len(passes) // _MOST_GROOVES | 1]
        radii = shown[:, :1] - drop
        width = ball.swept(shown[:, :1], radii)
        across = shown[:, 1:] + np.hstack([-width[:, ::-1], width])
        grooves = np.stack([across, np.hstack([radii[:, ::-1], radii])], axis=-1)
        label = f"{name}: {len(passes)} passes a start"
        axes.add_collection(
            LineCollection(list(grooves), colors=colour, linewidths=0.4, label=label)
        )
    axes.autoscale_view()
    legend_above(axes)
    return svg(figure)
