"""FreeCAD runs this when its window opens."""

from __future__ import annotations

from pathlib import Path

import FreeCAD as App
import FreeCADGui as Gui


class GoniloWorkbench(Gui.Workbench):  # type: ignore[misc]
    MenuText = "Gonilo"
    ToolTip = "Worm gears, ring-spring connections, linkages and rubber springs"
    Icon = str(Path(__file__).parent / "icons" / "gonilo.svg")

    def Initialize(self) -> None:
        from .commands import register

        names = register()
        self.appendToolbar("Gonilo", names)
        self.appendMenu("G&onilo", names)

    def Activated(self) -> None:
        from .objects import adopt

        for document in App.listDocuments().values():
            adopt(document)

    def GetClassName(self) -> str:
        return "Gui::PythonWorkbench"


Gui.addWorkbench(GoniloWorkbench())
