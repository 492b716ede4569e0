"""Solids, sheets and plots of ring-spring connections."""

from typing import TYPE_CHECKING

from gonilo.exporters.lazy import submodules

if TYPE_CHECKING:
    from gonilo.exporters.ring_spring import assembly_sheet as assembly_sheet
    from gonilo.exporters.ring_spring import part_sheets as part_sheets
    from gonilo.exporters.ring_spring import plots as plots
    from gonilo.exporters.ring_spring import ring_sheets as ring_sheets
    from gonilo.exporters.ring_spring import solids as solids
else:
    __getattr__ = submodules(__name__)
