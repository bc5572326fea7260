"""After a change of aircraft: the old and new cabins together, and the change list."""

from collections.abc import Callable, Iterable
from dataclasses import replace

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QLineEdit, QSplitter, QWidget

from seatdesk.charts.looks import looks
from seatdesk.desk.cabin.legend import Legend
from seatdesk.desk.cabin.picker import CabinPicker
from seatdesk.desk.panels.table import Line, PeopleTable
from seatdesk.desk.review import Review
from seatdesk.desk.selection import Selection
from seatdesk.desk.widgets import STRETCH, button, choice, column, having, holder, label, row, say
from seatdesk.domain.editing.swap import as_first_given
from seatdesk.domain.review.changes import Change, changes, shape_counts
from seatdesk.domain.words import counted, seats_by_cabin
from seatdesk.formats.lists.change_table import change_rows

# A hue for each outcome, a sign that does not depend on it, and its caption.
_OUTCOME_LOOKS = {
    "same_seat": (140.0, "=", "Same seat"),
    "same_kind": (212.0, "»", "Same kind"),
    "other_kind": (42.0, "≠", "Other kind"),
    "other_cabin": (350.0, "#", "Other cabin"),
    "newly_seated": (275.0, "*", "New"),
}
_FILTERS: dict[str, Callable[[Change], bool]] = {
    "Everyone": lambda change: True,
    "Needs a new boarding pass": lambda change: change.needs_new_pass,
    "Lost something": lambda change: bool(change.lost),
    "Downgraded": lambda change: change.downgraded,
    "Upgraded": lambda change: change.upgraded,
    "Without a seat": lambda change: not change.new_seat,
}
_COLUMNS = (
    ("Name", 128),
    ("Old", 38),
    ("New", 40),
    ("Outcome", 122),
    ("Pass", 40),
    ("What was lost, and why", 380),
    ("Party", 80),
)


class SwapView(QWidget):
    """Shows a Review of a swapped flight."""

    staying_chosen = Signal(bool)  # for the selected parties
    export_chosen = Signal()

    def __init__(self, review: Review, selection: Selection) -> None:
        super().__init__()
        self._selection = selection
        first = as_first_given(review.flight)
        self.old, self.cabin = CabinPicker(looks(first), selection), CabinPicker(review.looks, selection)
        self.legend = Legend(
            [self.old, self.cabin],
            list(_OUTCOME_LOOKS.values()),
        )
        self.summary, self.detail = label(wrap=True), label(wrap=True)
        self.search = having(
            QLineEdit(placeholderText="Find a name, party or seat", clearButtonEnabled=True),
            accessibleName="Find",
        )
        self.filter = choice({name: name for name in _FILTERS})
        self.table = PeopleTable(_COLUMNS, selection)
        self.table.setAccessibleName("Change list")
        self.leave = button("Leave party behind", lambda: self.staying_chosen.emit(True))
        self.take = button("Let party travel", lambda: self.staying_chosen.emit(False))
        self.leave.setToolTip("Re-seat everyone again, without the selected party")
        before = "As first given" if len(review.flight.earlier_layouts) > 1 else "Before"
        titles = [
            label(f"{when}: {layout.name} ({seats_by_cabin(layout)})", "heading")
            for when, layout in ((before, first.layout), ("Now", review.flight.layout))
        ]
        for title in titles:
            title.setContentsMargins(10, 3, 0, 3)
        decks = [len(cabin.flight.layout.decks) for cabin in (self.old, self.cabin)]
        splitter = QSplitter(childrenCollapsible=False)
        splitter.addWidget(
            holder(
                column(
                    titles[0], (self.old, decks[0]), titles[1], (self.cabin, decks[1]), self.legend, spacing=0
                )
            )
        )
        actions = row(self.leave, self.take, STRETCH, button("Export…", self.export_chosen.emit))
        splitter.addWidget(
            holder(
                column(
                    self.summary,
                    row((self.search, 1), self.filter),
                    (self.table, 1),
                    self.detail,
                    actions,
                    margin=6,
                )
            )
        )
        splitter.setStretchFactor(0, 3)
        splitter.setStretchFactor(1, 1)
        splitter.setSizes([820, 540])
        self.setLayout(column(splitter))
        self._changes: list[Change] = []
        self.deciding = True  # the swap is not yet accepted
        self.search.textChanged.connect(self._fill)
        self.filter.currentIndexChanged.connect(self._fill)
        selection.changed.connect(self._explain)

    @property
    def shown(self) -> list[Change]:
        """The change list as it is sorted and filtered."""
        by_id = {change.passenger.id: change for change in self._changes}
        return [by_id[line.ids[0]] for line in self.table.lines.lines]

    def show_review(self, review: Review) -> None:
        flight = review.flight
        self._changes = changes(flight)
        seats = dict(review.looks.seats)
        for change in self._changes:
            if change.passenger.needs_seat and change.new_seat:
                index, (hue, sign, _) = (
                    flight.layout.by_name[change.new_seat].index,
                    _OUTCOME_LOOKS[change.outcome],
                )
                seats[index] = replace(seats[index], hue=hue, tag=sign)
        self.cabin.show_looks(replace(review.looks, seats=seats))
        passes, _, down, up, left = (sum(map(test, self._changes)) for test in list(_FILTERS.values())[1:])
        other_kind = sum(change.outcome == "other_kind" for change in self._changes)
        shapes, released = shape_counts(flight), sum(bool(p.lock_released) for p in flight.passengers)
        locks = f" {counted(released, 'lock')} could not be kept." * bool(released)
        self.summary.setText(
            f"{counted(passes, 'new boarding pass', 'new boarding passes')}. {other_kind} in another kind of seat, "
            f"{down} downgraded, {up} upgraded, {left} without a seat.{locks}\n"
            f"Parties: {shapes['rigid']} kept their shape (rigid), {shapes['relaxed']} shifted a little (relaxed), "
            f"{shapes['enumerated']} took a new shape (enumerated)."
        )
        self._fill()
        self._explain()

    def point_out(self, ids: Iterable[str] | None, seats: Iterable[str] | None) -> None:
        if ids is not None:
            self._selection.set(ids)
        self.cabin.mark(spotlight=self.cabin.indexes(seats or ()) or None)

    def _fill(self) -> None:
        wanted = _FILTERS[self.filter.currentData()]
        worst_first = sorted(
            filter(wanted, self._changes), key=lambda c: (bool(c.new_seat), not c.downgraded, not c.lost)
        )
        lines = [
            Line((c.passenger.id,), change_rows([c])[1][1:8], c.downgraded or not c.new_seat)
            for c in worst_first
        ]
        self.table.lines.set_lines(lines, self.search.text())

    def _explain(self) -> None:
        chosen = [change for change in self._changes if change.passenger.id in self._selection.ids]
        lost = next((change for change in chosen if change.lost), None)
        say(self.detail, "\n".join([lost.passenger.label, *lost.lost]) if lost else "")
        for action, staying in ((self.leave, False), (self.take, True)):
            action.setVisible(self.deciding)
            action.setEnabled(any(change.passenger.stays_behind == staying for change in chosen))
