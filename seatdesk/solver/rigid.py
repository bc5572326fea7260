"""The paper's rigid and relaxed candidates: a party's old arrangement, shifted or mirrored."""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import groupby, islice, product

import numpy as np

from seatdesk.domain.layout import AISLE, Seat
from seatdesk.solver.shapes import Indexes, Room
from seatdesk.solver.templates import ROW_STEP, SEAT

_RELAXED_SHIFTS = (-2, -1, 1, 2)
_MOST_CROSSINGS = 40


def copies(room: Room, old: Sequence[Seat]) -> Iterator[Indexes]:
    """For each way of carrying the old seats over, every place where it fits: one a row, in the order of `old`."""
    if len({seat.deck for seat in old}) > 1:
        return
    front = min(seat.row for seat in old)
    rows = np.array([seat.row - front for seat in old])
    blocks = np.array([seat.block for seat in old])
    variants = [rows]
    if len(set(blocks.tolist())) > 1:
        variants += [
            rows + shift * (blocks == side)
            for side in (blocks.min(), blocks.max())
            for shift in _RELAXED_SHIFTS
        ]
    columns = tuple(sorted({(seat.block, seat.cell) for seat in old}))
    column_of = [columns.index((seat.block, seat.cell)) for seat in old]
    seats, sections = room.layout.seats, room.patterns.sections

    def strip(index: int) -> tuple[str, str]:
        return seats[index].deck, sections[seats[index].compartment]

    for (_, section), indexes in groupby(sorted(room.free, key=strip), strip):
        free = list(indexes)
        first, last = seats[free[0]].row, seats[free[-1]].row
        grid = np.full((last + int(rows.max()) + 6) * ROW_STEP, -1, dtype=np.intp)
        grid[[room.patterns.places[seat] for seat in free]] = free
        starts = ROW_STEP * np.arange(first, last + 1)[:, None]
        for cells in _crossings(columns, section):
            across = np.array(cells)[column_of]
            for places in dict.fromkeys(tuple((v - v.min()) * ROW_STEP + across) for v in variants):
                laid = grid[starts + np.array(places)]
                laid = laid[(laid >= 0).all(axis=1)]
                if len(laid) and len(set(places)) == len(places):
                    yield laid


@cache
def _crossings(columns: tuple[tuple[int, int], ...], section: str) -> list[tuple[int, ...]]:
    """Ways to put the old columns, each a block and a cell, on the new cross-section in order or mirrored."""
    cells = [cell for cell, mark in enumerate(section) if mark == SEAT]
    found = []
    for direction in (1, -1):
        # As a whole, counting seats and ignoring aisles.
        steps = [direction * (cell - block) for block, cell in columns]
        steps = [step - min(steps) for step in steps]
        found += [tuple(cells[start + step] for step in steps) for start in range(len(cells) - max(steps))]
        # Block by block, each part kept whole inside a new block.
        options = []
        for _, part in groupby(columns, lambda column: column[0]):
            offsets = [direction * cell for _, cell in part]
            fits = [tuple(start + offset - min(offsets) for offset in offsets) for start in cells]
            options.append(
                [fit for fit in fits if set(fit) <= set(cells) and AISLE not in section[min(fit) : max(fit)]]
            )
        in_order = (
            joined
            for parts in islice(product(*options), 5000)
            if list(joined := sum(parts, ()))[::direction] == sorted(set(joined))
        )
        found += islice(in_order, _MOST_CROSSINGS)
    return list(dict.fromkeys(found))
