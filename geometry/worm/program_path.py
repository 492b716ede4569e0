"""A tool path as arrays, from which a program for any controller can be written."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from gonilo.geometry.arrays import Array

SAFE_DISTANCE = 5.0
"""In mm: how far outside the part's largest diameter a tool travels."""
RAPID, RAPID_TURN = 5000.0, 3600.0
"""In mm and degrees a minute: the rapid rates that estimates of time assume."""
MOST_MOVES = 500_000


@dataclass(frozen=True, eq=False)
class ToolPath:
    """Straight moves in a machine's axes. Row i of each array is the move that ends at point i.

    The first point of each tool is clear of the work; the way there is the machine's affair.
    """

    axes: str
    """A letter for each column of ``points``: "XYZA" or "XZ"."""
    points: Array
    """Millimetres and degrees, as the program has them. On a lathe X is a diameter."""
    moves: NDArray[np.str_]
    """Each is "rapid", "feed" or "thread": one lead a turn, from the spindle's index."""
    minutes: Array
    """How long each move takes. The inverse-time feed is 1 / minutes."""
    tools: NDArray[np.int64]
    stages: NDArray[np.str_]
    """What each move belongs to, in words, such as "Start 1, roughing"."""
    spindle_speed: float
