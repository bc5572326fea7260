"""The whole search: a first plan at once, then better ones until it is proved or stops gaining.

Every limit here counts work and never seconds, so that the same job always gives the same plan.
"""

import random
from collections.abc import Callable
from typing import NamedTuple

from seatdesk.domain.flight import Seating
from seatdesk.solver import sweep
from seatdesk.solver.greedy import balance_lean, fill, likely_seats, present_seating
from seatdesk.solver.job import PROVED, SEARCHING, SETTLED, Job, Quality
from seatdesk.solver.packing import TOLERANCE, Packing
from seatdesk.solver.problem import Draft, Problem
from seatdesk.solver.repair import troubles, window
from seatdesk.solver.rounding import branch, dive


class Report(NamedTuple):
    step: str
    fraction: float
    quality: Quality
    seating: Seating | None  # set when it is better than the last one reported


def first_draft(problem: Problem) -> Draft:
    lean = balance_lean(problem)
    starts = [present_seating(problem)] if problem.job.flight.placed else []
    starts += [] if problem.job.fewest_moves and starts else [problem.empty_draft]
    return min((fill(start, lean) for start in starts), key=lambda draft: draft.rank)


class Search:
    def __init__(self, job: Job, report: Callable[[Report], None]) -> None:
        self._job, self._report = job, report
        self._bound: float | None = None
        self._proved = False
        self._step, self._fraction = "Seating everyone", 0.1
        self._best = first_draft(Problem(job))
        self._tell(self._best.seating)

    def run(self) -> Quality:
        problem = self._best.problem
        if not problem.units or not problem.room.free:
            return self._quality(PROVED)
        if sweep.suits(problem):
            self._sweep()
        self._optimise()
        self._repair()
        return self._quality(PROVED if self._is_proved() else SETTLED)

    def _quality(self, ending: str) -> Quality:
        return Quality(ending, self._best.cost.total, self._bound)

    def _tell(self, seating: Seating | None = None) -> None:
        self._report(Report(self._step, self._fraction, self._quality(SEARCHING), seating))

    def _begin(self, step: str, fraction: float) -> None:
        self._step, self._fraction = step, fraction
        self._tell()

    def _consider(self, draft: Draft | None) -> bool:
        if draft is None or draft.rank >= self._best.rank:
            return False
        self._best = draft
        self._tell(draft.seating)
        return True

    def _gap(self) -> float:
        return self._best.cost.total - (self._bound or 0.0)

    def _is_proved(self) -> bool:
        return self._proved or self._gap() <= 2 * TOLERANCE

    def _sweep(self) -> None:
        self._begin("Laying out the large groups", 0.15)
        problem = self._best.problem
        for variant, width in enumerate((6, 12, 24)):
            if variant and problem.flight.layout.has_zones:
                problem = Problem(self._job, variant)
            self._consider(fill(sweep.sweep(problem, width), balance_lean(problem)))
            if not troubles(self._best) and not self._best.cost.amounts.get("gap"):
                break

    def _optimise(self) -> None:
        self._begin("Weighing every party against the others", 0.3)
        problem = self._best.problem
        packing = Packing(self._best, problem.units, problem.room)
        packing.seed(likely_seats(problem, balance_lean(problem))[1], 4)
        self._bound = packing.generate(40) + problem.settled_cost
        self._begin("Fitting the parties into their seats", 0.5)
        if not self._is_proved():
            self._consider(dive(packing, 6))

    def _repair(self) -> None:
        chance, failures = random.Random(0), 0
        for attempt in range(200):
            if self._is_proved() or failures >= (15 if self._gap() > 100 else 0):
                break
            self._begin("Looking for last improvements", 0.7 + 0.3 * attempt / (attempt + 15))
            units, room = window(self._best, chance, 50 + 2 * failures)
            failures = 0 if self._consider(_solve_window(self._best, units, room)) else failures + 1


def _solve_window(draft, units, room):
    packing = Packing(draft, units, room)
    packing.seed(-draft.problem.pricer.seat_costs.position() * (not draft.problem.flight.swapped), 3)
    if packing.generate(15) > packing.current - 1:
        return None
    return dive(packing, 4)
