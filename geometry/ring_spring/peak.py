"""The search for the greatest von Mises stress in the shaft."""

from dataclasses import dataclass

import numpy as np
from scipy.ndimage import maximum_filter

from gonilo.geometry.arrays import Array
from gonilo.geometry.ring_spring.stress import ShaftStress


@dataclass(frozen=True)
class Peak:
    von_mises: float
    r: float
    z: float


def find_peak(field: ShaftStress) -> Peak:
    """Scan a grid that is fine at the surface and the band edges, then climb its best summits."""
    r, z = _radii(field), _places(field)
    values = field.at(r[:, None], z).von_mises
    summits = (values == maximum_filter(values, size=3)) & (values > 0.95 * values.max())
    best = np.argwhere(summits)[np.argsort(-values[summits], kind="stable")[:3]]
    peaks = [_climb(field, _around(r, i), _around(z, j)) for i, j in best]
    return max(peaks, key=lambda peak: peak.von_mises)


def _radii(field: ShaftStress) -> Array:
    cylinder = field.cylinder
    shallowest = min(field.bands.ramp / 2, field.bands.width / 20, cylinder.wall / 20)
    depths = np.geomspace(shallowest, cylinder.wall, 14)
    return np.append(cylinder.radius - depths[::-1], cylinder.radius)


def _places(field: ShaftStress) -> Array:
    bands = field.bands
    across = np.linspace(-0.5, 0.5, 11) * bands.width
    across = np.concatenate(
        [across, *(across[[0, -1]] + side * bands.ramp for side in (-0.3, 0.3))]
    )
    away = np.geomspace(min(bands.width / 10, field.cylinder.decay_length / 4), -field.span[0], 12)
    # A thin tube bends within its decay length of every edge.
    bends = np.outer([-0.8, 0.8, -3, 3], min(field.cylinder.decay_length, bands.width / 7))
    across = np.concatenate([across, np.add.outer(bends, across[[0, 10]]).ravel()])
    under = np.add.outer(bands.centres, across).ravel()
    return np.unique(np.concatenate([-away, under, bands.end + away]).round(9))


def _around(values: Array, index: int) -> Array:
    """Finer steps from one value's neighbour to the other, through the value itself."""
    steps = np.clip(index + np.linspace(-1, 1, 7), 0, len(values) - 1)
    return np.unique(np.interp(steps, np.arange(len(values)), values))


def _climb(field: ShaftStress, r: Array, z: Array) -> Peak:
    for _ in range(4):
        values = field.at(r[:, None], z).von_mises
        i, j = divmod(int(values.argmax()), len(z))
        peak = Peak(float(values[i, j]), float(r[i]), float(z[j]))
        r, z = _around(r, i), _around(z, j)
    return peak
