"""An independent sweep of a machine's true parts, holes and all, by their 4 × 4 placements."""

from itertools import combinations, pairwise
from math import tau

import numpy as np
import shapely

from gonilo.geometry.linkage.parts import Plate
from gonilo.geometry.planar import circle, flattened


def polygon(loop, holes=(), tolerance=0.01):
    return shapely.Polygon(flattened(loop, tolerance), [flattened(h, tolerance) for h in holes])


def slabs(part, slack):
    """A part as prisms (section, bottom, top), each shrunk so that a fit is no overlap."""
    if isinstance(part, Plate):
        levels = sorted({0, part.thickness, *(z for r in part.rebates for z in r[1::2])})
        found = []
        for low, high in pairwise(levels):
            section = polygon(part.outline, part.openings(), slack / 2)
            for y0, z0, y1, z1 in part.rebates:
                if z0 <= low and high <= z1:
                    section -= shapely.box(-1e6, y0, 1e6, y1)
            found.append((section, low, high))
    else:
        bore = [circle(part.bore / 2)] if part.bore else []
        levels = pairwise(np.cumsum([0] + [step.length for step in part.steps]))
        found = [
            (polygon(circle(step.diameter / 2), bore, slack / 2), *span)
            for step, span in zip(part.steps, levels, strict=True)
        ]
    return [(s.buffer(-slack, join_style="mitre"), low, high) for s, low, high in found]


def swept(section, matrices):
    """The section at every step, and the lines along which its corners go from step to step."""
    edge = shapely.get_coordinates(section)
    paths = np.einsum("sij,cj->csi", matrices[:, :2, :2], edge) + matrices[:, :2, 3]
    copies = shapely.set_coordinates(
        np.full(len(matrices), section), paths.transpose(1, 0, 2).reshape(-1, 2)
    )
    return np.concatenate([copies, shapely.linestrings(paths)])


def overlaps(machine, steps=240):
    """The pairs of pieces whose metal meets, each seen from the other."""
    placements = machine.placements(np.linspace(0, tau, steps + 1))
    # The chord of a corner's path cuts inside a bore in which it turns, never outside.
    slack, prisms = 0.02 * machine.sizes.pin, []
    for piece in machine.pieces:
        way, z = placements[piece.name][0][2, 2:]
        for section, *span in slabs(piece.part, slack):
            prisms.append((piece, section, *sorted(z + way * np.array(span))))
    found = []
    for first, second in combinations(prisms, 2):
        if first[0] is second[0] or min(first[3], second[3]) - max(first[2], second[2]) < 1e-6:
            continue
        still, moving = sorted((first, second), key=lambda prism: -prism[1].area)
        relative = np.linalg.solve(placements[still[0].name], placements[moving[0].name])
        shapely.prepare(still[1])
        sweep = swept(moving[1], relative[:2] if still[0].link == moving[0].link else relative)
        if shapely.intersects(still[1], sweep).any():
            found.append((first[0].name, second[0].name))
    return found
