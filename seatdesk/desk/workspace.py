"""The open flights, a tab each. The menus and the opener work on this, and need not know the window."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QTabWidget

from seatdesk.desk import settings
from seatdesk.desk.commands import saving
from seatdesk.desk.commands.boarding import BoardingCommands
from seatdesk.desk.commands.closing import Closing
from seatdesk.desk.commands.flight import FlightCommands
from seatdesk.desk.commands.seats import SeatCommands
from seatdesk.desk.document.document import Document
from seatdesk.desk.document.solving import SolverPool
from seatdesk.desk.look.language import apply_language
from seatdesk.desk.look.theme import apply_theme
from seatdesk.desk.look.waiting import Cancelled
from seatdesk.desk.look.widgets import no_mnemonic, tell
from seatdesk.desk.pages.flight_page import FlightPage
from seatdesk.desk.scanning.scanner import Scanner
from seatdesk.domain.errors import InputError
from seatdesk.translation import gettext


class PageCommands(NamedTuple):
    """What can be done to one open flight."""

    seats: SeatCommands
    flight: FlightCommands
    boarding: BoardingCommands
    closing: Closing


class Workspace(QTabWidget):
    """Owns the pages, their commands, and the solver and the scanner that they share."""

    page_added = Signal(object)
    language_changed = Signal()
    changed = Signal()  # another page is showing, or its state has changed

    def __init__(self) -> None:
        super().__init__(documentMode=True, tabsClosable=True, movable=True, tabBarAutoHide=True)
        self.pool = SolverPool()
        self._commands: dict[FlightPage, PageCommands] = {}
        self.scanner = Scanner(self, lambda: self.pages, lambda page: self._commands[page].boarding)
        self.changed.connect(self.scanner.refresh)
        self.currentChanged.connect(self._refresh)
        self.tabCloseRequested.connect(lambda index: self.close_flight(self.pages[index]))

    @property
    def pages(self) -> list[FlightPage]:
        return [page for index in range(self.count()) if isinstance(page := self.widget(index), FlightPage)]

    @property
    def page(self) -> FlightPage | None:
        page = self.currentWidget()
        return page if isinstance(page, FlightPage) else None

    def commands_for(self, page: FlightPage) -> PageCommands:
        return self._commands[page]

    @contextmanager
    def reporting(self, title: str) -> Iterator[None]:
        """Show bad input in a dialog, and carry on."""
        try:
            yield
        except Cancelled:
            pass
        except InputError as error:
            tell(self.window(), title, error)

    def add_page(self, document: Document) -> FlightPage:
        page = FlightPage(document, self.pool)
        seats = SeatCommands(page)
        self._commands[page] = PageCommands(
            seats, FlightCommands(page), BoardingCommands(page), Closing(page, seats)
        )
        page.state_changed.connect(self._refresh)
        page.selection.changed.connect(self._refresh)
        page.export_changes_chosen.connect(lambda: saving.export_changes(page))
        self.page_added.emit(page)
        self.setCurrentIndex(self.addTab(page, ""))
        self._refresh()
        page.seating.cabin.setFocus()
        self.pool.warm()
        return page

    def add_flight(self, document: Document) -> FlightPage:
        """One that has just been opened."""
        page = self.add_page(document)
        if notice := document.flight.policy.notice:
            tell(
                self.window(),
                gettext("Check the exit codes"),
                gettext("{notice}\n\nFlight > Seating settings changes the list.").format(notice=notice),
            )
        return page

    def close_flight(self, page: FlightPage) -> None:
        if self._may_close(page):
            self._remove(page)

    def close_all(self) -> bool:
        """Whether the agent let every flight go. If not, all stay open."""
        if not all(map(self._may_close, self.pages)):
            return False
        for page in self.pages:
            self._remove(page)
        self.pool.close()
        return True

    def next_flight(self) -> None:
        self.setCurrentIndex((self.currentIndex() + 1) % self.count())

    def set_theme(self, name: str) -> None:
        settings.remember("theme", name)
        apply_theme(name)
        for page in self.pages:
            page.view.show_review(page.review)

    def set_language(self, code: str) -> None:
        title = gettext("Language")
        if any(page.undecided for page in self.pages):
            tell(self.window(), title, gettext("Accept or discard the change of aircraft first."))
        elif trouble := apply_language(code):
            apply_language(settings.recall("language"))
            tell(self.window(), title, trouble)
        else:
            settings.remember("language", code)
            apply_theme(settings.recall("theme", "system"))  # its fonts follow the language
            self.language_changed.emit()

    def hand_over(self, other: "Workspace") -> None:
        """Give it every flight, with its undo history and its recovery file, and be done."""
        current = self.currentIndex()
        for page in self.pages:
            other.add_page(page.release())
        other.setCurrentIndex(current)
        self.pool.close()

    def _may_close(self, page: FlightPage) -> bool:
        self.setCurrentWidget(page)
        return saving.may_close(page)

    def _remove(self, page: FlightPage) -> None:
        page.shut()
        self.removeTab(self.indexOf(page))
        del self._commands[page]
        page.deleteLater()
        self._refresh()

    def _refresh(self) -> None:
        for index, page in enumerate(self.pages):
            title = no_mnemonic(page.document.title)
            self.setTabText(index, f"{title} •" if page.document.modified else title)
        self.changed.emit()
