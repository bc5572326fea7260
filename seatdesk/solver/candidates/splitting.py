"""A candidate for a unit that no tidy shape can take: the best free seats, in as few pieces as will do."""

from collections.abc import Collection, Hashable

import numpy as np
from numpy.typing import NDArray

from seatdesk.domain.rules.breaches import mask_block
from seatdesk.solver.arrays import ILLEGAL, Floats, Seats
from seatdesk.solver.candidates.ordering import Orderer
from seatdesk.solver.candidates.shapes import FreeSeats
from seatdesk.solver.parties.unit_class import Candidate, UnitClass

Marks = NDArray[np.bool_]


def split_candidate(
    orderer: Orderer, free_seats: FreeSeats, prices: Floats, masks: Collection[Hashable]
) -> Candidate | None:
    """`prices` is what each seat costs on top of the members' own points, and infinite where it is taken."""
    kind, seats = orderer.kind, free_seats.layout.seats
    allowed = kind.seat_points < ILLEGAL
    if kind.holders and masks:
        allowed[
            np.ix_(kind.holders, [seat for seat in free_seats.free if mask_block(seats[seat]) in masks])
        ] = False
    costs = prices + np.where(allowed, kind.seat_points, np.inf).min(axis=0)
    for attempt in (costs, np.where(allowed.all(axis=0), costs, np.inf)):
        shape = _gather(kind, free_seats, attempt, allowed)
        if shape and (found := orderer.avoiding(shape, free_seats.patterns.of(shape), masks)):
            return found
    return None


def _gather(kind: UnitClass, free_seats: FreeSeats, costs: Floats, allowed: Marks) -> Seats | None:
    usable = np.isfinite(costs) & free_seats.is_free
    if usable.sum() < kind.size:
        return None
    anchors = [seat.index for _, seat in kind.settled]
    # Those with the least choice of seats pick first, so that each member is sure of one they may take.
    for member in np.argsort((allowed & usable).sum(axis=1), kind="stable").tolist():
        scores = _scores(kind, free_seats, costs, usable, anchors)
        scores[~(usable & allowed[member])] = np.inf
        seat = int(scores.argmin())
        if not np.isfinite(scores[seat]):
            return None
        usable[seat] = False
        anchors.append(seat)
    return tuple(sorted(anchors[len(kind.settled) :]))


def _scores(
    kind: UnitClass, free_seats: FreeSeats, costs: Floats, usable: Marks, anchors: list[int]
) -> Floats:
    """Each seat's cost, with a guess at what it would do to a party that already has the `anchors`."""
    layout, settings, isolated = free_seats.layout, kind.settings, kind.pricer.points["isolated"]
    beside, linked, has_neighbour = np.zeros((3, len(costs)), dtype=bool)
    beside[[other for seat in anchors for other in layout.touching[seat]]] = True
    linked[[other for seat in anchors for other in layout.linked[seat]]] = True
    pairs = usable[:-1] & usable[1:] & free_seats.patterns.touches_next[:-1]
    has_neighbour[:-1] |= pairs
    has_neighbour[1:] |= pairs
    scores: Floats = costs + isolated * (~beside * (settings.split_not_beside + ~has_neighbour))
    if anchors:
        rows = kind.pricer.seat_costs.tables.kept(
            "far rows", lambda seat: seat.row + settings.rows_a_wall * seat.compartment
        )
        scores += settings.split_not_linked * isolated * ~linked + settings.split_row_points * np.abs(
            rows - rows[anchors[0]]
        )
    return scores
