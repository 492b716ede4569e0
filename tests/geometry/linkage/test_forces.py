from math import pi, tau

import numpy as np
import pytest
from pytest import approx

from gonilo.geometry.linkage.drive import Drive, Ram
from gonilo.geometry.linkage.forces import forces, lobe_forces, over_a_turn
from gonilo.geometry.linkage.machine import assemble
from gonilo.geometry.linkage.sizes import Sizes
from gonilo.geometry.linkage.stages import Crank
from gonilo.geometry.linkage.strength import (
    bearing_pressure,
    bending_stress,
    buckling_load,
    efficiency,
    key_pressure,
    slotted_rival,
)
from gonilo.geometry.linkage.synthesis import lobe_family
from tests.geometry.linkage.drives import DRIVES, ROCKER

SIZES = Sizes(pin=20, shaft=30, width=30, thickness=16)


@pytest.mark.parametrize("drive", DRIVES.values(), ids=DRIVES)
def test_power_in_equals_power_out_without_friction(drive):
    motion, loads = over_a_turn(drive, 1000)
    stroke = drive.stroke if drive.slides else pi if drive.stage.turns else drive.swing
    assert loads.crank_torque == approx(loads.power, abs=1e-6)
    work = np.trapezoid(loads.crank_torque, motion.crank_angle)
    assert work == approx(1000 * stroke * max(len(drive.rams), 1), rel=1e-4)
    assert efficiency(drive, SIZES, 0) == 1


def test_the_frames_reactions_balance_the_ram_force():
    drive = DRIVES["shaper"]
    motion = drive.motion([2.0, 3.0, 4.0])
    loads, poses, ram = forces(drive, motion, 1000), motion.poses, drive.rams[0]
    # The three forces on the rocker close a triangle.
    between = poses["coupler"].angle.value - poses["link"].angle.value
    coupler, link = loads.tensions["coupler"], loads.tensions["link"]
    third = np.sqrt(coupler**2 + link**2 - 2 * coupler * link * np.cos(between))
    assert loads.joints["pivot"].force == approx(third)
    assert np.hypot(1000, loads.joints["guide"].force) == approx(np.abs(link))
    assert (coupler > 0).all() and (link < 0).all() and ram.link > 0


@pytest.mark.parametrize("frame", [250, 40])
def test_the_papers_plot_follows_from_the_general_forces(frame):
    for coupler in (120, 187, 900):
        drive = Drive(lobe_family(100, frame, coupler), reversal=2.25)
        motion = drive.motion([pi])
        loads = forces(drive, motion, 1)
        along, across = lobe_forces(100, frame, np.array([coupler]))
        pull = np.abs(loads.tensions["coupler"] / (loads.crank_torque / 100))
        assert along == approx(pull)
        # The two members' forces cancel across the frame, as the load lies along it.
        sines = [np.abs(np.sin(motion.poses[name].angle.value)) for name in ("coupler", "rocker")]
        assert across * sines[1] == approx(pull * sines[0])
    falling = np.array(lobe_forces(100, frame, np.geomspace(101, 1e5, 50)))
    assert (np.diff(falling) < 0).all()
    assert lobe_forces(100, 250, np.array([100.001]))[0] > 100


def test_the_yokes_efficiency_in_closed_form():
    # Over half a turn of a unit force: pin and bearing π·r each, slot 2a, guide ∫ 2a·sin²θ = πa.
    lost = 0.1 * (pi * 10 + pi * 15 + 100 + pi * 50)
    assert efficiency(Drive(Crank(50)), SIZES, 0.1) == approx(100 / (100 + lost), rel=1e-4)


@pytest.mark.parametrize("name", ["crank-rocker", "shaper", "drag link", "press"])
def test_a_coupler_loses_less_than_a_slot_of_the_same_time_ratio(name):
    drive = DRIVES[name]
    rival = slotted_rival(drive)
    assert rival.time_ratio == approx(drive.time_ratio)
    assert not drive.slides or rival.stroke == approx(drive.stroke)
    assert efficiency(rival, SIZES, 0.1) < efficiency(drive, SIZES, 0.1) < 1


def test_pressure_and_bending_of_a_long_slider_crank():
    drive = Drive(Crank(100), (Ram(100, 10000),))
    _, loads = over_a_turn(drive, 3200)
    assert bearing_pressure(loads, SIZES).value == approx(3200 / (20 * 16), rel=1e-3)
    stress = bending_stress(loads, assemble(drive, SIZES))
    moment, torque = 3200 * (6 + 8), 3200 * 100
    assert stress.where == "crank_shaft"
    assert stress.value == approx(
        np.sqrt(moment**2 + 0.75 * torque**2) / (pi * 30**3 / 32), rel=1e-3
    )


def test_the_pressure_on_dowels_and_keys():
    drive = Drive(Crank(100), (Ram(100, 10000),))
    _, loads = over_a_turn(drive, 3000)
    rim_force = 3000 * 100 / 15
    thin = key_pressure(loads, assemble(drive, Sizes(20, 30, 30, 8)))
    assert (thin.where, thin.value) == (
        "crank_shaft's dowels",
        approx(rim_force / (3 * 3 * 8), rel=1e-3),
    )
    thick = key_pressure(loads, assemble(drive, Sizes(20, 30, 30, 40)))
    assert thick.where == "crank_shaft's key"
    assert thick.value == approx(rim_force / ((7 - 4) * (60 - 4)), rel=0.02)


def test_buckling_runs_from_yield_to_euler_without_a_step():
    assert buckling_load(1000, 30, 10) == approx(pi**2 * 210e3 * (30 * 10**3 / 12) / 1000**2)
    assert buckling_load(1, 30, 10) == approx(235 * 300, rel=1e-4)
    loads = np.array([buckling_load(length, 30, 10) for length in range(10, 1000)])
    assert (np.diff(loads) < 0).all() and np.abs(np.diff(loads)).max() < 250


def test_the_coupler_of_lobes_rocker_pulls_in_the_working_stroke():
    drive = Drive(ROCKER)
    motion = drive.turn(360)
    assert drive.sense == 1
    assert forces(drive, motion, 1).tensions["coupler"].min() == 0
    assert drive.working(motion).sum() == approx(360 * drive.slow_arc / tau, abs=1)
