"""STEP files: named, in millimetres, and the same bytes for the same design."""

import io
import re
from collections.abc import Mapping, Sequence
from itertools import count
from pathlib import Path
from typing import Any

import cadquery as cq
from OCP.IFSelect import IFSelect_ReturnStatus
from OCP.Interface import Interface_Static
from OCP.Message import Message, Message_Gravity
from OCP.STEPCAFControl import STEPCAFControl_Writer
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDataStd import TDataStd_Name
from OCP.TDocStd import TDocStd_Document
from OCP.XCAFDoc import XCAFDoc_DocumentTool

from gonilo.exporters.solids import location_of
from gonilo.geometry.placements import Placement

Colour = tuple[float, float, float]

_HEADER = """ISO-10303-21;
HEADER;
FILE_DESCRIPTION(('{name}'),'2;1');
FILE_NAME('{name}.step','{date}T00:00:00',(''),(''),'Open CASCADE','gonilo','');
"""


def write_part(solid: cq.Solid, name: str, date: str, path: Path) -> None:
    """``date`` is in the form 2026-12-31."""
    document, shapes = _document()
    _name(shapes.AddShape(solid.wrapped, False), name)
    path.write_bytes(_text(document, name, date).encode("ascii"))


def write_assembly(
    placements: Sequence[Placement],
    solids: Mapping[str, cq.Solid],
    colours: Mapping[str, Colour],
    date: str,
    path: Path,
) -> None:
    document, shapes = _document()
    top = _name(shapes.NewShape(), "assembly")
    parts = list(dict.fromkeys(placement.part for placement in placements))
    labels = {part: _name(shapes.AddShape(solids[part].wrapped, False), part) for part in parts}
    for placement in placements:
        location = location_of(placement.matrix).wrapped
        _name(shapes.AddComponent(top, labels[placement.part], location), placement.name)
    shapes.UpdateAssemblies()
    text = _coloured(_renumbered(_text(document, "assembly", date)), [colours[p] for p in parts])
    path.write_bytes(text.encode("ascii"))


def _document() -> tuple[Any, Any]:
    document = TDocStd_Document(TCollection_ExtendedString("XmlOcaf"))
    XCAFDoc_DocumentTool.SetLengthUnit_s(document, 0.001)
    return document, XCAFDoc_DocumentTool.ShapeTool_s(document.Main())


def _name(label: Any, name: str) -> Any:
    TDataStd_Name.Set_s(label, TCollection_ExtendedString(name))
    return label


def _text(document: Any, name: str, date: str) -> str:
    for printer in Message.DefaultMessenger_s().Printers():
        printer.SetTraceLevel(Message_Gravity.Message_Fail)
    writer, stream = STEPCAFControl_Writer(), io.BytesIO()
    # These settings belong to the process, and the user's own exports may have changed them.
    Interface_Static.SetCVal_s("write.step.unit", "MM")
    Interface_Static.SetIVal_s("write.surfacecurve.mode", 1)
    Interface_Static.SetIVal_s("write.precision.mode", 0)
    if not writer.Transfer(document):
        raise RuntimeError(f"the CAD kernel could not translate {name} to STEP")
    if writer.WriteStream(stream) != IFSelect_ReturnStatus.IFSelect_RetDone:
        raise RuntimeError(f"the CAD kernel could not write {name} as STEP")
    text = stream.getvalue().decode("ascii")
    return _HEADER.format(name=name, date=date) + text[text.index("FILE_SCHEMA") :]


def _renumbered(text: str) -> str:
    """Number the components from 1; the kernel counts on through all files of a process."""
    numbers = count(1)
    return re.sub(
        r"NEXT_ASSEMBLY_USAGE_OCCURRENCE\('\d+'([^;]*)",
        lambda found: (
            f"NEXT_ASSEMBLY_USAGE_OCCURRENCE('{next(numbers)}'{''.join(found[1].split())}"
        ),
        text,
    )


def _coloured(text: str, colours: list[Colour]) -> str:
    """Add a colour to each solid. The kernel would write them in the order of their addresses."""
    solids = re.findall(r"#(\d+) = (?:MANIFOLD_SOLID_BREP|BREP_WITH_VOIDS)\(", text)
    contexts = re.findall(r"= ADVANCED_BREP_SHAPE_REPRESENTATION\([^;]*#(\d+)\s*\)\s*;", text)
    last = max(map(int, re.findall(r"^#(\d+) = ", text[-20_000:], flags=re.MULTILINE)))
    lines = []
    for solid, context, (red, green, blue) in zip(solids, contexts, colours, strict=True):
        chain = [
            f"COLOUR_RGB('',{red:.3f},{green:.3f},{blue:.3f})",
            "FILL_AREA_STYLE_COLOUR('',@)",
            "FILL_AREA_STYLE('',(@))",
            "SURFACE_STYLE_FILL_AREA(@)",
            "SURFACE_SIDE_STYLE('',(@))",
            "SURFACE_STYLE_USAGE(.BOTH.,@)",
            "PRESENTATION_STYLE_ASSIGNMENT((@))",
            f"STYLED_ITEM('color',(@),#{solid})",
            f"MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION('',(@),#{context})",
        ]
        for entity in chain:
            lines.append(f"#{last + 1} = {entity.replace('@', f'#{last}')};\n")
            last += 1
    end = text.rindex("ENDSEC;")
    return text[:end] + "".join(lines) + text[end:]
