"""Ring-spring designs as users might type them."""

import random

SHAFTS = [6, 10, 12, 16, 19, 20, 24, 25, 25.4, 30, 35, 40, 45, 50, 60, 70, 80, 90, 100, 130, 200]


def random_design(rng: random.Random) -> dict:
    shaft = rng.choice(SHAFTS) if rng.random() < 0.7 else round(4 * 300 ** rng.random(), 1)
    design = {"kind": "ring-spring", "shaft_diameter": shaft}
    design |= _load(rng, shaft)
    if rng.random() < 0.2:
        design |= _own_ring(rng, shaft)
    bore = design.get("hub_bore", 1.15 * shaft + 2)
    optional = {
        "shaft_bore": (0.25, round(shaft * rng.choice([0.1, 0.3, 0.5, 0.7, 0.9, 0.99]), 2)),
        "series": (0.25, "RfN 8004"),
        "pairs": (0.4, rng.choice([1, 2, 2, 3, 3, 4, 4, 6, 12])),
        "clamped_ring": (0.2, "inner"),
        "friction": (0.3, rng.choice([0.05, 0.1, 0.12, 0.15, 0.2, 0.35])),
        "cone_angle": (0.15, rng.choice([5, 10, 15, "16°42'", 18])),
        "safety_factor": (0.2, rng.choice([1, 1.2, 2, 3])),
        "allowed_pressure": (0.25, rng.choice([60, 100, 150, 250, 400])),
        "shaft_yield": (0.25, rng.choice([235, 490, 750])),
        "hub_yield": (0.25, rng.choice([90, 160, 250, 650])),
        "hub_diameter": (0.25, round(bore * rng.uniform(1.1, 3.5) + 3)),
        "shaft_gap": (0.1, rng.choice([0, 0.02, 0.05, 0.15])),
        "hub_gap": (0.1, rng.choice([0, 0.02, 0.05, 0.15])),
        "screws": (0.15, rng.choice([1, 3, 4, 5, 6, 8, 12, 24])),
        "screw_size": (0.1, "M5" if shaft < 30 else rng.choice(["M6", "M10", "M16", "M24"])),
        "screw_grade": (0.3, rng.choice(["10.9", 12.9, "A2-70", "A4-80"])),
    }
    design |= {name: value for name, (odds, value) in optional.items() if rng.random() < odds}
    if rng.random() < 0.25:
        radii = (design.get("shaft_bore", 0) / 2, 0.498 * shaft, shaft / 2)
        probes = [[r, round(rng.uniform(-1, 2) * shaft, 1)] for r in radii]
        design["stress"] = {"probes": probes, "edge_ramp": rng.choice([0.01, 0.2, 1])}
    return design


def _load(rng, shaft):
    torque = float(f"{shaft**3 * 10 ** rng.uniform(-3.3, -1.7):.3g}")
    force = round(shaft**2 * rng.uniform(15, 110))
    return rng.choice(
        [
            *[{"torque": torque}] * 4,
            {},
            {"clamp_force": force},
            {"total_force": force + 600 * shaft},
            {"contact_pressure": rng.choice([20, 100, 200, 450])},
            {"torque": torque, "clamp_force": force},
        ]
    )


def _own_ring(rng, shaft):
    height = max(round(shaft * rng.uniform(0.04, 0.15) * 2) / 2, 1)
    pair = round(height * rng.uniform(1.5, 4), 1)
    ring = {"ring_width": round(pair * rng.uniform(0.7, 0.92), 1)} if rng.random() < 0.6 else {}
    return {"hub_bore": shaft + 2 * height, "pair_width": pair, **ring}
