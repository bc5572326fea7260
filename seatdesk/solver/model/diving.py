"""From the relaxation of a packing model to whole parties in whole seats."""

from collections import Counter
from collections.abc import Hashable

import numpy as np

from seatdesk.solver.model.packing import PackingModel
from seatdesk.solver.parties.unit_class import UnitClass
from seatdesk.solver.solution import Solution

_WHOLE = 1 - 1e-5


def dive(packing: PackingModel, retreats: int) -> Solution:
    """Fix the most settled candidates, solve again, and repeat. Large parties go first, and singles fill in.

    Up to `retreats` steps that lose much are taken back. The model's bounds are left as they were.
    """
    return _Dive(packing, retreats).run()


class _Dive:
    def __init__(self, packing: PackingModel, retreats: int) -> None:
        self._packing, self._model, self._settings = packing, packing.model, packing.settings
        self._retreats, self._grave_retreats = retreats, 2 * retreats
        self._boldness, self._steps = self._settings.boldness, 0
        self._fixed: list[int] = []
        self._refused: list[int] = []

    def run(self) -> Solution:
        packing, model = self._packing, self._model
        if reserves := packing.cabin.hold_balance_reserve():
            model.relax()
        while True:
            decided, undecided = self._columns_in_use()
            if not undecided or model.work > self._settings.dive_overrun * packing.budget:
                break
            self._step(decided, undecided)
        solution = packing.solution_with(self._compatible(decided + undecided, len(decided + undecided)))
        for column in self._fixed:
            model.set_least(column, 0)
        for column in self._refused:
            model.set_most(column)
        for column in reserves:
            model.set_most(column, 0)
        return solution

    def _size(self, column: int) -> int:
        return self._packing.columns[column][0].size

    def _columns_in_use(self) -> tuple[list[int], list[int]]:
        """Those at one and those at a fraction, each with the largest and most settled first."""
        values, power = self._model.values, self._settings.size_preference
        used = [
            column
            for column in np.flatnonzero(values > 1 - _WHOLE).tolist()
            if column in self._packing.columns
        ]
        used.sort(key=lambda column: -values[column] * self._size(column) ** power)
        return [c for c in used if values[c] >= _WHOLE], [c for c in used if values[c] < _WHOLE]

    def _step(self, decided: list[int], undecided: list[int]) -> None:
        before = self._packing.objective
        parties = [column for column in undecided if self._size(column) > 1]
        waiting = parties or undecided
        count = len(decided) + max(1, int(self._boldness * self._model.values[waiting].sum()))
        step = self._compatible(decided + waiting, count)[len(decided) :]
        self._steps += 1
        # Among many equal plans the fractions would wander for ever, so in time the settled are fixed too.
        if self._steps > self._settings.free_steps:
            settled = [c for c in self._far_from(decided, undecided) if not parties or self._size(c) > 1]
            self._fixed = list(dict.fromkeys(self._fixed + settled))
        self._solve_with(self._fixed + step, before)
        if self._retreats_from(self._packing.objective - before):
            self._take_back(step, before)
        else:
            self._fixed += step
            self._boldness = min(self._settings.boldness, self._boldness * 2)

    def _retreats_from(self, loss: float) -> bool:
        """Grave losses have an allowance of their own, which small ones cannot use up."""
        grave = loss > self._settings.grave_setback and self._grave_retreats > 0
        if not grave and (loss <= self._settings.setback or self._retreats <= 0 or self._packing.exhausted):
            return False
        self._retreats -= 1
        self._grave_retreats -= grave
        return True

    def _take_back(self, step: list[int], before: float) -> None:
        for column in step:
            self._model.set_least(column, 0)
        if len(step) == 1:
            self._model.set_most(step[0], 0)
            self._refused.append(step[0])
        self._boldness /= self._settings.caution
        self._solve_with(self._fixed, before)

    def _solve_with(self, fixed: list[int], before: float) -> None:
        packing = self._packing
        for column in fixed:
            self._model.set_least(column, 1)
        placed = Counter(packing.columns[column][0] for column in fixed)
        closed = (seat for column in fixed for seat in packing.columns[column][1].seats)
        done = (kind for kind, count in placed.items() if count == len(packing.units[kind]))
        packing.generate(self._settings.pricing_rounds, closed, done, enough=before + self._settings.drift)

    def _far_from(self, columns: list[int], others: list[int]) -> list[int]:
        """The columns that lie more than a row or two from all of the others."""
        seats, reach = self._packing.free_seats.layout.seats, self._settings.unsettled_rows

        def rows(column: int) -> set[tuple[str, int]]:
            return {(seats[seat].deck, seats[seat].row) for seat in self._packing.columns[column][1].seats}

        close = {
            (deck, row + step) for c in others for deck, row in rows(c) for step in range(-reach, reach + 1)
        }
        return [column for column in columns if close.isdisjoint(rows(column))]

    def _compatible(self, columns: list[int], count: int) -> list[int]:
        """Up to `count` of the columns, in order, that do not clash with each other."""
        taken: set[Hashable] = set()
        placed: Counter[UnitClass] = Counter()
        chosen: list[int] = []
        room = self._packing.empty_room()
        for column in columns:
            kind, candidate = self._packing.columns[column]
            needed = {*candidate.seats, *kind.masks(candidate.seats)}
            is_open = needed.isdisjoint(taken) and placed[kind] < len(self._packing.units[kind])
            if is_open and (not room.left or room.take(room.load(kind.heads, candidate.seats))):
                chosen.append(column)
                taken |= needed
                placed[kind] += 1
                if len(chosen) == count:
                    break
        return chosen
