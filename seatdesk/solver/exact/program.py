"""An integer program with a cost for each stage, held in arrays so that most columns need never reach CBC."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from seatdesk.solver.arrays import Floats, Indexes

NO_ROW = -1
Entries = Sequence[
    tuple[ArrayLike, ArrayLike]
]  # rows and coefficients: one, one a column, or several a column


@dataclass(frozen=True)
class Columns:
    """Columns of a program. The entries of column n are those from `starts[n]` to `starts[n + 1]`."""

    numbers: Indexes  # in the whole program
    costs: Floats  # by column and stage
    starts: Indexes
    rows: Indexes
    values: Floats

    def __len__(self) -> int:
        return len(self.numbers)

    def where(self, kept: NDArray[np.bool_]) -> "Columns":
        lengths = np.diff(self.starts)
        entries = np.repeat(kept, lengths)
        starts = np.concatenate([[0], np.cumsum(lengths[kept])])
        return Columns(self.numbers[kept], self.costs[kept], starts, self.rows[entries], self.values[entries])

    def charges(self, duals: Floats) -> Floats:
        """What the rows' duals come to in each column."""
        return np.add.reduceat(duals[self.rows] * self.values, self.starts[:-1])

    def entries(self, position: int) -> tuple[list[int], list[float]]:
        span = slice(self.starts[position], self.starts[position + 1])
        return self.rows[span].tolist(), self.values[span].tolist()


class Program:
    """Columns are added in batches, each with a meaning by which a solution is read back."""

    def __init__(self) -> None:
        self.senses: list[str] = []
        self.limits: list[float] = []
        self.size = 0
        self.first_columns: list[int] = []  # enough for a solution
        self.slacks: list[int] = []
        self.fractional: list[int] = []  # those slacks that need not be whole numbers
        self._rows: dict[Hashable, int] = {}
        self._meanings: list[Any] = []
        self._batch_starts: list[int] = []
        self._costs: list[Floats] = []
        self._entries: list[tuple[Indexes, Indexes, Floats]] = []

    def row(self, key: Hashable, sense: str = "=", limit: float = 0) -> int:
        """The row of this key, which is made the first time that it is asked for."""
        if key not in self._rows:
            self._rows[key] = len(self.senses)
            self.senses.append(sense)
            self.limits.append(limit)
        return self._rows[key]

    def add(self, meaning: object, costs: Floats, entries: Entries, first: bool = False) -> None:
        """A column for each line of `costs`. Every column needs an entry, and none may name a row twice."""
        costs = np.atleast_2d(costs)
        count = len(costs)
        if not count:
            return
        rows = [_by_column(rows, count) for rows, _ in entries]
        values = [
            np.broadcast_to(_by_column(value, count), at.shape)
            for (_, value), at in zip(entries, rows, strict=True)
        ]
        all_rows, all_values = np.hstack(rows), np.hstack(values)
        used = all_rows != NO_ROW
        self._entries.append((used.sum(axis=1), all_rows[used], all_values[used].astype(float)))
        self._costs.append(costs)
        self._meanings.append(meaning)
        self._batch_starts.append(self.size)
        if first:
            self.first_columns += range(self.size, self.size + count)
        self.size += count

    def add_slack(self, costs: Floats, row: int, coefficient: float, whole: bool) -> None:
        """A column that only pays for missing a row's limit."""
        self.slacks.append(self.size)
        if not whole:
            self.fractional.append(self.size)
        self.add(None, costs, [(row, coefficient)], first=True)

    def columns(self) -> Columns:
        lengths, rows, values = map(np.concatenate, zip(*self._entries, strict=True))
        starts = np.concatenate([[0], np.cumsum(lengths)])
        return Columns(np.arange(self.size), np.concatenate(self._costs), starts, rows, values)

    def batches(self, numbers: Indexes) -> Indexes:
        """Which batch each column came in."""
        return np.searchsorted(self._batch_starts, numbers, side="right") - 1

    def meaning(self, number: int) -> tuple[Any, int]:
        """The meaning of a column's batch, and the column's place in it."""
        batch = int(self.batches(np.array([number]))[0])
        return self._meanings[batch], number - self._batch_starts[batch]


def _by_column(given: ArrayLike, count: int) -> NDArray[Any]:
    array = np.asarray(given)
    return np.full((count, 1), array) if array.ndim == 0 else array.reshape(count, -1)
