"""Small builders. Qt reads markup in most text by default, so users' text goes through these to stay text."""

import html
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import TypeVar

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QBoxLayout,
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QFileDialog,
    QLabel,
    QLayout,
    QMessageBox,
    QPushButton,
    QWidget,
)

from seatdesk.charts.drawing.text import style
from seatdesk.desk import settings
from seatdesk.domain.words import has_right_to_left
from seatdesk.translation import gettext

Widget = TypeVar("Widget", bound=QWidget)
STRETCH = None
_TIP_TYPE, _TIP_WIDTH = 13, 480  # pixels
Item = QWidget | QLayout | tuple[QWidget | QLayout, int] | None


def having(widget: Widget, **properties: object) -> Widget:
    """Set inherited Qt properties, which PySide's type stubs leave out of constructors.

    Flags need their own setter, since PySide 6.8 cannot pass them this way.
    """
    for name, value in properties.items():
        if not widget.setProperty(name, value):
            raise AttributeError(name)
    return widget


class _Label(QLabel):
    def setText(self, text: str) -> None:
        """Qt would set a sentence that starts with an Arabic name from the right, in the wrong order."""
        super().setText(f"\N{LEFT-TO-RIGHT MARK}{text}" if has_right_to_left(text) else text)


def label(text: str = "", kind: str = "", wrap: bool = False) -> QLabel:
    """Plain text; `kind` picks its look in the style sheet."""
    widget = _Label()
    widget.setText(text)
    widget.setTextFormat(Qt.TextFormat.PlainText)
    widget.setProperty("kind", kind)
    widget.setWordWrap(wrap)
    return widget


def restyle(widget: QWidget, kind: str) -> None:
    """Give a widget another kind."""
    if widget.property("kind") != kind:
        widget.setProperty("kind", kind)
        widget.setStyleSheet(widget.styleSheet() + " ")  # has Qt look at the property again
        widget.setStyleSheet("")


def say(widget: QLabel, text: str) -> None:
    """Show a label only while it has something to say."""
    widget.setText(text)
    widget.setVisible(bool(text))


def tip(text: str) -> str:
    """Text as a tooltip, wrapped and never read as markup."""
    lines = (
        piece for line in text.split("\n") for piece in style(_TIP_TYPE).wrapped(line, _TIP_WIDTH) if piece
    )
    return "<p style='white-space:pre'>" + html.escape("\n".join(lines)) + "</p>" if text else ""


def no_mnemonic(text: str) -> str:
    """Text for a button or menu, whose ampersands stay ampersands."""
    return text.replace("&", "&&")


def button(text: str, on_click: Callable[[], object], kind: str = "") -> QPushButton:
    """One that Enter does not press by default."""
    widget = QPushButton(text)
    widget.setProperty("kind", kind)
    widget.setAutoDefault(False)
    widget.clicked.connect(lambda: on_click())
    return widget


def choice(options: Mapping[str, str], current: str = "") -> QComboBox:
    """A drop-down whose `currentData()` is a key of `options`."""
    widget = QComboBox()
    for key, text in options.items():
        widget.addItem(text, key)
    widget.setCurrentIndex(max(0, widget.findData(current)))
    return widget


def _box(direction: QBoxLayout.Direction, items: Sequence[Item], margin: int, spacing: int) -> QBoxLayout:
    box = QBoxLayout(direction)
    box.setContentsMargins(margin, margin, margin, margin)
    box.setSpacing(spacing)
    for item in items:
        part, stretch = item if isinstance(item, tuple) else (item, 0)
        if part is None:
            box.addStretch(1)
        elif isinstance(part, QWidget):
            box.addWidget(part, stretch)
        else:
            box.addLayout(part, stretch)
    return box


def row(*items: Item, margin: int = 0, spacing: int = 6) -> QBoxLayout:
    """Items side by side. A pair is an item and its share of the room."""
    return _box(QBoxLayout.Direction.LeftToRight, items, margin, spacing)


def column(*items: Item, margin: int = 0, spacing: int = 6) -> QBoxLayout:
    """Items one under another, as in `row`."""
    return _box(QBoxLayout.Direction.TopToBottom, items, margin, spacing)


def holder(layout: QLayout) -> QWidget:
    """A widget around a layout, so that it can be hidden or put in a splitter."""
    widget = QWidget()
    widget.setLayout(layout)
    return widget


def fit_to_screen(dialog: QDialog, width: int, height: int) -> None:
    """Give a dialog this size, or as much of it as the screen has."""
    screen = dialog.screen().availableSize()
    dialog.resize(min(width, screen.width() - 40), min(height, screen.height() - 80))


class Dialog(QDialog):
    """A dialog with one main button and Cancel."""

    def __init__(self, parent: QWidget | None, title: str, accept: str) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.buttons = QDialogButtonBox()
        self.ok = self.buttons.addButton(accept, QDialogButtonBox.ButtonRole.AcceptRole)
        self.ok.setProperty("kind", "primary")
        self.ok.setDefault(True)
        self.buttons.addButton(gettext("Cancel"), QDialogButtonBox.ButtonRole.RejectRole).setAutoDefault(
            False
        )
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)

    def fit(self, width: int, height: int) -> None:
        fit_to_screen(self, width, height)

    def run(self) -> bool:
        accepted = self.exec() == QDialog.DialogCode.Accepted
        self.deleteLater()
        return accepted


def ask(parent: QWidget | None, title: str, text: str, answers: Mapping[str, str]) -> str:
    """The key of the button that was pressed. The first is the default, and the last is what Esc gives."""
    box = QMessageBox(QMessageBox.Icon.Warning, title, text, parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    keys = list(answers)
    buttons = [box.addButton(answers[key], QMessageBox.ButtonRole.ActionRole) for key in keys]
    restyle(buttons[0], "primary")
    box.setDefaultButton(buttons[0])
    box.setEscapeButton(buttons[-1])
    box.exec()
    box.deleteLater()
    return next(
        (key for key, made in zip(keys, buttons, strict=True) if made is box.clickedButton()), keys[-1]
    )


def confirm(parent: QWidget | None, title: str, text: str, yes: str, no: str = "") -> bool:
    """Whether the agent chose `yes`. The other button is Cancel, unless it is named."""
    return ask(parent, title, text, {"yes": yes, "no": no or gettext("Cancel")}) == "yes"


def tell(parent: QWidget | None, title: str, text: object) -> None:
    """A message with only OK."""
    ask(parent, title, str(text), {"ok": gettext("OK")})


def files_to_open(parent: QWidget, title: str) -> list[Path]:
    """Any file may be chosen, since its kind is found from the content."""
    names, _ = QFileDialog.getOpenFileNames(parent, title, settings.recall("folder", str(Path.home())))
    return [Path(name) for name in names]


def file_to_save(parent: QWidget, title: str, name: str, kinds: Mapping[str, str]) -> Path | None:
    """`kinds` maps endings to their descriptions."""
    filters = {f"{text} (*{suffix})": suffix for suffix, text in kinds.items()}
    stem = "".join(char if char.isalnum() or char in " -_" else "-" for char in name)
    dialog = QFileDialog(parent, title, settings.recall("folder", str(Path.home())), ";;".join(filters))
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setDefaultSuffix(next(iter(kinds)))
    dialog.filterSelected.connect(lambda chosen: dialog.setDefaultSuffix(filters[chosen]))
    dialog.selectFile(stem)
    accepted = dialog.exec()
    dialog.deleteLater()
    if not accepted:
        return None
    path = Path(dialog.selectedFiles()[0])
    if path.suffix.lower() not in kinds:
        path = path.with_name(path.name + filters[dialog.selectedNameFilter()])
        if path.exists() and not confirm(
            parent, title, gettext("{file} already exists.").format(file=path.name), gettext("Replace it")
        ):
            return None
    settings.remember("folder", str(path.parent))
    return path
