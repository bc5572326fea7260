"""How closely one party sits: its runs and pieces, and who is left alone."""

from collections import defaultdict
from collections.abc import Container, Iterable, Sequence
from typing import NamedTuple

from seatdesk.domain.flight import Flight, Placed
from seatdesk.domain.layout import Layout, Neighbours
from seatdesk.domain.passengers import CHILD, Passenger


class Cohesion(NamedTuple):
    """What is amiss with how one party sits."""

    isolated: list[Passenger]
    children_apart: list[Passenger]
    children_far: list[Passenger]
    carers_apart: list[Passenger]
    split: list[list[Passenger]]  # each cabin-and-zone part of the party that is in too many pieces


def pieces(seats: Iterable[int], neighbours: Neighbours) -> list[list[int]]:
    """The seat indexes, grouped into those that are joined through the given neighbours."""
    left = set(seats)
    found = []
    while left:
        piece = [left.pop()]
        for seat in piece:
            for other in neighbours[seat]:
                if other in left:
                    left.remove(other)
                    piece.append(other)
        found.append(piece)
    return found


def grown(
    layout: Layout, free: Container[int], seed: Sequence[int], size: int, direction: int
) -> tuple[int, ...] | None:
    """`size` free seats linked to the seed, finishing each block before starting another; None if there are too few.

    `direction` is 1 to prefer the front and left, and -1 the rear and right.
    """
    chosen, added, home = set(seed), list[int](), layout.seats[seed[0]]
    near = {other for seat in seed for other in layout.linked[seat] if other in free} - chosen

    def reluctance(index: int) -> tuple[bool, bool, int, int]:
        alone = chosen.isdisjoint(layout.touching[index])
        stays_alone = alone and not any(other in free for other in layout.touching[index])
        return alone, stays_alone, abs(layout.seats[index].row - home.row), direction * index

    while len(added) < size:
        if not near:
            return None
        added.append(min(near, key=reluctance))
        chosen.add(added[-1])
        near.update(other for other in layout.linked[added[-1]] if other in free)
        near -= chosen
    return tuple(sorted(added))


def has_company(passenger: Passenger, members: Sequence[Passenger]) -> bool:
    """Whether anyone else in the party shares this passenger's cabin and zone wish."""
    return any(
        other.cabin == passenger.cabin
        and other.zone == passenger.zone
        and other.needs_seat
        and other.id != passenger.id
        for other in members
    )


def cohesion(
    flight: Flight, members: Sequence[Passenger], placed: Placed, layout: Layout | None = None
) -> Cohesion:
    """Judge a party of `members`, of whom `placed` have seats on the flight's aircraft or on `layout`."""
    if len(members) == 1:
        return Cohesion([], [], [], [], [])
    layout = layout or flight.layout
    sitting = {seat.index: passenger for passenger, seat in placed}
    runs = [[sitting[seat] for seat in run] for run in pieces(sitting, layout.touching)]
    isolated = [run[0] for run in runs if len(run) == 1 and has_company(run[0], members)]
    minors = [(p, seat) for p, seat in placed if (p.type == CHILD or p.age) and flight.policy.is_minor(p)]
    return Cohesion(
        isolated,
        _children_apart(escorts(flight, members), runs) if minors else [],
        _children_far(flight, members, placed, minors) if minors else [],
        _carers_apart(placed) if flight.cared_for else [],
        _split_parts(flight, placed, layout) if len(runs) > 1 else [],
    )


def is_escorted(members: Sequence[Passenger]) -> bool:
    """Whether a party has an adult for its children to sit beside."""
    return any(member.is_adult for member in members)


def escorts(flight: Flight, members: Sequence[Passenger]) -> set[str]:
    """The ids of those whom a party's children may sit beside. One who is young too counts only if all are."""
    return {p.id for p in members if flight.policy.is_guardian(p)} or {p.id for p in members if p.is_adult}


def _children_apart(adults: set[str], runs: list[list[Passenger]]) -> list[Passenger]:
    alone = (run for run in runs if adults and adults.isdisjoint([p.id for p in run]))
    return [p for run in alone for p in run if p.is_child]


def _children_far(
    flight: Flight, members: Sequence[Passenger], placed: Placed, minors: Placed
) -> list[Passenger]:
    if not any(map(flight.policy.is_guardian, members)):
        return []
    guardians = [seat for p, seat in placed if flight.policy.is_guardian(p)]
    return [minor for minor, seat in minors if not any(map(seat.is_near, guardians))]


def _carers_apart(placed: Placed) -> list[Passenger]:
    return [
        carer
        for carer, seat in placed
        if carer.cares_for
        and any(p.id == carer.cares_for and not seat.touches(theirs) for p, theirs in placed)
    ]


def _split_parts(flight: Flight, placed: Placed, layout: Layout) -> list[list[Passenger]]:
    split = []
    parts: dict[tuple[str, str], Placed] = defaultdict(list)
    for passenger, seat in placed:
        parts[passenger.cabin, seat.zone].append((passenger, seat))
    for (_, zone), part in parts.items():
        # A party larger than any compartment may take as many as it needs.
        room = (
            flight.largest_compartment.get((min(part, key=lambda pair: pair[1].index)[1].cabin, zone), 1)
            if layout is flight.layout
            else len(part)
        )
        if len(pieces((seat.index for _, seat in part), layout.linked)) > -(-len(part) // room):
            split.append([passenger for passenger, _ in part])
    return split
