"""What the commands share."""

from pathlib import Path
from typing import Annotated

import typer

Folder = Annotated[Path, typer.Option("--output", "-o", metavar="DIR", help="The folder to write.")]
Only = Annotated[
    list[str] | None,
    typer.Option(metavar="PATTERN", help="Only files with this name or glob. May be repeated."),
]
Strict = Annotated[bool, typer.Option("--strict", help="Exit with status 3 if a check fails.")]
