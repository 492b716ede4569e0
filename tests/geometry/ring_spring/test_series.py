"""The constants of Muršič's worked case: p 1000, l 12, radii 2 and 1, three bands from z = 1."""

import numpy as np
import pytest

from gonilo.geometry.ring_spring.bands import Bands
from gonilo.geometry.ring_spring.series import Cylinder

WAVES = np.arange(1, 7) * np.pi / 12
LOAD = Bands((1000, 500, 250), pitch=1, width=1, ramp=0).sine_series(WAVES, start=-1, length=12)

PRINTED_SOLID = {
    "A": [-21108.1, -4023.0, -1086.8, -286.4, -60.8, -7.3],
    "B": [6062.9, 1098.9, 274.2, 96.0, 12.8, 1.4],
    "A′": [615.2, 276.2, 111.5, 40.2, 11.3, 1.7],
}


def constants(bore_radius):
    """Without the scale factors that keep the Bessel functions finite."""
    pressure, torsion = Cylinder(2, bore_radius, 0.3).constants(WAVES)
    with_i, with_k = LOAD * np.exp(-2 * WAVES), LOAD * np.exp(bore_radius * WAVES)
    named = {"A": pressure[0] * with_i, "B": pressure[1] * with_i}
    if bore_radius:
        named["C"] = pressure[2] * with_k
    return {name: row / WAVES**3 for name, row in named.items()} | {
        "A′": 0.175 * torsion[0] * with_i
    }


def test_load_coefficients():
    assert pytest.approx([147.15, 235.88, 240.62, 179.05, 94.68, 26.53], abs=0.006) == LOAD


@pytest.mark.parametrize(
    ("bore_radius", "name", "values"),
    [
        (0, "A", [-21130, -4014.5, -1088.0, -286.3, -60.9, -7.3]),
        (0, "B", [6093.2, 1096.1, 274.6, 66.0, 12.8, 1.4]),
        (0, "A′", [734.5, 275.1, 111.7, 40.3, 11.3, 1.8]),
        (1, "A", [-29373, -5897.8, -1660.2, -440.2, -91.1, -10.4]),
        (1, "C", [732.3, 536.8, 293.5, 100.7, 9.8, -5.4]),
        (1, "A′", [780.25, 289.49, 116.25, 41.46, 11.56, 1.80]),
    ],
)
def test_constants(bore_radius, name, values):
    assert constants(bore_radius)[name] == pytest.approx(values, rel=3e-5, abs=0.06)


def test_the_printed_constants_agree_but_for_two_slips():
    slips = [
        (name, n + 1)
        for name, row in PRINTED_SOLID.items()
        for n, printed in enumerate(row)
        if constants(0)[name][n] != pytest.approx(printed, rel=0.006, abs=0.1)
    ]
    assert slips == [("B", 4), ("A′", 1)]
