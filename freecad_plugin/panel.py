"""The task panel. Results follow each keystroke, and solids follow the results; neither blocks."""

from __future__ import annotations

from time import monotonic
from typing import Any

import FreeCAD as App
import FreeCADGui as Gui

from . import client, keys, objects, properties
from .catalogue import Given, in_words
from .errors import GoniloError
from .form import Form
from .qt import Qt, QtCore, QtGui, QtWidgets, around, icon
from .readout import Readout
from .waiting import is_waiting

_SECONDS_OF_REST = 0.25
_SECONDS_UNTIL_SLOW = 0.7

current: Panel | None = None


def edit(obj: Any) -> Panel:
    """Open the panel. All that it changes is one step to undo, with what led up to it."""
    global current
    if Gui.Control.activeDialog():
        raise GoniloError("Another task is open. Close it first.")
    current = Panel(obj)
    _begin(obj)
    Gui.Control.showDialog(current)
    return current


def _begin(obj: Any) -> None:
    """Open a transaction that outlives the command, unless one is open."""
    if not (App.getActiveTransaction() and obj.Document.HasPendingTransaction):
        App.setActiveTransaction(f"Edit {obj.Label}", True)


class Panel:
    def __init__(self, obj: Any) -> None:
        self.obj, self.catalogue = obj, objects.catalogue_for(obj)
        self.given = keys.given_of(obj, self.catalogue)
        self.followers: Given = {}
        self._names = obj.Document.Name, obj.Name
        self._applied = self.catalogue.active(self.given)
        self._typing, self._task, self._added = "", "", ""
        self._due: float | None = 0.0
        self._request: client.Request | None = None
        self._started = 0.0
        self.fields, self.readout = Form(self.catalogue, self.edited), Readout()
        self.form = self._lay_out()
        self._show()
        self._timer = QtCore.QTimer(self.form)
        self._timer.timeout.connect(self._tick)
        self._timer.start(30)

    def _lay_out(self) -> Any:
        form, halves = QtWidgets.QWidget(), QtWidgets.QSplitter(Qt.Vertical)
        form.setWindowTitle(self.obj.Label)
        form.setWindowIcon(QtGui.QIcon(icon(self.obj.Kind)))
        halves.addWidget(self.fields.widget)
        halves.addWidget(self.readout.widget)
        halves.setChildrenCollapsible(False)
        halves.setSizes([550, 450])
        self._driver, self._driver_label = QtWidgets.QWidget(), QtWidgets.QLabel()
        self.slider = QtWidgets.QSlider(Qt.Horizontal)
        self.slider.setRange(0, 360)
        self.slider.setValue(round(objects.angle_of(self.obj)) % 360)
        self._angle = self.slider.value()
        row, column = QtWidgets.QHBoxLayout(self._driver), QtWidgets.QVBoxLayout(form)
        for layout, widgets in (
            (row, (self._driver_label, self.slider)),
            (column, (halves, self._driver)),
        ):
            layout.setContentsMargins(0, 0, 0, 0)
            for widget in widgets:
                layout.addWidget(widget)
        column.setStretch(0, 1)
        return form

    @property
    def is_settled(self) -> bool:
        return self._due is None and self._request is None and self._angle == self.slider.value()

    def edited(self, path: str, value: Any) -> None:
        catalogue = self.catalogue
        untouched = catalogue.active(self.given) == catalogue.example(catalogue.variant(self.given))
        if path == catalogue.variant_key and untouched and not self.obj.ExpressionEngine:
            self.given = catalogue.example(value)
        else:
            self.given = catalogue.edited(self.given, path, value)
        self._typing, self._due = path, monotonic() + _SECONDS_OF_REST
        self._show()

    def add_table(self, path: str) -> None:
        """Switch a table on, and scroll to its keys."""
        self.edited(path, True)
        self._added = path

    def _show(self) -> None:
        bound = keys.expressions(self.obj, self.catalogue)
        self.fields.show(self.given, self.followers, bound, self._typing)
        self._shown_at = monotonic()
        name = objects.angle_name(self.obj)
        self._driver.setVisible(name is not None)
        if name:
            label = in_words(name.replace("Angle", "_angle"))
            self._driver_label.setText(f"{label} {objects.angle_of(self.obj):g}°")
            self._driver_label.setMinimumWidth(self._driver_label.sizeHint().width())
            self.slider.setEnabled(all(name != bound for bound, _ in self.obj.ExpressionEngine))

    def _tick(self) -> None:
        if is_waiting():
            return
        if not self._object_exists():
            self._close(keep=True)
            return
        self._fill_the_task_view()
        try:
            self._advance()
        except GoniloError as error:
            self._refuse(error)
        slow = self._request is not None and monotonic() > self._started + _SECONDS_UNTIL_SLOW
        self.readout.show_progress(self._request if slow else None)

    def _advance(self) -> None:
        if self._due is not None:
            if monotonic() >= self._due:
                self._due = None
                self._start("report", kind=self.obj.Kind, values=self.catalogue.active(self.given))
        elif self._request is not None and self._request.done.is_set():
            request, self._request = self._request, None
            self._take(request.answer())
        elif self._request is None and self._angle != self.slider.value():
            self._angle = self.slider.value()
            if name := objects.angle_name(self.obj):
                _begin(self.obj)
                setattr(self.obj, name, self._angle)
                self._recompute()

    def _start(self, task: str, **arguments: Any) -> None:
        self._task, self._started = task, monotonic()
        self._request = client.send(task, preview=True, **arguments)

    def _take(self, report: dict[str, Any]) -> None:
        if self._task == "model":
            self._apply(report["given"])
            return
        self.followers = self.catalogue.followers(report)
        self.readout.show_report(report)
        self.readout.show_error("")
        self.fields.mark("")
        self._show()
        if report["given"] != self._applied or "Invalid" in self.obj.State:
            self._start("model", **objects.model_arguments(self.obj, report["given"]))

    def _apply(self, values: Given) -> None:
        resting = {
            path: value
            for path, value in keys.given_of(self.obj, self.catalogue).items()
            if path in self.given
            and not self.catalogue.is_active(self.catalogue.keys[path], values)
        }
        _begin(self.obj)
        with properties.writing(self.obj):
            keys.set_given(self.obj, self.catalogue, {**resting, **values})
        self._applied = values
        self._recompute()
        now = keys.given_of(self.obj, self.catalogue)
        for path in keys.expressions(self.obj, self.catalogue):
            if path in now and now[path] != self.given.get(path):
                self.given[path], self._due = now[path], 0.0

    def _recompute(self) -> None:
        objects.refresh(self.obj)
        self._show()
        if "Invalid" in self.obj.State:
            raise GoniloError(self.obj.getStatusString())

    def _refuse(self, error: GoniloError) -> None:
        self.readout.show_error(str(error))
        self.fields.mark(error.key)

    def _object_exists(self) -> bool:
        document = App.listDocuments().get(self._names[0])
        return document is not None and document.getObject(self._names[1]) is self.obj

    def _fill_the_task_view(self) -> None:
        """FreeCAD gives a panel the least room, but keys and results shall be in sight at once."""
        area, dock = around(self.form, "QScrollArea"), around(self.form, "QDockWidget")
        if area is None or dock is None or not self.form.isVisible():
            return
        above = self.form.mapTo(area.widget(), QtCore.QPoint()).y()
        height = max(area.height() - above - 28, 320)
        if abs(height - self.form.minimumHeight()) > 2:
            self.form.setFixedHeight(height)
        if self._added and monotonic() > self._shown_at + 0.1:
            self.fields.scroll_to(self._added)
            self._added = ""
        # Only after a change of the rows, so that the user can still make it narrow.
        if monotonic() < self._shown_at + 0.3 and self.fields.lacking_width > 0:
            width = dock.width() + self.fields.lacking_width
            Gui.getMainWindow().resizeDocks([dock], [min(width, 600)], Qt.Horizontal)

    def accept(self) -> bool:
        """The panel stays open on bad input."""
        values = self.catalogue.active(self.given)
        self._due = self._request = None
        try:
            self._apply(client.ask("report", kind=self.obj.Kind, values=values)["given"])
        except GoniloError as error:
            self._refuse(error)
            return False
        self.obj.Document.recompute()
        self._close(keep=True)
        return True

    def reject(self) -> bool:
        if self._request is not None and monotonic() > self._started + _SECONDS_UNTIL_SLOW:
            client.stop()
        self._close(keep=False)
        return True

    def _close(self, *, keep: bool) -> None:
        global current
        current = None
        self._timer.stop()
        App.closeActiveTransaction(not keep)
        if not keep and self._object_exists():
            self.obj.Document.recompute()
        Gui.Control.closeDialog()

    def isAllowedAlterDocument(self) -> bool:
        return False

    def isAllowedAlterView(self) -> bool:
        return True

    def isAllowedAlterSelection(self) -> bool:
        return True
