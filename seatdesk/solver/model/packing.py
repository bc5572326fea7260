"""The set packing model for some units in some free seats, with columns generated as the duals call for them."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cache

import numpy as np

from seatdesk.solver.arrays import TOLERANCE, Floats, Seats
from seatdesk.solver.candidates.lower_bounds import assignment_bound
from seatdesk.solver.candidates.pool import CandidatePool
from seatdesk.solver.candidates.shapes import FreeSeats
from seatdesk.solver.model.cabin_rows import CabinRows
from seatdesk.solver.model.cbc import LinearModel
from seatdesk.solver.model.resource_rows import ResourceRows
from seatdesk.solver.parties.unit_class import Candidate, UnitClass
from seatdesk.solver.parties.units import Unit
from seatdesk.solver.solution import Solution

PRICING_ROUNDS = 4  # after each decision that changes the model
_PRICING_WORK = 100  # counted for each member of a candidate that is priced
_JITTER = 0.3  # points; it spreads the first columns over the cabin where they tie
_COLUMNS_A_CLASS, _COLUMNS_A_UNIT = 3, 2  # wanted in each round
_PRICED_A_COLUMN = 3  # candidates priced for each one that is wanted
_STALL_ROUNDS = 3  # over which a gain is looked for


class PackingModel:
    """A row for each class of units and for each seat, and a column for each candidate offered so far."""

    def __init__(self, start: Solution, units: Sequence[Unit], free_seats: FreeSeats, budget: float) -> None:
        """The units may be placed anew in the free seats; everyone else keeps the seats of `start`."""
        self.start, self.free_seats, self.budget = start, free_seats, budget
        instance = start.instance
        self._pricer = instance.pricer
        self.units: dict[UnitClass, list[Unit]] = defaultdict(list)
        for unit in units:
            self.units[instance.class_of[unit]].append(unit)
        self.pools = {kind: instance.pool(kind, free_seats) for kind in self.units}
        self.ledger = start.ledger(without=units)
        self._common_uses = self.ledger.common_to(p for unit in units for p in unit.sitters)
        self.model = LinearModel()
        self.columns: dict[int, tuple[UnitClass, Candidate]] = {}
        self._known: set[tuple[UnitClass, Seats]] = set()
        self._offered = {kind: np.zeros(len(pool.costs), dtype=bool) for kind, pool in self.pools.items()}
        # With too few seats, each absentee too many leaves a seat empty. Charging for the seat in
        # place of the absentee gives the same totals and keeps the duals small.
        overflow = sum(map(len, units)) - len(free_seats.free)
        vacancy = min(kind.absence / kind.size for kind in self.units) if overflow > 0 else 0.0
        around = {seat: p for seat, p in start.sitters.items() if not free_seats.is_free[seat]}
        self.resources = ResourceRows(
            self.model, self.ledger, free_seats.free, vacancy if overflow >= 0 else None
        )
        self.cabin = CabinRows(self.model, self._pricer, free_seats, around, self.resources)
        self.constant = self.cabin.constant + vacancy * overflow
        self._rows: dict[UnitClass, int] = {}
        self._offsets: dict[UnitClass, float] = {}
        for kind in self.units:
            self._add_class(kind, vacancy)
        self._add_start()

    @property
    def objective(self) -> float:
        return self.model.objective + self.constant

    @property
    def exhausted(self) -> bool:
        return self.model.work > self.budget

    def add(self, kind: UnitClass, candidate: Candidate | None) -> bool:
        """Make a candidate a column. Says whether it is a new one."""
        if candidate is None or (kind, candidate.seats) in self._known:
            return False
        load = kind.load(candidate.seats)
        if not self.ledger.fits(load):
            return False
        self._known.add((kind, candidate.seats))
        entries = self.resources.entries(load) | self.cabin.column(kind.unit.sitters, candidate.seats)
        entries[self._rows[kind]] = 1
        column = self.model.add_column(
            candidate.cost - self._offsets[kind], list(entries), list(entries.values())
        )
        self.columns[column] = kind, candidate
        return True

    def seed(self, prices: Floats, share: float) -> None:
        """Start with the candidates that look best at these seat prices, spread over the cabin where they tie."""
        chance = np.random.default_rng(0)
        for kind, pool in self.pools.items():
            jitter = _JITTER * chance.random(len(pool.costs))
            scores = pool.costs + prices[pool.shapes.by_position].sum(axis=0) + jitter
            for index in _lowest(scores, int(share * (2 + len(self.units[kind]))), np.inf):
                self._offered[kind][index] = True
                self.add(kind, self._price(pool, index))

    def generate(
        self,
        rounds: int,
        closed: Iterable[int] = (),
        done: Iterable[UnitClass] = (),
        enough: float = -np.inf,
        near: float = 0.0,
        tail: float = 0.0,
    ) -> float:
        """Solve, and add the columns that would lower the cost, until none would. Gives a lower bound on that cost.

        `closed` seats and `done` classes get no new columns. Stops early once the cost is down to `enough`,
        within `near` of the bound, or falling by less than that. Within `tail` of the bound, one such round
        is enough.
        """
        closed, skipped, bound = list(closed), set(done), -np.inf
        history: list[float] = []
        for attempt in range(rounds + 1):
            self.model.relax()
            if self.objective <= enough:
                break
            history.append(self.objective)
            is_tailing = attempt > 0 and self.objective - bound < tail and history[-2] - history[-1] < near
            last = attempt == rounds or is_tailing or self._has_stalled(history, near) or self.exhausted
            shortfall, added = self._price_round(closed, skipped, adding=not last)
            bound = max(bound, self.objective + shortfall)
            if last or (not added and shortfall > -TOLERANCE) or self.objective - bound < near:
                break
        return bound

    def solution_with(self, columns: Iterable[int]) -> Solution:
        """The start, with these columns in place of the units' old seats."""
        chosen: dict[UnitClass, list[Seats]] = defaultdict(list)
        for column in columns:
            kind, candidate = self.columns[column]
            chosen[kind].append(candidate.seats)
        placements: dict[Unit, Seats | None] = {}
        for kind, units in self.units.items():
            stay = {unit: seats for unit in units if (seats := self.start.placements[unit]) in chosen[kind]}
            others = iter(sorted(set(chosen[kind]).difference(stay.values())))
            placements |= {unit: stay.get(unit) or next(others, None) for unit in units}
        return self.start.with_placements(placements)

    def cost_of(self, solution: Solution) -> float:
        """A solution's cost as this model counts it, for comparing with the objective."""
        total = self._pricer.total(self._pricer.cabin(solution.sitters))
        for kind, units in self.units.items():
            for unit in units:
                seats = solution.placements[unit]
                total += found.cost if seats and (found := kind.priced(seats)) else kind.absence
        return total

    def _add_class(self, kind: UnitClass, vacancy: float) -> None:
        """Its row, and the column for leaving one of its units off."""
        count = len(self.units[kind])
        row = self._rows[kind] = self.model.add_row("=", count)
        # What the class pays wherever it sits is kept out of the model, which also keeps the duals small.
        offset = self._offsets[kind] = (
            0.0 if vacancy else min(self.pools[kind].costs.min(initial=np.inf), kind.absence)
        )
        self.constant += offset * count
        self.model.add_column(kind.absence - vacancy * kind.size - offset, [row], [1])

    def _add_start(self) -> None:
        for kind, units in self.units.items():
            for unit in units:
                if seats := self.start.placements[unit]:
                    self.add(kind, kind.priced(seats))

    def _has_stalled(self, history: Sequence[float], least_gain: float) -> bool:
        return len(history) > _STALL_ROUNDS + 2 and history[-1 - _STALL_ROUNDS] - history[-1] < least_gain

    def _price_round(self, closed: list[int], skipped: set[UnitClass], adding: bool) -> tuple[float, int]:
        """The most that new columns could gain, as a negative number, and how many were added."""
        place_prices = self.resources.place_prices()
        charges = cache(lambda uses: self.ledger.charges(uses, place_prices))
        prices = self.cabin.seat_prices() + charges(self._common_uses)
        prices[closed] = np.inf
        shape_prices = cache(lambda shapes: self.cabin.shape_prices(shapes, prices))
        shortfall, added = 0.0, 0
        for kind, pool in self.pools.items():
            if kind in skipped:
                continue
            reduced = pool.costs + shape_prices(pool.shapes) - self._worth(kind)
            surcharges = np.array([charges(uses) for uses in kind.uses]) - charges(self._common_uses)
            surcharges += self.cabin.onward_charges(kind.unit.sitters)
            if surcharges.any():
                reduced += assignment_bound(surcharges, pool.shapes.by_position)
            reduced[self._offered[kind]] = np.inf
            shortfall += len(self.units[kind]) * min(0.0, reduced.min(initial=0.0))
            if adding:
                added += self._offer_best(kind, reduced)
        return shortfall, added

    def _offer_best(self, kind: UnitClass, reduced: Floats) -> int:
        """`reduced` says how far each candidate is from paying its way."""
        pool, added = self.pools[kind], 0
        wanted = _COLUMNS_A_CLASS + _COLUMNS_A_UNIT * len(self.units[kind])
        for index in _lowest(reduced, _PRICED_A_COLUMN * wanted, -TOLERANCE / 10):
            bound = pool.costs[index]
            found = self._price(pool, index)
            if found and reduced[index] + found.cost - bound < 0:
                self._offered[kind][index] = True
                added += self.add(kind, found)
                if added == wanted:
                    break
        return added

    def _price(self, pool: CandidatePool, index: int) -> Candidate | None:
        self.model.work += 0 if pool.kind.uniform else _PRICING_WORK * pool.kind.size
        return pool.candidate(index)

    def _worth(self, kind: UnitClass) -> float:
        """What the last solution would pay for one more candidate of the class."""
        return float(self.model.duals[self._rows[kind]] + self._offsets[kind])


def _lowest(scores: Floats, count: int, below: float) -> list[int]:
    """The positions of up to `count` of the lowest scores that are under a limit, lowest first."""
    found = np.flatnonzero(scores < below)
    if len(found) > count:
        found = found[scores[found] <= np.partition(scores[found], count)[count]]
    positions: list[int] = found[np.argsort(scores[found], kind="stable")[:count]].tolist()
    return positions
