"""A row of buttons that never makes the window wider than the screen."""

from PySide6.QtCore import QRect, QSize, Qt
from PySide6.QtWidgets import QHBoxLayout, QWidget

_SPARE = 16  # pixels that a button is wider than it must be, where there is room


class ButtonRow(QHBoxLayout):
    """For buttons that the menus have too. Short of room they close up, and then the last ones give way."""

    def __init__(self) -> None:
        super().__init__()
        self.setContentsMargins(0, 0, 0, 0)
        self.setSpacing(6)

    @property
    def _shown(self) -> list[QWidget]:
        items = (item for item in map(self.itemAt, range(self.count())) if item and not item.isEmpty())
        return [made for item in items if (made := item.widget())]

    def sizeHint(self) -> QSize:
        return super().sizeHint() + QSize(_SPARE * len(self._shown), 0)

    def minimumSize(self) -> QSize:
        return QSize(self.sizeHint().width() // 2, self.sizeHint().height())

    def setGeometry(self, room: QRect) -> None:
        shown, left, end = self._shown, room.left(), room.right() + 1
        spare = min(_SPARE, max(0, room.width() - super().sizeHint().width()) // max(1, len(shown)))
        for made in shown:
            width, height = made.sizeHint().width() + spare, made.sizeHint().height()
            fits = left + width <= end
            made.setGeometry(left if fits else end, room.top() + (room.height() - height) // 2, width, height)
            made.setFocusPolicy(Qt.FocusPolicy.StrongFocus if fits else Qt.FocusPolicy.NoFocus)
            left += width + self.spacing()
