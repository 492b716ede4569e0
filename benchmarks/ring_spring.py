"""A 200 × 50 stress map by the series, against the finite-element model of the tests.

python benchmarks/ring_spring.py
"""

import sys
from dataclasses import astuple, replace

import numpy as np
from timing import SAMPLES, best_time, run_command, target

from gonilo.geometry.ring_spring.bands import Bands
from gonilo.geometry.ring_spring.series import Cylinder
from gonilo.geometry.ring_spring.stress import ShaftStress

BANDS = Bands((100, 51.3, 26.3), pitch=8, width=6.8, ramp=0.68)
Z = np.linspace(-15, 40, 200)

#: The first step and the growth of the elements, from coarse to fine.
MESHES = [(0.2, 1.5), (0.1, 1.4), (0.06, 1.3), (0.05, 1.25), (0.04, 1.2), (0.02, 1.15)]
#: The finite elements get the coarsest mesh that is within this per cent of the first pressure.
ACCURACY = 0.5


def by_series(bore, refinement=1):
    field = ShaftStress(Cylinder(20, bore, 0.3), BANDS, grip=0.175)
    r = np.linspace(bore, 20, 50)[:, None]
    return np.array(astuple(replace(field, refinement=refinement).at(r, Z)))


def by_elements(bore, mesh):
    from tests.geometry.ring_spring.finite_elements import Tube, band_grid

    tube = Tube(*band_grid(bore, 20, BANDS.kinks[0], *mesh), BANDS.pressure, grip=0.175)
    return tube.stresses(np.linspace(bore, 20, 50), Z)


def compare(name, bore):
    exact = by_series(bore, refinement=8)
    errors = ((mesh, np.abs(by_elements(bore, mesh) - exact).max()) for mesh in MESHES)
    mesh, error = next(pair for pair in errors if pair[1] < ACCURACY)
    series = best_time(lambda: by_series(bore))
    elements = best_time(lambda: by_elements(bore, mesh), repeats=3)
    own_error = np.abs(by_series(bore) - exact).max()
    print(f"{name} shaft, series: {series:.3f} s, within {own_error:.2g} % of the first pressure")
    print(f"{name} shaft, finite elements: {elements:.2f} s, within {error:.2g} %")
    target(f"{name} shaft, finite elements over series", elements / series, at_least=10)


if __name__ == "__main__":
    if sys.argv[1:] == ["--one-map"]:
        by_series(10)
        sys.exit()
    _, megabytes = run_command(sys.executable, __file__, "--one-map", repeats=1)
    target("Peak memory of a process that makes the map, MB", megabytes, at_most=300)
    sys.path.insert(0, str(SAMPLES.parent))
    compare("Solid", 0)
    compare("Hollow", 10)
