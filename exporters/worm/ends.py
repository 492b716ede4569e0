"""The ends of a thread: the cones of its chamfers, and its end faces."""

from collections.abc import Iterable
from itertools import pairwise
from math import pi, sqrt
from typing import Any

import numpy as np
from OCP.Geom import Geom_ConicalSurface, Geom_Line
from OCP.gp import gp_Ax3, gp_Dir, gp_Pnt

from gonilo.exporters.worm.core import end_plane
from gonilo.exporters.worm.skin import (
    ANGLE,
    RADIUS,
    Corner,
    Loop,
    Side,
    Skin,
    back,
    forth,
    frame_at,
)


def write_end(skin: Skin, sign: int, holes: Iterable[Any]) -> None:
    """Close the end toward ``sign``·Z; ``holes`` are the wires of the shaft or bore there."""
    rim, count = skin.rims[0 if sign < 0 else -1], len(skin.strips)
    # Anticlockwise, each tooth's chain of edges and then the root's.
    chains = [
        [side for sides in strips for side in sides]
        for i in range(0, len(rim), count)
        for strips in (rim[i : i + count - 1], rim[i + count - 1 : i + count])
    ]
    if skin.body.chamfer_radius < skin.thread.root_radius - skin.error:
        outline = _write_deep_chamfer(skin, sign, chains)
    elif skin.body.chamfer:
        chains[::2] = [_write_bands(skin, sign, tooth, skin.bands[:-1]) for tooth in chains[::2]]
        outline = [side for chain in chains for side in chain]
    else:
        outline = [side for chain in chains for side in chain]
    loop = forth(outline) if sign > 0 else back(outline)
    plane = end_plane(sign * skin.body.length / 2)
    skin.patches.face(plane, [(side.edge, forward, None) for side, forward in loop], holes)


def _write_bands(skin: Skin, sign: int, tooth: list[Side], radii: list[float]) -> list[Side]:
    """Cut off a tooth's top at each radius, from the tip down, and return what is left of it."""
    for radius in reversed(radii):
        above = [i for i, side in enumerate(tooth) if _lowest(side) > radius - 2 * skin.error]
        top = tooth[above[0] : above[-1] + 1]
        arc = skin.arc(top[0].start, top[-1].end)
        _write_cone(skin, sign, [(arc, True), *back(top)])
        tooth = [*tooth[: above[0]], arc, *tooth[above[-1] + 1 :]]
    return tooth


def _lowest(side: Side) -> float:
    return min(side.start.radius, side.end.radius)


def _write_deep_chamfer(skin: Skin, sign: int, chains: list[list[Side]]) -> list[Side]:
    """A chamfer that runs on below the root, in a sector for each tooth and each root."""
    chains[::2] = [_write_bands(skin, sign, tooth, skin.bands[1:-1]) for tooth in chains[::2]]
    height, radius = sign * skin.body.length / 2, skin.body.chamfer_radius
    spokes = [
        _spoke(skin, skin.corner(chain[0].start.angle, height, radius), chain[0].start)
        for chain in chains
    ]
    spokes.append(skin.line(spokes[0], spokes[0].start.turned(2 * pi), chains[-1][-1].end))
    arcs = []
    for chain, (left, right) in zip(chains, pairwise(spokes), strict=True):
        arcs.append(skin.arc(left.start, right.start))
        _write_cone(skin, sign, [*forth([arcs[-1], right]), *back([left, *chain])])
    return arcs


def _spoke(skin: Skin, inner: Corner, outer: Corner) -> Side:
    cos, sin = np.cos(inner.angle), np.sin(inner.angle)
    start = gp_Pnt(inner.radius * cos, inner.radius * sin, inner.height)
    line = Geom_Line(start, gp_Dir(cos, sin, np.sign(outer.height - inner.height)))
    return skin.straight(line, sqrt(2) * (outer.radius - inner.radius), inner, outer)


def _write_cone(skin: Skin, sign: int, loop: Loop) -> None:
    """A face of a chamfer. ``loop`` runs anticlockwise along its inner edge."""
    if sign > 0:
        loop = [(side, not forward) for side, forward in reversed(loop)]
    angles = np.concatenate([side.chart.poles[:, ANGLE] for side, _ in loop])
    zero, radius = float(angles.min() + angles.max()) / 2 + sign * pi, skin.body.chamfer_radius
    frame = gp_Ax3(*frame_at(zero, sign * skin.body.length / 2, -sign))
    skin.write(
        Geom_ConicalSurface(frame, pi / 4, radius),
        loop,
        lambda chart: (chart[:, [ANGLE, RADIUS]] - (zero, radius)) * (-sign, sqrt(2)),
    )
