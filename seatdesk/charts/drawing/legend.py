"""The key to the marks, under the cabin on the screen and on the page."""

from collections.abc import Collection, Sequence

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter, QPen

from seatdesk.charts.drawing.ink import Ink
from seatdesk.charts.drawing.looks import Swatch
from seatdesk.charts.drawing.marks import MARKS, ONLY_IF_USED, draw_mark
from seatdesk.charts.drawing.seats import draw_figure, mark_colour
from seatdesk.charts.drawing.text import CENTRE, style
from seatdesk.translation import gettext

_MOST_SHRINK = 2


def draw_legend(
    painter: QPainter,
    box: QRectF,
    ink: Ink,
    size: int,
    in_use: Collection[str],
    swatches: Sequence[Swatch] = (),
) -> None:
    """`swatches` are for a cabin that is not coloured by party. Short of room, the marks `in_use` come first."""
    chips = swatches or [(None, "Ab", gettext("Party"))]
    alone = [] if swatches or ink.grey else [gettext("Alone")]
    if not swatches:
        size = _size_that_fits(box.width(), size, [chips[0][2], *alone, *(gettext(MARKS[m]) for m in in_use)])
    font, left, middle = style(size, narrow=True), box.left(), box.center().y()

    def caption(text: str) -> float:
        font.draw(painter, QRectF(left, box.top(), max(0, box.right() - left), box.height()), text, ink.faint)
        return left + font.width(text) + 0.9 * size

    for hue, sign, text in chips:
        fill, edge = ink.party(0, False) if hue is None else ink.tone(hue)
        chip = QRectF(left + 1, middle - 0.7 * size, (0.5 + 0.7 * len(sign)) * size, 1.4 * size)
        painter.setPen(QPen(edge, size / 8))
        painter.setBrush(fill)
        painter.drawRoundedRect(chip, size / 4, size / 4)
        style(size, bold=True, narrow=True).draw(painter, chip, sign, ink.text, CENTRE)
        left = chip.right() + 0.4 * size
        left = caption(text)
    for text in alone:
        draw_figure(painter, QPointF(left + 0.45 * size, middle), 2 * size, ink.faint)
        left += 1.2 * size
        left = caption(text)
    for mark in _marks_that_fit(box.right() - left, size, in_use):
        draw_mark(painter, mark, QPointF(left + 0.45 * size, middle), 0.85 * size, mark_colour(mark, ink))
        left += 1.2 * size
        left = caption(gettext(MARKS[mark]))


def _size_that_fits(room: float, usual: int, captions: Sequence[str]) -> int:
    """Somewhat smaller than usual, if that makes room for more of the marks in use."""
    font = style(usual, narrow=True)
    needed = sum(font.width(text) + 2.1 * usual for text in captions) + 0.3 * usual
    return max(usual - _MOST_SHRINK, min(usual, int(usual * room / needed)))


def _marks_that_fit(room: float, size: int, in_use: Collection[str]) -> list[str]:
    chosen = set()
    for mark in sorted(MARKS, key=lambda mark: mark not in in_use):
        width = 1.2 * size + style(size, narrow=True).width(gettext(MARKS[mark]))
        if width <= room and (mark in in_use or mark not in ONLY_IF_USED):
            chosen.add(mark)
            room -= width + 0.9 * size
    return [mark for mark in MARKS if mark in chosen]
