"""The assembly from the front and from below, with its parts list."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise
from math import degrees, radians
from typing import Any

import shapely

from gonilo.exporters.linkage.looks import LINK_STEEL, look_of, title_of
from gonilo.exporters.sheet import Layer, Sheet, Table, View
from gonilo.exporters.tables import figure
from gonilo.geometry.arrays import Array
from gonilo.geometry.linkage.machine import Machine
from gonilo.geometry.linkage.parts import Part, Plate
from gonilo.geometry.linkage.sizes import DOWELS
from gonilo.geometry.linkage.stack import PLATES
from gonilo.geometry.planar import circle, flattened

#: Shown with the crank off the frame's line, where members would hide each other.
CRANK_ANGLE = 120.0


@dataclass(frozen=True)
class _Prism:
    part: str
    face: Any
    bottom: float
    top: float


def _prisms(part: Part, matrix: Array, sag: float) -> list[_Prism]:
    if isinstance(part, Plate):
        slices = [(part.contours(), 0.0, part.thickness)]
    else:
        bore = [circle(part.bore / 2)] if part.bore else []
        spans = pairwise(accumulate((step.length for step in part.steps), initial=0.0))
        slices = [
            ([circle(step.diameter / 2), *bore], start, end)
            for step, (start, end) in zip(part.steps, spans, strict=True)
        ]
    prisms = []
    for loops, *span in slices:
        outline, *holes = (
            flattened(loop, sag) @ matrix[:2, :2].T + matrix[:2, 3] for loop in loops
        )
        bottom, top = sorted(matrix[2, 3] + matrix[2, 2] * z for z in span)
        prisms.append(_Prism(part.name, shapely.Polygon(outline, holes), bottom, top))
    return prisms


def _paint(view: View, faces: list[tuple[str, Any]], sag: float) -> dict[str, Any]:
    """Draw faces, the nearest first, without what those hide. Gives each part's largest patch."""
    nearer: list[Any] = []
    patches: dict[str, Any] = {}
    for name, face in faces:
        # Grown a little, so that an edge that two parts share is drawn once.
        cover = shapely.union_all([other for other in nearer if other.intersects(face)])
        for line in shapely.get_parts(shapely.line_merge(face.boundary.difference(cover))):
            if line.length > 4 * sag:
                view.line(shapely.get_coordinates(line))
        for patch in shapely.get_parts(face.difference(cover)):
            if patch.area > (patches[name].area if name in patches else 0) * (1 + 1e-6):
                patches[name] = patch
        nearer.append(face.buffer(2 * sag, join_style="mitre"))
    return patches


def _views(machine: Machine) -> list[View]:
    sag, matrices = 0.005 * machine.sizes.pin, machine.placements([radians(CRANK_ANGLE)])
    prisms = [
        p for piece in machine.pieces for p in _prisms(piece.part, matrices[piece.name][0], sag)
    ]
    front, below = View(), View(seen_from="below")
    opened = [prism for prism in prisms if prism.part not in PLATES[1:]]
    opened.sort(key=lambda prism: (-round(prism.top, 6), -prism.face.area))
    seen = _paint(front, [(prism.part, prism.face) for prism in opened], sag)
    for prism in prisms:
        if prism.part in PLATES[1:]:
            front.line(shapely.get_coordinates(prism.face.exterior), Layer.PHANTOM)
    prisms.sort(key=lambda prism: prism.face.bounds[1])
    boxes = [
        (p.part, shapely.box(p.face.bounds[0], p.bottom, p.face.bounds[2], p.top)) for p in prisms
    ]
    edges = _paint(below, boxes, sag)
    for item, name in enumerate(machine.parts, start=1):
        on_face = isinstance(machine.parts[name], Plate) or name.startswith("pin")
        choices = [(front, seen), (below, edges)][:: 1 if on_face else -1]
        for view, patches in [choice for choice in choices if name in choice[1]][:1]:
            spot = patches[name].representative_point()
            view.balloon((spot.x, spot.y), item)
    frame = machine.drive.stage.frame
    for x in sorted({0.0, frame}):
        front.centre_cross(machine.sizes.shaft, (x, 0))
    front.horizontal((0, 0), (frame, 0), "above")
    low, high = min(prisms, key=lambda p: p.bottom), max(prisms, key=lambda p: p.top)
    below.vertical((low.face.bounds[0], low.bottom), (high.face.bounds[0], high.top), "left")
    return [front, below]


def _stack_note(machine: Machine) -> str:
    layers: dict[int, list[str]] = {}
    parts = machine.parts
    for member, layer in sorted(machine.layers.items(), key=lambda item: item[1]):
        name = member if member in parts else {"rocker": "lever", "link": "coupler"}[member]
        layers.setdefault(layer, []).append(title_of(name).lower())
    return f"Layers from the back: {'; '.join(' and '.join(names) for names in layers.values())}."


def sheet(machine: Machine, title: str, data: Sequence[tuple[str, str]], material: str) -> Sheet:
    """``material`` names that of the links, if the design does."""
    counts, sizes, rows = machine.quantities, machine.sizes, []
    for name in machine.parts:
        own = look_of(name).material
        rows.append(
            (str(counts[name]), title_of(name), material if material and own == LINK_STEEL else own)
        )
    rows += [(str(count), name, "") for count, name in machine.fasteners]
    listed = [(str(item), *row) for item, row in enumerate(rows, start=1)]
    notes = [
        f"Shown at a crank angle of {CRANK_ANGLE:g}°. {_stack_note(machine)}",
        f"Press each pin in until its head leaves {figure(0.01 * sizes.pin)} end play. "
        "Grease all bearings and slides.",
        f"Press each arm onto its shaft, flush. Drill and ream {DOWELS} holes Ø{sizes.dowel:g} H7, "
        f"{sizes.thickness:g} deep, evenly round the joint line and half in each part, for the "
        "dowels. Fit these flush.",
    ]
    if "ram_arm" in machine.layers:
        bend = figure(degrees(machine.drive.rams[0].arm_angle) % 360)
        notes.append(f"Before drilling, set the ram arm {bend}° anticlockwise of the inner arm.")
    if "front_plate" in machine.layers or "cover" in machine.layers:
        notes.append("The front view shows the plates ahead of the frame by chain lines only.")
    tables = [Table("Parts", listed, ("Item", "Qty", "Part", "Material")), Table("Motion", data)]
    return Sheet(title, _views(machine), tables, notes, feature=sizes.pin)
