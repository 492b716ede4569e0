"""A field for every key. An empty field follows the others, and shows its value in grey."""

from __future__ import annotations

from functools import partial
from html import escape
from typing import Any, Callable

from .catalogue import Catalogue, Given, Key, in_words
from .properties import AUTOMATIC
from .qt import QtWidgets

_AT_FAULT = "border: 2px solid #d33;"


def _text(value: Any, digits: int) -> str:
    if isinstance(value, list):
        lines = any(isinstance(item, str) for item in value)
        return ("\n" if lines else ", ").join(_text(item, digits) for item in value)
    return (
        "" if value is None else f"{value:.{digits}g}" if isinstance(value, float) else str(value)
    )


class _Choice(QtWidgets.QComboBox):  # type: ignore[misc]
    def wheelEvent(self, event: Any) -> None:
        """Scrolling through the form must not change the design."""
        event.ignore()


class Field:
    """``edited`` is told the value as typed: the worker reads it as it reads a design file."""

    def __init__(self, key: Key, edited: Callable[[Any], None]) -> None:
        self.key = key
        self.label, self.unit = QtWidgets.QLabel(key.label), QtWidgets.QLabel(key.unit)
        self.editor: Any
        if key.type in ("boolean", "switch"):
            self.editor = QtWidgets.QCheckBox(in_words(key.path) if key.type == "switch" else "")
            self.editor.clicked.connect(lambda *_: edited(self.editor.isChecked()))
        elif key.type == "choice":
            self.editor = _Choice()
            self.editor.addItems([choice or AUTOMATIC for choice in key.options])
            self.editor.currentIndexChanged.connect(lambda index: edited(key.options[index]))
        elif key.type == "lines":
            self.editor = QtWidgets.QPlainTextEdit()
            self.editor.setTabChangesFocus(True)
            self.editor.setFixedHeight(self.editor.fontMetrics().lineSpacing() * 3 + 4)
            self.editor.textChanged.connect(
                lambda: edited(self.editor.toPlainText().strip().splitlines())
            )
        else:
            self.editor = QtWidgets.QLineEdit()
            self.editor.textEdited.connect(lambda text: edited(text.strip()))
        self.editor.setObjectName(key.name)
        self.label.setToolTip(f"<p>{escape(key.help)}</p>")
        self.editor.setToolTip(self.label.toolTip())

    def show(self, given: Any, follower: Any, *, keep_text: bool) -> None:
        key, editor = self.key, self.editor
        editor.blockSignals(True)
        if key.type in ("boolean", "switch"):
            follows = given is None and key.type == "boolean"
            editor.setChecked(bool(follower if follows else given))
        elif key.type == "choice":
            if key.options[0] is None:
                chosen = f" ({follower})" if follower and not given else ""
                editor.setItemText(0, AUTOMATIC + chosen)
            editor.setCurrentIndex(max(editor.findText(given or key.default or AUTOMATIC), 0))
        else:
            example = key.type == "lines" and key.example and f"e.g. {key.example[0]}"
            editor.setPlaceholderText(_text(follower, 6) or example or "")
            if not keep_text:
                (editor.setPlainText if key.type == "lines" else editor.setText)(_text(given, 15))
        editor.blockSignals(False)

    def mark(self, at_fault: bool) -> None:
        if at_fault != bool(self.editor.styleSheet()):
            self.editor.setStyleSheet(_AT_FAULT if at_fault else "")


class Form:
    def __init__(self, catalogue: Catalogue, edited: Callable[[str, Any], None]) -> None:
        self.catalogue = catalogue
        self.fields = {
            path: Field(key, partial(edited, path)) for path, key in catalogue.keys.items()
        }
        self._rows: dict[str, list[Any]] = {}
        body = QtWidgets.QWidget()
        grid = QtWidgets.QGridLayout(body)
        grid.setVerticalSpacing(3)
        grid.setColumnStretch(1, 1)
        for row, key in enumerate(catalogue.entries.values()):
            self._rows[key.path] = self._add_row(grid, row, key)
        grid.setRowStretch(len(catalogue.entries), 1)
        self.widget = QtWidgets.QScrollArea()
        self.widget.setWidgetResizable(True)
        self.widget.setWidget(body)

    def _add_row(self, grid: Any, row: int, key: Key) -> list[Any]:
        if key.type in ("switch", "table"):
            field = self.fields.get(key.path)
            heading = field.editor if field else QtWidgets.QLabel(in_words(key.path))
            font = heading.font()
            font.setBold(True)
            heading.setFont(font)
            heading.setMinimumHeight(heading.fontMetrics().height() * 3 // 2)
            grid.addWidget(heading, row, 0, 1, 3)
            return [heading]
        field = self.fields[key.path]
        field.editor.setMinimumWidth(field.editor.fontMetrics().averageCharWidth() * 16)
        grid.addWidget(field.label, row, 0)
        if key.type in ("lines", "choice", "text"):
            grid.addWidget(field.editor, row, 1, 1, 2)
            return [field.label, field.editor]
        grid.addWidget(field.editor, row, 1)
        grid.addWidget(field.unit, row, 2)
        return [field.label, field.editor, field.unit]

    def show(self, given: Given, followers: Given, bound: Given, typing: str = "") -> None:
        """``bound`` holds the keys with expressions; ``typing`` names a text to leave alone."""
        visible = self.catalogue.visible(given, followers)
        for path, widgets in self._rows.items():
            for widget in widgets:
                widget.setVisible(path in visible)
        for path, field in self.fields.items():
            follower = followers.get(path, field.key.default)
            field.show(given.get(path), follower, keep_text=path == typing)
            field.editor.setEnabled(path not in bound)
            field.label.setText(field.key.label + (" ƒ(x)" if path in bound else ""))

    @property
    def lacking_width(self) -> int:
        """In pixels, to show whole rows."""
        return int(self.widget.widget().minimumSizeHint().width() - self.widget.viewport().width())

    def scroll_to(self, path: str) -> None:
        self.widget.verticalScrollBar().setValue(self.fields[path].editor.y())

    def mark(self, key_at_fault: str) -> None:
        for path, field in self.fields.items():
            field.mark(path == key_at_fault.partition("[")[0])
