"""The main window: the first screen, or a tab for each open flight."""

from pathlib import Path

from PySide6.QtCore import QByteArray, Qt, QTimer
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QMainWindow, QMenuBar, QStackedWidget

from seatdesk.desk import settings
from seatdesk.desk.commands.opening import Opener
from seatdesk.desk.menu_bar import Menus
from seatdesk.desk.pages.welcome import Welcome
from seatdesk.desk.workspace import Workspace
from seatdesk.translation import gettext


class MainWindow(QMainWindow):
    """Puts the workspace, the first screen and the menus together, and takes what is dropped on them."""

    def __init__(self) -> None:
        super().__init__()
        self.setAcceptDrops(True)
        self.resize(1366, 720)
        self._build()

    def _build(self) -> None:
        self.workspace, self.welcome = Workspace(), Welcome()
        self.opener = Opener(self.workspace)
        self._screens = QStackedWidget()
        self._screens.addWidget(self.welcome)
        self._screens.addWidget(self.workspace)
        self.setCentralWidget(self._screens)
        self.setMenuBar(QMenuBar())
        self.menus = Menus(self.menuBar(), self.workspace, self.opener)
        self.welcome.open_chosen.connect(self.menus.actions["open"].trigger)
        self.welcome.file_chosen.connect(self.opener.open_paths)
        self.welcome.example_chosen.connect(self.opener.open_example)
        self.workspace.page_added.connect(self.menus.attach)
        self.workspace.changed.connect(self._refresh)
        # Queued, since the menu whose click is being handled is about to go.
        self.workspace.language_changed.connect(self._rebuild, Qt.ConnectionType.QueuedConnection)
        self._refresh()

    def _rebuild(self) -> None:
        """Widgets take their words as they are made, so another language needs new ones."""
        old, screens = self.workspace, self._screens
        self.takeCentralWidget()
        self.menuBar().clear()  # or its keys would be claimed twice
        old.changed.disconnect(self._refresh)
        self._build()
        old.hand_over(self.workspace)
        screens.deleteLater()

    def show_as_last_time(self) -> None:
        restored = self.restoreGeometry(QByteArray.fromBase64(settings.recall("window").encode()))
        self.show() if restored else self.showMaximized()

    def closeEvent(self, event: QCloseEvent) -> None:
        if self.workspace.close_all():
            settings.remember("window", self.saveGeometry().toBase64().toStdString())
        else:
            event.ignore()

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if event.mimeData().hasUrls() or event.mimeData().hasText():
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        paths = [Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()]
        text = event.mimeData().text()

        def open_dropped() -> None:
            with self.workspace.reporting(gettext("That cannot be opened")):
                self.opener.open_paths(paths) if paths else self.opener.open_text(text)

        event.acceptProposedAction()
        QTimer.singleShot(0, self, open_dropped)  # a dialog opened now would hold up the program it came from

    def _refresh(self) -> None:
        page = self.workspace.page
        self._screens.setCurrentWidget(self.workspace if page else self.welcome)
        if page is None:
            self.setWindowTitle("Seatdesk")
        elif page.document.modified:
            self.setWindowTitle(gettext("{flight} (unsaved) – Seatdesk").format(flight=page.document.title))
        else:
            self.setWindowTitle(gettext("{flight} – Seatdesk").format(flight=page.document.title))
        self.menus.refresh()
