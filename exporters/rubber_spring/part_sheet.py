"""The workshop drawing of one part: the rubber, or one of its metal parts."""

from collections.abc import Sequence
from math import atan2, pi

import numpy as np
import shapely

from gonilo.exporters.rubber_spring import views
from gonilo.exporters.sheet import Layer, Pattern, Sheet, Table, View
from gonilo.exporters.sheet.views import extent
from gonilo.geometry.arrays import Array
from gonilo.geometry.planar import as_path, flattened, polar, rectangle
from gonilo.geometry.rubber_spring.shapes import Arch, Bar, Holes, Part, Turned
from gonilo.geometry.standards.keyways import Bore

FIT_ROUGHNESS = 1.6


def part_sheet(name: str, part: Part, material: str, tables: Sequence[Table] = ()) -> Sheet:
    shape, rubber = part.shape, name == "rubber"
    pattern = Pattern.RUBBER if rubber else Pattern.METAL
    if isinstance(shape, Bar):
        end = _bar_end(shape, pattern)
        long = views.is_long(shape.length, [shape.outline])
        _mark_bonds(end, [as_path(bond) for bond in part.bonds], shape.section())
        drawn = views.ordered(end, _bar_side(shape, part), long=long)
        feature = None if long else shape.wall or None
    else:
        main = _arch(shape) if isinstance(shape, Arch) else _turned(shape, pattern)
        faces = [views.laid(loop) for loop in shape.section()]
        _mark_bonds(main, [views.laid(bond) for bond in part.bonds], faces)
        _dimension_band(main, part)
        drawn, feature = [main], views.feature_of(part)
        if isinstance(shape, Turned) and shape.holes:
            drawn.append(_end(shape, shape.holes))
            feature = shape.holes.diameter / 2
        if isinstance(shape, Turned) and shape.flats:
            drawn.append(_head(shape))
    title = name.replace("_", " ").capitalize()
    return Sheet(title, drawn, tables, _notes(part, rubber), material, feature)


def _notes(part: Part, rubber: bool) -> list[str]:
    shape, notes = part.shape, []
    if len(part.places) > 1:
        notes.append(f"Make {len(part.places)} for one assembly.")
    if rubber:
        return [
            *notes,
            f"{views.BOND_NOTE} The rubber is moulded onto its metal parts.",
            "Sizes are those of the cold, unloaded rubber: allow for shrinkage in the mould. "
            "ISO 3302-1 class M3 holds for them in place of the general tolerance.",
        ]
    if part.bonds:
        notes.append(f"{views.BOND_NOTE} Degrease, grit-blast and prime them; do not plate them.")
    if isinstance(shape, Bar) and shape.studs:
        notes.append("Studs are welded on, square to the face and threaded to their foot.")
    if isinstance(shape, Turned) and shape.holes:
        reamed = f" Finish them to Ra {FIT_ROUGHNESS}." if shape.holes.fit else ""
        notes.append(f"The holes are evenly spaced, each within Ø0.1 of its true place.{reamed}")
    return [*notes, "Break sharp edges. Surfaces without a symbol: Ra 6.3."]


def _mark_bonds(view: View, bonds: Sequence[Array], faces: Sequence[Array]) -> None:
    """A chain line beside each bonded face, on the side where the part has no material."""
    size = max(extent(view))
    solid = shapely.union_all([shapely.Polygon(flattened(face, size / 1e4)) for face in faces])
    for i, bond in enumerate(bonds):
        start, end = bond[:, :2]
        middle, along = (start + end) / 2, (end - start) / np.linalg.norm(end - start)
        out = np.array([along[1], -along[0]])
        out *= -1 if shapely.contains_xy(solid, *(middle + 1e-3 * out)) else 1
        ray = shapely.LineString([middle + 1e-3 * out, middle + size * out])
        across = ray.intersection(solid)
        free = size if across.is_empty else shapely.Point(middle).distance(across)
        gap = min(size / 50, free / 6)
        view.line([start + gap * out, end + gap * out], Layer.SURFACE)
        if i == len(bonds) - 1:
            x, y = 0.3 * start + 0.7 * end + gap * out
            view.note((x, y), "Bonded", atan2(out[1], out[0]) if across.is_empty else None)


def _fitted(fit: str) -> str:
    return f"Ø<> {fit}".strip()


def _turned(shape: Turned, pattern: Pattern) -> View:
    view, levels = View(), shape.levels
    if shape.thread:
        lines = views.outside_lines(shape)
    else:
        for loop in shape.section():
            view.section([views.laid(loop)], pattern)
        view.loop(views.laid(views.silhouette(shape)))
        lines = views.tapped_lines(shape)
    for path, layer in lines:
        view.line(views.laid(path), layer)
    view.centre_line((levels[0], 0), (levels[-1], 0))
    if shape.bore:
        _draw_bore(view, shape, shape.bore)
    if holes := shape.holes:
        low, high = levels[holes.step : holes.step + 2]
        for side in (1,) if holes.count % 2 else (1, -1):
            x = side * holes.pitch_diameter / 2
            view.centre_line((low, x), (high, x))
    _dimension_steps(view, shape)
    return view


def _draw_bore(view: View, shape: Turned, bore: Bore) -> None:
    start, end, radius = shape.levels[0], shape.levels[-1], bore.diameter / 2
    if bore.keyway:
        edge = bore.outline()[0, 0]
        view.line([(start, edge), (end, edge)])
    else:
        view.vertical((start, -radius), (start, radius), "left", _fitted(bore.fit))
    if bore.fit:
        view.roughness((0.08 * start + 0.92 * end, -radius), FIT_ROUGHNESS, pi / 4)


def _dimension_steps(view: View, shape: Turned) -> None:
    levels, last = shape.levels, len(shape.steps) - 1
    for i, step in enumerate(shape.steps):
        radius, low, high = step.diameter / 2, levels[i], levels[i + 1]
        text = _fitted(step.fit)
        if shape.thread and i == last and not step.fit:
            view.vertical((high, -radius), (high, radius), "right", "M<>")
        elif shape.thread and i == last:
            run_out = high - shape.thread_length
            middle = (low + run_out) / 2
            view.vertical((middle, -radius), (middle, radius), "across", text)
            view.vertical((high, -radius), (high, radius), "right", "M<>")
            view.horizontal((run_out, radius), (high, radius), "above")
            high = run_out
        elif i == last:
            view.vertical((high, -radius), (high, radius), "right", text)
        else:
            view.vertical((low, -radius), (low, radius), "left", text)
        if i < last:
            view.horizontal((low, -radius), (high, -radius), "below")
        if step.fit:
            toward = pi / 4 if i == last else 3 * pi / 4
            view.roughness((0.7 * low + 0.3 * high, radius), FIT_ROUGHNESS, toward)
    first, final = shape.steps[0].diameter / 2, shape.steps[-1].diameter / 2
    view.horizontal((levels[0], -first), (levels[-1], -final), "below")


def _dimension_band(view: View, part: Part) -> None:
    """Where the bond lies on a sleeve or flange that is longer than it."""
    if not isinstance(part.shape, Turned) or not part.shape.bore or not part.bonds:
        return
    (radius, low), (_, high) = part.bonds[0]
    if low > part.shape.start + 1e-9:
        view.horizontal((part.shape.start, radius), (low, radius), "above")
        view.horizontal((low, radius), (high, radius), "above")


def _end(shape: Turned, holes: Holes) -> View:
    view, radius = views.end_view(shape), holes.pitch_diameter / 2
    view.diameter((0, 0), radius)
    x, y = holes.centres[1]
    count = f"{holes.count} x"
    if holes.thread:
        at = polar(holes.thread.diameter / 2, atan2(x, -y), (-y, x))
        view.note(at, f"{count} {holes.thread.name}", atan2(x, -y))
    else:
        view.diameter((-y, x), holes.diameter / 2, f"{count} {_fitted(holes.fit)}", atan2(x, -y))
    if shape.bore and (keyway := shape.bore.keyway):
        bore, half = shape.bore, keyway.width / 2
        view.diameter((0, 0), bore.diameter / 2, _fitted(bore.fit), -0.7, 0.35)
        view.horizontal((-half, bore.top), (half, bore.top), "above", "<> JS9")
        depth = f"<> +{keyway.depth_tolerance:g}/0"
        view.vertical((0, -bore.diameter / 2), (half, bore.top), "right", depth)
    return view


def _head(pin: Turned) -> View:
    view, head = View(seen_from="left"), views.laid(pin.head())
    view.loop(head)
    view.centre_cross(pin.steps[0].diameter / 2)
    half, edge = head[0, :2]
    view.horizontal((-half, -edge), (half, -edge), "below", "<> h13")
    return view


def _arch(shape: Arch) -> View:
    view, tyre = View(), shape.tyre
    for loop in shape.section():
        view.section([views.laid(loop)], Pattern.RUBBER)
    half, foot, top = tyre.width / 2, tyre.flange_diameter / 2, tyre.outer_diameter / 2
    inside, centre = half - tyre.thickness, tyre.top - tyre.bend
    for z in (-half, -inside, inside, half):
        view.line([(z, -foot), (z, foot)])
    view.centre_line((-half, 0), (half, 0))
    view.vertical((-half, -foot), (-half, foot), "left", "Ø<>")
    view.vertical((-tyre.crown, -top), (-tyre.crown, top), "left", "Ø<>")
    view.horizontal((-half, -centre), (half, -centre), "below")
    view.horizontal((inside, foot / 2), (half, foot / 2), "across", "<> all round")
    view.radius((tyre.crown, centre), tyre.bend + tyre.thickness / 2, pi / 4)
    return view


def _bar_end(bar: Bar, pattern: Pattern) -> View:
    view = View()
    view.section([bar.outline], pattern)
    (left, bottom), (right, top) = bar.outline[:, :2].min(axis=0), bar.outline[:, :2].max(axis=0)
    tip = top + (bar.studs.length if bar.studs else 0)
    for path, layer in views.stud_lines(bar, lengthwise=False):
        view.line(path, layer)
    view.centre_line((0, bottom), (0, tip))
    view.horizontal((left, bottom), (right, bottom), "below")
    view.vertical((left, bottom), (left + 2 * bar.wall, top), "left")
    if bar.studs:
        radius = bar.studs.thread.diameter / 2
        view.horizontal((-radius, tip), (radius, tip), "above", "M<>")
        view.vertical((left + 2 * bar.wall, top), (-radius, tip), "left")
    if bar.wall:
        view.horizontal((right - bar.wall, bottom), (right, bottom), "below")
        view.radius((right - 2 * bar.wall, top - 2 * bar.wall), 2 * bar.wall, pi / 4)
    return view


def _bar_side(bar: Bar, part: Part) -> View:
    view, half, bottom = View(), bar.length / 2, float(bar.outline[:, 1].min())
    view.loop(rectangle(-half, bottom, half, bar.top))
    view.horizontal((-half, bottom), (half, bottom), "below")
    if bar.wall:
        edge = part.bonds[0][1][1]
        view.line([(-half, edge), (half, edge)], Layer.PHANTOM)
        view.vertical((half, bottom), (half, edge), "right", "<> bonded")
    if studs := bar.studs:
        tip, stations = bar.top + studs.length, studs.stations
        for path, layer in views.stud_lines(bar, lengthwise=True):
            view.line(path, layer)
        for y in stations:
            view.centre_line((y, bar.top), (y, tip))
        view.horizontal((-half, bar.top), (stations[0], tip), "above")
        if studs.count > 1:
            pitches = f"{studs.count - 1} x {studs.spacing:g} = " if studs.count > 2 else ""
            view.horizontal((stations[0], tip), (stations[-1], tip), "above", f"{pitches}<>")
    return view
