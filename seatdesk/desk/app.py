"""Starting the window."""

import os
import signal
import sys
from collections.abc import Sequence
from pathlib import Path

from PySide6.QtCore import QTimer
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QApplication

from seatdesk.charts.drawing.text import WINDOWS_PLATFORM
from seatdesk.desk import settings
from seatdesk.desk.errors import ErrorReporter
from seatdesk.desk.look.language import apply_language
from seatdesk.desk.look.scaling import limit_scale
from seatdesk.desk.look.theme import apply_theme
from seatdesk.desk.look.widgets import tell
from seatdesk.desk.window import MainWindow
from seatdesk.paths import bundled
from seatdesk.translation import gettext


def run(files: Sequence[str], language: str = "") -> int:
    """Show the window with these files, until it is closed. A `language` holds for this run alone."""
    if sys.platform == "win32":
        os.environ.setdefault("QT_QPA_PLATFORM", WINDOWS_PLATFORM)
    limit_scale()
    application = QApplication(["seatdesk"])
    application.setApplicationName("Seatdesk")
    application.setDesktopFileName("seatdesk")
    application.setWindowIcon(QIcon(str(bundled("resources", "icon.png"))))
    sys.excepthook = ErrorReporter()
    signal.signal(
        signal.SIGINT, signal.SIG_DFL
    )  # Ctrl+C in the terminal ends it, and recovery covers the rest
    trouble = apply_language(language or settings.recall("language"))
    apply_theme(settings.recall("theme", "system"))
    application.styleHints().colorSchemeChanged.connect(
        lambda: apply_theme(settings.recall("theme", "system"))
    )
    window = MainWindow()
    window.show_as_last_time()

    def begin() -> None:
        window.workspace.pool.warm()
        if trouble:
            tell(window, gettext("A font is missing"), trouble)
        window.opener.offer_recovery()
        window.opener.open_paths([Path(file) for file in files])

    QTimer.singleShot(50, begin)
    return application.exec()
