"""Seatings that would move holders. Each is worked out in the background, and changes nothing until accepted."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import replace
from typing import NamedTuple

from PySide6.QtCore import QObject

from seatdesk.desk.document.solving import Solving
from seatdesk.desk.pages.flight_page import FlightPage
from seatdesk.desk.panels.offer import MovesDialog
from seatdesk.domain.costs.priorities import Priority
from seatdesk.domain.editing.curtain import curtain_advice
from seatdesk.domain.editing.spreading import crowded_needlessly, load_factor
from seatdesk.domain.flight import Flight
from seatdesk.domain.policy import SPREAD
from seatdesk.domain.review.holder_moves import HolderMove, holder_moves, offer_sentence
from seatdesk.domain.words import paragraph
from seatdesk.solver.job import FAILED, Job, Plan, Progress
from seatdesk.translation import gettext, ngettext


class _Proposal(NamedTuple):
    step_name: str
    plan: Plan
    moves: list[HolderMove]


class _Suggestion(NamedTuple):
    """An offer that needs no solve until it is accepted."""

    key: Hashable  # once declined, none with this key is made again
    carry_out: Callable[[], None]
    moves: Sequence[HolderMove] = ()


class Offers(QObject):
    """At most one offer at a time for a page. Any change to the flight withdraws it."""

    def __init__(self, page: FlightPage) -> None:
        super().__init__(page)
        self._page, self._bar = page, page.offer
        self.solving = Solving(page.solving.pool, self)
        self._holders: frozenset[str] = frozenset()
        self._job: Job | None = None
        self._offer: _Proposal | None = None
        self._suggestion: _Suggestion | None = None
        self._then: Callable[[Flight], None] | None = None
        self._declined: set[Hashable] = set()
        self.solving.progressed.connect(self._on_progress)
        self.solving.finished.connect(self._on_finished)
        self._bar.accepted.connect(self._accept)
        self._bar.declined.connect(self._decline)
        self._bar.details_chosen.connect(self._show_moves)
        page.document.changed.connect(self.withdraw)
        page.leaving.connect(self.withdraw)

    def reseat_everyone(self) -> None:
        """Say how many holders that would move, and wait for the agent's word."""
        flight = self._page.flight
        self._start(Job(flight), frozenset(p.id for p, _ in flight.placed if p.is_holder))

    def move_few(self, start: Flight) -> None:
        """Those seated in `start` are the holders. Anyone seated since can be moved for nothing."""
        self._start(Job.move_few(start), frozenset(p.id for p, _ in start.placed))

    def after_seating_the_rest(self, start: Flight) -> None:
        """Look for a few moves, if the seating on show leaves something that they might mend."""
        cost = self._page.review.mover.pricer.price(self._page.flight.seating)
        self.suggest()
        is_about_curtain = self._suggestion and self._suggestion.key != SPREAD
        if start.placed and any(cost.rank[: Priority.WHOLE]) and not is_about_curtain:
            self.move_few(start)

    def suggest(self) -> None:
        """After a solve: a better place for the curtain, or else spreading out a light flight."""
        page, flight = self._page, self._page.flight
        if (advice := curtain_advice(flight)) and advice not in self._declined:
            self._suggest(
                advice, advice.sentence, gettext("Move the &curtain"), lambda: page.move_curtain(advice.row)
            )
        elif (crowded := crowded_needlessly(flight)) and SPREAD not in self._declined:
            holders = frozenset(p.id for p in flight.passengers if p.is_holder)
            job = Job(replace(flight, policy=replace(flight.policy, fill=SPREAD)), holders)
            text = ngettext(
                "The flight is {load:.0%} full, yet {count:,} passenger sits beside a stranger.",
                "The flight is {load:.0%} full, yet {count:,} passengers sit beside a stranger.",
                len(crowded),
            ).format(load=load_factor(flight), count=len(crowded))
            step = gettext("Spread the passengers out")
            self._suggest(SPREAD, text, gettext("S&pread them out"), lambda: page.solve(step, job))

    def work_out(self, job: Job, then: Callable[[Flight], None]) -> None:
        """Solve in the background, for whoever is to `propose` the outcome."""
        self._start(job, frozenset())
        self._then = then

    def propose(
        self, text: str, accept: str, carry_out: Callable[[], None], moves: Sequence[HolderMove]
    ) -> None:
        self.withdraw()
        self._suggestion = _Suggestion(None, carry_out, moves)
        self._bar.say(text, gettext("&Not now"), accept, advised=True)

    def _suggest(self, key: Hashable, text: str, accept: str, carry_out: Callable[[], None]) -> None:
        self.withdraw()
        self._suggestion = _Suggestion(key, carry_out)
        self._bar.say(text, gettext("&Not now"), accept)
        self._bar.details.hide()

    def _decline(self) -> None:
        if self._suggestion:
            self._declined.add(self._suggestion.key)
        self.withdraw()

    def withdraw(self) -> None:
        self.solving.abandon()
        if self._offer:
            self._page.seating.point_out(None, None)
        self._offer = self._suggestion = self._then = None
        self._bar.hide()

    def _start(self, job: Job, holders: frozenset[str]) -> None:
        self.withdraw()
        self._job, self._holders = job, holders
        self.solving.start(job)
        self._on_progress(Progress("", 0))

    def _is_few(self) -> bool:
        return bool(self._job and self._job.may_move_held)

    def _on_progress(self, progress: Progress) -> None:
        if self._is_few():
            text = gettext("Working out what moving a few passengers would gain… {share:.0%}")
        else:
            text = gettext("Working out who would have to move… {share:.0%}")
        self._bar.say(text.format(share=progress.fraction), gettext("Stop"))

    def _on_finished(self, plan: Plan | None) -> None:
        if plan is None:
            self.withdraw()
        elif then := self._then:
            self.withdraw()
            if plan.quality.ending == FAILED:
                self._page.status.say(plan.quality.statement, bad=True)
            then(plan.flight)
        elif self._is_few():
            self._offer_few(plan)
        else:
            self._offer_everyone(plan)

    def _offer_few(self, plan: Plan) -> None:
        moves = holder_moves(self._page.flight, plan.flight, self._holders)
        if text := offer_sentence(self._page.flight, plan.flight, len(moves)):
            step = ngettext("Move {count:,} passenger", "Move {count:,} passengers", len(moves)).format(
                count=len(moves)
            )
            self._offer = _Proposal(step, plan, moves)
            self._bar.say(text, gettext("&Not now"), gettext("&Move them"), advised=True)
            self._page.seating.spotlight([move.old for move in moves])
        elif plan.quality.ending == FAILED:
            self._bar.say(plan.quality.statement, gettext("Close"))
        else:
            text = gettext("No way was found to do better by moving a few. Paid and locked seats never move.")
            is_boarding = any(p.boarded for p in plan.flight.passengers)
            on_board = gettext("Those on board stay where they are.") if is_boarding else ""
            self._bar.say(paragraph((text, on_board)), gettext("Close"))

    def _offer_everyone(self, plan: Plan) -> None:
        moves = holder_moves(self._page.flight, plan.flight, self._holders)
        self._offer = _Proposal(gettext("Re-seat everyone"), plan, moves)
        if not moves:
            self._accept()
            return
        text = ngettext(
            "Re-seating everyone would move {moved} of the {count:,} passenger who holds a seat.",
            "Re-seating everyone would move {moved} of the {count:,} passengers who hold a seat.",
            len(self._holders),
        ).format(count=len(self._holders), moved=len(moves))
        self._bar.say(text, gettext("Keep their seats"), gettext("&Re-seat everyone"))

    def _show_moves(self) -> None:
        if offer := self._offer or self._suggestion:
            text, accept = self._bar.text.text(), self._bar.accept.text()
            if MovesDialog(self._page, text, accept, self._page.flight, offer.moves).run():
                self._accept()

    def _accept(self) -> None:
        if self._suggestion:
            self._suggestion.carry_out()
        elif offer := self._offer:
            self.withdraw()
            self._page.edit(offer.step_name, offer.plan.flight)
            moved = (
                ngettext("{count:,} holder moved.", "{count:,} holders moved.", len(offer.moves)).format(
                    count=len(offer.moves)
                )
                if offer.moves
                else gettext("No holder moved.")
            )
            quality = offer.plan.quality
            self._page.status.say(paragraph((moved, quality.statement)), bad=quality.ending == FAILED)
