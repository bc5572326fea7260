"""The change list, beside the cabin as it was issued and as it is now."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QLabel, QLineEdit, QSplitter, QWidget

from seatdesk.charts.drawing.looks import Looks, looks
from seatdesk.desk.cabin.legend import Legend
from seatdesk.desk.cabin.picker import CabinPicker
from seatdesk.desk.document.review import Review
from seatdesk.desk.document.selection import Selection
from seatdesk.desk.look.widgets import STRETCH, button, choice, column, having, holder, label, row, say, tip
from seatdesk.desk.panels.table import PeopleTable, TableLine
from seatdesk.domain.editing.issuing import as_issued
from seatdesk.domain.flight import Flight
from seatdesk.domain.review.change_summary import what_changed, work_to_do
from seatdesk.domain.review.changes import Change, changes, shape_counts
from seatdesk.domain.review.losses import LOCK, LOSS_NOTES
from seatdesk.domain.words import capitalised, seats_by_cabin, with_commas
from seatdesk.translation import N_, gettext, pgettext, translated

_FILTERS: dict[str, Callable[[Change], object]] = {
    N_("Something to do"): lambda change: change.to_do,
    N_("Every change"): lambda change: change.is_news,
    N_("New boarding pass"): lambda change: change.needs_new_pass,
    N_("Refund"): lambda change: change.refund,
    N_("Exit briefing"): lambda change: change.needs_briefing,
    N_("Lost something"): lambda change: change.lost,
    N_("Downgraded"): lambda change: change.downgraded,
    N_("Upgraded"): lambda change: change.upgraded,
    N_("Without a seat"): lambda change: change.outcome == "unseated",
    N_("Everyone"): lambda change: True,
}
_COLUMNS = (
    (N_("Name"), 0),
    (N_("Locator"), 72),
    (N_("Old"), 40),
    (N_("New"), 40),
    (N_("To do"), 0),
    (N_("Lost"), 116),
)
# The menu entries that hand the changes on, with their buttons' words.
_HANDING_ON = {
    "slips": N_("Print slips…"),
    "write_adl": N_("Write ADL…"),
    "mark_issued": N_("Mark as issued"),
}


class ChangeView(QWidget):
    """Shows a Review of a flight whose seats may differ from the issued ones."""

    staying_chosen = Signal(bool)  # for the selected parties
    export_chosen = Signal()
    action_chosen = Signal(str)  # a menu entry's name

    def __init__(self, review: Review, selection: Selection) -> None:
        super().__init__()
        self._selection = selection
        self._changes: list[Change] = []
        self._change_of: dict[int, Change] = {}  # by the identity of its line
        self.deciding = True  # there is a swap, which is not yet accepted
        self.old = CabinPicker(looks(as_issued(review.flight)), selection)
        self.cabin = CabinPicker(review.looks, selection)
        self.legend = Legend([self.old, self.cabin], list(_outcome_looks().values()))
        splitter = QSplitter(childrenCollapsible=False)
        splitter.addWidget(self._cabins())
        splitter.addWidget(self._list())
        splitter.setSizes([730, 630])
        self.setLayout(column(splitter))
        self.search.textChanged.connect(self._fill)
        self.filter.currentIndexChanged.connect(self._fill)
        selection.changed.connect(self._explain)

    @property
    def shown(self) -> list[Change]:
        """The change list as it is sorted and filtered."""
        return [self._change_of[id(line)] for line in self.table.lines.lines]

    def show_review(self, review: Review) -> None:
        flight = review.flight
        self._changes = changes(flight)
        issued = as_issued(flight)
        if issued != self.old.flight:
            self.old.show_looks(looks(issued))
        self.cabin.show_looks(self._by_outcome(review))
        before, now = self._titles
        before.setText(
            gettext("Before: {aircraft} ({seats})").format(
                aircraft=issued.layout.name, seats=seats_by_cabin(issued.layout)
            )
        )
        now.setText(
            gettext("Now: {aircraft} ({seats})").format(
                aircraft=flight.layout.name, seats=seats_by_cabin(flight.layout)
            )
        )
        self.to_do.setText(work_to_do(self._changes))
        self.summary.setText(what_changed(self._changes))
        self.summary.setToolTip(tip(_shapes(flight)))
        self._fill()
        self._explain()

    def point_out(self, ids: Iterable[str] | None, seats: Iterable[str] | None) -> None:
        if ids is not None:
            self._selection.set(ids)
        self.cabin.mark(spotlight=self.cabin.indexes(seats or ()) or None)

    def _cabins(self) -> QWidget:
        self._titles: list[QLabel] = [label(kind="heading", wrap=True) for _ in range(2)]
        for title in self._titles:
            title.setContentsMargins(10, 3, 0, 3)
        before, now = ((cabin, len(cabin.flight.layout.decks)) for cabin in (self.old, self.cabin))
        return holder(column(self._titles[0], before, self._titles[1], now, self.legend, spacing=0))

    def _list(self) -> QWidget:
        self.to_do = label(kind="heading", wrap=True)
        self.summary, self.detail = label(wrap=True), label(wrap=True)
        self.search = having(
            QLineEdit(placeholderText=gettext("Find a name, locator or seat"), clearButtonEnabled=True),
            accessibleName=gettext("Find"),
        )
        self.filter = having(
            choice({name: gettext(name) for name in _FILTERS}), accessibleName=gettext("Show")
        )
        self.table = having(PeopleTable(_COLUMNS, self._selection), accessibleName=gettext("Change list"))
        self.table.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.leave = button(gettext("Leave party behind"), lambda: self.staying_chosen.emit(True))
        self.take = button(gettext("Let party travel"), lambda: self.staying_chosen.emit(False))
        self.leave.setToolTip(gettext("Re-seat everyone again, without the selected party"))
        self.handing_on = {
            name: button(text, partial(self.action_chosen.emit, name))
            for name, text in translated(_HANDING_ON).items()
        }
        export = button(gettext("Export…"), self.export_chosen.emit)
        actions = row(self.leave, self.take, *self.handing_on.values(), STRETCH, export)
        finding = row((self.search, 1), self.filter)
        return holder(
            column(self.to_do, self.summary, finding, (self.table, 1), self.detail, actions, margin=6)
        )

    def _by_outcome(self, review: Review) -> Looks:
        seats, outcomes = dict(review.looks.seats), _outcome_looks()
        for change in self._changes:
            if change.passenger.needs_seat and (seat := review.flight.layout.by_name.get(change.new_seat)):
                hue, sign, _ = outcomes[change.outcome]
                seats[seat.index] = replace(seats[seat.index], hue=hue, tag=sign)
        return replace(review.looks, seats=seats)

    def _fill(self) -> None:
        wanted = sorted(filter(_FILTERS[self.filter.currentData()], self._changes), key=_urgency)
        # A search is for a person, whether or not there is anything to do for them.
        shown = sorted(self._changes, key=_urgency) if self.search.text().strip() else wanted
        lines = [_line(change) for change in shown]
        self._change_of = {id(line): change for line, change in zip(lines, shown, strict=True)}
        self.table.lines.set_lines(lines, self.search.text())

    def _explain(self) -> None:
        chosen = [change for change in self._changes if change.passenger.id in self._selection.ids]
        told = next((change for change in chosen if change.lost or change.to_do), None)
        say(self.detail, _in_full(told) if told else "")
        for action, staying in ((self.leave, False), (self.take, True)):
            action.setVisible(self.deciding)
            action.setEnabled(any(change.passenger.stays_behind == staying for change in chosen))
        for action in self.handing_on.values():
            action.setVisible(not self.deciding)


def _outcome_looks() -> dict[str, tuple[float, str, str]]:
    """A hue for each outcome, a sign that does not depend on it, and its caption."""
    return {
        "same_seat": (140.0, "=", gettext("Same seat")),
        "same_kind": (212.0, "≈", gettext("Same kind")),
        "other_kind": (42.0, "≠", gettext("Other kind")),
        "other_cabin": (350.0, "#", gettext("Other cabin")),
        "newly_seated": (275.0, "*", pgettext("newly seated", "New")),
    }


def _urgency(change: Change) -> tuple[bool, ...]:
    return not change.needs_seat, not change.refund, not change.needs_briefing, not change.lost


def _line(change: Change) -> TableLine:
    who, has_left = change.passenger, change.outcome == "removed"
    to_do = capitalised(with_commas(change.to_do)) or (change.verdict if has_left else "")
    cells = (who.label, who.booking, change.old_seat, change.new_seat, to_do, _lost_in_short(change))
    return TableLine(
        () if has_left else (who.id,), cells, change.needs_seat or bool(change.refund), who.party
    )


def _lost_in_short(change: Change) -> str:
    """A released lock is named only where nothing else was lost."""
    kinds = sorted(change.kinds_lost) or ([LOCK] if change.new_seat and change.losses else [])
    return capitalised(with_commas(gettext(LOSS_NOTES[kind]) for kind in kinds))


def _in_full(change: Change) -> str:
    tasks = with_commas(change.to_do) or gettext("nothing to do")
    lines = [gettext("{name}: {tasks}").format(name=change.passenger.label, tasks=tasks), *change.lost]
    if change.refund:
        lines.append(gettext("Refund: {reason}").format(reason=change.refund))
    return "\n".join(lines)


def _shapes(flight: Flight) -> str:
    if not flight.swapped:
        return ""
    return gettext(
        "Parties: {rigid} kept their shape (rigid), {relaxed} shifted a little (relaxed), "
        "{enumerated} took a new shape (enumerated)."
    ).format_map(shape_counts(flight))
