"""Editing a worm in FreeCAD, once its worker is warm, against building it in plain Python.

    python benchmarks/workbench.py [FREECADCMD]

An edit runs from setting a key to having the new solid and results in the document, without a
window. The two take turns, so that a busy machine slows both.
"""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from timing import SAMPLES, target

import gonilo
from gonilo.freecad_addon import install
from gonilo.loading import read_design

SAMPLE = SAMPLES / "worm_zi.toml"
EDITS = 15
IN_FREECAD = """
import os, sys, time
import FreeCAD as App
from freecad.gonilo import add_design

design = add_design(os.environ["SAMPLE"], App.newDocument())
with open(int(os.environ["LENGTHS"])) as lengths, open(int(os.environ["TIMES"]), "w") as times:
    for length in lengths:
        start = time.perf_counter()
        design.Length = float(length)
        design.Document.recompute()
        seconds = time.perf_counter() - start
        assert abs(design.ResultOverallLength.Value - float(length)) < 1e-9
        print(seconds, file=times, flush=True)
"""


def build_time(length: float) -> float:
    values = read_design(SAMPLE) | {"length": length}
    start = time.perf_counter()
    gonilo.solids(gonilo.load(values))["worm"]
    return time.perf_counter() - start


def both_times(freecad: str, home: str) -> list[tuple[float, float]]:
    (their_lengths, lengths), (times, their_times) = os.pipe(), os.pipe()
    names = {"SAMPLE": SAMPLE, "LENGTHS": their_lengths, "TIMES": their_times}
    names |= {"HOME": home, "FREECAD_USER_HOME": home}
    process = subprocess.Popen(
        [freecad, "-c", IN_FREECAD],
        env=os.environ | {name: str(value) for name, value in names.items()},
        stdin=subprocess.DEVNULL,
        stdout=subprocess.DEVNULL,
        pass_fds=(their_lengths, their_times),
    )
    os.close(their_lengths)
    os.close(their_times)
    pairs = []
    with process, os.fdopen(lengths, "w") as requests, os.fdopen(times) as replies:
        for length in (60.1 + step / 10 for step in range(EDITS)):
            print(length, file=requests, flush=True)
            pairs.append((float(replies.readline()), build_time(length)))
    return pairs


def main() -> None:
    with tempfile.TemporaryDirectory() as home:
        install(Path(home, "Mod"))
        pairs = both_times(sys.argv[1] if len(sys.argv) > 1 else "freecadcmd", home)
    edit, build = map(min, zip(*pairs, strict=True))
    print(f"Edit in FreeCAD: {edit * 1e3:.0f} ms. Build in Python: {build * 1e3:.0f} ms.")
    target("An edit in FreeCAD, in builds", edit / build, at_most=1.5)


if __name__ == "__main__":
    main()
