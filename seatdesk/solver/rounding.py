"""From the fractional optimum of a packing model to whole parties in whole seats."""

from collections import Counter
from collections.abc import Hashable

import numpy as np

from seatdesk.solver.packing import TOLERANCE, Packing
from seatdesk.solver.problem import Draft

_WHOLE = 1 - 1e-5
_SETBACK = 60.0  # points; a step of the dive that loses more is taken back if it can be
_PRICING_ROUNDS = 6


def dive(packing: Packing, retreats: int) -> Draft:
    """Fix the most settled candidates, solve again, and repeat. Large parties go first, and singles fill in."""
    model = packing.model
    fixed: list[int] = []
    refused: list[int] = []
    boldness = 0.25
    while True:
        values, before = model.values, packing.objective
        used = [
            column for column in np.flatnonzero(values > 1 - _WHOLE).tolist() if column in packing.columns
        ]
        open_columns = [column for column in used if values[column] < _WHOLE]
        if not open_columns:
            break
        open_columns.sort(key=lambda column: -values[column] * packing.columns[column][0].size ** 0.7)
        shared = [column for column in open_columns if packing.columns[column][0].size > 1] or open_columns
        step = _compatible(packing, fixed, shared, max(1, int(boldness * values[shared].sum())))
        if not step:
            break
        _fix(packing, fixed + step, step, before)
        if packing.objective > before + _SETBACK and retreats:
            retreats -= 1
            for column in step:
                model.set_least(column, 0)
            if len(step) == 1:
                model.set_most(step[0], 0)
                refused.append(step[0])
            boldness /= 3
            _fix(packing, fixed, [], before)
        else:
            fixed += step
            boldness = min(0.25, boldness * 2)
    draft = packing.drafted(column for column in used if values[column] >= _WHOLE)
    for column in fixed:
        model.set_least(column, 0)
    for column in refused:
        model.set_most(column)
    return draft


def _fix(packing: Packing, fixed: list[int], step: list[int], before: float) -> None:
    for column in step:
        packing.model.set_least(column, 1)
    placed = Counter(packing.columns[column][0] for column in fixed)
    closed = (seat for column in fixed for seat in packing.columns[column][1].seats)
    done = (group for group, count in placed.items() if count == len(packing.units[group]))
    packing.generate(_PRICING_ROUNDS, closed, done, enough=before + 0.5)


def _compatible(packing: Packing, fixed: list[int], columns: list[int], count: int) -> list[int]:
    """Up to `count` of the columns, in order, that clash neither with each other nor with those fixed."""
    taken: set[Hashable] = set()
    placed = Counter(packing.columns[column][0] for column in fixed)
    chosen: list[int] = []
    for column in columns:
        group, candidate = packing.columns[column]
        needed = {*candidate.seats, *group.masks(candidate.seats)}
        if needed.isdisjoint(taken) and placed[group] < len(packing.units[group]):
            chosen.append(column)
            taken |= needed
            placed[group] += 1
            if len(chosen) == count:
                break
    return chosen


def branch(packing: Packing, best: float, most_columns: int, nodes: int) -> tuple[Draft | None, bool]:
    """Have CBC search every candidate that could still be in a plan under `best`, if they are few enough.

    Gives any better draft, and whether the search was complete. The model is of no use afterwards.
    """
    bound = packing.generate(_PRICING_ROUNDS)
    slack = best - bound
    reduced = dict(packing.reduced_costs(packing.cabin.seat_prices()))
    present = packing.model.reduced_costs()
    every = np.concatenate([*reduced.values(), present[list(packing.columns)]])
    complete = bool((every < slack).sum() <= most_columns)
    limit = slack if complete else float(np.partition(every, most_columns)[most_columns])
    for column in packing.columns:
        if present[column] > limit + TOLERANCE:
            packing.model.set_most(column, 0)
    for group, costs in reduced.items():
        packing.offer_all(group, np.flatnonzero(costs < limit).tolist())
    found, finished = packing.model.branch(
        [*packing.columns, *packing.cabin.whole], best - packing.constant - TOLERANCE, nodes
    )
    values = packing.model.values
    draft = packing.drafted(column for column in packing.columns if values[column] > 0.5) if found else None
    return draft, finished and complete
