"""A bore and its keyway on a sheet, for worm and wheel alike."""

from math import pi

from gonilo.exporters.sheet import Layer, View
from gonilo.geometry.planar import moved, polar
from gonilo.geometry.standards.keyways import Bore


def draw_bore_end(view: View, bore: Bore) -> None:
    """The bore in an end view about the origin, with its keyway upward and all its sizes."""
    radius = bore.diameter / 2
    view.loop(moved(bore.outline(), angle=pi / 2), Layer.OUTLINE)
    view.diameter((0, 0), radius, f"Ø<> {bore.fit}".strip(), angle=-pi / 6, spread=0.35)
    view.roughness(polar(radius, -2 * pi / 3), 1.6, toward=pi / 3)
    if keyway := bore.keyway:
        half = keyway.width / 2
        view.horizontal((-half, bore.top), (half, bore.top), "above", "<> JS9")
        view.vertical((0, -radius), (half, bore.top), "right", f"<> +{keyway.depth_tolerance:g}/0")
