"""Geometry to solids, sheets, contours, programs and reports. Nothing here is public."""

from typing import TYPE_CHECKING

from gonilo.exporters.lazy import submodules

if TYPE_CHECKING:
    from gonilo.exporters import contours as contours
    from gonilo.exporters import meshes as meshes
    from gonilo.exporters import page as page
    from gonilo.exporters import sheet as sheet
    from gonilo.exporters import solids as solids
    from gonilo.exporters import step as step
else:
    __getattr__ = submodules(__name__)
