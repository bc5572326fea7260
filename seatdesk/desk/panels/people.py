"""Beside the cabin: the find box, and the tables of passengers, parties and the unseated."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QLineEdit, QTabWidget, QWidget

from seatdesk.desk.document.review import Review
from seatdesk.desk.document.selection import Selection
from seatdesk.desk.look.widgets import column, having
from seatdesk.desk.panels.boarding import MissingPanel
from seatdesk.desk.panels.table import PeopleTable, TableLine
from seatdesk.desk.wording import seat_span
from seatdesk.domain.flight import Flight
from seatdesk.domain.passengers import Passenger
from seatdesk.domain.review.on_board import aboard
from seatdesk.domain.words import cabin_name, passenger_notes, wish_note, with_commas, zone_note
from seatdesk.translation import N_, gettext

_PASSENGER_COLUMNS = ((N_("Name"), 0), (N_("Seat"), 44), (N_("Party"), 94), (N_("Notes"), 76))
_PARTY_COLUMNS = ((N_("First name listed"), 0), (N_("Seats"), 98), (N_("Party"), 96), (N_("Size"), 40))


class PeoplePanel(QWidget):
    """Three tables that share one selection and one find box."""

    def __init__(self, selection: Selection) -> None:
        super().__init__()
        self._selection = selection
        self.search = having(
            QLineEdit(
                placeholderText=gettext("Find a name, party or seat (Ctrl+F)"), clearButtonEnabled=True
            ),
            accessibleName=gettext("Find"),
        )
        self.passengers = PeopleTable(_PASSENGER_COLUMNS, selection, seat_column=1)
        self.parties = PeopleTable(_PARTY_COLUMNS, selection, seat_column=1)
        self.unseated = PeopleTable(_PASSENGER_COLUMNS, selection, seat_column=1)
        self.tables = (self.passengers, self.parties, self.unseated)
        self.tabs = QTabWidget(documentMode=True)
        for table, name in zip(
            self.tables, (gettext("Passengers"), gettext("Parties"), gettext("No seat")), strict=True
        ):
            table.setAccessibleName(name)
            self.tabs.addTab(table, name)
        self.missing = MissingPanel(selection)
        self.setLayout(column(self.search, (self.missing, 1), (self.tabs, 1), margin=6))
        self.search.textChanged.connect(self._find)

    @property
    def current(self) -> PeopleTable:
        return self.tables[self.tabs.currentIndex()]

    def show_review(self, review: Review) -> None:
        self.missing.show_flight(review.flight)
        troubled = _troubled(review)
        lines = [_passenger_line(review, p, troubled) for p in review.flight.passengers]
        parties = [_party_line(review, members, troubled) for members in review.flight.parties.values()]
        waiting = [line for line in lines if not line.cells[1]]
        for number, (table, shown) in enumerate(zip(self.tables, (lines, parties, waiting), strict=True)):
            table.lines.set_lines(shown)
            self.tabs.setTabText(
                number,
                gettext("{heading} ({count})").format(heading=table.accessibleName(), count=len(shown)),
            )

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Keys that the find box passes on."""
        if event.key() == Qt.Key.Key_Escape:
            self.search.clear()
        elif event.key() in (Qt.Key.Key_Down, Qt.Key.Key_Return, Qt.Key.Key_Enter) and self.search.hasFocus():
            table = self.missing.table if self.missing.table.lines.lines else self.current
            table.setFocus()
            table.setCurrentIndex(table.lines.index(0, 0))
        else:
            super().keyPressEvent(event)

    def _find(self, query: str) -> None:
        for table in (*self.tables, self.missing.table):
            table.lines.set_lines(query=query)
        if query.strip():
            self._selection.set(id for line in self.current.lines.lines for id in line.ids)


def _troubled(review: Review) -> set[str]:
    """The ids of those with no seat or poor company, once seating has begun."""
    flight, found = review.flight, review.findings
    unseated = (p for p in flight.passengers if not p.seat)
    return {p.id for p in (*unseated, *found.isolated, *found.children_apart)} if flight.placed else set()


def _passenger_line(review: Review, passenger: Passenger, troubled: set[str]) -> TableLine:
    cells = (
        passenger.label,
        passenger.seat,
        _party_cell(review, passenger),
        _notes(review.flight, passenger),
    )
    return TableLine((passenger.id,), cells, passenger.id in troubled, passenger.id)


def _party_line(review: Review, members: Sequence[Passenger], troubled: set[str]) -> TableLine:
    ids, first = tuple(p.id for p in members), members[0]
    seats = seat_span(review.flight, [p.seat for p in members])
    cells = (first.label, seats, _party_cell(review, first), str(len(members)))
    return TableLine(
        ids, cells, not troubled.isdisjoint(ids), " ".join(f"{p.name} {p.seat}" for p in members)
    )


def _party_cell(review: Review, passenger: Passenger) -> str:
    tag = review.looks.tags.get(passenger.party_key)
    return f"{tag} · {passenger.party}" if tag else passenger.party


def _notes(flight: Flight, passenger: Passenger) -> str:
    return with_commas(
        (
            gettext("on board") if passenger.id in aboard(flight) and flight.gate else "",
            gettext("in doubt") if passenger.doubt else "",
            gettext("locked") if passenger.locked else "",
            passenger_notes(passenger, flight.by_id),
            wish_note(passenger.wants),
            zone_note(passenger.zone) if flight.layout.has_zones else "",
            gettext("privileged") if passenger.privileged else "",
            cabin_name(passenger.cabin) if passenger.cabin != "Y" else "",
        )
    )
