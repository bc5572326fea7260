"""Picking one amount from each item so that they reach a total at the least cost."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

Table = list[NDArray[np.int16]]


def cheapest_sums(options: Sequence[dict[int, float]], most: int) -> tuple[list[float], Table]:
    """Take one amount from each item. Gives the least cost of each total up to `most`, and a table for `choices`."""
    best = np.full(most + 1, np.inf)
    best[0] = 0
    table = []
    for item in options:
        after, taken = np.full(most + 1, np.inf), np.zeros(most + 1, dtype=np.int16)
        for amount, cost in item.items():
            if amount <= most:
                offer = best[: most + 1 - amount] + cost
                better = offer < after[amount:]
                after[amount:][better], taken[amount:][better] = offer[better], amount
        best = after
        table.append(taken)
    return best.tolist(), table


def choices(table: Table, total: int) -> list[int]:
    """The amount that each item gives, in the cheapest way to reach the total."""
    amounts = []
    for taken in reversed(table):
        amounts.append(int(taken[total]))
        total -= amounts[-1]
    return amounts[::-1]
