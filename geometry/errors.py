"""The one exception for bad input, and the rounding of the limits that its messages offer."""

from math import ceil, floor, log10


class DesignError(ValueError):
    """A design that cannot be read or made.

    ``key`` is the dotted design key at fault (or the file's name), and ``message`` gives the
    cause and a way out.

    >>> str(DesignError("length", "is missing. Add it."))
    'length: is missing. Add it.'
    """

    def __init__(self, key: str, message: str) -> None:
        super().__init__(key, message)
        self.key = key
        self.message = message

    def __str__(self) -> str:
        return f"{self.key}: {self.message}"


def at_most(limit: float, digits: int = 4) -> str:
    """An upper limit rounded down, so that the figure in a message works when typed in.

    >>> at_most(30.3999)
    '30.39'
    """
    if limit == 0:
        return "0"
    step = 10.0 ** (floor(log10(abs(limit))) - digits + 1)
    return f"{floor(limit / step + 1e-9) * step:.12g}"


def at_least(limit: float, digits: int = 4) -> str:
    """A lower limit rounded up.

    >>> at_least(9.60001)
    '9.601'
    """
    if limit == 0:
        return "0"
    step = 10.0 ** (floor(log10(abs(limit))) - digits + 1)
    return f"{ceil(limit / step - 1e-9) * step:.12g}"
