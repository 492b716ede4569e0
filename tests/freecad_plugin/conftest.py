import os
from contextlib import ExitStack

import pytest

from gonilo.freecad_addon import install
from tests.freecad_plugin.running import FreeCAD, program, virtual_screen

collect_ignore = ["scenarios"]


def need(*names):
    if missing := [name for name in names if not program(name)]:
        (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)(f"{missing[0]} is missing")


@pytest.fixture(scope="session")
def screen():
    need("freecad", "Xvfb")
    with virtual_screen() as name:
        yield name


@pytest.fixture(scope="session")
def start(tmp_path_factory):
    """Starts a new FreeCAD."""
    need("freecadcmd")

    def started(screen=None, *, with_workbench=True):
        home = tmp_path_factory.mktemp("freecad")
        if with_workbench:
            install(home / "Mod")
        return FreeCAD(home, screen)

    return started


@pytest.fixture(scope="session")
def shared(start):
    """One FreeCAD with a window and one without serve all tests, unless one of them crashes."""
    running = {}
    with ExitStack() as stack:

        def get(screen=None):
            if screen not in running or running[screen].process.poll() is not None:
                running[screen] = stack.enter_context(start(screen))
            return running[screen]

        yield get


@pytest.fixture
def freecad(shared):
    return shared()


@pytest.fixture
def window(screen, shared):
    return shared(screen)
