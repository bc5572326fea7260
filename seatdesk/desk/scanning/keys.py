"""Catching a scanner's keys before any widget or shortcut sees them."""

from collections import deque

from PySide6.QtCore import QEvent, QObject, Qt, QTimer, Signal
from PySide6.QtGui import QKeyEvent, QWindow
from PySide6.QtWidgets import QApplication, QLineEdit
from shiboken6 import isValid

from seatdesk.desk.scanning.bursts import END, Burst

_Key, _Modifier, _Type = Qt.Key, Qt.KeyboardModifier, QEvent.Type
_KEY_EVENTS = (_Type.ShortcutOverride, _Type.KeyPress, _Type.KeyRelease)
_WATCHED = frozenset((*_KEY_EVENTS, _Type.MouseButtonPress, _Type.InputMethod))
_MODIFIER_KEYS = (_Key.Key_Shift, _Key.Key_Control, _Key.Key_Alt, _Key.Key_AltGr, _Key.Key_CapsLock)
_ENDING_KEYS = (_Key.Key_Return, _Key.Key_Enter, _Key.Key_Tab)
_SECOND_LOOK = 5  # milliseconds


class _HeldKey(QKeyEvent):
    """A copy of a key event, to be delivered late."""

    def __init__(self, window: QWindow, event: QKeyEvent) -> None:
        native = event.nativeScanCode(), event.nativeVirtualKey(), event.nativeModifiers()
        super().__init__(
            event.type(), event.key(), event.modifiers(), *native, event.text(), event.isAutoRepeat()
        )
        self.setTimestamp(event.timestamp())
        self.window = window


def _is_command(event: QKeyEvent) -> bool:
    """Whether it may be a shortcut, which works only if it is not held back."""
    control, alt = (
        bool(event.modifiers() & each) for each in (_Modifier.ControlModifier, _Modifier.AltModifier)
    )
    if control and alt and event.text().isprintable() and event.text():  # AltGr, on Windows
        return False
    return control or alt or event.key() == _Key.Key_Delete or _Key.Key_F1 <= event.key() <= _Key.Key_F35


def _character(event: QKeyEvent) -> str:
    return event.text() if event.text().isprintable() and not _is_command(event) else ""


class ScannerKeys(QObject):
    """Holds each character back for an instant. A scan is then kept from the window, and typing is passed on."""

    scanned = Signal(str)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._burst: Burst | None = None
        self._held: list[_HeldKey] = []  # the burst's
        self._typed: deque[_HeldKey] = deque()  # a person's, on their way
        self._scans: deque[str] = deque()
        self._silence, self._second_look, self._delivery = (QTimer(self, singleShot=True) for _ in range(3))
        self._silence.setTimerType(Qt.TimerType.PreciseTimer)
        # After a busy moment a timer can fire before the waiting keys are read, so the loop gets one more turn.
        self._silence.timeout.connect(lambda: self._second_look.start(_SECOND_LOOK))
        self._second_look.timeout.connect(self._end_burst)
        self._delivery.timeout.connect(self._deliver)
        if application := QApplication.instance():
            application.installEventFilter(self)

    @property
    def busy(self) -> bool:
        """Whether any key has yet to be passed on or reported."""
        return bool(self._burst or self._typed or self._scans)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        kind = event.type()
        if kind not in _WATCHED or isinstance(event, _HeldKey):
            return False
        if kind == _Type.InputMethod and self._in_scan:  # what a dead key makes of the scanner's next one
            return True
        if not isinstance(watched, QWindow):  # keys and clicks reach a window first, and then its widgets
            return False
        if not isinstance(event, QKeyEvent):
            self._make_way()
            return False
        taken = self._take(watched, event)
        if taken:
            event.accept()
        return taken

    @property
    def _in_scan(self) -> bool:
        return bool(self._burst and self._burst.is_machine)

    def _take(self, window: QWindow, event: QKeyEvent) -> bool:
        if event.key() in _MODIFIER_KEYS:
            return False
        if event.type() == _Type.KeyRelease:
            return self._queue(window, event)
        if self._burst and not self._burst.takes(event.timestamp()):
            self._end_burst()
        if not self._belongs_to_burst(event):
            if not _is_command(event):
                self._end_burst()
                return self._queue(window, event)
            self._make_way()
            return False
        if event.type() == _Type.KeyPress:
            self._hold(window, event)
        return True

    def _belongs_to_burst(self, event: QKeyEvent) -> bool:
        """Within a burst, a scanner's doubled letter can look like a key held down, and its line feed is Ctrl+J."""
        if not self._burst:
            return bool(_character(event)) and not event.isAutoRepeat()
        ends = event.key() in _ENDING_KEYS or event.text() in ("\r", "\n")
        return (
            self._in_scan
            or bool(_character(event))
            or (ends and self._burst.is_machine_if_ended_at(event.timestamp()))
        )

    def _hold(self, window: QWindow, event: QKeyEvent) -> None:
        key = _character(event) or END
        if event.modifiers() & _Modifier.ShiftModifier and key.isascii():  # whatever Caps Lock made of it
            key = key.upper()
        if self._burst:
            self._burst.add(key, event.timestamp())
        else:
            self._burst = Burst(key, event.timestamp())
        self._held.append(_HeldKey(window, event))
        self._second_look.stop()
        self._silence.start(self._burst.patience)

    def _queue(self, window: QWindow, event: QKeyEvent) -> bool:
        """Keep an event behind those that are waiting, if any are."""
        waiting = self._held or self._typed
        if waiting and event.type() != _Type.ShortcutOverride:
            waiting.append(_HeldKey(window, event))
        return bool(waiting)

    def _make_way(self) -> None:
        """Pass on what was typed before a click or a shortcut."""
        if not self._in_scan:
            self._end_burst()
            self._deliver_typing()

    def _end_burst(self) -> None:
        burst, held, self._burst, self._held = self._burst, self._held, None, []
        self._silence.stop()
        self._second_look.stop()
        if burst is None:
            return
        if burst.is_barcode or (burst.is_machine and not isinstance(QApplication.focusWidget(), QLineEdit)):
            self._scans.append(burst.line)
        else:
            self._typed.extend(held)
        self._delivery.start(0)

    def _deliver(self) -> None:
        self._deliver_typing()
        while self._scans:
            self.scanned.emit(self._scans.popleft())

    def _deliver_typing(self) -> None:
        while self._typed:
            key = self._typed.popleft()
            self._delivery.start(0)  # this key may open a dialog, in whose loop the rest must go on
            window = QApplication.modalWindow() or QApplication.focusWindow() or key.window
            if isValid(window):
                QApplication.sendEvent(window, key)
