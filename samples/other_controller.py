"""Write a design's milling path in another controller's dialect, here in the manner of a Sinumerik.

    python samples/other_controller.py samples/worm_cam_mill.toml worm.mpf

Adapt the head and the tail to your machine, and prove the program in the air.
"""

import sys
from pathlib import Path

import gonilo


def program(design):
    path = gonilo.tool_paths(design)["mill"]
    ball = gonilo.report(design).results["mill"]["tool_diameter"]
    yield f"; Ball mill {ball:g} mm, about {path.minutes.sum():.0f} min"
    yield from ("G17 G710 G90 G54 G40 G64", "T1 D1", "M6", f"S{path.spindle_speed:g} M3 M8")
    # The first point is clear of the work: rise to its height before moving over.
    yield f"G0 Z{path.points[0, 2]:.4f}"
    yield "G93"
    stage = None
    for point, move, minutes, name in zip(
        path.points, path.moves, path.minutes, path.stages, strict=True
    ):
        if name != stage:
            yield f'MSG("{name}")'
            stage = name
        words = " ".join(
            f"{axis}{value:z.4f}" for axis, value in zip(path.axes, point, strict=True)
        )
        yield f"G0 {words}" if move == "rapid" else f"G1 {words} F{1 / minutes:.4f}"
    yield from ("G94", "M5 M9", "M30")


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    try:
        lines = [f"N{n} {line}\n" for n, line in enumerate(program(gonilo.load(sys.argv[1])), 1)]
    except gonilo.DesignError as error:
        sys.exit(str(error))
    except KeyError:
        sys.exit("The design has no [cam.mill].")
    Path(sys.argv[2]).write_text("".join(lines), encoding="ascii")
