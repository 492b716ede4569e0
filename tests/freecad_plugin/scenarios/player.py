"""Runs inside FreeCAD: plays each scenario that the tests ask for, and sends back the outcome."""

import importlib
import json
import os
import sys
import traceback
from pathlib import Path

import FreeCAD as App

sys.path.insert(0, str(Path(__file__).parent.parent))


def play(name, arguments):
    module, function = name.split(".")
    try:
        scenario = getattr(importlib.import_module(f"scenarios.{module}"), function)
        answer = scenario(*arguments)
        return {"answer": answer, "tracebacks": getattr(scenario, "prints_tracebacks", False)}
    except Exception as error:
        told = traceback.TracebackException.from_exception(error, limit=-3, capture_locals=True)
        return {"failure": "".join(told.format())}
    finally:
        tidy_up()


def tidy_up():
    panel = sys.modules.get("freecad.gonilo.panel")
    if panel and panel.current:
        panel.current.reject()
    for name in App.listDocuments():
        App.closeDocument(name)


def serve():
    requests, replies = map(int, os.environ["SCENARIO_PIPES"].split())
    with os.fdopen(requests) as lines, os.fdopen(replies, "w") as pipe:
        for line in lines:
            outcome = play(*json.loads(line))
            sys.stdout.flush()
            sys.stderr.flush()
            print(json.dumps(outcome), file=pipe, flush=True)
    os._exit(0)


if App.GuiUp:
    from PySide import QtCore

    QtCore.QTimer.singleShot(0, serve)
else:
    serve()
