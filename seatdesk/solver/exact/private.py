"""A party too large for patterns, in several runs. It has columns of its own, and a row for each of its roles."""

from collections import Counter
from collections.abc import Iterator
from itertools import combinations_with_replacement
from typing import NamedTuple

import numpy as np

from seatdesk.solver.arrays import Indexes
from seatdesk.solver.exact.cabin import Cabin
from seatdesk.solver.exact.groups import Group
from seatdesk.solver.exact.placing import Placings
from seatdesk.solver.exact.pooled import may_be_far, minors_without_guardian
from seatdesk.solver.exact.program import NO_ROW, Entries
from seatdesk.solver.exact.roles import Cast, Roles, cast_of
from seatdesk.solver.exact.stages import by_stage


class OwnRuns(NamedTuple):
    """The meaning of the columns that place some of one group."""

    group: Group
    cast: Cast
    seats: Indexes


class PrivateRuns:
    """Adds the runs of one group to the model."""

    def __init__(self, cabin: Cabin, roles: Roles, group: Group) -> None:
        self._cabin, self._program, self._roles, self._group = cabin, cabin.program, roles, group
        self._pinned = {role.pinned: role for role in group.sitters if role.pinned is not None}
        has_minors = any(role.traits.needs_guardian for role in group.sitters)
        seats = [*cabin.free, *self._pinned] if has_minors else []
        # Children in a seat count as near only as far as its row finds guardians around it.
        self._near_rows = np.full(len(cabin.layout.seats), NO_ROW)
        self._near_rows[seats] = [self._program.row((group, "near", seat), "<") for seat in seats]

    def add(self) -> Entries:
        """Gives the entries of the column that asks for all of the group's roles."""
        for cast in self._casts():
            if len((runs := self._cabin.runs(cast)).seats):
                self._add_runs(runs)
        roles = Counter(role for _, role in self._group.members)
        return [(self._program.row((self._group, role)), -count) for role, count in roles.items()]

    def _casts(self) -> Iterator[Cast]:
        free = Counter(role for role in self._group.sitters if role.pinned is None)
        outlines = dict.fromkeys(
            (tuple(self._pinned[seat] for seat in stretch if seat in self._pinned), len(stretch))
            for stretch in self._cabin.sets.stretches(self._pinned)
        )
        for pinned, size in outlines:
            for others in combinations_with_replacement(free, size - len(pinned)):
                if Counter(others) <= free:
                    yield cast_of([*pinned, *others])
                    for infant in dict.fromkeys(self._group.infants):
                        yield from self._roles.with_infants([*pinned, *others], [infant])

    def _add_runs(self, runs: Placings) -> None:
        group, meaning = self._group, OwnRuns(self._group, runs.cast, runs.seats)
        parts = Counter(part for role in runs.cast for part in role.parts)
        supplies = [(self._program.row((group, part)), count) for part, count in parts.items()]
        entries: Entries = [*supplies, *self._cabin.entries(runs)]
        if minors := minors_without_guardian(runs.cast):
            if may_be_far(runs.cast):
                far = by_stage(self._cabin.pricer, {"child_far": minors})
                self._program.add(meaning, runs.costs + far, entries)
            self._program.add(meaning, runs.costs, [*entries, (self._near_rows[runs.seats], 1)])
        elif any(role.traits.guardian for role in runs.cast):
            self._program.add(meaning, runs.costs, [*entries, (self._rows_near(runs.seats[:, 0]), -1)])
        else:
            self._program.add(meaning, runs.costs, entries)

    def _rows_near(self, seats: Indexes) -> Indexes:
        geometry, watched = self._cabin.geometry, np.flatnonzero(self._near_rows != NO_ROW)
        near = geometry.near[np.ix_(geometry.block_of[seats], geometry.block_of[watched])]
        return np.where(near, self._near_rows[watched], NO_ROW)
