"""A FreeCAD process with a home of its own, which plays the functions in scenarios/ on request."""

import ast
import json
import os
import select
import shutil
import subprocess
from contextlib import contextmanager
from pathlib import Path

SCENARIOS = Path(__file__).parent / "scenarios"
SECONDS_FOR_A_SCENARIO = 600

# The start page crashes FreeCAD 0.20 as root.
_PREFERENCES = """<?xml version="1.0" encoding="UTF-8"?>
<FCParameters><FCParamGroup Name="Root"><FCParamGroup Name="BaseApp">
<FCParamGroup Name="Preferences"><FCParamGroup Name="General">
<FCText Name="AutoloadModule">PartWorkbench</FCText>
</FCParamGroup></FCParamGroup></FCParamGroup></FCParamGroup></FCParameters>
"""


def program(name):
    """GONILO_FREECAD and GONILO_FREECADCMD name another FreeCAD to test with."""
    return shutil.which(os.environ.get(f"GONILO_{name.upper()}", name))


def scenarios_in(module):
    """The names of those that take only a folder, and assert for themselves."""
    tree = ast.parse((SCENARIOS / f"{module}.py").read_text("utf-8"))
    return [
        node.name
        for node in tree.body
        if isinstance(node, ast.FunctionDef)
        and not node.name.startswith("_")
        and [argument.arg for argument in node.args.args] == ["folder"]
    ]


class FreeCAD:
    def __init__(self, home, screen=None):
        self.home, self.log = home, home / "log.txt"
        (home / "user.cfg").write_text(_PREFERENCES)
        (their_input, requests), (replies, their_output) = os.pipe(), os.pipe()
        # FreeCAD would try to enter an active virtual environment, and print a traceback.
        ours = "XDG_", "FREECAD", "VIRTUAL_ENV"
        environment = {k: v for k, v in os.environ.items() if not k.startswith(ours)}
        environment |= {
            "HOME": str(home),
            "FREECAD_USER_HOME": str(home),
            "SCENARIO_PIPES": f"{their_input} {their_output}",
            "PYTHONDONTWRITEBYTECODE": "1",
        }
        player = SCENARIOS / "player.py"
        macro = home / "start.py"
        macro.write_text(f"import runpy; runpy.run_path({str(player)!r})")
        if screen:
            command = [program("freecad"), macro]
            environment |= {"DISPLAY": screen, "QT_QPA_PLATFORM": "xcb"}
        else:
            command = [program("freecadcmd"), "-c", macro.read_text()]
        with self.log.open("wb") as log:
            self.process = subprocess.Popen(
                command,
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=log,
                cwd=home,
                env=environment,
                pass_fds=(their_input, their_output),
            )
        os.close(their_input)
        os.close(their_output)
        self.requests, self.replies = os.fdopen(requests, "w"), os.fdopen(replies)

    def play(self, scenario, *arguments):
        """Run ``module.function`` inside FreeCAD. A failure or a printed traceback is an error."""
        start = self.log.stat().st_size
        print(json.dumps([scenario, arguments], default=str), file=self.requests, flush=True)
        ready, _, _ = select.select([self.replies], [], [], SECONDS_FOR_A_SCENARIO)
        line = self.replies.readline() if ready else ""
        printed = self.log.read_bytes()[start:].decode("utf-8", "replace")
        if not line:
            self.process.kill()
            self.process.wait()
        reply = json.loads(line or '{"failure": "FreeCAD crashed or hung."}')
        assert "failure" not in reply, f"{reply['failure']}\n{printed[-3000:]}"
        assert "Traceback" not in printed or reply["tracebacks"], printed[-3000:]
        return reply["answer"]

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.requests.close()
        self.replies.close()
        try:
            self.process.wait(20)
        finally:
            self.process.kill()


@contextmanager
def virtual_screen():
    """Xvfb picks a free display itself, so that parallel tests cannot collide."""
    number, theirs = os.pipe()
    command = ["Xvfb", "-displayfd", str(theirs), "-screen", "0", "1400x900x24", "-nolisten", "tcp"]
    with subprocess.Popen(command, pass_fds=[theirs], stderr=subprocess.DEVNULL) as server:
        os.close(theirs)
        try:
            with os.fdopen(number) as pipe:
                yield f":{pipe.readline().strip()}"
        finally:
            server.terminate()
