"""The ``gonilo`` command. Each command imports what it needs, so that the others start fast."""

import io
import json
import sys
from pathlib import Path
from typing import Annotated

import typer

import gonilo
from gonilo import freecad_cli
from gonilo.batch.cli import batch
from gonilo.options import Folder, Only, Strict
from gonilo.terminal import CHECK_FAILED, guarded, print_report, progress_bar, say
from gonilo.threads import use_one_thread

app = typer.Typer(
    help="From a short design file to STEP solids, drawings, cutter profiles and G-code.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)

DesignFile = Annotated[Path, typer.Argument(metavar="DESIGN", help="A TOML or JSON design file.")]


def _version(asked: bool) -> None:
    if asked:
        typer.echo(f"gonilo {gonilo.__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Hold the options that come before a command."""


@app.command()
def new(
    kind: Annotated[
        str, typer.Argument(metavar="KIND", help="worm, ring-spring, linkage or rubber-spring.")
    ],
    variant: Annotated[
        str | None,
        typer.Argument(metavar="[TYPE]", help="A worm's form, or the type of the others."),
    ] = None,
) -> None:
    """Print a commented design file that builds as it is."""
    with guarded():
        from gonilo.templates import template

        # A design file is UTF-8, whatever the terminal is set to.
        typer.echo(template(kind, variant).encode("utf-8"), nl=False)


@app.command()
def report(
    design: DesignFile,
    as_json: Annotated[bool, typer.Option("--json", help="Print report.json.")] = False,
    strict: Strict = False,
) -> None:
    """Print a design's results and checks."""
    with guarded():
        from gonilo.job import job_of

        loaded = gonilo.load(design)
        found = gonilo.report(loaded)
        if as_json:
            typer.echo(found.to_json())
        else:
            print_report(job_of(loaded))
        if strict and not found.passed:
            raise typer.Exit(CHECK_FAILED)


@app.command()
def build(design: DesignFile, folder: Folder, only: Only = None, strict: Strict = False) -> None:
    """Write a design's solids, drawings, tables, programs and report."""
    with guarded():
        with progress_bar() as progress:
            progress(design.name, 0, 1)
            loaded = gonilo.load(design)
            failed = [check for check in gonilo.report(loaded).checks if not check.passed]
            written = gonilo.build(loaded, folder, only, progress=progress)
        say(f"Wrote {len(written)} file{'s' * (len(written) > 1)} to {folder}")
        for check in failed:
            say(f"check failed: {check.name}: {check.message}")
        if strict and failed:
            raise typer.Exit(CHECK_FAILED)


app.command()(batch)
app.add_typer(freecad_cli.app, name="freecad")


@app.command()
def schema() -> None:
    """Print the JSON Schema of design files, for editors."""
    with guarded():
        from gonilo.schema import schema

        typer.echo(json.dumps(schema(), indent=2))


def main() -> None:
    use_one_thread()
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    app(prog_name="gonilo")
