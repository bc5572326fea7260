"""A cabin in which seats are selected, and people picked up, with the mouse or the keys."""

from PySide6.QtCore import QPoint, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QContextMenuEvent, QFocusEvent, QKeyEvent, QMouseEvent
from PySide6.QtWidgets import QApplication

from seatdesk.charts.drawing.looks import Looks
from seatdesk.desk.cabin.drag import Drag
from seatdesk.desk.cabin.view import CabinView
from seatdesk.desk.document.selection import Selection
from seatdesk.desk.look.announcing import announce
from seatdesk.desk.look.widgets import label, say
from seatdesk.desk.wording import spoken_seat
from seatdesk.domain.layout import Seat
from seatdesk.translation import gettext

_ARROWS = {
    Qt.Key.Key_Left: (-1, 0),
    Qt.Key.Key_Right: (1, 0),
    Qt.Key.Key_Up: (0, -1),
    Qt.Key.Key_Down: (0, 1),
}
_CONTROL, _SHIFT = Qt.KeyboardModifier.ControlModifier, Qt.KeyboardModifier.ShiftModifier


class CabinPicker(CabinView):
    """A cabin in which seats are selected and drags begin."""

    menu_wanted = Signal(str, QPoint)  # a seat name, and where on the screen
    picked = Signal()  # a click, a band or Space has finished choosing seats
    seat_typed = Signal(str)  # a row and a letter

    def __init__(self, looks: Looks, selection: Selection) -> None:
        self._selection = selection
        super().__init__(looks)
        self.drag: Drag | None = None  # without one, the cabin only selects
        self._gesture = ""  # seat, band or pan, while a button is down
        self._pressed = self._last = QPoint()
        self._kept: frozenset[str] = frozenset()
        self._cursor = 0
        self._row_typed, self._typing = "", label(kind="float")
        self._typing.setParent(self)
        self._typing.move(8, 8)
        self._typing.hide()
        selection.changed.connect(self._follow_selection)

    def show_looks(self, looks: Looks) -> None:
        super().show_looks(looks)
        self._mark_selection()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._pressed = self._last = event.position().toPoint()
        if self.drag and self.drag.active:
            if event.button() == Qt.MouseButton.RightButton:
                self.drag.cancel()
        elif event.button() == Qt.MouseButton.MiddleButton:
            self._gesture = "pan"
        elif event.button() == Qt.MouseButton.LeftButton:
            self._press(event.modifiers())

    def _press(self, modifiers: Qt.KeyboardModifier) -> None:
        self._kept = self._selection.seats(self.flight) if modifiers & _CONTROL else frozenset()
        self.mark(cursor=None)
        if seat := self.seat_at(self._pressed):
            self._press_seat(seat, modifiers)
        elif self.fitted or modifiers:
            self._gesture = "band"
            self._selection.set_seats(self.flight, self._kept)
        else:
            self._gesture = "pan"

    def _press_seat(self, seat: Seat, modifiers: Qt.KeyboardModifier) -> None:
        flight, selection = self.flight, self._selection
        occupant = flight.occupants.get(seat.name)
        self._cursor = seat.index
        if modifiers & _CONTROL or not occupant:
            self._gesture = "band"
            selection.set_seats(flight, self._kept ^ {seat.name})
            return
        self._gesture = "seat"
        if modifiers & _SHIFT:
            selection.set(p.id for p in flight.parties[occupant.party_key])
        elif occupant.id not in selection.ids:
            selection.set_seats(flight, [seat.name])

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.mousePressEvent(event)
        if self._gesture == "seat":
            self._selection.set(self._selection.whole_parties(self.flight))
            self._gesture = "party"

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        position, flight = event.position().toPoint(), self.flight
        if self.drag and self.drag.active:
            self.drag.move_to(event.globalPosition().toPoint(), event.modifiers())
        elif self._gesture == "pan":
            self.pan(self._last - position)
        elif (position - self._pressed).manhattanLength() < QApplication.startDragDistance():
            pass
        elif self._gesture in ("seat", "party") and self.drag:
            seat = self.seat_at(self._pressed)
            self._gesture = ""
            if seat and seat.name in flight.occupants:
                self.drag.begin(flight.occupants[seat.name].id)
                self.drag.move_to(event.globalPosition().toPoint(), event.modifiers())
        elif self._gesture == "band":
            band = (
                QRectF(self.mapToScene(self._pressed), self.mapToScene(position))
                .normalized()
                .adjusted(0, 0, 1, 1)
            )
            self.mark(band=band)
            inside = (
                flight.layout.seats[index].name for index, cell in self.cells.items() if band.intersects(cell)
            )
            self._selection.set_seats(flight, self._kept.union(inside))
        self._last = position

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        gesture, self._gesture = self._gesture, ""
        self.mark(band=None)
        if self.drag and self.drag.active:
            self.drag.move_to(event.globalPosition().toPoint(), event.modifiers())
            self.drag.drop()
        elif gesture == "seat" and not event.modifiers() and (seat := self.seat_at(self._pressed)):
            self._selection.set_seats(self.flight, [seat.name])
        elif gesture == "pan" and self._last == self._pressed:
            self._selection.set()
        elif gesture == "band":
            self.picked.emit()

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        by_mouse = event.reason() == QContextMenuEvent.Reason.Mouse
        seat = self.seat_at(event.pos()) if by_mouse else self.flight.layout.seats[self._cursor]
        if seat:
            self.menu_wanted.emit(seat.name, self.viewport().mapToGlobal(self.centre_of(seat.name)))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, drag, flight = Qt.Key(event.key()), self.drag, self.flight
        self._cursor = min(self._cursor, len(self.cells) - 1)
        if self._types_seat(event):
            return
        if key in _ARROWS:
            self._step(self.neighbour(self._cursor, QPointF(*_ARROWS[key])), bool(event.modifiers() & _SHIFT))
        elif key == Qt.Key.Key_Escape:
            drag.cancel() if drag and drag.active else self._selection.set()
        elif key in (Qt.Key.Key_Space, Qt.Key.Key_Return, Qt.Key.Key_Enter) and drag:
            self._pick_up_or_drop(drag, make_room=bool(event.modifiers() & _CONTROL))
        elif key == Qt.Key.Key_Space:
            self._selection.set_seats(
                flight, self._selection.seats(flight) or [flight.layout.seats[self._cursor].name]
            )
            self.picked.emit()
        else:
            super().keyPressEvent(event)

    def focusInEvent(self, event: QFocusEvent) -> None:
        super().focusInEvent(event)
        self._read_out()

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        self.mark(cursor=None)
        self._show_row_typed("")
        if self.drag:
            self.drag.cancel()

    def _pick_up_or_drop(self, drag: Drag, make_room: bool) -> None:
        seat, ids = self.flight.layout.seats[self._cursor].name, self._selection.ids
        if drag.active:
            drag.aim_at(seat, make_room)
            drag.drop()
        elif ids:
            occupant = self.flight.occupants.get(seat)
            drag.begin(occupant.id if occupant and occupant.id in ids else min(ids))
            self._step(self._cursor, False)

    def _types_seat(self, event: QKeyEvent) -> bool:
        """The seat is gathered here, since keys pressed while a dialog is opening are lost."""
        text, row = event.text(), self._row_typed
        if not self.drag or self.drag.active or not self._selection.ids or not (text.isdigit() or row):
            return False
        if text.isdigit():
            self._show_row_typed(row + text)
        elif event.key() == Qt.Key.Key_Backspace:
            self._show_row_typed(row[:-1])
        elif text:
            self._show_row_typed("")
            if text.isalpha():
                self.seat_typed.emit(row + text.upper())
        return bool(text)

    def _show_row_typed(self, row: str) -> None:
        self._row_typed = row
        say(self._typing, gettext("Move to seat {row}…").format(row=row) if row else "")
        self._typing.adjustSize()

    def _step(self, index: int, extend: bool) -> None:
        self._cursor, name = index, self.flight.layout.seats[index].name
        self.ensureVisible(self.cells[index])
        if self.drag and self.drag.active:
            self.drag.aim_at(name, False)
        else:
            self._selection.set_seats(
                self.flight, {name, *(self._selection.seats(self.flight) if extend else ())}
            )
        self.mark(cursor=index)
        self._read_out(self.drag.label.text() if self.drag and self.drag.active else "")

    def _read_out(self, move: str = "") -> None:
        """For a screen reader: the seat that the keys are at, and what dropping there would do."""
        text = f"{spoken_seat(self.looks, min(self._cursor, len(self.cells) - 1))}\n{move}".strip()
        self.setAccessibleDescription(text)
        announce(self, text)

    def _mark_selection(self) -> None:
        flight = self.flight
        selected = self.indexes(self._selection.seats(flight))
        companions = self.indexes(flight.seating[id] for id in self._selection.whole_parties(flight))
        self.mark(selected=selected, companions=companions - selected)

    def _follow_selection(self) -> None:
        self._mark_selection()
        self._show_row_typed("")
        self.mark(spotlight=None)
        if self.marks.selected and self._cursor not in self.marks.selected:
            self._cursor = min(self.marks.selected)
        if not self._gesture:
            self.reveal(self._selection.seats(self.flight))
