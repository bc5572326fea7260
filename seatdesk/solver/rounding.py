"""From the fractional optimum of a packing model to whole parties in whole seats."""

from collections import Counter
from collections.abc import Hashable

import numpy as np

from seatdesk.solver.groups import Group
from seatdesk.solver.packing import TOLERANCE, Packing
from seatdesk.solver.problem import Draft

_WHOLE = 1 - 1e-5
_BOLDNESS = 0.4  # the share of the undecided parties to fix in one step
_SETBACK = 25.0  # points; a step of the dive that loses more is taken back if it can be
_GRAVE_SETBACK = 1000.0  # these have an allowance of their own, which small ones cannot use up
_DRIFT = 3.0  # points; a step that loses less is not worth new columns
_PRICING_ROUNDS = 4
_FREE_STEPS = 6


def settle_fronts(packing: Packing, by_trial: bool) -> float:
    """Decide the front row of each compartment, which the fractional optimum leaves vague.

    With `by_trial` it tries both sides of each choice and follows the cheaper, for as long as the budget
    lasts; what is left follows the draft. Gives a bound that covers the sides not followed.
    """
    model, fronts = packing.model, packing.cabin.fronts
    passed_over, bound = np.inf, -np.inf

    def vague() -> list[int]:
        return [column for column in fronts if 1e-3 < model.values[column] < 1 - 1e-3]

    def trial(column: int, empty: bool) -> float:
        model.set_least(column, empty)
        model.set_most(column, empty)
        return packing.generate(_PRICING_ROUNDS)

    while by_trial and not packing.exhausted and (columns := vague()):
        column = columns[len(columns) // 2]
        if_empty, bound = trial(column, True), trial(column, False)
        passed_over = min(passed_over, max(if_empty, bound))
        if if_empty < bound:
            bound = trial(column, True)
    if columns := vague():
        for column in columns:
            empty = not any(seat in packing.draft.party_at for seat in fronts[column])
            model.set_least(column, empty)
            model.set_most(column, empty)
        packing.generate(_PRICING_ROUNDS)
    return float(min(passed_over, bound))


def dive(packing: Packing, retreats: int) -> Draft:
    """Fix the most settled candidates, solve again, and repeat. Large parties go first, and singles fill in."""
    model = packing.model
    fixed: list[int] = []
    refused: list[int] = []
    if reserves := packing.cabin.hold_balance_reserve():
        model.relax()
    boldness, steps, grave_retreats = _BOLDNESS, 0, 2 * retreats
    while True:
        values, before = model.values, packing.objective
        used = [
            column for column in np.flatnonzero(values > 1 - _WHOLE).tolist() if column in packing.columns
        ]
        used.sort(
            key=lambda column: (
                values[column] < _WHOLE,
                -values[column] * packing.columns[column][0].size ** 0.7,
            )
        )
        undecided = [column for column in used if values[column] < _WHOLE]
        if not undecided or model.work > 2.5 * packing.budget:
            break
        shared = [column for column in undecided if packing.columns[column][0].size > 1]
        decided, waiting = used[: -len(undecided)], shared or undecided
        count = len(decided) + max(1, int(boldness * values[waiting].sum()))
        step = _compatible(packing, decided + waiting, count)[len(decided) :]
        # Among many equal plans the fractions would wander for ever, so in time the settled are fixed too.
        steps += 1
        settled = _far_from(packing, decided, undecided, singles=not shared) if steps > _FREE_STEPS else []
        fixed = list(dict.fromkeys(fixed + settled))
        _fix(packing, fixed + step, before)
        loss = packing.objective - before
        grave = loss > _GRAVE_SETBACK and grave_retreats > 0
        if grave or (loss > _SETBACK and retreats > 0 and not packing.exhausted):
            retreats, grave_retreats = retreats - 1, grave_retreats - grave
            for column in step:
                model.set_least(column, 0)
            if len(step) == 1:
                model.set_most(step[0], 0)
                refused.append(step[0])
            boldness /= 3
            _fix(packing, fixed, before)
        else:
            fixed += step
            boldness = min(_BOLDNESS, boldness * 2)
    draft = packing.drafted(_compatible(packing, used, len(used)))
    for column in fixed:
        model.set_least(column, 0)
    for column in refused:
        model.set_most(column)
    for column in reserves:
        model.set_most(column, 0)
    return draft


def _far_from(packing: Packing, columns: list[int], others: list[int], singles: bool) -> list[int]:
    """The columns that lie more than a row or two from all of the others."""
    seats = packing.room.layout.seats

    def rows(column: int) -> set[tuple[str, int]]:
        return {(seats[seat].deck, seats[seat].row) for seat in packing.columns[column][1].seats}

    near = {(deck, row + step) for column in others for deck, row in rows(column) for step in range(-2, 3)}
    return [c for c in columns if (singles or packing.columns[c][0].size > 1) and near.isdisjoint(rows(c))]


def _fix(packing: Packing, fixed: list[int], before: float) -> None:
    for column in fixed:
        packing.model.set_least(column, 1)
    placed = Counter(packing.columns[column][0] for column in fixed)
    closed = (seat for column in fixed for seat in packing.columns[column][1].seats)
    done = (group for group, count in placed.items() if count == len(packing.units[group]))
    packing.generate(_PRICING_ROUNDS, closed, done, enough=before + _DRIFT)


def _compatible(packing: Packing, columns: list[int], count: int) -> list[int]:
    """Up to `count` of the columns, in order, that do not clash with each other."""
    taken: set[Hashable] = set()
    placed: Counter[Group] = Counter()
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
    model = packing.model
    for column in packing.cabin.fronts:
        model.set_least(column, 0)
        model.set_most(column, 1)
    slack = best - packing.generate(_PRICING_ROUNDS)
    reduced = dict(packing.reduced_costs(packing.cabin.seat_prices()))
    present = model.reduced_costs()
    if sum((costs < slack).sum() for costs in (*reduced.values(), present)) > most_columns:
        return None, False
    for column in packing.columns:
        if present[column] > slack + TOLERANCE:
            model.set_most(column, 0)
    for group, costs in reduced.items():
        packing.offer_all(group, np.flatnonzero(costs < slack).tolist())
    found, finished = model.branch(
        [*packing.columns, *packing.cabin.fronts], best - packing.constant - TOLERANCE, nodes
    )
    return packing.drafted(c for c in packing.columns if model.values[c] > 0.5) if found else None, finished
