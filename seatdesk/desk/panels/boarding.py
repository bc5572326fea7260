"""What the window shows once boarding has begun: the latest answer, the count, and the missing."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QEvent, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent
from PySide6.QtWidgets import QFrame, QSizePolicy, QWidget

from seatdesk.desk.document.selection import Selection
from seatdesk.desk.look.announcing import announce
from seatdesk.desk.look.theme import current_ink
from seatdesk.desk.look.widgets import STRETCH, button, column, holder, label, row, say
from seatdesk.desk.panels.table import PeopleTable, TableLine
from seatdesk.desk.scanning.answers import ADULT_SEEN, HUES, NO_EXIT, SLIP, TAKE_LATE, WAITING, Answer
from seatdesk.domain.flight import Flight
from seatdesk.domain.review.on_board import gate_state, is_final, missing, no_show_people, people_aboard
from seatdesk.domain.words import listed, paragraph, passenger_notes, with_commas
from seatdesk.translation import N_, gettext

_BUTTONS = {
    ADULT_SEEN: N_("&Yes, an able adult"),
    NO_EXIT: N_("No, &keep from exits"),
    TAKE_LATE: N_("&Take them on board"),
    SLIP: N_("&Print the slip"),
}
_COLUMNS = ((N_("Name"), 0), (N_("Seat"), 44), (N_("Notes"), 130))
# Room for the usual answers, so that the cabin does not jump at each scan.
_HEIGHT, _CARD_WIDTH = 124, 430


class BoardingBar(QFrame):
    """Above the cabin. An answer stays until the next, and never takes the focus."""

    chosen = Signal(str)  # one of the answer's buttons

    def __init__(self, on_close: Callable[[], None]) -> None:
        super().__init__()
        self.answer = Answer(WAITING, "")
        self.headline, self.name = label(kind="gate headline"), label(kind="gate name", wrap=True)
        self.details = label(kind="scan details", wrap=True)
        self.warnings = label(kind="gate warning", wrap=True)
        self.buttons = {
            key: button(gettext(text), partial(self.chosen.emit, key)) for key, text in _BUTTONS.items()
        }
        self.count, self.seatless = label(kind="title"), label(kind="gate warning", wrap=True)
        self.close_gate = button(gettext("Close the gate…"), on_close)
        caption = label(gettext("On board, infants included"), "caption")
        for part in (self.headline, self.name, self.count, caption):
            part.setAlignment(Qt.AlignmentFlag.AlignCenter)
        for made in (*self.buttons.values(), self.close_gate):
            made.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.name.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self._card = holder(column(STRETCH, self.headline, self.name, STRETCH, margin=6, spacing=0))
        self._card.setObjectName("card")
        self._card.setMinimumSize(_CARD_WIDTH, _HEIGHT - 12)
        buttons = row(*self.buttons.values(), STRETCH)
        words = column(STRETCH, self.details, self.warnings, self.seatless, buttons, STRETCH, spacing=3)
        tally = column(STRETCH, self.count, caption, self.close_gate, STRETCH, spacing=2)
        self.setLayout(row(self._card, (words, 1), tally, margin=6, spacing=12))
        self.hide()

    def show_flight(self, flight: Flight | None) -> None:
        """None hides it, as does a flight that has not begun to board."""
        self.setVisible(bool(flight and gate_state(flight)))
        if flight is None or self.isHidden():
            return
        on_board = people_aboard(flight)
        self.count.setText(f"{len(on_board)} / {len(on_board) + len(missing(flight))}")
        names = listed(p.label for p in on_board if not p.seat and not flight.has_unknown_seat(p))
        say(self.seatless, names and gettext("On board with no seat: {names}.").format(names=names))
        self.close_gate.setVisible(not is_final(flight))

    def show_answer(self, answer: Answer) -> None:
        self.answer = answer
        self.headline.setText(answer.headline)
        say(self.name, answer.name)
        say(self.details, paragraph(answer.details))
        say(self.warnings, paragraph(answer.warnings))
        for key, made in self.buttons.items():
            made.setVisible(key in answer.buttons)
        self._colour()
        if answer.tone != WAITING:
            announce(self, answer.spoken, urgent=True)

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange and hasattr(self, "_card"):
            self._colour()

    def _colour(self) -> None:
        ink, tone = current_ink(), self.answer.tone
        fill = ink.ground if tone == WAITING else ink.tone(HUES[tone])[0]
        self._card.setStyleSheet(f"#card {{ background: {fill.name()}; border-radius: 8px }}")


class _MissingTable(PeopleTable):
    """Enter ticks nobody, in case a scanner sends one late."""

    tick_chosen = Signal()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() != Qt.Key.Key_Space:
            super().keyPressEvent(event)
        elif not event.isAutoRepeat():
            self.tick_chosen.emit()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if self.indexAt(event.position().toPoint()).isValid():
            self.tick_chosen.emit()


class MissingPanel(QWidget):
    """Above the tables. A no-show is not on the flight, so this table has a selection of its own."""

    def __init__(self, selection: Selection) -> None:
        super().__init__()
        self._shared, self.selection = selection, Selection(self)
        self._on_flight: frozenset[str] = frozenset()
        self.heading = label(kind="heading")
        self.table = _MissingTable(_COLUMNS, self.selection)
        self.table.setAccessibleName(gettext("Not on board"))
        self.table.sortByColumn(0, Qt.SortOrder.AscendingOrder)
        hint = label(gettext("Double-click or Space ticks"), "faint")
        self.setLayout(column(row(self.heading, STRETCH, hint), self.table, spacing=2))
        self.selection.changed.connect(self._lead)
        selection.changed.connect(self._follow)
        self.hide()

    def show_flight(self, flight: Flight) -> None:
        awaited, no_shows = (missing(flight), no_show_people(flight)) if gate_state(flight) else ([], [])
        lines = [TableLine((p.id,), (p.label, p.seat, passenger_notes(p)), False, p.party) for p in awaited]
        lines += (
            TableLine((p.id,), (p.label, p.previous_seat, gettext("no-show")), True, p.party)
            for p in no_shows
        )
        self._on_flight = frozenset(flight.by_id)
        self.selection.ids &= self._shared.ids.union(p.id for p in no_shows)
        self.table.lines.set_lines(lines)
        counts = {gettext("Missing"): awaited, gettext("No-shows"): no_shows}
        form = gettext("{heading} ({count})")
        self.heading.setText(
            with_commas(form.format(heading=text, count=len(who)) for text, who in counts.items() if who)
        )
        self.setVisible(bool(lines))

    def _lead(self) -> None:
        self._shared.set(self.selection.ids & self._on_flight)

    def _follow(self) -> None:
        if self._shared.ids != self.selection.ids & self._on_flight:
            self.selection.set(self._shared.ids)
