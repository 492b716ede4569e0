"""Solids, sheets and pictures of linkages."""

from typing import TYPE_CHECKING

from gonilo.exporters.lazy import submodules

if TYPE_CHECKING:
    from gonilo.exporters.linkage import animation as animation
    from gonilo.exporters.linkage import assembly_sheet as assembly_sheet
    from gonilo.exporters.linkage import plots as plots
    from gonilo.exporters.linkage import sheets as sheets
    from gonilo.exporters.linkage import solids as solids
else:
    __getattr__ = submodules(__name__)
