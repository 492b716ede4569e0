"""Stiffness against reference solutions, closed-form limits and finer meshes."""

from math import log, pi

import numpy as np
import pytest
from scipy.integrate import quad
from scipy.special import iv

from gonilo.geometry.rubber_spring.couplings import BushCoupling, TyreCoupling
from gonilo.geometry.rubber_spring.material import Rubber, shear_modulus_of
from gonilo.geometry.rubber_spring.mounts import Block, Bush, Cord, Rail, RoundBlock, buckling_load
from gonilo.geometry.rubber_spring.stiffness import body_of, solved

UNIT = Rubber(1.0, 1e12)
TYRE = TyreCoupling(200, 120, 60, 10)


def value(spring, mode, rubber=UNIT):
    return spring.stiffness(mode, rubber).value


@pytest.mark.parametrize(
    ("spring", "mode", "expected"),
    [
        (Bush(20, 40, 20), "axial", 161.0),
        (Bush(20, 40, 20), "radial", 687.9),
        (Bush(20, 40, 20), "conical", 34383),
        (Bush(20, 40, 40), "axial", 342.3),
        (Bush(20, 40, 40), "radial", 2333),
        (Bush(20, 40, 40), "conical", 211000),
        (RoundBlock(50, 25), "axial", 364.0),
        (RoundBlock(50, 10), "axial", 2375),
    ],
)
def test_reference_stiffnesses(spring, mode, expected):
    assert value(spring, mode) == pytest.approx(expected, rel=1e-3)
    assert value(spring, mode, Rubber(1.0, 5.0)) != pytest.approx(expected, rel=1e-2)


def test_long_bush_meets_the_plane_strain_formulas():
    bush = Bush(20, 40, 10000)
    assert value(bush, "axial") == pytest.approx(2 * pi * 10000 / log(2), rel=1e-3)
    radial = 4 * pi / (log(2) - 3 / 5)
    assert radial == pytest.approx(134.9, abs=0.05)
    assert value(bush, "radial") == pytest.approx(radial * 10000, rel=0.01)
    assert value(bush, "conical") == pytest.approx(radial * 10000**3 / 12, rel=0.03)


def test_short_bush_meets_the_plane_stress_formula():
    radial = 80 * pi * 5 / (25 * 5 * log(2) - 9 * 3)
    assert radial == pytest.approx(21.07, abs=0.005)
    assert value(Bush(20, 40, 0.05), "radial") == pytest.approx(radial * 0.05, rel=0.005)


def test_short_bush_bends_like_a_clamped_plate():
    rigidity = 0.1**3 / 3
    compliance = (300 - 4 * 100 * 400 * log(2) ** 2 / 300) / (16 * pi * rigidity)
    assert value(Bush(20, 40, 0.1), "axial") == pytest.approx(1 / compliance, rel=0.01)


def test_the_handbook_is_13_percent_too_stiff_for_a_short_bush():
    assert 2 * pi * 20 / log(2) / value(Bush(20, 40, 20), "axial") == pytest.approx(1.13, abs=0.005)


@pytest.mark.parametrize("bulk", [1e12, 2000])
def test_thin_disc_meets_the_pressure_solution(bulk):
    x = 200 * (12 / bulk) ** 0.5
    modulus = bulk * iv(2, x) / iv(0, x)
    disc, rubber = RoundBlock(400, 1), Rubber(1, bulk)
    assert value(disc, "axial", rubber) == pytest.approx(modulus * disc.area, rel=0.01)
    assert value(disc, "radial", rubber) == pytest.approx(disc.area, rel=0.005)


def test_tall_disc_is_a_beam():
    rod, moment = RoundBlock(4, 200), pi * 4**4 / 64
    assert value(rod, "axial") == pytest.approx(3 * rod.area / 200, rel=0.005)
    assert value(rod, "radial") == pytest.approx(12 * 3 * moment / 200**3, rel=0.01)
    assert value(rod, "conical") == pytest.approx(3 * moment / 200, rel=0.005)
    assert buckling_load(rod, UNIT) == pytest.approx(pi**2 * 3 * moment / 200**2, rel=0.005)


@pytest.mark.parametrize("part", [Bush(20, 40, 20), Bush(2, 100, 5), RoundBlock(50, 25)])
def test_torsion_formulas_are_exact(part):
    assert value(part, "torsional") == pytest.approx(body_of(part, 1.0).twist(), rel=2e-3)


@pytest.mark.parametrize(
    ("part", "mode"),
    [
        (Bush(20, 40, 20), "radial"),
        (Bush(20, 21, 200), "conical"),
        (Bush(2, 100, 1), "conical"),
        (RoundBlock(50, 10), "axial"),
        (TYRE, "axial"),
    ],
)
def test_refinement_converges_within_the_stated_error(part, mode):
    coarse, used, fine, finest = (solved(part, mode, 1e-12, f).stiffness for f in (0.5, 1, 1.4, 2))
    assert abs(fine - finest) < abs(used - finest) < abs(coarse - finest) / 3
    assert abs(used / finest - 1) < part.stiffness(mode, UNIT).error < 0.02


def test_extreme_proportions_keep_the_mesh_small():
    for bush in (Bush(0.5, 0.6, 10000), Bush(0.5, 5000, 5), Bush(4999, 5000, 0.1)):
        assert bush.section(1.0).points[..., 0].size < 1200


@pytest.mark.parametrize("sizes", [(200, 120, 60, 2), (200, 120, 150, 2), (200, 60, 30, 1)])
def test_thin_tyre_formula_agrees_with_elements(sizes):
    tyre = TyreCoupling(*sizes)
    assert value(tyre, "torsional") == pytest.approx(body_of(tyre, 1.0).twist(), rel=2e-3)


def test_tyre_integral_on_a_half_circle():
    tyre = TyreCoupling(210, 140, 70, 10)
    compliance, _ = quad(lambda a: 30 / (2 * pi * (70 + 30 * np.sin(a)) ** 3 * 10), 0, pi)
    assert value(tyre, "torsional") == pytest.approx(1 / compliance, rel=1e-9)


def test_a_wide_thin_tyre_grows_like_a_tube_between_free_and_held_ends():
    tyre = TyreCoupling(200, 60, 2000, 1)
    crown = tyre.spun(10, UNIT)[:, 0, 0].mean()
    assert 1 / 4 < crown / (1.1e-9 * 10**2 * 99.5**3) < 1 / 3


def test_bush_coupling_sums_its_bushes():
    ring = BushCoupling(Bush(20, 40, 20), 6, 160)
    assert value(ring, "torsional") == pytest.approx(6 * (687.9 * 80**2 + 33510), rel=1e-3)
    levers = [80 * np.cos(2 * pi * i / 6 + 0.3) for i in range(6)]
    tilt = sum(161.0 * lever**2 + 34383 for lever in levers)
    assert value(ring, "conical") == pytest.approx(tilt, rel=1e-3)
    assert ring.pin_force(48000, UNIT) == pytest.approx(100, rel=0.01)


def test_block_and_rail_formulas():
    assert value(Block(40, 60, 10), "axial") == pytest.approx(3 * (1 + 2 * 1.2**2) * 240)
    assert value(Rail(6, 25, 50), "axial") == pytest.approx(2 * 25 * 50 / 6)
    assert value(Block(400, 400, 1), "axial", Rubber(1, 2000)) < 2000 * 400**2


def test_the_stated_error_of_a_block_follows_known_limits():
    # A thin square has 6.748·G·S², a thin strip 4·G·S², where the formula has 6.
    assert Block(900, 900, 1).stiffness("axial", UNIT).error == pytest.approx(-0.111, abs=0.002)
    assert Block(100, 1e5, 1).stiffness("axial", UNIT).error == pytest.approx(0.5, abs=0.005)


@pytest.mark.parametrize("thickness", [0.5, 2.4, 10, 40])
def test_the_stated_error_of_simple_shear_agrees_with_elements(thickness):
    # A bush of huge diameter is a long strip, rolled up.
    exact = value(Bush(20000 - thickness, 20000 + thickness, 10), "axial")
    formula = Block(10, pi * 20000, thickness).stiffness("radial", UNIT)
    assert formula.error == pytest.approx(formula.value / exact - 1, rel=0.12)


def test_cord_follows_the_neo_hookean_law():
    cord = Cord(10, 100)
    for stretch in (1 + 1e-7, 1.3, 40):
        force = cord.area * (stretch - stretch**-2)
        loading = cord.loading("axial", force, UNIT)
        assert loading.deflection == pytest.approx(100 * (stretch - 1), rel=1e-6)
        further = cord.loading("axial", force + 1e-4, UNIT).deflection - loading.deflection
        assert loading.stiffness == pytest.approx(1e-4 / further, rel=1e-4)


def test_the_stated_error_of_a_cord_agrees_with_elements():
    formula = Cord(10, 50).stiffness("axial", UNIT)
    exact = value(RoundBlock(10, 50), "axial")
    assert formula.error == pytest.approx(formula.value / exact - 1, abs=0.002)


def test_hardness_table():
    assert [shear_modulus_of(h) for h in (30, 55, 65)] == pytest.approx([0.30, 0.81, 1.37])
    with pytest.raises(ValueError, match="30 to 65"):
        shear_modulus_of(70)
