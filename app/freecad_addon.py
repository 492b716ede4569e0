"""The workbench's copy in FreeCAD's Mod folder."""

import json
import os
import re
import shutil
import site
import sys
import tempfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from importlib.resources import files
from pathlib import Path

import gonilo
from gonilo.geometry.errors import DesignError

_PACKAGE = Path("freecad", "gonilo")
_RECORD = _PACKAGE / "installation.json"


def mod_folders(
    system: str = sys.platform, environment: Mapping[str, str] = os.environ
) -> list[Path]:
    """The user's Mod folder, and that of each FreeCAD from 1.1 on, which has one a version."""
    if own := environment.get("FREECAD_USER_DATA") or environment.get("FREECAD_USER_HOME"):
        data = Path(own)
    elif system == "win32":
        data = Path(environment.get("APPDATA") or Path.home() / "AppData" / "Roaming", "FreeCAD")
    elif system == "darwin":
        data = Path.home() / "Library" / "Application Support" / "FreeCAD"
    else:
        data = Path(environment.get("XDG_DATA_HOME") or Path.home() / ".local" / "share", "FreeCAD")
    versions = [path for path in data.glob("v*-*") if re.fullmatch(r"v\d+-\d+", path.name)]
    return [folder / "Mod" for folder in (data, *sorted(versions))]


def install(mod_folder: Path) -> Path:
    """Copy the workbench, with a record of the Python that has gonilo, and return its folder."""
    target = mod_folder.absolute() / "gonilo"
    with _writing(mod_folder):
        _check_is_ours(target)
        mod_folder.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(prefix=".gonilo-", dir=mod_folder) as scratch:
            fresh, earlier = Path(scratch, "fresh"), Path(scratch, "earlier")
            _write_addon(fresh)
            if target.exists():
                target.replace(earlier)
            fresh.replace(target)
    return target


def uninstall(mod_folder: Path) -> Path | None:
    """Remove the workbench and return its folder, if it was there."""
    target = mod_folder.absolute() / "gonilo"
    with _writing(mod_folder):
        _check_is_ours(target)
        if not target.exists():
            return None
        shutil.rmtree(target)
    return target


def _write_addon(folder: Path) -> None:
    source = Path(str(files("gonilo.freecad_plugin").joinpath("init_gui.py"))).parent
    (folder / _PACKAGE / "icons").mkdir(parents=True)
    for path in (*source.glob("*.py"), *source.glob("icons/*.svg")):
        shutil.copyfile(path, folder / _PACKAGE / path.relative_to(source))
    listing = (source / "package.xml").read_text("utf-8")
    listing = re.sub("<version>.*</version>", f"<version>{gonilo.__version__}</version>", listing)
    (folder / "package.xml").write_text(listing, "utf-8")
    # The path is not resolved: through its links, a virtual environment's Python is another.
    record = {"python": sys.executable, "user_site": _uses_user_site()}
    (folder / _RECORD).write_text(json.dumps(record, indent=2) + "\n", "ascii")


def _uses_user_site() -> bool:
    """Whether ``pip install --user`` has put packages where ``python -I`` would not look."""
    return bool(site.ENABLE_USER_SITE) and site.getusersitepackages() in sys.path


def _check_is_ours(target: Path) -> None:
    if target.is_symlink() or (target.exists() and not (target / _RECORD).is_file()):
        raise DesignError(
            str(target), "was not made by `gonilo freecad install`. Move it away, and try again."
        )


@contextmanager
def _writing(mod_folder: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        cause = "it is a file" if isinstance(error, FileExistsError) else error.strerror
        raise DesignError(
            str(mod_folder),
            f"cannot be written to ({cause}). Close FreeCAD, or name another with --mod-folder.",
        ) from error
