"""The ``gonilo freecad`` commands."""

from pathlib import Path
from typing import Annotated

import typer

from gonilo.terminal import guarded, say

app = typer.Typer(
    help="Add the Gonilo workbench to FreeCAD, or remove it.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)

ModFolder = Annotated[
    Path | None,
    typer.Option(metavar="DIR", help="FreeCAD's Mod folder, where it is not the usual one."),
]


@app.command()
def install(mod_folder: ModFolder = None) -> None:
    """Copy the workbench into FreeCAD's Mod folder."""
    with guarded():
        from gonilo import freecad_addon

        for folder in [mod_folder] if mod_folder else freecad_addon.mod_folders():
            say(f"Installed the workbench in {freecad_addon.install(folder)}")
        say("Restart FreeCAD, and choose Gonilo among the workbenches.")


@app.command()
def uninstall(mod_folder: ModFolder = None) -> None:
    """Remove the workbench. Saved documents keep their solids."""
    with guarded():
        from gonilo import freecad_addon

        for folder in [mod_folder] if mod_folder else freecad_addon.mod_folders():
            removed = freecad_addon.uninstall(folder)
            say(f"Removed {removed}" if removed else f"The workbench is not in {folder}")
