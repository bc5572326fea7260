"""One open flight: its undo history, its file and its recovery copy."""

import hashlib
from collections.abc import Iterable
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from seatdesk.desk.document.recovery import Recovered, RecoveryFile
from seatdesk.domain.errors import InputError
from seatdesk.domain.flight import Flight
from seatdesk.formats.atomic import write_atomically
from seatdesk.formats.source import Source
from seatdesk.formats.stored.flight_file import flight_bytes
from seatdesk.translation import gettext


def fingerprint(data: bytes) -> str:
    """Equal only for the same content."""
    return hashlib.sha256(data).hexdigest()


class _Step(QUndoCommand):
    """Flights are immutable, so any edit is undone by going back to the one before."""

    def __init__(self, document: "Document", name: str, after: Flight) -> None:
        super().__init__(name.replace("\n", " "))
        self._document, self._before, self._after = document, document.flight, after

    def redo(self) -> None:
        self._document.flight = self._after

    def undo(self) -> None:
        self._document.flight = self._before


class Document(QObject):
    """Every change goes through `apply`, so that it can be undone and recovered."""

    changed = Signal()

    def __init__(
        self,
        flight: Flight,
        name: str,
        path: Path | None = None,
        saved: str = "",
        recovery: RecoveryFile | None = None,
    ) -> None:
        """`saved` is the fingerprint of the file at `path` when it was read."""
        super().__init__()
        self.flight, self.path = flight, path
        self.autosave_failure = ""
        self.not_kept: dict[Path, str] = {}  # of each list imported, what an export over it would lose
        self.messages: list[Source] = []  # the airline's, to write a PNL or an ADL from; never saved
        self._name, self._saved = name, saved
        self._recovery = recovery or RecoveryFile()
        self.history = QUndoStack(self)
        if recovery:
            self.history.resetClean()
        self.history.indexChanged.connect(self._after_change)

    @property
    def title(self) -> str:
        if self.path:
            return self.path.stem
        name, itinerary = self.flight.number or self._name, self.flight.itinerary
        return f"{name} {itinerary.here}" if itinerary.has_stops else name

    @property
    def modified(self) -> bool:
        return not self.history.isClean()

    def apply(self, name: str, flight: Flight) -> None:
        if flight != self.flight:
            self.history.push(_Step(self, name, flight))

    def keep_messages(self, sources: Iterable[Source]) -> None:
        """Have them at hand, and let no export replace them."""
        files = [file for source in sources for file in source.files]
        self.messages += files
        self.not_kept |= {Path(file.name): gettext("the airline's message") for file in files}

    def changed_on_disk(self) -> bool:
        """Whether someone else has written the file since this document read or saved it."""
        try:
            return self.path is not None and fingerprint(self.path.read_bytes()) != self._saved
        except OSError:
            return False

    def save(self, path: Path) -> None:
        data = flight_bytes(self.flight)
        write_atomically(path, data)
        self.path, self._saved = path, fingerprint(data)
        self.history.setClean()
        self._after_change()

    def close(self) -> None:
        self.history.indexChanged.disconnect(self._after_change)
        self.history.clear()
        self._recovery.remove()

    def _after_change(self) -> None:
        self.autosave_failure = ""
        if not self.modified:
            self._recovery.remove()
        else:
            try:
                self._recovery.write(Recovered(self.flight, self.title, self.path, self._saved))
            except InputError as error:
                self.autosave_failure = gettext(
                    "Your changes are not being autosaved ({error}). Save the flight now."
                ).format(error=error)
        self.changed.emit()
