"""Linkages that users might type."""

import random
from math import hypot, sqrt

TYPES = (
    *["crank-rocker"] * 4, "drag-link", "drag-link", "slider-crank", "scotch-yoke",
    "slotted-lever", "slotted-lever", "whitworth", "twin-ram", "uniform-ram",
)  # fmt: skip


def _round(value):
    return float(f"{value:.3g}")


def _lengths(rng, kind, crank):
    """One of the ways to state each type's lengths."""
    turning = kind in ("drag-link", "whitworth", "uniform-ram")
    frame = _round(crank * (rng.uniform(0.1, 0.75) if turning else rng.uniform(1.3, 6)))
    size = rng.choice([{"crank": crank}, {"frame": frame}])
    ways = [{"crank": crank, "frame": frame}]
    if kind == "scotch-yoke":
        return {"crank": crank}
    if kind == "slider-crank":
        coupler = _round(crank * rng.uniform(1.6, 6))
        offset = _round(crank * rng.uniform(-0.8, 0.8))
        ways = [{"crank": crank}, {"crank": crank, "time_ratio": _round(rng.uniform(1, 1.7))}]
        ways += [{"crank": crank, "coupler": coupler, "offset": offset}] * 2
    elif kind == "uniform-ram":
        ways += [{"crank": crank}] * 2
    elif kind == "twin-ram":
        ways.append({**size, "swing": rng.randint(15, 80)})
        ways.append({**ways[0], "coupler": _round(hypot(crank, frame) * rng.uniform(0.6, 0.8))})
    else:
        ways.append({**size, "time_ratio": _round(rng.uniform(1.1, 3))})
    if kind == "crank-rocker":
        ways.append(
            {**size, "time_ratio": _round(rng.uniform(1, 2.2)), "swing": rng.randint(15, 110)}
        )
    if kind in ("crank-rocker", "drag-link"):
        coupler, rocker = (
            _round(sqrt(side * (crank + frame)) * rng.uniform(0.9, 1.2))
            for side in sorted((crank, frame))
        )
        ways += [{**ways[0], "coupler": coupler, "rocker": rocker}, {**ways[0], "coupler": coupler}]
    if kind == "slotted-lever":
        ways.append({**ways[0], "rocker": _round((crank + frame) * rng.uniform(1, 2))})
    return rng.choice(ways)


def _ram(rng, kind, crank):
    ram = {"force": _round(crank**2 * rng.uniform(0.02, 0.6))} if rng.random() < 0.6 else {}
    if kind in ("slider-crank", "scotch-yoke"):
        return ram
    size = rng.choice([None, "stroke", "stroke", "arm"])
    if size:
        ram[size] = _round(crank * rng.uniform(1, 4))
    choices = {
        "link": _round(ram.get(size, crank) * rng.uniform(1.5, 4)),
        "offset": _round(crank * rng.uniform(-0.3, 1.5)),
        "direction": rng.choice([0, 90, 180, 270, rng.randint(0, 359)]),
        "arm_angle": rng.choice([180, 180, 90, -90, rng.randint(-179, 179)]),
    }
    return ram | {name: value for name, value in choices.items() if rng.random() < 0.25}


def random_design(rng: random.Random) -> dict:
    kind = rng.choice(TYPES)
    crank = _round(10 ** rng.uniform(0.6, 2.9))
    design = {"kind": "linkage", "type": kind, **_lengths(rng, kind, crank)}
    if kind in ("slider-crank", "scotch-yoke", "twin-ram", "uniform-ram") or rng.random() < 0.6:
        design["ram"] = _ram(rng, kind, crank)
        if "stroke" in design["ram"] and "time_ratio" in design and rng.random() < 0.5:
            design.pop("crank", None)
            design.pop("frame", None)
    elif rng.random() < 0.4:
        design["torque"] = _round(crank**3 * rng.uniform(1e-5, 1e-3))
    pin = _round(crank * rng.uniform(0.08, 0.3))
    members = {
        "pin_diameter": pin,
        "width": _round(pin * rng.uniform(1, 3)),
        "thickness": _round(pin * rng.uniform(0.2, 1.5)),
        "shaft_diameter": _round(pin * rng.uniform(1, 2.2)),
    }
    design["members"] = {name: value for name, value in members.items() if rng.random() < 0.3}
    others = {
        "speed": rng.choice([5, 30, 120, 1450]),
        "steps": rng.choice([12, 72, 3600]),
        "friction": rng.choice([0, 0.05, 0.15]),
    }
    return design | {name: value for name, value in others.items() if rng.random() < 0.2}
