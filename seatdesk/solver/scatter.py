"""The last resort for a party that no tidy shape can take: the best free seats, in as few pieces as will do."""

from collections.abc import Collection, Hashable

import numpy as np
from numpy.typing import NDArray

from seatdesk.domain.rules import mask_block
from seatdesk.solver.arrange import ILLEGAL
from seatdesk.solver.groups import Candidate, Group
from seatdesk.solver.shapes import Floats, Room


def scatter(group: Group, room: Room, prices: Floats, masks: Collection[Hashable]) -> Candidate | None:
    """`prices` is what each seat costs on top of the members' own points, and infinite where it is taken."""
    layout = group.flight.layout
    allowed = group.seat_points < ILLEGAL
    if group.holders and masks:
        allowed[np.ix_(group.holders, [s for s in room.free if mask_block(layout.seats[s]) in masks])] = False
    costs = prices + np.where(allowed, group.seat_points, np.inf).min(axis=0)
    for attempt in (costs, np.where(allowed.all(axis=0), costs, np.inf)):
        shape = _gather(group, room, attempt, allowed)
        if shape and (found := group.avoiding(shape, room.patterns.of(shape), masks)):
            return found
    return None


def _gather(group: Group, room: Room, costs: Floats, allowed: NDArray[np.bool_]) -> tuple[int, ...] | None:
    layout, points = group.flight.layout, group.flight.policy.points
    usable = np.isfinite(costs) & room.is_free
    if usable.sum() < group.size:
        return None
    rows = group.pricer.seat_costs.table("far rows", lambda seat: seat.row + 20 * seat.compartment)
    beside, near = np.zeros(len(costs), dtype=bool), np.zeros(len(costs), dtype=bool)
    chosen: list[int] = []
    anchors = [seat.index for _, seat in group.fixed]
    # Those with the least choice of seats pick first, so that each member is sure of one they may take.
    for member in np.argsort((allowed & usable).sum(axis=1), kind="stable").tolist():
        for seat in anchors[len(anchors) - 1 if chosen else 0 :]:
            beside[list(layout.touching[seat])] = True
            near[list(layout.linked[seat])] = True
        has_neighbour = np.zeros(len(costs), dtype=bool)
        pairs = usable[:-1] & usable[1:] & room.patterns.touches_next[:-1]
        has_neighbour[:-1] |= pairs
        has_neighbour[1:] |= pairs
        score = costs + points["isolated"] * (~beside * (0.5 + ~has_neighbour))
        if anchors:
            score += 0.3 * points["isolated"] * ~near + 3 * np.abs(rows - rows[anchors[0]])
        score[~(usable & allowed[member])] = np.inf
        seat = int(score.argmin())
        if not np.isfinite(score[seat]):
            return None
        usable[seat] = False
        chosen.append(seat)
        anchors.append(seat)
    return tuple(sorted(chosen))
