"""Solving a program one stage after another, each without giving up anything of those before it."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from seatdesk.domain.costs.priorities import Priority
from seatdesk.solver.arrays import Floats, Indexes
from seatdesk.solver.exact.program import Program
from seatdesk.solver.exact.relaxation import SLIGHT, Relaxation
from seatdesk.solver.exact.stages import MOVES

# The relaxation of any other stage is nearly always exact, so its bound is at first taken on trust.
_SELDOM_EXACT = (
    Priority.WHOLE,
    Priority.COMPANY,
    Priority.REACH,
    Priority.NEEDS,
    Priority.PAID,
    Priority.PREFERRED,
    Priority.WISHES,
    MOVES,
)
_ANY_COST = 1e6
_LEAST_BALANCE_GAIN = 0.01  # passengers moved the length of the deck
_TRIAL_SHARE = 0.6  # with less of the columns entered, those are branched on by themselves first
_MOST_BRANCH_COLUMNS = 6000
_MOVES_OVER_BOUND = 1.5  # more unproved moves than so many times their bound are not worth offering

Listener = Callable[[dict[int, int] | None], None]


class Outcome(NamedTuple):
    """A solution, and for as many of the first stages as it is proved optimal in, its points there."""

    chosen: dict[int, int]  # how often it takes each column
    optima: dict[int, float]
    unreached: list[int]  # the stages that it gave no thought to, or too little


class _Solution(NamedTuple):
    chosen: dict[int, int]
    costs: list[float]  # by step


class Effort(NamedTuple):
    """What a solve starts from, and how much it may do."""

    start: dict[int, int]  # a solution, or nothing
    work: float
    lesser_work: float  # the most for what is left, once it has a solution that is best for the children
    nodes: int  # of each branch and bound


def solve_in_stages(
    program: Program,
    stages: Sequence[int],
    effort: Effort,
    tell: Listener,
    trust: Sequence[bool] = (True, False),
) -> Outcome | None:
    """None if it is too large to give any solution. `tell` is called after each stage, with the solution if new.

    `trust` says of each attempt whether it takes the bounds that are nearly always exact on trust.
    """
    for trusting in trust:
        attempt = _Attempt(Relaxation(program, stages), effort, trusting)
        if outcome := attempt.run(tell):
            return outcome
        effort = effort._replace(work=attempt.work_left)
    return None


class _Attempt:
    def __init__(self, relaxation: Relaxation, effort: Effort, trusting: bool) -> None:
        self._relaxation, self._effort, self._trusting = relaxation, effort, trusting
        self._most_work = effort.work  # for the relaxation; each branch and bound takes from it
        self._best: _Solution | None = None  # within the limits of all settled stages
        if effort.start:
            self._best = _Solution(effort.start, relaxation.costs_of(effort.start))
        self._unproved: set[int] = set()

    @property
    def _step(self) -> int:
        return len(self._relaxation.limits)

    @property
    def work_left(self) -> float:
        return self._most_work - self._relaxation.work

    def run(self, tell: Listener) -> Outcome | None:
        relaxation = self._relaxation
        for stage in relaxation.stages:
            before = self._best
            if before and stage > Priority.CHILDREN_BESIDE:
                self._most_work = min(self._most_work, relaxation.work + self._effort.lesser_work)
            limit = self._limit_of(stage) if relaxation.solve(self._most_work) else None
            if limit is None:
                self._unproved.add(stage)
                break
            relaxation.settle(limit)
            tell(self._best.chosen if self._best and self._best is not before else None)
        return (
            None
            if self._best is None
            else Outcome(self._best.chosen, self._optima(), relaxation.stages[self._step :])
        )

    def _optima(self) -> dict[int, float]:
        relaxation, optima = self._relaxation, {}
        points = dict(
            zip(relaxation.stages, relaxation.limits * relaxation.units[: self._step], strict=False)
        )
        for stage in relaxation.asked:
            if stage in self._unproved:
                break
            optima[stage] = float(points.get(stage, 0))
        return optima

    def _limit_of(self, stage: int) -> float | None:
        """The least cost found for the present stage; None if there is no solution to go by."""
        relaxation = self._relaxation
        grain = _LEAST_BALANCE_GAIN if relaxation.has_fractional_costs() else 1.0
        is_fraction = grain < 1 and relaxation.objective > SLIGHT
        bound = relaxation.objective if is_fraction else math.ceil(relaxation.objective - SLIGHT)
        self._consider(relaxation.entered, relaxation.values())
        if self._cost() <= bound + (grain / 2 if bound else SLIGHT):
            return max(bound, self._cost())
        if not bound:  # however slight the excess, it raises an alarm
            grain = min(grain, self._cost())
        is_last = stage == relaxation.stages[-1]
        if self._trusting and stage not in _SELDOM_EXACT and not is_last and not is_fraction:
            self._best = None
            return bound
        if len(relaxation.entered) < _TRIAL_SHARE * len(relaxation.columns):
            self._branch(relaxation.entered, grain)
        if self._cost() > bound + SLIGHT and not self._search_all(grain) and self._cost() > bound + SLIGHT:
            self._unproved.add(stage)
            if stage == MOVES and self._cost() > _MOVES_OVER_BOUND * (bound + 1):
                return None
        return None if self._best is None else self._cost()

    def _cost(self) -> float:
        return self._best.costs[self._step] if self._best else _ANY_COST

    def _search_all(self, grain: float) -> bool:
        """Branch on every column that a better solution could hold. Says whether none is left untried."""
        relaxation, most = self._relaxation, _MOST_BRANCH_COLUMNS
        room = self._cost() - grain - relaxation.objective + SLIGHT
        hopeful = np.flatnonzero(
            (relaxation.reduced <= room) | relaxation.is_fractional[relaxation.columns.numbers]
        )
        if len(hopeful) <= most:
            return self._branch(hopeful, grain)
        best = hopeful[np.argsort(relaxation.reduced[hopeful], kind="stable")[:most]]
        self._branch(np.union1d(best, relaxation.entered), grain)
        return False

    def _branch(self, positions: Indexes, grain: float) -> bool:
        """Look for a solution that is better by a grain. Says whether the search finished."""
        relaxation = self._relaxation
        if self.work_left <= 0:
            return False
        model = relaxation.empty_model()
        columns = np.array([relaxation.copy_into(model, position) for position in positions.tolist()])
        whole = columns[~relaxation.is_fractional[relaxation.columns.numbers[positions]]].tolist()
        cutoff = self._cost() - 0.99 * grain
        nodes = min(self._effort.nodes, model.nodes_within(self.work_left))
        found, finished = model.branch(whole, cutoff, 0.98 * grain, nodes)
        self._most_work -= model.work
        if found:
            self._consider(positions, model.values[columns])
        return finished

    def _consider(self, positions: Indexes, values: Floats) -> None:
        """Keep these values of some columns, if they are whole numbers and the best so far."""
        numbers = self._relaxation.columns.numbers[positions]
        taken = ~self._relaxation.is_slack[numbers] & (values > SLIGHT)
        counts = values[taken].round()
        if np.abs(values[taken] - counts).max(initial=0) <= SLIGHT:
            chosen = dict(zip(numbers[taken].tolist(), counts.astype(int).tolist(), strict=True))
            found = _Solution(chosen, self._relaxation.costs_of(chosen))
            if found.costs[self._step] < self._cost():
                self._best = found
