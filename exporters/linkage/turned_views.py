"""Views of pins, shafts, spacers and pillars, with the axis level."""

from itertools import accumulate, pairwise
from math import asin, pi, sqrt, tan

from gonilo.exporters.sheet import View
from gonilo.geometry.linkage.parts import Turned
from gonilo.geometry.planar import mirrored


def _keyseat_section(part: Turned) -> View:
    assert part.keyway is not None
    radius, half = part.steps[0].diameter / 2, part.keyway.width / 2
    rim, floor = sqrt(radius**2 - half**2), radius - part.keyway.depth
    bulge = tan((pi - asin(half / radius)) / 4)
    loop = [(rim, half, bulge), (-radius, 0, bulge), (rim, -half, 0), (floor, -half, 0)]
    view = View("Keyseat", detail=40.0)
    view.section([[*loop, (floor, half, 0)]])
    view.centre_cross(radius)
    view.vertical((rim, -half), (rim, half), "right", "<> N9")
    view.horizontal((-radius, 0), (floor, -half), "below", f"<> 0/-{part.keyway.depth_tolerance:g}")
    return view


def turned_views(part: Turned) -> list[View]:
    view, length, steps = View(), part.length, part.steps
    spans = list(pairwise(accumulate((step.length for step in steps), initial=0.0)))
    radii = [step.diameter / 2 for step in steps]
    if part.bore:
        half, bore = part.profile()[:, ::-1], part.bore / 2
        view.section([half, mirrored(half)])
        for z in (0, length):
            view.line([(z, -bore), (z, bore)])
        view.vertical((0, -bore), (0, bore), "left", f"Ø<> {part.bore_fit}".strip())
    else:
        view.loop(part.contours()[0])
        for (z, _), both in zip(spans[1:], pairwise(radii), strict=True):
            view.line([(z, -min(both)), (z, min(both))])
    view.centre_line((0, 0), (length, 0))
    for index, (step, (start, end), r) in enumerate(zip(steps, spans, radii, strict=True)):
        text = f"Ø<> {step.fit}".strip()
        if index == len(steps) - 1:
            view.vertical((end, -r), (end, r), "right", text)
        else:
            view.vertical((start, -r), (start, r), "left", text)
        # The lengths that set the layers and the end play; the last step takes what is left.
        if len(steps) == 1 or index == len(steps) - 2:
            view.horizontal((start, -r), (end, -r), "below", "<> js9")
        elif index < len(steps) - 1:
            view.horizontal((start, -r), (end, -r), "below")
    if len(steps) > 1:
        view.horizontal((0, -radii[0]), (length, -radii[-1]), "below")
    journals = [index for index, step in enumerate(steps) if step.fit]
    if journals and not part.bore:
        start, end = spans[journals[-1]]
        view.roughness((0.75 * start + 0.25 * end, radii[journals[-1]]), 0.4, pi / 2)
    if part.keyway is None:
        return [view]
    view.line(part.keyseat_outline()[:, [1, 0, 2]] * (1, 1, -1))
    view.horizontal((length, radii[-1]), (length - part.keyseat, 0), "above")
    return [view, _keyseat_section(part)]
