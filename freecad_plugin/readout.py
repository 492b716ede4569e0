"""The lower half of the task panel: what is wrong, what is being done, results and checks."""

from __future__ import annotations

from html import escape
from typing import Any

from .client import Request
from .qt import Qt, QtWidgets
from .results import check_text
from .waiting import step_of

_COLOURS = {"FAILED": "#d33", "note": "#b8860b", "passed": "#2e8b57"}


def _checks(checks: list[dict[str, Any]]) -> str:
    return "".join(
        f'<p style="margin: 3px 0"><b style="color: {_COLOURS[check["verdict"]]}">'
        f"{check['verdict']}</b> {escape(check_text(check))}</p>"
        for check in checks
    )


def _results(groups: list[Any]) -> str:
    rows = ""
    for heading, results in groups:
        rows += f'<tr><th colspan="2" align="left">{escape(heading)}</th></tr>'
        rows += "".join(
            f'<tr><td>{escape(label)}</td><td align="right" width="40%">{escape(text)}</td></tr>'
            for label, text in results
        )
    return f'<table width="100%">{rows}</table>'


class Readout:
    def __init__(self) -> None:
        self.error = QtWidgets.QLabel()
        self.error.setTextFormat(Qt.PlainText)
        self.error.setWordWrap(True)
        self.error.setTextInteractionFlags(Qt.TextSelectableByMouse)
        self.error.setStyleSheet("background: #fde3e1; color: #8b1a10; padding: 6px;")
        self.bar = QtWidgets.QProgressBar()
        self.text = QtWidgets.QTextBrowser()
        self.widget = QtWidgets.QWidget()
        column = QtWidgets.QVBoxLayout(self.widget)
        column.setContentsMargins(0, 0, 0, 0)
        for widget in (self.error, self.text, self.bar):
            column.addWidget(widget)
        self.show_error("")
        self.show_progress(None)

    def show_report(self, report: dict[str, Any]) -> None:
        """Failed checks come first, where they are seen without scrolling."""
        failed = [check for check in report["checks"] if not check["passed"]]
        others = [check for check in report["checks"] if check["passed"]]
        count = f"{len(others)} of {len(report['checks'])} checks passed"
        scrolled = self.text.verticalScrollBar().value()
        self.text.setHtml(
            f'<p style="margin: 3px 0"><b>{count}</b></p>'
            + _checks(failed)
            + _results(report["groups"])
            + _checks(others)
        )
        self.text.verticalScrollBar().setValue(scrolled)

    def show_error(self, message: str) -> None:
        self.error.setText(message)
        self.error.setVisible(bool(message))
        self.text.setEnabled(not message)

    def show_progress(self, request: Request | None) -> None:
        self.bar.setVisible(request is not None)
        if request is not None:
            _, done, total = request.progress
            self.bar.setFormat(step_of(request))
            self.bar.setMaximum(max(total, 1))
            self.bar.setValue(done)
