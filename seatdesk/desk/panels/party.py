"""The selected party: what it costs, and the best other places for it."""

from PySide6.QtCore import QEvent, QObject, Qt, QTimer, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QApplication, QHeaderView, QSizePolicy, QTreeWidget, QTreeWidgetItem, QWidget

from seatdesk.desk.review import Review
from seatdesk.desk.selection import Selection
from seatdesk.desk.widgets import column, having, holder, label, row, tip
from seatdesk.desk.wording import destination, displacement, effect
from seatdesk.domain.costs.terms import TERMS
from seatdesk.domain.editing.moves import Preview
from seatdesk.domain.words import format_cost
from seatdesk.solver.alternatives import alternatives

_HINT = (
    "Click a passenger to see what their party costs and where else it could sit.\n"
    "Drag to move one passenger. Hold Shift, or double-click first, to move the whole party.\n"
    "Right-click for locks, blocks and more. The wheel zooms in to the names."
)


def _list(name: str, columns: int, stretch: int) -> QTreeWidget:
    tree = having(
        QTreeWidget(columnCount=columns), headerHidden=True, rootIsDecorated=False, accessibleName=name
    )
    tree.header().setStretchLastSection(False)
    tree.header().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
    tree.header().setSectionResizeMode(stretch, QHeaderView.ResizeMode.Stretch)
    return tree


class PartyPanel(QWidget):
    """Two lists for the selected party, or a hint while there is none."""

    previewed = Signal(object)  # a Preview, or None
    chosen = Signal(object)  # a Preview

    def __init__(self, selection: Selection) -> None:
        super().__init__()
        self._selection = selection
        self.heading, self._hint = label(kind="heading"), label(_HINT, "faint", wrap=True)
        self.heading.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self._hint.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.terms, self.places = (
            _list("What the party costs", 2, 0),
            _list("Other places for the party", 3, 2),
        )
        self.terms.setSelectionMode(QTreeWidget.SelectionMode.NoSelection)
        self.places.setMouseTracking(True)
        self.places.setCursor(Qt.CursorShape.PointingHandCursor)
        self.places.installEventFilter(self)
        self._details = holder(
            row(
                (column(self.heading, self.terms, spacing=4), 1),
                (column(label("Other places (click to move)", "heading"), self.places, spacing=4), 1),
            )
        )
        self.setLayout(column(self._hint, self._details))
        self.options: list[Preview] = []
        self._party = ""
        # The search waits for a pause, so that running down a table or starting a drag stays smooth.
        self._pause = QTimer(self, singleShot=True, interval=120)
        self._pause.timeout.connect(self._find_places)
        self.places.itemEntered.connect(self._preview)
        self.places.currentItemChanged.connect(self._preview)
        self.places.itemClicked.connect(self._apply)
        selection.changed.connect(self._refresh)

    def show_review(self, review: Review) -> None:
        self._review, self._party = review, ""
        self._refresh()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.Leave, QEvent.Type.FocusOut):
            self.previewed.emit(None)
        elif (
            isinstance(event, QKeyEvent)
            and event.type() == QEvent.Type.KeyPress
            and event.text() in ("\r", " ")
        ):
            self._apply(self.places.currentItem())
            return True
        return False

    def _refresh(self) -> None:
        review, flight = self._review, self._review.flight
        parties = self._selection.parties(flight)
        party = parties[0] if len(parties) == 1 else ""
        self._details.setVisible(bool(party))
        self._hint.setVisible(not party)
        if party == self._party:
            return
        self._party, self.options = party, []
        self.terms.clear()
        self.places.clear()
        if party:
            cost = review.pricer.cost([review.pricer.party(party, flight.seating)])
            self.heading.setText(f"{flight.party_label(party)} costs {format_cost(cost.total)}")
            for term, points in cost.points.items():
                item = QTreeWidgetItem(self.terms, [TERMS[term].label, format_cost(points)])
                item.setToolTip(0, TERMS[term].label)
                item.setTextAlignment(1, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
            self._pause.start()

    def _find_places(self) -> None:
        if not self._party:
            return
        if QApplication.mouseButtons():  # a drag may be starting, and must not stutter
            self._pause.start()
            return
        flight = self._review.flight
        self.options = alternatives(self._review.mover, self._party)
        self.places.clear()
        for option in self.options:
            others = f"moves {displacement(flight, option) or 'nobody else'}"
            item = QTreeWidgetItem(
                self.places, [destination(flight, option), format_cost(option.cost, signed=True), others]
            )
            for number in range(3):
                item.setToolTip(number, tip(f"{effect(option)}\n{others[0].upper()}{others[1:]}"))
        if not self.options:
            locked = any(p.locked for p in flight.parties[self._party])
            item = QTreeWidgetItem(
                self.places, ["", "", "The party is locked." if locked else "There is no other place."]
            )
            item.setDisabled(True)

    def _option(self, item: QTreeWidgetItem | None) -> Preview | None:
        return self.options[self.places.indexOfTopLevelItem(item)] if item and self.options else None

    def _preview(self, item: QTreeWidgetItem | None) -> None:
        self.previewed.emit(self._option(item))

    def _apply(self, item: QTreeWidgetItem | None) -> None:
        if option := self._option(item):
            self.chosen.emit(option)
