"""Our own processes compute on one thread.

The matrices are small, so more threads only cost time and change the last digits.
"""

import os

ONE_THREAD = {f"{library}_NUM_THREADS": "1" for library in ("OPENBLAS", "OMP", "MKL")}


def use_one_thread() -> None:
    """Call this before numpy loads. A user's own setting stays."""
    for name, value in ONE_THREAD.items():
        os.environ.setdefault(name, value)
