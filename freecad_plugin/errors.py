"""The one exception that the workbench raises."""

CANCELLED = "Cancelled. Recompute to build this design."


class GoniloError(ValueError):
    """Bad input, a missing installation or cancelled work. ``key`` is the key at fault, if any."""

    def __init__(self, message: str, key: str = "") -> None:
        super().__init__(message)
        self.key = key
