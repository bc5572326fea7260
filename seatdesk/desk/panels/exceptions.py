"""The exceptions, worst first, each with the best fix that can be found."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QSizePolicy, QWidget

from seatdesk.desk.document.review import Review
from seatdesk.desk.look.widgets import button, column, label, no_mnemonic, row, tip
from seatdesk.desk.panels.exception_list import ExceptionList
from seatdesk.desk.wording import cautions, destination, displacement, effect
from seatdesk.domain.editing.moves import Preview
from seatdesk.domain.review.problems import Problem
from seatdesk.domain.words import paragraph
from seatdesk.solver.alternatives import alternatives
from seatdesk.translation import gettext

_NO_MOVE_CHANGES = ("unaccompanied", "lock", "extra_seat", "zone_rule", "briefing")
_LEAST_LIST_HEIGHT = 24  # a fix's cautions come first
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
        self.list = ExceptionList()
        self.list.setMinimumHeight(_LEAST_LIST_HEIGHT)
        self.offer = label(kind="faint", wrap=True)
        self.offer.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.fix = button("", self._apply, "primary")
        self._best: Preview | None = None
        self.setLayout(column(self._heading, (self.list, 1), row((self.offer, 1), self.fix), spacing=4))
        self.list.problem_chosen.connect(self._choose)
        self.list.kind_chosen.connect(self._point_at_all)
        self.list.problem_activated.connect(self.fix.setFocus)

    def show_review(self, review: Review) -> None:
        self._review = review
        self.list.show_problems(review.problems, alarming=bool(review.flight.placed))
        self._heading.setText(gettext("Exceptions ({count})").format(count=len(review.problems)))
        self._offer("", "")

    def _offer(self, text: str, action: str) -> None:
        self.offer.setText(text)
        self.offer.setToolTip(tip(text))
        self.offer.setVisible(bool(text))
        self.fix.setText(no_mnemonic(action))
        self.fix.setVisible(bool(action))

    def _point_at_all(self, kind: str) -> None:
        alike = [problem for problem in self._review.problems if problem.kind == kind]
        self.pointed.emit(
            [id for problem in alike for id in problem.passengers],
            [seat for problem in alike for seat in problem.seats],
        )
        self._offer("", "")

    def _choose(self, problem: Problem) -> None:
        self._chosen, flight = problem, self._review.flight
        self.pointed.emit(problem.passengers, problem.seats)
        people = [flight.by_id[id] for id in problem.passengers]
        self._best = None
        if problem.kind == "exit_doubt":
            self._offer(gettext("Confirm them, or exchange them."), gettext("Exit check…"))
        elif problem.kind == "rule":
            self._offer(
                gettext("Change the rule, or switch it off for this flight."), gettext("Seating rules…")
            )
        elif problem.unavoidable:
            self._offer(gettext("Counting the seats shows that this many cannot be avoided."), "")
        elif problem.kind in _NO_MOVE_CHANGES:
            self._offer(gettext("For your information; no move changes it."), "")
        elif people and all(p.boarded and p.seat for p in people):
            self._offer(gettext("They are on board, so only you can move them."), "")
        elif people and all(p.locked or p.stays_behind for p in people):
            self._offer(gettext("Unlock them, or let them travel, and a fix can be found."), "")
        elif problem.kind == "exit":
            self._offer(gettext("An able adult should sit there."), gettext("Move someone there"))
        else:
            self._best = self._best_fix(problem)
            self._describe(self._best)

    def _best_fix(self, problem: Problem) -> Preview | None:
        parties = dict.fromkeys(self._review.flight.by_id[id].party_key for id in problem.passengers)
        if len(parties) > _MOST_PARTIES_TRIED:
            return None
        moves = [move for party in parties for move in alternatives(self._review.mover, party, 1)]
        # Any lawful move mends a broken rule; anything else must be a gain that an agent would notice.
        mending = [
            move for move in moves if problem.kind == "breach" or (move.improves and any(move.rank[:-1]))
        ]
        return min(mending, key=lambda move: move.rank, default=None)

    def _describe(self, move: Preview | None) -> None:
        flight = self._review.flight
        if move is None:
            self._offer(gettext("No single move mends this."), gettext("Search for a fix"))
            return
        self.previewed.emit(move)
        others = displacement(flight, move) or gettext("Moves nobody else")
        self._offer(
            paragraph([*cautions(flight, move), others]),
            gettext("Move to {seats}").format(seats=destination(flight, move)),
        )
        self.fix.setToolTip(tip(effect(flight, move)))

    def _apply(self) -> None:
        if self._best:
            self.fix_chosen.emit(self._best)
        else:
            self.search_chosen.emit(self._chosen)
