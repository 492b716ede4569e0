"""Numbers as text: coordinate tables, and figures for people to read."""

from collections.abc import Mapping
from pathlib import Path

import numpy as np
from numpy.typing import ArrayLike


def figure(value: float, decimals: int = 3) -> str:
    """A number without trailing zeros.

    >>> figure(40.0), figure(18.97390), figure(-0.0001)
    ('40', '18.974', '0')
    """
    text = f"{value:z.{decimals}f}"
    return text.rstrip("0").rstrip(".") if "." in text else text


def write_csv(columns: Mapping[str, ArrayLike], path: Path) -> None:
    """Columns of numbers, to nine decimals, under a header row."""
    rows = np.column_stack([np.asarray(column, dtype=float) for column in columns.values()])
    if not np.isfinite(rows).all():
        raise ArithmeticError(f"{path.name} would hold a value that is not a number")
    with path.open("w", encoding="ascii", newline="\n") as file:
        file.write(",".join(columns) + "\n")
        np.savetxt(file, rows.round(9) + 0.0, fmt="%.9f", delimiter=",")
