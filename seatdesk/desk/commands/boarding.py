"""Ticking passengers on board, by a scan, a click or a key, and answering each time."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from datetime import date

from PySide6.QtCore import QObject, Qt
from PySide6.QtWidgets import QApplication

from seatdesk.desk.commands.exit_check import keep_away
from seatdesk.desk.dialogs.printing import print_slip
from seatdesk.desk.document.selection import described
from seatdesk.desk.pages.flight_page import FlightPage
from seatdesk.desk.scanning import gate_answers
from seatdesk.desk.scanning.answers import (
    ADULT_SEEN,
    NO_EXIT,
    STOP,
    TAKE_LATE,
    Answer,
    answer,
    without_a_scan,
)
from seatdesk.desk.scanning.matching import Match, MatchKind
from seatdesk.domain.editing.boarding import can_board, set_boarded, start_boarding, take_late
from seatdesk.domain.editing.edits import with_dependants
from seatdesk.domain.editing.exits import best_exchange, confirm_adults
from seatdesk.domain.flight import Flight
from seatdesk.domain.passengers import Passenger
from seatdesk.domain.review.on_board import aboard, gate_state
from seatdesk.translation import gettext, ngettext


class BoardingCommands(QObject):
    """Each tick is one undo step. The bar's answer is replaced as soon as the flight changes."""

    def __init__(self, page: FlightPage) -> None:
        super().__init__(page)
        self._page, self._bar, self._missing = page, page.boarding, page.seating.people.missing
        self._answered_for = page.document.flight
        # Those who were ticked with someone else, so that their own pass is not yet a second one.
        self._taken_along: set[str] = set()
        later = Qt.ConnectionType.QueuedConnection  # ticking rebuilds the table whose event is being handled
        self._missing.table.tick_chosen.connect(self.tick_selected, later)
        self._bar.chosen.connect(self._carry_out)
        page.document.changed.connect(self._on_changed)
        self.await_next()

    def start(self) -> None:
        self._page.edit(gettext("Start boarding"), start_boarding(self._page.flight))

    def await_next(self) -> None:
        self._show(gate_answers.waiting(self._page.flight))

    def refuse(self, said: Answer) -> None:
        self._show(gate_answers.refused(said))

    def scanned(self, found: Match, notes: tuple[str, ...]) -> None:
        def usual() -> Answer:
            said = answer(self._page.flight, found, date.today())
            return replace(said, warnings=(*notes, *said.warnings))

        self._make_way()
        if found.kind == MatchKind.FOUND:
            self._board(found.people[0].id, usual)
        else:
            self.refuse(usual())

    def tick_selected(self) -> None:
        self._make_way()
        page, ids = self._page, self._page.selection.ids
        flight = page.flight
        chosen = [p for p in flight.passengers if p.id in ids]
        people = [p for p in chosen if p.needs_seat and not p.is_extra_seat] or chosen
        if len(ready := [p for p in people if can_board(flight, p) and p.id not in aboard(flight)]) > 1:
            self._board_together(ready)
        elif people:
            one = (ready or people)[0]
            self._board(one.id, lambda: without_a_scan(page.flight, page.flight.by_id[one.id]))
        elif no_show := next((p for p in flight.no_shows if p.id in self._missing.selection.ids), None):
            self._show(gate_answers.late(no_show, take_late(flight, no_show.id)))

    def untick_selected(self) -> None:
        flight, ids = self._page.flight, self._page.selection.ids
        step = gettext("Take back the tick of {who}").format(who=described(flight, ids))
        self._page.edit(step, set_boarded(flight, ids, False))

    def _make_way(self) -> None:
        self._page.settle()
        if self._page.swap:
            self._page.close_swap()

    def _board(self, id: str, usual: Callable[[], Answer]) -> None:
        """`usual` gives what would be said of them if the flight were not boarding."""
        flight = self._page.flight
        passenger, was_aboard = flight.by_id.get(id), id in aboard(flight)
        if no_show := next((p for p in flight.no_shows if p.id == id), None):
            self._show(gate_answers.late(no_show, take_late(flight, id)))
        elif passenger is None or not (was_aboard or can_board(flight, passenger)):
            self.refuse(usual())
        elif was_aboard:
            self._show(gate_answers.boarded(flight, passenger, usual(), again=id not in self._taken_along))
        else:
            self._tick([id], set_boarded(flight, [id], True))
            said = gate_answers.boarded(self._page.flight, passenger, usual(), again=False)
            self._show(gate_answers.with_news_of_closing(flight, said))
        self._taken_along.discard(id)

    def _board_together(self, people: Sequence[Passenger]) -> None:
        flight, ids = self._page.flight, [p.id for p in people]
        self._tick(ids, set_boarded(flight, ids, True))
        each = [without_a_scan(flight, p) for p in people]
        self._show(gate_answers.boarded_together(flight, people, each))

    def _take_late(self, id: str) -> None:
        flight = self._page.flight
        if taken := take_late(flight, id):
            self._tick([id], taken)
            self._page.selection.set([id])
            passenger, old = taken.by_id[id], next(p.previous_seat for p in flight.no_shows if p.id == id)
            said = gate_answers.boarded(taken, passenger, without_a_scan(taken, passenger, old), again=False)
            self._show(gate_answers.with_news_of_closing(flight, said))

    def _tick(self, ids: Sequence[str], ticked: Flight) -> None:
        self._answered_for = ticked
        self._page.seating.search.clear()  # or it would hide the others who are missing
        self._taken_along = (self._taken_along | with_dependants(ticked, ids)).difference(ids)
        self._page.edit(gettext("Board {who}").format(who=described(ticked, ids)), ticked)

    def _carry_out(self, button: str) -> None:
        page, id = self._page, self._bar.answer.about
        if page.undecided or page.solving.running:  # the answer is about to be replaced
            return
        flight = page.flight
        if button == TAKE_LATE:
            self._take_late(id)
        elif button == NO_EXIT:
            keep_away(page, id, best_exchange(page.review.mover, id))
        elif button == ADULT_SEEN:
            step = ngettext("Confirm {who} as an adult", "Confirm {who} as adults", 1)
            page.edit(step.format(who=described(flight, [id])), seen := confirm_adults(flight, [id]))
            self._show(
                gate_answers.boarded(seen, seen.by_id[id], without_a_scan(seen, seen.by_id[id]), False)
            )
        else:
            page.status.say(print_slip(page.window(), flight, id))

    def _on_changed(self) -> None:
        before, after = self._answered_for, self._page.document.flight
        self._answered_for = after
        if after is not before and gate_state(after):
            self._show(gate_answers.after_change(before, after))

    def _show(self, said: Answer) -> None:
        if said.tone == STOP:
            QApplication.beep()  # the next scan may replace it within a second
        self._bar.show_answer(said)
