"""Drawing sheets for any part: describe views and tables, and this layer lays them out."""

from typing import TYPE_CHECKING

from gonilo.exporters.lazy import submodules
from gonilo.exporters.sheet.marks import Layer, Pattern
from gonilo.exporters.sheet.model import Sheet, Table, TitleBlock, View

if TYPE_CHECKING:
    from gonilo.exporters.sheet import dxf as dxf
    from gonilo.exporters.sheet import layout as layout
    from gonilo.exporters.sheet import paint as paint
else:
    __getattr__ = submodules(__name__)

__all__ = ["Layer", "Pattern", "Sheet", "Table", "TitleBlock", "View"]
