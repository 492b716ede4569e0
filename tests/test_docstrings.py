"""The worked values in docstrings are right."""

import doctest
import importlib
import pkgutil

import gonilo


def test_docstring_examples():
    names = [module.name for module in pkgutil.walk_packages(gonilo.__path__, "gonilo.")]
    for layer in ("gonilo.geometry", "gonilo.exporters"):
        path = importlib.import_module(layer).__path__
        names += [module.name for module in pkgutil.walk_packages(path, f"{layer}.")]
    # The workbench can be imported only inside FreeCAD.
    modules = [importlib.import_module(n) for n in set(names) if "freecad_plugin" not in n]
    results = [doctest.testmod(module) for module in modules]
    assert sum(result.failed for result in results) == 0
    assert sum(result.attempted for result in results) > 30
