"""Tools put back on the worm from their files. Nothing here knows how a profile is derived."""

import numpy as np

import gonilo
from gonilo.job import job_of
from gonilo.worm.thread import thread_of
from tests.support import read_csv

MICRON = 0.001


def thread_and_results(design):
    return thread_of(design, job_of(design)), gonilo.report(design).results


def profile(design, name, folder):
    gonilo.build(design, folder, only=[f"{name}_profile.csv"])
    return read_csv(folder / f"{name}_profile.csv")


def disc(radius, axial, setting, hand):
    """Whether points lie in a disc that is set as the report says."""
    order = np.argsort(axial)
    tilt = hand * np.radians(setting["swivel_angle"])

    def inside(x, y, z):
        along = z * np.cos(tilt) - y * np.sin(tilt)
        squared = (x - setting["centre_distance"]) ** 2 + y**2 + z**2 - along**2
        return squared < np.interp(along, axial[order], radius[order], left=0, right=0) ** 2

    return inside


def finger(radius, axial, setting):
    def inside(x, y, z):
        return x - setting["tip_distance"] > np.interp(np.hypot(y, z), radius, axial, right=np.inf)

    return inside


def swept_space(inside, thread, radii, side):
    """How far from the middle of the space the last helix lies that still meets the tool."""
    radii = radii[:, None]
    angles = np.arccos(thread.root_radius / radii) * np.linspace(-1, 1, 1501)
    x, y = radii * np.cos(angles), radii * np.sin(angles)
    low, high = np.zeros_like(radii), np.full_like(radii, thread.axial_pitch)
    for _ in range(22):
        middle = (low + high) / 2
        z = side * middle + thread.hand * thread.advance * angles
        met = inside(x, y, z).any(axis=1, keepdims=True)
        low, high = np.where(met, middle, low), np.where(met, high, middle)
    return low[:, 0]


def flank_errors(inside, thread, lowest=None):
    """The metal left on both working flanks, measured along the axis."""
    radii = np.linspace(lowest or thread.working_radius, thread.tip_radius, 17)
    space = thread.axial_pitch / 2 - thread.flank_half_thickness(radii)
    return np.array([space - swept_space(inside, thread, radii, side) for side in (1, -1)])


def cutter_errors(design, name, folder, lowest=None):
    (thread, results), edge = thread_and_results(design), profile(design, name, folder)
    if name == "finger_cutter":
        inside = finger(edge["radius"], edge["axial"], results[name])
    else:
        inside = disc(edge["radius"], edge["axial"], results[name], thread.hand)
    return flank_errors(inside, thread, lowest)


def on_lathe(across, down, height, setting, hand):
    """Points of a lathe tool as x, y and their z from the programmed point."""
    tilt = hand * np.radians(setting["swivel_angle"])
    y = down * np.cos(tilt) - across * np.sin(tilt) - setting["height_off_centre"]
    return height, y, across * np.cos(tilt) + down * np.sin(tilt)


def depth_in_thread(thread, x, y, z):
    """How deep points of the worm's frame lie in an endless thread; below zero they are free."""
    pitch, radius = thread.axial_pitch, np.hypot(x, y)
    along = z - thread.hand * thread.advance * np.arctan2(y, x)
    off_tooth = np.abs((along + pitch / 2) % pitch - pitch / 2)
    # Just above the root a fillet runs along the axis, so depths are taken a little higher up.
    half = thread.half_thickness(np.maximum(radius, thread.root_radius) + 0.0002)
    return np.maximum(
        np.minimum(half - off_tooth, thread.tip_radius - radius), thread.root_radius - radius
    )
