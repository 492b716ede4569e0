import re
from math import asin, degrees, radians, sqrt

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import minimize, minimize_scalar

from gonilo.geometry.errors import DesignError
from gonilo.geometry.linkage.drive import Drive, Ram
from gonilo.geometry.linkage.stages import Crank, FourBar
from gonilo.geometry.linkage.synthesis import (
    best_crank_rocker,
    best_slider_crank,
    centric_optimum,
    centric_proportion,
    lobe_family,
    lobe_optimum,
)
from gonilo.geometry.linkage.uniform import speed_variation, uniform_ram


def stepped_angle(bar):
    return Drive(bar).turn(360).transmission_angle.min()


@pytest.mark.parametrize(("crank", "frame"), [(100, 250), (30, 200), (100, 40), (100, 70)])
def test_the_closed_form_optimum_equals_a_search_of_the_family(crank, frame):
    shorter, best = min(crank, frame), lobe_optimum(crank, frame)
    found = minimize_scalar(
        lambda coupler: -stepped_angle(lobe_family(crank, frame, coupler)),
        bounds=(1.05 * shorter, 8 * shorter),
        method="bounded",
    )
    assert best.coupler == approx(found.x, rel=1e-5)
    assert -found.fun == approx(asin(abs(frame - crank) / (frame + crank)))


@pytest.mark.parametrize(
    ("ratio", "swing", "angle"),
    [(1.25, 45, 41.813), (1.4, 60, 32.632), (2, 50, 19.167), (10 / 9, 80, 37.733)],
)
def test_the_best_angle_for_a_time_ratio_and_swing(ratio, swing, angle):
    drive = Drive(best_crank_rocker(ratio, radians(swing)))
    assert (drive.time_ratio, degrees(drive.swing)) == approx((ratio, swing))
    assert degrees(stepped_angle(drive.stage)) == approx(angle, abs=1e-3)


def test_the_lengths_on_either_side_of_the_construction():
    bar = best_crank_rocker(1.25, radians(45))
    assert (bar.crank, bar.coupler, bar.rocker) == approx((0.34567, 0.83363, 0.96665), abs=1e-5)
    bar = best_crank_rocker(10 / 9, radians(80), 120)
    assert (bar.crank, bar.coupler, bar.rocker) == approx((46.671, 116.161, 73.882), abs=2e-3)


@pytest.mark.parametrize(("ratio", "swing"), [(1.15, 30), (1.6, 95), (2.2, 40)])
def test_a_general_optimiser_finds_no_better_linkage(ratio, swing):
    def drive(lengths):
        try:
            return Drive(FourBar(*lengths, 1))
        except DesignError:
            return Drive(FourBar(0.01, 1, 1, 1))

    def misses(lengths):
        return [drive(lengths).time_ratio - ratio, drive(lengths).swing - radians(swing)]

    found = []
    for start in ((0.3, 0.9, 0.7), (0.3, 0.6, 1.1), (0.5, 0.9, 0.9)):
        result = minimize(
            lambda lengths: -drive(lengths).least_transmission_angle,
            start,
            bounds=[(0.1, 0.95), (0.1, 3), (0.1, 3)],
            constraints={"type": "eq", "fun": misses},
        )
        if np.abs(misses(result.x)).max() < 1e-6:
            found.append(-result.fun)
    best = best_crank_rocker(ratio, radians(swing)).least_transmission_angle
    assert max(found) == approx(best, abs=1e-4)


@pytest.mark.parametrize("ratio", [1, 1.0001, 1.02])
def test_the_crank_does_not_shrink_to_nothing(ratio):
    bar = best_crank_rocker(ratio, radians(40))
    assert max(bar.coupler, bar.rocker, bar.frame) <= 10 * bar.crank
    assert Drive(bar).time_ratio == approx(ratio)


@pytest.mark.parametrize(("ratio", "swing"), [(3, 120), (10, 5), (1.1, 170), (1.2, 5), (5, 60)])
def test_a_motion_out_of_reach_gets_the_nearest_that_works(ratio, swing):
    with pytest.raises(DesignError) as caught:
        best_crank_rocker(ratio, radians(swing))
    offer = re.search(r"time_ratio = (\S+) with swing = (\S+)\.$", str(caught.value))
    near_ratio, near_swing = map(float, offer.groups())
    assert (
        degrees(best_crank_rocker(near_ratio, radians(near_swing)).least_transmission_angle) >= 10
    )
    with pytest.raises(DesignError):
        best_crank_rocker(
            near_ratio + 0.1 * (ratio - near_ratio),
            radians(near_swing + 0.2 * (swing - near_swing)),
        )


def test_the_centric_optimum():
    best = centric_optimum(centric_proportion(radians(40)), 1)
    assert (Drive(best).time_ratio, degrees(Drive(best).swing)) == approx((1, 40))
    for coupler in (0.95 * best.coupler, 1.05 * best.coupler):
        other = FourBar(best.crank, coupler, sqrt(1 + best.crank**2 - coupler**2), 1)
        assert stepped_angle(other) < stepped_angle(best)


def test_the_best_slider_crank_beats_a_grid_of_others():
    best = Drive(Crank(1), (best_slider_crank(1.2),))
    assert best.time_ratio == approx(1.2)
    grid = [
        Drive(Crank(1), (Ram(1, link, share * (link - 1)),))
        for link in np.linspace(1.2, 6, 60)
        for share in np.linspace(0, 0.99, 60)
    ]
    rival = max(drive.least_transmission_angle for drive in grid if drive.time_ratio >= 1.2)
    assert rival <= best.least_transmission_angle < rival + radians(1)


def stepped_variation(drive):
    output = drive.turn(36000).output
    middle = np.abs(output.value - drive.travel_ends.mean()) < 0.4 * drive.stroke
    speeds = np.abs(output.speed[middle & (drive.sense * output.speed > 0)])
    return np.ptp(speeds) / (speeds.max() + speeds.min())


def test_the_uniform_ram_is_far_evener_than_its_slider_crank():
    ram = Ram(100, 400)
    drive, plain = uniform_ram(100, (None, None, None), ram, False), Drive(Crank(100), (ram,))
    for each in (drive, plain):
        assert speed_variation(each) == approx(stepped_variation(each), abs=5e-4)
    assert stepped_variation(drive) < 0.055 < 0.3 < stepped_variation(plain)
    assert degrees(drive.least_transmission_angle) >= 40


def test_the_uniform_ram_keeps_what_is_given():
    drive = uniform_ram(100, (None, 110, 30), Ram(60, 300, 10, radians(45)), True)
    assert (drive.stage.rocker, drive.stage.frame) == (110, 30)
    assert drive.rams == (Ram(60, 300, 10, radians(45)),)
