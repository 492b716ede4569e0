from dataclasses import astuple, replace

import numpy as np
import pytest
from scipy.optimize import minimize

from gonilo.geometry.errors import DesignError
from gonilo.geometry.ring_spring.bands import Bands
from gonilo.geometry.ring_spring.peak import find_peak
from gonilo.geometry.ring_spring.series import Cylinder
from gonilo.geometry.ring_spring.stress import ShaftStress, Stresses
from tests.geometry.ring_spring.finite_elements import Tube, band_grid

BANDS = Bands((100, 51.3, 26.3), pitch=8, width=6.8, ramp=0.68)
TORQUE = 0.175 * 2 * np.pi * 20**2 * 6.8 * (100 + 51.3 + 26.3)


def field(bore_radius=0, bands=BANDS, radius=20, poisson_ratio=0.3):
    return ShaftStress(Cylinder(radius, bore_radius, poisson_ratio), bands, grip=0.175)


def tensor(stresses):
    return np.array(astuple(stresses))


@pytest.mark.parametrize(
    ("bore_radius", "r", "z", "expected"),
    [
        (0, 15, 5, [-89.02, -79.76, 5.81, -3.46, 7.76, -13.27]),
        (0, 17.5, 10, [-74.65, -77.90, -13.51, 15.44, 9.79, -30.54]),
        (0, 15, 70, [0, 0, 0, 0, 0, -45.94]),
        (0, 15, -60, [0, 0, 0, 0, 0, 0]),
        (10, 15, 5, [-65.80, -135.76, 12.70, -6.50, 6.91, -14.22]),
        (10, 12.5, 25, [-12.94, -59.90, -4.69, 3.39, 1.09, -37.42]),
    ],
)
def test_a_long_shaft_under_three_touching_bands(bore_radius, r, z, expected):
    sharp = Bands((100, 50, 25), pitch=10, width=10, ramp=0.001)
    # Two radii past the last band, a trace of the pressure is left.
    margin = 0.1 if z == 70 else 0.01
    assert tensor(field(bore_radius, sharp).at(r, z)) == pytest.approx(expected, abs=margin)


@pytest.mark.parametrize(
    ("bore_radius", "finest", "growth"), [(0, 0.04, 1.2), (10, 0.04, 1.2), (16, 0.04, 1.12)]
)
def test_finite_elements_agree_within_half_a_per_cent(bore_radius, finest, growth):
    corners = np.add.outer([0, 8, 16], [-0.34, 0.34, 6.46, 7.14]).ravel()
    heights = np.outer(BANDS.pressures, [0, 1, 1, 0]).ravel()
    grid = band_grid(bore_radius, 20, corners, finest, growth)
    tube = Tube(*grid, lambda z: np.interp(z, corners, heights), grip=0.175)
    r, z = np.linspace(bore_radius, 20, 50), np.linspace(-15, 40, 200)
    model = tube.stresses(r, z)
    assert np.abs(tensor(field(bore_radius).at(r[:, None], z)) - model).max() < 0.5
    other_metal = field(bore_radius, poisson_ratio=0.25)
    assert np.abs(tensor(other_metal.at(r[:, None], z)) - model).max() > 2


@pytest.mark.parametrize("bore_radius", [0, 10, 19.5])
def test_the_boundary_conditions_hold_even_at_the_kinks(bore_radius):
    z = np.concatenate([np.linspace(-30, 50, 401), BANDS.kinks[0]])
    outside = field(bore_radius).at(20, z)
    assert outside.sigma_r == pytest.approx(-BANDS.pressure(z), abs=0.02)
    assert outside.tau_rphi == pytest.approx(0.175 * BANDS.pressure(z), abs=0.005)
    assert outside.tau_rz == pytest.approx(0, abs=1e-6)
    inside = field(bore_radius).at(bore_radius, z)
    assert inside.sigma_r == pytest.approx(0 if bore_radius else inside.sigma_phi, abs=1e-4)
    assert np.abs([inside.tau_rz, inside.tau_rphi]).max() < 1e-4


@pytest.mark.parametrize("bore_radius", [0, 10, 19.5])
@pytest.mark.parametrize(
    ("z", "share"), [(-1e6, 0), (-40, 0), (-1, 0), (7.4, 100 / 177.6), (24, 1), (70, 1), (1e6, 1)]
)
def test_each_section_carries_the_torque_taken_up_so_far(bore_radius, z, share):
    nodes, weights = np.polynomial.legendre.leggauss(60)
    half_wall = (20 - bore_radius) / 2
    r = 20 - half_wall * (1 - nodes)
    section, areas = field(bore_radius).at(r, z), 2 * np.pi * r * half_wall * weights
    assert -(section.tau_phiz * r) @ areas / TORQUE == pytest.approx(share, abs=1e-4)
    assert section.sigma_z @ areas / areas.sum() == pytest.approx(0, abs=0.01)


@pytest.mark.parametrize(("bore_radius", "ramp"), [(0, 0.68), (0, 0.005), (15, 0.68), (0, 6.8)])
def test_four_times_the_terms_change_nothing(bore_radius, ramp):
    usual = field(bore_radius, replace(BANDS, ramp=ramp))
    r, z = 20 - np.array([[0], [0.002], [0.05], [0.5], [5]]), usual.bands.kinks[0]
    finer = replace(usual, refinement=4)
    assert tensor(usual.at(r, z)) == pytest.approx(tensor(finer.at(r, z)), abs=0.03)


@pytest.mark.parametrize("wall", [0.1, 0.004])
def test_a_thin_tube_follows_shell_theory(wall):
    one = field(20 - wall, Bands((100,), pitch=8, width=6.8, ramp=0.01))
    mean = 20 - wall / 2
    half_band = 3.4 * (3 * (1 - 0.3**2)) ** 0.25 / np.sqrt(mean * wall)
    hoop = -100 * 20 / wall * (1 - np.exp(-half_band) * np.cos(half_band))
    assert one.at(mean, 3.4).sigma_phi == pytest.approx(hoop, rel=0.002)


def test_the_field_scales_with_the_shaft():
    large = field(600, Bands(BANDS.pressures, 480, 408, 40.8), radius=1200)
    assert tensor(large.at(1140, 200)) == pytest.approx(tensor(field(10).at(19, 10 / 3)))


def test_scattered_points_and_grids_give_the_same_numbers():
    rng = np.random.default_rng(1)
    r, z = rng.uniform(10, 20, 2100), rng.uniform(-150, 150, 2100)
    scattered = tensor(field(10).at(r, z))[:, -30:]
    grid = tensor(field(10).at(r[-30:, None], z[-30:]))
    assert scattered == pytest.approx(np.diagonal(grid, axis1=1, axis2=2), abs=1e-8)


@pytest.mark.parametrize(("r", "z"), [(9.9, 0), (20.01, 0), (np.nan, 0), (15, np.nan)])
def test_a_point_outside_the_metal_is_refused(r, z):
    with pytest.raises(DesignError, match="from 10 to 20"):
        field(10).at(r, z)


def test_equivalent_stresses_of_tension_with_torsion():
    state = Stresses(*np.array([0.0, 0, 60, 0, 0, 40]))
    assert state.principal == pytest.approx([80, 0, -20])
    assert state.tresca == pytest.approx(100)
    assert state.von_mises == pytest.approx(np.sqrt(60**2 + 3 * 40**2))


@pytest.mark.parametrize(
    ("radius", "bore_radius", "ramp"),
    [(20, 0, 0.68), (20, 0, 0.02), (20, 10, 0.68), (20, 19.8, 0.68), (5, 0, 0.68), (300, 0, 0.68)],
)
def test_no_point_exceeds_the_peak(radius, bore_radius, ramp):
    one = field(bore_radius, replace(BANDS, ramp=ramp), radius)
    peak = find_peak(one)
    assert one.at(peak.r, peak.z).von_mises == pytest.approx(peak.von_mises)
    r = radius - (radius - bore_radius) * np.linspace(0, 1, 40) ** 3
    z = np.linspace(-5, 30, 701)
    values = one.at(r[:, None], z).von_mises
    i, j = np.unravel_index(values.argmax(), values.shape)
    best = minimize(
        lambda point: -one.at(*point).von_mises,
        (r[i], z[j]),
        method="Nelder-Mead",
        bounds=[(bore_radius, radius), (-5, 30)],
        options={"maxfev": 60},
    )
    assert -best.fun < 1.001 * peak.von_mises
