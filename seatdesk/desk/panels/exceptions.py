"""The exceptions, worst first, each with the best fix that can be found."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QListWidget, QListWidgetItem, QSizePolicy, QWidget

from seatdesk.desk.review import Review
from seatdesk.desk.theme import current_ink
from seatdesk.desk.widgets import button, column, having, label, no_mnemonic, row, tip
from seatdesk.desk.wording import destination, displacement, effect
from seatdesk.domain.editing.moves import Preview
from seatdesk.domain.review.problems import NOTE, SEVERE, Problem
from seatdesk.solver.alternatives import alternatives

_SIGNS = {SEVERE: "‼ ", NOTE: "– "}
_MOST_PARTIES_TRIED = 3


class ExceptionsPanel(QWidget):
    """The list, and under it an offer to mend the chosen one."""

    pointed = Signal(object, object)  # passenger ids and seat names
    previewed = Signal(object)  # a Preview
    fix_chosen = Signal(object)  # a Preview
    search_chosen = Signal(object)  # a Problem that no single move mends

    def __init__(self) -> None:
        super().__init__()
        self._heading = label(kind="heading")
        self.list = having(QListWidget(), wordWrap=True, accessibleName="Exceptions")
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.list.setVerticalScrollMode(QListWidget.ScrollMode.ScrollPerPixel)
        self.list.setResizeMode(QListWidget.ResizeMode.Adjust)
        self.list.setTextElideMode(Qt.TextElideMode.ElideNone)
        self.offer = label(kind="faint", wrap=True)
        self.offer.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.fix = button("", self._apply, "primary")
        self._problems: list[Problem] = []
        self._best: Preview | None = None
        self.setLayout(column(self._heading, (self.list, 1), row((self.offer, 1), self.fix), spacing=4))
        self.list.currentRowChanged.connect(self._choose)
        self.list.itemClicked.connect(lambda item: self._choose(self.list.row(item)))
        self.list.itemActivated.connect(lambda: self.fix.setFocus())

    def show_review(self, review: Review) -> None:
        self._review, self._problems = review, review.problems
        scroll = self.list.verticalScrollBar().value()
        self.list.blockSignals(True)
        self.list.clear()
        for problem in self._problems:
            item = QListWidgetItem(_SIGNS.get(problem.severity, "! ") + problem.message)
            if problem.severity == SEVERE and review.flight.placed:
                item.setForeground(current_ink().alert)
            self.list.addItem(item)
        if not self._problems:
            self.list.addItem(item := QListWidgetItem("None. No rule is broken, and every wish is met."))
            item.setFlags(Qt.ItemFlag.NoItemFlags)
            item.setForeground(current_ink().faint)
        self.list.blockSignals(False)
        self.list.verticalScrollBar().setValue(scroll)
        self._heading.setText(f"Exceptions ({len(self._problems)})")
        self._offer("", "")

    def _offer(self, text: str, action: str) -> None:
        self.offer.setText(text)
        self.offer.setVisible(bool(text))
        self.fix.setText(no_mnemonic(action))
        self.fix.setVisible(bool(action))

    def _choose(self, number: int) -> None:
        if not 0 <= number < len(self._problems):
            return
        problem, flight = self._problems[number], self._review.flight
        self.pointed.emit(problem.passengers, problem.seats)
        parties = list(dict.fromkeys(flight.by_id[id].party_key for id in problem.passengers))
        self._best = None
        if problem.unavoidable:
            self._offer("Counting the seats shows that this many cannot be avoided.", "")
        elif problem.kind in ("unaccompanied", "lock", "extra_seat", "zone_rule"):
            self._offer("For your information; no move changes it.", "")
        elif parties and all(
            flight.by_id[id].locked or flight.by_id[id].stays_behind for id in problem.passengers
        ):
            self._offer("Unlock them, or let them travel, and a fix can be found.", "")
        elif problem.kind == "exit":
            self._offer("An able adult should sit there.", "Move someone there")
        else:
            tried = parties if len(parties) <= _MOST_PARTIES_TRIED else []
            moves = [move for party in tried for move in alternatives(self._review.mover, party, 1)]
            # Any lawful move mends a broken rule; anything else must be a gain that an agent would notice.
            mending = [
                move for move in moves if problem.kind == "breach" or (move.improves and any(move.rank[:-1]))
            ]
            self._best = min(mending, key=lambda move: move.rank, default=None)
            self._describe(self._best)

    def _describe(self, move: Preview | None) -> None:
        flight = self._review.flight
        if move is None:
            self._offer("No single move mends this.", "Search for a fix")
            return
        self.previewed.emit(move)
        self._offer(
            f"Moves {displacement(flight, move) or 'nobody else'}", f"Move to {destination(flight, move)}"
        )
        self.fix.setToolTip(tip(effect(move)))

    def _apply(self) -> None:
        if self._best:
            self.fix_chosen.emit(self._best)
        else:
            self.search_chosen.emit(self._problems[self.list.currentRow()])
