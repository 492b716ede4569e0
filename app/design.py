"""What every design has, whatever its kind."""

from typing import Any, ClassVar, Literal

from gonilo.cleaning import by_name, cleaned
from gonilo.geometry.errors import DesignError
from gonilo.keys import Table, key
from gonilo.values import shown

FORMAT = 1


class Drawing(Table):
    """What the title block says, and how sheets are laid out."""

    title: str | None = key(None, "Put before each part's name.", most=120, example="Feed drive")
    number: str | None = key(None, "Drawing number.", most=60, example="FD-100")
    material: str | None = key(None, "Of the main part; other parts keep their own.", most=80)
    author: str | None = key(None, "Who drew it.", most=60, example="Design office")
    date: str | None = key(
        None, "Default: today. State it to get the same bytes.", most=30, example="2026-01-31"
    )
    sheet: Literal["auto", "A4", "A3", "A2", "A1", "A0"] = key(
        "auto", "Paper size; auto is the smallest on which the part is legible."
    )
    projection: Literal["first", "third"] = key("first", "First-angle or third-angle projection.")


class Design(Table):
    """A design that exists is one that can be made: bad values raise ``DesignError`` here."""

    variant_key: ClassVar[str | None] = None
    """The key whose choice decides which other keys apply."""

    kind: str
    format: int = key(FORMAT, "Version of the design format.", least=1, most=FORMAT)
    tolerance: float = key(
        0.001,
        "The most that a fitted curve or face may leave the exact one.",
        "mm",
        least=1e-5,
        most=0.1,
    )
    extra_formats: tuple[Literal["stl", "3mf"], ...] = key(
        (), "Each part again as a mesh, for printing.", example=["stl", "3mf"]
    )
    drawing: Drawing = key(Drawing(), "Title block and layout of the sheets.")

    def __init__(self, /, **data: Any) -> None:
        from gonilo.job import job_of

        check_format(by_name(data, ""))
        super().__init__(**cleaned(type(self), data, self.variant_key))
        job_of(self)


def check_format(given: dict[str, Any]) -> None:
    """Refuse a later format before its new keys are taken for misspellings."""
    stated = given.get("format")
    if isinstance(stated, int | float) and stated > FORMAT:
        raise DesignError(
            "format",
            f"{shown(stated)} is newer than this gonilo, which reads format {FORMAT}. "
            "Install a later gonilo.",
        )
