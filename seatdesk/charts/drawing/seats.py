"""Drawing the seats and the parties in them."""

from collections.abc import Iterable

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from seatdesk.charts.drawing.geometry import Strip
from seatdesk.charts.drawing.ink import Ink
from seatdesk.charts.drawing.looks import Look, Looks
from seatdesk.charts.drawing.marks import draw_mark
from seatdesk.charts.drawing.text import CENTRE, style
from seatdesk.domain.layout import Seat
from seatdesk.domain.words import ticked

TAGS, NAMES = "tags", "names"  # how much each seat says
NAME_SIZE = 7
_LINE = 8.0
_TAG_SIZES = {1: 0.7, 2: 0.52}  # as a share of the seat, by the number of letters


def draw_seats(
    painter: QPainter, strip: Strip, looks: Looks, ink: Ink, detail: str, visible: QRectF | None = None
) -> None:
    """A strip's seats, with an outline around each party. Those outside `visible` are skipped."""
    shown = [index for index, cell in strip.cells.items() if visible is None or visible.intersects(cell)]
    padding = strip.metrics.padding
    parties = _outlined_parties(looks, shown)
    for key in parties:
        seats = looks.parties[key]
        first = looks.seats[seats[0]]
        painter.fillPath(
            strip.outline(seats),
            _colours(looks, first, ink)[0].lighter(85 if ink.dark else 100 if ink.grey else 110),
        )
    for index in shown:
        _draw_seat(painter, strip, looks, index, ink, detail)
    for key in parties:
        look = looks.seats[looks.parties[key][0]]
        painter.strokePath(
            strip.outline(looks.parties[key]),
            QPen(_colours(looks, look, ink)[1] if look.hue is None else ink.text, 0.85 * padding),
        )


def _outlined_parties(looks: Looks, seats: Iterable[int]) -> list[str]:
    keys = (looks.seats[index].party for index in seats if index in looks.seats)
    return [key for key in dict.fromkeys(keys) if key in looks.tags]


def _draw_seat(painter: QPainter, strip: Strip, looks: Looks, index: int, ink: Ink, detail: str) -> None:
    seat, look, box = strip.layout.seats[index], looks.seats.get(index), strip.cushion(index)
    padding, blocked = strip.metrics.padding, seat.name in looks.flight.blocked
    fill, edge = _colours(looks, look, ink) if look else (ink.empty, ink.line)
    if look and look.party in looks.tags:
        painter.setPen(QPen(ink.line, padding / 6) if ink.grey else QPen(Qt.PenStyle.NoPen))
    else:
        painter.setPen(QPen(edge, padding / (2.6 if look or ink.grey else 1.8)))
    if look and "boarded" in look.marks and detail == TAGS:
        _draw_boarded(painter, box, padding, ink)
        return
    painter.setBrush(ink.wing if blocked and not look else fill)
    painter.drawRoundedRect(box, 2 * padding, 2 * padding)
    of_seat = {
        "blocked": blocked,
        "exit": "exit" in seat.flags,
        "kept": index in looks.kept,
        "held": index in looks.held,
    }
    marks = [*(look.marks if look else ()), *ticked(of_seat)]
    (_write_names if detail == NAMES else _write_tag)(painter, box, seat, look, marks, ink)


def _draw_boarded(painter: QPainter, box: QRectF, padding: float, ink: Ink) -> None:
    """Only a tick, so that the missing stand out however small the cabin is shown."""
    painter.setBrush(ink.door)
    painter.drawRoundedRect(box, 2 * padding, 2 * padding)
    draw_mark(painter, "boarded", box.center(), 0.55 * min(box.width(), box.height()), ink.hull)


def mark_colour(mark: str, ink: Ink) -> QColor:
    """Red for trouble, the doors' colour for an exit or a tick, and otherwise that of text."""
    if mark in ("isolated", "blocked"):
        return ink.alert
    return ink.door if mark in ("exit", "boarded") else ink.text


def _colours(looks: Looks, look: Look, ink: Ink) -> tuple[QColor, QColor]:
    if look.hue is None and "through" in look.marks:
        return ink.wing.darker(108) if ink.grey else ink.wing, ink.faint
    return (
        ink.party(looks.colours[look.party], look.party not in looks.tags)
        if look.hue is None
        else ink.tone(look.hue)
    )


def _write_tag(
    painter: QPainter, box: QRectF, seat: Seat, look: Look | None, marks: list[str], ink: Ink
) -> None:
    side = min(box.width(), box.height())
    tagged = bool(look and look.tag)
    if look and tagged:
        line = box.adjusted(0, 0, 0, -0.42 * box.height()) if marks else box
        size = max(NAME_SIZE, round(_TAG_SIZES.get(len(look.tag), 0.44) * side))
        style(size, bold=True, narrow=True).draw(painter, line, look.tag, ink.text, CENTRE)
    elif look and set(marks) <= {"exit", "locked", "paid", "connection"}:
        draw_figure(
            painter,
            box.center() - QPointF(0, 0.17 * side if marks else 0),
            side * (0.7 if marks else 1),
            ink.faint,
        )
        tagged = True
    _draw_marks(painter, box, marks, ink, under_a_tag=tagged)


def _draw_marks(painter: QPainter, box: QRectF, marks: list[str], ink: Ink, under_a_tag: bool) -> None:
    side = min(box.width(), box.height())
    size = min((0.33 if under_a_tag else 0.42) * side, 0.8 * box.width() / max(1, len(marks)))
    y = box.center().y() + (0.25 * box.height() if under_a_tag else 0)
    for number, mark in enumerate(marks):
        x = box.center().x() + 1.15 * size * (number - (len(marks) - 1) / 2)
        draw_mark(painter, mark, QPointF(x, y), size, mark_colour(mark, ink))


def draw_figure(painter: QPainter, centre: QPointF, side: float, colour: QColor) -> None:
    """A head and shoulders, for someone who travels alone and so has no tag."""
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(colour)
    painter.drawEllipse(centre - QPointF(0, 0.1 * side), 0.095 * side, 0.095 * side)
    painter.drawChord(
        QRectF(centre.x() - 0.18 * side, centre.y() + 0.03 * side, 0.36 * side, 0.36 * side), 0, 180 * 16
    )


def _write_names(
    painter: QPainter, box: QRectF, seat: Seat, look: Look | None, marks: list[str], ink: Ink
) -> None:
    """The seat's number, the tag and the marks on one line, and the name below on as many as fit."""
    inner = box.adjusted(1.8, 0.6, -1.8, -0.6)
    lines = min(4, max(2, int(inner.height() / _LINE + 0.1)))
    top = inner.center().y() - lines * _LINE / 2
    bold, plain = style(NAME_SIZE, bold=True, narrow=True), style(NAME_SIZE, narrow=True)
    heading = " ".join(filter(None, (seat.name, look.tag, look.destination))) if look else seat.name
    bold.draw(
        painter, QRectF(inner.left(), top, inner.width(), _LINE), heading, ink.text if look else ink.faint
    )
    # With room for a fourth line the marks take it; otherwise they share the first.
    room = inner.width() if lines == 4 else inner.width() - bold.width(heading) - 0.5
    step = min(7.0, room / max(1, len(marks)))
    for number, mark in enumerate(reversed(marks)):
        centre = QPointF(inner.right() - step * (number + 0.5), top + _LINE * (3.5 if lines == 4 else 0.5))
        draw_mark(painter, mark, centre, 0.82 * step, mark_colour(mark, ink))
    if look:
        parts = [look.name]
        if lines > 2:
            surname, comma, given = look.name.partition(", ")
            first, *rest = plain.wrapped(look.name[:80], inner.width())
            parts = [surname + ",", given] if comma else [first, " ".join(rest)]
            parts[0] = surname if comma and plain.width(parts[0]) > inner.width() else parts[0]
        for number, part in enumerate(parts, 1):
            plain.draw(
                painter, QRectF(inner.left(), top + number * _LINE, inner.width(), _LINE), part, ink.text
            )
