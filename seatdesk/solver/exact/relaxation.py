"""The linear relaxation of a program in stages. Columns enter it as the duals call for them."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from seatdesk.solver.arrays import Floats, Indexes
from seatdesk.solver.exact.program import Program
from seatdesk.solver.model.cbc import CbcError, LinearModel

SLIGHT = 1e-4  # costs within this are equal
_LEEWAY = 1e-6  # on a settled stage's limit
_NO_LIMIT = 1e7
_ABSENT = -1
_FINEST = 1000  # units in the least cost of a stage; only a policy's odd weights come to more
_COLUMNS_A_ROUND = 400
_PRICING_WORK = 0.02  # for each entry of a column whose reduced cost is worked out


class Relaxation:
    """Costs are counted in each stage's `units`, which makes them small whole numbers.

    `columns` are those that a solution within the `limits` of the settled stages can still hold.
    """

    def __init__(self, program: Program, stages: Sequence[int]) -> None:
        self._program = program
        every = program.columns()
        self.asked = stages
        self.stages = [stage for stage in stages if every.costs[:, stage].any()]
        self.units = np.array([_common_unit(every.costs[:, stage]) for stage in self.stages])
        self.columns = self._every = replace(every, costs=np.round(every.costs[:, self.stages] / self.units))
        self.limits: list[float] = []
        self.reduced: Floats = np.zeros(0)
        self.is_fractional = np.isin(every.numbers, program.fractional)  # by number, as are the next two
        self.is_slack = np.isin(every.numbers, program.slacks)
        self._in_model = np.full(program.size, _ABSENT)
        self._model = self.empty_model()
        self._enter(np.array(program.first_columns))

    @property
    def objective(self) -> float:
        return self._model.objective

    @property
    def work(self) -> float:
        return self._model.work

    @property
    def entered(self) -> Indexes:
        """The positions of the columns that the duals have called for."""
        return np.flatnonzero(self._in_model[self.columns.numbers] != _ABSENT)

    def has_fractional_costs(self) -> bool:
        """Whether the present stage's cost need not be a whole number."""
        return bool(self.columns.costs[self.is_fractional[self.columns.numbers], len(self.limits)].any())

    def costs_of(self, chosen: Mapping[int, int]) -> list[float]:
        """By stage, of a solution that is given without its slacks: each is as small as it can be."""
        every, used = self._every, np.zeros(len(self._program.limits))
        costs = np.array(list(chosen.values())) @ every.costs[list(chosen)]
        for column, count in chosen.items() if self._program.slacks else ():
            rows, values = every.entries(column)
            used[rows] += count * np.array(values)
        for column in self._program.slacks:
            (row,), (value,) = every.entries(column)
            costs += every.costs[column] * max(0.0, (self._program.limits[row] - used[row]) / value)
        return [float(cost) for cost in costs]

    def values(self) -> Floats:
        """Of the entered columns, in the last solution."""
        return self._model.values.take(self._in_model[self.columns.numbers[self.entered]])

    def empty_model(self) -> LinearModel:
        """One with the program's rows, and a row for each stage's limit."""
        model = LinearModel(scale=1)
        for sense, limit in zip(self._program.senses, self._program.limits, strict=True):
            model.add_row(sense, limit)
        for limit in (*self.limits, *[_NO_LIMIT] * (len(self.stages) - len(self.limits))):
            model.add_row("<", limit + _LEEWAY)
        return model

    def copy_into(self, model: LinearModel, position: int) -> int:
        """Add a column at the present stage's cost. Gives its number in that model."""
        rows, values = self.columns.entries(position)
        costs = self.columns.costs[position].tolist()
        for row, cost in enumerate(costs, len(self._program.senses)):
            if cost:
                rows.append(row)
                values.append(cost)
        return model.add_column(costs[len(self.limits)], rows, values)

    def solve(self, most_work: float) -> bool:
        """Solve the present stage over all columns. Says whether that was done within the work."""
        columns, model, costs = self.columns, self._model, self.columns.costs[:, len(self.limits)]
        entered, step = self.entered, len(self.limits)
        changed = entered[costs[entered] != columns.costs[entered, max(0, step - 1)]]
        for column, cost in zip(
            self._in_model[columns.numbers[changed]].tolist(), costs[changed].tolist(), strict=True
        ):
            model.set_cost(column, cost)
        if step and costs[entered] @ self.values() < _LEEWAY:  # the last solution costs nothing here
            model.objective, self.reduced = 0, costs
            return True
        while self.work < most_work:
            try:
                model.relax()
            except CbcError:  # limits that leave no room can look infeasible within CBC's tolerances
                return False
            self._model.work += _PRICING_WORK * len(columns.rows)
            of_limits = model.duals[len(self._program.senses) :]
            self.reduced = costs - columns.charges(model.duals) - columns.costs @ of_limits
            gaining = (self.reduced < -_LEEWAY) & (self._in_model[columns.numbers] == _ABSENT)
            if model.objective < _LEEWAY:  # no cost is negative, so it can fall no further
                self.reduced = costs
                return True
            if not gaining.any():
                return True
            self._enter(self._most_varied(np.flatnonzero(gaining)))
        return False

    def settle(self, limit: float) -> None:
        """Hold the present stage to a limit, drop the columns that this rules out, and go on to the next."""
        columns, step = self.columns, len(self.limits)
        within = self.reduced <= limit - self.objective + SLIGHT
        kept = within | self.is_fractional[columns.numbers]
        dropped = self._in_model[columns.numbers[~kept]]
        for column in dropped[dropped != _ABSENT].tolist():
            self._model.set_most(column, 0)
        self.columns = columns if kept.all() else columns.where(kept)
        self._model.set_limit(len(self._program.senses) + step, limit + _LEEWAY)
        self.limits.append(limit)

    def _enter(self, positions: Indexes) -> None:
        for position in positions.tolist():
            self._in_model[self.columns.numbers[position]] = self.copy_into(self._model, position)

    def _most_varied(self, gaining: Indexes) -> Indexes:
        """The best of every batch before the second best of any, with ties spread over the cabin."""
        jitter = _LEEWAY * np.random.default_rng(self._model.columns).random(len(gaining))
        batches = self._program.batches(self.columns.numbers[gaining])
        by_batch = np.lexsort((self.reduced[gaining] + jitter, batches))
        places = np.arange(len(gaining)) - np.searchsorted(batches[by_batch], batches[by_batch])
        best = np.lexsort((self.reduced[gaining[by_batch]], places))[:_COLUMNS_A_ROUND]
        return gaining[by_batch[best]]


def _common_unit(costs: Floats) -> float:
    """The largest number of points that all of the costs are whole multiples of, or nearly."""
    distinct = np.unique(costs[costs > 0])
    exact = float(np.gcd.reduce(np.round(distinct * 1000).astype(np.int64))) / 1000
    return max(exact, float(distinct[0]) / _FINEST)
