"""A group's candidates in a room.

Pricing a candidate exactly is slow, and few are ever wanted. So each starts with a floor under its cost,
worked out for all at once, and is priced only when that floor makes it look worth having.
"""

from collections import Counter
from collections.abc import Iterator
from itertools import combinations, groupby, islice

import numpy as np

from seatdesk.domain.cohesion import grown, has_company, pieces
from seatdesk.domain.passengers import ADULT
from seatdesk.solver.arrange import ILLEGAL
from seatdesk.solver.groups import Candidate, Group
from seatdesk.solver.rigid import copies
from seatdesk.solver.shapes import Floats, Indexes, Room, Seats, Shapes

_KEEP_ORDER = -1  # in place of a pattern: the seats are already in the members' order
_MOST_NEAR_SHAPES = 300


class Menu:
    def __init__(self, group: Group, room: Room) -> None:
        self.group, self._room = group, room
        self.shapes = room.shapes(group.size)
        if group.fixed:
            self._add(room.listed(self._beside_fixed(), group.size))
        self.costs: Floats = self._seat_floor() + self._arrangement_floor()  # exact once priced
        if len(group.origins) == group.size > 1:
            self._add_copies()
        self.costs[self.costs >= ILLEGAL] = np.inf

    def candidate(self, index: int) -> Candidate | None:
        seats, pattern = tuple(self.shapes.seats[index].tolist()), self.shapes.patterns.item(index)
        if self.group.uniform and self._floor_is_exact:
            return Candidate(self.costs.item(index), seats)
        found = self.group.priced(seats) if pattern == _KEEP_ORDER else self.group.candidate(seats, pattern)
        self.costs[index] = found.cost if found else np.inf
        return found

    def _add(self, more: Shapes) -> None:
        self.shapes = Shapes(
            np.concatenate([self.shapes.seats, more.seats]),
            np.concatenate([self.shapes.patterns, more.patterns]),
        )

    def _seat_floor(self) -> Floats:
        group, points = self.group, self.group.seat_points
        if len(group.origins) < 2:
            return _assignment_floor(points, self.shapes.by_position)
        # Taken apart from the rest, column types give a much closer floor: many members share one.
        amounts = (group.pricer.seat_costs.amounts(member.passenger) for member in group.unit.members)
        columns = group.flight.policy.points["column"] * np.array(
            [a.get("column", 0 * points[0]) for a in amounts]
        )
        return _assignment_floor(columns, self.shapes.by_position) + _assignment_floor(
            points - columns, self.shapes.by_position
        )

    def _arrangement_floor(self) -> Floats:
        group, patterns = self.group, self._room.patterns
        flight, points = group.flight, group.flight.policy.points
        party = flight.parties[group.unit.party]
        people = [member.passenger for member in group.unit.members]
        was_isolated, was_split = group.pricer.excuses(group.unit.party)
        may_be_alone = sum(p.id in was_isolated or not has_company(p, party) for p in people)
        one_part = len({p.cabin for p in people}) == 1
        splits = one_part and was_split.isdisjoint(p.id for p in party)
        adults = sum(p.type == ADULT for p in people)
        escorted = any(p.type == ADULT for p in party)
        old = sorted(group.origins, key=lambda seat: seat.index)
        sat_together = (
            len(old) == group.size
            and len({(s.cabin, s.zone) for s in old}) == 1
            and len({p.origin and p.origin.layout for p in people}) == 1
        )
        old_rows = tuple(len(list(row)) for _, row in groupby(old, lambda seat: (seat.deck, seat.row)))
        old_pairs = sum(a.touches(b) for a, b in combinations(old, 2))
        self._floor_is_exact = group.size == 1 or (not old and may_be_alone in (0, group.size))

        def floor(pattern: int) -> float:
            runs, parts, spread = patterns.outlines[pattern]
            cost = points["isolated"] * max(0, runs.count(1) - may_be_alone) + points["split"] * (
                splits and parts > 1
            )
            cost += points["child_apart"] * sum(runs[adults:]) * escorted
            if not old:
                return cost + points["spread_out"] * spread * one_part
            parted = max(0, old_pairs - group.size + len(runs))
            reshaped = parted > 0 or patterns.row_counts[pattern] != old_rows
            return cost + (points["parted"] * parted + points["reshaped"] * reshaped) * sat_together

        distinct, positions = self.shapes.distinct
        floors: Floats = np.array([floor(pattern) for pattern in distinct])[positions]
        if group.fixed:
            beside = np.zeros(len(flight.layout.seats), dtype=bool)
            beside[[other for _, seat in group.fixed for other in flight.layout.linked[seat.index]]] = True
            settled = group.pricer.arrangement(group.unit.party, group.fixed)
            zone = {seat.zone for p, seat in group.fixed if p.cabin == people[0].cabin}
            parts_it = group.pricer.seat_costs.table(frozenset(zone), lambda seat: seat.zone in zone)
            # Away from those who stay put, their own troubles remain and the party is split.
            away = np.maximum(
                floors - points["split"] * (floors % points["child_apart"] >= points["split"]), 0
            )
            away += group.pricer.total(settled | {"split": 0, "spread_out": 0, "reshaped": 0})
            away += points["split"] * splits * parts_it[self.shapes.seats[:, 0]]
            floors = np.where(beside[self.shapes.by_position].any(axis=0), 0.0, away)
        return floors

    def _beside_fixed(self) -> Iterator[Seats]:
        """Shapes that join up with the members who stay put, though they may be in pieces themselves."""
        room, size = self._room, self.group.size
        anchors = [seat.index for _, seat in self.group.fixed]
        near = sorted(
            {other for seat in anchors for other in room.layout.linked[seat] if room.is_free[other]}
        )
        if size > 1:
            wider = sorted(
                {
                    *near,
                    *(other for seat in near for other in room.layout.linked[seat] if room.is_free[other]),
                }
            )
            yield from islice(combinations(near, size), _MOST_NEAR_SHAPES)
            yield from islice(combinations(wider, size), _MOST_NEAR_SHAPES)
            yield from filter(
                None, (grown(room.layout, room.open, anchors, size, direction) for direction in (1, -1))
            )

    def _add_copies(self) -> None:
        group = self.group
        first = group.flight.origin_of(group.unit.members[0].passenger)
        same_aircraft = (
            len({member.passenger.origin and member.passenger.origin.layout for member in group.unit.members})
            == 1
        )
        if not first or not same_aircraft:
            return
        if group.size <= 4 and len(pieces((seat.index for seat in group.origins), first[0].linked)) == 1:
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


def _assignment_floor(points: Floats, shapes: Indexes) -> Floats:
    """No way of sharing a shape's seats among the members costs less than this. One shape a column."""
    least = points.min(axis=0)
    floor: Floats = least[shapes].sum(axis=0)
    excess = points - least
    for row, count in Counter(member.tobytes() for member in excess if member.any()).items():
        extra = np.frombuffer(row)[shapes]
        floor += (
            extra.min(axis=0) if count == 1 else np.partition(extra, count - 1, axis=0)[:count].sum(axis=0)
        )
    return floor
