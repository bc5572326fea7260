"""Improving a first plan with the packing model, which prices everything but offers only likely candidates."""

import random

from seatdesk.solver.arrays import TOLERANCE, Floats
from seatdesk.solver.candidates.shapes import FreeSeats
from seatdesk.solver.instance import Instance
from seatdesk.solver.model.branching import branch
from seatdesk.solver.model.diving import dive
from seatdesk.solver.model.fronts import settle_fronts
from seatdesk.solver.model.packing import PackingModel
from seatdesk.solver.search.first_plan import balance_lean, fill, likely_seats
from seatdesk.solver.search.record import Record
from seatdesk.solver.search.repair import repair, troubles
from seatdesk.solver.search.sections import dealt_out
from seatdesk.solver.search.shadow_prices import shadow_prices
from seatdesk.solver.search.sweep import Sweep, cabins_to_sweep
from seatdesk.solver.solution import Solution


class PackingSearch:
    """Goes on until no choice among its candidates is better, or it stops gaining."""

    def __init__(self, first: Solution, record: Record) -> None:
        self._incumbent, self._record = first, record
        self._job, self._settings = first.instance.job, first.instance.settings
        self._aim = 0.0  # the cost that the relaxation suggests is within reach

    def run(self) -> None:
        instance = self._incumbent.instance
        flight = instance.flight
        if swept := bool(cabins_to_sweep(instance)) and not flight.zone_caps:
            with self._record.step("sweep"):
                self._sweep()
        is_vast = len(instance.free_seats.free) > self._settings.sections_above
        is_coupled = flight.swapped or flight.layout.has_zones or flight.zone_caps or self._job.fewest_moves
        if is_vast and not (swept or is_coupled):
            with self._record.step("sections"):
                self._optimise_sections()
        else:
            self._optimise(swept)
        if self._patience():
            with self._record.step("repairs"):
                self._repair()

    def repack_cabins(self) -> None:
        """After a swap, solve each cabin again for those now in it. That dives well, with who flies decided."""
        instance, settings = self._incumbent.instance, self._settings
        seats = instance.flight.layout.seats
        for cabin in instance.flight.layout.cabins:
            solution = self._incumbent
            units = [
                u for u, at in solution.placements.items() if at and all(seats[s].cabin == cabin for s in at)
            ]
            if troubles(solution).keys().isdisjoint(units):
                continue
            theirs = set(units)
            others = {seat for seat, unit in solution.unit_at.items() if unit not in theirs}
            free = [s for s in instance.free_seats.free if seats[s].cabin == cabin and s not in others]
            budget = settings.work_a_seat * max(settings.fewest_seats_budgeted, len(free))
            packing = PackingModel(solution, units, FreeSeats(instance.patterns, free), budget)
            self._relax_swap(packing, shadow_prices(instance, units, free))
            packing.budget = packing.model.work + budget
            self._accept(dive(packing, settings.retreats))
            self._record.columns += len(packing.columns)

    def _accept(self, solution: Solution) -> bool:
        """Make it the incumbent if it is better, and say whether it was."""
        if solution.rank >= self._incumbent.rank:
            return False
        self._incumbent = solution
        self._record.offer(solution.seating, solution.cost)
        return True

    def _amount(self, term: str) -> float:
        return self._incumbent.cost.amounts.get(term, 0)

    def _gap(self) -> float:
        return self._incumbent.total - self._aim

    def _meets_bound(self) -> bool:
        return self._incumbent.total - (self._record.bound or 0.0) <= 2 * TOLERANCE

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

    def _optimise_sections(self) -> None:
        instance, settings, shortfall = self._incumbent.instance, self._settings, 0.0
        solution, sections = dealt_out(self._incumbent)
        prices = likely_seats(instance, balance_lean(instance))[1]
        for section in sections:
            budget = settings.work_a_seat * len(section.seats)
            packing = PackingModel(
                solution, section.units, FreeSeats(instance.patterns, section.seats), budget
            )
            packing.seed(prices, settings.first_columns)
            packing.generate(settings.root_rounds, near=settings.slow_convergence_points)
            relaxed, packing.budget = packing.objective, packing.model.work + budget
            solution = min(solution, dive(packing, settings.retreats), key=lambda each: each.rank)
            shortfall += max(0.0, packing.cost_of(solution) - relaxed - settings.slight)
            self._record.columns += len(packing.columns)
            self._record.advance(0.5 / len(sections))
        self._accept(fill(solution, balance_lean(instance)))
        self._aim = solution.total - shortfall

    def _optimise(self, swept: bool) -> None:
        instance, settings = self._incumbent.instance, self._settings
        seats = len(instance.free_seats.free)
        budget = settings.work_a_seat * max(settings.fewest_seats_budgeted, seats)
        with self._record.step("relaxation"):
            packing = PackingModel(self._incumbent, instance.units, instance.free_seats, budget)
            if instance.flight.swapped:
                bound = self._relax_swap(
                    packing, shadow_prices(instance, instance.units, instance.free_seats.free)
                )
            else:
                bound = self._relax(packing, swept)
            self._record.bound = bound + instance.settled_cost
            self._record.columns += len(packing.columns)
        if self._meets_bound():
            return
        if not swept or troubles(self._incumbent) or self._amount("gap") > settings.sweep_gaps_for_dive:
            with self._record.step("dive"):
                self._dive(packing)
        if swept:  # the model's own optimum is then too far from settled to aim at
            self._aim = self._record.bound or 0.0
        if not self._meets_bound() and seats <= settings.branch_seats:
            with self._record.step("branch and bound"):
                self._branch(packing)

    def _relax(self, packing: PackingModel, converges_slowly: bool) -> float:
        instance, settings = self._incumbent.instance, self._settings
        lean = balance_lean(instance)
        prices, level_prices = (likely_seats(instance, slope)[1] for slope in (lean, 0 * lean))
        packing.seed(prices, settings.first_columns)
        quick_bound = packing.bound_at(level_prices)
        near = settings.slow_convergence_points * converges_slowly
        return max(quick_bound, packing.generate(settings.root_rounds, near=near))

    def _relax_swap(self, packing: PackingModel, prices: Floats) -> float:
        """The first duals would be wild, and call for useless columns, so they start near a guess."""
        settings = self._settings
        near, tail = settings.slow_convergence_points, settings.swap_tail_points
        packing.seed(prices, settings.swap_first_columns)
        confining = packing.cabin.confine_prices(prices, settings.confined_points)
        packing.generate(settings.confined_rounds, near=near, tail=tail)
        for column in confining:
            packing.model.set_most(column, 0)
        return packing.generate(settings.root_rounds, near=near, tail=tail)

    def _dive(self, packing: PackingModel) -> None:
        instance, settings, columns = self._incumbent.instance, self._settings, len(packing.columns)
        budget = packing.budget
        bound = settle_fronts(packing, by_trial=len(instance.free_seats.free) <= settings.front_trial_seats)
        self._record.bound = max(self._record.bound or 0.0, bound + instance.settled_cost)
        self._aim = packing.objective + instance.settled_cost
        packing.budget = packing.model.work + budget
        if not self._meets_bound():
            self._rescue(fill(dive(packing, settings.retreats), balance_lean(instance)))
        self._record.columns += len(packing.columns) - columns

    def _rescue(self, dived: Solution) -> None:
        """A dive that went wrong in one place is often far better everywhere else, and so worth repairing."""
        chance = random.Random(0)
        for _ in range(self._settings.rescues):
            if self._accept(dived) or self._gap() < self._settings.slight:
                return
            dived, _, columns = repair(dived, chance, self._settings.window_seats)
            self._record.columns += columns

    def _branch(self, packing: PackingModel) -> None:
        columns = len(packing.columns)
        better, tree_exhausted = branch(packing, packing.cost_of(self._incumbent))
        kept = better is None or self._accept(better)
        if kept and tree_exhausted:
            self._record.bound = self._incumbent.total
        self._record.columns += len(packing.columns) - columns

    def _repair(self) -> None:
        settings, chance, failures, work = self._settings, random.Random(0), 0, 0.0
        for _ in range(settings.most_repairs):
            if failures >= self._patience() or work > settings.repair_work:
                break
            before = self._incumbent.total
            done = repair(self._incumbent, chance, settings.window_seats + settings.window_growth * failures)
            self._accept(done.solution)
            self._record.advance(0.5 / settings.patience_grave)
            work += done.work
            self._record.columns += done.columns
            failures = 0 if before - self._incumbent.total > settings.negligible else failures + 1

    def _patience(self) -> int:
        """How many repairs in a row may fail. It is the more, the more an agent would notice what is left."""
        settings, gap = self._settings, self._gap()
        if self._meets_bound() or gap < settings.negligible:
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
