"""Who stays behind and why, beside who is next in line, so that the agent can exchange them."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QAbstractItemView, QWidget

from seatdesk.desk.dialogs.grid import Grid
from seatdesk.desk.look.widgets import Dialog, column, having, label
from seatdesk.domain.flight import Flight
from seatdesk.domain.review.left_off import InLine, left_off, next_in_line, seats_to_spare, why_they
from seatdesk.domain.words import cabin_name, capitalised, listed
from seatdesk.translation import gettext, ngettext, pgettext


class LeftOffDialog(Dialog):
    """Once accepted, `boarding` are to fly in place of `giving_way`."""

    def __init__(self, parent: QWidget, flight: Flight) -> None:
        super().__init__(parent, gettext("Who stays behind"), gettext("E&xchange"))
        self._flight, self._staying, self._flying = flight, left_off(flight), next_in_line(flight)
        self.staying = _table(gettext("Staying behind"), QAbstractItemView.SelectionMode.SingleSelection)
        self.staying.fill(
            (*_headers(), gettext("Why")),
            [(*_cells(line), why_they(flight, line.people[0])) for line in self._staying],
        )
        self.flying = _table(gettext("Next in line"), QAbstractItemView.SelectionMode.MultiSelection)
        self.flying.fill(
            (*_headers(), gettext("Seated in")),
            [(*_cells(line), listed(p.seat for p in line.people if p.needs_seat)) for line in self._flying],
        )
        self.outcome = having(label(wrap=True), minimumHeight=2 * self.fontMetrics().height())
        self.setLayout(
            column(
                label(gettext("Staying behind. Choose a party that is to fly after all."), "heading"),
                (self.staying, 2),
                label(
                    gettext("Next in line. Choose who stays in their place, such as volunteers."), "heading"
                ),
                (self.flying, 3),
                self.outcome,
                self.buttons,
                margin=12,
            )
        )
        for table in (self.staying, self.flying):
            table.itemSelectionChanged.connect(self._show_outcome)
        self.staying.selectRow(0)
        self._show_outcome()
        self.fit(1080, 620)

    @property
    def boarding(self) -> list[str]:
        return [p.id for line in _chosen(self.staying, self._staying) for p in line.people]

    @property
    def giving_way(self) -> list[str]:
        return [p.id for line in _chosen(self.flying, self._flying) for p in line.people]

    def _show_outcome(self) -> None:
        obstacle = self._obstacle()
        self.ok.setEnabled(not obstacle)
        self.outcome.setText(obstacle or self._outcome())

    def _obstacle(self) -> str:
        boarding, giving_way = _chosen(self.staying, self._staying), _chosen(self.flying, self._flying)
        if not boarding:
            return gettext("Choose a party from the upper list.")
        owed = (line for line in self._staying if line.precedence.confirmed and line.people[0].awaits_seat)
        if not boarding[0].precedence.confirmed and any(owed):
            return gettext("Confirmed passengers come before those on standby.")
        short = boarding[0].seats - sum(line.seats for line in giving_way) - seats_to_spare(self._flight)
        if short > 0:
            return ngettext(
                "{count:,} more seat must be freed. Choose from the lower list.",
                "{count:,} more seats must be freed. Choose from the lower list.",
                short,
            ).format(count=short)
        return ""

    def _outcome(self) -> str:
        boarding, staying = (
            listed(self._flight.by_id[id].label for id in ids) for ids in (self.boarding, self.giving_way)
        )
        if not staying:
            return gettext("To be marked as must fly: {boarding}.").format(boarding=boarding)
        return gettext("To be marked as must fly: {boarding}. To stay behind: {staying}.").format(
            boarding=boarding, staying=staying
        )


def _table(name: str, mode: QAbstractItemView.SelectionMode) -> Grid:
    table = Grid(name)
    table.setSelectionMode(mode)
    table.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
    table.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
    return table


def _headers() -> tuple[str, ...]:
    return (
        gettext("Names"),
        gettext("Party"),
        pgettext("how many", "Seats"),
        gettext("Cabin"),
        gettext("Precedence"),
    )


def _cells(line: InLine) -> tuple[str, ...]:
    first = line.people[0]
    names = listed((p.label for p in line.people), 2)
    return names, first.booking, str(line.seats), cabin_name(first.cabin), capitalised(line.claims)


def _chosen(table: Grid, lines: Sequence[InLine]) -> list[InLine]:
    return [lines[row] for row in sorted(index.row() for index in table.selectionModel().selectedRows())]
