"""The questions that commands ask."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import FreeCAD as App
import FreeCADGui as Gui

from .catalogue import Key
from .qt import Qt, QtWidgets, run

_DESIGN_FILES = "Design files (*.toml *.json);;All files (*)"


def _preferences() -> Any:
    return App.ParamGet("User parameter:BaseApp/Preferences/Mod/Gonilo")


def _usual_folder() -> Path:
    """That of the document, or the one used last."""
    saved = App.ActiveDocument.FileName if App.ActiveDocument else ""
    return Path(saved).parent if saved else Path(_preferences().GetString("Folder") or Path.home())


def _remembered(path: str) -> str:
    if path:
        _preferences().SetString("Folder", str(Path(path).parent))
    return path


def _file_name(label: str) -> str:
    return "".join(letter if letter.isalnum() or letter == "-" else "_" for letter in label)


def _file_dialog(title: str) -> Any:
    dialog = QtWidgets.QFileDialog(Gui.getMainWindow(), title, str(_usual_folder()), _DESIGN_FILES)
    dialog.setDefaultSuffix("toml")
    return dialog


def _chosen_file(dialog: Any) -> str:
    path = dialog.selectedFiles()[0] if run(dialog) else ""
    dialog.deleteLater()
    return _remembered(path)


def design_to_open() -> str:
    dialog = _file_dialog("Open design")
    dialog.setFileMode(QtWidgets.QFileDialog.ExistingFile)
    return _chosen_file(dialog)


def design_to_save(label: str) -> str:
    dialog = _file_dialog("Save design")
    dialog.setAcceptMode(QtWidgets.QFileDialog.AcceptSave)
    dialog.selectFile(f"{_file_name(label)}.toml")
    return _chosen_file(dialog)


def _dialog(title: str, *widgets: Any) -> Any:
    dialog, box = QtWidgets.QDialog(Gui.getMainWindow()), QtWidgets.QDialogButtonBox
    dialog.setWindowTitle(title)
    buttons, column = box(box.Ok | box.Cancel), QtWidgets.QVBoxLayout(dialog)
    buttons.accepted.connect(dialog.accept)
    buttons.rejected.connect(dialog.reject)
    for widget in (*widgets, buttons):
        column.addWidget(widget)
    return dialog


def _row(*widgets: Any) -> Any:
    row = QtWidgets.QWidget()
    layout = QtWidgets.QHBoxLayout(row)
    layout.setContentsMargins(0, 0, 0, 0)
    for widget in widgets:
        layout.addWidget(widget)
    return row


def _button(text: str, action: Any) -> Any:
    button = QtWidgets.QPushButton(text)
    button.setAutoDefault(False)
    button.clicked.connect(lambda *_: action())
    return button


def table_to_add(title: str, tables: list[Key]) -> Key | None:
    buttons = [QtWidgets.QRadioButton(table.help.rstrip(".")) for table in tables]
    buttons[0].setChecked(True)
    dialog = _dialog(title, *buttons)
    accepted = run(dialog)
    dialog.deleteLater()
    return next(t for t, button in zip(tables, buttons) if button.isChecked()) if accepted else None


def files_to_export(label: str, names: list[str]) -> tuple[str, list[str]]:
    """A folder and the files to write there; no files if the user thinks better of it."""
    folder = QtWidgets.QLineEdit(str(_usual_folder() / _file_name(label)))
    files = QtWidgets.QListWidget()
    files.addItems(names)
    items = [files.item(row) for row in range(len(names))]

    def tick(*endings: str) -> None:
        for item in items:
            item.setCheckState(Qt.Checked if item.text().endswith(endings) else Qt.Unchecked)

    def browse() -> None:
        chosen = QtWidgets.QFileDialog.getExistingDirectory(dialog, "Folder", str(_usual_folder()))
        folder.setText(chosen or folder.text())

    tick("")
    dialog = _dialog(
        "Export manufacturing files",
        _row(QtWidgets.QLabel("Folder"), folder, _button("Browse…", browse)),
        files,
        _row(
            _button("All", lambda: tick("")),
            _button("None", tick),
            _button("Solids", lambda: tick(".step")),
            _button("Drawings", lambda: tick(".pdf", ".dxf")),
        ),
        QtWidgets.QLabel("Files of the same names are replaced."),
    )
    dialog.resize(520, 520)
    accepted = run(dialog)
    dialog.deleteLater()
    if not accepted:
        return "", []
    # A bare name means a folder beside the document, wherever FreeCAD was started.
    target = _usual_folder() / Path(folder.text().strip()).expanduser()
    return _remembered(str(target)), [i.text() for i in items if i.checkState() == Qt.Checked]
