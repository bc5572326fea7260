"""The steps of one solve, in order: a first plan at once, then better ones until it is proved or stops gaining."""

import random
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from seatdesk.domain.flight import Seating
from seatdesk.solver.arrays import TOLERANCE
from seatdesk.solver.instance import Instance
from seatdesk.solver.job import PROVED, SEARCHING, SETTLED, Job, Quality, Report
from seatdesk.solver.model.branching import branch
from seatdesk.solver.model.diving import dive
from seatdesk.solver.model.fronts import settle_fronts
from seatdesk.solver.model.packing import PackingModel
from seatdesk.solver.search.first_plan import balance_lean, fill, first_solution, likely_seats
from seatdesk.solver.search.repair import repair, troubles
from seatdesk.solver.search.shadow_prices import shadow_prices
from seatdesk.solver.search.sweep import Sweep, cabins_to_sweep
from seatdesk.solver.solution import Solution
from seatdesk.solver.statistics import StepStatistics

# What the agent is told during each step, and roughly how much of the work is done by then.
_STEPS = {
    "first plan": ("Seating everyone", 0.1),
    "sweep": ("Laying out the large groups", 0.15),
    "relaxation": ("Weighing every party against the others", 0.3),
    "dive": ("Fitting the parties into their seats", 0.5),
    "branch and bound": ("Trying every choice that is left", 0.6),
    "repairs": ("Looking for last improvements", 0.7),
}


class Search:
    """Keeps the incumbent, which is the best solution so far, and reports each new one."""

    def __init__(self, job: Job, report: Callable[[Report], None]) -> None:
        self._job, self._settings, self._report = job, job.settings, report
        self._lower_bound: float | None = None
        self._aim = 0.0  # the cost that the relaxation suggests is within reach
        self._text, self._fraction = _STEPS["first plan"]
        self._statistics: list[StepStatistics] = []
        self._columns = 0  # made so far

    def run(self) -> Quality:
        """Search to the end."""
        with self._measuring("first plan"):
            self._incumbent = first_solution(Instance(self._job))
        self._tell(self._incumbent.seating)
        instance = self._incumbent.instance
        if not instance.units or not instance.free_seats.free:
            return self._quality(PROVED)
        if swept := bool(cabins_to_sweep(instance)):
            with self._step("sweep"):
                self._sweep()
        self._optimise(swept)
        if self._patience():
            with self._step("repairs"):
                self._repair()
        return self._quality(PROVED if self._is_proved() else SETTLED)

    @contextmanager
    def _step(self, name: str) -> Iterator[None]:
        self._text, self._fraction = _STEPS[name]
        self._tell()
        with self._measuring(name):
            yield

    @contextmanager
    def _measuring(self, name: str) -> Iterator[None]:
        started, columns = time.perf_counter(), self._columns
        yield
        seconds = time.perf_counter() - started
        self._statistics.append(StepStatistics(name, seconds, self._columns - columns, self._incumbent.total))

    def _quality(self, ending: str) -> Quality:
        cost = self._incumbent.total
        bound = None if self._lower_bound is None else min(cost, max(0.0, self._lower_bound))
        return Quality(ending, cost, bound, statistics=tuple(self._statistics))

    def _tell(self, seating: Seating | None = None) -> None:
        self._report(Report(self._text, self._fraction, self._quality(SEARCHING), seating))

    def _accept(self, solution: Solution) -> bool:
        """Make it the incumbent if it is better, and say whether it was."""
        if solution.rank >= self._incumbent.rank:
            return False
        self._incumbent = solution
        self._tell(solution.seating)
        return True

    def _amount(self, term: str) -> float:
        return self._incumbent.cost.amounts.get(term, 0)

    def _gap(self) -> float:
        return self._incumbent.total - self._aim

    def _is_proved(self) -> bool:
        return self._incumbent.total - (self._lower_bound or 0.0) <= 2 * TOLERANCE

    def _sweep(self) -> None:
        instance = self._incumbent.instance
        sweep, lean, work_before = Sweep(instance), balance_lean(instance), 0
        has_variants = instance.flight.layout.has_zones or instance.left_off
        for attempt, (effort, gaps_accepted) in enumerate(self._settings.sweeps):
            if has_variants and attempt and not attempt % 2:
                work_before += sweep.work
                sweep = Sweep(Instance(self._job, attempt // 2))
            self._accept(fill(sweep.solution(effort, attempt), lean))
            good = not troubles(self._incumbent) and self._amount("gap") <= gaps_accepted
            # The sweep fills from the rear, so more of it is no use where the balance limit forbids that.
            if good or lean.any() or work_before + sweep.work > self._settings.sweep_work:
                break

    def _optimise(self, swept: bool) -> None:
        instance, settings = self._incumbent.instance, self._settings
        seats = len(instance.free_seats.free)
        budget = settings.work_a_seat * max(settings.fewest_seats_budgeted, seats)
        with self._step("relaxation"):
            packing = PackingModel(self._incumbent, instance.units, instance.free_seats, budget)
            self._relax(packing, converges_slowly=swept or instance.flight.swapped)
        if self._is_proved():
            return
        if not swept or troubles(self._incumbent) or self._amount("gap") > settings.sweep_gaps_for_dive:
            with self._step("dive"):
                self._dive(packing)
        if swept:  # the model's own optimum is then too far from settled to aim at
            self._aim = self._lower_bound or 0.0
        if not self._is_proved() and seats <= settings.branch_seats:
            with self._step("branch and bound"):
                self._branch(packing)

    def _relax(self, packing: PackingModel, converges_slowly: bool) -> None:
        instance, settings = self._incumbent.instance, self._settings
        if instance.flight.swapped:
            prices = level_prices = shadow_prices(instance)
        else:
            lean = balance_lean(instance)
            prices, level_prices = (likely_seats(instance, slope)[1] for slope in (lean, 0 * lean))
        packing.seed(prices, settings.first_columns)
        quick_bound = packing.bound_at(level_prices)
        bound = packing.generate(
            settings.root_rounds, near=settings.slow_convergence_points * converges_slowly
        )
        self._lower_bound = max(quick_bound, bound) + instance.settled_cost
        self._columns += len(packing.columns)

    def _dive(self, packing: PackingModel) -> None:
        instance, settings, columns = self._incumbent.instance, self._settings, len(packing.columns)
        budget = packing.budget
        bound = settle_fronts(packing, by_trial=len(instance.free_seats.free) <= settings.front_trial_seats)
        self._lower_bound = max(self._lower_bound or 0.0, bound + instance.settled_cost)
        self._aim = packing.objective + instance.settled_cost
        packing.budget = packing.model.work + budget
        if not self._is_proved():
            self._rescue(fill(dive(packing, settings.retreats), balance_lean(instance)))
        self._columns += len(packing.columns) - columns

    def _rescue(self, dived: Solution) -> None:
        """A dive that went wrong in one place is often far better everywhere else, and so worth repairing."""
        chance = random.Random(0)
        for _ in range(self._settings.rescues):
            if self._accept(dived) or self._gap() < self._settings.slight:
                return
            dived, _, columns = repair(dived, chance, self._settings.window_seats)
            self._columns += columns

    def _branch(self, packing: PackingModel) -> None:
        columns = len(packing.columns)
        better, tree_exhausted = branch(packing, packing.cost_of(self._incumbent))
        kept = better is None or self._accept(better)
        if kept and tree_exhausted:
            self._lower_bound = self._incumbent.total
        self._columns += len(packing.columns) - columns

    def _repair(self) -> None:
        settings, chance, failures, work = self._settings, random.Random(0), 0, 0.0
        for _ in range(settings.most_repairs):
            if failures >= self._patience() or work > settings.repair_work:
                break
            before = self._incumbent.total
            done = repair(self._incumbent, chance, settings.window_seats + settings.window_growth * failures)
            self._fraction += (1 - self._fraction) / settings.patience_grave
            if not self._accept(done.solution):
                self._tell()
            work += done.work
            self._columns += done.columns
            failures = 0 if before - self._incumbent.total > settings.negligible else failures + 1

    def _patience(self) -> int:
        """How many repairs in a row may fail. It is the more, the more an agent would notice what is left."""
        settings, gap = self._settings, self._gap()
        if self._is_proved() or gap < settings.negligible:
            return 0
        isolated = self._incumbent.instance.pricer.points["isolated"]
        if self._amount("balance") or gap > settings.grave_isolated_share * isolated:
            return settings.patience_grave
        if gap > settings.slight and troubles(self._incumbent):
            return settings.patience_swap_troubles if self._job.flight.swapped else settings.patience_troubles
        if self._amount("gap"):
            return settings.patience_gaps
        if self._amount("parted") and gap > settings.parted_worth_mending:
            return settings.patience_parted
        return 0
