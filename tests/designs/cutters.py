"""Random worms with their cutters and programs."""

from tests.designs import worm


def random_design(rng):
    design = worm.random_design(rng)
    module = (
        design.get("module")
        or design.get("normal_module")
        or design.get("axial_pitch", 0) / 3.14
        or 25.4 / design["diametral_pitch"]
    )

    def some(**keys):
        return {key: value for key, value in keys.items() if rng.random() < 0.35}

    def disc(low, high):
        diameter = round(rng.uniform(low, high) + module * rng.uniform(8, 14))
        if rng.random() < 0.5:
            return {}
        return {"diameter": diameter} | some(
            bore=round(diameter * rng.uniform(0.1, 0.3), 1),
            dressed_diameter=round(diameter * rng.uniform(0.85, 1), 1),
        )

    tables = [
        ("cutters", "disc", disc(10, 100)),
        ("cutters", "grinding_wheel", disc(50, 400)),
        ("cutters", "finger", {}),
        ("cutters", "lathe", some(rake_plane=rng.choice(("axial", "normal", "normal")))),
        (
            "cam",
            "mill",
            some(
                tool_diameter=round(module * rng.uniform(0.25, 0.6), 2),
                scallop=rng.choice((0.002, 0.01, 0.02, 0.05, 0.2)),
                feed=rng.choice((100, 600, "20 in/min")),
                spindle_speed=rng.choice((3000, 24000)),
                reverse_rotary=True,
            ),
        ),
        (
            "cam",
            "lathe",
            some(
                depth_of_cut=rng.choice((0.02, 0.05, 0.2, 0.5)),
                spindle_speed=rng.choice((10, 30, 60, 200)),
            ),
        ),
    ]
    for group, name, keys in rng.sample(tables, rng.choice((1, 1, 2, 2, 3))):
        design.setdefault(group, {})[name] = keys
    return design
