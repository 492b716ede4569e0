"""The machine in motion, as an SVG element that needs no script."""

from collections.abc import Iterable
from math import tau

import numpy as np

from gonilo.exporters.linkage.looks import look_of
from gonilo.geometry.linkage.dyads import Points
from gonilo.geometry.linkage.machine import Machine
from gonilo.geometry.linkage.parts import Plate
from gonilo.geometry.linkage.stack import PLATES, Piece
from gonilo.geometry.planar import circle, flattened

FRAMES, SECONDS = 180, 5
_SIZE = 1000.0


def _loops(piece: Piece, sag: float) -> list[Points]:
    part = piece.part
    if isinstance(part, Plate):
        loops = part.contours()
    else:
        loops = [circle(max(step.diameter for step in part.steps) / 2)]
    return [piece.on_link(flattened(loop, sag)) for loop in loops]


def _pairs(points: Iterable[complex]) -> list[str]:
    return [f"{point.real:z.1f} {point.imag:z.1f}" for point in points]


def _animated(kind: str, values: list[str], inner: str) -> str:
    move = ""
    if len(set(values)) > 1:
        move = (
            f'<animateTransform attributeName="transform" type="{kind}" dur="{SECONDS}s" '
            f'repeatCount="indefinite" values="{";".join(values)}"/>'
        )
    return f'<g transform="{kind}({values[0]})">{move}{inner}</g>'


def animation(machine: Machine, start: float = 2.1) -> str:
    """One turn in the working sense. Plates lie at the back here, so that they hide nothing."""
    poses = machine.drive.motion(
        start + machine.drive.sense * np.linspace(0, tau, FRAMES + 1)
    ).poses
    shown = [piece for piece in machine.pieces if not piece.part.name.startswith("spacer")]

    def depth(piece: Piece) -> tuple[bool, float]:
        part = piece.part
        height = part.thickness if isinstance(part, Plate) else part.length
        # A shaft shows its end in the member that it carries.
        ahead = machine.sizes.thickness if "shaft" in part.name else height
        return part.name not in PLATES, piece.z + (0 if piece.flipped else ahead) + 1e-6 * (
            "shaft" in part.name
        )

    shown.sort(key=depth)
    loops = [_loops(piece, 0.01 * machine.sizes.pin) for piece in shown]
    swept = np.concatenate(
        [poses[p.link].placed(own[0]).ravel() for p, own in zip(shown, loops, strict=True)]
    )
    width, height = np.ptp(swept.real), np.ptp(swept.imag)
    scale, groups = _SIZE / max(width, height), []
    for piece, own in zip(shown, loops, strict=True):
        pose, colour = poses[piece.link], look_of(piece.part.name).colour
        fill = (
            "#eceef0" if piece.name in PLATES else "#" + bytes(round(255 * c) for c in colour).hex()
        )
        path = "".join(f"M{'L'.join(_pairs(loop * scale))}Z" for loop in own)
        angles = [f"{angle:z.2f}" for angle in np.degrees(pose.angle.value)]
        turned = _animated("rotate", angles, f'<path d="{path}" fill="{fill}"/>')
        groups.append(_animated("translate", _pairs(pose.origin.position * scale), turned))
    left, top = swept.real.min() * scale - 10, -swept.imag.max() * scale - 10
    box = f"{left:.1f} {top:.1f} {width * scale + 20:.1f} {height * scale + 20:.1f}"
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="{box}" style="max-height:26rem">'
        '<g transform="scale(1 -1)" stroke="#1c2530" stroke-width="1.2" fill-rule="evenodd" '
        f'fill-opacity="0.9">{"".join(groups)}</g></svg>'
    )
