"""A search along one variable that needs no derivatives and no start value."""

from collections.abc import Callable

import numpy as np

from gonilo.geometry.arrays import Array


def highest(merit: Callable[[Array], Array], low: float, high: float, rounds: int = 5) -> float:
    """Where ``merit`` is greatest: the best point of a grid, then of ever finer ones round it.

    >>> round(highest(np.sin, 0, 3), 6)
    1.570796
    """
    for _ in range(rounds):
        grid = np.linspace(low, high, 181)
        best = int(np.argmax(merit(grid)))
        low, high = grid[max(best - 1, 0)], grid[min(best + 1, len(grid) - 1)]
    return float(grid[best])


def last_true(holds: Callable[[float], bool], good: float, bad: float, halvings: int = 30) -> float:
    """The value nearest to ``bad`` for which a condition that holds at ``good`` still does."""
    for _ in range(halvings):
        middle = (good + bad) / 2
        good, bad = (middle, bad) if holds(middle) else (good, middle)
    return good
