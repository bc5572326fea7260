"""From a scan to its answer, whatever the window is doing."""

from collections.abc import Callable
from dataclasses import replace
from datetime import date

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QAbstractItemDelegate, QApplication, QMenuBar, QTabWidget

from seatdesk.desk.commands.boarding import BoardingCommands
from seatdesk.desk.dialogs.printing import print_slip
from seatdesk.desk.look.widgets import say
from seatdesk.desk.pages.flight_page import FlightPage
from seatdesk.desk.scanning.answer_dialog import AnswerDialog
from seatdesk.desk.scanning.answers import CHANGED, GOOD, Answer, answer, unreadable, with_no_flight
from seatdesk.desk.scanning.gate_answers import refused
from seatdesk.desk.scanning.keys import ScannerKeys
from seatdesk.desk.scanning.matching import Match, MatchKind, match
from seatdesk.domain.review.on_board import gate_state
from seatdesk.formats.boarding_pass import readings
from seatdesk.translation import gettext


class Scanner(QObject):
    """Keeps a pass only while its answer is on show."""

    def __init__(
        self,
        tabs: QTabWidget,
        pages: Callable[[], list[FlightPage]],
        boarding: Callable[[FlightPage], BoardingCommands],
    ) -> None:
        super().__init__(tabs)
        self._tabs, self._pages, self._boarding = tabs, pages, boarding
        self.keys = ScannerKeys(self)
        self.keys.scanned.connect(self._scan)
        self.dialog: AnswerDialog | None = None
        self._shown: tuple[FlightPage, Match] | None = None
        self._tab_notes: tuple[str, ...] = ()

    def refresh(self) -> None:
        """Keep the answer true while a solve goes on behind it."""
        if self.dialog and self._shown:
            if self._shown[0] in self._pages():
                self.dialog.show_answer(self._answer(*self._shown))
            else:
                self.dialog.reject()

    def _scan(self, text: str) -> None:
        self._shown = None
        self._interrupt()
        passes, current = readings(text), self._tabs.currentWidget()
        boarding = current if isinstance(current, FlightPage) and gate_state(current.flight) else None
        if not passes and boarding and not self._has_other_dialog():
            self._close_dialog()
            self._boarding(boarding).refuse(unreadable())
        elif not passes:
            self._open_dialog().show_answer(unreadable())
        elif not self._pages():
            self._open_dialog().show_answer(with_no_flight(passes[0], date.today()))
        else:
            matches = {page: match(page.flight, passes, date.today()) for page in self._pages()}
            claims = [
                page for page, found in matches.items() if found.people or found.checked or page is current
            ]
            # At a door that is boarding, a pass for another open flight is still the wrong one.
            page = boarding or max(claims, key=lambda page: (matches[page].strength, page is current))
            self._tab_notes = self._notes_on_tabs(page, matches)
            self._take(page, matches[page])

    def _take(self, page: FlightPage, found: Match) -> None:
        """While boarding, the page answers. The dialog is for all other times, and for choosing who it is."""
        may_go_there = not self._has_other_dialog()
        if may_go_there and gate_state(page.flight) and not page.undecided and found.kind != MatchKind.UNSURE:
            self._close_dialog()
            self._boarding(page).scanned(found, self._tab_notes)
        else:
            self._boarding(page).await_next()
            self._open_dialog()
            self._shown = page, found
            self.refresh()
        if may_go_there:  # only now, or the list of the missing would scroll to someone who is leaving it
            self._go_to(page, found)

    def _notes_on_tabs(self, page: FlightPage, matches: dict[FlightPage, Match]) -> tuple[str, ...]:
        others = (p for p, found in matches.items() if p is not page and found.kind == MatchKind.FOUND)
        notes = [
            gettext("The pass also fits the open flight {flight}.").format(flight=other.document.title)
            for other in others
        ]
        if page is not self._tabs.currentWidget():
            notes.insert(
                0,
                gettext("This is for {flight}, and not the flight that was showing.").format(
                    flight=page.document.title
                ),
            )
        return tuple(notes)

    def _interrupt(self) -> None:
        """End what losing the focus would otherwise complete, such as a seat half typed."""
        while popup := QApplication.activePopupWidget():
            if not popup.close():
                break
        if isinstance(bar := QApplication.focusWidget(), QMenuBar):
            QApplication.sendEvent(
                bar, QKeyEvent(QEvent.Type.KeyPress, Qt.Key.Key_Escape, Qt.KeyboardModifier.NoModifier)
            )
        for page in self._pages():
            page.seating.drag.cancel()
            for table in page.seating.people.tables:
                if editor := table.indexWidget(table.currentIndex()):
                    table.closeEditor(editor, QAbstractItemDelegate.EndEditHint.RevertModelCache)

    def _has_other_dialog(self) -> bool:
        """One may be about the tab or the selection, which must then stay as they are."""
        windows = QApplication.topLevelWidgets()
        return any(each.isModal() and each.isVisible() and each is not self.dialog for each in windows)

    def _go_to(self, page: FlightPage, found: Match) -> None:
        self._tabs.setCurrentWidget(page)
        if found.people:
            page.view.search.clear()
            page.selection.set(person.id for person in found.people if person.id in page.flight.by_id)

    def _open_dialog(self) -> AnswerDialog:
        if self.dialog is None:
            self.dialog = AnswerDialog(self._tabs.window())
            # Queued, because the list or the dialog whose event is being handled may not outlast these.
            later = Qt.ConnectionType.QueuedConnection
            self.dialog.print_chosen.connect(self._print, later)
            self.dialog.person_chosen.connect(self._choose, later)
            self.dialog.finished.connect(self._forget)
        self.dialog.come_forward()
        return self.dialog

    def _close_dialog(self) -> None:
        if self.dialog:
            self.dialog.reject()

    def _forget(self) -> None:
        if self.dialog:
            self.dialog.deleteLater()
        self.dialog = self._shown = None

    def _answer(self, page: FlightPage, found: Match) -> Answer:
        said = answer(page.flight, found, date.today())
        said = replace(said, warnings=self._tab_notes + said.warnings)
        if found.kind == MatchKind.FOUND and gate_state(page.flight):
            # An open dialog may hold the flight as it was, and would write it back without the tick.
            why = (
                gettext("Accept or discard the change of aircraft, and then scan again.")
                if page.undecided
                else gettext("Close the window that is open behind this one, and then scan again.")
            )
            return refused(said, why)
        if found.kind != MatchKind.FOUND or not (page.undecided or page.solving.running):
            return said
        if page.undecided:
            warning = gettext(
                "The change of aircraft is not yet accepted, so this may change. "
                "No slip can be printed until then."
            )
        else:
            warning = gettext(
                "Seats are still being worked out, so this may change. No slip can be printed until then."
            )
        tone = CHANGED if said.tone == GOOD else said.tone
        return replace(said, tone=tone, warnings=(warning, *said.warnings), about="")

    def _choose(self, id: str) -> None:
        if self._shown:
            page, found = self._shown
            people = tuple(person for person in found.people if person.id == id)
            self._take(page, replace(found, kind=MatchKind.FOUND, people=people, doubt=""))

    def _print(self) -> None:
        if self.dialog and self._shown:
            shown, page = self._shown, self._shown[0]
            outcome = print_slip(self._tabs.window(), page.flight, self._answer(*shown).about)
            if not page.solving.running:
                page.status.say(outcome)
            if self.dialog and self._shown is shown:  # another pass may have been scanned meanwhile
                say(self.dialog.printed, outcome)
