"""The selected party: what it gives up, and the best other places for it."""

from typing import NamedTuple

from PySide6.QtCore import QEvent, QObject, Qt, QTimer, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QApplication, QListWidget, QListWidgetItem, QSizePolicy, QWidget

from seatdesk.desk.document.review import Review
from seatdesk.desk.document.selection import Selection
from seatdesk.desk.look.theme import current_ink
from seatdesk.desk.look.widgets import column, holder, label, row, tip
from seatdesk.desk.panels.wrapping_list import WrappingList
from seatdesk.desk.wording import destination, displacement, effect, given_up_lines
from seatdesk.domain.costs.priorities import Priority
from seatdesk.domain.editing.moves import Preview
from seatdesk.domain.passengers import Passenger
from seatdesk.domain.review.trade_offs import given_up
from seatdesk.domain.words import paragraph, sentence
from seatdesk.solver.alternatives import alternatives
from seatdesk.translation import N_, gettext

_HINT = N_(
    "Click a passenger to see what their party gives up and where else it could sit.\n"
    "Drag to move one passenger. Hold Shift, or double-click first, to move the whole party.\n"
    "Right-click for locks, blocks and more. The wheel zooms in to the names."
)


class Verdict(NamedTuple):
    """How a move compares with staying put: in words, so that the colour is never needed, and as a tint."""

    words: str
    hue: int
    strength: int


_BETTER, _A_LITTLE_BETTER = Verdict(N_("Better"), 140, 200), Verdict(N_("A little better"), 140, 90)
_AS_GOOD, _A_LITTLE_WORSE = Verdict(N_("As good"), 212, 50), Verdict(N_("A little worse"), 48, 90)
_WORSE, _MUCH_WORSE = Verdict(N_("Worse"), 30, 200), Verdict(N_("Much worse"), 4, 200)


def verdict(move: Preview) -> Verdict:
    """By the most important thing that the move changes."""
    for priority, points in enumerate(move.rank[:-1]):
        if points:
            return _BETTER if points < 0 else _MUCH_WORSE if priority <= Priority.COMPANY else _WORSE
    slight = round(move.rank[-1])
    return _A_LITTLE_WORSE if slight > 0 else _A_LITTLE_BETTER if slight else _AS_GOOD


class PartyPanel(QWidget):
    """Two lists for the selected party, or a hint while there is none."""

    previewed = Signal(object)  # a Preview, or None
    chosen = Signal(object)  # a Preview

    def __init__(self, selection: Selection) -> None:
        super().__init__()
        self._selection = selection
        self.heading, self._hint = label(kind="heading"), label(gettext(_HINT), "faint", wrap=True)
        self.heading.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self._hint.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.terms = WrappingList(gettext("What the party gives up"))
        self.places = WrappingList(gettext("Other places for the party"))
        self.terms.setSelectionMode(QListWidget.SelectionMode.NoSelection)
        self.places.setSpacing(1)
        self.places.setMouseTracking(True)
        self.places.setCursor(Qt.CursorShape.PointingHandCursor)
        self.places.installEventFilter(self)
        self._details = holder(
            row(
                (column(self.heading, self.terms, spacing=4), 1),
                (
                    column(
                        label(gettext("Other places, best first (click to move)"), "heading"),
                        self.places,
                        spacing=4,
                    ),
                    2,
                ),
            )
        )
        self.setLayout(column(self._hint, self._details))
        self.options: list[Preview] = []
        self._party = ""
        # The search waits for a pause, so that running down a table or starting a drag stays smooth.
        self._pause = QTimer(self, singleShot=True, interval=120)
        self._pause.timeout.connect(self._find_places)
        self.places.itemEntered.connect(self._preview)
        self.places.currentItemChanged.connect(self._preview)
        self.places.itemClicked.connect(self._apply)
        selection.changed.connect(self._refresh)

    def show_review(self, review: Review) -> None:
        self._review, self._party = review, ""
        self._refresh()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.Leave, QEvent.Type.FocusOut):
            self.previewed.emit(None)
        elif (
            isinstance(event, QKeyEvent)
            and event.type() == QEvent.Type.KeyPress
            and event.text() in ("\r", " ")
        ):
            self._apply(self.places.currentItem())
            return True
        return False

    def _refresh(self) -> None:
        review, flight = self._review, self._review.flight
        parties = self._selection.parties(flight)
        party = parties[0] if len(parties) == 1 else ""
        self._details.setVisible(bool(party))
        self._hint.setVisible(not party)
        if party == self._party:
            return
        self._party, self.options = party, []
        self.terms.clear()
        self.places.clear()
        if party:
            self.heading.setText(gettext("{party} gives up").format(party=flight.party_label(party)))
            self.heading.setToolTip(tip(self.heading.text()))
            self.terms.addItems(given_up_lines(given_up(review.pricer, party)))
            self._pause.start()

    def _find_places(self) -> None:
        if not self._party:
            return
        if QApplication.mouseButtons():  # a drag may be starting, and must not stutter
            self._pause.start()
            return
        flight = self._review.flight
        is_boarding = any(p.boarded for p in flight.parties[self._party])  # and the next scan must not wait
        self.options = [] if is_boarding else alternatives(self._review.mover, self._party)
        self.places.clear()
        for number, option in enumerate(self.options, 1):
            self.places.addItem(self._place(number, option))
        if not self.options:
            self.places.add_remark(_why_no_places(flight.parties[self._party]))

    def _place(self, number: int, option: Preview) -> QListWidgetItem:
        flight, (words, hue, strength) = self._review.flight, verdict(option)
        story = paragraph(
            (sentence(gettext(words)), effect(flight, option), sentence(displacement(flight, option)))
        )
        item = QListWidgetItem(f"{number}.  {destination(flight, option)}  ·  {story}")
        tint = current_ink().tone(hue)[0]
        tint.setAlpha(strength)
        item.setBackground(tint)
        return item

    def _option(self, item: QListWidgetItem | None) -> Preview | None:
        return self.options[self.places.row(item)] if item and self.options else None

    def _preview(self, item: QListWidgetItem | None) -> None:
        self.previewed.emit(self._option(item))

    def _apply(self, item: QListWidgetItem | None) -> None:
        if option := self._option(item):
            self.chosen.emit(option)


def _why_no_places(members: tuple[Passenger, ...]) -> str:
    if any(p.locked for p in members):
        return gettext("The party is locked.")
    if any(p.is_pinned for p in members):
        return gettext("They are on board, so no other seats are offered. You can still drag them.")
    if any(p.stays_put for p in members):
        return gettext("These seats are paid for, so no others are offered. You can still drag them.")
    return gettext("There is no other place.")
