"""Isolation against a simulated machine, and the pictures against the conservation of volume."""

from dataclasses import replace
from math import pi, sqrt

import numpy as np
import pytest
import shapely
from scipy.integrate import solve_ivp

from gonilo.geometry.rubber_spring.couplings import TyreCoupling
from gonilo.geometry.rubber_spring.deformation import deformed_section
from gonilo.geometry.rubber_spring.isolation import (
    Suspension,
    ratio_for,
    torsional_frequency,
    transmissibility,
)
from gonilo.geometry.rubber_spring.material import Rubber
from gonilo.geometry.rubber_spring.mounts import Block, Bush, Cord, Rail, RoundBlock

KP = 9.80665
KOZINA = Suspension(Rail(6, 25, 50), Rubber(0.08 * KP), 100 * KP)


@pytest.mark.parametrize("ratio", [0.5, 1.0, 2.66])
def test_transmissibility_matches_a_simulated_machine(ratio):
    def motion(t, state):
        return state[1], np.sin(ratio * t) - state[0] - 0.4 * state[1]

    times = np.linspace(60, 80, 4000)
    x, v = solve_ivp(motion, (0, 80), (0, 0), t_eval=times, rtol=1e-7, atol=1e-9).y
    passed = np.abs(x + 0.4 * v).max()
    assert transmissibility(ratio, 0.2) == pytest.approx(passed, rel=1e-3)
    assert transmissibility(ratio, 0.0) != pytest.approx(passed, rel=1e-2)


@pytest.mark.parametrize("damping", [0, 0.05, 0.5])
@pytest.mark.parametrize("isolation", [0.01, 0.8, 0.999])
def test_ratio_for_inverts_transmissibility(isolation, damping):
    assert transmissibility(ratio_for(isolation, damping), damping) == pytest.approx(1 - isolation)


def test_undamped_resonance_is_finite():
    assert 1e6 < transmissibility(1, 0) < np.inf


def test_two_inertias_resonate_at_their_eigenvalue():
    dynamics = np.diag([1 / 0.2, 1 / 1.5]) @ np.array([[800, -800], [-800, 800]])
    expected = sqrt(np.linalg.eigvals(dynamics).max()) / (2 * pi)
    assert torsional_frequency(800e3, (0.2, 1.5)) == pytest.approx(expected)


def test_dynamic_factor_raises_the_frequency_by_its_root():
    filled = replace(KOZINA, rubber=replace(KOZINA.rubber, dynamic_factor=1.44))
    assert KOZINA.frequency == pytest.approx(9.10, abs=0.005)
    assert filled.frequency == pytest.approx(1.2 * KOZINA.frequency)


def test_a_cord_swings_sideways_as_a_pendulum():
    cord = Cord(10, 500)
    hung = Suspension(cord, Rubber(1, dynamic_factor=2), 1.75 * cord.area)
    assert hung.cross_frequencies() == {"radial": pytest.approx(sqrt(KP / 1.0) / (2 * pi))}


def test_sizing_finds_the_length_and_the_hardness():
    assert KOZINA.length_for(KOZINA.frequency / 2, 1, 5000) == pytest.approx(12.5, rel=1e-5)
    assert KOZINA.length_for(0.1, 1, 5000) is None
    bush = Suspension(Bush(20, 40, 20), Rubber(1), 300, "radial")
    assert bush.hardness_for(bush.with_hardness(47).frequency) == pytest.approx(47, abs=1e-4)
    assert bush.hardness_for(1) is None
    assert bush.hardness_for(1000) == 65


def _swept_volume(grid):
    outline = shapely.Polygon([*grid[0], *grid[:, -1], *grid[-1, ::-1], *grid[::-1, 0]])
    return 2 * pi * abs(outline.centroid.x) * outline.area


def test_a_compressed_disc_bulges_by_what_it_loses():
    right, left = deformed_section(RoundBlock(50, 25), "axial", 1, Rubber(1, 1e9))
    assert _swept_volume(right.deformed) == pytest.approx(pi * 25**3, rel=0.003)
    assert _swept_volume(right.rest * (1, 0.96)) != pytest.approx(pi * 25**3, rel=0.01)
    assert left.deformed == pytest.approx(right.deformed * (-1, 1))


@pytest.mark.parametrize("direction", ["axial", "radial"])
@pytest.mark.parametrize(
    "spring",
    [
        Bush(20, 40, 20),
        RoundBlock(50, 25),
        Block(40, 60, 20),
        Rail(6, 25, 50),
        TyreCoupling(200, 120, 60, 10),
    ],
)
def test_one_bonded_face_stands_and_the_other_moves_rigidly(spring, direction):
    for patch in deformed_section(spring, direction, 2, Rubber(1)):
        moves = patch.deformed - patch.rest
        moving, fixed = (moves[0], moves[-1]) if patch.sleeved else (moves[:, -1], moves[:, 0])
        assert np.abs(fixed).max() < 1e-9
        assert np.abs(moving - ((0, -2) if direction == "axial" else (2, 0))).max() < 1e-9
