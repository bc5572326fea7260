"""A printed page: its heading and footing, around whatever a sheet draws."""

import hashlib
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import datetime

from PySide6.QtCore import QRectF, QSizeF
from PySide6.QtGui import QPainter

from seatdesk.charts.drawing.ink import PAPER
from seatdesk.charts.drawing.text import RIGHT, style
from seatdesk.domain.flight import Flight
from seatdesk.domain.review.exit_check import exit_check
from seatdesk.domain.review.on_board import counted, gate_state, is_final, missing, people_aboard
from seatdesk.domain.rules.breaches import breaches
from seatdesk.domain.seating.onward import unknown_seats
from seatdesk.domain.words import curtain_note, date_text, route_note, with_commas
from seatdesk.translation import gettext, ngettext

MARGIN = 28.0  # points
_HEAD, _FOOT = 34.0, 14.0


@dataclass(frozen=True)
class Page:
    """A title, and how to draw what goes under it."""

    title: str
    draw: Callable[[QPainter], None]  # inside the body, in points
    bare: bool = False  # without the heading and the foot


def body_of(paper: QSizeF) -> QRectF:
    """The part of a page between its heading and its foot."""
    return QRectF(
        MARGIN, MARGIN + _HEAD, paper.width() - 2 * MARGIN, paper.height() - 2 * MARGIN - _HEAD - _FOOT
    )


def flight_heading(flight: Flight) -> str:
    """Its number and route."""
    return "  ".join(
        filter(
            None, (flight.number or gettext("Flight (no number)"), route_note(flight.route, flight.itinerary))
        )
    )


def revision(flight: Flight) -> str:
    """Changes whenever who sits where does, so that a stale sheet is recognised."""
    people = sorted((p.id, p.name, p.party, p.type, p.ssr, p.seat) for p in flight.passengers)
    facts = (flight.layout.name, flight.layout.compartments, sorted(flight.blocked), people)
    return hashlib.sha256(repr(facts).encode("utf-8", "replace")).hexdigest()[:6].upper()


class Stationery:
    """The heading and foot that every page carries."""

    def __init__(self, flight: Flight, paper: QSizeF, printed: datetime) -> None:
        self._flight, self._body = flight, body_of(paper)
        self._stamp = gettext("Printed {time}  ·  Revision {code}").format(
            time=f"{date_text(printed.date().isoformat())} {printed:%H:%M}", code=revision(flight)
        )
        self._alarm = " · ".join(_alarms(flight))

    def draw(self, painter: QPainter, page: Page, number: int, total: int) -> None:
        if not page.bare:
            self._draw_heading_and_foot(painter, page.title, number, total)
        painter.save()
        page.draw(painter)
        painter.restore()

    def _draw_heading_and_foot(self, painter: QPainter, title: str, number: int, total: int) -> None:
        flight, body, black = self._flight, self._body, PAPER.text
        left, width, foot = body.left(), body.width(), body.bottom() + 5
        style(13, bold=True).draw(
            painter, QRectF(left, MARGIN, 0.5 * width, 15), flight_heading(flight), black
        )
        style(13, bold=True).draw(
            painter, QRectF(left + 0.5 * width, MARGIN, 0.5 * width, 15), title, black, RIGHT
        )
        aircraft = with_commas((flight.layout.name, curtain_note(flight.layout)))
        details = "  ·  ".join((date_text(flight.date) or gettext("No date"), aircraft))
        # The alarm takes what room it needs, since it must never be cut short.
        line, alarm = QRectF(left, MARGIN + 15, width, 12), style(9, bold=True)
        style(9).draw(painter, line.adjusted(0, 0, -alarm.width(self._alarm) - 6, 0), details, black)
        alarm.draw(painter, line, self._alarm, black, RIGHT)
        painter.fillRect(QRectF(left, MARGIN + 29, width, 0.8), black)
        style(8).draw(painter, QRectF(left, foot, 0.7 * width, 10), self._stamp, black)
        style(8).draw(
            painter,
            QRectF(left + 0.7 * width, foot, 0.3 * width, 10),
            gettext("page {number} of {total}").format(number=number, total=total),
            black,
            RIGHT,
        )


def _alarms(flight: Flight) -> Iterator[str]:
    if broken := len(breaches(flight)):
        yield ngettext("{count:,} SAFETY RULE BROKEN", "{count:,} SAFETY RULES BROKEN", broken).format(
            count=broken
        )
    if doubted := sum(query.in_doubt for query in exit_check(flight)):
        yield ngettext("{count} IN DOUBT AT AN EXIT", "{count} IN DOUBT AT EXITS", doubted).format(
            count=doubted
        )
    if unknown := unknown_seats(flight):
        yield ngettext("{count} THROUGH, SEAT NOT KNOWN", "{count} THROUGH, SEATS NOT KNOWN", unknown).format(
            count=unknown
        )
    if waiting := sum(not (p.seat or flight.has_unknown_seat(p)) for p in counted(flight)):
        yield ngettext("{count} WITHOUT A SEAT", "{count} WITHOUT A SEAT", waiting).format(count=waiting)
    if gate_state(flight):
        yield _boarding_note(flight)


def _boarding_note(flight: Flight) -> str:
    if is_final(flight):
        count = len(people_aboard(flight))
        return ngettext("FINAL: {count} ON BOARD", "FINAL: {count} ON BOARD", count).format(count=count)
    count = len(missing(flight))
    return ngettext("NOT FINAL: {count} TO BOARD", "NOT FINAL: {count} TO BOARD", count).format(count=count)
