"""The main window: the first screen, or a tab for each open flight."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from PySide6.QtCore import QByteArray, QTimer
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QMainWindow, QStackedWidget, QTabWidget

from seatdesk.desk import saving, settings
from seatdesk.desk.document import Document
from seatdesk.desk.flight_commands import FlightCommands
from seatdesk.desk.flight_page import FlightPage
from seatdesk.desk.menu_bar import Menus
from seatdesk.desk.opening import Opener
from seatdesk.desk.seat_commands import SeatCommands
from seatdesk.desk.solving import SolverPool
from seatdesk.desk.theme import apply_theme
from seatdesk.desk.waiting import Cancelled
from seatdesk.desk.welcome import Welcome
from seatdesk.desk.widgets import no_mnemonic, tell
from seatdesk.domain.errors import InputError
from seatdesk.examples import Example


class MainWindow(QMainWindow):
    def __init__(self) -> None:
        super().__init__()
        self.pool, self.opener, self.welcome = SolverPool(), Opener(self), Welcome()
        self.tabs = QTabWidget(documentMode=True, tabsClosable=True, movable=True, tabBarAutoHide=True)
        self._commands: dict[FlightPage, tuple[SeatCommands, FlightCommands]] = {}
        self._screens = QStackedWidget()
        self._screens.addWidget(self.welcome)
        self._screens.addWidget(self.tabs)
        self.setCentralWidget(self._screens)
        self.setAcceptDrops(True)
        self.menus = Menus(self)
        self.welcome.open_chosen.connect(self.menus.actions["open"].trigger)
        self.welcome.file_chosen.connect(self.opener.open_paths)
        self.welcome.example_chosen.connect(self.open_example)
        self.tabs.currentChanged.connect(self._refresh)
        self.tabs.tabCloseRequested.connect(lambda index: self.close_flight(self.pages[index]))
        self.resize(1366, 720)
        self._refresh()

    @property
    def pages(self) -> list[FlightPage]:
        return [
            page
            for index in range(self.tabs.count())
            if isinstance(page := self.tabs.widget(index), FlightPage)
        ]

    @property
    def page(self) -> FlightPage | None:
        page = self.tabs.currentWidget()
        return page if isinstance(page, FlightPage) else None

    def show_as_last_time(self) -> None:
        restored = self.restoreGeometry(QByteArray.fromBase64(settings.recall("window").encode()))
        self.show() if restored else self.showMaximized()

    def commands_for(self, page: FlightPage) -> tuple[SeatCommands, FlightCommands]:
        return self._commands[page]

    @contextmanager
    def reporting(self, title: str) -> Iterator[None]:
        """Show bad input in a dialog, and carry on."""
        try:
            yield
        except Cancelled:
            pass
        except InputError as error:
            tell(self, title, error)

    def add_flight(self, document: Document) -> FlightPage:
        page = FlightPage(document, self.pool)
        self._commands[page] = SeatCommands(page), FlightCommands(page)
        self.menus.add_buttons(page)
        page.state_changed.connect(self._refresh)
        page.selection.changed.connect(self._refresh)
        page.export_changes_chosen.connect(lambda: saving.export_changes(page))
        page.seating.cabin.menu_wanted.connect(
            lambda seat, where: self.menus.show_context_menu(page, seat, where)
        )
        for table in page.seating.people.tables:
            table.customContextMenuRequested.connect(
                lambda where, table=table: self.menus.show_context_menu(
                    page, "", table.viewport().mapToGlobal(where)
                )
            )
        self.tabs.setCurrentIndex(self.tabs.addTab(page, ""))
        self._refresh()
        page.seating.cabin.setFocus()
        self.pool.warm()
        if notice := document.flight.policy.notice:
            tell(self, "Check the exit codes", f"{notice}\n\nFlight > Seating settings changes the list.")
        return page

    def open_example(self, example: Example) -> None:
        with self.reporting("The example cannot be opened"):
            self.opener.open_example(example)

    def close_flight(self, page: FlightPage) -> None:
        self.tabs.setCurrentWidget(page)
        if saving.may_close(page):
            self._remove(page)

    def next_flight(self) -> None:
        self.tabs.setCurrentIndex((self.tabs.currentIndex() + 1) % self.tabs.count())

    def set_theme(self, name: str) -> None:
        settings.remember("theme", name)
        apply_theme(name)
        for page in self.pages:
            page.view.show_review(page.review)

    def closeEvent(self, event: QCloseEvent) -> None:
        for page in self.pages:
            self.tabs.setCurrentWidget(page)
            if not saving.may_close(page):
                event.ignore()
                return
        for page in self.pages:
            self._remove(page)
        self.pool.close()
        settings.remember("window", self.saveGeometry().toBase64().toStdString())

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if event.mimeData().hasUrls() or event.mimeData().hasText():
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        paths = [Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()]
        text = event.mimeData().text()

        def open_dropped() -> None:
            with self.reporting("That cannot be opened"):
                self.opener.open_paths(paths) if paths else self.opener.open_text(text)

        event.acceptProposedAction()
        QTimer.singleShot(0, self, open_dropped)  # a dialog opened now would hold up the program it came from

    def _remove(self, page: FlightPage) -> None:
        page.shut()
        self.tabs.removeTab(self.tabs.indexOf(page))
        del self._commands[page]
        page.deleteLater()
        self._refresh()

    def _refresh(self) -> None:
        self._screens.setCurrentWidget(self.tabs if self.page else self.welcome)
        for index, page in enumerate(self.pages):
            self.tabs.setTabText(index, no_mnemonic(page.document.title) + " •" * page.document.modified)
        document = self.page.document if self.page else None
        self.setWindowTitle(
            f"{document.title}{' (unsaved)' * document.modified} – Seatdesk" if document else "Seatdesk"
        )
        self.menus.refresh()
