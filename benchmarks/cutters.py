"""A cutter's profile and a program, each against the solid of the worm that it cuts."""

import tempfile

from timing import best_time, target

REFERENCE = {"kind": "worm", "module": 4, "starts": 2, "mean_diameter": 40, "length": 60}
CUTTERS = {
    "disc": "disc_cutter",
    "grinding_wheel": "grinding_wheel",
    "finger": "finger_cutter",
    "lathe": "lathe_tool",
}


def file_time(folder, name, **keys):
    """From the design's values to one file, with nothing cached."""
    import gonilo
    from gonilo.job import planned

    def work():
        planned.cache_clear()
        gonilo.build(gonilo.load(REFERENCE | keys), folder, only=name)

    return best_time(work, 15)


def main(folder):
    solid = file_time(folder, "worm.step")
    print(f"worm to STEP {solid:.3f} s")
    for table, part in CUTTERS.items():
        seconds = file_time(folder, f"{part}_profile.csv", cutters={table: {}})
        target(f"{part} profile / solid", seconds / solid, at_most=1)
    for machine in ("mill", "lathe"):
        seconds = file_time(folder, f"worm_{machine}.ngc", cam={machine: {}})
        target(f"{machine} program / solid", seconds / solid, at_most=5)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(scratch)
