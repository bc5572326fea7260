"""The set packing model for some units in a room, with columns generated as the duals call for them."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

import numpy as np

from seatdesk.solver.cabin_rows import CabinRows
from seatdesk.solver.cbc import LinearModel
from seatdesk.solver.groups import Candidate, Group
from seatdesk.solver.menu import Menu
from seatdesk.solver.problem import Draft
from seatdesk.solver.scatter import scatter
from seatdesk.solver.shapes import Floats, Room, Seats, Shapes
from seatdesk.solver.units import Unit

TOLERANCE = 0.02  # points
_PRICING_WORK = (
    100  # pricing one member of a candidate takes about as long as solving with this many more entries
)


class Packing:
    def __init__(self, draft: Draft, units: Sequence[Unit], room: Room, budget: float) -> None:
        """The units may be placed anew in the room; everyone else keeps the draft's seats."""
        self.draft, self.room, self.budget = draft, room, budget
        problem = draft.problem
        self.units: dict[Group, list[Unit]] = defaultdict(list)
        for unit in units:
            self.units[problem.group_of[unit]].append(unit)
        self.menus = {group: problem.menu(group, room) for group in self.units}
        self.masks = draft.masks(without=units)
        self.model = LinearModel()
        self.columns: dict[int, tuple[Group, Candidate]] = {}
        self._known: set[tuple[Group, Seats]] = set()
        self._offered = {group: np.zeros(len(menu.costs), dtype=bool) for group, menu in self.menus.items()}
        # In an over-full room, each absentee too many leaves a seat empty. Charging for the seat in
        # place of the absentee gives the same totals and keeps the duals small.
        overflow = sum(map(len, units)) - len(room.free)
        shift = problem.flight.policy.points["unseated"] if overflow > 0 else 0.0
        around = {seat: party for seat, party in draft.party_at.items() if not room.is_free[seat]}
        self.cabin = CabinRows(self.model, problem.pricer, room, around, shift if overflow >= 0 else None)
        self.constant = self.cabin.constant + shift * overflow
        self._rows, self._offsets = {}, {}
        for group, members in self.units.items():
            self._rows[group] = self.model.add_row("=", len(members))
            # What the group pays wherever it sits is kept out of the model, for the same reason.
            offset = self._offsets[group] = (
                0.0 if shift else min(self.menus[group].costs.min(initial=np.inf), group.absence)
            )
            self.constant += offset * len(members)
            self.model.add_column(group.absence - shift * group.size - offset, [self._rows[group]], [1])
        self.current = self._add_current()

    @property
    def objective(self) -> float:
        return self.model.objective + self.constant

    @property
    def exhausted(self) -> bool:
        return self.model.work > self.budget

    def add(self, group: Group, candidate: Candidate | None) -> bool:
        if candidate is None or (group, candidate.seats) in self._known:
            return False
        masks = group.masks(candidate.seats)
        if not masks.isdisjoint(self.masks):
            return False
        self._known.add((group, candidate.seats))
        entries = self.cabin.column(candidate.seats, masks) | {self._rows[group]: 1.0}
        column = self.model.add_column(
            candidate.cost - self._offsets[group], list(entries), list(entries.values())
        )
        self.columns[column] = group, candidate
        return True

    def seed(self, prices: Floats, share: float) -> None:
        """Start with the candidates that look best at these seat prices, spread over the cabin where they tie."""
        jitter = np.random.default_rng(0)
        for group, menu in self.menus.items():
            scores = (
                menu.costs
                + prices[menu.shapes.by_position].sum(axis=0)
                + 0.3 * jitter.random(len(menu.costs))
            )
            for index in _lowest(scores, int(share * (2 + len(self.units[group]))), np.inf):
                self._offered[group][index] = True
                self.add(group, self._price(menu, index))

    def plain_bound(self, prices: Floats) -> float:
        """A bound that needs no solve: at any seat prices from zero up, each unit takes its best candidate."""
        total = -float(prices[self.room.free].sum())
        for group, menu in self.menus.items():
            best = (menu.costs + prices[menu.shapes.by_position].sum(axis=0)).min(initial=group.absence)
            total += len(self.units[group]) * float(best)
        return total

    def generate(
        self,
        rounds: int,
        closed: Iterable[int] = (),
        done: Iterable[Group] = (),
        enough: float = -np.inf,
        near: float = 0.0,
    ) -> float:
        """Solve, and add the columns that would lower the cost, until none would. Gives a bound on that cost.

        `closed` seats and `done` groups get no new columns. Stops early once the cost is down to `enough`,
        within `near` of the bound, or falling by less than that.
        """
        closed, skipped, bound = list(closed), set(done), -np.inf
        history: list[float] = []
        for attempt in range(rounds + 1):
            self.model.relax()
            if self.objective <= enough:
                break
            history.append(self.objective)
            stalled = len(history) > 5 and history[-4] - history[-1] < near
            prices = self.cabin.seat_prices()
            prices[closed] = np.inf
            shortfall, added, last = 0.0, 0, attempt == rounds or stalled or self.exhausted
            for group, reduced in self.reduced_costs(prices, skipped):
                shortfall += len(self.units[group]) * min(0.0, reduced.min(initial=0.0))
                if not last:
                    added += self._offer(group, reduced, prices)
            bound = max(bound, self.objective + shortfall)
            if last or (not added and shortfall > -TOLERANCE) or self.objective - bound < near:
                break
        return bound

    def reduced_costs(self, prices: Floats, skipped: Iterable[Group] = ()) -> Iterable[tuple[Group, Floats]]:
        """For each group, how far each candidate not yet offered is from paying its way."""
        shape_prices: dict[Shapes, Floats] = {}
        for group, menu in self.menus.items():
            if group not in skipped:
                if menu.shapes not in shape_prices:
                    shape_prices[menu.shapes] = self.cabin.shape_prices(menu.shapes, prices)
                reduced = menu.costs + shape_prices[menu.shapes] - self._worth(group)
                reduced[self._offered[group]] = np.inf
                yield group, reduced

    def offer_all(self, group: Group, indexes: Iterable[int]) -> None:
        for index in indexes:
            self._offered[group][index] = True
            self.add(group, self.menus[group].candidate(index))

    def drafted(self, columns: Iterable[int]) -> Draft:
        """The draft with these columns in place of the units' old seats."""
        chosen: dict[Group, list[Seats]] = defaultdict(list)
        for column in columns:
            group, candidate = self.columns[column]
            chosen[group].append(candidate.seats)
        placements: dict[Unit, Seats | None] = {}
        for group, units in self.units.items():
            stay = {unit: seats for unit in units if (seats := self.draft.placements[unit]) in chosen[group]}
            others = iter(sorted(set(chosen[group]).difference(stay.values())))
            placements |= {unit: stay.get(unit) or next(others, None) for unit in units}
        return self.draft.with_placements(placements)

    def cost_of(self, draft: Draft) -> float:
        """A draft's cost as this model counts it, for comparing with the objective."""
        pricer = draft.problem.pricer
        total = pricer.total(pricer.cabin(draft.party_at))
        for group, units in self.units.items():
            for unit in units:
                seats = draft.placements[unit]
                total += found.cost if seats and (found := group.priced(seats)) else group.absence
        return total

    def _price(self, menu: Menu, index: int) -> Candidate | None:
        self.model.work += 0 if menu.group.uniform else _PRICING_WORK * menu.group.size
        return menu.candidate(index)

    def _worth(self, group: Group) -> float:
        return float(self.model.duals[self._rows[group]] + self._offsets[group])

    def _add_current(self) -> float:
        for group, units in self.units.items():
            for unit in units:
                if seats := self.draft.placements[unit]:
                    self.add(group, group.priced(seats))
        return self.cost_of(self.draft)

    def _offer(self, group: Group, reduced: Floats, prices: Floats) -> int:
        menu, wanted, added = self.menus[group], 3 + 2 * len(self.units[group]), 0
        for index in _lowest(reduced, 3 * wanted, -TOLERANCE / 10):
            floor = menu.costs[index]
            found = self._price(menu, index)
            if found and reduced[index] + found.cost - floor < 0:
                self._offered[group][index] = True
                added += self.add(group, found)
                if added == wanted:
                    break
        split = group.flight.policy.points["split"]
        if (
            not added
            and group.size > 1
            and self._worth(group) + self._least_price(group, prices) > split + self._offsets[group]
        ):
            found = scatter(group, self.room, prices, self.masks)
            self.model.work += 2 * _PRICING_WORK * group.size
            if found and found.cost + prices[list(found.seats)].sum() < self._worth(group) - TOLERANCE:
                added += self.add(group, found)
        return added

    def _least_price(self, group: Group, prices: Floats) -> float:
        """Minus the least that any seats for the group could be charged."""
        return -float(np.sort(prices[self.room.free])[: group.size].sum())


def _lowest(scores: Floats, count: int, below: float) -> list[int]:
    """The positions of up to `count` of the lowest scores that are under a limit, lowest first."""
    found = np.flatnonzero(scores < below)
    if len(found) > count:
        found = found[scores[found] <= np.partition(scores[found], count)[count]]
    positions: list[int] = found[np.argsort(scores[found], kind="stable")[:count]].tolist()
    return positions
