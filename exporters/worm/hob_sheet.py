"""The hob's workshop drawing."""

from collections.abc import Sequence
from math import atan, pi, tan

import numpy as np

from gonilo.exporters.sheet import Layer, Sheet, Table, View
from gonilo.exporters.worm.bore_views import draw_bore_end
from gonilo.geometry.planar import polar, rectangle
from gonilo.geometry.worm.hob import LAND_SHARE, Hob

MATERIAL = "High-speed steel"
EDGE_ROUGHNESS = 0.4


def hob_sheet(hob: Hob, tables: Sequence[Table]) -> Sheet:
    notes = [
        "The cutting edges lie on the thread shown in the axial profile. The rake faces are radial"
        + (", on a helix of the opposite hand to the thread." if hob.helical else "."),
        "Relieve the whole profile radially. Remove incomplete teeth at both ends.",
        "The sizes hold for the wheel as drawn. Sharpening makes the hob smaller, and moves the "
        "contact toward the edges of the wheel.",
        "The general tolerance does not apply to the edges. Exact coordinates: hob_profile.csv.",
    ]
    views = [_side_view(hob), _end_view(hob), _profile_view(hob)]
    return Sheet("Hob", views, tables, notes, MATERIAL, hob.thread.worm.module)


def _side_view(hob: Hob) -> View:
    view, thread = View(), hob.thread
    half, tip, shank = hob.length / 2, thread.tip_radius, hob.shank_diameter / 2
    end, mean = half + hob.shank_length, thread.worm.mean_radius
    view.loop(rectangle(-half, -tip, half, tip))
    for sign in (1, -1):
        view.loop(rectangle(sign * half, -shank, sign * end, shank))
        view.centre_line((-half, sign * mean), (half, sign * mean))
        view.line([(-half, sign * hob.core_radius), (half, sign * hob.core_radius)], Layer.THIN)
    if hob.bore:
        for height in (hob.bore.top, -hob.bore.diameter / 2):
            view.line([(-end, height), (end, height)], Layer.HIDDEN)
    view.centre_line((-end, 0), (end, 0))
    view.vertical((-end, -shank), (-end, shank), "left", "Ø<>" if hob.bore else "Ø<> h6")
    for radius in (hob.core_radius, mean, tip):
        view.vertical((-half, -radius), (-half, radius), "left", "Ø<>")
    view.horizontal((-half, -tip), (half, -tip), "below")
    view.horizontal((half, -tip), (end, -shank), "below")
    view.horizontal((-end, -shank), (end, -shank), "below")
    return view


def _end_view(hob: Hob) -> View:
    """The tips of all rows turned into one plane, seen from −Z."""
    view, tip, core = View(seen_from="left"), hob.thread.tip_radius, hob.core_radius
    share, step = np.linspace(0, 1, 12), 2 * pi / hob.flutes
    land = LAND_SHARE * step
    outline = []
    for flute in range(hob.flutes):
        start = pi / 2 - flute * step
        relieved = (polar(tip - s * LAND_SHARE * hob.cam_drop, start - s * land) for s in share)
        outline += [(*polar(core, start), 0.0), *((*point, 0.0) for point in relieved)]
        outline.append((*polar(core, start - land), -tan((step - land) / 4)))
    view.loop(outline)
    view.circle(hob.shank_diameter / 2)
    view.centre_cross(tip)
    view.angle((0, 0), polar(tip, pi / 2), polar(tip, pi / 2 + step))
    view.angle((0, 0), polar(tip, pi / 2 - step), outline[len(share) * 2 + 2][:2])
    if hob.bore:
        draw_bore_end(view, hob.bore)
    return view


def _profile_view(hob: Hob) -> View:
    view, thread, worm = (
        View("Axial profile of the thread", detail=120),
        hob.thread,
        hob.thread.worm,
    )
    pitch, root, tip, mean = (
        worm.axial_pitch,
        thread.root_radius,
        thread.tip_radius,
        worm.mean_radius,
    )
    tooth = hob.axial_profile(min(worm.module / 2000, 0.001))[:, ::-1]
    outline = np.vstack(
        [(-pitch / 2, root), tooth, tooth + np.array([pitch, 0]), (1.5 * pitch, root)]
    )
    base = root - 0.4 * worm.module
    broken = np.array([outline[-1], (1.5 * pitch, base), (-pitch / 2, base), outline[0]])
    view.line(outline)
    view.line(broken, Layer.THIN)
    view.hatch([np.vstack([outline, broken[1:-1]])])
    half, land = float(thread.half_thickness(mean)), thread.tip_land / 2
    view.centre_line((-pitch / 2, mean), (1.5 * pitch, mean))
    view.horizontal((-half, mean), (half, mean), "below")
    view.horizontal((-half, mean), (pitch - half, mean), "below")
    view.vertical((-pitch / 2, mean), (-land, tip), "left")
    view.vertical((-pitch / 2, root), (-land, tip), "left")
    sweep = pi / 2 + atan(worm.flank.slope(thread.form_radius))
    centre = land, tip - thread.rounding
    view.radius(centre, thread.rounding, pi / 2 - sweep / 2, spread=sweep / 2.5)
    radius = (mean + thread.form_radius) / 2
    view.roughness(
        (pitch + float(thread.half_thickness(radius)), radius), EDGE_ROUGHNESS, toward=pi / 5
    )
    return view
