"""Small parties in several runs. They draw on one pool of runs, which keeps the model small and free of symmetry.

A party takes a *pattern*: a way to cut it into pieces. A *piece* is a run, with the runs of children that are
to be near it. Each pattern asks for its pieces, and each column that places a piece supplies one.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from itertools import combinations, product
from typing import NamedTuple

import numpy as np

from seatdesk.solver.arrays import Indexes, Seats
from seatdesk.solver.exact.cabin import Cabin
from seatdesk.solver.exact.roles import Cast, cast_of
from seatdesk.solver.exact.stages import by_stage

Placed = tuple[Cast, Seats]


class Piece(NamedTuple):
    """A run, and those that must be near it."""

    cast: Cast
    attached: tuple[Cast, ...] = ()


Pattern = tuple[Piece, ...]


class PieceRuns(NamedTuple):
    """The meaning of the columns that place a piece's own run."""

    piece: Piece
    seats: Indexes


class AttachedRuns(NamedTuple):
    """The meaning of those that place children near a block."""

    cast: Cast
    seats: Indexes
    blocks: Indexes


def minors_without_guardian(cast: Cast) -> int:
    """How many of a run are far, unless another run has a guardian near."""
    has_guardian = any(role.traits.guardian for role in cast)
    return 0 if has_guardian else sum(role.traits.needs_guardian for role in cast)


def may_be_far(cast: Cast) -> bool:
    """Not if it holds a child who has a guardian near now, and must keep one."""
    return not any(role.standing.keeps_guardian for role in cast)


class Pool:
    """Makes the columns for each piece the first time that a pattern asks for it."""

    def __init__(self, cabin: Cabin) -> None:
        self._cabin, self._program = cabin, cabin.program
        self._rows: dict[Piece, int | None] = {}
        self._near_blocks: dict[Cast, np.ndarray] = {}
        self._cuts: dict[Cast, list[tuple[Cast, ...]]] = {(): [()]}
        self._chosen: dict[Piece, list[Seats]] = defaultdict(list)
        self._chosen_near: dict[tuple[Cast, int], list[Seats]] = defaultdict(list)

    def patterns(self, cast: Cast) -> Iterator[Pattern]:
        """Every way to cut a party into runs that the cabin has, with each choice of who is near whom."""
        for runs in self._cuts_of(cast):
            dependent = [run for run in runs if minors_without_guardian(run)]
            others = [run for run in runs if run not in dependent]
            anchors = [at for at, run in enumerate(others) if any(role.traits.guardian for role in run)]
            for choice in product(*((*anchors, None) if may_be_far(run) else anchors for run in dependent)):
                near = list(zip(dependent, choice, strict=True))
                pieces = [
                    Piece(run, tuple(each for each, to in near if to == at)) for at, run in enumerate(others)
                ]
                yield tuple(sorted([*pieces, *(Piece(run) for run, to in near if to is None)]))

    def demands(self, pattern: Pattern) -> list[tuple[int, int]] | None:
        """A pattern's entries; None if one of its pieces fits nowhere."""
        for piece in pattern:
            if piece not in self._rows:
                self._rows[piece] = self._add_piece(piece)
        rows = Counter(self._rows[piece] for piece in pattern)
        return None if None in rows else [(row, -count) for row, count in rows.items() if row is not None]

    def note(self, meaning: PieceRuns | AttachedRuns, line: int) -> None:
        """Take in a column of the solution."""
        seats = tuple(meaning.seats[line].tolist())
        if isinstance(meaning, PieceRuns):
            self._chosen[meaning.piece].append(seats)
        else:
            self._chosen_near[meaning.cast, int(meaning.blocks[line])].append(seats)

    def take(self, pattern: Pattern) -> list[Placed]:
        """Hand out runs of the solution to one party, each as close to its last as can be."""
        placed: list[Placed] = []
        for piece in sorted(pattern, key=lambda piece: len(self._chosen[piece])):
            last = placed[-1][1][0] if placed else 0
            seats = min(self._chosen[piece], key=lambda seats: abs(seats[0] - last))
            self._chosen[piece].remove(seats)
            block = int(self._cabin.geometry.block_of[seats[0]])
            placed += [(cast, self._chosen_near[cast, block].pop()) for cast in piece.attached]
            placed.append((piece.cast, seats))
        return placed

    def _cuts_of(self, cast: Cast) -> list[tuple[Cast, ...]]:
        if cast not in self._cuts:
            cuts = (
                tuple(sorted((run, *rest)))
                for run in self._runs_with_first(cast)
                for rest in self._cuts_of(cast_of(list((Counter(cast) - Counter(run)).elements())))
            )
            self._cuts[cast] = list(dict.fromkeys(cuts))
        return self._cuts[cast]

    def _runs_with_first(self, cast: Cast) -> Iterable[Cast]:
        sizes = range(min(len(cast), self._cabin.geometry.widest))
        runs = dict.fromkeys((cast[0], *others) for size in sizes for others in combinations(cast[1:], size))
        return [run for run in runs if len(self._cabin.runs(run).seats)]

    def _add_piece(self, piece: Piece) -> int | None:
        cabin, runs = self._cabin, self._cabin.runs(piece.cast)
        for cast in piece.attached:
            runs = runs.where(self._blocks_near(cast)[cabin.geometry.block_of[runs.seats[:, 0]]])
        if not len(runs.seats):
            return None
        row, blocks = self._program.row(piece), cabin.geometry.block_of[runs.seats[:, 0]]
        slots = [
            (cabin.rows_for(cast, blocks, "=", 0), -count) for cast, count in Counter(piece.attached).items()
        ]
        far = by_stage(cabin.pricer, {"child_far": minors_without_guardian(piece.cast)})
        self._program.add(
            PieceRuns(piece, runs.seats), runs.costs + far, [(row, 1), *slots, *cabin.entries(runs)]
        )
        return row

    def _blocks_near(self, cast: Cast) -> np.ndarray:
        """Whether each block has a run for these children near it. Their columns are made here."""
        if cast not in self._near_blocks:
            cabin, runs = self._cabin, self._cabin.runs(cast)
            near = cabin.geometry.near[cabin.geometry.block_of[runs.seats[:, 0]]]
            lines, blocks = np.nonzero(near)
            copies = runs.where(lines)
            entries = [(cabin.rows_for(cast, blocks, "=", 0), 1), *cabin.entries(copies)]
            self._program.add(AttachedRuns(cast, copies.seats, blocks), copies.costs, entries)
            self._near_blocks[cast] = near.sum(axis=0) > 0
        return self._near_blocks[cast]
