"""Slips that tell passengers their new seats."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from functools import partial

from PySide6.QtCore import QLineF, QPointF, QRectF, QSizeF, Qt
from PySide6.QtGui import QPainter, QPen

from seatdesk.charts.choices import sheet_title
from seatdesk.charts.drawing.ink import PAPER
from seatdesk.charts.drawing.looks import Looks
from seatdesk.charts.drawing.text import CENTRE, RIGHT, style
from seatdesk.charts.pages import MARGIN, Page, flight_heading, revision
from seatdesk.domain.editing.edits import owner_of
from seatdesk.domain.flight import Flight
from seatdesk.domain.passengers import Passenger
from seatdesk.domain.review.changes import Change, changes, has_passes
from seatdesk.domain.words import cabin_name, date_text, deck_note, folded, listed, with_commas, with_stops
from seatdesk.translation import N_, gettext, ngettext

NO_SLIPS = N_("Nobody needs a new pass, so there are no slips.")
SLIP_SIZE = QSizeF(260, 136)  # points; the least that holds it all
_INSET = 10.0
_NAME_SIZES = (13, 11, 9, 7)


@dataclass(frozen=True)
class Slip:
    """One person's change, with those of the extra seats and lap infants that go with them."""

    change: Change
    belongings: tuple[Change, ...]

    @property
    def ids(self) -> set[str]:
        return {each.passenger.id for each in (self.change, *self.belongings)}

    @property
    def is_needed(self) -> bool:
        return any(each.needs_new_pass for each in (self.change, *self.belongings))


def needed_slips(flight: Flight) -> list[Slip]:
    """One for each person who needs a new pass, by name."""
    needed = [slip for slip in _every_slip(flight) if slip.is_needed] if has_passes(flight) else []
    return sorted(needed, key=lambda slip: folded(slip.change.passenger.label))


def slip_of(flight: Flight, passenger_id: str) -> Slip | None:
    """The slip that gives this passenger's seat, changed or not. None for someone with no seat."""
    return next((slip for slip in _every_slip(flight) if passenger_id in slip.ids), None)


def _every_slip(flight: Flight) -> list[Slip]:
    seated = {change.passenger.id: change for change in changes(flight) if change.new_seat}
    belongings: dict[str, list[Change]] = defaultdict(list)
    people: list[Change] = []
    for change in seated.values():
        owner = owner_of(flight, change.passenger)
        is_person = owner in seated and not owner_of(flight, flight.by_id[owner])
        (belongings[owner] if is_person else people).append(change)
    return [Slip(change, tuple(belongings[change.passenger.id])) for change in people]


def slip_sheet(looks: Looks, body: QRectF) -> Iterator[Page]:
    """As many to a page as fit, with lines to cut along. No pages where nobody needs one."""
    slips = needed_slips(looks.flight)
    cells = _cells(body)
    for start in range(0, len(slips), len(cells)):
        yield Page(sheet_title("slips"), partial(_draw_page, looks.flight, slips[start:], cells))


def lone_slip(flight: Flight, slip: Slip, paper: QSizeF) -> Page:
    """At the top of a page that holds nothing else, and smaller if the paper is a roll or a label."""
    margin = min(MARGIN, 0.06 * min(paper.width(), paper.height()))
    area = QRectF(QPointF(), paper).adjusted(margin, margin, -margin, -margin)
    scale = min(1.0, area.width() / SLIP_SIZE.width(), area.height() / SLIP_SIZE.height())

    def draw(painter: QPainter) -> None:
        painter.translate(area.topLeft())
        painter.scale(scale, scale)
        _draw_page(flight, [slip], [QRectF(QPointF(), SLIP_SIZE)], painter)

    return Page(sheet_title("slips"), draw, bare=True)


def _cells(body: QRectF) -> list[QRectF]:
    across = max(1, int(body.width() / SLIP_SIZE.width()))
    down = max(1, int(body.height() / SLIP_SIZE.height()))
    width, height = body.width() / across, body.height() / down
    return [
        QRectF(body.left() + column * width, body.top() + row * height, width, height)
        for row in range(down)
        for column in range(across)
    ]


def _draw_page(flight: Flight, slips: Sequence[Slip], cells: Sequence[QRectF], painter: QPainter) -> None:
    stamp = gettext("Revision {code}").format(code=revision(flight))
    _draw_cut_lines(painter, cells[: len(slips)])
    for slip, cell in zip(slips, cells, strict=False):
        box = cell.adjusted(_INSET, _INSET - 3, -_INSET, 3 - _INSET)
        _draw_heading(painter, box, flight, slip.change.passenger)
        _draw_seats(painter, box, flight, slip)
        foot = QRectF(box.left(), box.bottom() - 11, box.width(), 11)
        painter.fillRect(QRectF(foot.left(), foot.top() - 1, foot.width(), 0.5), PAPER.text)
        style(9, bold=True).draw(painter, foot, gettext("THIS IS NOT A BOARDING PASS"), PAPER.text)
        style(7).draw(painter, foot, stamp, PAPER.text, RIGHT)


def _draw_cut_lines(painter: QPainter, cells: Collection[QRectF]) -> None:
    # An edge that two slips share is drawn once, or its dashes would fill each other in.
    edges = {
        tuple(round(value, 2) for value in edge)
        for left, top, right, bottom in ((c.left(), c.top(), c.right(), c.bottom()) for c in cells)
        for edge in (
            (left, top, right, top),
            (left, bottom, right, bottom),
            (left, top, left, bottom),
            (right, top, right, bottom),
        )
    }
    pen = QPen(PAPER.line, 0.6, Qt.PenStyle.CustomDashLine)
    pen.setDashPattern([7, 6])
    painter.setPen(pen)
    painter.drawLines([QLineF(*edge) for edge in sorted(edges)])


def _draw_heading(painter: QPainter, box: QRectF, flight: Flight, passenger: Passenger) -> None:
    line = QRectF(box.left(), box.top(), box.width(), 12)
    booking = style(9).shortened(passenger.booking, 0.25 * box.width())
    style(9).draw(painter, line, booking, PAPER.text, RIGHT)
    line.setWidth(box.width() - style(9).width(booking) - 6)
    style(9, bold=True).draw(painter, line, f"{flight_heading(flight)} {date_text(flight.date)}", PAPER.text)
    _draw_fitted(painter, QRectF(box.left(), box.top() + 13, box.width(), 22), passenger.label, _NAME_SIZES)


def _draw_seats(painter: QPainter, box: QRectF, flight: Flight, slip: Slip) -> None:
    change, top, black = slip.change, box.top() + 36, PAPER.text
    left = QRectF(box.left(), top, 0.5 * box.width(), 10)
    right = left.translated(left.width(), 0)
    same = change.old_seat == change.new_seat and not change.needs_new_pass
    style(9).draw(painter, right, gettext("Seat unchanged") if same else gettext("New seat"), black, CENTRE)
    style(44, bold=True).draw(painter, right.adjusted(0, 10, 0, 42), change.new_seat, black, CENTRE)
    if not same:
        old = (
            gettext("Old seat: {seat}").format(seat=change.old_seat)
            if change.old_seat
            else gettext("Old seat: none")
        )
        style(11).draw(painter, left, old, black)
    details = left.adjusted(0, 12, -4, 40)
    for number, line in enumerate(_details(flight, slip)):
        _draw_fitted(painter, QRectF(details.left(), details.top() + 17 * number, details.width(), 17), line)
    if change.needs_briefing:
        _draw_banner(painter, box, gettext("EXIT ROW: a safety briefing is due. Please see the crew."))


def _draw_banner(painter: QPainter, box: QRectF, text: str) -> None:
    """White on black, above the foot, and on two lines if one is too short."""
    font = style(8 if style(8, bold=True).width(text) <= box.width() else 7, bold=True)
    lines = font.wrapped(text, box.width())
    height = 5 + 8 * len(lines)
    banner = QRectF(box.left(), box.bottom() - 17 + 2 * len(lines) - height, box.width(), height)
    painter.fillRect(banner, PAPER.text)
    for number, line in enumerate(lines):
        place = QRectF(banner.left(), banner.top() + 2.5 + 8 * number, banner.width(), 8)
        font.draw(painter, place, line, PAPER.ground, CENTRE)


def _details(flight: Flight, slip: Slip) -> list[str]:
    layout, seat = flight.layout, flight.layout.by_name[slip.change.new_seat]
    cabin_matters = len(layout.cabins) > 1 or slip.change.outcome == "other_cabin"
    place = with_commas((cabin_name(seat.cabin) if cabin_matters else "", deck_note(layout, seat.deck)))
    return [line for line in (place, with_stops(_belongings(slip))) if line]


def _belongings(slip: Slip) -> Iterator[str]:
    if extras := [each.new_seat for each in slip.belongings if each.passenger.needs_seat]:
        yield ngettext("Extra seat {seats}", "Extra seats {seats}", len(extras)).format(
            seats=listed(extras, len(extras))
        )
    if infants := [each.passenger.label for each in slip.belongings if not each.passenger.needs_seat]:
        yield ngettext("With infant {names}", "With infants {names}", len(infants)).format(
            names=listed(infants)
        )


def _draw_fitted(painter: QPainter, box: QRectF, text: str, sizes: Sequence[int] = (9, 8, 7)) -> None:
    """In the largest size that holds all of it, wrapped if need be. A name, with its larger sizes, is bold."""
    for size in sizes:
        font, most = style(size, bold=sizes[0] > 9), max(1, int(box.height() / (size + 0.3)))
        lines = font.wrapped(text[:300], box.width())
        if len(lines) <= most:
            break
    lines = [*lines[: most - 1], " ".join(lines[most - 1 :])] if len(lines) > most else lines
    step = box.height() / len(lines)
    for number, line in enumerate(lines):
        font.draw(painter, QRectF(box.left(), box.top() + number * step, box.width(), step), line, PAPER.text)
