"""Every file that a job can write, as a mapping from its name to the function that writes it."""

import re
from collections.abc import Callable, Iterator, Mapping
from functools import cache, partial
from pathlib import Path
from typing import TYPE_CHECKING

from gonilo import exporters
from gonilo.design import Design
from gonilo.exporters.sheet import Sheet, TitleBlock
from gonilo.exporters.sheet.marks import Page
from gonilo.job import Job, job_of
from gonilo.reporting import Report, design_rows, report_of, result_groups

if TYPE_CHECKING:
    import cadquery as cq

Writer = Callable[[Path], None]


class Solids(Mapping[str, "cq.Solid"]):
    """The parts' solids by name, each built and checked on first use."""

    def __init__(self, job: Job) -> None:
        self._parts = job.parts
        self._built: dict[str, cq.Solid] = {}

    def __getitem__(self, name: str) -> "cq.Solid":
        if name not in self._built:
            shape = self._parts[name].solid()
            self._built[name] = exporters.solids.checked(name, shape)
        return self._built[name]

    def __contains__(self, name: object) -> bool:
        return name in self._parts

    def __iter__(self) -> Iterator[str]:
        return iter(self._parts)

    def __len__(self) -> int:
        return len(self._parts)


def solids(design: Design) -> Mapping[str, "cq.Solid"]:
    """A design's parts as cadquery solids by name, each built on first use."""
    return Solids(job_of(design))


class Outputs:
    """The writers of one build, which share its solids, meshes and pages."""

    def __init__(self, job: Job) -> None:
        self.job, self.solids = job, Solids(job)
        self.sheets: dict[str, Callable[[], Sheet]] = {n: p.sheet for n, p in job.parts.items()}
        if job.assembly and job.assembly.sheet:
            self.sheets["assembly"] = job.assembly.sheet
        self._pages: dict[str, Page] = {}

    def writers(self) -> dict[str, Writer]:
        writers: dict[str, Writer] = {}
        for name in self.job.parts:
            writers |= self._part_writers(name) | self._sheet_writers(name)
        if self.job.assembly:
            writers |= {"assembly.step": self._write_assembly} | self._sheet_writers("assembly")
        reports = {"report.json": self._write_json, "report.html": self._write_html}
        return writers | self.job.files | reports

    def report(self) -> Report:
        return report_of(self.job, list(self.writers()))

    def page(self, name: str) -> Page:
        if name not in self._pages:
            given, part = self.job.used["drawing"], self.job.parts.get(name)
            data = TitleBlock(
                title=given.get("title", ""),
                number=given.get("number", ""),
                material=given.get("material", "") if part and part.main else "",
                author=given.get("author", ""),
                date=given["date"],
                part=name,
                page=f"{list(self.sheets).index(name) + 1}/{len(self.sheets)}",
                size=given["sheet"],
                projection=given["projection"],
            )
            self._pages[name] = exporters.sheet.layout.lay_out(self.sheets[name](), data)
        return self._pages[name]

    @property
    def _date(self) -> str:
        """For a STEP header, which takes no free text."""
        date: str = self.job.used["drawing"]["date"]
        return date if re.fullmatch(r"\d{4}-\d\d-\d\d", date, re.ASCII) else "2000-01-01"

    def _part_writers(self, name: str) -> dict[str, Writer]:
        mesh = cache(lambda: exporters.meshes.mesh_of(self.solids[name], name))
        formats: dict[str, Writer] = {
            "step": lambda path: exporters.step.write_part(
                self.solids[name], name, self._date, path
            ),
            "stl": lambda path: exporters.meshes.write_stl(mesh(), name, path),
            "3mf": lambda path: exporters.meshes.write_3mf(mesh(), name, path),
        }
        return {f"{name}.{end}": formats[end] for end in ("step", *self.job.design.extra_formats)}

    def _sheet_writers(self, name: str) -> dict[str, Writer]:
        page = partial(self.page, name)
        writers: dict[str, Writer] = {
            f"{name}.dxf": lambda path: exporters.sheet.dxf.write_dxf(page(), path),
            f"{name}.pdf": lambda path: exporters.sheet.paint.write_pdf(page(), path),
        }
        return writers if name in self.sheets else {}

    def _write_assembly(self, path: Path) -> None:
        assert self.job.assembly is not None
        colours = {name: part.colour for name, part in self.job.parts.items()}
        placements = self.job.assembly.placements(0.0)
        exporters.step.write_assembly(placements, self.solids, colours, self._date, path)

    def _write_json(self, path: Path) -> None:
        path.write_bytes(self.report().to_json().encode("ascii") + b"\n")

    def _write_html(self, path: Path) -> None:
        job = self.job
        shown = [name for i, name in enumerate(self.sheets) if i == 0 or name == "assembly"]
        pages = [self.page(name) for name in reversed(shown)]
        exporters.page.write_page(
            path,
            title=job.design.drawing.title or job.kind.title,
            checks=[(check.verdict, check.name, check.message) for check in job.checks],
            results=result_groups(job),
            figures=job.figures,
            sheets=[(page.title, exporters.sheet.paint.page_svg(page)) for page in pages],
            design=design_rows(job.used),
            outputs=list(self.writers()),
        )
