"""The contact of a worm pair, for the report page."""

import numpy as np

from gonilo.exporters.plots import legend_above, new_plot, svg
from gonilo.geometry.worm.mesh import ContactZone
from gonilo.geometry.worm.wheel import Wheel

COLOURS = ("#c0392b", "#e08e0b", "#3d9140", "#1798a5", "#2458b3", "#8e44ad")


def contact_plot(wheel: Wheel, zone: ContactZone) -> str:
    figure, axes = new_plot("z, mm", "Radius of the wheel, mm", true_shape=True)
    z = wheel.heights(120)
    outline = np.concatenate([z, z[::-1]]), np.concatenate([wheel.rim(z), wheel.root(z[::-1])])
    axes.fill(*outline, facecolor="#d9e0e8", edgecolor="#1c2530", label="Root and relieved flank")
    if len(zone.z) > 1:
        top, bottom = zone.radius[:, -1], zone.radius[:, 0]
        axes.fill_between(zone.z[:, 0], bottom, top, color="#fdf3dc", label="Touched by the worm")
        count = len(COLOURS)
        steps = np.arange(np.ceil(count * zone.roll.min()), count * zone.roll.max()).astype(int)
        roll = np.ma.masked_array(zone.roll, np.pad(~zone.unbroken, ((0, 0), (0, 1))))
        if len(steps):
            colours = [COLOURS[step % count] for step in steps]
            axes.contour(zone.z, zone.radius, roll, steps / count, colors=colours, linewidths=1.3)
    axes.fill(*outline, fill=False, edgecolor="#1c2530", zorder=3)
    axes.use_sticky_edges = False
    legend_above(axes)
    return svg(figure)
