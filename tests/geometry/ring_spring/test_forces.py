from math import atan, cos, pi, radians, sin

import numpy as np
import pytest

from gonilo.geometry.errors import DesignError
from gonilo.geometry.ring_spring.forces import KILOPOND
from gonilo.geometry.ring_spring.rings import RingPair
from gonilo.geometry.ring_spring.sizes import listed_sizes, ring_size
from tests.geometry.ring_spring.joints import stack


@pytest.mark.parametrize(
    ("friction", "factor", "decay"),
    [(0.175, 0.250968, 0.512979), (0.15, 0.234730, 0.540871), (0.12, 0.210640, 0.584701)],
)
def test_the_papers_factors(friction, factor, decay):
    assert stack(friction=friction).torque_factor == pytest.approx(factor, abs=1e-6)
    assert stack(friction=friction).decay == pytest.approx(decay, abs=1e-6)


@pytest.mark.parametrize(("pairs", "gain"), [(1, 1), (2, 1.51298), (3, 1.77613), (4, 1.91112)])
def test_each_pair_adds_half_as_much_as_the_last(pairs, gain):
    assert stack(pairs=pairs).slip_torque(1e5) == pytest.approx(501.936 * gain, rel=1e-5)


def equilibrium(cone, friction):
    """Each ring as a free body under a unit push, with friction against every sliding face.

    Returns the normal force on the pushed ring's seat, that on the other's, and the push left.
    """
    axial, radial = sin(cone) + friction * cos(cone), cos(cone) - friction * sin(cone)
    balance = [
        [friction, 0, axial, 0],
        [1, 0, -radial, 0],
        [0, -friction, axial, -1],
        [0, 1, -radial, friction],
    ]
    first, second, _, passed_on = np.linalg.solve(balance, [1, -friction, 0, 0])
    return first, second, passed_on


@pytest.mark.parametrize("outer", [True, False])
@pytest.mark.parametrize(("cone", "friction"), [(16.7, 0.175), (8, 0.1), (20, 0.3)])
def test_the_formulas_are_the_equilibrium_of_two_rings(cone, friction, outer):
    one = stack(friction=friction, outer=outer, cone=radians(cone))
    first, second, passed_on = equilibrium(radians(cone), friction)
    on_shaft, on_hub = (second, first) if outer else (first, second)
    assert one.shaft_pressure(1) * pi * 40 * 6.8 == pytest.approx(on_shaft)
    assert one.hub_pressure(1) * pi * 45 * 6.8 == pytest.approx(on_hub)
    assert one.decay == pytest.approx(passed_on)
    assert on_shaft != pytest.approx(on_hub, rel=0.01)


def test_clamping_the_inner_ring_costs_cos_2_rho():
    loss = stack(outer=False).slip_torque(1) / stack().slip_torque(1)
    assert loss == pytest.approx(cos(2 * atan(0.175)))


def test_gap_force_of_the_40_mm_ring_is_near_the_measured_rule():
    one = stack(friction=0.15)
    assert one.gap_force / KILOPOND == pytest.approx(1360, abs=5)
    assert one.gap_force_by_rule / KILOPOND == pytest.approx(1200)


def test_with_high_friction_the_hub_slips_first():
    usual, rough = stack(), stack(friction=0.3)
    assert usual.slip_torque(1) == usual.shaft_torque(1) < usual.hub_torque(1)
    assert rough.slip_torque(1) == rough.hub_torque(1) < rough.shaft_torque(1)


def test_holding_force_is_the_friction_on_the_weaker_seat():
    three = stack(pairs=3)
    on_hub = sum(three.hub_pressure(1e5 * share) for share in three.shares) * pi * 45 * 6.8
    assert three.holding_force(1e5) == pytest.approx(0.175 * on_hub)


@pytest.mark.parametrize("series", ["Z1", "RfN 8004"])
def test_every_shaft_gets_a_ring_that_can_be_made(series):
    listed = {size.shaft_diameter for size in listed_sizes(series)}
    for shaft in [*range(4, 400), 25.4, 1000, 2500]:
        size = ring_size(shaft, series)
        rings = RingPair(shaft, size.hub_bore, size.pair_width, size.ring_width, radians(16.7))
        assert size.listed == (shaft in listed)
        assert rings.thin_end > 0.1
        assert rings.thick_end < rings.height
        assert size.hub_bore / shaft * cos(2 * atan(0.175)) > 1


def test_a_thick_end_that_would_reach_the_shaft_is_cut_back():
    rings = RingPair(40, 45, 10, 8.5, atan(0.3))
    assert (rings.thin_end, rings.thick_end) == pytest.approx((0.2, 2.4))
    assert rings.cone_width == pytest.approx(2.2 / 0.3)


def test_both_ways_out_of_a_vanishing_thin_end_work():
    with pytest.raises(DesignError, match=r"at least 43.56, or ring_width at most 6.333"):
        RingPair(40, 43, 8, 6.8, atan(0.3))
    assert RingPair(40, 43.56, 8, 6.8, atan(0.3)).thin_end == pytest.approx(0.05)
    assert RingPair(40, 43, 8, 6.333, atan(0.3)).thin_end == pytest.approx(0.05, abs=1e-3)
