"""A group's candidates in a room.

Pricing a candidate exactly is slow, and few are ever wanted. So each starts with a floor under its cost,
worked out for all at once, and is priced only when that floor makes it look worth having.
"""

from collections.abc import Iterable, Iterator
from itertools import combinations, islice

import numpy as np

from seatdesk.domain.cohesion import grown, pieces
from seatdesk.solver.arrange import ILLEGAL
from seatdesk.solver.floors import Floors
from seatdesk.solver.groups import Candidate, Group
from seatdesk.solver.rigid import copies
from seatdesk.solver.shapes import Floats, Room, Seats, Shapes
from seatdesk.solver.templates import ANY_SHAPE_UP_TO

_KEEP_ORDER = -1  # in place of a pattern: the seats are already in the members' order
_MOST_NEAR_SHAPES = 300
_MOST_ROWS_AWAY = 6


class Menu:
    def __init__(self, group: Group, room: Room) -> None:
        self.group, self._room = group, room
        self.shapes = room.shapes(group.size)
        if group.fixed:
            self._add(room.listed((*self._completing(), *self._beside_fixed()), group.size))
        floors = Floors(group, room.patterns)
        self.costs: Floats = floors.under(self.shapes)  # each exact once priced
        self._already_exact = floors.exact
        if group.size > 1:
            self._add_copies()
        self.costs[self.costs >= ILLEGAL] = np.inf

    def candidate(self, index: int) -> Candidate | None:
        seats, pattern = tuple(self.shapes.seats[index].tolist()), self.shapes.patterns.item(index)
        if self._already_exact:
            return Candidate(self.costs.item(index), seats)
        found = self.group.priced(seats) if pattern == _KEEP_ORDER else self.group.candidate(seats, pattern)
        self.costs[index] = found.cost if found else np.inf
        return found

    def _add(self, more: Shapes) -> None:
        self.shapes = Shapes(
            np.concatenate([self.shapes.seats, more.seats]),
            np.concatenate([self.shapes.patterns, more.patterns]),
        )

    def _beside_fixed(self) -> Iterator[Seats]:
        """Shapes that join up with the members who stay put, though they may be in pieces themselves."""
        room, size = self._room, self.group.size
        anchors = [seat.index for _, seat in self.group.fixed]

        def around(seats: Iterable[int]) -> list[int]:
            return sorted(
                room.open.intersection(other for seat in seats for other in room.layout.linked[seat])
            )

        if size > 1:
            near = around(anchors)
            wider = sorted({*near, *around(near)})
            yield from islice(combinations(near, size), _MOST_NEAR_SHAPES)
            yield from islice(combinations(wider, size), _MOST_NEAR_SHAPES)
            yield from filter(
                None, (grown(room.layout, room.open, anchors, size, direction) for direction in (1, -1))
            )

    def _completing(self) -> Iterator[Seats]:
        """The whole party's shapes that take in those who stay put, less their seats."""
        group, room = self.group, self._room
        fixed = [seat for _, seat in group.fixed]
        anchors, whole = [seat.index for seat in fixed], group.size + len(fixed)
        if group.size < 3 or len({seat.compartment for seat in fixed}) > 1:
            return
        reach, rows = min(whole // 2, _MOST_ROWS_AWAY), [seat.row for seat in fixed]
        near = (
            index
            for row in room.rows.get(fixed[0].compartment, ())
            for index in row
            if min(rows) - reach <= room.layout.seats[index].row <= max(rows) + reach
        )
        shapes = Room(group.pricer, room.patterns, [*near, *anchors]).shapes(whole).seats
        held = np.isin(shapes, anchors)
        complete = held.sum(axis=1) == len(anchors)
        yield from map(tuple, shapes[complete][~held[complete]].reshape(-1, group.size).tolist())

    def _add_copies(self) -> None:
        group = self.group
        if group.old_layout is None:
            return
        in_one_piece = len(pieces((seat.index for seat in group.origins), group.old_layout.linked)) == 1
        if in_one_piece and group.size <= ANY_SHAPE_UP_TO:
            return  # every shape in one piece is on the menu already
        compartment = group.pricer.seat_costs.table("compartment", lambda seat: seat.compartment)
        batches, costs = [], [self.costs]
        for laid in copies(self._room, group.origins):
            walls = compartment[laid]
            example = laid[np.argmin(walls.max(axis=1) - walls.min(axis=1))].tolist()
            batches.append(laid)
            costs.append(
                group.seat_points[np.arange(group.size), laid].sum(axis=1)
                + (0 if group.fixed else group.arrangement(example))
            )
        if batches:
            seats = np.concatenate(batches)
            self._add(Shapes(seats, np.full(len(seats), _KEEP_ORDER)))
            self.costs = np.concatenate(costs)
