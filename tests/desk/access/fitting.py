"""Finds words that have no room, in a window that is on show."""

import re
from collections import defaultdict
from collections.abc import Iterator

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import (
    QAbstractButton,
    QComboBox,
    QGroupBox,
    QHeaderView,
    QLabel,
    QLineEdit,
    QMenu,
    QMenuBar,
    QTabBar,
    QWidget,
)

ROOM = QSize(1366, 700)  # the screen, less a title bar and a task bar


def misfits(window: QWidget) -> Iterator[str]:
    """Each names the window, the kind of fault and the words."""
    name, least = type(window).__name__, window.minimumSizeHint().expandedTo(window.minimumSize())
    if least.boundedTo(ROOM) != least:
        yield f"{name}: needs {least.width()} by {least.height()}"
    parts = [part for part in window.findChildren(QWidget) if part.isVisible() and part.window() is window]
    yield from (f"{name}: cut {type(part).__name__}: {text}" for part in parts for text in _cut(part))
    yield from (f"{name}: one key for {texts}" for texts in _sharing_a_key(_with_keys(parts)))
    for menu in window.findChildren(QMenu):
        entries = [action.text() for action in menu.actions() if action.isVisible()]
        yield from (f"menu {menu.title()}: one key for {texts}" for texts in _sharing_a_key(entries))


def _cut(part: QWidget) -> list[str]:
    if isinstance(part, QLabel) and part.wordWrap():
        return [part.text()] if part.text() and part.heightForWidth(part.width()) > part.height() + 2 else []
    return [text for text, needed, room in _widths(part) if text and needed > room]


def _widths(part: QWidget) -> Iterator[tuple[str, int, int]]:
    """Each line of words, the width that it needs and the width that it has."""
    width = part.fontMetrics().horizontalAdvance
    if isinstance(part, QLabel | QAbstractButton):
        yield part.text(), part.sizeHint().width(), part.width()
    elif isinstance(part, QComboBox):
        yield part.currentText(), width(part.currentText()) + 24, part.width()
    elif isinstance(part, QLineEdit) and not part.text():
        yield part.placeholderText(), width(part.placeholderText()) + 10, part.width()
    elif isinstance(part, QTabBar) and not part.tabsClosable():
        yield " | ".join(map(part.tabText, range(part.count()))), part.sizeHint().width(), part.width()
    elif isinstance(part, QHeaderView) and part.orientation() == Qt.Orientation.Horizontal:
        for column in filter(part.sectionSize, range(part.count())):
            text = str(part.model().headerData(column, part.orientation()) or "")
            yield text, max(map(width, text.split("\n"))) + 8, part.sectionSize(column)


def _with_keys(parts: list[QWidget]) -> Iterator[str]:
    for part in parts:
        if isinstance(part, QAbstractButton) or (isinstance(part, QLabel) and part.buddy()):
            yield part.text()
        elif isinstance(part, QGroupBox):
            yield part.title()
        elif isinstance(part, QTabBar):
            yield from map(part.tabText, range(part.count()))
        elif isinstance(part, QMenuBar):
            yield from (action.text() for action in part.actions())


def _sharing_a_key(texts) -> list[list[str]]:
    by_key = defaultdict(list)
    for text in texts:
        if found := re.search(r"&(\w)", text.replace("&&", "")):
            by_key[found[1].lower()].append(text)
    return [sharing for sharing in by_key.values() if len(sharing) > 1]
