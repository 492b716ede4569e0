"""Time and memory of `gonilo report` for bushes of any proportions."""

from pathlib import Path
from tempfile import TemporaryDirectory

from timing import GONILO, IMPORT_CADQUERY, run_command, target

# Inner diameter, outer diameter and length. The last three have the largest meshes allowed.
BUSHES = (
    (20, 40, 40),
    (20, 40, 0.5),
    (100, 101, 2000),
    (0.5, 0.6, 10000),
    (0.5, 10000, 10000),
    (0.5, 10000, 5),
)
SIZED = """
kind = "rubber-spring"
type = "bush"
inner_diameter = 20
outer_diameter = 40
length = 40
machine = { mass = 600, speed = 2900, direction = "radial", isolation = 0.8 }
"""


def measure(name, path, kernel):
    seconds, memory = run_command(*GONILO, "report", path)
    target(f"report of {name}, time over import cadquery", seconds / kernel, at_most=1)
    target(f"report of {name}, peak MB", memory, at_most=300)


def main():
    kernel, _ = run_command(*IMPORT_CADQUERY)
    print(f"import cadquery: {kernel:.2f} s")
    with TemporaryDirectory() as folder:
        path = Path(folder) / "bush.toml"
        for inner, outer, length in BUSHES:
            sizes = f"inner_diameter = {inner}\nouter_diameter = {outer}\nlength = {length}\n"
            path.write_text(f'kind = "rubber-spring"\ntype = "bush"\n{sizes}')
            measure(f"a bush {inner:g}/{outer:g} x {length:g}", path, kernel)
        path.write_text(SIZED)
        measure("a bush whose hardness is to be found", path, kernel)


if __name__ == "__main__":
    main()
