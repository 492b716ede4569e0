"""The drawings of the two rings."""

from collections.abc import Sequence
from math import pi, tan

from gonilo.exporters.ring_spring.cuts import both_halves, draw_cut, draw_far_edges
from gonilo.exporters.sheet import Pattern, Sheet, Table, View
from gonilo.exporters.tables import figure
from gonilo.geometry.arrays import Array
from gonilo.geometry.ring_spring import outlines
from gonilo.geometry.ring_spring.forces import INNER_RING_FIT, OUTER_RING_FIT, RING_YIELD
from gonilo.geometry.ring_spring.layout import Layout
from gonilo.geometry.ring_spring.rings import RingPair
from gonilo.geometry.standards.fits import deviations

MATERIAL = "Spring steel, hardened"
ROUGHNESS = 0.8


def limits_table(*fits: tuple[float, str]) -> Table:
    rows = [
        (f"Ø{figure(size)} {fit}", *(f"{size + limit:.3f}" for limit in deviations(size, fit)))
        for size, fit in fits
    ]
    return Table("Limits (ISO 286)", rows, ("Size", "Least", "Greatest"))


def ring_sheet(layout: Layout, notes: Sequence[str], *, outer: bool) -> Sheet:
    """Both rings are drawn with the thin end to the left."""
    rings, loop = layout.rings, outlines.ring(layout, outer=outer)
    if outer == layout.joint.stack.outer_clamped:
        loop = loop * (1, -1, 1) + (0, rings.ring_width, 0)
    seat = rings.hub_bore if outer else rings.shaft_diameter
    fit = OUTER_RING_FIT if outer else INNER_RING_FIT
    return Sheet(
        "Outer ring" if outer else "Inner ring",
        [_whole(loop, rings, seat, fit, outer=outer), _enlarged(loop, rings, seat, outer=outer)],
        [limits_table((seat, fit))],
        [
            f"Make {layout.joint.stack.pairs}. Harden and temper to a yield of at least "
            f"{RING_YIELD:g} MPa, then grind. Leave the ring closed: do not slit it.",
            "Grind the cones of inner and outer rings at one setting. Put together without force, "
            f"a pair is {figure(rings.pair_width)} wide.",
            "Break the edges by 0.1 at most. End faces: Ra 1.6, square to the axis.",
            *notes,
        ],
        MATERIAL,
    )


def _whole(loop: Array, rings: RingPair, seat: float, fit: str, *, outer: bool) -> View:
    view, width, radius, inward = View(), rings.ring_width, seat / 2, -1 if outer else 1
    thin, thick = radius + inward * rings.thin_end, radius + inward * rings.thick_end
    draw_cut(view, both_halves(loop), Pattern.FINE)
    draw_far_edges(view, loop)
    view.centre_line((0, 0), (width, 0))
    play = figure(deviations(seat, "H7")[1] / 2)
    land = rings.cone_width < width
    view.vertical((0, -thin), (0, thin), "left", f"Ø<> ±{play}")
    view.vertical((width, -radius), (width, radius), "right", f"Ø<> {fit}")
    view.vertical((width, -thick), (width, thick), "right", "Ø<> ±0.02" if land else "(Ø<>)")
    left, right = (radius, radius) if outer else (thin, thick)
    view.horizontal((0, left), (width, right), "above", "<> ±0.05")
    return view


def _enlarged(loop: Array, rings: RingPair, seat: float, *, outer: bool) -> View:
    view, width, inward = View("Section", detail=70), rings.ring_width, -1 if outer else 1
    view.section([(loop[:, [1, 0]] - (0, seat / 2))])
    thin, thick = inward * rings.thin_end, inward * rings.thick_end
    apex = (-rings.thin_end / tan(rings.cone_angle), 0.0)
    view.angle(apex, (width, 0), (rings.cone_width, thick), "<> ±0.05°")
    view.vertical((0, 0), (0, thin), "left", "(<>)")
    view.roughness((width / 2, 0), ROUGHNESS, -inward * pi / 2)
    view.roughness((rings.cone_width / 2, (thin + thick) / 2), ROUGHNESS, inward * pi / 2)
    return view
