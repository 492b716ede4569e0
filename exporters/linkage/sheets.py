"""The sheet of each part."""

import numpy as np

from gonilo.exporters.linkage.looks import look_of, title_of
from gonilo.exporters.linkage.plate_views import frame_view, hole_table, member_view, side_view
from gonilo.exporters.linkage.turned_views import turned_views
from gonilo.exporters.sheet import Sheet
from gonilo.geometry.linkage.parts import PRESSED, SEATED, Part, Plate, centre_tolerance
from gonilo.geometry.linkage.stack import PLATES

_NOTES = {
    "block": "Fit to the slot so that it slides without shake.",
    "ram": "The two holes at the nose take the tool holder.",
    "guide": "Set to the ram with 0.02 to 0.05 side play, then tighten the screws.",
    "crank_shaft": "The free end takes the drive's hub, which also holds the shaft endwise.",
    "rocker_shaft": "A hub or set collar on the far end holds the shaft endwise.",
    "pin": "Harden the shank to 58 to 62 HRC, grind it, and ease its end for pressing.",
    "pillar": "Finish the pillars of one set to the same shoulder length within 0.02.",
}


def _plate_notes(plate: Plate) -> list[str]:
    notes = ["All holes go through. Bores square to the faces within 0.02 in 100."]
    if plate.outline[:, 2].any() and plate.name not in PLATES:
        notes.append("Straight edges are tangent to the radii.")
    if any(hole.fit == PRESSED for hole in plate.holes):
        notes.append(f"The {PRESSED} bores take pressed pins.")
    if plate.holes[0].fit == SEATED:
        notes.append(f"The {SEATED} bore is dowelled to its shaft on assembly.")
    if any(hole.fit for hole in plate.holes):
        notes.append("Cut the toleranced sizes with stock, then finish them to Ra 0.8.")
    if plate.name in PLATES:
        span = max(abs(hole.at - plate.holes[-4].at) for hole in plate.holes)
        notes.append(
            f"X and Y count from the lower left corner hole: within {centre_tolerance(span):g} "
            "for holes with a fit, 0.1 for the others."
        )
    return notes


def sheet(part: Part, quantity: int) -> Sheet:
    notes = [f"Make {quantity}. Break sharp edges."]
    notes += [_NOTES[name] for name in _NOTES if part.name.rstrip("_0123456789") == name]
    title, material = title_of(part.name), look_of(part.name).material
    if not isinstance(part, Plate):
        return Sheet(title, turned_views(part), notes=notes, material=material)
    is_frame = part.name in PLATES
    smallest = min(hole.diameter for hole in part.holes) / (1 if is_frame else 2.5)
    smallest = min(smallest, part.slot.radius) if part.slot else smallest
    return Sheet(
        title,
        [frame_view(part) if is_frame else member_view(part), side_view(part)],
        [hole_table(part)] if is_frame else [],
        notes + _plate_notes(part),
        material,
        # Tiny holes in a huge plate are no reason for a huge sheet: their sizes are written.
        feature=max(smallest, float(np.ptp(part.outline[:, :2], axis=0).min()) / 120),
    )
