"""The exit check: each passenger on it with their row of the list, and the ways to settle them."""

import re
from collections.abc import Sequence
from itertools import product

from PySide6.QtCore import QEvent, QObject, QSignalBlocker, Qt, Signal
from PySide6.QtWidgets import QAbstractItemView, QDialog, QHeaderView, QWidget

from seatdesk.desk.dialogs.grid import Grid
from seatdesk.desk.document.review import Review
from seatdesk.desk.look.widgets import STRETCH, button, column, fit_to_screen, having, label, row, tip
from seatdesk.desk.wording import effect, seat_span
from seatdesk.domain.editing.exits import best_exchange
from seatdesk.domain.editing.moves import Preview
from seatdesk.domain.flight import Flight
from seatdesk.domain.passengers import Passenger
from seatdesk.domain.review.exit_check import ExitQuery
from seatdesk.domain.words import listed, name_and_seat, paragraph
from seatdesk.translation import gettext, ngettext

_COLUMN_WIDTHS = (50, 170, 250)  # the row of the list takes the rest


class ExitCheckDialog(QDialog):
    """Each button is one edit, after which the dialog is shown the new seating."""

    confirmed = Signal(object)  # ids
    exchanged = Signal(object)  # a Preview
    kept_away = Signal(str, object)  # an id, and the exchange if there is one

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(gettext("Exit check"))
        self._queries: Sequence[ExitQuery] = ()
        self._exchange: Preview | None = None
        self.table = _query_table()
        self.chosen, self.offer = label(kind="heading", wrap=True), having(label(wrap=True), minimumHeight=54)
        self.offer.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.confirm = button(
            gettext("&Confirm as an adult"), lambda: self.confirmed.emit([self._passenger.id])
        )
        self.exchange = button(gettext("E&xchange"), lambda: self.exchanged.emit(self._exchange))
        self.keep_away = button(
            gettext("&Never at an exit"), lambda: self.kept_away.emit(self._passenger.id, self._exchange)
        )
        self.keep_away.setToolTip(tip(gettext("Move them now, and keep them from exit seats from here on")))
        self.confirm_all = button("", lambda: self.confirmed.emit(self._merely_not_known))
        hint = gettext("Only an able adult may sit at an exit. Read each row, or look at the passenger.")
        actions = row(
            self.confirm,
            self.exchange,
            self.keep_away,
            STRETCH,
            self.confirm_all,
            button(gettext("Close"), self.reject),
        )
        self.setLayout(
            column(
                label(hint, "faint", wrap=True),
                (self.table, 1),
                self.chosen,
                self.offer,
                actions,
                margin=12,
                spacing=8,
            )
        )
        self.table.itemSelectionChanged.connect(self._show_choices)
        for action in (self.confirm, self.exchange, self.keep_away):
            action.installEventFilter(self)
        fit_to_screen(self, 1000, 580)

    def show_review(self, review: Review) -> None:
        """The cursor stays on its line, which the next passenger has moved up to."""
        line = max(0, self.table.currentRow())
        self._review = review
        self._queries = queries = review.exit_check
        doubted = [number for number, query in enumerate(queries) if query.in_doubt]
        with QSignalBlocker(self.table):
            self.table.fill(
                (gettext("Seat"), gettext("Name"), gettext("Why"), gettext("In the list")),
                [
                    (query.seat, query.passenger.label, _breakable(query.why), _breakable(query.row))
                    for query in queries
                ],
                alerts=doubted,
            )
            self._style_cells(doubted)
            header = self.table.horizontalHeader()
            for place, width in enumerate(_COLUMN_WIDTHS):
                self.table.setColumnWidth(place, max(width, header.sectionSizeHint(place)))
            self.table.setCurrentCell(min(line, len(queries) - 1), 0)
        count = len(self._merely_not_known)
        self.confirm_all.setText(
            ngettext("Confirm &all {count} not in doubt", "Confirm &all {count} not in doubt", count).format(
                count=count
            )
            if doubted
            else ngettext("Confirm &all {count}", "Confirm &all {count}", count).format(count=count)
        )
        self.confirm_all.setVisible(count > 1)
        self._show_choices()
        self.table.setFocus()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """The second half of a double click would settle the next passenger unseen."""
        return event.type() == QEvent.Type.MouseButtonDblClick

    def _style_cells(self, doubted: Sequence[int]) -> None:
        """Text starts at the top, since a row can be taller than the table. Those in doubt are named in bold."""
        bold = self.table.font()
        bold.setBold(True)
        for line, place in product(range(self.table.rowCount()), range(self.table.columnCount())):
            if cell := self.table.item(line, place):
                cell.setTextAlignment(Qt.AlignmentFlag.AlignTop | Qt.AlignmentFlag.AlignLeft)
                if line in doubted and place < len(_COLUMN_WIDTHS):
                    cell.setFont(bold)

    @property
    def _passenger(self) -> Passenger:
        return self._queries[self.table.currentRow()].passenger

    @property
    def _merely_not_known(self) -> list[str]:
        """Someone in doubt is only ever confirmed on their own."""
        return [
            query.passenger.id for query in self._queries if query.passenger.is_adult and not query.in_doubt
        ]

    def _show_choices(self) -> None:
        passenger, flight = self._passenger, self._review.flight
        self._exchange = best_exchange(self._review.mover, passenger.id)
        self.chosen.setText(name_and_seat(passenger))
        self.offer.setText(_offer(flight, passenger, self._exchange))
        self.confirm.setEnabled(passenger.is_adult)
        self.exchange.setEnabled(self._exchange is not None)


def _query_table() -> Grid:
    table = Grid(gettext("Exit check"))
    table.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
    table.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
    table.setVerticalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
    table.setWordWrap(True)
    table.setTextElideMode(Qt.TextElideMode.ElideNone)
    table.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
    return table


def _breakable(text: str) -> str:
    """A table breaks lines only between words, and would cut a very long one short."""
    return re.sub(r"\S{25}(?=\S)", "\\g<0>\N{ZERO WIDTH SPACE}", text)


def _offer(flight: Flight, passenger: Passenger, exchange: Preview | None) -> str:
    """With whom they would be exchanged and at what cost, or why with nobody."""
    if passenger.locked:
        return gettext(
            "They are locked in this seat, so no exchange is offered. “Never at an exit” unlocks "
            "and re-seats them."
        )
    if exchange is None:
        return gettext(
            "There is no exchange: no known adult in an unlocked, unpaid seat may change places "
            "with them. “Never at an exit” re-seats them, moving as few others as it can."
        )
    return paragraph(
        (
            _who_changes_places(flight, passenger, exchange),
            gettext("They paid for {seat}.").format(seat=passenger.seat) if passenger.paid else "",
            effect(flight, exchange),
        )
    )


def _who_changes_places(flight: Flight, passenger: Passenger, exchange: Preview) -> str:
    others = [flight.by_id[id] for id in exchange.displaced]
    companions = [
        flight.by_id[id].label for id in exchange.seats if id not in (passenger.id, *exchange.displaced)
    ]
    seats = seat_span(flight, [other.seat for other in others])
    places = ngettext(
        "They can change places with {names} in {seats}, a known adult.",
        "They can change places with {names} in {seats}, known adults.",
        len(others),
    ).format(names=listed(other.label for other in others), seats=seats)
    if not companions:
        return places
    return paragraph(
        (
            places,
            ngettext("{names} moves with them.", "{names} move with them.", len(companions)).format(
                names=listed(companions)
            ),
        )
    )
