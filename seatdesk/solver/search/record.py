"""What a search keeps and tells: its best seating, what is proved of it, and what each step took."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace

from seatdesk.domain.costs.pricer import Cost, Pricer
from seatdesk.domain.flight import Flight, Seating
from seatdesk.domain.rules.breaches import new_breaches
from seatdesk.solver.arrays import TOLERANCE
from seatdesk.solver.job import SEARCHING, Job, Quality, Report
from seatdesk.solver.parties.units import staying_put
from seatdesk.solver.solution import disturbance, rank_of
from seatdesk.solver.statistics import StepStatistics
from seatdesk.translation import N_

# What the agent is told during each step, and roughly how much of the work is done by then.
_STEPS = {
    "first plan": (N_("Seating everyone"), 0.1),
    "sweep": (N_("Laying out the large groups"), 0.15),
    "sections": (N_("Fitting the parties in, a section at a time"), 0.2),
    "relaxation": (N_("Weighing every party against the others"), 0.25),
    "dive": (N_("Fitting the parties into their seats"), 0.4),
    "exact model": (N_("Checking every way to keep parties together"), 0.6),
    "who flies": (N_("Checking who can fly within the rules"), 0.1),
    "moving a few": (N_("Looking for the fewest passengers to move"), 0.6),
    "local search": (N_("Looking for improvements"), 0.55),
}


class Record:
    """Holds the incumbent, which is the best seating so far, and reports each new one."""

    def __init__(self, job: Job, pricer: Pricer, report: Callable[[Report], None]) -> None:
        """The first incumbent seats only those who may not move, so any breach in it is no fault of the search."""
        self._job, self.pricer, self._report = job, pricer, report
        self._fixed = _only_fixed_seated(job)
        self.seating = self._fixed.seating
        self.cost = pricer.price(self.seating)
        self.rank = rank_of(job, self.cost, self.seating)
        self.bound: float | None = None
        self._told: Seating | None = None
        self.columns = 0  # made so far
        self._text, self._fraction = _STEPS["first plan"]
        self._statistics: list[StepStatistics] = []

    @property
    def total(self) -> float:
        return float(self.cost.total + disturbance(self._job, self.seating))

    @property
    def meets_bound(self) -> bool:
        """Whether no choice among the packing model's candidates is better."""
        return self.total - (self.bound or 0.0) <= 2 * TOLERANCE

    def offer(self, seating: Seating, cost: Cost | None = None) -> bool:
        """Make it the incumbent if it is better and the domain allows it, and say whether it was."""
        cost = cost or self.pricer.price(seating)
        rank = rank_of(self._job, cost, seating)
        if rank >= self.rank or not self._is_legal(seating):
            return False
        self.seating, self.cost, self.rank = seating, cost, rank
        self.tell()
        return True

    def adopt(self, seating: Seating) -> bool:
        """As `offer`, whatever its rank, since points only approximate the order of precedence."""
        if is_legal := self._is_legal(seating):
            self.seating, self.cost = seating, self.pricer.price(seating)
            self.rank = rank_of(self._job, self.cost, seating)
        return is_legal

    @contextmanager
    def step(self, name: str) -> Iterator[None]:
        self._text, fraction = _STEPS[name]
        self._fraction = max(self._fraction, fraction)
        if self._told:
            self.tell()
        started, columns = time.perf_counter(), self.columns
        yield
        self._statistics.append(
            StepStatistics(name, time.perf_counter() - started, self.columns - columns, self.total)
        )

    def advance(self, share: float) -> None:
        """Show that the step is getting on, by a share of what is left."""
        self._fraction += (1 - self._fraction) * share
        self.tell()

    def quality(self, ending: str) -> Quality:
        # Plain floats: numpy's would make the other process load numpy in two threads at once, which can fail.
        bound = None if self.bound is None else float(min(self.total, max(0.0, self.bound)))
        return Quality(ending, self.total, bound, statistics=tuple(self._statistics))

    def tell(self) -> None:
        """Report how far the search is, with the incumbent if that is new."""
        news = None if self.seating is self._told else self.seating
        self._told = self.seating
        self._report(Report(self._text, self._fraction, self.quality(SEARCHING), news))

    def _is_legal(self, seating: Seating) -> bool:
        fixed = self._fixed
        if any(p.seat not in ("", seating[p.id]) for p in fixed.passengers):
            return False
        return not new_breaches(fixed, fixed.with_seats(seating))


def _only_fixed_seated(job: Job) -> Flight:
    staying = staying_put(replace(job, held=frozenset()) if job.may_move_held else job)
    return job.flight.with_seats({id: "" for id in job.flight.by_id if id not in staying})
