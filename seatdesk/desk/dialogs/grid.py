"""A plain table to read, for dialogs."""

from collections.abc import Collection, Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QAbstractItemView, QTableWidget, QTableWidgetItem

from seatdesk.desk.look.theme import current_ink
from seatdesk.desk.look.widgets import tip


class Grid(QTableWidget):
    """Read-only rows of text."""

    def __init__(self, name: str) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setEditTriggers(QAbstractItemView.EditTrigger.NoEditTriggers)
        self.setSelectionMode(QAbstractItemView.SelectionMode.NoSelection)
        self.setHorizontalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        self.setTabKeyNavigation(False)
        self.setWordWrap(False)
        self.setShowGrid(False)
        self.setAlternatingRowColors(True)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 8)
        self.horizontalHeader().setDefaultAlignment(
            Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
        )
        self.horizontalHeader().setStretchLastSection(True)

    def fill(
        self,
        headers: Sequence[str],
        rows: Sequence[Sequence[str]],
        alerts: Collection[int] = (),
        bold: Collection[int] = (),
    ) -> None:
        self.setRowCount(0)
        self.setColumnCount(len(headers))
        self.setHorizontalHeaderLabels(list(headers))
        self.setRowCount(len(rows))
        for number, cells in enumerate(rows):
            for place, text in enumerate(cells):
                item = QTableWidgetItem(text)
                item.setToolTip(tip(text) if len(text) > 20 else "")
                if number in alerts:
                    item.setForeground(current_ink().alert)
                if number in bold or number in alerts:
                    font = item.font()
                    font.setBold(True)
                    item.setFont(font)
                self.setItem(number, place, item)
        for place in range(len(headers)):
            self.resizeColumnToContents(place)
            self.setColumnWidth(place, min(280, self.columnWidth(place) + 14))
