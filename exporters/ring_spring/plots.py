"""A ring-spring connection's plots for the report page."""

import numpy as np
from matplotlib.ticker import MaxNLocator

from gonilo.exporters.plots import new_plot, svg
from gonilo.geometry.ring_spring import curves
from gonilo.geometry.ring_spring.joint import Joint

_BLUE, _RED, _INK = "#3d6a99", "#b5452f", "#1c2530"
_COMPONENTS = {
    "sigma_r": "σr",
    "sigma_phi": "σφ",
    "sigma_z": "σz",
    "tau_rz": "τrz",
    "tau_rphi": "τrφ",
    "tau_phiz": "τφz",
}


def shares_plot(joint: Joint) -> str:
    figure, axes = new_plot("Pair", "Slip torque, N·m")
    torques, pairs = joint.pair_torques, range(1, joint.stack.pairs + 1)
    bars = axes.bar(pairs, torques, width=0.6, color=_BLUE)
    axes.bar_label(bars, [f"{100 * torque / sum(torques):.0f} %" for torque in torques], padding=2)
    axes.set(xticks=pairs, xlim=(0.4, max(len(torques), 3) + 0.6), ylim=(0, 1.1 * torques[0]))
    axes.grid(axis="x", visible=False)
    return svg(figure)


def friction_plot(joint: Joint, needed: float | None) -> str:
    figure, axes = new_plot("Coefficient of friction", "Torque, N·m")
    friction, on_shaft, in_hub = curves.torque_against_friction(joint)
    axes.plot(friction, on_shaft, color=_BLUE, label="Slip on the shaft")
    axes.plot(friction, in_hub, "--", color=_BLUE, label="Slip in the hub")
    if needed:
        axes.axhline(needed, color=_RED, linewidth=1, label="Needed, with the safety factor")
    axes.plot(joint.stack.friction, joint.slip_torque, "o", color=_INK, label="This design")
    axes.set(xlim=(0, friction[-1]), ylim=(0, None))
    axes.legend(loc="lower right")
    return svg(figure)


def stress_map(joint: Joint) -> str:
    figure, axes = new_plot("z, mm", "Radius, mm")
    axes.set_position((0.12, 0.12, 0.72, 0.84))
    field, peak = joint.stress, joint.peak
    r, z = curves.map_grid(field, peak)
    levels = np.asarray(MaxNLocator(16).tick_values(0, peak.von_mises))
    values = np.minimum(field.at(r[:, None], z).von_mises, levels[-1])
    filled = axes.contourf(z, r, values, levels, cmap="turbo")
    figure.colorbar(filled, figure.add_axes((0.86, 0.12, 0.025, 0.84)), label="von Mises, MPa")
    bands, depth = field.bands, r[-1] - r[0]
    heights = 0.14 * depth * np.array(bands.pressures) / bands.pressures[0]
    axes.bar(bands.centres, heights, bands.width, bottom=r[-1], color="#9aa5b1")
    label = f"Peak: {peak.von_mises:.4g} MPa, circled"
    axes.text(0.99, 0.98, label, ha="right", va="top", transform=axes.transAxes)
    axes.plot(peak.z, peak.r, "o", color="white", mec=_INK, clip_on=False)
    axes.set(xlim=(z[0], z[-1]), ylim=(r[0], r[-1] + 0.2 * depth))
    axes.grid(visible=False)
    return svg(figure)


def section_plot(joint: Joint) -> str:
    figure, axes = new_plot("Radius, mm", "Stress, MPa")
    r, _ = curves.map_grid(joint.stress, joint.peak)
    stresses = joint.stress.at(r, joint.peak.z)
    for name, label in _COMPONENTS.items():
        axes.plot(r, getattr(stresses, name), "--" if "tau" in name else "-", label=label)
    axes.plot(r, stresses.von_mises, color=_INK, linewidth=2.2, label="von Mises")
    axes.plot(r, stresses.tresca, ":", color=_INK, label="Tresca")
    low, high = axes.get_ylim()
    axes.set(xlim=(r[0], r[-1]), ylim=(low, high + 0.2 * (high - low)))
    axes.legend(loc="upper center", ncols=4)
    return svg(figure)
