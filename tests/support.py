"""What tests of several kinds need."""

import re
from pathlib import Path

import ezdxf
import numpy as np
import shapely

import gonilo
from gonilo.exporters.sheet.space import faults
from gonilo.geometry.planar import flattened
from gonilo.job import job_of
from gonilo.outputs import Outputs

ROOT = Path(__file__).resolve().parent.parent
SAMPLES = ROOT / "samples"


def read_step(path):
    import cadquery as cq

    return cq.importers.importStep(str(path)).val()


def read_csv(path):
    """Columns by name."""
    return np.genfromtxt(path, delimiter=",", names=True)


def read_contour(path, tolerance=1e-5):
    """The loops of a contour file as fine polygons."""
    document = ezdxf.readfile(path)
    assert document.units == ezdxf.units.MM
    entities = list(document.modelspace())
    assert entities and all(e.dxftype() == "LWPOLYLINE" and e.closed for e in entities)
    return [flattened(np.array(e.get_points("xyb")), tolerance) for e in entities]


def dimensions(path):
    """The text and the true size of each dimension of a sheet."""
    found = []
    for entity in ezdxf.readfile(path).modelspace().query("DIMENSION"):
        size = entity.get_measurement() * entity.override().get("dimlfac", 1)
        found.append((entity.dxf.text, size))
    return found


def assert_sound(file):
    """Read a built file back, and check what must hold for any file of its type."""
    if file.suffix == ".step":
        shape = read_step(file)
        assert shape.isValid() and f"PRODUCT('{file.stem}'" in file.read_text(), file.name
        assert shape.Solids() and (len(shape.Solids()) == 1 or file.stem == "assembly"), file.name
    elif file.name.endswith("_contour.dxf"):
        assert all(shapely.Polygon(loop).area > 0 for loop in read_contour(file, 0.01)), file.name
    elif file.suffix == ".dxf":
        document = ezdxf.readfile(file)
        audit = document.audit()
        assert not audit.errors and not audit.fixes and document.units == ezdxf.units.MM, file.name
        assert document.modelspace().query("DIMENSION"), file.name
    elif file.suffix == ".html":
        assert not re.search(r'(src|href)="(?!#|data:)', file.read_text(encoding="utf-8"))
    elif file.suffix in (".csv", ".ngc", ".json"):
        assert not re.search(r"\b[A-Z]?(nan|inf|NaN)\b", file.read_text()), file.name


def sheet_faults(design):
    """What the sheet layer's own check finds on all sheets of a design."""
    outputs = Outputs(job_of(design))
    return [f"{name}: {fault}" for name in outputs.sheets for fault in faults(outputs.page(name))]


def flat(tree, prefix=""):
    """Nested tables and lists under dotted names."""
    if not isinstance(tree, dict | list):
        return {prefix: tree}
    items = tree.items() if isinstance(tree, dict) else enumerate(tree)
    return {k: v for name, item in items for k, v in flat(item, f"{prefix}.{name}").items()}


def refusal(values):
    """The error that a bad design raises."""
    try:
        gonilo.load(values)
    except gonilo.DesignError as error:
        return error
    raise AssertionError(f"{values} was accepted")


def failed_checks(design):
    return {check.name for check in gonilo.report(design).checks if not check.passed}
