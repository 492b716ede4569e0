"""A FreeCAD without the workbench."""

import FreeCAD as App


def open_and_save(path, copy):
    """How many solids each design has; with a window, how many of them are drawn."""
    document = App.openDocument(path)
    document.recompute()
    designs = [o for o in document.Objects if "GoniloFormat" in o.PropertiesList]
    assert all(design.Proxy is None for design in designs)
    counts = [(len(d.Group), sum(map(_is_drawn, d.Group))) for d in designs]
    document.saveAs(copy)
    return counts


open_and_save.prints_tracebacks = True


def _is_drawn(child):
    import FreeCADGui as Gui
    from pivy import coin

    search = coin.SoSearchAction()
    search.setNode(child.ViewObject.RootNode)
    search.apply(Gui.ActiveDocument.ActiveView.getSceneGraph())
    in_scene = search.getPath() is not None and child.ViewObject.isVisible()
    return in_scene and child.Shape.Volume > 0
