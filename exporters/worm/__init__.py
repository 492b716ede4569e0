"""Solids, sheets, plots and programs of worms, their cutters and their wheels."""

from typing import TYPE_CHECKING

from gonilo.exporters.lazy import submodules

if TYPE_CHECKING:
    from gonilo.exporters.worm import plots as plots
    from gonilo.exporters.worm import sheet as sheet
    from gonilo.exporters.worm import solid as solid
else:
    __getattr__ = submodules(__name__)
