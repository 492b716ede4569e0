"""Random worms, with every form, way of sizing and feature."""

from math import pi

MODULES = (0.3, 0.5, 0.8, 1, 1.25, 1.6, 2, 2.5, 3.15, 4, 5, 6.3, 8, 10, 12.5, 16, 20, 25)


def random_design(rng):
    module = rng.choice(MODULES) if rng.random() < 0.7 else round(10 ** rng.uniform(-0.5, 1.4), 3)
    quotient = round(rng.uniform(6, 22) if rng.random() < 0.85 else rng.uniform(3, 60), 1)
    design = {
        "kind": "worm",
        "form": rng.choice(("ZI", "ZA", "ZN", "ZK", "ZC")),
        "starts": rng.choice((1, 1, 1, 2, 2, 3, 4, 4, 5, 6, 8)),
        "hand": rng.choice(("right", "left")),
        "length": round(
            module * (rng.uniform(8, 25) if rng.random() < 0.9 else rng.uniform(1, 90)), 1
        ),
        **rng.choice(
            [{"module": module}] * 3
            + [
                {"normal_module": module},
                {"axial_pitch": pi * module},
                {"diametral_pitch": 25.4 / module},
            ]
        ),
        **rng.choice(
            [{"mean_diameter": round(quotient * module, 2)}, {"diameter_quotient": quotient}]
        ),
    }
    if design["form"] in ("ZK", "ZC"):
        design["tool_diameter"] = round(module * rng.uniform(10, 120))
    angle = rng.choice(("pressure_angle", "normal_pressure_angle", "axial_pressure_angle"))
    optional = {
        angle: rng.choice((14.5, 17.5, 20, 22.5, 25, 30)),
        "addendum": rng.choice((0.7, 0.8, 0.9, 1.1, 1.2)),
        "clearance": rng.choice((0, 0.157, 0.25, 0.3)),
        "root_fillet": rng.choice((0, 0.1, 0.2, 0.38)),
        "thinning": round(module * rng.uniform(0, 0.15), 3),
        "chamfer": round(module * rng.choice((0.25, 1, 2, 2.2, 2.5, rng.uniform(0.1, 3))), 3),
        "inspection": {"wire_diameter": round(module * rng.uniform(1.5, 2.1), 2)},
        "drawing": {"projection": "third", "title": "Indexing table", "number": "A-17"},
    }
    design |= {
        key: value
        for key, value in optional.items()
        if rng.random() < (0.6 if key == "chamfer" else 0.2)
    }
    if rng.random() < 0.04:
        design["extra_formats"] = ["stl", "3mf"]
    return design | _around(rng, module * (quotient - 2.4))


def _around(rng, root):
    """A bore, a shaft, both or neither."""

    def steps():
        diameter = root * rng.choice((1, 1.15, *(rng.uniform(0.6, 0.97) for _ in range(6))))
        found = []
        for _ in range(rng.choice((0, 1, 2, 2, 3, 4))):
            length = round(root * rng.uniform(0.15, 2), 1) + 0.5
            found.append({"diameter": round(diameter, 3), "length": length})
            diameter *= rng.choice((1, 1.2, 0.9, 0.85, 0.8, 0.8))
        return found

    keys = {}
    if rng.random() < 0.4:
        keys["shaft"] = {"left": steps(), "right": steps()}
    if rng.random() < (0.15 if keys else 0.6):
        keys["bore"] = max(round(root * rng.uniform(0.2, 0.4 if keys else 0.7), 1), 0.1)
    if keys and root > 14 and rng.random() < 0.6:
        keys["keyway"] = True
    return keys
