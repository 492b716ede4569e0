"""Solids, sheets, plots and programs of worms, their cutters and their wheels."""

from typing import TYPE_CHECKING

from gonilo.exporters.lazy import submodules

if TYPE_CHECKING:
    from gonilo.exporters.worm import assembly_sheet as assembly_sheet
    from gonilo.exporters.worm import cutter_plots as cutter_plots
    from gonilo.exporters.worm import cutter_sheet as cutter_sheet
    from gonilo.exporters.worm import cutter_solid as cutter_solid
    from gonilo.exporters.worm import fly_sheet as fly_sheet
    from gonilo.exporters.worm import fly_solid as fly_solid
    from gonilo.exporters.worm import hob_sheet as hob_sheet
    from gonilo.exporters.worm import hob_solid as hob_solid
    from gonilo.exporters.worm import lathe_sheet as lathe_sheet
    from gonilo.exporters.worm import mesh_plots as mesh_plots
    from gonilo.exporters.worm import plots as plots
    from gonilo.exporters.worm import program as program
    from gonilo.exporters.worm import sheet as sheet
    from gonilo.exporters.worm import solid as solid
    from gonilo.exporters.worm import wheel_sheet as wheel_sheet
    from gonilo.exporters.worm import wheel_solid as wheel_solid
else:
    __getattr__ = submodules(__name__)
