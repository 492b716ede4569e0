"""Rubber as an elastic solid, and the usual limits of its static load."""

from dataclasses import dataclass
from math import exp, log

import numpy as np

# Shear modulus in MPa by hardness in IRHD (Lindley, Engineering Design with Natural Rubber).
_MODULI = {30: 0.30, 40: 0.45, 50: 0.64, 55: 0.81, 60: 1.06, 65: 1.37}
SOFTEST, HARDEST = min(_MODULI), max(_MODULI)

MAX_COMPRESSION = 0.15
MAX_SHEAR = 0.5
MAX_STRETCH = 0.5
MAX_BOND_STRESS = 0.4
DENSITY = 1.1e-9  # t/mm³, which goes with N, mm and s


@dataclass(frozen=True)
class Rubber:
    """Static moduli in MPa, and how many times stiffer the compound is in vibration."""

    shear_modulus: float
    bulk_modulus: float = 2000.0
    dynamic_factor: float = 1.0

    @property
    def compressibility(self) -> float:
        """G/K: the only property that the shape of a deformation depends on."""
        return self.shear_modulus / self.bulk_modulus


def hardness_of(shear_modulus: float) -> float:
    """The inverse of `shear_modulus_of`, within the table."""
    return float(np.interp(log(shear_modulus), np.log(list(_MODULI.values())), list(_MODULI)))


def shear_modulus_of(hardness: float) -> float:
    """Shear modulus of natural rubber in MPa, geometric between the rows of Lindley's table.

    >>> round(shear_modulus_of(45), 2)
    0.54
    """
    if not SOFTEST <= hardness <= HARDEST:
        raise ValueError(f"The table runs from {SOFTEST} to {HARDEST} IRHD.")
    return exp(np.interp(hardness, list(_MODULI), [log(value) for value in _MODULI.values()]))
