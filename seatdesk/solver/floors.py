"""Floors under the cost of many shapes at once: no arrangement of a group in a shape costs less."""

from collections import Counter
from itertools import combinations, groupby

import numpy as np

from seatdesk.domain.cohesion import has_company
from seatdesk.domain.passengers import ADULT
from seatdesk.solver.groups import Group
from seatdesk.solver.shapes import Floats, Indexes, Patterns, Shapes


class Floors:
    def __init__(self, group: Group, patterns: Patterns) -> None:
        self._group, self._patterns, self._points = group, patterns, group.flight.policy.points
        party = group.flight.parties[group.unit.party]
        self._people = people = [member.passenger for member in group.unit.members]
        was_isolated, was_split = group.pricer.excuses(group.unit.party)
        self._may_be_alone = sum(p.id in was_isolated or not has_company(p, party) for p in people)
        self._excused = sum(p.id in was_isolated or not has_company(p, party) for p in party if p.needs_seat)
        self._one_cabin = len({p.cabin for p in people}) == 1
        self._split = self._points["split"] * (self._one_cabin and was_split.isdisjoint(p.id for p in party))
        self._adults = sum(p.type == ADULT for p in people)
        self._escorted = any(p.type == ADULT for p in party)
        old = sorted(group.origins, key=lambda seat: seat.index)
        self._sat_together = group.old_layout is not None and len({(s.cabin, s.zone) for s in old}) == 1
        self._old_rows = tuple(len(list(row)) for _, row in groupby(old, lambda seat: (seat.deck, seat.row)))
        self._old_pairs = sum(a.touches(b) for a, b in combinations(old, 2))
        # For people who are all alike, the floor is the cost itself.
        self.exact = group.uniform and (
            group.size == 1 or (not old and self._may_be_alone in (0, group.size))
        )

    def under(self, shapes: Shapes) -> Floats:
        distinct, positions = shapes.distinct
        arrangement: Floats = np.array([self._of_pattern(pattern) for pattern in distinct])[positions]
        if self._group.fixed:
            arrangement = self._given_fixed(shapes, arrangement)
        return self._of_seats(shapes.by_position) + arrangement

    def _of_seats(self, shapes: Indexes) -> Floats:
        points = self._group.seat_points
        if len(self._group.origins) < 2:
            return _assignment_floor(points, shapes)
        # Taken apart from the rest, column types give a much closer floor: many members share one.
        amounts = map(self._group.pricer.seat_costs.amounts, self._people)
        columns = self._points["column"] * np.array([a.get("column", 0 * points[0]) for a in amounts])
        return _assignment_floor(columns, shapes) + _assignment_floor(points - columns, shapes)

    def _of_pattern(self, pattern: int) -> float:
        points, group = self._points, self._group
        runs, parts, spread = self._patterns.outlines[pattern]
        cost = points["isolated"] * max(0, runs.count(1) - self._may_be_alone)
        cost += points["child_apart"] * sum(runs[self._adults :]) * self._escorted
        cost += self._split * (parts > 1 and not group.fixed)
        if not group.origins:
            return cost + points["spread_out"] * spread * self._one_cabin
        parted = max(0, self._old_pairs - group.size + len(runs))
        reshaped = parted > 0 or self._patterns.row_counts[pattern] != self._old_rows
        return cost + (points["parted"] * parted + points["reshaped"] * reshaped) * self._sat_together

    def _given_fixed(self, shapes: Shapes, on_their_own: Floats) -> Floats:
        """Beside those who stay put, much may be mended. Elsewhere their troubles remain, and it is a split."""
        group, layout = self._group, self._group.flight.layout
        beside = np.zeros(len(layout.seats), dtype=bool)
        beside[[other for _, seat in group.fixed for other in layout.linked[seat.index]]] = True
        troubles = group.pricer.arrangement(group.unit.party, group.fixed)
        away = on_their_own + group.pricer.total(troubles | {"split": 0, "spread_out": 0, "reshaped": 0})
        zones = frozenset(seat.zone for p, seat in group.fixed if p.cabin == self._people[0].cabin)
        in_their_zone = group.pricer.seat_costs.table(("in zones", zones), lambda seat: seat.zone in zones)
        away += self._split * in_their_zone[shapes.seats[:, 0]]
        return np.where(beside[shapes.by_position].any(axis=0), self._isolation_with_fixed(shapes), away)

    def _isolation_with_fixed(self, shapes: Shapes) -> Floats:
        """What those left alone cost, counting the shape and those who stay put together."""
        group, touching = self._group, self._group.flight.layout.touching
        seats, fixed = shapes.by_position, {seat.index for _, seat in group.fixed}
        joined = (seats[1:] == seats[:-1] + 1) & self._patterns.touches_next[seats[:-1]]
        accompanied = np.isin(seats, [other for seat in fixed for other in touching[seat]])
        accompanied[1:] |= joined
        accompanied[:-1] |= joined
        alone = (~accompanied).sum(axis=0) - self._excused
        for seat in fixed:
            if fixed.isdisjoint(touching[seat]):
                alone += ~np.isin(seats, touching[seat]).any(axis=0)
        return np.asarray(self._points["isolated"] * np.maximum(alone, 0))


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
