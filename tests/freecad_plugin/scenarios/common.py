"""What scenarios share. They run on FreeCAD's Python, which has neither pytest nor gonilo."""

from contextlib import contextmanager
from math import isclose
from pathlib import Path

import FreeCAD as App

ROOT = Path(__file__).resolve().parents[3]
WORM = {"kind": "worm", "module": 4, "starts": 2, "mean_diameter": 40, "length": 30}
LINKAGE = {"kind": "linkage", "crank": 100, "frame": 250}
BUSH = {
    "kind": "rubber-spring",
    "type": "bush",
    "inner_diameter": 20,
    "outer_diameter": 40,
    "length": 40,
}


def near(value, expected, tolerance=1e-9):
    return isclose(getattr(value, "Value", value), expected, rel_tol=tolerance, abs_tol=1e-9)


def new(values):
    from freecad.gonilo import add_design

    document = App.newDocument()
    document.UndoMode = 1
    return add_design(values, document)


def edit(design, **values):
    """As one step to undo, which must succeed."""
    design.Document.openTransaction("Edit")
    for name, value in values.items():
        setattr(design, name, value)
    recompute(design.Document)
    design.Document.commitTransaction()


def recompute(document):
    document.recompute()
    unwell = {
        o.Name: o.getStatusString() for o in document.Objects if o.getStatusString() != "Valid"
    }
    assert not unwell


def refusal(design):
    """The message on a design that a recompute marks."""
    design.Document.recompute()
    assert "Invalid" in design.State
    return design.getStatusString()


def raised(kind, action, *arguments):
    try:
        action(*arguments)
    except kind as error:
        return str(error)
    raise AssertionError(f"no {kind.__name__}")


def part(design, name):
    return next(child for child in design.Group if child.PartName == name)


def volumes(design):
    return {child.PartName: child.Shape.Volume for child in design.Group}


def same_volumes(first, second):
    return first.keys() == second.keys() and all(near(first[n], second[n], 1e-6) for n in first)


def reopened(design, folder):
    name, path = design.Name, str(Path(folder, "saved.FCStd"))
    design.Document.saveAs(path)
    App.closeDocument(design.Document.Name)
    return App.openDocument(path).getObject(name)


@contextmanager
def tasks_asked():
    """The tasks that go to the worker in this block."""
    from freecad.gonilo import client

    send, asked = client.send, []
    client.send = lambda task, **arguments: asked.append(task) or send(task, **arguments)
    try:
        yield asked
    finally:
        client.send = send
