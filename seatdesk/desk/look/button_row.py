"""A row of buttons that never makes the window wider than the screen."""

from PySide6.QtCore import QRect, QSize, Qt
from PySide6.QtWidgets import QHBoxLayout


class ButtonRow(QHBoxLayout):
    """For buttons that the menus have too. Short of room, the last ones give way, whole."""

    def __init__(self) -> None:
        super().__init__()
        self.setContentsMargins(0, 0, 0, 0)
        self.setSpacing(6)

    def minimumSize(self) -> QSize:
        return QSize(self.sizeHint().width() // 2, self.sizeHint().height())

    def setGeometry(self, room: QRect) -> None:
        left = room.left()
        for item in map(self.itemAt, range(self.count())):
            if item and not item.isEmpty() and (made := item.widget()):
                width = item.sizeHint().width()
                fits = left + width <= room.right() + 1
                item.setGeometry(QRect(left if fits else room.right() + 1, room.top(), width, room.height()))
                made.setFocusPolicy(Qt.FocusPolicy.StrongFocus if fits else Qt.FocusPolicy.NoFocus)
                left += width + self.spacing()
