"""What happens on an error that nobody foresaw: a log, a dialog, and the flight stays open."""

import platform
import traceback
from contextlib import suppress
from datetime import datetime
from pathlib import Path
from types import TracebackType

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication

from seatdesk.desk.widgets import tell
from seatdesk.paths import user_folder
from seatdesk.version import __version__

_MOST_LOG_BYTES = 2**20


def log_error(error: BaseException) -> Path:
    """Only the kind of error and where it arose: its message may quote a passenger's name."""
    lines = [
        f"{datetime.now():%Y-%m-%d %H:%M:%S} Seatdesk {__version__} on {platform.platform()}",
        type(error).__name__,
    ]
    lines += [
        f"  {'/'.join(Path(frame.filename).parts[-3:])}:{frame.lineno} in {frame.name}"
        for frame in traceback.extract_tb(error.__traceback__)
    ]
    path = user_folder("errors.log")
    with suppress(OSError):
        path.parent.mkdir(parents=True, exist_ok=True)
        with path.open(
            "w" if path.exists() and path.stat().st_size > _MOST_LOG_BYTES else "a", encoding="utf-8"
        ) as log:
            log.write("\n".join(lines) + "\n\n")
    return path


class ErrorReporter:
    """For `sys.excepthook`."""

    def __init__(self) -> None:
        self._showing = False

    def __call__(self, kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
        path = log_error(error.with_traceback(trace))
        if not self._showing:
            self._showing = True
            text = (
                f"Something went wrong in Seatdesk ({kind.__name__}), and that last step may not have been done. "
                f"Your flight is still open; please save it.\n\nThe details, with no passenger names, are in {path}"
            )
            # From the event loop, since the error may have come in the middle of painting.
            QTimer.singleShot(0, lambda: self._show(text))

    def _show(self, text: str) -> None:
        tell(QApplication.activeWindow(), "Unexpected error", text)
        self._showing = False
