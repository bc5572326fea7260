"""The people whom the exact model seats, a party at a time."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from seatdesk.domain.flight import Seating
from seatdesk.domain.layout import Layout
from seatdesk.domain.passengers import Passenger
from seatdesk.solver.arrays import Floats
from seatdesk.solver.exact.roles import Cast, Role
from seatdesk.solver.exact.stages import STAGES

ANYHOW, AS_ONE_RUN, AS_OFFERED = range(3)  # how a group may be seated, besides as its offers say

Members = list[tuple[Passenger, Role]]


class Offer(NamedTuple):
    """One ready seating of a group, with its cost by stage."""

    seating: Seating
    costs: Floats


@dataclass(eq=False)
class Group:
    """A party, or holders who move together. It includes the members who are pinned."""

    members: Members
    offers: list[Offer]  # the first leaves it off or where it is, and so always fits
    freedom: int = ANYHOW
    base: Floats = field(default_factory=lambda: np.zeros(STAGES))  # for members who are not its to seat
    split: Floats = field(default_factory=lambda: np.zeros(STAGES))  # for being in several pieces
    plain: bool = True  # it is in one piece exactly when its seats are linked
    present: int = 0  # which offer the seating so far has

    @property
    def sitters(self) -> list[Role]:
        return [role for passenger, role in self.members if passenger.needs_seat]

    @property
    def infants(self) -> list[Role]:
        return [role for passenger, role in self.members if not passenger.needs_seat]

    @property
    def likeness(self) -> Hashable:
        """Equal for groups that can take each other's seats, and each other's place among those left off."""
        if any(self.offers[0].seating.values()) or self.freedom != ANYHOW:
            return self
        roles = tuple(sorted(role for _, role in self.members))
        return roles, self.base.tobytes(), self.split.tobytes(), self.offers[0].costs.tobytes()


def seating_of(
    layout: Layout, members: Members, placed: Iterable[tuple[Cast, Sequence[int]]]
) -> dict[str, str]:
    """The members' seats, from those of their roles."""
    waiting = defaultdict(list)
    for passenger, role in members:
        waiting[role].append(passenger)
    seats = [
        (role, layout.seats[seat].name) for cast, at in placed for role, seat in zip(cast, at, strict=True)
    ]
    # An infant goes to the adult that it names, where that makes no other difference.
    named = {passenger.owner for passenger, _ in members if not passenger.needs_seat}
    for passengers in waiting.values():
        passengers.sort(key=lambda passenger: passenger.id not in named)
    seats.sort(key=lambda pair: not pair[0].lap)
    return {waiting[part].pop(0).id: name for role, name in seats for part in role.parts}
