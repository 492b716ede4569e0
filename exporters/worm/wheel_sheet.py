"""The wheel's workshop drawing."""

from collections.abc import Sequence
from math import asin, pi, tan

import numpy as np

from gonilo.exporters.sheet import Layer, Pattern, Sheet, Table, View
from gonilo.exporters.worm.bore_views import draw_bore_end
from gonilo.geometry.arrays import Array
from gonilo.geometry.planar import as_path, mirrored, moved
from gonilo.geometry.worm.mesh import mid_plane_space
from gonilo.geometry.worm.wheel import Wheel

FLANK_ROUGHNESS = 1.6


def wheel_sheet(wheel: Wheel, tables: Sequence[Table], material: str) -> Sheet:
    views = [_section(wheel), _end_view(wheel), _rim_view(wheel), _tooth_view(wheel)]
    notes = [
        "Generate the teeth with a hob or fly cutter of the mating worm's form, thicker by the "
        "backlash, with its axis in the mid-plane at the centre distance.",
        f"Cut the teeth concentric with the {'bore' if wheel.bore else 'rim'}. Break sharp edges.",
        "The general tolerance does not apply to the teeth. Surfaces without a symbol: Ra 3.2.",
        "Exact coordinates: wheel_flank.csv.",
    ]
    return Sheet("Worm wheel", views, tables, notes, material, 3 * wheel.worm.module)


def _about_worm(wheel: Wheel, radius: float, half: float) -> Array:
    """The arc about the worm's axis from z = −half to +half, as (z, radius of the wheel)."""
    angle = asin(half / radius)
    height = wheel.centre_distance - radius * np.cos(angle)
    return np.array([(-half, height, tan(angle / 2)), (half, height, 0)])


def _rim(wheel: Wheel, arc: Array | None) -> Array:
    """The blank's outline from side to side, with an arc sunk into it."""
    half, outside, chamfer = wheel.face_width / 2, wheel.outside_radius, wheel.chamfer
    corners = [(half - chamfer, outside), (half, outside - chamfer)][not chamfer :]
    right = as_path(corners)
    if arc is None:
        return np.vstack([mirrored(right[::-1], "y"), right])
    right = right[right[:, 0] > arc[1, 0] * (1 + 1e-8)]
    return np.vstack([mirrored(right[::-1], "y"), arc, right])


def draw_half(view: View, wheel: Wheel, inner: float, sign: int = 1, *, hub: bool = True) -> None:
    """Half the axial section, from the radius ``inner``. After ISO 2203, teeth are not hatched."""
    worm, half, flip = wheel.worm, wheel.face_width / 2, np.array([1, sign, sign])
    height = wheel.throat_height
    rim = _rim(wheel, _about_worm(wheel, worm.throat_radius, height) if height else None)
    root = _about_worm(wheel, wheel.hob.tip_radius, wheel.run_out)
    view.line(np.vstack([(-half, inner, 0), rim, (half, inner, 0)]) * flip)
    view.line(root * flip)
    view.line(as_path([(-half, inner), (half, inner)]) * flip, Layer.OUTLINE if hub else Layer.THIN)
    cut = np.vstack([(-half, inner, 0), _rim(wheel, root), (half, inner, 0)])
    view.hatch([cut * flip], Pattern.METAL)
    rolling = wheel.centre_distance - wheel.reference_radius
    inside = np.sqrt(max(rolling**2 - (wheel.centre_distance - wheel.outside_radius) ** 2, 0))
    if inside:
        view.line(_about_worm(wheel, rolling, min(half, inside)) * flip, Layer.CENTRE)


def draw_section(view: View, wheel: Wheel) -> None:
    """The axial section with Z to the right, and the keyway and the worm's side upward."""
    bore, half = wheel.bore, wheel.face_width / 2
    radius = bore.diameter / 2 if bore else 0.0
    draw_half(view, wheel, bore.top if bore else 0.0, hub=bool(bore))
    draw_half(view, wheel, radius, -1, hub=bool(bore))
    if bore:
        for z in (-half, half):
            view.line([(z, -radius), (z, bore.top)])
    if bore and bore.keyway:
        edge = bore.outline()[0, 0]
        view.line([(-half, edge), (half, edge)])
    view.centre_line((-half, 0), (half, 0))
    view.centre_line((0, -wheel.outside_radius), (0, wheel.centre_distance))


def _section(wheel: Wheel) -> View:
    view, half, distance = View(), wheel.face_width / 2, wheel.centre_distance
    draw_section(view, wheel)
    view.centre_line((-wheel.worm.module, distance), (wheel.worm.module, distance))
    sizes = [(wheel.root_radius, "(Ø<>)"), (wheel.reference_radius, "Ø<>")]
    sizes += [(wheel.throat_radius, "Ø<> h10")] if wheel.throat_height else []
    for radius, text in sizes:
        view.vertical((0, -radius), (0, radius), "left", text)
    corner, outside = wheel.chamfer - half, wheel.outside_radius
    view.vertical((corner, -outside), (corner, outside), "left", "Ø<> h11")
    view.vertical((half, 0), (0, distance), "right", "<> js8")
    side = wheel.chamfer - outside
    view.horizontal((-half, side), (half, side), "below")
    return view


def _end_view(wheel: Wheel) -> View:
    view = View(seen_from="left")
    view.circle(wheel.outside_radius)
    view.circle(wheel.reference_radius, layer=Layer.CENTRE)
    view.centre_cross(wheel.outside_radius)
    if wheel.bore:
        draw_bore_end(view, wheel.bore)
    return view


def _rim_view(wheel: Wheel) -> View:
    view, half, worm = View("Rim", detail=85), wheel.face_width / 2, wheel.worm
    centre, side = (0.0, wheel.centre_distance), wheel.outside_radius - wheel.chamfer
    inner = max(wheel.root_radius - worm.module, wheel.bore.top if wheel.bore else 0.0)
    draw_half(view, wheel, inner, hub=False)
    view.centre_line((0, inner), centre)
    view.centre_line((-worm.module, centre[1]), (worm.module, centre[1]))
    if wheel.throat_height:
        wrap = asin(wheel.throat_height / worm.throat_radius)
        view.radius(centre, worm.throat_radius, -pi / 2 + wrap / 2, spread=wrap / 3)
    view.horizontal((-half, inner), (0, inner), "below")
    if wheel.chamfer:
        corner = half - wheel.chamfer, wheel.outside_radius
        view.horizontal(corner, (half, side), "above", "<> x 45°, both")
    return view


def draw_teeth(view: View, wheel: Wheel, spaces: int) -> Array:
    """The mid-plane section of so many spaces to each side of the first, which is upward."""
    space = mid_plane_space(wheel)
    turns = pi / 2 + wheel.pitch_angle * np.arange(-spaces, spaces + 1)
    teeth = np.vstack([moved(space, angle=turn)[i > 0 :, :2] for i, turn in enumerate(turns)])
    sweep = wheel.pitch_angle * (2 * spaces + 1)
    ends = np.array([teeth[-1], teeth[0]]) / wheel.throat_radius
    inner = max(wheel.root_radius - 0.6 * wheel.worm.module, wheel.root_radius / 2)
    broken = as_path([teeth[-1], *(inner * ends), teeth[0]])
    broken[1, 2] = -tan(sweep / 4)
    view.line(teeth)
    view.line(broken, Layer.THIN)
    view.hatch([np.vstack([as_path(teeth), broken[1:3]])])
    circle = as_path(wheel.reference_radius * ends)
    circle[0, 2] = broken[1, 2]
    view.line(circle, Layer.CENTRE)
    return teeth


def _tooth_view(wheel: Wheel) -> View:
    view = View("Teeth in the mid-plane", detail=100)
    draw_teeth(view, wheel, 1)
    flank = wheel.flank_points((wheel.root_radius + 3 * wheel.throat_radius) / 4, 0)
    view.roughness((-flank[1], flank[0]), FLANK_ROUGHNESS, toward=pi / 4)
    view.vertical((0, wheel.root_radius), (0, wheel.throat_radius), "left", "(<>)")
    return view
