"""The order in which passengers are left off and downgraded. Upgrades go the other way."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from seatdesk.domain.flight import Flight, once_a_flight
from seatdesk.domain.passengers import Passenger
from seatdesk.domain.seating.wishes import home_cabin

_OF_AGE = 18
NO_CARE, PRIVILEGED, ASSISTED = range(3)


class Precedence(NamedTuple):
    """The smaller loses first. Each field counts only between those who are equal in the ones before it."""

    confirmed: bool
    must_fly: bool
    rank: int
    holds_seat: bool
    paid: bool
    care: int  # a tight connection counts as a privilege
    has_children: bool

    @property
    def to_upgrade(self) -> "Precedence":
        """Having to fly is a claim to a seat, and none to a better one."""
        return self._replace(must_fly=False)


def is_under_age(passenger: Passenger) -> bool:
    """Whether they are a child, an infant, or known to be under 18."""
    is_young = passenger.age is not None and passenger.age < _OF_AGE
    return not passenger.is_extra_seat and (is_young or not passenger.is_adult)


def is_lone_child(flight: Flight, passenger: Passenger) -> bool:
    """Whether they are under age, with no adult in the party."""
    party = flight.parties[passenger.party_key]
    return is_under_age(passenger) and all(is_under_age(p) or p.is_extra_seat for p in party)


def must_fly(flight: Flight, passenger: Passenger) -> bool:
    """Whether they are marked so, or are a lone child."""
    return passenger.must_fly or is_lone_child(flight, passenger)


def precedence(flight: Flight, people: Sequence[Passenger]) -> Precedence:
    """Of some who fly or stay together. The strongest claim of any of them counts for all."""
    return Precedence(
        confirmed=not all(p.standby for p in people),
        must_fly=any(must_fly(flight, p) for p in people),
        rank=max((p.rank for p in people if p.needs_seat and not p.is_extra_seat), default=0),
        holds_seat=any(p.is_holder for p in people),
        paid=any(p.paid for p in people),
        care=max(_care(flight, p) for p in people),
        has_children=any(map(is_under_age, people)),
    )


def _care(flight: Flight, passenger: Passenger) -> int:
    if passenger.assisted:
        return ASSISTED
    return PRIVILEGED if passenger.privileged or flight.policy.is_hurried(passenger) else NO_CARE


def lots(flight: Flight, people: Iterable[Passenger]) -> list[list[Passenger]]:
    """Those who fly or stay together: the confirmed members of a party, and apart from them any on standby."""
    found = defaultdict(list)
    for passenger in people:
        head = flight.by_id.get(passenger.owner, passenger) if passenger.is_extra_seat else passenger
        found[passenger.party_key, head.standby].append(passenger)
    return list(found.values())


@once_a_flight
def precedences(flight: Flight) -> Mapping[str, Precedence]:
    """Each passenger's, by id, which is that of their lot."""
    return {
        p.id: of_lot
        for lot in lots(flight, flight.passengers)
        for of_lot in [precedence(flight, lot)]
        for p in lot
    }


class Turn(NamedTuple):
    """How many steps of precedence lose before a passenger does, or gain before they do."""

    left_off: int
    downgraded: int  # among those of their cabin
    upgraded: int


@once_a_flight
def turns(flight: Flight) -> Mapping[str, Turn]:
    """Each passenger's, by id."""
    of, steps = precedences(flight), defaultdict[object, set[Precedence]](set)
    for passenger in flight.passengers:
        steps[passenger.standby].add(of[passenger.id])
        steps[home_cabin(flight, passenger)].add(of[passenger.id])
    places = {among: {step: at for at, step in enumerate(sorted(there))} for among, there in steps.items()}
    rising = {
        among: sorted({step.to_upgrade for step in there}, reverse=True) for among, there in steps.items()
    }

    def turn(passenger: Passenger) -> Turn:
        own, home = of[passenger.id], home_cabin(flight, passenger)
        return Turn(places[passenger.standby][own], places[home][own], rising[home].index(own.to_upgrade))

    return {p.id: turn(p) for p in flight.passengers}
