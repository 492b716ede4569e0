"""A thread's three profiles, enlarged and dimensioned."""

from math import atan, pi, tan

import numpy as np

from gonilo.exporters.sheet import Layer, View
from gonilo.geometry.arrays import Array
from gonilo.geometry.planar import Point, polar
from gonilo.geometry.worm.sections import (
    PLANE_AXES,
    Plane,
    lowest_radius,
    radial_outline,
    section_points,
    tooth_profile,
)
from gonilo.geometry.worm.thread import Thread

FLANK_ROUGHNESS = 0.8


def _sag(thread: Thread) -> float:
    """Fine enough to measure on: a viewer's snap lands within this of the true curve."""
    return min(thread.module / 2000, 0.001)


def _point(thread: Thread, plane: Plane, radius: float, side: int) -> Point:
    row = np.array([[radius, side * thread.flank_half_thickness(radius)]])
    across, up = section_points(thread, plane, row)[0, PLANE_AXES[plane]]
    return float(across), float(up)


def _teeth(thread: Thread, plane: Plane) -> tuple[View, Array]:
    """Two teeth on a strip of the core."""
    view = View(f"{plane.capitalize()} profile", detail=130 if plane == "axial" else 90)
    tooth = tooth_profile(thread, plane, _sag(thread))[:, PLANE_AXES[plane]]
    second = tooth + np.array([thread.axial_pitch, 0])
    if lowest_radius(thread, plane) > thread.root_radius:
        # Above the root the teeth stand apart, and go on below the middle of the plane.
        for outline in (tooth, second):
            view.line(outline)
            view.hatch([outline])
        view.centre_line(tuple(tooth[0]), tuple(second[-1]))
        return view, tooth
    outline = np.vstack([tooth, second[1:]])
    base = tooth[0, 1] - 0.4 * thread.module
    broken = np.array([outline[-1], (outline[-1, 0], base), (outline[0, 0], base), outline[0]])
    view.line(outline)
    view.line(broken, Layer.THIN)
    view.hatch([np.vstack([outline, broken[1:-1]])])
    return view, tooth


def _flank_angle(view: View, thread: Thread, plane: Plane, side: int, shift: float) -> None:
    """The angle of a flank's tangent at the mean diameter, from the upright."""
    step = 1e-5 * thread.module
    low, at, high = (_point(thread, plane, thread.mean_radius + d, side) for d in (-step, 0, step))
    lean = atan((high[0] - low[0]) / (high[1] - low[1]))
    if abs(lean) > 1e-4:
        x, y, reach = (
            at[0] + shift,
            at[1],
            _point(thread, plane, thread.tip_radius, side)[1] - at[1],
        )
        legs = (x, y + reach), (x + reach * tan(lean), y + reach)
        view.line([legs[0], (x, y), legs[1]], Layer.THIN)
        view.angle((x, y), *legs)


def axial_view(thread: Thread) -> View:
    view, tooth = _teeth(thread, "axial")
    pitch, tip, mean, root = (
        thread.axial_pitch,
        thread.tip_radius,
        thread.mean_radius,
        thread.root_radius,
    )
    half = _point(thread, "axial", mean, 1)[0]
    view.centre_line((-pitch / 2, mean), (1.5 * pitch, mean))
    view.horizontal((-half, mean), (half, mean), "below")
    view.horizontal((-half, mean), (pitch - half, mean), "below")
    view.horizontal((-thread.tip_land / 2, tip), (thread.tip_land / 2, tip), "above", "(<>)")
    view.vertical((-pitch / 2, mean), (-thread.tip_land / 2, tip), "left")
    view.vertical(tuple(tooth[0]), (-thread.tip_land / 2, tip), "left")
    _flank_angle(view, thread, "axial", 1, pitch)
    if fillet := thread.fillet_radius:
        sweep = pi / 2 + atan(thread.flank.slope(thread.form_radius))
        centre = pitch + thread.root_half_thickness, root + fillet
        view.radius(centre, fillet, -pi / 2 - sweep / 2, spread=sweep / 2.5)
    view.roughness(_point(thread, "axial", (mean + tip) / 2, 1), FLANK_ROUGHNESS, toward=pi / 5)
    return view


def tangential_view(thread: Thread) -> View:
    view, tooth = _teeth(thread, "tangential")
    left, right = (_point(thread, "tangential", thread.tip_radius, side) for side in (-1, 1))
    mean = [_point(thread, "tangential", thread.mean_radius, side) for side in (-1, 1)]
    view.centre_line(
        (tooth[:, 0].min(), mean[0][1]), (tooth[:, 0].max() + thread.axial_pitch, mean[0][1])
    )
    view.horizontal(mean[0], mean[1], "below", "(<>)")
    view.vertical(tuple(tooth[0]), left, "left", "(<>)")
    view.horizontal(left, right, "below", "(<>)")
    _flank_angle(view, thread, "tangential", -1, 0)
    _flank_angle(view, thread, "tangential", 1, thread.axial_pitch)
    return view


def radial_view(thread: Thread, holes: list[Array]) -> View:
    view = View("Radial profile", detail=125)
    view.section([radial_outline(thread, _sag(thread)), *holes])
    view.centre_cross(thread.tip_radius)
    view.circle(thread.mean_radius, layer=Layer.CENTRE)
    circles = {"Ø<> tip": thread.tip_radius, "Ø<> root": thread.root_radius}
    if thread.form == "ZI":
        circles["Ø<> base"] = thread.flank.foot
    for angle, (text, radius) in zip((2.1, 2.6, 3.7), circles.items(), strict=False):
        view.circle(radius, layer=Layer.THIN)
        view.diameter((0, 0), radius, text, angle, spread=0.2)
    # One start fills half the mean circle, which no angular dimension can show; its half can.
    half = abs(np.arctan2(*_point(thread, "radial", thread.mean_radius, 1)[::-1]))
    first = polar(thread.mean_radius, 0 if thread.starts == 1 else -half)
    view.angle((0, 0), first, polar(thread.mean_radius, half), "(<>)")
    return view
