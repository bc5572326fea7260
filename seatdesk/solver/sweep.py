"""Laying parties from the rear to the front, searching over their order and the side each ends on.

Large groups in a full cabin are the hard case for the linear model, and the easy one for this.
"""

import random
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import islice, product
from typing import NamedTuple

import numpy as np

from seatdesk.domain.cohesion import pieces
from seatdesk.domain.layout import SMOKING
from seatdesk.solver.groups import Group
from seatdesk.solver.problem import Draft, Problem
from seatdesk.solver.shapes import Seats
from seatdesk.solver.units import Unit

LARGE_PARTY = 7


class _Front(NamedTuple):
    """How far the cabin is filled: everything behind `row`, and that row but for `free`."""

    row: int
    free: Seats


class _State(NamedTuple):
    cost: float
    front: _Front
    left: tuple[int, ...]  # units still to seat, by group
    wasted: int  # seats passed over
    trail: "_Trail"


_Trail = tuple[_State, int, Seats] | None  # the state before, and the group placed since and its seats
_Step = tuple[
    float, _Front, int, Seats
]  # its price, the front after it, the seats behind that, its own seats
_Rivals = dict[tuple[_Front, tuple[int, ...]], _State]


def cabins_to_sweep(problem: Problem) -> set[str]:
    """Those that hold mostly large groups, with too few people alone to fill in around them."""
    if problem.flight.swapped or problem.job.fewest_moves:
        return set()
    sizes = defaultdict(list)
    for unit in problem.units:
        sizes[unit.cabin].append(len(unit))
    return {
        cabin
        for cabin, there in sizes.items()
        if 2 * sum(size for size in there if size >= LARGE_PARTY) > sum(there) > 20 * there.count(1)
    }


class Sweep:
    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        parts = problem.flight.layout.compartments
        divided = {part.cabin for part in parts if part.zone == SMOKING}
        units, cabins = defaultdict(list), cabins_to_sweep(problem)
        for unit in problem.units:
            if (
                unit.cabin in cabins
                and unit.party not in problem.left_out
                and not problem.group_of[unit].fixed
            ):
                units[unit.cabin, unit.cabin in divided and unit.zone == SMOKING].append(unit)
        self._sections = [
            _Section(
                problem,
                [c for c in problem.room.rows if (parts[c].cabin, parts[c].zone == SMOKING) == key],
                there,
            )
            for key, there in units.items()
        ]

    @property
    def work(self) -> int:
        """How many placements have been weighed so far."""
        return sum(section.work for section in self._sections)

    def draft(self, effort: int, seed: int) -> Draft:
        """A beam search, whose width grows with `effort`. Each section keeps its best of all calls.

        It may leave units out.
        """
        problem = self.problem
        placements: dict[Unit, Seats | None] = {}
        masks = set(problem.settled_masks)
        for section in self._sections:
            for unit, shape in section.best(effort, seed):
                if found := problem.group_of[unit].avoiding(shape, problem.patterns.of(shape), masks):
                    placements[unit] = found.seats
                    masks |= problem.group_of[unit].masks(found.seats)
        return problem.empty_draft.with_placements(placements)


class _Section:
    def __init__(self, problem: Problem, compartments: Sequence[int], units: Sequence[Unit]) -> None:
        self._problem, self._points = problem, problem.flight.policy.points
        self._units: dict[Group, list[Unit]] = defaultdict(list)
        for unit in sorted(units, key=len, reverse=True):
            self._units[problem.group_of[unit]].append(unit)
        self._groups = list(self._units)
        self._rows = [
            tuple(row) for c in reversed(compartments) for row in reversed(problem.room.rows[c]) if row
        ]
        walls = [problem.flight.layout.seats[row[0]].compartment for row in self._rows]
        # For each row: where its compartment ends, and the seats ahead of it there and altogether.
        self._end = [len(walls) - walls[::-1].index(wall) for wall in walls]
        self._to_wall = [sum(map(len, self._rows[row + 1 : end])) for row, end in enumerate(self._end)]
        self._ahead = [sum(map(len, self._rows[row + 1 :])) for row in range(len(self._rows))]
        self._seats = sum(map(len, self._rows))
        self._spare = self._seats - sum(map(len, units))
        self._position = problem.pricer.seat_costs.position().tolist()
        self._privilege = [self._privilege_costs(group) for group in self._groups]
        self._best_trail: _Trail = None
        self._best_score, self.work = np.inf, 0
        self._steps = cache(self._find_steps)
        self._skips = cache(self._find_skips)
        self._lone = cache(self._find_lone)
        self._cuts = cache(self._find_cuts)
        self._sums = cache(self._find_sums)

    def best(self, effort: int, seed: int) -> Iterator[tuple[Unit, Seats]]:
        if self._rows:
            self._search(effort, seed)
        units, trail = [list(members) for members in self._units.values()], self._best_trail
        while trail:
            state, group, shape = trail
            trail = state.trail
            if shape:
                yield units[group].pop(), shape

    def _search(self, effort: int, seed: int) -> None:
        # A reward for placing large parties early keeps the small ones, which fit anywhere, in hand. It is
        # the same for every finished plan, so shaking it only changes which partial plans survive.
        chance = random.Random(seed)
        self._rewards = [
            0.3 * group.size**1.2 + (chance.uniform(-8, 8) if seed else 0) for group in self._groups
        ]
        width = max(2, effort // max(12, len(self._groups)))
        start = _State(0.0, _Front(0, self._rows[0]), tuple(map(len, self._units.values())), 0, None)
        waiting: list[_Rivals] = [{} for _ in range(self._seats + 1)]
        waiting[0][start.front, start.left] = start
        for states in waiting:
            for state in self._most_promising(list(states.values()), width):
                unseated = sum(
                    count * group.size for count, group in zip(state.left, self._groups, strict=True)
                )
                placed = zip(self._rewards, start.left, state.left, strict=True)
                score = state.cost + sum(
                    reward * (all_of_them - left) for reward, all_of_them, left in placed
                )
                score += unseated * self._points["split"]
                if score < self._best_score:
                    self._best_trail, self._best_score = state.trail, score
                if unseated and state.front.row < len(self._rows):
                    self._extend(state, waiting)
            states.clear()

    def _most_promising(self, states: list[_State], width: int) -> list[_State]:
        states.sort(key=lambda state: state.cost)
        return sorted(states[: 4 * width], key=lambda state: state.cost + self._outlook(state))[:width]

    def _outlook(self, state: _State) -> float:
        """A guess at trouble to come: seats that the parties left cannot fill, and lone seats in this row."""
        row, free = state.front
        if row == len(self._rows):
            return 0.0
        room = len(free) + self._to_wall[row]
        sums = self._sums(state.left)
        unfilled = room + 1 - (sums & ((2 << room) - 1)).bit_length()
        if sums.bit_length() <= room + 1:
            unfilled = 0
        lone = len(self._lone(free)) * (not state.left[-1] or self._groups[-1].size > 1)
        if state.wasted + unfilled + lone > self._spare:
            return self._points["isolated"] * (unfilled + lone)
        return self._points["gap"] * (unfilled + lone)

    def _find_sums(self, left: tuple[int, ...]) -> int:
        """Bit n is set if some of these units take exactly n seats."""
        sums = 1
        for count, group in zip(left, self._groups, strict=True):
            for _ in range(count):
                sums |= sums << group.size
        return sums

    def _extend(self, state: _State, waiting: list[_Rivals]) -> None:
        cost, front, left, wasted, _ = state
        self.work += len(left) - left.count(0)
        for index, count in enumerate(left):
            if count:
                fewer = (*left[:index], count - 1, *left[index + 1 :])
                privilege, base = self._privilege[index], cost - self._rewards[index]
                for price, after, passed, shape in self._steps(front, self._groups[index].size):
                    total = base + price + (sum([privilege[seat] for seat in shape]) if privilege else 0)
                    rival = waiting[passed].get((after, fewer))
                    if rival is None or total < rival.cost:
                        waiting[passed][after, fewer] = _State(
                            total, after, fewer, wasted, (state, index, shape)
                        )
        for price, after, passed, skipped in self._skips(front):
            over = max(0, wasted + len(skipped) - max(wasted, self._spare))
            total = cost + price + over * self._points["split"]
            rival = waiting[passed].get((after, left))
            if rival is None or total < rival.cost:
                waiting[passed][after, left] = _State(
                    total, after, left, wasted + len(skipped), (state, 0, ())
                )

    def _find_skips(self, front: _Front) -> list[_Step]:
        """Leaving a lone seat empty, or the rest of the row."""
        row, free = front
        # Empty seats in the front row of a compartment are not gaps.
        is_gap = self._problem.pricer.charges_gaps and row + 1 < self._end[row]
        price = self._points["gap"] * is_gap + self._points["from_tail"]
        return [
            self._step(
                price * len(skipped), row, tuple(seat for seat in free if seat not in skipped), skipped
            )
            for skipped in dict.fromkeys(filter(None, (self._lone(free)[:1], free)))
        ]

    def _step(self, price: float, row: int, free: Seats, seats: Seats) -> _Step:
        passed = self._seats - len(free) - self._ahead[row]
        following = self._rows[row + 1] if row + 1 < len(self._rows) else ()
        return price, _Front(row, free) if free else _Front(row + 1, following), passed, seats

    def _find_steps(self, front: _Front, size: int) -> list[_Step]:
        """Each way for a party to sit next: the rest of this row, whole rows ahead, and part of one more."""
        row, free = front
        if size > len(free) + self._to_wall[row]:
            return []
        body: Seats = ()
        while size - len(body) > len(free):
            body = free + body
            row += 1
            free = self._rows[row]
        steps = []
        for taken, rest in self._cuts(free, size - len(body)):
            shape = taken + body
            runs, parts, spread = self._problem.patterns.outlines[self._problem.patterns.of(shape)]
            price = self._points["isolated"] * runs.count(1) * (size > 1) + self._points["split"] * (
                parts > 1
            )
            price += self._points["spread_out"] * spread + sum([self._position[seat] for seat in shape])
            steps.append(self._step(price, row, rest, shape))
        least = min(step[0] for step in steps)
        return [step for step in steps if step[0] < least + self._points["isolated"] * 1.5]

    def _find_cuts(self, free: Seats, count: int) -> list[tuple[Seats, Seats]]:
        """Ways to take `count` of a row's free seats, and what each leaves: from either side, or more tidily."""
        runs = sorted(map(sorted, pieces(free, self._problem.flight.layout.touching)))
        parts = [[tuple(run[:n]) for n in range(len(run) + 1) if n != 1] for run in runs]
        by_block = islice((cut for choice in product(*parts) if len(cut := sum(choice, ())) == count), 50)
        cuts = [
            (taken, tuple(seat for seat in free if seat not in taken))
            for taken in dict.fromkeys((free[:count], free[len(free) - count :], *by_block))
        ]

        def untidiness(cut: tuple[Seats, Seats]) -> tuple[int, int]:
            return len(self._lone(cut[0])), len(self._lone(cut[1]))

        tidier = sorted((cut for cut in cuts[2:] if untidiness(cut) < untidiness(cuts[0])), key=untidiness)
        return cuts[:2] + tidier[:3]

    def _find_lone(self, seats: Seats) -> Seats:
        """Those of the seats that touch none of the others."""
        touching = self._problem.flight.layout.touching
        return tuple(seat for seat in seats if not any(other in seats for other in touching[seat]))

    def _privilege_costs(self, group: Group) -> list[float]:
        costs = self._problem.pricer.seat_costs
        behind = [
            a["privileged_behind"]
            for m in group.unit.members
            if "privileged_behind" in (a := costs.amounts(m.passenger))
        ]
        return list(self._points["privileged_behind"] * np.sum(behind, axis=0) / group.size) if behind else []
