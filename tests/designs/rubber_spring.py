"""Rubber springs as users might type them, from instrument mounts to bridge pads."""

from math import exp, log, pi, sin


def _between(rng, low, high):
    """Even on a logarithmic scale, and rounded as people round."""
    return float(f"{exp(rng.uniform(log(low), log(high))):.{rng.choice((2, 2, 3))}g}")


def _bush(rng):
    inner = _between(rng, 4, 160)
    outer = round(inner * rng.uniform(1.1, 4), 1)
    length = _between(rng, 0.15 * outer, 4 * outer)
    sizes = {"inner_diameter": inner, "outer_diameter": outer, "length": length}
    return sizes, pi * inner * length


def _block(rng):
    side = _between(rng, 5, 500)
    height = _between(rng, 0.05 * side, 2 * side)
    if rng.random() < 0.5:
        return {"diameter": side, "height": height}, side**2
    length = _between(rng, 0.3 * side, 8 * side)
    return {"width": side, "length": length, "height": height}, side * length


def _rail(rng):
    height, length = _between(rng, 8, 100), _between(rng, 10, 2000)
    sizes = {"thickness": _between(rng, 0.1 * height, height), "height": height, "length": length}
    return sizes, 2 * height * length


def _cord(rng):
    diameter = _between(rng, 2, 60)
    return {
        "diameter": diameter,
        "length": _between(rng, 3 * diameter, 100 * diameter),
    }, diameter**2


def _bush_coupling(rng):
    sizes, area = _bush(rng)
    count = rng.choice((3, 4, 5, 6, 6, 7, 8, 10, 12, 16, 24))
    pitch = round((sizes["outer_diameter"] + 4) / sin(pi / count) * rng.uniform(1.05, 2.5))
    return {**sizes, "bushes": count, "pitch_diameter": pitch}, area * count * pitch / 2000


def _tyre_coupling(rng):
    outer = _between(rng, 70, 1200)
    flange = round(outer * rng.uniform(0.4, 0.8))
    width = _between(rng, 0.12 * outer, 0.6 * outer)
    room = min(width, outer - flange) / 2
    thickness = _between(rng, 0.1 * room, 0.8 * room)
    sizes = {"outer_diameter": outer, "flange_diameter": flange, "width": width}
    return {**sizes, "thickness": thickness}, flange**2 * thickness / 700


def _machine(rng, design, capacity):
    mounts = rng.choice((1, 3, 4, 4, 6, 8))
    weight = mounts * capacity * _between(rng, 0.03, 0.8)
    machine = rng.choice(({"mass": weight / 9.81}, {"weight": f"{weight / 9.81:.3f} kp"}))
    machine |= {"mounts": mounts, "speed": rng.choice((300, 720, 960, 1450, 2900, 6000))}
    if design["type"] != "cord" and rng.random() < 0.25:
        machine["direction"] = "radial"
    if rng.random() < 0.3:
        machine["damping"] = rng.choice((0, 0.02, 0.1, 0.25))
    if rng.random() < 0.3:
        machine["isolation"] = rng.choice((0.5, 0.7, 0.8, 0.9, 0.95))
        if design["type"] == "rail" and rng.random() < 0.6:
            del design["length"]
    return machine


def _drive(rng, capacity):
    torque = capacity * _between(rng, 0.03, 0.8)
    inertias = [torque * _between(rng, 1e-4, 0.05) for _ in range(2)]
    drive = {"torque": torque, "speed": rng.choice((300, 960, 1450, 2900)), "inertias": inertias}
    drive.pop(rng.choice(("torque", "speed", "inertias", "", "", "")), None)
    return drive


_TYPES = {
    "bush": _bush,
    "block": _block,
    "rail": _rail,
    "cord": _cord,
    "bush-coupling": _bush_coupling,
    "tyre-coupling": _tyre_coupling,
}


def random_design(rng):
    name = rng.choice(list(_TYPES))
    sizes, capacity = _TYPES[name](rng)
    design = {"kind": "rubber-spring", "type": name, **sizes}
    design |= rng.choice(
        ({}, {"hardness": rng.randint(30, 65)}, {"shear_modulus": _between(rng, 0.3, 3)})
    )
    options = {"bulk_modulus": rng.choice((1000, 1e9)), "dynamic_factor": _between(rng, 1, 2)}
    if name != "tyre-coupling":
        options["metal_thickness"] = rng.choice((1, 1.5, 2, 3, 5, 10))
    if name in ("block", "rail", "cord"):
        options["thread"] = rng.choice(("M4", "M6", "M8", "M12"))
    else:
        around = sizes.get("pitch_diameter") or sizes.get("flange_diameter")
        options["bore"] = round(0.2 * around if around else 0.6 * sizes["inner_diameter"])
    design |= {key: value for key, value in options.items() if rng.random() < 0.2}
    if rng.random() < 0.8:
        if "coupling" in name:
            design["drive"] = _drive(rng, capacity)
        else:
            design["machine"] = _machine(rng, design, capacity)
    return design
