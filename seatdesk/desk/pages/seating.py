"""The everyday view of a flight: the cabin, the tables beside it and the panels below."""

from collections.abc import Callable, Iterable

from PySide6.QtCore import Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QSplitter, QWidget

from seatdesk.charts.drawing.looks import by_destination
from seatdesk.desk.cabin.curtain import CurtainDrag
from seatdesk.desk.cabin.drag import Drag
from seatdesk.desk.cabin.legend import Legend
from seatdesk.desk.cabin.picker import CabinPicker
from seatdesk.desk.document.review import Review
from seatdesk.desk.document.selection import Selection
from seatdesk.desk.look.widgets import column, holder, row
from seatdesk.desk.panels.exceptions import ExceptionsPanel
from seatdesk.desk.panels.party import PartyPanel
from seatdesk.desk.panels.people import PeoplePanel
from seatdesk.domain.editing.moves import Mover

_TABLE_WIDTH = 396


class SeatingView(QWidget):
    """Shows a Review, and shares the room among its parts."""

    def __init__(self, review: Review, selection: Selection, mover: Callable[[], Mover]) -> None:
        super().__init__()
        self._selection, self._looks = selection, review.looks
        self.by_destination = False  # the cabin's colours, in place of by party
        self.cabin = CabinPicker(review.looks, selection)
        self.curtain = CurtainDrag(self.cabin)
        self.legend = Legend([self.cabin])
        self.people = PeoplePanel(selection)
        self.exceptions, self.party = ExceptionsPanel(), PartyPanel(selection)
        self.search = self.people.search
        self.drag = Drag(self.cabin, self.people, selection, mover, self)
        for source in (self.cabin, *self.people.tables):
            source.drag = self.drag
        self._stack = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        self._stack.addWidget(holder(column((self.cabin, 1), self.legend, spacing=0)))
        self._stack.addWidget(holder(row((self.exceptions, 1), (self.party, 2), margin=6)))
        self._split = QSplitter(childrenCollapsible=False)
        self._split.addWidget(self._stack)
        self._split.addWidget(self.people)
        self._arranged = False  # by the agent, whose sizes are then left alone
        for splitter in (self._stack, self._split):
            splitter.setStretchFactor(0, 1)
            splitter.splitterMoved.connect(self._leave_sizes)
        self.setLayout(column(self._split))
        self.exceptions.pointed.connect(self.point_out)
        self.exceptions.previewed.connect(self.cabin.show_preview)
        self.party.previewed.connect(self.cabin.show_preview)
        selection.changed.connect(self._clear_preview)

    def show_review(self, review: Review) -> None:
        self.drag.cancel()
        other_aircraft = review.flight.layout != self.cabin.flight.layout
        self._looks = review.looks
        self._colour_cabin()
        self.cabin.mark(spotlight=None, ghosts={})
        for panel in (self.people, self.exceptions, self.party):
            panel.show_review(review)
        if other_aircraft:
            self._share_room()

    def toggle_colours(self) -> None:
        self.by_destination = not self.by_destination
        self._colour_cabin()

    def _colour_cabin(self) -> None:
        is_wanted = self.by_destination and self._looks.flight.itinerary.has_stops
        self.cabin.show_looks(by_destination(self._looks) if is_wanted else self._looks)

    def point_out(self, ids: Iterable[str] | None, seats: Iterable[str] | None) -> None:
        """Select these passengers and dim every seat but these; None lifts the dimming."""
        if ids is None or seats is None:
            self.cabin.mark(spotlight=None)
            return
        self.search.clear()
        self._selection.set(ids)
        lit = self.cabin.indexes(seats)
        if self._selection.ids and not lit:
            self.people.tabs.setCurrentWidget(self.people.unseated)
        self.cabin.mark(spotlight=lit or None)
        self.cabin.reveal(seats)

    def spotlight(self, seats: list[str]) -> None:
        """Dim every seat but these, leaving the selection as it is."""
        self.cabin.mark(spotlight=self.cabin.indexes(seats) or None)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._share_room()

    def _leave_sizes(self) -> None:
        self._arranged = True

    def _clear_preview(self) -> None:
        self.cabin.show_preview(None)

    def _share_room(self) -> None:
        """The panels below get what the aircraft's shape leaves over, within reason."""
        if self._arranged:
            return
        table = max(_TABLE_WIDTH, self.width() // 4)
        scene, width, height = self.cabin.sceneRect(), self.width() - table, self.height()
        below = int(max(136, min(0.3 * height, height - 40 - width * scene.height() / scene.width())))
        self._split.setSizes([width, table])
        self._stack.setSizes([height - below, below])
