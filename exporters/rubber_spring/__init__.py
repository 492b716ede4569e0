"""Solids, sheets and plots of rubber springs and couplings."""

from typing import TYPE_CHECKING

from gonilo.exporters.lazy import submodules

if TYPE_CHECKING:
    from gonilo.exporters.rubber_spring import assembly_sheet as assembly_sheet
    from gonilo.exporters.rubber_spring import part_sheet as part_sheet
    from gonilo.exporters.rubber_spring import plots as plots
    from gonilo.exporters.rubber_spring import solid as solid
else:
    __getattr__ = submodules(__name__)
