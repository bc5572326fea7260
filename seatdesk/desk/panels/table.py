"""A table of people that sorts, filters, and keeps its selection in step with the cabin's."""

import re
from collections.abc import Sequence
from itertools import groupby
from typing import Any, NamedTuple

from PySide6.QtCore import (
    QAbstractTableModel,
    QItemSelection,
    QItemSelectionModel,
    QModelIndex,
    QPersistentModelIndex,
    QPoint,
    Qt,
    Signal,
)
from PySide6.QtGui import QFont, QKeyEvent, QMouseEvent
from PySide6.QtWidgets import QAbstractItemView, QApplication, QHeaderView, QTableView

from seatdesk.desk.cabin.drag import Drag
from seatdesk.desk.document.selection import Selection
from seatdesk.desk.look.theme import current_ink
from seatdesk.desk.look.widgets import tip
from seatdesk.domain.words import folded
from seatdesk.translation import gettext

Index = QModelIndex | QPersistentModelIndex
_ROOT = QModelIndex()
_Role = Qt.ItemDataRole
_HEADER_PADDING = 10


class TableLine(NamedTuple):
    """One row of a table, and the passengers that it stands for."""

    ids: tuple[str, ...]
    cells: Sequence[str]
    alert: bool = False
    hidden_text: str = ""  # found by a search, though not shown


def _natural(text: str) -> list[tuple[int, str]]:
    """Sorts 2A before 10A, and ignores case and accents."""
    return [
        (int(part), "") if part.isascii() and part.isdigit() else (10**9, part)
        for part in re.findall(r"[0-9]{1,8}|[^0-9]+", folded(text))
    ]


def _matches(words: Sequence[str], line: TableLine) -> bool:
    text = folded(" ".join((*line.cells, line.hidden_text)))
    # 2A is not meant to find 12A.
    return all(
        re.search(rf"(?<![0-9]){re.escape(word)}", text) if word[0].isdigit() else word in text
        for word in words
    )


class LinesModel(QAbstractTableModel):
    """Lines, sorted and filtered."""

    seat_entered = Signal(object, str)  # ids, and the text typed

    def __init__(self, headers: Sequence[str], seat_column: int | None) -> None:
        super().__init__()
        self._headers, self.seat_column = headers, seat_column
        self._all: Sequence[TableLine] = ()
        self._query, self._order = "", (-1, False)
        self.lines: list[TableLine] = []

    def set_lines(self, lines: Sequence[TableLine] | None = None, query: str | None = None) -> None:
        self._all = self._all if lines is None else lines
        self._query = self._query if query is None else query
        words = folded(self._query).replace(",", " ").split()
        shown = [line for line in self._all if not words or _matches(words, line)]
        column, backwards = self._order
        if column >= 0:
            shown.sort(key=lambda line: _natural(line.cells[column]), reverse=backwards)
        # In place where the rows are the same, so that the scroll position and an open editor survive.
        if [line.ids for line in shown] != [line.ids for line in self.lines]:
            self.beginResetModel()
            self.lines = shown
            self.endResetModel()
        elif shown:
            self.lines = shown
            self.dataChanged.emit(self.index(0, 0), self.index(len(shown) - 1, len(self._headers) - 1))

    def sort(self, column: int, order: Qt.SortOrder = Qt.SortOrder.AscendingOrder) -> None:
        self._order = column, order == Qt.SortOrder.DescendingOrder
        self.set_lines()

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.lines)

    def columnCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self._headers)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _Role.DisplayRole) -> Any:
        return (
            self._headers[section]
            if role == _Role.DisplayRole and orientation == Qt.Orientation.Horizontal
            else None
        )

    def data(self, index: Index, role: int = _Role.DisplayRole) -> Any:
        line = self.lines[index.row()]
        if role in (_Role.DisplayRole, _Role.EditRole):
            return line.cells[index.column()]
        if role == _Role.ToolTipRole:
            return tip(line.cells[index.column()])
        if role == _Role.FontRole and line.alert:  # for those who cannot tell the red
            font = QFont()
            font.setBold(True)
            return font
        return current_ink().alert if role == _Role.ForegroundRole and line.alert else None

    def flags(self, index: Index) -> Qt.ItemFlag:
        return _EDITABLE if index.column() == self.seat_column else _PLAIN

    def setData(self, index: Index, value: Any, role: int = _Role.EditRole) -> bool:
        line = self.lines[index.row()]
        if value != line.cells[index.column()]:
            self.seat_entered.emit(line.ids, value)
        return True


_PLAIN = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
_EDITABLE = _PLAIN | Qt.ItemFlag.ItemIsEditable


class PeopleTable(QTableView):
    """A table whose selection is the page's, and from which people can be dragged."""

    def __init__(
        self, columns: Sequence[tuple[str, int]], selection: Selection, seat_column: int | None = None
    ) -> None:
        """`columns` are headers, marked with `N_`, and their least widths; a width of 0 takes the room left over."""
        super().__init__()
        self.lines = LinesModel([gettext(header) for header, _ in columns], seat_column)
        self.lines.setParent(self)
        self.drag: Drag | None = None
        self._selection, self._syncing, self._pressed = selection, False, QPoint()
        self._holding = False
        self.setModel(self.lines)
        self.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        self.setEditTriggers(QAbstractItemView.EditTrigger.DoubleClicked)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.setHorizontalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        self.setAlternatingRowColors(True)
        self.setShowGrid(False)
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 7)
        header = self.horizontalHeader()
        header.setDefaultAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter)
        header.setHighlightSections(False)
        header.setMinimumSectionSize(30)
        header.setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        self.setSortingEnabled(True)
        for number, (title, width) in enumerate(columns):
            if width:
                needed = header.fontMetrics().horizontalAdvance(gettext(title)) + _HEADER_PADDING
                header.resizeSection(number, max(width, needed))
            else:
                header.setSectionResizeMode(number, QHeaderView.ResizeMode.Stretch)
        selection.changed.connect(self._follow_selection)
        self.lines.modelReset.connect(self._follow_selection)
        self.selectionModel().selectionChanged.connect(self._lead_selection)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        column, current = self.lines.seat_column, self.currentIndex()
        typed = event.text().isdigit() and not event.modifiers() & Qt.KeyboardModifier.ControlModifier
        if event.key() == Qt.Key.Key_Escape:
            self.drag.cancel() if self.drag and self.drag.active else self._selection.set()
        elif column is not None and current.isValid() and (typed or event.key() == Qt.Key.Key_F2):
            seat = current.siblingAtColumn(column)
            self.setCurrentIndex(seat)
            self.edit(seat)
            if typed and (editor := self.indexWidget(seat)):
                QApplication.sendEvent(editor, event)
        else:
            super().keyPressEvent(event)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._pressed = event.position().toPoint()
        index = self.indexAt(self._pressed)
        # A press on a selected row may be the start of dragging them all, so the selection waits for the release.
        self._holding = not event.modifiers() and self.selectionModel().isSelected(index)
        if not self._holding:
            super().mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        index, drag = self.indexAt(self._pressed), self.drag
        if not drag or not event.buttons() & Qt.MouseButton.LeftButton:
            return
        far = (
            event.position().toPoint() - self._pressed
        ).manhattanLength() >= QApplication.startDragDistance()
        if far and not drag.active and not self._pressed.isNull() and index.isValid():
            self._pressed, self._holding = QPoint(), False
            drag.begin(self.lines.lines[index.row()].ids[0])
        if drag.active:
            drag.move_to(event.globalPosition().toPoint(), event.modifiers())

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self.drag and self.drag.active:
            self.drag.move_to(event.globalPosition().toPoint(), event.modifiers())
            self.drag.drop()
        elif self._holding and event.button() == Qt.MouseButton.LeftButton:
            self.setCurrentIndex(self.indexAt(self._pressed))
        else:
            super().mouseReleaseEvent(event)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        index = self.indexAt(event.position().toPoint())
        if index.isValid():
            self.edit(index) if index.column() == self.lines.seat_column else self.activated.emit(index)

    def _lead_selection(self) -> None:
        if not self._syncing:
            self._syncing = True
            rows = {index.row() for index in self.selectionModel().selectedIndexes()}
            self._selection.set(id for row in rows for id in self.lines.lines[row].ids)
            self._syncing = False

    def _follow_selection(self) -> None:
        if self._syncing:
            return
        self._syncing = True
        ids, chosen = self._selection.ids, QItemSelection()
        rows = [row for row, line in enumerate(self.lines.lines) if not ids.isdisjoint(line.ids)]
        for _, run in groupby(enumerate(rows), lambda item: item[1] - item[0]):
            span = [row for _, row in run]
            chosen.select(
                self.lines.index(span[0], 0), self.lines.index(span[-1], self.lines.columnCount() - 1)
            )
        self.selectionModel().select(chosen, QItemSelectionModel.SelectionFlag.ClearAndSelect)
        if rows and self.currentIndex().row() not in rows:
            self.selectionModel().setCurrentIndex(
                self.lines.index(rows[0], 0), QItemSelectionModel.SelectionFlag.NoUpdate
            )
            self.scrollTo(self.lines.index(rows[0], 0), QAbstractItemView.ScrollHint.PositionAtCenter)
        self._syncing = False
