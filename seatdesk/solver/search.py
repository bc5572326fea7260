"""The whole search: a first plan at once, then better ones until it is proved or stops gaining.

Every limit here counts work and never seconds, so that the same job always gives the same plan.
"""

import random
from collections.abc import Callable

from seatdesk.domain.flight import Seating
from seatdesk.solver import sweep
from seatdesk.solver.greedy import balance_lean, fill, first_draft, likely_seats
from seatdesk.solver.job import PROVED, SEARCHING, SETTLED, Job, Quality, Report
from seatdesk.solver.packing import TOLERANCE, Packing
from seatdesk.solver.problem import Draft, Problem
from seatdesk.solver.repair import mend, troubles
from seatdesk.solver.rounding import branch, dive, settle_fronts
from seatdesk.solver.shadow_prices import shadow_prices

# For each sweep: its effort, and the number of gaps that is good enough to stop at.
_SWEEPS = ((100, 0), (200, 1), (200, 1), (200, 2), (200, 2), (300, 0))
_SWEEP_WORK = 60_000
_WORK_A_SEAT = 4000  # for the fractional optimum, and as much again for the dive
_REPAIR_WORK = 4e6
_MOST_REPAIRS, _RESCUES = 150, 10
_WINDOW_SEATS = 45
_NEGLIGIBLE, _SLIGHT = 20.0, 100.0  # points
_BRANCH_SEATS = 30  # in a larger room, branch and bound takes longer than an agent would wait
_FRONT_SEATS = 900  # and so, in a larger one still, does trying each front row


class Search:
    def __init__(self, job: Job, report: Callable[[Report], None]) -> None:
        self._job, self._report = job, report
        self._bound: float | None = None
        self._aim = 0.0  # the cost that the fractional optimum suggests is within reach
        self._step, self._fraction = "Seating everyone", 0.1
        self._best = first_draft(Problem(job))
        self._tell(self._best.seating)

    def run(self) -> Quality:
        problem = self._best.problem
        if not problem.units or not problem.room.free:
            return self._quality(PROVED)
        if swept := bool(sweep.cabins_to_sweep(problem)):
            self._sweep()
        self._optimise(swept)
        self._repair()
        return self._quality(PROVED if self._is_proved() else SETTLED)

    def _quality(self, ending: str) -> Quality:
        cost = self._best.total
        return Quality(ending, cost, self._bound and min(cost, max(0.0, self._bound)))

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
        return self._best.total - self._aim

    def _is_proved(self) -> bool:
        return self._best.total - (self._bound or 0.0) <= 2 * TOLERANCE

    def _patience(self) -> int:
        """How many repairs in a row may fail. It is the more, the more an agent would notice what is left."""
        if self._is_proved() or self._gap() < _NEGLIGIBLE:
            return 0
        amounts, points = self._best.cost.amounts, self._job.flight.policy.points
        if amounts.get("balance") or self._gap() > 0.9 * points["isolated"]:
            return 25
        if self._gap() > _SLIGHT and troubles(self._best):
            return 3 if self._job.flight.swapped else 10
        return 5 if amounts.get("gap") else 3 if amounts.get("parted") and self._gap() > _SLIGHT / 4 else 0

    def _sweep(self) -> None:
        self._begin("Laying out the large groups", 0.15)
        problem = self._best.problem
        search, lean, spent = sweep.Sweep(problem), balance_lean(problem), 0
        for attempt, (effort, gaps_accepted) in enumerate(_SWEEPS):
            if attempt and not attempt % 2 and (problem.flight.layout.has_zones or problem.left_out):
                spent += search.work
                search = sweep.Sweep(Problem(self._job, attempt // 2))
            self._consider(fill(search.draft(effort, attempt), lean))
            good = not troubles(self._best) and self._best.cost.amounts.get("gap", 0) <= gaps_accepted
            # The sweep fills from the rear, so more of it is no use where the balance limit forbids that.
            if good or lean.any() or spent + search.work > _SWEEP_WORK:
                break

    def _optimise(self, swept: bool) -> None:
        self._begin("Weighing every party against the others", 0.3)
        problem = self._best.problem
        seats, lean = len(problem.room.free), balance_lean(problem)
        budget = _WORK_A_SEAT * max(200, seats)
        packing = Packing(self._best, problem.units, problem.room, budget)
        if problem.flight.swapped:
            prices = level_prices = shadow_prices(problem)
        else:
            prices, level_prices = (likely_seats(problem, slope)[1] for slope in (lean, 0 * lean))
        packing.seed(prices, share=4)
        # Large groups and swaps approach their bound slowly, and the last few points are not worth the wait.
        near = 5.0 if swept or problem.flight.swapped else 0.0
        plain_bound = packing.plain_bound(level_prices)
        self._bound = max(plain_bound, packing.generate(40, near=near)) + problem.settled_cost
        if self._is_proved():
            return
        if not swept or troubles(self._best) or self._best.cost.amounts.get("gap", 0) > 5:
            self._begin("Fitting the parties into their seats", 0.5)
            fronts = settle_fronts(packing, by_trial=seats <= _FRONT_SEATS)
            self._bound = max(self._bound, fronts + problem.settled_cost)
            self._aim = packing.objective + problem.settled_cost
            packing.budget = packing.model.work + budget
            if not self._is_proved():
                self._rescue(fill(dive(packing, retreats=6), lean))
        if swept:  # the model's own optimum is then too far from settled to aim at
            self._aim = self._bound
        if not self._is_proved() and seats <= _BRANCH_SEATS:
            draft, complete = branch(packing, packing.cost_of(self._best), most_columns=3000, nodes=300)
            if self._consider(draft) == (draft is not None) and complete:
                self._bound = self._best.total

    def _rescue(self, dived: Draft) -> None:
        """A dive that went wrong in one place is often far better everywhere else, and so worth mending."""
        chance = random.Random(0)
        for _ in range(_RESCUES):
            if self._consider(dived) or self._gap() < _SLIGHT:
                return
            dived = mend(dived, chance, _WINDOW_SEATS, _REPAIR_WORK / 10)[0]

    def _repair(self) -> None:
        chance, failures, work = random.Random(0), 0, 0.0
        for attempt in range(_MOST_REPAIRS):
            if failures >= self._patience() or work > _REPAIR_WORK:
                break
            self._begin("Looking for last improvements", 0.7 + 0.3 * attempt / (attempt + 15))
            before = self._best.total
            draft, spent = mend(self._best, chance, _WINDOW_SEATS + 2 * failures, _REPAIR_WORK / 10)
            self._consider(draft)
            work += spent
            failures = 0 if before - self._best.total > _NEGLIGIBLE else failures + 1
