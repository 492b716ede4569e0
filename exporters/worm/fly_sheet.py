"""The fly cutter's workshop drawing."""

from collections.abc import Sequence
from math import pi

from gonilo.exporters.sheet import Layer, Sheet, Table, View
from gonilo.exporters.worm.hob_sheet import EDGE_ROUGHNESS, MATERIAL
from gonilo.geometry.planar import moved, polar, rectangle
from gonilo.geometry.worm.fly_cutter import FlyCutter


def fly_sheet(cutter: FlyCutter, tables: Sequence[Table]) -> Sheet:
    notes = [
        "Set the rake face square to the worm's thread, with the middle of the tooth on a radius "
        "of the bar. The bar's axis lies in the wheel's mid-plane, at the centre distance.",
        "Feed along the bar from clear of the wheel to clear of it. With the feed, the wheel turns "
        "further, as if a rack pushed its reference circle the same way.",
        "The general tolerance does not apply to the edge. Its coordinates: "
        "fly_cutter_profile.csv.",
    ]
    views = [_rake_view(cutter), _side_view(cutter), _setting_view(cutter)]
    return Sheet("Fly cutter", views, tables, notes, MATERIAL, cutter.thread.rounding / 2)


def _rake_view(cutter: FlyCutter) -> View:
    """X runs upward."""
    view, thread = View(), cutter.thread
    (shoulder, half), tip, tail = cutter.shoulder, thread.tip_radius, cutter.tail
    view.loop(moved(cutter.outline(min(thread.worm.module / 2000, 0.001)), angle=pi / 2))
    view.centre_line((0, tail), (0, tip))
    view.centre_line((-half, 0), (half, 0))
    x, y = cutter.edge_at(thread.worm.mean_radius)
    view.horizontal((-y, x), (y, x), "above")
    view.horizontal((-half, tail), (half, tail), "below")
    for start in (-y, x), (-half, shoulder), (-half, 0), (-half, tail):
        view.vertical(start, (0, tip), "left")
    x, y = cutter.edge_at((thread.root_radius + thread.worm.mean_radius) / 2)
    view.roughness((y, x), EDGE_ROUGHNESS, toward=pi / 6)
    return view


def _side_view(cutter: FlyCutter) -> View:
    """The rake face is on the right."""
    view, back, sink = View(seen_from="left"), -cutter.thickness, cutter.sink
    tip, tail, shoulder = cutter.thread.tip_radius, cutter.tail, cutter.shoulder[0]
    view.loop([(0, tail), (0, tip), (back, tip - sink), (back, tail)])
    view.line([(0, shoulder), (back, max(shoulder - sink, tail))])
    view.line([(0, tip), (back, tip)], Layer.THIN)
    view.angle((0, tip), (back, tip), (back, tip - sink))
    view.horizontal((back, tail), (0, tail), "below")
    return view


def _setting_view(cutter: FlyCutter) -> View:
    """Looking at the tip, with the bar's axis across. A right-hand thread leans to the left."""
    view, worm = View("Blade in the bar, from its tip", detail=90), cutter.thread.worm
    radius, half = cutter.bar_diameter / 2, cutter.shoulder[1]
    reach, turn = max(1.2 * radius, 1.5 * half), worm.hand * worm.lead_angle
    for y in (-radius, radius):
        view.line([(-reach, y), (reach, y)], Layer.PHANTOM)
    view.centre_line((-reach, 0), (reach, 0))
    view.loop(moved(rectangle(-half, -cutter.thickness, half, 0), angle=turn))
    view.line([(0, 0), polar(reach, turn)], Layer.THIN)
    view.angle((0, 0), (reach, 0), polar(reach, turn))
    view.note(polar(-half / 2, turn), "Rake face", toward=pi / 2 + 0.4)
    view.vertical((-reach, -radius), (-reach, radius), "left", "Ø<>")
    return view
