"""The strip under the cabin: the key to its marks, and the zoom buttons."""

from collections.abc import Sequence

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QToolButton, QWidget

from seatdesk.charts.drawing.legend import draw_legend
from seatdesk.charts.drawing.looks import Swatch
from seatdesk.desk.cabin.view import CabinView
from seatdesk.desk.look.theme import current_ink
from seatdesk.desk.look.widgets import STRETCH, having, row
from seatdesk.translation import gettext

ZOOM_STEP = 1.6


class Legend(QWidget):
    """The key and the zoom buttons under a cabin."""

    def __init__(
        self, cabins: Sequence[CabinView], swatches: Sequence[Swatch] = (), keyed: bool = True
    ) -> None:
        super().__init__()
        self._cabins, self._swatches, self._keyed = cabins, swatches, keyed
        self._buttons = []
        for text, name, factor in (
            ("−", gettext("Zoom out"), 1 / ZOOM_STEP),
            ("+", gettext("Zoom in to see names"), ZOOM_STEP),
            (gettext("Fit"), gettext("Show the whole aircraft"), 0),
        ):
            button = having(QToolButton(autoRaise=True), text=text, toolTip=name, accessibleName=name)
            button.clicked.connect(lambda _=False, factor=factor: self.zoom(factor))
            self._buttons.append(button)
        for cabin in cabins:
            cabin.looks_changed.connect(self.update)
        self.setLayout(row(STRETCH, *self._buttons, margin=2, spacing=0))

    def zoom(self, factor: float) -> None:
        """Zero fits the whole aircraft."""
        for cabin in self._cabins:
            cabin.zoom(factor)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.fillRect(self.rect(), current_ink().ground)
            if self._keyed:
                box = QRectF(10, 0, self._buttons[0].x() - 14, self.height())
                in_use = {mark for cabin in self._cabins for mark in cabin.looks.marks}
                draw_legend(
                    painter, box, current_ink(), 12, in_use, self._swatches or self._cabins[0].looks.swatches
                )
