"""How closely one party sits: its runs and pieces, and who is left alone."""

from collections import defaultdict
from collections.abc import Container, Iterable, Iterator, Sequence
from typing import NamedTuple

from seatdesk.domain.flight import Flight, Placed
from seatdesk.domain.layout import Layout, Neighbours
from seatdesk.domain.passengers import CHILD, Passenger, by_party
from seatdesk.domain.seating.company import company_layout, faces


class Cohesion(NamedTuple):
    """What is amiss with how one party sits."""

    isolated: list[Passenger]
    out_of_reach: list[Passenger]  # isolated, with nobody of the party straight across the aisle either
    unescorted: list[Passenger]  # with no adult, or no carer, in their cabin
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
    """Judge a party of `members`, of whom `placed` have seats on the flight's aircraft or on an earlier `layout`."""
    if len(members) == 1:
        return Cohesion([], [], [], [], [], [], [])
    is_present, layout = layout is None, layout or company_layout(flight)
    sitting = {seat.index: passenger for passenger, seat in placed}
    seat_runs = pieces(sitting, layout.touching)
    runs = [[sitting[seat] for seat in run] for run in seat_runs]
    lone = [run[0] for run in seat_runs if len(run) == 1 and has_company(sitting[run[0]], members)]
    minors = [(p, seat) for p, seat in placed if (p.type == CHILD or p.age) and flight.policy.is_minor(p)]
    return Cohesion(
        [sitting[seat] for seat in lone],
        [sitting[seat] for seat in lone if sitting.keys().isdisjoint(faces(layout, seat))],
        _unescorted(flight, members, placed) if minors or flight.cared_for else [],
        _children_apart(escorts(flight, members), runs) if minors else [],
        _children_far(flight, members, placed, minors) if minors else [],
        _carers_apart(layout, placed) if flight.cared_for else [],
        _split_parts(flight, placed, layout, is_present) if len(runs) > 1 else [],
    )


def is_escorted(members: Sequence[Passenger]) -> bool:
    """Whether a party has an adult for its children to sit beside."""
    return any(member.is_adult for member in members)


def escorts(flight: Flight, members: Sequence[Passenger]) -> set[str]:
    """The ids of those whom a party's children may sit beside. One who is young too counts only if all are."""
    return {p.id for p in members if flight.policy.is_guardian(p)} or {p.id for p in members if p.is_adult}


def escorts_needed(flight: Flight, members: Sequence[Passenger]) -> list[tuple[Passenger, list[Passenger]]]:
    """Each member who must have one of some others on board and in their cabin, with those others."""
    guardians = [p for p in members if flight.policy.is_guardian(p)]
    needs = [(p, guardians) for p in members if guardians and flight.policy.is_minor(p)]
    cared_for = (p for p in members if p.id in flight.cared_for)
    return needs + [(p, [carer for carer in members if carer.cares_for == p.id]) for p in cared_for]


def escorts_elsewhere(flight: Flight) -> Iterator[tuple[Passenger, list[Passenger]]]:
    """Each seated passenger whose adults or carers are all no-shows or on another leg, with those."""
    is_guardian = flight.policy.is_guardian
    for away in by_party(flight.elsewhere):
        members = flight.parties.get(away[0].party_key, ())
        guardians = [] if any(map(is_guardian, members)) else list(filter(is_guardian, away))
        for passenger in (p for p in members if p.seat):
            carers = [p for p in away if p.cares_for == passenger.id and passenger.id not in flight.cared_for]
            if theirs := (guardians if flight.policy.is_minor(passenger) else []) or carers:
                yield passenger, theirs


def _unescorted(flight: Flight, members: Sequence[Passenger], placed: Placed) -> list[Passenger]:
    cabins = {p.id: seat.cabin for p, seat in placed}
    if len(placed) == len(members) and len(set(cabins.values())) == 1:
        return []
    alone = {
        p.id: p
        for p, others in escorts_needed(flight, members)
        if p.id in cabins and all(cabins.get(other.id) != cabins[p.id] for other in others)
    }
    return list(alone.values())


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


def _carers_apart(layout: Layout, placed: Placed) -> list[Passenger]:
    return [
        carer
        for carer, seat in placed
        if carer.cares_for
        and any(
            p.id == carer.cares_for and theirs.index not in layout.touching[seat.index]
            for p, theirs in placed
        )
    ]


def _split_parts(flight: Flight, placed: Placed, layout: Layout, is_present: bool) -> list[list[Passenger]]:
    split = []
    parts: dict[tuple[str, str], Placed] = defaultdict(list)
    for passenger, seat in placed:
        parts[passenger.cabin, seat.zone].append((passenger, seat))
    for (_, zone), part in parts.items():
        # A party larger than any compartment may take as many as it needs.
        room = (
            flight.largest_compartment.get((min(part, key=lambda pair: pair[1].index)[1].cabin, zone), 1)
            if is_present
            else len(part)
        )
        if len(pieces((seat.index for _, seat in part), layout.linked)) > -(-len(part) // room):
            split.append([passenger for passenger, _ in part])
    return split
