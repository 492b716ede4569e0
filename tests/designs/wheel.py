"""Random worms with a wheel, its cutters and its duty."""

MODULES = (0.3, 0.5, 0.8, 1, 1.25, 1.6, 2, 2.5, 3.15, 4, 5, 6.3, 8, 10, 12.5, 16, 20, 25)
MATERIALS = ("tin-bronze", "tin-bronze-soft-worm", "aluminium-bronze", "cast-iron")


def random_design(rng):
    module = rng.choice(MODULES)
    quotient = round(rng.uniform(7, 18) if rng.random() < 0.85 else rng.uniform(4.5, 30), 1)
    teeth = rng.randint(24, 62) if rng.random() < 0.7 else round(10 ** rng.uniform(1, 2.1))
    design = {
        "kind": "worm",
        "form": rng.choice(("ZI", "ZA", "ZN", "ZK", "ZC")),
        "module": module,
        "starts": rng.choice((1, 1, 1, 2, 2, 3, 4, 4, 5, 6, 8)),
        "hand": rng.choice(("right", "left")),
        "diameter_quotient": quotient,
        "length": round(module * rng.uniform(10, 22), 1),
        "wheel": _wheel(rng, module, quotient, teeth),
    }
    if design["form"] in ("ZK", "ZC"):
        design["tool_diameter"] = round(module * rng.uniform(15, 100))
    optional = {
        "pressure_angle": rng.choice((14.5, 17.5, 22.5, 25, 30)),
        "addendum": rng.choice((0.8, 0.9, 1.1)),
        "clearance": rng.choice((0.1, 0.157, 0.25, 0.3)),
        "thinning": round(module * rng.uniform(0, 0.1), 3),
        "chamfer": round(module * rng.uniform(0.2, 2), 2),
        "bore": round(module * (quotient - 2.6) * 0.5, 2),
    }
    design |= _some(rng, optional, 0.2)
    hob = {
        "flutes": rng.randint(5, 14),
        "gashes": rng.choice(("straight", "helical")),
        "relief_angle": rng.choice((6, 8, 12)),
        "bore": round(module * quotient * 0.2, 2),
    }
    fly = {"relief_angle": rng.choice((8, 15, 25)), "thickness": round(module * 1.2, 2)}
    if cutters := _some(rng, {"hob": _some(rng, hob, 0.25), "fly": _some(rng, fly, 0.25)}, 0.25):
        design["cutters"] = cutters
    if rng.random() < 0.5:
        load = rng.choice(({}, {"power": 0.02 * module**3}, {"torque": 5 * module**3}))
        rub = rng.choice(({}, {"friction": 0.05}, {"materials": rng.choice(MATERIALS)}))
        design["operation"] = {"speed": rng.choice((30, 300, 960, 1450, 2900)), **load, **rub}
    return design


def _some(rng, values, share):
    return {key: value for key, value in values.items() if rng.random() < share}


def _wheel(rng, module, quotient, teeth):
    shift = round(rng.uniform(-1, 1) * rng.choice((0.5, 1)), 3)
    distance = round(module * ((quotient + teeth) / 2 + 0.9 * shift), 2)
    wheel = {
        "teeth": teeth,
        **rng.choice(({}, {"profile_shift": shift}, {"centre_distance": distance})),
    }
    optional = {
        "face_width": round(module * quotient * rng.uniform(0.3, 1.3), 1),
        "backlash": round(module * rng.choice((0, 0.02, 0.1)), 3),
        "chamfer": round(module * rng.choice((0, 0.2, 0.5, 1)), 2),
    }
    wheel |= _some(rng, optional, 0.3)
    if rng.random() < 0.15:
        rise = rng.uniform(1.5, 3.5) + 2 * shift * (len(wheel.keys() - optional.keys()) > 1)
        wheel["outside_diameter"] = round(module * (teeth + rise), 2)
    if rng.random() < 0.7:
        wheel["bore"] = round(module * teeth * rng.uniform(0.1, 0.4), 1)
        wheel["keyway"] = 6 <= wheel["bore"] <= 500 and rng.random() < 0.7
    return wheel
