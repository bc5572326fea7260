"""Interchangeable units, merged into one row of the model, and the exact price of a candidate for them."""

from collections.abc import Collection, Hashable, Sequence
from functools import cache, cached_property
from itertools import combinations, permutations
from typing import NamedTuple

import numpy as np

from seatdesk.domain.cohesion import pieces
from seatdesk.domain.costs import Pricer
from seatdesk.domain.extra_seats import extra_seats_of, is_stretcher
from seatdesk.domain.layout import Layout, Seat
from seatdesk.domain.passengers import ADULT, Passenger
from seatdesk.domain.rules import barred_flags, mask_block, stretcher_is_whole
from seatdesk.domain.wishes import needs
from seatdesk.solver.arrange import ILLEGAL, Ties, shuffled
from seatdesk.solver.shapes import Floats, Seats
from seatdesk.solver.units import PART_PARTY, Member, Unit

MOVE_POINTS = 600.0  # for each passenger disturbed in making room: more than a wish, less than a need
_EVERY_ORDER_UP_TO = 4


class Candidate(NamedTuple):
    cost: float
    seats: Seats  # in the order of the members


def role(pricer: Pricer, member: Member) -> Hashable:
    """Equal for members of any party who cost the same in every seat."""
    flight = pricer.flight
    return tuple(
        (
            p.type,
            p.cabin,
            p.zone,
            p.privileged,
            p.wants,
            barred_flags(p, flight.policy),
            needs(flight, p),
            p.origin,
            p.is_extra_seat and p.owner,
            any(other.is_extra_seat and other.owner == p.id for other in flight.parties[p.party_key])
            and p.id,
        )
        for p in member.people
    )


class Group:
    def __init__(self, pricer: Pricer, unit: Unit, present: Sequence[int | None] = ()) -> None:
        """`present` gives the members' seats where moving them is to be charged for."""
        self.pricer, self.unit, self.size = pricer, unit, len(unit)
        self.flight = flight = pricer.flight
        self.present = tuple(present)
        self.fixed = [
            (p, seat) for p in flight.parties[unit.party] if p.needs_seat and (seat := flight.seat_of(p))
        ]
        self.origins = [origin[1] for m in unit.members if (origin := flight.origin_of(m.passenger))]
        self.holders = [index for index, member in enumerate(unit.members) if member.infant]
        party = flight.parties[unit.party]
        owned = ((p, extra_seats_of(p, party)) for p in party if any(other.owner == p.id for other in party))
        self._stretchers = [{p.id, *(e.id for e in extras)} for p, extras in owned if is_stretcher(p, extras)]
        self._on_stretcher = set[str]().union(*self._stretchers)
        self.seat_points: Floats = np.array([self._seat_points(index) for index in range(self.size)])
        self.ties = self._ties()
        self.absence = pricer.total(pricer.left_out([p for member in unit.members for p in member.people]))
        if sum(p.needs_seat and not p.stays_behind for p in flight.parties[unit.party]) > self.size:
            self.absence *= PART_PARTY
        self._candidates: dict[Seats, Candidate | None] = {}
        self._arrangements: dict[Hashable, float] = {}
        self._orders: dict[Hashable, list[int]] = {}

    @cached_property
    def uniform(self) -> bool:
        """Whether it cannot matter who takes which seat, nor who else of the party sits where."""
        return len(set(self.ties.roles)) == 1 and not self.fixed and (self.size == 1 or not self.holders)

    @cached_property
    def old_layout(self) -> Layout | None:
        """The aircraft on which all of the members were first seated, if there is one."""
        origins = [member.passenger.origin for member in self.unit.members]
        indexes = {origin.layout if origin else None for origin in origins}
        index = indexes.pop()
        return None if indexes or index is None else self.flight.earlier_layouts[index]

    def candidate(self, shape: Seats, pattern: int) -> Candidate | None:
        """The best legal way found to seat the members in this shape."""
        if shape not in self._candidates:
            self._candidates[shape] = self._arrange(shape, pattern)
        return self._candidates[shape]

    def priced(self, seats: Seats) -> Candidate | None:
        """The members in exactly these seats, if that is legal."""
        own = sum(self.seat_points.item(member, seat) for member, seat in enumerate(seats))
        cost = own + self.arrangement(seats)
        return Candidate(cost, seats) if cost < ILLEGAL else None

    def arrangement(self, seats: Sequence[int]) -> float:
        layout = self.flight.layout
        if len(self.masks(seats)) < len(self.holders):
            return ILLEGAL
        if any(
            points == ILLEGAL and seats[a] not in layout.touching[seats[b]]
            for a, b, points in self.ties.pairs
        ):
            return ILLEGAL
        placed = [
            (member.passenger, layout.seats[seat])
            for member, seat in zip(self.unit.members, seats, strict=True)
        ] + self.fixed
        for ids in self._stretchers:
            if not stretcher_is_whole(layout, [seat.index for p, seat in placed if p.id in ids]):
                return ILLEGAL
        return self.pricer.total(self.pricer.arrangement(self.unit.party, placed))

    def masks(self, seats: Sequence[int]) -> set[Hashable]:
        """The blocks whose spare oxygen mask these seats would use."""
        return {mask_block(self.flight.layout.seats[seats[holder]]) for holder in self.holders}

    def avoiding(self, shape: Seats, pattern: int, masks: Collection[Hashable]) -> Candidate | None:
        """An arrangement of the shape that keeps infants out of these blocks."""
        found = self.candidate(shape, pattern)
        if not found or self.masks(found.seats).isdisjoint(masks):
            return found
        costs = self._costs_in(shape)
        barred = [
            position
            for position, seat in enumerate(shape)
            if mask_block(self.flight.layout.seats[seat]) in masks
        ]
        costs[np.ix_(self.holders, barred)] = ILLEGAL
        order = shuffled(self.flight.layout, self.ties, costs.tolist(), shape, self._starts(shape)[0])
        found = self.priced(tuple(shape[position] for position in order))
        return found if found and self.masks(found.seats).isdisjoint(masks) else None

    def _costs_in(self, shape: Seats) -> Floats:
        """Each member's cost in each seat of a shape.

        A stretcher is laid first, since swaps in pairs cannot find it.
        """
        costs = self.seat_points[:, shape]
        left = set(shape)
        for ids in self._stretchers if self.size > _EVERY_ORDER_UP_TO else ():
            members = [index for index, member in enumerate(self.unit.members) if member.passenger.id in ids]
            if members:
                largest = max(pieces(left, self.flight.layout.linked_in_block), key=len)
                left -= (laid := set(largest[: len(members)]))
                costs[np.ix_(members, [at for at, seat in enumerate(shape) if seat not in laid])] = ILLEGAL
        return costs

    def _arrange(self, shape: Seats, pattern: int) -> Candidate | None:
        table = self._costs_in(shape)
        costs = table.tolist()
        if self.size <= _EVERY_ORDER_UP_TO or self.uniform:
            orders: Sequence[Sequence[int]] = (
                [range(self.size)] if self.uniform else _distinct_orders(tuple(self.ties.roles))
            )
        else:
            # Shapes alike in pattern, and in how their seats suit each member, want the same order.
            likeness = (pattern, np.round(table - table.min(axis=0), -1).tobytes())
            if likeness not in self._orders:
                tried = (
                    shuffled(self.flight.layout, self.ties, costs, shape, start)
                    for start in self._starts(shape)
                )
                self._orders[likeness] = min(
                    tried, key=lambda order: self._cost(costs, shape, pattern, order)
                )
            orders = [self._orders[likeness]]
        best, best_order = ILLEGAL, None
        for own, order in sorted(
            (sum(row[position] for row, position in zip(costs, order, strict=True)), order)
            for order in orders
        ):
            if own >= best:
                break
            if (cost := self._cost(costs, shape, pattern, order)) < best:
                best, best_order = cost, order
        return Candidate(best, tuple(shape[position] for position in best_order)) if best_order else None

    def _cost(self, costs: list[list[float]], shape: Seats, pattern: int, order: Sequence[int]) -> float:
        key = (shape if self.fixed else pattern, *order)
        if key not in self._arrangements:
            self._arrangements[key] = self.arrangement([shape[position] for position in order])
        return self._arrangements[key] + sum(
            row[position] for row, position in zip(costs, order, strict=True)
        )

    def _starts(self, shape: Seats) -> list[list[int]]:
        """Orders to improve on: as the party sat before and its mirror image, or else adults spread evenly."""
        seats = [self.flight.layout.seats[index] for index in shape]
        if len(self.origins) == self.size:
            members = sorted(range(self.size), key=lambda member: self.origins[member].index)
            sweeps = [
                sorted(range(self.size), key=lambda p: (seats[p].row, side * seats[p].cell))
                for side in (1, -1)
            ]
        else:
            members = sorted(range(self.size), key=lambda member: not self.ties.adults[member])
            sweeps = [
                sorted(
                    range(self.size),
                    key=lambda p: p > 0 and shape[p - 1] in self.flight.layout.touching[shape[p]],
                )
            ]
        return [[position for _, position in sorted(zip(members, sweep, strict=True))] for sweep in sweeps]

    def _seat_points(self, index: int) -> Floats:
        flight, member, costs = self.flight, self.unit.members[index], self.pricer.seat_costs
        points = np.sum([costs.points(person) for person in member.people], axis=0)
        if self.unit.bound_to_zone:
            points += flight.policy.points["zone"] * costs.outside_zone(self.unit.zone)
        if self.present and (seat := self.present[index]) is not None:
            points += MOVE_POINTS
            points[seat] -= MOVE_POINTS
        barred = frozenset(flag for person in member.people for flag in barred_flags(person, flight.policy))
        if barred:
            points += ILLEGAL * costs.table(barred, lambda seat: bool(barred & seat.flags))
        for other, seat_taken in self.fixed:
            if self._must_touch(member.passenger, other):
                beside = list(flight.layout.touching[seat_taken.index])
                kept = points[beside]
                points[:] = ILLEGAL
                points[beside] = kept
        return np.asarray(points)

    def _must_touch(self, one: Passenger, other: Passenger) -> bool:
        return (one.owner == other.id or other.owner == one.id) and one.id not in self._on_stretcher

    def _ties(self) -> Ties:
        people = [member.passenger for member in self.unit.members]
        points = self.flight.policy.points
        pairs = []
        if self.origins or any(p.owner for p in people):
            old: list[Seat | None] = [
                origin[1] if (origin := self.flight.origin_of(p)) else None for p in people
            ]
            for a, b in combinations(range(self.size), 2):
                one, other = old[a], old[b]
                if self._must_touch(people[a], people[b]):
                    pairs.append((a, b, ILLEGAL))
                elif one and other and one.touches(other):
                    pairs.append((a, b, points["parted"]))
        tied = {member for a, b, _ in pairs for member in (a, b)}
        roles = [
            (role(self.pricer, member), index if index in tied or self.present else -1)
            for index, member in enumerate(self.unit.members)
        ]
        adults = [p.type == ADULT for p in people]
        return Ties(
            [roles.index(r) for r in roles], adults, points["child_apart"] * any(adults), pairs, self.holders
        )


@cache
def _distinct_orders(roles: tuple[int, ...]) -> list[tuple[int, ...]]:
    orders: dict[Hashable, tuple[int, ...]] = {}
    for order in permutations(range(len(roles))):
        orders.setdefault(frozenset(zip(roles, order, strict=True)), order)
    return list(orders.values())
