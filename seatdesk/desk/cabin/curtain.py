"""Dragging the Business curtain, with a label that says whom each position would move."""

from PySide6.QtCore import QEvent, QObject, QPoint, QRectF, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent

from seatdesk.desk.cabin.view import CabinView
from seatdesk.desk.look.widgets import label, restyle, say
from seatdesk.domain.editing.curtain import Split, moved_by_curtain, seats_by_position, travelling
from seatdesk.domain.flight import Flight
from seatdesk.domain.seating.wishes import home_cabin
from seatdesk.domain.words import listed, seats_by_cabin
from seatdesk.translation import gettext, ngettext

_LABEL_WIDTH = 430


def position_name(flight: Flight, row: int) -> str:
    """'Curtain behind row 3 (174 seats: 12 Business, 162 Economy)'."""
    text = gettext("Curtain behind row {row} ({seats})") if row else gettext("No curtain ({seats})")
    return text.format(row=row, seats=seats_by_cabin(flight.layout.with_curtain(row)))


def shortages(flight: Flight, row: int) -> list[str]:
    """Whom the seats on each side of a curtain there would not suffice for."""
    booked = Split.of(home_cabin(flight, p) for p in travelling(flight.passengers))
    left_off, downgraded = seats_by_position(flight.layout, flight.blocks)[row].lacks(booked)
    texts = {
        ngettext(
            "There is no seat for {count:,} passenger.",
            "There is no seat for {count:,} passengers.",
            left_off,
        ): left_off,
        ngettext(
            "Business is {count:,} seat short.", "Business is {count:,} seats short.", downgraded
        ): downgraded,
    }
    return [text.format(count=count) for text, count in texts.items() if count]


def consequences(flight: Flight, row: int) -> list[str]:
    """Who would move, and any shortages."""
    seats = moved_by_curtain(flight, flight.layout.with_curtain(row))
    names = [flight.occupants[seat.name].label for seat in flight.layout.seats if seat.name in seats]
    moving = ngettext(
        "{count:,} passenger would change seat or cabin: {names}.",
        "{count:,} passengers would change seat or cabin: {names}.",
        len(names),
    ).format(count=len(names), names=listed(names))
    others = gettext("Others may move to make room.")
    return [*((moving, others) if names else [gettext("Nobody has to move.")]), *shortages(flight, row)]


class CurtainDrag(QObject):
    """Takes the cabin's mouse events while the mouse is on the curtain, or holds it."""

    picked_up = Signal()
    dropped = Signal(int)  # the last Business row, or 0

    def __init__(self, cabin: CabinView) -> None:
        super().__init__(cabin)
        self._cabin = cabin
        self._row: int | None = None  # where it is being held
        self.label = label(kind="float", wrap=True)
        self.label.setParent(cabin)
        self.label.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        cabin.viewport().setMouseTracking(True)
        cabin.viewport().installEventFilter(self)
        cabin.installEventFilter(self)
        cabin.looks_changed.connect(self._let_go)
        self._let_go()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if isinstance(event, QMouseEvent) and watched is not self._cabin:
            return self._on_mouse(event)
        is_escape = isinstance(event, QKeyEvent) and event.key() == Qt.Key.Key_Escape
        if (is_escape or event.type() == QEvent.Type.FocusOut) and self._row is not None:
            self._let_go()
        return False

    def _on_mouse(self, event: QMouseEvent) -> bool:
        position, kind, held = event.position().toPoint(), event.type(), self._row
        if held is None:
            return self._hover_or_pick_up(event, position)
        if kind == QEvent.Type.MouseMove:
            self._hold_at(position)
        else:
            self._let_go()
            is_drop = kind == QEvent.Type.MouseButtonRelease and event.button() == Qt.MouseButton.LeftButton
            if is_drop and held != self._cabin.flight.layout.curtain_row:
                self.dropped.emit(held)
        return True

    def _hover_or_pick_up(self, event: QMouseEvent, position: QPoint) -> bool:
        cabin = self._cabin
        is_on_it = cabin.is_on_curtain(position)
        if event.type() == QEvent.Type.MouseMove and not event.buttons():
            cabin.viewport().setCursor(
                Qt.CursorShape.SplitHCursor if is_on_it else Qt.CursorShape.ArrowCursor
            )
            return True
        if not (
            is_on_it
            and event.type() == QEvent.Type.MouseButtonPress
            and event.button() == Qt.MouseButton.LeftButton
        ):
            return False
        self.picked_up.emit()
        self._hold_at(position)
        return True

    def _hold_at(self, position: QPoint) -> None:
        cabin, flight = self._cabin, self._cabin.flight
        along = cabin.mapToScene(position).x()
        row = min(cabin.curtain_places, key=lambda row: abs(cabin.curtain_places[row].center().x() - along))
        if row == self._row:
            return
        self._row = row
        moving = cabin.indexes(moved_by_curtain(flight, flight.layout.with_curtain(row)))
        cabin.mark(curtain=cabin.curtain_places[row], holds_curtain=True, spotlight=moving or None)
        restyle(self.label, "refusal" if shortages(flight, row) else "float")
        say(self.label, "\n".join([position_name(flight, row), *consequences(flight, row)]))
        self._place_label(cabin.curtain_places[row])

    def _place_label(self, curtain: QRectF) -> None:
        """Behind the rearmost position, so that it hides nobody who is in the way."""
        cabin, width = self._cabin, min(_LABEL_WIDTH, self._cabin.width())
        rearmost = max(place.right() for place in cabin.curtain_places.values())
        corner = cabin.mapFromScene(rearmost, curtain.top())
        self.label.resize(width, self.label.heightForWidth(width))
        self.label.move(
            max(0, min(corner.x(), cabin.width() - width)), max(0, corner.y() - self.label.height())
        )

    def _let_go(self) -> None:
        cabin = self._cabin
        if self._row is not None:
            cabin.mark(spotlight=None)
        self._row = None
        self.label.hide()
        flight = cabin.flight
        is_wanted = flight.layout.curtain_row or any(p.cabin != "Y" for p in flight.everyone)
        place = cabin.curtain_places.get(flight.layout.curtain_row) if is_wanted else None
        cabin.mark(curtain=place, holds_curtain=False)
