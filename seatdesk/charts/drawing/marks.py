"""The small signs on seats. Each has a shape of its own, so that none depends on colour."""

from functools import cache

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath, QPolygonF

from seatdesk.translation import N_

MARKS = {
    "boarded": N_("On board"),
    "through": N_("Through"),
    "isolated": N_("Isolated"),
    "child": N_("Child"),
    "infant": N_("Infant on lap"),
    "assistance": N_("Assistance"),
    "extra": N_("Extra seat"),
    "locked": N_("Locked"),
    "paid": N_("Paid seat"),
    "connection": N_("Tight connection"),
    "exit": N_("Exit seat"),
    "blocked": N_("Blocked"),
    "kept": N_("Kept back"),
    "held": N_("Held for a later leg"),
}
ONLY_IF_USED = frozenset({"boarded", "through", "held"})  # most flights never show these, so a key need not
# On a square of 10 by 10.
_POLYGONS = {
    "boarded": ("-0.3,5.6 1.4,3.9 3.7,6.2 8.6,0.8 10.3,2.4 3.8,9.6",),
    "through": ("0,1 2.6,1 5.6,5 2.6,9 0,9 3,5", "4.4,1 7,1 10,5 7,9 4.4,9 7.4,5"),
    "held": ("1,0.5 9,0.5 5.8,5 9,9.5 1,9.5 4.2,5",),
    "isolated": ("5,-1 11,5 5,11 -1,5", "4.2,1.8 5.8,1.8 5.6,5.9 4.4,5.9", "4.3,6.8 5.7,6.8 5.7,8.2 4.3,8.2"),
    "child": ("5,0.3 10,9.5 0,9.5",),
    "assistance": ("3.4,0 6.6,0 6.6,3.4 10,3.4 10,6.6 6.6,6.6 6.6,10 3.4,10 3.4,6.6 0,6.6 0,3.4 3.4,3.4",),
    "extra": ("0.5,0.5 9.5,0.5 9.5,9.5 0.5,9.5", "2.2,2.2 7.8,2.2 2.2,7.8"),
    "locked": (
        "1,4.5 2.3,4.5 2.3,1.6 3.8,0 6.2,0 7.7,1.6 7.7,4.5 9,4.5 9,10 1,10",
        "3.8,4.5 3.8,2.2 4.4,1.5 5.6,1.5 6.2,2.2 6.2,4.5",
    ),
    "paid": ("5,-0.6 6.5,3.3 10.6,3.5 7.4,6.1 8.5,10.1 5,7.8 1.5,10.1 2.6,6.1 -0.6,3.5 3.5,3.3",),
    "connection": ("7.8,-1 0.8,5.9 4.4,5.9 2.2,11 9.2,3.9 5.6,3.9",),
    "exit": (
        "1.5,0.5 8.5,0.5 8.5,2.4 3.7,2.4 3.7,4.1 7.7,4.1 7.7,5.9 3.7,5.9 3.7,7.6 8.5,7.6 8.5,9.5 1.5,9.5",
    ),
    "blocked": ("0,1.4 1.4,0 5,3.6 8.6,0 10,1.4 6.4,5 10,8.6 8.6,10 5,6.4 1.4,10 0,8.6 3.6,5",),
    "kept": ("1,0.5 3.1,0.5 3.1,4.2 6.4,0.5 9,0.5 5.2,4.7 9.3,9.5 6.6,9.5 3.1,5.4 3.1,9.5 1,9.5",),
}


def draw_mark(painter: QPainter, mark: str, centre: QPointF, size: float, colour: QColor) -> None:
    """Draw one of MARKS."""
    painter.save()
    painter.translate(centre)
    painter.scale(size / 10, size / 10)
    painter.translate(-5, -5)
    painter.fillPath(_path(mark), colour)
    painter.restore()


@cache
def _path(mark: str) -> QPainterPath:
    path = QPainterPath()
    path.setFillRule(Qt.FillRule.OddEvenFill)
    if mark == "infant":
        path.addEllipse(QRectF(0, 0, 10, 10))
        path.addEllipse(QRectF(2.7, 2.7, 4.6, 4.6))
    for polygon in _POLYGONS.get(mark, ()):
        corners = (corner.split(",") for corner in polygon.split())
        path.addPolygon(QPolygonF([QPointF(float(x), float(y)) for x, y in corners]))
        path.closeSubpath()
    return path
