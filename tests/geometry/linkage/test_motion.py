from math import degrees, pi, radians, tau

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from pytest import approx

from gonilo.geometry.errors import DesignError
from gonilo.geometry.linkage.drive import Drive, Ram
from gonilo.geometry.linkage.rams import (
    RamWish,
    arm_for_stroke,
    with_ram,
    with_shorter_crank,
    without_ram,
)
from gonilo.geometry.linkage.stages import Crank, FourBar, SlottedArm
from gonilo.geometry.linkage.synthesis import lobe_family
from tests.geometry.linkage.drives import DRAG, DRIVES, LEVER, ROCKER, WHITWORTH

each_drive = pytest.mark.parametrize("drive", DRIVES.values(), ids=DRIVES)


def test_lobes_crank_rocker():
    drive = Drive(ROCKER)
    angles = np.degrees(drive.turn(360).transmission_angle)
    assert drive.time_ratio == approx(1.70995, abs=1e-5)
    assert degrees(drive.swing) == approx(47.15636, abs=1e-5)
    assert degrees(drive.least_transmission_angle) == approx(25.3769, abs=1e-4)
    assert (angles.min(), angles.max()) == approx((25.3769, 90), abs=1e-4)


@pytest.mark.parametrize(
    ("crank", "swing", "ratio"), [(75, 34.966, 1.4373), (50, 23.158, 1.2565), (25, 11.538, 1.1172)]
)
def test_a_shorter_crank(crank, swing, ratio):
    drive = with_shorter_crank(Drive(ROCKER), crank)
    assert degrees(drive.swing) == approx(swing, abs=1e-3)
    assert drive.time_ratio == approx(ratio, abs=1e-4)


def test_lobes_drag_link():
    drive = without_ram(DRAG)
    speed = drive.turn(3600).output.speed
    assert (DRAG.coupler, DRAG.rocker) == approx((74.8331, 118.3216), abs=1e-4)
    assert degrees(drive.least_transmission_angle) == approx(25.377, abs=1e-3)
    assert (speed.min(), speed.max()) == approx((0.660, 1.741), abs=1e-3)
    assert degrees(drive.slow_arc) == approx(227.156, abs=1e-3)
    longer = lobe_family(100, 40, 105.8301)
    assert longer.rocker == approx(140, abs=1e-4)
    assert degrees(longer.least_transmission_angle) == approx(23.377, abs=1e-3)


def test_a_drag_links_time_ratio_depends_on_where_the_ram_reverses():
    best = with_ram(DRAG, 100, RamWish())
    assert degrees(best.rams[0].direction) == approx(129.23, abs=0.01)
    assert best.time_ratio == approx(1.710, abs=1e-3)
    for direction, ratio in ((90, 1.524), (0, 1.342)):
        drive = with_ram(DRAG, 100, RamWish(direction=radians(direction)))
        assert drive.time_ratio == approx(ratio, abs=1e-3)


def test_the_default_direction_is_the_best_with_an_offset_too():
    best = with_ram(DRAG, 100, RamWish(offset=60)).time_ratio
    others = [
        with_ram(DRAG, 100, RamWish(offset=60, direction=radians(angle))).time_ratio
        for angle in range(360)
    ]
    assert max(others) <= best < max(others) + 1e-3


@each_drive
def test_speeds_and_accelerations_match_finite_differences(drive):
    angles, step = np.linspace(0, tau, 97), 1e-5
    before, now, after = (drive.motion(angles + shift).poses for shift in (-step, 0, step))
    for name, pose in now.items():
        for motion, names in (
            ("origin", ("position", "velocity", "acceleration")),
            ("angle", ("value", "speed", "acceleration")),
        ):
            low, high = getattr(before[name], motion), getattr(after[name], motion)
            for value, rate in (names[:2], names[1:]):
                slope = (getattr(high, value) - getattr(low, value)) / (2 * step)
                assert getattr(getattr(pose, motion), rate) == approx(slope, rel=1e-5, abs=1e-5)


@each_drive
def test_the_closed_forms_match_a_finely_stepped_turn(drive):
    steps = 36000
    motion = drive.turn(steps)
    output = motion.output.value
    assert motion.transmission_angle.min() == approx(drive.least_transmission_angle, abs=1e-6)
    assert drive.working(motion).mean() == approx(drive.slow_arc / tau, abs=2 / steps)
    if drive.slides or not drive.stage.turns:
        rising = (np.roll(output, -drive.sense) > output).mean()
        assert rising / (1 - rising) == approx(drive.time_ratio, abs=1e-3)
        assert np.ptp(output) == approx(drive.stroke if drive.slides else drive.swing, rel=1e-6)


@each_drive
def test_the_members_stay_joined(drive):
    poses, stage = drive.turn(50).poses, drive.stage
    if isinstance(stage, FourBar):
        assert poses["coupler"].placed(stage.coupler) == approx(
            poses["rocker"].placed(stage.rocker)
        )
    if drive.rams:
        ram = drive.rams[0]
        assert poses["link"].placed(ram.link) == approx(poses["ram"].placed(0))


@settings(derandomize=True, max_examples=150, deadline=None)
@given(*[st.floats(0.2, 5)] * 3)
def test_any_four_bar_that_turns_keeps_its_branch(coupler, rocker, frame):
    try:
        bar = FourBar(1, coupler, rocker, frame)
    except DesignError:
        assume(False)
    fine, coarse = Drive(bar).turn(3600), Drive(bar).turn(12)
    near, far = bar.pins(fine.crank_angle)
    assert bar.grashof_margin > 0
    assert far[0].imag > 0
    assert near == approx(np.exp(1j * fine.crank_angle), abs=1e-12)
    assert np.abs(far - fine.poses["rocker"].placed(rocker)[:, 0]).max() < 1e-9
    assert np.abs(np.diff(fine.output.value)).max() < 0.5
    assert coarse.output.value == approx(fine.output.value[::300])
    if bar.turns:
        assert np.abs(bar.crank_angle(fine.output.value) - fine.crank_angle).max() < 1e-7


@pytest.mark.parametrize("slotted", [LEVER, WHITWORTH])
def test_long_couplers_tend_to_the_slotted_drives(slotted):
    def distance(coupler):
        bar = lobe_family(slotted.crank, slotted.frame, coupler)
        return np.abs(
            Drive(bar).turn(360).output.speed - Drive(slotted).turn(360).output.speed
        ).max()

    assert distance(100.5 if slotted.turns else 150) > 0.1
    assert distance(5e3) < 0.03
    assert distance(5e3) / distance(2.5e3) == approx(0.5, abs=0.02)


def test_only_the_yoke_moves_alike_out_and_back():
    def lopsidedness(drive):
        speed = drive.turn(360).output.speed
        return np.abs(speed + np.roll(speed, 180)).max()

    assert lopsidedness(Drive(Crank(1))) < 1e-12
    assert lopsidedness(Drive(Crank(1), (Ram(1, 4),))) > 0.2


def test_a_tiny_frame_turns_evenly():
    speed = Drive(FourBar(100, 100, 100, 0.01)).turn(360).output.speed
    assert speed == approx(1, abs=2e-4)


def test_twin_rams_move_in_opposition():
    first, second = DRIVES["twin ram"].turn(360).rams
    assert DRIVES["twin ram"].time_ratio == approx(1)
    assert (first.speed * second.speed <= 1e-12).all()
    assert np.abs(first.speed + second.speed).max() < 0.03 * first.speed.max()


@pytest.mark.parametrize("stage", [ROCKER, DRAG, WHITWORTH])
@pytest.mark.parametrize("wish", [RamWish(), RamWish(link=400, offset=90, direction=3.9)])
def test_an_arm_is_sized_to_a_stroke(stage, wish):
    drive = with_ram(stage, arm_for_stroke(stage, 250, wish), wish)
    assert np.ptp(drive.turn(36000).output.value) == approx(250, rel=1e-7)


def test_a_ram_that_would_turn_back_in_mid_stroke_is_refused_with_two_ways_out():
    with pytest.raises(DesignError, match=r"direction = 270.*arm_angle = -90"):
        with_ram(LEVER, 500, RamWish(direction=0))
    assert with_ram(LEVER, 500, RamWish(direction=0, arm_angle=-pi / 2)).stroke == approx(400)


def test_a_block_may_not_run_onto_the_pivot():
    with pytest.raises(DesignError, match="at most 98 mm"):
        SlottedArm(100, 300, 100)
    assert not SlottedArm(98, 300, 100).turns
