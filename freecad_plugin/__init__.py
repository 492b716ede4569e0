"""The Gonilo workbench. In FreeCAD this package is ``freecad.gonilo``.

It runs on FreeCAD's Python, 3.8 or later, and leaves all geometry to the worker process.
FreeCAD imports it at every start, so its functions load the rest when they are called.
"""

from __future__ import annotations

import os
from typing import Any, Iterable, Mapping

from .errors import GoniloError

__all__ = ["GoniloError", "add_design", "export_files", "save_design"]


def add_design(source: str | os.PathLike[str] | Mapping[str, Any], document: Any = None) -> Any:
    """Add the design in a file or a mapping to a document (default: the active one)."""
    from . import objects

    return objects.add_design(source, document)


def save_design(design: Any, path: str | os.PathLike[str]) -> None:
    """Write a design object's given keys as a TOML file, or as JSON if the name ends so."""
    from . import objects

    objects.save_design(design, path)


def export_files(
    design: Any, folder: str | os.PathLike[str], only: str | Iterable[str] | None = None
) -> list[str]:
    """Write what ``gonilo build`` writes for a design object, and return the paths."""
    from . import objects

    return objects.export_files(design, folder, only)
