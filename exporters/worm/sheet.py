"""The worm's workshop drawing."""

from collections.abc import Sequence
from math import pi

import numpy as np

from gonilo.exporters.sheet import Layer, Sheet, Table, View
from gonilo.exporters.tables import figure
from gonilo.exporters.worm.bore_views import draw_bore_end
from gonilo.exporters.worm.profile_views import axial_view, radial_view, tangential_view
from gonilo.geometry.planar import Point, mirrored, rectangle
from gonilo.geometry.standards.keyways import Bore
from gonilo.geometry.worm.body import Step, WormBody

MATERIAL = "Case-hardening steel"
SEAT_ROUGHNESS = 0.8


def worm_sheet(body: WormBody, tables: Sequence[Table]) -> Sheet:
    thread, bore = body.thread, body.bore
    views = [_side_view(body), *([_end_view(body, bore)] if bore else [])]
    views += [_keyseat_view(step) for step in body.steps if step.keyway]
    views += [axial_view(thread), tangential_view(thread)]
    views.append(radial_view(thread, [bore.outline()] if bore else []))
    datum = "the bore" if bore else "the seats" if body.steps else "the axis"
    notes = [
        f"Cut and measure the thread concentric with {datum}. Break sharp edges, and remove the "
        "thin ends of the thread. Surfaces without a symbol: Ra 3.2.",
        "The radial profile lies at mid-thread, seen from the right. The tangential profile lies "
        f"{figure(thread.tangential_radius)} mm behind the axis, and is shown above it.",
        "The general tolerance does not apply to the thread: hold its inspection sizes.",
        "Exact coordinates: worm_axial.csv, worm_radial.csv and worm_tangential.csv.",
    ]
    feature = min([thread.tip_radius - thread.root_radius, *(step.length for step in body.steps)])
    return Sheet(f"Worm {thread.form}", views, tables, notes, MATERIAL, feature)


def _side_view(body: WormBody) -> View:
    """Z runs to the right. Teeth follow ISO 2203; a worm with a bore is shown in section."""
    view, thread = View(), body.thread
    tip, half = thread.tip_radius, body.length / 2
    upper = [(-half, body.chamfer_radius), (body.chamfer - half, tip)]
    upper += [(-z, r) for z, r in reversed(upper)]
    view.line(upper)
    view.line(mirrored(upper))
    for sign in (1, -1):
        mean, root = (
            _along_thread(body, sign * r) for r in (thread.mean_radius, thread.root_radius)
        )
        view.centre_line(*mean)
        view.line(root, Layer.OUTLINE if body.bore else Layer.THIN)
    view.centre_line((body.ends[0], 0), (body.ends[1], 0))
    if body.bore:
        _draw_cut(view, body, body.bore)
    else:
        _draw_outside(view, body)
    _dimension_thread(view, body)
    _dimension_shaft(view, body)
    return view


def _along_thread(body: WormBody, height: float) -> tuple[Point, Point]:
    half = body.length / 2 - float(body.set_back(abs(height)))
    return (-half, height), (half, height)


def _draw_outside(view: View, body: WormBody) -> None:
    half, tip = body.length / 2, body.thread.tip_radius
    for sign in (1, -1):
        view.line([(sign * half, -body.chamfer_radius), (sign * half, body.chamfer_radius)])
        if body.chamfer:
            view.line([(sign * (half - body.chamfer), -tip), (sign * (half - body.chamfer), tip)])
    _draw_hand(view, body)
    for step in body.steps:
        view.loop(rectangle(step.start, -step.diameter / 2, step.end, step.diameter / 2))
        if step.keyway:
            view.loop(step.seat_outline())


def _draw_hand(view: View, body: WormBody) -> None:
    """Three thin lines that lean as the near side of the thread does."""
    thread = body.thread
    spacing, height = thread.module / 3, 0.75 * thread.root_radius
    lean = thread.hand * height * thread.advance / thread.mean_radius
    if abs(lean) + 2 * spacing < body.length / 2 - body.chamfer:
        # To one side of the mean diameter's dimension, where a shaft puts that across the thread.
        aside = (body.length / 2 - body.chamfer) / 4 if body.left and body.right else 0
        for z in (aside - spacing, aside, aside + spacing):
            view.line([(z - lean / 2, -0.1 * height), (z + lean / 2, -1.1 * height)], Layer.THIN)


def _draw_cut(view: View, body: WormBody, bore: Bore) -> None:
    """The core in section, which leaves the teeth unhatched."""
    half, root = body.length / 2, body.thread.root_radius
    face = min(root, body.chamfer_radius)

    def steps(side: Sequence[Step]) -> list[Point]:
        return [(z, step.diameter / 2) for step in side for z in (step.start, step.end)]

    thread = [(-half, face), *_along_thread(body, root), (half, face)]
    top = [*steps(body.left[::-1]), *thread, *steps(body.right)]
    start, end = body.ends
    view.section([[(start, bore.top), *top, (end, bore.top)]])
    view.section([mirrored([(start, bore.diameter / 2), *top, (end, bore.diameter / 2)])])
    for z in body.ends:
        view.line([(z, -bore.diameter / 2), (z, bore.top)])
    for z, sign in (
        (z, sign) for z in (-half, half) for sign in (1, -1) if face < body.chamfer_radius
    ):
        view.line([(z, sign * face), (z, sign * body.chamfer_radius)])
    if bore.keyway:
        edge = bore.outline()[0, 0]
        view.line([(start, edge), (end, edge)])


def _dimension_thread(view: View, body: WormBody) -> None:
    thread, half = body.thread, body.length / 2
    sizes = (thread.root_radius, "Ø<>"), (thread.mean_radius, "Ø<>"), (thread.tip_radius, "Ø<> h9")
    for i, (radius, text) in enumerate(sizes):
        left, right = (z for z, _ in _along_thread(body, radius))
        if body.left and body.right:
            z = (i - 1) * (half - body.chamfer) / 2
            view.vertical((z, -radius), (z, radius), "across", text)
        else:
            z = right if body.left else left
            view.vertical((z, -radius), (z, radius), "right" if body.left else "left", text)
    view.horizontal((-half, -body.chamfer_radius), (half, -body.chamfer_radius), "below")
    if body.chamfer:
        corners = (half - body.chamfer, thread.tip_radius), (half, body.chamfer_radius)
        view.horizontal(*corners, "above", "<> x 45°, both ends")


def _dimension_shaft(view: View, body: WormBody) -> None:
    if not body.steps:
        return
    # The overall length closes the chain, so one step's length is for reference only.
    spare = max(body.steps, key=lambda step: (step.fit is None, step.keyway is None, step.length))
    for step in body.steps:
        radius = step.diameter / 2
        z = step.start + step.length * (0.3 if step.keyway else 0.5)
        view.vertical((z, -radius), (z, radius), "across", f"Ø<> {step.fit or ''}".strip())
        text = "(<>)" if step is spare else "<>"
        view.horizontal((step.start, -radius), (step.end, -radius), "below", text)
        if step.fit:
            view.roughness((step.start + 0.8 * step.length, radius), SEAT_ROUGHNESS, pi / 2)
        if step.keyway:
            low, high = step.seat
            outer, near = (step.end, high) if step.end > 0 else (step.start, low)
            view.horizontal((low, 0), (high, 0), "above")
            view.horizontal((near, 0), (outer, radius), "above")
            z = step.start + 0.6 * step.length
            view.cutting_plane((z, radius), (z, -radius), "A")
    heights = [
        side[-1].diameter / 2 if side else body.chamfer_radius for side in (body.left, body.right)
    ]
    view.horizontal((body.ends[0], -heights[0]), (body.ends[1], -heights[1]), "below")


def _end_view(body: WormBody, bore: Bore) -> View:
    view, thread = View(seen_from="left"), body.thread
    outer = 0.0
    for radius in (
        *(step.diameter / 2 for step in body.left[::-1]),
        body.chamfer_radius,
        thread.tip_radius,
    ):
        if radius > outer:
            view.circle(outer := radius)
    view.circle(thread.mean_radius, layer=Layer.CENTRE)
    view.centre_cross(outer)
    draw_bore_end(view, bore)
    return view


def _keyseat_view(step: Step) -> View:
    assert step.keyway is not None
    view, radius, half = View("A-A", detail=45), step.diameter / 2, step.keyway.width / 2
    edge, bottom = np.sqrt(radius**2 - half**2), radius - step.keyway.depth
    bulge = np.tan((pi - np.arcsin(half / radius)) / 4)
    # The keyway faces the viewer of the side view, so it opens to the right here.
    rim = [(edge, half, bulge), (-radius, 0, bulge), (edge, -half, 0)]
    view.section([[*rim, (bottom, -half, 0), (bottom, half, 0)]])
    view.centre_cross(radius)
    view.vertical((edge, -half), (edge, half), "right", "<> N9")
    view.horizontal(
        (-radius, 0), (bottom, -half), "below", f"<> 0/-{step.keyway.depth_tolerance:g}"
    )
    return view
